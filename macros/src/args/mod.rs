//! The arguments of a macro: its source, and its options.

mod file;
mod source;

use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Ident, Lit, LitStr, Path, Token, bracketed, parenthesized, parse_quote};

pub(crate) use self::file::{FROM_MANIFEST, File, Unreadable, from_manifest, json_error, read_text, unicode};
pub(crate) use self::source::Source;
use crate::diagnostic::{alternatives, did_you_mean};
use crate::emit::preamble;
use crate::report::error_at;
use crate::warning::{LEVELS, Level};

/// The options that more than one macro takes.
#[derive(Clone, Default)]
pub(crate) struct Options {
    spec: Option<LitStr>,
    krate: Option<Path>,
    pub(crate) methods: Vec<CustomMethod>,
    pub(crate) samples: Vec<LitStr>,
    pub(crate) schema: Option<LitStr>,
    pub(crate) operation: Option<LitStr>,
    /// Three digits, a range such as `4XX`, or `default`.
    pub(crate) status: Option<LitStr>,
    pub(crate) warnings: Option<Level>,
}

/// An entry of `methods(…)`.
#[derive(Clone)]
pub(crate) struct CustomMethod {
    pub(crate) name: Ident,
    pub(crate) function: Path,
}

impl Parse for CustomMethod {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let name = input.call(Ident::parse_any)?;
        let function = if input.peek(Token![=]) { assigned(input)? } else { name.clone().into() };
        Ok(CustomMethod { name: name.unraw(), function })
    }
}

