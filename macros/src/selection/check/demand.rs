//! Works out which input a selection can touch, by following where each value may have come from.

use proc_macro2::TokenStream;

use crate::plan::{Place, Planner};
use crate::selection::ast::{Call, Callee, Expr, Field, Fields, Head, Star, Step, Test};
use crate::selection::methods::{Args, Gives, Method, Reads};
use crate::selection::scope;

/// The parts of the input that a value may be, or may be arrays of. A computed value has none: whatever went into it
/// has been asked for whole.
#[derive(Clone, Default)]
pub(crate) struct Flow(Vec<Origin>);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Origin {
    place: Place,
    /// The value lies inside at most this many arrays of the place.
    arrays: usize,
    /// Whether it is a result of `->entries`, whose `value` is the place.
    is_entry: bool,
}

impl Origin {
    fn at(place: Place) -> Self {
        Origin { place, arrays: 0, is_entry: false }
    }
}

impl Flow {
    /// The whole input.
    pub(crate) fn root() -> Self {
        Flow(vec![Origin::at(Place::ROOT)])
    }

    fn either(flows: Vec<Flow>) -> Self {
        Flow::of(flows.into_iter().flat_map(|flow| flow.0).collect())
    }

    fn of(mut origins: Vec<Origin>) -> Self {
        origins.sort_unstable();
        origins.dedup();
        Flow(origins)
    }
}

type Scope<'f> = scope::Scope<&'f Flow>;

/// The analysis of one selection, or of all the fields of one struct.
pub(crate) struct Demand {
    planner: Planner,
    /// The variables that `->as` has bound, innermost last.
    bound: Vec<(String, Flow)>,
}

impl Demand {
    pub(crate) fn new() -> Self {
        Demand { planner: Planner::mapping(), bound: Vec::new() }
    }

    /// A constant expression for what the reader must keep.
    pub(crate) fn finish(self) -> TokenStream {
        self.planner.finish()
    }

    /// Notes what evaluating `expr` on `input` reads, and returns where its value is from.
    pub(crate) fn evaluate(&mut self, expr: &Expr, input: &Flow) -> Flow {
        self.expr(expr, Scope::of(input))
    }

    /// For each step of a path of `keys` from `input`, the slot where the reader most likely puts that key's value.
    pub(crate) fn slots(&mut self, input: &Flow, keys: &[&str]) -> Vec<usize> {
        let (mut object, mut slots) = (input.clone(), Vec::new());
        for key in keys {
            slots.push(object.0.first().map_or(0, |origin| self.planner.slot(origin.place, key)));
            object = self.key(&object, key);
        }
        slots
    }

    /// The elements of a value, `levels` arrays down or fewer.
    pub(crate) fn inside(&mut self, value: &Flow, levels: usize) -> Flow {
        value.0.iter().for_each(|origin| self.planner.enter(origin.place));
        let deeper = |origin: &Origin| Origin { arrays: origin.arrays.saturating_add(levels), ..*origin };
        Flow::of(value.0.iter().map(deeper).collect())
    }

    /// All of a value is needed.
    pub(crate) fn whole(&mut self, value: &Flow) {
        value.0.iter().for_each(|origin| self.planner.whole(origin.place));
    }

    /// A Rust type is read from a value, and `plan` says what that type needs.
    pub(crate) fn typed(&mut self, value: &Flow, plan: &TokenStream) {
        for origin in &value.0 {
            match origin.is_entry {
                true => self.planner.whole(origin.place),
                false => self.planner.typed(origin.place, plan.clone()),
            }
        }
    }

    fn consume(&mut self, expr: &Expr, scope: Scope<'_>) {
        let value = self.expr(expr, scope);
        self.whole(&value);
    }

    fn expr(&mut self, expr: &Expr, scope: Scope<'_>) -> Flow {
        let outer = self.bound.len();
        let mut value = self.head(expr, scope);
        for step in &expr.steps {
            value = match step {
                Step::Key { name, .. } => self.key(&value, &name.text),
                Step::Optional => value,
                Step::Call(call) => self.call(call, &value, scope.in_call(call, &value)),
            };
        }
        if let Some(sub) = &expr.sub {
            // A scalar may pass through, and is kept anyway.
            let element = self.inside(&value, usize::MAX);
            value = self.object(sub, Scope::of(&element));
        }
        self.bound.truncate(outer);
        value
    }

    fn head(&mut self, expr: &Expr, scope: Scope<'_>) -> Flow {
        match &expr.head {
            Head::Current => scope.current.clone(),
            Head::Receiver => scope.at(expr).clone(),
            Head::Variable(name) => {
                self.bound.iter().rfind(|(bound, _)| bound == name).map(|(_, flow)| flow.clone()).unwrap_or_default()
            }
            Head::Literal(_) => Flow::default(),
            Head::Array(parts) | Head::Fallback(_, parts) => self.either(parts, scope),
            Head::Object(fields) => self.object(fields, scope),
            Head::Nested(inner) | Head::Merged(inner) => self.expr(inner, scope),
            Head::Rest(star) => {
                self.star(star, scope);
                Flow::default()
            }
        }
    }

