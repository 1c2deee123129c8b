//! How a schema is found: by its file, its pointer or its operation.

use std::fs::File;
use std::time::{Duration, SystemTime};

use serde_json::{Value, json};

use super::{Folder, check, outcome};

#[test]
fn operations() {
    let folder = Folder::new("operations");
    let of = |ty: &str| json!({"schema": {"properties": {"x": {"type": ty}}, "required": ["x"]}});
    let body = |media: &str, ty: &str| json!({"content": {media: of(ty)}});
    let operation = |id: &str, responses: Value| json!({"operationId": id, "responses": responses});
    folder.write("parts/get.json", operation("far", json!({"200": {"$ref": "../v3.json#/responses/Ok"}})).to_string());
    let v3 = json!({"openapi": "3.1.0", "responses": {"Ok": body("*/*", "number")}, "paths": {
        "/a/{id}": {
            "get": operation("lowest", json!({"2XX": body("application/json", "number"), "202": body("application/json", "boolean"), "201": body("application/hal+json; v=1", "string")})),
            "put": operation("plainest", json!({"2XX": {"content": {"application/a+json": of("string"), "application/json": of("integer")}}})),
            "post": operation("text", json!({"200": body("text/plain", "string")})),
            "delete": operation("empty", json!({"204": {}, "404": body("application/json", "string")})),
            "patch": operation("default", json!({"default": body("application/json", "string")})),
        },
        "/b": {"get": {"$ref": "parts/get.json"}, "put": {"$ref": "parts/gone.json"}},
        "/c": {"get": operation("twice", json!({})), "put": operation("twice", json!({}))},
        "/e": {"get": operation("vague", json!({"200": {"content": {"application/json": {}}}, "206": body("*/*", "string")}))},
        "/f": {"get": operation("boxed", json!({"200": {"content": {"*/*": {"schema": {"$ref": "#/responses/Ok"}}}}}))},
        "/d": {"$ref": "#/paths/~1b"},
    }});
    let v3 = folder.write("v3.json", v3.to_string());
    let v2 = json!({"swagger": "2.0", "produces": ["application/json"], "paths": {"/": {
        "get": operation("json", json!({"200": of("string")})),
        "put": {"operationId": "pdf", "produces": ["application/pdf"], "responses": {"200": of("string")}},
    }}});
    let v2 = folder.write("v2.json", v2.to_string());
    let cases = [
        (&v3, "lowest", "String"),
        (&v3, "get /a/{id}", "String"),
        (&v3, "plainest", "i64"),
        (&v3, "far", "f64"),
        (&v3, "GET /d", "f64"),
        (&v3, "text", "!it answers with `text/plain`"),
        (&v3, "vague", "!its JSON has no schema"),
        (&v3, "boxed", "!not a schema, but a message"),
        (&v3, "empty", "!has no JSON body"),
        (&v3, "default", "!#/paths/~1a~1{id}/patch/responses/default\""),
        (&v3, "lowets", "!did you mean `lowest`?"),
        (&v3, "GET /a/{ID}", "!did you mean `GET /a/{id}`?"),
        (&v3, "/b", "!that path has `GET /b` and `PUT /b`"),
        (&v3, "PUT /b", "!there is no such file"),
        (&v3, "twice", "!`GET /c` or `PUT /c`"),
        (&v2, "json", "String"),
        (&v2, "pdf", "!it answers with `application/pdf`"),
    ];
    for (file, name, expected) in cases {
        check(&outcome("x", file, Some(name)), expected, name);
    }
    check(&outcome("x", &format!("{v3}#/paths/~1a~1{{id}}/patch/responses/default"), None), "String", "a response");
    check(&outcome("x", &v3, None), "!add `operation", "no operation");
}

