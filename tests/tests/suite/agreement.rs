//! Seeded properties: what the reader leaves out never changes an answer.

use std::collections::{BTreeMap, VecDeque};

use fastrand::Rng;
use json_selection::{Error, Select, Selected, json_path, json_select, selection};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::enums::Loose;
use crate::positions::Candle;
use crate::support::{apply, random_value};

#[test]
fn all_entry_points_agree() {
    let selections = [
        selection!("a x: b.c.d c { a b? }"),
        selection!("a { b } rest: * { c }"),
        selection!("g: { a { b } } * { c }"),
        selection!("n: a->size m: a->first->size k: a.b l: b->last->last->keys"),
        selection!("$.a { n: $->size }"),
        selection!("n: $->size a: a->size x: a->map(@->contains(1)) y: b->filter(@->first->eq(null))->size"),
        selection!("[$->size, $->map(@->first), $->last->last->typeof]"),
        selection!("x: a.b g: { b { d } } * { a.c }"),
        selection!("a { x: a.b * { c } } a { * { d } }"),
        selection!("x: a->get(b).c y: c->has(d) z: d->get('a').b w: a->get(0).d"),
        selection!("x: a->entries.value.b y: b->values->first.c z: c->entries->first->entries->last.value"),
        selection!("x: a->filter(@.b->eq(null)).c y: a->find(@->typeof->eq('object')).d z: b->map([@.a, $.c.d]).b"),
        selection!("x: $(a ?? b).c y: [a, c]->last.d z: $({ k: d }).k.a"),
        selection!("x: a->as($v).b->echo($v.c) y: b->match([c, @.a], [d.a]).b z: c->slice(1)->reverse.a"),
        selection!("x: a->eq(b) y: c->contains(d) z: a->in(b) w: d->jsonStringify v: c->joinNotNull('')"),
        selection!("x: a.b->flatten.c y: b->flatten->first->size z: c->flatten->flatten->last->keys"),
        selection!("x: a->entries->fromEntries.b.c y: b->map({ key: @.a, value: @.b })->fromEntries"),
        selection!("x: a->map(@.a->eq(@.b.c)) y: b->filter(@.a->eq(null)->or(@.c->size->gt(@.d.a)) ?? false).b"),
        selection!("...a $.b { c } d { a } d { b }"),
    ];
    let rng = &mut Rng::with_seed(1);
    let mut with_values = 0;
    for _ in 0..400 {
        let input = random_value(rng, 4);
        let outputs = selections.map(|selection| apply(selection, &input));
        with_values +=
            outputs.iter().filter(|output| output.value.as_ref().is_some_and(|value| *value != json!({}))).count();
    }
    assert!(with_values > 1000);
}

#[test]
fn queries_agree_on_text_and_values() {
    let paths = [
        json_path!("$.a?[0]?.b?"),
        json_path!("$.a?[:2]"),
        json_path!("$.b?[-1]?"),
        json_path!("$[@]{@ != null}"),
        json_path!("$[@.a == 1].b?"),
        json_path!("$.c?[1]"),
        json_path!("$[@][@][@][@][@][@]"),
    ];
    let selectors = [json_select!(".a > .b"), json_select!(":has(.c:expr(x > 0)) ~ :first-child")];
    let rng = &mut Rng::with_seed(2);
    for _ in 0..1500 {
        let input = random_value(rng, 3);
        let (text, owned) = (input.to_string(), |found: Vec<&Value>| found.into_iter().cloned().collect::<Vec<_>>());
        for path in paths {
            assert_eq!(path.select_json(&text), path.select(&input).map(owned), "{path:?} on {text}");
        }
        for selector in selectors {
            assert_eq!(selector.select_json(&text).unwrap(), owned(selector.select(&input)), "{selector:?} on {text}");
        }
    }
}

macro_rules! order {
    ($source:literal) => {
        static ORDER: json_selection::Selection = selection!($source);
        selection! {
            #[derive(Debug, PartialEq, Serialize, Deserialize)]
            struct Order = $source,
            types(id: u64, note: Option<String>, name: String, total: f64, lines: Vec<_>, lines.sku: String, lines.n: u8, skus: Vec<String>),
        }
    };
}
order!(
    "id note? name: customer.name total: total ?? 0 lines { sku n: count } skus: lines.sku big: lines->filter(@.count->gt(2))->size"
);

