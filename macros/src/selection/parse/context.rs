//! What decides how an ambiguous start of an expression is read.

/// How the one conflict between versions of the language is settled.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Spec {
    /// A field's value that begins with a string, `true`, `false` or `null` begins with a key.
    #[default]
    Original,
    /// It begins with a literal, and numbers may have leading zeros.
    V04,
}

/// Where an expression stands, which decides what a string or a `{` at its start means.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    /// A field with no alias. A string is always a key.
    Unnamed,
    /// After `alias:`. A string is as the [`Spec`] says, and `{` starts a group.
    Field,
    /// In `$( … )`, arguments or `[ … ]`, or after `??`. A string and `{` start literals.
    Literal,
}
