//! The types that methods work on. A call that a schema shows can never have them is a compile error.

use super::shape::Kinds;

/// The ways that a method may be called.
pub(crate) type Takes = &'static [Signature];

/// Types that go together.
pub(crate) struct Signature {
    /// The value before the arrow.
    pub(crate) receiver: Kinds,
    /// The first argument, and for an operator each of them.
    pub(crate) argument: Kinds,
}

const fn on(receiver: Kinds, argument: Kinds) -> Signature {
    Signature { receiver, argument }
}

const SEQUENCES: Kinds = Kinds::ARRAY.or(Kinds::STRING);

pub(super) const ANY: Takes = &[on(Kinds::ALL, Kinds::ALL)];
pub(super) const ARRAY: Takes = &[on(Kinds::ARRAY, Kinds::ALL)];
pub(super) const OBJECT: Takes = &[on(Kinds::OBJECT, Kinds::ALL)];
pub(super) const SCALAR: Takes = &[on(Kinds::SCALAR, Kinds::ALL)];
pub(super) const SEQUENCE: Takes = &[on(SEQUENCES, Kinds::NUMBER)];
pub(super) const SIZED: Takes = &[on(SEQUENCES.or(Kinds::OBJECT), Kinds::ALL)];
pub(super) const LOOKUP: Takes = &[on(SEQUENCES, Kinds::NUMBER), on(Kinds::OBJECT, Kinds::STRING)];
pub(super) const TEST: Takes = &[on(Kinds::ALL, Kinds::BOOLEAN)];
pub(super) const LOGIC: Takes = &[on(Kinds::BOOLEAN, Kinds::BOOLEAN)];
pub(super) const ORDERED: Takes = &[on(Kinds::NUMBER, Kinds::NUMBER), on(Kinds::STRING, Kinds::STRING)];
pub(super) const AMONG: Takes = &[on(Kinds::ALL, Kinds::ARRAY)];
pub(super) const CONTAINER: Takes = &[on(Kinds::ARRAY, Kinds::ALL), on(Kinds::STRING, Kinds::STRING)];
pub(super) const NUMBERS: Takes = &[on(Kinds::NUMBER, Kinds::NUMBER)];
pub(super) const NUMERAL: Takes = &[on(Kinds::STRING.or(Kinds::NUMBER), Kinds::NUMBER)];
pub(super) const TEXT: Takes = &[on(Kinds::STRING, Kinds::STRING)];
pub(super) const JOINED: Takes = &[on(Kinds::SCALAR.or(Kinds::ARRAY), Kinds::STRING)];
/// Text, and then bytes.
pub(super) const BYTES: Takes = &[on(Kinds::STRING, Kinds::STRING), on(Kinds::ARRAY, Kinds::STRING)];
