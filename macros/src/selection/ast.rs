//! A parsed selection. Every form of the language is a path: a head, steps, and perhaps `{ … }`.

use std::collections::BTreeSet;

use super::methods::{self, Method};
use crate::diagnostic::Range;
use crate::emit::Scalar;
use crate::plan::in_key_order;

/// A key, an alias, a variable or a method, and where it was written.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) range: Range,
}

/// Anything that has a value.
#[derive(Clone)]
pub(crate) struct Expr {
    pub(crate) head: Head,
    pub(crate) steps: Vec<Step>,
    /// The sub-selection, which maps over arrays.
    pub(crate) sub: Option<Fields>,
    pub(crate) range: Range,
}

/// Where a path starts.
#[derive(Clone)]
pub(crate) enum Head {
    /// `$`, which is also implied before a key.
    Current,
    /// `@`: in a method's arguments the value before the arrow, as far as [`super::scope`] says; elsewhere `$`.
    Receiver,
    /// `$name`, with its `$`.
    Variable(String),
    Literal(Scalar),
    Array(Vec<Expr>),
    /// An object literal. Unlike a sub-selection, it does not map and it leaves `$` and `@` as they are.
    Object(Fields),
    /// `$( … )`
    Nested(Box<Expr>),
    /// `path { … }` beside other fields, as one field of a struct reads it. Like `Nested`, but it refuses an array.
    Merged(Box<Expr>),
    Fallback(Fallback, Vec<Expr>),
    /// The value of `alias: *`.
    Rest(Star),
}

/// An operator that picks the first operand that will do.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fallback {
    /// `??`
    NonNull,
    /// `?!`
    Present,
}

#[derive(Clone)]
pub(crate) enum Step {
    /// `.key` or `.key?`
    Key {
        name: Name,
        optional: bool,
    },
    /// `?` after anything but a key.
    Optional,
    Call(Call),
}

/// `->name(args)`
#[derive(Clone)]
pub(crate) struct Call {
    pub(crate) name: Name,
    pub(crate) args: Vec<Expr>,
    pub(crate) callee: Callee,
}

/// What a method's name refers to. The check fills it in.
#[derive(Clone)]
pub(crate) enum Callee {
    Unresolved,
    Builtin(&'static Method),
    Custom(syn::Path),
}

/// What is between braces.
#[derive(Clone, Default)]
pub(crate) struct Fields {
    pub(crate) list: Vec<Field>,
    /// Whether a repeated key replaces the earlier one, as in a literal before connect/v0.4, instead of merging.
    pub(crate) last_wins: bool,
}

#[derive(Clone)]
pub(crate) enum Field {
    Named(Name, Expr),
    /// `...path`, or `path { … }` with no alias.
    Spread(Expr),
    /// A path with no alias that is alone between braces, and stands for the whole object.
    Only(Expr),
    /// `*` with no alias.
    Star(Star),
}

/// `*` or `* { … }`
#[derive(Clone)]
pub(crate) struct Star {
    /// The input keys that the fields beside it start from, in a plan's order.
    pub(crate) taken: Vec<String>,
    /// What is made of each other key's value, which is its `$`.
    pub(crate) each: Box<Expr>,
}

/// One way through `->match` or `->matchIf`.
pub(crate) struct Branch<'e> {
    pub(crate) test: Test<'e>,
    pub(crate) value: &'e Expr,
}

