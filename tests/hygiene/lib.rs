//! Every kind of expansion, where the lints are strict, the usual names mean something else, and serde is not a
//! dependency. It is built in two editions.
#![no_implicit_prelude]
#![forbid(unsafe_code, missing_docs, unused, nonstandard_style, unreachable_pub)]
#![deny(warnings, unused_qualifications, unused_results, rust_2018_idioms, clippy::pedantic)]

/// Stands where the standard item of this name would.
macro_rules! shadow {
    ($($name:ident)*) => {$(
        /// Not the standard one.
        pub struct $name;
    )*};
}
shadow!(Result Option Some None Ok Err Vec String Box Default Select Selector Plan Node Value);

/// Stands where a local of this name would be a pattern.
macro_rules! constants {
    ($($name:ident)*) => {$(
        /// Not a local.
        pub use crate::NOT_A_LOCAL as $name;
    )*};
}
constants!(cx input at value object scope var_v node found around has bits tag defaults);

/// Not a local.
pub const NOT_A_LOCAL: () = ();

/// Not the standard one.
pub mod core {}
/// Not the standard one.
pub mod std {}
/// Not the runtime.
pub mod json_selection {}

/// Every form of an untyped selection.
pub static ALL: ::json_selection::Selection = ::json_selection::selection!(
    "id a: b?.c ?? -1.5 l: list->filter(@.n->gt($min))->map({ n: @.n })->as($v)->echo([$v, null, true])
     m: kind->match(['a', 1], [@->eq('b')->and(ok), 2], [3]) $.meta { x } g: { y rest: * { z } } *"
);

/// Every form of a path.
pub static PATH: ::json_selection::JsonPath =
    ::json_selection::json_path!("$.a?[0]?[1:][@.b[:] > -Infinity && !@.c]{@.d == 'x'}.e");

/// Every form of a query by the standard.
pub static QUERY: ::json_selection::JsonPath = ::json_selection::json_path!(
    "$..a[0, 1:, 'b', ?@].*[?!@.c[?@ > 1] || length(@) == count($.*) && value(@..d) != @.e || match(@, 'a') && search(@, $.f)]",
    spec = "rfc9535"
);

/// Every form of a selector.
pub static SELECTOR: ::json_selection::JsonSelect = ::json_selection::json_select!(
    r#":root > object:has(.a ~ .b > :empty) *:nth-child(2n+1):expr(x % 2 = 1 || x ^= "a"), :root"#
);

::json_selection::selection! {
    /// Generated structs.
    #[derive(Clone, Debug, PartialEq)]
    pub struct Book<'a> = "title id _id type self gen userID count: authors->size authors { name }
                           option { a } result { b? } rest: *",
    types(title: &'a str, authors: ::std::vec::Vec<_>, authors.name: ::std::string::String),
}

::json_selection::selection! {
    /// What lints would say of a struct that a person wrote does not apply to one that is generated.
    pub struct Flags = "flags_a: x->not flags_b: x->not flags_c: x->not flags_d: x->not flags_HTTPCode { 'ÿ': y }"
}

::json_selection::selection! {
    #[cfg(any())]
    pub struct Absent = "a { b }"
}

::json_selection::selection! {
    /// Its own expansion may still use it.
    #[deprecated]
    pub struct Old = "a { b }"
}

/// A derived struct.
#[derive(::json_selection::Select)]
pub struct Post<'a, T> {
    /// Borrowed.
    pub text: ::std::borrow::Cow<'a, str>,
    /// Generic.
    #[select("user.info")]
    pub info: T,
    /// Deserialized.
    #[select(default)]
    pub point: (u8, u8),
    /// Recursive.
    pub replies: ::std::vec::Vec<Self>,
    /// Optional.
    #[select("a.b")]
    pub maybe: ::std::option::Option<u8>,
    /// Skipped.
    #[select(skip)]
    pub seen: bool,
}

/// Every form of a variant.
#[derive(::json_selection::Select)]
#[select(tag = "type")]
pub enum Event<T> {
    /// Named.
    Named {
        /// Parsed.
        #[select("$v.id", parse)]
        id: ::std::vec::Vec<::std::option::Option<u8>>,
    },
    /// A newtype.
    #[select("$.data", when = 1, when = true)]
    Inner(::std::result::Result<T, ::json_selection::Error>),
    /// A row.
    #[select("$.row")]
    Row(u8, #[select(default)] u8),
    /// A unit.
    #[select(other)]
    Other,
}

/// An untagged enum.
#[derive(::json_selection::Select)]
#[select(untagged)]
pub enum Loose {
    /// A unit.
    Null,
    /// A newtype.
    Row(Row),
}

/// A struct with a default of its own.
#[derive(::core::default::Default, ::json_selection::Select)]
#[select(default)]
pub struct Row(pub u8, #[select(skip)] pub u8);

#[test]
fn expansions_work_here() {
    let text = r#"{"text": "hi", "user": {"info": 7}, "replies": []}"#;
    let post = ::std::result::Result::unwrap(<Post<'_, u8> as ::json_selection::Select>::from_json(text));
    ::std::assert_eq!((&*post.text, post.info, post.point), ("hi", 7, (0, 0)));
}

/// Each of serde's layouts of a struct.
#[derive(::json_selection::Select)]
#[select(serde)]
#[serde(deny_unknown_fields)]
pub struct Moved<'a, T> {
    /// Under either key.
    #[serde(alias = "other", default)]
    pub name: &'a str,
    /// Flattened.
    #[serde(flatten)]
    pub kind: MovedKind<T>,
}

/// Each of serde's layouts of a variant.
#[derive(::json_selection::Select)]
#[select(serde)]
#[serde(tag = "t", content = "c")]
pub enum MovedKind<T> {
    /// No data.
    Unit,
    /// A wrapper.
    Newtype(T),
    /// A row.
    Tuple(u8, #[serde(default)] u8),
    /// No keys.
    Empty {},
}

/// A conversion.
#[derive(::json_selection::Select)]
#[select(serde)]
#[serde(try_from = "u8")]
pub struct MovedUnit;

impl ::core::convert::From<u8> for MovedUnit {
    fn from(_: u8) -> Self {
        MovedUnit
    }
}

/// Tags, and none.
#[derive(::json_selection::Select)]
#[select(serde)]
#[serde(tag = "t")]
pub enum MovedMixed {
    /// With a tag.
    Unit,
    /// Without.
    #[serde(untagged)]
    Any(MovedEmpty),
}

/// No data.
#[derive(::json_selection::Select)]
#[select(serde)]
pub struct MovedEmpty;
