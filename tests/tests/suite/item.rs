use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use json_selection::{OneOrMany, Select, selection};
use serde_json::{Number, Value, json};

use crate::support::{assert_has, parse};

const BOOK: &str = include_str!("../../samples/book.json");
const OTHER_BOOK: &str = include_str!("../../samples/other-book.json");

/// Reads from text and from a value, which must agree.
#[track_caller]
pub fn read<T: for<'a> Select<'a> + PartialEq + std::fmt::Debug>(text: &str) -> Result<T, json_selection::Error> {
    let result = T::from_json(text);
    assert_eq!(result, T::from_value(&parse(text)));
    result
}

#[test]
fn declared_and_nested_types() {
    selection! {
        /// A book as the catalogue shows it.
        #[derive(Debug, PartialEq, serde::Serialize)]
        pub struct Book = "title year: publication.year authors { name born } count: authors->size",
        types(title: String, year: u16, authors: Vec<_>, authors.name: String, authors.born: Option<i32>),
    }
    let authors = vec![BookAuthors { name: "Frank Herbert".into(), born: Some(1920) }];
    assert_eq!(read(BOOK), Ok(Book { title: "Dune".into(), year: 1965, authors, count: 1usize }));
}

#[test]
fn with_no_types_fields_are_values_and_structs() {
    selection!(#[derive(Debug, PartialEq)] struct Book = "title publication { year } g: { price }");
    let expected = Book {
        title: json!("Dune"),
        publication: BookPublication { year: json!(1965) },
        g: BookG { price: json!(9.5) },
    };
    assert_eq!(read(BOOK), Ok(expected));
}

#[test]
fn the_selection_proves_types() {
    selection! {
        #[derive(Debug, PartialEq)]
        struct Proved = "is: title->eq('Dune') s: $('x') i: 1 f: 1.5 l: [1, -2] gone? n: gone?->size k: title->match(['Dune', 'a'], ['b'])
            half: price->div(2) sum: price->add(1) more: tags->size->add(1) int: price->parseInt words: title->split('u')
            bytes: title->encode('utf-8') one: tags->first size: gone?->size ?? 0 flags: tags->map(@->eq('classic'))
            names: authors->map(@ { name }) entries: publication->entries->slice(0, 0) rest: *"
    }
    let expected = Proved {
        is: true,
        s: "x".to_owned(),
        i: 1i64,
        f: 1.5f64,
        l: vec![1i64, -2],
        gone: None::<Value>,
        n: None::<usize>,
        k: "a".to_owned(),
        half: 4.75f64,
        sum: Number::from_f64(10.5).unwrap(),
        more: 3i64,
        int: 9i64,
        words: vec!["D".to_owned(), "ne".to_owned()],
        bytes: b"Dune".to_vec(),
        one: Some(json!("sci-fi")),
        size: 0usize,
        flags: vec![false, true],
        names: vec![ProvedNames { name: json!("Frank Herbert") }],
        entries: Vec::<ProvedEntries>::new(),
        rest: BTreeMap::from([("in_print".to_owned(), json!(true))]),
    };
    assert_eq!(read(BOOK), Ok(expected));
}

#[test]
fn a_sample_gives_types() {
    selection! {
        #[derive(Debug, PartialEq)]
        pub struct Book = "title year: publication.year price in_print tags authors { born } names: authors.name isbn?",
        sample = "samples/book.json"
    }
    let expected = Book {
        title: "Dune".to_owned(),
        year: 1965i64,
        price: 9.5f64,
        in_print: true,
        tags: vec!["sci-fi".to_owned(), "classic".to_owned()],
        authors: vec![BookAuthors { born: 1920i64 }],
        names: vec!["Frank Herbert".to_owned()],
        isbn: None::<Value>,
    };
    assert_eq!(read(BOOK), Ok(expected));
}

#[test]
fn several_samples_widen_types() {
    selection! {
        #[derive(Debug, PartialEq)]
        struct Book = "price in_print serial $.publication { year publisher } births: authors.born tags",
        sample = ["samples/book.json", "samples/other-book.json"],
    }
    let expected = Book {
        price: 4f64,
        in_print: None::<bool>,
        serial: Some(u64::MAX),
        year: -1i64,
        publisher: None::<String>,
        births: vec![None::<i64>],
        tags: Vec::<String>::new(),
    };
    assert_eq!(read(OTHER_BOOK), Ok(expected));
    assert!(read::<Book>(BOOK).is_ok());
}

#[test]
fn inferred_types_read_their_own_samples() {
    selection! {
        #[derive(Debug, PartialEq)]
        struct Book = "word: in_print->match([true, 'yes']) any: in_print->match([true, 'yes'], ['no']) both: in_print->and(true)
            sum: price->add(authors->first.born) list: in_print->map(@->not)",
        sample = ["samples/book.json", "samples/other-book.json"],
    }
    assert_eq!(read::<Book>(BOOK).unwrap().sum, Some(1929.5));
    let book: Book = read(&OTHER_BOOK.replace("null", "true")).unwrap();
    assert_eq!(
        (book.word, book.any, book.both, book.sum),
        (Some("yes".to_owned()), "yes".to_owned(), Some(true), None)
    );
    let book: Book = read(OTHER_BOOK).unwrap();
    assert_eq!((book.word, book.both, book.list), (None, None, None::<Vec<bool>>));
}

#[test]
fn keys_become_rust_names_and_serialize_as_they_were() {
    selection! {
        #[derive(Debug, PartialEq, serde::Serialize)]
        struct Odd = "id _id type self gen userID 'content-type' option { a } result { b }",
        types(r#type: u8, self: u8, user_id: u8, "content-type": u8),
    }
    let text = r#"{"id": 1, "_id": 2, "type": 3, "self": 4, "gen": 5, "userID": 6, "content-type": 7, "option": {"a": 8}, "result": {"b": 9}}"#;
    let odd: Odd = read(text).unwrap();
    assert_eq!(
        json!([odd.id, odd._id, odd.r#type, odd.self_, odd.r#gen, odd.user_id, odd.content_type]),
        json!([1, 2, 3, 4, 5, 6, 7])
    );
    assert_eq!((&odd.option, &odd.result), (&OddOption { a: json!(8) }, &OddResult { b: json!(9) }));
    assert_eq!(json!(odd), parse(text));
}

#[test]
fn nested_structs_can_be_named_and_wrapped() {
    selection! {
        #[derive(Debug, PartialEq)]
        struct Shelf = "one { id } many { id } none { id } by_key { * { id } } ids { id: $ }",
        types(
            one: OneOrMany<_> as One, many: OneOrMany<_>, none: Option<Box<_>>,
            by_key: HashMap<u8, _> as Keyed, by_key.id: u8, ids: Vec<_>, ids.id: u8,
        ),
    }
    let text =
        r#"{"one": {"id": 1}, "many": [{"id": 2}, {"id": 3}], "none": null, "by_key": {"4": {"id": 5}}, "ids": [6]}"#;
    let shelf: Shelf = read(text).unwrap();
    assert_eq!((&shelf.one[..], shelf.many.len(), shelf.none), (&[One { id: json!(1) }][..], 2, None));
    assert_eq!((&shelf.by_key[&4], &shelf.ids[0]), (&Keyed { id: 5 }, &ShelfIds { id: 6 }));
}

#[test]
fn a_path_before_the_fields_finds_the_struct_or_the_array_of_them() {
    selection!(#[derive(Debug, PartialEq)] struct Id = "$.data { id }", types(id: u8));
    assert_eq!(read(r#"{"data": {"id": 1}}"#), Ok(Id { id: 1 }));
    assert_eq!(read(r#"{"data": [{"id": 1}, {"id": 2}]}"#), Ok(vec![Id { id: 1 }, Id { id: 2 }]));
    assert_eq!(read(r#"{"data": null}"#), Ok(None::<Id>));
    assert_has(read::<Id>(r#"{"data": []}"#).unwrap_err(), "`Vec<_>`");
}

#[test]
fn merged_fields_and_bound_variables() {
    selection! {
        #[derive(Debug, PartialEq)]
        struct Merged = "p: publication { year } p: publication { publisher } t: title->as($t) { again: $t }",
        types(p.year: u16, p.publisher: String, t.again: String),
    }
    let p = MergedP { year: 1965, publisher: "Chilton Books".into() };
    assert_eq!(read(BOOK), Ok(Merged { p, t: MergedT { again: "Dune".into() } }));
}

#[test]
fn generated_structs_may_borrow() {
    selection! {
        struct Book<'a> = "title authors { name } publication { year }",
        types(title: &'a str, authors: Vec<_>, authors.name: Cow<'a, str>),
    }
    let book = Book::from_json(BOOK).unwrap();
    let (BookAuthors::<'_> { name }, BookPublication { year }) = (&book.authors[0], book.publication);
    assert!(matches!((book.title, name, year.as_u64()), ("Dune", Cow::Borrowed("Frank Herbert"), Some(1965))));
}

#[test]
fn an_array_cannot_merge_into_its_parent() {
    selection!(#[derive(Debug)] struct Merged = "id $.p { x }");
    selection!(#[derive(Debug)] struct Listed = "id $.p { x }", types(x: Option<Vec<u8>>));
    for text in [r#"{"id": 1, "p": [{"x": 1}]}"#, r#"{"id": 1, "p": []}"#] {
        let untyped = selection!("id $.p { x }").apply_json(text).unwrap().into_result().unwrap_err();
        for error in [Merged::from_json(text).unwrap_err(), Listed::from_json(text).unwrap_err()] {
            assert!(error.to_string().starts_with(&untyped.to_string()), "{error}");
        }
    }
    assert_eq!(Listed::from_json(r#"{"id": 1, "p": {"x": [2]}}"#).unwrap().x, Some(vec![2]));
    assert_eq!(Listed::from_json(r#"{"id": 1}"#).unwrap().x, None);
}
