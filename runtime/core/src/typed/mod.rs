//! Typed output: Rust values filled straight from nodes.

mod batches;
mod choice;
mod containers;
mod deserializer;
mod fallible;
mod one_or_many;
mod read;
mod records;
mod scalars;
mod scope;
mod selected;
mod sequences;
pub(crate) mod strategy;
mod variants;

use std::io::Read;

use serde_json::Value;

pub use choice::{Derived, of};
pub use one_or_many::OneOrMany;
pub use records::Records;
pub(crate) use records::next_record;
pub use scope::Input;
pub use selected::Selected;
pub use variants::variant;

use crate::eval::{Cx, Fault, Mark, Mode, Source, with_context};
use crate::node::{Cause, Node, View};
use crate::plan::Plan;
use crate::stream::Framing;
use crate::{Error, ErrorKind};

/// A Rust value, or the fault that stopped it.
pub type Built<T> = Result<T, Box<Fault>>;

/// A type that can be selected from JSON. `'a` is the lifetime of the input, which the type may borrow from.
///
/// [`selection!`](macro.selection.html) and [`#[derive(Select)]`](derive.Select.html) implement it for structs and enums;
/// it is not meant to be implemented by hand. Strings, numbers, `bool` and [`Value`] have it too, and so do the
/// standard containers, [`OneOrMany`] and `Result<_, Error>` of such types.
///
/// ```
/// use json_selection::Select;
///
/// #[derive(Select)]
/// struct Book<'a> {
///     title: &'a str,
///     #[select("publication.year")]
///     year: u16,
/// }
///
/// let books = Vec::<Book>::from_json(r#"[{"title": "Dune", "publication": {"year": 1965}}]"#)?;
/// assert_eq!((books[0].title, books[0].year), ("Dune", 1965));
/// # Ok::<(), json_selection::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be selected from JSON",
    note = "add `#[derive(json_selection::Select)]` to it",
    note = "`#[derive(Select)] struct Wrapper(T);` makes a `Select` type of another crate's `Deserialize` one"
)]
pub trait Select<'a>: Sized {
    /// Whether this, as a field, is read through `Select` when it also has `Deserialize`.
    #[doc(hidden)]
    type __Kind: choice::Kind;

    /// Whether this is an `Option`, so that an `Option` around it leaves `null` to it.
    #[doc(hidden)]
    const __IS_OPTION: bool = false;

    /// Whether `__locate` does anything.
    #[doc(hidden)]
    const __LOCATES: bool = false;

    /// The keys that `__locate` starts with. It may also do the work of the `{ … }` after them, as for
    /// `$.a { b ...c }`, so an element of the array there is read by putting it under these keys for `__locate`.
    #[doc(hidden)]
    const __PATH: crate::stream::StreamPath = None;

    /// What the reader must keep.
    #[doc(hidden)]
    fn __plan() -> Plan<'static>;

    /// Evaluates the part of the selection that comes before the fields, such as `$.data` of `$.data { id }`. It is
    /// apart from `__build` so that `Vec` can loop over what it finds.
    #[doc(hidden)]
    #[inline]
    fn __locate<'t>(_: &Cx<'a, 't>, input: Node<'a, 't>) -> Node<'a, 't> {
        input
    }

    /// Makes the value from what `__locate` found.
    #[doc(hidden)]
    fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self>;

    /// What `__build` gives, for a scalar that is written as usual in text; `None` for anything else. It is inlined.
    #[doc(hidden)]
    #[inline]
    fn __quick(_: Node<'a, '_>) -> Option<Self> {
        None
    }

    /// What stands for a value that failed outside of `__build`: nothing, unless this is a `Result`.
    #[doc(hidden)]
    #[inline]
    fn __rescue(_: &Cx<'a, '_>, fault: Box<Fault>) -> Built<Self> {
        Err(fault)
    }

    /// The whole value, if there is a way to it that holds less at once.
    #[doc(hidden)]
    #[inline]
    fn __in_parts(_: Source<'a>, _: Option<&'a Value>) -> Option<Self> {
        None
    }

    /// Selects from a parsed value.
    ///
    /// # Errors
    ///
    /// The first thing that is missing or does not fit its field.
    fn from_value(value: &'a Value) -> Result<Self, Error> {
        select(|| Source::Value(value), None)
    }

    /// Selects from JSON text. All of the text is checked, but only what is selected is stored.
    ///
    /// # Errors
    ///
    /// If the text is not JSON; else the first thing that is missing or does not fit its field.
    fn from_json<T: AsRef<[u8]> + ?Sized>(text: &'a T) -> Result<Self, Error> {
        select(|| Source::text(text), None)
    }

    /// Like [`from_value`](Self::from_value), with variables as for [`Selection::with_vars`](crate::Selection::with_vars).
    ///
    /// # Errors
    ///
    /// As for `from_value`.
    fn from_value_with(value: &'a Value, vars: &'a Value) -> Result<Self, Error> {
        select(|| Source::Value(value), Some(vars))
    }

    /// Like [`from_json`](Self::from_json), with variables as for [`Selection::with_vars`](crate::Selection::with_vars).
    ///
    /// # Errors
    ///
    /// As for `from_json`.
    fn from_json_with<T: AsRef<[u8]> + ?Sized>(text: &'a T, vars: &'a Value) -> Result<Self, Error> {
        select(|| Source::text(text), Some(vars))
    }

    /// Selects from each line of JSON Lines. A bad line gives an error, and the next is still read.
    ///
    /// The type must not borrow. The reader needs no buffer of its own.
    fn from_lines<R: Read>(reader: R) -> Records<'static, R, Self> {
        Records::new(reader, Framing::Lines)
    }

    /// Selects from each element of one array, holding only one element in memory at a time. The array is the whole
    /// document, or lies in an object, at the type's leading path of plain keys: `#[select("$.data.items")]`.
    ///
    /// The type must not borrow. The reader needs no buffer of its own.
    fn from_array<R: Read>(reader: R) -> Records<'static, R, Self> {
        Records::new(reader, Framing::Array)
    }

    /// Selects from each of a sequence of documents, with any whitespace between them or none.
    ///
    /// The type must not borrow. The reader needs no buffer of its own.
    fn from_documents<R: Read>(reader: R) -> Records<'static, R, Self> {
        Records::new(reader, Framing::Documents)
    }
}

