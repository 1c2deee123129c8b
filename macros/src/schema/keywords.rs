//! Reads the keywords of a schema: those of every draft and of OpenAPI at once, since real documents mix them.

use std::rc::Rc;

use super::outline::{Claim, MAX_CASES, Outline};
use super::own::{is_allowed, listed, own, places};
use super::place::Place;
use super::problem::Problem;
use super::recognise::mistaken_for_schema;
use super::subtypes::{Discriminator, Tagged, is_extension};
use super::term::Term;
use crate::selection::shape::{Kinds, Listed};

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
    referents: Vec<(Place, bool, Outline)>,
    /// Inside a referent nothing is remembered, so that the limits also bound the size of an outline.
    is_in_referent: bool,
    /// Whether the subtype is decided, so that the schemas which it extends do not stand for its siblings too.
    is_in_subtype: bool,
    /// Whether it passes over every `discriminator`.
    is_plain: bool,
    /// Whether outlines get their [cases](Outline::cases).
    keeps_cases: bool,
}

impl Reader {
    /// One whose outlines have cases.
    pub(super) fn of_cases() -> Self {
        Reader { keeps_cases: true, ..Reader::default() }
    }

    pub(super) fn term(&mut self, term: &Term) -> Outline {
        if let Term::At(place) = term
            && self.reads_subtypes(place)
            && !self.is_in_subtype
            && let Some(discriminator) = Discriminator::of_family(place)
        {
            let places = discriminator.family(place);
            let family = self.tagged(&discriminator, &places, true);
            return self.any(family, &places);
        }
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
            Term::Any(terms) => {
                let branches = self.terms(terms);
                self.any(branches, &[])
            }
            Term::Tags(tags) => Outline {
                kinds: Kinds::STRING,
                listed: Listed::closed(tags.to_vec()),
                ..Outline::claiming(Claim::Implied)
            },
            Term::Partial(term) => Outline { is_partial: true, ..self.term(term) },
        };
        self.open.pop();
        outline
    }

    fn terms(&mut self, terms: &[Term]) -> Vec<Outline> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    /// The union of `branches`, which are at `places` if those are known.
    fn any(&self, branches: Vec<Outline>, places: &[Place]) -> Outline {
        let mut cases = Vec::new();
        if self.keeps_cases && branches.iter().map(|branch| branch.each_case().len()).sum::<usize>() <= MAX_CASES {
            for (index, branch) in branches.iter().enumerate() {
                match branch.cases.is_empty() {
                    true => cases.push(Outline { branch: places.get(index).cloned(), ..branch.clone() }),
                    false => cases.extend_from_slice(&branch.cases),
                }
            }
        }
        Outline { cases, ..Outline::any(branches) }
    }

    /// Reads each of `places` as just itself, with the tags that `discriminator` gives it. One that cannot be read in full
    /// still has those.
    fn tagged(&mut self, discriminator: &Discriminator, places: &[Place], has_parent: bool) -> Vec<Outline> {
        let (outer, mut branches) = (std::mem::replace(&mut self.is_in_subtype, true), Vec::new());
        for place in places {
            let outline = Outline { problem: None, ..self.term(&Term::At(place.clone())) };
            // The tag's own schema may lead back here.
            let mut plain = Reader { is_plain: true, schemas: self.schemas, ..Reader::default() };
            let listed =
                outline.members.get(&discriminator.property).map(|tag| plain.term(tag).listed).unwrap_or_default();
            self.schemas = plain.schemas;
            branches.push(Tagged { place: place.clone(), outline, listed });
        }
        self.is_in_subtype = outer;
        discriminator.tag(branches, has_parent)
    }

    fn reads_subtypes(&self, place: &Place) -> bool {
        place.files().has_subtypes && !self.is_plain && self.schemas <= MAX_SCHEMAS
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
                "allOf" | "extends" => {
                    let outer = self.is_in_subtype;
                    self.is_in_subtype |= self.reads_subtypes(place) && is_extension(place);
                    parts.extend(self.terms(&listed(&keyword)));
                    self.is_in_subtype = outer;
                }
                "oneOf" | "anyOf" => parts.extend(self.union(place, places(&keyword))),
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
        let is_in_subtype = self.is_in_subtype;
        if let Some((.., outline)) =
            self.referents.iter().find(|(known, was, _)| *known == place && *was == is_in_subtype)
        {
            return outline.clone();
        }
        self.is_in_referent = true;
        let outline = self.term(&Term::At(place.clone()));
        self.is_in_referent = false;
        // What is in a cycle depends on where the cycle was entered.
        if outline.cycle.is_none() {
            self.referents.push((place, is_in_subtype, outline.clone()));
        }
        outline
    }

    /// The `oneOf` or `anyOf` of the schema at `place`, unless it is empty.
    fn union(&mut self, place: &Place, places: Vec<Place>) -> Option<Outline> {
        let mut branches = match self.reads_subtypes(place).then(|| Discriminator::at(place)).flatten() {
            Some(discriminator) => self.tagged(&discriminator, &places, false),
            None => places.iter().map(|place| self.term(&Term::At(place.clone()))).collect(),
        };
        // `{ nullable: true }` is how OpenAPI 3.0 spells a branch for `null`.
        for (place, branch) in places.iter().zip(&mut branches) {
            let is_bare = place.json().get("$ref").is_none();
            if is_bare && branch.null && branch.claim == Claim::Nothing && branch.kinds == Kinds::NONE {
                branch.claim = Claim::Stated;
            }
        }
        let is_mixed = branches.iter().filter(|branch| branch.kinds != Kinds::NONE).count() > 1;
        let union = (!branches.is_empty()).then(|| self.any(branches, &places))?.with_way_in();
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
