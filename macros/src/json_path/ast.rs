//! A parsed JSON Path, of either dialect.

use crate::diagnostic::{Diagnostic, Range};
use crate::emit::Scalar;

/// One step of a path.
pub(super) struct Step {
    pub(super) selector: Selector,
    pub(super) forgives: Forgives,
}

/// Where a step selects nothing instead of failing.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Forgives {
    Nothing,
    /// A key or an index that is missing.
    Absence,
    /// Also a node of the wrong type, as the standard does.
    Anything,
}

pub(super) enum Selector {
    /// `.key` or `['key']`
    Key(String),
    /// `[0]`
    Index(i64),
    /// `[start:end:step]`
    Slice(Slice),
    /// `*`, or a filter that tests each child.
    Children(Option<Box<Test>>),
    /// `{filter}`, which tests the node itself.
    Itself(Box<Test>),
    /// `[a, b]`: two or more keys, indices, slices or children.
    Union(Vec<Selector>),
    /// `..`: the node and all below it. Another step always follows.
    Descendants,
}

pub(super) struct Slice {
    pub(super) start: Option<i64>,
    pub(super) end: Option<i64>,
    pub(super) step: i64,
}

/// A path in a filter.
pub(super) struct Query {
    /// Whether it starts at `$`, and not at `@`.
    pub(super) is_absolute: bool,
    pub(super) steps: Vec<Step>,
}

pub(super) enum Test {
    Exists(Query),
    Not(Box<Test>),
    /// `a && b`
    All(Vec<Test>),
    /// `a || b`
    Any(Vec<Test>),
    /// jsonyx's comparison, which one node of the path must pass.
    Finds(Query, Operator, Scalar),
    /// The standard's comparison.
    Compare(Operand, Operator, Operand),
    /// `match` or `search`.
    Matches(Operand, Pattern),
}

#[cfg_attr(not(feature = "regex"), expect(dead_code, reason = "only that feature makes one"))]
pub(super) enum Pattern {
    /// A literal, in the engine's syntax.
    Translated(String),
    /// A literal that matches nothing, and the warning that says why.
    Invalid(Diagnostic),
    /// One from the document.
    Input { operand: Operand, is_whole: bool },
}

/// One value, or none.
pub(super) enum Operand {
    Literal(Scalar),
    /// A query that cannot select more than one node, and where it is written.
    Singular(Query, Range),
    /// `value(query)`
    Value(Query),
    /// `count(query)`
    Count(Query),
    /// `length(operand)`
    Length(Box<Operand>),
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

impl Selector {
    /// The selectors of a union, or else this one.
    pub(super) fn parts(&self) -> &[Selector] {
        if let Selector::Union(parts) = self { parts } else { std::slice::from_ref(self) }
    }

    /// The queries of its filters, but not those that are nested in them.
    pub(super) fn queries(&self) -> Vec<&Query> {
        let mut queries = Vec::new();
        for part in self.parts() {
            if let Selector::Children(Some(test)) | Selector::Itself(test) = part {
                queries.append(&mut test.queries());
            }
        }
        queries
    }
}

impl Test {
    /// The tests that `&&`, `||` and `!` put together here.
    pub(super) fn leaves(&self) -> Vec<&Test> {
        match self {
            Test::Not(test) => test.leaves(),
            Test::All(tests) | Test::Any(tests) => {
                let mut leaves = Vec::new();
                tests.iter().for_each(|test| leaves.append(&mut test.leaves()));
                leaves
            }
            _ => vec![self],
        }
    }

    /// Its queries, but not those that are nested in them.
    pub(super) fn queries(&self) -> Vec<&Query> {
        let mut queries = Vec::new();
        for leaf in self.leaves() {
            let found = match leaf {
                Test::Exists(query) | Test::Finds(query, ..) => [Some(query), None],
                Test::Compare(left, _, right) => [left.query(), right.query()],
                Test::Matches(subject, Pattern::Input { operand, .. }) => [subject.query(), operand.query()],
                Test::Matches(subject, _) => [subject.query(), None],
                Test::Not(_) | Test::All(_) | Test::Any(_) => [None, None],
            };
            found.into_iter().for_each(|query| queries.extend_from_slice(query.as_slice()));
        }
        queries
    }
}

impl Operand {
    /// The query that it is computed from.
    pub(super) fn query(&self) -> Option<&Query> {
        match self {
            Operand::Literal(_) => None,
            Operand::Singular(query, _) | Operand::Value(query) | Operand::Count(query) => Some(query),
            Operand::Length(operand) => operand.query(),
        }
    }
}
