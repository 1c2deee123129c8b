//! Records from a reader, against serde_json reading the same records line by line.

#[cfg(feature = "events")]
mod events;
mod members;

use std::hint::black_box;
use std::io::{BufRead, BufReader};

use json_selection::Select;
use json_selection_bench::documents::{Layout, made};
use json_selection_bench::race::{Contender, Heat};
use serde::Serialize;
use serde::de::{DeserializeOwned, IgnoredAny};

use crate::contenders::{OURS, SERDE, json};
use crate::options::Options;
use crate::table::Table;
use crate::workloads::{LOG_RECORDS, log, timeline};

/// The same records in each framing.
struct Framed {
    lines: String,
    array: String,
    /// With nothing between them.
    documents: String,
    /// The lines again for each framing, so that serde_json finds its text in the cache no more often than others do.
    copies: [String; 3],
}

impl Framed {
    fn new(records: &[String]) -> Self {
        let lines = records.join("\n") + "\n";
        Framed {
            copies: std::array::from_fn(|_| lines.clone()),
            lines,
            array: format!("[{}]", records.join(",")),
            documents: records.concat(),
        }
    }
}

/// The heats for one kind of record, which each contender has a type for.
macro_rules! heats {
    ($name:literal, $framed:expr, $ours:ty, $derived:ty) => {{
        let Framed { lines, array, documents, copies } = $framed;
        let mut copies = copies.iter();
        let mut heat = |how: &str, ours| {
            let lines = copies.next().expect("a copy for each framing");
            Heat::new(format!("{}, {how}", $name), vec![ours, drained(SERDE, move || by_line::<$derived>(lines))])
        };
        [
            heat("`from_lines`", drained(OURS, || <$ours>::from_lines(lines.as_bytes()))),
            heat("`from_array`", drained(OURS, || <$ours>::from_array(array.as_bytes()))),
            heat("`from_documents`", drained(OURS, || <$ours>::from_documents(documents.as_bytes()))),
        ]
    }};
}

pub fn run(twitter: &str, options: &Options) {
    let (log, posts) = (made::log(LOG_RECORDS), posts(twitter));
    framings(&Framed::new(&log), &Framed::new(&posts), options);
    members::run(&log, &posts, options);
    #[cfg(feature = "events")]
    events::run(&log, &posts, options);
}

fn framings(log: &Framed, posts: &Framed, options: &Options) {
    let log = heats!("log", log, log::Request, log::Entry);
    let posts = heats!("posts", posts, timeline::Post, timeline::Status);
    // The two kinds alternate, so that the branch predictor cannot learn one.
    Table::new("streams", options).race(log.into_iter().zip(posts).flat_map(<[_; 2]>::from));
}

/// A contender that takes each record and drops it.
fn drained<'c, T: Serialize, E: std::fmt::Debug, I: Iterator<Item = Result<T, E>>>(
    name: &'static str,
    records: impl Fn() -> I + Copy + 'c,
) -> Contender<'c> {
    let run = move || records().for_each(|record| drop(black_box(record.unwrap())));
    Contender::new(name, run, |()| records().map(|record| json(record.unwrap())).collect())
}

fn by_line<T: DeserializeOwned>(lines: &str) -> impl Iterator<Item = serde_json::Result<T>> {
    let (mut reader, mut line) = (BufReader::with_capacity(1 << 16, lines.as_bytes()), Vec::new());
    std::iter::from_fn(move || {
        line.clear();
        (reader.read_until(b'\n', &mut line).unwrap() > 0).then(|| serde_json::from_slice(&line))
    })
}

/// The text of each post, minified, with its keys in their order.
fn posts(twitter: &str) -> Vec<String> {
    let text = Layout::MINIFIED.of(twitter);
    let (mut rest, mut posts) = (text.split_once(r#""statuses":"#).expect("posts").1, Vec::new());
    while let Some(next) = rest.strip_prefix(['[', ',']) {
        let mut values = serde_json::Deserializer::from_str(next).into_iter::<IgnoredAny>();
        values.next().expect("a post").expect("JSON");
        let (post, after) = next.split_at(values.byte_offset());
        posts.push(post.to_owned());
        rest = after;
    }
    posts
}
