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
        const FEW: usize = 16;
        let (element, limit) = (plan.element(), plan.limit());
        let (start, mut few, mut waiting, mut len) = (self.elements.len(), [Item::Null; FEW], 0, 0);
        let end = input.elements(
            at,
            #[inline(always)]
            |token| {
                if len == limit {
                    return input.skip_rarely(token.at, nest);
                }
                if waiting == FEW {
                    stack(&mut self.elements, &few, self.arena);
                    waiting = 0;
                    if limit == usize::MAX
                        && token.starts_number()
                        && let Some(end) = self.numbers(input, token.at)
                    {
                        return end;
                    }
                }
                let slot = &mut few[waiting % FEW];
                (waiting, len) = (waiting + 1, len + 1);
                if token.starts_number() {
                    let end = input.decimal(token);
                    *slot = Item::Digits(&input.bytes()[token.at..end]);
                    return end;
                }
                self.value(input, token, nest, |_| Some((&element, slot)))
            },
        );
        let mut items = &few[..waiting.min(FEW)];
        if len > FEW {
            let stop = self.elements.len() + waiting;
            stack(&mut self.elements, &few, self.arena);
            items = &self.elements[start..stop];
        }
        *slot = Item::Array(self.arena.copy(items));
        self.elements.truncate(start);
        end
    }

    /// Stacks the usual numbers from `at` on, and returns the end of the last, if there is any.
    #[inline(never)]
    fn numbers(&mut self, input: &Scanner<'_, 't>, at: usize) -> Option<usize> {
        input.numbers(at, |at, mut commas| {
            let mut start = at;
            while commas != 0 {
                let end = at + commas.trailing_zeros() as usize;
                stack(&mut self.elements, &[Item::Digits(&input.bytes()[start..end])], self.arena);
                (start, commas) = (input.after_comma(end), commas & (commas - 1));
            }
        })
    }
}
