//! jiter, driven by hand.

use std::collections::BTreeMap;
use std::hint::black_box;

pub use jiter::Jiter;
use jiter::JiterError;
use json_selection_bench::race::Contender;
use serde::Serialize;

use super::json;

pub type Pulled<T> = Result<T, JiterError>;

pub fn jiter<'t, T: Serialize + 't>(text: &'t str, pull: fn(&mut Jiter<'t>) -> Pulled<T>) -> Contender<'t> {
    let mut tape = Vec::new();
    let run = move || {
        let mut jiter = Jiter::with_tape(black_box(text).as_bytes(), std::mem::take(&mut tape));
        let value = pull(&mut jiter).unwrap();
        jiter.finish().unwrap();
        tape = jiter.into_tape();
        value
    };
    Contender::new("jiter", run, json)
}

/// Pulls an object from jiter, skipping the keys that have no arm.
macro_rules! members {
    ($jiter:ident, $($key:literal => $read:expr),* $(,)?) => {{
        let mut next = $jiter.next_object()?;
        while let Some(key) = next {
            match key {
                $($key => $read,)*
                _ => $jiter.next_skip()?,
            }
            next = $jiter.next_key()?;
        }
    }};
}
pub(crate) use members;

/// Pulls an array from jiter.
pub fn elements<'t, T>(jiter: &mut Jiter<'t>, pull: impl Fn(&mut Jiter<'t>) -> Pulled<T>) -> Pulled<Vec<T>> {
    let (mut all, mut next) = (Vec::new(), jiter.next_array()?);
    while next.is_some() {
        all.push(pull(jiter)?);
        next = jiter.array_step()?;
    }
    Ok(all)
}

pub fn integer<T: TryFrom<i64>>(jiter: &mut Jiter<'_>) -> Pulled<T> {
    let jiter::NumberInt::Int(int) = jiter.next_int()? else { panic!("an integer beyond i64") };
    Ok(T::try_from(int).ok().expect("an integer in range"))
}

/// Pulls an object with any keys from jiter.
pub fn entries<'t, T>(
    jiter: &mut Jiter<'t>,
    pull: impl Fn(&mut Jiter<'t>) -> Pulled<T>,
) -> Pulled<BTreeMap<String, T>> {
    let (mut all, mut next) = (BTreeMap::new(), jiter.next_object()?.map(str::to_owned));
    while let Some(key) = next {
        all.insert(key, pull(jiter)?);
        next = jiter.next_key()?.map(str::to_owned);
    }
    Ok(all)
}

pub fn string(jiter: &mut Jiter<'_>) -> Pulled<String> {
    jiter.next_str().map(str::to_owned)
}
