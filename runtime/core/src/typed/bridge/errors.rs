//! A fault as the error of a deserializer.

use std::any::type_name;
use std::fmt::{self, Display};

use serde_core::de::{self, Expected, Unexpected};

use crate::build::{Culprit, Fault};
use crate::error::{Error, ErrorKind, excerpt};
use crate::node::Node;
use crate::typed::misfits::AS_WRITTEN;

/// serde's errors, worded as ours are, and with long input cut short.
impl de::Error for Box<Fault> {
    fn custom<T: Display>(message: T) -> Self {
        let mut fault = Fault::foreign(Node::NOTHING, ErrorKind::InvalidValue, &message.to_string());
        // It is from a `Selected`, which has tried every way itself.
        if type_name::<T>() == type_name::<Error>() {
            fault.culprit = Culprit::Input;
        }
        fault.into()
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let mut fault = Self::invalid_value(found, expected);
        fault.kind = ErrorKind::WrongType;
        fault
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let is_number = matches!(found, Unexpected::Unsigned(_) | Unexpected::Signed(_) | Unexpected::Float(_));
        let found = match found {
            Unexpected::Str(text) => format!("the string \"{}\"", excerpt(text)),
            Unexpected::Unit => "null".to_owned(),
            Unexpected::Seq => "an array".to_owned(),
            Unexpected::Map => "an object".to_owned(),
            other => other.to_string(),
        };
        let fault = Self::custom(format_args!("expected {expected}, found {found}"));
        match expected.to_string().as_str() {
            "a borrowed string" if found.starts_with("the string") => {
                fault.with_hint("use `Cow<str>` or `String`").into()
            }
            "a string" if is_number => fault.with_hint(AS_WRITTEN).into(),
            "raw value" => fault.with_hint("`&RawValue` cannot borrow here: use `Box<RawValue>`").into(),
            _ => fault,
        }
    }

    fn unknown_variant(variant: &str, expected: &'static [&'static str]) -> Self {
        Self::custom(de::value::Error::unknown_variant(&excerpt(variant).to_string(), expected))
    }

    fn missing_field(field: &'static str) -> Self {
        Fault::missing_key(Node::NOTHING, field).into()
    }
}

impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.clone().into_error(None).fmt(f)
    }
}

impl std::error::Error for Fault {}
