use crate::support::table;

const BOOK: &str = r#"{
    "title": "Dune", "none": null, "@id": 1, "true": "key", "a b": {"c": 2}, "ids": [1, 2],
    "publication": {"year": 1965, "city": "Philadelphia"},
    "authors": [{"name": "Frank", "born": 1920}, {"name": "Brian"}],
    "grid": [[{"x": 1}], [{"x": 2}, {"x": 3}]]
}"#;

#[test]
fn fields_and_paths() {
    table! { BOOK;
        "title year: publication.year" => r#"{"title": "Dune", "year": 1965}"#;
        "title, year: publication.year," => r#"{"title": "Dune", "year": 1965}"#;
        "y # why\n : publication # here\n . year" => r#"{"y": 1965}"#;
        "" => "{}";
        "publication.year" => "1965";
        "$.title" => r#""Dune""#;
        ".title" => r#""Dune""#;
        "@.title" => r#""Dune""#;
        "publication{year}title" => r#"{"publication": {"year": 1965}, "title": "Dune"}"#;
        "g: { title inner: { ids } }" => r#"{"g": {"title": "Dune", "inner": {"ids": [1, 2]}}}"#;
        "id: $args.id n: $two" => r#"{"id": 7, "n": 2}"#;
        "'@id' 'x y': \"a b\".c" => r#"{"@id": 1, "x y": 2}"#;
        r"id: '\u0040id' s: $('\t\'\uD834\uDD1E')" => r#"{"id": 1, "s": "\t'𝄞"}"#;
    }
}

#[test]
fn arrays_are_mapped_at_any_depth() {
    table! { BOOK;
        "authors.name" => r#"["Frank", "Brian"]"#;
        "grid.x" => "[[1], [2, 3]]";
        "$.grid { y: x }" => r#"[[{"y": 1}], [{"y": 2}, {"y": 3}]]"#;
        "$.ids { id: $ }" => r#"[{"id": 1}, {"id": 2}]"#;
        "authors.name->first" => r#""Frank""#;
    }
    table! { r#"[{"a": 1, "b": 2}, [{"a": 3}]]"#; "a" => r#"[{"a": 1}, [{"a": 3}]]"#; }
}

#[test]
fn what_is_missing_is_reported_and_the_rest_goes_on() {
    table! { BOOK;
        "gone title when: publication.when" => r#"{"title": "Dune"}"#, ["/gone", "/publication/when"];
        "authors.born" => "[1920, null]", ["/authors/1/born"];
        "$.gone.deeper" => "", ["/gone"];
        "x: title.length" => "{}", ["/title/length"];
        "none { id }" => r#"{"none": null}"#, ["/none/id"];
        "x: $nope title" => r#"{"title": "Dune"}"#, [""];
    }
}

#[test]
fn question_marks_and_fallbacks() {
    table! { BOOK;
        "gone? none? x: gone?.a.b y: none?->size" => "{}";
        "authors.born?" => "[1920, null]";
        "x: gone.a?" => "{}", ["/gone"];
        "x: gone ?? none ?? 'last' y: title ?? 0" => r#"{"x": "last", "y": "Dune"}"#;
        "x: gone ?! none ?! 1" => r#"{"x": null}"#;
        "x: gone ?? also" => "{}", ["/gone", "/also"];
        "x: gone???0 y: none??!1" => r#"{"x": 0, "y": 1}"#;
    }
}

#[test]
fn literals() {
    table! { BOOK;
        "a: 1 b: -.5 c: 2. d: [title, 'x', null] e: $({ k: title, 'l': [] })"
            => r#"{"a": 1, "b": -0.5, "c": 2.0, "d": ["Dune", "x", null], "e": {"k": "Dune", "l": []}}"#;
        "a: 18446744073709551615 b: -9223372036854775808" => r#"{"a": 18446744073709551615, "b": -9223372036854775808}"#;
        "n: $('four'->size) k: $({ a: 1 }.a)" => r#"{"n": 4, "k": 1}"#;
        "[title, 1]" => r#"["Dune", 1]"#;
    }
}

#[test]
fn a_string_starts_a_key_unless_the_spec_says_literal() {
    table! { BOOK;
        "a: '@id' b: true" => r#"{"a": 1, "b": "key"}"#;
        "a: '@id' b: true c: 007" (spec = "0.4") => r#"{"a": "@id", "b": true, "c": 7}"#;
        "a: $.'@id' b: 'a b' { c }" (spec = "0.4") => r#"{"a": 1, "b": {"c": 2}}"#;
        "'title'" => r#"{"title": "Dune"}"#;
        "'title'" (spec = "0.4") => r#""title""#;
        "x: $(publication { y: 'year' })" => r#"{"x": {"y": 1965}}"#;
    }
}

#[test]
fn spreads_and_merging() {
    table! { BOOK;
        "title $.publication { year }" => r#"{"title": "Dune", "year": 1965}"#;
        "title ...publication" => r#"{"title": "Dune", "year": 1965, "city": "Philadelphia"}"#;
        "publication { year } publication { city }" => r#"{"publication": {"year": 1965, "city": "Philadelphia"}}"#;
        "authors { name } authors { born? }" => r#"{"authors": [{"name": "Frank", "born": 1920}, {"name": "Brian"}]}"#;
        "x: none x: title y: title y: none" => r#"{"x": null, "y": null}"#;
        "x: ids x: title" => r#"{"x": "Dune"}"#, ["/title"];
        "title ...ids" => r#"{"title": "Dune"}"#, ["/ids"];
    }
}

#[test]
fn stars() {
    table! { r#"{"a": {"id": 1, "n": 2}, "b": {"id": 3, "n": 4}}"#;
        "*" => r#"{"a": {"id": 1, "n": 2}, "b": {"id": 3, "n": 4}}"#;
        "x: a.n * { id }" => r#"{"x": 2, "b": {"id": 3}}"#;
        "x: $.a.n rest: *" => r#"{"x": 2, "rest": {"b": {"id": 3, "n": 4}}}"#;
        "g: { a { n } } rest: * { id }" => r#"{"g": {"a": {"n": 2}}, "rest": {"a": {"id": 1}, "b": {"id": 3}}}"#;
        "b: a.id *" => r#"{"b": 1}"#;
        "$.a.id { rest: * }" => r#"{"rest": {}}"#;
    }
}

#[test]
fn a_large_object_is_built_in_parts() {
    macro_rules! tens {
        ($($ten:literal)*) => {
            json_selection::selection!(concat!($(
                " k", $ten, "0 k", $ten, "1 k", $ten, "2 k", $ten, "3 k", $ten, "4",
                " k", $ten, "5 k", $ten, "6 k", $ten, "7 k", $ten, "8 k", $ten, "9",
            )*))
        };
    }
    let keys = |count| (10..count).map(|key| (format!("k{key}"), key)).collect::<serde_json::Value>();
    let output = crate::support::apply(tens!(1 2 3 4 5 6 7 8 9 10 11 12), &keys(200));
    assert_eq!(output.into_result().unwrap(), keys(130));
}
