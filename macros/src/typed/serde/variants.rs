//! The variants of an enum, as serde tells them apart and reads them.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{DataEnum, Fields, parse_quote};

use super::bounds::Bounds;
use super::fields::Holder;
use super::settings::{Place, Settings};
use crate::args::Source;
use crate::diagnostic::Range;
use crate::report::error_at;
use crate::selection::Compiler;
use crate::selection::ast::{Expr, Head, Name, Step};
use crate::selection::shape::{Seen, Shape, Union, Value};
use crate::typed::attributes::{Attributes, Target};
use crate::typed::derive::spelling::{Spelt, check_tags};
use crate::typed::model::{Content, Converted, Layout, Marked, Nothing, Record, Rule, Tagged, Tagging, Variant, under};

/// `None` after an error. `seen` is what the samples have for its input.
pub(super) fn choice(
    compiler: &mut Compiler<'_>,
    data: &DataEnum,
    settings: &Settings,
    bounds: &mut Bounds,
    seen: Option<Seen>,
) -> Option<Content> {
    let (tagging, case) =
        compiler.report.take(tagging(settings).and_then(|tagging| Ok((tagging, settings.case("rename_all")?))))?;
    let mut tagged = tagging.map(|tagging| Tagged { tagging, variants: Vec::new(), has_other: false });
    let (mut untagged, mut spelt) = (Vec::new(), Vec::new());
    let tag = settings.get("tag").map(|tag| (Source::new(tag.text(), tag.literal()), under(&tag.text())));
    let leaves = seen.as_ref().map(|seen| seen.map(&Shape::leaves));
    let seen_tag = match &tag {
        Some((source, tag)) => compiler.check(source, tag, leaves.as_ref()),
        None => leaves.clone().filter(|leaves| leaves.full.object.is_none()),
    };
    let union = leaves.as_ref().zip(tag.as_ref()).map(|(leaves, (_, tag))| Union::of(&leaves.full, tag));
    for declared in &data.variants {
        let found = read_settings(declared, tagged.as_ref(), !untagged.is_empty());
        let Some((own, level)) = compiler.report.take(found).filter(|(own, _)| !own.is_skipped()) else { continue };
        let outer = compiler.warnings.enter(level.options.warnings, &declared.attrs);
        let reader = Reader { declared, own: &own, owner: settings };
        let name = declared.ident.clone();
        match tagged.as_mut().filter(|_| !own.has("untagged")) {
            Some(Tagged { tagging, variants, has_other }) => {
                let text = name.unraw().to_string();
                let mut tags = own.names(case.map_or(text.clone(), |case| case.tag(&text)));
                if !own.has("other") && !own.has("alias") {
                    let (value, policy) = (Value::String(tags[0].clone()), compiler.warnings.policy.clone());
                    spelt.push(Spelt { value, name: None, tokens: name.to_token_stream(), policy });
                }
                let branch = union
                    .as_ref()
                    .and_then(|union| union.branch(tags.iter().cloned().map(Value::String).collect(), None));
                let seen =
                    leaves.clone().and_then(|leaves| content(compiler, tagging, &tags[0], Seen { branch, ..leaves }));
                // The first variant that has a tag gets it.
                tags.retain(|tag| variants.iter().all(|earlier| !earlier.tags.contains(tag)));
                *has_other |= own.has("other");
                if let Some(record) = reader.record(compiler, Some(tagging), bounds, seen) {
                    let without_content = reader.without_content(tagging, &record);
                    variants.push(Marked { name, tags, record, without_content });
                }
            }
            None => {
                let record = reader.record(compiler, None, bounds, seen.clone());
                untagged.push(Variant { name, tags: Vec::new(), locate: None, record });
            }
        }
        compiler.warnings.policy = outer;
    }
    seen_tag.inspect(|seen| check_tags(&mut compiler.warnings, &spelt, &seen.full));
    Some(Content::Serde(tagged, untagged))
}

/// `None` for `untagged`.
fn tagging(settings: &Settings) -> syn::Result<Option<Tagging>> {
    let denies_others = settings.has("deny_unknown_fields");
    Ok(Some(match (settings.get("tag"), settings.get("content")) {
        _ if settings.has("untagged") => return Ok(None),
        (None, None) => Tagging::External,
        (Some(tag), None) => Tagging::Internal(tag.text()),
        (None, Some(content)) => return Err(content.error("needs a `tag`", "add `tag = \"…\"`")),
        (Some(tag), Some(content)) if tag.text() == content.text() => {
            return Err(content.error("and `tag` are the same key", "give one of them another"));
        }
        (Some(tag), Some(content)) => Tagging::Adjacent { keys: [tag.text(), content.text()], denies_others },
    }))
}

