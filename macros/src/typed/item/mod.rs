//! `selection! { struct Book = "…" }`: generates the structs, and their models.

mod attributes;
mod generate;
mod inferred;
mod sketch;
mod stand_in;
mod syntax;

use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};

use self::generate::{Generated, Generator};
use self::stand_in::stand_ins;
pub(crate) use self::syntax::is_item;
use self::syntax::{Body, Header};
use super::expand::implementations;
use super::nested;
use crate::emit::code;
use crate::selection::{Compiler, parse};

pub(crate) fn expand(tokens: TokenStream) -> TokenStream {
    let split = |input: ParseStream<'_>| Ok((input.parse::<Header>()?, input.parse::<TokenStream>()?));
    let (header, body) = match split.parse2(tokens) {
        Ok(parts) => parts,
        Err(error) => return error.into_compile_error(),
    };
    match syn::parse2(body.clone()) {
        Ok(body) => structs(&header, body),
        Err(errors) => stand_ins(&header, &syn::parse2(body).unwrap_or_default(), Vec::new(), errors),
    }
}

fn structs(header: &Header, body: Body) -> TokenStream {
    let mut compiler = Compiler::new(&body.options);
    compiler.warnings.enter(None, &header.attributes);
    compiler.report.take(header.check());
    let expr = compiler.parse(&body.source, parse::selection);
    let mut generator = Generator::new(header, &body, &mut compiler);
    expr.iter().for_each(|expr| generator.top(expr));
    let Generated { definitions, models, outputs } = generator.finish();
    let probes = nested::calls(&mut compiler.warnings, &header.name, &header.generics);
    let marks: Vec<_> = models
        .iter()
        .filter(|_| compiler.input.is_none())
        .filter_map(|model| nested::mark(model, &model.generics))
        .collect();
    match compiler.finish() {
        Ok(preamble) => {
            let implementations = implementations(&preamble, &code!(#probes #(#marks)*), &header.attributes, &models);
            code!(#definitions #implementations)
        }
        Err(errors) => stand_ins(header, &body.into(), outputs, errors),
    }
}
