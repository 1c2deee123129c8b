//! Calls the types in a plan and merges its unions, as documents call for them. Types can recurse, so this cannot be
//! done ahead.
//!
//! Merging takes longer than reading a small record, so each result is kept for the life of the process. Where
//! recursive types overlap, the input chooses which sets are merged, so past [`MAX_MERGED`] bytes no more are.

use std::collections::BTreeMap;
use std::ptr;
use std::sync::{Mutex, OnceLock, PoisonError};

use super::{Key, Parts, Plan, Resolved, Union, Watch};

/// About how much the merged plans may take, with the tables that find them.
const MAX_MERGED: usize = 2 << 20;

/// Stands for a union that there is no room to merge. It keeps everything, and so at least what the union would.
static UNMERGED: Parts<'static> = Parts::keys(&[]).others(Plan::Parts(&UNMERGED));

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

impl Resolved<'_> {
    /// Whether it keeps other keys only for want of room to merge.
    pub(crate) fn is_unmerged(self) -> bool {
        matches!(self, Resolved::Parts(parts) if ptr::eq(parts, &UNMERGED))
    }
}

pub(super) fn resolve_union(union: Plans) -> Resolved<'static> {
    static BY_ADDRESS: [Chain; 251] = [const { OnceLock::new() }; 251];
    let mut chain = &BY_ADDRESS[union.as_ptr().addr() % BY_ADDRESS.len()];
    loop {
        let known = chain.get_or_init(|| {
            let merge = |sources: Vec<Source>| MERGED.lock().unwrap_or_else(PoisonError::into_inner).get(&sources);
            let resolved = flatten(union).map(merge).map_or(Resolved::Whole, Resolved::Parts);
            Box::leak(Box::new(Known { union, resolved, next: OnceLock::new() }))
        });
        if ptr::eq(known.union, union) {
            return known.resolved;
        }
        chain = &known.next;
    }
}

/// The distinct parts in a union, by their addresses; `None` if it keeps everything.
fn flatten(union: Plans) -> Option<Vec<Source>> {
    let (mut pending, mut sources, mut unions, mut types) = (vec![Plan::Union(union)], Vec::new(), Vec::new(), 0);
    while let Some(plan) = pending.pop() {
        match plan {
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
    sources.sort_unstable_by_key(|parts| parts.address());
    sources.dedup_by_key(|parts| parts.address());
    Some(sources)
}

/// The merges so far. Each makes new unions; for a recursive type they lead back to the same sources, and end here.
struct Merged {
    by_sources: BTreeMap<Vec<usize>, Source>,
    bytes: usize,
}

static MERGED: Mutex<Merged> = Mutex::new(Merged { by_sources: BTreeMap::new(), bytes: 0 });

impl Merged {
    fn get(&mut self, sources: &[Source]) -> Source {
        let addresses: Vec<usize> = sources.iter().map(|parts| parts.address()).collect();
        match self.by_sources.get(&addresses) {
            Some(merged) => merged,
            None if self.bytes >= MAX_MERGED => &UNMERGED,
            None => {
                let merged = Box::leak(Box::new(self.merge(sources)));
                self.bytes += 2 * size_of::<Parts<'_>>() + size_of_val(merged.keys) + size_of_val(sources);
                self.by_sources.insert(addresses, merged);
                merged
            }
        }
    }

    fn merge(&mut self, sources: &[Source]) -> Parts<'static> {
        let mut names: Vec<&str> = sources.iter().flat_map(|parts| parts.keys).map(|key| key.name).collect();
        names.sort_unstable_by_key(|name| Key::order(name));
        names.dedup();
        let key = |&name: &&'static str| {
            let plan = self.unite(sources, &|parts| Resolved::Parts(parts).member(name));
            Key { name, plan: plan.unwrap_or(Plan::Whole) }
        };
        let keys = Box::leak(names.iter().map(key).collect());
        let own_elements = sources.iter().any(|parts| parts.elements.is_some());
        Parts {
            others: self.unite(sources, &|parts| parts.others),
            elements: self.unite(sources, &|parts| own_elements.then(|| Resolved::Parts(parts).element())),
            limit: sources.iter().map(|parts| parts.limit).max().unwrap_or(0),
            watch: Watch::merged(sources),
            ..Parts::keys(keys)
        }
    }

    /// The union of what `pick` finds in each source.
    fn unite(&mut self, sources: &[Source], pick: &dyn Fn(Source) -> Option<Plan<'static>>) -> Option<Plan<'static>> {
        let plans: Box<[_]> = sources.iter().filter_map(|parts| pick(parts)).collect();
        if plans.len() < 2 {
            return plans.first().copied();
        }
        self.bytes += size_of_val(&*plans) + size_of::<Known>();
        Some(Plan::Union(Box::leak(plans)))
    }
}
