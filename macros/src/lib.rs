//! The compiler behind [json-selection](https://docs.rs/json-selection). Depend on that crate: it re-exports and
//! documents these macros.
//!
//! Each language goes through the same stages: arguments (`args`), parsing (`syntax` and its own `parse`), checks,
//! and expansion. All of it works on `proc_macro2`, so that it can be tested outside of the compiler.
#![forbid(unsafe_code)]

mod args;
mod diagnostic;
mod emit;
mod json_path;
mod json_select;
mod manual;
mod plan;
mod report;
mod schema;
mod selection;
mod syntax;
#[cfg(test)]
mod tests;
mod typed;
mod warning;

use proc_macro::TokenStream;

use crate::emit::expression_or_errors;

///
/// The macro is implemented in the crate `json-selection-macros`.
#[proc_macro]
pub fn selection(tokens: TokenStream) -> TokenStream {
    expand_selection(tokens.into()).into()
}

fn expand_selection(tokens: proc_macro2::TokenStream) -> proc_macro2::TokenStream {
    match typed::item::is_item(&tokens) {
        true => typed::item::expand(tokens),
        false => expression_or_errors(selection::expression(tokens)),
    }
}

///
/// The macro is implemented in the crate `json-selection-macros`.
#[proc_macro_derive(Select, attributes(select, serde))]
pub fn derive_select(tokens: TokenStream) -> TokenStream {
    typed::derive::expand(tokens.into()).into()
}

///
/// The macro is implemented in the crate `json-selection-macros`.
#[proc_macro]
pub fn json_select(tokens: TokenStream) -> TokenStream {
    expression_or_errors(json_select::expression(tokens.into())).into()
}

///
/// The macro is implemented in the crate `json-selection-macros`.
#[proc_macro]
pub fn json_path(tokens: TokenStream) -> TokenStream {
    expression_or_errors(json_path::expression(tokens.into())).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn manual_page(tokens: TokenStream) -> TokenStream {
    manual::page(tokens.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}
