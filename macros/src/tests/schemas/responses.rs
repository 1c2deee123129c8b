//! Where in a document a selection starts: statuses, streams, webhooks and custom resources; and subtypes.

use quote::quote;
use serde_json::{Value, json};

use super::{Folder, check, outcome, outcome_with};

/// An object whose key `x` is of this type.
fn with_x(ty: &str) -> Value {
    json!({"required": ["x"], "properties": {"x": {"type": ty}}})
}

fn body(media: &str, schema: Value) -> Value {
    json!({"content": {media: {"schema": schema}}})
}

fn json_body(ty: &str) -> Value {
    body("application/json", with_x(ty))
}

#[test]
fn statuses() {
    let folder = Folder::new("statuses");
    let responses = json!({
        "200": json_body("string"), "204": {}, "404": {"$ref": "#/lost"}, "4xx": json_body("number"),
        "500": body("text/html", json!({})), "default": json_body("boolean"),
    });
    let paths = json!({"/a": {"get": {"responses": responses}}, "/b": {"get": {"responses": {"200": json_body("string"), "404": {}}}}});
    let file = json!({"openapi": "3.1.0", "paths": paths, "lost": body("application/problem+json", with_x("integer"))});
    let file = folder.write("api.json", file.to_string());
    let cases = [
        (quote!(operation = "GET /a", status = 200), "String"),
        (quote!(status = 404, operation = "GET /a"), "i64"),
        (quote!(operation = "GET /a", status = 409), "f64"),
        (quote!(operation = "GET /a", status = "4XX"), "f64"),
        (quote!(operation = "GET /a", status = 503), "bool"),
        (quote!(operation = "GET /a", status = "default"), "bool"),
        (quote!(operation = "GET /a", status = 204), "!no JSON body for the status `204`"),
        (quote!(operation = "GET /a", status = 500), "!it answers with `text/html`"),
        (quote!(operation = "GET /b", status = 409), "!it has `200` and `404`"),
        (quote!(operation = "GET /a", status = 44), "!not an HTTP status"),
        (quote!(operation = "GET /a", status = NOT_FOUND), "!not an HTTP status"),
        (quote!(status = 404), "!`status` needs an `operation`"),
    ];
    for (options, expected) in cases {
        check(&outcome_with("x", &quote!(schema = #file, #options)), expected, &options.to_string());
    }

    let responses = json!({"200": {"schema": {"type": "file"}}, "404": {"schema": with_x("string")}});
    let old = json!({"swagger": "2.0", "produces": ["application/x-tar"], "paths": {"/a": {"get": {"responses": responses}}}});
    let old = folder.write("old.json", old.to_string());
    assert_eq!(outcome_with("x", &quote!(schema = #old, operation = "GET /a", status = 404)), "String");
}

#[test]
fn streams() {
    let folder = Folder::new("streams");
    let event = |ty: &str| json!({"properties": {"data": {"type": "string", "contentSchema": with_x(ty)}}});
    let array = json!({"type": "array", "items": with_x("integer")});
    let cases = [
        (json!({"application/x-ndjson": {"schema": with_x("string")}}), "x", "String"),
        (json!({"application/jsonl; charset=utf-8": {"schema": array}}), "x", "i64"),
        (json!({"application/x-jsonlines": {"schema": {"$ref": "#/array"}}}), "x", "i64"),
        (json!({"application/jsonl": {"schema": array, "itemSchema": with_x("boolean")}}), "x", "bool"),
        (json!({"application/jsonl": {"schema": event("string")}}), "data", "Option<String>"),
        (json!({"text/event-stream": {"schema": with_x("string")}}), "x", "String"),
        (json!({"text/event-stream": {"itemSchema": event("integer")}}), "x", "i64"),
        (json!({"text/event-stream": {"schema": {"type": "array", "items": {"$ref": "#/event"}}}}), "x", "bool"),
        (
            json!({"text/event-stream": {"itemSchema": {"properties": {"data": {"type": "string"}}, "oneOf": [event("integer"), event("number")]}}}),
            "x",
            "f64",
        ),
        (
            json!({"text/event-stream": {"schema": {"properties": {"data": with_x("string")}}}}),
            "data.x",
            "Option<String>",
        ),
        (
            json!({"text/event-stream": {"schema": with_x("string")}, "application/json": {"schema": with_x("integer")}}),
            "x",
            "i64",
        ),
        (json!({"application/json": {}, "application/x-ndjson": {"schema": with_x("string")}}), "x", "String"),
        (json!({"text/event-stream": {"schema": {"type": "string"}}}), "x", "!has no schema for a record"),
        (json!({"application/x-ndjson": {}}), "x", "!has no schema for a record"),
        (json!({"text/csv": {"schema": array}}), "x", "!it answers with `text/csv`"),
    ];
    for (content, path, expected) in cases {
        let paths = json!({"/a": {"get": {"responses": {"200": {"content": content}}}}});
        let file = json!({"openapi": "3.2.0", "paths": paths, "array": array, "event": event("boolean")});
        let file = folder.write("api.json", file.to_string());
        check(&outcome(path, &file, Some("GET /a")), expected, &content.to_string());
    }

    // A later response with JSON was the answer before streams were read.
    let responses = json!({"200": body("application/x-ndjson", with_x("string")), "202": json_body("integer")});
    let file = json!({"openapi": "3.0.0", "paths": {"/a": {"get": {"responses": responses}}}});
    assert_eq!(outcome("x", &folder.write("later.json", file.to_string()), Some("GET /a")), "i64");

    let operation = json!({"produces": ["application/x-ndjson"], "responses": {"200": {"schema": array}}});
    let file = json!({"swagger": "2.0", "paths": {"/a": {"get": operation}}});
    assert_eq!(outcome("x", &folder.write("old.json", file.to_string()), Some("GET /a")), "i64");
}

#[test]
fn webhooks() {
    let folder = Folder::new("webhooks");
    let hook = |id: &str, ty: &str| json!({"post": {"operationId": id, "requestBody": json_body(ty), "responses": {"200": json_body("null")}}});
    let file = json!({
        "openapi": "3.1.0",
        "paths": {"/a": {"get": {"operationId": "both", "responses": {"200": json_body("boolean")}}}},
        "webhooks": {"added": hook("onAdded", "string"), "both": hook("b", "string"), "bare": {"post": {}}, "far": {"$ref": "#/far"}},
        "x-webhooks": {"old": hook("onOld", "integer")},
        "far": hook("f", "number"),
    });
    let file = folder.write("api.json", file.to_string());
    let cases = [
        ("added", "String"),
        ("onAdded", "String"),
        ("old", "i64"),
        ("onOld", "i64"),
        ("far", "f64"),
        ("both", "bool"),
        ("bare", "!the webhook `bare` has no JSON body"),
        ("adder", "!did you mean `added`"),
    ];
    for (name, expected) in cases {
        check(&outcome("x", &file, Some(name)), expected, name);
    }
    check(&outcome_with("x", &quote!(schema = #file, operation = "added", status = 200)), "!remove `status`", "status");
}

#[test]
fn custom_resources() {
    let folder = Folder::new("resources");
    let version = |is_stored: bool, ty: &str| json!({"storage": is_stored, "schema": {"openAPIV3Schema": with_x(ty)}});
    let cases = [
        (json!({"versions": [version(false, "string"), version(true, "integer")]}), "i64"),
        (json!({"versions": [{"storage": true}], "validation": {"openAPIV3Schema": with_x("string")}}), "String"),
        (json!({"versions": [version(false, "string")]}), "!#/spec/versions/0/schema/openAPIV3Schema"),
        (json!({}), "!no storage version"),
    ];
    for (spec, expected) in cases {
        let file = folder.write("crd.json", json!({"kind": "CustomResourceDefinition", "spec": spec}).to_string());
        check(&outcome("x", &file, None), expected, &spec.to_string());
    }
}

#[test]
fn subtypes() {
    let folder = Folder::new("subtypes");
    let named = |name: &str| json!({"$ref": format!("#/definitions/{name}")});
    let extends = |base: &str, properties: Value| json!({"allOf": [named(base)], "properties": properties});
    let definitions = json!({
        "Pet": {"discriminator": "kind", "required": ["kind"], "properties": {"kind": {"type": "string"}, "more": with_x("string")}},
        "Cat": extends("Pet", json!({"lives": {"type": "integer"}, "more": {"properties": {"y": {"type": "boolean"}}}})),
        "Lion": extends("Cat", json!({"mane": {"type": "boolean"}})),
        "Dog": {"allOf": [named("Pet"), {"required": ["bark"], "properties": {"bark": {"type": "string"}}}]},
        "Broken": {"allOf": [named("Pet"), named("Nowhere")]},
        "Loop": {"allOf": [named("Pet"), named("Loop")]},
        "Plain": with_x("string"),
        "Fancy": extends("Plain", json!({"y": {"type": "string"}})),
        "Home": {"required": ["pets", "pet"], "properties": {
            "pets": {"type": "array", "items": named("Pet")},
            "pet": {"allOf": [named("Pet")], "description": "A note."},
            "own": extends("Pet", json!({"z": {}})),
        }},
    });
    let file = folder.write("api.json", json!({"definitions": definitions}).to_string());
    let cases = [
        ("Pet", "kind", "String"),
        ("Pet", "lives", "Option<i64>"),
        ("Pet", "bark", "Option<String>"),
        ("Pet", "mane", "Option<bool>"),
        ("Pet", "more.y", "Option<bool>"),
        ("Pet", "$->get('lives')", "Option<i64>"),
        ("Pet", "lives?", "Option<Value>"),
        ("Pet", "lives?->toUpperCase", "Option<String>"),
        ("Pet", "lives->toUpperCase", "!takes a string"),
        ("Pet", "wings", "!no key `wings`"),
        ("Cat", "mane", "Option<bool>"),
        ("Cat", "bark", "!no key `bark`"),
        ("Lion", "bark", "!no key `bark`"),
        ("Plain", "y", "!no key `y`"),
        ("Home", "pets.bark", "Vec<Option<String>>"),
        ("Home", "pet.bark", "Option<String>"),
        ("Home", "own.bark", "!no key `bark`"),
    ];
    for (name, path, expected) in cases {
        check(&outcome(path, &format!("{file}#/definitions/{name}"), None), expected, &format!("{name} {path}"));
    }
}

#[test]
fn paths_of_azure() {
    let operation = json!({"operationId": "Keys_List", "responses": {"200": {"schema": with_x("string")}}});
    let folder = Folder::new("azure");
    let file = json!({"swagger": "2.0", "paths": {}, "x-ms-paths": {"/keys?comp=list": {"get": operation}}});
    let file = folder.write("api.json", file.to_string());
    assert_eq!(outcome("x", &file, Some("Keys_List")), "String");
    assert_eq!(outcome("x", &file, Some("GET /keys?comp=list")), "String");
}

#[test]
fn a_large_family() {
    let (mut schemas, mut mapping) = (json!({}), json!({}));
    for index in 0..1500 {
        let own = json!({"properties": {format!("key{index}"): {"type": "integer"}}});
        schemas[format!("ns.Sub{index}")] = json!({"allOf": [{"$ref": "#/$defs/parent"}, own]});
        mapping[format!("tag{index}")] =
            json!(format!("{}ns.Sub{index}", if index % 2 == 0 { "#/$defs/" } else { "" }));
    }
    schemas["parent"] = json!({"discriminator": {"propertyName": "kind", "mapping": mapping}, "properties": {"kind": {"type": "string"}}});
    let folder = Folder::new("family");
    let file = folder.write("family.json", json!({"$ref": "#/$defs/parent", "$defs": schemas}).to_string());
    let denied = |path| outcome_with(path, &quote!(schema = #file, warnings = "deny"));
    assert_eq!(denied("kind->in(['tag1498', 'tag1499'])->and(key1499->eq(1))"), "Option<bool>");
    check(&denied("kind->eq('ns.Sub7')"), "!not one of the values", "a mapped name");
}
