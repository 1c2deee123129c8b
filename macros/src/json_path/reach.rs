//! Works out what a JSON Path can reach, so that the reader keeps nothing else.

use proc_macro2::TokenStream;

use super::ast::{Operand, Operator, Pattern, Query, Selector, Slice, Step, Test};
use crate::plan::{Place, Planner, in_key_order};

/// Each filter doubles the plan, since it takes objects and arrays. Beyond this many places, the rest is kept whole.
const MAX_PLACES: usize = 16;

/// A constant expression for what the reader must keep.
pub(super) fn plan(steps: &[Step]) -> TokenStream {
    let mut planner = Planner::indexing();
    reach(&mut planner, &[Place::ROOT], steps).into_iter().for_each(|matched| planner.whole(matched));
    planner.finish()
}

/// Notes the places along `steps`, and returns those at their end.
fn reach(planner: &mut Planner, from: &[Place], steps: &[Step]) -> Vec<Place> {
    let mut places = from.to_vec();
    for step in steps {
        if places.len() >= MAX_PLACES {
            std::mem::take(&mut places).into_iter().for_each(|place| planner.whole(place));
        }
        let mut next = Vec::new();
        for selector in step.selector.parts() {
            let picked = pick(planner, &places, selector);
            if let Selector::Children(Some(filter)) | Selector::Itself(filter) = selector {
                filter.leaves().into_iter().for_each(|leaf| test(planner, &picked, leaf));
            }
            for place in picked {
                if !next.contains(&place) {
                    next.push(place);
                }
            }
        }
        places = next;
    }
    places
}

/// The places that a selector leads to, but for those in what is kept whole.
fn pick(planner: &mut Planner, places: &[Place], selector: &Selector) -> Vec<Place> {
    let before = |index: i64| usize::try_from(index).unwrap_or(usize::MAX);
    let mut picked = Vec::new();
    for &place in places {
        match selector {
            Selector::Key(key) => picked.push(planner.key(place, key)),
            Selector::Index(index) => picked.push(planner.elements(place, before(*index).saturating_add(1))),
            Selector::Slice(Slice { start: None | Some(0..), end: Some(end), step: 1.. }) => {
                picked.push(planner.elements(place, before(*end)));
            }
            Selector::Slice(_) => picked.push(planner.elements(place, usize::MAX)),
            Selector::Children(_) => {
                picked.extend_from_slice(&[planner.elements(place, usize::MAX), planner.any_key(place, &[])]);
            }
            Selector::Itself(_) => picked.push(place),
            Selector::Descendants | Selector::Union(_) => planner.whole(place),
        }
    }
    picked
}

/// Notes what one test looks at, where `@` is any of `current`.
fn test(planner: &mut Planner, current: &[Place], leaf: &Test) {
    match leaf {
        Test::Compare(left, operator, right) => {
            let is_node = |operand: &Operand| matches!(operand, Operand::Singular(..) | Operand::Value(_));
            let is_deep = is_node(left) && is_node(right) && !matches!(operator, Operator::Less | Operator::Greater);
            for side in [left, right] {
                let places = operand(planner, current, side);
                if is_deep {
                    places.into_iter().for_each(|place| planner.whole(place));
                }
            }
        }
        Test::Matches(subject, pattern) => {
            operand(planner, current, subject);
            if let Pattern::Input { operand: pattern, .. } = pattern {
                operand(planner, current, pattern);
            }
        }
        _ => leaf.queries().into_iter().for_each(|own| drop(query(planner, current, own))),
    }
}

/// The places where an operand's value may be.
fn operand(planner: &mut Planner, current: &[Place], value: &Operand) -> Vec<Place> {
    if let Operand::Length(measured) = value {
        let places = operand(planner, current, measured);
        pick(planner, &places, &Selector::Children(None));
        return Vec::new();
    }
    value.query().map(|own| query(planner, current, own)).unwrap_or_default()
}

fn query(planner: &mut Planner, current: &[Place], query: &Query) -> Vec<Place> {
    reach(planner, if query.is_absolute { &[Place::ROOT] } else { current }, &query.steps)
}

/// The plan of `..` is to keep everything. But `$..book[?@.price < 10].title` needs only the members `price` and
/// `title`, and the way to them. These are such keys, if the path has a `..` and there are any.
pub(super) fn sought(steps: &[Step]) -> Vec<String> {
    let mut search = Search::default();
    let is_narrowed = search.narrows(steps) && search.descends && !search.needs_more;
    if is_narrowed { in_key_order(search.keys) } else { Vec::new() }
}

#[derive(Default)]
struct Search<'p> {
    keys: Vec<&'p str>,
    descends: bool,
    /// Whether a query from `$` in a filter needs more than members by their keys.
    needs_more: bool,
}

impl<'p> Search<'p> {
    /// Whether all that `steps` select, and that their filters look at, is in members that have certain keys. It adds
    /// those: the last that the path must pass, before any filter that needs more.
    fn narrows(&mut self, steps: &'p [Step]) -> bool {
        let (mut last, mut is_open): (&[Selector], _) = (&[], true);
        for Step { selector, .. } in steps {
            self.descends |= matches!(selector, Selector::Descendants);
            for query in selector.queries() {
                match (self.narrows(&query.steps), query.is_absolute) {
                    (true, _) => {}
                    (false, true) => self.needs_more = true,
                    (false, false) => is_open = false,
                }
            }
            if is_open && selector.parts().iter().all(|part| matches!(part, Selector::Key(_))) {
                last = selector.parts();
            }
        }
        for part in last {
            if let Selector::Key(key) = part {
                self.keys.push(key);
            }
        }
        !last.is_empty()
    }
}
