//! The two ways to offer a value to a `Deserialize` type, and the search for the one that it takes.
//!
//! serde's way is what serde_json, or the format behind `Selected`, would do. Ours is plainer: a number of the very
//! type that was asked for, a float for a number's digits, text for bytes. It suits what serde's does not, such as
//! `12.0` for a `u8`. A visitor can be called only once, so after a refusal the whole field is read again, with our way
//! for the type that refused.

use std::cell::Cell;

use crate::eval::{Culprit, Fault};
use crate::typed::Built;

/// How values are offered: serde's way during a trial, and else ours.
#[derive(Clone, Copy)]
pub(super) struct Way<'w>(Option<&'w Trial>);

/// What has been learnt of one field.
#[derive(Default)]
struct Trial {
    /// The names of the types that refused serde's way.
    refusers: Vec<&'static str>,
    /// Whether the way has mattered.
    has_mattered: Cell<bool>,
    /// Whether only our way, for everything, is left.
    is_over: bool,
    /// What went wrong where no way helped.
    verdict: Option<Box<Fault>>,
}

impl Way<'_> {
    /// Asked only where the two differ.
    #[inline]
    pub(super) fn is_serdes(self) -> bool {
        self.0.inspect(|trial| trial.has_mattered.set(true)).is_some()
    }

    /// Makes a `T`, in the way that its type takes.
    #[inline]
    pub(super) fn offer<T>(self, make: impl FnOnce(Self) -> Built<T>) -> Built<T> {
        let name = std::any::type_name::<T>();
        make(Way(self.0.filter(|trial| !trial.refusers.contains(&name)))).map_err(|fault| accuse(fault, name))
    }
}

#[cold]
fn accuse(mut fault: Box<Fault>, name: &'static str) -> Box<Fault> {
    if fault.culprit == Culprit::Unknown {
        fault.culprit = Culprit::Type(name);
    }
    fault
}

/// Calls `read` until it succeeds: at most twice more than there are types in what it reads.
#[inline]
pub(super) fn in_any_way<T>(read: impl Fn(Way<'_>) -> Built<T>) -> Built<T> {
    let mut trial = Trial::default();
    loop {
        match read(Way((!trial.is_over).then_some(&trial))) {
            Ok(value) => return Ok(value),
            Err(fault) => trial.learn(fault)?,
        }
    }
}

impl Trial {
    /// Fails if there is nothing left to try.
    #[cold]
    fn learn(&mut self, fault: Box<Fault>) -> Built<()> {
        match fault.culprit {
            _ if self.is_over || !self.has_mattered.take() && self.refusers.is_empty() => {
                return Err(self.verdict.take().unwrap_or(fault));
            }
            Culprit::Input => return Err(fault),
            Culprit::Type(name) if !self.refusers.contains(&name) => self.refusers.push(name),
            Culprit::Type(_) => (self.is_over, self.verdict) = (true, Some(fault)),
            Culprit::Unknown => self.is_over = true,
        }
        Ok(())
    }
}
