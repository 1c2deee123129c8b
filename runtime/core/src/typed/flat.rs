//! The members that a struct leaves to its `#[serde(flatten)]` fields.
//!
//! Those fields have their turns in order. A struct, and an enum whose tag is external or adjacent, takes the members
//! that it reads, and later fields do not see those. Anything else sees all that are left, and takes none.

use std::cell::Cell;

use crate::ErrorKind;
use crate::build::{Cx, Fault, Origin};
use crate::node::{Item, Member, Node, Object, Table, Text};

/// What is left of an object.
pub struct Flat<'a, 't> {
    /// The whole object.
    pub object: Node<'a, 't>,
    /// Each with the turn in which it was taken, if it was.
    members: Vec<(Occurrence<'a, 't>, Cell<Option<u32>>)>,
    has_repeats: bool,
    turn: Cell<u32>,
}

/// A member of an object, whose key may come again.
#[derive(Clone, Copy)]
pub(super) struct Occurrence<'a, 't> {
    pub(super) position: usize,
    pub(super) key: Text<'a, 't>,
    pub(super) value: Node<'a, 't>,
}

impl Occurrence<'_, '_> {
    #[inline]
    pub(super) fn is_among(&self, keys: &[&str]) -> bool {
        keys.iter().any(|key| crate::plan::same(key.as_bytes(), self.key.as_str().as_bytes()))
    }
}

/// The members of `object` in order, with each time that a key comes.
#[inline]
pub(super) fn occurrences<'a, 't>(cx: &Cx<'a, 't>, object: Object<'a, 't>) -> impl Iterator<Item = Occurrence<'a, 't>> {
    let repeats = object.with_repeats();
    repeats.unwrap_or(object).iter().enumerate().map(move |(position, (key, value))| match (repeats, value) {
        // These are copies, and errors must point at what the object itself has.
        (Some(_), Node::Item(item)) => {
            Occurrence { position, key, value: cx.arena.made(object.get(key.as_str()), *item) }
        }
        _ => Occurrence { position, key, value },
    })
}

impl<'a, 't> Flat<'a, 't> {
    /// The `members` of `object` but for those that are `known`.
    pub(super) fn new(cx: &Cx<'a, 't>, object: Node<'a, 't>, members: Object<'a, 't>, known: &[&str]) -> Self {
        let mut left = Vec::with_capacity(members.capacity());
        for member in occurrences(cx, members).filter(|member| !member.is_among(known)) {
            left.push((Occurrence { position: left.len(), ..member }, Cell::new(None)));
        }
        Flat { object, members: left, has_repeats: members.with_repeats().is_some(), turn: Cell::new(0) }
    }

    /// The members that have not been taken.
    #[inline]
    pub(super) fn left(&self) -> impl Iterator<Item = Occurrence<'a, 't>> {
        self.members.iter().filter(|(_, taken)| taken.get().is_none()).map(|&(member, _)| member)
    }

    /// Takes each of those with one of `keys` as it is reached.
    #[inline]
    pub(super) fn take(&self, keys: &[&str]) -> impl Iterator<Item = Occurrence<'a, 't>> {
        let take = |member: &Occurrence<'_, '_>| self.members[member.position].1.set(Some(self.turn.get()));
        self.left().filter(move |member| member.is_among(keys)).inspect(take)
    }

    /// Puts back what was taken in this turn, from `position` on.
    pub(super) fn put_back(&self, position: usize) {
        let turn = Some(self.turn.get());
        self.members
            .iter()
            .skip(position)
            .filter(|(_, taken)| taken.get() == turn)
            .for_each(|(_, taken)| taken.set(None));
    }

    /// Starts the turn of a field.
    #[inline]
    pub(super) fn next_turn(&self) {
        self.turn.set(self.turn.get() + 1);
    }

    /// An object of the members that are left.
    pub(super) fn rest(&self, cx: &Cx<'a, 't>) -> Node<'a, 't> {
        object_of(cx, self.object, self.left(), self.has_repeats)
    }

    /// Has `read` look at all that is left.
    #[inline]
    pub fn show<T>(&self, cx: &Cx<'a, 't>, read: impl FnOnce(&Cx<'a, 't>, Node<'a, 't>) -> T) -> T {
        cx.manner.taking_from(Origin::SharedBuffer, || read(cx, self.rest(cx)))
    }

    /// Has `read` take from what is left.
    #[inline]
    pub fn offer<T>(&self, cx: &Cx<'a, 't>, read: impl FnOnce(&Cx<'a, 't>, Node<'a, 't>, Option<&Self>) -> T) -> T {
        cx.manner.taking_from(Origin::OwnBuffer, || read(cx, self.object, Some(self)))
    }
}

/// An object of some `members` of `origin`.
#[inline]
pub(super) fn object_of<'a, 't>(
    cx: &Cx<'a, 't>,
    origin: Node<'a, 't>,
    members: impl Iterator<Item = Occurrence<'a, 't>>,
    may_repeat: bool,
) -> Node<'a, 't> {
    let mut all = Vec::with_capacity(members.size_hint().1.unwrap_or(8));
    all.extend(members.map(|member| Member { key: member.key, value: Item::Link(member.value) }));
    let table = if may_repeat { Table::of_input(&cx.arena, &mut all) } else { Table::unsorted(&cx.arena, &all) };
    cx.arena.made(origin, table)
}

/// A flattened `Option` is `None` if what is inside fails for any reason.
#[inline]
pub(super) fn if_it_fits<T>(
    cx: &Cx<'_, '_>,
    read: impl FnOnce() -> Result<T, Box<Fault>>,
) -> Result<Option<T>, Box<Fault>> {
    match cx.manner.strictly(|| cx.attempt(read)) {
        Err(fault) if fault.kind == ErrorKind::TooDeep => Err(fault),
        result => Ok(result.ok()),
    }
}
