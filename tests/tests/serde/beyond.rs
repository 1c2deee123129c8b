//! What serde cannot be the oracle for: the listed differences, selections among its attributes, and errors.

use std::collections::BTreeMap;
use std::fmt::Debug;

use json_selection::{Error, ErrorKind, Select, Selected};
use serde_json::Value;

use crate::enums::{Adjacent, External, Internal, Untagged};
use crate::structs::{Closed, Point};

/// The `Debug` of a `T`, or its error's kind and pointer. They are the same for the text and its `Value`.
#[track_caller]
fn read<T: for<'a> Select<'a> + Debug>(text: &str) -> String {
    let value: Value = serde_json::from_str(text).unwrap();
    assert_eq!(shown(T::from_json(text)), shown(T::from_value(&value)), "{text}");
    shown(T::from_json(text))
}

fn shown<T: Debug>(result: Result<T, Error>) -> String {
    result.map_or_else(|error| format!("{:?} at {}", error.kind(), error.pointer()), |value| format!("{value:?}"))
}

#[derive(Debug, Select)]
#[select(serde)]
struct Flat<T> {
    id: u8,
    #[serde(flatten)]
    part: T,
}

#[test]
fn errors_keep_their_paths() {
    assert_eq!(read::<Vec<Closed>>(r#"[{"x": 1}, {"x": 1, "q": []}]"#), "InvalidValue at /1/q");
    assert_eq!(read::<Closed>(r#"{"x": 1, "y": 1, "why": 2}"#), "InvalidValue at /why");
    assert_eq!(read::<Vec<External>>(r#"[{"Tuple": [1, 2]}]"#), "WrongType at /0/Tuple/1");
    assert_eq!(read::<Vec<External>>(r#"["Point"]"#), "WrongType at /0");
    assert_eq!(read::<Vec<Internal>>(r#"[{"t": "Closed", "x": 300}]"#), "InvalidValue at /0/x");
    assert_eq!(read::<Vec<Internal>>(r#"[{"t": "Point"}]"#), "Missing at /0/x");
    assert_eq!(read::<Vec<Internal>>(r#"[{"t": "New"}]"#), "InvalidValue at /0/t");
    assert_eq!(read::<Vec<Adjacent>>(r#"[{"c": {"x": "1"}, "t": "Point"}]"#), "WrongType at /0/c/x");
    assert_eq!(read::<Vec<Adjacent>>(r#"[{"t": "Point"}]"#), "Missing at /0/c");
    assert_eq!(read::<Vec<Untagged>>("[1, true]"), "WrongType at /1");
    assert_eq!(read::<Vec<Flat<Internal>>>(r#"[{"id": 1, "t": "Point", "x": null}]"#), "WrongType at /0/x");
    assert_eq!(read::<Vec<Flat<Point>>>(r#"[{"id": 1}]"#), "Missing at /0/x");
    assert_eq!(read::<Flat<BTreeMap<String, Point>>>(r#"{"id": 1, "a": {"x": []}}"#), "WrongType at /a/x");

    let twice = Vec::<Flat<Point>>::from_json(r#"[{"x": 1, "id": 1, "x": 2}]"#).unwrap_err();
    assert_eq!(twice.to_string(), "the key `x` comes twice at [0].x, for field `Point.x`");
    assert_eq!(shown(Vec::<Point>::from_json(r#"[{"y": 1, "y": 1, "x": "1"}]"#)), "WrongType at /0/x");
    assert_eq!(shown(Point::from_json(r#"{"x": 1, "\u0078": 1}"#)), "InvalidValue at /x");
}

#[test]
fn the_listed_differences() {
    #[derive(Debug, Select)]
    #[select(serde)]
    #[serde(untagged)]
    enum Choice {
        Point(Point),
        Big(u128),
        Map(BTreeMap<u8, bool>),
        List(Vec<Choice>),
    }
    assert_eq!(read::<Point>(r#"{"x": 12.0}"#), "Point { x: 12, y: None }");
    assert_eq!(read::<Internal>(r#"{"t": "Struct", "x": 12.0}"#), "Struct { x: 12, y: None }");
    assert_eq!(read::<Choice>(r#"[[{"x": 12.0}]]"#), "List([List([Point(Point { x: 12, y: None })])])");
    assert_eq!(read::<Untagged>("12.0"), "Float(12.0)");
    assert_eq!(read::<Flat<Option<Point>>>(r#"{"id": 1, "x": 12.0}"#), "Flat { id: 1, part: None }");
    assert_eq!(read::<Choice>("[1, 2]"), "List([Big(1), Big(2)])");
    assert_eq!(shown(Choice::from_json(&u128::MAX.to_string())), format!("Big({})", u128::MAX));
    assert_eq!(read::<Flat<Choice>>(r#"{"id": 1, "2": true}"#), "Flat { id: 1, part: Map({2: true}) }");
    assert_eq!(read::<Point>("[1, 2]"), "WrongType at ");
    assert_eq!(
        shown(Flat::<BTreeMap<String, u8>>::from_json(r#"{"a": "x", "id": 1, "a": 2}"#)),
        r#"Flat { id: 1, part: {"a": 2} }"#
    );
    assert_eq!(shown(Point::from_json("\u{feff}{\"x\": 1}")), "Point { x: 1, y: None }");
}

#[test]
fn a_field_may_have_a_selection() {
    #[derive(Debug, Select)]
    #[select("$.data", serde)]
    #[serde(rename_all = "camelCase", deny_unknown_fields)]
    struct Repo {
        full_name: String,
        #[select("owner.login")]
        #[serde(rename = "ignored")]
        owner: String,
        #[select(parse)]
        star_count: u8,
        #[select(default)]
        forks: u8,
    }
    let text =
        r#"{"data": {"fullName": "a", "owner": {"login": "b", "id": 1}, "starCount": "2", "forks": null}, "more": 1}"#;
    assert_eq!(read::<Repo>(text), r#"Repo { full_name: "a", owner: "b", star_count: 2, forks: 0 }"#);
    assert_eq!(read::<Repo>(&text.replace("forks", "ignored")), "InvalidValue at /data/ignored");

    #[derive(Debug, Select)]
    #[select(serde)]
    struct Owned {
        #[select("owner.login")]
        owner: String,
    }
    #[derive(Debug, Select)]
    struct Plain {
        #[select("size.bytes")]
        bytes: u8,
    }
    #[derive(Debug, Select)]
    #[select(serde)]
    struct All(#[select("$->size")] u8, Flat<Parts>);
    #[derive(Debug, Select)]
    #[select(serde)]
    struct Parts {
        #[select("a.b")]
        b: u8,
        #[serde(flatten)]
        owned: Owned,
        #[serde(flatten)]
        plain: Plain,
        #[serde(flatten)]
        rest: BTreeMap<String, u8>,
    }
    let All(len, Flat { part, .. }) =
        All::from_json(r#"[0, {"id": 1, "a": {"b": 2}, "owner": {"login": "c"}, "size": {"bytes": 3}, "d": 4}]"#)
            .unwrap();
    assert_eq!((len, part.b, &*part.owned.owner, part.plain.bytes), (2, 2, "c", 3));
    assert_eq!(part.rest, BTreeMap::from([("d".into(), 4)]));
}

#[test]
fn streams_and_large_arrays_follow_the_same_rules() {
    #[derive(Debug, Select)]
    #[select("$.items", serde)]
    #[serde(tag = "t", deny_unknown_fields)]
    enum Item {
        A { x: u8 },
    }
    let records =
        [r#"{"t":"A","x":1}"#, r#"{"t":"A","x":1,"x":1}"#, r#"{"t":"A","x":1,"y":1}"#, r#"{"t":"A","x":1,"t":"A"}"#];
    let many = records.repeat(1000);
    let expected = |index: usize, pointer: String| match index % 4 {
        0 => "A { x: 1 }".to_owned(),
        fault => format!("InvalidValue at {pointer}/{}", ["x", "y", "t"][fault - 1]),
    };
    let (array, lines) = (
        format!(r#"{{"items":[{}]}}"#, many.join(",")),
        many.iter().map(|item| format!("{{\"items\":{item}}}\n")).collect::<String>(),
    );
    let in_array: Vec<_> = (0..many.len()).map(|index| expected(index, format!("/items/{index}"))).collect();
    assert_eq!(Item::from_array(array.as_bytes()).map(shown).collect::<Vec<_>>(), in_array);
    assert_eq!(
        Vec::<Result<Item, Error>>::from_json(&array).unwrap().into_iter().map(shown).collect::<Vec<_>>(),
        in_array
    );
    assert!(
        Item::from_lines(lines.as_bytes()).map(shown).eq((0..many.len()).map(|index| expected(index, "/items".into())))
    );
}

#[test]
fn other_formats_are_read() {
    let Selected(all): Selected<Vec<External>> =
        serde_yaml_ng::from_str("- !Point {x: 1}\n- Unit\n- !Maybe 2\n- !Unit").unwrap();
    assert_eq!(format!("{all:?}"), "[Point(Point { x: 1, y: None }), Unit, Maybe(Some(2)), Unit]");
}

#[test]
fn a_second_try_does_not_make_time_exponential() {
    #[derive(Debug, Select)]
    #[select(serde)]
    #[serde(untagged)]
    enum Deep {
        Flagged { next: Box<Deep>, flag: bool },
        Plain { next: Box<Deep> },
        Flat(Box<Flat<Next>>),
        Leaf(u8),
    }
    #[derive(Debug, Select)]
    #[select(serde)]
    struct Next {
        next: Deep,
    }
    let nested = |leaf: &str| format!("{}{leaf}{}", r#"{"id":1,"next":"#.repeat(40), "}".repeat(40));
    assert!(Deep::from_json(&nested("1.0")).is_ok());
    assert!(Deep::from_json(&nested("1.5")).is_err());
    assert_eq!(Vec::<Deep>::from_json(&format!("[{}]", vec![nested("1.0"); 20].join(","))).unwrap().len(), 20);
}

#[test]
fn a_type_that_flattens_itself_is_an_error() {
    #[derive(Debug, Select)]
    #[select(serde)]
    struct Endless {
        #[serde(flatten)]
        more: Option<Box<Endless>>,
    }
    assert_eq!(Endless::from_json("{}").unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn a_sample_checks_the_keys() {
    #[derive(Debug, Select)]
    #[select(serde, sample = "samples/book.json", warnings = "deny")]
    struct Book {
        #[serde(rename = "title", alias = "name")]
        heading: String,
        #[serde(flatten)]
        rest: BTreeMap<String, Value>,
    }
    assert_eq!(read::<Book>(r#"{"name": "a", "n": 1}"#), r#"Book { heading: "a", rest: {"n": Number(1)} }"#);
}

#[test]
fn many_keys_and_repeats_are_noticed_in_a_large_object() {
    let members: String = (0..5000).map(|index| format!(r#""k{}":{index},"#, index % 4000)).collect();
    let flat = Flat::<BTreeMap<String, u16>>::from_json(&format!(r#"{{{members}"id":1}}"#)).unwrap();
    assert_eq!((flat.part.len(), flat.part["k0"], flat.part["k3999"]), (4000, 4000, 3999));
    let twice = format!(r#"{{"x":1,{members}"id":1,"x":2}}"#);
    assert_eq!(shown(Flat::<Flat<Value>>::from_json(&twice.replace("\"x\"", "\"id\""))), "InvalidValue at /id");
    assert_eq!(shown(Flat::<Point>::from_json(&twice)), "InvalidValue at /x");
}
