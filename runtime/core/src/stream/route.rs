//! Follows a document's keys to the array or object that is streamed, and checks that there is just one such.

use super::member::Key;
use crate::error::{Error, ErrorKind, Path, Step, excerpt};
use crate::node::Depth;
use crate::plan::{Ending, LeadingPath, Plan, StreamPath};

const USE_ANOTHER: &str = "for objects in sequence, use `from_lines` or `from_documents`, or their `apply_` or \
                           `Framing` forms";
const USE_A_PATH: &str = "to stream from inside an object, the selection must be a leading path of keys, such as \
                          `$.data.items { … }` or `$->values`; for objects in sequence, use `from_lines` or \
                          `from_documents`, or their `apply_` or `Framing` forms";

const NO_PATH: &LeadingPath = &LeadingPath { keys: &[], optional: &[], ending: Ending::Elements, has_fields: false };

pub(super) struct Route {
    /// It is empty if the document is itself an array.
    pub(super) path: &'static LeadingPath,
    /// For the value that the route has got to, and in the end for a record.
    pub(super) plan: Plan<'static>,
    /// How many containers on the way are open, that of the records among them.
    pub(super) depth: Depth,
    pub(super) stage: Stage,
    /// Whether the document is an object that is still open.
    is_in_object: bool,
    /// The last key of the innermost open container.
    pub(super) key: Key,
    /// How many of the keys have come.
    found: usize,
}

/// What the current value of the innermost open container is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stage {
    /// The next container on the way.
    Wanted,
    /// A scalar that stands in its place. It is reported once it is known to be JSON.
    Scalar(&'static str),
    /// A record.
    Records,
    Other,
    /// The route has failed, so the rest of the document is only for its envelope.
    Lost,
}

impl Route {
    pub(super) fn new(path: StreamPath, plan: Plan<'static>) -> Self {
        let path = path.unwrap_or(NO_PATH);
        Route { path, plan, depth: 0, stage: Stage::Wanted, is_in_object: false, key: Key::default(), found: 0 }
    }

