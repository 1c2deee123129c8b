//! Finds records that only their own syntax delimits: documents in sequence, elements and members.

use super::input::Input;
use super::record_too_large;
use super::route::{Route, Stage};
use super::validate::{Event, Token, Validator, may_follow};
use crate::error::Error;
use crate::node::Depth;
use crate::read::{Expected, Stop, encoding, explain, is_space, is_trailing_comma};

pub(super) struct Values {
    validator: Validator,
    phase: Phase,
    /// The way to the records; `None` for documents.
    pub(super) route: Option<Route>,
    /// How many records have started.
    pub(super) count: usize,
}

/// What the pending text starts with.
#[derive(Clone, Copy, PartialEq)]
enum Phase {
    /// Nothing that must be kept.
    Between,
    /// A key, after its opening quote, that may be on the way to the records, or be that of one.
    Key,
    /// A record, of which the reader has seen `tried` bytes. If it `ran_out`, they are sound and more must come.
    Record {
        tried: usize,
        ran_out: bool,
    },
    /// A record that the validator has seen all of.
    Checked,
    /// The rest of a record that is not to be read.
    Skipping,
    /// Text that is not JSON. A little more of it may be needed to name the cause.
    Fault(Expected),
    Ended,
}

impl Values {
    pub(super) fn new(route: Option<Route>) -> Self {
        Values { validator: Validator::new(route.is_none()), phase: Phase::Between, route, count: 0 }
    }

    pub(super) fn has_ended(&self) -> bool {
        self.phase == Phase::Ended
    }

    /// Whether the route has failed, so that no more records will come.
    #[inline]
    pub(super) fn is_lost(&self) -> bool {
        self.route.as_ref().is_some_and(|route| route.stage == Stage::Lost)
    }

    /// How many containers are open around the values that are of interest.
    #[inline]
    pub(super) fn depth(&self) -> Depth {
        self.route.as_ref().map_or(0, |route| route.depth)
    }

    /// Moves to what may be a whole record, and returns how much the reader is to see.
    #[inline]
    pub(super) fn next(&mut self, input: &mut Input, limit: usize) -> Result<Option<usize>, Error> {
        loop {
            let len = input.bytes().len();
            match self.phase {
                Phase::Record { tried, ran_out: true } if len == tried && !input.is_complete => return Ok(None),
                // The reader starts again only when the text has doubled, so time is linear in chunks of any size.
                Phase::Record { tried, .. } if len >= 2 * tried => {
                    self.phase = Phase::Record { tried: len, ran_out: false };
                    return Ok(Some(limit.saturating_add(1)));
                }
                Phase::Checked => return Ok(Some(len)),
                Phase::Fault(expected) => return self.end(input, expected).map_or(Ok(None), Err),
                Phase::Ended => return Ok(None),
                _ => {
                    if !self.validate(input, limit)? {
                        return Ok(None);
                    }
                }
            }
        }
    }

    /// Validates all that has come, and passes over its records. The envelope learns of any error that matters to it.
    pub(super) fn skip(&mut self, input: &mut Input, limit: usize) {
        loop {
            match self.phase {
                Phase::Record { .. } => self.phase = Phase::Skipping,
                Phase::Checked => {
                    input.consume(std::mem::take(&mut self.validator.at));
                    self.phase = Phase::Between;
                }
                Phase::Fault(expected) => return drop(self.end(input, expected)),
                Phase::Ended => return,
                _ => {
                    if let Ok(false) = self.validate(input, limit) {
                        return;
                    }
                }
            }
        }
    }

    /// Whether the value that the reader found, up to `end`, is a whole record.
    #[inline]
    pub(super) fn accepts(&self, text: &str, end: usize, limit: usize) -> bool {
        let is_whole = match (text.as_bytes().first(), text.as_bytes().get(end)) {
            (Some(b'{' | b'[' | b'"'), _) => true,
            (Some(&first), Some(&next)) => may_follow(next, first <= b'9', self.depth()),
            _ => false,
        };
        (is_whole && end <= limit) || self.phase == Phase::Checked
    }

    /// Consumes a record that the reader has read.
    #[inline]
    pub(super) fn consume(&mut self, input: &mut Input, len: usize, limit: usize) {
        input.consume(len);
        self.phase = Phase::Between;
        let depth = self.depth();
        let Some(mut gap) = self.validator.pass(depth, input.bytes()) else { return };
        if let Some(route) = self.route.as_mut().filter(|route| route.has_members()) {
            let Some(len) = route.key.set_from_member(&input.pending()[gap..], limit) else {
                // The validator goes back to the end of the record.
                self.validator.pass(depth, &[]);
                return;
            };
            gap += len;
        }
        input.consume(gap);
        self.phase = self.start_record();
    }

    #[inline]
    fn start_record(&mut self) -> Phase {
        self.count += 1;
        Phase::Record { tried: 0, ran_out: false }
    }

    /// Notes that the reader found no record, and where it stopped, if it did.
    #[cold]
    pub(super) fn refuse(&mut self, input: &mut Input, stop: Option<Stop>, limit: usize) {
        let text = input.pending();
        match (&mut self.phase, stop) {
            (Phase::Record { ran_out, .. }, Some(stop)) => *ran_out = text.len() <= limit && stop.is_cut_off(text),
            (Phase::Checked, Some(stop)) => {
                input.consume(stop.at());
                self.phase = Phase::Fault(stop.expected());
            }
            _ => {}
        }
    }

