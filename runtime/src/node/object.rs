//! Objects, in each of the ways that they are stored.

use std::collections::BTreeMap;

use serde_json::{Map, Value};

use super::{Arena, Depth, Item, Node, Text};
use crate::read::{Key, same};

/// Up to this many members, a scan beats a search.
const FEW: usize = 12;

/// The members of an object node.
#[derive(Clone, Copy)]
pub enum Object<'a, 't> {
    /// A map, and the depth of its values.
    Map(&'a Map<String, Value>, Depth),
    /// See [`Item::Kept`].
    Kept(&'t [Item<'a, 't>]),
    /// See [`Item::Record`].
    Record(&'t [Item<'a, 't>]),
    /// See [`Item::Table`].
    Table(&'t Table<'a, 't>),
}

/// An object with any keys, each of them once.
pub struct Table<'a, 't> {
    members: &'t [Member<'a, 't>],
    /// The members' positions, sorted by key. Empty if they are to be scanned.
    sorted: &'t [usize],
    /// How many members have a value.
    len: usize,
}

/// A key and its value.
#[derive(Clone, Copy)]
pub struct Member<'a, 't> {
    pub(crate) key: Text<'a, 't>,
    pub(crate) value: Item<'a, 't>,
}

impl<'a, 't> Object<'a, 't> {
    /// The value of `key`. It is missing with a logged cause where a field of a selection failed.
    #[inline(always)]
    pub(crate) fn get(self, key: &str) -> Node<'a, 't> {
        let slot = match self {
            Object::Map(map, depth) => return map.get(key).map_or(Node::NOTHING, |value| Node::Value(value, depth)),
            Object::Kept([Item::Keys(keys), slots @ ..]) => {
                Key::find(keys, key.as_bytes()).and_then(|index| slots.get(index))
            }
            Object::Record([Item::Names(names), slots @ ..]) => {
                names.iter().position(|name| *name == key).and_then(|index| slots.get(index))
            }
            Object::Table(table) => table.get(key),
            Object::Kept(_) | Object::Record(_) => None,
        };
        slot.map_or(Node::NOTHING, Item::node)
    }

    /// The members that have a value.
    #[inline]
    pub(crate) fn iter(self) -> Members<'a, 't> {
        self.members(false)
    }

    /// The members, with those whose field failed with a logged fault.
    pub(crate) fn iter_with_failed(self) -> Members<'a, 't> {
        self.members(true)
    }

    #[inline]
    fn members(self, with_failed: bool) -> Members<'a, 't> {
        Members(match self {
            Object::Map(map, depth) => Cursor::Map(map.iter(), depth),
            object => Cursor::Slots { object, next: 0, with_failed },
        })
    }

    pub(crate) fn len(self) -> usize {
        match self {
            Object::Map(map, _) => map.len(),
            Object::Table(table) => table.len,
            _ => self.iter().count(),
        }
    }

    /// At least as many as `len`, found without counting.
    #[inline]
    pub(crate) fn capacity(self) -> usize {
        match self {
            Object::Map(map, _) => map.len(),
            Object::Kept(slots) | Object::Record(slots) => slots.len() - 1,
            Object::Table(table) => table.members.len(),
        }
    }

    pub(crate) fn is_empty(self) -> bool {
        self.iter().next().is_none()
    }

    #[inline]
    fn slot(self, index: usize) -> Option<(Text<'a, 't>, Node<'a, 't>)> {
        match self {
            Object::Kept([Item::Keys(keys), slots @ ..]) => {
                Some((Text::Temporary(keys.get(index)?.name), slots.get(index)?.node()))
            }
            Object::Record([Item::Names(names), slots @ ..]) => {
                Some((Text::Borrowed(names.get(index)?), slots.get(index)?.node()))
            }
            Object::Table(table) => table.members.get(index).map(|member| (member.key, member.value.node())),
            _ => None,
        }
    }
}

impl<'a, 't> Item<'a, 't> {
    /// The value of `key`, if this is an [`Item::Kept`] that has it.
    #[inline(always)]
    pub(crate) fn kept(&'t self, key: &str) -> Option<&'t Self> {
        let Item::Kept([Item::Keys(keys), slots @ ..]) = self else { return None };
        slots.get(Key::find(keys, key.as_bytes())?).filter(|slot| !matches!(slot, Item::Absent))
    }
}

/// The value of `key`, if `value` is an object that has it.
#[inline(never)]
pub(crate) fn member_of<'a>(value: &'a Value, key: &str) -> Option<&'a Value> {
    /// Whether serde_json was built with `preserve_order`, which makes a map a hash table over a vector.
    const IS_HASHED: bool = size_of::<Map<String, Value>>() > size_of::<BTreeMap<String, Value>>();
    /// Up to this many members, scanning that vector takes less than hashing one key.
    const SCANNED: usize = 48;
    let map = value.as_object()?;
    if IS_HASHED && map.len() <= SCANNED {
        return map.iter().find(|(known, _)| same(known.as_bytes(), key.as_bytes())).map(|(_, value)| value);
    }
    map.get(key)
}

/// Iterates over an object.
pub struct Members<'a, 't>(Cursor<'a, 't>);

enum Cursor<'a, 't> {
    Map(serde_json::map::Iter<'a>, Depth),
    Slots { object: Object<'a, 't>, next: usize, with_failed: bool },
}

impl<'a, 't> Iterator for Members<'a, 't> {
    type Item = (Text<'a, 't>, Node<'a, 't>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match &mut self.0 {
            Cursor::Map(iter, depth) => {
                iter.next().map(|(key, value)| (Text::Borrowed(key), Node::Value(value, *depth)))
            }
            Cursor::Slots { object, next, with_failed } => loop {
                let (key, value) = object.slot(*next)?;
                *next += 1;
                match value {
                    Node::Missing(super::Cause::Logged(_)) if *with_failed => return Some((key, value)),
                    Node::Missing(_) => {}
                    _ => return Some((key, value)),
                }
            },
        }
    }
}

impl<'a, 't> Table<'a, 't> {
    /// Stores `members`, which it uses as scratch space. A key that repeats keeps its first position, and gets what
    /// `combine` makes of the earlier and the later member.
    pub(crate) fn build(
        arena: &Arena<'a, 't>,
        members: &mut [Member<'a, 't>],
        combine: &mut dyn FnMut(Member<'a, 't>, Member<'a, 't>) -> Item<'a, 't>,
    ) -> &'t Self {
        if members.len() <= FEW {
            let mut len = 0;
            for index in 0..members.len() {
                let member = members[index];
                match members[..len].iter_mut().find(|earlier| earlier.key.as_str() == member.key.as_str()) {
                    Some(earlier) => earlier.value = combine(*earlier, member),
                    None => {
                        members[len] = member;
                        len += 1;
                    }
                }
            }
            return Self::store(arena, &members[..len], &[]);
        }

        let sorted = arena.bump().alloc_slice_fill_with(members.len(), |index| index);
        sorted.sort_unstable_by_key(|&index| (Key::order(members[index].key.as_str()), index));
        let mut repeats = Vec::new();
        let mut first = sorted[0];
        for &index in &sorted[1..] {
            if members[index].key.as_str() == members[first].key.as_str() {
                members[first].value = combine(members[first], members[index]);
                repeats.push(index);
            } else {
                first = index;
            }
        }
        if repeats.is_empty() {
            return Self::store(arena, members, sorted);
        }
        repeats.sort_unstable();
        let unique = members.iter().enumerate().filter(|(index, _)| repeats.binary_search(index).is_err());
        Self::build(arena, &mut unique.map(|(_, member)| *member).collect::<Vec<_>>(), combine)
    }

    /// Stores members whose keys are distinct, for output: looking one up takes a scan.
    pub(crate) fn unsorted(arena: &Arena<'a, 't>, members: &[Member<'a, 't>]) -> Item<'a, 't> {
        Item::Table(Self::store(arena, members, &[]))
    }

    fn store(arena: &Arena<'a, 't>, members: &[Member<'a, 't>], sorted: &'t [usize]) -> &'t Self {
        let members = &*arena.bump().alloc_slice_copy(members);
        let len = members.iter().filter(|member| !member.value.node().is_missing()).count();
        arena.bump().alloc(Table { members, sorted, len })
    }

    /// Like `build`, where the last of a repeated key wins.
    pub(crate) fn last_wins(arena: &Arena<'a, 't>, members: &mut [Member<'a, 't>]) -> Item<'a, 't> {
        Item::Table(Self::build(arena, members, &mut |_, later| later.value))
    }

    fn get(&self, key: &str) -> Option<&'t Item<'a, 't>> {
        let members = self.members;
        if self.sorted.is_empty() {
            return members.iter().find(|member| member.key.as_str() == key).map(|member| &member.value);
        }
        let found =
            self.sorted.binary_search_by_key(&Key::order(key), |&index| Key::order(members[index].key.as_str()));
        Some(&members[self.sorted[found.ok()?]].value)
    }
}
