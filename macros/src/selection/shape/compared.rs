//! Literals that a value can never equal: those of `->eq` and its like, and the tags of an enum.

use super::listed::Value;
use super::mistakes::possible;
use super::{Kinds, Shape};
use crate::diagnostic::{Diagnostic, Range, did_you_mean, excerpt, near_miss};
use crate::schema::Place;
use crate::selection::ast::{Call, Expr, Head, Test};
use crate::selection::methods::Method;

/// What is wrong with a literal, and what to do about it.
pub(crate) struct Unequal {
    /// It reads on from the literal.
    pub(crate) cause: String,
    pub(crate) note: Option<String>,
    pub(crate) help: Option<String>,
}

/// A literal that a call compares.
struct Literal {
    kind: Kinds,
    /// `None` for an array or an object.
    value: Option<Value>,
    range: Range,
}

impl Shape {
    /// Why a literal of this `kind` can never equal it, if that is for its type.
    pub(crate) fn has_no_kind(&self, kind: Kinds) -> Option<Unequal> {
        let cause =
            || format!("is {}, so it never equals this value, which is {}", kind.names().concat(), self.describe());
        (!possible(self).meets(kind)).then(|| Unequal { cause: cause(), note: self.note(), help: None })
    }

    /// Why it is unlikely ever to be `value`, going by the values that are listed.
    pub(crate) fn has_no_value(&self, value: &Value) -> Option<Unequal> {
        if !self.listed.is_of_input || self.listed.has(value) || self.unknown {
            return None;
        }
        let (known, note) = (self.listed.texts(value.kind()), self.note());
        let near = near_miss(value.text(), &known).filter(|_| value.kind() == Kinds::STRING);
        let help = near.map(|near| format!("did you mean `{}`?", excerpt(near)));
        let (cause, help) = match (self.listed.is_closed(value.kind()), &note) {
            (true, _) => {
                let help = help.or_else(|| did_you_mean(value.text(), &known, "it lists"));
                ("is not one of the values that the schema lists here", help)
            }
            (false, Some(_)) => ("is nearly, but not quite, a value that the schema lists here", Some(help?)),
            (false, None) => ("is nearly, but not quite, a value that a sample has here", Some(help?)),
        };
        Some(Unequal { cause: cause.to_owned(), note, help })
    }

    fn note(&self) -> Option<String> {
        self.stated_at().map(Place::note)
    }
}

impl Literal {
    fn of(expr: &Expr) -> Option<Self> {
        let (kind, value) = match expr.bare()? {
            Head::Nested(inner) => return Self::of(inner),
            Head::Literal(scalar) => Value::of(scalar).map(|value| (value.kind(), Some(value)))?,
            Head::Array(_) => (Kinds::ARRAY, None),
            Head::Object(fields) if fields.distinct().is_some() => (Kinds::OBJECT, None),
            _ => return None,
        };
        Some(Literal { kind, value, range: expr.range })
    }

    fn warning(&self, unequal: Unequal) -> Diagnostic {
        let subject = self.value.as_ref().map_or("this".to_owned(), |value| format!("`{value}`"));
        let Unequal { cause, note, help } = unequal;
        Diagnostic { range: self.range, message: format!("{subject} {cause}"), note, help }
    }
}

/// The warnings for the literals that `call` compares with its `receiver`.
pub(super) fn in_arguments(call: &Call, method: &Method, receiver: &Shape) -> Vec<Diagnostic> {
    let Some(first) = call.args.first() else { return Vec::new() };
    match method.function {
        "eq" | "ne" => warnings(Literal::of(first).as_slice(), receiver, method),
        "is_in" => warnings(&elements(first), receiver, method),
        "is_match" => warnings(&candidates(call), receiver, method),
        "contains" if receiver.unknown || receiver.mapped => Vec::new(),
        "contains" => match (Literal::of(first), &receiver.array) {
            (Some(text), _) if receiver.string && text.kind == Kinds::STRING => Vec::new(),
            (Some(element), Some(elements)) => warnings(&[element], elements, method),
            (Some(other), None) if receiver.string => warnings(&[other], &Shape::string(), method),
            _ => Vec::new(),
        },
        _ => Vec::new(),
    }
}

