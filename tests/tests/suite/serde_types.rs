//! `Deserialize` types as fields: they get what serde_json would give them.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::ffi::CString;
use std::fmt::{self, Debug};
use std::net::IpAddr;

use fastrand::Rng;
use json_selection::{OneOrMany, Select, Selected};
use rust_decimal::Decimal;
use serde::de::{DeserializeOwned, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::Value;
use serde_json::value::RawValue;

use crate::support::{assert_has, parse};

/// Reads `T` through `Deserialize`, even if it has `Select`.
#[derive(Debug, Select)]
pub struct Via<T: DeserializeOwned>(#[select(deserialize_with = T::deserialize)] pub T);

/// Asks for one type, and takes only what serde_json answers with.
macro_rules! picky {
    ($($name:ident: $hint:ident $($visit:ident $ty:ty),*;)*) => {$(
        #[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $name(pub String);

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.$hint($name(String::new()))
            }
        }

        impl Visitor<'_> for $name {
            type Value = Self;

            fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str(stringify!($name))
            }

            $(fn $visit<E>(self, value: $ty) -> Result<Self, E> {
                Ok($name(format!("{} {value:?}", stringify!($visit))))
            })*
        }
    )*};
}
picky! {
    Bytes: deserialize_bytes visit_bytes &[u8];
    Unsigned: deserialize_i64 visit_u64 u64;
    AnyNumber: deserialize_i32 visit_u64 u64, visit_i64 i64, visit_f64 f64;
    AnyFloat: deserialize_f64 visit_u64 u64, visit_i64 i64, visit_f64 f64;
    OnlyOurs: deserialize_i16 visit_i16 i16;
    TextForBytes: deserialize_bytes visit_str &str;
}

#[derive(Debug, Deserialize, PartialEq)]
struct Id(u8);

#[derive(Debug, Deserialize, PartialEq)]
enum External {
    A,
    B(u8),
    C(u8, u8),
    #[serde(rename = "a")]
    Named {
        b: Option<f32>,
    },
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(untagged)]
enum Untagged {
    Int(i64),
    Float(f64),
    Text(String),
    List(Vec<Untagged>),
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(tag = "a")]
enum Internal {
    A,
    B { b: Value },
}

#[derive(Debug, Deserialize, PartialEq)]
struct Flattened {
    a: Option<u64>,
    #[serde(flatten)]
    rest: BTreeMap<String, Value>,
}

#[derive(Debug, Deserialize, PartialEq)]
struct Bill {
    a: Decimal,
    b: Untagged,
}

