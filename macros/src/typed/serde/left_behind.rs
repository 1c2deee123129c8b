//! The warning for `#[serde(…)]` attributes that a type without `#[select(serde)]` does not follow.

use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Fields, Ident};

use super::settings::{Place, Setting, Settings};
use crate::report::error_at;
use crate::selection::shape::Inference;
use crate::selection::{Compiler, parse};
use crate::typed::attributes::{Attributes, Target, is_ours};
use crate::typed::declared::Declared;
use crate::typed::names::Case;
use crate::warning::Policy;

/// The attributes that would change what is read, each with the policy where it stands.
#[derive(Default)]
struct Left(Vec<(Ident, Policy)>);

/// Gives one warning for all such attributes of a type, since one fix mends them all.
pub(in crate::typed) fn check(compiler: &mut Compiler<'_>, input: &DeriveInput, container: &Attributes) {
    let (mut left, policy) = (Left::default(), compiler.warnings.policy.clone());
    match &input.data {
        Data::Struct(data) => left.of_struct(&input.attrs, &data.fields, container, &policy),
        Data::Enum(data) => left.of_enum(&input.attrs, data, container, &policy),
        Data::Union(_) => {}
    }
    // One that has an `#[allow]` of its own must not speak for the others.
    let Left(mut left) = left;
    let is_as_the_type = |own: &Policy| own.attributes().to_string() == policy.attributes().to_string();
    if left.iter().any(|(_, own)| is_as_the_type(own)) {
        left.retain(|(_, own)| is_as_the_type(own));
    }
    let mut names = Vec::new();
    for name in left.iter().map(|(name, _)| format!("`{name}`")) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    if let Some((first, policy)) = left.first() {
        let message = format!("`{}` is read without serde's {}", input.ident, names.join(", "));
        let help = "add `#[select(serde)]` to read it as serde does, or `#[select(serde = false)]` if its attributes are only for writing";
        compiler.warnings.push_under(policy, error_at(first, message, Some(help.into())));
    }
}

/// The settings of a place. If they cannot be read, that is for serde to say.
fn settings(attributes: &[Attribute], place: Place) -> Settings {
    Settings::of(attributes, place).unwrap_or_default()
}

fn case(settings: &Settings, name: &str) -> Option<Case> {
    settings.case(name).ok().flatten()
}

/// Whether serde's `case` would change the key of one of the `fields` that are read by their names.
fn respells(case: Option<Case>, fields: &Fields) -> bool {
    fields.iter().any(|field| {
        let (own, name) =
            (settings(&field.attrs, Place::Field), field.ident.as_ref().map(|name| name.unraw().to_string()));
        let has_own_key =
            Attributes::of(&field.attrs, Target::Field).is_ok_and(|ours| ours.source.is_some() || ours.has("skip"));
        let is_spelt = !has_own_key && !own.has("rename") && !own.has("flatten") && !own.is_skipped();
        is_spelt && case.zip(name).is_some_and(|(case, name)| case.key(&name) != name)
    })
}

/// Whether the selection of a struct names all of its fields.
fn names_fields(container: &Attributes) -> bool {
    let selection =
        container.source.as_ref().and_then(|source| parse::selection(&source.text, Default::default()).ok());
    selection.is_some_and(|selection| Inference::proved(&selection).built().is_some())
}

impl Left {
    fn add(&mut self, settings: &Settings, policy: &Policy, matters: &dyn Fn(&str, &Setting) -> bool) {
        for setting in settings.0.iter().filter(|setting| setting.name != "bound" && setting.name != "borrow") {
            if matters(&setting.name.to_string(), setting) {
                self.0.push((setting.name.clone(), policy.clone()));
            }
        }
    }

