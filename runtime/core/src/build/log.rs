//! The faults of one document. `??` and `Option` take faults back, so nothing is final until the end.

use super::Fault;
use crate::ErrorKind;
use crate::node::Cause;

/// How many errors are kept for one document.
const MAX_ERRORS: usize = 1000;

pub(super) struct Log {
    entries: Vec<Entry>,
    /// How many entries are live, of errors and of warnings. Each has its own limit.
    live: [usize; 2],
    limit: usize,
    /// How many faults came past the limit, apart from those of `->withError`.
    omitted: usize,
    /// How many of `->withError` came past the limit. These are never taken back.
    omitted_raised: usize,
    /// That of the last entry.
    serial: u32,
}

struct Entry {
    fault: Fault,
    state: State,
    /// It tells the entry from others that have had its index.
    serial: u32,
}

/// Some consecutive entries.
pub(super) struct Span {
    indices: std::ops::Range<usize>,
    /// That of the first.
    serial: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Live,
    /// It is of an operand of `??` that gave no value, and counts only if no later one does.
    Suspended,
    Dropped,
}

/// A moment in the log.
#[derive(Clone, Copy)]
pub struct Mark {
    len: usize,
    omitted: usize,
}

impl Mark {
    pub(crate) const START: Self = Mark { len: 0, omitted: 0 };
}

fn class(kind: ErrorKind) -> usize {
    usize::from(kind == ErrorKind::Warning)
}

impl Log {
    /// A typed read is not `limited`, since it must know which faults to forgive. It reports only one.
    #[inline]
    pub(super) fn new(limited: bool) -> Self {
        let limit = if limited { MAX_ERRORS } else { usize::MAX };
        Log { entries: Vec::new(), live: [0; 2], limit, omitted: 0, omitted_raised: 0, serial: 0 }
    }

    #[inline]
    pub(super) fn mark(&self) -> Mark {
        Mark { len: self.entries.len(), omitted: self.omitted }
    }

    #[inline]
    pub(super) fn grew_since(&self, mark: Mark) -> bool {
        self.entries.len() > mark.len
    }

    /// The entries since `mark`, if there are any.
    pub(super) fn since(&self, mark: Mark) -> Option<Span> {
        Some(Span { indices: mark.len..self.entries.len(), serial: self.entries.get(mark.len)?.serial })
    }

    /// Like `take`, for the errors in `span`, unless that has been forgotten. It returns the first.
    pub(super) fn take_all(&mut self, span: Span) -> Option<Fault> {
        self.entries.get(span.indices.start).filter(|first| first.serial == span.serial)?;
        let mut take = |index| self.take(index as u32).filter(|fault| fault.kind != ErrorKind::Warning);
        span.indices.fold(None, |first, index| first.or(take(index)))
    }

    pub(super) fn push(&mut self, fault: Fault) -> Cause {
        let live = &mut self.live[class(fault.kind)];
        if *live >= self.limit {
            *(if fault.kind == ErrorKind::Raised { &mut self.omitted_raised } else { &mut self.omitted }) += 1;
            return Cause::Logged(u32::MAX);
        }
        *live += 1;
        self.serial = self.serial.wrapping_add(1);
        self.entries.push(Entry { fault, state: State::Live, serial: self.serial });
        Cause::Logged(u32::try_from(self.entries.len() - 1).unwrap_or(u32::MAX))
    }

    pub(super) fn get(&self, index: u32) -> Option<&Fault> {
        self.entries.get(index as usize).map(|entry| &entry.fault)
    }

    /// Moves the entries since `mark` that are in state `from`, and that `pick` picks, to state `to`.
    fn shift(&mut self, mark: Mark, from: State, to: State, pick: impl Fn(&Fault) -> bool) {
        for entry in self.entries.iter_mut().skip(mark.len).filter(|entry| entry.state == from && pick(&entry.fault)) {
            entry.state = to;
            let live = &mut self.live[class(entry.fault.kind)];
            *live = *live + usize::from(to == State::Live) - usize::from(from == State::Live);
        }
    }

    /// Sets aside the faults since `mark`, and returns how many of them were omitted.
    pub(super) fn suspend(&mut self, mark: Mark) -> usize {
        self.shift(mark, State::Live, State::Suspended, |fault| fault.kind != ErrorKind::Raised);
        std::mem::replace(&mut self.omitted, mark.omitted) - mark.omitted
    }

    /// Brings back what `keep` picks of the faults that were set aside since `mark`, and drops the others.
    pub(super) fn resume(&mut self, mark: Mark, omitted: usize, keep: impl Fn(&Fault) -> bool) {
        self.shift(mark, State::Suspended, State::Live, keep);
        self.shift(mark, State::Suspended, State::Dropped, |_| true);
        self.omitted += omitted;
        while self.grew_since(mark) && self.entries.last().is_some_and(|entry| entry.state == State::Dropped) {
            self.entries.pop();
        }
    }

    /// Drops the soft faults since `mark`.
    pub(super) fn forgive_since(&mut self, mark: Mark) {
        self.shift(mark, State::Live, State::Dropped, |fault| fault.soft);
    }

    pub(super) fn get_mut(&mut self, index: u32) -> Option<&mut Fault> {
        self.entries.get_mut(index as usize).map(|entry| &mut entry.fault)
    }

    /// Drops one fault and returns it, if it is live.
    pub(super) fn take(&mut self, index: u32) -> Option<Fault> {
        let entry = self.entries.get_mut(index as usize).filter(|entry| entry.state == State::Live)?;
        self.live[class(entry.fault.kind)] -= 1;
        entry.state = State::Dropped;
        Some(entry.fault.clone())
    }

    /// Drops one fault, if it is soft.
    pub(super) fn forgive(&mut self, index: u32) -> bool {
        match self.entries.get_mut(index as usize) {
            Some(entry) if entry.fault.soft => {
                self.live[0] -= usize::from(entry.state == State::Live);
                entry.state = State::Dropped;
                true
            }
            _ => false,
        }
    }

    /// Forgets everything since `mark`, and returns the first error in it that still stands.
    pub(super) fn settle(&mut self, mark: Mark) -> Option<Fault> {
        let stands = |entry: &&Entry| entry.state == State::Live && entry.fault.kind != ErrorKind::Warning;
        let first = self.entries.iter().skip(mark.len).find(stands).map(|entry| entry.fault.clone());
        self.shift(mark, State::Live, State::Dropped, |_| true);
        self.entries.truncate(mark.len);
        first
    }

    /// The faults to report, and how many more there were.
    pub(super) fn finish(&mut self) -> (Vec<Fault>, usize) {
        let errors = self.live[0].min(MAX_ERRORS);
        let mut room = [errors, MAX_ERRORS - errors];
        let live = self.entries.drain(..).filter(|entry| entry.state == State::Live).map(|entry| entry.fault);
        let kept: Vec<Fault> = live
            .filter(|fault| {
                let room = &mut room[class(fault.kind)];
                std::mem::replace(room, room.saturating_sub(1)) > 0
            })
            .collect();
        let omitted = self.omitted + self.omitted_raised + self.live[0] + self.live[1] - kept.len();
        (kept, omitted)
    }
}
