use std::collections::{BTreeMap, HashMap};
use std::net::IpAddr;
use std::sync::atomic::{AtomicU8, Ordering};

use chrono::{DateTime, Utc};
use json_selection::{Error, ErrorKind, OneOrMany, Select, selection};
use rust_decimal::Decimal;
use serde::{Deserialize, Deserializer};
use serde_json::{Value, json};

use crate::item::read;
use crate::support::assert_has;

#[derive(Debug, PartialEq, Select)]
struct Parsed<T>(#[select(parse)] T);

#[test]
fn parse_reads_a_scalar_as_it_was_written() {
    assert_eq!(read(r#"["12.50", 12.5]"#), Ok(vec![Parsed(12.5), Parsed(12.5)]));
    let texts = Vec::<Parsed<String>>::from_json(r#"[12.50, true, "a", 1E400]"#).unwrap();
    assert_eq!(texts.into_iter().map(|text| text.0).collect::<Vec<_>>(), ["12.50", "true", "a", "1E400"]);
    assert_eq!(Parsed::<Decimal>::from_json("12345678901234567.890").unwrap().0.to_string(), "12345678901234567.890");
    assert_eq!(read(r#""::1""#), Ok(Parsed(IpAddr::from([0, 0, 0, 0, 0, 0, 0, 1u16]))));
    for (text, kind) in [
        (r#"["300"]"#, ErrorKind::InvalidValue),
        (r#"[""]"#, ErrorKind::InvalidValue),
        ("[null]", ErrorKind::WrongType),
    ] {
        let error = read::<Vec<Parsed<u8>>>(text).unwrap_err();
        assert_eq!((error.kind(), &*error.pointer()), (kind, "/0"));
    }
    assert!(read::<Parsed<String>>("null").is_err() && read::<Parsed<String>>("{}").is_err());
}

#[test]
fn parse_reaches_through_containers() {
    #[derive(Debug, PartialEq, Select)]
    struct Book {
        #[select(parse)]
        absent: Option<u8>,
        #[select(parse)]
        null: Option<Option<u8>>,
        #[select(parse)]
        list: Vec<Option<u8>>,
        #[select(parse)]
        levels: Vec<([f64; 1], u8)>,
        #[select(parse)]
        rates: HashMap<String, OneOrMany<u8>>,
        #[select(parse, default)]
        count: u8,
        #[select(parse)]
        bad: Result<u8, Error>,
    }
    let book: Book =
        read(r#"{"null": null, "list": ["1", null, 2], "levels": [[["0.5"], "3"]], "rates": {"a": "4"}, "bad": "x"}"#)
            .unwrap();
    assert_eq!((book.absent, book.null, book.list), (None, Some(None), vec![Some(1), None, Some(2)]));
    assert_eq!((book.levels, book.rates["a"][0], book.count), (vec![([0.5], 3)], 4, 0));
    assert_eq!(book.bad.unwrap_err().pointer(), "/bad");
}

#[test]
fn a_string_for_a_number_and_the_reverse_name_parse() {
    assert_has(read::<f64>(r#""12.50""#).unwrap_err(), "`#[select(parse)]`");
    assert_has(read::<String>("12").unwrap_err(), "`#[select(parse)]`");
    assert!(!read::<String>("{}").unwrap_err().to_string().contains("parse"));
}

fn length<'de, D: Deserializer<'de>>(deserializer: D) -> Result<usize, D::Error> {
    <&str>::deserialize(deserializer).map(str::len)
}

#[test]
fn serdes_helpers_work() {
    #[derive(Debug, PartialEq, Select)]
    struct Times {
        #[select("meta.at", with = chrono::serde::ts_seconds)]
        at: DateTime<Utc>,
        #[select(with = "chrono::serde::ts_seconds_option")]
        until: Option<DateTime<Utc>>,
        #[select(deserialize_with = length, default)]
        name: usize,
    }
    let time = |seconds| DateTime::from_timestamp(seconds, 0).unwrap();
    assert_eq!(
        read(r#"{"meta": {"at": 5}, "until": 6.0, "name": "abc"}"#),
        Ok(Times { at: time(5), until: Some(time(6)), name: 3 })
    );
    for text in [r#"{"meta": {"at": 5}}"#, r#"{"meta": {"at": 5}, "until": null}"#] {
        assert_eq!(read(text), Ok(Times { at: time(5), until: None, name: 0 }));
    }
    assert_eq!(read::<Times>(r#"{"meta": {}}"#).unwrap_err().pointer(), "/meta/at");
    assert_eq!(read::<Times>(r#"{"meta": {"at": 5}, "name": 1}"#).unwrap_err().pointer(), "/name");
}

#[test]
fn entries_of_types_take_attributes() {
    selection! {
        #[derive(Debug, PartialEq, serde::Serialize)]
        struct Order = "price name count gone lines { n }",
        types(
            /// What it costs.
            #[select(parse)] #[serde(rename = "cost")] price: f64,
            #[select(deserialize_with = "length")] name: usize,
            #[select(default)] #[serde(skip)] count: u8,
            #[cfg(any())] gone: NoSuchType,
            lines: Vec<_>, #[select(parse)] lines.n: u8,
        ),
    }
    let order: Order = read(r#"{"price": "1.5", "name": "ab", "lines": [{"n": "7"}]}"#).unwrap();
    assert_eq!(json!(order), json!({"cost": 1.5, "name": 2, "lines": [{"n": 7}]}));
}

#[derive(Debug, PartialEq, Select)]
struct Row {
    id: u8,
}

fn outcomes<T>(results: impl IntoIterator<Item = Result<T, Error>>) -> Vec<String> {
    results.into_iter().map(|result| result.map_or_else(|error| error.pointer(), |_| "ok".into())).collect()
}

#[test]
fn a_result_holds_its_fault_and_the_rest_is_read() {
    #[derive(Debug, PartialEq, Select)]
    #[select("$.page")]
    struct Page {
        rows: Vec<Result<Row, Error>>,
        #[select("rows.id")]
        ids: Vec<Result<u8, Error>>,
        #[select("rows { id }")]
        built: Vec<Result<Value, Error>>,
        #[select("n.deep->add(a, b)")]
        path: Result<u8, Error>,
        #[select("n->add(a, b)")]
        excused: Result<Option<u8>, Error>,
        #[select("n->withError('no')")]
        raised: Option<Result<u8, Error>>,
        keyed: BTreeMap<String, Result<Row, Error>>,
        n: u8,
    }
    let page: Page =
        read(r#"{"page": {"n": 1, "rows": [{"id": 1}, {}, 7, {"id": "x"}], "keyed": {"a/b": {}}}}"#).unwrap();
    assert_eq!(outcomes(page.rows), ["ok", "/page/rows/1/id", "/page/rows/2", "/page/rows/3/id"]);
    assert_eq!(outcomes(page.ids), ["ok", "/page/rows/1/id", "/page/rows/2/id", "/page/rows/3/id"]);
    assert_eq!(outcomes(page.built), ["ok", "/page/rows/1/id", "/page/rows/2/id", "ok"]);
    assert_eq!(outcomes([page.path, page.raised.unwrap()]), ["/page/n/deep", "/page/n"]);
    assert_eq!(outcomes(page.keyed.into_values()), ["/page/keyed/a~1b/id"]);
    assert_eq!((page.excused, page.n), (Ok(None), 1));

    selection!(#[derive(Debug, PartialEq)] struct Generated = "rows { id }", types(rows: Vec<Result<_, Error>>, rows.id: u8));
    assert_eq!(outcomes(read::<Generated>(r#"{"rows": [null, {"id": 1}]}"#).unwrap().rows), ["/rows/0", "ok"]);
    assert_eq!(Vec::<Result<Row, Error>>::from_json("[{}, oops]").unwrap_err().kind(), ErrorKind::Syntax);
}

#[test]
fn all_the_faults_of_an_element_are_its_own() {
    let text = r#"[{"a": 1, "b": 1, "c": 1, "t": [{"k": 1}]}, {"a": "x", "t": [{}, {}]}]"#;
    for selection in [
        selection!("$->map(@.a->parseInt ?? @.b->parseInt)"),
        selection!("$->map(@.t->size->add(@.b, @.c))"),
        selection!("id: t->size->add(b, c)"),
        selection!("$->map(@.t->filter(@.k->eq(1))->size)"),
        selection!("$->map(@.t.k->joinNotNull(','))"),
        selection!("$->map(@.a->match([1, @->withWarning('hm')], [@->withError('no')]))"),
    ] {
        let results: Vec<Result<Value, Error>> = selection.read_json(text).unwrap();
        assert!(results[0].is_ok() && results[1].as_ref().unwrap_err().pointer().starts_with("/1/"), "{selection:?}");
    }
}

#[test]
fn a_function_beside_a_default_may_read_null() {
    fn seven<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u8, D::Error> {
        Ok(Option::deserialize(deserializer)?.unwrap_or(7))
    }
    #[derive(Debug, PartialEq, Select)]
    struct Both(#[select(default, deserialize_with = seven)] u8, #[select(default, deserialize_with = length)] usize);
    assert_eq!(read("[[null, null], []]"), Ok(vec![Both(7, 0), Both(0, 0)]));
}

#[test]
fn a_result_in_a_stream_has_its_line_and_whole_pointer() {
    #[derive(Debug, Select)]
    #[select("$.pages")]
    struct Page {
        rows: Vec<Result<Row, Error>>,
    }
    let text = "{\"pages\": [\n{\"rows\": []},\n{\"rows\": [{}]}]}";
    let error = Page::from_array(text.as_bytes()).nth(1).unwrap().unwrap().rows.remove(0).unwrap_err();
    assert_eq!((error.line(), &*error.pointer()), (Some(3), "/pages/1/rows/0/id"));
}

#[test]
fn each_of_very_many_errors_has_its_pointer() {
    let rows = Vec::<Result<Row, Error>>::from_json(&format!("[{}{{}}]", "{},".repeat(49_999))).unwrap();
    assert!(outcomes(rows).iter().enumerate().all(|(index, pointer)| *pointer == format!("/{index}/id")));
}

#[test]
fn a_fault_in_a_variable_names_its_place() {
    #[derive(Debug, Select)]
    #[allow(dead_code)]
    struct Mail {
        #[select("$all.users->get(id).email")]
        email: Result<String, Error>,
        #[select("$all.users->get(id)")]
        user: Result<Row, Error>,
        #[select("$all.list->last")]
        last: Result<Vec<u8>, Error>,
        #[select("$all.list->find(true)->first")]
        found: Result<u8, Error>,
    }
    let vars = json!({"all": {"users": {"a": {}, "b": {"id": "x"}}, "list": [["y"], [1, "z"]]}});
    let mail = Mail::from_json_with(r#"{"id": "b"}"#, &vars).unwrap();
    assert_has(mail.email.unwrap_err(), "missing key `email` at $all.users.b");
    assert_has(mail.user.unwrap_err(), "at $all.users.b.id");
    assert_has(mail.last.unwrap_err(), "at $all.list[1][1]");
    assert_has(mail.found.unwrap_err(), "at $all.list[0][0]");
}

#[test]
fn a_selection_reads_one_value_with_no_struct() {
    let text = r#"{"publication": {"year": 1965}, "authors": [{"name": "a", "id": 1}]}"#;
    let value = crate::support::parse(text);
    assert_eq!(selection!("publication.year").read_json::<u16>(text), Ok(1965));
    assert_eq!(selection!("authors.name").read::<Vec<&str>>(&value), Ok(vec!["a"]));
    assert_eq!(selection!("authors->first").read_json(text.as_bytes()), Ok(Row { id: 1 }));
    assert_eq!(selection!("id: authors->size").read_json(text), Ok(Row { id: 1 }));
    assert_eq!(selection!("gone->add(a, b)").read_json::<Option<u8>>(text), Ok(None));
    assert_eq!(selection!("[$n, authors->size]").with_vars(&json!({"n": "x"})).read_json(text), Ok(("x", 1u8)));
    assert_eq!(selection!("$n").with_vars(&json!({"n": 2})).read(&value), Ok(2u8));
    let error = selection!("publication.year").read_json::<u8>(text).unwrap_err();
    assert_eq!(error.to_string(), "expected an integer that fits `u8`, found the number 1965 at publication.year");
    assert_eq!(selection!("authors { id gone }").read::<Value>(&value).unwrap_err().pointer(), "/authors/0/gone");
}

#[test]
fn a_lone_key_is_not_mistaken_for_its_value() {
    #[derive(Debug, PartialEq, Select)]
    struct Billing {
        name: Option<String>,
    }
    let text = r#"{"billing": {"name": "a"}, "name": "b"}"#;
    assert_has(selection!("billing").read_json::<Billing>(text).unwrap_err(), "start with `$.`");
    assert_has(selection!("name").read_json::<Vec<&str>>(&format!("[{text}]")).unwrap_err(), "start with `$.`");
    assert_eq!(selection!("name").read_json(text), Ok(Billing { name: Some("b".into()) }));
    assert_eq!(selection!("name").read_json(text), Ok(json!({"name": "b"})));
}

#[test]
fn a_structs_default_is_made_once_if_at_all() {
    static CALLS: AtomicU8 = AtomicU8::new(0);
    #[derive(Debug, PartialEq, Select)]
    #[select(default = fresh)]
    struct Config {
        a: String,
        b: u8,
        #[select(default)]
        c: u8,
    }
    fn fresh() -> Config {
        Config { a: "a".into(), b: CALLS.fetch_add(1, Ordering::Relaxed) + 1, c: 9 }
    }
    assert_eq!(Config::from_json(r#"{"a": "x", "b": 7}"#), Ok(Config { a: "x".into(), b: 7, c: 0 }));
    assert_eq!(Config::from_json("{}"), Ok(Config { a: "a".into(), b: 1, c: 0 }));
    assert_eq!(CALLS.load(Ordering::Relaxed), 1);
}

#[test]
fn an_empty_array_for_a_map_says_what_to_write() {
    #[derive(Debug, PartialEq, Select)]
    struct Lenient(#[select("$->match([[], {}], [@])")] BTreeMap<String, u8>);
    for error in [read::<BTreeMap<String, u8>>("[]").unwrap_err(), read::<serde_json::Map<_, _>>("[]").unwrap_err()] {
        assert_has(&error, "`->match([[], {}], [@])`");
        assert!(!error.to_string().contains("Vec"));
    }
    assert_eq!(read("[[], {\"a\": 1}]"), Ok(vec![Lenient([].into()), Lenient([("a".into(), 1)].into())]));
}

#[test]
fn an_f32_is_rounded_once() {
    for text in [
        "7.038531e-26",
        "16777217.000000001",
        "1152921573326323713",
        "1.00000017881393421514957253748434595763683319091796875001",
    ] {
        assert_eq!(f32::from_json(text).unwrap(), text.parse::<f32>().unwrap(), "{text}");
    }
    assert_eq!(read("[7.038531e-26, 1152921573326323713]"), Ok(vec![7.038531e-26, 1152921573326323713u64 as f32]));
    assert_eq!(read::<f32>("1e39").unwrap_err().kind(), ErrorKind::InvalidValue);
}
