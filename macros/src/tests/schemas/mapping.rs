//! The type or the error that each keyword gives.

use serde_json::{Value, json};

use super::{Folder, check, outcome};

/// Each line of the table is a schema for the required key `x`, or an indented `path => outcome` for the one above.
pub(super) const TABLE: &str = include_str!("mapping.txt");

fn document(x: &str) -> Value {
    let text =
        |required: &[&str]| json!({"type": "object", "properties": {"a": {"type": "string"}}, "required": required});
    json!({
        "$id": "https://schemas.test/root.json",
        "properties": {"x": serde_json::from_str::<Value>(x).expect(x)},
        "required": ["x"],
        "$defs": {
            "A": text(&["a"]),
            "MaybeA": text(&[]),
            "B": {"type": "object", "properties": {"b": {"type": "integer"}}, "required": ["b"]},
            "a/b c": {"type": "boolean"},
            "Anchored": {"$anchor": "here", "type": "integer"},
            "Bundled": {"$id": "bundled.json", "$ref": "#/$defs/A", "$defs": {"A": {"type": "number"}}},
            "Ping": {"$ref": "#/$defs/Pong"},
            "Pong": {"allOf": [{"$ref": "#/$defs/Ping"}]},
            "Pet": {"oneOf": [{"$ref": "#/$defs/Cat"}], "properties": {"name": {"type": "string"}}, "required": ["name"]},
            "Cat": {"allOf": [{"$ref": "#/$defs/Pet"}, {"properties": {"lives": {"type": "integer"}}, "required": ["lives"]}]},
        },
    })
}

/// The schemas of the table, each with its paths and their outcomes.
pub(super) fn table() -> Vec<(Value, Vec<(&'static str, &'static str)>)> {
    let mut rows: Vec<(Value, Vec<_>)> = Vec::new();
    for line in TABLE.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        match line.strip_prefix("    ") {
            Some(case) => rows.last_mut().unwrap().1.push(case.split_once(" => ").unwrap()),
            None => rows.push((document(line), Vec::new())),
        }
    }
    rows
}

#[test]
fn the_mapping() {
    let folder = Folder::new("mapping");
    for (schema, cases) in table() {
        let file = folder.write("schema.json", schema.to_string());
        for (path, expected) in cases {
            check(&outcome(path, &file, None), expected, &format!("{path} in {}", schema["properties"]["x"]));
        }
    }
}

#[test]
fn every_branch_of_a_wide_union_may_lead_back_to_it() {
    let branch =
        json!({"properties": {"kind": {"type": "string"}, "left": {"$ref": "#"}}, "required": ["kind", "left"]});
    let folder = Folder::new("wide");
    let file = folder.write("schema.json", json!({"oneOf": vec![branch; 100]}).to_string());
    assert_eq!(outcome("left.left.kind", &file, None), "String");
}
