//! Named fields as serde reads them: each from one of its keys, which may come once.

use std::cell::Cell;

use crate::build::{Cx, Fault};
use crate::error::excerpt;
use crate::node::{Item, Node, Object, Slots, View};
use crate::typed::choice::scope::Scope;
use crate::typed::choice::strategy::Strategy;
use crate::typed::fill::Built;
use crate::typed::flat::{Flat, Occurrence, occurrences};
use crate::typed::misfits::refuse;

/// The keys of one field.
type Keys = &'static [&'static str];

/// An object whose members fill the fields of a struct.
///
/// serde reads members in their order and stops at a fault, so a flattened struct that fails has taken only those up
/// to there. That shows if it is an `Option`. So in a flattened struct a field that fails is `None`, the others are
/// still read, and [`fault`](Self::fault) gives the one that came first.
pub struct Keyed<'s, 'a, 't> {
    scope: &'s Scope<'s, 'a, 't>,
    slots: Slots<'a, 't>,
    flat: Option<&'s Flat<'a, 't>>,
    /// With the position of its member.
    first_fault: Cell<Option<(usize, Box<Fault>)>>,
}

/// The first two members that have one of some keys.
pub(super) type Found<'a, 't> = (Option<Occurrence<'a, 't>>, Option<Occurrence<'a, 't>>);

impl<'a, 't> Scope<'_, 'a, 't> {
    fn object(&self) -> Built<Object<'a, 't>> {
        match self.cx.arena.holder(self.input, None).view() {
            View::Object(object) => Ok(object),
            _ => Err(refuse(self.cx, self.input, "an object")),
        }
    }

    /// The members, for a struct that has flattened fields.
    pub fn flat(&self) -> Built<Flat<'a, 't>> {
        Ok(Flat::new(self.cx, self.input, self.object()?))
    }

    /// Starts on the members of the input, or on those that are left in `flat`.
    #[inline]
    pub fn keyed<'s>(&'s self, flat: Option<&'s Flat<'a, 't>>) -> Keyed<'s, 'a, 't> {
        let slots = if flat.is_some() { Node::NOTHING } else { self.input }.slots();
        Keyed { scope: self, slots, flat, first_fault: Cell::new(None) }
    }
}

