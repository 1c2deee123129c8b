//! No schema makes a macro panic, hang, or write anything but Rust.

use fastrand::Rng;
use quote::quote;
use serde_json::{Value, json};

use super::mapping::{TABLE, table};
use super::{Folder, check, outcome};
use crate::{expand_selection, selection};

#[test]
fn limits() {
    let folder = Folder::new("limits");
    let chain = |length: usize, link: fn(Value) -> Value| {
        let mut links: Vec<Value> = (1..length).map(|next| link(json!({"$ref": format!("#/$defs/{next}")}))).collect();
        links.push(json!({"type": "string"}));
        folder.write("schema.json", json!({"properties": {"x": {"$ref": "#/$defs/0"}}, "$defs": links}).to_string())
    };
    check(&outcome("x", &chain(100, |next| next), None), "Option<String>", "a chain");
    check(&outcome("x", &chain(10_000, |next| next), None), "!more than 128", "a long chain");
    check(&outcome("x", &chain(50, |next| json!({"anyOf": [next, next]})), None), "!more than 20000", "doubling");
    assert!(outcome("x", &chain(10_000, |next| json!({"items": next})), None).contains("Vec<Value>"));

    let wide: Vec<Value> = (0..3000).map(|n| json!({"properties": {"x": {"const": n}, format!("k{n}"): {}}})).collect();
    check(
        &outcome("x", &folder.write("schema.json", json!({"oneOf": wide}).to_string()), None),
        "Option<i64>",
        "a wide union",
    );

    let branch = || json!({"properties": {"a": {"$ref": "#"}, "b": {"$ref": "#"}}});
    let recursive = folder.write("schema.json", json!({"anyOf": [branch(), branch()]}).to_string());
    for source in [format!("a{}", ".b".repeat(120)), format!("a{}", "->values->first".repeat(60))] {
        assert!(selection::expression(quote!(#source, schema = #recursive)).is_ok());
    }
}

/// A part of `value`, at random.
fn part<'v>(rng: &mut Rng, value: &'v mut Value) -> &'v mut Value {
    let count = value.as_array().map(Vec::len).or(value.as_object().map(|map| map.len())).unwrap_or(0);
    if count == 0 || rng.u8(..5) == 0 {
        return value;
    }
    let index = rng.usize(..count);
    match value {
        Value::Array(elements) => part(rng, &mut elements[index]),
        other => part(rng, other.as_object_mut().unwrap().values_mut().nth(index).unwrap()),
    }
}

#[test]
fn mutated_schemas() {
    let (folder, rng, rows) = (Folder::new("mutated"), &mut Rng::with_seed(3), table());
    let keywords: Vec<&str> =
        TABLE.split('"').filter(|word| word.chars().all(|char| char.is_alphabetic() || char == '$')).collect();
    let (mut accepted, mut refused) = (0, 0);
    for round in 0..2000 {
        let (mut schema, cases) = rng.choice(&rows).unwrap().clone();
        if round % 4 == 0 {
            let content = json!({"application/json": {"schema": {"$ref": "#"}}});
            schema["paths"] = json!({"/": {"get": {"operationId": "get", "responses": {"200": {"content": content}}}}});
            schema["openapi"] = json!("3.1.0");
        }
        for _ in 0..rng.usize(1..5) {
            let mut donor = rng.choice(&rows).unwrap().0["properties"]["x"].clone();
            let graft = part(rng, &mut donor).take();
            let near = schema.pointer("/properties/x").is_some() && rng.u8(..4) > 0;
            match part(rng, schema.pointer_mut(if near { "/properties/x" } else { "" }).unwrap()) {
                Value::Object(map) if rng.bool() => drop(map.insert(rng.choice(&keywords).unwrap().to_string(), graft)),
                target => *target = graft,
            }
        }
        // JSON is also YAML, and a few stray bytes try both parsers.
        let mut text = schema.to_string().into_bytes();
        if round % 10 == 0 {
            let index = rng.usize(..text.len());
            text[index] = *rng.choice(b"&*!%#~/:-[{\"\n\0\xff").unwrap();
        }
        let file = folder.write(if cfg!(feature = "yaml") && rng.bool() { "schema.yaml" } else { "schema.json" }, text);
        let source = format!("v: {} rest: x {{ * }}", rng.choice(&cases).unwrap().0);
        let operation = (round % 4 == 0).then(|| quote!(operation = "get"));
        let expansion = expand_selection(quote!(struct S = #source, schema = #file, #operation));
        *(if expansion.to_string().contains("compile_error") { &mut refused } else { &mut accepted }) += 1;
        syn::parse2::<syn::File>(expansion).unwrap_or_else(|error| panic!("{error}: {source} in {schema}"));
    }
    assert!(accepted > 300 && refused > 300, "{accepted} accepted, {refused} refused");
}
