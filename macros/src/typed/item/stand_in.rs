//! The structs that exist after an error, so that the code which uses them does not fail too.
//!
//! The compiler cannot work out a type that depends on a `compile_error!`, and then accepts any use of it without a
//! word. Every field here has such a type.

use proc_macro2::TokenStream;
use quote::format_ident;
use syn::ext::IdentExt;
use syn::{Generics, Ident};

use super::attributes::inherited;
use super::syntax::{Body, Header};
use crate::args::Options;
use crate::emit::code;
use crate::typed::expand::stand_in;
use crate::typed::model::Model;

/// The errors, and a struct for each of `models`. With none, the fields are not known, and any may be read.
pub(super) fn stand_ins(header: &Header, body: Option<&Body>, models: &[Model], errors: syn::Error) -> TokenStream {
    let Header { attributes, vis, name: top, generics } = header;
    let preamble = body.map_or(&Options::default(), |body| &body.options).preamble(&[]);
    let unknown = format_ident!("__{}Error", top.unraw());
    let mut errors = errors.into_iter().map(syn::Error::into_compile_error);
    let first = errors.next();
    let mut items = code! {
        #vis type #unknown = <[(); #first] as ::core::ops::Deref>::Target;
        #(#errors)*
    };

    let mut defined = Vec::new();
    let mut define = |name: &Ident, generics: &Generics, fields: Option<Vec<&syn::Member>>| {
        if defined.contains(name) {
            return;
        }
        defined.push(name.clone());
        let attributes: Vec<_> =
            if name == top { attributes.iter().collect() } else { inherited(attributes).collect() };
        let (parameters, arguments, _) = generics.split_for_impl();
        let lifetimes = generics.lifetimes().map(|parameter| &parameter.lifetime);
        let used = generics.type_params().map(|parameter| &parameter.ident);
        let unknown = code!(<(#unknown, #(&#lifetimes (),)* #(#used,)*) as ::core::ops::Deref>::Target);
        items.extend(match fields {
            Some(fields) => code!(#(#attributes)* #vis struct #name #generics { #(#vis #fields: #unknown),* }),
            None => code! {
                #(#attributes)* #vis struct #name #generics { unknown: #unknown }
                impl #parameters ::core::ops::Deref for #name #arguments {
                    type Target = #unknown;
                    fn deref(&self) -> &#unknown { &self.unknown }
                }
            },
        });
        items.extend(stand_in(&preamble, name, generics));
    };
    // The top struct is made last.
    for model in models.iter().rev() {
        define(
            &model.name,
            &model.generics,
            Some(model.fields().into_iter().map(|field| &field.name).collect::<Vec<_>>()),
        );
    }
    define(top, generics, None);
    for name in body.map_or(&[][..], |body| &body.types).iter().filter_map(|entry| entry.likely_struct(top)) {
        define(&name, &Generics::default(), None);
    }
    items
}
