//! A key is found however its object is stored, and whatever other keys are near it.

use std::collections::BTreeMap;

use fastrand::Rng;
use json_selection::{Select, Selected, selection};
use serde_json::{Value, json};

use crate::support::random_value;

#[test]
fn keys_that_share_a_hash_are_told_apart() {
    // Keys share one if their lengths differ by 16, and their first bytes by 8.
    #[derive(Select, Debug, PartialEq)]
    struct Alike {
        ab: Option<u8>,
        ac: Option<u8>,
        ib: Option<u8>,
        b: Option<u8>,
        #[select("''")]
        empty: Option<u8>,
        sixteen_letters_: Option<u8>,
        and_sixteen_others: Option<u8>,
    }
    let known = ["ab", "ac", "ib", "b", "", "sixteen_letters_", "and_sixteen_others"];
    let others = ["aa", "ad", "qb", "j", "2ixteen_letters_", "and_sixteen_otherz", "Ind_sixteen_others", "abc"];
    let rng = &mut Rng::with_seed(1);
    for _ in 0..2000 {
        let members = known.iter().chain(&others).zip(0..).filter(|_| rng.bool());
        let value: Value = members.map(|(key, number)| (*key, json!(number))).collect();
        let [ab, ac, ib, b, empty, sixteen_letters_, and_sixteen_others] =
            known.map(|key| value[key].as_u64().map(|number| number as u8));
        let (expected, text) =
            (Alike { ab, ac, ib, b, empty, sixteen_letters_, and_sixteen_others }, value.to_string());
        assert_eq!(Alike::from_json(&text).unwrap(), expected, "{text}");
        assert_eq!(Alike::from_value(&value).unwrap(), expected, "{text}");
        assert_eq!(serde_json::from_str::<Selected<Alike>>(&text).unwrap().0, expected, "{text}");
    }
}

#[test]
fn a_map_of_any_size_is_searched_from_either_end() {
    for len in 0..60 {
        let mut value: Value = (0..len).map(|key| (format!("{}{key}", char::from(b'A' + key)), json!(key))).collect();
        assert!(selection!("$(Aa ?? m ?? n ?? zz)").apply(&value).value.is_none());
        for (key, number) in [("Aa", 1), ("m", 2), ("n", 3), ("zz", 4)] {
            value[key] = json!(number);
        }
        assert_eq!(selection!("$([Aa, m, n, zz])").apply(&value).value, Some(json!([1, 2, 3, 4])));
    }
}

#[test]
fn a_value_fills_a_struct_as_its_text_does() {
    #[derive(Select, Debug, PartialEq)]
    struct Outer {
        a: Result<Option<Box<Outer>>, json_selection::Error>,
        b: Result<Vec<Inner>, json_selection::Error>,
        #[select("c.a")]
        float: Result<f64, json_selection::Error>,
        #[select("c.b")]
        signed: Option<Result<i8, json_selection::Error>>,
        #[select("d", default)]
        any: Value,
    }
    #[derive(Select, Debug, PartialEq)]
    struct Inner {
        a: Option<String>,
        b: Result<BTreeMap<String, Value>, json_selection::Error>,
    }
    let rng = &mut Rng::with_seed(2);
    for _ in 0..5000 {
        let mut value = random_value(rng, 4);
        // Among many other keys, each is looked up.
        if let Some(map) = value.as_object_mut().filter(|_| rng.bool()) {
            map.extend((0..20).map(|key| (format!("other{key}"), json!(key))));
        }
        assert_eq!(Outer::from_value(&value), Outer::from_json(&value.to_string()), "{value}");
    }
}
