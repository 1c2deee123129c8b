//! Everything that generated code uses. None of it is public API: it changes with the macros, whose version is pinned.

pub use std::borrow::Cow;
pub use std::cmp::Ordering;
pub use std::collections::BTreeMap;
pub use std::convert::From;
pub use std::default::Default;
pub use std::option::Option;
pub use std::option::Option::{None, Some};
pub use std::result::Result::{Err, Ok};
pub use std::string::String;
pub use std::vec::Vec;

pub use serde_core::Deserialize;
pub use serde_json::{Number, Value};

pub use crate::api::{Select, json_path, json_select, selection};
pub use crate::build::Cx;
pub use crate::build::json_select::{Around, Bits, Candidate, Operand, Pattern, Type};
pub use crate::build::methods::*;
pub use crate::node::{Item, Node};
pub use crate::plan::{Ending, Key, LeadingPath, Parts, Plan, StreamPath};
pub use crate::read::{IN_ORDER, ONCE, SOLE};
pub use crate::typed::choice::serde::{CowBytes, Exactly, Given, Nothing, Required, Takes, Variants};
pub use crate::typed::choice::strategy::{
    ByDeserialize, ByDoubleOption, Each, EitherWay, Fallible, Fixed, IfPresent, Optional, Parse, Parsed, Pointer,
    Strategy, Twice, Values, with,
};
pub use crate::typed::choice::{Input, of, variant};
pub use crate::typed::kinds::{Borrowed, Derived, Loan, Owned, Unchecked};
pub use crate::typed::{Built, Fill, Flat};

/// The steps of a JSON Path.
pub mod path {
    pub use crate::build::json_path::descendants::*;
    pub use crate::build::json_path::filters::*;
    pub use crate::build::json_path::nodes::*;
    #[cfg(feature = "regex")]
    pub use crate::build::json_path::patterns::*;
    pub use crate::build::json_path::steps::*;
}
