//! `match` and `search`.

use json_selection::{ErrorKind, json_path};
use serde_json::json;

use super::standard::{query, rows, select};

/// What `match` and `search` say of a pattern from the document.
fn tests(pattern: &str, subject: &str) -> Result<[bool; 2], ErrorKind> {
    let value = json!([{"p": pattern, "s": subject}]);
    let [whole, part] = [query!("$[?match(@.s, @.p)]"), query!("$[?search(@.s, @.p)]")]
        .map(|path| path.first(&value).map(|found| found.is_some()).map_err(|error| error.kind()));
    Ok([whole?, part?])
}

#[test]
fn literals() {
    rows! { r#"["ab", "xaby", "a\nb", "a𝄞b", 1, null, ["ab"]]"#;
        "$[?match(@, 'ab')]" => ["ab"];
        "$[?search(@, 'ab')]" => ["ab", "xaby"];
        "$[?match(@, 'a.b')]" => ["a𝄞b"];
        r"$[?match(@, '\\p{Ll}{4}|a')]" => ["xaby"];
        "$[?!search(@, '')]" => [1, null, ["ab"]];
        "$[?match(length(@), '2')]" => [];
    }
}

#[test]
#[expect(deprecated, reason = "each of them warns")]
fn an_invalid_literal_matches_nothing() {
    rows! { r#"["1"]"#;
        r"$[?match(@, '\\d')]" => [];
        "$[?!search(@, 1)]" => ["1"];
    }
}

#[test]
#[deny(deprecated)]
fn the_warning_can_be_dropped() {
    assert_eq!(select(json_path!("$[?match(@, '(')]", spec = "rfc9535", warnings = "allow"), r#"["("]"#), json!([]));
}

#[test]
fn meaning() {
    let whole = [
        ("", ""),
        ("a|", ""),
        ("()*", ""),
        (".", "\u{2028}"),
        ("[^a]", "\n"),
        (r"\n\r\t\.\^\-\{\|", "\n\r\t.^-{|"),
        ("a{2}b{01,}c{0,1}(de){0}", "aabbb"),
        ("[-a][a-][--][^-][^^]", "---ab"),
        (r"[a&&b~~][\]\[][+-\-][.$]", "&],$"),
        (r"\p{Sc}\P{L}[\p{Nd}x]\p{Cn}\p{C}[^\P{Lu}]", "€1٣\u{378}\0É"),
        ("#a b<>", "#a b<>"),
        ("^a$|^b$", "b"),
        ("$1^2", "$1^2"),
        ("^+a$?", "^^a"),
    ];
    for (pattern, subject) in whole {
        assert_eq!(tests(pattern, subject), Ok([true, true]), "{pattern}");
    }
    for (pattern, subject) in [("a|b", "ab"), ("a", "a\n"), ("^a", "ab"), ("b$", "ab")] {
        assert_eq!(tests(pattern, subject), Ok([false, true]), "{pattern}");
    }
    for (pattern, subject) in [(".", "\r\n"), ("^b", "a\nb"), ("a$", "a\n"), ("a", "A"), (r"[^\p{L}\P{L}]", "a")] {
        assert_eq!(tests(pattern, subject), Ok([false, false]), "{pattern}");
    }
}

#[test]
fn what_is_not_i_regexp_matches_nothing() {
    let invalid = r"\d \w \s \b \$ \/ \1 \u0061 \x61 (?i)a (?:a) a*? a++ a{1}{1} a{,1} a{2,1} a{ a{1 { } ] ( ) * \ [ [] [^] [a
        [b-a] [a-b-c] [--a] [+--] [[a] [[:alpha:]] [\d] [\p{L}-a] [a-\p{L}] \pL \p{ \p{} \p{Cs} \p{Lmo} \p{Greek} \p{é}";
    for pattern in invalid.split_whitespace() {
        // The first branch would match anything.
        assert_eq!(tests(&format!("|{pattern}"), "a"), Ok([false, false]), "{pattern}");
    }
}

#[test]
fn a_pattern_from_the_document_is_limited() {
    let nested = |depth| "(b|c?".repeat(depth) + "a" + &")+".repeat(depth);
    for pattern in [&nested(50), r"\p{L}{1,150}", "a{1,90000}"] {
        assert_eq!(tests(pattern, "a"), Ok([true, true]));
    }
    for pattern in [&nested(51), &nested(100_000), r"\p{L}{201}", "((a{99}){99}){99}", "(){99999999999999999999999}"] {
        assert_eq!(tests(pattern, "a"), Err(ErrorKind::TooLarge));
    }
    assert_eq!(tests("a{999999}(", "a"), Ok([false, false]));
    let error = query!("$.l[?match(@, $.p)]").select_json(r#"{"l": ["a"], "p": "a{999999}"}"#).unwrap_err();
    assert_eq!((error.kind(), &*error.pointer()), (ErrorKind::TooLarge, "/p"));
}

#[test]
fn each_test_keeps_its_last_pattern() {
    rows! { r#"[["a", "a"], ["a", "b"], ["a", "("], ["a", "("], ["b", "b"], ["a", 1]]"#;
        "$[?match(@[0], @[1])][0]" => ["a", "b"];
        "$[?@[?search(@, $[1][1])] && match(@[0], $[0][0])][1]" => ["b"];
    }
    // Compiling this for each element would take hours.
    let many = json!({"l": vec!["a"; 100_000], "p": r"\p{L}{1,50}"});
    assert_eq!(query!("$.l[?match(@, $.p)]").select(&many).unwrap().len(), 100_000);
}

#[test]
fn a_string_that_cannot_be_decoded_is_an_error() {
    let error = query!("$[?search(@, 'a')]").select_json(r#"["a", "\ud800"]"#).unwrap_err();
    assert_eq!((error.kind(), &*error.pointer()), (ErrorKind::InvalidValue, "/1"));
}
