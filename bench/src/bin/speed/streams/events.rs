//! Server-sent events, against eventsource-stream with serde_json. Both are given the same chunks.

use std::convert::Infallible;

use eventsource_stream::Eventsource;
use futures_util::{FutureExt, StreamExt, stream};
use json_selection::{Error, Feed, Framing, Select};
use json_selection_bench::race::Heat;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::drained;
use crate::contenders::OURS;
use crate::options::Options;
use crate::table::Table;
use crate::workloads::{log, timeline};

/// About a packet. The peer copies the rest of its chunk for each line, so larger ones would slow it.
const CHUNK: usize = 1400;

#[derive(Select, Serialize)]
#[select(tag = "$event.type", rename_all = "snake_case")]
#[serde(untagged)]
enum Chat {
    Delta {
        index: u32,
        #[select("$.delta")]
        delta: Delta,
    },
}

#[derive(Deserialize, Serialize)]
struct DerivedChat {
    index: u32,
    delta: Delta,
}

#[derive(Select, Deserialize, Serialize)]
struct Delta {
    text: String,
}

pub fn run(log: &[String], posts: &[String], options: &Options) {
    let words = log.iter().flat_map(|record| record.split('"')).take(10_000);
    let chat = words.map(|word| json!({"type": "delta", "index": 0, "delta": {"type": "text", "text": word}}));
    let chat = Vec::from_iter(chat.map(|delta| delta.to_string()));
    let framed = |name: &str, records: &[String]| {
        let text: String = records.iter().map(|record| format!("{name}data: {record}\n\n")).collect();
        [text.clone(), text]
    };
    let (log, posts, chat) = (&framed("", log), &framed("", posts), &framed("event: delta\n", &chat));
    Table::new("events", options).race([
        heat::<log::Request, log::Entry>("log", log),
        heat::<timeline::Post, timeline::Status>("posts", posts),
        heat::<Chat, DerivedChat>("chat", chat),
    ]);
}

fn heat<'h, T, Derived>(name: &str, [text, copy]: &'h [String; 2]) -> Heat<'h>
where
    T: for<'a> Select<'a> + Serialize + 'h,
    Derived: DeserializeOwned + Serialize + 'h,
{
    let contenders = vec![drained(OURS, || fed::<T>(text)), drained("eventsource-stream", || peer::<Derived>(copy))];
    Heat::new(format!("{name}, events"), contenders)
}

/// Each event ends in a blank line, so none is left for `finish`.
fn fed<T: for<'a> Select<'a>>(text: &str) -> impl Iterator<Item = Result<T, Error>> {
    let (mut feed, mut ready) = (Feed::<T>::new(Framing::Events), std::collections::VecDeque::new());
    let mut chunks = text.as_bytes().chunks(CHUNK);
    std::iter::from_fn(move || {
        while ready.is_empty() {
            ready.extend(feed.push(chunks.next()?));
        }
        ready.pop_front()
    })
}

fn peer<T: DeserializeOwned>(text: &str) -> impl Iterator<Item = serde_json::Result<T>> {
    let mut events = stream::iter(text.as_bytes().chunks(CHUNK).map(Ok::<_, Infallible>)).eventsource();
    std::iter::from_fn(move || Some(serde_json::from_str(&events.next().now_or_never()??.expect("an event").data)))
}
