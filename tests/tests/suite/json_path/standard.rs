//! `spec = "rfc9535"`.

use json_selection::{ErrorKind, JsonPath};
use serde_json::{Value, json};

use crate::support::{on_large_stack, parse, random_value};

macro_rules! query {
    ($source:expr) => {
        json_selection::json_path!($source, spec = "rfc9535")
    };
}
pub(super) use query;

/// The matches in `text`, whose keys are in order, once every entry point has agreed on them.
#[track_caller]
pub(super) fn select(path: JsonPath, text: &str) -> Value {
    let value = parse(text);
    let found = path.select(&value).unwrap();
    assert_eq!(json!(path.select_json(text).unwrap()), json!(found), "{path:?} on {text}");
    assert_eq!(path.first(&value).unwrap(), found.first().copied(), "{path:?} on {text}");
    let located = path.locate(&value).unwrap();
    assert_eq!(located.len(), found.len());
    for ((pointer, _), &node) in located.iter().zip(&found) {
        assert!(std::ptr::eq(value.pointer(pointer).unwrap(), node), "{path:?} on {text}: {pointer}");
    }
    json!(found)
}

/// Rows of `query => matches`.
macro_rules! rows {
    ($text:expr; $($source:literal => $expected:tt;)*) => {$(
        assert_eq!(select(query!($source), $text), serde_json::json!($expected), "{}", $source);
    )*};
}
pub(super) use rows;

#[test]
fn selectors() {
    rows! { r#"{"a": [0, 1, 2, 3, 4], "b-c": {"x": 1, "yy": 2, "z": [3]}, "n": null, "☺'\"": 5, "𝄞": 6}"#;
        "$.a[1]" => [1];
        "$ .a [ -1 , 0,0 ]" => [4, 0, 0];
        "$.a[5, -6, 9007199254740991, -9007199254740991]" => [];
        "$.a[1:3, ::-2, :1]" => [1, 2, 4, 2, 0, 0];
        "$.a[ 3 : 0 : -2 ]" => [3, 1];
        "$.a[::0]" => [];
        "$.a[:2:9007199254740991, :-3]" => [0, 0, 1];
        "$['b-c'].*" => [1, 2, [3]];
        "$['b-c']['z', *, 'x', 0]" => [[3], 1, 2, [3], 1];
        "$.*[0]" => [0];
        "$.*.z[*]" => [3];
        "$.n" => [null];
        "$['n', 'a', 'gone'].x" => [];
        "$.n[0, :, *, ?@]" => [];
        r#"$['☺\'"', "\u263a'\"", '\uD834\udd1e']"# => [5, 5, 6];
        "$.𝄞" => [6];
    }
}

#[test]
fn descendants_come_after_their_node_and_depth_first() {
    rows! { r#"{"a": {"a": {"k": 1}, "k": 2}, "b": [7, {"k": 3}, [], [{"k": 4, "t": "x"}], 8], "k": 5}"#;
        "$..k" => [5, 2, 1, 3, 4];
        "$..a..k" => [2, 1, 1];
        "$.b..k" => [3, 4];
        "$..[1].k" => [3];
        "$..[-2][-1].k" => [4];
        "$..[-1]" => [8, {"k": 4, "t": "x"}];
        "$.a..*" => [{"k": 1}, 2, 1];
        "$..['t', 'k']" => [5, 2, 1, 3, "x", 4];
        "$..[?@.k > 3].t" => ["x"];
        "$..[?!@.t].k" => [2, 1, 3];
        "$..[?length(@) == 2].k" => [2, 4];
        "$..[?count($.b.*) == 5 && @.t].k" => [4];
        "$..[?length($) == 3 && @.t].k" => [4];
        "$[?count(@..k) == 2].k" => [2];
    }
}

