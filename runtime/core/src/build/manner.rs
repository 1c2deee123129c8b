//! How values are read inside a type with `#[select(serde)]`, where serde's answers depend on what is around them.

use std::cell::Cell;

/// It changes nothing until such a type sets it.
#[derive(Default)]
pub(crate) struct Manner {
    pub(crate) origin: Cell<Origin>,
    /// Whether a refusal decides something, such as a variant, so that nothing may be taken that serde refuses.
    is_strict: Cell<bool>,
    /// Whether anything has been refused for that reason.
    has_refused: Cell<bool>,
}

/// Where serde would take a value from.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Origin {
    #[default]
    Input,
    /// A buffer that it reads more than once. There a variant's index may stand for its tag.
    SharedBuffer,
    /// A buffer that it reads once. There `{}` may also stand for a unit.
    OwnBuffer,
    /// Nowhere, since the key is missing. Only an `Option` can be made of that, and not a newtype around one.
    Nowhere,
}

impl Manner {
    /// Runs `read` on values from `origin`.
    #[inline]
    pub(crate) fn taking_from<T>(&self, origin: Origin, read: impl FnOnce() -> T) -> T {
        let outside = self.origin.replace(origin);
        let result = read();
        self.origin.set(outside);
        result
    }

    /// Runs `read` with no leniency.
    #[inline]
    pub(crate) fn strictly<T>(&self, read: impl FnOnce() -> T) -> T {
        let outside = self.is_strict.replace(true);
        let result = read();
        self.is_strict.set(outside);
        result
    }

    #[inline]
    pub(crate) fn is_strict(&self) -> bool {
        self.is_strict.get()
    }

    /// Asked about a value that we would take and serde would not.
    #[inline]
    pub(crate) fn refuses(&self) -> bool {
        self.has_refused.set(self.has_refused.get() || self.is_strict());
        self.is_strict()
    }

    /// Whether what has just failed strictly may now succeed.
    #[inline]
    pub(crate) fn may_relent(&self) -> bool {
        !self.is_strict() && self.has_refused.get()
    }
}
