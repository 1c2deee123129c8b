//! The members that a struct leaves to its `#[serde(flatten)]` fields.
//!
//! Those fields have their turns in order. A struct, and an enum whose tag is external or adjacent, takes the members
//! that it reads, and later fields do not see those. Anything else sees all that are left, and takes none.

use std::cell::Cell;
use std::num::NonZeroU32;

use crate::ErrorKind;
use crate::build::{Cx, Fault, Origin};
use crate::node::{Item, Member, Node, Object, Table, Text};
use crate::plan::same;

/// What is left of an object.
pub struct Flat<'a, 't> {
    /// The whole object.
    pub object: Node<'a, 't>,
    members: &'t [Member<'a, 't>],
    /// For each of those, the turn in which it was taken.
    taken: Vec<Cell<Option<NonZeroU32>>>,
    has_repeats: bool,
    turn: Cell<NonZeroU32>,
    /// The position after the last that was looked up, since fields are often in the order of their members.
    next: Cell<usize>,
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
        keys.iter().any(|key| same(key.as_bytes(), self.key.as_str().as_bytes()))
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
    /// All the `members` of `object`. The first turn is that of the struct's own fields.
    pub(super) fn new(cx: &Cx<'a, 't>, object: Node<'a, 't>, members: Object<'a, 't>) -> Self {
        let has_repeats = members.with_repeats().is_some();
        let members = members.listed().unwrap_or_else(|| {
            let all = linked(occurrences(cx, members));
            cx.arena.room_for::<Member<'_, '_>>(all.len()).alloc_slice_copy(&all)
        });
        let (taken, turn) = (vec![Cell::new(None); members.len()], Cell::new(NonZeroU32::MIN));
        Flat { object, members, taken, has_repeats, turn, next: Cell::new(0) }
    }

    /// The members that have not been taken.
    #[inline]
    pub(super) fn left(&self) -> impl Iterator<Item = Occurrence<'a, 't>> {
        let left = self.members.iter().zip(&self.taken).enumerate().filter(|(_, (_, taken))| taken.get().is_none());
        left.map(|(position, (member, _))| Occurrence { position, key: member.key, value: member.value.node() })
    }

    /// Takes each of those with one of `keys` as it is reached.
    #[inline]
    pub(super) fn take(&self, keys: &[&str]) -> impl Iterator<Item = Occurrence<'a, 't>> {
        let take = |member: &Occurrence<'_, '_>| self.taken[member.position].set(Some(self.turn.get()));
        self.left().filter(move |member| member.is_among(keys)).inspect(take)
    }

    /// The usual case of `take`: what `read` makes of the value of `key` or of no value, if no key comes twice. The
    /// member is taken only if that is something.
    #[inline]
    pub(super) fn take_if<T>(&self, key: &str, read: impl FnOnce(Node<'a, 't>) -> Option<T>) -> Option<T> {
        if self.has_repeats {
            return None;
        }
        let Some(position) = self.position(key) else { return read(Node::NOTHING) };
        read(self.members[position].value.node()).inspect(|_| self.taken[position].set(Some(self.turn.get())))
    }

    fn position(&self, key: &str) -> Option<usize> {
        let has_key = |member: &Member<'_, '_>| same(key.as_bytes(), member.key.as_str().as_bytes());
        let position = match self.members.get(self.next.get()) {
            Some(next) if has_key(next) => self.next.get(),
            _ => self.members.iter().position(has_key)?,
        };
        self.next.set(position + 1);
        self.taken[position].get().is_none().then_some(position)
    }

    /// Puts back what was taken in this turn, from `position` on.
    pub(super) fn put_back(&self, position: usize) {
        let turn = Some(self.turn.get());
        self.taken.iter().skip(position).filter(|taken| taken.get() == turn).for_each(|taken| taken.set(None));
    }

    /// Starts the turn of a field.
    #[inline]
    pub(super) fn next_turn(&self) {
        self.turn.set(self.turn.get().saturating_add(1));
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
    let mut all = linked(members);
    let table = if may_repeat { Table::of_input(&cx.arena, &mut all) } else { Table::unsorted(&cx.arena, &all) };
    cx.arena.made(origin, table)
}

#[inline]
fn linked<'a, 't>(members: impl Iterator<Item = Occurrence<'a, 't>>) -> Vec<Member<'a, 't>> {
    members.map(|member| Member { key: member.key, value: Item::Link(member.value) }).collect()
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
