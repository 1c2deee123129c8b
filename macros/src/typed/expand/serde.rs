//! Writes what serde's layouts of a record add to the code that fills it, and the plans for them.

use proc_macro2::{Ident, Literal, Span, TokenStream};

use super::plan::{Planned, Watch};
use super::record::{label, local};
use crate::emit::code;
use crate::selection::ast::Expr;
use crate::typed::model::{Conversion, Converted, Layout, ModelField, Nothing, Record, Rule};

/// Where a record finds its members.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Members {
    /// In `__input`.
    Own,
    /// In `__flat` if that is `Some`, and else in `__input`.
    Either,
    /// In `__flat`.
    Flat,
}

impl Members {
    /// An expression of type `Option<&Flat>`.
    pub(super) fn flat(self) -> TokenStream {
        if self == Members::Either { code!(__flat) } else { code!(__rt::None) }
    }
}

impl Record {
    pub(super) fn flattens(&self) -> bool {
        self.fields.iter().any(|field| field.rule == Rule::Flattened)
    }

    /// Adds to the plan what its layout needs, and what its fields do.
    pub(super) fn plan(&self, at: &mut Planned<'_>) {
        match &self.layout {
            Layout::Keys { denies_others, .. } => {
                let watch = if self.flattens() { Watch::InOrder } else { Watch::Once };
                at.watched(watch, *denies_others, &|at| self.plan_fields(at));
                self.fields
                    .iter()
                    .filter(|field| field.rule == Rule::Flattened)
                    .for_each(|field| at.holds(field.plan(true)));
            }
            // Whether an object is empty.
            Layout::Unit(Some(Nothing::Unit | Nothing::UnitStruct)) => at.watched(Watch::Once, true, &|_| {}),
            _ => self.plan_fields(at),
        }
    }

