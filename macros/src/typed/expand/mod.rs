//! Writes the `Select` implementation of a model.

mod plan;
mod record;
mod strategy;

use proc_macro2::{Literal, Span, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Attribute, GenericParam, Generics, Ident, Lifetime, LifetimeParam, parse_quote};

use self::plan::Planned;
pub(super) use self::record::label;
use super::model::{Content, Conversion, Fallback, Model, Variant};
use super::names::mentions;
use crate::emit::code;
use crate::selection::ast::Expr;
use crate::selection::check::Demand;
use crate::selection::expand::{expand, stream_path};

/// Up to this many fields, a call and the copies of its result cost about as much as filling the struct.
const FEW_FIELDS: usize = 4;

/// The implementations, in a scope of their own that starts with `preamble`. `attributes` are the structs'.
pub(super) fn implementations(preamble: &TokenStream, attributes: &[Attribute], models: &[Model]) -> TokenStream {
    let named = |name: &'static str| attributes.iter().filter(move |attribute| attribute.path().is_ident(name));
    let (conditions, allow) = (named("cfg"), named("deprecated").next().map(|_| code!(#[allow(deprecated)])));
    let implementations = models.iter().map(Model::implementation);
    code! {
        #(#conditions)*
        #allow
        const _: () = {
            #preamble
            #(#implementations)*
        };
    }
}

/// An implementation that stands in after an error, so that its users do not fail too. It is never run.
pub(super) fn stand_in(preamble: &TokenStream, name: &Ident, generics: &Generics) -> TokenStream {
    let implementation =
        implement(name, generics, &[], &code!(__rt::Plan::Whole), None, &code!(::core::unreachable!()), false);
    code!(const _: () = { #preamble #implementation };)
}

fn implement(
    name: &Ident,
    generics: &Generics,
    selected: &[&Ident],
    plan: &TokenStream,
    locate: Option<&Expr>,
    build: &TokenStream,
    is_small: bool,
) -> TokenStream {
    let mut extended = generics.clone();
    let mut input = LifetimeParam::new(Lifetime::new("'__input", Span::call_site()));
    input.bounds.extend(generics.lifetimes().map(|borrowed| borrowed.lifetime.clone()));
    extended.params.insert(0, GenericParam::Lifetime(input));
    let ((parameters, _, bounds), (_, arguments, _)) = (extended.split_for_impl(), generics.split_for_impl());
    let signature = code!(<'__t>(__cx: &__rt::Cx<'__input, '__t>, __input: __rt::Node<'__input, '__t>));
    let (path, locate) = (locate.map(stream_path).into_iter(), locate.map(expand).into_iter());
    let loan = match generics.lifetimes().next() {
        Some(_) => code!(__rt::Borrowed),
        None => selected.iter().fold(code!(__rt::Owned), |rest, parameter| {
            code!(<<<#parameter as __rt::Fill<'__input>>::__Loan as __rt::Loan>::Beside<#rest> as __rt::Loan>::Derived)
        }),
    };
    let inline = is_small.then(|| code!(#[inline]));
    code! {
        #[automatically_derived]
        impl #parameters __rt::Fill<'__input> for #name #arguments #bounds {
            type __Kind = __rt::Derived;
            type __Loan = #loan;

            #(const __LOCATES: ::core::primitive::bool = true; const __PATH: __rt::StreamPath = #path;)*

            fn __plan() -> __rt::Plan<'static> {
                #plan
            }

            #(fn __locate #signature -> __rt::Node<'__input, '__t> {
                #locate
            })*

            #inline
            fn __build #signature -> __rt::Built<Self> {
                #build
            }
        }
    }
}

impl Model {
    fn implementation(&self) -> TokenStream {
        let name = self.name.unraw().to_string();
        let mut demand = Demand::new();
        let at = &mut self.plan(&mut demand);
        let build = match &self.content {
            Content::Struct(record) => record.build(&code!(Self), &name, at),
            Content::Tagged(tag, variants) => tagged(&name, tag, variants, at),
            Content::Untagged(variants) => {
                let labels = variants.iter().map(|variant| variant.name.unraw().to_string());
                let builds = variants.iter().map(|variant| variant.build(&name, &code!(__cx.null(__input)?;), at));
                code!(__cx.first_fit(__input, #name, &[#((#labels, &|| #builds)),*]))
            }
        };
        let is_small = matches!(&self.content, Content::Struct(record) if record.fields.len() <= FEW_FIELDS);
        let (generics, selected) = self.bounded();
        implement(&self.name, &generics, &selected, &demand.finish(), self.locate.as_ref(), &build, is_small)
    }

    /// The generics, with what reading the fields needs of each type parameter, and the parameters that need `Select`.
    fn bounded(&self) -> (Generics, Vec<&Ident>) {
        let (mut generics, fields, mut selected) = (self.generics.clone(), self.fields(), Vec::new());
        let bounds = &mut generics.make_where_clause().predicates;
        for parameter in self.generics.type_params().map(|parameter| &parameter.ident) {
            let users = fields.iter().filter(|field| mentions(field.ty.to_token_stream(), parameter, false));
            let conversions: Vec<_> = users.map(|field| field.conversion.as_ref()).collect();
            if conversions.is_empty() || conversions.iter().any(Option::is_none) {
                bounds.push(parse_quote!(#parameter: __rt::Select<'__input>));
                selected.push(parameter);
            }
            if conversions.iter().any(|conversion| matches!(conversion, Some(Conversion::Parse))) {
                bounds.push(parse_quote!(#parameter: __rt::Parse));
            }
        }
        if self.generics.type_params().next().is_some() {
            for ty in
                fields.iter().filter(|field| matches!(field.default, Some(Fallback::Trait))).map(|field| &field.ty)
            {
                bounds.push(parse_quote!(#ty: __rt::Default));
            }
        }
        (generics, selected)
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
        let __tag = __cx.scope(__input, __rt::Input::#accepts)?.tag(#name, #tag, const { &[#(#known),*] })?;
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
            &mut at.after(self.locate.as_ref()),
        );
        let input = self.locate.as_ref().map_or(code!(__input), expand);
        code!(__rt::variant(#input, |__input| { #build }))
    }
}