fn random_text(rng: &mut Rng, depth: u8) -> String {
    const SCALARS: &str = r#"null true 0 -0 1 2 -3 255 256 12.0 1.50 10.000 -0.1 1e2 7.038531e-26 12345678901234567.89 9007199254740993
        18446744073709551615 18446744073709551616 -9223372036854775809 "A" "B" "a" "" "é\n" "1.50" "10.0.0.1""#;
    let parts = |rng: &mut Rng, keys: &[&str]| {
        let keys: Vec<_> = keys.iter().filter(|_| rng.u8(..3) > 0).collect();
        keys.iter().map(|key| format!("{key}{}", random_text(rng, depth - 1))).collect::<Vec<_>>().join(",")
    };
    match rng.u8(..if depth == 0 { 1 } else { 7 }) {
        0 | 1 => rng.choice(SCALARS.split_whitespace().collect::<Vec<_>>()).unwrap().to_owned(),
        2 | 3 => format!("[{}]", parts(rng, &["", ""])),
        4 => format!("{{{}}}", parts(rng, &[r#""B":"#, r#""C":"#])),
        5 => format!("{{{}}}", parts(rng, &[r#""-1":"#, r#""7":"#])),
        _ => format!("{{{}}}", parts(rng, &[r#""a":"#, r#""b":"#])),
    }
}

#[test]
fn every_entry_point_gives_what_serde_json_does() {
    let rng = &mut Rng::with_seed(4);
    let texts: BTreeSet<String> = (0..6000).map(|_| random_text(rng, 2)).collect();
    let values: Vec<Value> = texts.iter().map(|text| parse(text)).collect();
    fn shown(value: impl Debug) -> String {
        format!("{value:?}")
    }
    macro_rules! check {
        ($($ty:ty),* $(,)?) => {$({
            #[derive(Debug, Select)]
            struct Field($ty);
            let mut compared = 0;
            for (text, value) in texts.iter().zip(&values) {
                let context = format!("{} of {text}", stringify!($ty));
                let from_text = serde_json::from_str::<$ty>(text).map(shown).ok();
                if let Some(expected) = from_text.clone() {
                    assert_eq!(shown(Field::from_json(text).expect(&context).0), expected, "{context}");
                    assert_eq!(shown(serde_json::from_str::<Selected<Field>>(text).expect(&context).0.0), expected, "{context}");
                    compared += 1;
                }
                // With `arbitrary_precision`, serde_json reads `-0` as `0` from a `Value`, and as `-0.0` from text.
                let has_minus_zero = text.replace("-0.", "").contains("-0");
                if let (Ok(expected), false) = (serde_json::from_value::<$ty>(value.clone()).map(shown), has_minus_zero) {
                    // With that feature it also calls other methods of a visitor than for text. We call the same for both.
                    let ours = shown(Field::from_value(value).expect(&context).0);
                    if !(cfg!(feature = "arbitrary_precision") && from_text.as_ref() == Some(&ours)) {
                        assert_eq!(ours, expected, "{context}");
                    }
                }
            }
            assert!(compared > 0, stringify!($ty));
        })*};
    }
    check!(
        u8,
        i64,
        f64,
        char,
        (),
        String,
        Box<str>,
        CString,
        IpAddr,
        Decimal,
        Value,
        serde_json::Number,
        Id,
        Option<Id>
    );
    check!(
        Bytes,
        Unsigned,
        AnyNumber,
        AnyFloat,
        External,
        Untagged,
        Internal,
        Flattened,
        Bill,
        OneOrMany<Id>,
        OneOrMany<External>
    );
    check!((u8, Value), [f64; 2], VecDeque<Option<i16>>, Vec<Decimal>, BTreeMap<i8, Untagged>, BTreeMap<Bytes, u8>, BTreeMap<AnyNumber, Value>);
}

#[test]
fn what_serde_refuses_may_still_be_read() {
    let (Via(whole), Via(ours), Via(text)): (Via<Vec<u8>>, Via<OnlyOurs>, Via<TextForBytes>) =
        Select::from_json(r#"[[1, 12.0], 5, "a"]"#).unwrap();
    assert_eq!((whole, &*ours.0, &*text.0), (vec![1, 12], "visit_i16 5", r#"visit_str "a""#));
    let error = Via::<(Unsigned, u8)>::from_json("[1, 300]").unwrap_err();
    assert_eq!(error.pointer(), "/1");
    assert_has(error, "fits `u8`");
}

#[test]
fn a_decimal_keeps_its_digits_beside_a_type_that_takes_only_floats() {
    let text = r#"[{"a": 12345678901234567.89, "b": 1.50}, {"a": 10.000, "b": [2.5]}]"#;
    let Via::<Vec<Bill>>(bills) = Via::from_json(text).unwrap();
    assert_eq!(bills[0].b, Untagged::Float(1.5));
    let expected = if cfg!(feature = "arbitrary_precision") {
        ["12345678901234567.89", "10.000"]
    } else {
        ["12345678901234568", "10"]
    };
    assert_eq!([bills[0].a.to_string(), bills[1].a.to_string()], expected);

    #[derive(Debug, Deserialize)]
    struct Line {
        a: Decimal,
        #[serde(flatten)]
        rest: BTreeMap<String, f64>,
    }
    let Via::<Vec<Line>>(lines) = Via::from_json(r#"[{"a": 12345678901234567.89, "r": 1.50}, {"a": 10.000}]"#).unwrap();
    assert_eq!(
        ([lines[0].a.to_string(), lines[1].a.to_string()], lines[0].rest["r"]),
        (expected.map(str::to_owned), 1.5)
    );
    let Via::<Vec<Bill>>(bills) =
        Via::from_json(r#"[{"a": 12345678901234567.89, "b": 0.12345678901234567890}]"#).unwrap();
    assert_eq!(bills[0].a.to_string(), expected[0]);
    assert!(Via::<BTreeMap<String, String>>::from_json("1.50").is_err());
    assert!(Via::<OneOrMany<BTreeMap<String, String>>>::from_json("1.50").is_err());
}

#[test]
fn no_member_is_lost() {
    assert_has(Via::<OneOrMany<External>>::from_json(r#"{"B": 1, "C": [1, 2]}"#).unwrap_err(), "one key");
    let twins = r#"{"0": 1, "-0": 2}"#;
    assert!(BTreeMap::<i8, u8>::from_json(twins).is_err() && Via::<BTreeMap<i8, u8>>::from_json(twins).is_err());
    assert_eq!(BTreeMap::<i8, u8>::from_json(r#"{"-0": 2}"#), Ok([(0, 2)].into()));
    let addresses = r#"{"::1": 1, "0::1": 2}"#;
    assert_has(BTreeMap::<IpAddr, u8>::from_json(addresses).unwrap_err(), "two keys");
}

#[test]
fn one_or_many_takes_a_newtype_from_any_deserializer() {
    assert_eq!(serde_json::from_str::<OneOrMany<Option<Id>>>("5").unwrap(), OneOrMany::One(Some(Id(5))));
    assert_eq!(Via::<OneOrMany<Id>>::from_json("5").unwrap().0, OneOrMany::One(Id(5)));
}

#[test]
fn a_raw_value_holds_its_numbers_digit_for_digit() {
    #[derive(Debug, Select)]
    struct Raw {
        a: Box<RawValue>,
        b: Option<Vec<Box<RawValue>>>,
    }
    #[derive(Debug, Select)]
    #[allow(dead_code)]
    struct Borrowed<'a>(&'a RawValue);
    let raw = Raw::from_json(r#"{"a": {"n": [1.50, 1E400], "s": "a\n"}, "b": [null]}"#).unwrap();
    assert_eq!((raw.a.get(), raw.b.unwrap()[0].get()), (r#"{"n":[1.50,1E400],"s":"a\n"}"#, "null"));
    assert_eq!(Raw::from_value(&parse(r#"{"a": [1]}"#)).unwrap().a.get(), "[1]");
    assert_eq!(Raw::from_json("{}").unwrap_err().pointer(), "/a");
    assert_has(Borrowed::from_json("1").unwrap_err(), "`Box<RawValue>`");
}

#[test]
fn a_fault_deep_in_a_type_that_recurses_through_selected_is_reported_at_once() {
    #[derive(Debug, Select)]
    #[allow(dead_code)]
    struct Link {
        next: (u8, Selected<Box<Link>>),
    }
    let text = r#"{"next": [1, "#.repeat(40) + "{}" + &"]}".repeat(40);
    assert_has(Link::from_json(&text).unwrap_err(), "missing key `next`");

    #[derive(Debug, Select)]
    #[allow(dead_code)]
    struct Late {
        next: Option<(Selected<Box<Late>>, u8)>,
        wide: Option<u128>,
    }
    assert!(
        Late::from_json(&(r#"{"next": ["#.repeat(40) + r#"{"wide": 18446744073709551617}"# + &", 1.0]}".repeat(40)))
            .is_ok()
    );
}
