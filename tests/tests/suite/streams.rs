mod envelopes;
mod events;
mod paths;

use std::fmt::Debug;
use std::io::{self, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use json_selection::{Error, ErrorKind, Feed, Framing, Select, selection};
use serde_json::json;

use crate::support::assert_has;
use crate::text::utf16;

selection!(#[derive(Debug, PartialEq)] struct Row = "id", types(id: u32));

/// Gives at most `size` bytes a read, is interrupted before each, and perhaps fails at the end.
struct Trickle<'b> {
    bytes: &'b [u8],
    size: usize,
    interrupts: bool,
    fails: bool,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.interrupts = !self.interrupts;
        match () {
            () if self.interrupts => Err(io::ErrorKind::Interrupted.into()),
            () if self.fails && self.bytes.is_empty() => Err(io::Error::other("the cable broke")),
            () => (&mut self.bytes).take(self.size as u64).read(buffer),
        }
    }
}

fn trickle(bytes: &[u8], size: usize) -> Trickle<'_> {
    Trickle { bytes, size, interrupts: false, fails: false }
}

fn ids(rows: impl Iterator<Item = Result<Row, Error>>) -> Vec<Result<u32, ErrorKind>> {
    rows.map(|row| row.map(|row| row.id).map_err(|error| error.kind())).collect()
}

/// The records of `text`, which must be the same for chunks of each size.
#[track_caller]
fn fed<T: for<'a> Select<'a> + Debug + PartialEq>(
    framing: Framing,
    limit: usize,
    text: impl AsRef<[u8]>,
) -> Vec<Result<T, Error>> {
    let [whole, cut @ ..] = [usize::MAX, 1, 2, 3, 7, 50].map(|size| {
        let (mut feed, mut all) = (Feed::new(framing).max_record_bytes(limit), Vec::new());
        text.as_ref().chunks(size).for_each(|chunk| all.extend(feed.push(chunk)));
        all.extend(feed.finish());
        all
    });
    cut.iter().for_each(|cut| assert_eq!(*cut, whole, "{}", text.as_ref().escape_ascii()));
    whole
}

fn encodings(text: &str) -> [Vec<u8>; 4] {
    [text.into(), format!("\u{feff}{text}").into(), utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]
}

#[test]
fn any_encoding_and_any_size_of_read() {
    let lines = "{\"id\": 1, \"s\": \"😀\\n\"}\r\n\r\n  \n{\"id\": 2}\n{\"id\": 3}";
    let array = " [ {\"id\": 1, \"s\": \"😀],\\\"\\\\\"} ,\r\n{\"id\": 2, \"n\": [[{}]]},{\"id\": 3}]\n";
    for size in [1, 2, 3, 7, 1 << 20] {
        for bytes in encodings(lines) {
            assert_eq!(ids(Row::from_lines(trickle(&bytes, size))), [Ok(1), Ok(2), Ok(3)]);
        }
        for bytes in encodings(array) {
            assert_eq!(ids(Row::from_array(trickle(&bytes, size))), [Ok(1), Ok(2), Ok(3)]);
        }
    }
}

