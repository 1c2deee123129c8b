//! The characters that names are made of.

pub(super) fn starts_identifier(char: char) -> bool {
    char.is_ascii_alphabetic() || char == '_'
}

pub(super) fn continues_identifier(char: char) -> bool {
    char.is_ascii_alphanumeric() || char == '_'
}

pub(super) fn starts_key(char: char) -> bool {
    starts_identifier(char) || matches!(char, '"' | '\'')
}
