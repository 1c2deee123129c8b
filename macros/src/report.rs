//! Mistakes as the compiler's errors.

/// Gathers compile errors, so that independent mistakes are reported together.
#[derive(Default)]
pub(crate) struct Report(Option<syn::Error>);

impl Report {
    pub(crate) fn push(&mut self, error: syn::Error) {
        match &mut self.0 {
            Some(errors) => errors.combine(error),
            None => self.0 = Some(error),
        }
    }

    /// The value of `result`, or else nothing and one more error.
    pub(crate) fn take<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    pub(crate) fn finish(self) -> syn::Result<()> {
        self.0.map_or(Ok(()), Err)
    }
}

/// An error at the user's own tokens, with a line of help.
pub(crate) fn error_at(tokens: impl quote::ToTokens, message: impl Into<String>, help: Option<String>) -> syn::Error {
    let help = help.map(|help| format!("\nhelp: {help}")).unwrap_or_default();
    syn::Error::new_spanned(tokens, message.into() + &help)
}
