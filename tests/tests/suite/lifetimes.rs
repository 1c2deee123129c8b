//! `Select` cannot borrow for `'static`, so a field that would need that is read through `Deserialize`.

use std::borrow::Cow;
use std::collections::{BTreeMap, VecDeque};
use std::sync::{Arc, Mutex};

use json_selection::Select;
use serde::Deserialize;

/// Each of these reads `selected` through `Select`, and `text` through `Deserialize`.
#[derive(Select, Deserialize)]
struct Label<'a> {
    #[select("selected")]
    text: Cow<'a, str>,
}

#[derive(Select, Deserialize)]
struct Point {
    #[select("selected")]
    text: String,
}

#[derive(Select, Deserialize)]
struct Boxed<T> {
    #[select("selected")]
    text: T,
}

type Name = Cow<'static, str>;
type Kept = Label<'static>;

const BOTH: &str = r#"{"text": "serde", "selected": "ours"}"#;

/// Rows of `type, JSON with @ for BOTH, |field| text => what that is;`, in a struct that has a lifetime.
macro_rules! fields {
    ($($ty:ty, $json:literal, |$field:ident| $text:expr => $expected:literal;)*) => {$({
        #[derive(Select)]
        struct Outer<'a> {
            field: $ty,
            name: &'a str,
        }
        let json = format!(r#"{{"name": "n", "field": {}}}"#, $json.replace('@', BOTH));
        let Outer { field: $field, name } = Outer::from_json(&json).unwrap();
        assert_eq!((&*$text, name), ($expected, "n"), "{}", stringify!($ty));
    })*};
}

#[test]
fn what_would_borrow_for_static_is_deserialized() {
    #[derive(Select)]
    struct Plain {
        a: Arc<Label<'static>>,
        b: VecDeque<Label<'static>>,
        c: (Label<'static>, u8),
        d: (Name, Point),
        e: Name,
    }
    let json = r#"{"a": @, "b": [@], "c": [@, 1], "d": ["serde", @], "e": "serde"}"#.replace('@', BOTH);
    let Plain { a, b, c, d, e } = Plain::from_json(&json).unwrap();
    assert_eq!([&*a.text, &b[0].text, &c.0.text, &d.0, &d.1.text, &e], ["serde"; 6]);

    fields! {
        Arc<Kept>, "@", |field| field.text => "serde";
        Mutex<Kept>, "@", |field| field.lock().unwrap().text => "serde";
        Vec<[Kept; 1]>, "[[@]]", |field| field[0][0].text => "serde";
        Box<[Option<Kept>]>, "[@]", |field| field[0].as_ref().unwrap().text => "serde";
        Option<Option<Arc<Kept>>>, "null", |field| format!("{}", field.unwrap().is_none()) => "true";
        Arc<Boxed<Name>>, "@", |field| field.text => "serde";
        (Kept, &'a str), r#"[@, ""]"#, |field| field.0.text => "serde";
        (Name, Point, &'a str), r#"["", @, ""]"#, |field| field.1.text => "serde";
        BTreeMap<&'a str, Arc<Kept>>, r#"{"k": @}"#, |field| field["k"].text => "serde";
    }
}

#[test]
fn everything_else_is_selected() {
    fields! {
        Arc<Point>, "@", |field| field.text => "ours";
        Arc<Label<'a>>, "@", |field| field.text => "ours";
        Arc<Boxed<String>>, "@", |field| field.text => "ours";
        Arc<Boxed<Cow<'a, str>>>, "@", |field| field.text => "ours";
        (Label<'a>, Point), "[@, @]", |field| field.1.text => "ours";
        (Cow<'a, str>, Point), r#"["", @]"#, |field| field.1.text => "ours";
        (Cow<'static, str>, Point), r#"["", @]"#, |field| field.1.text => "ours";
        BTreeMap<Name, Arc<Point>>, r#"{"k": @}"#, |field| field["k"].text => "ours";
        BTreeMap<Name, Arc<Label<'a>>>, r#"{"k": @}"#, |field| field["k"].text => "ours";
    }

    #[derive(Select, Deserialize)]
    struct Chain<'a> {
        #[select("selected")]
        text: Cow<'a, str>,
        rest: VecDeque<Self>,
    }
    let chain = Chain::from_json(r#"{"selected": "", "rest": [{"text": "serde", "selected": "ours", "rest": []}]}"#);
    assert_eq!(chain.unwrap().rest[0].text, "ours");
}
