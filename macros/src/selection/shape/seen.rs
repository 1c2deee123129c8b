//! What the samples and the schema show of a value, and all that a selection's check against it finds.

use super::branch::{Branch, Stray};
use super::{Inference, Shape};
use crate::diagnostic::Diagnostic;
use crate::selection::ast::Expr;

/// A value, as the samples and the schema show it.
#[derive(Clone)]
pub(crate) struct Seen {
    /// Types and errors follow from this.
    pub(crate) shape: Shape,
    /// The same with the schema's subtypes. It decides warnings, and has the keys that `shape` would refuse.
    pub(crate) full: Shape,
    /// In a variant of an enum, the part of that which has its tag.
    pub(crate) branch: Option<Branch>,
}

/// A warning, before it is drawn.
pub(crate) struct Advice {
    pub(crate) warning: Diagnostic,
    /// What mends it, if that may mend others too.
    pub(crate) fix: Option<String>,
}

/// The result of checking a selection.
pub(crate) struct Checked {
    /// The errors, and the shape that types follow from.
    pub(crate) typed: Inference,
    pub(crate) advice: Vec<Advice>,
    pub(crate) output: Seen,
}

impl Seen {
    pub(crate) fn check(&self, expr: &Expr, has_schema: bool) -> Checked {
        let full = Inference::of(expr, &self.full, has_schema);
        let mut typed = Inference::with_subtypes(expr, &self.shape, has_schema, &full.keys);
        // The key that was meant may be a subtype's.
        for mistake in &mut typed.mistakes {
            let is_same = |other: &&Diagnostic| other.range == mistake.range && other.message == mistake.message;
            if let Some(informed) = full.mistakes.iter().find(is_same) {
                mistake.help.clone_from(&informed.help);
            }
        }
        let (advice, branch) = match &self.branch {
            None => (full.warnings.iter().cloned().map(Advice::from).collect(), None),
            Some(branch) => {
                let own = Inference::of(expr, &branch.shape, true);
                (in_branch(branch, expr, &own, &full), Some(branch.after(expr, own.shape)))
            }
        };
        Checked { output: Seen { shape: typed.shape.clone(), full: full.shape, branch }, typed, advice }
    }

    /// The closest that is known of it.
    pub(crate) fn closest(&self) -> &Shape {
        self.branch.as_ref().map_or(&self.full, |branch| &branch.shape)
    }

    /// What `part` takes of each of its shapes.
    pub(crate) fn map(&self, part: &dyn Fn(&Shape) -> Shape) -> Self {
        let mut branch = self.branch.clone();
        branch.iter_mut().for_each(|branch| branch.shape = part(&branch.shape));
        Seen { shape: part(&self.shape), full: part(&self.full), branch }
    }

    /// What a type is read from, if it may be an array itself, or be in a `Vec`: this, or its elements at some depth. For
    /// errors that is where a schema shows the fewest `misfits`, and for warnings where there are the fewest `doubts`.
    pub(crate) fn best_depth(&self, misfits: &dyn Fn(&Shape) -> usize, doubts: &dyn Fn(&Shape) -> usize) -> Self {
        let stated =
            |shape: &Shape| if shape.stated_at().is_some() { shape.best_depth(misfits) } else { shape.clone() };
        let mut shape = stated(&self.shape);
        if misfits(&shape) > 0 {
            shape = Some(stated(&self.full)).filter(|full| misfits(full) == 0).unwrap_or(shape);
        }
        Seen { shape, ..self.map(&|shape| shape.best_depth(doubts)) }
    }
}

impl From<Diagnostic> for Advice {
    fn from(warning: Diagnostic) -> Self {
        Advice { warning, fix: None }
    }
}

/// The warnings for `expr` in a `branch`, from what it gives for its `own` shape and for the `full` union.
fn in_branch(branch: &Branch, expr: &Expr, own: &Inference, full: &Inference) -> Vec<Advice> {
    let mut advice: Vec<Advice> = own.warnings.iter().cloned().map(Advice::from).collect();
    for (name, place) in &own.lacking {
        if let Some(Stray { warning, fix }) = branch.stray(expr, name, place.as_ref()) {
            advice.retain(|advice| advice.warning.range != name.range);
            advice.push(Advice { warning, fix: Some(fix) });
        } else if advice.iter().all(|advice| advice.warning.range != name.range) {
            advice.extend(full.warnings.iter().find(|warning| warning.range == name.range).cloned().map(Advice::from));
        }
    }
    advice
}
