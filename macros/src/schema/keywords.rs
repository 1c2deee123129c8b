//! Reads the keywords of a schema: those of every draft and of OpenAPI at once, since real documents mix them.

use std::rc::Rc;

use super::json::Json;
use super::outline::{Claim, Outline};
use super::place::Place;
use super::problem::Problem;
use super::recognise::{CONSTRAINTS, mistaken_for_schema, type_name};
use super::term::Term;
use crate::selection::shape::{Kinds, Number};

/// How deep references and unions may nest in the description of one value.
const MAX_DEPTH: usize = 128;

/// How many schemas may describe one value. References can make that number exponential in the size of a document.
const MAX_SCHEMAS: usize = 20_000;

/// Reads the description of one value.
#[derive(Default)]
pub(super) struct Reader {
    /// The terms that are being read, outermost first.
    open: Vec<Term>,
    schemas: usize,
    /// What the outermost references have led to. Each branch of a wide union may lead to that union again.
    referents: Vec<(Place, Outline)>,
    /// Inside a referent nothing is remembered, so that the limits also bound the size of an outline.
    is_in_referent: bool,
}

impl Reader {
    pub(super) fn term(&mut self, term: &Term) -> Outline {
        self.schemas += 1;
        if self.open.len() >= MAX_DEPTH || self.schemas > MAX_SCHEMAS {
            let limits = format!("more than {MAX_SCHEMAS} schemas, or more than {MAX_DEPTH} inside one another");
            let problem = Problem::new(format!("the schema describes one value with {limits}"));
            return unreadable(if let Term::At(place) = term { problem.found_at(place) } else { problem });
        }
        if let Term::At(place) = term
            && self.open.contains(term)
        {
            // It is being taken into account already, as when a parent lists the children that extend it.
            return Outline { cycle: Some(place.clone()), ..Outline::claiming(Claim::Constraints) };
        }
        self.open.push(term.clone());
        let outline = match term {
            Term::Anything => Outline::default(),
            Term::At(place) => self.schema(place),
            Term::All(terms) => Outline::all(self.terms(terms)),
            Term::Any(terms) => Outline::any(self.terms(terms)),
            Term::Partial(term) => Outline { is_partial: true, ..self.term(term) },
        };
        self.open.pop();
        outline
    }

    fn terms(&mut self, terms: &[Term]) -> Vec<Outline> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn schema(&mut self, place: &Place) -> Outline {
        place.track();
        if !is_allowed(place) {
            return Outline::claiming(Claim::Stated);
        }
        if let Some(what) = mistaken_for_schema(place) {
            return unreadable(Problem::new(format!("`{place}` is not a schema, but {what}")));
        }
        let mut parts = vec![own(place).unwrap_or_else(unreadable)];
        match place.referent() {
            Some(Ok(target)) => parts.push(self.referent(target)),
            Some(Err(problem)) => parts.push(unreadable(problem)),
            None => {}
        }
        for keyword in place.members() {
            match keyword.key() {
                "allOf" | "extends" => parts.extend(self.terms(&listed(&keyword))),
                "oneOf" | "anyOf" => parts.extend(self.union(place, &listed(&keyword))),
                "dependentSchemas" | "dependencies" => {
                    for schema in keyword.members().into_iter().filter(|schema| schema.json().is_object()) {
                        parts.push(self.conditional(Some(schema), None));
                    }
                }
                _ => {}
            }
        }
        match (place.get("then"), place.get("else")) {
            (None, None) => {}
            (then, otherwise) => parts.push(self.conditional(then, otherwise)),
        }
        Outline::all(parts)
    }

    fn referent(&mut self, place: Place) -> Outline {
        if self.is_in_referent {
            return self.term(&Term::At(place));
        }
        if let Some((_, outline)) = self.referents.iter().find(|(known, _)| *known == place) {
            return outline.clone();
        }
        self.is_in_referent = true;
        let outline = self.term(&Term::At(place.clone()));
        self.is_in_referent = false;
        // What is in a cycle depends on where the cycle was entered.
        if outline.cycle.is_none() {
            self.referents.push((place, outline.clone()));
        }
        outline
    }

    /// The `oneOf` or `anyOf` of the schema at `place`, unless it is empty.
    fn union(&mut self, place: &Place, branches: &[Term]) -> Option<Outline> {
        let (terms, mut branches) = (branches, self.terms(branches));
        // `{ nullable: true }` is how OpenAPI 3.0 spells a branch for `null`.
        for (term, branch) in terms.iter().zip(&mut branches) {
            let is_bare = matches!(term, Term::At(place) if place.json().get("$ref").is_none());
            if is_bare && branch.null && branch.claim == Claim::Nothing && branch.kinds == Kinds::NONE {
                branch.claim = Claim::Stated;
            }
        }
        let is_mixed = branches.iter().filter(|branch| branch.kinds != Kinds::NONE).count() > 1;
        let union = (!branches.is_empty()).then(|| Outline::any(branches))?.with_way_in();
        Some(if is_mixed { Outline { place: Some(place.clone()), description: None, ..union } } else { union })
    }

    /// One of two schemas holds. One that is left out, or is empty, adds no shape.
    fn conditional(&mut self, then: Option<Place>, otherwise: Option<Place>) -> Outline {
        let mut branch = |place: Option<Place>| match self.term(&place.map_or(Term::Anything, Term::At)) {
            outline @ Outline { claim: Claim::Nothing, .. } => Outline { claim: Claim::Constraints, ..outline },
            outline => outline,
        };
        let branches = vec![branch(then), branch(otherwise)];
        let is_open = !branches.iter().all(Outline::has_shape);
        let mut either = Outline { description: None, ..Outline::any(branches) };
        // Then the other may add keys, but it cannot say what the value or its elements are.
        if is_open {
            either.elements = either.elements.map(|elements| elements.or(&Term::Anything));
            if !either.kinds.meets(Kinds::OBJECT) {
                either.claim = Claim::Constraints;
            }
        }
        either
    }
}

fn unreadable(problem: Problem) -> Outline {
    Outline { problem: Some(Rc::new(problem)), ..Outline::default() }
}

/// The schemas in a list, or the one that stands in its place.
fn listed(place: &Place) -> Vec<Term> {
    let places = if place.json().is_object() { vec![place.clone()] } else { place.elements() };
    places.into_iter().map(Term::At).collect()
}

/// What a schema says by itself, without those that it refers to or combines.
fn own(place: &Place) -> Result<Outline, Problem> {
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
    let properties = place.get("properties").filter(|properties| properties.json().is_object());
    let properties = properties.map(|properties| properties.followed()).transpose()?;
    for property in properties.as_ref().map(Place::members).unwrap_or_default() {
        let key = property.key().to_owned();
        // Draft 3 says it on the property. One that is only ever written is required only of a request.
        if property.json().is_set("writeOnly") {
            outline.required.retain(|required| *required != key);
        } else if property.json().is_set("required") {
            outline.required.push(key.clone());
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
fn is_allowed(schema: &Place) -> bool {
    let excludes_all = |not: &Json| matches!(not, Json::Bool(true)) || (not.is_object() && not.members().is_empty());
    !matches!(schema.json(), Json::Bool(false)) && !schema.json().get("not").is_some_and(excludes_all)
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
