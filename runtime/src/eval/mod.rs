//! What generated code calls while it builds its output: steps, objects, and the log of what went wrong.

mod context;
mod fault;
mod locate;
mod log;
mod object;
mod steps;

pub use context::Cx;
pub(crate) use context::{Mode, Source, with_context, with_context_in};
pub use fault::Fault;
pub(crate) use fault::describe;
pub(crate) use locate::{paths, with_pointers};
pub(crate) use log::Mark;
