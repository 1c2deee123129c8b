//! Objects, in each of the ways that they are stored.

use std::collections::BTreeMap;

use serde_json::{Map, Value};

use super::{Depth, Item, Member, Node, Table, Text};
use crate::plan::{Key, same};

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

impl<'a, 't> Object<'a, 't> {
    /// The value of `key`. It is missing with a logged cause where a field of a selection failed.
    #[inline]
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

    /// If a key of the input came twice, an object to iterate over that has each time that it came.
    #[inline]
    pub(crate) fn with_repeats(self) -> Option<Self> {
        if let Object::Table(table) = self { table.with_repeats.map(Object::Table) } else { None }
    }

    /// The members, if it is a table in which each has a value and no key came twice.
    #[inline]
    pub(crate) fn listed(self) -> Option<&'t [Member<'a, 't>]> {
        let Object::Table(table) = self else { return None };
        (table.with_repeats.is_none() && table.len == table.members.len()).then_some(table.members)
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
    /// The value of `key`, if this is an object of the input that has it.
    #[inline]
    pub(crate) fn kept(&'t self, key: &str) -> Option<Node<'a, 't>> {
        let Item::Kept([Item::Keys(keys), slots @ ..]) = self else { return self.listed(key) };
        slots.get(Key::find(keys, key.as_bytes())?).filter(|slot| !matches!(slot, Item::Absent)).map(Item::node)
    }

    #[inline(never)]
    fn listed(&'t self, key: &str) -> Option<Node<'a, 't>> {
        let Item::Table(table) = self else { return None };
        table.get(key).map(Item::node).filter(|value| !matches!(value, Node::Missing(super::Cause::Silent)))
    }
}

/// The value of `key`, if `value` is an object that has it.
#[inline(never)]
pub(crate) fn member_of<'a>(value: &'a Value, key: &str) -> Option<&'a Value> {
    /// Whether serde_json was built with `preserve_order`, which makes a map a hash table over a vector.
    const IS_HASHED: bool = size_of::<Map<String, Value>>() > size_of::<BTreeMap<String, Value>>();
    /// Up to this many members, a scan, which mostly compares lengths, takes less than a hash or a search.
    const SCANNED: usize = if IS_HASHED { 48 } else { 40 };
    let map = value.as_object()?;
    if map.len() <= SCANNED {
        let has_key = |(known, _): &(&String, &Value)| same(known.as_bytes(), key.as_bytes());
        // A sorted map is scanned from the end that the key is likely to be nearer to.
        let is_late = !IS_HASHED && key.as_bytes().first() >= Some(&b'n');
        return if is_late { map.iter().rfind(has_key) } else { map.iter().find(has_key) }.map(|(_, value)| value);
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
