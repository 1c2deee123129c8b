//! Mistakes in a program that still compiles. A macro cannot warn on stable Rust, so each is the use of a deprecated item.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Attribute, Meta};

use crate::emit::code;
use crate::report::Report;

/// What the option `warnings` says.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Level {
    Allow,
    #[default]
    Warn,
    Deny,
}

/// What `warnings` takes.
pub(crate) const LEVELS: &[(&str, Level)] = &[("allow", Level::Allow), ("warn", Level::Warn), ("deny", Level::Deny)];

/// What becomes of the warnings about one part of an item.
#[derive(Clone, Default)]
pub(crate) struct Policy {
    level: Level,
    /// The user's `#[allow]`s. They stand on the item, and so do not reach what is generated beside it.
    allows: TokenStream,
}

impl Policy {
    /// The policy for a part that has this option `warnings` and these `attributes`, inside one that has this policy.
    pub(crate) fn within(&self, level: Option<Level>, attributes: &[Attribute]) -> Self {
        let mut allows = self.allows.clone();
        allows.extend(attributes.iter().filter_map(allowance));
        Policy { level: level.unwrap_or(self.level), allows }
    }

    /// The attributes for code that uses a deprecated item in order to warn.
    pub(crate) fn attributes(&self) -> TokenStream {
        if self.level == Level::Deny { code!(#[deny(deprecated)]) } else { self.allows.clone() }
    }
}

/// Gathers the warnings of one invocation. Each is made as an error is.
#[derive(Default)]
pub(crate) struct Warnings {
    /// For the part that is being checked.
    pub(crate) policy: Policy,
    /// The warnings that only the compiler can decide. The type that they are about has to take them out.
    pub(crate) probes: Vec<Probe>,
    /// The fixes that have been offered.
    fixes: Vec<(Level, String)>,
    denied: Report,
    items: TokenStream,
}

/// Code that uses a deprecated item for some types, and not for others.
pub(crate) struct Probe {
    pub(crate) definitions: TokenStream,
    /// Statements.
    pub(crate) call: TokenStream,
}

impl Warnings {
    /// For a macro that has this option `warnings`.
    pub(crate) fn new(level: Option<Level>) -> Self {
        Warnings { policy: Policy::default().within(level, &[]), ..Warnings::default() }
    }

    /// Goes into a part that has this option `warnings` and these `attributes`. Returns the policy to go back to.
    pub(crate) fn enter(&mut self, level: Option<Level>, attributes: &[Attribute]) -> Policy {
        let inner = self.policy.within(level, attributes);
        std::mem::replace(&mut self.policy, inner)
    }

    pub(crate) fn push(&mut self, warning: syn::Error) {
        self.push_under(&self.policy.clone(), warning);
    }

    /// Like `push_under`, unless an earlier warning has the same `fix`, which mends both.
    pub(crate) fn push_once(&mut self, policy: &Policy, fix: Option<&str>, warning: syn::Error) {
        if fix.is_none_or(|fix| self.is_first(policy.level, fix)) {
            self.push_under(policy, warning);
        }
    }

    /// Whether a warning with this `fix` is to be given for the part that is being checked.
    pub(crate) fn is_due(&mut self, fix: &str) -> bool {
        self.is_first(self.policy.level, fix)
    }

    fn is_first(&mut self, level: Level, fix: &str) -> bool {
        let offered = (level, fix.to_owned());
        let is_first = level != Level::Allow && !self.fixes.contains(&offered);
        self.fixes.push(offered);
        is_first
    }

    /// Like `push`, for a part that has another `policy`.
    pub(crate) fn push_under(&mut self, policy: &Policy, warning: syn::Error) {
        match policy.level {
            Level::Allow => {}
            Level::Deny => self.denied.push(warning),
            Level::Warn => {
                let (allows, text, name) = (policy.attributes(), warning.to_string(), deprecated_name(&warning));
                self.items.extend(code! {
                    #allows
                    const _: () = {
                        #[deprecated = #text]
                        const #name: () = ();
                        #name
                    };
                });
            }
        }
    }

    /// Items that make the compiler warn, or else the errors that `warnings = "deny"` has made.
    pub(crate) fn finish(self) -> syn::Result<TokenStream> {
        self.denied.finish().map(|()| self.items)
    }
}

/// The name of the deprecated item, which the compiler prints before the `warning`, and places where this is.
fn deprecated_name(warning: &syn::Error) -> Ident {
    Ident::new("LIKELY_MISTAKE", warning.span())
}

/// What `attribute` says that silences a deprecation, if anything.
fn allowance(attribute: &Attribute) -> Option<TokenStream> {
    let Meta::List(list) = &attribute.meta else { return None };
    if !list.path.is_ident("cfg_attr") {
        return allows_deprecated(list.to_token_stream()).then(|| code!(#[allow(deprecated)]));
    }
    let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ',');
    let condition = list.tokens.clone().into_iter().take_while(|token| !is_comma(token));
    allows_deprecated(list.tokens.clone()).then(|| code!(#[cfg_attr(#(#condition)*, allow(deprecated))]))
}

/// Whether a list of attributes has `allow(deprecated)`, or one that does the same.
fn allows_deprecated(attributes: TokenStream) -> bool {
    let is_any = |token: &TokenTree, names: [&str; 2]| matches!(token, TokenTree::Ident(name) if names.iter().any(|known| name == known));
    attributes.into_iter().collect::<Vec<_>>().windows(2).any(|pair| match pair {
        [name, TokenTree::Group(lints)] if is_any(name, ["allow", "expect"]) => {
            lints.stream().into_iter().any(|lint| is_any(&lint, ["deprecated", "warnings"]))
        }
        _ => false,
    })
}
