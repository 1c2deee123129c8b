//! The Rust syntax of the item form.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, GenericParam, Generics, Ident, LitStr, Token, Type, Visibility};

use crate::args::{Options, Source, each_option, listed, separator};
use crate::emit::code;
use crate::report::error_at;
use crate::selection::OPTIONS;
use crate::typed::attributes::{Attributes, Target, is_ours};
use crate::typed::names::{field_name, mentions};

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

/// What can be read of a [`Body`] that has a mistake.
#[derive(Default)]
pub(super) struct Remains {
    pub(super) source: String,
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

    /// Those of the user's lifetimes that `fields` mention.
    pub(super) fn lifetimes_in(&self, fields: &TokenStream) -> Generics {
        let declared = self.generics.lifetimes().map(|parameter| &parameter.lifetime);
        let used = declared.filter(|lifetime| mentions(fields.clone(), &lifetime.ident, true));
        syn::parse_quote!(<#(#used),*>)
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

impl From<Body> for Remains {
    fn from(body: Body) -> Self {
        Remains { source: body.source.text, options: body.options, types: body.types }
    }
}

impl Parse for Remains {
    /// Takes the source, `crate` and the entries of `types` wherever they stand, and passes over all else.
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut remains = Remains::default();
        input.parse::<Option<Token![=]>>()?;
        remains.source = input.fork().parse().map(|source: Source| source.text).unwrap_or_default();
        while !input.is_empty() {
            match input.parse()? {
                TokenTree::Ident(name) if name == "crate" => drop(remains.options.read(&name, &input.fork())),
                TokenTree::Ident(name) if name == "types" => {
                    if let Ok(list) = input.fork().parse::<Group>() {
                        remains.types = whole_entries.parse2(list.stream())?;
                    }
                }
                _ => {}
            }
        }
        Ok(remains)
    }
}

/// The entries of a list that have no mistake.
fn whole_entries(input: ParseStream<'_>) -> syn::Result<Vec<Entry>> {
    let mut entries = Vec::new();
    while !input.is_empty() {
        if input.fork().parse::<Entry>().is_ok() {
            entries.push(input.parse()?);
        }
        while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
            input.parse::<TokenTree>()?;
        }
    }
    Ok(entries)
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
        self.path.len() == keys.len() && self.agrees_with(keys)
    }

    /// Whether it is about an output inside the one at `keys`.
    pub(super) fn is_below(&self, keys: &[String]) -> bool {
        self.path.len() > keys.len() && self.agrees_with(keys)
    }

    fn agrees_with(&self, keys: &[String]) -> bool {
        self.path.iter().zip(keys).all(|(written, key)| written == key || field_name(key).as_ref() == Some(written))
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
                        Group::new(group.delimiter(), replace(group.stream(), generated, found)).into_token_stream()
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
}
