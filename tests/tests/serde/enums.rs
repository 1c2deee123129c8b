//! Each form of a variant, under each of the four taggings.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer};
use serde_json::Value;

use crate::oracle::{agree, both};
use crate::structs::{Closed, Empty, Newtype, Pair, Point, Unit, doubled, or_zero, seven};

fn pair<'de, D: Deserializer<'de>>(deserializer: D) -> Result<(u8, Option<i32>), D::Error> {
    #[derive(Deserialize)]
    struct Both {
        x: u8,
        y: Option<i32>,
    }
    Both::deserialize(deserializer).map(|both| (both.x, both.y))
}

fn ignored<'de, D: Deserializer<'de>>(deserializer: D) -> Result<(), D::Error> {
    BTreeMap::<String, Value>::deserialize(deserializer).map(drop)
}

/// An enum with the variants that every tagging allows, and any more.
macro_rules! forms {
    ($(#[$attribute:meta])* $name:ident { $($more:tt)* }) => {
        both! {
            $(#[$attribute])*
            pub enum $name {
                Struct { x: u8, #[serde(alias = "why")] y: Option<i32> },
                Closed(Closed),
                Point(Point),
                UnitStruct(Unit),
                Nothing(()),
                #[serde(skip)] Never(std::fs::File),
                Skipped(#[serde(skip, default = "seven")] u8),
                Unit,
                $($more)*
            }
        }
    };
}

forms!(External { Maybe(Option<u8>), Tuple(u8, String), Tail(u8, #[serde(default)] u8), Bare {}, With(#[serde(with = "or_zero")] Option<u8>) });
forms!(#[serde(tag = "t")] Internal { Maybe(Option<Point>), Map(BTreeMap<String, Value>), Any(Value), Bare {}, List(Vec<u8>), Enum(External) });
forms!(#[serde(tag = "t", content = "c")] Adjacent { Maybe(Option<u8>), Wrapped(Newtype), Tuple(u8, String), Bare {}, With(#[serde(with = "or_zero")] Option<u8>) });
forms!(#[serde(untagged)] Untagged { Tuple(u8, String), Int(u8), Float(f64), Text(String), Row(Pair) });

#[test]
fn external() {
    both! {
        #[serde(rename_all = "snake_case", rename_all_fields = "camelCase", deny_unknown_fields)]
        enum Named {
            FirstOne { a_b: u8 },
            #[serde(rename = "2", alias = "two", rename_all = "UPPERCASE")] Second { a_b: u8 },
            #[serde(rename(deserialize = "in", serialize = "out"))] Third,
            #[serde(skip_deserializing)] Fourth,
            #[serde(other)] Rest,
        }
        enum Never {}
        enum Functions {
            #[serde(deserialize_with = "doubled")] One(u16),
            #[serde(with = "or_zero")] Field { n: Option<u8> },
            #[serde(deserialize_with = "pair")] Two(u8, Option<i32>),
            #[serde(deserialize_with = "pair")] Fields { a: u8, b: Option<i32> },
            #[serde(deserialize_with = "ignored")] None,
        }
    }
    agree! {
        External: r#"{"Struct":{"x":1,"y":2}}"#, r#"{"Closed":{"x":1,"why":2}}"#, r#"{"Point":{"x":1}}"#, r#"{"UnitStruct":null}"#,
            r#"{"Nothing":null}"#, r#""Skipped""#, r#""Unit""#, r#"{"Unit":null}"#, r#"{"Maybe":1}"#, r#"{"Tuple":[1,"Maybe"]}"#,
            r#"{"Tail":[1]}"#, r#"{"Bare":{"Never":"Never"}}"#, r#"{"With":null}"#;
        Named: r#"{"first_one":{"aB":1}}"#, r#"{"2":{"A_B":1}}"#, r#"{"two":{"A_B":1}}"#, r#""in""#, r#""out""#, r#"{"fourth":null}"#, r#""rest""#;
        Option<Never>: "null";
        Functions where sees_last: r#"{"One":1}"#, r#"{"Field":null}"#, r#"{"Two":{"x":1}}"#, r#"{"Fields":{"x":1,"y":2}}"#, r#"{"None":{"a":"None"}}"#;
    }
}

#[test]
fn internal() {
    both! {
        #[serde(tag = "@type", deny_unknown_fields, rename_all = "kebab-case")]
        enum Strict { FirstOne { x: u8 }, #[serde(alias = "2")] Second(Closed), Open(Point), Unit, #[serde(other)] Rest }
        #[serde(tag = "u")]
        enum Outer { Inner(Internal), Same(Box<Outer>), Field { inner: Strict, unit: Unit, nothing: (), kind: External }, Choice(Untagged) }
        #[serde(tag = "t")]
        enum Functions { #[serde(deserialize_with = "pair")] Two { a: u8, b: Option<i32> }, #[serde(deserialize_with = "ignored")] None }
    }
    agree! {
        Internal: r#"{"t":"Struct","x":1,"y":2}"#, r#"{"x":1,"t":"Closed"}"#, r#"{"t":"Point","x":1,"why":3}"#, r#"{"t":"UnitStruct"}"#,
            r#"{"t":"Nothing"}"#, r#"{"t":"Skipped","a":"Never"}"#, r#"{"t":"Unit"}"#, r#"{"t":"Maybe","x":1}"#, r#"{"b":1,"t":"Map","a":2}"#,
            r#"{"b":1,"t":"Any","a":2}"#, r#"{"t":"Bare"}"#, r#"["List",1,2]"#, r#"["Unit"]"#, r#"{"t":"Enum","Maybe":1}"#;
        Strict: r#"{"@type":"first-one","x":1}"#, r#"{"@type":"2","x":1}"#, r#"{"@type":"open","x":1,"q":1}"#, r#"{"@type":"unit","x":1}"#, r#"{"@type":"new"}"#;
        Outer: r#"{"u":"Inner","t":"Closed","x":1}"#, r#"{"u":"Choice","x":1,"q":"Same"}"#,
            r#"{"u":"Field","inner":{"@type":"unit"},"unit":{},"nothing":{},"kind":{"Unit":{}}}"#,
            r#"{"u":"Field","inner":{"@type":0,"x":1},"unit":[],"nothing":null,"kind":"Unit"}"#;
        Functions where sees_last: r#"{"t":"Two","x":1}"#, r#"{"t":"None"}"#;
    }
}

#[test]
fn adjacent() {
    both! {
        #[serde(tag = "t", content = "c", deny_unknown_fields)]
        enum Strict { A { x: u8 }, #[serde(alias = "b")] B(Point), #[serde(other)] Rest }
        #[serde(tag = "t", content = "c")]
        enum Functions {
            #[serde(with = "or_zero")] One(Option<u8>),
            #[serde(deserialize_with = "ignored")] None,
            Skipped(#[serde(skip)] Option<u8>),
        }
    }
    agree! {
        Adjacent: r#"{"t":"Struct","c":{"x":1,"y":2}}"#, r#"{"c":{"x":1},"t":"Closed"}"#, r#"{"t":"Point","q":1,"c":{"x":1}}"#,
            r#"{"t":"UnitStruct","c":null}"#, r#"{"c":{},"t":"UnitStruct"}"#, r#"{"t":"Nothing","c":null}"#, r#"{"t":"Skipped","c":null}"#,
            r#"{"t":"Unit"}"#, r#"{"t":{"Unit":null},"c":null}"#, r#"{"t":"Maybe"}"#, r#"{"t":"Wrapped","c":1}"#, r#"{"t":"Tuple","c":[1,"a"]}"#,
            r#"{"t":"Bare","c":{}}"#, r#"{"t":"With","c":null}"#, r#"{"t":"With"}"#, r#"["Point",{"x":1}]"#;
        Strict: r#"{"t":"A","c":{"x":1}}"#, r#"{"c":{"x":1},"t":"b"}"#, r#"{"t":"new"}"#;
        Functions: r#"{"t":"One","c":null}"#, r#"{"t":"None"}"#, r#"{"t":"None","c":{}}"#, r#"{"t":"Skipped"}"#;
    }
}

#[test]
fn untagged() {
    #[derive(Debug, Deserialize)]
    struct Foreign {
        n: u8,
    }
    both! {
        #[serde(untagged)]
        enum Number { Int(i64), Ints(Vec<u8>), Field { n: u8 }, Other { f: Foreign }, Float(f64), Floats(Vec<f64>), Any(Value) }
        #[serde(untagged, deny_unknown_fields)]
        enum Strict { One { x: u8 }, Two { x: u8, y: u8 }, Loose(Empty), #[serde(deserialize_with = "doubled")] With(u16) }
        #[serde(untagged)]
        enum Tagged { A(Internal), B(Adjacent), C(External), D(Vec<Tagged>), E(bool) }
        #[serde(untagged)]
        enum OnlyInt { Int(u8), Text(String), Inner(Vec<OnlyInt>) }
        struct Holder { a: Untagged, b: Option<Untagged> }
    }
    agree! {
        Untagged: r#"{"x":1,"y":2}"#, r#"{"x":1,"y":2,"why":3}"#, "null", r#"[1,"a"]"#, "1", "1.0", r#""a""#;
        Number where sees_last: "1", "1.0", "-0", "1e2", "[1,2]", "[1,1.0]", r#"{"n":1}"#, r#"{"n":1.0}"#, r#"{"f":{"n":1}}"#, r#"{"f":{"n":1.0}}"#, "18446744073709551615";
        Strict: r#"{"x":1}"#, r#"{"x":1,"y":2}"#, r#"{"x":1,"q":2}"#, "3";
        Tagged: r#"{"t":"Struct","x":1}"#, r#"{"t":"Tuple","c":[1,"a"]}"#, r#"{"Point":{"x":1}}"#, r#"[true,"Unit",{"t":6}]"#;
        OnlyInt: r#"[1,["a",[2]]]"#;
        Holder: r#"{"a":null,"b":null}"#;
    }
}

#[test]
fn untagged_variants_among_tagged_ones() {
    both! {
        #[serde(rename_all = "lowercase")]
        enum Kind { Known, Data(u8), #[serde(untagged)] Name(String), #[serde(untagged)] Pair { data: f64 }, #[serde(untagged)] Null }
        #[serde(tag = "t")]
        enum Event { A { x: u8 }, B, #[serde(untagged)] Other { t: String }, #[serde(untagged)] Any(Value) }
        #[serde(tag = "t", content = "c")]
        enum Reply { A(u8), #[serde(untagged)] Other(Point) }
    }
    agree! {
        Kind: r#""known""#, r#""data""#, r#"{"data":1}"#, r#"{"data":300}"#, "null";
        Event: r#"{"t":"A","x":1}"#, r#"{"t":"B"}"#, r#"{"t":"A"}"#, r#"{"t":1}"#;
        Reply: r#"{"t":"A","c":1,"x":1}"#, r#"{"x":1}"#;
    }
}

#[test]
fn an_external_tag_is_an_ordinary_key_to_the_variants_beside_it() {
    both! {
        enum Tagged { A(u8), B { x: u8 } }
        #[serde(deny_unknown_fields)]
        struct Other { c: Option<u8> }
        #[serde(untagged)]
        enum Either { Tagged(Tagged), Other(Other) }
        #[serde(untagged)]
        enum Lent<'a> { Tagged(Tagged), #[serde(borrow)] Map(BTreeMap<&'a str, bool>) }
    }
    agree! {
        Either: r#"{"A": 1}"#, r#"{"B": {"x": 1}}"#, r#"{"c": 1}"#;
    }
    let lent = <Lent<'_> as json_selection::Select>::from_json(r#"{"A": true}"#);
    assert!(matches!(&lent, Ok(Lent::Map(map)) if map["A"]), "{lent:?}");
    assert!(<Either as json_selection::Select>::from_json(r#"{"A": true}"#).is_err());
}
