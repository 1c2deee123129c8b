//! Finds the paths of faults where one walk for each would take quadratic time: the many of `Result`s, and those in
//! variables, which are the same for every record of a stream and may be vast.

use std::cell::OnceCell;

use serde_json::Value;

use super::context::Notes;
use super::{Cx, Fault, path, walk};
use crate::error::{Error, Path, Step};
use crate::node::{Address, Node};
use crate::plan::Plan;

/// How a node is reached from its parent.
#[derive(Clone, Copy)]
pub(crate) enum Link<'t> {
    Key(&'t str),
    Index(usize),
}

/// A step that was taken in a `Value`, which may be one of the variables.
#[derive(Clone, Copy)]
struct Hop<'a, 't> {
    from: Address,
    link: Link<'t>,
    to: &'a Value,
}

struct Entry<'t> {
    /// `None` for the top level.
    parent: Option<(usize, Link<'t>)>,
    in_variables: bool,
    /// The link, once a path has needed it. Paths share it.
    step: OnceCell<Step>,
}

/// Finds the path to an address in the variables.
type Search<'a, 't> = fn(&mut Places<'a, 't>, &'a Value, Address) -> Option<Path>;

/// The nodes whose paths are known. It grows only as faults call for it.
#[derive(Default)]
pub(super) struct Places<'a, 't> {
    entries: Vec<Entry<'t>>,
    /// The index of each entry.
    known: Notes<Address, usize>,
    has_input: bool,
    /// The steps that have no entry yet.
    hops: Vec<Hop<'a, 't>>,
    /// The values in the variables that may have nodes with no entry. The last is the likeliest to have a fault.
    unwalked: Vec<&'a Value>,
    /// It is set when a variable is read, so that a program with none does not link the search.
    search: Option<Search<'a, 't>>,
}

impl<'a: 't, 't> Places<'a, 't> {
    /// Returns the index of the entry.
    fn add(&mut self, address: Address, parent: Option<(usize, Link<'t>)>, in_variables: bool) -> usize {
        *self.known.entry(address).or_insert_with(|| {
            self.entries.push(Entry { parent, in_variables, step: OnceCell::new() });
            self.entries.len() - 1
        })
    }

    /// Adds what `plan` keeps of `root`, which has an entry unless it is the input.
    fn add_all(&mut self, root: Node<'a, 't>, plan: Plan<'static>, in_variables: bool) {
        let mut ancestors = Vec::new();
        walk(root, plan, &mut |node, open| {
            ancestors.truncate(open.len());
            let parent = ancestors.last().copied().zip(open.last().and_then(|parent| parent.link()));
            ancestors.push(self.add(node.address(), parent, in_variables));
            true
        });
    }

    fn path(&self, address: Address) -> Option<Path> {
        let mut entry = &self.entries[*self.known.get(&address)?];
        let mut path = Path { steps: Vec::new(), in_variables: entry.in_variables };
        while let Some((parent, link)) = entry.parent {
            path.steps.push(entry.step.get_or_init(|| link.step()).clone());
            entry = &self.entries[parent];
        }
        path.steps.reverse();
        Some(path)
    }

    /// Follows the steps that were taken, then walks where they ended, and only then all the variables.
    fn search_variables(&mut self, variables: &'a Value, address: Address) -> Option<Path> {
        let top = Node::root(variables).address();
        if !self.known.contains_key(&top) {
            self.add(top, None, true);
            self.unwalked.push(variables);
        }
        for Hop { from, link, to } in std::mem::take(&mut self.hops) {
            let Some(&parent) = self.known.get(&from).filter(|&&parent| self.entries[parent].in_variables) else {
                continue;
            };
            let count = self.entries.len();
            if self.add(Node::root(to).address(), Some((parent, link)), true) == count {
                self.unwalked.pop_if(|last| from != top && Node::root(last).address() == from);
                self.unwalked.push(to);
            }
        }
        while !self.known.contains_key(&address) {
            let value = self.unwalked.pop()?;
            self.add_all(Node::root(value), Plan::Whole, true);
        }
        self.path(address)
    }
}

impl Link<'_> {
    pub(super) fn step(self) -> Step {
        match self {
            Link::Key(key) => Step::Key(key.into()),
            Link::Index(index) => Step::Index(index),
        }
    }
}

impl<'a, 't> Cx<'a, 't> {
    /// Notes that `link` led from `parent` to `child`, in case that is in the variables, and returns `child`.
    #[inline]
    pub(crate) fn hop(&self, parent: Node<'a, 't>, link: Link<'t>, child: Node<'a, 't>) -> Node<'a, 't> {
        if self.memo.get().is_some() {
            self.note_hop(parent, link, child);
        }
        child
    }

    #[cold]
    fn note_hop(&self, parent: Node<'a, 't>, link: Link<'t>, child: Node<'a, 't>) {
        let places = &mut self.memo().places;
        if let (Some(_), Node::Value(..), Node::Value(to, _)) = (places.search, parent, child) {
            places.hops.push(Hop { from: parent.address(), link, to });
        }
    }

    /// Like `hop`, for the variable under `key`.
    pub(super) fn hop_to_variable(&self, variables: &'a Value, key: &'t str, value: &'a Value) -> Node<'a, 't> {
        self.memo().places.search = Some(Places::search_variables);
        self.hop(Node::root(variables), Link::Key(key), Node::root(value))
    }

    /// The path to `address`, if that is in the variables.
    pub(super) fn path_in_variables(&self, address: Address) -> Option<Path> {
        if let Some(path) = self.stream_variables.get().and_then(|all| path(Node::Item(all), Plan::Whole, address)) {
            return Some(Path { in_variables: true, ..path });
        }
        let places = &mut self.memo.get().filter(|_| address != Address::NOWHERE)?.borrow_mut().places;
        places.search?(places, self.variables?, address)
    }

    /// A fault of a typed read as an error, where there may be many more.
    #[cold]
    pub(crate) fn one_of_many(&self, fault: Fault) -> Error {
        let path = {
            let (places, (root, plan)) = (&mut self.memo().places, self.root.get());
            if !std::mem::replace(&mut places.has_input, true) {
                places.add_all(root, plan, false);
            }
            places.path(fault.at)
        };
        self.report(fault, path)
    }
}
