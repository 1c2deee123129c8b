//! Remembers how records are laid out, so that the next one's keys need neither a scan nor a lookup.
//!
//! A *run* is the text of an object that is not a value: from the opening brace or the end of one value, to the start
//! of the next value or through the closing brace. Records repeat their runs. Each is kept once it has been checked,
//! with the run that followed it last time. If the text equals that guess, it is as sound as it was before.

use std::cell::Cell;

use super::scan::{Padded, Window};
use super::tokens::Scanner;
use crate::plan::{Key, Parts};

/// The place of a run in its layout.
pub(super) type Id = u8;

/// The run that no text equals.
pub(super) const NONE: Id = 0;

/// This many places after [`NONE`] hold no run either. They stand in, each for some depths or variants, for the run
/// before a value that has none, so that the guess for a record is not lost to the objects inside it.
pub(super) const STAND_INS: Id = 8;

const RUNS: usize = 1 << Id::BITS;
const HALF: usize = 32;

/// A search takes about as long as reading a few members, so it must be paid for by this many bytes of text.
const BYTES_FOR_A_SEARCH: u64 = 128;

/// A search that finds no object worth learning costs this many times as much.
const FUTILE: u64 = 32;

/// An object is learnt if, at the rate at which it has come so far, it will come this often again.
const REPEATS: u64 = 56;

/// A document shorter than this is read so soon that even a few futile searches would show. One object that comes too
/// seldom stops them for half this many bytes.
const SHORT: u64 = 128 << 10;

pub(crate) struct Layout {
    runs: [Run; RUNS],
    /// The last run that is in use.
    last: Cell<Id>,
    /// For each hash, the latest of the runs that have it.
    buckets: [Cell<Id>; RUNS],
    /// For each hash, more of the hash of a first run that came and was not kept, and where it came.
    sightings: [Cell<(u16, u16)>; RUNS],
    /// How much text came before the present one.
    start: Cell<u64>,
    /// How far from there its records may go on repeating.
    horizon: Cell<u64>,
    /// The position up to which the text has been spent on searches.
    spent: Cell<u64>,
    /// How many runs found no room.
    refused: Cell<usize>,
}

#[repr(C, align(16))]
pub(super) struct Run {
    halves: [Cell<[u8; HALF]>; 2],
    /// The address of the plan that `slot` is of.
    plan: Cell<usize>,
    len: Cell<u8>,
    pub(super) slot: Cell<Slot>,
    /// The runs that followed this one's value, the latest first. None of them starts an object.
    pub(super) next: Guess,
    /// The same for the first runs of the objects in its value.
    pub(super) inner: Guess,
    /// For a first run, the run whose value it is in. For any other, the first of its object.
    owner: Cell<Id>,
    /// An earlier run with the same hash.
    earlier: Cell<Id>,
}

pub(super) type Guess = [Cell<Id>; 2];

/// The index of a run's key in its plan, or else one of these.
pub(super) type Slot = u8;
const SKIPPED: Slot = Slot::MAX - 1;
pub(super) const CLOSES: Slot = Slot::MAX;

impl Run {
    const fn blank() -> Self {
        Run {
            halves: [const { Cell::new([0; HALF]) }; 2],
            plan: Cell::new(0),
            len: Cell::new(0),
            slot: Cell::new(0),
            next: [const { Cell::new(NONE) }; 2],
            inner: [const { Cell::new(NONE) }; 2],
            owner: Cell::new(NONE),
            earlier: Cell::new(NONE),
        }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len.get().into()
    }

