//! The variants of an enum, and how one is chosen.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{DataEnum, Ident};

use super::record::{locate, record};
use super::spelling::{Spelt, check_tags};
use crate::diagnostic::{Range, excerpt};
use crate::emit::Scalar;
use crate::report::error_at;
use crate::selection::ast::{Expr, Head};
use crate::selection::shape::{Inference, Seen, Shape, Union, Value};
use crate::selection::{Compiler, parse};
use crate::typed::attributes::{Attributes, Target};
use crate::typed::declared::Declared;
use crate::typed::model::{Accepts, Content, Conversion, ModelField, Variant};
use crate::warning::Policy;

/// What finds the enum, and its variants; `None` after an error. `seen` is what the samples have for its input.
pub(super) fn choice(
    compiler: &mut Compiler<'_>,
    name: &Ident,
    data: &DataEnum,
    container: &Attributes,
    seen: Option<Seen>,
) -> Option<(Option<Expr>, Content)> {
    if data.variants.is_empty() {
        compiler.report.push(error_at(name, "an enum with no variants can never be read", Some("add one".into())));
    }
    let (locate, seen) = locate(compiler, container, parse::field_value, seen)?;
    let (tag, seen_tag) = tag(compiler, container, seen.as_ref())?;
    // An array of objects is a `Vec` of the enum.
    let seen = seen.map(|seen| if tag.needs_keys() { seen.map(&Shape::leaves) } else { seen });
    let union = seen.as_ref().filter(|_| tag.needs_keys()).map(|seen| Union::of(&seen.full, &tag));
    let located =
        |sampled: &Shape| locate.as_ref().map_or(sampled.clone(), |path| Inference::of(path, sampled, false).shape);
    let sampled = compiler.sampled.as_ref().map(|sampled| located(sampled).leaves());
    let (mut variants, mut spelt) = (Vec::new(), Vec::new());
    for declared in &data.variants {
        let Some(attributes) = compiler.report.take(Attributes::of(&declared.attrs, Target::Variant)) else { continue };
        let Some(tags) = compiler.report.take(tags(&declared.ident, &attributes, container, &variants)) else {
            continue;
        };
        let outer = compiler.warnings.enter(attributes.options.warnings, &declared.attrs);
        spelt.extend(spelt_tags(&declared.ident, &attributes, &tags, &compiler.warnings.policy));
        let branch = union
            .as_ref()
            .and_then(|union| union.branch(tags.iter().filter_map(Value::of).collect(), sampled.as_ref()));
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
                let found = record(compiler, fields, &attributes, seen.clone().map(|seen| Seen { branch, ..seen }));
                let Some((locate, record)) = found else {
                    compiler.warnings.policy = outer;
                    continue;
                };
                (variant.locate, variant.record) = (locate, Some(record));
            }
        }
        compiler.warnings.policy = outer;
        variants.push(variant);
    }
    check_tags(&mut compiler.warnings, &spelt, &seen_tag);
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

/// What gives the tag, which is its selection or else the value itself, and what is known of the tag.
fn tag(compiler: &mut Compiler<'_>, container: &Attributes, seen: Option<&Seen>) -> Option<(Expr, Shape)> {
    let Some(source) = &container.tag else {
        let itself = seen.map_or_else(Shape::unknown, |seen| seen.full.leaves());
        return Some((Expr::new(Head::Current, Range::default()), itself));
    };
    let tag = compiler.parse(source, parse::field_value)?;
    if tag.is_constant() || tag.sub.is_some() {
        let help = "select a string, an integer or a boolean of the input, as in `tag = \"meta.kind\"`";
        compiler.report.push(error_at(&source.tokens, "this cannot tell variants apart", Some(help.into())));
    }
    let misfits = |input: &Shape| Inference::of(&tag, input, true).mistakes.len();
    let doubts = |input: &Shape| {
        let Inference { shape, mistakes, warnings, .. } = Inference::of(&tag, input, true);
        mistakes.len() + warnings.len() + usize::from(shape.array.is_some() || shape.object.is_some())
    };
    let seen =
        seen.map(|seen| if tag.needs_keys() { seen.map(&Shape::leaves) } else { seen.best_depth(&misfits, &doubts) });
    let shape = compiler.check(source, &tag, seen.as_ref()).map_or_else(|| Inference::proved(&tag), |seen| seen.full);
    Some((tag, shape))
}

/// The `tags` of the variant `name`, each with where it is written.
fn spelt_tags(name: &Ident, own: &Attributes, tags: &[Scalar], policy: &Policy) -> Vec<Spelt> {
    let spelt = |(index, tag)| {
        let written = own.when.get::<usize>(index).map(|(literal, _)| literal.to_token_stream());
        let made_of = written.is_none().then(|| name.unraw().to_string());
        let tokens = written.unwrap_or_else(|| name.to_token_stream());
        Some(Spelt { value: Value::of(tag)?, name: made_of, tokens, policy: policy.clone() })
    };
    tags.iter().enumerate().filter_map(spelt).collect()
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
