//! The fields of a struct or of a variant: where each is read from.

use quote::ToTokens;

use super::member::{Form, Member};
use super::spelling::check_keys;
use crate::args::Source;
use crate::diagnostic::{Diagnostic, excerpt, nearest};
use crate::report::error_at;
use crate::selection::ast::{Expr, Field, Head, Star, Step};
use crate::selection::shape::{Inference, Object, Seen, Shape};
use crate::selection::{Compiler, parse};
use crate::typed::Split;
use crate::typed::attributes::Attributes;
use crate::typed::model::{Layout, Record, Rule, under};
use crate::typed::names::field_name;
use crate::warning::Level;

/// What finds the record, and the record; `None` after an error. `seen` is what the samples have for its input.
pub(super) fn record(
    compiler: &mut Compiler<'_>,
    fields: &syn::Fields,
    container: &Attributes,
    seen: Option<Seen>,
) -> Option<(Option<Expr>, Record)> {
    let form = Form::of(fields);
    let member = |(index, field)| compiler.report.take(Member::new(index, field, form, container));
    let members: Vec<_> = fields.iter().enumerate().filter_map(member).collect();
    // With no names to give, a lone key is a path.
    let grammar = if form == Form::Named { parse::selection } else { parse::field_value };
    let (locate, seen) = locate(compiler, container, grammar, seen)?;
    let built = locate.as_ref().filter(|_| form == Form::Named).and_then(|expr| Inference::proved(expr).built());
    let (locate, values) = match (&container.source, locate, built) {
        (Some(_), ..) if members.len() < fields.len() => return None,
        (Some(source), Some(expr), Some(object)) if !is_leading_path(&expr, &object, &members) => {
            by_selection(compiler, &members, source, &expr, &object, seen.as_ref())
        }
        (_, locate, _) => (locate, by_fields(compiler, &members, form, seen)),
    };
    let accepts = form.accepts(&values);
    let fields: Vec<_> = members.iter().zip(values).map(|(member, value)| member.model(value, container)).collect();
    let defaults = container.default.as_ref().map(|default| default.of(&crate::emit::code!(Self)));
    Some((locate, Record { accepts, fields, defaults, layout: Layout::Selections }))
}

