//! The stream engine: the same items however the input is cut, and the same verdict as the reader and serde_json.
#![no_main]

use json_selection::{Error, ErrorKind, Framing, Output, Selection, selection};
use serde_json::Value;

static WHOLE: Selection = selection!("$");
static INSIDE: Selection = selection!("$.a.b");
static PART: Selection = selection!("$.a { b c { a } }");

type Items = Vec<Result<Output, Error>>;

/// Pushes chunks whose sizes, and how many records are taken after each, follow from `seed`.
fn fed(selection: Selection, framing: Framing, limit: usize, mut bytes: &[u8], mut seed: u8) -> Items {
    let (mut feed, mut items) = (selection.feed(framing).max_record_bytes(limit), Vec::new());
    let longest = 1 + usize::from(seed / 4);
    while !bytes.is_empty() {
        seed = seed.wrapping_mul(13).wrapping_add(7);
        let (chunk, rest) = bytes.split_at(bytes.len().min(1 + usize::from(seed) % longest));
        items.extend(feed.push(chunk).take(usize::from(seed % 5)));
        bytes = rest;
    }
    items.extend(feed.finish());
    items
}

fn values(items: Items) -> Option<Vec<Option<Value>>> {
    items.into_iter().map(|item| item.ok().map(|output| output.value)).collect()
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [choice, seed, bytes @ ..] = input else { return };
    let (selection, framing) = match choice % 5 {
        0 => (WHOLE, Framing::Lines),
        1 => (WHOLE, Framing::Documents),
        2 => (WHOLE, Framing::Array),
        3 => (INSIDE, Framing::Array),
        _ => (PART, Framing::Array),
    };
    let limit = if *choice < 128 { usize::MAX } else { usize::from(choice - 128) / 2 };
    let read = match framing {
        Framing::Lines => selection.apply_lines(bytes),
        Framing::Array => selection.apply_array(bytes),
        _ => selection.apply_documents(bytes),
    };
    let items: Items = read.max_record_bytes(limit).collect();
    assert_eq!(fed(selection, framing, limit, bytes, *seed), items, "chunks change the result");

    let fault = items.iter().filter_map(|item| item.as_ref().err()).next_back().map(Error::kind);
    let document = WHOLE.apply_json(bytes);
    if framing == Framing::Array {
        assert!(document.is_ok() || fault.is_some_and(|kind| kind != ErrorKind::TooLarge), "it took what is not JSON");
        // A bare `true` is refused as bad syntax.
        let is_container =
            document.as_ref().is_ok_and(|output| matches!(output.value, Some(Value::Array(_) | Value::Object(_))));
        assert!(!is_container || !matches!(fault, Some(ErrorKind::Syntax | ErrorKind::Encoding | ErrorKind::TooDeep)));
    }

    // serde_json knows no byte-order marks.
    let Some(text) =
        std::str::from_utf8(bytes).ok().filter(|text| limit == usize::MAX && !text.starts_with('\u{feff}'))
    else {
        return;
    };
    let expected = match (choice % 5, serde_json::from_str::<Value>(text)) {
        (0, _) => {
            let lines = text.split('\n').filter(|line| !line.trim_matches([' ', '\t', '\r']).is_empty());
            assert_eq!(lines.clone().count(), items.len());
            for (line, item) in lines.zip(items).filter(|(line, _)| !line.starts_with('\u{feff}')) {
                let value = |output: Output| output.value;
                assert_eq!(item.ok().map(value), WHOLE.apply_json(line).ok().map(value));
            }
            return;
        }
        (1, _) => serde_json::Deserializer::from_str(text).into_iter().collect::<Result<Vec<Value>, _>>().ok(),
        (2, Ok(Value::Array(elements))) => Some(elements),
        // A key that comes twice is an error here, and not to serde_json.
        (3, Ok(value)) if value.is_object() && fault.is_none() => Some(value["a"]["b"].as_array().unwrap().clone()),
        _ => None,
    };
    if let Some(expected) = expected {
        assert_eq!(values(items), Some(expected.into_iter().map(Some).collect()));
    }
});
