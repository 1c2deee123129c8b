//! Every coordinate of a map: there is nothing to skip.

use jiter::Jiter;
use json_selection_bench::race::Contender;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Job, selected};
use crate::peers::{self, Pulled, elements, json, mapped, members, object};

type Rings = Vec<Vec<(f64, f64)>>;

selected!(Shape = "$.features { rings: geometry.coordinates }", types(rings: Rings));

pub const JOB: Job =
    Job { source: SOURCE, selection: SELECTION, jq: "[.features[] | {rings: .geometry.coordinates}]", typed, by_hand };

#[derive(Deserialize)]
struct Collection {
    features: Vec<Feature>,
}

#[derive(Deserialize)]
struct Feature {
    geometry: Geometry,
}

#[derive(Deserialize, Serialize)]
struct Geometry {
    #[serde(rename(deserialize = "coordinates"))]
    rings: Rings,
}

#[derive(serde_query::Deserialize)]
struct Queried {
    #[query(".features.[].geometry")]
    geometries: Vec<Geometry>,
}

fn typed(text: &str) -> Vec<Contender<'_>> {
    let flatten = |all: Collection| json(all.features.into_iter().map(|feature| feature.geometry).collect::<Vec<_>>());
    let mut all = vec![peers::ours::<Vec<Shape>>(text)];
    all.extend(peers::derived(text, |collection| collection, flatten));
    all.push(peers::serde_query(text, |queried: Queried| json(queried.geometries)));
    all.push(peers::jiter(text, pull));
    all
}

fn pull(jiter: &mut Jiter<'_>) -> Pulled<Vec<Shape>> {
    let point = |jiter: &mut Jiter<'_>| {
        let x = jiter.next_array()?.map(|peek| jiter.known_float(peek)).expect("a longitude")?;
        let y = jiter.array_step()?.map(|peek| jiter.known_float(peek)).expect("a latitude")?;
        assert!(jiter.array_step()?.is_none());
        Ok((x, y))
    };
    let shape = |jiter: &mut Jiter<'_>| {
        let mut rings = Vec::new();
        members!(jiter, "geometry" => members!(jiter, "coordinates" => rings = elements(jiter, |jiter| elements(jiter, point))?));
        Ok(Shape { rings })
    };
    let mut shapes = Vec::new();
    members!(jiter, "features" => shapes = elements(jiter, shape)?);
    Ok(shapes)
}

fn by_hand(collection: &Value) -> Value {
    mapped(&collection["features"], |feature| object([("rings", feature["geometry"]["coordinates"].clone())]))
}
