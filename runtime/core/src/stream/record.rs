//! A record that has been read, and how a selection that was written for the whole document is applied to it.

use super::route::Route;
use crate::build::Cx;
use crate::node::{Item, Member, Node, Table, Text, View};
use crate::plan::{Key, Plan};

/// What was read of a record.
#[derive(Clone, Copy)]
pub(crate) struct Record<'p, 'a, 't> {
    item: &'t Item<'a, 't>,
    /// What it was read by.
    pub(crate) plan: &'p Plan<'static>,
    /// The way that the stream followed to it.
    route: Option<&'t Route>,
}

impl<'p, 'a, 't> Record<'p, 'a, 't> {
    #[inline]
    pub(super) fn new(
        cx: &Cx<'a, 't>,
        item: &'t Item<'a, 't>,
        plan: &'p Plan<'static>,
        route: Option<&'t Route>,
    ) -> Self {
        const ENTRY: &[Key<'_>] = &[Key { name: "key", plan: Plan::Whole }, Key { name: "value", plan: Plan::Whole }];
        let Some(key) = route.filter(|route| route.makes_entries()).map(|route| route.key.text()) else {
            return Record { item, plan, route };
        };
        // The entry is stored as the reader stores an object, which is the quickest to take fields from.
        let entry = Item::Kept(cx.arena.store([Item::Keys(ENTRY), Item::Temporary(key), *item]));
        Record { item: &cx.arena.store([entry])[0], plan: &Plan::Whole, route }
    }

    #[inline]
    pub(crate) fn root(&self) -> Node<'a, 't> {
        Node::Item(self.item)
    }

    /// Whether the stream followed the selection's path to it.
    pub(crate) fn is_on_path(&self) -> bool {
        self.route.is_some_and(Route::has_path)
    }

    /// What the selection, which `select` evaluates, gives for this record.
    #[inline]
    pub(crate) fn apply(&self, cx: &Cx<'a, 't>, select: impl Fn(Node<'a, 't>) -> Node<'a, 't>) -> Node<'a, 't> {
        let Some(route) = self.route.filter(|route| route.has_path()) else { return select(self.root()) };
        let is_followed = route.keys().len() == route.path.keys.len();
        match (route.path.has_fields, is_followed) {
            // `{ … }` takes an element as it takes an array, but `?` would not.
            (true, true) if route.is_plain() => select(cx.under(route.keys(), self.root())),
            (true, _) | (_, false) => self.apply_alone(cx, route, &select),
            // The stream has done all that the selection would.
            _ => self.root(),
        }
    }

    /// The one element that `select` gives for a document that has only this record.
    fn apply_alone(
        &self,
        cx: &Cx<'a, 't>,
        route: &'t Route,
        select: &dyn Fn(Node<'a, 't>) -> Node<'a, 't>,
    ) -> Node<'a, 't> {
        let member = Member { key: Text::Temporary(route.key.text()), value: Item::Link(self.root()) };
        let container = match route.has_members() {
            true => Table::unsorted(&cx.arena, &[member]),
            false => Item::Array(std::slice::from_ref(self.item)),
        };
        let selected = select(cx.under(route.keys(), cx.arena.made(self.root(), container)));
        if let View::Array(elements) = selected.view() { elements.get(0).unwrap_or(selected) } else { selected }
    }
}
