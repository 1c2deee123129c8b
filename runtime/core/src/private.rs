//! Everything that generated code uses. None of it is public API: it changes with the macros, whose version is pinned.

pub use std::borrow::Cow;
pub use std::cmp::Ordering;
pub use std::collections::BTreeMap;
pub use std::default::Default;
pub use std::option::Option;
pub use std::option::Option::{None, Some};
pub use std::result::Result::Ok;
pub use std::string::String;
pub use std::vec::Vec;

pub use serde_json::{Number, Value};

pub use crate::Select;
pub use crate::eval::Cx;
pub use crate::json_path::json_path;
pub use crate::json_select::{Around, Bits, Candidate, Operand, Pattern, Type, json_select};
pub use crate::methods::*;
pub use crate::node::{Item, Node};
pub use crate::plan::{Key, Parts, Plan};
pub use crate::selection::selection;
pub use crate::stream::StreamPath;
pub use crate::typed::strategy::{
    ByDeserialize, ByDoubleOption, Each, EitherWay, Fallible, Fixed, IfPresent, Optional, Parse, Parsed, Pointer,
    Twice, Values, with,
};
pub use crate::typed::{Built, Derived, Input, of, variant};

/// The steps of a JSON Path.
pub mod path {
    pub use crate::json_path::steps::*;
}
