//! Writes the `Select` implementation of a model.

mod header;
mod plan;
mod record;
mod serde;
mod strategy;
mod tagging;

use proc_macro2::{Literal, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Attribute, Generics, Ident, parse_quote};

use self::header::Header;
use self::plan::Planned;
pub(super) use self::record::label;
use self::serde::Members;
use super::declared::Declared;
use super::model::{Content, Conversion, Fallback, Layout, Model, ModelField, Needs, Rule, Tagging, Variant};
use super::names::mentions;
use crate::emit::code;
use crate::selection::ast::Expr;
use crate::selection::check::Demand;
use crate::selection::expand::expand;

/// Up to this many fields, a call and the copies of its result cost about as much as filling the struct.
const FEW_FIELDS: usize = 4;

/// The implementations, in a scope of their own that starts with `preamble`. `attributes` are the structs', and `others`
/// are further items that name them.
pub(super) fn implementations(
    preamble: &TokenStream,
    others: &TokenStream,
    attributes: &[Attribute],
    models: &[Model],
) -> TokenStream {
    let named = |name: &'static str| attributes.iter().filter(move |attribute| attribute.path().is_ident(name));
    let (conditions, implementations) = (named("cfg"), models.iter().map(Model::implementation));
    let mut items = code!(#others #(#implementations)*);
    if named("deprecated").next().is_some() {
        // The warnings in the preamble are deprecations too, so they stay outside.
        items = code!(#[allow(deprecated)] const _: () = { #items };);
    }
    code! {
        #(#conditions)*
        const _: () = {
            #preamble
            #items
        };
    }
}

/// An implementation that stands in after an error, so that its users do not fail too. It is never run.
pub(super) fn stand_in(preamble: &TokenStream, name: &Ident, generics: &Generics) -> TokenStream {
    let header = Header::new(name, generics, Needs::lending(generics));
    let implementation =
        header.fill(&code!(__rt::Plan::Whole), None, &header::build(false, &code!(::core::unreachable!())));
    code!(const _: () = { #preamble #implementation };)
}

/// What a type does where serde's `flatten` stands on a field of it.
#[derive(PartialEq)]
enum Flattened {
    /// What any type does whose rules are ours.
    ByDefault,
    /// It takes its members, with the code that reads it anywhere else.
    Takes,
    /// It leaves the members to its one field, if it has one.
    Forwards,
    /// It is read from an object of all that are left.
    Looks,
}

impl Model {
    fn implementation(&self) -> TokenStream {
        let mut demand = Demand::new();
        let at = &mut self.plan(&mut demand);
        let (generics, needs) = self.bounded();
        let (header, flattened) = (Header::new(&self.name, &generics, needs), self.flattened());
        let mut build = self.build(if flattened == Flattened::Takes { Members::Either } else { Members::Own }, at);
        let is_small = matches!(&self.content, Content::Struct(record) if record.fields.len() <= FEW_FIELDS);
        let mut takes = None;
        let flatten = match flattened {
            Flattened::ByDefault => None,
            Flattened::Looks => Some(code!(__flat.show(__cx, <Self as __rt::Fill<'__input>>::__build))),
            Flattened::Forwards => {
                let build = self.build(Members::Flat, at);
                Some(code!(let __input = __flat.object; #build))
            }
            Flattened::Takes => {
                let take = code!(<Self as __rt::Takes<'__input>>::__take);
                takes = Some(header.takes(is_small, &build));
                build = code!(#take(__cx, __input, __rt::None));
                Some(code!(__flat.offer(__cx, #take)))
            }
        };
        let (build, flatten) =
            (header::build(is_small || takes.is_some(), &build), flatten.as_ref().map(header::flatten));
        let quick = self.quick().as_ref().map(header::quick);
        let fill = header.fill(&demand.finish(), self.locate.as_ref(), &code!(#build #quick #flatten));
        code!(#fill #takes)
    }

    /// Statements that give the value.
    fn build(&self, members: Members, at: &mut Planned<'_>) -> TokenStream {
        let name = self.name.unraw().to_string();
        let candidates = |variants: &[Variant], at: &mut Planned<'_>| {
            let labels = variants.iter().map(|variant| variant.name.unraw().to_string());
            let builds = variants.iter().map(|variant| variant.build(&name, &code!(__cx.null(__input)?;), at));
            code!(#((#labels, &|| #builds)),*)
        };
        match &self.content {
            Content::Struct(record) => record.build(&code!(Self), &name, members, at),
            Content::Tagged(tag, variants) => tagged(&name, tag, variants, at),
            Content::Untagged(variants) => {
                let candidates = candidates(variants, at);
                code!(__cx.first_fit(__input, #name, &[#candidates]))
            }
            Content::Serde(Some(tagged), untagged) if untagged.is_empty() => tagged.build(&name, members, at),
            Content::Serde(tagged, untagged) => {
                let (tagged, untagged) = (
                    tagged.as_ref().map(|tagged| tagged.build(&name, members, at)).into_iter(),
                    candidates(untagged, at),
                );
                code!(__cx.first_exact_fit(__input, #name, &[#(("with a tag", &|| { #tagged }),)* #untagged]))
            }
        }
    }

    /// The body of `__quick`, for one of serde's types that may be a scalar.
    fn quick(&self) -> Option<TokenStream> {
        match &self.content {
            _ if self.locate.is_some() => None,
            Content::Struct(record) => record.quick(),
            Content::Serde(Some(tagged), _) => tagged.quick(),
            _ => None,
        }
    }

    fn flattened(&self) -> Flattened {
        match &self.content {
            _ if self.needs.is_none() || self.locate.is_some() => Flattened::ByDefault,
            Content::Struct(record) => match record.layout {
                Layout::Keys { .. } if !record.flattens() => Flattened::Takes,
                Layout::Wrapper
                    if record.fields.iter().any(|field| field.rule == Rule::Select && field.value.is_some()) =>
                {
                    Flattened::ByDefault
                }
                Layout::Wrapper | Layout::Unit(_) | Layout::Converted(_) => Flattened::Forwards,
                _ => Flattened::Looks,
            },
            Content::Serde(Some(tagged), untagged)
                if untagged.is_empty() && !matches!(tagged.tagging, Tagging::Internal(_)) =>
            {
                Flattened::Takes
            }
            _ => Flattened::Looks,
        }
    }

    /// The generics, with what reading the fields needs of each type parameter, and what else it needs of them.
    fn bounded(&self) -> (Generics, Needs) {
        let (mut generics, fields) = (self.generics.clone(), self.fields());
        let mut needs = self.needs.clone().unwrap_or_else(|| Needs::lending(&generics));
        let bounds = &mut generics.make_where_clause().predicates;
        for parameter in self.generics.type_params().map(|parameter| &parameter.ident).filter(|_| self.needs.is_none())
        {
            let users = fields.iter().filter(|field| mentions(field.ty.to_token_stream(), parameter, false));
            let conversions: Vec<_> = users.map(|field| field.conversion.as_ref()).collect();
            if conversions.is_empty() || conversions.iter().any(Option::is_none) {
                needs.selected.push(parameter.clone());
            }
            if conversions.iter().any(|conversion| matches!(conversion, Some(Conversion::Parse))) {
                bounds.push(parse_quote!(#parameter: __rt::Parse));
            }
        }
        for parameter in &needs.selected {
            bounds.push(parse_quote!(#parameter: __rt::Select<'__input>));
        }
        for ModelField { ty, .. } in fields.iter().filter(|field| matches!(field.default, Some(Fallback::Trait))) {
            // A bound that is not needed could mislead the compiler about another field's `Option::default`.
            let has = |name: &Ident| mentions(ty.to_token_stream(), name, false);
            let is_generic = self
                .generics
                .type_params()
                .any(|parameter| has(&parameter.ident) || has(&Ident::new("Self", parameter.ident.span())));
            if is_generic && !matches!(Declared::of(ty), Declared::Option(_) | Declared::Vec(_)) {
                bounds.push(parse_quote!(#ty: __rt::Default));
            }
        }
        (generics, needs)
    }
}

fn tagged(name: &str, tag: &Expr, variants: &[Variant], at: &mut Planned<'_>) -> TokenStream {
    let (mut known, mut arms, mut other) = (Vec::new(), TokenStream::new(), None);
    for variant in variants {
        let build = variant.build(name, &code!(), at);
        let indices = (known.len()..).take(variant.tags.len()).map(Literal::usize_unsuffixed);
        match variant.tags.is_empty() {
            true => other = Some(build),
            false => arms.extend(code!(__rt::Some(#(#indices)|*) => #build,)),
        }
        known.extend(&variant.tags);
    }
    let accepts = if tag.needs_keys() { code!(Object) } else { code!(Anything) };
    let (tag, other) = (expand(tag), other.unwrap_or_else(|| code!(__tag.unknown())));
    code! {
        let __tag = __cx.scope(&__input, __rt::Input::#accepts)?.tag(#name, #tag, const { &[#(#known),*] })?;
        match __tag.index {
            #arms
            _ => #other,
        }
    }
}

impl Variant {
    /// An expression for this variant of `owner`. One with no fields first runs the statements `check`.
    fn build(&self, owner: &str, check: &TokenStream, at: &mut Planned<'_>) -> TokenStream {
        let name = &self.name;
        let Some(record) = &self.record else { return code!({ #check __rt::Ok(Self::#name) }) };
        let build = record.build(
            &code!(Self::#name),
            &format!("{owner}::{}", name.unraw()),
            Members::Own,
            &mut at.after(self.locate.as_ref()),
        );
        let input = self.locate.as_ref().map_or(code!(__input), expand);
        code!(__rt::variant(#input, |__input| { #build }))
    }
}