    /// What follows this run, if the text from `at` on starts with it.
    #[inline(always)]
    pub(super) fn skip<'p>(&self, input: &'p Padded<'_, '_>, at: usize) -> Option<Window<'p>> {
        let (len, text) = (self.len(), input.wide_window(at));
        let shared = text.shared_with(0, &self.halves[0].get());
        if shared >= len {
            return text.after(len);
        }
        text.after(len).filter(|_| shared == HALF && HALF + text.shared_with(HALF, &self.halves[1].get()) >= len)
    }

    /// The runs that have come at `place`, after this one or in its value.
    #[inline(always)]
    fn guess(&self, place: Place) -> &Guess {
        if place == Place::Later { &self.next } else { &self.inner }
    }

    #[inline(always)]
    pub(super) fn is_of(&self, parts: &Parts<'_>) -> bool {
        self.plan.get() == parts.address()
    }
}

impl Layout {
    /// It is all zeros, and so takes no room in a program's file.
    pub(crate) const fn new() -> Self {
        Layout {
            runs: [const { Run::blank() }; RUNS],
            last: Cell::new(NONE),
            buckets: [const { Cell::new(NONE) }; RUNS],
            sightings: [const { Cell::new((0, 0)) }; RUNS],
            start: Cell::new(0),
            horizon: Cell::new(0),
            spent: Cell::new(0),
            refused: Cell::new(0),
        }
    }

    /// Gets ready for a text, which is one of many like it.
    #[inline]
    pub(super) fn open(&self) {
        self.make_room();
        self.horizon.set(u64::MAX);
        self.run(NONE).len.set(u8::MAX);
    }

    /// Says that the text just opened, of `len` bytes, is unlike those before and after it.
    #[inline(never)]
    pub(super) fn isolate(&self, len: usize) {
        self.forget();
        self.sightings.iter().for_each(|sighting| sighting.set((0, 0)));
        self.horizon.set(len as u64);
        self.spent.set(self.start.get());
        self.pass(len / 4);
    }

    /// Moves on by `len` bytes of text, which pay for later searches.
    #[inline]
    pub(super) fn pass(&self, len: usize) {
        self.start.set(self.start.get() + len as u64);
    }

    #[inline(always)]
    pub(super) fn run(&self, id: Id) -> &Run {
        &self.runs[usize::from(id)]
    }

    /// Finds the run at `at`, where the likelier guess was wrong. It follows the value of run `from`, or starts an
    /// object in that value.
    #[inline(never)]
    pub(super) fn recall(&self, input: &Scanner<'_, '_>, at: usize, from: Id, place: Place, parts: &Parts<'_>) -> Id {
        let [likely, other] = self.run(from).guess(place);
        let run = self.run(other.get());
        if run.is_of(parts) && run.skip(input, at).is_some() {
            other.set(likely.replace(other.get()));
            return likely.get();
        }
        if self.spent.get() > self.start.get() + at as u64 { NONE } else { self.search(input, at, from, place, parts) }
    }

    fn spend(&self, searches: u64) {
        // Only so many can be saved up.
        let spent = self.spent.get().max(self.start.get().saturating_sub(RUNS as u64 * BYTES_FOR_A_SEARCH));
        self.spent.set(spent + searches * BYTES_FOR_A_SEARCH);
    }

    /// Checks the run at `at`, looks it up or adds it, and makes it the likelier guess.
    #[inline(never)]
    fn search(&self, input: &Scanner<'_, '_>, at: usize, from: Id, place: Place, parts: &Parts<'_>) -> Id {
        self.spend(1);
        let from_run = self.run(from);
        let is_owner = place != Place::Later || from_run.halves[0].get()[0] == b'{';
        let owner = if is_owner { from } else { from_run.owner.get() };
        if place == Place::Outermost {
            self.make_room();
        }
        let learnt = checked_run(input, at, place != Place::Later).and_then(|run| self.learn(run, at, owner, parts));
        match (learnt, from_run.guess(place)) {
            (None, _) => self.spend(FUTILE),
            (Some(NONE), _) => {}
            (Some(id), [likely, other]) => other.set(likely.replace(id)),
        }
        learnt.unwrap_or(NONE)
    }

