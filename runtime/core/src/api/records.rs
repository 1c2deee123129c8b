//! Typed output from a stream.

use std::fmt;
use std::io::Read;
use std::iter::FusedIterator;
use std::marker::PhantomData;

use serde_json::Value;

use super::Select;
use crate::Error;
use crate::build::Mode;
use crate::stream::{Engine, Framing, Pump};
use crate::typed::from_root;

/// The values of a [`Select`] type in a stream, one for each record.
///
/// An item is `Err` if its record does not fit the type, is not JSON or is too large, or if reading fails. The stream
/// ends after a failed read, and after malformed text anywhere but in JSON Lines; otherwise it goes on.
#[must_use = "nothing is read until this is iterated"]
pub struct Records<'v, R, T> {
    pump: Pump<R>,
    vars: Option<&'v Value>,
    record: PhantomData<fn() -> T>,
}

impl<R: Read, T> Records<'_, R, T> {
    pub(super) fn new<'a>(reader: R, framing: Framing) -> Self
    where
        T: Select<'a>,
    {
        let engine = Engine::new(framing, T::__plan(), T::__PATH);
        Records { pump: Pump::new(reader, engine), vars: None, record: PhantomData }
    }

    /// Sets the size of the largest record that is read. The default is 256 MiB.
    pub fn max_record_bytes(mut self, limit: usize) -> Self {
        self.pump.engine.limit = limit;
        self
    }

    /// Gives values to the variables, as [`Selection::with_vars`](crate::Selection::with_vars) does.
    pub fn with_vars(self, vars: &Value) -> Records<'_, R, T> {
        Records { pump: self.pump, vars: Some(vars), record: PhantomData }
    }
}

/// The next record that `engine` has, as a `T`.
#[inline]
pub(super) fn next_record<T: for<'a> Select<'a>>(
    engine: &mut Engine,
    vars: Option<&Value>,
) -> Option<Result<T, Error>> {
    engine.next(Mode::Typed, vars, |cx, record| {
        // With no path the two are equal. Choosing at compile time spares each record a copy of the node.
        let has_path = const { T::__PATH.is_some() };
        cx.root.set((record.root(), *record.plan));
        from_root(cx, if has_path { record.input(cx) } else { record.root() })
    })
}

impl<R: Read, T: for<'a> Select<'a>> Iterator for Records<'_, R, T> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.pump.next(|engine| next_record(engine, self.vars))
    }
}

impl<R: Read, T: for<'a> Select<'a>> FusedIterator for Records<'_, R, T> {}

impl<R, T> fmt::Debug for Records<'_, R, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Records").field("vars", &self.vars).finish_non_exhaustive()
    }
}