/// `source` is a function so that a program links the reader, and the decoders of bytes, only if it needs them.
#[inline(never)]
fn select<'a, T: Select<'a>>(source: impl Fn() -> Source<'a>, vars: Option<&'a Value>) -> Result<T, Error> {
    if let Some(value) = T::__in_parts(source(), vars) {
        return Ok(value);
    }
    with_context(Mode::Typed, vars, |cx| {
        let root = cx.read(source(), T::__plan())?;
        cx.root.set((root, T::__plan()));
        from_root(cx, root)
    })
}

/// Selects a `T` from `input`. Errors have their paths from `cx.root`, which must have been set.
#[inline]
fn from_root<'a, 't, T: Select<'a>>(cx: &Cx<'a, 't>, input: Node<'a, 't>) -> Result<T, Error> {
    let fault = match T::__build(cx, T::__locate(cx, input)) {
        Ok(value) => match cx.settle(Mark::START) {
            Ok(()) => return Ok(value),
            Err(fault) => fault,
        },
        Err(fault) => fault,
    };
    let (root, plan) = cx.root.get();
    T::__rescue(cx, fault).map_err(|fault| cx.error(root, plan, *fault))
}

/// Selects a `T` inside another value. An `Option` around it does not forgive what its own selection fails to find.
#[cfg_attr(not(debug_assertions), inline(always))]
fn nested<'a, 't, T: Select<'a>>(cx: &Cx<'a, 't>, input: Node<'a, 't>) -> Built<T> {
    if let Some(scalar) = T::__quick(input) {
        return Ok(scalar);
    }
    match T::__locate(cx, input) {
        missing @ Node::Missing(Cause::Logged(index)) if !input.is_nullish() => {
            T::__rescue(cx, not_found(cx, missing, index))
        }
        found => T::__build(cx, found),
    }
}

#[cold]
fn not_found<'a, 't>(cx: &Cx<'a, 't>, missing: Node<'a, 't>, cause: u32) -> Box<Fault> {
    cx.take_fault(cause).map_or_else(|| refuse(cx, missing, "a value"), Box::new)
}

/// The fault of a node that is not what a type needs.
#[cold]
fn refuse<'a, 't>(cx: &Cx<'a, 't>, found: Node<'a, 't>, expected: &str) -> Box<Fault> {
    const OPTION: &str = "use `Option<_>` if it may be absent or null";
    let fault = match found {
        Node::Missing(cause) | Node::Hole(cause) => cx.fault(cause).unwrap_or_else(|| {
            let message = format!("expected {expected}, found no value (after a `?`, `->find`, `->first` or `->last`)");
            Fault::new(found, ErrorKind::Missing, message).with_hint(OPTION)
        }),
        _ => match found.view() {
            View::Null => Fault::mismatch(found, expected).with_hint(OPTION),
            View::Array(array) if expected == "an object" && array.get(0).is_some_and(Node::is_scalar) => {
                Fault::mismatch(found, expected).with_hint("use `Vec<_>` for an array, or a tuple struct for a row")
            }
            View::Array(_) => Fault::mismatch(found, expected).with_hint("use `Vec<_>` for an array"),
            _ => Fault::mismatch(found, expected),
        },
    };
    Box::new(fault)
}

/// Whether `node` is `null`, or is missing in a way that an `Option` or a default forgives.
#[inline]
fn is_excused<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> bool {
    match node {
        Node::Missing(cause) | Node::Hole(cause) => cx.forgive(cause),
        _ => node.is_nullish(),
    }
}
