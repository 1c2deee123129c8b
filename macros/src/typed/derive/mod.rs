//! `#[derive(Select)]`: makes a model of the user's type and its attributes.

pub(super) mod member;
pub(super) mod record;
pub(super) mod spelling;
mod variants;

use proc_macro2::TokenStream;
use syn::{Data, DeriveInput};

use super::attributes::{Attributes, Target};
use super::expand::{implementations, stand_in};
use super::model::{Content, Model};
use super::{nested, serde};
use crate::emit::code;
use crate::report::error_at;
use crate::selection::Compiler;

pub(crate) fn expand(tokens: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(tokens) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut container = Attributes::default();
    let target = if matches!(input.data, Data::Enum(_)) { Target::Enum } else { Target::Struct };
    container.read(&input.attrs, target).and_then(|()| derive(&input, &container)).unwrap_or_else(|errors| {
        let (errors, preamble) = (errors.into_compile_error(), container.options.preamble(&[]));
        let stand_in = stand_in(&preamble, &input.ident, &input.generics);
        code!(#errors #stand_in)
    })
}

fn derive(input: &DeriveInput, container: &Attributes) -> syn::Result<TokenStream> {
    if let Data::Union(_) = input.data {
        return Err(error_at(&input.ident, "`Select` cannot be derived for a union", Some("use an enum".into())));
    }
    let mut compiler = Compiler::new(&container.options);
    compiler.warnings.enter(None, &input.attrs);
    let model = match container.serde {
        Some(true) => serde::model(&mut compiler, input, container),
        _ => model(&mut compiler, input, container),
    };
    if container.serde.is_none() {
        serde::left_behind::check(&mut compiler, input, container);
    }
    let (is_checked, probes) =
        (compiler.input.is_some(), nested::calls(&mut compiler.warnings, &input.ident, &input.generics));
    let preamble = compiler.finish()?;
    let mark = model.as_ref().filter(|_| !is_checked).and_then(|model| nested::mark(model, &input.generics));
    Ok(implementations(&preamble, &code!(#probes #mark), &input.attrs, model.as_slice()))
}

/// The model by our own attributes; `None` after an error.
fn model(compiler: &mut Compiler<'_>, input: &DeriveInput, container: &Attributes) -> Option<Model> {
    let seen = compiler.input.clone();
    let (locate, content) = match &input.data {
        Data::Struct(data) => record::record(compiler, &data.fields, container, seen)
            .map(|(locate, record)| (locate, Content::Struct(record)))?,
        Data::Enum(data) => variants::choice(compiler, &input.ident, data, container, seen)?,
        Data::Union(_) => return None,
    };
    let (name, mut generics) = (input.ident.clone(), input.generics.clone());
    if matches!(container.default, Some(super::model::Fallback::Trait)) && generics.type_params().next().is_some() {
        generics.make_where_clause().predicates.push(syn::parse_quote!(Self: ::core::default::Default));
    }
    Some(Model { name, generics, locate, content, needs: None })
}
