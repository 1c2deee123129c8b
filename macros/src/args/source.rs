//! The text of a selection, and where it came from.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{Ident, Lit, LitStr, Macro, Token};

use super::{File, assigned, separator};
use crate::diagnostic::{Diagnostic, render};
use crate::report::error_at;

/// A string literal, a `concat!` of literals, or the content of a file.
#[derive(Clone)]
pub(crate) struct Source {
    pub(crate) text: String,
    /// What errors point at.
    pub(crate) tokens: TokenStream,
    file: Option<File>,
}

impl Source {
    /// Text that stands for the user's `tokens`.
    pub(crate) fn new(text: String, tokens: impl ToTokens) -> Self {
        Source { text, tokens: tokens.into_token_stream(), file: None }
    }

    /// The compile error for a mistake in this source.
    pub(crate) fn error(&self, diagnostic: &Diagnostic) -> syn::Error {
        let file = self.file.as_ref().map(|file| file.name.as_str());
        syn::Error::new_spanned(&self.tokens, render(diagnostic, &self.text, file))
    }

    /// The file that the build must depend on, if there is one.
    pub(crate) fn files(&self) -> Vec<String> {
        self.file.iter().map(|file| file.path.clone()).collect()
    }

    /// Whether a source comes next, where an option could too.
    pub(crate) fn is_next(input: ParseStream<'_>) -> bool {
        input.peek(Lit) || is_file(input) || input.fork().parse::<Macro>().is_ok()
    }
}

fn is_file(input: ParseStream<'_>) -> bool {
    input.fork().parse::<Ident>().is_ok_and(|name| name == "file") && input.peek2(Token![=])
}

impl Parse for Source {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if is_file(input) {
            input.parse::<Ident>()?;
            let name: LitStr = assigned(input)?;
            let (file, text) = File::read(&name, "selection")?;
            return Ok(Source { file: Some(file), ..Source::new(text, name) });
        }
        if let Ok(literal) = input.fork().parse::<LitStr>() {
            return Ok(Source::new(input.parse::<LitStr>()?.value(), literal));
        }
        if input.fork().parse::<Macro>().is_ok() {
            let call: Macro = input.parse()?;
            return Ok(Source::new(concatenate(&call)?, call));
        }
        Err(input.error(
            "expected a string literal, `concat!(…)` or `file = \"…\"`\n\
             help: the text is compiled with the program, so it cannot come from a variable or a constant",
        ))
    }
}

/// Does the work of `concat!`, since a macro gets its arguments unexpanded.
fn concatenate(call: &Macro) -> syn::Result<String> {
    let name = call.path.segments.last().map(|segment| segment.ident.to_string()).unwrap_or_default();
    if name != "concat" {
        let help = "use a string literal, `concat!` of literals, or `file = \"path from the manifest's folder\"`";
        return Err(error_at(call, format!("`{name}!` cannot be expanded here"), Some(help.into())));
    }
    call.parse_body_with(|input: ParseStream<'_>| {
        let mut text = String::new();
        while !input.is_empty() {
            text += &if input.peek(Lit) { spell(&input.parse()?)? } else { concatenate(&nested_call(input)?)? };
            separator(input)?;
        }
        Ok(text)
    })
}

fn nested_call(input: ParseStream<'_>) -> syn::Result<Macro> {
    let error = input.error("expected a literal: `concat!` takes nothing else");
    input.parse().map_err(|_| error)
}

fn spell(literal: &Lit) -> syn::Result<String> {
    Ok(match literal {
        Lit::Str(text) => text.value(),
        Lit::Char(char) => char.value().to_string(),
        Lit::Int(int) => int.base10_digits().to_owned(),
        Lit::Float(float) => float.base10_digits().to_owned(),
        Lit::Bool(value) => value.value.to_string(),
        _ => return Err(error_at(literal, "`concat!` cannot take bytes", None)),
    })
}
