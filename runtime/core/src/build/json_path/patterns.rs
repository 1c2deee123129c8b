//! `match` and `search`.

use std::sync::OnceLock;

pub use json_selection_iregexp::Extent;
use json_selection_iregexp::{MAX_INPUT_SIZE, Refusal, translate};
use regex::{Regex, RegexBuilder};

use super::Halt;
use crate::ErrorKind;
use crate::build::Fault;
use crate::node::{Flaw, Item, Node, View};

/// A pattern of the query, which the macro has translated. It is compiled once, when it is first needed.
pub struct LiteralPattern {
    translated: &'static str,
    compiled: OnceLock<Option<Regex>>,
}

impl LiteralPattern {
    /// One that is not compiled yet.
    pub const fn new(translated: &'static str) -> Self {
        LiteralPattern { translated, compiled: OnceLock::new() }
    }

    /// Whether `subject` is a string that matches.
    pub fn test(&self, subject: Item<'_, '_>) -> Result<bool, Halt> {
        let Some((_, text)) = string(subject)? else { return Ok(false) };
        let regex = self.compiled.get_or_init(|| compile(self.translated));
        Ok(regex.as_ref().ok_or_else(|| too_large(Node::NOTHING))?.is_match(text))
    }
}

/// What one `match` or `search` keeps while its query runs: the last pattern that it took from the document, and no
/// other. That is `None` if it is invalid.
#[derive(Default)]
pub struct InputPattern<'t>(Option<(&'t str, Option<Regex>)>);

impl<'t> InputPattern<'t> {
    /// Whether both are strings, and `subject` matches.
    pub fn test<'a: 't>(&mut self, subject: Item<'a, 't>, pattern: Item<'a, 't>, extent: Extent) -> Result<bool, Halt> {
        let Some(((_, text), (node, pattern))) = string(subject)?.zip(string(pattern)?) else { return Ok(false) };
        let regex = match self.0.take() {
            Some((last, regex)) if std::ptr::eq(last, pattern) || last == pattern => regex,
            _ => match translate(pattern, extent, MAX_INPUT_SIZE) {
                Ok(translated) => Some(compile(&translated).ok_or_else(|| too_large(node))?),
                Err(Refusal::Invalid { .. }) => None,
                Err(Refusal::TooLarge) => return Err(too_large(node)),
            },
        };
        let (_, regex) = self.0.insert((pattern, regex));
        Ok(regex.as_ref().is_some_and(|regex| regex.is_match(text)))
    }
}

/// The node and the text of an operand that is a string.
fn string<'a: 't, 't>(operand: Item<'a, 't>) -> Result<Option<(Node<'a, 't>, &'t str)>, Halt> {
    let Item::Link(node) = operand else { return Ok(None) };
    match node.view() {
        View::String(text) => Ok(Some((node, text.as_str()))),
        View::Flawed(Flaw::LoneSurrogate) => Err(Fault::unusable(node).into()),
        _ => Ok(None),
    }
}

/// The translation has bounded the size, so the engine's own limit is only set out of its way.
fn compile(translated: &str) -> Option<Regex> {
    RegexBuilder::new(translated).size_limit(1 << 30).build().ok()
}

#[cold]
fn too_large(pattern: Node<'_, '_>) -> Halt {
    Fault::new(pattern, ErrorKind::TooLarge, "a regular expression is too large, or nested too deep").into()
}