    fn of_struct(&mut self, attributes: &[Attribute], fields: &Fields, ours: &Attributes, policy: &Policy) {
        let (own, is_newtype) =
            (settings(attributes, Place::Struct), matches!(fields, Fields::Unnamed(_)) && fields.len() == 1);
        let has_keys = matches!(fields, Fields::Named(_)) && !own.has("transparent");
        self.add(&own, policy, &|name, _| match name {
            "rename_all" => {
                has_keys && ours.case.is_none() && respells(case(&own, name), fields) && !names_fields(ours)
            }
            "default" => {
                ours.default.is_none() && !is_newtype && !fields.iter().all(|field| field.attrs.iter().any(is_ours))
            }
            "transparent" => !is_newtype && !fields.iter().any(|field| field.attrs.iter().any(is_ours)),
            "deny_unknown_fields" => has_keys,
            _ => true,
        });
        self.of_fields(fields, ours, policy);
    }

    fn of_enum(&mut self, attributes: &[Attribute], data: &syn::DataEnum, ours: &Attributes, policy: &Policy) {
        let own = settings(attributes, Place::Enum);
        let variants: Vec<_> = data
            .variants
            .iter()
            .map(|variant| {
                (
                    variant,
                    settings(&variant.attrs, Place::Variant),
                    Attributes::of(&variant.attrs, Target::Variant).unwrap_or_default(),
                )
            })
            .collect();
        let (says_how, has_tags) =
            (ours.tag.is_some() || ours.has("untagged"), !ours.has("untagged") && !own.has("untagged"));
        let any = |test: &dyn Fn(&syn::Variant, &Settings, &Attributes) -> bool| {
            variants.iter().any(|(variant, theirs, ours)| test(variant, theirs, ours))
        };
        let is_respelt = |variant: &syn::Variant, theirs: &Settings, ours: &Attributes| {
            let name = variant.ident.unraw().to_string();
            ours.when.is_empty()
                && !ours.has("other")
                && !theirs.has("rename")
                && case(&own, "rename_all").is_some_and(|case| case.tag(&name) != name)
        };
        self.add(&own, policy, &|name, _| match name {
            "rename_all" => has_tags && ours.case.is_none() && any(&is_respelt),
            "rename_all_fields" => any(&|variant, theirs, ours| {
                ours.case.is_none()
                    && !theirs.has("rename_all")
                    && respells(case(&own, name), &variant.fields)
                    && !names_fields(ours)
            }),
            "tag" | "untagged" => !says_how,
            "content" => any(&|variant, _, _| {
                !variant.attrs.iter().any(is_ours)
                    && variant.fields.iter().any(|field| !field.attrs.iter().any(is_ours))
            }),
            "deny_unknown_fields" => {
                own.has("content") || any(&|variant, _, _| matches!(variant.fields, Fields::Named(_)))
            }
            _ => true,
        });
        for (variant, theirs, attributes) in &variants {
            let (policy, name) =
                (policy.within(attributes.options.warnings, &variant.attrs), variant.ident.unraw().to_string());
            let tag = ours.case.map_or(name.clone(), |case| case.tag(&name));
            self.add(theirs, &policy, &|name, setting| match name {
                _ if variant.attrs.iter().any(is_ours) => false,
                "rename" | "alias" => has_tags && setting.text() != tag,
                "rename_all" => respells(case(theirs, name), &variant.fields),
                "untagged" => !ours.has("untagged"),
                _ => true,
            });
            if attributes.options.warnings != Some(crate::warning::Level::Allow) {
                self.of_fields(&variant.fields, attributes, &policy);
            }
        }
    }

    fn of_fields(&mut self, fields: &Fields, holder: &Attributes, policy: &Policy) {
        let is_newtype = matches!(fields, Fields::Unnamed(_)) && fields.len() == 1;
        for field in fields.iter().filter(|field| !field.attrs.iter().any(is_ours)) {
            let name = field.ident.as_ref().map(|name| name.unraw().to_string());
            let key = name.map(|name| holder.case.map_or(name.clone(), |case| case.key(&name)));
            let is_option = matches!(Declared::of(&field.ty), Declared::Option(_));
            self.add(&settings(&field.attrs, Place::Field), &policy.within(None, &field.attrs), &|name, setting| {
                match name {
                    "rename" | "alias" => {
                        key.as_ref().is_some_and(|key| *key != setting.text()) && !names_fields(holder)
                    }
                    "default" => !is_newtype && (setting.literal().is_some() || !is_option),
                    _ => true,
                }
            });
        }
    }
}
