//! Types that have moved from serde in one line. Both readers fill the very same types.

use std::collections::BTreeMap;

use fastrand::Rng;
use json_selection::Select;
use json_selection_bench::race::Contender;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::contenders::{formats, json, ours};

const RECORDS: usize = 4000;

/// An event of github_events, under its type as an external tag. Most of it is skipped.
#[derive(Select, Deserialize, Serialize)]
#[select(serde)]
pub enum Event {
    #[serde(rename = "PushEvent")]
    Push {
        id: String,
        actor: Actor,
        payload: Pushed,
    },
    #[serde(rename = "WatchEvent", alias = "ForkEvent", alias = "CreateEvent")]
    Repository {
        id: String,
        repo: Repository,
    },
    Other {
        id: String,
        created_at: String,
    },
}

#[derive(Select, Deserialize, Serialize)]
#[select(serde)]
pub struct Actor {
    login: String,
}

#[derive(Select, Deserialize, Serialize)]
#[select(serde)]
pub struct Repository {
    name: String,
}

#[derive(Select, Deserialize, Serialize)]
#[select(serde)]
pub struct Pushed {
    r#ref: String,
    size: u32,
}

/// An externally tagged enum, with each form of a variant. Its records are tiny, and all of each is read.
#[derive(Select, Deserialize, Serialize)]
#[select(serde)]
#[serde(rename_all = "snake_case")]
pub enum Command {
    Create { id: u64, name: String, owner: String, public: bool, size: u32 },
    Move { id: u64, x: i32, y: i32 },
    Rename(u64, String),
    Update(Audit),
    Delete(u64),
    Flush,
}

#[derive(Select, Deserialize, Serialize)]
#[select(serde)]
#[serde(rename_all = "camelCase")]
pub struct Audit {
    created_at: u64,
    created_by: String,
    updated_at: Option<u64>,
    revision: u32,
}

#[derive(Select, Deserialize, Serialize)]
#[select(serde)]
pub struct Price {
    cents: u32,
    currency: String,
}

/// A struct with two flattened structs, and with `T` for the keys that those leave.
#[derive(Select, Deserialize, Serialize)]
#[select(serde)]
pub struct Product<T> {
    id: u64,
    name: String,
    available: bool,
    #[serde(flatten)]
    audit: Audit,
    #[serde(flatten)]
    price: Price,
    #[serde(flatten)]
    rest: T,
}

#[derive(Select, Deserialize, Serialize)]
#[select(serde)]
pub struct Stock {
    shelf: Option<String>,
}

pub type Labels = BTreeMap<String, String>;

fn word(rng: &mut Rng) -> String {
    (0..rng.usize(4..16)).map(|_| rng.lowercase()).collect()
}

fn audit(rng: &mut Rng) -> Audit {
    let updated_at = rng.bool().then(|| rng.u64(1 << 30..1 << 31));
    Audit { created_at: rng.u64(1 << 30..1 << 31), created_by: word(rng), updated_at, revision: rng.u32(..200) }
}

fn document<T: Serialize>(make: impl Fn(&mut Rng) -> T) -> String {
    let rng = &mut Rng::with_seed(1);
    serde_json::to_string_pretty(&(0..RECORDS).map(|_| make(rng)).collect::<Vec<_>>()).unwrap()
}

/// The `published` events, each under its tag.
pub fn events(published: &str) -> String {
    let tagged = |event: Value| match event["type"].as_str() {
        Some(tag @ ("PushEvent" | "WatchEvent" | "ForkEvent" | "CreateEvent")) => json!({tag: event}),
        _ => json!({"Other": event}),
    };
    let events: Vec<Value> = serde_json::from_str(published).unwrap();
    format!("{:#}", events.into_iter().map(tagged).collect::<Value>())
}

pub fn commands() -> String {
    document(|rng| match (rng.u8(..10), rng.u64(..1 << 40)) {
        (0..3, id) => Command::Create { id, name: word(rng), owner: word(rng), public: rng.bool(), size: rng.u32(..) },
        (3..5, id) => Command::Move { id, x: rng.i32(-999..999), y: rng.i32(-999..999) },
        (5, id) => Command::Rename(id, word(rng)),
        (6..8, _) => Command::Update(audit(rng)),
        (8, id) => Command::Delete(id),
        _ => Command::Flush,
    })
}

pub fn products() -> String {
    document(|rng| Product {
        id: rng.u64(..1 << 40),
        name: word(rng),
        available: rng.bool(),
        audit: audit(rng),
        price: Price { cents: rng.u32(..100_000), currency: ["EUR", "USD"][rng.usize(..2)].into() },
        rest: ["shelf", "colour", "origin"]
            .map(|key| (key.into(), word(rng)))
            .into_iter()
            .take(rng.usize(..4))
            .collect::<Labels>(),
    })
}

pub fn typed<T: for<'a> Select<'a> + DeserializeOwned + Serialize + 'static>(text: &str) -> Vec<Contender<'_>> {
    [ours::<Vec<T>>(text)].into_iter().chain(formats(text, |all: Vec<T>| all, json)).collect()
}
