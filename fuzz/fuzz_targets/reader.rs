//! The reader against serde_json: the same verdict on any bytes, and the same answers from text as from a value.
#![no_main]

use json_selection::{Error, ErrorKind, Select, Selection, json_path, json_select, selection};
use serde::de::IgnoredAny;
use serde_json::Value;

static SELECTIONS: [Selection; 5] = [
    selection!("$"),
    selection!("a? b: b.c.a n: c->size d: d->jsonParse"),
    selection!("a { b } * { c }"),
    selection!("$(1)"),
    selection!("a? b? c { a? b? c? d? e? f? g? h? } d? e? f? g? h?"),
];

#[derive(Select)]
struct Row {
    a: Option<String>,
    b: Result<u8, Error>,
    #[select("c.a")]
    inner: Option<Value>,
}

#[derive(Select, Debug, PartialEq)]
#[select("$.a")]
struct Inside {
    b: Value,
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    match input {
        [b'R', seed, rest @ ..] => check(&repeated(*seed, rest)),
        _ => check(input),
    }
});

/// An array that is long enough for the reader to remember its layout. `input` is records, then a zero, then changes
/// of three bytes each, which are made to late copies of those records.
fn repeated(seed: u8, input: &[u8]) -> Vec<u8> {
    let (records, changes) = input.split_at(input.iter().position(|&byte| byte == 0).unwrap_or(input.len()));
    let (records, mut text) = (&records[..records.len().min(200)], b"[".to_vec());
    for copy in 0..(4200 / (records.len() + 1)).max(64) {
        // Numbered keys make more forms than the reader has room for.
        let number = b'0' + (copy / 2 * usize::from(seed & 1) % 43) as u8;
        text.extend(records.iter().map(|&byte| if byte == b'#' { number } else { byte }));
        text.push(b',');
    }
    text.pop();
    text.push(b']');
    for &[how, back, byte] in changes.get(1..).unwrap_or_default().as_chunks().0.iter().take(4) {
        let at = text.len() - 1 - (usize::from(how / 32) << 8 | usize::from(back));
        match how % 3 {
            0 => text[at] = byte,
            1 => text.insert(at, byte),
            _ => drop(text.remove(at)),
        }
    }
    text
}

fn check(bytes: &[u8]) {
    let outputs = SELECTIONS.map(|selection| selection.apply_json(bytes));
    assert!(
        outputs.iter().all(|output| output.as_ref().err() == outputs[0].as_ref().err()),
        "keeping and skipping differ"
    );
    let lines = SELECTIONS[0].apply_lines(bytes).count();
    let elements: Result<Vec<Value>, _> = Value::from_array(bytes).collect();

    // serde_json knows no byte-order marks, and checks UTF-8 only in what it keeps.
    if bytes.starts_with(&[0xff, 0xfe]) || bytes.starts_with(&[0xfe, 0xff]) {
        return;
    }
    let text = std::str::from_utf8(bytes).map(|text| text.strip_prefix('\u{feff}').unwrap_or(text));
    if let Ok(string) = std::str::from_utf8(bytes) {
        assert_eq!(SELECTIONS[1].apply_json(string), outputs[1], "a string and its bytes differ");
    }
    let is_json = text.is_ok_and(|text| serde_json::from_str::<IgnoredAny>(text).is_ok());
    match &outputs[0] {
        Err(error) => assert!(!is_json || error.kind() == ErrorKind::TooDeep, "{error}"),
        Ok(_) => assert!(is_json && lines > 0),
    }
    assert!(is_json || elements.is_err(), "a stream took what is not JSON");
    // A `Vec` is filled in batches.
    let (rows, inside) = (Vec::<Row>::from_json(bytes), Vec::<Inside>::from_json(bytes));
    if let Err(error) = &outputs[0] {
        assert_eq!([rows.as_ref().err(), inside.as_ref().err()], [Some(error); 2]);
    }

    let Ok(Ok(value)) = text.map(serde_json::from_str::<Value>) else { return };
    assert_eq!(elements.ok().as_ref(), value.as_array());
    for (selection, from_text) in SELECTIONS.iter().zip(outputs) {
        let (from_text, from_value) = (from_text.unwrap(), selection.apply(&value));
        assert_eq!((&from_text.value, from_text.errors.is_empty()), (&from_value.value, from_value.errors.is_empty()));
    }
    let mut written = Vec::new();
    assert!(SELECTIONS[0].write_json(bytes, &mut written).unwrap().is_empty());
    assert_eq!(serde_json::from_slice::<Value>(&written).unwrap(), value);

    // A message may quote a number as the text spells it.
    let place = |error: Error| (error.kind(), error.pointer());
    let fields = |rows: Vec<Row>| Vec::from_iter(rows.into_iter().map(|row| (row.a, row.b.map_err(place), row.inner)));
    assert_eq!(rows.map(fields).map_err(place), Vec::<Row>::from_value(&value).map(fields).map_err(place));
    assert_eq!(inside.map_err(place), Vec::<Inside>::from_value(&value).map_err(place));

    let path = json_path!("$[:2].a?");
    let from_value = path.select(&value).map(|found| found.into_iter().cloned().collect());
    assert_eq!(path.select_json(bytes).map_err(place), from_value.map_err(place));
    let selector = json_select!(":has(.a) ~ *");
    assert_eq!(selector.select_json(bytes).unwrap().len(), selector.select(&value).len());
}
