use std::borrow::Cow;

use json_selection::{ErrorKind, Select, Selected};
use serde_json::{Value, json};

use crate::item::read;
use crate::support::assert_has;

#[derive(Debug, PartialEq, Select)]
#[select(tag = "type", rename_all = "snake_case")]
pub enum Event {
    Push {
        #[select("payload.size")]
        commits: u32,
    },
    #[select("$.payload", when = "issues", when = "issue_comment")]
    Issue(Issue),
    #[select("payload.at", rename_all = "camelCase")]
    MovedTo(i8, i8),
    #[select(rename_all = "camelCase")]
    Fork { fork_count: u8 },
    #[select("id: repo.id")]
    Star { id: u8 },
    #[select(when = 404, when = -1, when = false)]
    Gone,
    #[select(other)]
    Unknown {
        #[select("type")]
        kind: Value,
    },
}

#[derive(Debug, PartialEq, Select)]
pub struct Issue {
    title: String,
}

#[test]
fn a_tag_picks_a_variant_of_any_form() {
    let text = r#"[{"payload": {"size": 2}, "type": "push"}, {"type": "issue_comment", "payload": {"title": "t"}},
        {"type": "moved_to", "payload": {"at": [1, -2]}}, {"type": "fork", "forkCount": 3}, {"type": "star", "repo": {"id": 4}},
        {"type": 404}, {"type": -1}, {"type": false}, {"type": "404"}, {"type": "Push"}]"#;
    let expected = vec![
        Event::Push { commits: 2 },
        Event::Issue(Issue { title: "t".into() }),
        Event::MovedTo(1, -2),
        Event::Fork { fork_count: 3 },
        Event::Star { id: 4 },
        Event::Gone,
        Event::Gone,
        Event::Gone,
        Event::Unknown { kind: json!("404") },
        Event::Unknown { kind: json!("Push") },
    ];
    assert_eq!(Event::from_array(text.as_bytes()).collect::<Result<Vec<_>, _>>().unwrap(), expected);
    assert_eq!(serde_json::from_str::<Selected<Vec<Event>>>(text).unwrap().0, expected);
    assert_eq!(read(text), Ok(expected));
}

