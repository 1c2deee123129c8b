//! What another serde format said of a value, for which JSON has no place. Only `Selected` makes notes.

use super::{Arena, Item, Member, Node, Table, Text, View};

/// A node with a note is the plain value, and only what asks for the note sees it.
#[derive(Clone, Copy, Default)]
pub struct Note<'a, 't> {
    /// YAML's `!Tag`.
    pub(crate) tag: Option<Text<'a, 't>>,
    /// Whether the plan has the tag as a key.
    pub(crate) is_named: bool,
    /// A tag with no content. The value is `{"Tag": null}`, so that an `Option` does not pass over it.
    pub(crate) lone_tag: Option<Text<'a, 't>>,
    /// The bytes, of which the value is an array of numbers.
    pub(crate) bytes: Option<&'t [u8]>,
    /// The value's key, if that is not a string, after the text that stands for it.
    pub(crate) key: Option<(&'t str, Node<'a, 't>)>,
}

impl<'a, 't> Node<'a, 't> {
    #[inline]
    pub(crate) fn note(self) -> Option<&'t Note<'a, 't>> {
        if let Node::Made([_, Item::Note(note)]) = self { Some(note) } else { None }
    }

    #[inline]
    pub(crate) fn tag(self) -> Option<Text<'a, 't>> {
        self.note()?.tag
    }

    #[inline]
    pub(crate) fn bytes(self) -> Option<&'t [u8]> {
        self.note()?.bytes
    }

    /// The key that `text` stands for, if this value was under it.
    #[inline]
    pub(crate) fn foreign_key(self, text: &str) -> Option<Self> {
        self.origin().note()?.key.filter(|(spelt, _)| *spelt == text).map(|(_, key)| key)
    }
}

impl<'a, 't> Arena<'a, 't> {
    /// `item`, with what `add` puts in its note.
    pub(crate) fn noted(&self, item: Item<'a, 't>, add: impl FnOnce(&mut Note<'a, 't>)) -> Item<'a, 't> {
        let (item, mut note) = match item {
            Item::Link(Node::Made([item, Item::Note(note)])) => (*item, **note),
            item => (item, Note::default()),
        };
        add(&mut note);
        Item::Link(Node::Made(self.store([item, Item::Note(self.bump().alloc(note))])))
    }

    /// A tagged value as JSON spells it, `{"Tag": …}`, and any other as it is.
    #[inline]
    pub(crate) fn spelt_out(&self, node: Node<'a, 't>) -> Node<'a, 't> {
        match (node, node.tag()) {
            (Node::Made([content, _]), Some(key)) => {
                self.made(node, Table::unsorted(self, &[Member { key, value: Item::Link(Node::Item(content)) }]))
            }
            _ => node,
        }
    }

    /// What to look for `key` in: a tag is looked through, unless it is that key, or nothing under it could have one.
    #[inline]
    pub(crate) fn holder(&self, node: Node<'a, 't>, key: Option<&str>) -> Node<'a, 't> {
        fn may_have(node: Node<'_, '_>, key: &str) -> bool {
            match node.view() {
                View::Array(array) => array.len() == 0 || array.iter().any(|element| may_have(element, key)),
                View::Object(object) => !object.get(key).is_missing(),
                _ => false,
            }
        }
        match node.tag() {
            Some(tag) if Some(tag.as_str()) == key => self.spelt_out(node),
            Some(_) if !matches!(node.view(), View::Object(_)) && !key.is_some_and(|key| may_have(node, key)) => {
                self.spelt_out(node)
            }
            _ => node,
        }
    }
}
