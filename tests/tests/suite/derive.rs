use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use json_selection::{ErrorKind, Select, Selected};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::item::read;
use crate::support::{assert_has, parse};

#[derive(Debug, PartialEq, Select)]
#[select("title year: publication.year", sample = "samples/book.json")]
struct Book {
    title: String,
    year: u16,
}

#[derive(Debug, PartialEq, Select)]
struct Post<'a> {
    id: u64,
    text: Cow<'a, str>,
    #[select("user.screen_name")]
    user: String,
    #[select("entities.hashtags")]
    tags: Vec<Tag>,
    #[select("retweet_count ?? 0")]
    retweets: u32,
}

#[derive(Debug, PartialEq, Select)]
struct Tag {
    text: String,
}

#[derive(Debug, PartialEq, Select)]
struct A<T> {
    a: T,
}

#[test]
fn both_styles() {
    let text = r#"{"title": "Dune", "publication": {"year": 1965}}"#;
    assert_eq!(read(text), Ok(Book { title: "Dune".into(), year: 1965 }));
    let results = [
        Book::from_json(&text.to_owned()),
        Book::from_json(text.as_bytes()),
        Book::from_json(&text.as_bytes().to_vec()),
    ];
    assert!(results.iter().all(Result::is_ok));

    let text = r#"{"id": 1, "text": "hi", "user": {"screen_name": "ada"}, "entities": {"hashtags": [{"text": "x", "at": 3}]}}"#;
    let expected =
        Post { id: 1, text: "hi".into(), user: "ada".into(), tags: vec![Tag { text: "x".into() }], retweets: 0 };
    let value = parse(text);
    for post in [Post::from_json(text).unwrap(), Post::from_value(&value).unwrap()] {
        assert_eq!(post, expected);
        assert!(matches!(post.text, Cow::Borrowed(_)));
    }
}

