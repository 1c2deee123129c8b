//! Finds the records of JSON Lines.

use memchr::memchr;

use super::input::Input;
use super::{USE_ARRAY, ends_at, record_too_large};
use crate::Error;
use crate::read::{Expected, Layout, Stop, fault_of, is_space};

#[derive(Default)]
pub(super) struct Lines {
    /// How many pending bytes are known to have no line break. Once a line is found, this is all of it.
    len: usize,
    /// Whether the pending text is the rest of a line that was too large.
    is_skipping: bool,
    /// How many lines were not blank.
    pub(super) count: usize,
    /// What was advised for the first value that spans lines. Those inside it get the same.
    advice: Option<&'static str>,
}

impl Lines {
    /// Moves to the next line that is complete and not blank, and returns how much the reader is to see.
    #[inline]
    pub(super) fn next(&mut self, input: &mut Input, limit: usize) -> Result<Option<usize>, Error> {
        /// The reader is slower near the end of its text, so it sees a little past the line.
        const BEYOND: usize = 112;
        loop {
            if self.len == 0 {
                let indent = input.bytes().iter().take_while(|&&byte| is_space(byte) && byte != b'\n').count();
                input.consume(indent);
            }
            let bytes = input.bytes();
            self.len = memchr(b'\n', &bytes[self.len..]).map_or(bytes.len(), |len| self.len + len);
            let has_break = self.len < bytes.len();
            if self.is_skipping || self.len == 0 {
                self.is_skipping &= !has_break;
                self.consume(input);
                if has_break {
                    continue;
                }
                return Ok(None);
            }
            if self.len > limit && self.record_len(input) > limit {
                (self.is_skipping, self.count) = (true, self.count + 1);
                return Err(record_too_large(input, limit, self.count == 1));
            }
            let is_found = has_break || input.is_complete;
            self.count += usize::from(is_found);
            return Ok(is_found.then_some(self.len + BEYOND));
        }
    }

    fn record_len(&self, input: &Input) -> usize {
        self.len - usize::from(input.bytes()[..self.len].ends_with(b"\r"))
    }

    /// Whether the value that the reader found, up to `end`, is all of the line.
    #[inline]
    pub(super) fn accepts(&self, text: &str, end: usize) -> bool {
        ends_at(text, end, self.len)
    }

    /// Consumes the line, or as much of it as has arrived.
    #[inline]
    pub(super) fn consume(&mut self, input: &mut Input) {
        let len = std::mem::take(&mut self.len);
        if len < input.bytes().len() { input.consume_line(len + 1) } else { input.consume(len) }
    }

    /// Consumes a line that is not JSON, and says why.
    #[cold]
    pub(super) fn refuse(&mut self, input: &mut Input, layout: &Layout) -> Error {
        let line = input.first(self.record_len(input));
        let error = input.encoding_error(line.len()).unwrap_or_else(|| {
            let stop = fault_of(line, layout);
            let error = stop.explain(line);
            let hint = self.other_framing(line, stop, &error, self.len < input.bytes().len());
            error.with_hint(hint)
        });
        let error = error.counted_from(input.position(0));
        self.consume(input);
        error
    }

    /// Advice for a line that looks like the start of another kind of stream, more than like a damaged record.
    fn other_framing(&mut self, line: &str, stop: Stop, error: &Error, has_break: bool) -> Option<&'static str> {
        let is_first = self.count == 1;
        let goes_on = has_break && stop.at() == line.len() && stop.expected() != Expected::Quote;
        if goes_on && (is_first || matches!(line.trim_ascii_end(), "{" | "[")) {
            return Some(self.advice.get_or_insert(match line.starts_with('[') {
                true => USE_ARRAY,
                false => {
                    "for documents that span lines, use `from_documents`, `apply_documents` or `Framing::Documents`; \
                     for an array inside one, `from_array` with a leading path"
                }
            }));
        }
        // The only hint on syntax is that of a second document.
        (is_first && error.has_hint())
            .then_some("for several on a line, use `from_documents`, `apply_documents` or `Framing::Documents`")
    }
}