    fn either(&mut self, exprs: &[Expr], scope: Scope<'_>) -> Flow {
        Flow::either(exprs.iter().map(|expr| self.expr(expr, scope)).collect())
    }

    fn object(&mut self, fields: &Fields, scope: Scope<'_>) -> Flow {
        for field in &fields.list {
            match field {
                Field::Star(star) => self.star(star, scope),
                _ => self.consume(field.value(), scope),
            }
        }
        Flow::default()
    }

    fn star(&mut self, star: &Star, scope: Scope<'_>) {
        let value = self.any_key(scope.current, &star.taken);
        self.consume(&star.each, Scope::of(&value));
    }

    fn key(&mut self, object: &Flow, key: &str) -> Flow {
        let member = |origin: &Origin| match origin.is_entry {
            true => (key == "value").then_some(origin.place),
            false => Some(self.planner.key(origin.place, key)),
        };
        Flow::of(object.0.iter().filter_map(member).map(Origin::at).collect())
    }

    fn any_key(&mut self, object: &Flow, exempt: &[String]) -> Flow {
        let member =
            |origin: &Origin| if origin.is_entry { origin.place } else { self.planner.any_key(origin.place, exempt) };
        Flow::of(object.0.iter().map(member).map(Origin::at).collect())
    }

    /// What `->get(which)` may give.
    fn member(&mut self, receiver: &Flow, which: &Expr) -> Flow {
        match (which.string(), which.literal()) {
            (Some(key), _) => self.key(receiver, key),
            (_, Some(_)) => self.inside(receiver, 1),
            _ => Flow::either(vec![self.inside(receiver, 1), self.any_key(receiver, &[])]),
        }
    }

    fn call(&mut self, call: &Call, receiver: &Flow, scope: Scope<'_>) -> Flow {
        let Callee::Builtin(method) = call.callee else {
            self.whole(receiver);
            call.args.iter().for_each(|arg| self.consume(arg, scope));
            return Flow::default();
        };
        let argument = self.arguments(call, method, receiver, scope);
        let mut member = Flow::default();
        match method.reads {
            Reads::Surface => {}
            Reads::Keys => receiver.0.iter().for_each(|origin| self.planner.count(origin.place, origin.arrays)),
            Reads::Member => {
                member = Flow::either(call.args.iter().map(|which| self.member(receiver, which)).collect())
            }
            Reads::KeyAndValue => {
                let entries = self.inside(receiver, 1);
                let parts = Flow::either(vec![self.key(&entries, "key"), self.key(&entries, "value")]);
                self.whole(&parts);
            }
            Reads::Compared if call.args.iter().all(|arg| arg.literal().is_some()) => {}
            Reads::Compared | Reads::All => self.whole(receiver),
        }
        match method.gives {
            Gives::Same | Gives::Part | Gives::Passing => receiver.clone(),
            Gives::End | Gives::Found | Gives::Flattened => self.inside(receiver, 1),
            Gives::Item => member,
            Gives::Mapped | Gives::Argument => argument,
            Gives::Values => self.any_key(receiver, &[]),
            Gives::Entries => {
                let values = self.any_key(receiver, &[]);
                Flow::of(values.0.iter().map(|&origin| Origin { is_entry: true, ..origin }).collect())
            }
            _ => Flow::default(),
        }
    }

    /// Follows the arguments, and returns those that the method may give as its result.
    fn arguments(&mut self, call: &Call, method: &Method, receiver: &Flow, scope: Scope<'_>) -> Flow {
        match (method.args, call.branches(), call.variable()) {
            (Args::Inline, ..) => self.either(&call.args, scope),
            (Args::PerElement, ..) => {
                let element = &self.inside(receiver, 1);
                self.either(&call.args, scope.in_call(call, element))
            }
            (Args::Cases | Args::Conditions, Some(branches), _) => {
                let mut values = Vec::new();
                for branch in &branches {
                    if let Test::Expr(test) = branch.test {
                        self.consume(test, scope);
                    }
                    values.push(self.expr(branch.value, scope));
                }
                Flow::either(values)
            }
            (Args::Binding, _, Some(name)) => {
                let value = call.args.get(1).map_or_else(|| receiver.clone(), |value| self.expr(value, scope));
                self.bound.push((name.to_owned(), value));
                Flow::default()
            }
            _ => {
                call.args.iter().for_each(|arg| self.consume(arg, scope));
                Flow::default()
            }
        }
    }
}
