use fastrand::Rng;
use json_selection::{Error, ErrorKind, Select, json_path, json_select, selection};
use serde_json::{Value, json};

use crate::support::{apply, assert_has, parse, random_value};

selection!(#[derive(Debug)] struct Row = "id name", types(id: u8, name: String));

pub fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(bytes).collect()
}

/// The one error that every macro gives for `text`, whether it selects the fault or skips it.
#[track_caller]
fn refusal(text: &[u8]) -> Error {
    let error = selection!("$").apply_json(text).unwrap_err();
    let others = [
        selection!("other?").write_json(text, &mut Vec::new()).unwrap_err(),
        Row::from_json(text).unwrap_err(),
        json_path!("$.other?").select_json(text).unwrap_err(),
        json_select!(".other").select_json(text).unwrap_err(),
    ];
    others.iter().for_each(|other| assert_eq!(other, &error));
    error
}

#[test]
fn files_as_people_have_them_give_the_clean_result() {
    let clean = r#"{"id": 1, "name": "é😀"}"#;
    let variants = [
        format!("\u{feff}{clean}").into_bytes(),
        utf16(clean, u16::to_le_bytes),
        utf16(clean, u16::to_be_bytes),
        "\r\n{\r\n\t\"id\" : 1 ,\r\n\t\"name\":\"é😀\"\r\n}\r\n".into(),
        r#"{"\u0069d": 1, "name": "\u00e9\ud83d\ude00"}"#.into(),
        r#"{"id": {"x": 9}, "name": 0, "name": "é😀", "id": 1}"#.into(),
    ];
    for text in variants {
        assert_eq!(selection!("id name").apply_json(&text).unwrap().into_result().unwrap(), parse(clean));
        assert_eq!(selection!("*").apply_json(&text).unwrap().into_result().unwrap(), parse(clean));
        assert_eq!(Row::from_json(&text).unwrap().name, "é😀");
        assert_eq!(json_path!("$.id").select_json(&text).unwrap(), [1]);
        assert_eq!(json_select!(".id").select_json(&text).unwrap(), [1]);
    }
}

