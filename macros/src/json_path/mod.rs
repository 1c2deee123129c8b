//! `json_path!`: jsonyx's JSON Path.

mod ast;
mod expand;
mod parse;
mod slips;

use proc_macro2::TokenStream;

use crate::args;
use crate::emit::code;

pub(crate) fn expression(tokens: TokenStream) -> syn::Result<TokenStream> {
    let (source, options) = args::expression(tokens, &["crate"])?;
    let steps = parse::query(&source.text).map_err(|mistake| source.error(&mistake))?;
    let (preamble, text) = (options.preamble(&source.files()), &source.text);
    let (plan, query) = (expand::plan(&steps), expand::query(&steps));
    Ok(code!({
        #preamble
        __rt::json_path(#text, #plan, |__node, __found| { #query })
    }))
}
