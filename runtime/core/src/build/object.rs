//! Builds output objects: fields, spreads, `*`, and the merging of fields that share a key.

use std::mem::discriminant;

use super::{Cx, Fault, Mode, describe};
use crate::error::{ErrorKind, excerpt};
use crate::node::{Cause, Item, Member, Node, Object, Table, Text, View};
use crate::plan::Key;

/// Makes the value of one member from that of another: the `{ … }` after a `*`.
type Each<'e, 'a, 't> = &'e dyn Fn(Node<'a, 't>) -> Node<'a, 't>;

const MERGEABLE: &str = "an object to merge into its parent";

impl<'a, 't> Cx<'a, 't> {
    /// An object whose keys are known at compile time, and distinct.
    #[inline]
    pub fn record(&self, input: Node<'a, 't>, names: &'static [&'static str], values: &[Node<'a, 't>]) -> Node<'a, 't> {
        let item = |index: usize| index.checked_sub(1).map_or(Item::Names(names), |index| Item::Link(values[index]));
        self.arena.made(input, Item::Record(self.arena.filled(1 + values.len(), item)))
    }

    /// Objects of one key each, which lead along `keys` to `value`.
    #[inline]
    pub(crate) fn under(&self, keys: &'static [&'static str], value: Node<'a, 't>) -> Node<'a, 't> {
        keys.rchunks(1).fold(value, |inner, key| {
            self.arena.made(value, Item::Record(self.arena.store([Item::Names(key), Item::Link(inner)])))
        })
    }

    /// Starts any other object.
    pub fn object<'c>(&'c self, input: Node<'a, 't>) -> ObjectBuilder<'c, 'a, 't> {
        ObjectBuilder { cx: self, input, members: Vec::new(), replacement: None }
    }

    /// `alias: *`: the members of `input` whose keys are not `taken`, which is sorted as a plan's keys are.
    pub fn rest(&self, input: Node<'a, 't>, taken: &[&str], each: Each<'_, 'a, 't>) -> Node<'a, 't> {
        let mut object = self.object(input);
        object.star(taken, each);
        object.finish()
    }

    /// `path { … }` beside other fields, before a struct's field takes its key. That step would map over an array.
    #[inline]
    pub fn merged(&self, value: Node<'a, 't>) -> Node<'a, 't> {
        if matches!(value.view(), View::Array(_)) { self.mismatch(value, MERGEABLE) } else { value }
    }

    /// Merges the values of two fields with the same key. As in Apollo, a `null` on either side wins.
    fn merge(&self, key: &str, earlier: Node<'a, 't>, later: Node<'a, 't>) -> Node<'a, 't> {
        if let (
            Node::Missing(cause) | Node::Hole(cause),
            Node::Missing(Cause::Logged(_)) | Node::Hole(Cause::Logged(_)),
        ) = (earlier, later)
            && self.mode == Mode::Typed
        {
            // An `Option` can forgive only one cause, so the later stands for both.
            self.forgive(cause);
            return later;
        }
        match (earlier.view(), later.view()) {
            (View::Missing, View::Missing) if matches!(later, Node::Missing(Cause::Silent)) => earlier,
            (View::Missing, _) => later,
            (_, View::Missing) => earlier,
            (View::Flawed(_) | View::Null, _) => earlier,
            (View::Object(left), View::Object(right)) => {
                let mut object = self.object(earlier);
                object.extend(left);
                object.extend(right);
                object.finish()
            }
            (View::Array(left), View::Array(right)) => {
                let element = |index| {
                    self.merge(key, left.get(index).unwrap_or(Node::NOTHING), right.get(index).unwrap_or(Node::NOTHING))
                };
                self.collect(earlier, (0..left.len().max(right.len())).map(element))
            }
            (_, View::Null | View::Flawed(_)) => later,
            (left, right) => {
                if discriminant(&left) != discriminant(&right) {
                    let (key, left, right) = (excerpt(key), describe(earlier), describe(later));
                    let message = format!("two fields named `{key}` cannot merge: one is {left}, the other {right}");
                    self.fail(Fault::new(later, ErrorKind::WrongType, message));
                }
                later
            }
        }
    }
}

