//! Checks JSON text that may stop anywhere and go on later, in constant memory. It faults where the reader would.

use crate::node::{Depth, MAX_DEPTH};
use crate::read::{Expected, is_space, scan};

pub(super) struct Validator {
    /// How far it has got in the pending text.
    pub(super) at: usize,
    state: State,
    /// How many containers are open.
    pub(super) depth: Depth,
    /// A bit for each depth, which is set for an object.
    objects: u128,
    /// Whether the text is any number of documents, and not one.
    is_sequence: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Before a token. The flag is set right after an opening bracket, where the closing one may come.
    Before(Token, bool),
    /// At the first byte of a value.
    Value,
    String(Token),
    Number(Digits),
    Colon,
    AfterValue,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Token {
    Key,
    Value,
}

/// What was read last of a number.
#[derive(Clone, Copy, PartialEq)]
enum Digits {
    Minus,
    Zero,
    Integer,
    Point,
    Fraction,
    E,
    ExponentSign,
    Exponent,
}

/// Why the validator stopped at [`Validator::at`].
pub(super) enum Event {
    /// It has used the text.
    Starved,
    /// A value starts here. For a key, this is after the opening quote.
    Start(Token),
    End(Token),
    Fault(Expected),
}

/// Whether a number or a word is complete, given the byte after it. `1x` and `2024-01` hold no number.
#[inline]
pub(super) fn may_follow(byte: u8, is_number: bool, depth: Depth) -> bool {
    let starts_document = !is_number || matches!(byte, b'{' | b'[' | b'"' | b't' | b'f' | b'n');
    is_space(byte) || matches!(byte, b',' | b']' | b'}') || (depth == 0 && starts_document)
}

impl Validator {
    pub(super) fn new(is_sequence: bool) -> Self {
        let state = if is_sequence { State::AfterValue } else { State::Before(Token::Value, false) };
        Validator { at: 0, state, depth: 0, objects: 0, is_sequence }
    }

    /// Goes on after a record at `depth` that other code has checked. If `rest` shows where the next one starts, it
    /// goes on to there and returns that position, as `run` would with many more steps.
    #[inline]
    pub(super) fn pass(&mut self, depth: Depth, rest: &[u8]) -> Option<usize> {
        (self.at, self.state, self.depth) = (0, State::AfterValue, depth);
        let spaced = if self.is_sequence { rest } else { rest.strip_prefix(b",")? };
        let start = spaced.iter().position(|&byte| !is_space(byte))?;
        self.state = State::Value;
        Some(rest.len() - spaced.len() + start)
    }

    fn is_in_object(&self) -> bool {
        self.depth > 0 && self.objects >> (self.depth - 1) & 1 == 1
    }

    /// What may follow a value here.
    pub(super) fn after_value(&self) -> Expected {
        match self.depth {
            0 => Expected::End,
            _ if self.is_in_object() => Expected::CommaOrBrace,
            _ => Expected::CommaOrBracket,
        }
    }

    /// Reads on to the next event, passing over the tokens that lie deeper than `watch`.
    pub(super) fn run(&mut self, bytes: &[u8], is_complete: bool, watch: Depth) -> Event {
        loop {
            let event = match self.state {
                State::Value => self.value(bytes, is_complete),
                State::String(token) => self.string(bytes, is_complete, token),
                State::Number(last) => self.number(bytes, is_complete, last),
                _ => self.punctuation(bytes, is_complete),
            };
            match event {
                Some(Event::Start(_) | Event::End(_)) if self.depth > watch => {}
                Some(event) => return event,
                None => {}
            }
        }
    }

    /// Steps over `len` bytes, into `state`.
    fn step(&mut self, len: usize, state: State, event: Option<Event>) -> Option<Event> {
        (self.at, self.state) = (self.at + len, state);
        event
    }

