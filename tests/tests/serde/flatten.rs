//! `flatten` of each kind of type, alone, side by side and nested. A map at the end shows which keys each has taken.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Deserializer};
use serde_json::{Map, Value};

use crate::enums::{Adjacent, External, Internal, Untagged};
use crate::oracle::{agree, both};
use crate::structs::{Closed, Point, Unit};

type Rest = Map<String, Value>;

both! {
    struct Open<T> { id: u8, #[serde(flatten)] part: T, #[serde(flatten)] rest: Rest }
    struct Alone<T> { #[serde(flatten)] part: T, #[serde(alias = "key")] id: Option<u8> }
    #[serde(deny_unknown_fields)]
    struct Shut<T> { id: u8, #[serde(flatten)] part: T, #[serde(flatten, skip)] never: u8 }
    struct Two<A, B> { #[serde(flatten)] first: A, #[serde(flatten)] second: B }
    struct Three { c: u8, a: u8, #[serde(alias = "bee")] b: String }
    struct Wrapper(Point);
    #[serde(transparent)]
    struct Clear { inner: Option<Three> }
}

#[test]
fn structs() {
    both! {
        #[serde(from = "Point")]
        struct Converted(String);
        #[serde(default)]
        #[derive(Default)]
        struct Defaulted { id: u8, #[serde(flatten, default)] rest: BTreeMap<String, Value> }
    }
    impl From<Point> for Converted {
        fn from(point: Point) -> Self {
            Converted(format!("{point:?}"))
        }
    }
    agree! {
        Open<Point>: r#"{"q":1,"id":1,"x":2,"y":3,"b":4}"#;
        Alone<Closed>: r#"{"id":1,"x":2,"why":3,"q":4}"#, r#"{"key":1,"x":2}"#;
        Shut<Closed>: r#"{"id":1,"x":2,"y":3}"#;
        Shut<Box<Wrapper>>: r#"{"id":1,"x":2}"#;
        Open<Rc<Converted>>: r#"{"id":1,"x":2}"#;
        Open<Unit>: r#"{"id":1,"x":2}"#;
        Two<Three, Two<Point, Rest>>: r#"{"a":1,"bee":"b","c":3,"x":1,"q":2}"#;
        Two<Point, Alone<Option<Point>>>: r#"{"x":1,"y":2}"#;
        Open<Alone<Point>>: r#"{"id":1,"key":2,"x":3}"#;
        Two<Shut<Point>, Rest>: r#"{"id":2,"x":3}"#;
        Defaulted: r#"{"x":1}"#;
    }
}

#[test]
fn options() {
    agree! {
        Open<Option<Three>>: r#"{"id":1,"a":1,"b":"b","c":3,"q":4}"#, r#"{"id":1,"b":"b","a":"no","c":3}"#, r#"{"c":1,"id":1}"#;
        Shut<Option<Three>>: r#"{"id":1,"a":1,"b":"b","c":3}"#, r#"{"id":1,"a":1,"c":"no"}"#;
        Two<Option<Three>, Option<Three>>: r#"{"a":"no","c":1,"b":"b","a":1}"#;
        Open<Clear>: r#"{"id":1,"a":1,"b":"b","c":3}"#;
        Open<Option<Option<Point>>>: r#"{"id":1,"x":1}"#;
        Open<Option<External>>: r#"{"id":1,"Point":{"x":1},"Unit":null}"#, r#"{"id":1}"#;
        Open<Option<Adjacent>>: r#"{"id":1,"t":"Maybe","q":1,"c":1}"#, r#"{"c":1,"t":"Maybe","id":1}"#;
        Alone<Option<u8>>: r#"{"id":1}"#;
    }
}

#[test]
fn enums() {
    both! {
        enum Kind { A(u8), #[serde(alias = "bee")] B, #[serde(other)] Rest }
        #[serde(tag = "t", deny_unknown_fields)]
        enum Strict { A { x: u8, #[serde(flatten)] kind: Kind } }
        #[serde(tag = "t")]
        enum Tagged { A { x: u8, #[serde(flatten)] kind: Kind }, B { #[serde(flatten)] rest: Rest }, C(Open<Point>) }
        enum Inside { A { x: u8, #[serde(flatten)] rest: Rest } }
        #[serde(untagged)]
        enum Either { A { #[serde(flatten)] three: Three }, B(Shut<Point>), C { q: u8, #[serde(flatten)] rest: Rest } }
    }
    agree! {
        Open<External>: r#"{"id":1,"Unit":null,"Maybe":2}"#, r#"{"Struct":{"x":1},"id":1}"#, r#"{"id":1,"UnitStruct":{}}"#;
        Shut<Kind>: r#"{"id":1,"A":1}"#, r#"{"bee":null,"id":1}"#, r#"{"id":1,"Rest":null}"#;
        Two<Kind, Kind>: r#"{"B":null,"A":1}"#, r#"{"A":1,"A":2}"#;
        Open<Internal>: r#"{"id":1,"t":"Struct","x":1,"q":2}"#, r#"{"id":1,"t":"Closed","x":1}"#, r#"{"id":1,"t":"Map","x":1}"#, r#"{"t":"UnitStruct","id":1}"#;
        Open<Adjacent>: r#"{"id":1,"t":"Point","c":{"x":1},"q":2}"#, r#"{"id":1,"t":"Unit"}"#;
        Shut<Adjacent>: r#"{"id":1,"c":2,"t":"Maybe"}"#;
        Open<Untagged>: r#"{"id":1,"x":1,"q":2}"#;
        Tagged: r#"{"t":"A","x":1,"A":2}"#, r#"{"z":1,"t":"B","x":1,"A":2}"#, r#"{"q":1,"t":"C","id":1,"x":2,"A":3}"#;
        Strict: r#"{"t":"A","x":1,"A":2}"#;
        Inside: r#"{"A":{"x":1,"y":2}}"#;
        Either: r#"{"a":1,"b":"b","c":3}"#, r#"{"id":1,"x":2}"#, r#"{"x":1,"q":1,"a":2}"#;
    }
}

#[test]
fn maps_and_values() {
    agree! {
        Open<Value>: r#"{"z":[1],"id":1,"a":{"c":1,"b":2}}"#;
        Alone<BTreeMap<String, u8>> where sees_last: r#"{"id":1,"a":2,"b":3}"#;
        Alone<BTreeMap<String, Point>> where sees_last: r#"{"a":{"x":1},"key":1}"#;
        Two<Rest, Point>: r#"{"y":1,"x":2,"a":3}"#;
        Shut<Rest>: r#"{"id":1}"#;
    }
}

#[test]
fn types_with_only_deserialize() {
    #[derive(Debug, Deserialize)]
    struct Foreign {
        a: u8,
        #[serde(alias = "bee")]
        b: Option<String>,
    }
    #[derive(Debug, Deserialize)]
    enum Choice {
        A(u8),
        B,
    }
    #[derive(Debug, Deserialize)]
    #[serde(tag = "t")]
    enum Tagged {
        A { a: u8 },
    }
    #[derive(Debug, Deserialize)]
    struct Wrapped(Option<Option<Foreign>>);
    fn count<'de, D: Deserializer<'de>>(deserializer: D) -> Result<usize, D::Error> {
        Rest::deserialize(deserializer).map(|rest| rest.len())
    }
    both! {
        struct A { id: u8, #[serde(flatten)] part: Foreign, #[serde(flatten)] choice: Choice, #[serde(flatten)] rest: Rest }
        struct B { #[serde(flatten)] part: Option<Foreign>, #[serde(flatten)] nothing: (), #[serde(flatten)] rest: Rest }
        #[serde(deny_unknown_fields)]
        struct C { #[serde(flatten)] part: Wrapped }
        struct D { #[serde(flatten)] tagged: Tagged, #[serde(flatten)] point: Point, #[serde(flatten, deserialize_with = "count")] left: usize }
        struct E { #[serde(flatten, with = "Foreign")] part: Foreign, #[serde(flatten)] number: Option<std::net::Ipv4Addr>, #[serde(flatten)] rest: Rest }
    }
    agree! {
        A where sees_last: r#"{"id":1,"a":2,"bee":"b","A":3,"B":null,"q":4}"#;
        B where sees_last: r#"{"a":2,"b":"b","q":4}"#, r#"{"b":1,"a":2}"#;
        C where sees_last: r#"{"a":2,"b":"b"}"#, "{}";
        D where sees_last: r#"{"t":"A","a":1,"x":2,"q":3}"#;
        E where sees_last: r#"{"a":1,"q":3}"#;
    }
}
