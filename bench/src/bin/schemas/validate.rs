//! Finds where a value has the wrong type for its OpenAPI 3.0 schema, or lacks a required key.

use serde_json::Value;

use crate::openapi::Node;

/// One way in which a value breaks its schema.
pub struct Fault {
    pointer: String,
    pub what: &'static str,
}

impl Fault {
    /// Whether `pointer` is to the faulty value, or into it.
    pub fn covers(&self, pointer: &str) -> bool {
        pointer.strip_prefix(&self.pointer).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
    }
}

/// The faults of `value`, which is at `pointer`.
pub fn faults(schema: Node<'_>, value: &Value, pointer: &str) -> Vec<Fault> {
    if value.is_null() && schema.value["nullable"] == true {
        return Vec::new();
    }
    if schema.value["type"].as_str().is_some_and(|name| !has_type(value, name)) {
        let what = if value.is_null() { "a `null` that is not allowed" } else { "the wrong type" };
        return vec![Fault { pointer: pointer.to_owned(), what }];
    }
    let below = |key: &str| format!("{pointer}/{}", key.replace('~', "~0").replace('/', "~1"));
    let mut found = Vec::new();
    for key in schema.elements("required").filter_map(|key| key.value.as_str()) {
        if value.is_object() && value.get(key).is_none() {
            found.push(Fault { pointer: below(key), what: "a required key missing" });
        }
    }
    for (key, property) in schema.members("properties") {
        found.extend(value.get(key).into_iter().flat_map(|member| faults(property, member, &below(key))));
    }
    for (index, element) in value.as_array().into_iter().flatten().enumerate() {
        found.extend(
            schema.get("items").into_iter().flat_map(|items| faults(items, element, &below(&index.to_string()))),
        );
    }
    found.extend(schema.elements("allOf").chain(schema.referent()).flat_map(|part| faults(part, value, pointer)));
    for keyword in ["oneOf", "anyOf"] {
        let branches: Vec<_> = schema.elements(keyword).map(|branch| faults(branch, value, pointer)).collect();
        if !branches.iter().any(Vec::is_empty) {
            found.extend(branches.into_iter().flatten());
        }
    }
    found
}

fn has_type(value: &Value, name: &str) -> bool {
    match value {
        Value::Null => name == "null",
        Value::Bool(_) => name == "boolean",
        Value::Number(number) => {
            name == "number" || (name == "integer" && number.as_f64().is_some_and(|n| n.fract() == 0.0))
        }
        Value::String(_) => name == "string",
        Value::Array(_) => name == "array",
        Value::Object(_) => name == "object",
    }
}