    fn punctuation(&mut self, bytes: &[u8], is_complete: bool) -> Option<Event> {
        while bytes.get(self.at).is_some_and(|&byte| is_space(byte)) {
            self.at += 1;
        }
        let is_outside = self.state == State::AfterValue && self.depth == 0;
        let (close, next) = if self.is_in_object() { (b'}', Token::Key) } else { (b']', Token::Value) };
        match (self.state, bytes.get(self.at)) {
            (_, None) if !is_complete || is_outside => Some(Event::Starved),
            (_, Some(_)) if is_outside && self.is_sequence => {
                self.step(0, State::Value, Some(Event::Start(Token::Value)))
            }
            (State::AfterValue, Some(b',')) if !is_outside => self.step(1, State::Before(next, false), None),
            (State::AfterValue | State::Before(_, true), Some(&byte)) if byte == close && !is_outside => {
                self.depth -= 1;
                self.step(1, State::AfterValue, Some(Event::End(Token::Value)))
            }
            (State::Before(Token::Value, _), Some(_)) => self.step(0, State::Value, Some(Event::Start(Token::Value))),
            (State::Before(Token::Key, _), Some(b'"')) => {
                self.step(1, State::String(Token::Key), Some(Event::Start(Token::Key)))
            }
            (State::Colon, Some(b':')) => self.step(1, State::Before(Token::Value, false), None),
            (State::Before(Token::Value, _), _) => Some(Event::Fault(Expected::Value)),
            (State::Before(Token::Key, _), _) => Some(Event::Fault(Expected::Key)),
            (State::Colon, _) => Some(Event::Fault(Expected::Colon)),
            _ => Some(Event::Fault(self.after_value())),
        }
    }

    fn value(&mut self, bytes: &[u8], is_complete: bool) -> Option<Event> {
        let rest = &bytes[self.at..];
        let word: &[u8] = match rest.first() {
            Some(b'"') => return self.step(1, State::String(Token::Value), None),
            Some(b'-') => return self.step(1, State::Number(Digits::Minus), None),
            Some(b'0'..=b'9') => return self.step(0, State::Number(Digits::Minus), None),
            Some(b'{' | b'[') if self.depth == MAX_DEPTH => return Some(Event::Fault(Expected::LessNesting)),
            Some(&open @ (b'{' | b'[')) => {
                self.objects = self.objects & !(1 << self.depth) | u128::from(open == b'{') << self.depth;
                self.depth += 1;
                return self.step(1, State::Before(if open == b'{' { Token::Key } else { Token::Value }, true), None);
            }
            Some(b't') => b"true",
            Some(b'f') => b"false",
            _ => b"null",
        };
        // Inside a container, the byte after the word is needed too.
        if !is_complete && word.starts_with(rest) && (rest.len() < word.len() || self.depth > 0) {
            return Some(Event::Starved);
        }
        if !rest.starts_with(word) {
            return Some(Event::Fault(Expected::Value));
        }
        self.at += word.len();
        self.end_bare(bytes, false)
    }

    fn end_bare(&mut self, bytes: &[u8], is_number: bool) -> Option<Event> {
        let is_whole = bytes.get(self.at).map_or(self.depth == 0, |&byte| may_follow(byte, is_number, self.depth));
        let event = if is_whole { Event::End(Token::Value) } else { Event::Fault(self.after_value()) };
        self.step(0, State::AfterValue, Some(event))
    }

    fn string(&mut self, bytes: &[u8], is_complete: bool, token: Token) -> Option<Event> {
        self.at = scan::plain_end(bytes, self.at);
        let is_hex = |digits: &[u8]| digits.iter().take(4).all(u8::is_ascii_hexdigit);
        match &bytes[self.at..] {
            [b'"', ..] => self.step(
                1,
                if token == Token::Key { State::Colon } else { State::AfterValue },
                Some(Event::End(token)),
            ),
            [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => self.step(2, self.state, None),
            [b'\\', b'u', hex @ ..] if is_hex(hex) && hex.len() >= 4 => self.step(6, self.state, None),
            [b'\\', b'u', hex @ ..] if is_hex(hex) && !is_complete => Some(Event::Starved),
            [] | [b'\\'] if !is_complete => Some(Event::Starved),
            [b'\\', ..] => Some(Event::Fault(Expected::Escape)),
            _ => Some(Event::Fault(Expected::Quote)),
        }
    }

    fn number(&mut self, bytes: &[u8], is_complete: bool, mut last: Digits) -> Option<Event> {
        use Digits::*;
        loop {
            last = match (last, bytes.get(self.at)) {
                (_, None) if !is_complete => return self.step(0, State::Number(last), Some(Event::Starved)),
                (Minus, Some(b'0')) => Zero,
                (Minus | Integer, Some(b'0'..=b'9')) => Integer,
                (Zero | Integer, Some(b'.')) => Point,
                (Point | Fraction, Some(b'0'..=b'9')) => Fraction,
                (Zero | Integer | Fraction, Some(b'e' | b'E')) => E,
                (E, Some(b'+' | b'-')) => ExponentSign,
                (E | ExponentSign | Exponent, Some(b'0'..=b'9')) => Exponent,
                (Zero | Integer | Fraction | Exponent, _) => return self.end_bare(bytes, true),
                (Minus | Point | E | ExponentSign, _) => return Some(Event::Fault(Expected::Digit)),
            };
            self.at += 1;
        }
    }
}
