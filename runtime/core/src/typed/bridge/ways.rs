//! The two ways to offer a value to a `Deserialize` type, and the search for the one that it takes.
//!
//! serde's way is what serde_json, or the format behind `Selected`, would do. Ours is plainer: a number of the very
//! type that was asked for, a float for a number's digits, text for bytes. It suits what serde's does not, such as
//! `12.0` for a `u8`. A visitor can be called only once, so after a refusal the whole field is read again, with our way
//! for the type that refused. Under `arbitrary_precision` there is a step between, in which a number that a float
//! would round keeps its digits: a `Decimal` may share a `flatten` or an untagged enum with an `f64`.
//!
//! A field may hold another read, through `Selected` or a user's function, whose own fields would then be searched
//! again at each level. So until the outermost field ends, the thread remembers where each such search ended.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use crate::build::{Culprit, Cx, Fault, Identity, Open};
use crate::node::Node;
use crate::typed::Built;

/// After this many refusals, a type is offered values our way.
const OURS: usize = if crate::node::ARBITRARY_PRECISION { 2 } else { 1 };

thread_local! {
    static FIELDS: Cell<usize> = const { Cell::new(0) };
    /// For the fingerprint of a field's code and value, the offer that settled it, if the first was refused.
    static SETTLED: RefCell<BTreeMap<u64, Offer>> = const { RefCell::new(BTreeMap::new()) };
    /// Whether that has any, which is seldom. This is cheaper to ask.
    static HAS_SETTLED: Cell<bool> = const { Cell::new(false) };
}

/// How values are offered.
#[derive(Clone, Copy)]
pub(super) struct Way<'w> {
    offer: &'w Offer,
    /// With none, it is serde's way.
    refusals: usize,
}

/// One reading of a field.
#[derive(Clone, Default)]
struct Offer {
    /// The names of the types that refused before, once for each time.
    refusers: Vec<&'static str>,
    /// Whether everything is offered our way.
    is_last: bool,
    /// Whether the way has mattered.
    has_mattered: Cell<bool>,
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
        self.offer.has_mattered.set(true);
        self.refusals == 0 || (self.refusals < OURS && !is_a_float())
    }

    /// Makes a `T`, in the way that its type takes.
    #[inline]
    pub(super) fn offer<T>(self, make: impl FnOnce(Self) -> Built<T>) -> Built<T> {
        let name = std::any::type_name::<T>();
        make(if self.offer.refusers.is_empty() { self } else { self.for_type(name) })
            .map_err(|fault| accuse(fault, name))
    }

    /// serde buffers values as `Content`, whose way is that of the type which takes them from there.
    fn for_type(self, name: &str) -> Self {
        let inherited = if self.refusals == OURS || name.contains("Content") { self.refusals } else { 0 };
        Way { refusals: self.offer.refusals(name).max(inherited), ..self }
    }
}

#[cold]
fn accuse(mut fault: Box<Fault>, name: &'static str) -> Box<Fault> {
    if fault.culprit == Culprit::Unknown {
        fault.culprit = Culprit::Type(name);
    }
    fault
}

impl Offer {
    fn refusals(&self, name: &str) -> usize {
        self.refusers.iter().filter(|&&refuser| refuser == name).count()
    }

    fn way(&self) -> Way<'_> {
        Way { offer: self, refusals: if self.is_last { OURS } else { 0 } }
    }
}

/// Calls `read` until it succeeds: at most twice for each type in what it reads, and twice more.
pub(super) fn search<T>(cx: &Cx<'_, '_>, read: impl Fn(Way<'_>) -> Built<T>) -> Built<T> {
    let mut offer = Offer::default();
    read(offer.way()).or_else(|fault| search_on(cx, &read, &mut offer, fault))
}

/// Goes on after `offer` was refused. It is left as the one that gave the result.
#[cold]
fn search_on<T>(
    cx: &Cx<'_, '_>,
    read: &dyn Fn(Way<'_>) -> Built<T>,
    offer: &mut Offer,
    mut fault: Box<Fault>,
) -> Built<T> {
    loop {
        match fault.culprit {
            _ if !offer.has_mattered.get() || cx.manner.refuses() => return Err(fault),
            Culprit::Input => return Err(fault),
            Culprit::Type(name) if offer.refusals(name) < OURS => offer.refusers.push(name),
            culprit => {
                offer.is_last = true;
                let last = read(offer.way());
                // If nothing helps, the fault of the type that refused every way says the most.
                offer.is_last = last.is_ok() || culprit == Culprit::Unknown;
                return if offer.is_last { last } else { Err(fault) };
            }
        }
        match read(offer.way()) {
            Ok(value) => return Ok(value),
            Err(next) => fault = next,
        }
    }
}

/// Like `search`, for a field whose value is `node`.
pub(super) fn in_any_way<'a, 't, T>(
    cx: &Cx<'a, 't>,
    node: Node<'a, 't>,
    read: impl Fn(Way<'_>) -> Built<T>,
) -> Built<T> {
    let field = Field(Open::new(&FIELDS));
    if field.0.is_outermost() { search(cx, read) } else { search_once(cx, node, read) }
}

/// Like `search`, but one call is enough for a value that has been searched before.
#[inline(never)]
fn search_once<'a, 't, T, F: Fn(Way<'_>) -> Built<T>>(cx: &Cx<'a, 't>, node: Node<'a, 't>, read: F) -> Built<T> {
    let code: fn(&Cx<'a, 't>, Node<'a, 't>, F) -> Built<T> = search_once;
    let fingerprint = || cx.fingerprint(code as usize, node, Identity::Content);
    if HAS_SETTLED.get()
        && let Ok(Some(offer)) = SETTLED.try_with(|all| all.borrow().get(&fingerprint()).cloned())
    {
        return read(offer.way());
    }
    let mut offer = Offer::default();
    read(offer.way()).or_else(|fault| {
        let result = search_on(cx, &read, &mut offer, fault);
        HAS_SETTLED.set(SETTLED.try_with(|all| all.borrow_mut().insert(fingerprint(), offer)).is_ok());
        result
    })
}

/// A field that is being deserialized. The outermost forgets what was settled, even if it unwinds.
struct Field(Open);

impl Drop for Field {
    #[inline]
    fn drop(&mut self) {
        if self.0.is_outermost() && HAS_SETTLED.get() {
            forget_settled();
        }
    }
}

#[cold]
fn forget_settled() {
    HAS_SETTLED.set(false);
    let _ = SETTLED.try_with(RefCell::take);
}
