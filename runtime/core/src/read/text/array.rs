//! Keeps what is needed of an array.

use super::{Reader, stack};
use crate::node::Item;
use crate::plan::{Plan, Resolved};
use crate::read::Expected;
use crate::read::tokens::Scanner;
use crate::read::walk::Nest;

impl<'a, 't> Reader<'_, 'a, 't> {
    /// Reads an array. One of just two numbers, as coordinates and time series have by the million, is spared the
    /// loop, whose setting up would cost as much again.
    #[inline(never)]
    pub(super) fn array(
        &mut self,
        input: &Scanner<'_, 't>,
        at: usize,
        plan: &Plan<'t>,
        nest: Nest,
        slot: &mut Item<'a, 't>,
    ) -> usize {
        let Some(nest) = nest.inside() else { return input.fault(at, Expected::LessNesting) };
        let first = input.window(at + 1);
        if first.byte() == b']' {
            *slot = Item::Array(&[]);
            return at + 2;
        }
        let plan = plan.resolve();
        if first.starts_number()
            && plan.limit() > 1
            && let comma = input.window(input.decimal(first))
            && comma.byte() == b','
            && let second = input.window(comma.at + 1 + usize::from(comma.bytes[1] == b' '))
            && second.starts_number()
            && let end = input.decimal(second)
            && input.window(end).byte() == b']'
        {
            let numbers = [&input.bytes()[first.at..comma.at], &input.bytes()[second.at..end]];
            *slot = Item::Array(self.arena.store([Item::Digits(numbers[0]), Item::Digits(numbers[1])]));
            return end + 1;
        }
        self.elements(input, at, plan, nest, slot)
    }

    #[inline(never)]
    fn elements(
        &mut self,
        input: &Scanner<'_, 't>,
        at: usize,
        plan: Resolved<'t>,
        nest: Nest,
        slot: &mut Item<'a, 't>,
    ) -> usize {
        /// This many elements wait on the stack, so that a short array is neither pushed nor allocated for.
        const FEW: usize = 4;
        let (element, limit) = (plan.element(), plan.limit());
        let (start, mut few, mut len) = (self.elements.len(), [Item::Null; FEW], 0);
        let end = input.elements(
            at,
            #[inline(always)]
            |token| {
                if len == limit {
                    return input.skip_rarely(token.at, nest);
                }
                if len % FEW == 0 && len > 0 {
                    stack(&mut self.elements, &few, self.arena);
                }
                len += 1;
                let slot = &mut few[(len - 1) % FEW];
                if token.starts_number() {
                    let end = input.decimal(token);
                    *slot = Item::Digits(&input.bytes()[token.at..end]);
                    return end;
                }
                self.value(input, token, nest, |_| Some((&element, slot)))
            },
        );
        let mut items = &few[..len.min(FEW)];
        if len > FEW {
            stack(&mut self.elements, &few, self.arena);
            items = &self.elements[start..start + len];
        }
        *slot = Item::Array(self.arena.copy(items));
        self.elements.truncate(start);
        end
    }
}