/// What the attributes of a variant say, unless serde would refuse them. `tagged` has the variants before it.
fn read_settings(
    declared: &syn::Variant,
    tagged: Option<&Tagged>,
    follows_untagged: bool,
) -> syn::Result<(Settings, Attributes)> {
    let (own, name) = (Settings::of(&declared.attrs, Place::Variant)?, &declared.ident);
    let attributes = Attributes::of(&declared.attrs, Target::Variant)?;
    let is_tuple = matches!(declared.fields, Fields::Unnamed(_)) && declared.fields.len() != 1;
    let (message, help) = match (tagged, own.get("other")) {
        _ if attributes.bears_on_reading() => (
            "cannot have a `#[select(…)]` in an enum with `#[select(serde)]`",
            "say it with `#[serde(…)]`, or give the variant's fields their own selections",
        ),
        (None, Some(other)) => return Err(other.error("has no use in an `untagged` enum", "remove it")),
        (_, Some(other)) if !matches!(declared.fields, Fields::Unit) => {
            return Err(other.error("needs a variant with no fields", "for one that keeps the value, write `untagged`"));
        }
        (None, None) => return Ok((own, attributes)),
        _ if own.has("untagged") || own.is_skipped() => return Ok((own, attributes)),
        _ if follows_untagged => ("has a tag, and comes after a variant that is `untagged`", "move it up"),
        (Some(Tagged { has_other: true, .. }), _) => ("comes after the variant marked `other`", "move it up"),
        (Some(Tagged { tagging: Tagging::Internal(_), .. }), _) if is_tuple => {
            ("is a tuple, which has no room for the `tag`", "name its fields, or add `content = \"…\"` to the enum")
        }
        _ => return Ok((own, attributes)),
    };
    Err(error_at(name, format!("`{name}` {message}"), Some(help.into())))
}

/// What the samples have for the content of the variant with this `tag`, if they have any.
fn content(compiler: &mut Compiler<'_>, tagging: &Tagging, tag: &str, seen: Seen) -> Option<Seen> {
    let key = match tagging {
        Tagging::Internal(_) => return Some(seen),
        Tagging::External => tag,
        Tagging::Adjacent { keys: [_, content], .. } => content,
    };
    seen.closest().object.as_ref()?.get(key)?;
    let steps =
        vec![Step::Key { name: Name { text: key.to_owned(), range: Range::new(0, key.len()) }, optional: true }];
    let path = Expr { steps, ..Expr::new(Head::Current, Range::default()) };
    compiler.check(&Source::new(key.to_owned(), key), &path, Some(&seen))
}

/// A variant, with its settings and those of its enum.
struct Reader<'v> {
    declared: &'v syn::Variant,
    own: &'v Settings,
    owner: &'v Settings,
}

impl Reader<'_> {
    /// How its content is read; `None` after an error.
    fn record(
        &self,
        compiler: &mut Compiler<'_>,
        tagging: Option<&Tagging>,
        bounds: &mut Bounds,
        seen: Option<Seen>,
    ) -> Option<Record> {
        let fields = &self.declared.fields;
        compiler.report.take(bounds.add_predicates(self.own))?;
        if let Some(function) = compiler.report.take(self.own.conversion())? {
            compiler.report.take(bounds.add_borrowed(fields, Some(self.own)))?;
            let types = fields.iter().map(|field| &field.ty);
            let ty = if fields.len() == 1 { parse_quote!(#(#types)*) } else { parse_quote!((#(#types),*)) };
            return Some(Record::converted(ty, Some(function), Converted::Spread(fields.members().collect())));
        }
        let (tag, nothing) = match tagging {
            Some(Tagging::Internal(tag)) => (Some(tag.clone()), Nothing::Tag),
            Some(Tagging::External) => (None, Nothing::Unit),
            _ => (None, Nothing::Null),
        };
        let holder = compiler.report.take(Holder::of_variant(self.own, self.owner, tag))?;
        let record = holder.record(compiler, fields, bounds, seen)?;
        let is_unit = match record.layout {
            Layout::Wrapper => record.fields.iter().all(|field| field.value.is_none()),
            _ => matches!(fields, Fields::Unit),
        };
        Some(if is_unit { Record { layout: Layout::Unit(Some(nothing)), ..record } } else { record })
    }

    /// How it is read if it has no content, unless that is an error. `record` is for where it has.
    fn without_content(&self, tagging: &Tagging, record: &Record) -> Option<Record> {
        let unit = || Record { layout: Layout::Unit(None), ..record.clone() };
        match (tagging, &record.layout, &self.declared.fields) {
            (Tagging::External, Layout::Unit(_), _) => Some(unit()),
            (Tagging::Adjacent { .. }, _, Fields::Unit) => Some(Record { fields: Vec::new(), ..unit() }),
            // Whatever the field's attributes, its type decides.
            (Tagging::Adjacent { .. }, Layout::Wrapper | Layout::Unit(_), _) => {
                let mut record = Record { layout: Layout::Wrapper, ..record.clone() };
                for field in record.fields.iter_mut().filter(|field| field.rule != Rule::Select) {
                    field.value = Some(Expr::new(Head::Current, Range::default()));
                    (field.rule, field.conversion, field.default) = (Rule::Itself { is_required: false }, None, None);
                }
                Some(record)
            }
            _ => None,
        }
    }
}
