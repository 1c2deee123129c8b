//! The values that a schema lists, or that samples show.

use std::collections::BTreeSet;
use std::fmt;
use std::rc::Rc;

use super::Kinds;
use crate::diagnostic::excerpt;
use crate::emit::Scalar;

/// A scalar other than `null`, spelt so that equal values are equal.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Value {
    Bool(bool),
    Number(String),
    String(String),
}

/// Values that are known to occur. The default has none, and is open.
#[derive(Clone, Default)]
pub(crate) struct Listed {
    values: Option<Rc<BTreeSet<Value>>>,
    /// The types that have no other values.
    closed: Kinds,
    /// Whether a schema or a sample has a part in it. The selection's own literals say nothing of the input.
    pub(super) is_of_input: bool,
}

impl Value {
    pub(crate) fn of(scalar: &Scalar) -> Option<Self> {
        Some(match scalar {
            Scalar::Null => return None,
            Scalar::Bool(value) => Value::Bool(*value),
            Scalar::Unsigned(int) => Value::Number(int.to_string()),
            Scalar::Negative(int) => Value::Number(int.to_string()),
            Scalar::Long(digits) => Value::Number(digits.clone()),
            // The sum makes `0` of `-0`.
            Scalar::Float(float) => Value::Number((float + 0.0).to_string()),
            Scalar::String(text) => Value::String(text.clone()),
        })
    }

    pub(crate) fn kind(&self) -> Kinds {
        match self {
            Value::Bool(_) => Kinds::BOOLEAN,
            Value::Number(_) => Kinds::NUMBER,
            Value::String(_) => Kinds::STRING,
        }
    }

    /// Without any quotes.
    pub(crate) fn text(&self) -> &str {
        match self {
            Value::Bool(true) => "true",
            Value::Bool(false) => "false",
            Value::Number(text) | Value::String(text) => text,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&excerpt(self.text()))
    }
}

impl Listed {
    /// The only values of their types.
    pub(crate) fn closed(values: Vec<Value>) -> Self {
        let mut all = Listed { is_of_input: true, ..Listed::default() };
        for value in values {
            all.closed = all.closed.or(value.kind());
            all.insert(value);
        }
        all
    }

    /// The same values, among any others.
    pub(super) fn opened(self) -> Self {
        Listed { closed: Kinds::NONE, ..self }
    }

    fn insert(&mut self, value: Value) {
        Rc::make_mut(self.values.get_or_insert_default()).insert(value);
    }

    /// The values of these `kinds`.
    pub(crate) fn values(&self, kinds: Kinds) -> Vec<&Value> {
        self.values.as_ref().map_or(Vec::new(), |all| all.iter().filter(|value| value.kind().meets(kinds)).collect())
    }

    /// The same, as text.
    pub(crate) fn texts(&self, kinds: Kinds) -> Vec<&str> {
        self.values(kinds).into_iter().map(Value::text).collect()
    }

    pub(crate) fn has(&self, value: &Value) -> bool {
        self.values.as_ref().is_some_and(|values| values.contains(value))
    }

    pub(crate) fn is_closed(&self, kind: Kinds) -> bool {
        self.closed.meets(kind)
    }

    /// Makes this, the list of a value of the types `ours`, also stand for `other`, of one of the types `theirs`.
    pub(crate) fn widen(&mut self, ours: Kinds, other: &Listed, theirs: Kinds) {
        let open = ours.without(self.closed).or(theirs.without(other.closed));
        self.closed = self.closed.and(ours).or(other.closed.and(theirs)).without(open);
        self.is_of_input |= other.is_of_input;
        match (&self.values, &other.values) {
            (Some(ours), Some(theirs)) if !Rc::ptr_eq(ours, theirs) => {
                theirs.iter().for_each(|value| self.insert(value.clone()));
            }
            (None, theirs) => self.values.clone_from(theirs),
            _ => {}
        }
    }

    /// The values that both allow. Lists that share none were meant to replace each other, so then either may hold.
    pub(crate) fn and(self, other: Listed) -> Self {
        if self.values.is_none() || other.values.is_none() {
            return if self.values.is_none() { other } else { self };
        }
        let allows = |list: &Listed, value: &Value| list.has(value) || !list.is_closed(value.kind());
        let mut values = [self.values(Kinds::ALL), other.values(Kinds::ALL)].concat();
        if values.iter().any(|value| allows(&self, value) && allows(&other, value)) {
            values.retain(|value| allows(&self, value) && allows(&other, value));
        }
        Listed { closed: self.closed.or(other.closed), ..Listed::closed(values.into_iter().cloned().collect()) }
    }
}
