//! Follows a document's keys to the array that is streamed, and checks that there is just one such array.

use crate::error::{Error, ErrorKind, Path, Step, excerpt};
use crate::node::Depth;
use crate::read::unescape;

const USE_ANOTHER: &str = "for objects in sequence, use `from_lines` or `from_documents`, or their `apply_` or \
                           `Framing` forms";
const USE_A_PATH: &str = "to stream an array inside an object, the selection must be a leading path of plain keys, \
                          such as `$.data.items { … }`; for objects in sequence, use `from_lines` or \
                          `from_documents`, or their `apply_` or `Framing` forms";

pub(super) struct Route {
    /// The keys to follow. There are none if the document is itself the array.
    pub(super) keys: &'static [&'static str],
    /// How many containers on the way are open, the array among them.
    pub(super) depth: Depth,
    /// How many of the keys have come.
    found: usize,
    /// What the current value of the innermost open container is.
    value: Value,
}

#[derive(Clone, Copy)]
enum Value {
    /// The next container on the way.
    Wanted,
    /// A scalar that stands in its place. It is reported once it is known to be JSON.
    Scalar(&'static str),
    Other,
}

impl Route {
    pub(super) fn new(keys: &'static [&'static str]) -> Self {
        Route { keys, depth: 0, found: 0, value: Value::Wanted }
    }

    #[inline]
    pub(super) fn is_in_array(&self) -> bool {
        self.depth as usize > self.keys.len()
    }

    /// The key that is wanted of the innermost open object.
    fn key(&self) -> &'static str {
        self.keys[self.depth as usize - 1]
    }

    /// The most bytes that can spell that key.
    pub(super) fn longest_key(&self) -> usize {
        r"\u0000".len() * self.key().len()
    }

    /// Notes a key, as it is written.
    pub(super) fn pass_key(&mut self, written: &str) -> Result<(), Error> {
        let mut key = String::new();
        let is_wanted = match written.contains('\\') {
            true => unescape(written, &mut key).is_some() && key == self.key(),
            false => written == self.key(),
        };
        if !is_wanted {
            return Ok(());
        }
        if self.found >= self.depth as usize {
            let message = format!("the key `{}`, which leads to the streamed array, comes twice", excerpt(self.key()));
            return Err(self.error_in_object(ErrorKind::InvalidValue, message));
        }
        (self.found, self.value) = (self.found + 1, Value::Wanted);
        Ok(())
    }

    /// Notes a value, outside the array, that starts with `byte`.
    pub(super) fn start_value(&mut self, byte: u8) -> Result<(), Error> {
        let Value::Wanted = self.value else { return Ok(()) };
        let is_last = self.found == self.keys.len();
        self.value = match (byte, self.depth) {
            (b'[', 0) => {
                self.keys = &[];
                Value::Other
            }
            (b'[', _) if is_last => Value::Other,
            (b'{', _) if !is_last => Value::Other,
            (b'{' | b'"' | b'-' | b'0'..=b'9', 0) => {
                let error = Error::new(ErrorKind::WrongType, "expected an array at the top level");
                return Err(error.with_hint(Some(if byte == b'{' { USE_A_PATH } else { USE_ANOTHER })));
            }
            (b'[', _) => {
                let hint = "only the last key of the path may hold an array; end the path here";
                return Err(self.misfit("an array", None).with_hint(Some(hint)));
            }
            (b'{', _) => return Err(self.misfit("an object", None)),
            (b'"', _) => Value::Scalar("a string"),
            (b't' | b'f', _) => Value::Scalar("a boolean"),
            (b'n', _) => Value::Scalar("null"),
            _ => Value::Scalar("a number"),
        };
        self.depth += Depth::from(matches!(self.value, Value::Other));
        Ok(())
    }

    /// Notes the end of a value, outside the array, which leaves `depth` containers open.
    pub(super) fn end_value(&mut self, depth: Depth) -> Result<(), Error> {
        if let Value::Scalar(found) = self.value {
            return Err(self.misfit(found, self.keys.get(self.found)));
        }
        if depth < self.depth && !self.is_in_array() && self.found < self.depth as usize {
            let error = self.error_in_object(ErrorKind::Missing, format!("missing key `{}`", excerpt(self.key())));
            return Err(error.with_hint((depth == 0).then_some(USE_ANOTHER)));
        }
        self.depth = depth;
        Ok(())
    }

    fn error_in_object(&self, kind: ErrorKind, message: String) -> Error {
        let object = Path::of_keys(&self.keys[..self.depth as usize - 1]);
        Error::new(kind, message).at_path(Some(object), Some(Step::Key(self.key().into())))
    }

    /// The value of the last key is not the container that the way needs.
    fn misfit(&self, found: &str, wanted: Option<&&str>) -> Error {
        let message = match self.keys.get(self.found) {
            Some(key) => format!("expected an object with key `{}`, found {found}", excerpt(key)),
            None => format!("expected an array, found {found}"),
        };
        let path = Path::of_keys(&self.keys[..self.found]);
        Error::new(ErrorKind::WrongType, message).at_path(Some(path), wanted.map(|&key| Step::Key(key.into())))
    }
}
