//! Schemas that have not been read yet.

use std::rc::Rc;

use super::place::Place;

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

    pub(super) fn partial(self) -> Term {
        if matches!(self, Term::Partial(_)) { self } else { Term::Partial(Rc::new(self)) }
    }

    /// Whether it is written so as to allow any value: `true` or `{}`.
    pub(super) fn is_open(&self) -> bool {
        match self {
            Term::Anything => true,
            Term::At(place) => place.json().members().is_empty(),
            Term::Partial(term) => term.is_open(),
            Term::All(_) | Term::Any(_) => false,
        }
    }
}
