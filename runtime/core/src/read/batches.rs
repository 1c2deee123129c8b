//! Reads the elements of a document's one large array a few at a time, so that their nodes can be freed as it goes.
//!
//! It gives up at anything unusual, faults included, and the document is then read whole, which says what is wrong.

use std::ops::ControlFlow;

use super::document::LAYOUT;
use super::scan::NO_TAIL;
use super::text::read_some;
use super::tokens::Scanner;
use super::walk::Nest;
use super::{Expected, Layout};
use crate::node::{Arena, Item, MAX_DEPTH};
use crate::plan::Plan;

/// The rest of the array.
pub(crate) struct Batches<'s, 'a> {
    input: &'s Scanner<'s, 'a>,
    text: &'a str,
    plan: Plan<'static>,
    nest: Nest,
    /// Where the next element starts, or else the end of the array.
    next: ControlFlow<usize, usize>,
}

/// Gives `take` the array that `keys` lead to, whose elements are kept by `plan`, until it has read them all or
/// fails. Returns whether it did read them, and the rest of `text` is JSON too.
pub(crate) fn read_in_batches<'a>(text: &'a str, keys: &[&str], plan: Plan<'static>, take: Take<'_, 'a>) -> bool {
    LAYOUT.with(|layout: &Layout| {
        let mut tail = NO_TAIL;
        let input = &Scanner::new(text, &mut tail, layout);
        layout.isolate(text.len());
        let mut batches = Batches { input, text, plan, nest: Nest::new(MAX_DEPTH), next: ControlFlow::Break(0) };
        let end = batches.follow(input.space_end(0), keys, Nest::new(MAX_DEPTH), take);
        layout.pass(end);
        input.stop.get().is_none() && input.space_end(end) == text.len()
    })
}

/// Reads one batch, and returns whether all is well.
type Take<'f, 'a> = &'f mut dyn FnMut(&mut Batches<'_, 'a>) -> bool;

impl<'a> Batches<'_, 'a> {
    /// The next elements; `None` if they are not JSON.
    pub(crate) fn read<'t>(&mut self, arena: &Arena<'a, 't>) -> Option<&'t [Item<'a, 't>]> {
        let items;
        (items, self.next) =
            read_some(arena, self.text, self.input, self.next.continue_value()?, &self.plan, self.nest);
        self.input.stop.get().is_none().then_some(items)
    }

    /// Reads the value at `at`, and returns the position after it.
    fn follow(&mut self, at: usize, keys: &[&str], nest: Nest, take: Take<'_, 'a>) -> usize {
        let input = self.input;
        let give_up = || input.fault(at, Expected::Value);
        match (input.window(at).byte(), keys, nest.inside()) {
            (b'[', [], Some(nest)) => {
                (self.nest, self.next) = (nest, ControlFlow::Continue(input.space_end(at + 1)));
                while take(self) {
                    if let ControlFlow::Break(end) = self.next {
                        return end;
                    }
                }
                give_up()
            }
            (b'{', [wanted, rest @ ..], Some(nest)) => {
                let mut is_found = false;
                let end = input.members(at, |key, _, value| {
                    let is_wanted = input.bytes().get(key.start..key.end) == Some(wanted.as_bytes());
                    match is_wanted {
                        _ if key.has_escapes => give_up(),
                        true if std::mem::replace(&mut is_found, true) => give_up(),
                        true => self.follow(value.at, rest, nest, take),
                        false => input.skip_rarely(value.at, nest),
                    }
                });
                if is_found { end } else { give_up() }
            }
            _ => give_up(),
        }
    }
}
