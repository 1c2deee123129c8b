//! What every expansion shares: hygiene, the way to the runtime, and literals.

use proc_macro2::{Literal, TokenStream};
use quote::ToTokens;

use crate::diagnostic::{Diagnostic, Range};

/// Like `quote!`, with locals that the user's own can neither see nor shadow. A constant of the same name would still
/// turn one into a pattern, so their names start with `__`.
macro_rules! code {
    ($($tokens:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*) };
}
pub(crate) use code;

/// What an expansion starts with. It names the runtime `__rt`, and makes the build depend on the files that were read.
///
/// A file is included in a function that nothing can call, which is never compiled. In a constant, its bytes would be
/// evaluated, and stored in the user's library once for each macro.
pub(crate) fn preamble(krate: &syn::Path, files: &[String]) -> TokenStream {
    code! {
        use #krate::__private as __rt;
        #(const _: () = { fn _track() { let _ = ::core::include_bytes!(#files); } };)*
    }
}

/// Errors, where an expression was expected.
pub(crate) fn expression_or_errors(expansion: syn::Result<TokenStream>) -> TokenStream {
    expansion.unwrap_or_else(|errors| {
        let errors = errors.into_compile_error();
        code!({ #errors })
    })
}

/// A literal of any of the languages. As tokens, it is a node.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Scalar {
    Null,
    Bool(bool),
    Unsigned(u64),
    Negative(i64),
    /// The digits of an integer beyond 64 bits.
    Long(String),
    Float(f64),
    String(String),
}

impl Scalar {
    /// `true`, `false` or `null`.
    pub(crate) fn keyword(word: &str) -> Option<Self> {
        match word {
            "null" => Some(Scalar::Null),
            _ => word.parse().ok().map(Scalar::Bool),
        }
    }

    /// A well-formed number, unless it is too large for a float.
    pub(crate) fn finite_number(text: &str, range: Range) -> Result<Self, Diagnostic> {
        match Scalar::number(text) {
            Scalar::Float(float) if !float.is_finite() => Err(Diagnostic::new(range, "this number is beyond `f64`")),
            number => Ok(number),
        }
    }

    /// A well-formed number, which is exact if it is an integer.
    pub(crate) fn number(text: &str) -> Self {
        match (text.parse(), text.parse()) {
            (Ok(int), _) => Scalar::Unsigned(int),
            (_, Ok(int @ ..0)) => Scalar::Negative(int),
            _ => match (text.parse().unwrap_or(f64::NAN), text.trim_start_matches(['-', '0'])) {
                (float, digits) if float.is_normal() && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
                    Scalar::Long(format!("{}{digits}", if float < 0.0 { "-" } else { "" }))
                }
                (float, _) => Scalar::Float(float),
            },
        }
    }
}

impl ToTokens for Scalar {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let item = match self {
            Scalar::Null => code!(Null),
            Scalar::Bool(value) => code!(Bool(#value)),
            Scalar::Unsigned(int) => code!(Unsigned(#int)),
            Scalar::Negative(int) => code!(Signed(#int)),
            Scalar::Long(digits) => {
                let digits = Literal::byte_string(digits.as_bytes());
                code!(Digits(#digits))
            }
            Scalar::Float(float) if float.is_finite() => {
                let float = Literal::f64_suffixed(*float);
                code!(Float(#float))
            }
            Scalar::Float(float) if *float < 0.0 => code!(Float(::core::primitive::f64::NEG_INFINITY)),
            Scalar::Float(_) => code!(Float(::core::primitive::f64::INFINITY)),
            Scalar::String(text) => code!(Borrowed(#text)),
        };
        tokens.extend(code!(__rt::Node::Literal(&__rt::Item::#item)));
    }
}
