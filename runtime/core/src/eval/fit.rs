//! Remembers which variant of an untagged enum fits a node, while that is read inside another such enum.

use std::collections::HashMap;
use std::hash::{BuildHasher, DefaultHasher, Hash, Hasher};

use super::{Cx, Fault};
use crate::node::{Node, Num, View};

/// An enum, as the address of its generated code, and the fingerprint of a node.
type Pair = (usize, u64);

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
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn begin(cx: &'c Cx<'a, 't>, reader: usize, input: Node<'a, 't>) -> Result<Self, Box<Fault>> {
        let is_outermost = !cx.is_fitting.get();
        let pair = (!is_outermost && !input.is_scalar()).then(|| {
            let mut hasher = cx.memo().fits.hasher().build_hasher();
            fingerprint(cx, input, &mut hasher);
            (reader, hasher.finish())
        });
        let known = pair.and_then(|pair| cx.memo().fits.get(&pair).cloned());
        let first = known.unwrap_or(Ok(0))?;
        cx.is_fitting.set(true);
        Ok(Fit { cx, pair, first, is_outermost })
    }

    /// Notes that none fits.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn fail(mut self, fault: Box<Fault>) -> Box<Fault> {
        if let Some(pair) = self.pair.take() {
            self.cx.memo().fits.insert(pair, Err(fault.clone()));
        }
        fault
    }
}

impl Drop for Fit<'_, '_, '_> {
    #[cfg_attr(debug_assertions, inline)]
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

/// Hashes the input's nodes by their addresses, and computed ones, which each variant makes anew, by their content.
/// The hasher's keys are random, so no input can make two nodes collide.
#[cfg_attr(debug_assertions, inline)]
fn fingerprint<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>, hasher: &mut DefaultHasher) {
    (std::mem::discriminant(&node), std::mem::discriminant(&node.view()), node.address()).hash(hasher);
    match (node, node.view()) {
        (Node::Value(..) | Node::Item(_), _) | (_, View::Flawed(_)) => {}
        (Node::Missing(cause) | Node::Hole(cause), _) => {
            cx.fault(cause).map(|fault| (fault.at, fault.soft)).hash(hasher)
        }
        (_, View::Missing | View::Null) => {}
        (_, View::Bool(value)) => value.hash(hasher),
        (_, View::String(text)) => text.as_str().hash(hasher),
        (_, View::Number(numeral)) => {
            (numeral.written(), node.as_int(), node.as_num().map(|number| Num::to_f64(number).to_bits())).hash(hasher)
        }
        (_, View::Array(array)) => {
            array.len().hash(hasher);
            array.iter().for_each(|element| fingerprint(cx, element, hasher));
        }
        (_, View::Object(object)) => {
            object.capacity().hash(hasher);
            for (key, value) in object.iter_with_failed() {
                key.as_str().hash(hasher);
                fingerprint(cx, value, hasher);
            }
        }
    }
}
