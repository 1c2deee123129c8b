//! What the generated code of `json_path!` calls.

pub(crate) mod descendants;
pub(crate) mod filters;
pub(crate) mod nodes;
#[cfg(feature = "regex")]
pub(crate) mod patterns;
pub(crate) mod steps;

use super::Fault;
use crate::node::Node;

/// The generated code of a path: adds its matches in a document.
pub(crate) type Query = for<'a, 't> fn(Node<'a, 't>, &mut Matches<'a, 't>) -> Result<(), Halt>;

/// The matches so far.
pub struct Matches<'a, 't> {
    nodes: Vec<Node<'a, 't>>,
    wanted: usize,
}

impl<'a, 't> Matches<'a, 't> {
    /// Adds a match, and halts if that is enough.
    #[inline]
    pub fn push(&mut self, node: Node<'a, 't>) -> Result<(), Halt> {
        self.nodes.push(node);
        if self.nodes.len() < self.wanted { Ok(()) } else { Err(Halt(None)) }
    }
}

/// Ends a query early: for a fault, or else because it has enough matches.
pub struct Halt(Option<Box<Fault>>);

impl From<Fault> for Halt {
    #[cold]
    fn from(fault: Fault) -> Self {
        Halt(Some(Box::new(fault)))
    }
}

/// The first matches of `query`, up to `wanted` of them.
pub(crate) fn run<'a, 't>(query: Query, root: Node<'a, 't>, wanted: usize) -> Result<Vec<Node<'a, 't>>, Box<Fault>> {
    let mut matches = Matches { nodes: Vec::new(), wanted };
    match query(root, &mut matches) {
        Err(Halt(Some(fault))) => Err(fault),
        _ => Ok(matches.nodes),
    }
}
