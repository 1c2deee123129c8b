//! `json_select!`: JSONSelect.

mod ast;
mod expand;
mod parse;
mod slips;
mod terms;

use proc_macro2::TokenStream;

use self::expand::Positions;
use crate::args;
use crate::emit::code;

pub(crate) fn expression(tokens: TokenStream) -> syn::Result<TokenStream> {
    let (source, options) = args::expression(tokens, &["spec", "crate"])?;
    let positions = options.spec(&[("draft1", Positions::ElementsAndMembers)])?.unwrap_or(Positions::Elements);
    let pattern = parse::selectors(&source.text).and_then(|group| expand::pattern(&group, positions));
    let pattern = pattern.map_err(|mistake| source.error(&mistake))?;
    let (preamble, text) = (options.preamble(&source.files()), &source.text);
    Ok(code!({
        #preamble
        struct Selector;
        impl __rt::Pattern for Selector {
            #pattern
        }
        __rt::json_select::<Selector>(#text)
    }))
}
