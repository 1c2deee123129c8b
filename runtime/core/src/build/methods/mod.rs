//! One function for each `->method`, so that the linker drops those that a program does not use.
//!
//! Each takes the context, the value before the arrow, and the arguments. A missing receiver passes through.

mod encoding;
mod json;
mod list;
mod logic;
mod math;
mod object;
mod report;
mod text;

pub use encoding::*;
pub use json::*;
pub use list::*;
pub use logic::*;
pub use math::*;
pub use object::*;
pub use report::*;
pub use text::*;

use crate::build::{Cx, Fault};
use crate::node::{Cause, Item, Node};

impl<'a, 't> Cx<'a, 't> {
    /// Logs that `method` cannot work on `receiver`.
    #[cold]
    fn bad_receiver(&self, receiver: Node<'a, 't>, method: &str, expected: &str) -> Node<'a, 't> {
        self.mismatch(receiver, format_args!("{expected} for `->{method}`"))
    }

    /// Logs that `method` cannot take `argument`. A missing one passes through, with its own cause.
    #[cold]
    fn bad_argument(
        &self,
        receiver: Node<'a, 't>,
        argument: Node<'a, 't>,
        method: &str,
        expected: &str,
    ) -> Node<'a, 't> {
        if argument.is_missing() { argument } else { self.required_argument(receiver, argument, method, expected) }
    }

    /// Like `bad_argument`, where even a `?` does not excuse a missing one.
    #[cold]
    fn required_argument(
        &self,
        receiver: Node<'a, 't>,
        argument: Node<'a, 't>,
        method: &str,
        expected: &str,
    ) -> Node<'a, 't> {
        if let Node::Missing(Cause::Logged(_)) = argument {
            return argument;
        }
        let mut fault = Fault::mismatch(argument, format_args!("{expected} as the argument of `->{method}`"));
        fault.or_at(receiver);
        self.fail(fault)
    }

    /// A string that was computed from `origin`.
    fn string(&self, origin: Node<'a, 't>, text: &str) -> Node<'a, 't> {
        self.arena.made(origin, Item::Temporary(self.arena.str(text)))
    }

    /// An array that was computed from `origin`, of a length that is not known ahead.
    fn list(&self, origin: Node<'a, 't>, nodes: impl Iterator<Item = Node<'a, 't>>) -> Node<'a, 't> {
        self.collect(origin, nodes.collect::<Vec<_>>().into_iter())
    }
}
