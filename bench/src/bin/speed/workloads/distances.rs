//! The length and time of each journey between ten cities.

use json_selection_bench::race::Contender;
use serde::Deserialize;

use super::selected;
use crate::contenders::{formats, json};

selected! {
    Vec<Origin>;
    Origin = "$.rows { trips: elements { metres: distance.value seconds: duration.value } }",
    types(trips: Vec<_> as Trip, trips.metres: u32, trips.seconds: u32);
}

#[derive(Deserialize)]
struct Matrix {
    rows: Vec<Row>,
}

#[derive(Deserialize)]
struct Row {
    elements: Vec<Element>,
}

#[derive(Deserialize)]
struct Element {
    distance: Measure,
    duration: Measure,
}

#[derive(Deserialize)]
struct Measure {
    value: u32,
}

fn derived(text: &str) -> Vec<Contender<'_>> {
    let flatten = |matrix: Matrix| {
        let trip = |element: Element| Trip { metres: element.distance.value, seconds: element.duration.value };
        let origin = |row: Row| Origin { trips: row.elements.into_iter().map(trip).collect() };
        json(matrix.rows.into_iter().map(origin).collect::<Vec<_>>())
    };
    formats(text, |matrix| matrix, flatten)
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::contenders::pulled::{Jiter, Pulled, elements, integer, jiter, members};
    use crate::contenders::serde_query;

    pub fn all(text: &str) -> Vec<Contender<'_>> {
        vec![serde_query(text, |matrix: QueriedMatrix| json(matrix.rows)), jiter(text, pull)]
    }

    #[derive(serde_query::Deserialize)]
    struct QueriedMatrix {
        #[query(".rows")]
        rows: Vec<QueriedRow>,
    }

    #[derive(serde_query::Deserialize, serde::Serialize)]
    struct QueriedRow {
        #[query(".elements")]
        trips: Vec<QueriedElement>,
    }

    #[derive(serde_query::Deserialize, serde::Serialize)]
    struct QueriedElement {
        #[query(".distance.value")]
        metres: u32,
        #[query(".duration.value")]
        seconds: u32,
    }

    fn pull(jiter: &mut Jiter<'_>) -> Pulled<Vec<Origin>> {
        let trip = |jiter: &mut Jiter<'_>| {
            let mut trip = Trip::default();
            members!(jiter,
                "distance" => members!(jiter, "value" => trip.metres = integer(jiter)?),
                "duration" => members!(jiter, "value" => trip.seconds = integer(jiter)?),
            );
            Ok(trip)
        };
        let origin = |jiter: &mut Jiter<'_>| {
            let mut origin = Origin::default();
            members!(jiter,
                "elements" => origin.trips = elements(jiter, trip)?,
            );
            Ok(origin)
        };
        let mut all = Vec::new();
        members!(jiter, "rows" => all = elements(jiter, origin)?);
        Ok(all)
    }
}
