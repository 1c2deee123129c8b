use json_selection::{Error, ErrorKind, selection};
use serde_json::{Value, json};

use crate::support::{apply, assert_has, parse, pointers};

#[test]
fn an_error_names_its_place() {
    let input = json!({"books": [{"publication": {"year": 1}}, {"publication": {}}], "a/~b": {"c d": 1}});
    let output = apply(selection!("books { year: publication.year } x: 'a/~b'.'c d'.e"), &input);
    let seen: Vec<_> = output.errors.iter().map(|error| (error.kind(), error.pointer(), error.to_string())).collect();
    let expected = [
        (ErrorKind::Missing, "/books/1/publication/year", "missing key `year` at books[1].publication"),
        (
            ErrorKind::WrongType,
            "/a~1~0b/c d/e",
            r#"expected an object with key `e`, found the number 1 at "a/~b"."c d""#,
        ),
    ];
    assert_eq!(seen, expected.map(|(kind, pointer, message)| (kind, pointer.to_owned(), message.to_owned())));
}

#[test]
fn an_error_after_methods_points_into_the_input() {
    let input = json!({"list": [{"ok": false}, {"ok": true}]});
    let output = apply(selection!("list->filter(@.ok)->reverse->first.id"), &input);
    assert_eq!(output.errors[0].pointer(), "/list/1/id");
}

#[test]
fn a_message_quotes_a_long_number_as_the_text_spells_it() {
    let text = "[100000000000000000000]";
    let (from_text, from_value) = (selection!("$.a").apply_json(text).unwrap(), selection!("$.a").apply(&parse(text)));
    assert_has(&from_text.errors, "the number 100000000000000000000 at [0]");
    assert_eq!(pointers(&from_text.errors), pointers(&from_value.errors));
}

#[test]
fn results() {
    let input = json!({"a": 1});
    assert_eq!(selection!("$.b?").apply(&input).into_result().unwrap(), Value::Null);
    assert_eq!(selection!("a->withWarning('odd')").apply(&input).into_result().unwrap(), 1);
    let error = selection!("w: a->withWarning('odd') e: a->withError('bad')").apply(&input).into_result().unwrap_err();
    assert_eq!((error.kind(), error.to_string()), (ErrorKind::Raised, "bad at a".to_owned()));
    let boxed: Box<dyn std::error::Error + Send + Sync + 'static> = Box::new(error);
    assert!(boxed.is::<Error>());
}

#[test]
fn a_missing_variable_says_how_to_pass_one() {
    let output = selection!("$args.id").apply(&json!({}));
    assert_eq!(output.errors[0].kind(), ErrorKind::MissingVariable);
    assert_has(&output.errors, "with_vars");
}

#[test]
fn messages_are_short_and_inert() {
    let input = json!({"a": format!("\u{1b}[31m\n{}", "x".repeat(10_000))});
    let message = apply(selection!("a->add(1)"), &input).errors.to_string();
    assert!(message.len() < 200 && !message.contains(char::is_control), "{message}");
    assert_has(message, r"\u{1b}[31m\nxx");
}

#[test]
fn write_json_appends_and_leaves_the_buffer_alone_on_failure() {
    let mut buffer = b"> ".to_vec();
    assert!(selection!("a").write_json(r#"{"a": 1, "b": tru}"#, &mut buffer).is_err());
    assert_eq!(selection!("$.b").write_json("{}", &mut buffer).unwrap().len(), 1);
    assert!(
        selection!("$.a")
            .write_json(r#"{"a": [1.10, 1E400, -0, 123456789012345678901234567890]}"#, &mut buffer)
            .unwrap()
            .is_empty()
    );
    assert_eq!(String::from_utf8(buffer).unwrap(), "> null[1.10,1E400,-0,123456789012345678901234567890]");
}
