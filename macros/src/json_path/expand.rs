//! Writes a JSON Path as lookups and loops.

use proc_macro2::{Span, TokenStream};
use syn::{Ident, Lifetime};

use super::ast::{Forgives, Operand, Operator, Pattern, Query, Selector, Slice, Step, Test};
use crate::emit::code;

/// Statements that push each match below `node` to `found`.
pub(super) fn query(steps: &[Step]) -> TokenStream {
    let mut writer = Writer::default();
    let body = writer.walk(steps, &code!(return __rt::Ok(())), code!(__found.push(__node)?;));
    let (root, locals) = (if writer.has_root { code!(let __root = __node;) } else { code!() }, writer.locals);
    code!(#root #(#locals)* #body __rt::Ok(()))
}

#[derive(Default)]
struct Writer {
    /// The declarations of what is kept while the query runs.
    locals: Vec<TokenStream>,
    /// Whether a filter looks at `$`.
    has_root: bool,
    /// How many labels have been made.
    labels: usize,
}

impl Writer {
    /// Statements that move `node` along `steps`, and run `arrive` wherever they lead. Outside of any loop, `give_up`
    /// is what happens where they lead nowhere.
    fn walk(&mut self, steps: &[Step], give_up: &TokenStream, arrive: TokenStream) -> TokenStream {
        let Some((Step { selector, forgives }, rest)) = steps.split_first() else { return arrive };
        if let (Selector::Descendants, [Step { selector: Selector::Key(key), .. }, rest @ ..]) = (selector, rest) {
            let rest = self.walk(rest, &code!(continue), arrive);
            return code! {
                let mut __below = __rt::path::descendants(__node);
                while let __rt::Some(__node) = __below.next_member(#key)? { #rest }
            };
        }
        let is_loop = !matches!(selector, Selector::Key(_) | Selector::Index(_) | Selector::Itself(_));
        let rest = self.walk(rest, &if is_loop { code!(continue) } else { give_up.clone() }, arrive);
        let picked = pick(selector, *forgives);
        match selector {
            Selector::Key(_) | Selector::Index(_) if *forgives == Forgives::Nothing => {
                code!(let __node = #picked; #rest)
            }
            Selector::Key(_) | Selector::Index(_) => code!(let __rt::Some(__node) = #picked else { #give_up }; #rest),
            Selector::Itself(filter) => {
                let passes = self.test(filter);
                code!(if !#passes { #give_up; } #rest)
            }
            Selector::Children(Some(filter)) => {
                let passes = self.test(filter);
                code!(for __node in #picked { if !#passes { continue; } #rest })
            }
            Selector::Union(parts) => {
                let mut filters = Vec::new();
                for (position, part) in parts.iter().enumerate() {
                    if let Selector::Children(Some(filter)) = part {
                        let passes = self.test(filter);
                        filters.push(code!(if __position == #position && !#passes { continue; }));
                    }
                }
                code!(for (__position, __node) in #picked { #(#filters)* #rest })
            }
            _ => code!(for __node in #picked { #rest }),
        }
    }

    /// Like `walk`, for a query in a filter.
    fn follow(&mut self, query: &Query, give_up: &TokenStream, arrive: TokenStream) -> TokenStream {
        let body = self.walk(&query.steps, give_up, arrive);
        self.has_root |= query.is_absolute;
        if query.is_absolute { code!(let __node = __root; #body) } else { body }
    }

    /// Declares a local that lasts while the query runs.
    fn local(&mut self, value: TokenStream) -> Ident {
        let name = Ident::new(&format!("__kept_{}", self.locals.len()), Span::mixed_site());
        self.locals.push(code!(let mut #name = #value;));
        name
    }

    /// A label that no other block has, since the compiler warns of one that hides another.
    fn label(&mut self) -> Lifetime {
        self.labels += 1;
        Lifetime::new(&format!("'query_{}", self.labels), Span::mixed_site())
    }

    /// `value`, computed only once if it has `queries` and they all start at `$`.
    fn once(&mut self, queries: &[&Query], value: TokenStream) -> TokenStream {
        if queries.is_empty() || !queries.iter().all(|query| query.is_absolute) {
            return value;
        }
        let kept = self.local(code!(__rt::None));
        code!((match #kept { __rt::Some(__value) => __value, __rt::None => *#kept.insert(#value) }))
    }

    /// An expression for whether `node` passes, which needs no parentheses around it.
    fn test(&mut self, test: &Test) -> TokenStream {
        let passes = match test {
            Test::Not(test) => {
                let passes = self.test(test);
                return code!(!#passes);
            }
            Test::All(tests) | Test::Any(tests) => {
                let mut each = Vec::new();
                tests.iter().for_each(|test| each.push(self.test(test)));
                return if let Test::All(_) = test { code!((#(#each)&&*)) } else { code!((#(#each)||*)) };
            }
            Test::Exists(query) => self.finds(query, code!(true)),
            Test::Finds(query, operator, literal) => {
                let order = code!(__rt::path::order(__node, #literal)?);
                let holds = match operator {
                    Operator::Equal => code!(__rt::path::equal(__node, #literal)?),
                    Operator::NotEqual => code!(!__rt::path::equal(__node, #literal)?),
                    Operator::Less => code!(#order.is_lt()),
                    Operator::LessOrEqual => code!(#order.is_le()),
                    Operator::GreaterOrEqual => code!(#order.is_ge()),
                    Operator::Greater => code!(#order.is_gt()),
                };
                self.finds(query, holds)
            }
            Test::Compare(left, operator, right) => {
                let (left, right) = (self.operand(left), self.operand(right));
                match operator {
                    Operator::Equal => code!(__rt::path::same(#left, #right)?),
                    Operator::NotEqual => code!(!__rt::path::same(#left, #right)?),
                    Operator::Less => code!(__rt::path::before(#left, #right, false)?),
                    Operator::LessOrEqual => code!(__rt::path::before(#left, #right, true)?),
                    Operator::GreaterOrEqual => code!(__rt::path::after(#left, #right, true)?),
                    Operator::Greater => code!(__rt::path::after(#left, #right, false)?),
                }
            }
            Test::Matches(_, Pattern::Invalid(_)) => return code!(false),
            Test::Matches(subject, Pattern::Translated(pattern)) => {
                let subject = self.operand(subject);
                code!(({
                    static __PATTERN: __rt::path::LiteralPattern = __rt::path::LiteralPattern::new(#pattern);
                    &__PATTERN
                }).test(#subject)?)
            }
            Test::Matches(subject, Pattern::Input { operand, is_whole }) => {
                let (subject, pattern) = (self.operand(subject), self.operand(operand));
                let extent = if *is_whole { code!(Whole) } else { code!(Part) };
                let last = self.local(code!(<__rt::path::InputPattern<'_> as __rt::Default>::default()));
                code!(#last.test(#subject, #pattern, __rt::path::Extent::#extent)?)
            }
        };
        self.once(&test.queries(), passes)
    }

    /// An expression for whether `query` has a node of which `holds` is true.
    fn finds(&mut self, query: &Query, holds: TokenStream) -> TokenStream {
        let label = self.label();
        let search = self.follow(query, &code!(break #label false), code!(if #holds { break #label true; }));
        code!((#label: { #search false }))
    }

    /// An expression for an item.
    fn operand(&mut self, operand: &Operand) -> TokenStream {
        let label = self.label();
        let nothing = code!(break #label __rt::Item::Absent);
        let value = match operand {
            Operand::Literal(literal) => code!(__rt::Item::Link(#literal)),
            Operand::Singular(query, _) => {
                let body = self.follow(query, &nothing, code!(__rt::Item::Link(__node)));
                code!(#label: { #body })
            }
            Operand::Value(query) => {
                let body = self.follow(query, &nothing, code!(if __only.replace(__node).is_some() { #nothing; }));
                code!(#label: { let mut __only = __rt::None; #body __only.map_or(__rt::Item::Absent, __rt::Item::Link) })
            }
            Operand::Count(query) => {
                let body = self.follow(query, &code!(break #label 0), code!(__count += 1;));
                code!(__rt::Item::Unsigned(#label: { let mut __count = 0; #body __count }))
            }
            Operand::Length(measured) => {
                let measured = self.operand(measured);
                code!(__rt::path::length(#measured)?)
            }
        };
        self.once(operand.query().as_slice(), value)
    }
}

/// An expression for what a selector picks of `node`, before any filter: a node, an `Option` of one, or an iterator.
fn pick(selector: &Selector, forgives: Forgives) -> TokenStream {
    match (selector, forgives) {
        (Selector::Key(key), Forgives::Nothing) => code!(__rt::path::key(__node, #key)?),
        (Selector::Key(key), Forgives::Absence) => code!(__rt::path::optional_key(__node, #key)?),
        (Selector::Key(key), Forgives::Anything) => code!(__rt::path::member(__node, #key)?),
        (Selector::Index(index), Forgives::Nothing) => code!(__rt::path::index(__node, #index)?),
        (Selector::Index(index), Forgives::Absence) => code!(__rt::path::optional_index(__node, #index)?),
        (Selector::Index(index), Forgives::Anything) => code!(__rt::path::element(__node, #index)?),
        (Selector::Slice(Slice { start, end, step }), _) => {
            let [start, end] = [start, end].map(|bound| bound.map_or(code!(__rt::None), |int| code!(__rt::Some(#int))));
            let function = if forgives == Forgives::Anything { code!(elements) } else { code!(slice) };
            code!(__rt::path::#function(__node, #start, #end, #step)?)
        }
        (Selector::Children(_), Forgives::Anything) => code!(__rt::path::wildcard(__node)?),
        (Selector::Children(_), _) => code!(__rt::path::children(__node)?),
        (Selector::Itself(_), _) => code!(__node),
        (Selector::Descendants, _) => code!(__rt::path::descendants(__node)),
        (Selector::Union(parts), _) => {
            let mut each = Vec::new();
            for part in parts {
                let picked = pick(part, forgives);
                let is_one = matches!(part, Selector::Key(_) | Selector::Index(_));
                each.push(if is_one { code!(__rt::path::Picked::one(#picked)) } else { picked });
            }
            code!(__rt::path::union(&mut [#(#each),*]))
        }
    }
}