#[test]
fn scalars_and_empty_streams() {
    let values: Vec<_> = selection!("$")
        .apply_array(trickle(br#"[1,"a", null ,-2.5]"#, 1))
        .map(|out| out.unwrap().value.unwrap())
        .collect();
    assert_eq!(values, [json!(1), json!("a"), json!(null), json!(-2.5)]);
    assert_eq!(Row::from_array(&b" [ ] "[..]).count() + Row::from_lines(&b"\n"[..]).count(), 0);
    assert_has(Row::from_array(io::empty()).next().unwrap().unwrap_err(), "empty");
}

#[test]
fn a_bad_line_gives_its_number_and_the_next_is_read() {
    let text = b"{\"id\": 1}\n\n{\"id\": oops}\n{\"id\": \"caf\xe9\"}\n{}\n{\"id\": 6}\n";
    let rows: Vec<_> =
        Row::from_lines(&text[..]).map(|row| row.map(|row| row.id).map_err(|error| error.line())).collect();
    assert_eq!(rows, [Ok(1), Err(Some(3)), Err(Some(4)), Err(Some(5)), Ok(6)]);
    let output = selection!("id").apply_lines(&text[..]).nth(3).unwrap().unwrap();
    assert_has(output.errors, "missing key `id` at the top level on line 5");
}

#[test]
fn a_bad_line_is_not_told_to_be_json_lines() {
    let messages: Vec<_> =
        Row::from_lines(&b"2024-01-01 started\n{} {}"[..]).map(|row| row.unwrap_err().to_string()).collect();
    assert_eq!(
        messages,
        ["expected the end of the input, found `-` at line 1, column 5", "found a second document at line 2, column 4"]
    );
}

#[test]
fn an_element_that_does_not_fit_gives_its_index() {
    let rows: Vec<_> = Row::from_array(&br#"[{"id": 1}, {"id": -1}, {"id": 3}]"#[..]).collect();
    assert_eq!(rows[1].as_ref().unwrap_err().pointer(), "/1/id");
    assert_eq!(rows[2].as_ref().unwrap().id, 3);
}

#[test]
fn a_broken_array_is_never_taken_for_the_end() {
    for text in [
        r#"[{"id": 1}"#,
        r#"[{"id": 1},"#,
        r#"[{"id": 1}, {"id""#,
        r#"[{"id": 1},]"#,
        r#"[{"id": 1}] x"#,
        r#"[{"id": 1} {"id": 2}]"#,
    ] {
        assert_eq!(ids(Row::from_array(text.as_bytes())), [Ok(1), Err(ErrorKind::Syntax)], "{text}");
    }
    assert_has(Row::from_array(&br#"{"id": 1}"#[..]).next().unwrap().unwrap_err(), "from_lines");
}

#[test]
fn a_failed_read_is_reported_once() {
    let failing = |bytes| Trickle { fails: true, ..trickle(bytes, 4) };
    assert_eq!(ids(Row::from_lines(failing(b"{\"id\": 1}\n{\"id\": 2}"))), [Ok(1), Err(ErrorKind::Io)]);
    assert_eq!(ids(Row::from_array(failing(b"[{\"id\": 1}, {"))), [Ok(1), Err(ErrorKind::Io)]);
    let error = Row::from_lines(failing(b"")).next().unwrap().unwrap_err();
    assert_eq!(std::error::Error::source(&error).unwrap().to_string(), "the cable broke");
}

#[test]
fn a_record_over_the_limit_is_skipped() {
    let large = json!({"id": 2, "pad": "x".repeat(200_000)});
    let (lines, array) =
        (format!("{{\"id\":1}}\n{large}\n{{\"id\":3}}"), format!("[{{\"id\":1}},{large},{{\"id\":3}}]"));
    let expected = [Ok(1), Err(ErrorKind::TooLarge), Ok(3)];
    assert_eq!(ids(Row::from_lines(lines.as_bytes()).max_record_bytes(100)), expected);
    assert_eq!(ids(Row::from_array(array.as_bytes()).max_record_bytes(100)), expected);
    assert_eq!(ids(Row::from_lines(lines.as_bytes())), [Ok(1), Ok(2), Ok(3)]);
}

#[test]
fn the_default_limit_is_256_mebibytes() {
    let error = selection!("id").apply_lines(io::repeat(b'1')).next().unwrap().unwrap_err();
    assert_has(error, "larger than 268435456 bytes");
}

#[test]
fn typed_streams_take_variables() {
    selection!(struct Shifted = "id: id->add($by)", types(id: u32));
    let rows = Shifted::from_lines(&b"{\"id\": 1}"[..])
        .with_vars(&json!({"by": 2}))
        .map(|row| row.unwrap().id)
        .collect::<Vec<_>>();
    assert_eq!(rows, [3]);
}

#[test]
fn utf16_with_no_mark_is_named_after_a_line_break_too() {
    for text in ["[{\"id\": 1}]", "\n[{\"id\": 1}]", "\r\n[{\"id\": 1}]", " [{\"id\": 1}]"] {
        for bytes in [utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)] {
            let error = Row::from_array(&bytes[2..]).next().unwrap().unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Encoding, "{text:?}: {error}");
        }
    }
}

#[test]
fn a_stream_moves_past_a_member_or_an_event_that_panics() {
    fn not_two<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<u8, D::Error> {
        serde::Deserialize::deserialize(deserializer).inspect(|&n| assert_ne!(n, 2))
    }
    #[derive(Select)]
    struct Number(#[select(deserialize_with = not_two)] u8);
    #[derive(Select)]
    #[select("$.a->values")]
    struct Member(Number);
    #[derive(Select)]
    #[select("$.a.b")]
    struct Wrapped(Number);

    /// A panic counts as 0.
    fn check<T: for<'a> Select<'a>>(framing: Framing, text: &str, number: fn(T) -> Number) {
        let drain = |records: &mut dyn Iterator<Item = Result<T, Error>>| {
            let mut next = || records.next().map(|record| number(record.unwrap()).0);
            std::iter::from_fn(|| catch_unwind(AssertUnwindSafe(&mut next)).unwrap_or(Some(0)))
                .take(9)
                .collect::<Vec<_>>()
        };
        for len in [1, 5, text.len()] {
            let mut feed = Feed::<T>::new(framing);
            let mut all: Vec<u8> = text.as_bytes().chunks(len).flat_map(|chunk| drain(&mut feed.push(chunk))).collect();
            all.extend(drain(&mut feed.finish()));
            assert_eq!(all, [1, 0, 3, 0], "{text} in chunks of {len}");
        }
    }
    check(Framing::Array, r#"{"a": {"w": 1, "x": 2, "y": 3, "z": 2}}"#, |member: Member| member.0);
    check(Framing::Array, r#"{"a": [{"b": 1}, {"b": 2}, {"b": 3}, {"b": 2}]}"#, |wrapped: Wrapped| wrapped.0);
    check(Framing::Events, "data: 1\n\ndata: 2\n\ndata: 3\n\ndata: 2", |number: Number| number);
}
