//! `json_path!` and `json_select!`, on the posts.

use std::hint::black_box;

use json_selection::{JsonPath, JsonSelect, json_path, json_select};
use json_selection_bench::documents::Layout;
use json_selection_bench::race::{Contender, Heat};
use serde_json::Value;

use crate::contenders::{OURS, json};
use crate::options::Options;
use crate::table::Table;

static POPULAR: JsonPath = json_path!("$.statuses[@.retweet_count > 10].user.screen_name");
#[cfg(feature = "peers")]
const POPULAR_IN_RFC_9535: &str = "$.statuses[?@.retweet_count > 10].user.screen_name";

static NAMES: JsonSelect = json_select!(".user > string.screen_name");

pub fn run(twitter: &str, options: &Options) {
    let (minified, value) = (Layout::MINIFIED.of(twitter), &serde_json::from_str::<Value>(twitter).unwrap());
    #[cfg(feature = "peers")]
    let peer = &serde_json_path::JsonPath::parse(POPULAR_IN_RFC_9535).unwrap();

    let from_value = vec![
        Contender::new(OURS, || POPULAR.select(black_box(value)).unwrap(), json),
        #[cfg(feature = "peers")]
        Contender::new("serde_json_path", || peer.query(value).all(), json),
    ];
    let from_text = [("text, published", twitter), ("text, minified", &minified)].map(|(name, text)| {
        #[cfg(feature = "peers")]
        let parse_and_query =
            move || peer.query(&serde_json::from_str(text).unwrap()).into_iter().cloned().collect::<Vec<_>>();
        let contenders = vec![
            Contender::new(OURS, move || POPULAR.select_json(text).unwrap(), json),
            #[cfg(feature = "peers")]
            Contender::new("serde_json_path", parse_and_query, json),
        ];
        Heat::new(name, contenders)
    });
    Table::new("json_path!", options).race([Heat::new("&Value", from_value).repeated()].into_iter().chain(from_text));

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
