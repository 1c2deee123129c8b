//! One server-sent event, while its lines come and while its data is read.

use super::decode::SUBSTITUTE;
use super::{Deferred, ROOMY, too_large};
use crate::error::{Error, Position};
use crate::node::{Arena, Item};
use crate::plan::{Key, Plan};
use crate::read::{Layout, fault_of};

/// For how many lines of data the place is noted. Any further ones are taken to follow each other.
const PLACED_LINES: usize = 1024;

#[derive(Default)]
pub(super) struct Event {
    /// The lines of data, joined by line feeds.
    pub(super) data: String,
    /// Where those lines start in the stream.
    starts: Vec<Position>,
    name: String,
    /// This alone lasts from one event to the next.
    id: String,
    /// What it is to give in place of a record.
    fault: Deferred,
    /// Whether it has given an error already.
    is_refused: bool,
}

impl Event {
    /// Adds a line of data, which starts `at` and may be `broken`. Too much is an error at once: it may never end.
    #[inline]
    pub(super) fn add_data(
        &mut self,
        line: &str,
        at: Position,
        limit: usize,
        broken: Option<Error>,
    ) -> Result<(), Error> {
        if self.is_refused {
            return Ok(());
        }
        if !self.starts.is_empty() {
            self.data.push('\n');
        }
        if self.starts.len() < PLACED_LINES {
            self.starts.push(at);
        }
        if self.data.len() + line.len() > limit {
            self.is_refused = true;
            return Err(too_large("an event's data", limit).at_position(self.start()));
        }
        self.data.push_str(line);
        *self.fault = self.fault.take().or(broken);
        Ok(())
    }

    pub(super) fn set_name(&mut self, name: &str, at: Position, limit: usize, is_broken: bool) {
        if self.fits("an event's name", name, at, limit) {
            overwrite(&mut self.name, name, is_broken);
        }
    }

    pub(super) fn set_id(&mut self, id: &str, at: Position, limit: usize, is_broken: bool) {
        if self.fits("an event's id", id, at, limit) && !id.contains('\0') {
            overwrite(&mut self.id, id, is_broken);
        }
    }

    fn fits(&mut self, what: &str, value: &str, at: Position, limit: usize) -> bool {
        if value.len() > limit {
            self.fault.get_or_insert_with(|| too_large(what, limit).at_position(at));
        }
        value.len() <= limit
    }

    /// Ends the event. If it has a record, this returns the length, and the event stays until it is cleared.
    pub(super) fn dispatch(&mut self) -> Result<Option<usize>, Error> {
        let found = match self.fault.take() {
            _ if self.is_refused => Ok(None),
            // An error with a column has its exact place already.
            Some(fault) if fault.column().is_some() || self.starts.is_empty() => Err(fault),
            Some(fault) => Err(fault.at_position(self.start())),
            None if matches!(self.data.trim_ascii(), "" | "[DONE]") => Ok(None),
            None => return Ok(Some(self.data.len())),
        };
        self.clear();
        found
    }

    /// Makes room for the next event.
    pub(super) fn clear(&mut self) {
        self.data.clear();
        self.data.shrink_to(ROOMY);
        self.starts.clear();
        self.name.clear();
        self.is_refused = false;
    }

    /// Where its data starts.
    pub(super) fn start(&self) -> Position {
        self.starts.first().copied().unwrap_or(Position::START)
    }

    /// An object of the variables that it gives to a selection.
    #[inline]
    pub(super) fn variables<'a, 't>(&'t self, arena: &Arena<'a, 't>) -> &'t Item<'a, 't> {
        const KEYS: &[Key<'_>] = &[Key { name: "id", plan: Plan::Whole }, Key { name: "type", plan: Plan::Whole }];
        let name = if self.name.is_empty() { "message" } else { &self.name };
        let event = arena.store([Item::Keys(KEYS), Item::Temporary(&self.id), Item::Temporary(name)]);
        &arena.store([Item::Record(arena.store([Item::Names(&["$event"]), Item::Kept(event)]))])[0]
    }

    /// Clears an event whose data is not JSON, and says why.
    #[cold]
    pub(super) fn refuse(&mut self, layout: &Layout) -> Error {
        // The only hint on syntax is to use another framing.
        let error = fault_of(&self.data, layout).explain(&self.data).with_hint(None);
        let (line, column) = (error.line().unwrap_or(1), error.column().unwrap_or(1));
        let placed = self.starts.len().min(line as usize);
        let start = self.starts[placed - 1];
        self.clear();
        error.at_position(Position { line: start.line + line - placed as u64, column: start.column + column - 1 })
    }
}

/// Sets a field to `value`. If that `is_broken`, it gets the replacement character for each byte that was not text.
fn overwrite(field: &mut String, value: &str, is_broken: bool) {
    let mend = |char| if char == SUBSTITUTE { char::REPLACEMENT_CHARACTER } else { char };
    field.clear();
    if is_broken { field.extend(value.chars().map(mend)) } else { field.push_str(value) }
}