/// `= value`
pub(crate) fn assigned<T: Parse>(input: ParseStream<'_>) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

/// `(a, b)`
pub(crate) fn listed<T: Parse>(input: ParseStream<'_>) -> syn::Result<Vec<T>> {
    let entries;
    parenthesized!(entries in input);
    comma_separated(&entries)
}

/// `a, b`, up to the end of `input`.
fn comma_separated<T: Parse>(input: ParseStream<'_>) -> syn::Result<Vec<T>> {
    let mut entries = Vec::new();
    while !input.is_empty() {
        entries.push(input.parse()?);
        separator(input)?;
    }
    Ok(entries)
}

/// Reads options up to the end of `input`. `value` reads what follows each name, which is one of `known`.
pub(crate) fn each_option(
    input: ParseStream<'_>,
    known: &[&str],
    mut value: impl FnMut(&Ident, ParseStream<'_>) -> syn::Result<()>,
) -> syn::Result<()> {
    let mut seen = Vec::new();
    while !input.is_empty() {
        let name = option_name(input, known, &mut seen)?;
        value(&name, input)?;
        separator(input)?;
    }
    Ok(())
}

/// Reads a name that is `known` and has not been `seen`.
pub(crate) fn option_name(input: ParseStream<'_>, known: &[&str], seen: &mut Vec<Ident>) -> syn::Result<Ident> {
    let expected = |_| input.error(format!("expected an option: {}", alternatives(known)));
    let name = input.call(Ident::parse_any).map_err(expected)?;
    if !known.iter().any(|known| name == known) {
        let help = did_you_mean(&name.to_string(), known, "the options here are");
        return Err(error_at(&name, format!("unknown option `{name}`"), help));
    }
    if seen.contains(&name) {
        return Err(given_twice(&name));
    }
    seen.push(name.clone());
    Ok(name)
}

/// The error for an option that is repeated.
pub(crate) fn given_twice(name: &Ident) -> syn::Error {
    error_at(name, format!("the option `{name}` is given twice"), Some("keep one".into()))
}

/// The comma before an option, unless nothing follows.
pub(crate) fn separator(input: ParseStream<'_>) -> syn::Result<()> {
    if input.is_empty() { Ok(()) } else { input.parse::<Token![,]>().map(drop) }
}

impl Options {
    /// Reads the value of `spec`, `crate`, `methods`, `schema`, `operation`, `status`, `warnings` or `sample`.
    pub(crate) fn read(&mut self, name: &Ident, input: ParseStream<'_>) -> syn::Result<()> {
        if name == "spec" {
            self.spec = Some(assigned(input)?);
        } else if name == "schema" {
            self.schema = Some(assigned(input)?);
        } else if name == "operation" {
            self.operation = Some(assigned(input)?);
        } else if name == "status" {
            self.status = Some(status(name, input)?);
        } else if name == "warnings" {
            self.warnings = Some(choose("warnings", &assigned(input)?, LEVELS)?);
        } else if name == "crate" {
            input.parse::<Token![=]>()?;
            self.krate = Some(if input.peek(LitStr) { input.parse::<LitStr>()?.parse()? } else { input.parse()? });
        } else if name == "methods" {
            for method in listed::<CustomMethod>(input)? {
                if self.methods.iter().any(|earlier| earlier.name == method.name) {
                    return Err(error_at(&method.name, format!("the method `{}` is given twice", method.name), None));
                }
                self.methods.push(method);
            }
        } else if input.peek2(syn::token::Bracket) {
            let paths;
            input.parse::<Token![=]>()?;
            bracketed!(paths in input);
            if paths.is_empty() {
                return Err(error_at(name, "`sample` needs at least one file", None));
            }
            self.samples.extend(comma_separated::<LitStr>(&paths)?);
        } else {
            self.samples.push(assigned(input)?);
        }
        Ok(())
    }

    /// The value that `choices` pairs with the `spec`, if one is given.
    pub(crate) fn spec<T: Copy>(&self, choices: &[(&str, T)]) -> syn::Result<Option<T>> {
        self.spec.as_ref().map(|spec| choose("spec", spec, choices)).transpose()
    }

    /// See [`preamble`].
    pub(crate) fn preamble(&self, files: &[String]) -> TokenStream {
        preamble(&self.krate(), files)
    }

    pub(crate) fn krate(&self) -> Path {
        self.krate.clone().unwrap_or_else(|| parse_quote!(::json_selection))
    }
}

/// `= 404`, or the same or another key of `responses` in quotes.
fn status(option: &Ident, input: ParseStream<'_>) -> syn::Result<LitStr> {
    let (text, span) = match assigned(input) {
        Ok(Lit::Int(code)) => (code.base10_digits().to_owned(), code.span()),
        Ok(Lit::Str(text)) => (text.value(), text.span()),
        _ => (String::new(), option.span()),
    };
    match text.as_bytes() {
        [b'1'..=b'9', b'0'..=b'9', b'0'..=b'9'] | [b'1'..=b'9', b'X' | b'x', b'X' | b'x'] | b"default" => {
            Ok(LitStr::new(&text, span))
        }
        _ => Err(error_at(
            LitStr::new(&text, span),
            "this is not an HTTP status",
            Some("write one as in `status = 404`".into()),
        )),
    }
}

/// The value that `choices` pairs with what was `given` for an option.
pub(crate) fn choose<T: Copy>(option: &str, given: &LitStr, choices: &[(&str, T)]) -> syn::Result<T> {
    let value = given.value();
    if let Some(&(_, choice)) = choices.iter().find(|(name, _)| *name == value) {
        return Ok(choice);
    }
    let names: Vec<_> = choices.iter().map(|&(name, _)| name).collect();
    Err(error_at(given, format!("unknown `{option}`"), Some(format!("it takes {}", alternatives(&names)))))
}

/// Reads the arguments of a macro that is an expression.
pub(crate) fn expression(tokens: TokenStream, known: &[&str]) -> syn::Result<(Source, Options)> {
    let parse = |input: ParseStream<'_>| {
        let (source, mut options) = (input.parse()?, Options::default());
        separator(input)?;
        each_option(input, known, |name, input| options.read(name, input))?;
        Ok((source, options))
    };
    parse.parse2(tokens)
}