/// The warning for a literal that stands before the arrow, as in `$('open')->eq(state)`.
pub(super) fn in_receiver(receiver: &Expr, method: &Method, argument: &Shape) -> Vec<Diagnostic> {
    let compared = match method.function {
        "eq" | "ne" => Some(argument),
        "contains" => return warnings(&elements(receiver), argument, method),
        "is_in" if !argument.unknown && !argument.mapped => argument.array.as_deref(),
        _ => None,
    };
    compared.map_or(Vec::new(), |compared| warnings(Literal::of(receiver).as_slice(), compared, method))
}

/// The literals in an array that is written out.
fn elements(array: &Expr) -> Vec<Literal> {
    match array.bare() {
        Some(Head::Nested(inner)) => elements(inner),
        Some(Head::Array(elements)) => elements.iter().filter_map(Literal::of).collect(),
        _ => Vec::new(),
    }
}

/// The literals that pick the branches of `->match`.
fn candidates(call: &Call) -> Vec<Literal> {
    let candidate = |test: Test<'_>| match test {
        Test::Default => None,
        Test::Key(key) => {
            Some(Literal { kind: Kinds::STRING, value: Some(Value::String(key.text.clone())), range: key.range })
        }
        Test::Expr(test) => Literal::of(test),
    };
    call.branches().unwrap_or_default().into_iter().filter_map(|branch| candidate(branch.test)).collect()
}

fn warnings(literals: &[Literal], value: &Shape, method: &Method) -> Vec<Diagnostic> {
    let (mut warnings, mut has_wrong_type) = (Vec::new(), false);
    for literal in literals {
        let unequal = match value.has_no_kind(literal.kind) {
            // One conversion mends them all.
            Some(_) if std::mem::replace(&mut has_wrong_type, true) => None,
            Some(unequal) => Some(Unequal { help: retyped(literal, value, method), ..unequal }),
            None => literal.value.as_ref().and_then(|literal| value.has_no_value(literal)),
        };
        warnings.extend(unequal.map(|unequal| literal.warning(unequal)));
    }
    warnings
}

/// How to compare `value` with a `literal` of another type.
fn retyped(literal: &Literal, value: &Shape, method: &Method) -> Option<String> {
    let Some(written) = &literal.value else {
        let is_list = literal.kind == Kinds::ARRAY && matches!(method.function, "eq" | "ne");
        return is_list.then(|| "to compare with each of several values, use `->in([…])`".to_owned());
    };
    let is_unquoted = |kind| value.types().meets(kind) && written.kind() == Kinds::STRING;
    Some(match value {
        Shape { array: Some(_), .. } => "to look among its elements, use `->contains(…)` or `->any(…)`".to_owned(),
        Shape { object: Some(_), .. } if method.function == "contains" => {
            format!("compare a key of each element, as in `->any(@.key->eq('{written}'))`")
        }
        Shape { object: Some(_), .. } => "compare one of its keys".to_owned(),
        Shape { string: true, .. } => {
            let listed = near_miss(written.text(), &value.listed.texts(Kinds::STRING));
            let meant = listed.filter(|_| !value.listed.has(&Value::String(written.text().to_owned())));
            format!("write `'{}'`, in quotes", excerpt(meant.unwrap_or(written.text())))
        }
        _ if (is_unquoted(Kinds::NUMBER) && written.text().parse::<f64>().is_ok_and(f64::is_finite))
            || (is_unquoted(Kinds::BOOLEAN) && written.text().parse::<bool>().is_ok()) =>
        {
            match method.function {
                "is_match" => format!("write the branch as `[{written}, …]`, with no quotes"),
                _ => format!("write `{written}`, with no quotes"),
            }
        }
        Shape { boolean: true, .. } => "write `true` or `false`".to_owned(),
        _ => "write a number".to_owned(),
    })
}
