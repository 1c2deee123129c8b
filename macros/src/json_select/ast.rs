//! A parsed JSONSelect selector.

use crate::diagnostic::Range;
use crate::emit::Scalar;

/// Selectors with `,` between them.
pub(super) type Group = Vec<Selector>;

/// Compounds with combinators between them.
pub(super) struct Selector {
    pub(super) first: Compound,
    pub(super) rest: Vec<(Combinator, Compound)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Combinator {
    /// A space.
    Descendant,
    /// `>`
    Child,
    /// `~`
    Sibling,
}

/// Tests that one node must all pass. `*` has none.
pub(super) struct Compound {
    pub(super) tests: Vec<Test>,
    pub(super) range: Range,
}

pub(super) enum Test {
    /// With the name of its variant in the runtime.
    Type(&'static str),
    Key(String),
    Root,
    Empty,
    Nth(Series),
    NthLast(Series),
    OnlyChild,
    Has(Group),
    /// `:expr`, which `:val` and `:contains` are forms of.
    Expr(Term),
}

/// `step`n + `offset`
#[derive(Clone, Copy)]
pub(super) struct Series {
    pub(super) step: i32,
    pub(super) offset: i32,
}

pub(super) enum Term {
    /// `x`
    Value,
    Literal(Scalar),
    Binary(Box<Term>, Operator, Box<Term>),
}

#[derive(Clone, Copy)]
pub(super) enum Operator {
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    StartsWith,
    EndsWith,
    Contains,
    Equal,
    NotEqual,
    And,
    Or,
}

impl Selector {
    pub(super) fn compounds(&self) -> impl DoubleEndedIterator<Item = &Compound> {
        std::iter::once(&self.first).chain(self.rest.iter().map(|(_, compound)| compound))
    }

    /// The most `~` in a row.
    pub(super) fn sibling_run(&self) -> usize {
        self.rest.split(|(combinator, _)| *combinator != Combinator::Sibling).map(<[_]>::len).max().unwrap_or(0)
    }
}

impl Term {
    pub(super) fn binary(left: Term, operator: Operator, right: Term) -> Self {
        Term::Binary(Box::new(left), operator, Box::new(right))
    }

    pub(super) fn operators(&self) -> usize {
        if let Term::Binary(left, _, right) = self { 1 + left.operators() + right.operators() } else { 0 }
    }
}
