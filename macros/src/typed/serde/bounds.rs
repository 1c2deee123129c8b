//! What a type needs of its parameters, and which of its lifetimes borrow from the input.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Data, Fields, Generics, Lifetime, Token, Type, WherePredicate, parse_quote};

use super::fields::is_phantom;
use super::settings::{Place, Setting, Settings};
use crate::typed::declared::{is_container, parts};
use crate::typed::derive::member::Member;
use crate::typed::model::{Content, Conversion, Needs, Rule};
use crate::typed::names::mentions;

/// Other crates' containers that have only `Deserialize`, and so need that of what they hold.
const FOREIGN: &[&str] = &["IndexMap", "IndexSet", "SmallVec", "ArrayVec", "Range", "RangeInclusive", "Bound"];

/// They are gathered field by field.
pub(super) struct Bounds {
    generics: Generics,
    needs: Needs,
    /// What the type's own `bound` says, if it has one.
    stated: Option<TokenStream>,
}

impl Bounds {
    pub(super) fn new(generics: &Generics, settings: &Settings) -> syn::Result<Self> {
        let mut this = Bounds { generics: generics.clone(), needs: Needs::default(), stated: None };
        this.stated = this.add_predicates(settings)?;
        if settings.get("default").is_some_and(|default| default.literal().is_none()) && this.is_generic() {
            this.require(parse_quote!(Self: __rt::Default));
        }
        Ok(this)
    }

    fn is_generic(&self) -> bool {
        self.generics.type_params().next().is_some()
    }

    fn require(&mut self, predicate: WherePredicate) {
        self.generics.make_where_clause().predicates.push(predicate);
    }

    /// Adds what a `bound` says, and returns that.
    pub(super) fn add_predicates(&mut self, settings: &Settings) -> syn::Result<Option<TokenStream>> {
        let Some(bound) = settings.get("bound") else { return Ok(None) };
        let has_own = self.generics.lifetimes().any(|own| own.lifetime.ident == "de");
        let tokens = if has_own { bound.parsed()? } else { with_our_lifetime(bound.parsed()?) };
        let predicates = Punctuated::<WherePredicate, Token![,]>::parse_terminated.parse2(tokens.clone())?;
        self.generics.make_where_clause().predicates.extend(predicates);
        Ok(Some(tokens))
    }

    /// For a field that follows serde's attributes.
    pub(super) fn add_field(
        &mut self,
        member: &Member<'_>,
        settings: &Settings,
        variant: Option<&Settings>,
        borrow: Option<&Setting>,
    ) -> syn::Result<()> {
        let of_variant = variant.and_then(|variant| variant.get("bound")).map(Setting::parsed).transpose()?;
        let stated = self.add_predicates(settings)?.or(of_variant).or(self.stated.clone());
        if member.rule != Rule::Skipped {
            self.borrow(&member.field.ty, borrow)?;
            if member.attributes.conversion.is_none() {
                self.read(&member.field.ty, stated.as_ref(), true);
            }
        }
        Ok(())
    }

