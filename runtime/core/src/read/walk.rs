//! The grammar of JSON's arrays and objects: walks them for the reader, and checks those that it does not keep.
//!
//! Every function returns the position after what it read.

use std::ops::ControlFlow;

use super::Expected;
use super::layout::{CLOSES, Id, NONE, Place, STAND_INS, Slot};
use super::scan::{Window, rarely};
use super::tokens::{Quoted, Scanner};
use crate::node::Depth;
use crate::plan::Parts;

/// Where a value is, in one word: how many more containers may open, whether any object around it is following runs,
/// and the run that it is the value of.
#[derive(Clone, Copy)]
pub(super) struct Nest(u32);

impl Nest {
    const FOLLOWED: u32 = 1 << Id::BITS;
    const LEVEL: u32 = Self::FOLLOWED << 1;

    pub(super) fn new(room: Depth) -> Self {
        Nest(room * Self::LEVEL)
    }

    /// One container further in, if there is room.
    #[inline(always)]
    pub(super) fn inside(self) -> Option<Self> {
        self.0.checked_sub(Self::LEVEL).map(Nest)
    }

    #[inline(always)]
    fn run(self) -> Id {
        self.0 as Id
    }

    /// For a value that follows no remembered run.
    #[inline(always)]
    pub(super) fn without_run(self) -> Self {
        self.in_variant(0)
    }

    /// The same, under the tag at `index`. Each variant has its own layout, and so gets its own guess.
    #[inline(always)]
    pub(super) fn in_variant(self, index: usize) -> Self {
        self.with_run(1 + ((self.0 / Self::LEVEL) as usize + index) as Id % STAND_INS)
    }

    #[inline(always)]
    fn after_run(self, run: Id) -> Self {
        Nest(self.with_run(run).0 | Self::FOLLOWED)
    }

    #[inline(always)]
    fn with_run(self, run: Id) -> Self {
        Nest(self.0 & !u32::from(Id::MAX) | u32::from(run))
    }
}

impl Scanner<'_, '_> {
    /// Walks the object that opens at `at` for as long as its runs are remembered. `member` gets each key's slot in
    /// `parts` and the start of its value, and reads that value. It goes on with the brace or the comma that
    /// [`members`](Self::members) must go on from.
    #[inline(always)]
    pub(super) fn follow(
        &self,
        at: usize,
        nest: Nest,
        parts: &Parts<'_>,
        mut member: impl FnMut(Slot, Window<'_>, Nest) -> usize,
    ) -> ControlFlow<usize, usize> {
        let layout = self.layout;
        let mut id = layout.run(nest.run()).inner[0].get();
        let mut run = layout.run(id);
        let mut after = if run.is_of(parts)
            && let Some(after) = run.skip(self, at)
        {
            after
        } else {
            let place = if nest.0 & Nest::FOLLOWED == 0 { Place::Outermost } else { Place::First };
            id = layout.recall(self, at, nest.run(), place, parts);
            if id == NONE {
                return ControlFlow::Continue(at);
            }
            run = layout.run(id);
            self.window(at + run.len())
        };
        while run.slot.get() != CLOSES {
            let end = member(run.slot.get(), self.tight(after), nest.after_run(id));
            let last = std::mem::replace(&mut id, run.next[0].get());
            run = layout.run(id);
            after = if let Some(after) = run.skip(self, end) {
                after
            } else {
                rarely();
                id = layout.recall(self, end, last, Place::Later, parts);
                if id == NONE {
                    let comma = self.comma(self.tight_token(end), b'}', Expected::CommaOrBrace);
                    return comma.map_continue(|comma| comma.at);
                }
                run = layout.run(id);
                self.window(end + run.len())
            };
        }
        ControlFlow::Break(after.at)
    }

    /// Walks an object from the opening brace or the comma at `at`. `member` gets each key, that key's first byte and
    /// the start of its value, and reads that value.
    #[inline(always)]
    pub(super) fn members(&self, at: usize, mut member: impl FnMut(Quoted, u8, Window<'_>) -> usize) -> usize {
        let mut key = self.token(at + 1);
        if key.byte() == b'}' && self.bytes().get(at) == Some(&b'{') {
            return key.at + 1;
        }
        let mut gap = key.at - at;
        loop {
            if key.byte() != b'"' {
                return self.fault(key.at, Expected::Key);
            }
            let (name, value) = self.key(key);
            key = match self.next(member(name, key.bytes[1], value), &mut gap, b'}', Expected::CommaOrBrace) {
                ControlFlow::Continue(key) => key,
                ControlFlow::Break(end) => return end,
            };
        }
    }

    /// Walks the array that opens at `at`. `element` gets the start of each element, and reads it.
    #[inline(always)]
    pub(super) fn elements(&self, at: usize, mut element: impl FnMut(Window<'_>) -> usize) -> usize {
        let mut value = self.token(at + 1);
        if value.byte() == b']' {
            return value.at + 1;
        }
        let mut gap = value.at - at;
        loop {
            value = match self.next(element(value), &mut gap, b']', Expected::CommaOrBracket) {
                ControlFlow::Continue(value) => value,
                ControlFlow::Break(end) => return end,
            };
        }
    }

    /// Goes on if `token` is a comma, and else ends the container.
    #[inline(always)]
    pub(super) fn comma<'p>(&self, token: Window<'p>, close: u8, expected: Expected) -> ControlFlow<usize, Window<'p>> {
        match token.byte() {
            byte if byte == close => ControlFlow::Break(token.at + 1),
            b',' => ControlFlow::Continue(token),
            _ => ControlFlow::Break(self.fault(token.at, expected)),
        }
    }

    /// The token after the comma that follows the value that ends at `at`, or else the end of the container.
    ///
    /// That token is most likely `gap` bytes after the comma, as the last one was. Going on from that guess lets the
    /// processor start on it before it has finished checking the whitespace.
    #[inline(always)]
    pub(super) fn next(
        &self,
        at: usize,
        gap: &mut usize,
        close: u8,
        expected: Expected,
    ) -> ControlFlow<usize, Window<'_>> {
        self.fetch_ahead(at);
        let mut comma = self.window(at);
        if comma.byte() != b',' {
            comma = self.comma(self.token(at), close, expected)?;
        }
        if comma.bytes[1] > b' ' {
            return ControlFlow::Continue(self.window(comma.at + 1));
        }
        let (guess, token) = (self.window(comma.at + *gap), self.token_after(comma, 1));
        if guess.at <= token && guess.byte() > b' ' {
            return ControlFlow::Continue(guess);
        }
        rarely();
        *gap = token - comma.at;
        ControlFlow::Continue(self.window(token))
    }

