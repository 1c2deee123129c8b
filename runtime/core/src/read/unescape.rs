//! Decodes the escapes of a string whose syntax has been checked.

use super::scan;

/// Appends the meaning of `raw` to `out`; `None` if it has half of a surrogate pair.
pub(crate) fn unescape(mut raw: &str, out: &mut String) -> Option<()> {
    loop {
        let (plain, rest) = raw.split_at_checked(scan::plain_end(raw.as_bytes(), 0))?;
        out.push_str(plain);
        let Some(&code) = rest.as_bytes().get(1) else { return Some(()) };
        raw = rest.get(2..)?;
        out.push(match code {
            b'b' => '\u{8}',
            b'f' => '\u{c}',
            b'n' => '\n',
            b'r' => '\r',
            b't' => '\t',
            b'u' => unicode(&mut raw)?,
            itself => char::from(itself),
        });
    }
}

fn unicode(raw: &mut &str) -> Option<char> {
    let first = unit(raw)?;
    if let Some(char) = char::from_u32(first.into()) {
        return Some(char);
    }
    *raw = raw.strip_prefix("\\u")?;
    char::decode_utf16([first, unit(raw)?]).next()?.ok()
}

fn unit(raw: &mut &str) -> Option<u16> {
    let (hex, rest) = raw.split_at_checked(4)?;
    *raw = rest;
    u16::from_str_radix(hex, 16).ok()
}
