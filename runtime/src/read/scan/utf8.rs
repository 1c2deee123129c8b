//! Spares the scan for UTF-8 where the caller's type has made it already.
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
