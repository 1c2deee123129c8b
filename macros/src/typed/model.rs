//! What both forms of typed output come to: a type, and how each part of it is read.

use proc_macro2::TokenStream;
use syn::{Attribute, ExprPath, Generics, Ident, Lifetime, Member, Type};

use crate::diagnostic::Range;
use crate::emit::Scalar;
use crate::selection::ast::{Expr, Head, Name};

/// A struct or an enum.
pub(super) struct Model {
    pub(super) name: Ident,
    /// With the bounds that reading it needs.
    pub(super) generics: Generics,
    /// What finds the value that it is read from; `None` for the input itself.
    pub(super) locate: Option<Expr>,
    pub(super) content: Content,
    /// With `#[select(serde)]`. Otherwise its fields show them.
    pub(super) needs: Option<Needs>,
}

/// What reading a type needs of its parameters.
#[derive(Clone, Default)]
pub(super) struct Needs {
    /// The types that must have `Select`.
    pub(super) selected: Vec<Ident>,
    /// The lifetimes that the input must outlive.
    pub(super) borrowed: Vec<Lifetime>,
}

pub(super) enum Content {
    Struct(Record),
    /// The variant is the one that this value names.
    Tagged(Expr, Vec<Variant>),
    /// The variant is the first that fits.
    Untagged(Vec<Variant>),
    /// By serde's rules: the variant that a tag names, or else the first untagged one that fits.
    Serde(Option<Tagged>, Vec<Variant>),
}

/// The variants that have one of serde's tags.
pub(super) struct Tagged {
    pub(super) tagging: Tagging,
    pub(super) variants: Vec<Marked>,
    /// Whether the last is for any other tag too.
    pub(super) has_other: bool,
}

pub(super) enum Tagging {
    External,
    /// With the key of the tag.
    Internal(String),
    /// With the keys of the tag and of the content.
    Adjacent {
        keys: [String; 2],
        denies_others: bool,
    },
}

/// One of [`Tagged::variants`].
pub(super) struct Marked {
    pub(super) name: Ident,
    pub(super) tags: Vec<String>,
    /// It is read from the content.
    pub(super) record: Record,
    /// For where there is only the tag, unless that is an error.
    pub(super) without_content: Option<Record>,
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
#[derive(Clone)]
pub(super) struct Record {
    pub(super) accepts: Accepts,
    pub(super) fields: Vec<ModelField>,
    /// An expression for the whole struct, from which fields inherit their defaults.
    pub(super) defaults: Option<TokenStream>,
    pub(super) layout: Layout,
}

/// How a record lies in its input. All but the first are serde's.
#[derive(Clone)]
pub(super) enum Layout {
    /// Each field finds its own value, and nothing else is looked at.
    Selections,
    /// An object in which each key comes once. An internal `tag` is one of its known keys.
    Keys { denies_others: bool, tag: Option<String> },
    /// An array with no further elements.
    Row,
    /// It is read as its one field is.
    Wrapper,
    /// It has no data, and the input must show that, unless it is not looked at.
    Unit(Option<Nothing>),
    /// Its one field is no part of the type, which is made of that.
    Converted(Converted),
}

/// What a unit is read from. The runtime's `Nothing` has the same names.
#[derive(Clone, Copy, Debug)]
pub(super) enum Nothing {
    Null,
    Unit,
    UnitStruct,
    Tag,
}

#[derive(Clone)]
pub(super) enum Converted {
    From,
    TryFrom,
    /// The value is these fields: one itself, or else a tuple of them.
    Spread(Vec<Member>),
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

#[derive(Clone)]
pub(super) struct ModelField {
    pub(super) name: Member,
    pub(super) ty: Type,
    /// `None` for a field that is skipped or flattened.
    pub(super) value: Option<Expr>,
    pub(super) conversion: Option<Conversion>,
    pub(super) default: Option<Fallback>,
    /// Its `#[cfg]`s.
    pub(super) conditions: Vec<Attribute>,
    pub(super) rule: Rule,
    /// Whether its type has a lifetime that the input need not outlive.
    pub(super) is_owned: bool,
}

/// Where a field is. All but the first are serde's, and follow its rules for what is missing or `null`.
#[derive(Clone, PartialEq)]
pub(super) enum Rule {
    /// Where its value says.
    Select,
    Skipped,
    /// Under one of these.
    Keys(Vec<String>),
    Element(usize),
    /// It is the record's own input. Unless that `is_required`, an `Option` does without.
    Itself {
        is_required: bool,
    },
    Flattened,
}

/// How a field is made of its value, where its type does not say.
#[derive(Clone)]
pub(super) enum Conversion {
    /// `FromStr`
    Parse,
    /// A function that takes a deserializer.
    Function(ExprPath),
    /// The bytes of a string, for a `Cow<[u8]>`.
    Bytes,
}

/// What a field is where it has no value.
#[derive(Clone)]
pub(super) enum Fallback {
    /// Its type's `Default`.
    Trait,
    Function(ExprPath),
    /// The same field of [`Record::defaults`].
    Inherited,
}

impl Needs {
    /// For a type that may borrow for any of its lifetimes.
    pub(super) fn lending(generics: &Generics) -> Self {
        Needs { selected: Vec::new(), borrowed: generics.lifetimes().map(|own| own.lifetime.clone()).collect() }
    }
}

impl Model {
    /// The fields, of all the variants in an enum.
    pub(super) fn fields(&self) -> Vec<&ModelField> {
        let (marked, variants) = match &self.content {
            Content::Struct(record) => return record.fields.iter().collect(),
            Content::Serde(Some(tagged), variants) => (&tagged.variants[..], variants),
            Content::Tagged(_, variants) | Content::Untagged(variants) | Content::Serde(None, variants) => {
                (&[][..], variants)
            }
        };
        let records =
            marked.iter().map(|variant| &variant.record).chain(variants.iter().flat_map(|variant| &variant.record));
        records.flat_map(|record| &record.fields).collect()
    }
}

impl Content {
    pub(super) fn records_mut(&mut self) -> Vec<&mut Record> {
        let (mut records, variants) = match self {
            Content::Struct(record) => return vec![record],
            Content::Serde(Some(tagged), variants) => {
                let mut records = Vec::new();
                for variant in &mut tagged.variants {
                    records.push(&mut variant.record);
                    records.extend(&mut variant.without_content);
                }
                (records, variants)
            }
            Content::Tagged(_, variants) | Content::Untagged(variants) | Content::Serde(None, variants) => {
                (Vec::new(), variants)
            }
        };
        records.extend(variants.iter_mut().flat_map(|variant| &mut variant.record));
        records
    }
}

impl Record {
    pub(super) fn unit(nothing: Nothing) -> Self {
        Record { accepts: Accepts::Anything, fields: Vec::new(), defaults: None, layout: Layout::Unit(Some(nothing)) }
    }

    /// One that is made of a `ty`, which is read through `function` if there is one.
    pub(super) fn converted(ty: Type, function: Option<Conversion>, converted: Converted) -> Self {
        let field = ModelField {
            name: 0.into(),
            ty,
            value: Some(Expr::new(Head::Current, Range::default())),
            rule: Rule::Itself { is_required: function.is_some() },
            conversion: function,
            default: None,
            conditions: Vec::new(),
            is_owned: false,
        };
        Record { accepts: Accepts::Anything, fields: vec![field], defaults: None, layout: Layout::Converted(converted) }
    }
}

/// `$.key`, for a key that was written by itself.
pub(super) fn under(key: &str) -> Expr {
    Expr::key(Name { text: key.to_owned(), range: Range::new(0, key.len()) })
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
