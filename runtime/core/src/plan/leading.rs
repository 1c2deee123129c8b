//! The leading path of a selection, which tells a stream where in a document its records are.

/// `None` for a selection that a stream cannot follow.
pub type StreamPath = Option<&'static LeadingPath>;

/// A selection that is a path of keys, then perhaps `->entries` or `->values`, then perhaps `{ … }`.
pub struct LeadingPath {
    /// There are none only before a method.
    pub keys: &'static [&'static str],
    /// For each key, whether `?` follows it.
    pub optional: &'static [bool],
    /// What follows the keys.
    pub ending: Ending,
    /// Whether `{ … }` follows that.
    pub has_fields: bool,
}

/// What the keys of a [`LeadingPath`] end in.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    /// No method: the records are the elements of an array.
    Elements,
    /// `->entries`
    Entries,
    /// `->values`
    Values,
}
