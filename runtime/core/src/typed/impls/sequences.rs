//! `Fill` for the standard sequences other than `Vec`, and for sets, arrays and tuples.

use std::borrow::Cow;
use std::collections::{BTreeSet, BinaryHeap, HashSet, LinkedList, VecDeque};
use std::hash::{BuildHasher, Hash};
use std::rc::Rc;
use std::sync::Arc;

use super::containers::like_element;
use crate::build::{Cx, Fault};
use crate::node::{Array, Item, Node, View};
use crate::plan::Plan;
use crate::typed::fill::{Built, Fill, element_of, nested};
use crate::typed::kinds::{Kind, Loan, Numeric, Owned};
use crate::typed::misfits::{in_element, refuse, wrong_length};

#[inline]
pub(super) fn array<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Array<'a, 't>> {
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
pub(in crate::typed) fn elements<'a, 't, T>(
    cx: &Cx<'a, 't>,
    node: Node<'a, 't>,
    build: impl Fn(Node<'a, 't>) -> Built<T>,
) -> Built<Vec<T>> {
    quick_elements(cx, node, |_| None, build)
}

/// Like `elements`, with a loop of their own for those at the start that `quick` takes.
#[inline]
pub(super) fn quick_elements<'a, 't, T>(
    cx: &Cx<'a, 't>,
    node: Node<'a, 't>,
    quick: impl Fn(Node<'a, 't>) -> Option<T>,
    build: impl Fn(Node<'a, 't>) -> Built<T>,
) -> Built<Vec<T>> {
    let array = array(cx, node)?;
    let (mut all, mut rest) = (Vec::with_capacity(array.len().min(ahead::<T>())), array);
    if let Array::Items(items) = array {
        all.extend(items.iter().map_while(|item| quick(Node::Item(item))));
        if all.len() == items.len() {
            return Ok(all);
        }
        rest = Array::Items(&items[all.len()..]);
    }
    push_elements(&mut all, rest, build).map(|()| all).map_err(|fault| in_element(fault, node, array))
}

/// How many may be reserved beyond twice those that have been seen to fit. A `T` can be far larger than its text, but
/// if it is no larger than its node, there is no limit.
pub(in crate::typed) fn ahead<T>() -> usize {
    if size_of::<T>() <= size_of::<Item<'_, '_>>() { usize::MAX / 2 } else { (4 << 10) / size_of::<T>() + 1 }
}

/// Like `elements`, onto the end of `all`.
#[inline]
pub(super) fn push_elements<'a, 't, T>(
    all: &mut Vec<T>,
    array: Array<'a, 't>,
    build: impl Fn(Node<'a, 't>) -> Built<T>,
) -> Built<()> {
    let mut rest = array.iter();
    while let Some(element) = rest.next() {
        if all.len() == all.capacity() {
            all.reserve_exact((all.len() + ahead::<T>()).min(1 + rest.len()));
        }
        let element = build(element)?;
        // A `push` that may grow copies the element to the stack first. Ruling that out buys 3%.
        if all.len() == all.capacity() {
            drop(element);
            unreachable!("room was made for it");
        }
        all.push(element);
    }
    Ok(())
}

/// Like `elements`, where there must be just `N`.
#[inline]
pub(in crate::typed) fn fixed<'a, 't, T, const N: usize>(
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

macro_rules! collections {
    ($([$($generics:tt)*] $ty:ty;)*) => {$(
        impl<'a, $($generics)*> Fill<'a> for $ty {
            like_element!(<T::__Kind as Kind>::Contained, <T::__Loan as Loan>::Contained);

            fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
                Vec::<T>::__build(cx, node).map(Self::from_iter)
            }
        }
    )*};
}

collections! {
    [T: Fill<'a>] VecDeque<T>;
    [T: Fill<'a>] LinkedList<T>;
    [T: Fill<'a> + Ord] BinaryHeap<T>;
    [T: Fill<'a> + Ord] BTreeSet<T>;
    [T: Fill<'a> + Eq + Hash, S: BuildHasher + Default] HashSet<T, S>;
    [T: Fill<'a>] Box<[T]>;
    [T: Fill<'a>] Rc<[T]>;
    [T: Fill<'a>] Arc<[T]>;
    [T: Fill<'a> + Clone] Cow<'_, [T]>;
}

impl<'a, T: Fill<'a>, const N: usize> Fill<'a> for [T; N] {
    like_element!(<T::__Kind as Kind>::Contained, <T::__Loan as Loan>::Contained);

    fn __build<'t>(cx: &Cx<'a, 't>, node: Node<'a, 't>) -> Built<Self> {
        fixed(cx, node, |element| element_of(cx, element))
    }
}

/// The `Kind` or the `Loan` of a tuple, from those of its elements.
macro_rules! joined {
    ($trait:ident, $none:ty:) => { $none };
    ($trait:ident, $none:ty: $first:ty $(, $rest:ty)*) => { <$first as $trait>::Beside<joined!($trait, $none: $($rest),*)> };
}

/// Calls a macro for each length of tuple that serde has, with a type and a spare name for each element.
macro_rules! for_each_tuple {
    ($each:ident) => {
        for_each_tuple!($each: A SA, B SB, C SC, D SD, E SE, F SF, G SG, H SH, I SI, J SJ, K SK, L SL, M SM, N SN, O SO, P SP);
    };
    ($each:ident:) => {};
    ($each:ident: $first:ident $spare:ident $(, $rest:ident $spares:ident)*) => {
        $each!($first $spare $(, $rest $spares)*);
        for_each_tuple!($each: $($rest $spares),*);
    };
}
pub(in crate::typed) use for_each_tuple;

macro_rules! tuple {
    ($($ty:ident $_:ident),*) => {
        impl<'a, $($ty: Fill<'a>),*> Fill<'a> for ($($ty,)*) {
            type __Kind = joined!(Kind, Numeric: $($ty::__Kind),*);
            type __Loan = joined!(Loan, Owned: $($ty::__Loan),*);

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
    };
}

for_each_tuple!(tuple);

/// The elements of an array that must have `len`. As in serde, a fault in one comes before a wrong length.
pub(in crate::typed) struct Row<'a, 't> {
    node: Node<'a, 't>,
    array: Array<'a, 't>,
    len: usize,
    next: usize,
}

impl<'a, 't> Row<'a, 't> {
    #[inline]
    pub(in crate::typed) fn new(cx: &Cx<'a, 't>, node: Node<'a, 't>, len: usize) -> Built<Self> {
        Ok(Row { node, array: array(cx, node)?, len, next: 0 })
    }

    #[inline]
    pub(in crate::typed) fn next<T>(&mut self, build: impl FnOnce(Node<'a, 't>) -> Built<T>) -> Built<T> {
        let element = self.array.get(self.next).ok_or_else(|| wrong_length(self.node, self.len, self.next))?;
        self.next += 1;
        build(element).map_err(|fault| fault.placed(self.node))
    }

    #[inline]
    pub(in crate::typed) fn end<T>(self, all: T) -> Built<T> {
        if self.array.len() == self.len { Ok(all) } else { Err(wrong_length(self.node, self.len, self.array.len())) }
    }
}