fn random_order(rng: &mut Rng) -> Value {
    let object = |rng: &mut Rng, members: Vec<(&str, Value)>| -> Value {
        let member = |(key, value)| match rng.u8(..30) {
            0 => None,
            1 => Some((key, random_value(rng, 1))),
            _ => Some((key, value)),
        };
        members.into_iter().filter_map(member).collect()
    };
    let line = |rng: &mut Rng| {
        let members = vec![("sku", json!("a\"b")), ("count", json!(rng.u16(..262))), ("skipped", random_value(rng, 2))];
        object(rng, members)
    };
    let lines: Value = (0..rng.u8(..3)).map(|_| line(rng)).collect();
    let customer = object(rng, vec![("name", json!("Ada"))]);
    let members = vec![
        ("id", json!(rng.u64(..))),
        ("note", json!("é")),
        ("customer", customer),
        ("total", json!(rng.f64())),
        ("lines", lines),
    ];
    object(rng, members)
}

#[test]
fn typed_reads_agree_with_each_other_and_with_the_untyped_output() {
    let rng = &mut Rng::with_seed(3);
    let mut read = 0;
    for _ in 0..3000 {
        let input = random_order(rng);
        let text = input.to_string();
        let typed = Order::from_json(&text);
        assert_eq!(Order::from_value(&input), typed, "{text}");
        let typed = typed.ok();
        assert_eq!(serde_json::from_str(&text).ok().map(|Selected(order)| order), typed, "{text}");
        assert_eq!(Selected::<Order>::deserialize(&input).ok().map(|order| order.0), typed, "{text}");
        let untyped = ORDER.apply(&input).into_result().ok();
        assert_eq!(untyped.and_then(|output| serde_json::from_value(output).ok()), typed, "{text}");
        read += usize::from(typed.is_some());
    }
    assert!((1000..2900).contains(&read), "{read}");
}

#[test]
fn enums_rows_and_results_agree_on_every_entry_point() {
    #[derive(Debug, PartialEq, Select)]
    #[select(tag = "a")]
    enum Tagged {
        #[select(when = "a", when = true)]
        Named {
            #[select("b.c", parse)]
            c: Option<i8>,
            d: Result<Loose, Error>,
        },
        #[select("$.b", when = "b", when = false)]
        Row(Option<i8>, Result<Value, Error>),
        #[select("c", when = 0, when = 1)]
        Inner(Option<Box<Tagged>>),
        #[select(other)]
        Other(#[select("$->keys")] Vec<String>),
    }
    #[derive(Debug, PartialEq, Select)]
    #[select(untagged)]
    enum Any {
        Tagged(Tagged),
        Candle(Candle),
        Pair(Result<Loose, Error>, (bool, Loose)),
        Map(BTreeMap<String, Result<Any, Error>>),
        Many(VecDeque<Result<Any, Error>>),
    }
    let rng = &mut Rng::with_seed(4);
    let mut shown = String::new();
    for _ in 0..3000 {
        let input = random_value(rng, 4);
        let text = input.to_string();
        let typed = Any::from_json(&text);
        assert_eq!(Any::from_value(&input), typed, "{text}");
        let typed = typed.ok();
        assert_eq!(serde_json::from_str(&text).ok().map(|Selected(any)| any), typed, "{text}");
        assert_eq!(selection!("$").read_json(&text).ok(), typed, "{text}");
        let streamed = format!("{:?}", Any::from_lines(text.as_bytes()).next().unwrap().ok());
        assert_eq!(streamed.replace(" on line 1", ""), format!("{typed:?}"), "{text}");
        shown += &streamed;
    }
    for form in ["Named {", "Row(", "Inner(", "Other(", "Candle(", "Map(", "Many(", "Full {", "Err("] {
        assert!(shown.contains(form), "{form}");
    }
}
