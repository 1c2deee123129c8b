//! The stream engine: the same items however the input is cut, and the same verdict as the reader and serde_json.
#![no_main]

use json_selection::{Error, ErrorKind, Framing, Output, Selection, selection};
use serde_json::{Value, json};

static WHOLE: Selection = selection!("$");
static INSIDE: Selection = selection!("$.a.b");
static PART: Selection = selection!("$.a { b c { a } }");
static MAYBE: Selection = selection!("$.a?.b?");
static ENTRIES: Selection = selection!("$.a?->entries");
static VALUES: Selection = selection!("$->values { a }");
static EVENT: Selection = selection!("$([$event.type, $event.id, $])");

type Items = Vec<Result<Output, Error>>;

/// Pushes chunks whose sizes, and how many records are taken after each, follow from `seed`.
fn fed(
    selection: Selection,
    framing: Framing,
    limit: usize,
    mut bytes: &[u8],
    mut seed: u8,
) -> (Items, Result<Value, Error>) {
    let (mut feed, mut items) = (selection.feed(framing).max_record_bytes(limit), Vec::new());
    let longest = 1 + usize::from(seed / 4);
    while !bytes.is_empty() {
        seed = seed.wrapping_mul(13).wrapping_add(7);
        let (chunk, rest) = bytes.split_at(bytes.len().min(1 + usize::from(seed) % longest));
        items.extend(feed.push(chunk).take(usize::from(seed % 5)));
        bytes = rest;
    }
    let mut rest = feed.finish();
    items.extend(&mut rest);
    (items, rest.envelope())
}

fn values(items: Items) -> Option<Vec<Option<Value>>> {
    items.into_iter().map(|item| item.ok().map(|output| output.value)).collect()
}

/// The name, the id and the data of each event that has a record, by the format's definition.
fn events(text: &str) -> Vec<(&str, &str, String)> {
    let (mut all, mut name, mut id, mut data) = (Vec::new(), "", "", String::new());
    for line in text.split("\r\n").flat_map(|part| part.split(['\r', '\n'])).chain([""]) {
        let (field, value) = line.split_once(':').unwrap_or((line, ""));
        let value = value.strip_prefix(' ').unwrap_or(value);
        match field {
            "data" => data.extend([value, "\n"]),
            "event" => name = value,
            "id" if !value.contains('\0') => id = value,
            _ if line.is_empty() => {
                all.push((if name.is_empty() { "message" } else { name }, id, std::mem::take(&mut data)));
                name = "";
            }
            _ => {}
        }
    }
    all.retain(|(_, _, data)| !matches!(data.trim_ascii(), "" | "[DONE]"));
    all
}

/// Whether `envelope` is `document`, but for at most one array or object, which is empty.
fn is_envelope(envelope: &Value, document: &Value) -> bool {
    match (envelope, document) {
        (Value::Array(ours), Value::Array(_)) if ours.is_empty() => true,
        (Value::Object(ours), Value::Object(all)) => {
            let mut changed = ours.iter().filter(|(key, value)| all.get(*key) != Some(value));
            let is_sound = changed.next().is_none_or(|(key, value)| is_envelope(value, &all[key]));
            ours.is_empty() || (ours.len() == all.len() && is_sound && changed.next().is_none())
        }
        _ => false,
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [choice, seed, bytes @ ..] = input else { return };
    let (selection, framing) = match choice % 9 {
        0 => (WHOLE, Framing::Lines),
        1 => (WHOLE, Framing::Documents),
        2 => (WHOLE, Framing::Array),
        3 => (INSIDE, Framing::Array),
        4 => (PART, Framing::Array),
        5 => (MAYBE, Framing::Array),
        6 => (ENTRIES, Framing::Array),
        7 => (VALUES, Framing::Array),
        _ => (EVENT, Framing::Events),
    };
    let limit = if *choice < 128 { usize::MAX } else { usize::from(choice - 128) / 2 };
    let read = || match framing {
        Framing::Lines => selection.apply_lines(bytes),
        Framing::Array => selection.apply_array(bytes),
        Framing::Events => selection.apply_events(bytes),
        _ => selection.apply_documents(bytes),
    };
    let mut outputs = read().max_record_bytes(limit);
    let (items, envelope): (Items, _) = (outputs.by_ref().collect(), outputs.envelope::<Value>());
    let (pushed, pushed_envelope) = fed(selection, framing, limit, bytes, *seed);
    assert_eq!((&pushed, &pushed_envelope), (&items, &envelope), "chunks change the result");
    assert!(framing == Framing::Array || envelope.is_err());

    let fault = items.iter().filter_map(|item| item.as_ref().err()).next_back().map(Error::kind);
    let document = WHOLE.apply_json(bytes);
    if framing == Framing::Array {
        let early = read().envelope::<Value>();
        assert_eq!(early.as_ref().map_err(Error::kind), envelope.as_ref().map_err(Error::kind), "skipping changes it");
        assert!(document.is_ok() || fault.is_some_and(|kind| kind != ErrorKind::TooLarge), "it took what is not JSON");
        // A bare `true` is refused as bad syntax.
        let is_container =
            document.as_ref().is_ok_and(|output| matches!(output.value, Some(Value::Array(_) | Value::Object(_))));
        assert!(!is_container || !matches!(fault, Some(ErrorKind::Syntax | ErrorKind::Encoding | ErrorKind::TooDeep)));
        match document.and_then(Output::into_result) {
            Ok(value @ Value::Object(_)) => assert!(is_envelope(&envelope.unwrap(), &value)),
            Err(error) if error.kind() == ErrorKind::InvalidValue => {}
            _ => assert!(envelope.is_err()),
        }
    }

    // serde_json knows no byte-order marks.
    let Some(text) =
        std::str::from_utf8(bytes).ok().filter(|text| limit == usize::MAX && !text.starts_with('\u{feff}'))
    else {
        return;
    };
    let expected = match (choice % 9, serde_json::from_str::<Value>(text)) {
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
        // A key of the path that comes twice is an error here, and not to serde_json.
        (3..=5, Ok(value)) if value.is_object() && fault.is_none() => {
            Some(selection.apply(&value).value.map_or(Vec::new(), |all| all.as_array().unwrap().clone()))
        }
        (6, Ok(value)) if value.is_object() && fault.is_none() => {
            let entries = items.into_iter().map(|item| item.unwrap().value.unwrap());
            let members = entries.map(|entry| (entry["key"].as_str().unwrap().to_owned(), entry["value"].clone()));
            let members = Value::Object(members.collect());
            return assert!(members == value["a"] || (members == json!({}) && value["a"].is_null()));
        }
        (8, _) => {
            let events = events(text);
            if events.is_empty() {
                return assert!(matches!(items[..], [] | [Err(_)]));
            }
            assert_eq!(events.len(), items.len());
            for ((name, id, data), item) in events.into_iter().zip(items) {
                let data = WHOLE.apply_json(format!(" {data}")).and_then(Output::into_result);
                assert_eq!(item.and_then(Output::into_result).ok(), data.ok().map(|data| json!([name, id, data])));
            }
            return;
        }
        _ => None,
    };
    if let Some(expected) = expected {
        assert_eq!(values(items), Some(expected.into_iter().map(Some).collect()));
    }
});
