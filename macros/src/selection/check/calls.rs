//! Finds the method of each call, and checks its arguments. A branch that would never run is checked too.

use crate::args::CustomMethod;
use crate::diagnostic::{Diagnostic, excerpt, list, nearest};
use crate::selection::ast::{Branch, Call, Callee, Expr, Fields, Head, Name, Step, Test};
use crate::selection::methods::{self, Args, ENCODINGS, METHODS, Method};

/// What methods are called in other languages.
const SYNONYMS: &[(&[&str], &str)] = &[
    (&["len", "length", "count"], "size"),
    (&["join"], "joinNotNull"),
    (&["select", "where"], "filter"),
    (&["includes"], "contains"),
    (&["equals"], "eq"),
    (&["at", "nth", "index"], "get"),
    (&["type"], "typeof"),
    (&["substring", "take"], "slice"),
    (&["toInt", "int"], "parseInt"),
    (&["toFloat", "toNumber", "float"], "parseFloat"),
    (&["flat", "concat"], "flatten"),
    (&["lower", "toLower", "lowercase", "downcase"], "toLowerCase"),
    (&["upper", "toUpper", "uppercase", "upcase"], "toUpperCase"),
];

/// Fills in every [`Callee`]. The user's methods come first, so that a new built-in one cannot break a program.
pub(crate) fn resolve_calls(expr: &mut Expr, custom: &[CustomMethod]) -> Vec<Diagnostic> {
    let mut resolver = Resolver { custom, mistakes: Vec::new() };
    resolver.expr(expr);
    resolver.mistakes
}

struct Resolver<'c> {
    custom: &'c [CustomMethod],
    mistakes: Vec<Diagnostic>,
}

impl Resolver<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.head {
            Head::Array(parts) | Head::Fallback(_, parts) => parts.iter_mut().for_each(|part| self.expr(part)),
            Head::Object(fields) => self.fields(fields),
            Head::Nested(inner) | Head::Merged(inner) => self.expr(inner),
            Head::Rest(star) => self.expr(&mut star.each),
            Head::Current | Head::Receiver | Head::Variable(_) | Head::Literal(_) => {}
        }
        let mut previous_key = None;
        for step in &mut expr.steps {
            previous_key = match step {
                Step::Key { name, .. } => Some(&*name),
                Step::Optional => None,
                Step::Call(call) => {
                    match self.callee(call, previous_key) {
                        Ok(callee) => call.callee = callee,
                        Err(mistake) => self.mistakes.push(mistake),
                    }
                    call.args.iter_mut().for_each(|arg| self.expr(arg));
                    None
                }
            };
        }
        expr.sub.iter_mut().for_each(|sub| self.fields(sub));
    }

    fn fields(&mut self, fields: &mut Fields) {
        fields.list.iter_mut().for_each(|field| self.expr(field.value_mut()));
    }

    fn callee(&self, call: &Call, previous_key: Option<&Name>) -> Result<Callee, Diagnostic> {
        if let Some(custom) = self.custom.iter().find(|custom| custom.name == call.name.text) {
            return Ok(Callee::Custom(custom.function.clone()));
        }
        let method = methods::find(&call.name.text).ok_or_else(|| self.unknown(call, previous_key))?;
        check_count(call, method)?;
        check_arguments(call, method)?;
        Ok(Callee::Builtin(method))
    }

    fn unknown(&self, call: &Call, previous_key: Option<&Name>) -> Diagnostic {
        let name = excerpt(&call.name.text);
        let custom: Vec<_> = self.custom.iter().map(|custom| custom.name.to_string()).collect();
        let known: Vec<_> =
            METHODS.iter().map(|method| method.name()).chain(custom.iter().map(String::as_str)).collect();
        let synonym = SYNONYMS.iter().find(|(others, _)| others.contains(&&*name)).map(|(_, ours)| *ours);
        let swapped =
            previous_key.filter(|key| methods::find(&key.text).is_some_and(|method| method.args == Args::Zero));
        let close = nearest(&name, &known).filter(|_| name.len() > 2);
        let help = match (swapped, synonym.or(close)) {
            (Some(key), None) if call.args.is_empty() => {
                format!("did you mean `->{}.{name}`? `->` calls a method, and `.` reads a key", key.text)
            }
            (_, Some(method)) => format!("did you mean `{method}`?"),
            _ if call.args.is_empty() => {
                format!("to read a key, write `.{name}`; to call your own function, add `methods({name} = path)`")
            }
            _ => format!("to call your own function, add the option `methods({name} = path)`"),
        };
        Diagnostic::new(call.name.range, format!("unknown method `{name}`")).help(help)
    }
}

fn check_count(call: &Call, method: &Method) -> Result<(), Diagnostic> {
    let (count, given) = (method.args.count(), call.args.len());
    if count.contains(&given) {
        return Ok(());
    }
    let arguments = |count: usize| format!("{count} argument{}", if count == 1 { "" } else { "s" });
    let wanted = match count.into_inner() {
        (_, 0) => "no arguments".to_owned(),
        (least, most) if least == most => arguments(least),
        (least, _) if given < least => format!("at least {}", arguments(least)),
        (_, most) => format!("at most {}", arguments(most)),
    };
    let message = format!("`->{}` takes {wanted}, but is given {given}", method.name());
    Err(Diagnostic::new(call.name.range, message).help(usage(method)))
}

fn usage(method: &Method) -> String {
    format!("call it as `->{}`", method.usage)
}

fn check_arguments(call: &Call, method: &Method) -> Result<(), Diagnostic> {
    let Some(first) = call.args.first() else { return Ok(()) };
    match method.args {
        Args::Encoding
            if first.literal().is_some() && !first.string().is_some_and(|name| ENCODINGS.contains(&name)) =>
        {
            Err(Diagnostic::new(first.range, "unknown encoding").help(format!("the encodings are {}", list(ENCODINGS))))
        }
        Args::Binding if call.variable().is_none() => {
            Err(Diagnostic::new(first.range, "expected a variable to bind").help(usage(method)))
        }
        // Anything that could be an object is a table.
        Args::Cases if call.args.len() == 1 && !matches!(first.bare(), Some(Head::Array(_) | Head::Literal(_))) => {
            Ok(())
        }
        Args::Cases | Args::Conditions => check_branches(call, method),
        _ => Ok(()),
    }
}

fn check_branches(call: &Call, method: &Method) -> Result<(), Diagnostic> {
    for (index, arg) in call.args.iter().enumerate() {
        match Branch::of(arg).map(|branch| branch.test) {
            None => {
                let message = "expected a branch: `[test, value]`, or `[value]` for the default";
                return Err(Diagnostic::new(arg.range, message).help(usage(method)));
            }
            Some(Test::Default) if index + 1 < call.args.len() => {
                return Err(Diagnostic::new(arg.range, "the default branch must come last")
                    .help("move it to the end, or give it a test: `[test, value]`"));
            }
            Some(_) => {}
        }
    }
    Ok(())
}
