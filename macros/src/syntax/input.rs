//! The one stream type that all the parsers read, and its error.

use combine::error::{ParseError, StreamError, Tracked, UnexpectedParse};
use combine::stream::{Positioned, RangeStreamOnce, ResetStream, StreamOnce};

use crate::diagnostic::{Diagnostic, Range, excerpt};

/// A cursor in a source, whose positions are byte offsets.
#[derive(Clone, Copy)]
pub(crate) struct Input<'s> {
    /// The whole text.
    pub(crate) source: &'s str,
    /// The offset of the next character.
    pub(crate) at: usize,
    /// Where the last token ended, before the whitespace after it.
    pub(crate) token_end: usize,
    /// How many brackets are open.
    pub(crate) depth: usize,
}

impl<'s> Input<'s> {
    /// At the start of `source`.
    pub(crate) fn new(source: &'s str) -> Self {
        Input { source, at: 0, token_end: 0, depth: 0 }
    }

    /// What has not been consumed.
    pub(crate) fn rest(&self) -> &'s str {
        &self.source[self.at..]
    }

    /// The next word, or else the next character.
    pub(crate) fn next_token(&self) -> Range {
        let rest = self.rest();
        let word = rest.find(|char: char| !char.is_alphanumeric() && char != '_').unwrap_or(rest.len());
        Range::new(self.at, self.at + word.max(rest.chars().next().map_or(0, char::len_utf8)))
    }

    /// Says that the next token is not `what` the grammar calls for.
    pub(crate) fn expected(&self, what: &str) -> Diagnostic {
        let range = self.next_token();
        let found = match range.of(self.source) {
            "" => "the end".to_owned(),
            " " | "\t" => "a space".to_owned(),
            "\n" | "\r" => "a line break".to_owned(),
            token => format!("`{}`", excerpt(token)),
        };
        Diagnostic::new(range, format!("expected {what}, found {found}"))
    }

    fn advance(&mut self, len: usize) -> Result<&'s str, UnexpectedParse> {
        let taken = self.rest().get(..len).ok_or(UnexpectedParse::Unexpected)?;
        self.at += len;
        if len > 0 {
            self.token_end = self.at;
        }
        Ok(taken)
    }
}

impl<'s> StreamOnce for Input<'s> {
    type Token = char;
    type Range = &'s str;
    type Position = usize;
    type Error = Failure;

    fn uncons(&mut self) -> Result<char, UnexpectedParse> {
        let char = self.rest().chars().next().ok_or(UnexpectedParse::Eoi)?;
        self.advance(char.len_utf8()).map(|_| char)
    }
}

impl ResetStream for Input<'_> {
    type Checkpoint = Self;

    fn checkpoint(&self) -> Self {
        *self
    }

    fn reset(&mut self, checkpoint: Self) -> Result<(), Failure> {
        *self = checkpoint;
        Ok(())
    }
}

impl Positioned for Input<'_> {
    fn position(&self) -> usize {
        self.at
    }
}

impl<'s> RangeStreamOnce for Input<'s> {
    fn uncons_range(&mut self, size: usize) -> Result<&'s str, UnexpectedParse> {
        self.advance(size)
    }

    fn uncons_while<F: FnMut(char) -> bool>(&mut self, mut accept: F) -> Result<&'s str, UnexpectedParse> {
        self.advance(self.rest().find(|char| !accept(char)).unwrap_or(self.rest().len()))
    }

    fn distance(&self, start: &Self) -> usize {
        self.at - start.at
    }

    fn range(&self) -> &'s str {
        self.rest()
    }
}

/// A parser's failure. The grammars word their own messages, so what combine would say is not kept.
#[derive(PartialEq)]
pub(crate) struct Failure {
    pub(crate) at: usize,
    /// `None` where an alternative merely did not apply.
    pub(crate) diagnostic: Option<Box<Diagnostic>>,
}

impl Failure {
    /// An alternative did not apply at this offset.
    pub(super) fn at(at: usize) -> Self {
        Failure { at, diagnostic: None }
    }
}

impl From<Diagnostic> for Failure {
    fn from(mistake: Diagnostic) -> Self {
        Failure { at: mistake.range.start, diagnostic: Some(Box::new(mistake)) }
    }
}

impl<'s> ParseError<char, &'s str, usize> for Failure {
    type StreamError = UnexpectedParse;

    fn empty(at: usize) -> Self {
        Failure::at(at)
    }

    fn position(&self) -> usize {
        self.at
    }

    fn set_position(&mut self, at: usize) {
        self.at = at;
    }

    fn add(&mut self, _: UnexpectedParse) {}

    fn set_expected<F: FnOnce(&mut Tracked<Self>)>(this: &mut Tracked<Self>, _: UnexpectedParse, add: F) {
        add(this);
    }

    fn is_unexpected_end_of_input(&self) -> bool {
        false
    }

    fn into_other<T: ParseError<char, &'s str, usize>>(self) -> T {
        T::from_error(self.at, StreamError::unexpected_static_message("syntax"))
    }
}
