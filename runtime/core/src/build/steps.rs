//! The steps of a path, and the expressions that are not methods.

use super::{Cx, Fault, Link, Mode};
use crate::node::{Array, Cause, Item, MAX_DEPTH, Node, View, member_of};

/// What a key step does where the key is not there.
#[derive(Clone, Copy, PartialEq)]
enum IfAbsent {
    Report,
    Allow,
}

impl<'a, 't> Node<'a, 't> {
    /// `.key`
    #[inline(never)]
    pub fn key(self, cx: &Cx<'a, 't>, key: &'static str) -> Self {
        let found = self.input_member(key).unwrap_or_else(|| self.step(cx, key, IfAbsent::Report));
        cx.hop(self, Link::Key(key), found)
    }

    /// `.key`, for a struct, whose plan has that key at `index` unless it was merged with another.
    #[inline]
    pub fn slot(&self, cx: &Cx<'a, 't>, index: usize, key: &'static str) -> Self {
        self.filled(cx, self.slots().get(index, key), key)
    }

    /// `.key`, where `slot` is that key's if it is known.
    #[inline]
    pub(crate) fn filled(&self, cx: &Cx<'a, 't>, slot: Option<&'t Item<'a, 't>>, key: &'static str) -> Self {
        match slot {
            None | Some(Item::Absent) => self.key(cx, key),
            Some(item) => item.node(),
        }
    }

    /// Like `slot`, for a field that would forgive the key's absence: it spares logging that.
    #[inline]
    pub fn slot_if_any(&self, cx: &Cx<'a, 't>, index: usize, key: &'static str) -> Self {
        match self.slots().get(index, key) {
            None => self.key_if_any(cx, key),
            Some(item) => item.node(),
        }
    }

    /// The usual case of a key step: an object of the input that has the key.
    #[inline]
    pub(crate) fn input_member(self, key: &str) -> Option<Self> {
        match self {
            Node::Item(item) => item.kept(key),
            Node::Value(value, depth @ ..MAX_DEPTH) => member_of(value, key).map(|found| Node::Value(found, depth + 1)),
            _ => None,
        }
    }

    #[inline(never)]
    fn key_if_any(self, cx: &Cx<'a, 't>, key: &'static str) -> Self {
        match self.input_member(key) {
            None if self.is_input_object() => Node::NOTHING,
            found => found.unwrap_or_else(|| self.step(cx, key, IfAbsent::Report)),
        }
    }

    /// A quick test for the usual kinds of object.
    #[inline]
    pub(crate) fn is_input_object(&self) -> bool {
        matches!(
            self,
            Node::Item(Item::Kept(_) | Item::Table(_)) | Node::Value(serde_json::Value::Object(_), ..MAX_DEPTH)
        )
    }

    /// `.key?`
    pub fn optional_key(self, cx: &Cx<'a, 't>, key: &'static str) -> Self {
        let found = self.input_member(key).unwrap_or_else(|| self.step(cx, key, IfAbsent::Allow));
        cx.hop(self, Link::Key(key), found).optional()
    }

    /// `?`: the rest of the path is skipped for `null`.
    #[inline]
    pub fn optional(self) -> Self {
        match self {
            Node::Missing(cause) | Node::Hole(cause) => Node::Missing(cause),
            _ if self.is_nullish() => Node::NOTHING,
            _ => self,
        }
    }

    #[inline(never)]
    fn step(self, cx: &Cx<'a, 't>, key: &'static str, if_absent: IfAbsent) -> Self {
        match (self, cx.arena.holder(self, Some(key)).view()) {
            (Node::Missing(cause) | Node::Hole(cause), _) => Node::Missing(cause),
            (_, View::Object(object)) => match object.get(key) {
                Node::Missing(Cause::Silent) if if_absent == IfAbsent::Report => cx.fail(Fault::missing_key(self, key)),
                found => found,
            },
            (_, View::Array(array)) => cx.map_array(self, array, |element| element.step(cx, key, if_absent)),
            _ => cx.fail(Fault::no_keys(self, key)),
        }
    }

    /// `{ … }`: builds an object from this value, or from each element of it at any depth.
    #[inline]
    pub fn each(self, cx: &Cx<'a, 't>, build: &dyn Fn(Self) -> Self) -> Self {
        if self.is_input_object() { build(self) } else { self.each_of_any(cx, build) }
    }