pub(crate) enum Test<'e> {
    Default,
    /// A key of `->match({ … })`.
    Key(&'e Name),
    Expr(&'e Expr),
}

impl Expr {
    pub(crate) fn new(head: Head, range: Range) -> Self {
        Expr { head, steps: Vec::new(), sub: None, range }
    }

    /// `$.name`
    pub(crate) fn key(name: Name) -> Self {
        Expr { steps: vec![Step::Key { name: name.clone(), optional: false }], ..Expr::new(Head::Current, name.range) }
    }

    /// `$->get(index)`
    pub(crate) fn element(index: usize) -> Self {
        let range = Range::default();
        let (name, callee) =
            (Name { text: "get".into(), range }, methods::find("get").map_or(Callee::Unresolved, Callee::Builtin));
        let args = vec![Expr::new(Head::Literal(Scalar::Unsigned(index as u64)), range)];
        Expr { steps: vec![Step::Call(Call { name, args, callee })], ..Expr::new(Head::Current, range) }
    }

    /// The head, if that is all there is.
    pub(crate) fn bare(&self) -> Option<&Head> {
        (self.steps.is_empty() && self.sub.is_none()).then_some(&self.head)
    }

    pub(crate) fn literal(&self) -> Option<&Scalar> {
        if let Some(Head::Literal(scalar)) = self.bare() { Some(scalar) } else { None }
    }

    pub(crate) fn string(&self) -> Option<&str> {
        if let Some(Scalar::String(text)) = self.literal() { Some(text) } else { None }
    }

    /// The keys, if it is `$.a.b` and nothing more.
    pub(crate) fn keys(&self) -> Option<Vec<&str>> {
        let mut keys = Vec::new();
        for step in &self.steps {
            let Step::Key { name, optional: false } = step else { return None };
            keys.push(name.text.as_str());
        }
        (matches!(self.head, Head::Current) && self.sub.is_none()).then_some(keys)
    }

    /// Whether evaluating it reads nothing and cannot fail.
    pub(crate) fn is_constant(&self) -> bool {
        match self.bare() {
            Some(Head::Array(elements)) => elements.iter().all(Expr::is_constant),
            Some(Head::Nested(inner)) => inner.is_constant(),
            head => matches!(head, Some(Head::Literal(_))),
        }
    }

    /// The input keys that a field with this value starts from.
    pub(crate) fn first_keys(&self) -> Vec<&Name> {
        match (&self.head, self.steps.first()) {
            (Head::Current | Head::Receiver, Some(Step::Key { name, .. })) => vec![name],
            (Head::Nested(inner) | Head::Merged(inner), _) => inner.first_keys(),
            (Head::Fallback(_, operands), _) => operands.iter().flat_map(Expr::first_keys).collect(),
            _ => Vec::new(),
        }
    }

    /// Whether it gets nothing from a scalar.
    pub(crate) fn needs_keys(&self) -> bool {
        match &self.head {
            Head::Nested(inner) | Head::Merged(inner) => inner.needs_keys(),
            Head::Fallback(_, operands) => operands.iter().all(Expr::needs_keys),
            head => matches!(head, Head::Rest(_)) || !self.first_keys().is_empty(),
        }
    }

    /// Whether it starts by calling a method on `$`.
    pub(crate) fn calls_on_input(&self) -> bool {
        match (&self.head, &self.steps[..]) {
            (Head::Current | Head::Receiver, [Step::Call(_), ..] | [Step::Optional, Step::Call(_), ..]) => true,
            (Head::Nested(inner), _) => inner.calls_on_input(),
            (Head::Fallback(_, parts) | Head::Array(parts), _) => parts.iter().any(Expr::calls_on_input),
            _ => false,
        }
    }
}

impl Field {
    pub(crate) fn value(&self) -> &Expr {
        match self {
            Field::Named(_, value) | Field::Spread(value) | Field::Only(value) => value,
            Field::Star(star) => &star.each,
        }
    }

    pub(crate) fn value_mut(&mut self) -> &mut Expr {
        match self {
            Field::Named(_, value) | Field::Spread(value) | Field::Only(value) => value,
            Field::Star(star) => &mut star.each,
        }
    }
}

impl Fields {
    /// The fields, if each has a name of its own, so that the keys are known and nothing merges.
    pub(crate) fn distinct(&self) -> Option<Vec<(&Name, &Expr)>> {
        let (mut seen, mut named) = (BTreeSet::new(), Vec::new());
        for field in &self.list {
            match field {
                Field::Named(name, value) if seen.insert(&name.text) => named.push((name, value)),
                _ => return None,
            }
        }
        Some(named)
    }
}

impl Star {
    /// A `*` that comes after `fields`.
    pub(crate) fn after(fields: &[Field], each: Expr) -> Self {
        let taken = fields.iter().flat_map(|field| field.value().first_keys()).map(|name| name.text.as_str()).collect();
        Star { taken: in_key_order(taken), each: Box::new(each) }
    }
}

impl Call {
    /// The arguments as branches; `None` unless they are all written out as such.
    pub(crate) fn branches(&self) -> Option<Vec<Branch<'_>>> {
        if let [table] = &self.args[..]
            && let Some(Head::Object(fields)) = table.bare()
        {
            let entries = fields.distinct()?.into_iter();
            return Some(entries.map(|(key, value)| Branch { test: Test::Key(key), value }).collect());
        }
        let branches: Vec<_> = self.args.iter().filter_map(Branch::of).collect();
        (branches.len() == self.args.len()).then_some(branches)
    }

    /// Whether its last branch takes any value: `[default]`, or `[@, value]`.
    pub(crate) fn has_default(&self) -> bool {
        match self.args.last().and_then(Branch::of).map(|branch| branch.test) {
            Some(Test::Expr(test)) => matches!(test.bare(), Some(Head::Receiver)),
            test => test.is_some(),
        }
    }

    /// The variable of `->as`.
    pub(crate) fn variable(&self) -> Option<&str> {
        if let Some(Head::Variable(name)) = self.args.first()?.bare() { Some(name) } else { None }
    }
}

impl<'e> Branch<'e> {
    /// `[test, value]` or `[default]`
    pub(crate) fn of(arg: &'e Expr) -> Option<Self> {
        let Head::Array(parts) = arg.bare()? else { return None };
        match &parts[..] {
            [value] => Some(Branch { test: Test::Default, value }),
            [test, value] => Some(Branch { test: Test::Expr(test), value }),
            _ => None,
        }
    }
}
