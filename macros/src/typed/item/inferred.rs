//! The Rust type for a shape. This is public API: the manual has the same table.

use proc_macro2::TokenStream;

use crate::emit::code;
use crate::selection::shape::{Number, Shape};

/// The type of a value of `shape`. `record` gives the struct for the object with known keys in it, if there is one.
pub(super) fn type_of(shape: &Shape, krate: &syn::Path, record: &mut dyn FnMut() -> TokenStream) -> TokenStream {
    let known = known_type(shape, krate, record);
    // A `Value` holds its own `null`, unless a schema calls it nullable, or samples have nothing else.
    let says_optional = shape.said.place.is_some() || (shape.kinds() == 0 && !shape.unknown);
    let is_optional = shape.absent || (shape.null && (known.is_some() || says_optional));
    let ty = known.unwrap_or_else(|| code!(#krate::__private::Value));
    if is_optional { code!(::core::option::Option<#ty>) } else { ty }
}

fn known_type(shape: &Shape, krate: &syn::Path, record: &mut dyn FnMut() -> TokenStream) -> Option<TokenStream> {
    let is_one_or_many = || shape.leaves().kinds() == 1 && shape.record().is_some();
    match shape {
        Shape { unknown: true, .. } => None,
        Shape { array: Some(elements), object: Some(_), .. } if shape.kinds() == 2 && is_one_or_many() => {
            let ty = type_of(elements, krate, record);
            Some(code!(#krate::OneOrMany<#ty>))
        }
        _ if shape.kinds() != 1 => None,
        Shape { boolean: true, .. } => Some(code!(::core::primitive::bool)),
        Shape { string: true, .. } => Some(code!(::std::string::String)),
        Shape { number: Some(number), .. } => Some(match number {
            Number::Byte => code!(::core::primitive::u8),
            Number::Count => code!(::core::primitive::usize),
            Number::Natural | Number::Signed => code!(::core::primitive::i64),
            Number::Unsigned => code!(::core::primitive::u64),
            Number::Wide => code!(::core::primitive::i128),
            Number::Float => code!(::core::primitive::f64),
            Number::Any => code!(#krate::__private::Number),
        }),
        Shape { array: Some(elements), .. } => {
            let ty = type_of(elements, krate, record);
            Some(code!(::std::vec::Vec<#ty>))
        }
        Shape { object, .. } => {
            let object = object.as_ref().filter(|object| object.is_built)?;
            let Some(values) = &object.others else { return Some(record()) };
            let values = if object.keys().is_empty() { values } else { &Shape::unknown() };
            let ty = type_of(values, krate, record);
            Some(code!(::std::collections::BTreeMap<::std::string::String, #ty>))
        }
    }
}
