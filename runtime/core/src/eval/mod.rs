//! What generated code calls while it builds its output: steps, objects, and the log of what went wrong.

mod context;
mod describe;
mod fault;
mod fit;
mod locate;
mod log;
mod nesting;
mod object;
mod places;
mod steps;

pub use context::Cx;
pub(crate) use context::{Mode, Source, with_context, with_context_in};
pub(crate) use describe::describe;
pub(crate) use fault::Culprit;
pub use fault::Fault;
pub(crate) use fit::Fit;
pub(crate) use locate::with_pointers;
use locate::{path, paths, walk};
pub(crate) use log::Mark;
pub(crate) use places::Link;
