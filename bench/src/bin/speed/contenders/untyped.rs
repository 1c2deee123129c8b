//! Contenders whose output is text or a `Value`.

use std::hint::black_box;

use json_selection::Selection;
use json_selection_bench::race::Contender;
use serde_json::Value;

use super::{OURS, json};

/// Text to text: ours, and the two interpreters, each with its program compiled ahead.
pub fn text_to_text<'t>(text: &'t str, selection: Selection, source: &str, jq: &str) -> Vec<Contender<'t>> {
    let write = move |out: &mut Vec<u8>| selection.write_json(text, out).unwrap().into_result().unwrap();
    let whole = Contender::new(
        "only parsing a Value",
        move || serde_json::from_str::<Value>(text).unwrap(),
        |value| selection.apply(&value).into_result().unwrap(),
    );
    [writer(OURS, write)].into_iter().chain(apollo(text, source)).chain(jaq(text, jq)).chain([whole]).collect()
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
    Contender::new(name, run, |_| serde_json::from_slice(&first).unwrap())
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

#[cfg(not(feature = "peers"))]
fn jaq<'t>(_: &'t str, _: &str) -> Option<Contender<'t>> {
    None
}

#[cfg(feature = "peers")]
fn jaq<'t>(text: &'t str, code: &str) -> Option<Contender<'t>> {
    use std::io::Write;

    use jaq_core::load::{Arena, File, Loader};
    use jaq_core::{Compiler, Ctx, Vars, data};
    use jaq_json::Val;

    let definitions = jaq_core::defs().chain(jaq_std::defs()).chain(jaq_json::defs());
    let functions = jaq_core::funs().chain(jaq_std::funs()).chain(jaq_json::funs());
    let arena = Arena::default();
    let modules = Loader::new(definitions).load(&arena, File { code, path: () }).unwrap();
    let filter = Compiler::default().with_funs(functions).compile(modules).unwrap();
    Some(writer("jaq", move |out| {
        let input = jaq_json::read::parse_single(text.as_bytes()).unwrap();
        let context = Ctx::<data::JustLut<Val>>::new(&filter.lut, Vars::new([]));
        filter
            .id
            .run((context, input))
            .map(jaq_core::unwrap_valr)
            .for_each(|value| write!(out, "{}", value.unwrap()).unwrap());
    }))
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
