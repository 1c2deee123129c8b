//! Reads selection and sample files as editors and shells save them.

use std::io::ErrorKind;
use std::path::PathBuf;

use syn::LitStr;

use crate::diagnostic::error_at;

/// A file that was read.
#[derive(Clone)]
pub(crate) struct File {
    /// As the user wrote it.
    pub(crate) name: String,
    /// Absolute, since `include_bytes!` would start from the source file's folder.
    pub(crate) path: String,
}

impl File {
    /// Reads the file of this `name`, which starts at the manifest's folder. `role` says what it is for.
    pub(crate) fn read(name: &LitStr, role: &str) -> syn::Result<(Self, String)> {
        let folder = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
        let path = folder.join(name.value());
        let path = std::path::absolute(&path).unwrap_or(path);
        let fail = |cause: &str, help: Option<&str>| {
            let message = format!("cannot read the {role} file `{}`: {cause}", name.value());
            error_at(name, message, help.map(str::to_owned))
        };
        let bytes = std::fs::read(&path).map_err(|error| match error.kind() {
            ErrorKind::NotFound => fail("there is no such file", Some("paths start at the folder of `Cargo.toml`")),
            _ => fail(&error.to_string(), None),
        })?;
        let text = decode(&bytes).map_err(|cause| fail(&cause, Some("save it as UTF-8")))?;
        let path = path.to_str().ok_or_else(|| fail("its path is not Unicode", None))?.to_owned();
        match text.trim_start() {
            "" => Err(fail("it is empty", None)),
            start if start.starts_with("```") => {
                Err(fail("it has a Markdown code fence", Some("remove the ``` lines")))
            }
            start if start.starts_with('<') => Err(fail("it is an HTML or XML page", None)),
            _ => Ok((File { name: name.value(), path }, text)),
        }
    }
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
    let text = char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>().ok();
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
