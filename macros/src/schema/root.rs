//! Finds the schema that the option names, and makes sure that it is one.

use std::rc::Rc;

use super::files::Files;
use super::operation;
use super::place::Place;
use super::problem::Problem;
use super::recognise::{allows_anything, gives_shape};
use super::reference::is_url;
use crate::args::from_manifest;
use crate::diagnostic::excerpt;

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

/// One of the schemas that a document defines.
fn example_pointer(document: &Place) -> Option<Place> {
    let lists = ["/components/schemas", "/$defs", "/definitions"];
    lists.iter().find_map(|list| document.fragment(list).ok()?.members().into_iter().next())
}
