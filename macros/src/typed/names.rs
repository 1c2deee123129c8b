//! From JSON keys to Rust names, and back.

use proc_macro2::{Ident, Span};
use unicode_ident::{is_xid_continue, is_xid_start};

/// The keywords of any edition that a raw identifier can stand for.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final fn \
    for gen if impl in let loop macro match mod move mut override priv pub ref return static struct trait true try type \
    typeof unsafe unsized use virtual where while yield";

/// The words of a key, in lower case: `HTTPStatus2xx` has `http` and `status2xx`.
fn words(key: &str) -> Vec<String> {
    let chars: Vec<char> = key.chars().collect();
    let mut words = vec![String::new()];
    for (index, &char) in chars.iter().enumerate() {
        let (before, after) = (index.checked_sub(1).map(|index| chars[index]), chars.get(index + 1));
        let ends_acronym = after.is_some_and(|after| after.is_lowercase());
        let is_letter = is_xid_continue(char) && char != '_';
        if !is_letter || (char.is_uppercase() && before.is_some_and(|before| !before.is_uppercase() || ends_acronym)) {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| is_letter) {
            word.extend(char.to_lowercase().filter(|&char| is_xid_continue(char)));
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

/// A key as a field's name, without any `r#`; `None` if it has nothing that a name can use.
pub(super) fn field_name(key: &str) -> Option<String> {
    let underscores = &key[..key.len() - key.trim_start_matches('_').len()];
    let name = format!("{underscores}{}", words(key).join("_"));
    match name.chars().next()? {
        _ if matches!(&*name, "_" | "self" | "super" | "crate") => Some(name + "_"),
        first if first == '_' || is_xid_start(first) => Some(name),
        _ => Some(format!("_{name}")),
    }
}

/// A result of [`field_name`] as an identifier.
pub(super) fn field_ident(name: &str) -> Ident {
    match KEYWORDS.split(' ').any(|keyword| keyword == name) {
        true => Ident::new_raw(name, Span::call_site()),
        false => Ident::new(name, Span::call_site()),
    }
}

/// `parent`, followed by a key's words with capitals.
pub(super) fn nested_name(parent: &str, key: &str) -> Ident {
    let words: String = words(key).iter().map(|word| capitalized(word)).collect();
    let words: String = words.chars().filter(|&char| is_xid_continue(char)).collect();
    Ident::new(&format!("{parent}{}", if words.is_empty() { "Field" } else { &words }), Span::call_site())
}

fn capitalized(word: &str) -> String {
    let mut chars = word.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

/// Makes a key of a field's snake_case name.
pub(super) type Rename = fn(&str) -> String;

/// What `rename_all` takes. They mean what they do in serde.
pub(super) const RENAMES: &[(&str, Rename)] = &[
    ("camelCase", camel_case),
    ("PascalCase", pascal_case),
    ("snake_case", str::to_owned),
    ("SCREAMING_SNAKE_CASE", str::to_uppercase),
    ("kebab-case", |name| name.replace('_', "-")),
    ("SCREAMING-KEBAB-CASE", |name| name.replace('_', "-").to_uppercase()),
    ("lowercase", str::to_lowercase),
    ("UPPERCASE", str::to_uppercase),
];

fn pascal_case(name: &str) -> String {
    name.split('_').map(capitalized).collect()
}

fn camel_case(name: &str) -> String {
    let pascal = pascal_case(name);
    let mut chars = pascal.chars();
    chars.next().into_iter().flat_map(char::to_lowercase).chain(chars).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_become_fields() {
        let cases = [
            ("userID", "user_id"),
            ("HTTPStatus2xx", "http_status2xx"),
            ("address1Line", "address1_line"),
            ("content-type", "content_type"),
            ("@id", "id"),
            ("__typename", "__typename"),
            ("_", "__"),
            ("Self", "self_"),
            ("gen", "r#gen"),
            ("7", "_7"),
            ("Größe ✓", "größe"),
        ];
        for (key, field) in cases {
            assert_eq!(field_ident(&field_name(key).unwrap()).to_string(), field);
        }
        assert_eq!(field_name("✓"), None);
    }
}
