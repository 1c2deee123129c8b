//! Reads the keywords that describe a value by themselves, and not through other schemas of the same value.

use std::rc::Rc;

use super::json::Json;
use super::outline::{Claim, Outline};
use super::place::Place;
use super::problem::Problem;
use super::recognise::{CONSTRAINTS, type_name};
use super::term::Term;
use crate::emit::Scalar;
use crate::selection::shape::{Kinds, Listed, Number, Value};

/// The schemas in a list, or the one that stands in its place.
pub(super) fn places(list: &Place) -> Vec<Place> {
    if list.json().is_object() { vec![list.clone()] } else { list.elements() }
}

pub(super) fn listed(list: &Place) -> Vec<Term> {
    places(list).into_iter().map(Term::At).collect()
}

/// What a schema says by itself, without those that it refers to or combines.
pub(super) fn own(place: &Place) -> Result<Outline, Problem> {
    let json = place.json();
    let mut outline = Outline {
        null: json.is_set("nullable") || json.is_set("x-nullable"),
        is_unsigned: json.text("format") == Some("uint64"),
        place: Some(place.clone()),
        description: json.text("description").filter(|text| !text.trim().is_empty()).map(Rc::from),
        ..Outline::default()
    };
    let kinds = keys(place, &mut outline)?.or(elements(place, &mut outline));
    outline.kinds = kinds;
    let values =
        json.get("const").map(std::slice::from_ref).or(json.get("enum").map(Json::elements)).unwrap_or_default();
    for value in values {
        outline.allow(type_of(value));
    }
    if !values.is_empty() {
        let is_text = json.text("type") == Some("string");
        outline.listed = Listed::closed(values.iter().filter_map(|value| listed_value(value, is_text)).collect());
    }
    if outline.kinds != Kinds::NONE || !values.is_empty() {
        outline.claim = Claim::Implied;
    } else if json.members().iter().any(|(keyword, _)| CONSTRAINTS.split(' ').any(|known| known == keyword)) {
        outline.claim = Claim::Constraints;
    }

    let is_either = json.text("format") == Some("int-or-string") || json.is_set("x-kubernetes-int-or-string");
    let mut names = match json.get("type") {
        Some(Json::Array(names)) => names.iter().map(type_name).collect(),
        Some(name) => vec![type_name(name)],
        None => Vec::new(),
    };
    if is_either {
        names.extend_from_slice(&["integer", "string"]);
    }
    if !names.is_empty() {
        (outline.claim, outline.kinds, outline.number) = (Claim::Stated, Kinds::NONE, Number::Signed);
        for name in names {
            if !outline.allow(name) {
                outline.claim = Claim::Nothing;
            }
        }
    }
    Ok(outline)
}

/// Reads the keywords of an object. Returns that kind, if they imply it.
fn keys(place: &Place, outline: &mut Outline) -> Result<Kinds, Problem> {
    let required = place.json().get("required").map_or(&[][..], Json::elements);
    outline.required = required.iter().filter_map(Json::as_name).map(str::to_owned).collect();
    outline.has_required = !required.is_empty();
    let properties = place.get("properties").filter(|properties| properties.json().is_object());
    let properties = properties.map(|properties| properties.followed()).transpose()?;
    for property in properties.as_ref().map(Place::members).unwrap_or_default() {
        let key = property.key().to_owned();
        // Draft 3 says it on the property. One that is only ever written is required only of a request.
        if property.json().is_set("writeOnly") {
            outline.required.retain(|required| *required != key);
        } else if property.json().is_set("required") {
            outline.required.push(key.clone());
            outline.has_required = true;
        }
        if is_allowed(&property) {
            outline.members.insert(key, Term::At(property));
        }
    }
    let mut others = place.get("patternProperties").as_ref().map(Place::members).unwrap_or_default();
    others.extend(place.get("additionalProperties").or_else(|| place.get("unevaluatedProperties")));
    outline.others = Term::any(others.into_iter().filter(is_allowed).map(Term::At).collect());
    Ok(if properties.is_some() || outline.others.is_some() { Kinds::OBJECT } else { Kinds::NONE })
}

/// Reads the keywords of an array. Returns that kind, if they imply it.
fn elements(place: &Place, outline: &mut Outline) -> Kinds {
    let (mut terms, mut is_implied) = (Vec::new(), false);
    for keyword in
        ["prefixItems", "items", "additionalItems", "unevaluatedItems"].iter().filter_map(|key| place.get(key))
    {
        let is_list = matches!(keyword.json(), Json::Array(_));
        match keyword.key() {
            // Some documents misuse a list of `items` for a union, and then have no `type`.
            "items" if is_list => {}
            "items" | "prefixItems" => is_implied = true,
            // The other two are only about what follows a tuple.
            _ if place.json().get("items").is_some_and(Json::is_object) => continue,
            _ => {}
        }
        // A tuple is open unless it says otherwise, and saying that it is changes nothing.
        terms.extend(listed(&keyword).into_iter().filter(|term| is_list || !term.is_open()));
    }
    outline.elements = Term::any(terms);
    if is_implied { Kinds::ARRAY } else { Kinds::NONE }
}

/// Whether a value can be there at all.
pub(super) fn is_allowed(schema: &Place) -> bool {
    let excludes_all = |not: &Json| matches!(not, Json::Bool(true)) || (not.is_object() && not.members().is_empty());
    !matches!(schema.json(), Json::Bool(false)) && !schema.json().get("not").is_some_and(excludes_all)
}

/// An entry of `enum`. If the value `is_text`, so is the entry, whatever YAML took it for.
fn listed_value(value: &Json, is_text: bool) -> Option<Value> {
    match value {
        Json::Bool(value) if !is_text => Some(Value::Bool(*value)),
        Json::Number(digits) if !is_text => Value::of(&Scalar::number(digits)),
        _ => value.as_name().map(|text| Value::String(text.to_owned())),
    }
}

fn type_of(value: &Json) -> &'static str {
    match value {
        Json::Null => "null",
        Json::Bool(_) => "boolean",
        Json::Number(digits) if digits.contains(['.', 'e', 'E']) => "number",
        Json::Number(_) => "integer",
        Json::String(_) => "string",
        Json::Array(_) => "array",
        Json::Object(_) => "object",
    }
}

impl Outline {
    /// Adds the type of this `name`, and returns whether there is one.
    fn allow(&mut self, name: &str) -> bool {
        let kind = match name {
            "null" => Kinds::NONE,
            "boolean" => Kinds::BOOLEAN,
            "integer" | "number" => Kinds::NUMBER,
            "string" => Kinds::STRING,
            "array" => Kinds::ARRAY,
            "object" => Kinds::OBJECT,
            _ => return false,
        };
        self.kinds = self.kinds.or(kind);
        self.null |= name == "null";
        if name == "number" {
            self.number = Number::Float;
        }
        true
    }
}
