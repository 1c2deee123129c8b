//! Writes the code that fills the fields of a struct or of a variant.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use syn::Member;
use syn::ext::IdentExt;

use super::plan::Planned;
use super::serde::Members;
use crate::emit::code;
use crate::selection::check::Demand;
use crate::selection::expand::expand;
use crate::typed::declared::Declared;
use crate::typed::model::{Conversion, Fallback, Layout, ModelField, Record, Rule};

/// A field's name or position, as messages have it.
pub(in crate::typed) fn label(name: &Member) -> String {
    match name {
        Member::Named(name) => name.unraw().to_string(),
        Member::Unnamed(position) => position.index.to_string(),
    }
}

/// The local for the field at `index`.
pub(super) fn local(index: usize) -> Ident {
    Ident::new(&format!("__field{index}"), Span::mixed_site())
}

impl Record {
    /// Statements that read `__input` and give `constructor { … }`. Errors call it `owner`.
    pub(super) fn build(
        &self,
        constructor: &TokenStream,
        owner: &str,
        members: Members,
        at: &mut Planned<'_>,
    ) -> TokenStream {
        let mut own = Demand::new();
        // serde's layouts have plans of their own, in which the slots are.
        let at = &mut match self.layout {
            Layout::Selections => at.after(None),
            _ => self.planned(&mut own),
        };
        let mut prologue = self.prologue(owner, members, at);
        let value = |(index, field): (usize, &ModelField)| {
            let label = if let Layout::Converted(_) = self.layout {
                owner.to_owned()
            } else {
                format!("{owner}.{}", label(&field.name))
            };
            match (self.by_rule(index, &label, members), &field.rule) {
                (Some(found), Rule::Keys(_) | Rule::Element(_)) => field.or_default(found),
                (found, _) => found.unwrap_or_else(|| field.value(&label, at)),
            }
        };
        let values: Vec<_> = self.fields.iter().enumerate().map(value).collect();
        let whole = match (&self.layout, &self.defaults) {
            (Layout::Converted(converted), _) => {
                prologue.extend(converted.bind(&code!(__made), constructor, &values[0]));
                code!(__made)
            }
            (Layout::Unit(_), _) => {
                let whole = self.construct(constructor, &values);
                return code!(#prologue __rt::Ok(#whole));
            }
            (_, Some(defaults)) => self.with_defaults(constructor, &values, defaults),
            (_, None) => self.construct(constructor, &values),
        };
        let accepts = Ident::new(&format!("{:?}", self.accepts), Span::call_site());
        code! {
            let __scope = __cx.scope(&__input, __rt::Input::#accepts)?;
            #prologue
            __rt::Ok(#whole)
        }
    }

    fn planned<'d>(&self, demand: &'d mut Demand) -> Planned<'d> {
        let mut at = Planned::root(demand);
        self.plan_fields(&mut at);
        at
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
            let (local, name) = (local(index), &field.name);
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
    fn value(&self, label: &str, at: &mut Planned<'_>) -> TokenStream {
        let ty = &self.ty;
        let Some(value) = &self.value else {
            return match &self.default {
                Some(Fallback::Inherited) | None => code!(__rt::None::<#ty>),
                Some(default) => default.of(ty),
            };
        };
        let (strategy, declared) = (self.strategy(), Declared::of(ty));
        let forgives = self.default.is_some() || matches!(declared, Declared::Option(_));
        let value = match value.keys().map(|keys| (at.slots(&keys).into_iter().map(Literal::usize_unsuffixed), keys)) {
            Some((slots, keys)) if forgives => code!(__input #(.slot_if_any(__cx, #slots, #keys))*),
            Some((slots, keys)) if keys.len() == 1 => {
                return code!(__scope.key::<#ty>(#label, #(#slots, #keys,)* #strategy)?);
            }
            Some((slots, keys)) => code!(__input #(.slot(__cx, #slots, #keys))*),
            None => expand(value),
        };
        if self.default.is_none() {
            return code!(__scope.field::<#ty>(#label, #value, #strategy)?);
        }
        let found = match declared.is_double_option() {
            // This type has a value of its own for `null`.
            true => code!(__scope.field::<#ty>(#label, #value, #strategy)?.map(__rt::Some)),
            false if matches!(self.conversion, Some(Conversion::Function(_))) => {
                code!(__scope.function_if_any::<#ty>(#label, #value, #strategy)?)
            }
            false => code!(__scope.field_if_any::<#ty>(#label, #value, #strategy)?),
        };
        self.or_default(found)
    }

    /// What was `found`, which for a field with a default is an `Option`, with that default unless it is inherited.
    fn or_default(&self, found: TokenStream) -> TokenStream {
        match &self.default {
            None | Some(Fallback::Inherited) => found,
            Some(Fallback::Trait) => code!(#found.unwrap_or_default()),
            Some(Fallback::Function(function)) => code!(#found.unwrap_or_else(|| #function())),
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
