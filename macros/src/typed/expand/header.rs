//! Writes the implementations of the runtime's traits, around the bodies of their functions.

use proc_macro2::{Span, TokenStream};
use syn::{GenericParam, Generics, Ident, Lifetime, LifetimeParam};

use crate::emit::code;
use crate::selection::ast::Expr;
use crate::selection::expand::{expand, stream_path};
use crate::typed::model::Needs;

/// What every implementation for one type starts with.
pub(super) struct Header {
    /// With the input's lifetime.
    generics: Generics,
    ty: TokenStream,
    needs: Needs,
}

impl Header {
    pub(super) fn new(name: &Ident, generics: &Generics, needs: Needs) -> Self {
        let (mut extended, (_, arguments, _)) = (generics.clone(), generics.split_for_impl());
        let mut input = LifetimeParam::new(Lifetime::new("'__input", Span::call_site()));
        for lifetime in &needs.borrowed {
            if !input.bounds.iter().any(|bound| bound == lifetime) {
                input.bounds.push(lifetime.clone());
            }
        }
        extended.params.insert(0, GenericParam::Lifetime(input));
        Header { generics: extended, ty: code!(#name #arguments), needs }
    }

    fn implement(&self, name: &TokenStream, items: &TokenStream) -> TokenStream {
        let (ty, (parameters, _, bounds)) = (&self.ty, self.generics.split_for_impl());
        code! {
            #[automatically_derived]
            impl #parameters __rt::#name<'__input> for #ty #bounds { #items }
        }
    }

    /// `Fill`, with these `functions` that make the value.
    pub(super) fn fill(&self, plan: &TokenStream, locate: Option<&Expr>, functions: &TokenStream) -> TokenStream {
        let (path, locate, parameters) =
            (locate.map(stream_path).into_iter(), locate.map(expand).into_iter(), parameters());
        let loan = match self.needs.borrowed.is_empty() {
            false => code!(__rt::Borrowed),
            true => self.needs.selected.iter().fold(code!(__rt::Owned), |rest, parameter| {
                code!(<<<#parameter as __rt::Fill<'__input>>::__Loan as __rt::Loan>::Beside<#rest> as __rt::Loan>::Derived)
            }),
        };
        let items = code! {
            type __Kind = __rt::Derived;
            type __Loan = #loan;

            #(const __LOCATES: ::core::primitive::bool = true; const __PATH: __rt::StreamPath = #path;)*

            fn __plan() -> __rt::Plan<'static> {
                #plan
            }

            #(fn __locate<'__t>(#parameters) -> __rt::Node<'__input, '__t> {
                #locate
            })*

            #functions
        };
        self.implement(&code!(Fill), &items)
    }

    /// `Takes`, whose function has this `body`.
    pub(super) fn takes(&self, is_inline: bool, body: &TokenStream) -> TokenStream {
        let (inline, parameters) = (is_inline.then(|| code!(#[inline])), parameters());
        let function = code! {
            #inline
            fn __take<'__t>(#parameters, __flat: __rt::Option<&__rt::Flat<'__input, '__t>>) -> __rt::Built<Self> { #body }
        };
        self.implement(&code!(Takes), &function)
    }
}

fn parameters() -> TokenStream {
    code!(__cx: &__rt::Cx<'__input, '__t>, __input: __rt::Node<'__input, '__t>)
}

/// `Fill::__build`
pub(super) fn build(is_inline: bool, body: &TokenStream) -> TokenStream {
    let (inline, parameters) = (is_inline.then(|| code!(#[inline])), parameters());
    code!(#inline fn __build<'__t>(#parameters) -> __rt::Built<Self> { #body })
}

/// `Fill::__flatten`. It is inline so that it is compiled only for a type that is flattened.
pub(super) fn flatten(body: &TokenStream) -> TokenStream {
    code! {
        #[inline]
        fn __flatten<'__t>(__cx: &__rt::Cx<'__input, '__t>, __flat: &__rt::Flat<'__input, '__t>) -> __rt::Built<Self> { #body }
    }
}

/// `Fill::__quick`
pub(super) fn quick(body: &TokenStream) -> TokenStream {
    code! {
        #[inline]
        fn __quick(__input: __rt::Node<'__input, '_>) -> __rt::Option<Self> { #body }
    }
}
