//! `selection! { struct Book = "…" }`: generates the structs, and their models.

mod attributes;
mod generate;
mod inferred;
mod syntax;

use proc_macro2::TokenStream;
use syn::Ident;
use syn::parse::{ParseStream, Parser};

use self::generate::Generator;
pub(crate) use self::syntax::is_item;
use self::syntax::{Body, Header};
use super::expand::implementations;
use crate::emit::code;
use crate::selection::{Compiler, parse};

pub(crate) fn expand(tokens: TokenStream) -> TokenStream {
    let split = |input: ParseStream<'_>| Ok((input.parse::<Header>()?, input.parse::<TokenStream>()?));
    let (header, body) = match split.parse2(tokens) {
        Ok(parts) => parts,
        Err(error) => return error.into_compile_error(),
    };
    let mut nested = Vec::new();
    syn::parse2(body)
        .and_then(|body| structs(&header, &body, &mut nested))
        .unwrap_or_else(|errors| stand_ins(&header, &nested, errors))
}

/// `nested` gets the names of the nested structs, as far as they can be told even if there is an error.
fn structs(header: &Header, body: &Body, nested: &mut Vec<Ident>) -> syn::Result<TokenStream> {
    header.check()?;
    let mut compiler = Compiler::new(&body.options);
    let expr = compiler.parse(&body.source, parse::selection);
    let mut generator = Generator::new(header, body, &mut compiler);
    match &expr {
        Some(expr) => generator.top(expr),
        None => nested.extend(body.types.iter().filter_map(|entry| entry.likely_struct(&header.name))),
    }
    let (definitions, models) = generator.finish();
    nested.extend(models.iter().map(|model| model.name.clone()));
    let implementations = implementations(&compiler.finish()?, &models);
    Ok(code!(#definitions #implementations))
}

/// The errors, and the types' names. A `compile_error!` in place of a type makes one that the compiler accepts
/// anywhere without a word, so that no use of these fails too.
fn stand_ins(header: &Header, nested: &[Ident], errors: syn::Error) -> TokenStream {
    let Header { vis, name, generics, .. } = header;
    let mut errors = errors.into_iter().map(syn::Error::into_compile_error);
    let first = errors.next();
    let mut names: Vec<&Ident> = nested.iter().filter(|other| *other != name).collect();
    names.sort();
    names.dedup();
    let unknown = generics.lifetimes().map(|_| code!('static));
    let alias = code!(#name<#(#unknown),*>);
    code! {
        #vis type #name #generics = #first;
        #(#errors)*
        #(#vis type #names = #alias;)*
    }
}
