//! Stops a type that contains itself without going into the input, before it overflows the stack.

use crate::node::{Address, Node};

/// How many structs may be open at once. The input's depth is limited, so only a type that selects itself from `$`
/// gets this far.
const MAX_STRUCTS: u16 = 512;
/// How many bytes of stack the structs that are filled from one value may take: a large one is deep long before that.
const MAX_STACK: usize = 512 << 10;
/// Up to this many structs, one inside another or from one value, are usual, and are not looked at.
const FEW: u16 = 6;

/// The structs that are being filled, one inside another.
#[derive(Clone, Copy)]
pub(crate) struct Nesting {
    pub(crate) depth: u16,
    /// How many of the innermost are filled from `input`.
    pub(crate) run: u16,
    pub(crate) input: Address,
    /// Where the stack was when the first of those began.
    pub(crate) stack: usize,
}

impl Nesting {
    pub(crate) const NONE: Self = Nesting { depth: 0, run: 0, input: Address::NOWHERE, stack: 0 };

    #[inline]
    pub(crate) fn is_deep(self) -> bool {
        self.depth > FEW
    }

    /// Notes that the innermost struct is filled from `input`; `None` if that is too deep.
    #[inline(never)]
    pub(crate) fn checked(self, input: Node<'_, '_>) -> Option<Self> {
        let (input, stack) = (input.address(), std::ptr::from_ref(&self).addr());
        let inner = match self.run > 0 && input == self.input {
            true => Nesting { run: self.run + 1, ..self },
            false => Nesting { run: 1, input, stack, ..self },
        };
        (inner.depth <= MAX_STRUCTS && (inner.run <= FEW || inner.stack.abs_diff(stack) <= MAX_STACK)).then_some(inner)
    }
}
