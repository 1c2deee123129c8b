//! The reader against serde_json: the same verdict on any bytes, and the same answers from text as from a value.
#![no_main]

use json_selection::{Error, ErrorKind, Select, Selection, json_path, json_select, selection};
use serde::de::IgnoredAny;
use serde_json::Value;

static SELECTIONS: [Selection; 4] = [
    selection!("$"),
    selection!("a? b: b.c.a n: c->size d: d->jsonParse"),
    selection!("a { b } * { c }"),
    selection!("$(1)"),
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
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
    let is_json = text.is_ok_and(|text| serde_json::from_str::<IgnoredAny>(text).is_ok());
    match &outputs[0] {
        Err(error) => assert!(!is_json || error.kind() == ErrorKind::TooDeep, "{error}"),
        Ok(_) => assert!(is_json && lines > 0),
    }
    assert!(is_json || elements.is_err(), "a stream took what is not JSON");

    let Ok(Ok(value)) = text.map(serde_json::from_str::<Value>) else { return };
    assert_eq!(elements.ok().as_ref(), value.as_array());
    for (selection, from_text) in SELECTIONS.iter().zip(outputs) {
        let (from_text, from_value) = (from_text.unwrap(), selection.apply(&value));
        assert_eq!((&from_text.value, from_text.errors.is_empty()), (&from_value.value, from_value.errors.is_empty()));
    }
    let mut written = Vec::new();
    assert!(SELECTIONS[0].write_json(bytes, &mut written).unwrap().is_empty());
    assert_eq!(serde_json::from_slice::<Value>(&written).unwrap(), value);

    let path = json_path!("$[:2].a?");
    // A message may quote a number as the text spells it.
    let place = |error: Error| (error.kind(), error.pointer());
    let from_value = path.select(&value).map(|found| found.into_iter().cloned().collect());
    assert_eq!(path.select_json(bytes).map_err(place), from_value.map_err(place));
    let selector = json_select!(":has(.a) ~ *");
    assert_eq!(selector.select_json(bytes).unwrap().len(), selector.select(&value).len());
});
