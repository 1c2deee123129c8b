//! Arithmetic: exact on integers across `i64` and `u64`, and an error where there is no such result.

use crate::build::{Cx, Fault};
use crate::node::{Item, Node, Num, Numeral, View};

/// An arithmetic operator. `json_select!` shares these.
#[derive(Clone, Copy, PartialEq)]
pub enum Arithmetic {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// `/`
    Divide,
    /// `%`
    Remainder,
}

impl Arithmetic {
    /// Two integers give an integer, except by division; `None` if it is out of range.
    #[inline]
    pub(crate) fn exact(self, left: Num, right: Num) -> Option<Num> {
        let (Num::Int(left), Num::Int(right)) = (left, right) else { return Some(self.float(left, right)) };
        match self {
            Arithmetic::Divide => Some(self.float(Num::Int(left), Num::Int(right))),
            _ => Num::int(self.integer(left, right)?),
        }
    }

    #[inline]
    fn integer(self, left: i128, right: i128) -> Option<i128> {
        match self {
            Arithmetic::Add => left.checked_add(right),
            Arithmetic::Subtract => left.checked_sub(right),
            Arithmetic::Multiply => left.checked_mul(right),
            Arithmetic::Divide => None,
            Arithmetic::Remainder => left.checked_rem(right),
        }
    }

    /// Works on 128 bits, if all the numbers are integers and one is beyond 64, which a float would round.
    #[inline(never)]
    fn fold_long<'a, 't>(
        self,
        cx: &Cx<'a, 't>,
        receiver: Node<'a, 't>,
        operands: &[Node<'a, 't>],
        method: &str,
    ) -> Option<Node<'a, 't>> {
        let integer = |node: &Node<'a, 't>| match node.view() {
            View::Number(numeral) if node.as_int().is_some() || numeral.long().is_some() => Some(numeral),
            _ => None,
        };
        let all: Vec<Numeral<'t>> = [receiver].iter().chain(operands).map(integer).collect::<Option<_>>()?;
        let ints = all.iter().map(|numeral| numeral.to_int());
        Some(match ints.reduce(|left, right| self.integer(left?, right?))? {
            Some(int) => cx.arena.made(receiver, Item::Digits(cx.arena.str(&int.to_string()).as_bytes())),
            None => cx.fail(Fault::invalid(receiver, format!("`->{method}` has no exact result within `i128`"))),
        })
    }

    #[inline]
    pub(crate) fn float(self, left: Num, right: Num) -> Num {
        let (left, right) = (left.to_f64(), right.to_f64());
        Num::Float(match self {
            Arithmetic::Add => left + right,
            Arithmetic::Subtract => left - right,
            Arithmetic::Multiply => left * right,
            Arithmetic::Divide => left / right,
            Arithmetic::Remainder => left % right,
        })
    }

    #[inline]
    fn fold<'a, 't>(
        self,
        cx: &Cx<'a, 't>,
        receiver: Node<'a, 't>,
        operands: &[Node<'a, 't>],
        method: &str,
    ) -> Node<'a, 't> {
        let is_long = |node: &Node<'a, 't>| matches!(node.view(), View::Number(numeral) if numeral.long().is_some());
        if self != Arithmetic::Divide
            && (is_long(&receiver) || operands.iter().any(is_long))
            && let Some(result) = self.fold_long(cx, receiver, operands, method)
        {
            return result;
        }
        let Some(mut result) = receiver.as_num() else { return cx.bad_receiver(receiver, method, "a number") };
        let fail = |problem: &str| cx.fail(Fault::invalid(receiver, format!("`->{method}` {problem}")));
        for &operand in operands {
            let Some(right) = operand.as_num() else {
                return cx.required_argument(receiver, operand, method, "a number");
            };
            if matches!(self, Arithmetic::Divide | Arithmetic::Remainder) && right.to_f64() == 0.0 {
                return fail("divides by zero");
            }
            result = match self.exact(result, right) {
                Some(Num::Float(float)) if !float.is_finite() => {
                    return fail("gives a number beyond the range of `f64`");
                }
                Some(result) => result,
                None => return fail("gives an integer beyond the range of `i64` and `u64`"),
            };
        }
        cx.arena.made(receiver, result.item())
    }
}

/// `->add(operands…)`
pub fn add<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, operands: &[Node<'a, 't>]) -> Node<'a, 't> {
    Arithmetic::Add.fold(cx, receiver, operands, "add")
}

/// `->sub(operands…)`
pub fn sub<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, operands: &[Node<'a, 't>]) -> Node<'a, 't> {
    Arithmetic::Subtract.fold(cx, receiver, operands, "sub")
}

/// `->mul(operands…)`
pub fn mul<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, operands: &[Node<'a, 't>]) -> Node<'a, 't> {
    Arithmetic::Multiply.fold(cx, receiver, operands, "mul")
}

/// `->div(operands…)`
pub fn div<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, operands: &[Node<'a, 't>]) -> Node<'a, 't> {
    Arithmetic::Divide.fold(cx, receiver, operands, "div")
}

/// `->mod(operands…)`
pub fn modulo<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, operands: &[Node<'a, 't>]) -> Node<'a, 't> {
    Arithmetic::Remainder.fold(cx, receiver, operands, "mod")
}
