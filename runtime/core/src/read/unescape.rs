//! Decodes the escapes of a string whose syntax has been checked.

use super::scan;

/// The value of each hexadecimal digit, and -1 for any other byte.
static HEX: [i8; 256] = {
    let (mut table, mut byte) = ([-1; 256], 0);
    while byte < table.len() {
        if let Some(digit) = (byte as u8 as char).to_digit(16) {
            table[byte] = digit as i8;
        }
        byte += 1;
    }
    table
};

/// Whether what follows a `\u` is four digits.
#[inline]
pub(super) fn is_code_unit(hex: &[u8; 4]) -> bool {
    hex.iter().fold(0, |all, &digit| all | HEX[usize::from(digit)]) >= 0
}

fn code_unit(hex: [u8; 4]) -> u16 {
    hex.iter().fold(0, |unit, &digit| unit << 4 | HEX[usize::from(digit)] as u16)
}

/// Appends the meaning of `raw` to `out`; `None` if it has half of a surrogate pair.
pub(crate) fn unescape(raw: &str, out: &mut String) -> Option<()> {
    let mut rest = raw.as_bytes();
    loop {
        while let &[b'\\', b'u', a, b, c, d, ref after @ ..] = rest {
            let first = code_unit([a, b, c, d]);
            rest = match (char::from_u32(first.into()), after) {
                (Some(char), _) => {
                    out.push(char);
                    after
                }
                (None, &[b'\\', b'u', a, b, c, d, ref after @ ..]) => {
                    out.push(char::decode_utf16([first, code_unit([a, b, c, d])]).next()?.ok()?);
                    after
                }
                (None, _) => return None,
            };
        }
        rest = match rest {
            [b'\\', code, after @ ..] => {
                out.push(match code {
                    b'b' => '\u{8}',
                    b'f' => '\u{c}',
                    b'n' => '\n',
                    b'r' => '\r',
                    b't' => '\t',
                    &itself => char::from(itself),
                });
                after
            }
            // One space between words is not worth a search.
            [b' ', b'\\', ..] => {
                out.push(' ');
                &rest[1..]
            }
            [_, ..] => {
                let start = raw.len() - rest.len();
                let end = scan::plain_end(raw.as_bytes(), start + 1);
                out.push_str(raw.get(start..end)?);
                &rest[end - start..]
            }
            [] => return Some(()),
        };
    }
}
