//! What `$` and `@` mean. Each stage that follows a selection has a value of its own for them, and the same rules.

use super::ast::{Call, Callee, Expr, Step};
use super::methods::Binds;

/// What `$` and `@` are at one place in a selection.
#[derive(Clone, Copy)]
pub(crate) struct Scope<T> {
    /// `$`
    pub(crate) current: T,
    /// `@`, with no key after it.
    bare: T,
    /// The `@` of `@.key`.
    keyed: T,
}

impl<T: Copy> Scope<T> {
    /// At the top and inside `{ … }`, where both are `input`.
    pub(crate) fn of(input: T) -> Self {
        Scope { current: input, bare: input, keyed: input }
    }

    /// In the arguments of `call`, which offers them its receiver, or an element of that.
    pub(crate) fn in_call(self, call: &Call, offered: T) -> Self {
        match if let Callee::Builtin(method) = call.callee { method.binds } else { Binds::Every } {
            Binds::Every => Scope { bare: offered, keyed: offered, ..self },
            Binds::Unkeyed => Scope { bare: offered, ..self },
            Binds::Nothing => self,
        }
    }

    /// The `@` that `expr` starts with.
    pub(crate) fn at(self, expr: &Expr) -> T {
        match expr.steps[..] {
            [Step::Key { .. }, ..] | [Step::Optional, Step::Key { .. }, ..] => self.keyed,
            _ => self.bare,
        }
    }
}
