//! `Select` for the standard sequences, sets, arrays and tuples.

use std::borrow::Cow;
use std::collections::{BTreeSet, BinaryHeap, HashSet, LinkedList, VecDeque};
use std::hash::{BuildHasher, Hash};
use std::rc::Rc;
use std::sync::Arc;

use serde_json::Value;

use super::batches::in_batches;
use super::choice::{Kind, Numeric};
use super::containers::like_element;
use super::strategy::Strategy;
use super::{Built, Select, nested, refuse};
use crate::eval::{Cx, Fault, Source};
use crate::node::{Array, Node, View};
use crate::plan::Plan;

impl<'a, T: Select<'a>> Select<'a> for Vec<T> {
    like_element!(T::__Kind);

    fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
        elements(cx, node, |element| element_of(cx, element))
    }

    #[inline]
    fn __in_parts(source: Source<'a>, vars: Option<&'a Value>) -> Option<Self> {
        in_batches(source, vars)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn element_of<'a, 't, T: Select<'a>>(cx: &Cx<'a, 't>, element: Node<'a, 't>) -> Built<T> {
    if let Some(scalar) = T::__quick(element) { Ok(scalar) } else { T::__build(cx, element) }
}

#[inline]
fn array<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Array<'a, 't>> {
    if let View::Array(array) = node.view() { Ok(array) } else { Err(not_an_array(cx, node)) }
}

#[cold]
fn not_an_array<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Box<Fault> {
    let mut fault = refuse(cx, node, "an array");
    if let View::Object(_) = node.view() {
        fault.hint = Some("use `OneOrMany<_>` if it may be an object or an array");
    }
    fault
}

/// What `build` makes of each element.
#[inline]
pub(super) fn elements<'a, 't, T>(
    cx: &Cx<'a, 't>,
    node: Node<'a, 't>,
    build: impl Fn(Node<'a, 't>) -> Built<T>,
) -> Built<Vec<T>> {
    let array = array(cx, node)?;
    let mut elements = Vec::with_capacity(array.len());
    for element in array.iter() {
        push_reserved(&mut elements, build(element).map_err(|fault| fault.placed(node))?);
    }
    Ok(elements)
}

/// `push`, where there is room. A plain one would copy `element` to the stack, in case growing unwinds.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn push_reserved<T>(all: &mut Vec<T>, element: T) {
    if all.len() == all.capacity() {
        drop(element);
        unreachable!("room is reserved for every element");
    }
    all.push(element);
}

/// Like `elements`, where there must be just `N`.
#[inline]
pub(super) fn fixed<'a, 't, T, const N: usize>(
    cx: &Cx<'a, 't>,
    node: Node<'a, 't>,
    build: impl Fn(Node<'a, 't>) -> Built<T>,
) -> Built<[T; N]> {
    let mut row = Row::new(cx, node, N)?;
    let mut all = [const { None }; N];
    for slot in &mut all {
        *slot = Some(row.next(&build)?);
    }
    row.end(all.map(|element| element.unwrap_or_else(|| unreachable!("the loop fills every slot"))))
}

#[cold]
pub(super) fn wrong_length(array: Node<'_, '_>, expected: usize, found: usize) -> Box<Fault> {
    Fault::invalid(array, format!("expected an array of length {expected}, found one of length {found}")).into()
}

macro_rules! collections {
    ($([$($generics:tt)*] $ty:ty;)*) => {$(
        impl<'a, $($generics)*> Select<'a> for $ty {
            like_element!(<T::__Kind as Kind>::Contained);

            fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
                Vec::<T>::__build(cx, node).map(Self::from_iter)
            }
        }
    )*};
}

collections! {
    [T: Select<'a>] VecDeque<T>;
    [T: Select<'a>] LinkedList<T>;
    [T: Select<'a> + Ord] BinaryHeap<T>;
    [T: Select<'a> + Ord] BTreeSet<T>;
    [T: Select<'a> + Eq + Hash, S: BuildHasher + Default] HashSet<T, S>;
    [T: Select<'a>] Box<[T]>;
    [T: Select<'a>] Rc<[T]>;
    [T: Select<'a>] Arc<[T]>;
    [T: Select<'a> + Clone] Cow<'_, [T]>;
}

impl<'a, T: Select<'a>, const N: usize> Select<'a> for [T; N] {
    like_element!(<T::__Kind as Kind>::Contained);

    fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
        fixed(cx, node, |element| element_of(cx, element))
    }
}

/// The kind of a tuple of these types.
macro_rules! joined {
    () => { Numeric };
    ($first:ident $($rest:ident)*) => { <$first::__Kind as Kind>::Beside<joined!($($rest)*)> };
}

/// Implements `Select` for the tuple of these types and for each shorter one, and lets a tuple of strategies read them.
macro_rules! tuples {
    () => {};
    ($first:ident $by_first:ident $(, $rest:ident $by_rest:ident)*) => {
        tuples!(@one $first $by_first $(, $rest $by_rest)*);
        tuples!($($rest $by_rest),*);
    };
    (@one $($ty:ident $by:ident),*) => {
        impl<'a, $($ty: Select<'a>),*> Select<'a> for ($($ty,)*) {
            type __Kind = joined!($($ty)*);

            fn __plan() -> Plan<'static> {
                Plan::Union(const { &[$(Plan::Of($ty::__plan)),*] })
            }

            #[inline]
            fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
                let mut row = Row::new(cx, node, [$(stringify!($ty)),*].len())?;
                let tuple = ($(row.next(|element| nested::<$ty>(cx, element))?,)*);
                row.end(tuple)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'a, $($ty, $by: Strategy<'a, $ty>),*> Strategy<'a, ($($ty,)*)> for ($($by,)*) {
            #[allow(non_snake_case)]
            fn read<'t>(&self, cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<($($ty,)*)> {
                let (mut row, ($($by,)*)) = (Row::new(cx, node, [$(stringify!($ty)),*].len())?, self);
                let tuple = ($(row.next(|element| $by.read(cx, element))?,)*);
                row.end(tuple)
            }
        }
    };
}

// As many as serde has.
tuples!(A SA, B SB, C SC, D SD, E SE, F SF, G SG, H SH, I SI, J SJ, K SK, L SL, M SM, N SN, O SO, P SP);

/// The elements of an array that must have `len`. As in serde, a fault in one comes before a wrong length.
struct Row<'a, 't> {
    node: Node<'a, 't>,
    array: Array<'a, 't>,
    len: usize,
    next: usize,
}

impl<'a, 't> Row<'a, 't> {
    #[inline]
    fn new(cx: &Cx<'a, 't>, node: Node<'a, 't>, len: usize) -> Built<Self> {
        Ok(Row { node, array: array(cx, node)?, len, next: 0 })
    }

    #[inline]
    fn next<T>(&mut self, build: impl FnOnce(Node<'a, 't>) -> Built<T>) -> Built<T> {
        let element = self.array.get(self.next).ok_or_else(|| wrong_length(self.node, self.len, self.next))?;
        self.next += 1;
        build(element).map_err(|fault| fault.placed(self.node))
    }

    #[inline]
    fn end<T>(self, all: T) -> Built<T> {
        if self.array.len() == self.len { Ok(all) } else { Err(wrong_length(self.node, self.len, self.array.len())) }
    }
}
