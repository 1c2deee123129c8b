//! Every coordinate of a map: there is nothing to skip.

use json_selection_bench::race::Contender;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Untyped, selected};
use crate::contenders::untyped::{mapped, object};
use crate::contenders::{formats, json};

type Rings = Vec<Vec<(f64, f64)>>;

selected! {
    Vec<Shape>, as SOURCE and SELECTION;
    Shape = "$.features { rings: geometry.coordinates }", types(rings: Rings);
}

pub const UNTYPED: Untyped =
    Untyped { source: SOURCE, selection: SELECTION, jq: "[.features[] | {rings: .geometry.coordinates}]", by_hand };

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

fn derived(text: &str) -> Vec<Contender<'_>> {
    let flatten = |all: Collection| json(all.features.into_iter().map(|feature| feature.geometry).collect::<Vec<_>>());
    formats(text, |collection| collection, flatten)
}

fn by_hand(collection: &Value) -> Value {
    mapped(&collection["features"], |feature| object([("rings", feature["geometry"]["coordinates"].clone())]))
}

#[cfg(feature = "peers")]
mod peers {
    use super::*;
    use crate::contenders::pulled::{Jiter, Pulled, elements, jiter, members};
    use crate::contenders::serde_query;

    pub fn all(text: &str) -> Vec<Contender<'_>> {
        vec![serde_query(text, |queried: Queried| json(queried.geometries)), jiter(text, pull)]
    }

    #[derive(serde_query::Deserialize)]
    struct Queried {
        #[query(".features.[].geometry")]
        geometries: Vec<Geometry>,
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
}
