//! Feeds an engine from a reader, and reads only when the engine has nothing to give.

use std::io::{ErrorKind, Read};

use super::Engine;
use crate::Error;

/// How much is asked of the reader at once.
const CHUNK: usize = 64 << 10;

pub(crate) struct Pump<R> {
    reader: R,
    pub(crate) engine: Engine,
}

impl<R: Read> Pump<R> {
    pub(crate) fn new(reader: R, engine: Engine) -> Self {
        Pump { reader, engine }
    }

    /// Reads until `take` gives something, or the stream ends.
    #[inline]
    pub(crate) fn next<T>(
        &mut self,
        take: impl Fn(&mut Engine) -> Option<Result<T, Error>>,
    ) -> Option<Result<T, Error>> {
        loop {
            let taken = take(&mut self.engine);
            if taken.is_some() || !self.engine.is_open() {
                return taken;
            }
            if let Err(error) = fill(&mut self.engine, &mut self.reader) {
                return Some(Err(error));
            }
        }
    }

    /// Reads what is left, and returns the document with its records left out.
    pub(crate) fn into_envelope(mut self) -> Result<String, Error> {
        loop {
            self.engine.skip_records();
            if !self.engine.lacks_envelope() {
                return self.engine.into_envelope();
            }
            fill(&mut self.engine, &mut self.reader)?;
        }
    }
}

fn fill(engine: &mut Engine, reader: &mut dyn Read) -> Result<(), Error> {
    match reader.read(engine.input.room(CHUNK)) {
        Ok(len) => engine.input.add(len.min(CHUNK), len == 0),
        Err(error) if error.kind() == ErrorKind::Interrupted => {}
        Err(error) => return Err(engine.fail(error)),
    }
    Ok(())
}
