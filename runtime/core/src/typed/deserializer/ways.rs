//! The two ways to offer a value to a `Deserialize` type, and the search for the one that it takes.
//!
//! serde's way is what serde_json, or the format behind `Selected`, would do. Ours is plainer: a number of the very
//! type that was asked for, a float for a number's digits, text for bytes. It suits what serde's does not, such as
//! `12.0` for a `u8`. A visitor can be called only once, so after a refusal the whole field is read again, with our way
//! for the type that refused. Under `arbitrary_precision` there is a step between, in which a number that a float
//! would round keeps its digits: a `Decimal` may share a `flatten` or an untagged enum with an `f64`.

use std::cell::Cell;

use crate::eval::{Culprit, Fault};
use crate::typed::Built;

/// After this many refusals, a type is offered values our way.
const OURS: usize = if crate::node::ARBITRARY_PRECISION { 2 } else { 1 };

/// How values are offered.
#[derive(Clone, Copy)]
pub(super) struct Way<'w> {
    trial: &'w Trial,
    /// With none, it is serde's way.
    refusals: usize,
}

/// What has been learnt of one field.
#[derive(Default)]
struct Trial {
    /// The names of the types that refused, once for each time.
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
        self.offers_digits(|| true)
    }

    /// Like `is_serdes`, for a number that `is_a_float` or would be rounded to one.
    #[inline]
    pub(super) fn offers_digits(self, is_a_float: impl FnOnce() -> bool) -> bool {
        self.trial.has_mattered.set(true);
        self.refusals == 0 || (self.refusals < OURS && !is_a_float())
    }

    /// Makes a `T`, in the way that its type takes.
    #[inline]
    pub(super) fn offer<T>(self, make: impl FnOnce(Self) -> Built<T>) -> Built<T> {
        let name = std::any::type_name::<T>();
        make(if self.trial.refusers.is_empty() { self } else { self.for_type(name) })
            .map_err(|fault| accuse(fault, name))
    }

    /// serde buffers values as `Content`, whose way is that of the type which takes them from there.
    fn for_type(self, name: &str) -> Self {
        let inherited = if self.refusals == OURS || name.contains("Content") { self.refusals } else { 0 };
        Way { refusals: self.trial.refusals(name).max(inherited), ..self }
    }
}

#[cold]
fn accuse(mut fault: Box<Fault>, name: &'static str) -> Box<Fault> {
    if fault.culprit == Culprit::Unknown {
        fault.culprit = Culprit::Type(name);
    }
    fault
}

/// Calls `read` until it succeeds: at most twice for each type in what it reads, and twice more.
#[inline]
pub(super) fn in_any_way<T>(read: impl Fn(Way<'_>) -> Built<T>) -> Built<T> {
    let mut trial = Trial::default();
    loop {
        match read(Way { trial: &trial, refusals: if trial.is_over { OURS } else { 0 } }) {
            Ok(value) => return Ok(value),
            Err(fault) => trial.learn(fault)?,
        }
    }
}

impl Trial {
    fn refusals(&self, name: &str) -> usize {
        self.refusers.iter().filter(|&&refuser| refuser == name).count()
    }

    /// Fails if there is nothing left to try.
    #[cold]
    fn learn(&mut self, fault: Box<Fault>) -> Built<()> {
        match fault.culprit {
            _ if self.is_over || !self.has_mattered.get() => {
                return Err(self.verdict.take().unwrap_or(fault));
            }
            Culprit::Input => return Err(fault),
            Culprit::Type(name) if self.refusals(name) < OURS => self.refusers.push(name),
            Culprit::Type(_) => (self.is_over, self.verdict) = (true, Some(fault)),
            Culprit::Unknown => self.is_over = true,
        }
        Ok(())
    }
}
