//! Two fields of one small record, where the cost of getting started shows.

use jiter::Jiter;
use json_selection_bench::race::Contender;
use serde::Deserialize;
use serde_json::Value;

use super::{Job, selected};
use crate::peers::{self, Pulled, integer, json, members, object};

selected!(Book = "title year: publication.year", types(title: String, year: u16));

pub const JOB: Job =
    Job { source: SOURCE, selection: SELECTION, jq: "{title, year: .publication.year}", typed, by_hand };

#[derive(Deserialize)]
struct Record {
    title: String,
    publication: Publication,
}

#[derive(Deserialize)]
struct Publication {
    year: u16,
}

#[derive(serde_query::Deserialize, serde::Serialize)]
struct Queried {
    #[query(".title")]
    title: String,
    #[query(".publication.year")]
    year: u16,
}

fn typed(text: &str) -> Vec<Contender<'_>> {
    let mut all = vec![peers::ours::<Book>(text)];
    all.extend(peers::derived(
        text,
        |record: Record| Book { title: record.title, year: record.publication.year },
        json,
    ));
    all.push(peers::serde_query::<Queried>(text, json));
    all.push(peers::jiter(text, pull));
    all
}

fn pull(jiter: &mut Jiter<'_>) -> Pulled<Book> {
    let mut book = Book::default();
    members!(jiter,
        "title" => book.title = jiter.next_str()?.to_owned(),
        "publication" => members!(jiter, "year" => book.year = integer(jiter)?),
    );
    Ok(book)
}

fn by_hand(record: &Value) -> Value {
    object([("title", record["title"].clone()), ("year", record["publication"]["year"].clone())])
}
