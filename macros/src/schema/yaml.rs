//! YAML, from the parser's events: its own tree would copy each alias, and recurse without a limit.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::{Marker, TScalarStyle};

use super::json::Json;

/// How deep a document may nest, through aliases too. It is serde_json's limit.
const MAX_HEIGHT: usize = 128;

/// A finished value.
#[derive(Clone)]
struct Node {
    json: Json,
    /// How many levels of arrays and objects it has.
    height: usize,
}

/// A sequence or a mapping whose end is still to come.
struct Open {
    anchor: usize,
    is_mapping: bool,
    /// A mapping's keys and values alternate.
    children: Vec<Json>,
    height: usize,
}

/// The document in `text`, or what is wrong with it.
pub(super) fn parse(text: &str) -> Result<Json, String> {
    let fail = |cause: &str, at: &Marker| format!("{cause} at line {}, column {}", at.line(), at.col() + 1);
    let mut parser = Parser::new_from_str(text);
    let (mut open, mut anchors, mut document) = (Vec::<Open>::new(), HashMap::<usize, Node>::new(), Json::Null);
    loop {
        let (event, at) = parser.next_token().map_err(|error| fail(error.info(), error.marker()))?;
        let (node, anchor) = match event {
            Event::Scalar(text, style, anchor, tag) => {
                let is_key = open.last().is_some_and(|open| open.is_mapping && open.children.len() % 2 == 0);
                let is_text = is_key || style != TScalarStyle::Plain || tag.is_some_and(|tag| tag.suffix == "str");
                (Node { json: if is_text { Json::String(text.into()) } else { plain(text) }, height: 0 }, anchor)
            }
            Event::Alias(anchor) => {
                (anchors.get(&anchor).ok_or_else(|| fail("an alias is inside its own anchor", &at))?.clone(), 0)
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                let is_mapping = matches!(event, Event::MappingStart(..));
                open.push(Open { anchor, is_mapping, children: Vec::new(), height: 1 });
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let Some(Open { anchor, is_mapping, children, height }) = open.pop() else { continue };
                let json = if is_mapping { mapping(&children) } else { Json::Array(Arc::new(children)) };
                (Node { json, height }, anchor)
            }
            Event::StreamEnd => return Ok(document),
            Event::Nothing | Event::StreamStart | Event::DocumentStart | Event::DocumentEnd => continue,
        };
        if node.height > MAX_HEIGHT {
            return Err(fail("it is nested too deep", &at));
        }
        if anchor != 0 {
            anchors.insert(anchor, node.clone());
        }
        match (open.last_mut(), node.json) {
            (Some(parent), json) => {
                parent.height = parent.height.max(node.height + 1);
                parent.children.push(json);
            }
            (None, Json::Null) => {}
            (None, json) if matches!(document, Json::Null) => document = json,
            (None, _) => return Err(fail("it has a second document, which ends", &at)),
        }
    }
}

/// A scalar with no quotes, by the rules of YAML 1.2.
fn plain(text: String) -> Json {
    match text.as_str() {
        "" | "~" | "null" | "Null" | "NULL" => Json::Null,
        "true" | "True" | "TRUE" => Json::Bool(true),
        "false" | "False" | "FALSE" => Json::Bool(false),
        // Rust also reads `inf` and `nan`, which are words here.
        number if matches!(number.as_bytes(), [.., b'0'..=b'9' | b'.']) && number.parse::<f64>().is_ok() => {
            Json::Number(text.into())
        }
        other => {
            let int = |prefix, radix| u128::from_str_radix(other.strip_prefix(prefix)?, radix).ok();
            match int("0x", 16).or_else(|| int("0o", 8)) {
                Some(int) => Json::Number(int.to_string().into()),
                None => Json::String(text.into()),
            }
        }
    }
}

/// An object of alternating keys and values. A later key hides an earlier one, and any key those that `<<` merges in.
fn mapping(children: &[Json]) -> Json {
    let (mut members, mut merged) = (Vec::with_capacity(children.len() / 2), Vec::new());
    for [key, value] in children.as_chunks().0.iter().rev() {
        match key.as_name() {
            Some("<<") if value.is_object() => merged.push(value),
            Some("<<") => merged.extend(value.elements()),
            Some(key) => members.push((key, value)),
            None => {}
        }
    }
    let written = members.len();
    members.extend(merged.into_iter().flat_map(Json::members).map(|(key, value)| (key.as_str(), value)));
    let (mut seen, mut kept) = (HashSet::new(), Vec::with_capacity(written));
    for (index, &(key, value)) in members.iter().enumerate() {
        // Hashing is slow in a macro, which is not optimised, and most mappings are small.
        let is_new = match members.len() {
            ..16 => members[..index].iter().all(|(earlier, _)| *earlier != key),
            _ => seen.insert(key),
        };
        if is_new {
            kept.push((key.to_owned(), value.clone()));
        }
    }
    kept.reverse();
    Json::Object(Arc::new(kept))
}
