//! The fields of a struct or of a variant, as serde reads them.

use syn::ext::IdentExt;
use syn::{Field, Fields, Type};

use super::bounds::Bounds;
use super::settings::{Place, Setting, Settings};
use crate::emit::code;
use crate::report::error_at;
use crate::selection::Compiler;
use crate::selection::shape::Seen;
use crate::typed::attributes::Attributes;
use crate::typed::declared::{Declared, standard};
use crate::typed::derive::member::{Form, Member};
use crate::typed::derive::record::by_fields;
use crate::typed::model::{Accepts, Conversion, Fallback, Layout, Nothing, Record, Rule};

/// What a struct or a variant says about its fields.
pub(super) struct Holder<'s> {
    /// Its `rename_all` and `default`, as if `#[select(…)]` had them.
    attributes: Attributes,
    denies_others: bool,
    transparent: Option<&'s Setting>,
    /// The key of an internal tag, which is beside the fields.
    tag: Option<String>,
    /// The settings of a variant, whose `borrow` and `bound` reach its fields.
    variant: Option<&'s Settings>,
}

impl<'s> Holder<'s> {
    pub(super) fn of_struct(settings: &'s Settings) -> syn::Result<Self> {
        let (mut attributes, transparent) = (Attributes::default(), settings.get("transparent"));
        attributes.case = settings.case("rename_all")?;
        attributes.default = settings.fallback()?.filter(|_| transparent.is_none());
        Ok(Holder {
            attributes,
            denies_others: settings.has("deny_unknown_fields"),
            transparent,
            tag: None,
            variant: None,
        })
    }

    pub(super) fn of_variant(own: &'s Settings, owner: &Settings, tag: Option<String>) -> syn::Result<Self> {
        let mut attributes = Attributes::default();
        attributes.case = own.case("rename_all")?.or(owner.case("rename_all_fields")?);
        let denies_others = owner.has("deny_unknown_fields");
        Ok(Holder { attributes, denies_others, transparent: None, tag, variant: Some(own) })
    }

    /// `None` after an error. `seen` is what the samples have for its input.
    pub(super) fn record(
        &self,
        compiler: &mut Compiler<'_>,
        fields: &Fields,
        bounds: &mut Bounds,
        seen: Option<Seen>,
    ) -> Option<Record> {
        let form = if self.transparent.is_some() { Form::Newtype } else { Form::of(fields) };
        let mut members = Vec::new();
        for (index, field) in fields.iter().enumerate() {
            let member = self.member(index, field, form, &members, bounds);
            members.extend(compiler.report.take(member));
        }
        if members.len() < fields.len() {
            return None;
        }
        if let Some(transparent) =
            self.transparent.filter(|_| members.iter().filter(|member| !member.is_skipped()).count() != 1)
        {
            let help = "mark all the others `#[serde(skip)]`";
            compiler
                .report
                .push(transparent.error("needs just one field that is not skipped and has no default", help));
            return None;
        }
        let (accepts, layout) = match form {
            _ if matches!(fields, Fields::Unit) => return Some(Record::unit(Nothing::UnitStruct)),
            Form::Named => (Accepts::Object, Layout::Keys { denies_others: self.denies_others, tag: self.tag.clone() }),
            Form::Tuple => (Accepts::Array, Layout::Row),
            Form::Newtype => (Accepts::Anything, Layout::Wrapper),
        };
        let values = by_fields(compiler, &members, form, seen);
        let fields = members.iter().zip(values).map(|(member, value)| member.model(value, &self.attributes)).collect();
        let defaults = self.attributes.default.as_ref().map(|default| default.of(&code!(Self)));
        Some(Record { accepts, fields, defaults, layout })
    }

