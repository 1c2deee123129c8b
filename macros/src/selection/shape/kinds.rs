//! Sets of JSON's types.

/// Some of the types other than `null`.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Kinds(u8);

impl Kinds {
    pub(crate) const NONE: Self = Kinds(0);
    pub(crate) const BOOLEAN: Self = Kinds(1);
    pub(crate) const STRING: Self = Kinds(2);
    pub(crate) const NUMBER: Self = Kinds(4);
    pub(crate) const ARRAY: Self = Kinds(8);
    pub(crate) const OBJECT: Self = Kinds(16);
    pub(crate) const SCALAR: Self = Self::BOOLEAN.or(Self::STRING).or(Self::NUMBER);
    pub(crate) const ALL: Self = Kinds(31);

    pub(crate) const fn or(self, other: Self) -> Self {
        Kinds(self.0 | other.0)
    }

    pub(crate) fn and(self, other: Self) -> Self {
        Kinds(self.0 & other.0)
    }

    pub(super) fn without(self, other: Self) -> Self {
        Kinds(self.0 & !other.0)
    }

    /// Whether the two share a type.
    pub(crate) fn meets(self, other: Self) -> bool {
        self.and(other) != Kinds::NONE
    }

    pub(super) fn when(self, condition: bool) -> Self {
        if condition { self } else { Kinds::NONE }
    }

    pub(super) fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    /// Each as a message calls it.
    pub(super) fn names(self) -> Vec<&'static str> {
        let names = ["a boolean", "a string", "a number", "an array", "an object"];
        (0..names.len()).filter(|bit| self.meets(Kinds(1 << bit))).map(|bit| names[bit]).collect()
    }
}
