//! `Fill` for strings, numbers, `bool` and `Value`.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use serde_json::{Map, Number, Value};

use crate::build::{Cx, Fault, describe};
use crate::node::{Item, Node, Numeral, Text, View, parse_f32, small_int};
use crate::plan::Plan;
use crate::typed::fill::{Built, Fill};
use crate::typed::kinds::{Either, Numeric, Owned, Plain, Shunned};
use crate::typed::misfits::{AS_WRITTEN, not_a_map, refuse};
use crate::write::to_value;

/// Implements `Fill` for a type that is made of one node. `quick` is for the item that it usually is in text.
macro_rules! leaf {
    ($kind:ty, $loan:ty: $(impl$(<$borrow:lifetime>)? for $ty:ty, $plan:ident: |$cx:ident, $node:ident| $build:expr $(, quick: $($item:pat => $quick:expr),+)?;)*) => {$(
        impl<'a $(: $borrow, $borrow)?> Fill<'a> for $ty {
            type __Kind = $kind;
            type __Loan = $loan;

            #[inline]
            fn __plan() -> Plan<'static> {
                Plan::$plan
            }

            #[inline]
            fn __build<'t>($cx: &Cx<'a, 't>, $node: Node<'a, 't>) -> Built<Self> {
                $build
            }

            $(#[inline]
            fn __quick(node: Node<'a, '_>) -> Option<Self> {
                match node {
                    $(Node::Item(&$item) => $quick,)+
                    _ => None,
                }
            })?
        }
    )*};
}

macro_rules! integers {
    ($($ty:ident)*) => {
        leaf! {Numeric, Owned: $(
            impl for $ty, SCALAR: |cx, node| {
                // MessagePack has no integers of 128 bits, and their bytes stand for them.
                if size_of::<$ty>() == 16 && let Some(Ok(bytes)) = node.bytes().map(TryInto::try_into) {
                    return Ok($ty::from_be_bytes(bytes));
                }
                let int = integer(cx, node)?.to_int();
                int.ok_or_else(|| out_of_range(node, concat!("an integer that fits `", stringify!($ty), "`")))
            }, quick: Item::Digits(digits) => small_int(digits)?.try_into().ok(), Item::Unsigned(int) => int.try_into().ok(), Item::Signed(int) => int.try_into().ok();
        )*}
    };
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

leaf! {Numeric, Owned:
    impl for f64, SCALAR: |cx, node| numeral(cx, node, "a number")?.to_f64().ok_or_else(|| Fault::unusable(node).into()),
        quick: Item::Digits(digits) => Numeral::Digits(digits).to_f64(), Item::Float(float) => Some(float);

    impl for f32, SCALAR: |cx, node| {
        let float = numeral(cx, node, "a number")?.to_f32().ok_or_else(|| Fault::unusable(node))?;
        if float.is_finite() { Ok(float) } else { Err(out_of_range(node, "a number that fits `f32`")) }
    }, quick: Item::Digits(digits) => parse_f32(digits);
}

leaf! {Plain, Owned:
    impl for bool, SCALAR: |cx, node| node.as_bool().ok_or_else(|| not_as_written(cx, node, "`true` or `false`")),
        quick: Item::Bool(value) => Some(value);

    impl for Number, SCALAR: |cx, node| numeral(cx, node, "a number")?.to_json().ok_or_else(|| Fault::unusable(node).into());

    impl for String, SCALAR: |cx, node| Ok(text(cx, node)?.as_str().to_owned()),
        // A box is allocated in line, where `to_owned` makes a call that returns through memory.
        quick: (Item::Borrowed(text) | Item::Temporary(text)) => Some(Box::<str>::from(text).into_string());

    impl for Value, Whole: |cx, node| to_value(cx, node).ok_or_else(|| refuse(cx, node, "a value"));

    impl for Map<String, Value>, Whole: |cx, node| match cx.arena.spelt_out(node).view() {
        View::Object(_) => match to_value(cx, node) {
            Some(Value::Object(map)) => Ok(map),
            _ => Err(not_a_map(cx, node)),
        },
        _ => Err(not_a_map(cx, node)),
    };
}

leaf! {Plain, Shunned:
    impl<'b> for Cow<'b, str>, SCALAR: |cx, node| Ok(match text(cx, node)? {
        Text::Borrowed(text) => Cow::Borrowed(text),
        Text::Temporary(text) => Cow::Owned(text.to_owned()),
    }), quick: Item::Borrowed(text) => Some(Cow::Borrowed(text));

    impl<'b> for &'b str, SCALAR: |cx, node| match text(cx, node)? {
        Text::Borrowed(text) => Ok(text),
        Text::Temporary(_) => Err(cannot_borrow(node)),
    }, quick: Item::Borrowed(text) => Some(text);
}

leaf! {Either, Owned:
    impl for Box<str>, SCALAR: |cx, node| Ok(text(cx, node)?.as_str().into());
    impl for Rc<str>, SCALAR: |cx, node| Ok(text(cx, node)?.as_str().into());
    impl for Arc<str>, SCALAR: |cx, node| Ok(text(cx, node)?.as_str().into());
    impl for char, SCALAR: |cx, node| text(cx, node)?.as_str().parse().map_err(|_| out_of_range(node, "one character"));
}

fn numeral<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>, expected: &str) -> Built<Numeral<'t>> {
    if let View::Number(numeral) = node.view() { Ok(numeral) } else { Err(not_as_written(cx, node, expected)) }
}

/// A number for an integer. Where a variant depends on it, `12.0` is none.
fn integer<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Numeral<'t>> {
    let numeral = numeral(cx, node, "an integer")?;
    let is_refused =
        cx.manner.is_strict() && node.as_int().is_none() && numeral.long().is_none() && cx.manner.refuses();
    if is_refused { Err(refuse(cx, node, "an integer")) } else { Ok(numeral) }
}

/// Like `refuse`, for a type that `parse` could make of another scalar.
#[cold]
fn not_as_written<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>, expected: &str) -> Box<Fault> {
    let mut fault = refuse(cx, node, expected);
    match node.view() {
        View::String(_) => fault.hint = Some("to read what a string spells, mark the field `#[select(parse)]`"),
        View::Number(_) | View::Bool(_) if expected == "a string" => {
            fault.hint = Some(AS_WRITTEN);
        }
        _ => {}
    }
    fault
}

fn text<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Text<'a, 't>> {
    node.as_text().ok_or_else(|| not_as_written(cx, node, "a string"))
}

#[cold]
fn out_of_range(node: Node<'_, '_>, expected: &str) -> Box<Fault> {
    Box::new(Fault::invalid(node, format!("expected {expected}, found {}", describe(node))))
}

#[cold]
fn cannot_borrow(node: Node<'_, '_>) -> Box<Fault> {
    let why = "it has an escape, or was computed, or was decoded from UTF-16 or another format";
    let fault = Fault::invalid(node, format!("`&str` cannot borrow {} ({why})", describe(node)));
    Box::new(fault.with_hint("use `Cow<str>` or `String`"))
}
