//! Work that is done again stays bounded, however reads nest or repeat. These count calls.

use std::cell::Cell;
use std::num::NonZeroU8;
use std::panic::{AssertUnwindSafe, catch_unwind};

use json_selection::{Feed, Framing, Select, Selected};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

thread_local! {
    static CALLS: Cell<usize> = const { Cell::new(0) };
}

fn counted<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u8, D::Error> {
    CALLS.set(CALLS.get() + 1);
    u8::deserialize(deserializer)
}

fn calls<T>(read: impl FnOnce() -> T) -> (T, usize) {
    CALLS.set(0);
    (read(), CALLS.get())
}

/// `depth` replies around `last`. `by` comes second, so that it is refused after all that is inside has been read.
fn thread(depth: usize, by: &str, last: &str) -> String {
    (0..depth)
        .fold(last.to_owned(), |inner, n| format!(r#"{{"n": {n}, "reply": {{"thread": {inner}, "z_by": {by}}}}}"#))
}

/// `Thread` and `Reply`, where the latter reads its thread with this function.
macro_rules! threads {
    (|$deserializer:ident| $read:expr) => {
        #[derive(Select, Debug)]
        struct Thread {
            #[select(deserialize_with = counted)]
            n: u8,
            reply: Option<Reply>,
        }
        #[derive(Deserialize, Debug)]
        struct Reply {
            #[serde(deserialize_with = "inner")]
            thread: Option<Box<Thread>>,
            z_by: NonZeroU8,
        }
        fn inner<'de, D: Deserializer<'de>>($deserializer: D) -> Result<Option<Box<Thread>>, D::Error> {
            $read.map(|thread: Option<Thread>| thread.map(Box::new))
        }
        impl Thread {
            fn sum(&self) -> usize {
                let inner =
                    |reply: &Reply| reply.z_by.get() as usize + reply.thread.as_ref().map_or(0, |inner| inner.sum());
                self.n as usize + self.reply.as_ref().map_or(0, inner)
            }
        }
    };
}

/// Reads threads that need a second offer at each level, and others that no offer mends.
macro_rules! assert_quadratic {
    () => {
        for depth in [1, 10, 20] {
            let (read, count) = calls(|| Thread::from_json(&thread(depth, "5.0", r#"{"n": 0}"#)));
            assert_eq!(read.unwrap().sum(), 5 * depth + depth * (depth - 1) / 2);
            assert!(count <= (depth + 1) * (depth + 2) / 2, "{count} calls at depth {depth}");
            for text in [thread(depth, "0.0", r#"{"n": 0}"#), thread(depth, "5.0", r#"{"n": 0.5}"#)] {
                let (_, count) = calls(|| Thread::from_json(&text));
                assert!(count <= 2 * (depth + 2) * (depth + 2), "{count} calls at depth {depth}");
            }
        }
    };
}

#[test]
fn offers_do_not_multiply_through_selected() {
    threads!(|deserializer| Selected::deserialize(deserializer).map(|Selected(thread)| Some(thread)));
    assert_quadratic!();
    assert!(Thread::from_json(&thread(3, "0.0", r#"{"n": 0}"#)).is_err());
}

#[test]
fn offers_do_not_multiply_through_errors_that_are_reworded() {
    threads!(|deserializer| {
        deserializer.is_human_readable();
        let raw = Box::<RawValue>::deserialize(deserializer)?;
        Thread::from_json(raw.get()).map(Some).map_err(|error| D::Error::custom(format!("{:?}", error.kind())))
    });
    assert_quadratic!();
}

#[test]
fn offers_do_not_multiply_through_errors_that_are_dropped() {
    threads!(|deserializer| Ok(Selected::deserialize(deserializer).ok().map(|Selected(thread)| thread)));
    assert_quadratic!();
}

#[test]
fn an_offer_that_settled_one_value_is_not_made_for_another() {
    /// It tells how it was offered, and takes 5 only as an integer.
    #[derive(Debug, PartialEq)]
    struct Offered(&'static str);
    impl<'de> Deserialize<'de> for Offered {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            deserializer.deserialize_u8(Offered(""))
        }
    }
    impl serde::de::Visitor<'_> for Offered {
        type Value = Self;
        fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            formatter.write_str("a number")
        }
        fn visit_u64<E>(self, _: u64) -> Result<Self, E> {
            Ok(Offered("integer"))
        }
        fn visit_f64<E: serde::de::Error>(self, float: f64) -> Result<Self, E> {
            if float == 5.0 { Err(E::custom("not this one")) } else { Ok(Offered("float")) }
        }
    }
    #[derive(Select)]
    struct Inner(Offered);
    #[derive(Select)]
    struct Outer(Vec<Selected<Inner>>);

    let Outer(all) = Outer::from_json("[6.0, 5.0, 6.0, 5.0]").unwrap();
    assert_eq!(all.iter().map(|inner| inner.0.0.0).collect::<Vec<_>>(), ["float", "integer", "float", "integer"]);
}

#[test]
fn offers_are_linear_in_the_records() {
    threads!(|deserializer| Selected::deserialize(deserializer).map(|Selected(thread)| Some(thread)));
    let one = thread(3, "5.0", r#"{"n": 0}"#);
    let count = |len| {
        let (all, count) = calls(|| Vec::<Thread>::from_json(&format!("[{}]", vec![&*one; len].join(","))).unwrap());
        assert!(all.iter().all(|thread| thread.sum() == 18));
        count
    };
    assert_eq!(count(500), 500 * count(1));
}

#[test]
fn a_large_text_is_read_at_most_twice_at_any_depth() {
    #[derive(Select, Debug)]
    struct Level {
        #[select(deserialize_with = counted)]
        n: u8,
        #[select(deserialize_with = embedded, default)]
        inner: Vec<Level>,
    }
    fn embedded<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Level>, D::Error> {
        Vec::from_json(Box::<RawValue>::deserialize(deserializer)?.get()).map_err(D::Error::custom)
    }
    let text = |last: &str| {
        let bottom = format!(r#"[{{"n": {last}, "pad": "{}"}}]"#, "x".repeat(40_000));
        (0..8).fold(bottom, |inner, _| format!(r#"[{{"n": 1, "inner": {inner}}}]"#))
    };
    // The second time shows that the first left nothing behind.
    for _ in 0..2 {
        let (read, count) = calls(|| Vec::<Level>::from_json(&text("null")));
        assert_eq!((read.unwrap_err().pointer().as_str(), count), ("/0/inner", 2 * 9));
        let (read, count) = calls(|| Vec::<Level>::from_json(&text("1")).unwrap());
        assert_eq!((read[0].inner[0].n, count), (1, 9));
    }
}

#[test]
fn a_stream_moves_past_a_record_that_panics() {
    fn not_two<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u8, D::Error> {
        u8::deserialize(deserializer).inspect(|&n| assert_ne!(n, 2))
    }
    #[derive(Select)]
    struct Record {
        #[select(deserialize_with = not_two)]
        n: u8,
    }
    /// The records, with 0 for a panic.
    fn drain(mut records: impl Iterator<Item = Result<Record, json_selection::Error>>) -> Vec<u8> {
        let next =
            || catch_unwind(AssertUnwindSafe(|| records.next().map(|record| record.unwrap().n))).unwrap_or(Some(0));
        std::iter::from_fn(next).take(10).collect()
    }
    let records = [1, 2, 2, 3, 2].map(|n| format!(r#"{{"n": {n}}}"#));
    let (lines, array, expected) = (records.join("\n"), format!("[{}]", records.join(",")), [1, 0, 0, 3, 0]);
    assert_eq!(drain(Record::from_lines(lines.as_bytes())), expected);
    assert_eq!(drain(Record::from_documents(lines.as_bytes())), expected);
    assert_eq!(drain(Record::from_array(array.as_bytes())), expected);
    for (framing, text) in [(Framing::Lines, &lines), (Framing::Documents, &lines), (Framing::Array, &array)] {
        for len in 1..=text.len() {
            let mut feed = Feed::<Record>::new(framing);
            let mut all: Vec<u8> = text.as_bytes().chunks(len).flat_map(|chunk| drain(feed.push(chunk))).collect();
            all.extend(drain(feed.finish()));
            assert_eq!(all, expected, "{framing:?} in chunks of {len}");
        }
    }
}
