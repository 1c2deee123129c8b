//! Keeps the text around the streamed array or object, so that it can be read afterwards as any document is.

use super::Deferred;
use crate::error::{Error, ErrorKind};

/// The largest envelope, unless the caller says otherwise.
const DEFAULT_LIMIT: usize = 64 << 10;

pub(super) struct Envelope {
    /// `None` once it has outgrown the limit.
    text: Option<String>,
    pub(super) limit: usize,
    /// What ended the stream before all of it was known to be JSON.
    fault: Deferred,
}

impl Envelope {
    pub(super) fn new() -> Self {
        Envelope { text: Some(String::new()), limit: DEFAULT_LIMIT, fault: Deferred::default() }
    }

    pub(super) fn keep(&mut self, more: &str) {
        match &mut self.text {
            Some(text) if text.len() + more.len() <= self.limit => text.push_str(more),
            _ => self.text = None,
        }
    }

    /// Notes an error that ends the stream, and returns it.
    #[cold]
    pub(super) fn spoil(&mut self, error: Error) -> Error {
        self.fault.insert(error).clone()
    }

    /// The text, once the stream has been validated to its end.
    pub(super) fn into_text(self) -> Result<String, Error> {
        match (self.fault.0, self.text.filter(|text| text.len() <= self.limit)) {
            (Some(fault), _) => Err(fault),
            (None, Some(text)) if !text.is_empty() => Ok(text),
            (None, Some(_)) => {
                Err(Error::new(ErrorKind::WrongType, "the stream has no envelope, since it is not one object")
                    .with_hint(Some("only `from_array`, `apply_array` and `Framing::Array` keep one, of an object")))
            }
            (None, None) => {
                Err(Error::new(ErrorKind::TooLarge, format!("the envelope is larger than {} bytes", self.limit))
                    .with_hint(Some("`max_envelope_bytes` raises the limit")))
            }
        }
    }
}