    /// The keys that have been followed.
    #[inline]
    pub(super) fn keys(&self) -> &'static [&'static str] {
        &self.path.keys[..self.found]
    }

    /// Whether the records are the members of an object.
    #[inline]
    pub(super) fn has_members(&self) -> bool {
        self.path.ending != Ending::Elements
    }

    /// Whether the selection is for the document, and not for each record.
    #[inline]
    pub(super) fn has_path(&self) -> bool {
        self.found > 0 || self.has_members()
    }

    /// Whether the selection is no more than a path and `->entries`, whose results the stream can make by itself.
    #[inline]
    pub(super) fn makes_entries(&self) -> bool {
        self.path.ending == Ending::Entries && !self.path.has_fields
    }

    /// Whether the path has only keys, and no `?`.
    pub(super) fn is_plain(&self) -> bool {
        !self.has_members() && !self.path.optional.contains(&true)
    }

    /// Whether the text here belongs to the envelope.
    pub(super) fn is_in_envelope(&self) -> bool {
        self.is_in_object && self.stage != Stage::Records
    }

    /// What the envelope gets for the container of the records, if that is the innermost.
    pub(super) fn stand_in(&self) -> &'static str {
        match (self.is_in_object && self.stage == Stage::Records, self.has_members()) {
            (false, _) => "",
            (true, false) => "[]",
            (true, true) => "{}",
        }
    }

    /// Why the record that starts here cannot be read.
    pub(super) fn refusal(&self, limit: usize) -> Option<Error> {
        self.has_members().then(|| self.key.error(self.keys(), limit))?
    }

    /// The step from the streamed container to its record of this index, which is the current one.
    pub(super) fn step(&self, index: usize) -> Step {
        if self.has_members() { Step::Key(self.key.text().into()) } else { Step::Index(index) }
    }

    /// The key that is wanted of the innermost open object.
    fn wanted(&self) -> &'static str {
        self.path.keys[self.depth as usize - 1]
    }

    /// The most bytes that a key of the innermost open object may have and still be of interest.
    pub(super) fn longest_key(&self, limit: usize) -> usize {
        if self.stage == Stage::Records { limit } else { r"\u0000".len() * self.wanted().len() }
    }

    /// Notes a key, as it is written.
    pub(super) fn pass_key(&mut self, written: &str, limit: usize) -> Result<(), Error> {
        self.key.set(written, self.longest_key(limit));
        if self.stage == Stage::Records || !self.key.is(self.wanted()) {
            return Ok(());
        }
        if self.found >= self.depth as usize {
            let message = format!("the key `{}`, which leads to the records, comes twice", excerpt(self.wanted()));
            return Err(self.error_in_object(ErrorKind::InvalidValue, message));
        }
        self.plan = self.plan.resolve().member(self.wanted()).unwrap_or(Plan::Whole);
        (self.found, self.stage) = (self.found + 1, Stage::Wanted);
        Ok(())
    }

    /// Notes a value that is not a record, and starts with `byte`.
    pub(super) fn start_value(&mut self, byte: u8) -> Result<(), Error> {
        if self.stage != Stage::Wanted {
            return Ok(());
        }
        let is_last = self.found == self.path.keys.len();
        self.is_in_object |= byte == b'{';
        self.stage = match (byte, self.depth) {
            // The whole selection applies to each element.
            (b'[', 0) => self.arrive(NO_PATH, self.plan),
            (b'[', _) if !self.has_members() => self.arrive(self.path, self.plan.resolve().element()),
            (b'{', _) if !is_last => Stage::Other,
            (b'{', _) if self.has_members() => {
                self.arrive(self.path, self.plan.resolve().others().unwrap_or(Plan::Whole))
            }
            (b'{' | b'"' | b'-' | b'0'..=b'9', 0) if self.is_plain() => {
                let error = Error::new(ErrorKind::WrongType, "expected an array at the top level");
                return Err(error.with_hint(Some(if byte == b'{' { USE_A_PATH } else { USE_ANOTHER })));
            }
            (b'[', _) => return Err(self.misfit("an array", None)),
            (b'{', _) => {
                let hint = "to stream the members of an object, end the path with `->entries` or `->values`";
                return Err(self.misfit("an object", None).with_hint(Some(hint)));
            }
            (b'n', 1..) if self.path.optional[self.found - 1] => Stage::Other,
            (b'n', _) => Stage::Scalar("null"),
            (b'"', _) => Stage::Scalar("a string"),
            (b't' | b'f', _) => Stage::Scalar("a boolean"),
            _ => Stage::Scalar("a number"),
        };
        self.depth += Depth::from(matches!(byte, b'[' | b'{'));
        Ok(())
    }

    fn arrive(&mut self, path: &'static LeadingPath, plan: Plan<'static>) -> Stage {
        (self.path, self.plan) = (path, plan);
        Stage::Records
    }

    /// Notes the end of a value that is not a record, which leaves `depth` containers open.
    pub(super) fn end_value(&mut self, depth: Depth) -> Result<(), Error> {
        self.is_in_object &= depth > 0;
        match self.stage {
            Stage::Scalar(found) => return Err(self.misfit(found, self.path.keys.get(self.found))),
            Stage::Records => self.stage = Stage::Other,
            _ if depth < self.depth && self.found < self.depth as usize && !self.path.optional[self.found] => {
                let message = format!("missing key `{}`", excerpt(self.wanted()));
                let error = self.error_in_object(ErrorKind::Missing, message);
                return Err(error.with_hint((depth == 0).then_some(USE_ANOTHER)));
            }
            _ => {}
        }
        self.depth = depth;
        Ok(())
    }

    /// Gives up after an error.
    pub(super) fn lose(&mut self) {
        (self.stage, self.depth) = (Stage::Lost, 0);
    }

    fn error_in_object(&self, kind: ErrorKind, message: String) -> Error {
        let object = Path::of_keys(&self.path.keys[..self.depth as usize - 1]);
        Error::new(kind, message).at_path(Some(object), Some(Step::Key(self.wanted().into())))
    }

    /// The value of the last key is not the container that the way needs.
    fn misfit(&self, found: &str, wanted: Option<&&str>) -> Error {
        let message = match (wanted, self.has_members()) {
            (Some(key), _) => format!("expected an object with key `{}`, found {found}", excerpt(key)),
            (None, true) => format!("expected an object, found {found}"),
            (None, false) => format!("expected an array, found {found}"),
        };
        let path = Path::of_keys(self.keys());
        Error::new(ErrorKind::WrongType, message).at_path(Some(path), wanted.map(|&key| Step::Key(key.into())))
    }
}
