//! Scans for UTF-8 just once: not again where the caller's type has, nor for each record of a chunk.
#![allow(unsafe_code)]

use std::any::TypeId;
use std::marker::PhantomData;

/// `text` as a string, if it is one of the standard library's. The test is settled at compile time.
#[inline(always)]
pub(crate) fn as_string<T: AsRef<[u8]> + ?Sized>(text: &T) -> Option<&str> {
    let id = id_without_lifetimes::<T>();
    let is_string = id == TypeId::of::<str>()
        || id == TypeId::of::<&str>()
        || id == TypeId::of::<String>()
        || id == TypeId::of::<&String>();
    // SAFETY: `T` is one of those types, but for a lifetime, and for each of them `as_ref` gives a `str`'s bytes.
    is_string.then(|| unsafe { str::from_utf8_unchecked(text.as_ref()) })
}

/// The text between the quotes at `open` and `close`. It takes half the tests of `str::get`.
#[inline(always)]
pub(in crate::read) fn between_quotes(text: &str, open: usize, close: usize) -> Option<&str> {
    let bytes = text.as_bytes();
    let is_quoted = open < close && close < bytes.len() && bytes[open] == b'"' && bytes[close] == b'"';
    // SAFETY: both positions are within the text, in order, and each holds a whole character.
    is_quoted.then(|| unsafe { text.get_unchecked(open + 1..close) })
}

/// The `TypeId` that `T` would have if its lifetimes were `'static`.
#[inline(always)]
fn id_without_lifetimes<T: ?Sized>() -> TypeId {
    trait Identified {
        fn id(&self) -> TypeId
        where
            Self: 'static;
    }

    impl<T: ?Sized> Identified for PhantomData<T> {
        #[inline(always)]
        fn id(&self) -> TypeId
        where
            Self: 'static,
        {
            TypeId::of::<T>()
        }
    }

    // SAFETY: only the bound on a lifetime changes. The value has no data, and `id` neither reads nor keeps it.
    unsafe { std::mem::transmute::<&dyn Identified, &(dyn Identified + 'static)>(&PhantomData::<T>) }.id()
}

/// A string with room after it, which bytes can be read into and then checked where they lie.
#[derive(Default)]
pub(crate) struct TextBuffer {
    bytes: Vec<u8>,
    /// `bytes[..len]` is UTF-8.
    len: usize,
}

impl TextBuffer {
    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        // SAFETY: each method keeps those bytes UTF-8. They grow only by UTF-8, and lose only whole characters.
        unsafe { str::from_utf8_unchecked(&self.bytes[..self.len]) }
    }

    /// The `len` bytes after the text, as they were last left.
    pub(crate) fn room(&mut self, len: usize) -> &mut [u8] {
        if self.bytes.len() - self.len < len {
            self.bytes.resize(self.len + len, 0);
        }
        &mut self.bytes[self.len..][..len]
    }

    /// Adds `len` bytes of the room to the text, if they are UTF-8.
    pub(crate) fn accept(&mut self, len: usize) -> bool {
        let is_text = simdutf8::basic::from_utf8(self.room(len)).is_ok();
        self.len += if is_text { len } else { 0 };
        is_text
    }

    pub(crate) fn push(&mut self, text: &str) {
        self.room(text.len()).copy_from_slice(text.as_bytes());
        self.len += text.len();
    }

    /// Drops the text before `start`, and all but `kept` bytes of the room.
    pub(crate) fn keep_from(&mut self, start: usize, kept: usize) {
        let len = self.as_str()[start..].len();
        self.bytes.copy_within(start..self.len, 0);
        self.len = len;
        self.bytes.truncate(len.saturating_add(kept));
        self.bytes.shrink_to(len.saturating_add(kept));
    }
}