#[test]
fn comparisons() {
    rows! { r#"[{"a": 1, "b": 1.0, "i": 0}, {"a": [1, {"x": 2}], "b": [1.0, {"x": 2}], "i": 1}, {"i": 2},
               {"a": {"x": 1}, "b": {"x": 1, "y": 2}, "i": 3}, {"a": null, "i": 4}, {"a": true, "b": true, "i": 5}]"#;
        "$[?@.a == @.b].i" => [0, 1, 2, 5];
        "$[?@.a != @.b].i" => [3, 4];
        "$[?@.a <= @.b].i" => [0, 1, 2, 5];
        "$[?@.a >= @.b].i" => [0, 1, 2, 5];
        "$[?@.a < @.b || @.a > @.b].i" => [];
        "$[?@.a == null].i" => [4];
        "$[?@.a].i" => [0, 1, 3, 4, 5];
        "$[?@.a != 1].i" => [1, 2, 3, 4, 5];
        "$[?@.b == $[1].a].i" => [1];
        "$[?$[-1].i == @.i, ?2 > @.i].i" => [5, 0, 1];
        "$[?@.i == 0 || @.i == 1 && @.gone].i" => [0];
        "$[?!(@.i > 0 && (@.a || @.b))].i" => [0, 2];
        "$[?@.a[?@.x == 2]].i" => [1];
    }
    rows! { "[0, 100, 9007199254740992, 9007199254740993, 18446744073709551615, 0.5]";
        "$[?@ == -0]" => [0];
        "$[?@ == 1E+2 || @ == 5e-1]" => [100, 0.5];
        "$[?@ == 9007199254740993]" => [9007199254740993_u64];
        "$[?@ > 9007199254740992.0 && @ < 18446744073709551616]" => [9007199254740993_u64, u64::MAX];
        "$[?@ > 1e999]" => [];
    }
    rows! { r#"["\uffff", "\ud800\udc00", "a", ""]"#; r"$[?@ > '\ue000']" => ["\u{ffff}", "\u{10000}"]; }
}

#[test]
fn functions() {
    rows! { r#"[{"i": 0, "v": "é𝄞"}, {"i": 1, "v": [[1], 2]}, {"i": 2, "v": {"a": 2, "b": {"a": 1}}}, {"i": 3, "v": 2}, {"i": 4, "v": [2]}]"#;
        "$[?length(@.v) == 2].i" => [0, 1, 2];
        "$[?length(@.v) == @.gone].i" => [3];
        "$[?length(@.v) == 2 && @.v[0]].i" => [1];
        "$[?length(length(@.v)) == length(1)].i" => [0, 1, 2, 3, 4];
        "$[?length('ab') == @.i].i" => [2];
        "$[?count(@.v.*) == 2].i" => [1, 2];
        "$[?count(@.v[0, 0]) == 2].i" => [1, 4];
        "$[?count(@.gone.*) == @.i].i" => [0];
        "$[?value(@.v.*) == 2].i" => [4];
        "$[?value(@..b) == $[2].v.b].i" => [2];
        "$[?length(value(@.v[:1])) == 1].i" => [1];
    }
}

