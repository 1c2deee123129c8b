//! Tells a schema from what is mistaken for one.

use super::json::Json;
use super::place::Place;
use super::response::json_body;

/// Keywords that say nothing of a value, or only whether it may be `null`.
const ANNOTATIONS: &str = "$schema $id id $anchor $comment title description default example examples deprecated readOnly \
    writeOnly nullable externalDocs";

/// Keywords that narrow a value and give it no shape.
pub(super) const CONSTRAINTS: &str = "required not if format pattern minimum maximum exclusiveMinimum exclusiveMaximum \
    multipleOf minLength maxLength minItems maxItems uniqueItems contains minContains maxContains minProperties \
    maxProperties propertyNames dependencies dependentRequired additionalProperties unevaluatedProperties";

/// The ways from the top of a document to its lists of named schemas.
pub(super) const DEFINITIONS: [&[&str]; 3] = [&["components", "schemas"], &["$defs"], &["definitions"]];

/// Whether it is in such a list, so that its key is its name.
pub(super) fn is_definition(place: &Place) -> bool {
    let is_list = |list: &Place| DEFINITIONS.iter().any(|keys| keys.last() == Some(&list.key()));
    place.parent().is_some_and(|list| is_list(list) && list.parent().is_some_and(|above| above.key() != "properties"))
}

pub(super) fn is_openapi(json: &Json) -> bool {
    ["openapi", "swagger"].iter().any(|key| json.get(key).and_then(Json::as_name).is_some())
}

/// What stands at `place`, if it is plainly no schema. To take it for one would allow any value.
pub(super) fn mistaken_for_schema(place: &Place) -> Option<&'static str> {
    match place.json() {
        Json::Number(_) => Some("a number"),
        Json::String(_) => Some("a string"),
        Json::Array(_) => Some("an array"),
        json if gives_shape(json) => None,
        json if is_openapi(json) => Some("an OpenAPI document"),
        json if !json.members().is_empty()
            && matches!(place.key(), "schemas" | "$defs" | "definitions")
            && json.members().iter().all(|(_, member)| gives_shape(member)) =>
        {
            Some("a list of them")
        }
        _ if place.get("content").is_some() && json_body(place).is_some() => Some("a message that has one"),
        _ => None,
    }
}

/// Whether it has a keyword that gives a shape, with a value that data of the same name is unlikely to have.
pub(super) fn gives_shape(json: &Json) -> bool {
    let is_schema = |json: &Json| matches!(json, Json::Object(_) | Json::Bool(_));
    match json.get("type") {
        Some(Json::Array(names)) => return names.iter().any(is_type),
        Some(name @ Json::String(_)) => return is_type(name),
        _ => {}
    }
    json.members().iter().any(|(keyword, value)| match keyword.as_str() {
        "$ref" | "$dynamicRef" => matches!(value, Json::String(_)),
        "properties" | "patternProperties" => {
            value.is_object() && value.members().iter().all(|(key, value)| key == "$ref" || is_schema(value))
        }
        "allOf" | "anyOf" | "oneOf" | "prefixItems" | "enum" => matches!(value, Json::Array(_)),
        "items" | "additionalProperties" | "then" | "else" => is_schema(value),
        keyword => keyword == "const",
    })
}

/// Whether it is a schema that gives no shape. Data can look so too, unless it `is_meant` for a schema or says so.
pub(super) fn allows_anything(json: &Json, is_meant: bool) -> bool {
    let is_known = |keyword: &str| {
        let mut known = ANNOTATIONS.split(' ').chain(CONSTRAINTS.split(' '));
        keyword.starts_with("x-") || known.any(|known| known == keyword) || (is_meant && keyword == "items")
    };
    match json {
        Json::Object(members) => {
            (is_meant || members.is_empty() || json.get("$schema").is_some())
                && members.iter().all(|(keyword, _)| is_known(keyword))
        }
        json => matches!(json, Json::Bool(true)),
    }
}

/// An entry of `type`. In YAML, `null` is often left without its quotes.
pub(super) fn type_name(name: &Json) -> &str {
    if matches!(name, Json::Null) { "null" } else { name.as_name().unwrap_or_default() }
}

/// Whether it may be an entry of `type`.
fn is_type(name: &Json) -> bool {
    matches!(type_name(name), "null" | "boolean" | "integer" | "number" | "string" | "array" | "object" | "any")
}
