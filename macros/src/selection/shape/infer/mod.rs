//! Evaluates a selection on shapes instead of values.

mod keys;

use std::rc::Rc;

use super::gives::{result, values};
use super::loops::{self, Unrequired};
use super::mistakes::{misfit_argument, misfit_receiver};
use super::{Listed, Number, Object, Shape, Value, compared};
use crate::diagnostic::{Diagnostic, Range};
use crate::emit::Scalar;
use crate::schema::{Place, Problem};
use crate::selection::ast::{Call, Callee, Expr, Fallback, Field, Fields, Head, Name, Star, Step, Test};
use crate::selection::methods::{Args, Gives, Method, Reads};
use crate::selection::scope;

type Scope<'s> = scope::Scope<&'s Shape>;

/// The result of evaluating on a shape.
#[derive(Default)]
pub(crate) struct Inference {
    pub(crate) shape: Shape,
    /// The keys that are read, with no `?`, from something that does not have them, and what else a schema rules out.
    pub(crate) mistakes: Vec<Diagnostic>,
    /// The parts of a schema that are needed and cannot be read, each with what needs it. One may come many times.
    pub(crate) problems: Vec<(Rc<Problem>, Range)>,
    /// What compiles, and is unlikely to be meant.
    pub(crate) warnings: Vec<Diagnostic>,
    /// The keys that are read, and that the input has.
    pub(super) keys: Vec<FoundKey>,
    /// Those that it does not have, marked `?` or not, each with the schema that lacks it.
    pub(super) lacking: Vec<(Name, Option<Place>)>,
}

pub(super) struct FoundKey {
    pub(super) name: Name,
    /// If not, its object is open.
    pub(super) is_declared: bool,
    value: Shape,
}

impl Inference {
    pub(crate) fn of(expr: &Expr, input: &Shape, has_schema: bool) -> Self {
        Self::with_subtypes(expr, input, has_schema, &[])
    }

    /// The same, where a key that would be a mistake may be one of those that `subtypes` have.
    pub(super) fn with_subtypes(expr: &Expr, input: &Shape, has_schema: bool, subtypes: &[FoundKey]) -> Self {
        let mut evaluator = Evaluator { has_schema, subtypes, ..Evaluator::default() };
        let shape = evaluator.expr(expr, Scope::of(input));
        Inference { shape, ..evaluator.found }
    }

    /// What the selection itself proves, whatever the input.
    pub(crate) fn proved(expr: &Expr) -> Shape {
        Self::of(expr, &Shape::unknown(), false).shape
    }
}

#[derive(Default)]
struct Evaluator<'k> {
    /// The variables that `->as` has bound, innermost last.
    bound: Vec<(String, Shape)>,
    has_schema: bool,
    subtypes: &'k [FoundKey],
    /// The keys that the fallbacks around this place end their operands with.
    beside: Vec<String>,
    /// Where a missing key would fail a test, the keys so far that may be missing.
    test: Option<Vec<Unrequired>>,
    found: Inference,
}