#[test]
fn a_repeated_key_replaces_and_does_not_merge() {
    let output = selection!("a { x? y? }").apply_json(r#"{"a": {"x": 1}, "a": {"y": 2}}"#).unwrap();
    assert_eq!(output.value, Some(json!({"a": {"y": 2}})));
}

#[test]
fn each_cause_is_named_with_its_position() {
    let cases: [(&[u8], &str, u64, u64); 17] = [
        (b"{\n\"name\": \"caf\xe9\"}", "legacy code page", 2, 13),
        (b"{\"id\": 1 // one\n}", "comment", 1, 10),
        (b"/* c */ {}", "comment", 1, 1),
        (b"{\"id\": 1,\n}", "trailing comma", 1, 9),
        (b"{\"id\": [1,]}", "trailing comma", 1, 10),
        (b"{\"id\": NaN}", "NaN", 1, 8),
        (b"{\"id\": -Infinity}", "Infinity", 1, 9),
        (b"```json\n{}\n```", "code fence", 1, 1),
        (b"", "empty", 1, 1),
        (b"<!DOCTYPE html><html>", "HTML", 1, 1),
        (b"{\"id\": 1}\n{\"id\": 2}\n", "JSON Lines", 2, 1),
        (b"{'id': 1}", "double quotes", 1, 2),
        (b"{\"id\": 01}", "leading zero", 1, 9),
        (b"{\"\xc3\xa9\": \"\\q\"}", "escape", 1, 8),
        (b"{\"id\": \"a\tb\"}", "control character", 1, 10),
        (b"{\0\"\0", "UTF-16", 1, 1),
        (b"{\"id\": [1", "cut off", 1, 10),
    ];
    for (text, cause, line, column) in cases {
        let error = refusal(text);
        assert_has(&error, cause);
        assert_eq!((error.line(), error.column()), (Some(line), Some(column)), "{error}");
        assert_has(&error, &format!("line {line}, column {column}"));
    }
}

#[test]
fn what_cannot_be_decoded_is_an_error_only_where_it_is_used() {
    let text = r#"{"ok": 1, "half": "\ud800", "\udc00": 0, "huge": 1e999}"#;
    assert_eq!(selection!("ok").apply_json(text).unwrap().into_result().unwrap(), json!({"ok": 1}));
    let output = selection!("ok half n: huge->add(1)").apply_json(text).unwrap();
    assert_eq!(output.value, Some(json!({"ok": 1})));
    assert_eq!(output.errors.iter().map(Error::kind).collect::<Vec<_>>(), [ErrorKind::InvalidValue; 2]);
}

#[test]
fn strings_and_keys_are_written_as_text() {
    let nasty: String = ('\0'..='\u{a0}').chain(['\u{2028}', '😀']).collect();
    let input = json!({&nasty: nasty});
    assert_eq!(apply(selection!("*"), &input).value, Some(input));
    assert_eq!(apply(selection!(r#"'"\\\n': 1"#), &json!({})).value, Some(json!({"\"\\\n": 1})));
}

#[test]
fn floats_are_correctly_rounded() {
    let rng = &mut Rng::with_seed(1);
    let edges = [
        "2.2250738585072011e-308",
        "4.9e-324",
        "1.7976931348623157e308",
        "9007199254740993.0",
        "1e23",
        "-0.0",
        "1e-999",
    ];
    let random = (0..50_000).map(|_| {
        let digits: String = (0..rng.usize(1..22)).map(|_| rng.digit(10)).collect();
        match rng.u8(..3) {
            0 => format!("{}.{digits}", rng.i16(..)),
            1 => format!("{}.{digits}e{}", rng.u8(..10), rng.i16(-330..300)),
            _ => format!("{}.5", rng.u64(1 << 52..1 << 53)),
        }
    });
    for text in random.chain(edges.map(String::from)) {
        assert_eq!(f64::from_json(&text).unwrap().to_bits(), text.parse::<f64>().unwrap().to_bits(), "{text}");
    }
}

#[test]
fn a_document_that_is_cut_short_is_an_error() {
    let rng = &mut Rng::with_seed(2);
    for round in 0..60 {
        let document = json!([random_value(rng, 3), {"id": random_value(rng, 2)}]);
        let document = if round % 2 == 0 { &document } else { &document[1] };
        let text = if round % 3 == 0 { format!("{document:#}") } else { document.to_string() };
        for len in 0..text.len() {
            let cut = &text.as_bytes()[..len];
            assert!(matches!(refusal(cut).kind(), ErrorKind::Syntax | ErrorKind::Encoding));
            assert!(selection!("$").apply_array(cut).last().unwrap().is_err());
        }
    }
}

#[test]
fn mutated_text_is_accepted_exactly_when_serde_json_accepts_it() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..20_000 {
        let document = random_value(rng, 3);
        let mut text = if rng.bool() { format!("{document:#}") } else { document.to_string() }.into_bytes();
        let (at, bytes) = (rng.usize(..text.len()), b"{}[],:\"\\ \n\t\r\x0b\x00019.-+tfn/\x7f\xff");
        match (rng.u8(..3), bytes[rng.usize(..bytes.len())]) {
            (0, byte) => text[at] = byte,
            (1, byte) => text.insert(at, byte),
            _ => drop(text.remove(at)),
        }
        match serde_json::from_slice::<Value>(&text) {
            Ok(expected) => {
                assert_eq!(selection!("$").apply_json(&text).unwrap().value.as_ref(), Some(&expected));
                assert!(selection!("$(1)").apply_json(&text).is_ok());
            }
            Err(error) if error.to_string().contains("out of range") => {}
            Err(_) => drop(refusal(&text)),
        }
    }
}

/// Records of a few forms in one layout, so many that the reader remembers them.
fn repeated_records(rng: &mut Rng) -> Vec<String> {
    let indent = format!(",\n{:40}", "");
    let (comma, colon) = [(",", ":"), (", ", ": "), (",\r\n\t", " : "), (&indent, ": ")][rng.usize(..4)];
    let forms: Vec<Value> =
        (0..rng.usize(1..200)).map(|_| json!({"a": random_value(rng, 2), "d": random_value(rng, 3)})).collect();
    let record = |index: usize| {
        let form = &forms[if rng.u8(..8) == 0 { rng.usize(..forms.len()) } else { index / 10 % forms.len() }];
        form.to_string().replace(',', comma).replace(':', colon)
    };
    (0..300).map(record).collect()
}

#[test]
fn a_record_that_differs_from_those_before_it_is_read_as_it_is_alone() {
    let rng = &mut Rng::with_seed(4);
    let selections = [selection!("$(1)"), selection!("x: a.b y: d { a? c { d? } } z: d->first"), selection!("d { * }")];
    for _ in 0..40 {
        let mut records = repeated_records(rng);
        let sound = records.pop().unwrap();
        let (before, lines) =
            (records.join(","), records.iter().map(|record| record.clone() + "\n").collect::<String>());
        for round in 0..9 {
            let mut last = sound.clone().into_bytes();
            let (at, bytes) = (rng.usize(1..last.len() - 1), b"{}[],:\"\\ \t\0abd1");
            match (rng.u8(..3), bytes[rng.usize(..bytes.len())]) {
                (0, byte) => last[at] = byte,
                (1, byte) => last.insert(at, byte),
                _ => drop(last.remove(at)),
            }
            let selection = selections[round % 3];
            let text = [b"[", before.as_bytes(), b",", &last, b"]"].concat();
            let expected = serde_json::from_slice::<Value>(&text).ok().map(|value| selection.apply(&value).value);
            assert_eq!(selection.apply_json(&text).ok().map(|output| output.value), expected);
            if let Ok(alone) = selection.apply_json(&last) {
                let streamed = selection.apply_documents(&[lines.as_bytes(), &last].concat()[..]).last();
                assert_eq!(streamed.unwrap().unwrap().value, alone.value);
            }
        }
    }
}

#[test]
fn objects_that_lack_most_of_their_keys_read_alike() {
    selection!(#[derive(Debug, PartialEq)] struct Sparse = "a b c d e f g h", types(
        a: Option<u8>, b: Option<u8>, c: Option<u8>, d: Option<u8>, e: Option<u8>, f: Option<u8>, g: Option<u8>, h: Option<u8>,
    ));
    let records = r#"{},{},{},{"h":1,"\udc00":0,"x":[],"\u0068":2},"#.repeat(500);
    let read = Vec::<Sparse>::from_json(&format!("[{records}{{}}]")).unwrap();
    assert!(
        read.iter().enumerate().all(|(index, sparse)| sparse.h == (index % 4 == 3).then_some(2) && sparse.a.is_none())
    );
    assert_eq!(Vec::<Sparse>::from_json(&format!(r#"[{records}{{"b":-1}}]"#)).unwrap_err().pointer(), "/2000/b");
}

#[test]
fn a_string_and_its_bytes_read_alike() {
    let text = "\u{feff}{\"id\": 1, \"name\": \"é\"}";
    let owned = text.to_owned();
    for row in [Row::from_json(text), Row::from_json(&text), Row::from_json(&owned), Row::from_json(text.as_bytes())] {
        assert_eq!(row.unwrap().name, "é");
    }
    assert_eq!(Row::from_json(&b"\"\xff\"".to_vec()).unwrap_err().kind(), ErrorKind::Encoding);
}

#[test]
fn records_may_take_more_forms_than_the_reader_remembers() {
    // Each form comes often enough to be learnt, and there is text enough for the reader to start afresh many times.
    let record = |index: usize| {
        let (form, pad) = (index / 8 % 300, "x".repeat(1000));
        format!(r#"{{"k{form}":"{pad}","a":{{"i{form}":0,"b":{index}}},"l{form}":[{{"m{form}":1}}],"c":{form}}}"#)
    };
    let records: Vec<String> = (0..6000).map(record).collect();
    let expected: Vec<Value> = (0..6000).map(|index| json!({"b": index, "c": index / 8 % 300})).collect();
    let selection = selection!("b: a.b c");
    let whole = selection.apply_json(format!("[{}]", records.join(","))).unwrap();
    assert_eq!(whole.into_result().unwrap().as_array(), Some(&expected));
    let value = |output: Result<json_selection::Output, Error>| output.unwrap().into_result().unwrap();
    assert!(selection.apply_lines(records.join("\n").as_bytes()).map(value).eq(expected.clone()));
    assert!(records.iter().map(|record| value(selection.apply_json(record))).eq(expected));
}
