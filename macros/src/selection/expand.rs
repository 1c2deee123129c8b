//! Writes a checked selection as Rust. Untyped and typed output both come through here, and it cannot fail.
//!
//! The code is an expression of type `Node`. It finds the context in `__cx`, `$` in `__input`, and a method's receiver
//! in `__at1`, or `__at2` for a call in its arguments, and so on.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;

use super::ast::{Branch, Call, Callee, Expr, Fallback, Field, Fields, Head, Star, Step, Test};
use super::methods::{Args, Method};
use super::scope;
use crate::emit::{Scalar, code};

/// The most fields in one function. Compile time grows faster than a function's size.
const PART: usize = 48;
/// The most steps in one Rust expression. A longer path goes through `let`s, which the compiler does not recurse on.
const CHAIN: usize = 8;

/// The code that evaluates `expr`.
pub(crate) fn expand(expr: &Expr) -> TokenStream {
    Scope { names: scope::Scope::of(Local::Input), calls: 0, bound: Vec::new() }.expr(expr)
}

/// A constant expression for the path that a stream can follow to the records of `expr`, if there is one.
pub(crate) fn stream_path(expr: &Expr) -> TokenStream {
    let (mut keys, mut optionals, mut ending) = (Vec::new(), Vec::new(), None);
    for step in &expr.steps {
        match (step, ending) {
            (Step::Key { name, optional }, None) => {
                keys.push(&name.text);
                optionals.push(optional);
            }
            (Step::Call(Call { callee: Callee::Builtin(method), .. }), None) => match method.name() {
                "entries" => ending = Some("Entries"),
                "values" => ending = Some("Values"),
                _ => return code!(__rt::None),
            },
            // This follows `$` or a method, so an object or an array, where it does nothing.
            (Step::Optional, _) => {}
            _ => return code!(__rt::None),
        }
    }
    if !matches!(expr.head, Head::Current) || (keys.is_empty() && ending.is_none()) {
        return code!(__rt::None);
    }
    let (ending, has_fields) = (local(ending.unwrap_or("Elements")), expr.sub.is_some());
    code! {
        __rt::Some(&__rt::LeadingPath {
            keys: &[#(#keys),*],
            optional: &[#(#optionals),*],
            ending: __rt::Ending::#ending,
            has_fields: #has_fields,
        })
    }
}

#[derive(Clone)]
struct Scope<'e> {
    names: scope::Scope<Local>,
    /// How many calls' arguments this is in.
    calls: usize,
    /// The variables that `->as` has made locals of.
    bound: Vec<&'e str>,
}

/// Where the generated code has `$` or `@`.
#[derive(Clone, Copy)]
enum Local {
    Input,
    /// The receiver of the call at this depth.
    At(usize),
}

impl ToTokens for Local {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Local::Input => local("__input"),
            Local::At(depth) => local(&format!("__at{depth}")),
        }
        .to_tokens(tokens);
    }
}

fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

fn variable(name: &str) -> Ident {
    local(&name.replace('$', "__var_"))
}

impl<'e> Scope<'e> {
    /// Inside `{ … }`.
    fn in_fields(&self) -> Self {
        Scope { names: scope::Scope::of(Local::Input), ..self.clone() }
    }

    /// In the arguments of `call`, and the local for its receiver.
    fn in_call(&self, call: &Call) -> (Self, Local) {
        let (calls, at) = (self.calls + 1, Local::At(self.calls + 1));
        (Scope { names: self.names.in_call(call, at), calls, bound: self.bound.clone() }, at)
    }

