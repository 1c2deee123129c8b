//! Documents and ways of calling that the headline lacks, each against serde_json on the same types.

mod types;

use std::hint::black_box;
use std::io::{BufRead, BufReader};
use std::path::Path;

use json_selection::{Select, Selected};
use json_selection_bench::documents::{Layout, made, unusual};
use json_selection_bench::race::{Contender, Heat};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use self::types::*;
use crate::contenders::{OURS, SERDE, json};
use crate::options::Options;
use crate::table::Table;
use crate::workloads::{LOG_RECORDS, TWITTER};

/// A type with both derives.
trait Both: for<'a> Select<'a> + DeserializeOwned + Serialize + 'static {}

impl<T: for<'a> Select<'a> + DeserializeOwned + Serialize + 'static> Both for T {}

pub fn run(options: &Options) -> Result<(), String> {
    let folder = options.folder.as_deref();
    let (short, long) = (
        unusual::embeddings(|float| json!(float.to_string().parse::<f64>().ok()).to_string()),
        unusual::embeddings(|float| json!(f64::from(float)).to_string()),
    );
    let (mesh, messages, replies) = (unusual::mesh(), unusual::escaped(&unusual::messages()), replies(folder)?);
    let (rows, typed_log, log) = (unusual::rows(), unusual::typed_log(), made::log(LOG_RECORDS).join("\n"));
    let twitter = Layout::MINIFIED.of(&TWITTER.load(folder)?);
    let (escaped, value) =
        (unusual::escaped(&twitter), serde_json::from_str(&twitter).map_err(|error| error.to_string())?);
    Table::new("other calls", options).race([
        text::<Embeddings>("embeddings with the digits of an `f32`", &short),
        text::<Embeddings>("embeddings with the digits of an `f64`", &long),
        text::<Mesh>("a mesh", &mesh),
        text::<Model>("skipping embeddings", &short),
        text::<Name>("skipping a mesh", &mesh),
        text::<Vec<Message>>("messages in `\\u` escapes", &messages),
        text::<Search<Brief>>("twitter in `\\u` escapes", &escaped),
        each::<Reply>("different small replies", &replies),
        lines::<Row>("lines of rows", &rows),
        lines::<Access>("log lines with serde types", &typed_log),
        lines::<Request>("log lines", &log),
        selected::<Search<Brief>>("`Selected`, a few fields", &twitter),
        selected::<Search<Post>>("`Selected`, nearly all fields", &twitter),
        parsed::<Search<Post>>("`from_value`, nearly all fields", &value),
    ]);
    Ok(())
}

fn heat<'c, T: Serialize>(name: &str, ours: impl Fn() -> T + 'c, theirs: impl Fn() -> T + 'c) -> Heat<'c> {
    Heat::new(name, vec![Contender::new(OURS, ours, json), Contender::new(SERDE, theirs, json)])
}

fn text<'c, T: Both>(name: &str, text: &'c str) -> Heat<'c> {
    heat(name, move || T::from_json(black_box(text)).unwrap(), move || serde_json::from_str(black_box(text)).unwrap())
}

fn selected<'c, T: Both>(name: &str, text: &'c str) -> Heat<'c> {
    let ours = move || serde_json::from_str::<Selected<T>>(black_box(text)).unwrap().0;
    heat(name, ours, move || serde_json::from_str(black_box(text)).unwrap())
}

fn parsed<'c, T: Both>(name: &str, value: &'c Value) -> Heat<'c> {
    heat(name, move || T::from_value(black_box(value)).unwrap(), move || T::deserialize(black_box(value)).unwrap())
}

/// Only the last record is kept, and compared.
fn each<'c, T: Both>(name: &str, texts: &'c [String]) -> Heat<'c> {
    let all = move |read: fn(&str) -> T| texts.iter().fold(None, |_, text| black_box(Some(read(text))));
    heat(name, move || all(|text| T::from_json(text).unwrap()), move || all(|text| serde_json::from_str(text).unwrap()))
}

/// Only the last record is kept, and compared.
fn lines<'c, T: Both>(name: &str, text: &'c str) -> Heat<'c> {
    let ours = move || {
        let mut last = None;
        for record in T::from_lines(text.as_bytes()) {
            last = black_box(Some(record.unwrap()));
        }
        last
    };
    heat(name, ours, move || {
        let (mut reader, mut line, mut last) = (BufReader::with_capacity(1 << 16, text.as_bytes()), Vec::new(), None);
        while reader.read_until(b'\n', &mut line).unwrap() > 0 {
            last = black_box(Some(serde_json::from_slice(&line).unwrap()));
            line.clear();
        }
        last
    })
}

/// The examples in GitHub's OpenAPI document that are objects under 4 KiB, if `folder` has that, and else made-up replies.
fn replies(folder: Option<&Path>) -> Result<Vec<String>, String> {
    let Some(Ok(text)) = folder.map(|folder| std::fs::read(folder.join("schemas/github/api.github.com.json"))) else {
        return Ok(unusual::replies().iter().map(Value::to_string).collect());
    };
    let examples: Vec<Value> = json_selection::selection!("$.components.examples->values.value?")
        .read_json(&text)
        .map_err(|error| error.to_string())?;
    let texts = examples.iter().filter(|example| example.is_object()).map(Value::to_string);
    Ok(texts.filter(|text| text.len() < 4096 && serde_json::from_str::<Reply>(text).is_ok()).collect())
}
