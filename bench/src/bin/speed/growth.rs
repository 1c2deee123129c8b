//! How the time grows when the input does, tenfold.

use fastrand::Rng;
use json_selection::{Error, JsonSelect, Select, Selection, json_select, selection};
use json_selection_bench::documents::made::status;
use json_selection_bench::race::{Contender, Heat};
use serde_json::{Value, json};

use crate::options::Options;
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

#[derive(Select)]
struct Order {
    #[select("$users->get(id).email")]
    #[allow(dead_code)]
    email: String,
}

#[derive(Select)]
struct Numbered {
    #[allow(dead_code)]
    id: u32,
}

/// The first two variants read all that is below them before they fail.
#[derive(Select)]
#[select(untagged)]
#[allow(dead_code)]
enum Chain {
    Left { next: Box<Chain>, left: u8 },
    Right { next: Box<Chain>, right: u8 },
    End,
    Plain { next: Box<Chain> },
}

pub fn run(options: &Options) {
    let table = &mut Table::new("growth", options);
    let write =
        |selection: Selection, text: &str| selection.write_json(text, &mut Vec::new()).unwrap().into_result().unwrap();

    // No two are alike, or the processor would learn the branches of the small one by heart.
    let rng = &mut Rng::with_seed(1);
    let posts = |count| json!({"statuses": (0..count).map(|_| status(rng)).collect::<Vec<_>>()}).to_string();
    row(table, "posts", 100, posts, |text| write(POSTS, text));

    let keys = |count| {
        let text = (100..100 + count).map(|key| (format!("k{key}"), key)).collect::<Value>().to_string();
        (if count == 20 { KEYS_20 } else { KEYS_200 }, text)
    };
    row(table, "selected keys", 20, keys, |(selection, text)| write(*selection, text));

    // Every record is an error whose place is in the variables, which grow with the stream.
    let orders = |count| {
        let users: Value = (0..count).map(|id| (format!("u{id}"), json!({"name": "Ada"}))).collect();
        (count, (0..count).map(|id| format!("{{\"id\":\"u{id}\"}}\n")).collect::<String>(), json!({"users": users}))
    };
    row(table, "records that fail in `$users`", 400, orders, |(count, lines, vars)| {
        assert_eq!(Order::from_lines(lines.as_bytes()).with_vars(vars).filter(Result::is_err).count(), *count);
    });

    let bad_elements = |count| (count, json!(vec![json!({"id": "none"}); count]).to_string());
    row(table, "bad elements, as `Result`s", 20_000, bad_elements, |(count, text)| {
        let all = Vec::<Result<Numbered, Error>>::from_json(text).unwrap();
        assert_eq!(all.iter().filter(|element| element.is_err()).count(), *count);
    });

    let chain = |depth| r#"{"next":"#.repeat(depth) + "null" + &"}".repeat(depth);
    row(table, "levels of an untagged enum", 10, chain, |text| {
        assert!(matches!(Chain::from_json(text).unwrap(), Chain::Plain { .. }));
    });

    for (layout, size, make) in [("wide", 3000, wide as fn(usize) -> Value), ("deep", 300, deep)] {
        for (source, selector) in SELECTORS {
            row(table, &format!("{layout}, `{source}`"), size, make, |value| drop(selector.select(value)));
        }
    }
}

/// The small job takes turns on ten inputs, so that both touch as much memory, and the cache favours neither.
fn row<T>(table: &mut Table<'_>, name: &str, size: usize, mut make: impl FnMut(usize) -> T, run: impl Fn(&T)) {
    let name = format!("{size} {name}");
    if !table.options.has_row(&name) {
        return;
    }
    let (small, large) = ([size; 10].map(&mut make), make(10 * size));
    let mut turns = small.iter().cycle();
    let contenders = vec![
        Contender::new("small", || turns.next().map(&run), |_| Value::Null),
        Contender::new("ten times as large", || run(&large), |()| Value::Null),
    ];
    table.race([Heat::new(name, contenders).repeated()]);
}

fn wide(count: usize) -> Value {
    let member = |index: usize| (format!("k{index}"), json!({"a": 1, "b": {"c": {"d": {"b": 2}}}}));
    (0..count).map(member).chain(["a", "b"].map(|key| (key.to_owned(), json!(0)))).collect()
}

fn deep(depth: usize) -> Value {
    (0..depth).fold(Value::Null, |inner, _| [("a", json!(1)), ("b", inner)].into_iter().collect())
}
