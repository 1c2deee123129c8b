//! Server-sent events.

use ErrorKind::{Encoding, InvalidValue, MissingVariable, Syntax, TooLarge, WrongType};
use json_selection::{Error, ErrorKind, Feed, Framing, Select, selection};
use serde_json::{Value, json};

use super::{Row, encodings, fed, ids, trickle};
use crate::support::assert_has;

#[derive(Select, Debug, PartialEq)]
struct Event {
    #[select("$event.type")]
    name: String,
    #[select("$event.id")]
    id: String,
    #[select("$->echo(@)")]
    data: Value,
}

type Brief = Result<String, (ErrorKind, u64)>;

/// Each event as `name id data`, or its error's kind and line. These must be the same for each kind of line break.
#[track_caller]
fn events(limit: usize, text: impl AsRef<[u8]>) -> Vec<Brief> {
    let brief = |event: Result<Event, Error>| match event {
        Ok(Event { name, id, data }) => Ok(format!("{name} {id} {data}")),
        Err(error) => Err((error.kind(), error.line().unwrap())),
    };
    let lines: Vec<_> = text.as_ref().split(|&byte| byte == b'\n').collect();
    let [first, others @ ..] = ["\n", "\r\n", "\r"].map(|end| fed(Framing::Events, limit, lines.join(end.as_bytes())));
    others.iter().for_each(|other| assert_eq!(*other, first));
    first.into_iter().map(brief).collect()
}

fn ok(event: &str) -> Brief {
    Ok(event.into())
}

#[test]
fn lines_follow_the_event_stream_format() {
    for (text, expected) in [
        ("data: 1\n\ndata:2\n\n\n\ndata:  3\n\n", &["message  1", "message  2", "message  3"][..]),
        (": hi\ndata: [1,\n: there\ndata\nretry: 5\nother: 7\nData: 8\ndata : 9\ndata: 2]\n\n", &["message  [1,2]"]),
        ("event: a\ndata: 1\n\ndata: 2\nevent: b\nevent:  c:\n\ndata: 3\n\n", &["a  1", " c:  2", "message  3"]),
        ("event: a\n\ndata: 1\n\nevent: a\nevent\ndata: 2\n\n", &["message  1", "message  2"]),
        ("id: 7\n\ndata: 1\n\nid: a\0\ndata: 2\n\ndata: 3\nid\n\n", &["message 7 1", "message 7 2", "message  3"]),
        ("data\n\ndata: \t\ndata:\n\nevent: end\ndata: [DONE]\n\ndata: \"[DONE]\"\n\n", &["message  \"[DONE]\""]),
        ("data: \"é😀: \u{2028}\"\n \n\n", &["message  \"é😀: \u{2028}\""]),
        ("", &[]),
        (": ping\n\n \n:", &[]),
        ("<html>\nretry: 1", &[]),
    ] {
        assert_eq!(events(usize::MAX, text), Vec::from_iter(expected.iter().copied().map(ok)), "{text:?}");
    }
}

#[test]
fn any_encoding_and_any_mix_of_line_breaks() {
    for bytes in encodings("data: {\"id\": 1}\r\n\rdata: {\"😀\": 0,\rdata: \"id\": 2}\n\r\ndata: {\"id\": 3}\n\r") {
        for size in [1, 2, 3, 1 << 20] {
            assert_eq!(ids(Row::from_events(trickle(&bytes, size))), [Ok(1), Ok(2), Ok(3)]);
        }
    }
}

#[test]
fn an_event_comes_with_its_blank_line() {
    for chunks in [["data: 1\n", "\n", ""], ["data: 1\r\n", "\r", "\n"], ["data: 1\r", "\n\n", "\n"]] {
        let mut feed = Feed::<u8>::new(Framing::Events);
        assert_eq!(chunks.map(|chunk| feed.push(chunk).count()), [0, 1, 0], "{chunks:?}");
    }
}

#[test]
fn a_bad_event_gives_its_line_and_the_next_is_read() {
    let text =
        b"event: a\ndata: {\n\ndata: 1\ndata: 2\n\n: \xff\ndata: \"\xff\"\n\nevent: \xff\nid: \xe9!\ndata: 3\n\n";
    assert_eq!(events(99, text), [Err((Syntax, 2)), Err((Syntax, 5)), Err((Encoding, 8)), ok("\u{fffd} \u{fffd}! 3")]);

    let text = "data: [\n: é\ndata:\"é\", oops]\n\nid: 1\ndata: {\"id\":\ndata: []}\n\n";
    let errors: Vec<_> = fed::<Row>(Framing::Events, 99, text).into_iter().map(Result::unwrap_err).collect();
    assert_eq!((errors[0].line(), errors[0].column()), (Some(3), Some(11)));
    assert_eq!((errors[1].kind(), &*errors[1].pointer(), errors[1].line()), (WrongType, "/id", Some(6)));

    let long = format!("data: [\n{}data: oops", "data: 0,\n".repeat(3000));
    assert_eq!(events(usize::MAX, long), [Err((Syntax, 3002))]);
}

