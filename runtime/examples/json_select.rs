//! Finds values by pattern, at any depth.

use json_selection::{JsonSelect, json_select};
use serde_json::json;

static LEVELS: JsonSelect = json_select!(r#".languages object:has(.name:val("English")) > .level"#);

fn main() {
    let team = json!({
        "lead": {"languages": [{"name": "Welsh", "level": "native"}, {"name": "English", "level": "fluent"}]},
        "members": [{"profile": {"languages": [{"name": "English", "level": "basic"}]}}],
    });
    for (pointer, level) in LEVELS.locate(&team) {
        println!("{pointer}: {level}");
    }
}
