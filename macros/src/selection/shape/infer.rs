//! Evaluates a selection on shapes instead of values.

use super::sample::unseen;
use super::{Number, Object, Shape};
use crate::diagnostic::Diagnostic;
use crate::emit::Scalar;
use crate::selection::ast::{Call, Callee, Expr, Fallback, Field, Fields, Head, Name, Star, Step, Test};
use crate::selection::methods::{Args, Gives, Method, Reads};
use crate::selection::scope;

type Scope<'s> = scope::Scope<&'s Shape>;

/// The result of evaluating on a shape.
pub(crate) struct Inference {
    pub(crate) shape: Shape,
    /// The keys that are read, with no `?`, from something that does not have them.
    pub(crate) unseen: Vec<Diagnostic>,
}

impl Inference {
    pub(crate) fn of(expr: &Expr, input: &Shape) -> Self {
        let mut evaluator = Evaluator { bound: Vec::new(), unseen: Vec::new() };
        let shape = evaluator.expr(expr, Scope::of(input));
        Inference { shape, unseen: evaluator.unseen }
    }

    /// What the selection itself proves, whatever the input.
    pub(crate) fn proved(expr: &Expr) -> Shape {
        Self::of(expr, &Shape::unknown()).shape
    }
}

struct Evaluator {
    /// The variables that `->as` has bound, innermost last.
    bound: Vec<(String, Shape)>,
    unseen: Vec<Diagnostic>,
}

impl Evaluator {
    fn expr(&mut self, expr: &Expr, scope: Scope<'_>) -> Shape {
        let outer = self.bound.len();
        let mut value = self.head(expr, scope);
        for step in &expr.steps {
            value = match step {
                Step::Key { name, optional: false } => self.key(&value, name, false),
                Step::Key { name, optional: true } => optional(self.key(&value, name, true)),
                Step::Optional => optional(value),
                Step::Call(call) => {
                    let receiver = &Shape { absent: false, ..value.clone() };
                    self.call(call, receiver, scope.in_call(call, receiver)).or_absent(value.absent)
                }
            };
        }
        if let Some(sub) = &expr.sub {
            let leaves = &value.leaves();
            value = value.around(&self.object(sub, Scope::of(leaves)));
        }
        self.bound.truncate(outer);
        value
    }

    fn head(&mut self, expr: &Expr, scope: Scope<'_>) -> Shape {
        match &expr.head {
            Head::Current => scope.current.clone(),
            Head::Receiver => scope.at(expr).clone(),
            Head::Variable(name) => self
                .bound
                .iter()
                .rfind(|(bound, _)| bound == name)
                .map_or_else(Shape::unknown, |(_, shape)| shape.clone()),
            Head::Literal(scalar) => literal(scalar),
            Head::Array(elements) => Shape::array(self.either(elements, scope)),
            Head::Object(fields) => self.object(fields, scope),
            Head::Nested(inner) | Head::Merged(inner) => self.expr(inner, scope),
            Head::Fallback(operator, operands) => operands.iter().fold(Shape::default(), |earlier, operand| {
                let null = earlier.null && *operator == Fallback::Present;
                Shape { absent: false, null, ..earlier }.or(&self.expr(operand, scope))
            }),
            Head::Rest(star) => Shape::object(Object { others: Some(self.star(star, scope)), ..Object::built() }),
        }
    }

    fn either<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>, scope: Scope<'_>) -> Shape {
        exprs.into_iter().fold(Shape::default(), |all, expr| all.or(&self.expr(expr, scope)))
    }

    fn key(&mut self, value: &Shape, name: &Name, is_optional: bool) -> Shape {
        let leaves = value.leaves();
        let mut found = member(&leaves, &name.text).unwrap_or_else(|| {
            if !is_optional {
                self.unseen.push(unseen(name, value, &leaves));
            }
            Shape::unknown()
        });
        // In an array, `?` is about the key of each element.
        found.absent |= is_optional;
        Shape { null: false, ..value.clone() }.around(&found).or_absent(value.null)
    }

    fn object(&mut self, fields: &Fields, scope: Scope<'_>) -> Shape {
        let mut object = Object::built();
        for field in &fields.list {
            match field {
                Field::Named(name, value) if fields.last_wins => *object.entry(&name.text) = self.expr(value, scope),
                Field::Named(name, value) => object.add(&name.text, &self.expr(value, scope)),
                Field::Only(value) => return self.expr(value, scope),
                Field::Star(star) => object.add_others(Some(&self.star(star, scope))),
                Field::Spread(value) => {
                    let value = self.expr(value, scope);
                    match value.object.as_ref().filter(|spread| spread.is_built && !value.unknown) {
                        Some(spread) => spread.keys().into_iter().for_each(|key| {
                            let shape = spread.members[key].shape.clone();
                            object.add(key, &shape.or_absent(value.absent || value.null));
                        }),
                        None => object.add_others(Some(&Shape::unknown())),
                    }
                    object.add_others(value.object.as_ref().and_then(|spread| spread.others.as_ref()));
                }
            }
        }
        Shape::object(object)
    }

    fn star(&mut self, star: &Star, scope: Scope<'_>) -> Shape {
        let value = &values(scope.current, &star.taken);
        self.expr(&star.each, Scope::of(value))
    }

    fn call(&mut self, call: &Call, receiver: &Shape, scope: Scope<'_>) -> Shape {
        let Callee::Builtin(method) = call.callee else {
            self.either(&call.args, scope);
            return Shape::unknown();
        };
        let argument = self.arguments(call, method, receiver, scope);
        // A method fails for a `null` that it cannot take, and for an operand with no value. An `Option` forgives both.
        let takes_null = match method.gives {
            Gives::Bool => method.reads == Reads::All || matches!(method.function, "eq" | "ne"),
            Gives::Argument => method.args == Args::Inline || call.has_default(),
            gives => matches!(gives, Gives::Same | Gives::Label),
        };
        let is_operand =
            matches!(method.args, Args::One | Args::Between(..) | Args::Lazy) && method.gives != Gives::Same;
        let lacks_operand = is_operand && (argument.absent || (argument.null && method.reads != Reads::Compared));
        let absent = lacks_operand || (receiver.null && !takes_null);
        result(call, method.gives, receiver, argument).or_absent(absent)
    }

    /// Any of the arguments that the result can depend on.
    fn arguments(&mut self, call: &Call, method: &Method, receiver: &Shape, scope: Scope<'_>) -> Shape {
        match (method.args, call.branches(), call.variable()) {
            _ if method.reads == Reads::KeyAndValue => {
                let entry = Shape { null: false, ..receiver.elements() };
                let mut part = |key: &str| self.key(&entry, &Name { text: key.into(), range: call.name.range }, false);
                part("key");
                Shape { mapped: false, ..part("value") }
            }
            (Args::PerElement, ..) => self.either(&call.args, scope.in_call(call, &receiver.elements())),
            (Args::Cases | Args::Conditions, Some(branches), _) => {
                let tests = branches.iter().filter_map(|branch| match branch.test {
                    Test::Expr(test) => Some(test),
                    Test::Default | Test::Key(_) => None,
                });
                self.either(tests, scope);
                self.either(branches.iter().map(|branch| branch.value), scope)
            }
            (Args::Cases, ..) => values(&self.either(&call.args, scope), &[]),
            (Args::Binding, _, Some(name)) => {
                let value = call.args.get(1).map_or_else(|| receiver.clone(), |value| self.expr(value, scope));
                self.bound.push((name.to_owned(), value));
                Shape::default()
            }
            _ => self.either(&call.args, scope),
        }
    }
}

