//! The variants of an enum, and how one is chosen.

use syn::ext::IdentExt;
use syn::{DataEnum, Ident};

use super::record::{locate, record};
use crate::diagnostic::{Range, excerpt};
use crate::emit::Scalar;
use crate::report::error_at;
use crate::selection::ast::{Expr, Head};
use crate::selection::shape::{Inference, Shape};
use crate::selection::{Compiler, parse};
use crate::typed::attributes::{Attributes, Target};
use crate::typed::declared::Declared;
use crate::typed::model::{Accepts, Content, Conversion, ModelField, Variant};

/// What finds the enum, and its variants; `None` after an error. `seen` is what the samples have for its input.
pub(super) fn choice(
    compiler: &mut Compiler<'_>,
    name: &Ident,
    data: &DataEnum,
    container: &Attributes,
    seen: Option<Shape>,
) -> Option<(Option<Expr>, Content)> {
    if data.variants.is_empty() {
        compiler.report.push(error_at(name, "an enum with no variants can never be read", Some("add one".into())));
    }
    let (locate, seen) = locate(compiler, container, parse::field_value, seen)?;
    let tag = tag(compiler, container, seen.as_ref())?;
    // An array of objects is a `Vec` of the enum.
    let seen = seen.map(|seen| if tag.needs_keys() { seen.leaves() } else { seen });
    let mut variants = Vec::new();
    for declared in &data.variants {
        let Some(attributes) = compiler.report.take(Attributes::of(&declared.attrs, Target::Variant)) else { continue };
        let Some(tags) = compiler.report.take(tags(&declared.ident, &attributes, container, &variants)) else {
            continue;
        };
        let mut variant = Variant { name: declared.ident.clone(), tags, locate: None, record: None };
        match (&declared.fields, &attributes.source) {
            (syn::Fields::Unit, None) => {}
            (syn::Fields::Unit, Some(source)) => {
                let help = format!(
                    "remove the selection; for the variant's tag, write `when = \"{}\"`",
                    excerpt(&source.text)
                );
                compiler.report.push(error_at(&source.tokens, "a variant with no fields reads nothing", Some(help)));
            }
            (fields, _) => {
                let Some((locate, record)) = record(compiler, fields, &attributes, seen.clone()) else { continue };
                (variant.locate, variant.record) = (locate, Some(record));
            }
        }
        variants.push(variant);
    }
    if container.has("untagged") {
        return Some((locate, Content::Untagged(variants)));
    }
    if let Some(variant) = variants.iter().find(|variant| container.tag.is_none() && needs_container(variant)) {
        let message = format!("`{}` can never be read: with no `tag`, the value is itself the tag", variant.name);
        let help = "put `#[select(tag = \"type\")]` on the enum to say where the tag is, or `#[select(untagged)]` to try each variant";
        compiler.report.push(error_at(&variant.name, message, Some(help.into())));
    }
    if let Some((source, field)) =
        container.tag.as_ref().filter(|_| tag.needs_keys()).zip(variants.iter().find_map(bare_scalar))
    {
        let help = format!("give the field a selection; for the tag, that is `#[select({:?})]`", source.text);
        compiler.report.push(error_at(
            &field.ty,
            "this field would read the whole object that has the tag",
            Some(help),
        ));
    }
    Some((locate, Content::Tagged(tag, variants)))
}

/// What gives the tag: its selection, or else the value itself.
fn tag(compiler: &mut Compiler<'_>, container: &Attributes, seen: Option<&Shape>) -> Option<Expr> {
    let Some(source) = &container.tag else { return Some(Expr::new(Head::Current, Range::default())) };
    let tag = compiler.parse(source, parse::field_value)?;
    if tag.is_constant() || tag.sub.is_some() {
        let help = "select a string, an integer or a boolean of the input, as in `tag = \"meta.kind\"`";
        compiler.report.push(error_at(&source.tokens, "this cannot tell variants apart", Some(help.into())));
    }
    if let Some(seen) = seen {
        let misfits = |input: &Shape| Inference::of(&tag, input, true).mistakes.len();
        compiler.check_paths(
            source,
            &tag,
            &if tag.needs_keys() { seen.leaves() } else { seen.clone().best_depth(&misfits) },
        );
    }
    Some(tag)
}

/// The tags of the variant `name`, which none of the `earlier` ones may have.
fn tags(name: &Ident, own: &Attributes, container: &Attributes, earlier: &[Variant]) -> syn::Result<Vec<Scalar>> {
    let marker = own.given("when").or(own.given("other"));
    if container.has("untagged") {
        let help = "remove it, or replace `untagged` with `tag = \"…\"`; a last variant with a `Value` takes anything";
        let misplaced =
            |marker| error_at(marker, format!("an untagged enum has no use for `{marker}`"), Some(help.into()));
        return marker.map_or(Ok(Vec::new()), |marker| Err(misplaced(marker)));
    }
    if let Some(other) = own.given("other") {
        let Some(first) = earlier.iter().find(|variant| variant.tags.is_empty()) else { return Ok(Vec::new()) };
        let help = "keep one `other`, and give this variant its tags with `when = …`";
        return Err(error_at(other, format!("`{}` already takes every other tag", first.name), Some(help.into())));
    }
    let check =
        |tag: Scalar, written: &dyn quote::ToTokens| match earlier.iter().find(|variant| variant.tags.contains(&tag)) {
            Some(first) => {
                let message = format!("`{}` and `{name}` have the same tag", first.name);
                Err(error_at(written, message, Some("give one of them another, with `when = …`".into())))
            }
            None => Ok(tag),
        };
    if own.when.is_empty() {
        let tag = name.unraw().to_string();
        return Ok(vec![check(Scalar::String(container.case.map_or(tag.clone(), |case| case.tag(&tag))), name)?]);
    }
    own.when.iter().map(|(literal, tag)| check(tag.clone(), literal)).collect()
}

/// Whether it can be read only from an object or an array.
fn needs_container(variant: &Variant) -> bool {
    match (&variant.locate, &variant.record) {
        (Some(path), _) => path.needs_keys(),
        (None, Some(record)) => matches!(record.accepts, Accepts::Object | Accepts::Array),
        (None, None) => false,
    }
}

/// Its field, if that is one scalar which reads the enum's own value.
fn bare_scalar(variant: &Variant) -> Option<&ModelField> {
    let [field] = &variant.record.as_ref().filter(|_| variant.locate.is_none())?.fields[..] else { return None };
    let is_bare = matches!(field.value.as_ref()?.bare(), Some(Head::Current));
    let is_scalar = Declared::of(&field.ty).is_scalars() && !matches!(field.conversion, Some(Conversion::Function(_)));
    (is_bare && is_scalar).then_some(field)
}