#[test]
fn an_escape_cannot_be_borrowed() {
    let text = r#"{"a": "a\/b"}"#;
    assert_has(A::<&str>::from_json(text).unwrap_err(), "`Cow<str>`");
    assert_eq!(A::<Cow<str>>::from_json(text).unwrap().a, "a/b");
    assert_has(A::<&str>::from_json(&crate::text::utf16(r#"{"a": "b"}"#, u16::to_le_bytes)).unwrap_err(), "UTF-16");

    #[derive(Select)]
    struct Owned {
        a: Cow<'static, str>,
    }
    assert_eq!(Owned::from_lines(text.as_bytes()).next().unwrap().unwrap().a, "a/b");
}

#[test]
fn absent_null_and_present_are_three_values() {
    type Twice = A<Option<Option<u8>>>;
    assert_eq!(
        ["{}", r#"{"a": null}"#, r#"{"a": 1}"#].map(|text| read::<Twice>(text).unwrap().a),
        [None, Some(None), Some(Some(1))]
    );
}

#[test]
fn an_option_forgives_only_its_own_path() {
    #[derive(Debug, PartialEq, Select)]
    struct Maybe {
        #[select("a.b")]
        tag: Option<Tag>,
    }
    for text in ["{}", r#"{"a": null}"#, r#"{"a": {}}"#, r#"{"a": {"b": null}}"#] {
        assert_eq!(read(text), Ok(Maybe { tag: None }));
    }
    for (text, pointer) in
        [(r#"{"a": 1}"#, "/a/b"), (r#"{"a": {"b": {}}}"#, "/a/b/text"), (r#"{"a": {"b": 1}}"#, "/a/b")]
    {
        assert_eq!(read::<Maybe>(text).unwrap_err().pointer(), pointer);
    }
}

#[test]
fn an_option_forgives_a_path_however_many_faults_it_makes() {
    #[derive(Debug, Default, PartialEq, Select)]
    struct Maybe {
        #[select("none->last.name")]
        last: Option<String>,
        #[select("one->add(b, c)")]
        sum: Option<u8>,
        #[select("list.id->first")]
        first: Option<u8>,
    }
    json_selection::selection! {
        #[derive(Debug, PartialEq)]
        struct Merged = "a { x } a { y } list { id } list { id } ids: list.id ids: list.id",
        types(a: Option<_>, list: Vec<_>, list.id: Option<u8>, ids: Vec<Option<u8>>),
    }
    let text = r#"{"none": null, "one": 1, "list": [{}, {}]}"#;
    assert_eq!(read(text), Ok(Maybe::default()));
    assert_eq!(
        read(text),
        Ok(Merged { a: None, list: vec![MergedList { id: None }, MergedList { id: None }], ids: vec![None; 2] })
    );
}

#[test]
fn an_option_does_not_hide_an_array_for_a_fault_in_a_test() {
    #[derive(Debug, PartialEq, Select)]
    struct Found {
        #[select("list->find(@.id->eq(2))")]
        found: Option<Value>,
    }
    assert_eq!(read("{}"), Ok(Found { found: None }));
    assert_eq!(read::<Found>(r#"{"list": [{}, {"id": 2}]}"#).unwrap_err().pointer(), "/list/0/id");
}

#[test]
fn defaults_and_static_text_keep_the_other_rules() {
    #[derive(Debug, PartialEq, Select)]
    struct Patch<T> {
        #[select(default)]
        a: Option<Option<u8>>,
        b: Option<Option<Cow<'static, str>>>,
        #[select(default)]
        c: T,
        d: BTreeMap<Cow<'static, str>, Tag>,
    }
    let d = [("k".into(), Tag { text: "t".into() })].into();
    assert_eq!(
        read(r#"{"a": null, "b": null, "d": {"k": {"text": "t"}}}"#),
        Ok(Patch { a: Some(None), b: Some(None), c: 0u8, d })
    );
}

#[test]
fn numbers_are_exact_or_an_error() {
    assert_eq!(A::<u128>::from_json(r#"{"a": 18446744073709551617}"#).unwrap().a, 18446744073709551617);
    assert_eq!(read(r#"{"a": [12.0, 1e2, -0]}"#), Ok(A { a: vec![12u8, 100, 0] }));
    let error = read::<A<u8>>(r#"{"a": 300}"#).unwrap_err();
    assert_eq!(error.to_string(), "expected an integer that fits `u8`, found the number 300 at a, for field `A.a`");
    for text in [r#"{"a": 1.5}"#, r#"{"a": -1}"#, r#"{"a": 18446744073709551616}"#] {
        assert_eq!(A::<u64>::from_json(text).unwrap_err().kind(), ErrorKind::InvalidValue);
    }
}

#[test]
fn arrays_and_objects_are_not_confused() {
    assert_has(read::<A<Vec<Tag>>>(r#"{"a": {"text": "x"}}"#).unwrap_err(), "expected an array, found an object at a");
    assert_has(read::<A<Tag>>(r#"{"a": [{"text": "x"}]}"#).unwrap_err(), "use `Vec<_>`");
    assert_eq!(read::<A<Vec<Tag>>>(r#"{"a": [{"text": "x"}, {"text": 1}]}"#).unwrap_err().pointer(), "/a/1/text");
}

#[test]
fn any_deserialize_type_is_a_field() {
    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(rename_all = "lowercase")]
    enum State {
        Open,
        Moved { to: u8 },
    }
    #[derive(Debug, PartialEq, Select)]
    struct Ticket {
        id: uuid::Uuid,
        states: Vec<State>,
        counts: HashMap<String, u8>,
        tags: BTreeMap<String, Tag>,
        point: (f64, f64),
        next: Option<State>,
    }
    let text = r#"{"id": "00000000-0000-0000-0000-000000000007", "states": ["open", {"moved": {"to": 2}}],
        "counts": {"x": 1}, "tags": {"k": {"text": "t", "more": 1}}, "point": [1, 2.5]}"#;
    let expected = Ticket {
        id: uuid::Uuid::from_u128(7),
        states: vec![State::Open, State::Moved { to: 2 }],
        counts: [("x".into(), 1)].into(),
        tags: [("k".into(), Tag { text: "t".into() })].into(),
        point: (1.0, 2.5),
        next: None,
    };
    assert_eq!(read(text), Ok(expected));
    let error = read::<Ticket>(&text.replace("\"open\"", "\"shut\"")).unwrap_err();
    assert_eq!(error.pointer(), "/states/0");
    assert_has(error, "`Ticket.states`");
}

#[test]
fn select_wins_where_a_type_has_both() {
    #[derive(Debug, PartialEq, Select, Deserialize)]
    struct Both {
        #[select("b")]
        a: u8,
    }
    #[derive(Debug, PartialEq, Select)]
    struct Outer {
        both: Both,
    }
    assert_eq!(read(r#"{"both": {"a": 1, "b": 2}}"#), Ok(Outer { both: Both { a: 2 } }));
}

#[test]
fn types_recurse_and_share_keys() {
    #[derive(Debug, PartialEq, Select)]
    struct Tree {
        id: u8,
        #[select("kids ?? []")]
        children: Vec<Tree>,
        #[select("kids?->first")]
        eldest: Option<Box<Self>>,
        #[select("kids?")]
        tags: Option<Vec<Tag>>,
        #[select("kids?->size")]
        count: Option<usize>,
    }
    let tree: Tree = read(r#"{"id": 1, "kids": [{"id": 2, "text": "a", "kids": [{"id": 3, "text": "b"}]}]}"#).unwrap();
    let child = tree.eldest.unwrap();
    assert_eq!((child.children[0].id, &*child.tags.unwrap()[0].text, tree.count), (3, "b", Some(1)));
}

#[test]
fn attributes() {
    fn seven() -> u8 {
        7
    }
    #[derive(Debug, PartialEq, Select)]
    #[select("$.data", rename_all = "camelCase", spec = "0.4")]
    struct Row {
        venue_code: String,
        r#type: u8,
        #[select(default)]
        tags: Vec<u8>,
        #[select("a.b", default = seven)]
        number: u8,
        #[select(skip)]
        seen: bool,
        #[select("'literal'")]
        kind: String,
        #[select("*")]
        rest: Value,
    }
    let expected = Row {
        venue_code: "v".into(),
        r#type: 1,
        tags: vec![],
        number: 7,
        seen: false,
        kind: "literal".into(),
        rest: json!({"seen": true}),
    };
    assert_eq!(read(r#"{"data": {"venueCode": "v", "type": 1, "tags": null, "seen": true}}"#), Ok(expected));
    assert!(read::<Row>(r#"{"data": {"venueCode": "v", "type": 1, "tags": 3}}"#).is_err());

    #[derive(Debug, Default, PartialEq, Select)]
    #[select("userId: id name", default)]
    struct Partial {
        user_id: u8,
        name: String,
    }
    assert_eq!(read(r#"{"id": 2}"#), Ok(Partial { user_id: 2, name: String::new() }));
}

#[test]
fn variables_and_warnings() {
    #[derive(Debug, PartialEq, Select)]
    struct Row {
        #[select("$args.id->withWarning('only a warning')")]
        id: u8,
    }
    let vars = json!({"args": {"id": 3}});
    assert_eq!(Row::from_json_with("{}", &vars), Ok(Row { id: 3 }));
    assert_eq!(Row::from_value_with(&json!({}), &vars), Ok(Row { id: 3 }));
    assert_eq!(Row::from_json("{}").unwrap_err().kind(), ErrorKind::MissingVariable);
}

#[test]
fn other_formats() {
    #[derive(serde::Serialize)]
    struct Packed {
        title: &'static str,
        publication: BTreeMap<&'static str, u16>,
    }
    let expected = Selected(Book { title: "Dune".into(), year: 1965 });
    let yaml = "title: Dune\nskipped: [1, {2: 3}]\npublication:\n  year: 1965\n";
    assert_eq!(serde_yaml_ng::from_str::<Selected<Book>>(yaml).unwrap(), expected);
    let packed = rmp_serde::to_vec_named(&Packed { title: "Dune", publication: [("year", 1965)].into() }).unwrap();
    assert_eq!(rmp_serde::from_slice::<Selected<Book>>(&packed).unwrap(), expected);
    assert_has(serde_yaml_ng::from_str::<Selected<Book>>("title: Dune").unwrap_err(), "missing key `publication`");
}