#[test]
fn files() {
    let folder = Folder::new("files");
    let wide = r#"{"type": "integer"}"#.encode_utf16().flat_map(u16::to_le_bytes);
    folder.write("parts/a b.json", [0xff, 0xfe].into_iter().chain(wide).collect::<Vec<u8>>());
    folder.write("parts/named.json", r#"{"$id": "https://schemas.test/parts/named", "$ref": "a%20b.json"}"#);
    let refers =
        |to: &str| json!({"$id": "https://schemas.test/root", "additionalProperties": {"$ref": to}}).to_string();
    let cases = [
        (refers("parts/a b.json"), "Option<i64>"),
        (refers("./parts/../parts/named"), "Option<i64>"),
        (refers("parts"), "!it is not a file"),
        (refers("//host.test/a.json"), "!never fetched"),
        ("\u{feff}true".into(), "Value"),
        ("{}".into(), "Value"),
        ("[]".into(), "!is not a schema"),
        (r#"{"title": "Dune"}"#.into(), "!use `sample`"),
        (r#"{"type": "Feature", "properties": {}}"#.into(), "!`Feature` is not a JSON type"),
        (r#"{"$defs": {"A": {}}}"#.into(), "!#/$defs/A\""),
        (r##"{"$ref": "#"}"##.into(), "!circular"),
        (r#"{"type": "#.into(), "!it is cut off"),
        ("[".repeat(1000), "!nested too deep"),
    ];
    for (content, expected) in cases {
        check(&outcome("x", &folder.write("schema.json", &content), None), expected, &content);
    }
}

#[test]
#[cfg(not(feature = "yaml"))]
fn yaml_names_its_feature() {
    let folder = Folder::new("feature");
    check(&outcome("x", &folder.write("a.yaml", "type: object"), None), "!the cargo feature `yaml`", "YAML");
}

#[test]
#[cfg(feature = "yaml")]
fn yaml() {
    let folder = Folder::new("yaml");
    let doubling = |line: fn(usize) -> String| format!("a0: &a0 {{k: 1}}\n{}", (1..60).map(line).collect::<String>());
    let unknown_anchor = "additionalProperties: {$ref: '#none'}";
    let cases = [
        (
            "properties: {x: {type: [integer, null], maximum: 99999999999999999999999}}\nrequired: [x]".into(),
            "x",
            "Option<i64>",
        ),
        ("properties: {200: {enum: [yes, nan, '1']}}\nrequired: [200]".into(), "$.'200'", "String"),
        ("properties: {x: {enum: [0x1f, -2, 99999999999999999999999]}}".into(), "x", "Option<i64>"),
        (
            "a: &a {type: string, nullable: true}\nadditionalProperties: {items: {type: boolean, <<: *a}}".into(),
            "x",
            "Option<Vec<Option<bool>>>",
        ),
        ("a: &a {type: string}\nproperties: {x: {<<: [*a, {type: integer}]}}".into(), "x", "Option<String>"),
        ("a: &a {b: *a}".into(), "x", "!inside its own anchor"),
        ("type: object\n---\ntype: array".into(), "x", "!second document"),
        ("a: [".into(), "x", "!is not YAML"),
        // Only libyaml reads these.
        ("properties:\n  x: {\n  type: string\n}\nrequired: [\nx\n]".into(), "x", "String"),
        (
            "properties:\n  x:\n    description: \"a\nb\"\n    type: &t 'string'#c\n  y: {type: *t}".into(),
            "y",
            "Option<String>",
        ),
        ("required: [\nx\n]\nproperties: {x: {enum: [!!str 1]}}\ntitle: |\n  no line break".into(), "x", "String"),
        ("a:\n  b: [\n  ]\nc: d: e".into(), "x", "!at line 4"),
        ("a:\n  b: [\n  ]\nc: *d".into(), "x", "!or has none at line 4"),
        (format!("a:\n  b: [\n  ]\nc: {}", "[".repeat(10_000)), "x", "!nested too deep"),
        ("a:\n  b: [\n  ]\nc: [!t, d".into(), "x", "!is not YAML"),
        // And it does not read this.
        ("title: a\u{7f}\u{9d}\nproperties: {x: {type: string}}".into(), "x", "Option<String>"),
        ("- ".repeat(10_000), "x", "!nested too deep"),
        (doubling(|n| format!("a{n}: &a{n} [*a{0}, *a{0}]\n", n - 1)) + unknown_anchor, "x", "!no anchor"),
        (doubling(|n| format!("a{n}: &a{n} {{<<: [*a{0}, *a{0}]}}\n", n - 1)) + unknown_anchor, "x", "!no anchor"),
    ];
    for (content, path, expected) in cases {
        check(&outcome(path, &folder.write("schema.yml", &content), None), expected, &content);
    }
}

#[test]
fn a_process_notices_edits() {
    let folder = Folder::new("edits");
    let root = folder.write("schema.json", r#"{"additionalProperties": {"$ref": "parts/x.json"}}"#);
    // Each text has the same length. The first two are too new for their times to tell them apart.
    let edits = [("string", 0, "String"), ("number", 0, "f64"), ("string", 60, "String"), ("number", 30, "f64")];
    let now = SystemTime::now();
    for (name, age, ty) in edits {
        let part = folder.write("parts/x.json", json!({"type": name}).to_string());
        File::options().write(true).open(part).unwrap().set_modified(now - Duration::from_secs(age)).unwrap();
        assert_eq!(outcome("x", &root, None), format!("Option<{ty}>"));
    }
}

#[cfg(feature = "yaml")]
#[test]
fn a_no_break_space_in_yaml_is_named() {
    let folder = Folder::new("no-break");
    let read = |name, text| outcome("x", &folder.write(name, text), None);
    check(
        &read("key.yaml", "title: a\ntype:\u{a0}object\nproperties: {}\n"),
        "!line 2 has a no-break space",
        "after a key",
    );
    check(
        &read("indent.yaml", "properties:\n  x: {}\n \u{a0}y: {}\n  z: {}\n"),
        "!line 3 has a no-break space",
        "in an indent",
    );
    let other = read("text.yaml", "title: a\u{a0}b\ntype: [\n");
    assert!(other.ends_with("at line 3, column 1"), "{other}");
}
