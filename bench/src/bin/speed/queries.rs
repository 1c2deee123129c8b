//! `json_path!` on the posts and the catalog, and `json_select!` on the posts.

use std::hint::black_box;
use std::path::Path;

use json_selection::{JsonPath, JsonSelect, json_path, json_select};
use json_selection_bench::documents::{Document, Layout, made};
use json_selection_bench::race::{Contender, Heat};
use serde_json::Value;

use crate::contenders::{OURS, json};
use crate::options::Options;
use crate::table::Table;
use crate::workloads::TWITTER;

/// One job of `json_path!`.
struct Query {
    name: &'static str,
    ours: JsonPath,
    /// In RFC 9535, for the peers.
    #[cfg_attr(not(feature = "path-peers"), expect(dead_code))]
    source: &'static str,
}

macro_rules! standard {
    ($name:literal, $source:literal) => {
        Query { name: $name, ours: json_path!($source, spec = "rfc9535"), source: $source }
    };
}

const CATALOG: Document = Document { name: "citm_catalog", make: made::catalog };

const OF_POSTS: &[Query] = &[
    standard!("wildcard", "$.statuses[*].user.screen_name"),
    standard!("filter", "$.statuses[?@.retweet_count > 10].user.screen_name"),
    standard!("descendant", "$..screen_name"),
    Query {
        name: "jsonyx's filter",
        ours: json_path!("$.statuses[@.retweet_count > 10].user.screen_name"),
        source: "$.statuses[?@.retweet_count > 10].user.screen_name",
    },
];
const OF_CATALOG: &[Query] = &[
    standard!("wildcard", "$.performances[*].prices[*].amount"),
    standard!("filter", "$.performances[*].prices[?@.amount > 50000].seatCategoryId"),
    standard!("descendant", "$..amount"),
];

static NAMES: JsonSelect = json_select!(".user > string.screen_name");

pub fn run(folder: Option<&Path>, options: &Options) -> Result<(), String> {
    let mut inputs = Vec::new();
    for (document, queries) in [(TWITTER, OF_POSTS), (CATALOG, OF_CATALOG)] {
        let text = document.load(folder)?;
        let value: Value = serde_json::from_str(&text).map_err(|error| format!("{}: {error}", document.name))?;
        inputs.push((document.name, queries, [("minified", Layout::MINIFIED.of(&text)), ("published", text)], value));
    }
    let (mut on_values, mut on_texts) = (Vec::new(), Vec::new());
    for (document, queries, texts, value) in &inputs {
        for query in *queries {
            let name = format!("{document}, {}", query.name);
            on_texts.extend(
                texts.iter().map(|(layout, text)| Heat::new(format!("{name}, {layout}"), on_text(query, text))),
            );
            on_values.push(Heat::new(name, on_value(query, value)).repeated());
        }
    }
    Table::new("json_path! on a &Value", options).race(on_values);
    Table::new("json_path! on text", options).race(on_texts);
    let (.., posts) = &inputs[0];
    select(posts, options);
    Ok(())
}

fn on_value<'c>(query: &'c Query, value: &'c Value) -> Vec<Contender<'c>> {
    #[cfg(feature = "path-peers")]
    let peer = serde_json_path::JsonPath::parse(query.source).unwrap();
    vec![
        Contender::new(OURS, || query.ours.select(black_box(value)).unwrap(), json),
        #[cfg(feature = "path-peers")]
        Contender::new("serde_json_path", move || peer.query(black_box(value)).all(), json),
    ]
}

/// Everyone gives the matches as `Value`s.
fn on_text<'c>(query: &'c Query, text: &'c str) -> Vec<Contender<'c>> {
    let contenders = vec![Contender::new(OURS, move || query.ours.select_json(text).unwrap(), sorted)];
    #[cfg(feature = "path-peers")]
    let contenders = contenders.into_iter().chain(peers_on_text(query.source, text)).collect();
    contenders
}

/// rsonpath has no filters, and does not validate the text.
#[cfg(feature = "path-peers")]
fn peers_on_text<'c>(source: &str, text: &'c str) -> Vec<Contender<'c>> {
    use rsonpath::engine::{Compiler, Engine, RsonpathEngine};
    use rsonpath::input::BorrowedBytes;
    use rsonpath::result::Match;

    let path = serde_json_path::JsonPath::parse(source).unwrap();
    let parse_and_query = move || path.query(&serde_json::from_str(text).unwrap()).into_iter().cloned().collect();
    let mut peers = vec![Contender::new("serde_json_path", parse_and_query, sorted)];
    if let Ok(engine) = RsonpathEngine::compile_query(&rsonpath_syntax::parse(source).unwrap()) {
        let scan = move || {
            let mut matches: Vec<Match> = Vec::new();
            engine.matches(&BorrowedBytes::new(text.as_bytes()), &mut matches).unwrap();
            matches.iter().map(|found| serde_json::from_slice(found.bytes()).unwrap()).collect()
        };
        peers.push(Contender::new("rsonpath", scan, sorted));
    }
    peers
}

/// The standard leaves the order of an object's members open.
fn sorted(mut matches: Vec<Value>) -> Value {
    matches.sort_by_cached_key(Value::to_string);
    matches.into()
}

fn select(value: &Value, options: &Options) {
    let by_hand = || {
        let mut found = Vec::new();
        names(black_box(value), false, &mut found);
        found
    };
    let ours = Contender::new(OURS, || NAMES.select(black_box(value)), json);
    let heat = Heat::new("&Value", vec![ours, Contender::new("a recursive walk", by_hand, json)]);
    Table::new("json_select!", options).race([heat.repeated()]);
}

fn names<'v>(value: &'v Value, is_user: bool, found: &mut Vec<&'v Value>) {
    match value {
        Value::Array(elements) => elements.iter().for_each(|element| names(element, false, found)),
        Value::Object(members) => {
            for (key, member) in members {
                names(member, key == "user", found);
                if is_user && key == "screen_name" && member.is_string() {
                    found.push(member);
                }
            }
        }
        _ => {}
    }
}
