//! The bridge from nodes to `Deserialize` types.

mod deserializer;
mod errors;
mod maps;
mod numbers;
mod one_or_many;
mod ways;

pub(super) use deserializer::{NodeDeserializer, deserialize, deserialize_with};
pub(super) use maps::{Keyed, members};
