//! A large `Vec` is filled in batches, which must change no answer.

use json_selection::{Error, Select, selection};
use serde_json::{Value, json};

use crate::item::read;
use crate::text::utf16;

#[derive(Debug, PartialEq, Select)]
#[select("$.data.items")]
struct Item {
    id: u32,
    tags: Vec<Result<u8, Error>>,
}

/// More than a mebibyte of elements, of which the last is `last`.
fn elements(last: &str) -> String {
    let element = |id: usize| json!({"id": id, "tags": [1, if id % 70 == 1 { 300 } else { 2 }], "pad": "x".repeat(5000 * (id % 3))});
    format!("[ {} {last}]", (0..250).map(|id| format!("{:#},\n", element(id))).collect::<String>())
}

#[test]
fn text_gives_what_a_value_does() {
    selection!(#[derive(Debug, PartialEq)] struct Merged = "$.data.items { id x: tags->size x: tags->size }");
    selection!(#[derive(Debug, PartialEq)] struct Tail = "$.data.items->slice(1) { id }");
    let (good, bad) = (elements(r#"{"id": 7, "tags": ["x"]}"#), elements("{}"));
    let items: Vec<Item> = read(&format!(r#"{{"a": [1], "data": {{"items": {good}, "b": {{}}}}}} "#)).unwrap();
    assert_eq!(items[250].tags[0].as_ref().unwrap_err().pointer(), "/data/items/250/tags/0");
    for text in [
        format!(r#"{{"data": {{"items": {good}}}}}"#),
        format!(r#"{{"data": {{"items": {bad}}}}}"#),
        format!(r#"{{"data": {{"items": {good}, "items": []}}}}"#),
        format!(r#"{{"data": {{"items": {good}}}, "d\u0061ta": {{"items": []}}}}"#),
        format!(r#"{{"data": {{"items": [], "other": {good}}}}}"#),
        format!(r#"{{"data": {{"other": {good}}}}}"#),
        format!(r#"{{"data": [{{"items": {good}}}]}}"#),
        good.clone(),
    ] {
        drop((read::<Vec<Item>>(&text), read::<Vec<Result<Item, Error>>>(&text), read::<Vec<Merged>>(&text)));
        drop((read::<Vec<Tail>>(&text), read::<Vec<Value>>(&text)));
    }
}

#[test]
fn all_of_the_text_is_still_checked() {
    let good = elements("1");
    assert_eq!(Vec::<Value>::from_json(good.as_bytes()).unwrap().len(), 251);
    let deep = "[".repeat(128) + &"]".repeat(128);
    for text in [
        elements(""),
        elements("tru"),
        elements("1 2"),
        elements(&deep),
        format!("{good}]"),
        good[..good.len() - 1].into(),
    ] {
        assert_eq!(Vec::<Value>::from_json(&text).unwrap_err(), Value::from_json(&text).unwrap_err());
    }
}

#[test]
fn a_byte_order_mark_changes_nothing() {
    let text = elements("1");
    let (expected, marked) = (Vec::<Value>::from_json(&text), format!("\u{feff}{text}"));
    assert_eq!(expected.as_ref().map(Vec::len), Ok(251));
    assert_eq!(Vec::from_json(&marked), expected);
    assert_eq!(Vec::from_json(marked.as_bytes()), expected);
    assert_eq!(Vec::from_json(&utf16(&text, u16::to_le_bytes)), expected);
}

#[test]
fn a_vec_has_no_room_for_what_follows_its_array() {
    for count in [1, 64, 65, 300, 5000] {
        let items = vec![json!({"id": 1, "tags": []}); count];
        let text = format!(r#"{{"data": {{"items": {}, "pad": "{}"}}}}"#, json!(items), "x".repeat(1 << 20));
        let items = Vec::<Item>::from_json(&text).unwrap();
        assert_eq!(items.len(), count);
        assert!(items.capacity() <= 2 * count, "room for {} where there are {count}", items.capacity());
    }
}

#[test]
fn a_path_with_question_marks_or_members_gives_what_a_value_does() {
    selection!(#[derive(Debug, PartialEq)] struct Maybe = "$.data?.items? { id }");
    selection!(#[derive(Debug, PartialEq)] struct Member = "$.data.items->values { id }");
    let many = elements("null");
    let text = format!(r#"{{"data": {{"items": {many}}}}}"#);
    assert_eq!(read::<Vec<Option<Maybe>>>(&text).unwrap().len(), 251);
    assert_eq!(read::<Vec<Option<Member>>>(&text).unwrap_err().pointer(), "/data/items");
    for text in [text, format!(r#"{{"data": null, "other": {many}}}"#), format!(r#"{{"data": {many}}}"#)] {
        drop((read::<Vec<Maybe>>(&text), read::<Vec<Result<Maybe, Error>>>(&text), read::<Vec<Member>>(&text)));
    }
}
