//! Remembers which variant of an untagged enum fits a node, while that is read inside another such enum.

use std::collections::HashMap;

use super::{Cx, Fault};
use crate::node::Node;

/// An enum, as the address of its generated code, and a node.
type Pair = (usize, usize);

/// For each pair, the first variant that fits, or why none does.
pub(super) type Fits = HashMap<Pair, Result<usize, Box<Fault>>>;

/// The search for a variant. Its end is noted when it is dropped.
pub(crate) struct Fit<'c, 'a, 't> {
    cx: &'c Cx<'a, 't>,
    /// `None` if the end is not worth noting.
    pair: Option<Pair>,
    /// The variants before this one do not fit.
    pub(crate) first: usize,
    is_outermost: bool,
}

impl<'c, 'a, 't> Fit<'c, 'a, 't> {
    /// Fails if no variant fitted the last time.
    pub(crate) fn begin(cx: &'c Cx<'a, 't>, reader: usize, input: Node<'a, 't>) -> Result<Self, Box<Fault>> {
        let is_outermost = !cx.is_fitting.get();
        let pair = input.identity().filter(|_| !is_outermost && !input.is_scalar()).map(|node| (reader, node));
        let known = pair.and_then(|pair| cx.memo().fits.get(&pair).cloned());
        let first = known.unwrap_or(Ok(0))?;
        cx.is_fitting.set(true);
        Ok(Fit { cx, pair, first, is_outermost })
    }

    /// Notes that none fits.
    pub(crate) fn fail(mut self, fault: Box<Fault>) -> Box<Fault> {
        if let Some(pair) = self.pair.take() {
            self.cx.memo().fits.insert(pair, Err(fault.clone()));
        }
        fault
    }
}

impl Drop for Fit<'_, '_, '_> {
    fn drop(&mut self) {
        if let Some(pair) = self.pair.filter(|_| self.first > 0) {
            self.cx.memo().fits.insert(pair, Ok(self.first));
        }
        if self.is_outermost {
            self.cx.is_fitting.set(false);
            self.cx.memo.get().inspect(|memo| memo.borrow_mut().fits.clear());
        }
    }
}
