//! Evaluates a selection on shapes instead of values.

use std::rc::Rc;

use super::gives::{member, result, values};
use super::mistakes::{misfit_argument, misfit_receiver, unseen};
use super::{Number, Object, Shape};
use crate::diagnostic::{Diagnostic, Range};
use crate::emit::Scalar;
use crate::schema::Problem;
use crate::selection::ast::{Call, Callee, Expr, Fallback, Field, Fields, Head, Name, Star, Step, Test};
use crate::selection::methods::{Args, Gives, Method, Reads};
use crate::selection::scope;

type Scope<'s> = scope::Scope<&'s Shape>;

/// The result of evaluating on a shape.
pub(crate) struct Inference {
    pub(crate) shape: Shape,
    /// The keys that are read, with no `?`, from something that does not have them, and what else a schema rules out.
    pub(crate) mistakes: Vec<Diagnostic>,
    /// The parts of a schema that are needed and cannot be read, each with what needs it. One may come many times.
    pub(crate) problems: Vec<(Rc<Problem>, Range)>,
}

impl Inference {
    pub(crate) fn of(expr: &Expr, input: &Shape, has_schema: bool) -> Self {
        let mut evaluator = Evaluator { bound: Vec::new(), has_schema, mistakes: Vec::new(), problems: Vec::new() };
        let shape = evaluator.expr(expr, Scope::of(input));
        Inference { shape, mistakes: evaluator.mistakes, problems: evaluator.problems }
    }

    /// What the selection itself proves, whatever the input.
    pub(crate) fn proved(expr: &Expr) -> Shape {
        Self::of(expr, &Shape::unknown(), false).shape
    }
}

struct Evaluator {
    /// The variables that `->as` has bound, innermost last.
    bound: Vec<(String, Shape)>,
    has_schema: bool,
    mistakes: Vec<Diagnostic>,
    problems: Vec<(Rc<Problem>, Range)>,
}

impl Evaluator {
    fn expr(&mut self, expr: &Expr, scope: Scope<'_>) -> Shape {
        let outer = self.bound.len();
        let mut value = self.head(expr, scope);
        for (index, step) in expr.steps.iter().enumerate() {
            value = match step {
                Step::Key { name, optional: false } => self.key(&value, name, false),
                Step::Key { name, optional: true } => optional(self.key(&value, name, true)),
                Step::Optional => optional(value),
                Step::Call(call) => {
                    let receiver = &Shape { absent: false, ..value.clone() };
                    if !matches!(expr.steps.get(index + 1), Some(Step::Optional)) {
                        self.check_named_key(call, receiver);
                    }
                    self.call(call, receiver, scope.in_call(call, receiver)).or_absent(value.absent)
                }
            };
        }
        if self.has_schema {
            self.reach(&value.leaves(), expr.range);
        }
        if let Some(sub) = &expr.sub {
            let leaves = &value.leaves();
            value = value.around(&self.object(sub, Scope::of(leaves))).described_as(&value);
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
            Head::Fallback(operator, operands) => self.fallback(*operator, operands, scope),
            Head::Rest(star) => Shape::object(Object { others: Some(self.star(star, scope)), ..Object::built() }),
        }
    }

    fn fallback(&mut self, operator: Fallback, operands: &[Expr], scope: Scope<'_>) -> Shape {
        let mut all = Shape::default();
        for (index, operand) in operands.iter().enumerate() {
            let mut shape = self.expr(operand, scope);
            if shape.object.is_some() && self.has_schema {
                shape = operands[..index].iter().fold(shape, |shape, earlier| shape.left_by(earlier, operand));
            }
            all = Shape { absent: false, null: all.null && operator == Fallback::Present, ..all }.or(&shape);
        }
        all
    }

    /// Notes why the schema of `value` could not be read, now that what is at `range` needs it.
    fn reach(&mut self, value: &Shape, range: Range) {
        if let Some(problem) = &value.said.problem {
            self.problems.push((problem.clone(), range));
        }
    }

    fn either<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>, scope: Scope<'_>) -> Shape {
        exprs.into_iter().fold(Shape::default(), |all, expr| all.or(&self.expr(expr, scope)))
    }

    fn key(&mut self, value: &Shape, name: &Name, is_optional: bool) -> Shape {
        let leaves = value.leaves();
        self.reach(&leaves, name.range);
        let mut found = member(&leaves, &name.text).unwrap_or_else(|| {
            if !is_optional {
                self.mistakes.push(unseen(name, value, &leaves, self.has_schema));
            }
            Shape::unknown()
        });
        // In an array, `?` is about the key of each element.
        found.absent |= is_optional;
        self.reach(&found, name.range);
        Shape { null: false, ..value.keyed_branches() }.around(&found).or_absent(value.null).described_as(&found)
    }

    /// Checks `->get("key")` against a schema, as `.key` is.
    fn check_named_key(&mut self, call: &Call, receiver: &Shape) {
        if let (Callee::Builtin(Method { gives: Gives::Item, .. }), [argument]) = (&call.callee, &call.args[..])
            && let Some(key) = argument.string()
            && receiver.said.place.is_some()
            && receiver.object.is_some()
            && member(receiver, key).is_none()
        {
            let name = Name { text: key.to_owned(), range: argument.range };
            self.mistakes.push(unseen(&name, receiver, &receiver.beside_array(), true));
        }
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
                            let shape = spread.members[key].clone();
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
        self.reach(receiver, call.name.range);
        let Callee::Builtin(method) = call.callee else {
            self.either(&call.args, scope);
            return Shape::unknown();
        };
        let misfit = misfit_receiver(call, method, receiver);
        // One mistake gives one error, so the rest of the path is not held to it.
        let unknown = Shape::unknown();
        let receiver = if misfit.is_some() { &unknown } else { receiver };
        self.mistakes.extend(misfit);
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
            (Args::PerElement, ..) => self.operands(call, method, receiver, scope.in_call(call, &receiver.elements())),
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
            _ => self.operands(call, method, receiver, scope),
        }
    }

    /// Any of the arguments, each of which must be able to fit the method.
    fn operands(&mut self, call: &Call, method: &Method, receiver: &Shape, scope: Scope<'_>) -> Shape {
        let mut all = Shape::default();
        for (index, argument) in call.args.iter().enumerate() {
            let shape = self.expr(argument, scope);
            self.mistakes.extend(misfit_argument(call, method, receiver, index, &shape));
            all = all.or(&shape);
        }
        all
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
