//! `Fill` for the standard library's types, and for ours.

pub(super) mod containers;
pub(super) mod fallible;
pub(super) mod one_or_many;
mod scalars;
pub(super) mod sequences;
mod vec;
