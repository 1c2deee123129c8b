//! The bridge from nodes to `Deserialize` types.

mod deserializer;
mod errors;
mod maps;
mod numbers;
mod one_or_many;
mod ways;

pub(super) use deserializer::{FlatDeserializer, NodeDeserializer, deserialize, deserialize_flat, deserialize_with};
pub(super) use maps::{Keyed, members};