#[test]
fn a_fault_never_falls_through_to_other() {
    for (text, kind, pointer) in [
        (r#"{"type": "push", "payload": {}}"#, ErrorKind::Missing, "/payload/size"),
        (r#"{"type": "issues"}"#, ErrorKind::Missing, "/payload"),
        (r#"{"type": "issues", "payload": {"title": 1}}"#, ErrorKind::WrongType, "/payload/title"),
        (r#"{"kind": "push"}"#, ErrorKind::Missing, "/type"),
        (r#"{"type": null}"#, ErrorKind::WrongType, "/type"),
        (r#"[{"type": "push"}]"#, ErrorKind::WrongType, ""),
    ] {
        let error = read::<Option<Event>>(text).unwrap_err();
        assert_eq!((error.kind(), &*error.pointer()), (kind, pointer), "{error}");
    }
    assert_has(read::<Event>(r#"{"type": "push"}"#).unwrap_err(), "`Event::Push.commits`");
}

#[test]
fn the_value_may_be_the_tag() {
    #[derive(Debug, PartialEq, Select)]
    enum Color {
        Red,
        #[select(other)]
        Other(String),
    }
    #[derive(Debug, PartialEq, Select)]
    enum Status {
        #[select(when = 200)]
        Fine,
        #[select(when = "n/a", when = true)]
        Odd,
    }
    assert_eq!(
        read(r#"["R\u0065d", "red", null]"#),
        Ok(vec![Some(Color::Red), Some(Color::Other("red".into())), None])
    );
    assert_eq!(read("[200, 200.0, true]"), Ok(vec![Status::Fine, Status::Fine, Status::Odd]));
    let error = read::<Vec<Status>>("[200, 500]").unwrap_err();
    assert_eq!((error.kind(), &*error.pointer()), (ErrorKind::InvalidValue, "/1"));
    assert_has(error, r#"(200, "n/a", true), found the number 500"#);
    assert_has(read::<Color>(r#"{"type": "Red"}"#).unwrap_err(), "tag = ");
}

#[test]
fn the_tag_is_any_selection() {
    #[derive(Debug, PartialEq, Select)]
    #[select("$.events", tag = "meta.kind->toLowerCase ?? 'none'", rename_all = "lowercase")]
    enum Deep {
        Ping,
        None,
    }
    #[derive(Debug, PartialEq, Select)]
    #[select(tag = "$->keys->first ?? $")]
    enum External {
        Dot,
        #[select("Circle")]
        Circle(u8),
    }
    #[derive(Debug, PartialEq, Select)]
    #[select(tag = "$->get(0)")]
    enum Message {
        #[select(when = "move")]
        Move(#[select(skip)] (), u8),
    }
    let text = r#"{"events": [{"meta": {"kind": "PING"}}, {}]}"#;
    assert_eq!(read(text), Ok(vec![Deep::Ping, Deep::None]));
    assert_eq!(Deep::from_array(text.as_bytes()).collect::<Vec<_>>(), [Ok(Deep::Ping), Ok(Deep::None)]);
    assert_eq!(read(r#"[{"Circle": 3}, "Dot"]"#), Ok(vec![External::Circle(3), External::Dot]));
    assert_eq!(read(r#"[["move", 7]]"#), Ok(vec![Message::Move((), 7)]));
}

#[test]
fn names_are_spelt_as_serde_spells_them() {
    macro_rules! check {
        ($($case:literal)*) => {$({
            #[derive(Debug, PartialEq, Select, serde::Serialize)]
            #[select(rename_all = $case)]
            #[serde(rename_all = $case)]
            #[allow(non_camel_case_types)]
            enum Name { HTTPError2, GrößeÄnderung, Snake_Case }
            #[derive(Debug, PartialEq, Select, serde::Serialize)]
            #[select(rename_all = $case)]
            #[serde(rename_all = $case)]
            struct Keys { größe_änderung: Vec<Name>, _id_2: u8, r#type: u8 }
            let keys = Keys { größe_änderung: vec![Name::HTTPError2, Name::GrößeÄnderung, Name::Snake_Case], _id_2: 1, r#type: 2 };
            assert_eq!(read(&json!(keys).to_string()), Ok(keys), $case);
        })*};
    }
    check!("camelCase" "PascalCase" "snake_case" "SCREAMING_SNAKE_CASE" "kebab-case" "SCREAMING-KEBAB-CASE" "lowercase" "UPPERCASE");
}

#[test]
fn enums_borrow_take_generics_and_recurse() {
    #[derive(Debug, PartialEq, Select)]
    #[select(tag = "op")]
    enum Term<'a, T> {
        Name { name: &'a str },
        Value(#[select("value")] T),
        All { of: Vec<Self>, note: Option<Cow<'a, str>> },
    }
    let text =
        r#"{"of": [{"op": "Name", "name": "x"}, {"op": "All", "of": [{"op": "Value", "value": 1}]}], "op": "All"}"#;
    let inner = Term::All { of: vec![Term::Value(1u8)], note: None };
    assert_eq!(Term::from_json(text), Ok(Term::All { of: vec![Term::Name { name: "x" }, inner], note: None }));
}

#[derive(Debug, PartialEq, Select)]
#[select(untagged)]
pub enum Loose {
    Nothing,
    Id(u8),
    Pair(bool, Box<Loose>),
    Full { a: Box<Loose>, b: Option<u8> },
    Many(Vec<Loose>),
}

#[test]
fn untagged_takes_the_first_that_fits() {
    let full = Loose::Full { a: Box::new(Loose::Id(2)), b: None };
    let expected = Loose::Many(vec![Loose::Nothing, Loose::Id(1), full, Loose::Pair(true, Box::new(Loose::Nothing))]);
    assert_eq!(read(r#"[null, 1, {"a": 2}, [true, null]]"#), Ok(expected));

    let error = read::<Vec<Loose>>(r#"[{"a": {"a": "x"}}]"#).unwrap_err();
    assert_eq!(error.pointer(), "/0");
    let message = error.to_string();
    for reason in
        ["`Nothing`: expected null", "`Id`: expected an integer", "`Full`: no variant of `Loose` fits, for field"]
    {
        assert_eq!(message.matches(reason).count(), 1, "{message}");
    }

    #[derive(Debug, PartialEq, Select)]
    struct Holder {
        loose: Loose,
    }
    assert_eq!(read::<Holder>("{}").unwrap_err().kind(), ErrorKind::Missing);
}

#[test]
fn a_recursive_untagged_enum_is_read_at_once() {
    #[derive(Debug, Select)]
    #[select(untagged)]
    #[allow(dead_code)]
    enum Deep {
        A { next: Option<Box<Deep>>, a: u8 },
        B { next: Option<Box<Deep>>, b: u8 },
        C { next: Option<Box<Deep>>, c: u8 },
    }
    let text = |core: &str| r#"{"c": 1, "next": "#.repeat(100) + core + &"}".repeat(100);
    assert!(matches!(Deep::from_json(&text("null")), Ok(Deep::C { .. })));
    assert!(matches!(Deep::from_value(&serde_json::from_str(&text("null")).unwrap()), Ok(Deep::C { .. })));
    assert!(Deep::from_json(&text("{}")).unwrap_err().to_string().len() < 500);

    #[derive(Debug, Select)]
    #[select(untagged)]
    #[allow(dead_code)]
    enum Computed {
        A {
            #[select("next? { next? c }")]
            next: Option<Box<Computed>>,
            a: u8,
        },
        C {
            #[select("next? { next? c }")]
            next: Option<Box<Computed>>,
            c: u8,
        },
    }
    assert!(matches!(Computed::from_json(&text("null")), Ok(Computed::C { .. })));

    #[derive(Debug, Select)]
    #[select(untagged)]
    #[allow(dead_code)]
    enum Endless {
        Left(Box<Endless>),
        Right(Box<Endless>),
    }
    assert_eq!(Endless::from_json("{}").unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn a_sample_checks_variants() {
    #[derive(Debug, PartialEq, Select)]
    #[select(tag = "in_print", sample = "samples/book.json")]
    enum Book {
        #[select("$.publication", when = true)]
        InPrint { year: u16 },
    }
    assert_eq!(read(include_str!("../../samples/book.json")), Ok(Book::InPrint { year: 1965 }));
}
