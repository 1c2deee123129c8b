//! Two fields of one small record, where the cost of getting started shows.

use json_selection_bench::race::Contender;
use serde::Deserialize;
use serde_json::Value;

use super::{Untyped, selected};
use crate::contenders::untyped::object;
use crate::contenders::{formats, json};

selected! {
    Book, as SOURCE and SELECTION;
    Book = "title year: publication.year", types(title: String, year: u16);
}

pub const UNTYPED: Untyped =
    Untyped { source: SOURCE, selection: SELECTION, jq: "{title, year: .publication.year}", by_hand };

#[derive(Deserialize)]
struct Record {
    title: String,
    publication: Publication,
}

#[derive(Deserialize)]
struct Publication {
    year: u16,
}

fn derived(text: &str) -> Vec<Contender<'_>> {
    formats(text, |record: Record| Book { title: record.title, year: record.publication.year }, json)
}

fn by_hand(record: &Value) -> Value {
    object([("title", record["title"].clone()), ("year", record["publication"]["year"].clone())])
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::contenders::pulled::{Jiter, Pulled, integer, jiter, members, string};
    use crate::contenders::serde_query;

    pub fn all(text: &str) -> Vec<Contender<'_>> {
        vec![serde_query::<Queried>(text, json), jiter(text, pull)]
    }

    #[derive(serde_query::Deserialize, serde::Serialize)]
    struct Queried {
        #[query(".title")]
        title: String,
        #[query(".publication.year")]
        year: u16,
    }

    fn pull(jiter: &mut Jiter<'_>) -> Pulled<Book> {
        let mut book = Book::default();
        members!(jiter,
            "title" => book.title = string(jiter)?,
            "publication" => members!(jiter, "year" => book.year = integer(jiter)?),
        );
        Ok(book)
    }
}
