//! The prices of each performance in a catalogue of events.

use json_selection_bench::race::Contender;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Untyped, selected};
use crate::contenders::untyped::{mapped, object};
use crate::contenders::{formats, json};

selected! {
    Vec<Show>, as SOURCE and SELECTION;
    Show = "$.performances { id event: eventId prices { amount category: seatCategoryId } }",
    types(id: u64, event: u64, prices: Vec<_> as ShowPrice, prices.amount: u32, prices.category: u64);
}

pub const UNTYPED: Untyped = Untyped {
    source: SOURCE,
    selection: SELECTION,
    jq: "[.performances[] | {id, event: .eventId, prices: [.prices[] | {amount, category: .seatCategoryId}]}]",
    by_hand,
};

#[derive(Deserialize)]
struct Catalog {
    performances: Vec<Performance>,
}

#[derive(Deserialize, Serialize)]
struct Performance {
    id: u64,
    #[serde(rename(deserialize = "eventId"))]
    event: u64,
    prices: Vec<Price>,
}

#[derive(Deserialize, Serialize)]
struct Price {
    amount: u32,
    #[serde(rename(deserialize = "seatCategoryId"))]
    category: u64,
}

fn derived(text: &str) -> Vec<Contender<'_>> {
    formats(text, |catalog: Catalog| catalog.performances, json)
}

fn by_hand(catalog: &Value) -> Value {
    let price =
        |price: &Value| object([("amount", price["amount"].clone()), ("category", price["seatCategoryId"].clone())]);
    mapped(&catalog["performances"], |show| {
        object([
            ("id", show["id"].clone()),
            ("event", show["eventId"].clone()),
            ("prices", mapped(&show["prices"], price)),
        ])
    })
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::contenders::pulled::{Jiter, Pulled, elements, integer, jiter, members};
    use crate::contenders::serde_query;

    pub fn all(text: &str) -> Vec<Contender<'_>> {
        vec![serde_query(text, |catalog: QueriedCatalog| json(catalog.performances)), jiter(text, pull)]
    }

    #[derive(serde_query::Deserialize)]
    struct QueriedCatalog {
        #[query(".performances")]
        performances: Vec<QueriedPerformance>,
    }

    #[derive(serde_query::Deserialize, Serialize)]
    struct QueriedPerformance {
        #[query(".id")]
        id: u64,
        #[query(".eventId")]
        event: u64,
        #[query(".prices")]
        prices: Vec<Price>,
    }

    fn pull(jiter: &mut Jiter<'_>) -> Pulled<Vec<Show>> {
        let price = |jiter: &mut Jiter<'_>| {
            let mut price = ShowPrice::default();
            members!(jiter, "amount" => price.amount = integer(jiter)?, "seatCategoryId" => price.category = integer(jiter)?);
            Ok(price)
        };
        let show = |jiter: &mut Jiter<'_>| {
            let mut show = Show::default();
            members!(jiter,
                "id" => show.id = integer(jiter)?,
                "eventId" => show.event = integer(jiter)?,
                "prices" => show.prices = elements(jiter, price)?,
            );
            Ok(show)
        };
        let mut shows = Vec::new();
        members!(jiter, "performances" => shows = elements(jiter, show)?);
        Ok(shows)
    }
}
