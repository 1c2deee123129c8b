//! Prints a YAML file as JSON. It is a program of its own, which `openapi.rs` builds.

use serde_json::Value;
use yaml_rust2::{Yaml, YamlLoader};

fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).expect("a path")).expect("a readable file");
    print!("{}", json(&YamlLoader::load_from_str(&text).expect("YAML")[0]));
}

fn json(yaml: &Yaml) -> Value {
    let key = |key: &Yaml| key.as_str().map_or_else(|| json(key).to_string(), str::to_owned);
    match yaml {
        Yaml::Boolean(value) => (*value).into(),
        Yaml::Integer(int) => (*int).into(),
        Yaml::Real(_) => yaml.as_f64().into(),
        Yaml::String(text) => text.as_str().into(),
        Yaml::Array(elements) => elements.iter().map(json).collect(),
        Yaml::Hash(members) => {
            assert!(yaml["<<"].is_badvalue(), "merge keys are not converted");
            members.iter().map(|(name, value)| (key(name), json(value))).collect()
        }
        _ => Value::Null,
    }
}
