//! What both forms of typed output come to: a type, and how each part of it is read.

use proc_macro2::TokenStream;
use syn::{Attribute, Generics, Ident, Member, Path, Type};

use crate::emit::Scalar;
use crate::selection::ast::{Expr, Head};

/// A struct or an enum.
pub(super) struct Model {
    pub(super) name: Ident,
    /// With the bounds that reading it needs.
    pub(super) generics: Generics,
    /// What finds the value that it is read from; `None` for the input itself.
    pub(super) locate: Option<Expr>,
    pub(super) content: Content,
}

pub(super) enum Content {
    Struct(Record),
    /// The variant is the one that this value names.
    Tagged(Expr, Vec<Variant>),
    /// The variant is the first that fits.
    Untagged(Vec<Variant>),
}

pub(super) struct Variant {
    pub(super) name: Ident,
    /// The tags that pick it. With none, it is for any other.
    pub(super) tags: Vec<Scalar>,
    pub(super) locate: Option<Expr>,
    /// `None` for a unit variant.
    pub(super) record: Option<Record>,
}

/// The fields of a struct or of a variant.
pub(super) struct Record {
    pub(super) accepts: Accepts,
    pub(super) fields: Vec<ModelField>,
    /// An expression for the whole struct, from which fields inherit their defaults.
    pub(super) defaults: Option<TokenStream>,
}

/// What a record can be read from. The runtime's `Input` has the same names.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Accepts {
    Object,
    ObjectOrScalar,
    Array,
    AnyValue,
    Anything,
}

pub(super) struct ModelField {
    pub(super) name: Member,
    pub(super) ty: Type,
    /// `None` for a field that is skipped.
    pub(super) value: Option<Expr>,
    pub(super) conversion: Option<Conversion>,
    pub(super) default: Option<Fallback>,
    /// Its `#[cfg]`s.
    pub(super) conditions: Vec<Attribute>,
}

/// How a field is made of its value, where its type does not say.
#[derive(Clone)]
pub(super) enum Conversion {
    /// `FromStr`
    Parse,
    /// A function that takes a deserializer.
    Function(Path),
}

/// What a field is where it has no value.
#[derive(Clone)]
pub(super) enum Fallback {
    /// Its type's `Default`.
    Trait,
    Function(Path),
    /// The same field of [`Record::defaults`].
    Inherited,
}

impl Model {
    /// The fields, of all the variants in an enum.
    pub(super) fn fields(&self) -> Vec<&ModelField> {
        match &self.content {
            Content::Struct(record) => record.fields.iter().collect(),
            Content::Tagged(_, variants) | Content::Untagged(variants) => {
                variants.iter().flat_map(|variant| &variant.record).flat_map(|record| &record.fields).collect()
            }
        }
    }
}

impl Accepts {
    /// For named fields with these values, where `{ … }` maps over arrays.
    pub(super) fn mapping(values: &[&Expr]) -> Self {
        if values.iter().all(|value| value.needs_keys()) { Accepts::Object } else { Accepts::ObjectOrScalar }
    }

    /// For the named fields of a derived type, which may ask for an array's elements themselves.
    pub(super) fn named(values: &[&Expr]) -> Self {
        let has_keys = |value: &&Expr| matches!(value.head, Head::Rest(_)) || !value.first_keys().is_empty();
        let takes_array = !values.iter().any(has_keys) && values.iter().any(|value| value.calls_on_input());
        if takes_array { Accepts::AnyValue } else { Self::mapping(values) }
    }

    /// Whether an array stands for many records, and is never one.
    pub(super) fn maps(self) -> bool {
        matches!(self, Accepts::Object | Accepts::ObjectOrScalar)
    }
}
