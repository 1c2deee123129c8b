//! How the time grows when the input does, tenfold.

use fastrand::Rng;
use json_selection::{JsonSelect, Selection, json_select, selection};
use json_selection_bench::documents::status;
use json_selection_bench::race::{Contender, time};
use serde_json::{Value, json};

use crate::table::Table;

static POSTS: Selection = selection!("$.statuses { id text user: user.screen_name retweets: retweet_count }");

/// A selection of the keys `k<tens><ones>`.
macro_rules! keys {
    ($($tens:literal)*) => {
        selection!(concat!($(
            " k", $tens, "0 k", $tens, "1 k", $tens, "2 k", $tens, "3 k", $tens, "4",
            " k", $tens, "5 k", $tens, "6 k", $tens, "7 k", $tens, "8 k", $tens, "9",
        )*))
    };
}
static KEYS_20: Selection = keys!(10 11);
static KEYS_200: Selection = keys!(10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29);

static SELECTORS: [(&str, JsonSelect); 3] = [
    ("* * * * *", json_select!("* * * * *")),
    ("object:has(.a) .b", json_select!("object:has(.a) .b")),
    (".a ~ .b", json_select!(".a ~ .b")),
];

pub fn run() {
    let mut table = Table::new("growth");
    let mut row = |name: &str, small: &dyn Fn(), large: &dyn Fn()| {
        let contenders = vec![Contender::new("small", small, |()| Value::Null), Contender::new("ten times as large", large, |()| Value::Null)];
        table.row(name, time(contenders));
    };
    let write = |selection: Selection, text: &str| selection.write_json(text, &mut Vec::new()).unwrap().into_result().unwrap();

    let [small, large] = [100, 1000].map(|count| {
        let rng = &mut Rng::with_seed(1);
        json!({"statuses": (0..count).map(|_| status(rng)).collect::<Vec<_>>()}).to_string()
    });
    row("posts", &|| write(POSTS, &small), &|| write(POSTS, &large));

    let [small, large] = [20, 200].map(|count| (100..100 + count).map(|key| (format!("k{key}"), key)).collect::<Value>().to_string());
    row("selected keys", &|| write(KEYS_20, &small), &|| write(KEYS_200, &large));

    for (layout, make) in [("wide", wide as fn(usize) -> Value), ("deep", deep)] {
        let [small, large] = [200, 2000].map(make);
        for (source, selector) in SELECTORS {
            row(&format!("`{source}`, {layout}"), &|| drop(selector.select(&small)), &|| drop(selector.select(&large)));
        }
    }
}

fn wide(count: usize) -> Value {
    let member = |index: usize| (format!("k{index}"), json!({"a": 1, "b": {"c": {"d": {"b": 2}}}}));
    (0..count).map(member).chain(["a", "b"].map(|key| (key.to_owned(), json!(0)))).collect()
}

fn deep(depth: usize) -> Value {
    (0..depth).fold(Value::Null, |inner, _| [("a", json!(1)), ("b", inner)].into_iter().collect())
}
