//! Typed output. The item form of `selection!` and `#[derive(Select)]` each make [`model::Model`]s, which one back end expands.

mod attributes;
mod declared;
pub(crate) mod derive;
mod expand;
pub(crate) mod item;
mod model;
mod names;
mod nested;
mod serde;

use std::collections::BTreeSet;

use crate::selection::ast::{Expr, Field, Fields, Head, Name, Step};
use crate::selection::expand::binding;
use crate::selection::shape::Object;

/// A selection that gives an object, taken apart so that no object need be built.
struct Split {
    /// Finds what the outputs are read from.
    path: Expr,
    outputs: Vec<Output>,
}

/// An output key, and the expression for its value.
struct Output {
    key: Name,
    value: Expr,
}

impl Split {
    /// Takes `path { a b }` apart into `path`, `a` and `b` where that means the same. Anywhere else, all of `expr`
    /// is evaluated, and the keys of the `object` that it builds are read from that.
    fn of(expr: &Expr, object: &Object) -> Self {
        Self::direct(expr).unwrap_or_else(|| Self::after(expr, object))
    }

    fn after(expr: &Expr, object: &Object) -> Self {
        let output = |key: &str| {
            let key = Name { text: key.to_owned(), range: written_at(expr, key) };
            Output { value: Expr::key(key.clone()), key }
        };
        Split { path: expr.clone(), outputs: object.keys().into_iter().map(output).collect() }
    }

    fn direct(expr: &Expr) -> Option<Self> {
        if expr.steps.iter().any(|step| matches!(step, Step::Call(call) if binding(call).is_some())) {
            return None;
        }
        let mut outputs = Vec::new();
        for field in &expr.sub.as_ref()?.list {
            match field {
                Field::Named(key, value) => outputs.push(Output { key: key.clone(), value: value.clone() }),
                Field::Spread(merged) => {
                    let Split { path, outputs: inner } = Self::direct(merged)?;
                    outputs.extend(inner.into_iter().map(|output| output.under(&path)));
                }
                Field::Only(_) | Field::Star(_) => return None,
            }
        }
        let mut seen = BTreeSet::new();
        let path = Expr { head: expr.head.clone(), steps: expr.steps.clone(), sub: None, range: expr.range };
        outputs.iter().all(|output| seen.insert(&output.key.text)).then_some(Split { path, outputs })
    }

    /// The path, unless it is the input itself.
    fn locate(&self) -> Option<Expr> {
        (!matches!(self.path.bare(), Some(Head::Current | Head::Receiver))).then(|| self.path.clone())
    }
}

impl Output {
    /// `key: $(path { key: value }).key`, so that a field of a merged `path { … }` has a path of its own.
    fn under(self, path: &Expr) -> Self {
        let sub = Fields { list: vec![Field::Named(self.key.clone(), self.value)], last_wins: false };
        let head = Head::Merged(Box::new(Expr { sub: Some(sub), ..path.clone() }));
        Output { value: Expr { head, ..Expr::key(self.key.clone()) }, key: self.key }
    }
}

/// Where an output key is written, or else all of `expr`.
fn written_at(expr: &Expr, key: &str) -> crate::diagnostic::Range {
    let written = expr.sub.as_ref().map_or(&[][..], |sub| &sub.list).iter().find_map(|field| match field {
        Field::Named(name, _) if name.text == key => Some(name.range),
        _ => None,
    });
    written.unwrap_or(expr.range)
}
