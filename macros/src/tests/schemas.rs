//! What schemas make of selections, and that no schema makes a macro panic or hang.

use std::fs::File;
use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use fastrand::Rng;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use serde_json::{Value, json};

use crate::typed::derive::expand as derive;
use crate::{expand_selection, selection};

/// A folder of one test's own.
struct Folder(PathBuf);

impl Folder {
    fn new(test: &str) -> Self {
        let path = std::env::temp_dir().join(format!("json-selection-{}-{test}", std::process::id()));
        std::fs::create_dir_all(path.join("parts")).unwrap();
        Folder(path)
    }

    /// Returns the file's path.
    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> String {
        std::fs::write(self.0.join(name), content).unwrap();
        self.0.join(name).to_str().unwrap().to_owned()
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        std::fs::remove_dir_all(&self.0).unwrap();
    }
}

/// The type of the field `v: path`, with no module paths, or else the one error.
fn outcome(path: &str, schema: &str, operation: Option<&str>) -> String {
    let (source, operation) = (format!("v: {path}"), operation.into_iter());
    let options = quote!(schema = #schema #(, operation = #operation)*);
    if let Err(errors) = selection::expression(quote!(#source, #options)) {
        assert_eq!(errors.clone().into_iter().count(), 1, "{path}: {errors}");
        return format!("error: {errors}");
    }
    let file: syn::File = syn::parse2(expand_selection(quote!(struct S = #source, #options))).unwrap();
    let mut structs =
        file.items.iter().filter_map(|item| if let syn::Item::Struct(it) = item { Some(it) } else { None });
    let ty = structs.next_back().unwrap().fields.iter().next().unwrap().ty.to_token_stream().to_string();
    let words: Vec<&str> = ty.split(' ').chain([""]).collect();
    let is_module = |pair: &&[&str]| pair[0] == "::" || (pair[1] == "::" && pair[0].len() > 1);
    words.windows(2).filter(|pair| !is_module(pair)).map(|pair| pair[0]).collect()
}

/// `expected` is a type, or `!` and a part of the error.
#[track_caller]
fn check(actual: &str, expected: &str, case: &str) {
    match expected.strip_prefix('!') {
        Some(part) => assert!(actual.starts_with("error") && actual.contains(part), "{case}\n{actual}"),
        None => assert_eq!(actual, expected, "{case}"),
    }
}

/// Each line of the table is a schema for the required key `x`, or an indented `path => outcome` for the one above.
const TABLE: &str = include_str!("schemas.txt");

fn document(x: &str) -> Value {
    let text =
        |required: &[&str]| json!({"type": "object", "properties": {"a": {"type": "string"}}, "required": required});
    json!({
        "$id": "https://schemas.test/root.json",
        "properties": {"x": serde_json::from_str::<Value>(x).expect(x)},
        "required": ["x"],
        "$defs": {
            "A": text(&["a"]),
            "MaybeA": text(&[]),
            "B": {"type": "object", "properties": {"b": {"type": "integer"}}, "required": ["b"]},
            "a/b c": {"type": "boolean"},
            "Anchored": {"$anchor": "here", "type": "integer"},
            "Bundled": {"$id": "bundled.json", "$ref": "#/$defs/A", "$defs": {"A": {"type": "number"}}},
            "Ping": {"$ref": "#/$defs/Pong"},
            "Pong": {"allOf": [{"$ref": "#/$defs/Ping"}]},
            "Pet": {"oneOf": [{"$ref": "#/$defs/Cat"}], "properties": {"name": {"type": "string"}}, "required": ["name"]},
            "Cat": {"allOf": [{"$ref": "#/$defs/Pet"}, {"properties": {"lives": {"type": "integer"}}, "required": ["lives"]}]},
        },
    })
}

/// The schemas of the table, each with its paths and their outcomes.
fn table() -> Vec<(Value, Vec<(&'static str, &'static str)>)> {
    let mut rows: Vec<(Value, Vec<_>)> = Vec::new();
    for line in TABLE.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        match line.strip_prefix("    ") {
            Some(case) => rows.last_mut().unwrap().1.push(case.split_once(" => ").unwrap()),
            None => rows.push((document(line), Vec::new())),
        }
    }
    rows
}

#[test]
fn the_mapping() {
    let folder = Folder::new("mapping");
    for (schema, cases) in table() {
        let file = folder.write("schema.json", schema.to_string());
        for (path, expected) in cases {
            check(&outcome(path, &file, None), expected, &format!("{path} in {}", schema["properties"]["x"]));
        }
    }
}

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

#[test]
fn declared_types() {
    let folder = Folder::new("declared");
    let row = json!({"prefixItems": [{"type": "integer"}, {"type": "string"}]});
    let properties = json!({"n": {"type": "integer"}, "s": {"type": ["string", "null"]}, "none": {"type": "null"}, "any": {},
        "rows": {"items": row}, "map": {"additionalProperties": {"type": "string"}}, "list": {"items": {"$ref": "#/items"}}});
    let schema = folder.write("schema.json", json!({"items": {"properties": properties}}).to_string());
    let sample = folder.write("sample.json", r#"[{"extra": "a"}]"#);
    let check = |tokens: TokenStream, refusal: &str| {
        let (expansion, wanted) = (tokens.to_string(), usize::from(!refusal.is_empty()));
        assert!(
            expansion.matches("compile_error").count() == wanted && expansion.contains(refusal),
            "{refusal}: {expansion}"
        );
    };
    let fields = [
        ("n", "f32", ""),
        ("n", "String", "by the schema, it is a number"),
        ("n->toString", "u8", "the selection makes it a string"),
        ("s", "Cow<'static, str>", ""),
        ("s", "Option<bool>", "it is a string or null"),
        ("s", "Uuid", ""),
        ("s", "OneOrMany<String>", ""),
        ("s", "Vec<String>", "it is a string"),
        ("s ?? 0", "u8", ""),
        ("none", "String", ""),
        ("any", "Vec<u8>", ""),
        ("extra", "u8", ""),
        ("list.n", "u8", "it is an array"),
        ("list.n", "Vec<String>", "each element is a number"),
        ("list->map(@.n)", "Vec<String>", "each element is a number"),
        ("list->first.n", "u8", ""),
        ("rows", "Vec<(u8, String)>", ""),
        ("map", "HashMap<String, String>", ""),
        ("map", "Option<HashMap<String, u8>>", "each of its values is a string"),
        ("map", "String", "it is an object"),
    ];
    let options = quote!(schema = #schema, sample = #sample);
    for (path, ty, refusal) in fields {
        let (source, ty) = (format!("v: {path}"), syn::parse_str::<syn::Type>(ty).unwrap());
        check(expand_selection(quote!(struct S = #source, #options, types(v: #ty))), refusal);
        check(derive(quote!(#[select(#source, #options)] struct S { v: #ty })), refusal);
        check(derive(quote!(#[select(#options)] struct S { #[select(#path)] v: #ty })), refusal);
        check(derive(quote!(#[select(tag = "s", #options)] enum E { A { #[select(#path)] v: #ty } })), refusal);
        check(expand_selection(quote!(struct S = #source, #options, types(#[select(with = m)] v: #ty))), "");
        check(derive(quote!(#[select(#options)] struct S { #[select(#path, parse)] v: #ty })), "");
    }
    check(expand_selection(quote!(struct S = "list { n }", #options, types(list: _))), "it is an array");
    check(expand_selection(quote!(struct S = "list { n }", #options, types(list.n: bool))), "it is a number");

    // These may be an element of a `Vec`, or the array itself.
    check(
        derive(quote!(
            #[select(#options)]
            struct S(#[select("s->trim")] String);
        )),
        "",
    );
    check(
        derive(quote!(
            #[select(#options)]
            struct S(#[select("n")] Vec<u8>);
        )),
        "",
    );
    check(
        derive(quote!(
            #[select(#options)]
            struct S(#[select("n")] bool);
        )),
        "cannot be `bool`",
    );
    check(
        derive(quote!(
            #[select("$.rows", #options)]
            struct S(u8, String);
        )),
        "",
    );
    check(
        derive(quote!(
            #[select("$.rows", #options)]
            struct S(u8, bool);
        )),
        "it is a string or a number",
    );
    check(
        derive(quote!(
            #[select("$->first.map", #options)]
            struct S(u8, u8);
        )),
        "unnamed fields read an array",
    );
    check(
        derive(quote!(
            #[select("$.s", tag = "$->toLowerCase", #options)]
            enum E {
                A,
            }
        )),
        "",
    );
}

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
