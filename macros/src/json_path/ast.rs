//! A parsed JSON Path.

use crate::emit::Scalar;

/// One step, and whether it drops what is missing instead of failing.
pub(super) struct Step {
    pub(super) selector: Selector,
    pub(super) optional: bool,
}

pub(super) enum Selector {
    /// `.key` or `['key']`
    Key(String),
    /// `[0]`
    Index(i64),
    /// `[start:end:step]`
    Slice(Slice),
    /// `[filter]`, which tests each child.
    Children(Vec<Test>),
    /// `{filter}`, which tests the node itself.
    Itself(Vec<Test>),
}

pub(super) struct Slice {
    pub(super) start: Option<i64>,
    pub(super) end: Option<i64>,
    /// Not zero.
    pub(super) step: i64,
}

/// One of the tests that `&&` joins.
pub(super) struct Test {
    /// The steps after `@`.
    pub(super) path: Vec<Step>,
    pub(super) condition: Condition,
}

pub(super) enum Condition {
    Exists,
    Absent,
    Compare(Operator, Scalar),
}

#[derive(Clone, Copy)]
pub(super) enum Operator {
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
    GreaterOrEqual,
    Greater,
}
