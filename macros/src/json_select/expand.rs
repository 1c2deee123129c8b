//! Writes a selector as tests on bits. The runtime's walk says what the bits mean.

use proc_macro2::{Ident, Literal, Span, TokenStream};

use super::ast::{Combinator, Compound, Group, Operator, Selector, Series, Term, Test};
use crate::diagnostic::Diagnostic;
use crate::emit::code;

/// Which children the `-child` pseudo-classes count.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Positions {
    Elements,
    ElementsAndMembers,
}

/// The items of an implementation of `Pattern`. It fails only if the selector needs more bits than there are.
pub(super) fn pattern(group: &Group, positions: Positions) -> Result<TokenStream, Diagnostic> {
    let mut writer =
        Writer { positions, down: Pass::after(1), up: Pass::after(0), has: Pass::after(0), near: 0, far: 0 };
    group.iter().try_for_each(|selector| writer.selector(selector))?;

    let is_rooted = |selector: &Selector| selector.first.tests.iter().any(|test| matches!(test, Test::Root));
    let (near, far) = (writer.near, writer.far);
    let descends = group.iter().all(is_rooted).then(|| {
        code!(#[inline] fn descends(__around: &__rt::Around) -> ::core::primitive::bool {
            __around.near & #near | __around.far & #far != 0
        })
    });
    let inputs = code!(__node: &__rt::Candidate<'_, '_, '_>, __around: &__rt::Around);
    let Writer { down, up, has, .. } = &writer;
    let (rounds, has_rounds) = (down.sibling_rounds, up.sibling_rounds);
    let (down_body, up_body, has_body) = (down.body(), up.body(), has.body());
    let upwards = (has.used > 0).then(|| {
        let all = u64::MAX >> (u64::BITS - has.used);
        code! {
            const HAS_TESTS: __rt::Bits = #all;
            const HAS_SIBLING_ROUNDS: ::core::primitive::usize = #has_rounds;
            #[inline] fn up(#inputs, __has: __rt::Bits) -> __rt::Bits { #up_body }
            #[inline] fn has(#inputs) -> __rt::Bits { #has_body }
        }
    });
    Ok(code! {
        const SIBLING_ROUNDS: ::core::primitive::usize = #rounds;
        #[inline] fn down(#inputs, mut __has: impl ::core::ops::FnMut() -> __rt::Bits) -> __rt::Bits { #down_body }
        #descends
        #upwards
    })
}

/// One of the functions of a pattern, which sets bits one after another.
struct Pass {
    statements: TokenStream,
    used: u32,
    sibling_rounds: usize,
}

impl Pass {
    fn after(reserved: u32) -> Self {
        Pass { statements: TokenStream::new(), used: reserved, sibling_rounds: 0 }
    }

    fn next_bit(&mut self, compound: &Compound) -> Result<u64, Diagnostic> {
        self.used += 1;
        1u64.checked_shl(self.used - 1).ok_or_else(|| {
            Diagnostic::new(compound.range, "this selector has too many parts")
                .help("it may have 63 combinators, and 64 parts inside `:has`; split it into several")
        })
    }

