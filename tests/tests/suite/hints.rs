//! What an error advises, and that it advises it only where it would help.

use std::collections::BTreeMap;

use json_selection::{Error, Select};

use crate::support::{assert_has, parse};

/// The message, which is the same from text and from a `Value`.
#[track_caller]
fn message<T: for<'a> Select<'a>>(text: &str) -> String {
    let message = T::from_json(text).err().unwrap().to_string();
    assert_eq!(T::from_value(&parse(text)).err().unwrap().to_string(), message);
    message
}

#[derive(Select)]
struct Field<T> {
    #[allow(dead_code)]
    items: T,
}

#[test]
fn a_null_element_needs_an_option_inside_the_vec() {
    #[derive(Select)]
    #[allow(dead_code)]
    struct Computed {
        #[select("rows.a?")]
        optional: Vec<u8>,
        #[select(parse)]
        parsed: Vec<u8>,
    }
    for message in [
        message::<Vec<u8>>("[1, null]"),
        message::<Field<Vec<String>>>(r#"{"items": ["a", null]}"#),
        message::<Field<Option<Vec<bool>>>>(r#"{"items": [null]}"#),
        message::<Vec<Vec<u8>>>("[[1], null]"),
        message::<Vec<Vec<u8>>>("[[1, null]]"),
        message::<Vec<Field<u8>>>("[null]"),
        message::<Vec<u8>>(&format!("[{}null]", "1, ".repeat(20_000))),
        message::<Computed>(r#"{"rows": [{}], "parsed": []}"#),
        message::<Computed>(r#"{"rows": [], "parsed": [null]}"#),
    ] {
        assert_has(message, "use `Vec<Option<_>>`");
    }
    for message in [
        message::<Field<Vec<u8>>>(r#"{"items": null}"#),
        message::<Vec<Field<u8>>>(r#"[{"items": null}, null]"#),
        message::<Vec<BTreeMap<String, u8>>>(r#"[{"a": null}, null]"#),
        message::<Vec<(u8, u8)>>("[[1, null], null]"),
    ] {
        assert_has(message, "use `Option<_>`");
    }
}

#[derive(Select, Debug)]
#[select("$.items")]
#[allow(dead_code)]
struct Item {
    id: u8,
}

const TWICE: &str = "has already gone down its type's leading path";

#[test]
fn a_leading_path_that_the_field_has_gone_down() {
    #[derive(Select)]
    #[select("$.data.items { id }")]
    #[allow(dead_code)]
    struct Deep {
        id: u8,
    }
    #[derive(Select)]
    #[allow(dead_code)]
    struct Page {
        #[select("data.items?")]
        whole: Option<Vec<Deep>>,
        data: Option<Deep>,
    }
    let error = Field::<Vec<Item>>::from_json(r#"{"items": [{"id": 1}]}"#).err().unwrap();
    assert_eq!(error.pointer(), "/items/0/items");
    let rescued = Field::<Vec<Result<Item, Error>>>::from_json(r#"{"items": [{"id": 1}]}"#).unwrap();
    for message in [
        error.to_string(),
        rescued.items[0].as_ref().unwrap_err().to_string(),
        message::<Field<Item>>(r#"{"items": {"id": 1}}"#),
        message::<Field<Option<Box<Item>>>>(r#"{"items": {"id": 1}}"#),
        message::<Field<Vec<Item>>>(r#"{"items": [1]}"#),
        message::<Page>(r#"{"data": {"items": [{"id": 1}]}}"#),
        message::<Page>(r#"{"data": {}}"#),
    ] {
        assert_has(message, TWICE);
    }
}

#[test]
fn a_leading_path_that_is_just_missing() {
    #[derive(Select)]
    #[allow(dead_code)]
    struct Other {
        page: Vec<Item>,
    }
    for message in [
        message::<Vec<Item>>(r#"{"id": 1}"#),
        message::<Other>(r#"{"page": {"id": 1}}"#),
        message::<Field<Item>>(r#"{"items": {"items": {}}}"#),
        message::<Field<Field<u8>>>(r#"{"items": {}}"#),
    ] {
        assert!(message.starts_with("missing key") && !message.contains(TWICE), "{message}");
    }
}
