//! What `#[serde(…)]` says about reading, wherever it stands.

use syn::meta::ParseNestedMeta;
use syn::parse::Parse;
use syn::{Attribute, ExprPath, Ident, LitStr, Token};

use crate::args::{choose, given_twice};
use crate::diagnostic::nearest;
use crate::report::error_at;
use crate::typed::model::{Conversion, Fallback};
use crate::typed::names::{CASES, Case};

/// What an attribute stands on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Struct,
    Enum,
    Variant,
    Field,
}

/// One attribute, as far as it is for reading.
pub(super) struct Setting {
    pub(super) name: Ident,
    value: Option<LitStr>,
}

/// Those of one place.
#[derive(Default)]
pub(super) struct Settings(pub(super) Vec<Setting>);

const FLAGS: &[&str] =
    &["untagged", "transparent", "deny_unknown_fields", "skip", "skip_deserializing", "other", "flatten"];
/// These may have a value or not.
const OPTIONAL: &[&str] = &["default", "borrow"];
/// These may have one value for reading, and another for writing.
const SIDED: &[&str] = &["rename", "rename_all", "rename_all_fields", "bound"];

/// Attributes that exclude each other, in serde too.
const CONFLICTS: &[[&str; 2]] = &[
    ["with", "deserialize_with"],
    ["from", "try_from"],
    ["transparent", "from"],
    ["transparent", "try_from"],
    ["untagged", "tag"],
    ["untagged", "content"],
    ["untagged", "other"],
];

impl Place {
    /// The attributes that are followed here.
    fn followed(self) -> &'static str {
        match self {
            Place::Struct => "rename_all default transparent deny_unknown_fields from try_from bound",
            Place::Enum => "rename_all rename_all_fields tag content untagged deny_unknown_fields from try_from bound",
            Place::Variant => {
                "rename alias rename_all skip skip_deserializing other untagged with deserialize_with borrow bound"
            }
            Place::Field => "rename alias default skip skip_deserializing with deserialize_with borrow flatten bound",
        }
    }

    /// Those that have no bearing on reading JSON. serde writes the `tag` of a struct, and does not look for it.
    fn passed_over(self) -> &'static str {
        match self {
            Place::Struct => "rename into crate expecting tag",
            Place::Enum => "rename into crate expecting",
            Place::Variant => "skip_serializing serialize_with",
            Place::Field => "skip_serializing skip_serializing_if serialize_with getter",
        }
    }

    fn unsupported(self, name: &syn::Path) -> syn::Error {
        let text = name.segments.iter().map(|segment| segment.ident.to_string()).collect::<Vec<_>>().join("::");
        let help = match nearest(&text, &self.followed().split(' ').collect::<Vec<_>>()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "a type that keeps only `Deserialize` can still be a field of one that has `Select`".to_owned(),
        };
        error_at(name, format!("`#[select(serde)]` cannot follow serde's attribute `{text}` here"), Some(help))
    }
}

impl Setting {
    pub(super) fn text(&self) -> String {
        self.value.as_ref().map(LitStr::value).unwrap_or_default()
    }

    pub(super) fn literal(&self) -> Option<&LitStr> {
        self.value.as_ref()
    }

    /// What is between its quotes.
    pub(super) fn parsed<T: Parse>(&self) -> syn::Result<T> {
        self.value.as_ref().ok_or_else(|| misused(&self.name))?.parse()
    }

    pub(super) fn error(&self, message: &str, help: &str) -> syn::Error {
        error_at(&self.name, format!("`{}` {message}", self.name), Some(help.into()))
    }
}

impl Settings {
    pub(super) fn of(attributes: &[Attribute], place: Place) -> syn::Result<Self> {
        let mut this = Settings::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("serde")) {
            attribute.parse_nested_meta(|meta| this.read(&meta, place))?;
        }
        for &[first, second] in CONFLICTS {
            if let (true, Some(second)) = (this.has(first), this.get(second)) {
                return Err(second.error(&format!("and `{first}` cannot go together"), "keep one"));
            }
        }
        Ok(this)
    }

    fn read(&mut self, meta: &ParseNestedMeta<'_>, place: Place) -> syn::Result<()> {
        let is_in = |names: &str| names.split(' ').any(|name| meta.path.is_ident(name));
        let is_followed = is_in(place.followed());
        let name = meta.path.get_ident().filter(|_| is_followed || is_in(place.passed_over()));
        let name = name.ok_or_else(|| place.unsupported(&meta.path))?;
        let is_any = |names: &[&str]| names.iter().any(|known| name == known);
        let mut values = Vec::new();
        if meta.input.peek(Token![=]) && !is_any(FLAGS) {
            values.push(Some(meta.value()?.parse()?));
        } else if meta.input.peek(syn::token::Paren) && is_any(SIDED) {
            meta.parse_nested_meta(|side| {
                let value = side.value()?.parse()?;
                values.extend(side.path.is_ident("deserialize").then_some(Some(value)));
                let is_side = side.path.is_ident("deserialize") || side.path.is_ident("serialize");
                if is_side { Ok(()) } else { Err(side.error("expected `serialize` or `deserialize`")) }
            })?;
        } else if (meta.input.is_empty() || meta.input.peek(Token![,]))
            && (is_any(FLAGS) || is_any(OPTIONAL) || !is_followed)
        {
            values.push(None);
        } else {
            return Err(misused(name));
        }
        for value in values.into_iter().filter(|_| is_followed) {
            if name != "alias" && name != "rename" && self.0.iter().any(|earlier| earlier.name == *name) {
                return Err(given_twice(name));
            }
            self.0.push(Setting { name: name.clone(), value });
        }
        Ok(())
    }

    pub(super) fn get(&self, name: &str) -> Option<&Setting> {
        self.0.iter().find(|setting| setting.name == name)
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    pub(super) fn is_skipped(&self) -> bool {
        self.has("skip") || self.has("skip_deserializing")
    }

    /// What `rename_all` or `rename_all_fields` says.
    pub(super) fn case(&self, name: &str) -> syn::Result<Option<Case>> {
        self.get(name).and_then(Setting::literal).map(|case| choose(name, case, CASES)).transpose()
    }

    /// The keys of a field or the tags of a variant, whose name is `spelt` so unless it is renamed. None comes twice.
    pub(super) fn names(&self, spelt: String) -> Vec<String> {
        let mut names = vec![self.get("rename").map_or(spelt, Setting::text)];
        for other in self.0.iter().filter(|setting| setting.name == "alias" || setting.name == "rename") {
            if !names.contains(&other.text()) {
                names.push(other.text());
            }
        }
        names
    }

    pub(super) fn fallback(&self) -> syn::Result<Option<Fallback>> {
        Ok(match self.get("default") {
            Some(default) if default.value.is_some() => Some(Fallback::Function(default.parsed()?)),
            default => default.map(|_| Fallback::Trait),
        })
    }

    pub(super) fn conversion(&self) -> syn::Result<Option<Conversion>> {
        let Some(setting) = self.get("with").or(self.get("deserialize_with")) else { return Ok(None) };
        let mut function: ExprPath = setting.parsed()?;
        if let (true, Some(module)) = (setting.name == "with", &setting.value) {
            function.path.segments.push(Ident::new("deserialize", module.span()).into());
        }
        Ok(Some(Conversion::Function(function)))
    }
}

fn misused(name: &Ident) -> syn::Error {
    let usage =
        if FLAGS.iter().any(|flag| name == flag) { format!("just `{name}`") } else { format!("`{name} = \"…\"`") };
    error_at(name, format!("`{name}` is not written so"), Some(format!("write {usage}")))
}
