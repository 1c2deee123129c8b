//! Finds values by index, slice and filter.

use json_selection::{Error, JsonPath, json_path};
use serde_json::json;

static CHEAP: JsonPath = json_path!("$.books[@.price < 10].title");

fn main() -> Result<(), Error> {
    let shop = json!({"books": [
        {"title": "Dune", "price": 9.5},
        {"title": "Emma", "price": 12},
        {"title": "Beowulf", "price": 4},
    ]});
    for (pointer, title) in CHEAP.locate(&shop)? {
        println!("{title} is cheap, at {pointer}");
    }
    println!("the last two: {}", json!(json_path!("$.books[-2:].title").select_json(shop.to_string())?));
    Ok(())
}
