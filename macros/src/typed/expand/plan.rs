//! What the reader must keep for a model.

use proc_macro2::TokenStream;

use crate::emit::code;
use crate::selection::ast::Expr;
use crate::selection::check::{Demand, Flow};
use crate::typed::model::{Content, Model, Record, Variant};

/// A place in the plan of a model.
pub(super) struct Planned<'d> {
    demand: &'d mut Demand,
    input: Flow,
}

/// What must be known of an object's members, beyond their last values.
#[derive(Clone, Copy)]
pub(super) enum Watch {
    /// Whether a key comes twice.
    Once,
    /// That, and their order.
    InOrder,
    /// The same, where one is expected.
    Sole,
}

impl<'d> Planned<'d> {
    /// The start of a plan.
    pub(super) fn root(demand: &'d mut Demand) -> Self {
        Planned { input: demand.inside(&Flow::root(), usize::MAX), demand }
    }

    /// A type is read from here, with this `plan` or else from the whole value.
    pub(super) fn holds(&mut self, plan: Option<TokenStream>) {
        match plan {
            Some(plan) => self.demand.typed(&self.input, &plan),
            None => self.demand.whole(&self.input),
        }
    }

    /// Adds what `members` does for an object here, under a `watch`. With `all_keys`, any other key is noted too.
    pub(super) fn watched(&mut self, watch: Watch, all_keys: bool, members: &dyn Fn(&mut Planned<'_>)) {
        let mut demand = Demand::new();
        members(&mut Planned::root(&mut demand));
        let plan = demand.finish();
        let watch = match watch {
            Watch::Once => code!(ONCE),
            Watch::InOrder => code!(IN_ORDER),
            Watch::Sole => code!(SOLE),
        };
        self.holds(Some(code!(__rt::Plan::Parts(const { &__rt::#watch.over(#plan, #all_keys) }))));
    }

    /// Where `path` leads. What is there may be read from inside any number of arrays, as an element of a `Vec`.
    pub(super) fn after(&mut self, path: Option<&Expr>) -> Planned<'_> {
        let found = path.map_or_else(|| self.input.clone(), |path| self.demand.evaluate(path, &self.input));
        Planned { input: self.demand.inside(&found, usize::MAX), demand: self.demand }
    }

    /// See [`Demand::slots`].
    pub(super) fn slots(&mut self, keys: &[&str]) -> Vec<usize> {
        self.demand.slots(&self.input, keys)
    }
}

impl Model {
    /// Adds what it reads to `demand`, and returns where it reads from. For an enum that covers every variant, since
    /// the tag may come last.
    pub(super) fn plan<'d>(&self, demand: &'d mut Demand) -> Planned<'d> {
        let input = Planned::root(demand).after(self.locate.as_ref()).input;
        let mut at = Planned { demand, input };
        match &self.content {
            Content::Struct(record) => record.plan(&mut at),
            Content::Tagged(tag, variants) => {
                at.demand.evaluate(tag, &at.input);
                variants.iter().for_each(|variant| variant.plan(&mut at));
            }
            Content::Untagged(variants) => variants.iter().for_each(|variant| variant.plan(&mut at)),
            Content::Serde(tagged, untagged) => {
                tagged.iter().for_each(|tagged| tagged.plan(&mut at));
                untagged.iter().for_each(|variant| variant.plan(&mut at));
            }
        }
        at
    }
}

impl Variant {
    fn plan(&self, at: &mut Planned<'_>) {
        self.record.iter().for_each(|record| record.plan(&mut at.after(self.locate.as_ref())));
    }
}

impl Record {
    /// Adds what its fields read, but for those that are flattened.
    pub(super) fn plan_fields(&self, Planned { demand, input }: &mut Planned<'_>) {
        for field in &self.fields {
            let Some(value) = &field.value else { continue };
            let flow = demand.evaluate(value, input);
            // The input itself may well be an object, which other variants read.
            match field.plan(value.bare().is_some()) {
                Some(plan) => demand.typed(&flow, &plan),
                None => demand.whole(&flow),
            }
        }
    }
}