fn result(call: &Call, gives: Gives, receiver: &Shape, argument: Shape) -> Shape {
    let bytes = || Shape::array(Shape::number(Number::Byte));
    let sequence = Shape { null: false, ..receiver.clone() };
    let first = call.args.first();
    match gives {
        Gives::Bool => Shape { boolean: true, ..Shape::default() },
        Gives::Text | Gives::Label => Shape::string(),
        Gives::Count => Shape::number(Number::Count),
        Gives::Integer => Shape::number(Number::Signed),
        Gives::Float => Shape::number(Number::Float),
        Gives::Number => Shape::number(arithmetic(receiver).max(arithmetic(&argument))),
        Gives::Texts => Shape::array(Shape::string()),
        Gives::Encoded | Gives::Decoded => match first.and_then(Expr::string) {
            Some(encoding) if (encoding == "utf-8") == (gives == Gives::Encoded) => bytes(),
            Some(_) => Shape::string(),
            None => Shape::unknown(),
        },
        Gives::Unknown => Shape::unknown(),
        Gives::Same => receiver.clone(),
        Gives::Renamed => Shape::object(Object { others: Some(Shape::unknown()), ..Object::default() }),
        Gives::Part => sequence,
        Gives::End | Gives::Found => sequence.elements().or_absent(true),
        Gives::Item => match (first.and_then(Expr::string), first.and_then(Expr::literal)) {
            (Some(key), _) => member(receiver, key).unwrap_or_else(Shape::unknown),
            (_, Some(_)) => sequence.elements(),
            _ => Shape::unknown(),
        },
        Gives::Passing => Shape::array(receiver.elements()),
        Gives::Mapped => Shape::array(argument),
        Gives::Argument => argument,
        Gives::Flattened => {
            let elements = sequence.elements();
            Shape::array(Shape { null: elements.null, ..Shape::default() }.or(&elements.elements()))
        }
        Gives::Keyed => Shape::object(Object { others: Some(argument), ..Object::built() }),
        Gives::Values => Shape::array(values(receiver, &[])),
        Gives::Entries => {
            let mut entry = Object::built();
            entry.add("key", &Shape::string());
            entry.add("value", &values(receiver, &[]));
            Shape::array(Shape::object(entry))
        }
    }
}

/// What arithmetic gives, as far as this operand decides.
fn arithmetic(operand: &Shape) -> Number {
    match operand.number.filter(|_| !operand.unknown) {
        Some(Number::Natural | Number::Byte | Number::Count) => Number::Signed,
        Some(Number::Unsigned) => Number::Wide,
        number => number.unwrap_or(Number::Any),
    }
}

fn literal(scalar: &Scalar) -> Shape {
    match scalar {
        Scalar::Null => Shape { null: true, ..Shape::default() },
        Scalar::Bool(_) => Shape { boolean: true, ..Shape::default() },
        Scalar::Unsigned(int) if i64::try_from(*int).is_ok() => Shape::number(Number::Natural),
        Scalar::Unsigned(_) => Shape::number(Number::Unsigned),
        Scalar::Negative(_) => Shape::number(Number::Signed),
        Scalar::Float(_) | Scalar::Long(_) => Shape::number(Number::Float),
        Scalar::String(_) => Shape::string(),
    }
}

fn optional(value: Shape) -> Shape {
    Shape { absent: true, null: false, ..value }.or_unknown()
}

fn member(value: &Shape, key: &str) -> Option<Shape> {
    let known = value.object.as_ref().and_then(|object| object.get(key).or(object.others.as_ref()));
    value.unknown.then(Shape::unknown).into_iter().chain(known.cloned()).reduce(|all, shape| all.or(&shape))
}

fn values(value: &Shape, taken: &[String]) -> Shape {
    let known = value.object.as_ref().map(|object| object.values(taken)).unwrap_or_default();
    Shape { unknown: known.unknown || value.unknown, ..known }.or_unknown()
}