    /// Statements that come before the fields are filled. `owner` is as for `build`.
    pub(super) fn prologue(&self, owner: &str, members: Members, at: &mut Planned<'_>) -> TokenStream {
        match &self.layout {
            Layout::Keys { denies_others, tag } => self.keyed(owner, *denies_others, tag.as_deref(), members, at),
            Layout::Row => {
                let len = self.row_len();
                code!(__scope.at_most(#len)?;)
            }
            Layout::Unit(Some(nothing)) if members != Members::Flat => {
                let nothing = Ident::new(&format!("{nothing:?}"), Span::call_site());
                code!(__cx.nothing(__input, __rt::Nothing::#nothing)?;)
            }
            _ => TokenStream::new(),
        }
    }

    /// An expression for a wrapper of one field, if the `Strategy::quick` of that gives a value.
    pub(super) fn quick(&self) -> Option<TokenStream> {
        let (Layout::Wrapper, [field @ ModelField { name, ty, conversion: None, .. }]) =
            (&self.layout, &self.fields[..])
        else {
            return None;
        };
        let strategy = field.whole_strategy()?;
        Some(code!(__rt::Strategy::<'__input, #ty>::quick(&#strategy, __input).map(|__value| Self { #name: __value })))
    }

    fn row_len(&self) -> Literal {
        Literal::usize_unsuffixed(self.fields.iter().filter(|field| field.value.is_some()).count())
    }

    /// Reads each field that has keys, and then each flattened one, into its local.
    fn keyed(
        &self,
        owner: &str,
        denies_others: bool,
        tag: Option<&str>,
        members: Members,
        at: &mut Planned<'_>,
    ) -> TokenStream {
        let (mut known, mut selected) = (Vec::from_iter(tag), Vec::new());
        let (mut locals, mut reads, mut flattened) = (Vec::new(), Vec::new(), TokenStream::new());
        for (index, field) in self.fields.iter().enumerate() {
            let (local, ty, name) = (local(index), &field.ty, format!("{owner}.{}", label(&field.name)));
            match &field.rule {
                Rule::Keys(keys) => {
                    let (slot, strategy) = (Literal::usize_unsuffixed(at.slots(&[&keys[0]])[0]), field.strategy());
                    reads.push(match (&field.default, &field.conversion) {
                        (Some(_), _) => code!(__keyed.get::<__rt::Option<#ty>>(#name, #slot, &[#(#keys),*], __rt::Given(#strategy))?),
                        (_, Some(_)) => code!(__keyed.get::<#ty>(#name, #slot, &[#(#keys),*], __rt::Required(#strategy))?),
                        _ => code!(__keyed.get::<#ty>(#name, #slot, &[#(#keys),*], #strategy)?),
                    });
                    locals.push(local);
                    known.extend(keys.iter().map(String::as_str));
                }
                Rule::Flattened => {
                    let read = field.flattened(&name, &code!(__left));
                    flattened.extend(code!(let #local = #read;));
                }
                _ => selected.extend(field.value.iter().flat_map(Expr::first_keys).map(|key| key.text.as_str())),
            }
        }
        for key in &selected {
            if !known.contains(key) {
                known.push(key);
            }
        }
        let (flat, known) = (members.flat(), code!(&[#(#known),*]));
        let deny = denies_others.then(|| code!(__keyed.deny_others(#known)?;));
        let reads = (!reads.is_empty())
            .then(|| code!(let (#(__rt::Some(#locals),)*) = (#(#reads,)*) else { return __rt::Err(__keyed.fault()) };));
        selected.extend(tag);
        let is_shared = members == Members::Either || self.flattens();
        let selects = (is_shared && !selected.is_empty()).then(|| code!(__keyed.selects(&[#(#selected),*]);));
        if !self.flattens() {
            return code!(let __keyed = __scope.keyed(#flat); #deny #reads #selects);
        }
        let deny = denies_others.then(|| code!(__left.deny_others()?;));
        code!(let __left = &__scope.flat()?; let __keyed = __scope.keyed(__rt::Some(__left)); #reads #selects #flattened #deny)
    }

    /// An expression for the field at `index`, if it follows serde's rules. If it has a default, that is an `Option`.
    pub(super) fn by_rule(&self, index: usize, name: &str, members: Members) -> Option<TokenStream> {
        let field = &self.fields[index];
        let (ty, strategy, local) = (&field.ty, || field.strategy(), local(index));
        Some(match field.rule {
            Rule::Select | Rule::Skipped => return None,
            Rule::Keys(_) | Rule::Flattened => code!(#local),
            Rule::Element(index) => match (Literal::usize_unsuffixed(index), self.row_len(), strategy()) {
                (index, _, strategy) if field.default.is_some() => {
                    code!(__scope.element_if_any::<#ty>(#name, #index, #strategy)?)
                }
                (index, len, strategy) => code!(__scope.element::<#ty>(#name, #index, #len, #strategy)?),
            },
            Rule::Itself { .. } if members == Members::Flat => field.flattened(name, &code!(__flat)),
            Rule::Itself { .. } => {
                let strategy = field.whole_strategy();
                code!(__scope.field::<#ty>(#name, __input, #strategy)?)
            }
        })
    }
}

impl ModelField {
    /// Its strategy, if it is read from the record's own input.
    fn whole_strategy(&self) -> Option<TokenStream> {
        let Rule::Itself { is_required } = self.rule else { return None };
        let strategy = self.strategy();
        Some(if is_required { code!(__rt::Required(#strategy)) } else { strategy })
    }

    /// An expression that reads it from `flat`.
    fn flattened(&self, name: &str, flat: &TokenStream) -> TokenStream {
        let ty = &self.ty;
        match &self.conversion {
            Some(Conversion::Function(function)) => {
                let call = super::strategy::call(function);
                code!(__scope.flatten_with::<#ty>(#name, #flat, #call)?)
            }
            _ => {
                let strategy = self.plain_strategy();
                code!(__scope.flatten::<#ty>(#name, #flat, #strategy)?)
            }
        }
    }
}

impl Converted {
    /// Statements that bind `name` to the type or the variant `constructor`, made of `value`.
    pub(super) fn bind(&self, name: &TokenStream, constructor: &TokenStream, value: &TokenStream) -> TokenStream {
        match self {
            Converted::From => code!(let #name = __rt::From::from(#value);),
            Converted::TryFrom => code!(let #name = __scope.try_from(#value)?;),
            Converted::Spread(members) if members.len() == 1 => {
                code!(let #name = #constructor { #(#members)*: #value };)
            }
            Converted::Spread(members) => {
                let locals: Vec<_> = (0..members.len()).map(local).collect();
                code!(let (#(#locals),*) = #value; let #name = #constructor { #(#members: #locals),* };)
            }
        }
    }
}
