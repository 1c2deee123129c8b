//! Wrapped elements, members and optional keys give what the whole document gives.

use std::fmt::Debug;

use ErrorKind::{InvalidValue, Missing, Syntax, TooDeep, TooLarge, WrongType};
use fastrand::Rng;
use json_selection::{Error, ErrorKind, Feed, Framing, Select, Selection, selection};
use serde_json::{Value, json};

use super::fed;
use crate::support::{pointers, random_value};

type Brief<T> = Result<T, (ErrorKind, String)>;

fn brief<T>(record: Result<T, Error>) -> Brief<T> {
    record.map_err(|error| (error.kind(), error.pointer()))
}

/// Mostly objects along `a`, `b` and `c`, with arrays, scalars and gaps anywhere.
fn document(rng: &mut Rng, keys: &[&str]) -> Value {
    let [key, rest @ ..] = keys else { return random_value(rng, 2) };
    match rng.u8(..12) {
        0 => random_value(rng, 1),
        1 => Value::Null,
        2..5 => (0..rng.u8(..3)).map(|_| document(rng, keys)).collect(),
        5 => json!({"0": document(rng, rest), "é\"/~": document(rng, rest), *key: document(rng, rest)}),
        _ => json!({"0": random_value(rng, 1), *key: document(rng, rest), "d": rng.u8(..3)}),
    }
}

fn in_chunks<T>(rng: &mut Rng, mut feed: Feed<T>, mut text: &[u8]) -> (Vec<Result<T, Error>>, Value) {
    let (mut all, longest) = (Vec::new(), [2, 20, 2000][rng.usize(..3)]);
    while let Some(chunk @ [_, ..]) = text.split_off(..rng.usize(1..longest).min(text.len())) {
        all.extend(feed.push(chunk).take(rng.usize(..4)));
    }
    let mut rest = feed.finish();
    all.extend(&mut rest);
    (all, rest.envelope().unwrap())
}

/// The value on `path` where a stream stops, or `None` if a `?` ends the path before that.
fn stop<'v>(mut value: &'v mut Value, path: &str) -> Option<Option<&'v mut Value>> {
    for key in path.split(['-', ' ']).next()?.split('.').skip(1) {
        let Value::Object(object) = value else { break };
        match object.get_mut(key.trim_end_matches('?')) {
            None | Some(Value::Null) if key.ends_with('?') => return None,
            None => return Some(None),
            Some(next) => value = next,
        }
    }
    Some(Some(value))
}

