//! What serde makes of a field that is missing or `null`, as strategies around the one that reads it.

use std::borrow::Cow;

use crate::build::{Cx, Fault, Origin};
use crate::node::{Node, Text};
use crate::typed::choice::strategy::Strategy;
use crate::typed::fill::Built;
use crate::typed::misfits::refuse;

/// The value of a field. `null` is `None` for any `Option`, even one of another.
pub struct Exactly<S>(pub S);

/// A value that must be there, whatever its type.
pub struct Required<S>(pub S);

/// `None` for no value, so that a default may fill that. `null` is a value.
pub struct Given<S>(pub S);

/// A `Cow<[u8]>` with `borrow`, which is the bytes of a string.
pub struct CowBytes;

#[inline]
fn or_nothing<'a, 't>(node: Node<'a, 't>, is_option: bool) -> Node<'a, 't> {
    if is_option && node.is_nullish() && !matches!(node, Node::Missing(_) | Node::Hole(_)) {
        Node::NOTHING
    } else {
        node
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T, S: Strategy<'a, T>> Strategy<'a, T> for Exactly<S> {
    #[inline]
    fn read<'t>(&self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<T> {
        let origin = if node.is_missing() { Origin::Nowhere } else { cx.manner.origin.get() };
        cx.manner.taking_from(origin, || self.0.read(cx, or_nothing(node, S::IS_OPTION)))
    }

    #[inline]
    fn quick(&self, node: Node<'a, '_>) -> Option<T> {
        self.0.quick(or_nothing(node, S::IS_OPTION))
    }

    #[inline]
    fn rescue(&self, cx: &Cx<'a, '_>, fault: Box<Fault>) -> Built<T> {
        self.0.rescue(cx, fault)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T, S: Strategy<'a, T>> Strategy<'a, T> for Required<S> {
    #[inline]
    fn read<'t>(&self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<T> {
        if node.is_missing() { Err(refuse(cx, node, "a value")) } else { self.0.read(cx, node) }
    }

    #[inline]
    fn quick(&self, node: Node<'a, '_>) -> Option<T> {
        if node.is_missing() { None } else { self.0.quick(node) }
    }

    #[inline]
    fn rescue(&self, cx: &Cx<'a, '_>, fault: Box<Fault>) -> Built<T> {
        self.0.rescue(cx, fault)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T, S: Strategy<'a, T>> Strategy<'a, Option<T>> for Given<S> {
    #[inline]
    fn read<'t>(&self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Option<T>> {
        if node.is_missing() { Ok(None) } else { self.0.read(cx, node).map(Some) }
    }

    #[inline]
    fn quick(&self, node: Node<'a, '_>) -> Option<Option<T>> {
        if node.is_missing() { Some(None) } else { self.0.quick(node).map(Some) }
    }

    #[inline]
    fn rescue(&self, cx: &Cx<'a, '_>, fault: Box<Fault>) -> Built<Option<T>> {
        self.0.rescue(cx, fault).map(Some)
    }
}

#[diagnostic::do_not_recommend]
impl<'a: 'b, 'b> Strategy<'a, Cow<'b, [u8]>> for CowBytes {
    fn read<'t>(&self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Cow<'b, [u8]>> {
        match (node.as_text(), node.bytes()) {
            (Some(Text::Borrowed(text)), _) => Ok(text.as_bytes().into()),
            (Some(Text::Temporary(text)), _) => Ok(text.as_bytes().to_vec().into()),
            (None, bytes) => Ok(bytes.ok_or_else(|| refuse(cx, node, "a string"))?.to_vec().into()),
        }
    }
}
