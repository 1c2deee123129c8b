//! Contenders that are written once for all workloads.

#[cfg(feature = "peers")]
pub mod pulled;
pub mod untyped;

use std::hint::black_box;

use json_selection::Select;
use json_selection_bench::race::Contender;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

pub const OURS: &str = "json-selection";
pub const SERDE: &str = "serde_json";

pub fn json(value: impl Serialize) -> Value {
    serde_json::to_value(value).unwrap()
}

pub fn ours<'t, T: Select<'t> + Serialize + 't>(text: &'t str) -> Contender<'t> {
    Contender::new(OURS, move || T::from_json(black_box(text)).unwrap(), json)
}

/// The serde formats, filling the derived struct `T`. `finish` is the rest of the job, and `answer` is not timed.
pub fn formats<'t, T: DeserializeOwned + 't, U: 't>(
    text: &'t str,
    finish: impl Fn(T) -> U + Copy + 't,
    answer: fn(U) -> Value,
) -> Vec<Contender<'t>> {
    vec![
        Contender::new(SERDE, move || finish(serde_json::from_str(black_box(text)).unwrap()), answer),
        #[cfg(feature = "peers")]
        {
            let (mut copy, mut buffers) = (Vec::new(), simd_json::Buffers::new(text.len()));
            let run = move || {
                // It parses in place, so it needs the text afresh.
                copy.clear();
                copy.extend_from_slice(text.as_bytes());
                finish(simd_json::serde::from_slice_with_buffers(&mut copy, &mut buffers).unwrap())
            };
            Contender::new("simd-json", run, answer)
        },
        #[cfg(feature = "peers")]
        Contender::new("sonic-rs", move || finish(sonic_rs::from_str(black_box(text)).unwrap()), answer),
    ]
}

#[cfg(feature = "peers")]
pub fn serde_query<'t, T: DeserializeOwned + 't>(text: &'t str, answer: fn(T) -> Value) -> Contender<'t> {
    Contender::new("serde-query", move || serde_json::from_str(black_box(text)).unwrap(), answer)
}
