//! Writes the `Select` implementation of a model.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, GenericParam, Generics, Ident, Lifetime, LifetimeParam, parse_quote};

use super::declared::Declared;
use super::{Model, ModelField};
use crate::emit::code;
use crate::selection::ast::{Expr, Head};
use crate::selection::check::{Demand, Flow};
use crate::selection::expand::{expand, stream_path};

/// The most key steps that are inlined in one struct.
const INLINED_STEPS: usize = 5;

/// The implementations, in a scope of their own that starts with `preamble`. `attributes` are the structs'.
pub(super) fn implementations(preamble: &TokenStream, attributes: &[Attribute], models: &[Model]) -> TokenStream {
    let named = |name: &'static str| attributes.iter().filter(move |attribute| attribute.path().is_ident(name));
    let (conditions, allow) = (named("cfg"), named("deprecated").next().map(|_| code!(#[allow(deprecated)])));
    let implementations = models.iter().map(Model::implementation);
    code! {
        #(#conditions)*
        #allow
        const _: () = {
            #preamble
            use __rt::{ViaDeserialize as _, ViaDoubleOption as _, ViaSelect as _};
            #(#implementations)*
        };
    }
}

/// An implementation that stands in after an error, so that its users do not fail too. It is never run.
pub(super) fn stand_in(preamble: &TokenStream, name: &Ident, generics: &Generics) -> TokenStream {
    let implementation = implement(name, generics, &code!(__rt::Plan::Whole), None, &code!(::core::unreachable!()));
    code!(const _: () = { #preamble #implementation };)
}

fn implement(
    name: &Ident,
    generics: &Generics,
    plan: &TokenStream,
    locate: Option<&Expr>,
    build: &TokenStream,
) -> TokenStream {
    let mut extended = generics.clone();
    let mut input = LifetimeParam::new(Lifetime::new("'__input", Span::call_site()));
    input.bounds.extend(generics.lifetimes().map(|borrowed| borrowed.lifetime.clone()));
    extended.params.insert(0, GenericParam::Lifetime(input));
    for parameter in generics.type_params().map(|parameter| &parameter.ident) {
        extended.make_where_clause().predicates.push(parse_quote!(#parameter: __rt::Select<'__input>));
    }
    let ((parameters, _, bounds), (_, arguments, _)) = (extended.split_for_impl(), generics.split_for_impl());
    let signature = code!(<'__t>(__cx: &__rt::Cx<'__input, '__t>, __input: __rt::Node<'__input, '__t>));
    let (path, locate) = (locate.map(stream_path).into_iter(), locate.map(expand).into_iter());
    code! {
        #[automatically_derived]
        impl #parameters __rt::Select<'__input> for #name #arguments #bounds {
            #(const __PATH: __rt::StreamPath = #path;)*

            fn __plan() -> __rt::Plan<'static> {
                #plan
            }

            #(fn __locate #signature -> __rt::Node<'__input, '__t> {
                #locate
            })*

            fn __build #signature -> __rt::Built<Self> {
                #build
            }
        }
    }
}

impl Model {
    fn implementation(&self) -> TokenStream {
        let values = || self.fields.iter().filter_map(|field| field.value.as_ref());
        let accepts = if values().all(needs_keys) { code!(Object) } else { code!(ObjectOrScalar) };
        let is_small = values().map(|value| value.steps.len()).sum::<usize>() <= INLINED_STEPS;
        let fields = self.fields.iter().map(|field| field.initializer(&self.name, is_small));
        let build = code! {
            let __scope = __cx.scope(__input, __rt::Input::#accepts)?;
            __rt::Ok(Self { #(#fields),* })
        };
        implement(&self.name, &self.generics, &self.plan(), self.locate.as_ref(), &build)
    }

    fn plan(&self) -> TokenStream {
        let mut demand = Demand::new();
        // The struct may be read from inside any number of arrays, as an element of a `Vec`.
        let mut input = demand.inside(&Flow::root(), usize::MAX);
        if let Some(path) = &self.locate {
            let found = demand.evaluate(path, &input);
            input = demand.inside(&found, usize::MAX);
        }
        for field in &self.fields {
            let Some(value) = field.value.as_ref().map(|value| demand.evaluate(value, &input)) else { continue };
            let declared = Declared::of(&field.ty);
            // Keeping all of a value is right for any type, and for a scalar it costs nothing.
            if declared.is_scalars() || declared.is_static_text() {
                demand.whole(&value);
            } else {
                let ty = &field.ty;
                demand.typed(&value, &code!(__rt::Plan::Of(|| (&&&__rt::Field::<#ty>::NEW).plan())));
            }
        }
        demand.finish()
    }
}

impl ModelField {
    fn initializer(&self, owner: &Ident, is_small: bool) -> TokenStream {
        let (name, ty, default) = (&self.name, &self.ty, &self.default);
        let declared = Declared::of(ty);
        let forgives = default.is_some() || matches!(declared, Declared::Option(_));
        let Some(value) = &self.value else { return code!(#name: #default) };
        let label = format!("{}.{}", owner.unraw(), name.unraw());
        // A type with neither trait is reported at that type, which takes the user's own span. Lints then
        // treat those tokens as the user's, so there are as few as can be.
        let (span, field) = (ty.span(), code!(&&&__rt::Field::<#ty>::NEW));
        let is_double_option = matches!(&declared, Declared::Option(inner) if matches!(**inner, Declared::Option(_)));
        let strategy = match (declared.is_static_text(), is_double_option) {
            (true, true) => code!(__rt::ByDoubleOption),
            (true, false) => code!(__rt::ByDeserialize),
            (false, _) => quote_spanned!(span=> (#field).strategy()),
        };
        let value = match value.keys().as_deref() {
            Some(keys) if forgives => code!(__input #(.key_if_any(__cx, #keys))*),
            Some(keys) if is_small => code!(__input #(.member(__cx, #keys))*),
            Some([key]) => return code!(#name: __scope.key::<#ty>(#label, #key, #strategy)?),
            _ => expand(value),
        };
        match default {
            // This type has a value of its own for `null`.
            Some(default) if is_double_option => {
                code!(#name: __scope.field::<#ty>(#label, #value, #strategy)?.or_else(|| #default))
            }
            Some(default) => code!(#name: __scope.field_or::<#ty>(#label, #value, #strategy, || #default)?),
            None => code!(#name: __scope.field::<#ty>(#label, #value, #strategy)?),
        }
    }
}

/// Whether a field with this value gets nothing from a scalar.
fn needs_keys(value: &Expr) -> bool {
    match &value.head {
        Head::Nested(inner) | Head::Merged(inner) => needs_keys(inner),
        Head::Fallback(_, operands) => operands.iter().all(needs_keys),
        head => matches!(head, Head::Rest(_)) || !value.first_keys().is_empty(),
    }
}
