//! Finds the schema that the option names, and makes sure that it is one.

use std::rc::Rc;

use super::files::Files;
use super::json::Json;
use super::keywords::{CONSTRAINTS, is_type};
use super::reference::is_url;
use super::{Place, Problem, operation};
use crate::args::from_manifest;
use crate::diagnostic::excerpt;

/// Keywords that say nothing of a value, or only whether it may be `null`.
const ANNOTATIONS: &str = "$schema $id id $anchor $comment title description default example examples deprecated readOnly \
    writeOnly nullable externalDocs";

/// The top of the file `name`.
pub(super) fn document(files: &Rc<Files>, name: &str) -> Result<Place, Problem> {
    if name.contains("://") && is_url(name) {
        return Err(Problem::new(format!("the schema `{name}` is a URL, which is never fetched"))
            .help("save a copy in your project, and give its path"));
    }
    let top = Place::top(files, files.open(&from_manifest(name), name)?);
    top.track();
    Ok(top)
}

/// The schema at `pointer`, which may be empty.
pub(super) fn schema(document: &Place, pointer: &str) -> Result<Place, Problem> {
    let place = document.fragment(pointer)?;
    let json = place.json();
    if operation::is_openapi(json) {
        let pointer = example_pointer(&place).map(|example| format!(", or a pointer, as in `schema = \"{example}\"`"));
        return Err(Problem::new(format!("`{place}` is an OpenAPI document, which has many schemas")).help(format!(
            "add `operation = \"…\"`, with an `operationId` or `GET /path`{}",
            pointer.unwrap_or_default()
        )));
    }
    // A pointer may also lead to a response, or to the body of a request.
    if operation::is_openapi(document.json())
        && let Ok(message) = place.followed()
        && !gives_shape(message.json())
        && let Some(body) = operation::json_body(&message)
    {
        return Ok(body);
    }
    if gives_shape(json) || allows_anything(json, !pointer.is_empty()) {
        return Ok(place);
    }
    if let Some(example) = example_pointer(&place) {
        return Err(Problem::new(format!("`{place}` has only definitions"))
            .help(format!("point to one, as in `schema = \"{example}\"`")));
    }
    let cause = match json.text("type") {
        Some(name) => format!("`{}` is not a JSON type", excerpt(name)),
        None => "it has no `type`, `properties` or `$ref`".to_owned(),
    };
    let help = match place.members().into_iter().find(|member| gives_shape(member.json())) {
        Some(inner) => format!("point to one, as in `schema = \"{inner}\"`"),
        None => "for an example document, use `sample`".to_owned(),
    };
    Err(Problem::new(format!("`{place}` is not a schema: {cause}")).help(help))
}

/// What stands at `place`, if it is plainly no schema. To take it for one would allow any value.
pub(super) fn mistaken_for_schema(place: &Place) -> Option<&'static str> {
    match place.json() {
        Json::Number(_) => Some("a number"),
        Json::String(_) => Some("a string"),
        Json::Array(_) => Some("an array"),
        json if gives_shape(json) => None,
        json if operation::is_openapi(json) => Some("an OpenAPI document"),
        json if !json.members().is_empty()
            && matches!(place.key(), "schemas" | "$defs" | "definitions")
            && json.members().iter().all(|(_, member)| gives_shape(member)) =>
        {
            Some("a list of them")
        }
        _ if place.get("content").is_some() && operation::json_body(place).is_some() => Some("a message that has one"),
        _ => None,
    }
}

/// One of the schemas that a document defines.
fn example_pointer(document: &Place) -> Option<Place> {
    let lists = ["/components/schemas", "/$defs", "/definitions"];
    lists.iter().find_map(|list| document.fragment(list).ok()?.members().into_iter().next())
}

/// Whether it has a keyword that gives a shape, with a value that data of the same name is unlikely to have.
fn gives_shape(json: &Json) -> bool {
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
fn allows_anything(json: &Json, is_meant: bool) -> bool {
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
