//! Calls the types in a plan and merges its unions, as documents call for them. Types can recurse, so this cannot be
//! done ahead.
//!
//! Merging takes longer than reading a small record, so each result is kept for the life of the process. That is
//! bounded whatever the input: a result stands for a set of the program's own constants, and no set is merged twice.

use std::ptr;
use std::sync::{Mutex, OnceLock, PoisonError};

use super::{Key, Parts, Plan, Resolved, Union};
use crate::node::sorted;

/// How many types may stand for one value. Only a type that contains itself, as `$`, has more.
const MAX_TYPES: usize = 1024;

type Plans = &'static [Plan<'static>];
type Source = &'static Parts<'static>;

/// A list that only grows, and so is read without a lock.
type Chain = OnceLock<&'static Known>;

/// A union that has been resolved.
struct Known {
    union: Plans,
    resolved: Resolved<'static>,
    next: Chain,
}

impl<'t> Plan<'t> {
    #[inline(always)]
    pub(crate) fn resolve(&self) -> Resolved<'t> {
        match self {
            Plan::Whole => Resolved::Whole,
            Plan::Parts(parts) => Resolved::Parts(parts),
            _ => self.resolve_indirect(),
        }
    }

    /// The plan for each element of the array that `keys` lead to.
    pub(crate) fn element_at(self, keys: &[&str]) -> Self {
        keys.iter().fold(self, |plan, key| plan.resolve().member(key).unwrap_or(Plan::Whole)).resolve().element()
    }

    #[inline(never)]
    fn resolve_indirect(&self) -> Resolved<'t> {
        let mut plan = *self;
        for _ in 0..MAX_TYPES {
            match plan {
                Plan::Whole => break,
                Plan::Parts(parts) => return Resolved::Parts(parts),
                Plan::Of(of) => plan = of(),
                Plan::Any(Union { plans, merge }) => return merge(plans),
            }
        }
        Resolved::Whole
    }
}

#[cfg_attr(debug_assertions, inline)]
pub(super) fn resolve_union(union: Plans) -> Resolved<'static> {
    static BY_ADDRESS: [Chain; 61] = [const { OnceLock::new() }; 61];
    let mut chain = &BY_ADDRESS[union.as_ptr().addr() % BY_ADDRESS.len()];
    loop {
        let known = chain.get_or_init(|| {
            let resolved = flatten(union).map_or(Resolved::Whole, |sources| Resolved::Parts(merge_once(sources)));
            Box::leak(Box::new(Known { union, resolved, next: OnceLock::new() }))
        });
        if ptr::eq(known.union, union) {
            return known.resolved;
        }
        chain = &known.next;
    }
}

fn has(sources: &[Source], parts: Source) -> bool {
    sources.iter().any(|&source| ptr::eq(source, parts))
}

/// The distinct parts in a union; `None` if it keeps everything.
#[cfg_attr(debug_assertions, inline)]
fn flatten(union: Plans) -> Option<Vec<Source>> {
    let (mut pending, mut sources, mut unions, mut types) = (vec![Plan::Union(union)], Vec::new(), Vec::new(), 0);
    while let Some(plan) = pending.pop() {
        match plan {
            Plan::Parts(parts) if has(&sources, parts) => {}
            Plan::Parts(parts) => sources.push(parts),
            // An enum may hold an array of itself, which leads back to its own union.
            Plan::Any(Union { plans, .. }) if unions.iter().any(|&known| ptr::eq(known, plans)) => {}
            Plan::Any(Union { plans, .. }) => {
                unions.push(plans);
                pending.extend_from_slice(plans);
            }
            Plan::Of(of) if types < MAX_TYPES => {
                types += 1;
                pending.push(of());
            }
            Plan::Of(_) | Plan::Whole => return None,
        }
    }
    Some(sources)
}

/// A merge makes new unions. For a recursive type they lead back to the same sources, and this ends the cycle.
#[cfg_attr(debug_assertions, inline)]
fn merge_once(sources: Vec<Source>) -> Source {
    static MERGED: Mutex<Vec<(Vec<Source>, Source)>> = Mutex::new(Vec::new());
    let mut all = MERGED.lock().unwrap_or_else(PoisonError::into_inner);
    let is_same = |known: &[Source]| known.len() == sources.len() && known.iter().all(|parts| has(&sources, parts));
    if let Some((_, merged)) = all.iter().find(|(known, _)| is_same(known)) {
        return merged;
    }
    let merged = &*Box::leak(Box::new(merge(&sources)));
    all.push((sources, merged));
    merged
}

#[cfg_attr(debug_assertions, inline)]
fn merge(sources: &[Source]) -> Parts<'static> {
    let (mut names, mut keys) = (Vec::new(), Vec::<Key<'_>>::new());
    for key in sources.iter().flat_map(|parts| parts.keys) {
        names.push(key.name);
    }
    for (_, index) in sorted(names.len(), &|index| names[index].len() as u64, &|a, b| names[a].cmp(names[b])) {
        let name = names[index];
        if keys.last().is_none_or(|last| last.name != name) {
            let plan = unite(sources, &|parts| Resolved::Parts(parts).member(name));
            keys.push(Key { name, plan: plan.unwrap_or(Plan::Whole) });
        }
    }
    let own_elements = sources.iter().any(|parts| parts.elements.is_some());
    Parts {
        others: unite(sources, &|parts| parts.others),
        elements: unite(sources, &|parts| own_elements.then(|| Resolved::Parts(parts).element())),
        limit: sources.iter().map(|parts| parts.limit).max().unwrap_or(0),
        ..Parts::keys(keys.leak())
    }
}

/// The union of what `pick` finds in each source.
#[inline(never)]
fn unite(sources: &[Source], pick: &dyn Fn(Source) -> Option<Plan<'static>>) -> Option<Plan<'static>> {
    let mut plans = Vec::new();
    for parts in sources {
        plans.extend(pick(parts));
    }
    if plans.len() > 1 { Some(Plan::Union(plans.leak())) } else { plans.pop() }
}
