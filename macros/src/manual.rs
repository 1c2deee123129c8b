//! Puts a page of the manual in the runtime's documentation, where the other pages are modules and not files.

use std::path::Path;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::LitStr;

use crate::args::{File, from_manifest};

/// The text of the file that `tokens` name, as a literal.
pub(crate) fn page(tokens: TokenStream) -> syn::Result<TokenStream> {
    let name: LitStr = syn::parse2(tokens)?;
    // A clone on Windows may lack the symbolic link to the repository's folder.
    let above = LitStr::new(&format!("../{}", name.value()), name.span());
    let has_folder = |name: &&LitStr| from_manifest(&name.value()).parent().is_some_and(Path::is_dir);
    let text = match [&name, &above].into_iter().find(has_folder) {
        Some(name) => relink(&File::read(name, "manual")?.1),
        // Such a clone was vendored or packaged, which leaves the repository behind.
        None => format!("This copy of the crate lacks the manual. See `{}` in its repository.", name.value()),
    };
    Ok(text.into_token_stream())
}

/// Turns each `](json-path.md#steps)` into `](mod@crate::manual::json_path#steps)`, which rustdoc checks.
fn relink(text: &str) -> String {
    let relinked = text.split("](").enumerate().map(|(index, part)| match part.split_once(".md") {
        Some((page, rest)) if index > 0 && page.chars().all(|char| char.is_ascii_lowercase() || char == '-') => {
            format!("mod@crate::manual::{}{rest}", page.replace('-', "_"))
        }
        _ => part.to_owned(),
    });
    relinked.collect::<Vec<_>>().join("](")
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_links_to_pages_change() {
        assert_eq!(
            super::relink("a.md [b](json-path.md#c), [d](#e) f.md"),
            "a.md [b](mod@crate::manual::json_path#c), [d](#e) f.md"
        );
    }
}
