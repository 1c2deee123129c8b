//! Structs, and the attributes of fields.

use std::collections::{BTreeMap, BTreeSet};
use std::marker::PhantomData;
use std::net::Ipv4Addr;

use serde::de::{Error, IgnoredAny};
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use crate::oracle::{agree, both};

pub fn seven() -> u8 {
    7
}

pub fn doubled<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u16, D::Error> {
    u8::deserialize(deserializer).map(|number| 2 * u16::from(number))
}

pub mod or_zero {
    use serde::{Deserialize, Deserializer};

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<u8>, D::Error> {
        Option::deserialize(deserializer).map(|number: Option<u8>| number.or(Some(0)))
    }
}

both! {
    pub struct Point { x: u8, y: Option<i32> }
    #[serde(deny_unknown_fields)]
    pub struct Closed { x: u8, #[serde(alias = "why")] y: Option<i32>, #[serde(skip)] z: u8 }
    pub struct Unit;
    pub struct Empty {}
    pub struct Pair(u8, Option<String>);
    pub struct Newtype(Option<u8>);
    #[serde(transparent)]
    pub struct Clear(Option<u8>);
}

#[test]
fn names() {
    both! {
        struct Plain { id: u8, name: String, ratio: f64, r#type: bool, tags: Vec<String>, inner: Point, any: Value }
        #[serde(rename_all = "camelCase", rename = "Other", expecting = "that", tag = "kind")]
        struct Renamed {
            full_name: u8,
            #[serde(rename = "ID", alias = "id", alias = "key")] user_id: u8,
            #[serde(rename(serialize = "out", deserialize = "in"))] both_ways: Option<u8>,
            #[serde(rename(serialize = "out"), skip_serializing_if = "Option::is_none")] one_way: Option<u8>,
            #[serde(alias = "odd-key", alias = "lastOne")] last_one: Option<u8>,
        }
        #[serde(rename_all(serialize = "camelCase", deserialize = "SCREAMING-KEBAB-CASE"))]
        struct Sided { a_b: u8, _c_1: Option<u8>, #[cfg(any())] gone: u8, #[cfg_attr(all(), serde(rename = ""))] here: Option<u8> }
        #[serde(rename_all = "PascalCase")]
        struct Pascal { a_b: u8, _lead: u8, x2_y: u8 }
        #[serde(deny_unknown_fields, tag = "kind")]
        struct AllSkipped { #[serde(skip_deserializing)] x: u8 }
    }
    agree! {
        Plain: r#"{"id":1,"name":"a","ratio":2,"type":true,"tags":["b"],"inner":{"x":1,"y":2},"any":{"b":[1],"a":null}}"#;
        Renamed: r#"{"fullName":1,"ID":2,"in":3,"oneWay":4,"lastOne":5}"#, r#"{"fullName":1,"id":2,"out":3,"odd-key":5,"userId":1}"#, r#"{"fullName":1,"key":2,"kind":1}"#;
        Sided: r#"{"A-B":1,"-C-1":2,"":3,"GONE":1}"#;
        Pascal: r#"{"AB":1,"Lead":2,"X2Y":3}"#;
        Closed: r#"{"x":1,"y":2}"#, r#"{"why":2,"x":1}"#;
        Vec<Closed>: r#"[{"x":1,"y":2},{"x":1}]"#;
        (AllSkipped, Closed, Value): r#"[{},{"x":1},{"kind":"AllSkipped","z":1}]"#;
        Empty: "{}";
    }
}

#[test]
fn defaults_and_what_is_missing() {
    type Maybe = Option<u8>;
    type Patch = Option<Option<u8>>;
    #[derive(Debug, Deserialize)]
    struct ForeignNewtype(Option<u8>);
    #[derive(Debug, Deserialize)]
    #[serde(transparent)]
    struct ForeignClear(Option<u8>);
    both! {
        struct Defaults {
            #[serde(default)] a: u8,
            #[serde(default = "seven")] b: u8,
            #[serde(default = "<Vec<u8> as Default>::default")] c: Vec<u8>,
            #[serde(default = "some")] d: Option<u8>,
            #[serde(skip, default = "seven")] e: u8,
        }
        #[serde(default)]
        struct Whole { a: u8, b: Option<u8>, #[serde(default)] c: u8, #[serde(skip)] d: u8 }
        struct Tail(u8, #[serde(skip)] String, #[serde(default)] Option<u8>, #[serde(default = "seven")] u8);
        struct Forgiving { a: Maybe, b: Clear, c: Box<Option<u8>>, d: ForeignClear, e: Option<Ipv4Addr> }
        struct Needing { a: Newtype, b: ForeignNewtype, c: Value, d: (), e: IgnoredAny, f: PhantomData<u8>, g: Unit }
        struct Doubles { a: Option<Option<u8>>, b: Patch, c: Option<Maybe>, d: Vec<Option<Option<u8>>>, e: Option<Option<Ipv4Addr>>, f: Option<Clear> }
    }
    #[derive(Debug, json_selection::Select, Deserialize)]
    #[select(serde)]
    #[serde(default = "made", deny_unknown_fields)]
    struct Made(u8, #[serde(skip)] u8, Option<u8>);
    fn some() -> Option<u8> {
        Some(9)
    }
    fn made() -> Made {
        Made(4, 5, Some(6))
    }
    impl Default for Whole {
        fn default() -> Self {
            Whole { a: 1, b: Some(2), c: 3, d: 4 }
        }
    }
    agree! {
        Defaults: r#"{"a":1,"b":2,"c":[3],"d":4,"e":5}"#, "{}";
        Whole: r#"{"a":5,"b":null,"c":7,"d":8}"#, "{}";
        Made: "[1,2]", "[1]";
        Tail: "[1,2,3]", "[1,null]";
        Forgiving: r#"{"a":1,"b":2,"c":3,"d":4,"e":"127.0.0.1"}"#, "{}";
        Needing: r#"{"a":1,"b":2,"c":3,"d":null,"e":5,"f":null,"g":null}"#;
        Doubles: r#"{"a":null,"b":null,"c":null,"d":[null,1],"e":null,"f":null}"#, r#"{"a":1,"b":1,"c":1,"d":[]}"#;
    }
}

#[test]
fn forms() {
    both! {
        struct NoFields();
        struct SkippedAlone(#[serde(skip)] u8);
        struct Nested(Point, Pair, Newtype);
        #[serde(transparent)]
        struct Named { #[serde(skip)] extra: u8, inner: Point, marker: PhantomData<u8>, #[serde(default = "seven")] more: u8 }
        struct Containers { map: BTreeMap<String, Point>, set: BTreeSet<u8>, fixed: [u8; 2], tuple: (u8, Point), letter: char, result: Result<u8, String> }
        struct Tree { value: u8, #[serde(default)] children: Vec<Tree>, next: Option<Box<Self>> }
    }
    agree! {
        Unit: "null";
        Pair: r#"[1,"a"]"#, "[1,null]";
        (Newtype, Clear, SkippedAlone): "[1,2,3]";
        Vec<NoFields>: "[[]]";
        Nested: r#"[{"x":1},[2,null],3]"#;
        Named: r#"{"x":1,"y":2}"#;
        Containers where sees_last: r#"{"map":{"a":{"x":1}},"set":[1,1],"fixed":[1,2],"tuple":[1,{"x":2}],"letter":"x","result":{"Ok":1}}"#;
        Tree: r#"{"value":1,"children":[{"value":2}],"next":{"value":3,"next":null}}"#;
    }
}

#[test]
fn conversions() {
    fn text<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u8, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
    }
    both! {
        struct With {
            #[serde(deserialize_with = "doubled")] a: u16,
            #[serde(with = "or_zero")] b: Option<u8>,
            #[serde(default, with = "or_zero")] c: Option<u8>,
            #[serde(default = "seven", deserialize_with = "text", alias = "e")] d: u8,
        }
        struct WithRow(#[serde(with = "or_zero")] Option<u8>, #[serde(default, deserialize_with = "doubled")] u16);
        struct WithNewtype(#[serde(with = "or_zero")] Option<u8>);
        #[serde(transparent)]
        struct WithClear(#[serde(with = "or_zero")] Option<u8>);
        #[serde(from = "Option<u8>")]
        struct FromOption { is_there: bool }
        #[serde(try_from = "Point", into = "u8")]
        enum Even { Is(u8) }
        #[serde(try_from = "String")]
        struct Short(std::cell::Ref<'static, u8>);
        struct Holder { a: WithNewtype, b: WithClear, c: FromOption, d: Option<Even>, e: Option<Short> }
    }
    impl From<Option<u8>> for FromOption {
        fn from(number: Option<u8>) -> Self {
            FromOption { is_there: number.is_some() }
        }
    }
    impl TryFrom<Point> for Even {
        type Error = String;

        fn try_from(point: Point) -> Result<Self, String> {
            if point.x.is_multiple_of(2) { Ok(Even::Is(point.x)) } else { Err(format!("{} is odd", point.x)) }
        }
    }
    impl TryFrom<String> for Short {
        type Error = &'static str;

        fn try_from(_: String) -> Result<Self, &'static str> {
            Err("never")
        }
    }
    agree! {
        With: r#"{"a":1,"b":null,"c":null,"d":"4"}"#, r#"{"a":1,"b":2,"e":"5"}"#;
        WithRow: "[null,2]", "[1]";
        Holder: r#"{"a":null,"b":1,"c":2,"d":{"x":4},"e":null}"#, r#"{"a":1}"#;
    }
}