    /// Sets `bit` where `link`, if there is one, and all the `tests` hold.
    fn set(&mut self, bit: u64, link: Option<TokenStream>, mut tests: Vec<TokenStream>) {
        if let Some(link) = link {
            tests.insert(0, link);
        }
        let condition = all(tests);
        self.statements.extend(code!(if #condition { __bits |= #bit; }));
    }

    fn body(&self) -> TokenStream {
        let statements = &self.statements;
        code!(let mut __bits = 0; #statements __bits)
    }
}

struct Writer {
    positions: Positions,
    down: Pass,
    up: Pass,
    has: Pass,
    /// The bits on the way down that a child needs of its parent.
    near: u64,
    /// The bits on the way down that a node needs of an ancestor.
    far: u64,
}

impl Writer {
    /// On the way down, a compound's bit says that the selector matches up to there.
    fn selector(&mut self, selector: &Selector) -> Result<(), Diagnostic> {
        self.down.sibling_rounds = self.down.sibling_rounds.max(selector.sibling_run());
        let mut link = None;
        for (index, compound) in selector.compounds().enumerate() {
            let next = selector.rest.get(index).map(|(combinator, _)| *combinator);
            let bit = if next.is_some() { self.down.next_bit(compound)? } else { 1 };
            let has = self.has_bits(compound)?;
            self.down.set(bit, link, self.tests(compound, has, &code!(__has())));
            link = next.map(|combinator| related(combinator, bit));
            self.near |= if next == Some(Combinator::Child) { bit } else { 0 };
            self.far |= if next == Some(Combinator::Descendant) { bit } else { 0 };
        }
        Ok(())
    }

    /// Writes the `:has` tests of a compound, and returns their bits.
    fn has_bits(&mut self, compound: &Compound) -> Result<u64, Diagnostic> {
        let mut bits = 0;
        for test in &compound.tests {
            let Test::Has(group) = test else { continue };
            let bit = self.has.next_bit(compound)?;
            group.iter().try_for_each(|selector| self.inside_has(selector, bit))?;
            bits |= bit;
        }
        Ok(bits)
    }

    /// On the way up, a compound's bit says that the selector matches from there on.
    fn inside_has(&mut self, selector: &Selector, has_bit: u64) -> Result<(), Diagnostic> {
        self.up.sibling_rounds = self.up.sibling_rounds.max(selector.sibling_run());
        let mut link = None;
        for (combinator, compound) in selector.rest.iter().rev() {
            let (bit, has) = (self.up.next_bit(compound)?, self.has_bits(compound)?);
            self.up.set(bit, link, self.tests(compound, has, &code!(__has)));
            link = Some(related(*combinator, bit));
        }
        let first = &selector.first;
        let (bit, has) = (self.up.next_bit(first)?, self.has_bits(first)?);
        self.up.set(bit, link.clone(), self.tests(first, has, &code!(__has)));
        self.has.set(has_bit, Some(related(Combinator::Descendant, bit)), Vec::new());
        // The selector may also start at the tested node, as long as it ends below it.
        if link.is_some() {
            self.has.set(has_bit, link, self.tests(first, has, &code!(__bits)));
        }
        Ok(())
    }

    /// The conditions of a compound. Its `:has` tests are the bits `has` of `known`, and are asked last.
    fn tests(&self, compound: &Compound, has: u64, known: &TokenStream) -> Vec<TokenStream> {
        let counted = (self.positions == Positions::Elements).then(|| code!(!__node.is_member() &&));
        let test = |test: &Test| {
            Some(match test {
                Test::Type(name) => {
                    let name = Ident::new(name, Span::call_site());
                    code!(__node.is(__rt::Type::#name))
                }
                Test::Key(key) => code!(__node.has_key(#key)),
                Test::Root => code!(__node.is_root()),
                Test::Empty => code!(__node.is_empty()),
                Test::Nth(Series { step, offset }) => code!(#counted __node.is_nth(#step, #offset)),
                Test::NthLast(Series { step, offset }) => code!(#counted __node.is_nth_last(#step, #offset)),
                Test::OnlyChild => code!(#counted __node.is_nth(0, 1) && __node.is_nth_last(0, 1)),
                Test::Expr(term) => {
                    let term = operand(term);
                    code!(#term.is_true())
                }
                Test::Has(_) => return None,
            })
        };
        let has = (has != 0).then(|| Literal::u64_suffixed(has)).map(|has| code!(#known & #has == #has));
        compound.tests.iter().filter_map(test).chain(has).collect()
    }
}

/// All of the conditions, as a balanced tree, so that the compiler does not recurse far on many.
fn all(mut conditions: Vec<TokenStream>) -> TokenStream {
    while conditions.len() > 16 {
        conditions = conditions.chunks(16).map(|some| code!((#(#some)&&*))).collect();
    }
    if conditions.is_empty() { code!(true) } else { code!(#(#conditions)&&*) }
}

/// Whether the node that `combinator` leads to has `bit`.
fn related(combinator: Combinator, bit: u64) -> TokenStream {
    match combinator {
        Combinator::Descendant => code!(__around.far & #bit != 0),
        Combinator::Child => code!(__around.near & #bit != 0),
        Combinator::Sibling => code!(__around.has_sibling(#bit, __bits)),
    }
}

fn operand(term: &Term) -> TokenStream {
    let (left, operator, right) = match term {
        Term::Value => return code!(__node.value()),
        Term::Literal(scalar) => return code!(__rt::Operand::of(#scalar)),
        Term::Binary(left, operator, right) => (operand(left), operator, operand(right)),
    };
    let arithmetic = |name: TokenStream| code!(#left.apply(__rt::Arithmetic::#name, #right));
    let ordered = |holds: TokenStream| code!(#left.is_ordered(#right, __rt::Ordering::#holds));
    let test = match operator {
        Operator::Multiply => return arithmetic(code!(Multiply)),
        Operator::Divide => return arithmetic(code!(Divide)),
        Operator::Remainder => return arithmetic(code!(Remainder)),
        Operator::Add => return arithmetic(code!(Add)),
        Operator::Subtract => return arithmetic(code!(Subtract)),
        Operator::Less => ordered(code!(is_lt)),
        Operator::LessOrEqual => ordered(code!(is_le)),
        Operator::Greater => ordered(code!(is_gt)),
        Operator::GreaterOrEqual => ordered(code!(is_ge)),
        Operator::StartsWith => code!(#left.starts_with(#right)),
        Operator::EndsWith => code!(#left.ends_with(#right)),
        Operator::Contains => code!(#left.contains(#right)),
        Operator::Equal => code!(#left.equals(#right)),
        Operator::NotEqual => code!(!#left.equals(#right)),
        Operator::And => code!(#left.is_true() && #right.is_true()),
        Operator::Or => code!(#left.is_true() || #right.is_true()),
    };
    code!(__rt::Operand::Bool(#test))
}
