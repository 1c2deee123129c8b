//! `..` of RFC 9535: a node and all below it, each before its descendants.

use serde_json::Value;

use super::Halt;
use super::nodes::{Picked, member};
use crate::node::{Depth, MAX_DEPTH, Node, View};
use crate::plan::same;

/// A map with more members is not walked until the query has asked for what is in them.
const NARROW: usize = 64;

/// What has no children may be left out, since no selector picks anything of it. What is flawed is not, so that the
/// selector reports it.
pub struct Descendants<'a, 't> {
    /// The nodes to come, the first of them last.
    pending: Vec<Node<'a, 't>>,
    /// The node whose children have yet to join those. It is looked into only once the query has asked for more.
    last: Option<Node<'a, 't>>,
}

/// `..`
#[inline]
pub fn descendants<'a, 't>(node: Node<'a, 't>) -> Descendants<'a, 't> {
    Descendants { pending: vec![node], last: None }
}

impl<'a: 't, 't> Iterator for Descendants<'a, 't> {
    type Item = Node<'a, 't>;

    #[inline]
    fn next(&mut self) -> Option<Node<'a, 't>> {
        if let Some(last) = self.last {
            self.push_children(last);
        }
        self.last = self.pending.pop();
        self.last
    }
}

impl<'a: 't, 't> Descendants<'a, 't> {
    /// `..key`. One pass over a `Value`'s map finds both the key and the children, which doubles the speed.
    #[inline]
    pub fn next_member(&mut self, key: &str) -> Result<Option<Node<'a, 't>>, Halt> {
        if let Some(last) = self.last.take() {
            self.push_children(last);
        }
        while let Some(node) = self.pending.pop() {
            let mut found = None;
            match node {
                Node::Value(Value::Array(_), ..MAX_DEPTH) => self.push_children(node),
                Node::Value(Value::Object(map), depth @ ..MAX_DEPTH) if map.len() <= NARROW => {
                    for (known, value) in map.iter().rev() {
                        if same(known.as_bytes(), key.as_bytes()) {
                            found = Some(Node::Value(value, depth + 1));
                        }
                        self.push(value, depth + 1);
                    }
                }
                _ => {
                    found = member(node, key)?;
                    if found.is_some() { self.last = Some(node) } else { self.push_children(node) }
                }
            }
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    /// Adds the children of `parent` that may have their own. A `Value` has loops of its own, which make the walk about
    /// three times as fast.
    fn push_children(&mut self, parent: Node<'a, 't>) {
        match (parent, parent.view()) {
            (Node::Value(Value::Array(values), depth @ ..MAX_DEPTH), _) => {
                values.iter().rev().for_each(|value| self.push(value, depth + 1));
            }
            (Node::Value(Value::Object(map), depth @ ..MAX_DEPTH), _) => {
                map.values().rev().for_each(|value| self.push(value, depth + 1));
            }
            (_, view) => {
                let is_open =
                    |child: &Node<'a, 't>| matches!(child.view(), View::Array(_) | View::Object(_) | View::Flawed(_));
                let start = self.pending.len();
                self.pending.extend(Picked::children(view).filter(is_open));
                self.pending[start..].reverse();
            }
        }
    }

    #[inline]
    fn push(&mut self, value: &'a Value, depth: Depth) {
        match value {
            Value::Array(values) if !values.is_empty() => self.pending.push(Node::Value(value, depth)),
            Value::Object(map) if !map.is_empty() => self.pending.push(Node::Value(value, depth)),
            _ => {}
        }
    }
}
