//! Remembers which variant of an untagged enum fits a node, while that is read inside another such enum.

use super::context::Notes;
use super::{Cx, Fault, Identity};
use crate::node::Node;

/// For the fingerprint of an enum and a node, the first variant that fits, or why none does.
pub(super) type Fits = Notes<u64, Result<usize, Box<Fault>>>;

impl<'a, 't> Cx<'a, 't> {
    /// What `search` makes of `input` for the enum whose generated code is at the address `code`. It is given the
    /// first variant that may fit, and returns the one that does.
    pub(crate) fn remembering_fits<T>(
        &self,
        code: usize,
        input: Node<'a, 't>,
        search: impl FnOnce(usize) -> Result<(usize, T), Box<Fault>>,
    ) -> Result<T, Box<Fault>> {
        let is_outermost = !self.is_fitting.get();
        let key = (!is_outermost && !input.is_scalar()).then(|| self.fingerprint(code, input, Identity::Address));
        let first = key.and_then(|key| self.memo().fits.get(&key).cloned()).unwrap_or(Ok(0))?;
        self.is_fitting.set(true);
        let found = search(first);
        self.is_fitting.set(!is_outermost);
        match (key, &found) {
            (Some(key), Ok((index @ 1.., _))) => drop(self.memo().fits.insert(key, Ok(*index))),
            (Some(key), Err(fault)) => drop(self.memo().fits.insert(key, Err(fault.clone()))),
            _ if is_outermost && self.memo.get().is_some() => self.memo().fits = Fits::default(),
            _ => {}
        }
        found.map(|(_, value)| value)
    }
}
