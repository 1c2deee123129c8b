//! What the reader must keep for a model.

use proc_macro2::TokenStream;

use crate::selection::ast::Expr;
use crate::selection::check::{Demand, Flow};
use crate::typed::model::{Content, Model, Record, Variant};

impl Model {
    /// A constant expression of type `Plan`. For an enum it covers every variant, since the tag may come last.
    pub(super) fn plan(&self) -> TokenStream {
        let mut demand = Demand::new();
        let root = demand.inside(&Flow::root(), usize::MAX);
        let input = found(&mut demand, self.locate.as_ref(), &root);
        match &self.content {
            Content::Struct(record) => record.demand(&mut demand, &input),
            Content::Tagged(tag, variants) => {
                demand.evaluate(tag, &input);
                variants.iter().for_each(|variant| variant.demand(&mut demand, &input));
            }
            Content::Untagged(variants) => variants.iter().for_each(|variant| variant.demand(&mut demand, &input)),
        }
        demand.finish()
    }
}

/// Where `path` leads. What is there may be read from inside any number of arrays, as an element of a `Vec`.
fn found(demand: &mut Demand, path: Option<&Expr>, input: &Flow) -> Flow {
    let Some(path) = path else { return input.clone() };
    let found = demand.evaluate(path, input);
    demand.inside(&found, usize::MAX)
}

impl Variant {
    fn demand(&self, demand: &mut Demand, input: &Flow) {
        let input = found(demand, self.locate.as_ref(), input);
        self.record.iter().for_each(|record| record.demand(demand, &input));
    }
}

impl Record {
    fn demand(&self, demand: &mut Demand, input: &Flow) {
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