impl<'a, 't> Keyed<'_, 'a, 't> {
    /// The field `name`, whose first key the plan has at `index` unless it was merged. Always inlining this buys 5%
    /// on small records.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get<T>(
        &self,
        name: &'static str,
        index: usize,
        keys: Keys,
        strategy: impl Strategy<'a, T>,
    ) -> Built<Option<T>> {
        let slot = if let [key] = keys { self.slots.get(index, key) } else { None };
        let Some(item) = slot else { return self.search(name, keys, strategy) };
        let is_absent = matches!(item, Item::Absent);
        match strategy.quick(if is_absent { Node::NOTHING } else { Node::Item(item) }) {
            Some(field) => Ok(Some(field)),
            None if is_absent => self.any(name, keys, strategy),
            None => self.scope.any_field(name, item.node(), strategy).map(Some),
        }
    }

    /// Like `get`, where no slot is known.
    #[inline(never)]
    fn search<T>(&self, name: &'static str, keys: Keys, strategy: impl Strategy<'a, T>) -> Built<Option<T>> {
        let quick = match (self.flat, keys, self.scope.input) {
            (Some(flat), [key], _) => flat.take_if(key, |value| strategy.quick(value)),
            (None, [key], Node::Item(object @ Item::Kept(_))) => match object.kept(key) {
                Some(value) => return self.scope.field(name, value, strategy).map(Some),
                None => strategy.quick(Node::NOTHING),
            },
            _ => None,
        };
        if quick.is_some() { Ok(quick) } else { self.any(name, keys, strategy) }
    }

    #[inline(never)]
    fn any<T>(&self, name: &'static str, keys: Keys, strategy: impl Strategy<'a, T>) -> Built<Option<T>> {
        let (Scope { cx, input, .. }, (first, second)) = (self.scope, self.find(keys)?);
        let field = match strategy.quick(first.map_or(Node::NOTHING, |first| first.value)) {
            Some(field) => Ok(field),
            None => {
                let value = first.map_or_else(|| cx.fail(Fault::missing_key(*input, keys[0])), |first| first.value);
                self.scope.any_field(name, value, strategy)
            }
        };
        match (field, first.zip(second)) {
            (Ok(field), None) => return Ok(Some(field)),
            (Ok(_), Some((first, second))) => self.fail(Some(second), self.scope.blame(name, twice(first, second)))?,
            (Err(fault), _) => self.fail(first, fault)?,
        }
        Ok(None)
    }

    fn find(&self, keys: Keys) -> Built<Found<'a, 't>> {
        match self.flat {
            Some(flat) => {
                let mut taken = flat.take(keys);
                Ok((taken.next(), taken.next()))
            }
            None => Ok(find(self.scope.cx, self.scope.object()?, keys)),
        }
    }

    #[cold]
    fn fail(&self, member: Option<Occurrence<'a, 't>>, fault: Box<Fault>) -> Built<()> {
        if self.flat.is_none() {
            return Err(fault);
        }
        let position = member.map_or(usize::MAX, |member| member.position);
        self.first_fault
            .set(self.first_fault.take().filter(|&(first, _)| first <= position).or(Some((position, fault))));
        Ok(())
    }

    /// Why a field was `None`.
    #[cold]
    pub fn fault(&self) -> Box<Fault> {
        let (Some(flat), Some((position, fault))) = (self.flat, self.first_fault.take()) else {
            unreachable!("only a field that has failed among flattened ones is `None`")
        };
        flat.put_back(position.saturating_add(1));
        fault
    }

    /// Takes these keys, which a tag or a selection reads, from what is left.
    #[inline]
    pub fn selects(&self, keys: Keys) {
        self.flat.inspect(|flat| flat.take(keys).for_each(drop));
    }

    /// Fails if there is a key that is not `known`. A flattened struct is shown none.
    pub fn deny_others(&self, known: Keys) -> Built<()> {
        // Where only known keys have slots, any other would have made the object a table.
        if self.flat.is_some() || self.slots.are_just(known) {
            return Ok(());
        }
        let other = occurrences(self.scope.cx, self.scope.object()?).find(|member| !member.is_among(known));
        other.map_or(Ok(()), |other| Err(unknown_key(other, known)))
    }
}

impl Flat<'_, '_> {
    /// Fails if a member is left.
    pub fn deny_others(&self) -> Built<()> {
        self.left().next().map_or(Ok(()), |other| Err(unknown_key(other, &[])))
    }
}

/// The members of `object` with one of `keys`. Their positions are not known.
pub(super) fn find<'a, 't>(cx: &Cx<'a, 't>, object: Object<'a, 't>, keys: &[&'static str]) -> Found<'a, 't> {
    if object.with_repeats().is_some() {
        let mut found = occurrences(cx, object).filter(|member| member.is_among(keys));
        return (found.next(), found.next());
    }
    let member = |&key| Occurrence { position: 0, key: crate::node::Text::Borrowed(key), value: object.get(key) };
    let mut found = keys.iter().map(member).filter(|member| !member.value.is_missing());
    (found.next(), found.next())
}

#[cold]
pub(super) fn twice(first: Occurrence<'_, '_>, second: Occurrence<'_, '_>) -> Box<Fault> {
    let message = match (first.key.as_str(), second.key.as_str()) {
        (first, second) if first == second => format!("the key `{}` comes twice", excerpt(first)),
        (first, second) => format!("the keys `{}` and `{}` are the same field", excerpt(first), excerpt(second)),
    };
    Fault::invalid(second.value, message).into()
}

#[cold]
pub(super) fn unknown_key(member: Occurrence<'_, '_>, known: &[&str]) -> Box<Fault> {
    let known = if known.is_empty() { String::new() } else { format!(" (expected `{}`)", known.join("`, `")) };
    Fault::invalid(member.value, format!("unknown key `{}`{known}", excerpt(member.key.as_str()))).into()
}
