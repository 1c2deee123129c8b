//! `json_path!` and `json_select!`, on the posts.

use std::hint::black_box;

use json_selection::{JsonPath, JsonSelect, json_path, json_select};
use json_selection_bench::documents::Document;
use json_selection_bench::race::{Contender, race};
use serde_json::Value;

use crate::peers::{OURS, json};
use crate::table::Table;

static POPULAR: JsonPath = json_path!("$.statuses[@.retweet_count > 10].user.screen_name");
const POPULAR_IN_RFC_9535: &str = "$.statuses[?@.retweet_count > 10].user.screen_name";

static NAMES: JsonSelect = json_select!(".user > string.screen_name");

pub fn run(twitter: &Document) {
    let value = &serde_json::from_str::<Value>(&twitter.minified).unwrap();
    let peer = &serde_json_path::JsonPath::parse(POPULAR_IN_RFC_9535).unwrap();

    let mut table = Table::new("json_path!");
    let ours = Contender::new(OURS, || POPULAR.select(black_box(value)).unwrap(), json);
    table.row("&Value", race(vec![ours, Contender::new("serde_json_path", || peer.query(value).all(), json)]));
    for (layout, text) in twitter.layouts() {
        let parse_and_query =
            || peer.query(&serde_json::from_str(text).unwrap()).into_iter().cloned().collect::<Vec<_>>();
        let ours = Contender::new(OURS, || POPULAR.select_json(text).unwrap(), json);
        table.row(
            &format!("text, {layout}"),
            race(vec![ours, Contender::new("serde_json_path", parse_and_query, json)]),
        );
    }

    let by_hand = || {
        let mut found = Vec::new();
        names(black_box(value), false, &mut found);
        found
    };
    let ours = Contender::new(OURS, || NAMES.select(black_box(value)), json);
    Table::new("json_select!").row("&Value", race(vec![ours, Contender::new("a recursive walk", by_hand, json)]));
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
