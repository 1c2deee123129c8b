//! Warns of a field's type that has keys which nothing checks.
//!
//! A macro cannot see another type's attributes. So such a type implements the runtime's `Unchecked`, and one with a
//! schema calls a method on each type that it holds. Only for an `Unchecked` one does that find a deprecated method.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::{Attribute, Generics, Type};

use super::declared::{Declared, is_container, standard, type_text};
use super::model::{Content, Model};
use crate::emit::code;
use crate::report::error_at;
use crate::schema::Place;
use crate::selection::ast::{Expr, Head};
use crate::selection::shape::Shape;
use crate::warning::Warnings;

/// The implementation of `Unchecked` for a `model` with these `generics` and no schema or sample, if it has keys.
pub(super) fn mark(model: &Model, generics: &Generics) -> Option<TokenStream> {
    let mut exprs: Vec<_> = model.fields().into_iter().filter_map(|field| field.value.as_ref()).collect();
    exprs.extend(&model.locate);
    if let Content::Tagged(_, variants) | Content::Untagged(variants) = &model.content {
        exprs.extend(variants.iter().filter_map(|variant| variant.locate.as_ref()));
    }
    if let Content::Tagged(tag, _) = &model.content {
        exprs.push(tag);
    }
    let (name, (parameters, arguments, bounds)) = (&model.name, generics.split_for_impl());
    exprs.into_iter().any(has_keys).then(|| code!(impl #parameters __rt::Unchecked for #name #arguments #bounds {}))
}

fn has_keys(expr: &Expr) -> bool {
    let is_of_input = matches!(expr.head, Head::Current | Head::Receiver);
    let has_key = expr.steps.iter().any(|step| matches!(step, crate::selection::ast::Step::Key { .. }));
    let in_sub = expr.sub.as_ref().is_some_and(|sub| sub.list.iter().any(|field| has_keys(field.value())));
    !expr.first_keys().is_empty() || (is_of_input && (has_key || in_sub))
}

/// Checks the types in `ty`, which is read from `shape` by a field that has these `#[cfg]`s.
pub(super) fn check(warnings: &mut Warnings, ty: &Type, shape: &Shape, conditions: &[&Attribute]) {
    let mut elements = shape;
    while let Some(inner) = &elements.array {
        elements = inner;
    }
    let held = match ty {
        Type::Group(syn::TypeGroup { elem, .. })
        | Type::Paren(syn::TypeParen { elem, .. })
        | Type::Array(syn::TypeArray { elem, .. })
        | Type::Slice(syn::TypeSlice { elem, .. }) => vec![&**elem],
        Type::Tuple(tuple) => tuple.elems.iter().collect(),
        Type::Path(_) => match standard(ty).as_ref().map(|(name, arguments)| (name.as_str(), &arguments[..])) {
            Some(("HashMap" | "BTreeMap", [_, values, ..])) => {
                let Some(object) = &elements.object else { return };
                return check(warnings, values, &object.values(&[]), conditions);
            }
            Some((name, [element, ..])) if is_container(ty) || name == "Selected" => vec![*element],
            _ if !matches!(Declared::of(ty), Declared::Other) => return,
            _ => return pointer(elements).into_iter().for_each(|place| probe(warnings, ty, &place, conditions)),
        },
        _ => Vec::new(),
    };
    held.into_iter().for_each(|ty| check(warnings, ty, shape, conditions));
}

/// The schema of `shape`, unless it would check no key.
fn pointer(shape: &Shape) -> Option<Place> {
    let says_nothing = |object: &crate::selection::shape::Object| {
        !object.is_shown || (object.keys().is_empty() && object.others.as_ref().is_none_or(|others| others.unknown))
    };
    if shape.unknown || shape.kinds() == 0 || shape.object.as_deref().is_some_and(says_nothing) {
        return None;
    }
    shape.said.origin.as_ref()?.pointer()
}

fn probe(warnings: &mut Warnings, ty: &Type, place: &Place, conditions: &[&Attribute]) {
    let name = type_text(ty);
    if !warnings.is_due(&format!("a schema on {name}")) {
        return;
    }
    let message = format!("the keys of `{name}` are not checked, since it has no `schema` or `sample` of its own");
    let warning = error_at(ty, message, Some(format!("give it `#[select(schema = {:?})]`", place.to_string())));
    let (text, method, lints) =
        (warning.to_string(), Ident::new("likely_mistake", warning.span()), warnings.policy.attributes());
    let call = code!(#(#conditions)* let __field = __Field::<#ty>(::core::marker::PhantomData); #(#conditions)* #lints let () = __field.#method(););
    let definitions = code! {
        struct __Field<T: ?::core::marker::Sized>(::core::marker::PhantomData<T>);
        impl<T: ?::core::marker::Sized + __rt::Unchecked> __Field<T> {
            #[deprecated = #text]
            fn likely_mistake(&self) {}
        }
        trait __Checked {
            fn likely_mistake(&self) {}
        }
        impl<T: ?::core::marker::Sized> __Checked for __Field<T> {}
    };
    warnings.probes.push(crate::warning::Probe { definitions, call });
}

/// The items that make the calls for the fields of the type `name`, where its `generics` and `Self` are in scope.
pub(super) fn calls(warnings: &mut Warnings, name: &Ident, generics: &Generics) -> TokenStream {
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let mut items = TokenStream::new();
    for crate::warning::Probe { definitions, call } in std::mem::take(&mut warnings.probes) {
        code! {
            const _: () = {
                #definitions
                trait __Holder {
                    fn __check();
                }
                impl #parameters __Holder for #name #arguments #bounds {
                    fn __check() { #call }
                }
            };
        }
        .to_tokens(&mut items);
    }
    items
}
