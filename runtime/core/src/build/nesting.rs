//! Stops a type that contains itself without going into the input, before it overflows the stack.

use super::{Cx, Fault};
use crate::ErrorKind;
use crate::node::{Address, Node};

/// How many structs may be open at once. The input's depth is limited, so only a type that selects itself from `$`
/// gets this far.
const MAX_STRUCTS: usize = 512;
/// How many bytes of stack the structs that are filled from one value may take: a large one is deep long before that.
const MAX_STACK: usize = 512 << 10;
/// Up to this many structs, one inside another or from one value, are usual, and are not looked at.
const FEW: usize = 6;

/// Structs that are filled from one value, one inside another.
#[derive(Clone, Copy)]
pub(super) struct Run {
    input: Address,
    len: usize,
    /// Where the stack was when the first began.
    stack: usize,
}

impl<'a, 't> Cx<'a, 't> {
    /// Whether one more struct must be checked with `go_deeper`.
    #[inline]
    pub(crate) fn is_deep(&self) -> bool {
        self.structs.get() >= FEW
    }

    /// Notes that one more struct is to be filled from `input`, unless that is too deep.
    pub(crate) fn go_deeper(&self, input: Node<'a, 't>) -> Result<(), Box<Fault>> {
        let (runs, depth) = (&mut self.memo().runs, self.structs.get());
        let fresh = Run { input: input.address(), len: 1, stack: std::ptr::from_ref(&depth).addr() };
        runs.truncate(depth - FEW);
        let run =
            runs.last().filter(|run| run.input == fresh.input).map_or(fresh, |&run| Run { len: run.len + 1, ..run });
        runs.push(run);
        if depth < MAX_STRUCTS && (run.len <= FEW || run.stack.abs_diff(fresh.stack) <= MAX_STACK) {
            return Ok(());
        }
        let fault = Fault::new(input, ErrorKind::TooDeep, "structs are nested too deep");
        Err(fault.with_hint("a type that selects itself from `$` never ends").into())
    }
}
