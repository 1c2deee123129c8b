//! Writes a JSON Path as lookups and loops, and works out what it can reach.

use proc_macro2::TokenStream;

use super::ast::{Condition, Operator, Selector, Slice, Step, Test};
use crate::emit::code;
use crate::plan::{Place, Planner};

/// Each `[filter]` doubles the plan, since it takes objects and arrays. Beyond this many places, the rest is kept whole.
const MAX_PLACES: usize = 16;

/// Statements that push each match below `node` to `found`.
pub(super) fn query(steps: &[Step]) -> TokenStream {
    let body = walk(steps, &code!(return __rt::Ok(())), code!(__found.push(__node)?;));
    code!(#body __rt::Ok(()))
}

/// Statements that move `node` along `steps`, and run `arrive` wherever they lead. Outside of any loop, `give_up`
/// is what happens where they lead nowhere.
fn walk(steps: &[Step], give_up: &TokenStream, arrive: TokenStream) -> TokenStream {
    let first_loop = steps.iter().position(|step| matches!(step.selector, Selector::Slice(_) | Selector::Children(_)));
    steps.iter().enumerate().rfold(arrive, |rest, (index, step)| {
        let give_up = if first_loop.is_some_and(|first| first < index) { &code!(continue) } else { give_up };
        match (&step.selector, step.optional) {
            (Selector::Key(key), false) => code!(let __node = __rt::path::key(__node, #key)?; #rest),
            (Selector::Index(index), false) => code!(let __node = __rt::path::index(__node, #index)?; #rest),
            (Selector::Key(key), true) => {
                code!(let __rt::Some(__node) = __rt::path::optional_key(__node, #key)? else { #give_up }; #rest)
            }
            (Selector::Index(index), true) => {
                code!(let __rt::Some(__node) = __rt::path::optional_index(__node, #index)? else { #give_up }; #rest)
            }
            (Selector::Slice(Slice { start, end, step }), _) => {
                let [start, end] =
                    [start, end].map(|bound| bound.map_or(code!(__rt::None), |int| code!(__rt::Some(#int))));
                code!(for __node in __rt::path::slice(__node, #start, #end, #step)? { #rest })
            }
            (Selector::Children(tests), _) => {
                let tests = tests.iter().map(fails);
                code!(for __node in __rt::path::children(__node)? { #(if #tests { continue; })* #rest })
            }
            (Selector::Itself(tests), _) => {
                let tests = tests.iter().map(fails);
                code!(#(if #tests { #give_up; })* #rest)
            }
        }
    })
}

/// An expression for whether `node` fails a test. With a slice in its path, one element that passes is enough.
fn fails(test: &Test) -> TokenStream {
    let holds = match &test.condition {
        Condition::Exists | Condition::Absent => code!(true),
        Condition::Compare(operator, literal) => {
            let order = code!(__rt::path::order(__node, #literal)?);
            match operator {
                Operator::Equal => code!(__rt::path::equal(__node, #literal)?),
                Operator::NotEqual => code!(!__rt::path::equal(__node, #literal)?),
                Operator::Less => code!(#order.is_lt()),
                Operator::LessOrEqual => code!(#order.is_le()),
                Operator::GreaterOrEqual => code!(#order.is_ge()),
                Operator::Greater => code!(#order.is_gt()),
            }
        }
    };
    let search = walk(&test.path, &code!(break 'test false), code!(if #holds { break 'test true; }));
    let not = (!matches!(test.condition, Condition::Absent)).then(|| code!(!));
    code!(#not ('test: { #search false }))
}

/// A constant expression for what the reader must keep.
pub(super) fn plan(steps: &[Step]) -> TokenStream {
    let mut planner = Planner::indexing();
    reach(&mut planner, vec![Place::ROOT], steps).into_iter().for_each(|matched| planner.whole(matched));
    planner.finish()
}

/// Notes the places along `steps`, and returns those at their end.
fn reach(planner: &mut Planner, mut places: Vec<Place>, steps: &[Step]) -> Vec<Place> {
    let before = |index: i64| usize::try_from(index).unwrap_or(usize::MAX);
    for step in steps {
        let mut next = Vec::new();
        let is_too_many = places.len() >= MAX_PLACES;
        for place in places {
            match &step.selector {
                _ if is_too_many => planner.whole(place),
                Selector::Key(key) => next.push(planner.key(place, key)),
                Selector::Index(index) => next.push(planner.elements(place, before(*index).saturating_add(1))),
                Selector::Slice(Slice { start: None | Some(0..), end: Some(end), step: 1.. }) => {
                    next.push(planner.elements(place, before(*end)));
                }
                Selector::Slice(_) => next.push(planner.elements(place, usize::MAX)),
                Selector::Children(_) => {
                    next.extend_from_slice(&[planner.elements(place, usize::MAX), planner.any_key(place, &[])])
                }
                Selector::Itself(_) => next.push(place),
            }
        }
        if let Selector::Children(tests) | Selector::Itself(tests) = &step.selector {
            tests.iter().for_each(|test| drop(reach(planner, next.clone(), &test.path)));
        }
        places = next;
    }
    places
}