    /// For a field with a `#[select(…)]` of its own, which borrows without being asked.
    pub(super) fn add_selected(&mut self, member: &Member<'_>) {
        let ty = &member.field.ty;
        match member.attributes.conversion {
            _ if member.is_skipped() => return,
            None => self.read(ty, None, true),
            Some(Conversion::Parse) => {
                self.parameters_in(ty).iter().for_each(|parameter| self.require(parse_quote!(#parameter: __rt::Parse)));
            }
            Some(_) => {}
        }
        self.needs.borrowed.extend(self.lifetimes_in(ty));
    }

    /// For the `source` of a `from` or a `try_from`.
    pub(super) fn add_source(&mut self, source: &Type, data: &Data) -> syn::Result<()> {
        self.read(source, self.stated.clone().as_ref(), true);
        self.borrow(source, None)?;
        match data {
            Data::Struct(data) => self.add_borrowed(&data.fields, None),
            Data::Enum(data) => data.variants.iter().try_for_each(|variant| {
                self.add_borrowed(&variant.fields, Some(&Settings::of(&variant.attrs, Place::Variant)?))
            }),
            Data::Union(_) => Ok(()),
        }
    }

    /// For `fields` that other code makes, whose `borrow`s still count.
    pub(super) fn add_borrowed(&mut self, fields: &Fields, variant: Option<&Settings>) -> syn::Result<()> {
        for field in fields {
            let settings = Settings::of(&field.attrs, Place::Field)?;
            self.add_predicates(&settings)?;
            if !settings.is_skipped() {
                self.borrow(&field.ty, settings.get("borrow").or(variant.and_then(|variant| variant.get("borrow"))))?;
            }
        }
        Ok(())
    }

    /// Notes the lifetimes that a field of type `ty` borrows: those that `borrow` gives, and that of a reference.
    fn borrow(&mut self, ty: &Type, borrow: Option<&Setting>) -> syn::Result<()> {
        match (borrow.map(Setting::literal), ty) {
            (Some(Some(listed)), _) => {
                self.needs.borrowed.extend(listed.parse_with(Punctuated::<Lifetime, Token![+]>::parse_terminated)?);
            }
            (Some(None), _) => self.needs.borrowed.extend(self.lifetimes_in(ty)),
            (None, Type::Reference(reference)) => {
                self.needs.borrowed.extend(reference.lifetime.clone().filter(|lifetime| lifetime.ident != "_"));
            }
            (None, _) if is_phantom(ty) => {}
            (None, _) => parts(ty).into_iter().try_for_each(|part| self.borrow(part, None))?,
        }
        Ok(())
    }

    /// Notes what reading a `ty` by its own rules needs. What is `stated` takes the place of that, as in serde, but for
    /// a parameter that it names or that `is_bare`: one that has only standard containers around it.
    fn read(&mut self, ty: &Type, stated: Option<&TokenStream>, is_bare: bool) {
        let Type::Path(syn::TypePath { qself, path, .. }) = ty else {
            return parts(ty).into_iter().for_each(|part| self.read(part, stated, is_bare));
        };
        let (parameters, is_container) = (self.parameters_in(ty), is_container(ty));
        let (Some(first), Some(last), false) = (path.segments.first(), path.segments.last(), parameters.is_empty())
        else {
            return;
        };
        if path.get_ident().is_some() {
            if is_bare || stated.is_none_or(|stated| mentions(stated.clone(), &first.ident, false)) {
                self.needs.selected.push(first.ident.clone());
            }
        } else if qself.is_some() || parameters.contains(&first.ident) {
            if stated.is_none() {
                self.require(parse_quote!(#ty: __rt::Select<'__input>));
            }
        } else if FOREIGN.iter().any(|name| last.ident == name) {
            parameters.iter().for_each(|parameter| self.require(parse_quote!(#parameter: __rt::Deserialize<'__input>)));
        } else if let (syn::PathArguments::AngleBracketed(list), false) = (&last.arguments, is_phantom(ty)) {
            let is_map = last.ident == "HashMap" || last.ident == "BTreeMap";
            for (index, argument) in list.args.iter().enumerate() {
                match (argument, index) {
                    (syn::GenericArgument::Type(key), 0) if is_map => {
                        self.parameters_in(key)
                            .iter()
                            .for_each(|key| self.require(parse_quote!(#key: __rt::Deserialize<'__input>)));
                    }
                    // A hasher is not read.
                    (_, 2) if is_map => {}
                    (syn::GenericArgument::Type(part), _) => self.read(part, stated, is_bare && is_container),
                    _ => {}
                }
            }
        }
    }

    fn parameters_in(&self, ty: &Type) -> Vec<Ident> {
        let all = self.generics.type_params().map(|parameter| parameter.ident.clone());
        all.filter(|parameter| mentions(ty.to_token_stream(), parameter, false)).collect()
    }

    fn lifetimes_in(&self, ty: &Type) -> Vec<Lifetime> {
        let all = self.generics.lifetimes().map(|parameter| parameter.lifetime.clone());
        all.filter(|lifetime| mentions(ty.to_token_stream(), &lifetime.ident, true)).collect()
    }

    /// The generics with all of their bounds. It also marks the fields of `content` that must not borrow.
    pub(super) fn finish(mut self, content: &mut Content) -> (Generics, Needs) {
        for field in content.records_mut().into_iter().flat_map(|record| &mut record.fields) {
            field.is_owned =
                self.lifetimes_in(&field.ty).iter().any(|lifetime| !self.needs.borrowed.contains(lifetime));
        }
        let all = self.generics.type_params().map(|parameter| parameter.ident.clone());
        self.needs.selected = all.filter(|parameter| self.needs.selected.contains(parameter)).collect();
        (self.generics, self.needs)
    }
}

/// `tokens`, with our name for the input's lifetime in place of serde's.
fn with_our_lifetime(tokens: TokenStream) -> TokenStream {
    let (mut changed, mut after_tick) = (TokenStream::new(), false);
    for token in tokens {
        let is_tick = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        changed.extend([match (std::mem::replace(&mut after_tick, is_tick), token) {
            (true, TokenTree::Ident(name)) if name == "de" => Ident::new("__input", Span::call_site()).into(),
            (_, TokenTree::Group(group)) => Group::new(group.delimiter(), with_our_lifetime(group.stream())).into(),
            (_, token) => token,
        }]);
    }
    changed
}