/// An output object in the making.
pub struct ObjectBuilder<'c, 'a, 't> {
    cx: &'c Cx<'a, 't>,
    input: Node<'a, 't>,
    members: Vec<Member<'a, 't>>,
    /// What a spread has made of the whole object.
    replacement: Option<Node<'a, 't>>,
}

impl<'a, 't> ObjectBuilder<'_, 'a, 't> {
    /// `name: value`
    pub fn field(&mut self, name: &'static str, value: Node<'a, 't>) {
        self.members.push(Member { key: Text::Borrowed(name), value: Item::Link(value) });
    }

    /// Adds some of the fields. A large object is built in parts, so that no function of it is large.
    #[inline(never)]
    pub fn part(&mut self, fields: &dyn Fn(&mut Self)) {
        fields(self);
    }

    fn extend(&mut self, object: Object<'a, 't>) {
        self.members.extend(object.iter_with_failed().map(|(key, value)| Member { key, value: Item::Link(value) }));
    }

    /// `...value`, or `path { … }` beside other fields. A `null` makes the whole object `null`.
    pub fn spread(&mut self, value: Node<'a, 't>) {
        match (value, value.view()) {
            (_, View::Object(object)) => self.extend(object),
            (_, View::Null) => self.replacement = Some(value),
            (Node::Missing(Cause::Silent), _) => {
                let message = "expected an object to merge into its parent, found no value";
                self.cx.fail(Fault::new(self.input, ErrorKind::Missing, message));
            }
            _ => drop(self.cx.mismatch(value, MERGEABLE)),
        }
    }

    /// A path with no name, alone between braces.
    pub fn only(&mut self, value: Node<'a, 't>) {
        if !value.is_missing() {
            self.spread(value);
            self.replacement = Some(value);
        }
    }

    /// `*`: adds the members of the input whose keys are neither `taken`, which is sorted as a plan's keys are, nor
    /// in this object already.
    pub fn star(&mut self, taken: &[&str], each: Each<'_, 'a, 't>) {
        let input = match self.input.view() {
            View::Object(input) => input,
            View::Flawed(_) => {
                self.cx.fail(Fault::unusable(self.input));
                return;
            }
            _ => return,
        };
        let mut named: Vec<&str> = self.members.iter().map(|member| member.key.as_str()).collect();
        named.sort_unstable_by_key(|name| Key::order(name));
        let has = |names: &[&str], key| names.binary_search_by_key(&Key::order(key), |name| Key::order(name)).is_ok();
        for (key, value) in input.iter() {
            if !has(taken, key.as_str()) && !has(&named, key.as_str()) {
                self.members.push(Member { key, value: Item::Link(self.cx.apart(|| each(value))) });
            }
        }
    }

    /// The object, with the fields that share a key merged.
    pub fn finish(mut self) -> Node<'a, 't> {
        let cx = self.cx;
        // A field with no value holds no place, so that a later one of its name decides the order.
        let is_missing = |member: &mut Member<'a, 't>| matches!(member.value, Item::Link(Node::Missing(_)));
        let mut missing: Vec<_> = self.members.extract_if(.., is_missing).collect();
        self.members.append(&mut missing);
        let table = Table::build(&cx.arena, &mut self.members, &mut |earlier, later| {
            Item::Link(cx.merge(earlier.key.as_str(), cx.arena.node(earlier.value), cx.arena.node(later.value)))
        });
        self.replacement.unwrap_or_else(|| cx.arena.made(self.input, Item::Table(table)))
    }

    /// The object, which is known to have no key twice.
    pub fn finish_distinct(self) -> Node<'a, 't> {
        self.cx.arena.made(self.input, Table::unsorted(&self.cx.arena, &self.members))
    }

    /// The object, where the last field of a name that has a value wins.
    pub fn finish_last_wins(mut self) -> Node<'a, 't> {
        let table = Table::build(&self.cx.arena, &mut self.members, &mut |earlier, later| match later.value {
            Item::Link(Node::Missing(_)) => earlier.value,
            value => value,
        });
        self.cx.arena.made(self.input, Item::Table(table))
    }
}
