//! The trait that fills a Rust value from a node, and the ways into it.

use serde_json::Value;

use super::flat::Flat;
use super::kinds::{Kind, Loan};
use super::misfits::{on_leading_path, refuse};
use crate::Error;
use crate::build::{Cx, Fault, Mark, Mode, Source, with_context};
use crate::node::{Cause, Node};
use crate::plan::{Plan, Resolved, StreamPath};
use crate::read::read_value;

/// A Rust value, or the fault that stopped it.
pub type Built<T> = Result<T, Box<Fault>>;

/// What stands behind `Select`. Its items have prefixes because a bound on `Select` brings them into a user's scope.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be selected from JSON",
    note = "add `#[derive(json_selection::Select)]` to it",
    note = "`#[derive(Select)] struct Wrapper(T);` makes a `Select` type of another crate's `Deserialize` one"
)]
pub trait Fill<'a>: Sized {
    /// Whether this, as a field, is read through `Select` when it also has `Deserialize`.
    type __Kind: Kind;

    /// Whether this borrows from the input.
    type __Loan: Loan;

    /// Whether this is an `Option`, so that an `Option` around it leaves `null` to it.
    const __IS_OPTION: bool = false;

    /// Whether `__locate` does anything.
    const __LOCATES: bool = false;

    /// The keys that `__locate` starts with. It may also do the work of the `{ … }` after them, as for
    /// `$.a { b ...c }`, so an element of the array there is read by putting it under these keys for `__locate`.
    const __PATH: StreamPath = None;

    /// What the reader must keep.
    fn __plan() -> Plan<'static>;

    /// Evaluates the part of the selection that comes before the fields, such as `$.data` of `$.data { id }`. It is
    /// apart from `__build` so that `Vec` can loop over what it finds.
    #[inline]
    fn __locate<'t>(_: &Cx<'a, 't>, input: Node<'a, 't>) -> Node<'a, 't> {
        input
    }

    /// Makes the value from what `__locate` found.
    fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self>;

    /// What `__build` gives, for a scalar that is written as usual in text; `None` for anything else. It is inlined.
    #[inline]
    fn __quick(_: Node<'a, '_>) -> Option<Self> {
        None
    }

    /// Makes the value from what is left of an object, as a `#[serde(flatten)]` field.
    #[inline]
    fn __flatten<'t>(cx: &Cx<'a, 't>, flat: &Flat<'a, 't>) -> Built<Self> {
        by_own_rules(cx, flat)
    }

    /// What stands for a value that failed outside of `__build`: nothing, unless this is a `Result`.
    #[inline]
    fn __rescue(_: &Cx<'a, '_>, fault: Box<Fault>) -> Built<Self> {
        Err(fault)
    }

    /// Selects from a whole document. `source` is a function so that a program links the reader, and the decoders of
    /// bytes, only if it needs them.
    fn __from_source(source: impl Fn() -> Source<'a>, vars: Option<&'a Value>) -> Result<Self, Error> {
        read_whole(source, vars)
    }
}

/// Reads all that is needed of a document, and then fills a `T` from that.
pub(super) fn read_whole<'a, T: Fill<'a>>(
    source: impl Fn() -> Source<'a>,
    vars: Option<&'a Value>,
) -> Result<T, Error> {
    with_context(Mode::Typed, vars, |cx| {
        let root = match source() {
            Source::Value(value) => read_value(&cx.arena, value, T::__plan()),
            text => cx.read(text, T::__plan())?,
        };
        cx.root.set((root, T::__plan()));
        from_root(cx, root)
    })
}

/// Selects a `T` from `input`. Errors have their paths from `cx.root`, which must have been set.
#[inline]
pub(crate) fn from_root<'a, 't, T: Fill<'a>>(cx: &Cx<'a, 't>, input: Node<'a, 't>) -> Result<T, Error> {
    from_located(cx, T::__locate(cx, input), Node::NOTHING)
}

/// Like `from_root`, from what `__locate` found. A fault that has no place is put at `fallback`.
#[inline]
pub(crate) fn from_located<'a, 't, T: Fill<'a>>(
    cx: &Cx<'a, 't>,
    found: Node<'a, 't>,
    fallback: Node<'a, 't>,
) -> Result<T, Error> {
    let fault = match T::__build(cx, found) {
        Ok(value) => match cx.settle(Mark::START) {
            Ok(()) => return Ok(value),
            Err(fault) => fault,
        },
        Err(fault) => fault,
    };
    let (root, plan) = cx.root.get();
    T::__rescue(cx, fault.placed(fallback)).map_err(|fault| cx.error(root, plan, *fault))
}

/// Selects a `T` inside another value. An `Option` around it does not forgive what its own selection fails to find.
///
/// Always inlining this and `element_of` buys about 10% on pairs of coordinates.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn nested<'a, 't, T: Fill<'a>>(cx: &Cx<'a, 't>, input: Node<'a, 't>) -> Built<T> {
    if let Some(scalar) = T::__quick(input) {
        return Ok(scalar);
    }
    match if T::__LOCATES { locate_within::<T>(cx, input) } else { input } {
        missing @ Node::Missing(Cause::Logged(index)) if !input.is_nullish() => {
            T::__rescue(cx, not_found(cx, missing, index))
        }
        found => T::__build(cx, found),
    }
}

/// What `T`'s leading path finds in a value that a field has already gone to.
#[inline]
fn locate_within<'a, 't, T: Fill<'a>>(cx: &Cx<'a, 't>, input: Node<'a, 't>) -> Node<'a, 't> {
    let mark = cx.mark();
    let found = T::__locate(cx, input);
    if let Some(leading) = T::__PATH.filter(|_| cx.has_logged_since(mark)) {
        on_leading_path(cx, found, leading.keys);
    }
    found
}

/// Selects a flattened `T` from all that is left, and takes the keys that its selections start from.
pub(super) fn by_own_rules<'a, 't, T: Fill<'a>>(cx: &Cx<'a, 't>, flat: &Flat<'a, 't>) -> Built<T> {
    let value = flat.show(cx, nested);
    if let Resolved::Parts(parts) = T::__plan().resolve() {
        parts.keys.iter().for_each(|key| flat.take(&[key.name]).for_each(drop));
    }
    value
}

/// Fills a `T` from an element of what `__locate` found.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn element_of<'a, 't, T: Fill<'a>>(cx: &Cx<'a, 't>, element: Node<'a, 't>) -> Built<T> {
    if let Some(scalar) = T::__quick(element) { Ok(scalar) } else { T::__build(cx, element) }
}

#[cold]
fn not_found<'a, 't>(cx: &Cx<'a, 't>, missing: Node<'a, 't>, cause: u32) -> Box<Fault> {
    cx.take_fault(cause).map_or_else(|| refuse(cx, missing, "a value"), Box::new)
}

/// Whether `node` is `null`, or is missing in a way that an `Option` or a default forgives.
#[inline]
pub(super) fn is_excused<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> bool {
    match node {
        Node::Missing(cause) | Node::Hole(cause) => cx.forgive(cause),
        _ => node.is_nullish(),
    }
}
