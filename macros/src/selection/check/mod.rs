//! What is worked out between parsing and expanding: which method each call means, and which input is read.

mod calls;
mod demand;

pub(crate) use calls::resolve_calls;
pub(crate) use demand::{Demand, Flow};
