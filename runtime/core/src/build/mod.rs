//! What generated code calls while it builds its output: steps, objects, methods, the two query languages, and
//! the log of what went wrong.

mod context;
mod describe;
mod fault;
mod fingerprint;
mod fit;
pub(crate) mod json_path;
pub(crate) mod json_select;
mod locate;
mod log;
mod manner;
pub(crate) mod methods;
mod nesting;
mod object;
mod open;
mod places;
mod steps;

pub use context::Cx;
pub(crate) use context::{Mode, Source, with_context, with_context_in};
pub(crate) use describe::describe;
pub(crate) use fault::Culprit;
pub use fault::Fault;
pub(crate) use fingerprint::Identity;
pub(crate) use locate::with_pointers;
use locate::{path, paths, walk};
pub(crate) use log::Mark;
pub(crate) use manner::Origin;
pub(crate) use open::Open;
pub(crate) use places::Link;
