//! Collects which parts of the input are needed, and writes that as the constant that the reader follows.

use std::collections::BTreeMap;

use proc_macro2::{Literal, TokenStream};

use crate::emit::code;

/// The order that the runtime searches keys in.
pub(crate) fn key_order(key: &str) -> (usize, &str) {
    (key.len(), key)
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
    /// The value of any key.
    any_key: Option<Place>,
    /// Any element. Without it, an array's elements are this same place.
    elements: Option<Place>,
    /// How many of an array's elements are needed.
    limit: usize,
    /// Objects are counted here, and inside one fewer than this many arrays.
    counted_levels: usize,
    /// Expressions for the plans of the Rust types that are read from here.
    types: Vec<TokenStream>,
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
        self.child(parent, |need, fresh| *need.keys.entry(key.to_owned()).or_insert(fresh))
    }

    pub(crate) fn any_key(&mut self, parent: Place) -> Place {
        self.child(parent, |need, fresh| *need.any_key.get_or_insert(fresh))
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
        self.plan(&[Place::ROOT])
    }

    /// The plan for a value that is at all of `places` at once.
    fn plan(&self, places: &[Place]) -> TokenStream {
        let needs: Vec<&Need> = places.iter().map(|place| &self.needs[place.0]).collect();
        if needs.iter().any(|need| need.whole) {
            return code!(__rt::Plan::Whole);
        }
        let counted = needs.iter().map(|need| need.counted_levels).max().unwrap_or(0);
        let mut plans: Vec<TokenStream> = self.parts(&needs).into_iter().chain(counting(counted)).collect();
        plans.extend(needs.iter().flat_map(|need| need.types.clone()));
        match &plans[..] {
            [] if self.limit == 0 => code!(__rt::Plan::SHALLOW),
            [] => code!(__rt::Plan::SCALAR),
            [only] => only.clone(),
            _ => code!(__rt::Plan::Union(&[#(#plans),*])),
        }
    }

    fn parts(&self, needs: &[&Need]) -> Option<TokenStream> {
        let any_key: Vec<Place> = needs.iter().filter_map(|need| need.any_key).collect();
        let elements: Vec<Place> = needs.iter().filter_map(|need| need.elements).collect();
        let mut keys: BTreeMap<_, Vec<Place>> = BTreeMap::new();
        for (key, &place) in needs.iter().flat_map(|need| &need.keys) {
            keys.entry(key_order(key)).or_insert_with(|| any_key.clone()).push(place);
        }
        if keys.is_empty() && any_key.is_empty() && elements.is_empty() {
            return None;
        }
        let keys = keys.iter().map(|((_, name), places)| {
            let plan = self.plan(places);
            code!(__rt::Key { name: #name, plan: #plan })
        });
        let mut parts = code!(__rt::Parts::keys(&[#(#keys),*]));
        for (method, places) in [(code!(others), any_key), (code!(elements), elements)] {
            if !places.is_empty() {
                let plan = self.plan(&places);
                parts.extend(code!(.#method(#plan)));
            }
        }
        if let Some(limit @ ..=0xffff) = needs.iter().map(|need| need.limit).max() {
            let limit = Literal::usize_unsuffixed(limit);
            parts.extend(code!(.limit(#limit)));
        }
        Some(code!(__rt::Plan::Parts(const { &#parts })))
    }
}

/// A plan that keeps the keys of objects at this many levels of arrays.
fn counting(levels: usize) -> Option<TokenStream> {
    let elements = match levels {
        0 => return None,
        1..=4 => counting(levels - 1).or(Some(code!(__rt::Plan::SHALLOW))),
        _ => None,
    };
    let elements = elements.iter();
    Some(
        code!(__rt::Plan::Parts(const { &__rt::Parts::keys(&[]).others(__rt::Plan::SHALLOW) #(.elements(#elements))* })),
    )
}