    /// Runs the validator to its next event, and returns whether there was one.
    #[inline(never)]
    fn validate(&mut self, input: &mut Input, limit: usize) -> Result<bool, Error> {
        let event = self.validator.run(input.bytes(), input.is_complete, self.depth());
        let (at, is_in_record) = (self.validator.at, matches!(self.phase, Phase::Record { .. }));
        // The error of a record, after which the stream goes on.
        let mut refusal = (is_in_record && at > limit).then(|| {
            self.phase = Phase::Skipping;
            record_too_large(input, limit, self.route.is_none() && self.count == 1)
        });
        let is_envelope = self.route.as_ref().is_some_and(Route::is_in_envelope);
        let mut verdict = Ok(());
        self.phase = match (&event, self.phase, &mut self.route) {
            (Event::Starved, Phase::Record { .. }, _) => return Ok(false),
            (Event::Starved, Phase::Key, Some(route)) if at <= route.longest_key(limit) => return Ok(false),
            (Event::Starved, Phase::Key, Some(route)) => {
                route.key.set_too_long();
                Phase::Between
            }
            (Event::Starved, Phase::Skipping, _) => Phase::Skipping,
            (Event::End(_), Phase::Record { .. }, _) => {
                self.phase = Phase::Checked;
                return Ok(true);
            }
            // A word that is cut off where a record starts may have been any record.
            (Event::Fault(Expected::Value), Phase::Record { .. }, Some(_))
                if at == 0 && Stop::new(0, Expected::Value).is_cut_off(input.pending()) =>
            {
                self.validator.at = input.bytes().len();
                Phase::Fault(self.validator.after_value())
            }
            (Event::Fault(expected), ..) => Phase::Fault(*expected),
            (Event::Start(Token::Key), ..) => Phase::Key,
            (Event::Start(Token::Value), _, Some(route)) if route.stage != Stage::Records => {
                let byte = input.bytes()[at];
                let is_refused = route.depth == 0 && route.is_plain() && !b"{[\"-0123456789".contains(&byte);
                verdict = route.start_value(byte);
                if is_refused { Phase::Fault(Expected::Value) } else { Phase::Between }
            }
            (Event::Start(Token::Value), _, route) => {
                refusal = route.as_ref().and_then(|route| route.refusal(limit));
                refusal = refusal.map(|error| error.at_position(input.position(at)));
                if refusal.is_some() { Phase::Skipping } else { self.start_record() }
            }
            (Event::End(Token::Key), Phase::Key, Some(route)) => {
                verdict = route.pass_key(input.first(at - 1), limit);
                Phase::Between
            }
            (Event::End(Token::Value), Phase::Between, Some(route)) => {
                input.envelope.keep(route.stand_in());
                verdict = route.end_value(self.validator.depth);
                Phase::Between
            }
            _ => Phase::Between,
        };
        let len = std::mem::take(&mut self.validator.at);
        if is_envelope {
            input.consume_and_keep(len)
        } else {
            input.consume(len)
        }
        if let (Some(route), Err(error)) = (&mut self.route, verdict) {
            route.lose();
            return Err(error.at_position(input.peek_position()));
        }
        refusal.map_or(Ok(!matches!(event, Event::Starved)), Err)
    }

    /// Ends the stream, and its envelope if it may have one, with the error that `fault` gives.
    #[cold]
    fn end(&mut self, input: &mut Input, expected: Expected) -> Option<Error> {
        let error = self.fault(input, expected)?;
        Some(if self.route.is_some() { input.envelope.spoil(error) } else { error })
    }

    /// The error for pending text that is not what was `expected`, once enough has come to name its cause.
    fn fault(&mut self, input: &mut Input, expected: Expected) -> Option<Error> {
        /// More than a message quotes.
        const LONGEST: usize = 64;
        let bytes = input.bytes();
        // Four bytes tell an encoding that has no mark. Any other cause shows in the first word.
        let least = if bytes.first() == Some(&0) { 3 } else { 0 };
        let ends_word = |&byte: &u8| is_space(byte) || b",:]}\"".contains(&byte);
        let len = match bytes.iter().take(LONGEST).skip(least).position(ends_word) {
            Some(len) => least + len + 1,
            None if bytes.len() >= LONGEST || input.is_complete => LONGEST,
            None => return None,
        };
        self.phase = Phase::Ended;

        let (last, here) = (input.before(), input.position(0));
        let rest = input.first(len);
        let has_elements = |route: &Route| route.stage == Stage::Records && !route.has_members();
        let is_in_array = self.route.as_ref().is_some_and(has_elements) && self.validator.depth == self.depth();
        // This stands for all that was consumed.
        let before = match last {
            None => String::new(),
            Some((b',', _)) if is_in_array && rest.starts_with('}') => "[".to_owned(),
            Some((byte, at)) if (at.line, at.column + 1) == (here.line, here.column) => char::from(byte).to_string(),
            Some((byte, _)) => format!("{} ", char::from(byte)),
        };
        if let Some(error) = input.encoding_error(len) {
            return Some(error.counted_from(here));
        }
        let is_at_start = matches!((here.line, here.column, last), (1, ..=2, _) | (2, 1, None));
        let unmarked = encoding::unmarked([before.as_str(), rest].concat().as_bytes()).filter(|_| is_at_start);
        let error = unmarked.unwrap_or_else(|| explain(&before, rest, expected));
        let comma = last.filter(|_| is_trailing_comma(&before, rest, expected));
        let error = error.at_position(comma.map_or(here, |(_, comma)| comma));
        // The only hint on syntax is to read documents.
        Some(if self.route.is_none() { error.with_hint(None) } else { error })
    }
}
