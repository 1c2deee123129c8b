//! The pointer that a type of its own would name, to be checked against one value of a schema.

use super::json::Json;
use super::place::Place;
use super::recognise::{gives_shape, is_definition};
use super::term::Term;

impl Term {
    /// The one schema that describes the value, if there is one.
    pub(crate) fn pointer(&self) -> Option<Place> {
        match self {
            Term::Anything | Term::Tags(_) => None,
            Term::At(place) => Some(unwrapped(place)),
            Term::Partial(term) => term.pointer(),
            Term::Any(terms) => {
                let first = terms.first()?.pointer()?;
                terms[1..].iter().all(|term| term.pointer().as_ref() == Some(&first)).then_some(first)
            }
            // A later part of an `allOf` refines an earlier one.
            Term::All(terms) => {
                let has_keys = |term: &&Term| term.shape().object.is_some_and(|object| !object.keys().is_empty());
                terms.iter().rfind(has_keys).or(terms.first())?.pointer()
            }
        }
    }
}

/// What the `$ref` at `place` leads to, through whatever only adds `null` or a description to it.
fn unwrapped(place: &Place) -> Place {
    let adds_keys = |place: &Place| place.json().get("properties").is_some();
    if let Ok(chain) = place.chain()
        && let [_, .., end] = &chain[..]
    {
        return chain.iter().find(|link| adds_keys(link)).unwrap_or(end).clone();
    }
    let is_null = |json: &Json| matches!(json.get("type"), Some(Json::Null)) || json.text("type") == Some("null");
    let mut parts: Vec<_> =
        ["allOf", "oneOf", "anyOf"].iter().filter_map(|key| place.get(key)).flat_map(|list| list.elements()).collect();
    parts.retain(|part| gives_shape(part.json()) && !is_null(part.json()));
    match &parts[..] {
        [only] if !adds_keys(place) && !is_definition(place) => unwrapped(only),
        _ => place.clone(),
    }
}
