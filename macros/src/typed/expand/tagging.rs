//! Writes the code and the plan for an enum whose variants are told apart as serde does it.

use proc_macro2::{Literal, TokenStream};
use syn::ext::IdentExt;

use super::plan::{Planned, Watch};
use super::serde::Members;
use crate::emit::code;
use crate::typed::model::{Layout, Marked, Record, Tagged, Tagging, under};

impl Tagged {
    pub(super) fn plan(&self, at: &mut Planned<'_>) {
        let contents = |at: &mut Planned<'_>| self.variants.iter().for_each(|variant| variant.record.plan(at));
        match &self.tagging {
            Tagging::External => at.watched(Watch::Sole, true, &|at| {
                for Marked { tags, record, .. } in &self.variants {
                    tags.iter().for_each(|tag| record.plan(&mut at.after(Some(&under(tag)))));
                }
            }),
            Tagging::Internal(tag) => {
                at.watched(Watch::Once, false, &|at| drop(at.after(Some(&under(tag)))));
                contents(at);
            }
            Tagging::Adjacent { keys: [tag, content], denies_others } => {
                at.watched(Watch::InOrder, *denies_others, &|at| {
                    at.after(Some(&under(tag))).holds(None);
                    contents(&mut at.after(Some(&under(content))));
                });
                // For `["Tag", content]`.
                contents(at);
            }
        }
    }

    /// Statements that give a variant of the enum `owner`.
    pub(super) fn build(&self, owner: &str, members: Members, at: &mut Planned<'_>) -> TokenStream {
        let (mut tags, mut found, mut arms) = (Vec::new(), TokenStream::new(), TokenStream::new());
        for (index, variant) in self.variants.iter().enumerate() {
            let (pattern, build) = (Literal::usize_unsuffixed(index), self.variant(owner, variant, at));
            for tag in &variant.tags {
                tags.push(tag);
                found.extend(code!(if __tag == #tag { return __rt::Some(#pattern); }));
            }
            arms.extend(if index + 1 < self.variants.len() { code!(#pattern => #build,) } else { code!(_ => #build,) });
        }
        let (len, has_other, flat) = (self.variants.len(), self.has_other, members.flat());
        let choose = match &self.tagging {
            Tagging::External => code!(external(__cx, __input, #flat)),
            Tagging::Internal(tag) => code!(internal(__cx, __input, #tag)),
            Tagging::Adjacent { keys, denies_others } => {
                code!(adjacent(__cx, __input, #flat, &[#(#keys),*], #denies_others))
            }
        };
        let chosen = match self.variants.is_empty() {
            true => code!(__variants.#choose.map(|_| ::core::unreachable!())),
            false => code!({
                let __chosen = __variants.#choose?;
                match __chosen.index { #arms }
            }),
        };
        let end = match &self.tagging {
            Tagging::Adjacent { keys, .. } if members == Members::Either => {
                Some(code!(.and_then(|__value| __variants.none_left(__flat, &[#(#keys),*]).map(|()| __value))))
            }
            _ => None,
        };
        code! {
            let __variants = &__rt::Variants { owner: #owner, tags: &[#(#tags),*], find: |__tag| { #found __rt::None }, len: #len, has_other: #has_other };
            let __built: __rt::Built<Self> = #chosen;
            __built #end
        }
    }

    /// An expression for the unit variant that `__input` names, if it is a plain string and there are any.
    pub(super) fn quick(&self) -> Option<TokenStream> {
        let mut arms = TokenStream::new();
        for Marked { name, tags, without_content, .. } in &self.variants {
            if without_content.as_ref().is_some_and(|unit| unit.fields.is_empty()) && !tags.is_empty() {
                arms.extend(code!(#(#tags)|* => __rt::Some(Self::#name {}),));
            }
        }
        let text = code!(<&::core::primitive::str as __rt::Fill<'__input>>::__quick(__input)?);
        (matches!(self.tagging, Tagging::External) && !arms.is_empty())
            .then(|| code!(match #text { #arms _ => __rt::None }))
    }

    fn variant(
        &self,
        owner: &str,
        Marked { name, record, without_content, .. }: &Marked,
        at: &mut Planned<'_>,
    ) -> TokenStream {
        let mut build = |record: &Record| {
            let build = record.build(&code!(Self::#name), &format!("{owner}::{}", name.unraw()), Members::Own, at);
            let input = match (&self.tagging, &record.layout) {
                // These know of the tag, and so need no copy of the object without it.
                (Tagging::Internal(_), Layout::Keys { .. } | Layout::Unit(_)) | (_, Layout::Unit(None)) => {
                    code!(__input)
                }
                _ => code!(__chosen.content()),
            };
            code!(__rt::variant(#input, |__input| { #build }))
        };
        match (build(record), without_content.as_ref().map(build)) {
            (with, Some(without)) => code!(if __chosen.has_content() { #with } else { #without }),
            (with, None) => with,
        }
    }
}
