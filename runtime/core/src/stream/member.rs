//! The key of a member, which is kept after its text has been consumed.

use super::too_large;
use crate::error::{Error, ErrorKind, Path};
use crate::read::{is_space, scan, unescape};

#[derive(Default)]
pub(super) struct Key {
    /// What it means, unless it has a flaw.
    text: String,
    flaw: Option<Flaw>,
}

enum Flaw {
    TooLong,
    LoneSurrogate,
}

impl Key {
    #[inline]
    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn is(&self, wanted: &str) -> bool {
        self.flaw.is_none() && self.text == wanted
    }

    /// Stands for a key that is dropped before its end, for its length.
    pub(super) fn set_too_long(&mut self) {
        self.flaw = Some(Flaw::TooLong);
    }

    /// Takes a key as it is written, if that has at most `longest` bytes.
    pub(super) fn set(&mut self, written: &str, longest: usize) {
        self.text.clear();
        self.flaw = match written.len() > longest {
            true => Some(Flaw::TooLong),
            false => unescape(written, &mut self.text).is_none().then_some(Flaw::LoneSurrogate),
        };
    }

    /// Takes the key that `text` starts with, and returns where its value starts. This spares the validator the usual
    /// case: the key has no escapes, and the start of the value has arrived.
    #[inline]
    pub(super) fn set_from_member(&mut self, text: &str, longest: usize) -> Option<usize> {
        let rest = text.strip_prefix('"')?;
        let (key, rest) = rest.split_at_checked(scan::plain_end(rest.as_bytes(), 0))?;
        let rest = rest.as_bytes().strip_prefix(b"\":").filter(|_| key.len() <= longest)?;
        let gap = rest.iter().position(|&byte| !is_space(byte))?;
        self.text.clear();
        self.text.push_str(key);
        self.flaw = None;
        Some(text.len() - rest.len() + gap)
    }

    /// Why the member of this key, in the object at `keys`, cannot be a record.
    pub(super) fn error(&self, keys: &[&str], limit: usize) -> Option<Error> {
        Some(match self.flaw.as_ref()? {
            Flaw::TooLong => too_large("a key", limit),
            Flaw::LoneSurrogate => {
                Error::new(ErrorKind::InvalidValue, "a key has a lone surrogate escape, which is not a character")
                    .at_path(Some(Path::of_keys(keys)), None)
            }
        })
    }
}
