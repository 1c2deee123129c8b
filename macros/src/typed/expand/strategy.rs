//! Picks the runtime's `Strategy` for a field: what makes its type of a node.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{ExprPath, Type};

use crate::emit::code;
use crate::typed::declared::{Declared, is_container, parts, standard};
use crate::typed::model::{Conversion, ModelField, Rule};

impl ModelField {
    pub(super) fn strategy(&self) -> TokenStream {
        let strategy = if self.has_inner_options() { with_single_options(&self.ty) } else { self.plain_strategy() };
        let is_option = matches!(Declared::of(&self.ty), Declared::Option(_));
        match (&self.rule, &self.conversion) {
            (Rule::Select, Some(Conversion::Function(_))) if is_option => code!(__rt::IfPresent(#strategy)),
            (Rule::Select, _) => strategy,
            _ => code!(__rt::Exactly(#strategy)),
        }
    }

    /// The strategy for its type or its conversion, whatever its rule.
    pub(super) fn plain_strategy(&self) -> TokenStream {
        let (ty, declared) = (&self.ty, Declared::of(&self.ty));
        match &self.conversion {
            Some(Conversion::Parse) => parsed(ty),
            Some(Conversion::Bytes) => code!(__rt::CowBytes),
            Some(Conversion::Function(function)) => {
                let call = call(function);
                quote_spanned!(function.span()=> __rt::with::<#ty, _>(#call))
            }
            None if declared.is_static_text() && declared.is_double_option() => code!(__rt::ByDoubleOption),
            None if declared.is_static_text() => code!(__rt::ByDeserialize),
            None if has_mixed_tuple(ty) => around_static_text(ty),
            None => by_parts(ty, &self.unowned()),
        }
    }

    /// Whether it follows serde's rules, and a container in its type holds an `Option<Option<_>>`.
    fn has_inner_options(&self) -> bool {
        self.rule != Rule::Select
            && self.conversion.is_none()
            && !self.is_owned
            && parts(&self.ty).into_iter().any(has_double_option)
    }

    fn unowned(&self) -> TokenStream {
        if self.is_owned { self.ty.to_token_stream() } else { unowned(&self.ty) }
    }

    /// An expression for what its type needs kept; `None` for all of the value. That is right for any type, and for
    /// a scalar costs nothing, unless the value `is_shared`.
    pub(super) fn plan(&self, is_shared: bool) -> Option<TokenStream> {
        let (ty, declared) = (&self.ty, Declared::of(&self.ty));
        let is_by_type = self.conversion.is_none()
            && !declared.is_static_text()
            && !has_mixed_tuple(ty)
            && !self.has_inner_options();
        let has_own_plan = is_by_type && self.conditions.is_empty() && (is_shared || !declared.is_scalars());
        let unowned = self.unowned();
        has_own_plan.then(|| code!(__rt::Plan::Of(|| __rt::of::<#ty, #unowned>().plan())))
    }
}

/// A closure that calls a function of the user's on a deserializer.
pub(super) fn call(function: &ExprPath) -> TokenStream {
    quote_spanned!(function.span()=> |__deserializer| #function(__deserializer))
}

fn by_type(ty: &Type) -> TokenStream {
    by_parts(ty, &unowned(ty))
}

/// A type with neither trait is reported at that type, which takes the user's own span. Lints then treat those tokens
/// as the user's, so there are as few as can be.
fn by_parts(ty: &Type, unowned: &TokenStream) -> TokenStream {
    let rest = code!(::of::<#ty, #unowned>().strategy);
    quote_spanned!(ty.span()=> __rt #rest())
}

/// A type for the parts of `ty` that have none of the struct's own lifetimes. If they have any, even through an alias,
/// it is `'static`, for which `Select` cannot borrow.
fn unowned(ty: &Type) -> TokenStream {
    fn unowned_parts(ty: &Type) -> Vec<&Type> {
        if Declared::of(ty).is_scalars() {
            return Vec::new();
        }
        if !may_borrow(ty.to_token_stream()) {
            return vec![ty];
        }
        // The keys of a map are deserialized anyway.
        let keys = usize::from(standard(ty).is_some_and(|(name, _)| name == "HashMap" || name == "BTreeMap"));
        let held = if is_container(ty) { parts(ty) } else { Vec::new() };
        held.into_iter().skip(keys).flat_map(unowned_parts).collect()
    }
    match &unowned_parts(ty)[..] {
        [whole] if std::ptr::eq(*whole, ty) => code!(#ty),
        parts => code!((#(#parts,)*)),
    }
}

/// Whether a type's `tokens` have, or may stand for, a lifetime other than `'static`.
fn may_borrow(tokens: TokenStream) -> bool {
    let mut after_tick = false;
    tokens.into_iter().any(|token| {
        let is_tick = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        match (std::mem::replace(&mut after_tick, is_tick), token) {
            (true, TokenTree::Ident(lifetime)) => lifetime != "static",
            (_, TokenTree::Ident(name)) => name == "Self",
            (_, TokenTree::Group(group)) => may_borrow(group.stream()),
            (_, token) => matches!(token, TokenTree::Punct(bang) if bang.as_char() == '!'),
        }
    })
}

/// `FromStr`, for the types inside the containers that `ty` spells out.
fn parsed(ty: &Type) -> TokenStream {
    through(ty, parsed).unwrap_or_else(|| quote_spanned!(ty.span()=> __rt::Parsed))
}

/// `Deserialize` for each `Cow<'static, str>` in `ty`, and for its other parts what they would have in any tuple.
fn around_static_text(ty: &Type) -> TokenStream {
    let is_serdes_result = matches!(Declared::of(ty), Declared::Result(_))
        && parts(ty).last().and_then(|error| standard(error)).is_none_or(|(name, _)| name != "Error");
    match has_mixed_tuple(ty) {
        true if !is_serdes_result => through(ty, around_static_text).unwrap_or(code!(__rt::ByDeserialize)),
        _ if has_static_text(ty) => code!(__rt::ByDeserialize),
        _ => by_type(&syn::parse_quote_spanned!(ty.span()=> (#ty,))),
    }
}

/// A strategy for `ty`, if that is a container, with what `inner` gives for each type inside it.
fn through(ty: &Type, inner: fn(&Type) -> TokenStream) -> Option<TokenStream> {
    let (container, element) = match ty {
        Type::Group(syn::TypeGroup { elem, .. }) | Type::Paren(syn::TypeParen { elem, .. }) => {
            return Some(inner(elem));
        }
        Type::Tuple(tuple) if !tuple.elems.is_empty() => {
            let strategies = tuple.elems.iter().map(inner);
            return Some(quote!((#(#strategies,)*)));
        }
        Type::Array(array) => (code!(Fixed), &*array.elem),
        _ => match standard(ty).as_ref().map(|(name, arguments)| (name.as_str(), &arguments[..]))? {
            ("Option", &[element]) if matches!(Declared::of(element), Declared::Option(_)) => (code!(Twice), element),
            ("Option", &[element]) => (code!(Optional), element),
            ("Result", &[element, _]) => (code!(Fallible), element),
            ("OneOrMany", &[element]) => (code!(EitherWay), element),
            ("Box", &[Type::Slice(slice)]) => (code!(Each), &*slice.elem),
            ("Box" | "Rc" | "Arc", &[element]) if !matches!(element, Type::Slice(_)) => (code!(Pointer), element),
            ("Vec" | "VecDeque" | "LinkedList" | "BinaryHeap" | "HashSet" | "BTreeSet", &[element, ..]) => {
                (code!(Each), element)
            }
            ("HashMap" | "BTreeMap", &[_, values, ..]) => (code!(Values), values),
            _ => return None,
        },
    };
    let element = inner(element);
    Some(code!(__rt::#container(#element)))
}

/// Whether a tuple in `ty` has `Cow<'static, str>` beside a type that may have a selection. `Select` would borrow the
/// first, and `Deserialize` would pass over the second.
fn has_mixed_tuple(ty: &Type) -> bool {
    let parts = parts(ty);
    let is_plain = |part: &&Type| Declared::of(part).is_scalars() || Declared::of(part).is_static_text();
    (matches!(ty, Type::Tuple(_)) && has_static_text(ty) && !parts.iter().all(is_plain))
        || parts.into_iter().any(has_mixed_tuple)
}

fn has_static_text(ty: &Type) -> bool {
    Declared::of(ty).is_static_text() || parts(ty).into_iter().any(has_static_text)
}

/// serde has `None` for `null`, and so never `Some(None)`.
fn with_single_options(ty: &Type) -> TokenStream {
    match (Declared::of(ty), &parts(ty)[..]) {
        _ if !has_double_option(ty) => by_type(ty),
        (Declared::Option(_), [inner]) if matches!(ty, Type::Path(_)) => {
            let inner = with_single_options(inner);
            code!(__rt::Optional(#inner))
        }
        (Declared::Result(_), _) => by_type(ty),
        _ => through(ty, with_single_options).unwrap_or_else(|| by_type(ty)),
    }
}

fn has_double_option(ty: &Type) -> bool {
    Declared::of(ty).is_double_option() || parts(ty).into_iter().any(has_double_option)
}
