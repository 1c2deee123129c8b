//! The structs that exist after an error, so that the code which uses them does not fail too.
//!
//! The compiler cannot work out a type that depends on a `compile_error!`, and then accepts any use of it without a
//! word. Every field has such a type, except that rust-analyzer sees what `types` declares, so that it can complete.
//! The type is spelt as the output of an `Index`, since an editor would offer the name of an alias.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Generics, Ident};

use super::attributes::inherited;
use super::sketch::likely_outputs;
use super::syntax::{Entry, Header, Remains};
use crate::emit::code;
use crate::typed::expand::stand_in;
use crate::typed::names::{field_ident, field_name, nested_name};

/// The errors, and the structs. `outputs` are the keys down to each field; with none, the fields are guessed.
pub(super) fn stand_ins(
    header: &Header,
    remains: &Remains,
    mut outputs: Vec<Vec<String>>,
    errors: syn::Error,
) -> TokenStream {
    let is_guessed = outputs.is_empty();
    if is_guessed {
        outputs = likely_outputs(&remains.source);
        for Entry { path, .. } in &remains.types {
            outputs.extend((1..=path.len()).map(|depth| path[..depth].to_vec()));
        }
    }
    let (names, definitions, implementations) = (vec![header.name.clone()], code!(), code!());
    let mut all = StandIns { header, remains, outputs, is_guessed, names, definitions, implementations };
    all.define(&header.name, &header.generics, &[]);

    let StandIns { definitions, implementations, .. } = all;
    let mut errors = errors.into_iter().map(syn::Error::into_compile_error);
    let first = errors.next();
    // rust-analyzer holds that type against its users, but lets a name that it cannot resolve pass for anything.
    // It expands the error to nothing, which is valid only in a block.
    code! {
        #definitions
        #[allow(unexpected_cfgs)]
        const _: () = {
            type __Error = <[(); { #first }] as ::core::ops::Deref>::Target;
            #[cfg(not(rust_analyzer))]
            type __Unknown = __Error;
            #[cfg(rust_analyzer)]
            type __Unknown = __Unresolved;
            #implementations
        };
        #(#errors)*
    }
}

struct StandIns<'a> {
    header: &'a Header,
    remains: &'a Remains,
    outputs: Vec<Vec<String>>,
    /// Whether the structs may have other fields too.
    is_guessed: bool,
    /// Those of the structs so far.
    names: Vec<Ident>,
    definitions: TokenStream,
    implementations: TokenStream,
}

/// A field of a stand-in.
struct Field {
    name: Ident,
    /// The type that `types` gives it.
    declared: Option<TokenStream>,
}

impl StandIns<'_> {
    /// Defines the struct for the object at `keys`, and those in it.
    fn define(&mut self, name: &Ident, generics: &Generics, keys: &[String]) {
        let Header { attributes, vis, .. } = self.header;
        let (parameters, arguments, _) = generics.split_for_impl();
        let unknown = code!(<() as ::core::ops::Index<#name #arguments>>::Output);

        let fields = self.fields(name, keys);
        let lines = fields.iter().map(|Field { name: field, declared }| match declared {
            Some(ty) => code!(#vis #field: <(#ty,) as ::core::ops::Index<#name #arguments>>::Output),
            None => code!(#vis #field: #unknown),
        });
        // Every parameter must be used.
        let needs_field = fields.is_empty() && !generics.params.is_empty();
        let body = if needs_field { code!((#unknown);) } else { code!({ #(#lines),* }) };
        let own: Vec<_> = if keys.is_empty() { attributes.iter().collect() } else { inherited(attributes).collect() };
        self.definitions.extend(code!(#(#own)* #vis struct #name #generics #body));

        // With this, rust-analyzer would find no more fields, and no methods.
        let other_fields = self.is_guessed.then(|| {
            code! {
                #[cfg(not(rust_analyzer))]
                impl #parameters ::core::ops::Deref for #name #arguments {
                    type Target = __Unknown;
                    fn deref(&self) -> &__Unknown { ::core::unreachable!() }
                }
            }
        });
        let mut any_declared = generics.clone();
        any_declared.params.push(syn::parse_quote!(__Declared));
        let (any_declared, ..) = any_declared.split_for_impl();
        let conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        let select = stand_in(&self.remains.options.preamble(&[]), name, generics);
        self.implementations.extend(code! {
            #(#conditions)*
            #[allow(deprecated)]
            const _: () = {
                impl #parameters ::core::ops::Index<#name #arguments> for () {
                    type Output = __Unknown;
                    fn index(&self, _: #name #arguments) -> &__Unknown { ::core::unreachable!() }
                }
                impl #any_declared ::core::ops::Index<#name #arguments> for (__Declared,) {
                    #[cfg(not(rust_analyzer))]
                    type Output = __Unknown;
                    #[cfg(rust_analyzer)]
                    type Output = __Declared;
                    fn index(&self, _: #name #arguments) -> &Self::Output { ::core::unreachable!() }
                }
                #other_fields
                #select
            };
        });
    }

    /// The fields of the struct `parent`, which is for the object at `keys`.
    fn fields(&mut self, parent: &Ident, keys: &[String]) -> Vec<Field> {
        let is_field = |path: &&Vec<String>| path.len() == keys.len() + 1 && path.starts_with(keys);
        let paths: Vec<_> = self.outputs.iter().filter(is_field).cloned().collect();
        let (mut fields, mut taken) = (Vec::new(), BTreeSet::new());
        for path in paths {
            let Some(name) = field_name(&path[keys.len()]).filter(|name| taken.insert(name.clone())) else { continue };
            let entry = self.remains.types.iter().find(|entry| entry.names(&path));
            let nested = self.nested(parent, &path, entry);
            let declared = entry.and_then(|entry| match entry.has_placeholder() {
                true => entry.with_generated(&nested?),
                false => Some(entry.ty.to_token_stream()),
            });
            fields.push(Field { name: field_ident(&name), declared });
        }
        fields
    }

    /// Defines the struct for the output at `keys`, if it has one, and returns its type.
    fn nested(&mut self, parent: &Ident, keys: &[String], entry: Option<&Entry>) -> Option<TokenStream> {
        let has_fields = self.outputs.iter().any(|path| path.len() > keys.len() && path.starts_with(keys));
        let has_struct = entry.map_or(has_fields, |entry| entry.has_placeholder() || entry.struct_name.is_some());
        let name = entry.and_then(|entry| entry.struct_name.clone());
        let name = name.unwrap_or_else(|| nested_name(&parent.unraw().to_string(), &keys[keys.len() - 1]));
        if !has_struct || self.names.contains(&name) {
            return None;
        }
        self.names.push(name.clone());
        let types = self.remains.types.iter().filter(|entry| entry.is_below(keys)).map(|entry| &entry.ty);
        let generics = self.header.lifetimes_in(&code!(#(#types)*));
        self.define(&name, &generics, keys);
        Some(code!(#name #generics))
    }
}