#[test]
fn an_event_over_the_limit_is_skipped() {
    for long in ["123456".to_owned(), "1".repeat(1000)] {
        for (event, expected) in [
            (format!("event: a\ndata: {long}\ndata: {long}\nid: 2"), [Err((TooLarge, 4)), ok("message 2 12345")]),
            (format!("event: {long}\ndata: 1"), [Err((TooLarge, 4)), ok("message 1 12345")]),
            (format!("data: 1\nid: {long}"), [Err((TooLarge, 3)), ok("message 1 12345")]),
            (format!("id: {long}"), [Err((TooLarge, 3)), ok("message 1 12345")]),
            ("data: [1\ndata: ,2]".into(), [Err((TooLarge, 3)), ok("message 1 12345")]),
            (
                format!(":{long}\n{long}\nretry: {long}\ndata: [1\ndata: ]"),
                [ok("message 1 [1]"), ok("message 1 12345")],
            ),
        ] {
            assert_eq!(events(5, format!("id: 1\n\n{event}\n\ndata: 12345\n\n")), expected, "{event}");
        }
    }
    let endless = std::io::Read::chain(&b"data: "[..], std::io::repeat(b'1'));
    assert_eq!(Row::from_events(endless).max_record_bytes(9).next().unwrap().unwrap_err().kind(), TooLarge);
}

#[test]
fn an_event_that_is_cut_off_is_a_record_only_if_it_is_whole() {
    for (last, expected) in [
        ("data: {}", Some(ok("message  {}"))),
        ("data: {}\n", Some(ok("message  {}"))),
        ("data: {\"a", Some(Err((Syntax, 3)))),
        ("data: [DON", Some(Err((Syntax, 3)))),
        ("data: [DONE]", None),
        ("event: a\nda", None),
    ] {
        assert_eq!(events(99, format!("data: 1\n\n{last}"))[1..], Vec::from_iter(expected), "{last}");
    }
}

#[test]
fn a_reply_that_is_not_events_is_shown() {
    let reply = json!({"error": {"data": 1, "message": "no such model"}, "pad": "é".repeat(999)});
    for text in [format!(":\n{reply}"), format!("\n{reply:#}\n")] {
        assert_eq!(events(9, &text), [Err((Syntax, 2))]);
        let message = Row::from_events(text.as_bytes()).next().unwrap().unwrap_err().to_string();
        assert!(message.len() < 600, "{message}");
        assert_has(message, "no such model");
    }
}

#[test]
fn the_event_is_a_variable_unless_the_caller_has_one() {
    #[derive(Select, Debug, PartialEq)]
    #[select(tag = "$event.type", rename_all = "snake_case")]
    enum Kind {
        Message { text: String },
        MessageStop,
    }
    let text = &b"data: {\"text\": \"a\"}\n\nevent: message_stop\ndata: {}\n\nevent: ping\ndata: {}\n\n"[..];
    let kinds = fed::<Kind>(Framing::Events, 99, text);
    assert_eq!(kinds[..2], [Ok(Kind::Message { text: "a".into() }), Ok(Kind::MessageStop)]);
    let error = kinds[2].as_ref().unwrap_err();
    assert_eq!((error.kind(), &*error.pointer()), (InvalidValue, ""));
    assert_has(error, "at $event.type on line 7");

    let both = selection!("event: $event n: $n");
    for (vars, event) in [
        (json!({"n": 1}), json!({"type": "message", "id": ""})),
        (json!({"n": 1, "event": 2}), json!(2)),
        (json!({"n": 1, "$event": null}), json!(null)),
    ] {
        let output = both.with_vars(&vars).apply_events(text).next().unwrap().unwrap();
        assert_eq!(output.into_result(), Ok(json!({"event": event, "n": 1})));
    }
    assert_eq!(both.apply_events(text).next().unwrap().unwrap().errors[0].kind(), MissingVariable);
    assert_eq!(Kind::from_lines(&b"{}"[..]).next().unwrap().unwrap_err().kind(), MissingVariable);
}

/// Quadratic time would take hours.
#[test]
fn a_long_event_may_come_a_byte_at_a_time() {
    let long = "é".repeat(100_000);
    let text =
        format!(":{long}\nid: {long}\ndata: {{\"a\": \"{long}\",\n{}data: \"id\": 1}}", "data:\n".repeat(50_000));
    assert_eq!(ids(Row::from_events(trickle(text.as_bytes(), 1))), [Ok(1)]);
}
