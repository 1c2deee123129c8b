//! `json_path!`: jsonyx's JSON Path, and that of RFC 9535. Each has a grammar, and both make the same tree.

mod ast;
mod expand;
mod jsonyx;
mod reach;
mod standard;
#[cfg(test)]
mod tests;
mod tokens;

use proc_macro2::TokenStream;

use self::ast::Step;
use crate::args::{self, Source};
use crate::diagnostic::Diagnostic;
use crate::emit::code;
use crate::warning::Warnings;

#[derive(Clone, Copy)]
enum Dialect {
    Jsonyx,
    Standard,
}

pub(crate) fn expression(tokens: TokenStream) -> syn::Result<TokenStream> {
    let (source, options) = args::expression(tokens, &["spec", "warnings", "crate"])?;
    let dialect = options.spec(&[("rfc9535", Dialect::Standard)])?.unwrap_or(Dialect::Jsonyx);
    let steps = parse(&source, dialect).map_err(|mistake| source.error(&mistake))?;
    let (mut doubts, mut warnings) = (Vec::new(), Warnings::new(options.warnings));
    standard::doubts(&steps, &source.text, &mut doubts);
    doubts.iter().for_each(|doubt| warnings.push(source.error(doubt)));
    let warnings = warnings.finish()?;
    let (preamble, text) = (options.preamble(&source.files()), &source.text);
    let (plan, sought, query) = (reach::plan(&steps), reach::sought(&steps), expand::query(&steps));
    Ok(code!({
        #preamble
        #warnings
        __rt::json_path(#text, #plan, &[#(#sought),*], |__node, __found| { #query })
    }))
}

fn parse(source: &Source, dialect: Dialect) -> Result<Vec<Step>, Diagnostic> {
    // A file ends in a line break.
    let trimmed = source.text.trim_end_matches(['\r', '\n']);
    match dialect {
        Dialect::Standard => standard::query(if source.files().is_empty() { &source.text } else { trimmed }),
        Dialect::Jsonyx => jsonyx::query(trimmed).map_err(|mistake| offer_standard(mistake, trimmed)),
    }
}

/// Adds the option to the help for a mistake in the default dialect, if the standard has what the user tried.
fn offer_standard(mistake: Diagnostic, source: &str) -> Diagnostic {
    const OPTION: &str = "`spec = \"rfc9535\"`";
    let offer = if standard::is_meant(source) {
        format!("this is RFC 9535: add the option {OPTION}")
    } else if mistake.range.of(source).starts_with(['.', '*', '?', '"', ',', '|', '(', '$', '@']) {
        format!("for the syntax of RFC 9535, add the option {OPTION}")
    } else {
        return mistake;
    };
    let help = mistake.help.as_ref().map(|help| format!("{offer}\nhelp: without it, {help}")).unwrap_or(offer);
    mistake.help(help)
}
