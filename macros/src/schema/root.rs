//! Finds the schema that the option names, and makes sure that it is one.

use std::rc::Rc;

use super::files::Files;
use super::place::Place;
use super::problem::Problem;
use super::recognise::{DEFINITIONS, allows_anything, gives_shape, is_openapi};
use super::reference::is_url;
use super::response::{json_body, streamed_record};
use super::term::Term;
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
pub(super) fn schema(document: &Place, pointer: &str) -> Result<Term, Problem> {
    let place = document.fragment(pointer)?;
    let json = place.json();
    if is_openapi(json) {
        let pointer = example_pointer(&place).map(|example| format!(", or a pointer, as in `schema = \"{example}\"`"));
        return Err(Problem::new(format!("`{place}` is an OpenAPI document, which has many schemas")).help(format!(
            "add `operation = \"…\"`, with an `operationId` or `GET /path`{}",
            pointer.unwrap_or_default()
        )));
    }
    if json.text("kind") == Some("CustomResourceDefinition") {
        return custom_resource(&place).map(Term::At);
    }
    // A pointer may also lead to a response, or to the body of a request.
    if is_openapi(document.json())
        && let Ok(message) = place.followed()
        && !gives_shape(message.json())
        && let Some(body) = json_body(&message).map(Term::At).or_else(|| streamed_record(&message))
    {
        return Ok(body);
    }
    if gives_shape(json) || allows_anything(json, !pointer.is_empty()) {
        return Ok(Term::At(place));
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

/// The schema of the version that a Kubernetes custom resource `definition` stores.
fn custom_resource(definition: &Place) -> Result<Place, Problem> {
    let versions = definition.down(&["spec", "versions"]).as_ref().map(Place::elements).unwrap_or_default();
    let stored = versions.iter().find(|version| version.json().is_set("storage"));
    let own = stored.and_then(|version| version.down(&["schema", "openAPIV3Schema"]));
    // Before `apiextensions.k8s.io/v1`, all versions could share one.
    own.or_else(|| definition.down(&["spec", "validation", "openAPIV3Schema"])).ok_or_else(|| {
        let problem = Problem::new(format!("the custom resource `{definition}` has no storage version with a schema"));
        match versions.iter().find_map(|version| version.down(&["schema", "openAPIV3Schema"])) {
            Some(other) => problem.help(format!("point to another version's, as in `schema = \"{other}\"`")),
            None => problem.help("use `sample`"),
        }
    })
}

/// One of the schemas that a document defines.
fn example_pointer(document: &Place) -> Option<Place> {
    DEFINITIONS.iter().find_map(|keys| document.down(keys)?.members().into_iter().next())
}
