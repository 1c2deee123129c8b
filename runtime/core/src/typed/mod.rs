//! Typed output: Rust values filled straight from nodes. Each floor uses only those before it.
//!
//! 1. `fill`, with `kinds`, `flat` and `misfits`: the trait.
//! 2. `impls`: its implementations.
//! 3. `bridge`: hands nodes to `Deserialize` types.
//! 4. `choice`: picks between those two for each field.

mod bridge;
pub(crate) mod choice;
mod fill;
mod flat;
mod impls;
pub(crate) mod kinds;
mod misfits;

pub use fill::{Built, Fill};
pub(crate) use fill::{from_located, from_root};
pub use flat::Flat;
pub use impls::one_or_many::OneOrMany;