#[test]
fn text_has_the_documents_order_and_the_last_of_a_key() {
    let select = |path: JsonPath, text: &str| json!(path.select_json(text).unwrap());
    assert_eq!(select(query!("$[?@ != $.a]"), r#"{"zz": 1, "a": 2, "b": 3}"#), json!([1, 3]));
    let twice = r#"{"x": 0, "y": {"k": 1}, "z": {"k": 2}, "x": {"k": 3, "\u006b": 4}, "z": []}"#;
    assert_eq!(select(query!("$..k"), twice), json!([4, 1]));
    assert_eq!(select(query!("$.*.k"), twice), json!([4, 1]));
    assert_eq!(select(query!("$[?length($) == 3].k"), twice), json!([4, 1]));
}

#[test]
fn a_search_of_text_agrees_with_a_walk_of_a_value() {
    let paths = [
        query!("$..a"),
        query!("$.a..b.c"),
        query!("$..a[-1].b"),
        query!("$[:2]..['a', 'd'][0]"),
        query!("$..[?@.a == @.b].c"),
        query!("$..a[?@ != 1].b"),
        query!("$..[?count(@..a) > 1 || $.b..c].d"),
    ];
    let rng = &mut fastrand::Rng::with_seed(1);
    let texts: Vec<String> = (0..400).map(|_| random_value(rng, 4).to_string()).collect();
    for path in paths {
        assert!(texts.iter().filter(|text| select(path, text) != json!([])).count() > 0, "{path:?}");
    }
}

#[test]
fn only_what_is_touched_must_be_decodable() {
    let text = r#"{"a": [0, {"big": 1e999, "half": "\ud800", "ok": 1}], "keys": {"\ud800": {"in": 1}}}"#;
    for path in [query!("$..ok"), query!("$.a[?@.big && @.half && !@.half.*].ok"), query!("$.a[?length(@) == 3].ok")] {
        assert_eq!(path.select_json(text).unwrap(), [1]);
    }
    let faults = [
        (query!("$.a[?@.big > 1].ok"), "/a/1/big"),
        (query!("$..[?@.half < 'a'].ok"), "/a/1/half"),
        (query!("$.a[?length(@.half) == 1].ok"), "/a/1/half"),
        (query!("$..in"), "/keys"),
        (query!("$.keys.*"), "/keys"),
    ];
    // With `arbitrary_precision`, a `Value` has room for any number.
    let output = (!cfg!(feature = "arbitrary_precision")).then_some((query!("$..big"), "/a/1/big"));
    for (path, pointer) in faults.into_iter().chain(output) {
        let error = path.select_json(text).unwrap_err();
        assert_eq!((error.kind(), &*error.pointer()), (ErrorKind::InvalidValue, pointer), "{path:?}");
    }
    for text in [r#"{"a": [1,]}"#, r#"{"ok": 1} 2"#, r#"{"a": {"b": tru}}"#, r#"{"ok": 1"#, ""] {
        assert_eq!(query!("$..ok").select_json(text), Err(query!("$.ok").select_json(text).unwrap_err()));
    }
}

#[test]
fn depth_is_limited_where_a_query_goes() {
    let nested = |depth: usize| r#"{"a":"#.repeat(depth - 1) + r#"{"k":1}"# + &"}".repeat(depth - 1);
    assert_eq!(query!("$..k").select_json(nested(128)).unwrap(), [1]);
    assert_eq!(query!("$..k").select_json(nested(129)).unwrap_err().kind(), ErrorKind::TooDeep);
    on_large_stack(|| {
        let nested = |depth| (0..depth).fold(json!(1), |inner, _| Value::Array(vec![inner]));
        assert_eq!(query!("$..*").locate(&nested(128)).unwrap().len(), 128);
        let deep = Value::Array(vec![nested(10_000), nested(10_000)]);
        for path in [query!("$..k"), query!("$..[0]"), query!("$[?@ == $[1]]"), query!("$[?count(@..*) > 1]")] {
            assert_eq!(path.select(&deep).err().map(|error| error.kind()), Some(ErrorKind::TooDeep), "{path:?}");
        }
        assert_eq!(query!("$[*][0]").select(&deep).unwrap().len(), 2);
        assert!(query!("$..[0]").first(&deep).unwrap().is_some());
    });
}

/// Each of these would take hours if it looked at `$` once for each element.
#[test]
fn what_starts_at_the_root_is_computed_once() {
    let numbers = Value::from_iter(0..200_000);
    let paths = [
        query!("$[?@ < count($.*)]"),
        query!("$[?!$[?@ < 0]]"),
        query!("$[?$ == $]"),
        query!("$[?@ >= value($[?@ == 0])]"),
        query!("$[?count($[?count($[?count($[?count($.*) > @]) > @]) > @]) > @]"),
    ];
    for path in paths {
        assert_eq!(path.select(&numbers).unwrap().len(), 200_000, "{path:?}");
    }
    let once = query!("$[?@ == count($.*)]");
    assert_eq!([select(once, "[2, 3]"), select(once, "[1, 2, 3]")], [json!([2]), json!([3])]);
}

#[test]
fn a_wide_map_has_its_descendants_in_the_same_order() {
    for width in [1, 62, 63, 64, 65, 200] {
        let mut map: Value = (0..width).map(|key| (format!("a{key:03}"), json!([{"k": key}]))).collect();
        map["k"] = json!({"k": -1});
        let text = json!([map, {"k": "last"}]).to_string();
        let below = (0..width).chain([-1]).map(Value::from);
        let expected: Value = [json!({"k": -1})].into_iter().chain(below).chain([json!("last")]).collect();
        assert_eq!(select(query!("$..k"), &text), expected);
    }
}
