//! From a node to compact JSON text.

use crate::build::{Cx, Fault};
use crate::node::{Node, Numeral, View};
use crate::read::scan;

/// How numbers that were read from text are written.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Numbers {
    /// Digit for digit.
    Verbatim,
    /// As a `Value` would print them, so that a method's result does not depend on the entry point.
    Normalized,
}

/// Appends `node`, or `null` if there is no value.
pub(crate) fn write_json<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>, numbers: Numbers, out: &mut Vec<u8>) {
    if !write(cx, node, numbers, out) {
        out.extend_from_slice(b"null");
    }
}

/// Appends `node`, and returns whether it had a value.
fn write<'a, 't>(cx: &Cx<'a, 't>, node: Node<'a, 't>, numbers: Numbers, out: &mut Vec<u8>) -> bool {
    match cx.arena.spelt_out(node).view() {
        View::Missing => return false,
        View::Null => out.extend_from_slice(b"null"),
        View::Bool(value) => out.extend_from_slice(if value { b"true" } else { b"false" }),
        View::Number(Numeral::Digits(digits)) if numbers == Numbers::Verbatim => out.extend_from_slice(digits),
        View::Number(numeral) if write_number(numeral, out) => {}
        View::String(text) => write_string(text.as_str(), out),
        View::Array(array) => {
            out.push(b'[');
            for (index, element) in array.iter().enumerate() {
                if index > 0 {
                    out.push(b',');
                }
                write_json(cx, element, numbers, out);
            }
            out.push(b']');
        }
        View::Object(object) => {
            out.push(b'{');
            let first = out.len();
            for (key, value) in object.iter() {
                let start = out.len();
                if start > first {
                    out.push(b',');
                }
                write_string(key.as_str(), out);
                out.push(b':');
                if !write(cx, value, numbers, out) {
                    out.truncate(start);
                }
            }
            out.push(b'}');
        }
        View::Number(_) | View::Flawed(_) => {
            cx.fail(Fault::unusable(node));
            return false;
        }
    }
    true
}

/// Appends a number as serde_json prints it, but an integer of any length exactly. Returns whether it could.
pub(crate) fn write_number(numeral: Numeral<'_>, out: &mut Vec<u8>) -> bool {
    if let Some(digits) = numeral.long() {
        out.extend_from_slice(digits.as_bytes());
        return true;
    }
    numeral.to_json().is_some_and(|number| serde_json::to_writer(out, &number).is_ok())
}

#[inline]
fn write_string(text: &str, out: &mut Vec<u8>) {
    let mut rest = text.as_bytes();
    out.reserve(rest.len() + 2);
    out.push(b'"');
    loop {
        let (plain, special) = rest.split_at(scan::plain_end(rest, 0));
        out.extend_from_slice(plain);
        let Some((&byte, after)) = special.split_first() else { break };
        write_escape(byte, out);
        rest = after;
    }
    out.push(b'"');
}

fn write_escape(byte: u8, out: &mut Vec<u8>) {
    let hex = |nibble: u8| b"0123456789abcdef"[usize::from(nibble & 15)];
    let letter = match byte {
        b'"' | b'\\' => byte,
        0x08 => b'b',
        0x0c => b'f',
        b'\n' => b'n',
        b'\r' => b'r',
        b'\t' => b't',
        _ => return out.extend_from_slice(&[b'\\', b'u', b'0', b'0', hex(byte >> 4), hex(byte)]),
    };
    out.extend_from_slice(&[b'\\', letter]);
}