    fn learn(&self, Checked { bytes, key }: Checked<'_>, at: usize, owner: Id, parts: &Parts<'_>) -> Option<Id> {
        let mut halves = [[0; HALF]; 2];
        halves.as_flattened_mut().get_mut(..bytes.len())?.copy_from_slice(bytes);
        let mix = |hash: u64, word: &[u8; 8]| {
            (hash ^ u64::from_le_bytes(*word)).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32)
        };
        let [_, tag @ .., hash, _, _, _, _] =
            halves.as_flattened().as_chunks().0.iter().fold(owner.into(), mix).to_le_bytes();
        let bucket = &self.buckets[usize::from(hash)];
        let mut id = bucket.get();
        while id != NONE {
            let run = self.run(id);
            // Only a first run starts with a brace, so equal text means an equal place.
            if run.owner.get() == owner && run.is_of(parts) && run.halves.iter().map(Cell::get).eq(halves) {
                return Some(id);
            }
            id = run.earlier.get();
        }

        if bytes.starts_with(b"{") {
            // Positions are kept roughly, and wrap: a wrong guess here costs only time.
            let here = (u16::from_le_bytes(tag), ((self.start.get() + at as u64) / 64) as u16);
            let before = self.sightings[usize::from(hash)].replace(here);
            let period = 64 * u64::from(here.1.wrapping_sub(before.1));
            if before.0 != here.0 {
                return Some(NONE);
            }
            if period * REPEATS > self.horizon.get().saturating_sub(at as u64) {
                if self.horizon.get() < SHORT {
                    self.spend(SHORT / 2 / BYTES_FOR_A_SEARCH);
                }
                return None;
            }
        }
        if parts.keys.len() > SKIPPED.into() {
            return None;
        }
        let slot = key.map_or(CLOSES, |key| Key::search(parts.keys, key).map_or(SKIPPED, |index| index as Slot));
        let Some(id) = self.last.get().max(STAND_INS).checked_add(1) else {
            self.refused.set(self.refused.get() + 1);
            return None;
        };
        self.last.set(id);
        let run = self.run(id);
        run.halves[0].set(halves[0]);
        run.halves[1].set(halves[1]);
        run.plan.set(parts.address());
        run.len.set(bytes.len() as u8);
        run.slot.set(slot);
        run.next.iter().chain(&run.inner).for_each(|guess| guess.set(NONE));
        run.owner.set(owner);
        run.earlier.set(bucket.replace(id));
        Some(id)
    }

    /// Starts afresh if the text has changed its form. No open object may be following runs.
    #[inline]
    fn make_room(&self) {
        if self.refused.get() > RUNS {
            self.forget();
        }
    }

    #[cold]
    fn forget(&self) {
        self.last.set(NONE);
        self.refused.set(0);
        self.buckets.iter().for_each(|id| id.set(NONE));
        (NONE..=STAND_INS).for_each(|id| self.run(id).inner.iter().for_each(|id| id.set(NONE)));
    }
}

/// Where a run is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    /// First in an object, when no object around it is following runs.
    Outermost,
    /// First in any other object.
    First,
    /// After a value.
    Later,
}

/// The text of a run that is sound.
struct Checked<'t> {
    bytes: &'t [u8],
    /// `None` if it closes its object.
    key: Option<&'t [u8]>,
}

/// The run at `at`, if it is sound and its key has no escapes.
fn checked_run<'t>(input: &Scanner<'_, 't>, at: usize, is_first: bool) -> Option<Checked<'t>> {
    let mut token = input.tight_token(at + usize::from(is_first));
    let (end, key) = if token.byte() == b'}' {
        (token.at + 1, None)
    } else {
        if !is_first {
            token = (token.byte() == b',').then(|| input.tight_token(token.at + 1))?;
        }
        let (key, value) = (token.byte() == b'"').then(|| input.key(token)).filter(|_| input.stop.get().is_none())?;
        (value.at, Some(input.bytes().get(key.start..key.end).filter(|_| !key.has_escapes)?))
    };
    Some(Checked { bytes: input.bytes().get(at..end)?, key })
}
