//! Schemas that have not been read yet.

use std::rc::Rc;

use super::files::Files;
use super::place::Place;
use crate::selection::shape::Value;

/// The schemas that describe one value.
#[derive(Clone, PartialEq)]
pub(crate) enum Term {
    /// None does.
    Anything,
    At(Place),
    /// Each of them holds.
    All(Rc<Vec<Term>>),
    /// At least one of them holds.
    Any(Rc<Vec<Term>>),
    /// It holds in only some branches of a union. The others say nothing of the value.
    Partial(Rc<Term>),
    /// A `discriminator` says that it is one of these.
    Tags(Rc<Vec<Value>>),
}

impl Term {
    pub(super) fn and(&self, other: &Term) -> Term {
        fn parts(term: &Term) -> &[Term] {
            if let Term::All(parts) = term { parts } else { std::slice::from_ref(term) }
        }
        Term::joined(parts(self), parts(other), Term::All)
    }

    pub(crate) fn or(&self, other: &Term) -> Term {
        fn parts(term: &Term) -> &[Term] {
            if let Term::Any(parts) = term { parts } else { std::slice::from_ref(term) }
        }
        Term::joined(parts(self), parts(other), Term::Any)
    }

    /// Each part is kept once, or a recursive schema would double its terms at every step of a path.
    fn joined(ours: &[Term], theirs: &[Term], join: fn(Rc<Vec<Term>>) -> Term) -> Term {
        let mut parts = ours.to_vec();
        parts.extend(theirs.iter().filter(|part| !ours.contains(part)).cloned());
        if parts.len() == 1 { parts.remove(0) } else { join(Rc::new(parts)) }
    }

    /// Any of `terms`, if there are some.
    pub(super) fn any(terms: Vec<Term>) -> Option<Term> {
        terms.into_iter().reduce(|all, term| all.or(&term))
    }

    /// The same, among other `files` that have its documents.
    pub(super) fn among(&self, files: &Rc<Files>) -> Term {
        let each = |terms: &[Term]| Rc::new(terms.iter().map(|term| term.among(files)).collect());
        match self {
            Term::At(place) => Term::At(place.among(files)),
            Term::All(terms) => Term::All(each(terms)),
            Term::Any(terms) => Term::Any(each(terms)),
            Term::Partial(term) => term.among(files).partial(),
            Term::Anything | Term::Tags(_) => self.clone(),
        }
    }

    pub(super) fn partial(self) -> Term {
        if matches!(self, Term::Partial(_)) { self } else { Term::Partial(Rc::new(self)) }
    }

    /// Whether it is written so as to allow any value: `true` or `{}`.
    pub(super) fn is_open(&self) -> bool {
        match self {
            Term::Anything => true,
            Term::At(place) => place.json().members().is_empty(),
            Term::Partial(term) => term.is_open(),
            Term::All(_) | Term::Any(_) | Term::Tags(_) => false,
        }
    }
}
