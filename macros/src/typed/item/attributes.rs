//! What the user's attributes mean for nested structs and for fields.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Attribute, Meta};

use crate::emit::code;
use crate::typed::names::mentions;

/// The attributes that nested structs get too: all but those that are about the one struct.
pub(super) fn inherited(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|attribute| !attribute.path().is_ident("doc") && !attribute.path().is_ident("deprecated"))
}

/// An attribute that makes serde use `key` for a field, under the conditions that serde is derived.
pub(super) fn serde_rename(attributes: &[Attribute], key: &str) -> Option<TokenStream> {
    let mut conditions = Vec::new();
    for attribute in attributes {
        let Meta::List(list) = &attribute.meta else { continue };
        if list.path.is_ident("derive") && names_serde(list.tokens.clone()) {
            return Some(code!(#[serde(rename = #key)]));
        }
        if list.path.is_ident("cfg_attr") && names_serde(list.tokens.clone()) {
            let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ',');
            let condition = list.tokens.clone().into_iter().take_while(|token| !is_comma(token));
            conditions.push(code!(#(#condition)*));
        }
    }
    (!conditions.is_empty()).then(|| code!(#[cfg_attr(any(#(#conditions),*), serde(rename = #key))]))
}

fn names_serde(tokens: TokenStream) -> bool {
    let mut from_rkyv = false;
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => names_serde(group.stream()),
        TokenTree::Ident(ident) => {
            // rkyv's derives have the same names.
            !std::mem::replace(&mut from_rkyv, ident == "rkyv") && (ident == "Serialize" || ident == "Deserialize")
        }
        _ => false,
    })
}

/// Whether the user's `attributes` tell serde a field's name.
pub(super) fn has_serde_rename(attributes: &[Attribute]) -> bool {
    let has = |attribute: &Attribute, name| {
        mentions(attribute.meta.to_token_stream(), &Ident::new(name, Span::call_site()), false)
    };
    attributes.iter().any(|attribute| has(attribute, "serde") && has(attribute, "rename"))
}
