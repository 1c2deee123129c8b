//! Contenders that are written once for all workloads.

use std::hint::black_box;

use jaq_core::load::{Arena, File, Loader};
use jaq_core::{Compiler, Ctx, Vars, data};
use jaq_json::Val;
use jiter::{Jiter, JiterError};
use json_selection::{Select, Selection};
use json_selection_bench::race::Contender;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

pub const OURS: &str = "json-selection";
pub const SERDE: &str = "serde_json";

pub fn json(value: impl Serialize) -> Value {
    serde_json::to_value(value).unwrap()
}

fn parsed(text: Vec<u8>) -> Value {
    serde_json::from_slice(&text).unwrap()
}

pub fn ours<'t, T: Select<'t> + Serialize + 't>(text: &'t str) -> Contender<'t> {
    Contender::new(OURS, move || T::from_json(black_box(text)).unwrap(), json)
}

/// The three serde formats, filling the derived struct `T`. `finish` is the rest of the job, and `answer` is not timed.
pub fn derived<'t, T: DeserializeOwned + 't, U: 't>(
    text: &'t str,
    finish: fn(T) -> U,
    answer: fn(U) -> Value,
) -> Vec<Contender<'t>> {
    let (mut copy, mut buffers) = (Vec::new(), simd_json::Buffers::new(text.len()));
    let simd_json = move || {
        // It parses in place, so it needs the text afresh.
        copy.clear();
        copy.extend_from_slice(text.as_bytes());
        finish(simd_json::serde::from_slice_with_buffers(&mut copy, &mut buffers).unwrap())
    };
    vec![
        Contender::new(SERDE, move || finish(serde_json::from_str(black_box(text)).unwrap()), answer),
        Contender::new("simd-json", simd_json, answer),
        Contender::new("sonic-rs", move || finish(sonic_rs::from_str(black_box(text)).unwrap()), answer),
    ]
}

pub fn serde_query<'t, T: DeserializeOwned + 't>(text: &'t str, answer: fn(T) -> Value) -> Contender<'t> {
    Contender::new("serde-query", move || serde_json::from_str(black_box(text)).unwrap(), answer)
}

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

/// Text to text: ours, and the two interpreters, each with its program compiled ahead.
pub fn text_to_text<'t>(text: &'t str, selection: Selection, source: &str, jq: &str) -> Vec<Contender<'t>> {
    let write = move |out: &mut Vec<u8>| selection.write_json(text, out).unwrap().into_result().unwrap();
    let whole = Contender::new(
        "only parsing a Value",
        move || serde_json::from_str::<Value>(text).unwrap(),
        |value| selection.apply(&value).into_result().unwrap(),
    );
    [writer(OURS, write)].into_iter().chain(apollo(text, source)).chain([jaq(text, jq), whole]).collect()
}

/// A contender that writes to a buffer, which is reused.
fn writer<'t>(name: &'static str, write: impl Fn(&mut Vec<u8>) + 't) -> Contender<'t> {
    let (mut out, mut first) = (Vec::new(), Vec::new());
    write(&mut first);
    let run = move || {
        out.clear();
        write(&mut out);
        out.len()
    };
    Contender::new(name, run, |_| parsed(first))
}

#[cfg(feature = "apollo")]
fn apollo<'t>(text: &'t str, source: &str) -> Option<Contender<'t>> {
    use apollo_federation::connectors::{ConnectSpec, JSONSelection};

    let selection = JSONSelection::parse_with_spec(source, ConnectSpec::V0_3).unwrap();
    Some(writer("Apollo", move |out| {
        let input: serde_json_bytes::Value = serde_json::from_str(text).unwrap();
        serde_json::to_writer(out, &selection.apply_to(&input).0).unwrap();
    }))
}

#[cfg(not(feature = "apollo"))]
fn apollo<'t>(_: &'t str, _: &str) -> Option<Contender<'t>> {
    None
}

fn jaq<'t>(text: &'t str, code: &str) -> Contender<'t> {
    let definitions = jaq_core::defs().chain(jaq_std::defs()).chain(jaq_json::defs());
    let functions = jaq_core::funs().chain(jaq_std::funs()).chain(jaq_json::funs());
    let arena = Arena::default();
    let modules = Loader::new(definitions).load(&arena, File { code, path: () }).unwrap();
    let filter = Compiler::default().with_funs(functions).compile(modules).unwrap();
    writer("jaq", move |out| {
        use std::io::Write;

        let input = jaq_json::read::parse_single(text.as_bytes()).unwrap();
        let context = Ctx::<data::JustLut<Val>>::new(&filter.lut, Vars::new([]));
        filter
            .id
            .run((context, input))
            .map(jaq_core::unwrap_valr)
            .for_each(|value| write!(out, "{}", value.unwrap()).unwrap());
    })
}

/// `&Value` to `Value`: ours, and code written by hand.
pub fn value_to_value(value: &Value, selection: Selection, by_hand: fn(&Value) -> Value) -> Vec<Contender<'_>> {
    vec![
        Contender::new(OURS, move || selection.apply(black_box(value)).into_result().unwrap(), json),
        Contender::new("by hand", move || by_hand(black_box(value)), json),
    ]
}

/// An object, built as cheaply as serde_json allows: `json!` would serialize each value again.
pub fn object<const N: usize>(members: [(&str, Value); N]) -> Value {
    let mut map = serde_json::Map::with_capacity(N);
    for (key, value) in members {
        map.insert(key.to_owned(), value);
    }
    Value::Object(map)
}

/// An array of what `each` makes of the elements of `array`.
pub fn mapped(array: &Value, each: impl Fn(&Value) -> Value) -> Value {
    Value::Array(array.as_array().unwrap().iter().map(each).collect())
}
