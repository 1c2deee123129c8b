//! What streams of members and of events hold. This is its own program, since it replaces the allocator.

use std::io::{self, Read};

use allocation_counter::measure;
use json_selection::{Error, ErrorKind, Feed, Framing, Select};

const BOUND: u64 = 400_000;

/// Reads `text`, where each `*` stands for two mebibytes of `byte`.
fn swollen(text: &'static str, byte: u8) -> impl Read {
    let mut parts = text.split('*').map(str::as_bytes);
    let first: Box<dyn Read> = Box::new(parts.next().unwrap());
    parts.fold(first, |all, part| Box::new(all.chain(io::repeat(byte).take(2 << 20)).chain(part)))
}

#[track_caller]
fn check(records: impl Iterator<Item = Result<u8, Error>>, expected: &[Result<u8, ErrorKind>]) {
    let used = measure(|| {
        assert_eq!(records.map(|record| record.map_err(|error| error.kind())).collect::<Vec<_>>(), expected)
    });
    assert!(used.bytes_max < BOUND, "{used:?}");
}

#[derive(Select)]
#[select("$.a->values")]
struct Member(u8);

#[test]
fn no_line_of_events_is_held_beyond_the_limit() {
    let events = |text, byte| u8::from_events(swollen(text, byte));
    let large = Err(ErrorKind::TooLarge);
    check(events(":*\n*\nretry: *\ndata: 1", b'x'), &[Ok(1)]);
    check(events("*", b'x'), &[Err(ErrorKind::Syntax)]);
    check(events("data:*\n\nevent:*\n\nid:*\n\ndata: 1", b'x').max_record_bytes(99), &[large, large, large, Ok(1)]);
    check(events("data: 1*data: 2", b'\r'), &[Ok(1), Ok(2)]);
}

#[test]
fn no_key_or_envelope_is_held_beyond_its_limit() {
    let text = r#"{"*": 0, "a": {"*": 1, "b"*:*2*,*"c": "*", "d": 3}}"#;
    let members = Member::from_array(swollen(text, b' ')).max_record_bytes(99);
    let large = Err(ErrorKind::TooLarge);
    check(members.map(|member| member.map(|member| member.0)), &[large, Ok(2), large, Ok(3)]);
}

#[test]
fn an_envelope_holds_no_record() {
    let members = Member::from_array(swollen(r#"{"a": {"b": "*"}, "c": 1}"#, b'x'));
    let used = measure(|| assert!(members.envelope::<serde_json::Value>().is_ok()));
    assert!(used.bytes_max < BOUND, "{used:?}");
}

#[test]
fn a_feed_that_has_failed_holds_no_chunks() {
    let used = measure(|| {
        let mut feed = Feed::<Member>::new(Framing::Array);
        assert_eq!(feed.push(r#"{"a": 1, "b": ""#).count(), 1);
        for _ in 0..500 {
            feed.push([b'x'; 4096]);
        }
        feed.push("\"}");
        assert_eq!(feed.finish().envelope::<serde_json::Value>().unwrap_err().kind(), ErrorKind::TooLarge);
    });
    assert!(used.bytes_max < BOUND, "{used:?}");
}