    /// The field at `index`, which comes after the `earlier` ones.
    fn member<'d>(
        &self,
        index: usize,
        field: &'d Field,
        form: Form,
        earlier: &[Member<'_>],
        bounds: &mut Bounds,
    ) -> syn::Result<Member<'d>> {
        let mut member = Member::new(index, field, form, &self.attributes)?;
        member.position = earlier.iter().filter(|earlier| !earlier.is_skipped()).count();
        if member.attributes.bears_on_reading() {
            bounds.add_selected(&member);
            return Ok(member);
        }
        let settings = Settings::of(&field.attrs, Place::Field)?;
        (member.attributes.default, member.attributes.conversion) = (settings.fallback()?, settings.conversion()?);
        let is_ballast = member.attributes.default.is_some() || is_phantom(&field.ty);
        member.rule = match (form, settings.get("flatten")) {
            (Form::Newtype, _) if self.transparent.is_some() && (is_ballast || settings.is_skipped()) => Rule::Skipped,
            (Form::Newtype, _) if self.transparent.is_some() => Rule::Itself { is_required: false },
            (Form::Newtype | Form::Tuple, Some(flatten)) => {
                return Err(flatten.error("needs a field with a name", "name the fields, or remove it"));
            }
            // serde reads the one field of a struct even if it is to be skipped.
            (Form::Newtype, _) if self.variant.is_none() || !settings.is_skipped() => {
                Rule::Itself { is_required: true }
            }
            _ if settings.is_skipped() => Rule::Skipped,
            (Form::Named, Some(_)) => Rule::Flattened,
            (Form::Named, None) => Rule::Keys(self.keys(field, settings.names(member.key.clone()), earlier)?),
            _ => Rule::Element(member.position),
        };
        let borrow = settings.get("borrow").or(self.variant.and_then(|variant| variant.get("borrow")));
        if borrow.is_some() && is_cow_of_bytes(&field.ty) {
            member.attributes.conversion.get_or_insert(Conversion::Bytes);
        }
        if let Rule::Keys(keys) = &member.rule {
            member.key.clone_from(&keys[0]);
            // It comes to the same, and spares a missing key a fault that is then forgiven.
            if matches!(Declared::of(&field.ty), Declared::Option(_))
                && member.attributes.conversion.is_none()
                && self.attributes.default.is_none()
            {
                member.attributes.default.get_or_insert(Fallback::Trait);
            }
        }
        bounds.add_field(&member, &settings, self.variant, borrow)?;
        Ok(member)
    }

    /// Those of a field's `keys` that no `earlier` field has, since the first gets them.
    fn keys(&self, field: &Field, mut keys: Vec<String>, earlier: &[Member<'_>]) -> syn::Result<Vec<String>> {
        let name = field.ident.as_ref().map(|name| name.unraw().to_string()).unwrap_or_default();
        let help = || Some("give it another, with `#[serde(rename = \"…\")]`".to_owned());
        if let Some(tag) = self.tag.as_ref().filter(|tag| keys.contains(tag)) {
            return Err(error_at(&field.ident, format!("`{name}` has the key of the `tag`, `{tag}`"), help()));
        }
        let first = keys[0].clone();
        keys.retain(|key| {
            !earlier.iter().any(|member| matches!(&member.rule, Rule::Keys(taken) if taken.contains(key)))
        });
        match keys.is_empty() {
            true => {
                Err(error_at(&field.ident, format!("`{name}` has the key `{first}`, as an earlier field does"), help()))
            }
            false => Ok(keys),
        }
    }
}

pub(super) fn is_phantom(ty: &Type) -> bool {
    match ty {
        Type::Group(group) => is_phantom(&group.elem),
        Type::Path(path) => path.path.segments.last().is_some_and(|last| last.ident == "PhantomData"),
        _ => false,
    }
}

fn is_cow_of_bytes(ty: &Type) -> bool {
    let is_byte = |ty: &Type| standard(ty).is_some_and(|(name, _)| name == "u8");
    match (ty, standard(ty)) {
        (Type::Group(group), _) => is_cow_of_bytes(&group.elem),
        (_, Some((name, arguments))) => {
            name == "Cow" && matches!(arguments[..], [Type::Slice(slice)] if is_byte(&slice.elem))
        }
        _ => false,
    }
}
