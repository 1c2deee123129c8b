//! What `#[select(…)]` says, wherever it stands.

use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, ExprPath, Ident, Lit, LitBool, LitStr, Path, Token};

use super::model::{Conversion, Fallback};
use super::names::{CASES, Case};
use crate::args::{Options, Source, assigned, choose, given_twice, option_name, separator};
use crate::emit::Scalar;
use crate::report::error_at;
use crate::selection::OPTIONS;

/// What an attribute stands on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    Struct,
    Enum,
    Variant,
    Field,
    /// An entry of `types(…)`.
    Entry,
}

/// All the `#[select(…)]` of one target.
#[derive(Default)]
pub(super) struct Attributes {
    pub(super) source: Option<Source>,
    pub(super) options: Options,
    pub(super) case: Option<Case>,
    pub(super) default: Option<Fallback>,
    pub(super) conversion: Option<Conversion>,
    pub(super) tag: Option<Source>,
    pub(super) when: Vec<(Lit, Scalar)>,
    /// Whether `#[serde(…)]` attributes are followed, if that is said.
    pub(super) serde: Option<bool>,
    /// The names of the options that were given.
    given: Vec<Ident>,
}

/// Options that exclude each other, and what to do instead.
const CONFLICTS: &[(&[&str], &str)] = &[
    (&["parse", "with", "deserialize_with", "skip"], "keep one"),
    (&["tag", "untagged"], "keep `tag` if the data says which variant it is, and else `untagged`"),
    (&["when", "other"], "remove `when`: `other` takes every tag that no other variant has"),
];

impl Target {
    fn options(self) -> Vec<&'static str> {
        match self {
            Target::Struct => [&OPTIONS[..], &["rename_all", "default", "serde"]].concat(),
            Target::Enum => [&["tag", "untagged", "rename_all", "serde"], &OPTIONS[..]].concat(),
            Target::Variant => vec!["when", "other", "rename_all", "warnings"],
            Target::Field => vec!["default", "skip", "parse", "with", "deserialize_with", "warnings"],
            Target::Entry => vec!["default", "parse", "with", "deserialize_with", "warnings"],
        }
    }

    /// What to write for an option that belongs elsewhere, or to serde.
    fn advice(self, option: &str) -> Option<&'static str> {
        Some(match (option, self) {
            _ if self.options().contains(&option) => return None,
            ("tag" | "untagged", _) => "it goes on an enum",
            ("serde", _) => "it goes on a struct or an enum with `#[derive(Select)]`",
            ("deny_unknown_fields" | "from" | "try_from", Target::Struct | Target::Enum) => {
                "put it in `#[serde(…)]`, and add `#[select(serde)]`"
            }
            ("when" | "other", _) => "it goes on a variant of an enum",
            ("parse" | "with" | "deserialize_with", _) => "it goes on a field, as in `Id(#[select(parse)] u64)`",
            ("skip" | "default", Target::Enum | Target::Variant) => {
                "it goes on a field; for tags that are not known, mark a variant `#[select(other)]`"
            }
            ("skip" | "rename", Target::Entry) => "the selection says which keys are read: change that",
            ("rename", Target::Field) => "give the key as the field's selection: `#[select(\"key\")]`",
            ("alias", Target::Field) => "give both keys in the field's selection: `#[select(\"new ?! old\")]`",
            ("flatten", Target::Field) => "`#[select(\"$\")]` reads a struct from the same object",
            ("rename" | "alias", Target::Variant) => "give each of its tags as `when = \"tag\"`",
            ("content", Target::Enum) => "give each variant the path to its data, as in `#[select(\"$.data\")]`",
            ("rename_all_fields", Target::Enum) => "put `rename_all` on each variant",
            ("transparent", Target::Struct) => "a struct with one unnamed field reads as that field does",
            ("borrow", _) => "remove it: `&str` and `Cow<str>` borrow by themselves",
            _ => return None,
        })
    }
}

impl Attributes {
    pub(super) fn of(attributes: &[Attribute], target: Target) -> syn::Result<Self> {
        let mut this = Attributes::default();
        this.read(attributes, target).map(|()| this)
    }