    /// Checks a value.
    #[inline(always)]
    pub(super) fn skip(&self, value: Window<'_>, nest: Nest) -> usize {
        let byte = value.byte();
        if byte == b'"' {
            self.string(value).end + 1
        } else if byte <= b'9' {
            self.number(value)
        } else if byte == b'[' {
            self.skip_array(value, nest)
        } else if byte == b'{' {
            self.skip_object(value.at, nest)
        } else {
            self.word(value)
        }
    }

    /// Like `skip`, for where it is seldom needed.
    #[inline(never)]
    pub(super) fn skip_rarely(&self, at: usize, nest: Nest) -> usize {
        self.skip(self.window(at), nest)
    }

    #[inline(never)]
    pub(super) fn skip_object(&self, at: usize, nest: Nest) -> usize {
        static NOTHING: Parts<'_> = Parts::keys(&[]);
        let Some(nest) = nest.inside() else { return self.fault(at, Expected::LessNesting) };
        match self.follow(
            at,
            nest,
            &NOTHING,
            #[inline(always)]
            |_, value, nest| self.skip(value, nest),
        ) {
            ControlFlow::Break(end) => end,
            ControlFlow::Continue(at) => self.skip_members(at, nest.without_run()),
        }
    }

    #[inline(never)]
    fn skip_members(&self, at: usize, nest: Nest) -> usize {
        self.members(
            at,
            #[inline(always)]
            |_, _, value| self.skip(value, nest),
        )
    }

    #[inline(always)]
    pub(super) fn skip_array(&self, open: Window<'_>, nest: Nest) -> usize {
        if open.bytes[1] == b']' && nest.inside().is_some() { open.at + 2 } else { self.skip_elements(open.at, nest) }
    }

    #[inline(never)]
    fn skip_elements(&self, at: usize, nest: Nest) -> usize {
        let Some(nest) = nest.inside() else { return self.fault(at, Expected::LessNesting) };
        let mut numbers = 0;
        self.elements(
            at,
            #[inline(always)]
            |value| match value.byte() {
                b'{' => self.skip_object(value.at, nest),
                _ if value.starts_number() => {
                    numbers += 1;
                    let many = if numbers % 16 == 0 { self.skip_numbers(value.at) } else { None };
                    many.unwrap_or_else(|| self.decimal(value))
                }
                _ => self.skip(value, nest),
            },
        )
    }

    #[inline(never)]
    fn skip_numbers(&self, at: usize) -> Option<usize> {
        self.numbers(at, |_, _| {})
    }
}