    fn expr(&self, expr: &'e Expr) -> TokenStream {
        let mut scope = self.clone();
        let mut statements = TokenStream::new();
        let mut value = self.head(expr);
        for (index, step) in expr.steps.iter().enumerate() {
            let binding = if let Step::Call(call) = step { binding(call) } else { None };
            if binding.is_some() || index % CHAIN == CHAIN - 1 {
                statements.extend(code!(let __value = #value;));
                value = code!(__value);
            }
            match (step, binding) {
                (Step::Call(call), Some((name, bound))) => {
                    let (inner, at) = scope.in_call(call);
                    let (local, bound) = (variable(name), bound.map(|bound| inner.expr(bound)).into_iter());
                    statements.extend(code!(let #local = __value #(.then(|#at| #bound))*;));
                    scope.bound.push(name);
                }
                (Step::Key { name, optional }, _) => {
                    let (method, key) = (local(if *optional { "optional_key" } else { "key" }), &name.text);
                    value.extend(code!(.#method(__cx, #key)));
                }
                (Step::Optional, _) => value.extend(code!(.optional())),
                (Step::Call(call), None) => {
                    let (inner, at) = scope.in_call(call);
                    value = inner.call(call, &value, at);
                }
            }
        }
        if let Some(sub) = &expr.sub {
            let object = scope.in_fields().object(sub);
            value.extend(code!(.each(__cx, &|__input| #object)));
        }
        if statements.is_empty() { value } else { code!({ #statements #value }) }
    }

    fn all(&self, exprs: &'e [Expr]) -> Vec<TokenStream> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    fn head(&self, expr: &'e Expr) -> TokenStream {
        match &expr.head {
            Head::Current => self.names.current.into_token_stream(),
            Head::Receiver => self.names.at(expr).into_token_stream(),
            Head::Variable(name) if self.bound.contains(&&**name) => {
                let local = variable(name);
                code!(__cx.bound(#name, #local))
            }
            Head::Variable(name) => code!(__cx.variable(#name)),
            Head::Literal(scalar) => scalar.to_token_stream(),
            Head::Array(elements) => {
                let elements = self.all(elements);
                code!(__cx.array(__input, &[#(#elements),*]))
            }
            Head::Object(fields) => self.object(fields),
            Head::Nested(inner) => self.expr(inner),
            Head::Merged(inner) => {
                let inner = self.expr(inner);
                code!(__cx.merged(#inner))
            }
            Head::Fallback(operator, operands) => {
                let method = local(if *operator == Fallback::NonNull { "first_non_null" } else { "first_present" });
                let operands = self.all(operands);
                code!(__cx.#method(&[#(&|| #operands),*]))
            }
            Head::Rest(star) => {
                let star = self.star(star);
                code!(__cx.rest(__input, #star))
            }
        }
    }

    fn object(&self, fields: &'e Fields) -> TokenStream {
        let distinct = fields.distinct();
        if let Some(named) = distinct.as_ref().filter(|named| named.len() <= PART) {
            let names = named.iter().map(|(name, _)| &name.text);
            let values = named.iter().map(|(_, value)| self.expr(value));
            return code!(__cx.record(__input, &[#(#names),*], &[#(#values),*]));
        }
        let mut statements: Vec<_> = fields.list.iter().map(|field| self.field(field)).collect();
        while statements.len() > PART {
            statements = statements.chunks(PART).map(|part| code!(__object.part(&|__object| { #(#part)* });)).collect();
        }
        let finish = local(match distinct {
            Some(_) => "finish_distinct",
            None if fields.last_wins => "finish_last_wins",
            None => "finish",
        });
        code!({
            let mut __object = __cx.object(__input);
            #(#statements)*
            __object.#finish()
        })
    }

    fn field(&self, field: &'e Field) -> TokenStream {
        let (method, arguments) = match field {
            Field::Named(name, value) => {
                let (name, value) = (&name.text, self.expr(value));
                ("field", code!(#name, #value))
            }
            Field::Spread(value) => ("spread", self.expr(value)),
            Field::Only(value) => ("only", self.expr(value)),
            Field::Star(star) => ("star", self.star(star)),
        };
        let method = local(method);
        code!(__object.#method(#arguments);)
    }

    fn star(&self, star: &'e Star) -> TokenStream {
        let (taken, each) = (&star.taken, self.in_fields().expr(&star.each));
        code!(&[#(#taken),*], &|__input| #each)
    }

    fn call(&self, call: &'e Call, receiver: &TokenStream, at: Local) -> TokenStream {
        // Arguments are evaluated only if there is a receiver.
        let guarded = |body: TokenStream| code!(#receiver.then(|#at| #body));
        let invoke = |function: &str, arguments: TokenStream| {
            let function = local(function);
            match call.args.iter().all(Expr::is_constant) {
                true => code!(__rt::#function(__cx, #receiver #arguments)),
                false => guarded(code!(__rt::#function(__cx, #at #arguments))),
            }
        };
        let method = match &call.callee {
            Callee::Builtin(method) => method,
            Callee::Custom(function) => {
                let (name, args) = (&call.name.text, self.all(&call.args));
                return invoke("custom", code!(, &[#(#args),*], #name, #function));
            }
            Callee::Unresolved => return receiver.clone(),
        };
        if let (Args::Cases | Args::Conditions, Some(branches)) = (method.args, call.branches()) {
            return guarded(self.branches(method, &branches, at));
        }
        let args = self.all(&call.args);
        match method.args {
            Args::Zero | Args::One | Args::Encoding => invoke(method.function, code!(#(, #args)*)),
            Args::Between(..) => invoke(method.function, code!(, &[#(#args),*])),
            Args::Cases | Args::Conditions => invoke("match_table", code!(#(, #args)*)),
            Args::PerElement | Args::Lazy => {
                let function = local(method.function);
                let closures =
                    if method.args == Args::Lazy { code!(&[#(&|| #args),*]) } else { code!(#(|#at| #args)*) };
                code!(__rt::#function(__cx, #receiver, #closures))
            }
            Args::Inline | Args::Binding => guarded(code!(#(#args)*)),
        }
    }

    fn branches(&self, method: &Method, branches: &[Branch<'e>], at: Local) -> TokenStream {
        let (is_taken, name) = (local(method.function), method.name());
        let mut tests = TokenStream::new();
        for branch in branches {
            let value = self.expr(branch.value);
            let test = match branch.test {
                Test::Default => return code!({ #tests #value }),
                Test::Key(key) => Scalar::String(key.text.clone()).into_token_stream(),
                Test::Expr(test) => self.expr(test),
            };
            tests.extend(code!(if __rt::#is_taken(__cx, #at, #test) { return #value; }));
        }
        code!({ #tests __rt::no_match(__cx, #at, #name) })
    }
}

/// The variable that a call of `->as` binds, and its value if that is not the receiver.
pub(crate) fn binding(call: &Call) -> Option<(&str, Option<&Expr>)> {
    matches!(call.callee, Callee::Builtin(Method { args: Args::Binding, .. })).then_some(())?;
    Some((call.variable()?, call.args.get(1)))
}
