//! Writes the code that fills the fields of a struct or of a variant.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use syn::Member;
use syn::ext::IdentExt;

use super::plan::Planned;
use crate::emit::code;
use crate::selection::expand::expand;
use crate::typed::declared::Declared;
use crate::typed::model::{Conversion, Fallback, ModelField, Record};

/// A field's name or position, as messages have it.
pub(in crate::typed) fn label(name: &Member) -> String {
    match name {
        Member::Named(name) => name.unraw().to_string(),
        Member::Unnamed(position) => position.index.to_string(),
    }
}

impl Record {
    /// Statements that read `__input` and give `constructor { … }`. Errors call it `owner`.
    pub(super) fn build(&self, constructor: &TokenStream, owner: &str, at: &mut Planned<'_>) -> TokenStream {
        let values: Vec<_> = self.fields.iter().map(|field| field.value(owner, at)).collect();
        let whole = match &self.defaults {
            Some(defaults) => self.with_defaults(constructor, &values, defaults),
            None => self.construct(constructor, &values),
        };
        let accepts = Ident::new(&format!("{:?}", self.accepts), Span::call_site());
        code! {
            let __scope = __cx.scope(__input, __rt::Input::#accepts)?;
            __rt::Ok(#whole)
        }
    }

    fn construct(&self, constructor: &TokenStream, values: &[TokenStream]) -> TokenStream {
        let fields = self
            .fields
            .iter()
            .zip(values)
            .map(|(ModelField { name, conditions, .. }, value)| code!(#(#conditions)* #name: #value));
        code!(#constructor { #(#fields),* })
    }

    /// Reads every field first, so that `defaults` is evaluated once, and only if a field needs it.
    fn with_defaults(&self, constructor: &TokenStream, values: &[TokenStream], defaults: &TokenStream) -> TokenStream {
        let (mut locals, mut present, mut filled) = (Vec::new(), Vec::new(), Vec::new());
        for (index, field) in self.fields.iter().enumerate() {
            let (local, name) = (Ident::new(&format!("__field{index}"), Span::mixed_site()), &field.name);
            let inherits = matches!(field.default, Some(Fallback::Inherited));
            present.push(if inherits { code!(__rt::Some(#local)) } else { code!(#local) });
            filled.push(if inherits { code!(#local.unwrap_or(__defaults.#name)) } else { code!(#local) });
            locals.push(code!(#local));
        }
        if !self.fields.iter().any(|field| matches!(field.default, Some(Fallback::Inherited))) {
            return self.construct(constructor, values);
        }
        let (complete, filled) = (self.construct(constructor, &locals), self.construct(constructor, &filled));
        code!(match (#(#values,)*) {
            (#(#present,)*) => #complete,
            (#(#locals,)*) => {
                let __defaults: Self = #defaults;
                #filled
            }
        })
    }
}

impl ModelField {
    /// An expression for the field. If it inherits its default, that is an `Option`.
    fn value(&self, owner: &str, at: &mut Planned<'_>) -> TokenStream {
        let ty = &self.ty;
        let Some(value) = &self.value else {
            return match &self.default {
                Some(Fallback::Inherited) | None => code!(__rt::None::<#ty>),
                Some(default) => default.of(ty),
            };
        };
        let (label, strategy, declared) = (format!("{owner}.{}", label(&self.name)), self.strategy(), Declared::of(ty));
        let forgives = self.default.is_some() || matches!(declared, Declared::Option(_));
        let value = match value.keys().map(|keys| (at.slots(&keys).into_iter().map(Literal::usize_unsuffixed), keys)) {
            Some((slots, keys)) if forgives => code!(__input #(.slot_if_any(__cx, #slots, #keys))*),
            Some((slots, keys)) if keys.len() == 1 => {
                return code!(__scope.key::<#ty>(#label, #(#slots, #keys,)* #strategy)?);
            }
            Some((slots, keys)) => code!(__input #(.slot(__cx, #slots, #keys))*),
            None => expand(value),
        };
        let Some(default) = &self.default else { return code!(__scope.field::<#ty>(#label, #value, #strategy)?) };
        let found = match declared.is_double_option() {
            // This type has a value of its own for `null`.
            true => code!(__scope.field::<#ty>(#label, #value, #strategy)?.map(__rt::Some)),
            false if matches!(self.conversion, Some(Conversion::Function(_))) => {
                code!(__scope.function_if_any::<#ty>(#label, #value, #strategy)?)
            }
            false => code!(__scope.field_if_any::<#ty>(#label, #value, #strategy)?),
        };
        match default {
            Fallback::Inherited => found,
            Fallback::Trait => code!(#found.unwrap_or_default()),
            Fallback::Function(function) => code!(#found.unwrap_or_else(|| #function())),
        }
    }
}

impl Fallback {
    /// An expression for the default of a `ty`.
    pub(in crate::typed) fn of(&self, ty: &dyn quote::ToTokens) -> TokenStream {
        match self {
            Fallback::Function(function) => code!(#function()),
            Fallback::Trait | Fallback::Inherited => code!(<#ty as __rt::Default>::default()),
        }
    }
}