    /// Like `of`. After an error, what came before it is still there.
    pub(super) fn read(&mut self, attributes: &[Attribute], target: Target) -> syn::Result<()> {
        for attribute in attributes.iter().filter(|attribute| is_ours(attribute)) {
            attribute.parse_args_with(|input: ParseStream<'_>| self.read_list(input, target))?;
        }
        for (options, help) in CONFLICTS {
            let mut given = options.iter().filter_map(|option| self.given(option));
            if let (Some(first), Some(second)) = (given.next(), given.next()) {
                return Err(error_at(
                    second,
                    format!("`{first}` and `{second}` cannot go together"),
                    Some((*help).into()),
                ));
            }
        }
        let layout = ["tag", "untagged", "rename_all", "default"].iter().find_map(|option| self.given(option));
        if let (Some(true), Some(option)) = (self.serde, layout) {
            let help = format!("move `{option}` into `#[serde(…)]`");
            return Err(error_at(option, format!("`{option}` and `serde` cannot go together"), Some(help)));
        }
        let (message, help) = match target {
            Target::Entry => ("an entry of `types` cannot have a selection", "move it into the struct's selection"),
            _ if self.has("skip") => ("a field with `skip` reads nothing", "remove one of the two"),
            _ => return Ok(()),
        };
        self.source.as_ref().map_or(Ok(()), |source| Err(error_at(&source.tokens, message, Some(help.into()))))
    }

    /// Where `option` was given, if it was.
    pub(super) fn given(&self, option: &str) -> Option<&Ident> {
        self.given.iter().find(|name| *name == option)
    }

    pub(super) fn has(&self, option: &str) -> bool {
        self.given(option).is_some()
    }

    /// Whether it says anything about how its target is read.
    pub(super) fn bears_on_reading(&self) -> bool {
        self.source.is_some() || self.given.iter().any(|name| name != "warnings")
    }

    fn read_list(&mut self, input: ParseStream<'_>, target: Target) -> syn::Result<()> {
        if Source::is_next(input) {
            if let Some(first) = self.source.replace(input.parse()?) {
                return Err(error_at(first.tokens, "there is more than one selection here", Some("keep one".into())));
            }
            separator(input)?;
        }
        let mut seen = Vec::new();
        while !input.is_empty() {
            if let Ok(name) = input.fork().call(Ident::parse_any)
                && let Some(help) = target.advice(&name.to_string())
            {
                return Err(error_at(&name, format!("`{name}` is not an option here"), Some(help.into())));
            }
            // A variant may have many tags.
            seen.retain(|name| name != "when");
            let name = option_name(input, &target.options(), &mut seen)?;
            self.read_option(&name, input)?;
            self.given.push(name);
            separator(input)?;
        }
        Ok(())
    }

    fn read_option(&mut self, name: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
        let misused =
            |usage: &str| error_at(name, format!("`{name}` is not written so"), Some(format!("write {usage}")));
        match name.to_string().as_str() {
            "tag" | "with" | "deserialize_with" | "serde" if self.given.contains(name) => {
                return Err(given_twice(name));
            }
            "skip" | "parse" | "other" | "untagged" if !input.is_empty() && !input.peek(Token![,]) => {
                return Err(misused(&format!("just `{name}`")));
            }
            "skip" | "other" | "untagged" => {}
            "serde" if input.is_empty() || input.peek(Token![,]) => self.serde = Some(true),
            "serde" => {
                self.serde = Some(assigned::<LitBool>(input).map_err(|_| misused("`serde`, or `serde = false`"))?.value)
            }
            "parse" => self.conversion = Some(Conversion::Parse),
            "with" => {
                let mut module = function(input).map_err(|_| misused("`with = module`"))?;
                module.path.segments.push(Ident::new("deserialize", name.span()).into());
                self.conversion = Some(Conversion::Function(module));
            }
            "deserialize_with" => {
                let function = function(input).map_err(|_| misused("`deserialize_with = function`"))?;
                self.conversion = Some(Conversion::Function(function));
            }
            "default" if input.peek(Token![=]) => self.default = Some(Fallback::Function(function(input)?)),
            "default" => self.default = Some(Fallback::Trait),
            "rename_all" => self.case = Some(choose("rename_all", &assigned(input)?, CASES)?),
            "tag" => {
                self.tag = Some(assigned(input).map_err(|_| misused("a selection in quotes, as in `tag = \"type\"`"))?)
            }
            "when" => {
                let tag = assigned(input).ok().and_then(|literal| Some((tag(&literal)?, literal)));
                let (tag, literal) =
                    tag.ok_or_else(|| misused("a string, an integer or a boolean, as in `when = \"push\"`"))?;
                self.when.push((literal, tag));
            }
            _ => self.options.read(name, input)?,
        }
        Ok(())
    }
}

pub(super) fn is_ours(attribute: &Attribute) -> bool {
    attribute.path().is_ident("select")
}

/// `= path`, or the same in quotes.
fn function(input: ParseStream<'_>) -> syn::Result<ExprPath> {
    let mut path: Path = if input.peek2(LitStr) { assigned::<LitStr>(input)?.parse()? } else { assigned(input)? };
    for segment in &mut path.segments {
        if let syn::PathArguments::AngleBracketed(arguments) = &mut segment.arguments {
            arguments.colon2_token.get_or_insert_default();
        }
    }
    Ok(ExprPath { attrs: Vec::new(), qself: None, path })
}

fn tag(literal: &Lit) -> Option<Scalar> {
    match literal {
        Lit::Str(text) => Some(Scalar::String(text.value())),
        Lit::Bool(value) => Some(Scalar::Bool(value.value)),
        Lit::Int(int) => match Scalar::number(int.base10_digits()) {
            Scalar::Float(_) => None,
            int => Some(int),
        },
        _ => None,
    }
}