/// Whether `expr` only says where `members` are, though it builds an `object`: a method makes that, as `->entries` does, and
/// some of them have selections of their own to read from it.
fn is_leading_path(expr: &Expr, object: &Object, members: &[Member<'_>]) -> bool {
    let has_own = |member: &Member<'_>| member.attributes.source.is_some();
    let is_found = |member: &Member<'_>| has_own(member) || member.is_skipped() || object.get(&member.key).is_some();
    let ends_in_call = expr.sub.is_none() && matches!(expr.steps.last(), Some(Step::Call(_)));
    ends_in_call && members.iter().any(has_own) && members.iter().all(is_found)
}

/// The selection of a type or a variant, if it has one, and what that finds in the samples; `None` after an error.
pub(in crate::typed) fn locate(
    compiler: &mut Compiler<'_>,
    container: &Attributes,
    grammar: crate::selection::Grammar,
    seen: Option<Seen>,
) -> Option<(Option<Expr>, Option<Seen>)> {
    let Some(source) = &container.source else { return Some((None, seen)) };
    let expr = compiler.parse(source, grammar)?;
    let seen = compiler.check(source, &expr, seen.as_ref());
    Some((Some(expr), seen))
}

/// Each field has a selection of its own, or reads its own key or element. One that is skipped or is in error has none.
pub(in crate::typed) fn by_fields(
    compiler: &mut Compiler<'_>,
    members: &[Member<'_>],
    form: Form,
    seen: Option<Seen>,
) -> Vec<Option<Expr>> {
    let value = |member: &Member<'_>| match &member.attributes.source {
        Some(source) => compiler.parse(source, parse::field_value),
        None => (!member.is_skipped() && member.rule != Rule::Flattened).then(|| member.own_value()),
    };
    let mut values: Vec<_> = members.iter().map(value).collect();
    let beside: Vec<_> = values.iter().filter_map(Option::as_ref).cloned().map(Field::Spread).collect();
    // The type may be read as a `Vec`. Where an array can also be one record, there is no telling how many arrays deep.
    let misfits = |input: &Shape| {
        members
            .iter()
            .zip(&values)
            .filter(|(member, value)| value.as_ref().is_some_and(|value| !member.fits(value, input)))
            .count()
    };
    let doubts = |input: &Shape| {
        misfits(input)
            + values.iter().flatten().map(|value| Inference::of(value, input, true).warnings.len()).sum::<usize>()
    };
    let maps = form.accepts(&values).maps();
    let seen = seen.map(|seen| if maps { seen.map(&Shape::leaves) } else { seen.best_depth(&misfits, &doubts) });
    let seen =
        seen.filter(|seen| form != Form::Tuple || compiler.report.take(check_row(members, &seen.shape)).is_some());
    let keys: Vec<_> = members.iter().filter(|_| seen.is_some()).filter_map(|member| member.spelt(compiler)).collect();
    let respelt =
        seen.as_ref().map(|seen| check_keys(&mut compiler.warnings, &keys, seen.closest())).unwrap_or_default();
    for (member, value) in members.iter().zip(&mut values) {
        let Some(value) = value else { continue };
        if let Head::Rest(star) = &mut value.head {
            *star = Star::after(&beside, (*star.each).clone());
        }
        let alias = seen.as_ref().and_then(|seen| member.alias_in(seen.closest()));
        let (key, checked) = alias.map_or((&*member.key, None), |alias| (alias, Some(under(alias))));
        let value = checked.as_ref().unwrap_or(value);
        let own = || Source::new(key.to_owned(), member.name.to_token_stream());
        let has_warning = member.attributes.source.is_none() && respelt.contains(&&*member.key);
        let level = if has_warning { Some(Level::Allow) } else { member.attributes.options.warnings };
        let outer = compiler.warnings.enter(level, &member.field.attrs);
        let found = compiler.check(&member.attributes.source.clone().unwrap_or_else(own), value, seen.as_ref());
        compiler.warnings.policy = outer;
        compiler.report.take(member.check_type(&Inference::proved(value), found.as_ref().map(|found| &found.shape)));
        member.check_nested(compiler, found.as_ref().map(Seen::closest));
        // Several branches may have the variant's tags, and then only their union has a pointer.
        member.check_nested(compiler, found.as_ref().map(|found| &found.full));
    }
    values
}

/// Fails if a schema says that what a tuple struct is read from, `seen`, is never an array.
fn check_row(members: &[Member<'_>], seen: &Shape) -> syn::Result<()> {
    let is_ruled_out = !seen.unknown && !seen.mapped && seen.array.is_none() && seen.kinds() > 0;
    let (Some(place), Some(first), true) = (seen.stated_at(), members.first(), is_ruled_out) else { return Ok(()) };
    let message =
        format!("unnamed fields read an array, but the schema has {} here\nnote: {}", seen.describe(), place.note());
    Err(error_at(&first.field.ty, message, Some("name the fields, or give the path to an array".into())))
}

/// One selection, which builds `object`, or `seen` of the samples and the schema, names every field. Returns what finds the record too.
fn by_selection(
    compiler: &mut Compiler<'_>,
    members: &[Member<'_>],
    source: &Source,
    expr: &Expr,
    object: &Object,
    seen: Option<&Seen>,
) -> (Option<Expr>, Vec<Option<Expr>>) {
    let (closest, seen) = (seen.and_then(|seen| seen.closest().built()), seen.and_then(|seen| seen.shape.built()));
    let split = Split::of(expr, object);
    let keys = object.keys();
    let found: Vec<_> = members.iter().map(|member| output_key(member, &keys)).collect();
    let mut unclaimed: Vec<_> = keys.iter().copied().filter(|key| !found.contains(&Some(key))).collect();
    if let ([key], [_]) = (&keys[..], &unclaimed[..])
        && source.text.trim() == *key
        && nearest(key, &members.iter().map(|member| &*member.key).collect::<Vec<_>>()).is_none()
    {
        let message = format!("`{key}` alone selects one field of that name, and there is none");
        let help = format!("to read the fields from its value, write `$.{key}`");
        compiler.report.push(error_at(&source.tokens, message, Some(help)));
        return (None, vec![None; members.len()]);
    }
    let mut values = Vec::new();
    for (member, key) in members.iter().zip(found) {
        let output = split.outputs.iter().find(|output| Some(&*output.key.text) == key);
        values.push(match output {
            _ if member.is_skipped() => None,
            Some(output) => Some(output.value.clone()),
            None => Some(member.own_value()),
        });
        compiler.report.take(check_member(member, key, object, seen.as_deref(), &mut unclaimed));
        member.check_nested(compiler, key.and_then(|key| closest.as_ref()?.get(key)));
    }
    for output in split.outputs.iter().filter(|output| unclaimed.contains(&&*output.key.text)) {
        let key = excerpt(&output.key.text);
        let help = field_name(&output.key.text)
            .map(|name| format!("add the field `{name}`, or take the key out of the selection"));
        let mistake = Diagnostic::new(output.key.range, format!("the struct has no field for the output key `{key}`"));
        compiler.report.push(source.error(&mistake.maybe_help(help)));
    }
    (split.locate(), values)
}

/// The key of a field's name, or else the one that would be given that name.
fn output_key<'k>(member: &Member<'_>, keys: &[&'k str]) -> Option<&'k str> {
    let name = member.label();
    let mut keys = keys.iter().copied().filter(|_| !member.is_skipped());
    keys.clone().find(|key| *key == member.key).or_else(|| keys.find(|key| field_name(key).as_ref() == Some(&name)))
}

fn check_member(
    member: &Member<'_>,
    key: Option<&str>,
    object: &Object,
    seen: Option<&Object>,
    unclaimed: &mut Vec<&str>,
) -> syn::Result<()> {
    let name = member.label();
    if let Some(source) = &member.attributes.source {
        let help = format!("move it into the struct's selection, as `{name}: {}`", excerpt(&source.text));
        return Err(error_at(&source.tokens, "the struct's selection already names every field", Some(help)));
    }
    match key.and_then(|key| object.get(key)) {
        Some(proved) => member.check_type(proved, key.and_then(|key| seen?.get(key))),
        None if member.is_skipped() || object.others.is_some() => Ok(()),
        None => {
            let meant = nearest(&name, unclaimed);
            // One misspelling is one mistake, although it also leaves a key without a field.
            unclaimed.retain(|key| Some(*key) != meant);
            let help = match meant {
                Some(key) => format!("did you mean `{}`, as the selection has it?", excerpt(key)),
                None => format!("add `{name}` to the selection, or mark the field `#[select(skip)]`"),
            };
            Err(error_at(&member.name, format!("the selection has no output key for the field `{name}`"), Some(help)))
        }
    }
}
