//! What the generated code of `json_select!` calls.

mod candidate;
mod operand;
mod walk;

pub use candidate::{Candidate, Type};
pub use operand::Operand;
pub use walk::{Around, Bits, Pattern};
pub(crate) use walk::{Found, walk};
