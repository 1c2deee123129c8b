//! A record that has been read, and how a selection that was written for the whole document is applied to it.

use super::route::Route;
use crate::build::Cx;
use crate::node::{Item, Member, Node, Table, Text, View};
use crate::plan::Plan;

/// What was read of a record.
#[derive(Clone, Copy)]
pub(crate) struct Record<'p, 'a, 't> {
    pub(super) item: &'t Item<'a, 't>,
    /// What it was read by.
    pub(crate) plan: &'p Plan<'static>,
    /// The way that the stream followed to it.
    pub(super) route: Option<&'t Route>,
}

impl<'a, 't> Record<'_, 'a, 't> {
    #[inline]
    pub(crate) fn root(&self) -> Node<'a, 't> {
        Node::Item(self.item)
    }

    /// The record under the keys that led to it, if the selection can apply to that, with no container between.
    #[inline]
    pub(crate) fn input(&self, cx: &Cx<'a, 't>) -> Option<Node<'a, 't>> {
        let Some(route) = self.route else { return Some(self.root()) };
        let keys = route.keys();
        (keys.len() == route.path.keys.len() && route.is_plain()).then(|| cx.under(keys, self.root()))
    }

    /// Where there is no `input`: the one element that `select` gives for a document that has only this record.
    pub(crate) fn element(&self, cx: &Cx<'a, 't>, select: &dyn Fn(Node<'a, 't>) -> Node<'a, 't>) -> Node<'a, 't> {
        let (root, keys) = (self.root(), self.route.map_or(&[][..], Route::keys));
        let container = match self.route.filter(|route| route.has_members()) {
            Some(route) => Table::unsorted(
                &cx.arena,
                &[Member { key: Text::Temporary(route.key.text()), value: Item::Link(root) }],
            ),
            None => Item::Array(std::slice::from_ref(self.item)),
        };
        let selected = select(cx.under(keys, cx.arena.made(root, container)));
        if let View::Array(elements) = selected.view() { elements.get(0).unwrap_or(selected) } else { selected }
    }
}
