//! What a shape has only if it is from a schema, and what follows from a schema's knowing every case.

use std::rc::Rc;

use super::Shape;
use crate::schema::{Place, Problem, Term};
use crate::selection::ast::{Expr, Head, Step};

/// What a schema said of a value, beside its types.
#[derive(Clone, Default)]
pub(crate) struct Said {
    /// Where it said so.
    pub(crate) place: Option<Place>,
    pub(crate) description: Option<Rc<str>>,
    /// Why it could not be read. That is an error only if a selection gets to the value.
    pub(crate) problem: Option<Rc<Problem>>,
    /// What else the value may be, still unread. A member of an object has one until it is taken out.
    pub(crate) pending: Option<Term>,
    /// What it was read from.
    pub(crate) origin: Option<Term>,
}

impl Said {
    /// Makes this also stand for `other`.
    pub(super) fn widen(&mut self, other: &Said) {
        self.place = self.place.take().or_else(|| other.place.clone());
        self.description = self.description.take().or_else(|| other.description.clone());
        self.problem = self.problem.take().or_else(|| other.problem.clone());
        for (ours, theirs) in [(&mut self.pending, &other.pending), (&mut self.origin, &other.origin)] {
            if let Some(theirs) = theirs {
                *ours = Some(ours.as_ref().map_or_else(|| theirs.clone(), |ours| ours.or(theirs)));
            }
        }
    }
}

impl Shape {
    /// The same, with what was pending read.
    pub(super) fn settled(mut self) -> Shape {
        match self.said.pending.take() {
            Some(term) => self.or(&term.shape()),
            None => self,
        }
    }

    /// Where a schema describes it, or what it holds. A sample shows only some cases, so it rules nothing out.
    pub(crate) fn stated_at(&self) -> Option<&Place> {
        let inside = || self.array.as_deref().or_else(|| self.object.as_ref()?.others.as_ref())?.stated_at();
        self.said.place.as_ref().or_else(inside)
    }

    /// This, or its elements at the depth that has the fewest `misfits`.
    pub(super) fn best_depth(&self, misfits: &dyn Fn(&Shape) -> usize) -> Shape {
        let inner = self.array.as_ref().map(|elements| elements.best_depth(misfits));
        inner.filter(|inner| misfits(inner) < misfits(self)).unwrap_or_else(|| self.clone())
    }

    /// The same, as the value that `source` describes.
    pub(super) fn described_as(self, source: &Shape) -> Shape {
        let Said { place, description, .. } = source.said.clone();
        Shape { said: Said { place, description, ..self.said }, ..self }
    }

    /// The branches of a schema's union that a key goes into: objects, and arrays of them.
    pub(super) fn keyed_branches(&self) -> Shape {
        let has_objects =
            |shape: &Shape| matches!(shape.leaves(), Shape { unknown: true, .. } | Shape { object: Some(_), .. });
        if self.stated_at().is_none() || !has_objects(self) {
            return self.clone();
        }
        let array = self.array.as_deref().filter(|elements| has_objects(elements)).map(Shape::keyed_branches);
        Shape { boolean: false, string: false, number: None, array: array.map(Rc::new), ..self.clone() }
    }

    /// What is left for `operand`, which has this shape, to give after `earlier` gave nothing. In
    /// `customer.id ?? customer` that is no object, if the schema says that each has an `id`.
    pub(super) fn left_by(self, earlier: &Expr, operand: &Expr) -> Shape {
        let is_same_start =
            matches!((&earlier.head, &operand.head), (Head::Current, Head::Current) | (Head::Receiver, Head::Receiver));
        let (Some(long), Some(short), true) = (keys(earlier), keys(operand), is_same_start) else { return self };
        let Some(further @ [_, ..]) = long.strip_prefix(&short[..]).filter(|_| self.said.place.is_some()) else {
            return self;
        };
        let mut inner = Shape { object: self.object.clone(), ..Shape::default() };
        for key in further {
            let member = inner.object.as_ref().filter(|_| inner.kinds() == 1).and_then(|object| object.get(key));
            match member.cloned().map(Shape::settled) {
                Some(member @ Shape { absent: false, null: false, unknown: false, .. }) => inner = member,
                _ => return self,
            }
        }
        Shape { object: None, ..self }
    }
}

/// The keys of a path that has nothing else but `?`.
fn keys(expr: &Expr) -> Option<Vec<&str>> {
    let mut keys = Vec::new();
    for step in &expr.steps {
        let Step::Key { name, .. } = step else { return None };
        keys.push(name.text.as_str());
    }
    expr.sub.is_none().then_some(keys)
}
