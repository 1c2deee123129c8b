//! What stands around the streamed array.

use ErrorKind::{Encoding, Io, Missing, Syntax, TooLarge, WrongType};
use json_selection::{Error, ErrorKind, Feed, Framing, Select, selection};
use serde_json::{Value, json};

use super::{Row, Trickle, encodings, trickle};

#[derive(Select, Debug)]
#[select("$.data.items")]
struct Item {
    #[select("id")]
    _id: u32,
}

/// The envelope, which must be the same however the text is cut, and however many records are taken first.
#[track_caller]
fn envelope<T: for<'a> Select<'a>>(limit: usize, text: impl AsRef<[u8]>) -> Result<Value, ErrorKind> {
    let (text, mut all) = (text.as_ref(), Vec::<Result<Value, Error>>::new());
    for (size, taken) in [1, 3, 16, 1 << 20].into_iter().flat_map(|size| [0, 1, 2, 9].map(|taken| (size, taken))) {
        let mut records = T::from_array(trickle(text, size)).max_record_bytes(12).max_envelope_bytes(limit);
        records.by_ref().take(taken).for_each(drop);
        all.push(records.envelope());

        let mut feed = Feed::<T>::new(Framing::Array).max_record_bytes(12).max_envelope_bytes(limit);
        text.chunks(size).for_each(|chunk| feed.push(chunk).take(taken).for_each(drop));
        let mut rest = feed.finish();
        rest.by_ref().take(taken).for_each(drop);
        all.push(rest.envelope());
    }
    let all: Vec<_> = all.into_iter().map(|envelope| envelope.map_err(|error| error.kind())).collect();
    assert!(all.iter().all(|envelope| *envelope == all[0]), "{all:?}");
    all[0].clone()
}

#[test]
fn the_envelope_is_the_document_with_the_array_empty() {
    let text =
        r#" {"é": "😀", "data": {"items": [ {"id": 1}, {}, {"id": 3, "large": true}, 4 ] , "next": [5]}, "z": 6} "#;
    for bytes in encodings(text) {
        assert_eq!(envelope::<Item>(999, bytes), Ok(json!({"é": "😀", "data": {"items": [], "next": [5]}, "z": 6})));
    }
}

#[test]
fn a_reply_with_no_array_is_all_envelope() {
    for text in [
        r#"{}"#,
        r#"{"error": {"message": "no"}}"#,
        r#"{"data": {}, "error": "no"}"#,
        r#"{"data": null, "errors": [{"message": "no"}]}"#,
        r#"{"data": {"items": {"a": [1]}, "b": 2}, "c": 3}"#,
        r#"{"data": {"items": "none"}, "c": 3}"#,
        r#"{"data": {"items": [1]}, "data": 2, "c": 3}"#,
    ] {
        assert_eq!(envelope::<Item>(999, text), Ok(serde_json::from_str(text).unwrap()));
        assert_eq!(envelope::<Row>(999, text), Ok(serde_json::from_str(text).unwrap()));
    }
}

#[test]
fn all_that_is_left_is_validated() {
    for (text, kind) in [
        (&br#"{"data": {"items": [{"id": 1}, {"id": 2}, {"id": tru}]}}"#[..], Syntax),
        (br#"{"data": {"items": [{"id": 1}, {"id": "a long one", }]}}"#, Syntax),
        (br#"{"data": {"items": [{"id": 1}]}"#, Syntax),
        (br#"{"data": {"items": []}} {}"#, Syntax),
        (br#"{"data": 1, "error": oops}"#, Syntax),
        (br#"{"error": "no"} <html>"#, Syntax),
        (b"{\"data\": {\"items\": [1, 2, \"\xff\"]}}", Encoding),
        (b"\xff\xfe\0\0{\0\0\0}\0\0\0", Encoding),
        (b"", Syntax),
        (b"[1, 2", Syntax),
        (br#"[{"data": {"items": []}}]"#, WrongType),
        (b"7", WrongType),
    ] {
        assert_eq!(envelope::<Item>(999, text), Err(kind), "{}", text.escape_ascii());
    }
}

#[test]
fn malformed_text_after_a_failed_path_is_explained_as_in_a_document() {
    let (text, values) = (br#"1"a""#, selection!("$->values"));
    for size in [1, 9] {
        let error = values.apply_array(trickle(text, size)).envelope::<Value>().unwrap_err();
        assert_eq!(error, Value::from_json(text).unwrap_err());
    }
}

#[test]
fn a_failed_read_spoils_the_envelope() {
    for taken in [0, 9] {
        let mut items = Item::from_array(Trickle { fails: true, ..trickle(br#"{"data": {"items": []}}"#, 4) });
        items.by_ref().take(taken).for_each(drop);
        assert_eq!(items.envelope::<Value>().unwrap_err().kind(), Io);
    }
}

#[test]
fn only_the_framing_of_arrays_has_an_envelope() {
    for framing in [Framing::Lines, Framing::Documents, Framing::Events] {
        let mut feed = Feed::<Item>::new(framing);
        feed.push("{} oops ").for_each(drop);
        assert_eq!(feed.finish().envelope::<Value>().unwrap_err().kind(), WrongType);
    }
    assert_eq!(Item::from_lines(std::io::repeat(b'\n')).envelope::<Value>().unwrap_err().kind(), WrongType);
}

#[test]
fn the_limit_is_on_the_object_with_the_array_empty() {
    let kept = r#"{ "data": {"items": []}, "é": 1 }"#;
    let text = format!("\n {}\n", kept.replace("[]", r#"[ {"id": 1}, {"id": 2} ]"#));
    assert!(envelope::<Item>(kept.len(), &text).is_ok());
    assert_eq!(envelope::<Item>(kept.len() - 1, &text), Err(TooLarge));

    for (extra, expected) in [(0, None), (1, Some(TooLarge))] {
        let pad = "x".repeat((64 << 10) + extra - r#"{"a":"","data":{"items":[]}}"#.len());
        let text = format!(r#"{{"a":"{pad}","data":{{"items":[{{"id":1}}]}}}}"#);
        let mut items = Item::from_array(text.as_bytes());
        assert_eq!(items.by_ref().map(Result::unwrap).count(), 1);
        assert_eq!(items.envelope::<Value>().err().map(|error| error.kind()), expected);
    }
}

#[test]
fn an_envelope_sees_the_variables_and_its_errors_have_no_line() {
    selection!(#[derive(Debug)] struct Page = "page: data.page->add($by)", types(page: u8));
    let (text, vars, items) =
        (&br#"{"data": {"items": [1], "page": 2}}"#[..], json!({"by": 1}), selection!("$.data.items"));
    assert_eq!(Item::from_array(text).with_vars(&vars).envelope::<Page>().unwrap().page, 3);
    assert_eq!(items.with_vars(&vars).apply_array(text).envelope::<Page>().unwrap().page, 3);
    let mut feed = items.feed(Framing::Array).with_vars(vars.clone());
    feed.push(text);
    assert_eq!(feed.finish().envelope::<Page>().unwrap().page, 3);
    assert_eq!(items.apply_array(text).max_envelope_bytes(9).envelope::<Value>().unwrap_err().kind(), TooLarge);

    let error = Item::from_array(&b"{\n\"data\": {}}"[..]).with_vars(&vars).envelope::<Page>().unwrap_err();
    assert_eq!((error.kind(), &*error.pointer(), error.line()), (Missing, "/data/page", None));
}
