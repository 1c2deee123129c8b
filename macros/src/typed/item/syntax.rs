//! The Rust syntax of the item form.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, GenericParam, Generics, Ident, LitStr, Token, Type, Visibility};

use crate::args::{Options, Source, each_option, listed, separator};
use crate::emit::code;
use crate::report::error_at;
use crate::selection::OPTIONS;
use crate::typed::attributes::{Attributes, Target, is_ours};
use crate::typed::names::{field_name, nested_name};

/// `#[attributes] pub struct Name<'a>`
pub(super) struct Header {
    pub(super) attributes: Vec<Attribute>,
    pub(super) vis: Visibility,
    pub(super) name: Ident,
    pub(super) generics: Generics,
}

/// `= "source", options`
pub(super) struct Body {
    pub(super) source: Source,
    pub(super) options: Options,
    pub(super) types: Vec<Entry>,
}

/// `authors.name: String` or `authors: Vec<_> as Author`, in `types(…)`.
pub(super) struct Entry {
    /// What its `#[select(…)]` say.
    pub(super) select: Attributes,
    /// Its other attributes, which go to the field.
    pub(super) attributes: Vec<Attribute>,
    pub(super) path: Vec<String>,
    /// The path as it was written.
    pub(super) tokens: TokenStream,
    pub(super) ty: Type,
    pub(super) struct_name: Option<Ident>,
}

/// Whether the arguments of `selection!` start as an item does.
pub(crate) fn is_item(tokens: &TokenStream) -> bool {
    let starts_item = |input: ParseStream<'_>| {
        let attributes = input.call(Attribute::parse_outer)?;
        let is_public = !matches!(input.parse()?, Visibility::Inherited);
        let is_item = !attributes.is_empty() || is_public || input.peek(Token![struct]) || input.peek(Token![enum]);
        input.parse::<TokenStream>().map(|_| is_item)
    };
    starts_item.parse2(tokens.clone()).unwrap_or(false)
}

impl Parse for Header {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (attributes, vis) = (input.call(Attribute::parse_outer)?, input.parse()?);
        if input.peek(Token![enum]) {
            return Err(
                input.error("`selection!` generates only structs\nhelp: write the enum out, with `#[derive(Select)]`")
            );
        }
        input.parse::<Token![struct]>()?;
        Ok(Header { attributes, vis, name: input.parse()?, generics: input.parse()? })
    }
}

impl Header {
    pub(super) fn check(&self) -> syn::Result<()> {
        match self.generics.params.iter().find(|parameter| !matches!(parameter, GenericParam::Lifetime(_))) {
            Some(parameter) => {
                let help = "write the struct out, with `#[derive(Select)]`";
                Err(error_at(parameter, "a generated struct can have only lifetime parameters", Some(help.into())))
            }
            None => Ok(()),
        }
    }
}

impl Parse for Body {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if input.parse::<Option<Token![=]>>()?.is_none() {
            return Err(input.error(
                "expected `=` and a selection, as in `struct Book = \"title\"`\n\
                 help: to write the fields yourself, use `#[derive(Select)]`",
            ));
        }
        let mut body = Body { source: input.parse()?, options: Options::default(), types: Vec::new() };
        let mut options: Vec<_> = input.parse::<TokenStream>()?.into_iter().collect();
        // Items often end in a semicolon.
        options.pop_if(|last| matches!(last, TokenTree::Punct(punct) if punct.as_char() == ';'));
        let read = |input: ParseStream<'_>| {
            separator(input)?;
            each_option(input, &[&["types"], &OPTIONS[..]].concat(), |name, input| match name == "types" {
                true => listed(input).map(|types| body.types = types),
                false => body.options.read(name, input),
            })
        };
        read.parse2(code!(#(#options)*))?;
        Ok(body)
    }
}

impl Parse for Entry {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut attributes = input.call(Attribute::parse_outer)?;
        let select = Attributes::of(&attributes, Target::Entry)?;
        attributes.retain(|attribute| !is_ours(attribute));
        let (mut path, mut tokens) = (Vec::new(), TokenStream::new());
        loop {
            if input.peek(LitStr) {
                let key: LitStr = input.parse()?;
                path.push(key.value());
                key.to_tokens(&mut tokens);
            } else {
                let key = input.call(Ident::parse_any)?;
                path.push(key.unraw().to_string());
                key.to_tokens(&mut tokens);
            }
            if input.parse::<Option<Token![.]>>()?.is_none() {
                break;
            }
        }
        input.parse::<Token![:]>()?;
        let ty = input.parse()?;
        let struct_name = input.parse::<Option<Token![as]>>()?.map(|_| input.parse()).transpose()?;
        Ok(Entry { select, attributes, path, tokens, ty, struct_name })
    }
}

impl Entry {
    /// Whether it is about the output at `keys`. It may name each key, or the field made of it.
    pub(super) fn names(&self, keys: &[String]) -> bool {
        let same = |(written, key): (&String, &String)| written == key || field_name(key).as_ref() == Some(written);
        self.path.len() == keys.len() && self.path.iter().zip(keys).all(same)
    }

    /// The type with `generated` in place of each `_`; `None` if it has none.
    pub(super) fn with_generated(&self, generated: &TokenStream) -> Option<TokenStream> {
        fn replace(tokens: TokenStream, generated: &TokenStream, found: &mut bool) -> TokenStream {
            let mut after_tick = false;
            let replaced = tokens.into_iter().map(|token| {
                let is_lifetime = after_tick;
                after_tick = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
                match token {
                    TokenTree::Ident(ident) if ident == "_" && !is_lifetime => {
                        *found = true;
                        generated.clone()
                    }
                    TokenTree::Group(group) => {
                        proc_macro2::Group::new(group.delimiter(), replace(group.stream(), generated, found))
                            .into_token_stream()
                    }
                    token => token.into(),
                }
            });
            code!(#(#replaced)*)
        }
        let mut found = false;
        let replaced = replace(self.ty.to_token_stream(), generated, &mut found);
        found.then_some(replaced)
    }

    pub(super) fn has_placeholder(&self) -> bool {
        self.with_generated(&TokenStream::new()).is_some()
    }

    /// The struct that it would have made, for when the selection cannot be parsed.
    pub(super) fn likely_struct(&self, top: &Ident) -> Option<Ident> {
        let keys = &self.path[..self.path.len() - usize::from(!self.has_placeholder())];
        let default = keys.iter().fold(top.unraw(), |parent, key| nested_name(&parent.to_string(), key));
        self.struct_name.clone().or((!keys.is_empty()).then_some(default))
    }
}
