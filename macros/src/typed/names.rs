//! From JSON keys to Rust names, and back.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use unicode_ident::{is_xid_continue, is_xid_start};

/// The keywords of any edition that a raw identifier can stand for.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final fn \
    for gen if impl in let loop macro match mod move mut override priv pub ref return static struct trait true try type \
    typeof unsafe unsized use virtual where while yield";

/// The words of a key, in lower case: `HTTPStatus2xx` has `http` and `status2xx`.
fn words(key: &str) -> Vec<String> {
    let chars: Vec<_> = key.chars().collect();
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
    let words = words(key).iter().map(|word| capitalized(word)).collect::<Vec<_>>().concat();
    let words: String = words.chars().filter(|&char| is_xid_continue(char)).collect();
    Ident::new(&format!("{parent}{}", if words.is_empty() { "Field" } else { &words }), Span::call_site())
}

fn capitalized(word: &str) -> String {
    let mut chars = word.chars();
    chars.next().map(|first| format!("{}{}", first.to_uppercase(), chars.as_str())).unwrap_or_default()
}

/// How `rename_all` spells names. As in serde, it changes only ASCII letters.
#[derive(Clone, Copy)]
pub(super) struct Case {
    letters: Letters,
    /// What stands between words. With `None`, a field keeps its `_`s, and a variant gains none.
    separator: Option<&'static str>,
}

#[derive(Clone, Copy, PartialEq)]
enum Letters {
    Lower,
    Upper,
    Camel,
    Pascal,
}

const fn case(letters: Letters, separator: Option<&'static str>) -> Case {
    Case { letters, separator }
}

/// What `rename_all` takes.
pub(super) const CASES: &[(&str, Case)] = &[
    ("camelCase", case(Letters::Camel, Some(""))),
    ("PascalCase", case(Letters::Pascal, Some(""))),
    ("snake_case", case(Letters::Lower, Some("_"))),
    ("SCREAMING_SNAKE_CASE", case(Letters::Upper, Some("_"))),
    ("kebab-case", case(Letters::Lower, Some("-"))),
    ("SCREAMING-KEBAB-CASE", case(Letters::Upper, Some("-"))),
    ("lowercase", case(Letters::Lower, None)),
    ("UPPERCASE", case(Letters::Upper, None)),
];

impl Case {
    /// The key for a field, whose name is in snake_case.
    pub(super) fn key(self, name: &str) -> String {
        let is_pascal = matches!(self.letters, Letters::Camel | Letters::Pascal);
        let word = |word: &str| if is_pascal { with_first(word, char::to_ascii_uppercase) } else { word.to_owned() };
        let key = name.split('_').map(word).collect::<Vec<_>>().join(self.separator.unwrap_or("_"));
        if self.letters == Letters::Lower && self.separator.is_some() { key } else { self.spell(&key) }
    }

    /// The tag for a variant, whose name is in PascalCase.
    pub(super) fn tag(self, name: &str) -> String {
        let mut tag = String::new();
        for (index, char) in name.char_indices() {
            if index > 0 && char.is_uppercase() {
                tag += self.separator.unwrap_or_default();
            }
            tag.push(char);
        }
        self.spell(&if self.separator == Some("-") { tag.replace('_', "-") } else { tag })
    }

    fn spell(self, name: &str) -> String {
        match self.letters {
            Letters::Lower => name.to_ascii_lowercase(),
            Letters::Upper => name.to_ascii_uppercase(),
            Letters::Camel => with_first(name, char::to_ascii_lowercase),
            Letters::Pascal => name.to_owned(),
        }
    }
}

fn with_first(word: &str, change: fn(&char) -> char) -> String {
    let mut chars = word.chars();
    chars.next().map(|first| format!("{}{}", change(&first), chars.as_str())).unwrap_or_default()
}

/// Whether `tokens` have the identifier `name`, or with `is_lifetime` the lifetime.
pub(super) fn mentions(tokens: TokenStream, name: &Ident, is_lifetime: bool) -> bool {
    let mut after_tick = false;
    tokens.into_iter().any(|token| {
        let is_tick = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        match (std::mem::replace(&mut after_tick, is_tick), token) {
            (after_tick, TokenTree::Ident(ident)) => after_tick == is_lifetime && ident == *name,
            (_, TokenTree::Group(group)) => mentions(group.stream(), name, is_lifetime),
            _ => false,
        }
    })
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
