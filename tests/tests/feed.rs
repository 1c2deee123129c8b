//! The stream engine through `Feed`: framings, paths, chunks, and async input.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpListener;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::Rc;
use std::sync::mpsc;

use ErrorKind::{InvalidValue, Missing, Syntax, TooDeep, TooLarge, WrongType};
use fastrand::Rng;
use json_selection::{Error, ErrorKind, Feed, Framing, Output, Outputs, Records, Select, Selection, selection};
use serde_json::{Value, json};

const FRAMINGS: [Framing; 3] = [Framing::Lines, Framing::Array, Framing::Documents];
const ALL: Selection = selection!("$");
const ITEMS: Selection = selection!("$.data.items");

#[derive(Select, Debug)]
struct Row {
    id: u32,
}

#[derive(Select, Debug)]
#[select("$.data.items")]
struct Item {
    id: u32,
}

fn fed<T>(mut feed: Feed<T>, chunks: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Vec<Result<T, Error>> {
    let mut all = Vec::new();
    chunks.into_iter().for_each(|chunk| all.extend(feed.push(chunk)));
    all.extend(feed.finish());
    all
}

/// What a selection gives for `text`, which must be the same from one piece, from single bytes and from a reader.
#[track_caller]
fn outputs(selection: Selection, framing: Framing, text: impl AsRef<[u8]>) -> Vec<Result<Output, Error>> {
    let text = text.as_ref();
    let whole = fed(selection.feed(framing), [text]);
    assert_eq!(fed(selection.feed(framing), text.chunks(1)), whole);
    let read = match framing {
        Framing::Lines => selection.apply_lines(text),
        Framing::Array => selection.apply_array(text),
        _ => selection.apply_documents(text),
    };
    assert_eq!(read.collect::<Vec<_>>(), whole);
    whole
}

/// The values, and then the error that ended the stream, if one did.
#[track_caller]
fn values(selection: Selection, framing: Framing, text: impl AsRef<[u8]>) -> (Value, Option<Error>) {
    let mut all = outputs(selection, framing, text);
    let error = all.pop_if(|last| last.is_err()).and_then(Result::err);
    (all.into_iter().map(|output| output.unwrap().into_result().unwrap()).collect(), error)
}

fn place(error: &Error) -> (ErrorKind, Option<u64>, Option<u64>) {
    (error.kind(), error.line(), error.column())
}

#[test]
fn documents_have_any_whitespace_between_them_or_none() {
    let text = "{\n  \"a\": 1\n}\r\n{}{}[1][] \"a\"\"b\"1\t2\"c\"truenull-1.5e3{} 7";
    let expected = json!([{"a": 1}, {}, {}, [1], [], "a", "b", 1, 2, "c", true, null, -1.5e3, {}, 7]);
    assert_eq!(values(ALL, Framing::Documents, text), (expected, None));
    assert_eq!(values(ALL, Framing::Documents, " \n"), (json!([]), None));
    assert_eq!(values(ALL, Framing::Lines, "1\n23"), (json!([1, 23]), None));
}

#[test]
fn documents_end_at_a_syntax_error() {
    for (text, column) in [
        ("{} {\"a\": oops} {}", 10),
        ("{},{}", 3),
        ("{} 01", 5),
        ("{} 2024-01-01", 8),
        ("{} 1.", 6),
        ("{} tru", 4),
        ("{} \"a", 6),
        ("{} [1,  ] {}", 6),
        ("{} {\"a\": 1 {\"a\": 2} {}", 12),
    ] {
        let (records, error) = values(ALL, Framing::Documents, text);
        assert_eq!((records, place(&error.unwrap())), (json!([{}]), (Syntax, Some(1), Some(column))), "{text}");
    }
    let rows: Vec<_> = Row::from_documents(&b"{\n} {\"id\":\n-1}{\"id\": 3}"[..]).collect();
    let error = rows[1].as_ref().unwrap_err();
    assert_eq!((error.pointer().as_str(), error.line(), rows[2].as_ref().unwrap().id), ("/id", Some(2), 3));
}

#[test]
fn an_array_is_streamed_from_inside_an_object() {
    let text = r#"{"items": [0], "meta": {"data": {"items": [0]}}, "d\u0061ta": {"item": 1, "items": [
        {"id": 1},
        {"id": "two"},
        null
    ], "data": 2}, "items": "]"}"#;
    assert_eq!(values(ITEMS, Framing::Array, text), (json!([{"id": 1}, {"id": "two"}, null]), None));

    let items: Vec<_> = Item::from_array(text.as_bytes()).collect();
    let error = items[1].as_ref().unwrap_err();
    assert_eq!((items[0].as_ref().unwrap().id, items.len()), (1, 3));
    assert_eq!((error.pointer().as_str(), error.line()), ("/data/items/1/id", Some(3)));
    assert!(Option::<Box<Item>>::from_array(text.as_bytes()).last().unwrap().unwrap().is_none());
    let lists = Vec::<Item>::from_array(&br#"{"data": {"items": [[{"id": 4}], []]}}"#[..]);
    assert_eq!(lists.map(|list| list.unwrap().len()).collect::<Vec<_>>(), [1, 0]);

    let output = outputs(selection!("$.data.items { n: id->add(1) }"), Framing::Array, text);
    assert_eq!(output[0].as_ref().unwrap().value, Some(json!({"n": 2})));
    let error = &output[1].as_ref().unwrap().errors[0];
    assert_eq!((error.pointer().as_str(), error.line()), ("/data/items/1/id", Some(3)));

    selection!(struct Merged = "$.data.items { id ...more { n? } }", types(id: u32));
    let merged = Merged::from_array(&br#"{"data": {"items": [{"id": 5, "more": {}}]}}"#[..]);
    assert_eq!(merged.map(|item| item.unwrap().id).collect::<Vec<_>>(), [5]);
}

#[test]
fn the_whole_selection_applies_to_each_element_of_a_top_level_array() {
    assert_eq!(values(ITEMS, Framing::Array, r#"[{"data": {"items": [1]}}]"#), (json!([[1]]), None));
    assert_eq!(Item::from_array(&br#"[{"data": {"items": {"id": 1}}}]"#[..]).next().unwrap().unwrap().id, 1);
}

#[test]
fn a_path_that_does_not_lead_to_one_array_is_an_error() {
    for (text, records, kind, pointer) in [
        (r#"{}"#, 0, Missing, "/data"),
        (r#"{"data": {"other": []}, "items": []}"#, 0, Missing, "/data/items"),
        (r#"{"data": null}"#, 0, WrongType, "/data/items"),
        (r#"{"data": {"items": {}}}"#, 0, WrongType, "/data/items"),
        (r#"{"data": {"items": "[]"}}"#, 0, WrongType, "/data/items"),
        (r#"{"data": {"items": nope}}"#, 0, Syntax, ""),
        (r#"{"data": {"items": [1], "\u0069tems": [2]}}"#, 1, InvalidValue, "/data/items"),
        (r#"{"data": {"items": [1]}, "x": 0, "data": {}}"#, 1, InvalidValue, "/data"),
        (r#"{"a": [1,], "data": {"items": [1]}}"#, 0, Syntax, ""),
        (r#"{"data": {"items": [1]}, "a": {"b": "\x"}}"#, 1, Syntax, ""),
        (r#"{"data": {"items": [1]}"#, 1, Syntax, ""),
        (r#"{"data": {"items": [1]}} {}"#, 1, Syntax, ""),
        (r#"7"#, 0, WrongType, ""),
    ] {
        let (found, error) = values(ITEMS, Framing::Array, text);
        let error = error.expect(text);
        assert_eq!(
            (found.as_array().unwrap().len(), error.kind(), &*error.pointer()),
            (records, kind, pointer),
            "{text}"
        );
    }
    for selection in
        [ALL, selection!("a { b }"), selection!("$.a->first"), selection!("$.a->values.b"), selection!("$.a { b } c")]
    {
        let error = values(selection, Framing::Array, r#"{"a": [{"b": 1}]}"#).1.unwrap();
        assert!(error.kind() == WrongType && error.to_string().contains("leading path"), "{selection:?}: {error}");
    }
}

#[test]
fn depth_counts_from_the_top_of_the_document() {
    let nest = |depth: usize| "[".repeat(depth) + &"]".repeat(depth);
    for extra in [0, 1] {
        for (selection, framing, text) in [
            (ALL, Framing::Documents, nest(128 + extra)),
            (ALL, Framing::Array, nest(128 + extra)),
            (ITEMS, Framing::Array, format!(r#"{{"data": {{"items": {}}}}}"#, nest(126 + extra))),
            (ITEMS, Framing::Array, format!(r#"{{"data": {{"items": []}}, "a": {}}}"#, nest(127 + extra))),
        ] {
            assert_eq!(values(selection, framing, text).1.map(|error| error.kind()), (extra == 1).then_some(TooDeep));
        }
    }
}

#[test]
fn the_wrong_framing_names_the_right_one() {
    fn first<T: std::fmt::Debug>(mut records: impl Iterator<Item = Result<T, Error>>) -> String {
        records.find_map(Result::err).unwrap().to_string()
    }
    for (message, advice) in [
        (first(Row::from_lines(&b"[\n  {\"id\": 1}\n]"[..])), "`from_array`"),
        (first(Row::from_lines(&b"[\n  {\n    \"id\": 1\n  }\n]"[..]).skip(1)), "`Framing::Array`"),
        (first(Row::from_lines(&b"[{\"id\": 1},\r\n{\"id\": 2}]"[..])), "`from_array`"),
        (first(Row::from_lines(&b"[{\"id\": 1}]"[..])), "`from_array`"),
        (first(Row::from_lines(&b"[{\"id\": 1}]"[..]).max_record_bytes(4)), "`from_array`"),
        (first(Item::from_lines(&br#"{"data": {"items": []}}"#[..])), "`from_array`"),
        (first(Row::from_lines(&b"{\n  \"id\": 1\n}"[..])), "`from_documents`"),
        (first(Row::from_lines(&b"{\"id\": 1}{\"id\": 2}"[..])), "`from_documents`"),
        (first(Row::from_documents(&b"[{\"id\": 1}]"[..])), "`from_array`"),
        (first(Row::from_array(&b"{\"id\": 1}\n{\"id\": 2}"[..])), "`from_documents`"),
        (first(Item::from_array(&b"{\"id\": 1}\n{\"id\": 2}"[..])), "`from_lines`"),
        (first(Row::from_array(&b"[]\n[]"[..])), "`from_documents`"),
        (Row::from_json("{\"id\": 1}{}").unwrap_err().to_string(), "`from_documents`"),
    ] {
        assert!(message.contains(advice), "{message}");
    }
    assert!(!first(Row::from_lines(&b"{\"id\": 1}\n{\"id\": 2,\n"[..])).contains("from_"));
}

#[test]
fn a_record_comes_with_the_chunk_that_completes_it() {
    for (framing, chunks) in [
        (Framing::Lines, ["{\"id\": 1}", "\n"]),
        (Framing::Array, ["[{\"id\": 1", "}"]),
        (Framing::Array, ["[12", ","]),
        (Framing::Documents, ["\"a", "\""]),
        (Framing::Documents, ["12", " "]),
        (Framing::Documents, ["{\"id\": oops", "}"]),
    ] {
        let mut feed = ALL.feed(framing);
        assert_eq!(chunks.map(|chunk| feed.push(chunk).count()), [0, 1], "{chunks:?}");
    }
}

#[test]
fn records_that_are_not_taken_come_with_the_next_call() {
    let mut feed = Feed::<Row>::new(Framing::Documents);
    feed.push(r#"{"id": 1} {"id": 2}"#);
    let first = feed.push(String::from(r#"{"id": 3} {"id": 4}"#).as_bytes());
    assert_eq!(first.take(1).map(|row| row.unwrap().id).collect::<Vec<_>>(), [1]);
    assert_eq!(feed.push("").next().unwrap().unwrap().id, 2);
    assert_eq!(feed.finish().map(|row| row.unwrap().id).collect::<Vec<_>>(), [3, 4]);
}

#[test]
fn a_feed_takes_variables_and_a_limit() {
    selection!(struct Shifted = "id: id->add($by)", types(id: u32));
    let feed = Feed::<Shifted>::new(Framing::Documents).with_vars(json!({"by": 2})).max_record_bytes(9);
    let rows = fed(feed, [r#"{"id": 1}{"id": 10}{"id": 2}"#]);
    let ids: Vec<_> = rows.into_iter().map(|row| row.map(|row| row.id).map_err(|error| error.kind())).collect();
    assert_eq!(ids, [Ok(3), Err(TooLarge), Ok(4)]);
    let feed = selection!("$by").with_vars(&json!({"by": 2})).feed(Framing::Lines);
    assert_eq!(fed(feed, ["0"])[0].as_ref().unwrap().value, Some(json!(2)));
}

#[test]
fn streams_have_their_auto_traits() {
    fn check<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    fn send(_: impl Send) {}
    check::<Records<'_, io::Empty, Rc<u8>>>();
    check::<Outputs<'_, io::Empty>>();
    check::<Feed<Rc<u8>>>();
    let mut feed = ALL.feed(Framing::Lines);
    send(feed.push(Rc::<[u8]>::from([])));
    send(feed.finish());
}

/// Quadratic time would take hours.
#[test]
fn a_long_record_may_come_a_byte_at_a_time() {
    let record = format!(r#"{{"a": [{}0], "s": "{}", "id": 1}}"#, "0,".repeat(200_000), "é\\n".repeat(100_000));
    for framing in FRAMINGS {
        let text = if framing == Framing::Array { format!("[{record}]") } else { record.clone() };
        assert_eq!(fed(Feed::<Row>::new(framing), text.as_bytes().chunks(1))[0].as_ref().unwrap().id, 1);
    }
}

fn random_text(rng: &mut Rng, depth: u8, space: &[&str]) -> String {
    const SCALARS: [&str; 9] =
        ["0", "-12.5e+3", "7", "true", "false", "null", "\"\"", "\"é😀\"", r#""\u00e9\"\\ ]},""#];
    let gap = space[rng.usize(..space.len())];
    let mut children = |count| (0..count).map(|_| random_text(rng, depth - 1, space)).collect::<Vec<_>>();
    match depth {
        0 => SCALARS[rng.usize(..SCALARS.len())].to_owned(),
        1 | 4 => format!("[{gap}{}]", children(gap.len() + 1).join(&format!(",{gap}"))),
        _ => {
            let members =
                children(2).into_iter().zip(["id", "b"]).map(|(value, key)| format!("\"{key}\"{gap}:{value}"));
            format!("{{{}{gap}}}", members.collect::<Vec<_>>().join(","))
        }
    }
}

#[test]
fn chunks_may_end_anywhere() {
    let rng = &mut Rng::with_seed(12);
    for round in 0..3000 {
        let (framing, has_path) = (FRAMINGS[round % 3], rng.bool());
        let space: &[&str] = if framing == Framing::Lines { &["", " "] } else { &["", " ", "\r\n\t"] };
        let records: Vec<_> = (0..rng.u8(..5)).map(|_| random_text(&mut rng.fork(), rng.u8(..4), space)).collect();
        let text = match framing {
            Framing::Lines => records.join(["\n", "\r\n", "\n \n"][rng.usize(..3)]),
            Framing::Array if has_path => {
                let other = random_text(rng, 4, space);
                format!("{{\"a\":{other},\n\"data\": {{\"items\": [{}], \"é\": {other}}}}}", records.join(",\n"))
            }
            Framing::Array => format!("[{}]\n", records.join(" , ")),
            _ => records.join(space[rng.usize(1..3)]),
        };
        let mut bytes: Vec<u8> = match rng.u8(..6) {
            0 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            1 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
            2 => format!("\u{feff}{text}").into(),
            _ => text.into(),
        };
        let is_damaged = !bytes.is_empty() && rng.u8(..3) > 0;
        if is_damaged {
            let (at, noise) = (rng.usize(..bytes.len()), b"{}[],:\"\\ \n0-.etx\0\xff\xc3\xd8");
            match rng.u8(..3) {
                0 => bytes[at] = noise[rng.usize(..noise.len())],
                1 => drop(bytes.remove(at)),
                _ => bytes.truncate(at),
            }
        }

        let selection = if framing == Framing::Array && has_path { ITEMS } else { ALL };
        let whole = outputs(selection, framing, &bytes);
        if !is_damaged {
            let expected = records.iter().map(|record| serde_json::from_str::<Value>(record).ok());
            assert!(whole.iter().map(|output| output.clone().unwrap().value).eq(expected));
        }
        // The validator must fault where the reader does, but for a word that is cut off or stands alone.
        if let (Framing::Array, Some(Err(ours)), Err(theirs)) = (framing, whole.last(), ALL.apply_json(&bytes))
            && (ours.kind(), theirs.kind()) == (Syntax, Syntax)
            && ours.column() != Some(1)
            && !ours.to_string().contains("cut off: expected `,` or `]`")
        {
            assert_eq!(place(ours), place(&theirs), "{ours}; {theirs}");
        }

        let (selection, limit) = (if has_path { selection!("$.data.items { id }") } else { ALL }, rng.usize(1..120));
        let (mut rest, longest) = (&bytes[..], rng.usize(1..40));
        let chunks = std::iter::from_fn(|| rest.split_off(..rng.usize(..=longest).min(rest.len().max(1))));
        let feed = || selection.feed(framing).max_record_bytes(limit);
        assert_eq!(fed(feed(), chunks), fed(feed(), [&bytes]), "{}", bytes.escape_ascii());
    }
}

#[test]
fn a_feed_reads_a_chunked_response_in_a_spawned_task() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}/", listener.local_addr().unwrap());
    let (seen, wait) = mpsc::channel();
    let server = std::thread::spawn(move || {
        let (mut socket, _) = listener.accept().unwrap();
        BufReader::new(Read::by_ref(&mut socket)).lines().find(|line| line.as_ref().unwrap().is_empty());
        write!(socket, "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n").unwrap();
        let mut send = |chunk: &str| write!(socket, "{:x}\r\n{chunk}\r\n", chunk.len()).unwrap();
        send("{\"id\": 1}\n{\"i");
        // The rest is sent only once the first record has been handed over.
        assert_eq!(wait.recv_timeout(std::time::Duration::from_secs(60)), Ok(1));
        ["d\": 2}\n", "{\"id\": 3}", ""].into_iter().for_each(send);
    });
    let task = async move {
        let client = reqwest::Client::builder().no_proxy().build().unwrap();
        let mut response = client.get(url).send().await.unwrap();
        let (mut feed, mut ids) = (Feed::<Row>::new(Framing::Lines), Vec::new());
        while let Some(chunk) = response.chunk().await.unwrap() {
            for row in feed.push(&chunk) {
                let id = row.unwrap().id;
                ids.push(id);
                seen.send(id).ok();
                tokio::task::yield_now().await;
            }
        }
        for row in feed.finish() {
            ids.push(row.unwrap().id);
            tokio::task::yield_now().await;
        }
        ids
    };
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    assert_eq!(runtime.block_on(runtime.spawn(task)).unwrap(), [1, 2, 3]);
    server.join().unwrap();
}