impl Evaluator<'_> {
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
                    let is_optional = matches!(expr.steps.get(index + 1), Some(Step::Optional));
                    let in_subtype = self.check_named_key(call, receiver, is_optional);
                    let literal =
                        matches!((index, &expr.head), (0, Head::Literal(_) | Head::Array(_) | Head::Nested(_)));
                    let written = literal.then(|| Expr::new(expr.head.clone(), expr.range));
                    let result = self.call(call, receiver, written, scope.in_call(call, receiver));
                    in_subtype.unwrap_or(result).or_absent(value.absent)
                }
            };
        }
        if self.has_schema {
            self.reach(&value.leaves(), expr.range);
        }
        if let Some(sub) = &expr.sub {
            let leaves = &value.leaves();
            value = value.around(&self.guarded(&|this| this.object(sub, Scope::of(leaves)))).described_as(&value);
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
            Head::Array(elements) => Shape::array(self.guarded(&|this| this.either(elements, scope))),
            Head::Object(fields) => self.guarded(&|this| this.object(fields, scope)),
            Head::Nested(inner) | Head::Merged(inner) => self.expr(inner, scope),
            Head::Fallback(operator, operands) => self.guarded(&|this| this.fallback(*operator, operands, scope)),
            Head::Rest(star) => Shape::object(Object { others: Some(self.star(star, scope)), ..Object::built() }),
        }
    }

    /// Evaluates a part in which a missing key does not fail the test around it, or may have been ruled out.
    fn guarded(&mut self, part: &dyn Fn(&mut Self) -> Shape) -> Shape {
        let test = self.test.take();
        let shape = part(self);
        self.test = test;
        shape
    }

    fn fallback(&mut self, operator: Fallback, operands: &[Expr], scope: Scope<'_>) -> Shape {
        let (mut all, outer) = (Shape::default(), self.beside.len());
        for operand in operands {
            if let Some(Step::Key { name, .. }) = operand.steps.last() {
                self.beside.push(name.text.clone());
            }
        }
        for (index, operand) in operands.iter().enumerate() {
            let mut shape = self.expr(operand, scope);
            if shape.object.is_some() && self.has_schema {
                shape = operands[..index].iter().fold(shape, |shape, earlier| shape.left_by(earlier, operand));
            }
            all = Shape { absent: false, null: all.null && operator == Fallback::Present, ..all }.or(&shape);
        }
        self.beside.truncate(outer);
        all
    }

    /// Notes why the schema of `value` could not be read, now that what is at `range` needs it.
    fn reach(&mut self, value: &Shape, range: Range) {
        if let Some(problem) = &value.said.problem {
            self.found.problems.push((problem.clone(), range));
        }
    }

    fn either<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>, scope: Scope<'_>) -> Shape {
        exprs.into_iter().fold(Shape::default(), |all, expr| all.or(&self.expr(expr, scope)))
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

    /// `written` is the receiver, if it may be a literal.
    fn call(&mut self, call: &Call, receiver: &Shape, written: Option<Expr>, scope: Scope<'_>) -> Shape {
        self.reach(receiver, call.name.range);
        let Callee::Builtin(method) = call.callee else {
            self.either(&call.args, scope);
            return Shape::unknown();
        };
        let misfit = misfit_receiver(call, method, receiver);
        // One mistake gives one error, so the rest of the path is not held to it.
        let unknown = Shape::unknown();
        let receiver = if misfit.is_some() { &unknown } else { receiver };
        self.found.mistakes.extend(misfit);
        let argument = self.arguments(call, method, receiver, scope);
        self.found.warnings.extend(match written {
            // Literals that are compared with each other are there to show what happens.
            Some(written) if written.is_constant() && call.args.iter().all(Expr::is_constant) => Vec::new(),
            Some(written) if written.is_constant() => compared::in_receiver(&written, method, &argument),
            _ => compared::in_arguments(call, method, receiver),
        });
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
            (Args::PerElement, ..) => self.per_element(call, method, receiver, scope),
            (Args::Lazy, ..) => self.guarded(&|this| this.operands(call, method, receiver, scope)),
            (Args::Cases | Args::Conditions, Some(branches), _) => {
                let tests = branches.iter().filter_map(|branch| match branch.test {
                    Test::Expr(test) => Some(test),
                    Test::Default | Test::Key(_) => None,
                });
                self.guarded(&|this| {
                    this.either(tests.clone(), scope);
                    this.either(branches.iter().map(|branch| branch.value), scope)
                })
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

    /// What the argument gives for an element. A warning for the call takes the place of those in the argument.
    fn per_element(&mut self, call: &Call, method: &Method, receiver: &Shape, scope: Scope<'_>) -> Shape {
        let (mistakes, warnings, lacking) =
            (self.found.mistakes.len(), self.found.warnings.len(), self.found.lacking.len());
        let outer = std::mem::replace(&mut self.test, (method.gives != Gives::Mapped).then(Vec::new));
        let element = receiver.elements();
        let shape = self.operands(call, method, receiver, scope.in_call(call, &element));
        let unrequired = std::mem::replace(&mut self.test, outer).and_then(|keys| keys.into_iter().next());
        if let Some(warning) = loops::warning(call, receiver, unrequired) {
            loops::explain(call, receiver, &mut self.found.mistakes[mistakes..]);
            self.found.warnings.truncate(warnings);
            self.found.lacking.truncate(lacking);
            self.found.warnings.push(warning);
        }
        shape
    }

    /// Any of the arguments, each of which must be able to fit the method.
    fn operands(&mut self, call: &Call, method: &Method, receiver: &Shape, scope: Scope<'_>) -> Shape {
        let mut all = Shape::default();
        for (index, argument) in call.args.iter().enumerate() {
            let shape = self.expr(argument, scope);
            self.found.mistakes.extend(misfit_argument(call, method, receiver, index, &shape));
            all = all.or(&shape);
        }
        all
    }
}

fn literal(scalar: &Scalar) -> Shape {
    let shape = match scalar {
        Scalar::Null => Shape { null: true, ..Shape::default() },
        Scalar::Bool(_) => Shape { boolean: true, ..Shape::default() },
        Scalar::Unsigned(int) if i64::try_from(*int).is_ok() => Shape::number(Number::Natural),
        Scalar::Unsigned(_) => Shape::number(Number::Unsigned),
        Scalar::Negative(_) => Shape::number(Number::Signed),
        Scalar::Float(_) | Scalar::Long(_) => Shape::number(Number::Float),
        Scalar::String(_) => Shape::string(),
    };
    let mut listed = Listed::closed(Value::of(scalar).into_iter().collect());
    listed.is_of_input = false;
    Shape { listed, ..shape }
}

fn optional(value: Shape) -> Shape {
    Shape { absent: true, null: false, ..value }.or_unknown()
}
