//! Finds the records of server-sent events, in the WHATWG's event stream format. An event's data is a record.

use memchr::memchr2;

use super::event::Event;
use super::input::Input;
use crate::error::{Error, ErrorKind, Excerpt, Position};

/// How many bytes an error shows of a stream that has no events.
const SHOWN: usize = 240;

#[derive(Default)]
pub(super) struct Events {
    /// What the lines so far have said of the next event.
    pub(super) event: Event,
    /// How many pending bytes are known to have no line break.
    len: usize,
    /// Whether the pending text is the rest of a line that has been dealt with.
    is_skipping: bool,
    /// Whether the last line ended in a carriage return, to which a line feed may yet belong.
    is_after_return: bool,
    seen: Seen,
}

/// What has come besides comments and blank lines.
#[derive(Default)]
enum Seen {
    #[default]
    Nothing,
    /// Only lines with no field that the format has: where they start, and how.
    Other(Position, String),
    Field,
}

impl Events {
    /// Moves to the end of the next event that has a record, and returns the length of that.
    pub(super) fn next(&mut self, input: &mut Input, limit: usize) -> Result<Option<usize>, Error> {
        loop {
            if !input.bytes().is_empty() && std::mem::take(&mut self.is_after_return) && input.bytes()[0] == b'\n' {
                input.consume_rest_of_break();
            }
            let bytes = input.bytes();
            if bytes.is_empty() {
                return if input.is_complete { self.end() } else { Ok(None) };
            }
            self.len = memchr2(b'\n', b'\r', &bytes[self.len..]).map_or(bytes.len(), |len| self.len + len);
            let line_break = bytes.get(self.len).copied();
            // A line is held only for as long as its end can matter.
            let is_held = || {
                let is_kept = [&b"data:"[..], b"event:", b"id:"].iter().any(|field| bytes.starts_with(field));
                bytes.len() <= SHOWN || (is_kept && bytes.len() - "event: ".len() <= limit)
            };
            if line_break.is_none() && !self.is_skipping && !input.is_complete && is_held() {
                return Ok(None);
            }
            let len = std::mem::take(&mut self.len);
            let found = match std::mem::replace(&mut self.is_skipping, line_break.is_none()) {
                true => Ok(None),
                false if len == 0 => self.event.dispatch(),
                false => self.line(input, len, limit).map(|()| None),
            };
            self.is_after_return = line_break == Some(b'\r');
            if line_break.is_some() {
                input.consume_line(len + 1)
            } else {
                input.consume(len)
            }
            if !matches!(found, Ok(None)) {
                return found;
            }
        }
    }

    /// Takes in the line that the first `len` pending bytes are, or are enough of.
    fn line(&mut self, input: &mut Input, len: usize, limit: usize) -> Result<(), Error> {
        let (start, line) = (input.position(0), input.first(len));
        let colon = line.bytes().take("event:".len()).position(|byte| byte == b':');
        let (field, value) = colon.map_or((line, ""), |colon| (&line[..colon], &line[colon + 1..]));
        let value = value.strip_prefix(' ').unwrap_or(value);
        let at = Position { column: 1 + (len - value.len()) as u64, ..start };
        let broken = || input.encoding_error(len).map(|error| error.counted_from(start));
        match field {
            "" => return Ok(()),
            "data" | "event" | "id" | "retry" => self.seen = Seen::Field,
            _ => self.seen.other(start, input.first(len.min(SHOWN))),
        }
        match field {
            "data" => self.event.add_data(value, at, limit, broken())?,
            "event" => self.event.set_name(value, at, limit, broken().is_some()),
            "id" => self.event.set_id(value, at, limit, broken().is_some()),
            _ => {}
        }
        Ok(())
    }

    /// What the end of the stream gives: the event that it cuts off, or the error of a stream of something else.
    fn end(&mut self) -> Result<Option<usize>, Error> {
        let Seen::Other(start, text) = std::mem::take(&mut self.seen) else { return self.event.dispatch() };
        let text = Excerpt { text: text.trim_ascii_end(), limit: SHOWN };
        Err(Error::new(ErrorKind::Syntax, format!("expected server-sent events, found `{text}`")).at_position(start))
    }
}

impl Seen {
    /// Notes a line that has no known field. Lines are joined, since an error reply may be pretty-printed.
    #[cold]
    fn other(&mut self, start: Position, line: &str) {
        match (&mut *self, line.trim_ascii()) {
            (_, "") => {}
            (Seen::Nothing, line) => *self = Seen::Other(start, line.to_owned()),
            (Seen::Other(_, text), line) if text.len() <= SHOWN => text.extend([" ", line]),
            _ => {}
        }
    }
}
