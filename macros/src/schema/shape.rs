//! The shape that a term becomes.

use std::rc::Rc;

use super::keywords::Reader;
use super::outline::Outline;
use super::reference::circular;
use super::term::Term;
use crate::selection::shape::{Kinds, Listed, Object, Said, Shape};

/// How many arrays in arrays are typed. Below them, or where they recur, the elements are unknown.
const MAX_ARRAYS: usize = 16;

impl Term {
    /// Reads it, down to the members of its objects, which are left pending.
    pub(crate) fn shape(&self) -> Shape {
        self.shape_within(&mut Vec::new())
    }

    /// One shape for each branch of its unions, or none if it has no union.
    pub(crate) fn cases(&self) -> Vec<Shape> {
        Reader::of_cases().term(self).cases.into_iter().map(|case| self.shape_of(case, &mut Vec::new())).collect()
    }

    /// What describes its member `key`.
    pub(super) fn member(&self, key: &str) -> Option<Term> {
        Reader::default().term(self).members.remove(key)
    }

    /// `arrays` are the terms of the arrays that it is the element of.
    fn shape_within(&self, arrays: &mut Vec<Term>) -> Shape {
        if arrays.len() > MAX_ARRAYS || arrays.contains(self) {
            return Shape::unknown();
        }
        self.shape_of(Reader::default().term(self), arrays)
    }

    fn shape_of(&self, outline: Outline, arrays: &mut Vec<Term>) -> Shape {
        let origin = outline.branch.clone().map_or_else(|| self.clone(), Term::At);
        let cycle = outline.cycle.as_ref().filter(|_| !outline.has_shape());
        let problem = outline.problem.clone().or_else(|| cycle.map(|place| Rc::new(circular(place))));
        // What contradicts itself says nothing that can be relied on.
        let is_known = outline.has_shape() && problem.is_none() && (outline.kinds != Kinds::NONE || outline.null);
        let has = |kind| is_known && outline.kinds.meets(kind);
        arrays.push(self.clone());
        let elements =
            has(Kinds::ARRAY).then(|| outline.elements.as_ref().unwrap_or(&Term::Anything).shape_within(arrays));
        arrays.pop();
        Shape {
            unknown: !is_known,
            null: outline.null,
            boolean: has(Kinds::BOOLEAN),
            string: has(Kinds::STRING),
            number: has(Kinds::NUMBER).then_some(outline.number),
            array: elements.map(Rc::new),
            object: has(Kinds::OBJECT).then(|| Rc::new(object(&outline))),
            listed: if has(Kinds::SCALAR) { outline.listed } else { Listed::default() },
            said: Said {
                place: outline.place,
                description: outline.description,
                problem,
                pending: None,
                origin: Some(origin),
            },
            ..Shape::default()
        }
    }
}

fn object(outline: &Outline) -> Object {
    let pending = |term: &Term, absent: bool| match term.is_open() {
        true => Shape { absent, ..Shape::unknown() },
        false => Shape { absent, said: Said { pending: Some(term.clone()), ..Said::default() }, ..Shape::default() },
    };
    let mut object = Object::shown();
    object.required = outline.has_required.then(|| outline.required.clone());
    for (key, term) in &outline.members {
        *object.entry(key) = pending(term, true);
    }
    for key in &outline.required {
        let term = outline.members.get(key).or(outline.others.as_ref());
        *object.entry(key) = pending(term.unwrap_or(&Term::Anything), false);
    }
    object.others = match &outline.others {
        Some(term) => Some(pending(term, true)),
        None => outline.members.is_empty().then(Shape::unknown),
    };
    object
}
