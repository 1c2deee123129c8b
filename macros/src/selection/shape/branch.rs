//! The branches of a union that the tags of an enum pick.

use std::rc::Rc;

use super::gives::member;
use super::{Inference, Kinds, Shape, Value};
use crate::diagnostic::{Diagnostic, alternatives, excerpt, list};
use crate::schema::Place;
use crate::selection::ast::{Expr, Name, Step};

/// The branches that list their tags.
pub(crate) struct Union(Rc<Vec<Case>>);

struct Case {
    tags: Vec<Value>,
    shape: Shape,
}

/// What one variant is read from.
#[derive(Clone)]
pub(crate) struct Branch {
    /// The branches that have its tags, after `way`.
    pub(super) shape: Shape,
    tags: Vec<Value>,
    union: Rc<Vec<Case>>,
    /// The selections that have led here from the union.
    way: Vec<Expr>,
}

/// The warning for a key that only other branches have.
pub(super) struct Stray {
    pub(super) warning: Diagnostic,
    /// The change of tag that mends it.
    pub(super) fix: String,
}

impl Union {
    /// Takes `shape` apart, along the path to its `tag`.
    pub(crate) fn of(shape: &Shape, tag: &Expr) -> Self {
        let keys =
            tag.steps.iter().map_while(|step| if let Step::Key { name, .. } = step { Some(&*name.text) } else { None });
        let case = |shape: Shape| {
            let found = Inference::of(tag, &shape, true).shape;
            Case { tags: found.listed.values(Kinds::SCALAR).into_iter().cloned().collect(), shape }
        };
        Union(Rc::new(cases(shape, &keys.collect::<Vec<_>>()).into_iter().map(case).collect()))
    }

    /// The branch for a variant with these `tags`, if each is listed. It may also be what is `sampled`.
    pub(crate) fn branch(&self, tags: Vec<Value>, sampled: Option<&Shape>) -> Option<Branch> {
        let is_listed = |tag| self.0.iter().any(|case| case.tags.contains(tag));
        if self.0.len() < 2 || tags.is_empty() || !tags.iter().all(is_listed) {
            return None;
        }
        let own = self.0.iter().filter(|case| tags.iter().any(|tag| case.tags.contains(tag)));
        let shape = own.map(|case| &case.shape).chain(sampled).fold(Shape::default(), Shape::or);
        Some(Branch { shape, tags, union: self.0.clone(), way: Vec::new() })
    }
}

/// One shape for each branch of the unions in `shape` and in the objects that `keys` go through.
fn cases(shape: &Shape, keys: &[&str]) -> Vec<Shape> {
    let own = shape.said.origin.as_ref().map(|origin| origin.cases()).filter(|cases| !cases.is_empty());
    let own = own.unwrap_or_else(|| vec![shape.clone()]);
    let [key, rest @ ..] = keys else { return own };
    let mut all = Vec::new();
    for case in own {
        let inner = member(&case, key).filter(|_| !rest.is_empty() && all.len() < crate::schema::MAX_CASES);
        let (Some(inner), Some(object)) = (inner, &case.object) else {
            all.push(case);
            continue;
        };
        for inner in cases(&inner, rest) {
            let mut object = (**object).clone();
            *object.entry(key) = inner;
            all.push(Shape { object: Some(Rc::new(object)), ..case.clone() });
        }
    }
    all
}

impl Branch {
    /// The same after `expr`, which has given `shape`.
    pub(super) fn after(&self, expr: &Expr, shape: Shape) -> Self {
        let mut next = Branch { shape, ..self.clone() };
        next.way.push(expr.clone());
        next
    }

    /// The warning for the key `name` of `expr`, which this branch lacks, if another has it.
    pub(super) fn stray(&self, expr: &Expr, name: &Name, place: Option<&Place>) -> Option<Stray> {
        let mut others = Vec::new();
        for case in self.union.iter() {
            let input = self.way.iter().fold(case.shape.clone(), |shape, step| Inference::of(step, &shape, true).shape);
            if Inference::of(expr, &input, true).keys.iter().any(|key| key.name.range == name.range && key.is_declared)
            {
                others
                    .extend(case.tags.iter().map(Value::text).filter(|tag| !others.contains(tag)).collect::<Vec<_>>());
            }
        }
        let own = alternatives(&self.tags.iter().map(Value::text).collect::<Vec<_>>());
        let help = match others.len() {
            0 => return None,
            1 => format!("the tag that has it is {}", list(&others)),
            _ => format!("the tags that have it are {}", list(&others)),
        };
        let message = format!("the schema has no key `{}` here when the tag is {own}", excerpt(&name.text));
        let fix = format!("{own}: {help}");
        Some(Stray {
            warning: Diagnostic { range: name.range, message, note: place.map(Place::note), help: Some(help) },
            fix,
        })
    }
}
