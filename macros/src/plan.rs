//! Collects which parts of the input are needed, and writes that as the constant that the reader follows.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Literal, TokenStream};

use crate::emit::code;

/// The order that the runtime searches keys in.
fn key_order(key: &str) -> (usize, &str) {
    (key.len(), key)
}

/// Each of `keys` once, in the order that the runtime searches them in.
pub(crate) fn in_key_order(mut keys: Vec<&str>) -> Vec<String> {
    keys.sort_unstable_by_key(|&key| key_order(key));
    keys.dedup();
    keys.iter().map(|&key| key.to_owned()).collect()
}

/// A part of the input that is reached. If it is a scalar, it is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place(usize);

impl Place {
    pub(crate) const ROOT: Self = Place(0);
}

/// What is needed of one place.
#[derive(Default)]
struct Need {
    whole: bool,
    keys: BTreeMap<String, Place>,
    /// The same keys in a plan's order, once that is asked for.
    ordered: OnceCell<Vec<String>>,
    /// The value of any key.
    any_key: Option<Place>,
    /// The keys that `any_key` is never needed of.
    exempt: BTreeSet<String>,
    /// Any element. Without it, an array's elements are this same place.
    elements: Option<Place>,
    /// How many of an array's elements are needed.
    limit: usize,
    /// Whether something looks into the elements of an array here.
    is_entered: bool,
    /// Objects are counted here, and inside one fewer than this many arrays.
    counted_levels: usize,
    /// Expressions for the plans of the Rust types that are read from here.
    types: Vec<TokenStream>,
}

impl Need {
    fn ordered(&self) -> &[String] {
        self.ordered.get_or_init(|| in_key_order(self.keys.keys().map(String::as_str).collect()))
    }
}

/// The tree of places.
pub(crate) struct Planner {
    needs: Vec<Need>,
    /// The `limit` that a place starts with.
    limit: usize,
}

impl Planner {
    /// For a language whose steps map over arrays.
    pub(crate) fn mapping() -> Self {
        Self::new(usize::MAX)
    }

    /// For a language that asks for elements itself.
    pub(crate) fn indexing() -> Self {
        Self::new(0)
    }

    fn new(limit: usize) -> Self {
        Planner { needs: vec![Need { limit, ..Need::default() }], limit }
    }

    fn child(&mut self, parent: Place, link: impl FnOnce(&mut Need, Place) -> Place) -> Place {
        let fresh = Place(self.needs.len());
        let child = link(&mut self.needs[parent.0], fresh);
        if child == fresh {
            self.needs.push(Need { limit: self.limit, ..Need::default() });
        }
        child
    }

    pub(crate) fn key(&mut self, parent: Place, key: &str) -> Place {
        self.child(parent, |need, fresh| {
            let child = *need.keys.entry(key.to_owned()).or_insert(fresh);
            if child == fresh {
                need.ordered.take();
            }
            child
        })
    }

    /// Where `key` stands among the keys of `parent`, as the plan is now.
    pub(crate) fn slot(&self, parent: Place, key: &str) -> usize {
        self.needs[parent.0].ordered().partition_point(|other| key_order(other) < key_order(key))
    }

    /// The value of any key but those that are `exempt`.
    pub(crate) fn any_key(&mut self, parent: Place, exempt: &[String]) -> Place {
        self.child(parent, |need, fresh| {
            match need.any_key {
                None => need.exempt.extend(exempt.iter().cloned()),
                Some(_) => need.exempt.retain(|key| exempt.contains(key)),
            }
            *need.any_key.get_or_insert(fresh)
        })
    }

    pub(crate) fn enter(&mut self, place: Place) {
        self.needs[place.0].is_entered = true;
    }

    /// The elements before index `limit`.
    pub(crate) fn elements(&mut self, parent: Place, limit: usize) -> Place {
        self.child(parent, |need, fresh| {
            need.limit = need.limit.max(limit);
            *need.elements.get_or_insert(fresh)
        })
    }

    pub(crate) fn whole(&mut self, place: Place) {
        self.needs[place.0].whole = true;
    }

    /// An object's keys are needed, here or inside up to `arrays` arrays, but not their values.
    pub(crate) fn count(&mut self, place: Place, arrays: usize) {
        let levels = &mut self.needs[place.0].counted_levels;
        *levels = arrays.saturating_add(1).max(*levels);
    }

    pub(crate) fn typed(&mut self, place: Place, plan: TokenStream) {
        self.needs[place.0].types.push(plan);
    }

    /// A constant expression of type `Plan`.
    pub(crate) fn finish(&self) -> TokenStream {
        self.plan(Place::ROOT)
    }

    fn plan(&self, place: Place) -> TokenStream {
        let need = &self.needs[place.0];
        if need.whole {
            return code!(__rt::Plan::Whole);
        }
        if let (1, None, None, usize::MAX) = (need.counted_levels, need.any_key, need.elements, need.limit)
            && need.types.is_empty()
            && let Some(parts) = self.parts(need)
        {
            // `xs->size` beside `xs.id` is common enough to spare the runtime this merge.
            return code!(__rt::Plan::Parts(const { &__rt::Parts::counted(#parts) }));
        }
        let parts = self.parts(need).map(|parts| code!(__rt::Plan::Parts(#parts)));
        let counted = counting(need.counted_levels, need.is_entered);
        let plans: Vec<_> = parts.iter().chain(&counted).chain(&need.types).collect();
        match &plans[..] {
            [] if self.limit == 0 => code!(__rt::Plan::SHALLOW),
            [] => code!(__rt::Plan::SCALAR),
            &[only] => only.clone(),
            _ => code!(const { __rt::Plan::Union(&[#(#plans),*]) }),
        }
    }

    fn parts(&self, need: &Need) -> Option<TokenStream> {
        if need.keys.is_empty() && need.any_key.is_none() && need.elements.is_none() {
            return None;
        }
        let keys = need.ordered().iter().map(|name| {
            // A key that is needed in two ways is kept whole, since a copy of one plan in each key could be vast.
            let is_needed_twice = need.any_key.is_some() && !need.exempt.contains(name);
            let plan = if is_needed_twice { code!(__rt::Plan::Whole) } else { self.plan(need.keys[name]) };
            code!(__rt::Key { name: #name, plan: #plan })
        });
        let [others, elements] =
            [need.any_key, need.elements].map(|place| place.map(|place| self.plan(place)).into_iter());
        let limit = (need.limit <= u16::MAX.into()).then(|| Literal::usize_unsuffixed(need.limit)).into_iter();
        Some(code!(const {
            &__rt::Parts::keys(&[#(#keys),*]) #(.others(#others))* #(.elements(#elements))* #(.limit(#limit))*
        }))
    }
}

/// A plan that keeps the keys of objects at this many levels of arrays, and the arrays below if they are `entered`.
fn counting(levels: usize, entered: bool) -> Option<TokenStream> {
    let below = if entered { code!(__rt::Plan::SCALAR) } else { code!(__rt::Plan::SHALLOW) };
    let elements = match levels {
        0 => return None,
        1..=4 => counting(levels - 1, entered).or(Some(below)),
        _ => None,
    };
    let elements = elements.iter();
    Some(
        code!(__rt::Plan::Parts(const { &__rt::Parts::keys(&[]).others(__rt::Plan::SHALLOW) #(.elements(#elements))* })),
    )
}
