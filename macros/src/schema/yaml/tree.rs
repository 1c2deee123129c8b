//! Builds a document of a parser's events. A parser's own tree would copy each alias, and recurse without a limit.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use crate::schema::json::Json;

/// How deep a document may nest, through aliases too. It is serde_json's limit.
const MAX_HEIGHT: usize = 128;

const TOO_DEEP: &str = "it is nested too deep";

/// The part of a document that has been read. Each method fails with what is wrong.
#[derive(Default)]
pub(super) struct Tree {
    open: Vec<Open>,
    anchors: HashMap<String, Node>,
    document: Option<Json>,
}

/// A finished value.
#[derive(Clone)]
struct Node {
    json: Json,
    /// How many levels of arrays and objects it has.
    height: usize,
}

/// A sequence or a mapping whose end is still to come.
struct Open {
    anchor: Option<String>,
    is_mapping: bool,
    /// A mapping's keys and values alternate.
    children: Vec<Json>,
    height: usize,
}

impl Tree {
    /// `is_text` says that it has quotes, or a tag that makes it a string.
    pub(super) fn scalar(&mut self, text: String, is_text: bool, anchor: Option<String>) -> Result<(), &'static str> {
        let is_key = self.open.last().is_some_and(|open| open.is_mapping && open.children.len() % 2 == 0);
        self.add(
            Node { json: if is_key || is_text { Json::String(text.into()) } else { plain(text) }, height: 0 },
            anchor,
        )
    }

    pub(super) fn alias(&mut self, anchor: &str) -> Result<(), &'static str> {
        self.add(self.anchors.get(anchor).ok_or("an alias is inside its own anchor, or has none")?.clone(), None)
    }

    pub(super) fn start(&mut self, is_mapping: bool, anchor: Option<String>) -> Result<(), &'static str> {
        self.open.push(Open { anchor, is_mapping, children: Vec::new(), height: 1 });
        if self.open.len() > MAX_HEIGHT { Err(TOO_DEEP) } else { Ok(()) }
    }

    pub(super) fn end(&mut self) -> Result<(), &'static str> {
        let Some(Open { anchor, is_mapping, children, height }) = self.open.pop() else { return Ok(()) };
        self.add(
            Node { json: if is_mapping { mapping(&children) } else { Json::Array(Arc::new(children)) }, height },
            anchor,
        )
    }

    pub(super) fn finish(self) -> Json {
        self.document.unwrap_or(Json::Null)
    }

    fn add(&mut self, node: Node, anchor: Option<String>) -> Result<(), &'static str> {
        if node.height > MAX_HEIGHT {
            return Err(TOO_DEEP);
        }
        if let Some(anchor) = anchor {
            self.anchors.insert(anchor, node.clone());
        }
        match (self.open.last_mut(), node.json) {
            (Some(parent), json) => {
                parent.height = parent.height.max(node.height + 1);
                parent.children.push(json);
            }
            (None, Json::Null) => {}
            (None, json) if self.document.is_none() => self.document = Some(json),
            (None, _) => return Err("it has a second document, which ends"),
        }
        Ok(())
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
