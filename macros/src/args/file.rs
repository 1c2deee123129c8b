//! Reads selections, samples and schemas as editors and shells save them.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use syn::LitStr;

use crate::report::error_at;

/// A file that was read.
#[derive(Clone)]
pub(crate) struct File {
    /// As the user wrote it.
    pub(crate) name: String,
    /// Absolute, since `include_bytes!` would start from the source file's folder.
    pub(crate) path: String,
}

/// The help for a file that is not found.
pub(crate) const FROM_MANIFEST: &str = "paths start at the folder of `Cargo.toml`";

/// Why a file cannot be read.
pub(crate) struct Unreadable {
    cause: String,
    pub(crate) help: Option<&'static str>,
}

impl File {
    /// Reads the file of this `name`, which starts at the manifest's folder. `role` says what it is for.
    pub(crate) fn read(name: &LitStr, role: &str) -> syn::Result<(Self, String)> {
        let fail = |why: Unreadable| error_at(name, why.message(role, &name.value()), why.help.map(str::to_owned));
        let path = from_manifest(&name.value());
        let bytes = std::fs::read(&path).map_err(|error| fail(error.into()))?;
        Ok((File { name: name.value(), path: unicode(&path).map_err(fail)? }, read_text(&bytes).map_err(fail)?))
    }
}

impl Unreadable {
    pub(crate) fn new(cause: &str, help: Option<&'static str>) -> Self {
        Unreadable { cause: cause.to_owned(), help }
    }

    pub(crate) fn message(&self, role: &str, name: &str) -> String {
        format!("cannot read the {role} file `{name}`: {}", self.cause)
    }
}

impl From<std::io::Error> for Unreadable {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            ErrorKind::NotFound => Unreadable::new("there is no such file", Some(FROM_MANIFEST)),
            _ => Unreadable::new(&error.to_string(), None),
        }
    }
}

/// The absolute path of what an option calls `name`.
pub(crate) fn from_manifest(name: &str) -> PathBuf {
    let path = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default().join(name);
    std::path::absolute(&path).unwrap_or(path)
}

/// The path as `include_bytes!` takes it.
pub(crate) fn unicode(path: &Path) -> Result<String, Unreadable> {
    path.to_str().map(str::to_owned).ok_or_else(|| Unreadable::new("its path is not Unicode", None))
}

/// The text in a file's `bytes`, unless it is plainly not what was meant to be saved.
pub(crate) fn read_text(bytes: &[u8]) -> Result<String, Unreadable> {
    let text = decode(bytes).map_err(|cause| Unreadable { cause, help: Some("save it as UTF-8") })?;
    match text.trim_start() {
        "" => Err(Unreadable::new("it is empty", None)),
        start if start.starts_with("```") => {
            Err(Unreadable::new("it has a Markdown code fence", Some("remove the ``` lines")))
        }
        start if start.starts_with('<') => Err(Unreadable::new("it is an HTML or XML page", None)),
        _ => Ok(text),
    }
}

/// What is wrong with `text`, and where: in serde_json's words, or plainer ones where the text shows what happened.
pub(crate) fn json_error(error: &serde_json::Error, text: &str) -> String {
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
    let rest = line.get(error.column().saturating_sub(1)..).unwrap_or_default();
    let message = error.to_string();
    let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| rest.starts_with(prefix));
    let cause = match message {
        _ if error.is_eof() => "it is cut off",
        _ if starts(&["//", "/*", "#"]) => "it has a comment",
        _ if starts(&["NaN", "Infinity"]) => "it has `NaN` or `Infinity`",
        _ if starts(&["```"]) => "it has a Markdown code fence",
        "trailing comma" => "it has a trailing comma",
        "trailing characters" if starts(&["{", "["]) => "it has a second document",
        "recursion limit exceeded" => "it is nested too deep",
        _ => message,
    };
    format!("{cause} at line {}, column {}", error.line(), error.column())
}

fn decode(bytes: &[u8]) -> Result<String, String> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err("it is UTF-32".into()),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0, ..] | [_, 0, ..] => Err("it is UTF-16 or UTF-32 with no byte-order mark".into()),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => std::str::from_utf8(rest).map(str::to_owned).map_err(|error| {
            let (valid, invalid) = rest.split_at(error.valid_up_to());
            let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
            format!("it is not UTF-8, and may be in a legacy code page: found byte {:#04X} on line {line}", invalid[0])
        }),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd) = bytes.as_chunks();
    let text = String::from_utf16(&pairs.iter().map(|&pair| unit(pair)).collect::<Vec<_>>()).ok();
    text.filter(|_| odd.is_empty()).ok_or_else(|| "its UTF-16 has an incomplete character".into())
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn marks_are_followed() {
        for bytes in [&b"\xef\xbb\xbfa\xc3\xa9"[..], b"\xff\xfea\0\xe9\0", b"\xfe\xff\0a\0\xe9", b"a\xc3\xa9"] {
            assert_eq!(decode(bytes).unwrap(), "aé");
        }
    }

    #[test]
    fn other_encodings_are_named() {
        let cases = [
            (&b"a\ncaf\xe9"[..], "legacy code page: found byte 0xE9 on line 2"),
            (b"a\0b\0", "no byte-order mark"),
            (b"\xff\xfe\0\0a\0\0\0", "UTF-32"),
            (b"\xff\xfea", "incomplete"),
        ];
        for (bytes, cause) in cases {
            assert!(decode(bytes).unwrap_err().contains(cause), "{cause}");
        }
    }
}
