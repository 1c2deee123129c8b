//! Tells whether a value has been read by the same code before.

use std::hash::{BuildHasher, DefaultHasher, Hash, Hasher, RandomState};
use std::mem::discriminant;
use std::sync::LazyLock;

use super::Cx;
use crate::node::{Node, Num, View};

/// They are random, so no input can make two fingerprints collide.
static KEYS: LazyLock<RandomState> = LazyLock::new(RandomState::new);

/// What tells the input's nodes apart. Computed ones are made anew each time, so they always go by their content.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Identity {
    /// It holds within one call, and costs nothing.
    Address,
    Content,
}

impl<'a, 't> Cx<'a, 't> {
    /// The fingerprint of the function at the address `code`, and of `node`.
    pub(crate) fn fingerprint(&self, code: usize, node: Node<'a, 't>, by: Identity) -> u64 {
        let mut hasher = KEYS.build_hasher();
        (code, self.is_compact.get(), self.manner.is_strict()).hash(&mut hasher);
        self.hash(node, by, &mut hasher);
        hasher.finish()
    }

    fn hash(&self, node: Node<'a, 't>, by: Identity, hasher: &mut DefaultHasher) {
        let address = |address| (by == Identity::Address).then_some(address);
        (discriminant(&node), discriminant(&node.view()), address(node.address())).hash(hasher);
        (node.tag().map(|tag| tag.as_str()), node.bytes()).hash(hasher);
        match (node, node.view()) {
            (Node::Value(..) | Node::Item(_), _) if by == Identity::Address => {}
            (Node::Missing(cause) | Node::Hole(cause), _) => {
                self.fault(cause).map(|fault| (address(fault.at), fault.soft)).hash(hasher)
            }
            (_, View::Missing | View::Null | View::Flawed(_)) => {}
            (_, View::Bool(value)) => value.hash(hasher),
            (_, View::String(text)) => text.as_str().hash(hasher),
            (_, View::Number(numeral)) => {
                (numeral.written(), node.as_int(), node.as_num().map(|number| Num::to_f64(number).to_bits()))
                    .hash(hasher)
            }
            (_, View::Array(array)) => {
                array.len().hash(hasher);
                array.iter().for_each(|element| self.hash(element, by, hasher));
            }
            (_, View::Object(object)) => {
                object.capacity().hash(hasher);
                for (key, value) in object.iter_with_failed() {
                    key.as_str().hash(hasher);
                    self.hash(value, by, hasher);
                }
            }
        }
    }
}
