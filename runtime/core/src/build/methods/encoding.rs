//! `->encode` and `->decode`. Bytes are arrays of numbers.

use std::borrow::Cow;

use crate::build::{Cx, Fault, describe};
use crate::node::{Item, Node, View};

const ALPHABET: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const ENCODINGS: &str = r#""utf-8" or "base64""#;

/// `->encode(encoding)`
pub fn encode<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, encoding: Node<'a, 't>) -> Node<'a, 't> {
    match (encoding.as_text().map(|name| name.as_str()), receiver.as_text()) {
        _ if receiver.is_missing() => receiver,
        (Some("utf-8"), Some(text)) => byte_array(cx, receiver, text.as_str().as_bytes()),
        (Some("utf-8"), None) => cx.bad_receiver(receiver, "encode", "a string"),
        (Some("base64"), text) => {
            let bytes = match text {
                Some(text) => Ok(Cow::Borrowed(text.as_str().as_bytes())),
                None => bytes(cx, receiver, "encode", "a string or an array of bytes").map(Cow::Owned),
            };
            bytes.map_or_else(|missing| missing, |bytes| cx.string(receiver, &to_base64(&bytes)))
        }
        _ => cx.bad_argument(receiver, encoding, "encode", ENCODINGS),
    }
}

/// `->decode(encoding)`
pub fn decode<'a, 't>(cx: &Cx<'a, 't>, receiver: Node<'a, 't>, encoding: Node<'a, 't>) -> Node<'a, 't> {
    match (encoding.as_text().map(|name| name.as_str()), receiver.as_text()) {
        _ if receiver.is_missing() => receiver,
        (Some("utf-8"), _) => match bytes(cx, receiver, "decode", "an array of bytes").map(String::from_utf8) {
            Ok(Ok(text)) => cx.string(receiver, &text),
            Ok(Err(error)) => cx.fail(Fault::invalid(receiver, format!("`->decode` cannot read the bytes: {error}"))),
            Err(missing) => missing,
        },
        (Some("base64"), Some(text)) => match from_base64(text.as_str()) {
            Some(bytes) => byte_array(cx, receiver, &bytes),
            None => {
                cx.fail(Fault::invalid(receiver, format!("`->decode` cannot read {} as base64", describe(receiver))))
            }
        },
        (Some("base64"), None) => cx.bad_receiver(receiver, "decode", "a string"),
        _ => cx.bad_argument(receiver, encoding, "decode", ENCODINGS),
    }
}

fn byte_array<'a, 't>(cx: &Cx<'a, 't>, origin: Node<'a, 't>, bytes: &[u8]) -> Node<'a, 't> {
    let items = cx.arena.bump().alloc_slice_fill_iter(bytes.iter().map(|&byte| Item::Unsigned(byte.into())));
    cx.arena.made(origin, Item::Array(items))
}

fn bytes<'a, 't>(
    cx: &Cx<'a, 't>,
    receiver: Node<'a, 't>,
    method: &str,
    expected: &str,
) -> Result<Vec<u8>, Node<'a, 't>> {
    let View::Array(array) = receiver.view() else { return Err(cx.bad_receiver(receiver, method, expected)) };
    let byte = |element: Node<'a, 't>| {
        let byte = if let View::Number(numeral) = element.view() { numeral.to_int() } else { None };
        byte.ok_or_else(|| cx.bad_receiver(element, method, "a byte from 0 to 255"))
    };
    array.iter().map(byte).collect()
}

fn to_base64(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len().div_ceil(3) * 4);
    for group in bytes.chunks(3) {
        let bits = group.iter().fold(0, |bits, &byte| bits << 8 | usize::from(byte)) << (8 * (3 - group.len()));
        let digit = |place: usize| if place <= group.len() { ALPHABET[bits >> (18 - 6 * place) & 63] } else { b'=' };
        text.extend((0..4).map(digit).map(char::from));
    }
    text
}

/// Takes the standard and the URL-safe alphabet, with or without padding, and with line breaks as MIME has them.
fn from_base64(text: &str) -> Option<Vec<u8>> {
    let symbols: Vec<u8> = text.bytes().filter(|byte| !matches!(byte, b'\r' | b'\n')).collect();
    let digits = match &symbols[..] {
        [digits @ .., b'=', b'='] | [digits @ .., b'='] if symbols.len().is_multiple_of(4) => digits,
        digits => digits,
    };
    let value = |digit: u8| match digit {
        b'A'..=b'Z' => Some(digit - b'A'),
        b'a'..=b'z' => Some(digit - b'a' + 26),
        b'0'..=b'9' => Some(digit - b'0' + 52),
        b'+' | b'-' => Some(62),
        b'/' | b'_' => Some(63),
        _ => None,
    };
    let mut bytes = Vec::with_capacity(digits.len() / 4 * 3 + 2);
    for group in digits.chunks(4) {
        let bits = group.iter().try_fold(0u32, |bits, &digit| Some(bits << 6 | u32::from(value(digit)?)))?;
        let whole = (bits << (6 * (4 - group.len()))).to_be_bytes();
        bytes.extend(Some(&whole[1..group.len()]).filter(|decoded| !decoded.is_empty())?);
    }
    Some(bytes)
}