    fn each_of_any(self, cx: &Cx<'a, 't>, build: &dyn Fn(Self) -> Self) -> Self {
        match (self, self.view()) {
            (_, View::Object(_)) => build(self),
            (_, View::Array(array)) => cx.map_array(self, array, |element| element.each(cx, build)),
            (Node::Missing(cause) | Node::Hole(cause @ Cause::Silent), _) => Node::Missing(cause),
            (_, View::Flawed(_)) => cx.fail(Fault::unusable(self)),
            _ => self.each_scalar(cx, build),
        }
    }

    /// A scalar of which no field can be made stays as it is.
    fn each_scalar(self, cx: &Cx<'a, 't>, build: &dyn Fn(Self) -> Self) -> Self {
        let mark = cx.mark();
        let built = build(self);
        if !matches!(built.view(), View::Object(object) if object.is_empty()) {
            return built;
        }
        if cx.mode == Mode::Typed && self.is_nullish() {
            // The field's type decides whether `null` will do.
            cx.forgive_since(mark);
        }
        self
    }

    /// Evaluates a method's arguments and calls it, unless there is no value to call it on.
    #[inline]
    pub fn then(self, call: impl FnOnce(Self) -> Self) -> Self {
        if self.is_missing() { self } else { call(self) }
    }

    /// This node as an element of a computed array, where no value becomes a plain `null`.
    #[inline]
    pub(crate) fn or_null(self) -> Self {
        if let Node::Missing(Cause::Silent) = self { Node::NULL } else { self }
    }
}

/// An operand of `??` or `?!`, which is evaluated only if it is needed.
type Operand<'o, 'a, 't> = &'o dyn Fn() -> Node<'a, 't>;

impl<'a, 't> Cx<'a, 't> {
    /// An array of `nodes`, computed from `origin`.
    #[inline]
    pub(crate) fn collect(
        &self,
        origin: Node<'a, 't>,
        mut nodes: impl ExactSizeIterator<Item = Node<'a, 't>>,
    ) -> Node<'a, 't> {
        let slots = self.arena.slots(nodes.len());
        for slot in &mut *slots {
            let node = nodes.next().unwrap_or(Node::NULL);
            *slot = Item::Link(if let Node::Missing(cause) = node { Node::Hole(cause) } else { node });
        }
        self.arena.made(origin, Item::Array(slots))
    }

    #[inline]
    fn map_array(
        &self,
        origin: Node<'a, 't>,
        array: Array<'a, 't>,
        map: impl Fn(Node<'a, 't>) -> Node<'a, 't>,
    ) -> Node<'a, 't> {
        self.collect(origin, array.iter().map(|element| self.apart(|| map(element))))
    }

    /// `[a, b]`
    pub fn array(&self, origin: Node<'a, 't>, elements: &[Node<'a, 't>]) -> Node<'a, 't> {
        self.collect(origin, elements.iter().map(|element| element.or_null()))
    }

    /// `a ?? b`
    pub fn first_non_null(&self, operands: &[Operand<'_, 'a, 't>]) -> Node<'a, 't> {
        self.first_of(operands, Node::is_nullish)
    }

    /// `a ?! b`
    pub fn first_present(&self, operands: &[Operand<'_, 'a, 't>]) -> Node<'a, 't> {
        self.first_of(operands, Node::is_missing)
    }

    /// The first operand that is not passed over, else the last. The faults of those before it stand only if it has
    /// no value either.
    #[inline]
    fn first_of(&self, operands: &[Operand<'_, 'a, 't>], pass_over: fn(Node<'a, 't>) -> bool) -> Node<'a, 't> {
        let start = self.mark();
        let (mut value, mut omitted) = (Node::NOTHING, 0);
        for (index, operand) in operands.iter().enumerate() {
            let mark = self.mark();
            value = operand();
            if !pass_over(value) || index + 1 == operands.len() {
                break;
            }
            omitted += self.log.borrow_mut().suspend(mark);
        }
        let mut log = self.log.borrow_mut();
        if value.is_missing() {
            // An `Option` can forgive only the cause of the last operand, so that one stands for all.
            log.resume(start, omitted, |fault| self.mode == Mode::Untyped || !fault.soft);
        } else if log.grew_since(start) {
            log.resume(start, 0, |_| false);
        }
        value
    }
}