/// Calls `check` with documents, their text, and whether a `?` leaves `path` with no records.
fn for_documents(path: &str, mut check: impl FnMut(&mut Rng, &str, bool) -> (usize, Value)) {
    let (rng, mut records) = (&mut Rng::with_seed(23), 0);
    for _ in 0..300 {
        let mut value = json!({"0": random_value(rng, 1), "a": document(rng, &["b", "c", "d"]), "z": 1});
        if rng.u8(..20) == 0 {
            value = json!({"z": {"c": 1, "d": 2}});
        }
        let text = if rng.bool() { value.to_string() } else { format!("{value:#}") };
        let text = if rng.u8(..4) == 0 { text.replace("\"b\"", r#""\u0062""#) } else { text };
        let (count, envelope) = check(rng, &text, stop(&mut value, path).is_none());
        if let Some(Some(streamed)) = stop(&mut value, path).filter(|_| count > 0) {
            *streamed = if streamed.is_array() { json!([]) } else { json!({}) };
        }
        assert_eq!(envelope, value, "{path} on {text}");
        records += count;
    }
    assert!(records > 50, "{path} gave only {records} records");
}

fn typed<T: for<'a> Select<'a> + Debug + PartialEq>(path: &str) {
    for_documents(path, |rng, text, is_absent| {
        let (streamed, envelope) = in_chunks(rng, Feed::<T>::new(Framing::Array), text.as_bytes());
        let (expected, count) = match Vec::<Result<T, Error>>::from_json(text) {
            _ if is_absent => (Vec::new(), 0),
            Ok(all) => (all, streamed.len()),
            Err(error) => (vec![Err(error)], 0),
        };
        let [streamed, expected] = [streamed, expected].map(|all| all.into_iter().map(brief).collect::<Vec<_>>());
        assert_eq!(streamed, expected, "{path} as {} on {text}", std::any::type_name::<T>());
        (count, envelope)
    });
}

fn untyped(path: &str, selection: Selection) {
    for_documents(path, |rng, text, is_absent| {
        let (streamed, envelope) = in_chunks(rng, selection.feed(Framing::Array), text.as_bytes());
        let whole = selection.apply_json(text).unwrap();
        let Some(Value::Array(elements)) = whole.value else {
            assert_eq!(
                streamed.iter().map(Result::is_err).collect::<Vec<_>>(),
                [true][is_absent.into()..],
                "{path} on {text}"
            );
            return (0, envelope);
        };
        let outputs: Vec<_> = streamed.into_iter().map(Result::unwrap).collect();
        let mut errors =
            [outputs.iter().flat_map(|output| pointers(&output.errors)).collect(), pointers(&whole.errors)];
        errors.iter_mut().for_each(|errors| errors.sort());
        assert_eq!(errors[0], errors[1], "{path} on {text}");
        assert!(outputs.into_iter().map(|output| output.value.unwrap()).eq(elements.clone()), "{path} on {text}");
        (elements.len(), envelope)
    });
}

macro_rules! paths {
    ($($path:literal $fields:tt)*) => {$({
        #[derive(Select, Debug, PartialEq)]
        #[select($path)]
        struct Record $fields
        untyped($path, selection!($path));
        typed::<Record>($path);
        typed::<Option<Box<Record>>>($path);
        typed::<Vec<Option<Record>>>($path);
    })*};
}

#[test]
fn wrapped_and_optional_paths_give_what_the_document_gives() {
    paths! {
        "$.a.b" { d: u8 }
        "$.a.b.c" { d: Option<u8> }
        "$.a?.b?.c?" { d: Value }
        "$.a?.b.c" { #[select("$")] all: Value }
        "$.a.b?.c { d }" { d: u8 }
        "$.a?" { d: u8 }
        "$.a.b.c? { d d }" { d: u8 }
    }
}

#[test]
fn members_give_what_the_document_gives() {
    paths! {
        "$->values" { d: u8 }
        "$->entries { key d: value.d }" { key: String, d: Option<u8> }
        "$.a->entries" { #[select(parse)] key: u8, value: Value }
        "$.a.b?->entries { n: key->size value other: value.d->echo($.other) }" { n: u8, other: Option<u8>, value: Value }
        "$.a->entries" { key: String, value: Vec<Option<u8>> }
        "$.a?.b->values { d }" { d: u8 }
        "$.a?.b?->values { d d }" { d: u8 }
        "$.a.b->entries { key d: value.d }" { key: String, d: u8 }
        "$.a.b->entries { key d: value.d key }" { key: String, d: u8 }
    }
}

#[test]
fn a_result_holds_the_error_of_its_record() {
    #[derive(Select, Debug, PartialEq)]
    #[select("$.a.b")]
    struct Wrapped(u8);
    let records = fed::<Result<Wrapped, Error>>(Framing::Array, 99, "{\"a\": [{\"b\": 1},\n{}, 2]}");
    let records: Vec<_> = records.into_iter().map(Result::unwrap).collect();
    assert_eq!(records[1].as_ref().unwrap_err().line(), Some(2));
    let expected = [Ok(Wrapped(1)), Err((Missing, "/a/1/b".into())), Err((WrongType, "/a/2/b".into()))];
    assert_eq!(records.into_iter().map(brief).collect::<Vec<_>>(), expected);
}

#[derive(Select, Debug, PartialEq)]
#[select("$.m->entries")]
struct Entry {
    key: String,
    value: Value,
}

#[track_caller]
fn entries(limit: usize, members: &str) -> Vec<Brief<String>> {
    let all = fed::<Entry>(Framing::Array, limit, format!(r#"{{"m": {{{members}}}}}"#));
    all.into_iter().map(|entry| brief(entry.map(|entry| format!("{}={}", entry.key, entry.value)))).collect()
}

#[test]
fn a_key_may_be_empty_or_escaped_or_come_twice() {
    let found = entries(99, r#""a": 1, "": 2, "\u0061" : 3,"é\n":null, "a":[]"#);
    assert_eq!(found, ["a=1", "=2", "a=3", "é\n=null", "a=[]"].map(|entry| Ok(entry.into())));
    let found = entries(99, r#""a": 1, "\ud800": {"b": 2}, "c": 3"#);
    assert_eq!(found, [Ok("a=1".into()), Err((InvalidValue, "/m".into())), Ok("c=3".into())]);
}

#[test]
fn a_member_whose_key_or_value_is_over_the_limit_is_skipped() {
    let large = || Err((TooLarge, String::new()));
    let found =
        entries(4, r#""abcde": 1, "abcd": 1234, "abcde": [1], "b": 12345, "a very long key": [[], []], "c": 3"#);
    assert_eq!(found, [large(), Ok("abcd=1234".into()), large(), large(), large(), Ok("c=3".into())]);
}

#[test]
fn a_broken_object_is_never_taken_for_the_end() {
    for rest in
        [",", r#", "b""#, r#", "b":"#, r#" "b": 2"#, r#", "b": tru"#, ", 2", r#", "b" 2"#, "]", ", \"\n\": 2", "}} 1"]
    {
        assert_eq!(
            entries(99, &format!(r#""a": {{}}{rest}"#)),
            [Ok("a={}".into()), Err((Syntax, String::new()))],
            "{rest}"
        );
    }
    let nest = |depth| format!(r#""a": {}{}"#, "[".repeat(depth), "]".repeat(depth));
    assert!(entries(999, &nest(126))[0].is_ok());
    assert_eq!(entries(999, &nest(127)), [Err((TooDeep, String::new()))]);
}

#[test]
fn a_document_that_is_not_an_object_has_no_members() {
    #[derive(Select, Debug, PartialEq)]
    #[select("$->values")]
    struct Values(Value);
    assert_eq!(fed::<Values>(Framing::Array, 99, r#"[{"a": 1, "b": 2}]"#), [Ok(Values(json!([1, 2])))]);
    for text in ["null", "true", "7", "\"a\""] {
        let found: Vec<_> = fed::<Values>(Framing::Array, 99, text).into_iter().map(brief).collect();
        assert_eq!(found, [Err((WrongType, String::new()))]);
    }
}
