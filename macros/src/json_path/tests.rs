//! What can be seen of the standard's dialect only in the macro: its plans, its limits, and the feature `regex`.

use quote::quote;

use super::{expression, reach, standard};

fn message(source: &str) -> Option<String> {
    expression(quote!(#source, spec = "rfc9535", warnings = "deny")).err().map(|error| error.to_string())
}

#[test]
fn a_search_keeps_the_last_keys_that_will_do() {
    let cases: [(_, &[&str]); 7] = [
        ("$..price", &["price"]),
        ("$.shop..book[0]['a', 'b'][*]", &["a", "b"]),
        ("$..book[?@.price < $.most].title", &["most", "price", "title"]),
        ("$..book[?length(@) > 1].title", &["book"]),
        ("$..book[?@.price < $[0]]", &[]),
        ("$..*", &[]),
        ("$.book[*].title", &[]),
    ];
    for (source, keys) in cases {
        assert_eq!(reach::sought(&standard::query(source).unwrap()), keys, "{source}");
    }
}

#[test]
fn limits() {
    let check = || {
        let cases = [
            ("$", "[?@", "", "]", "", 64, "deeper than 64"),
            ("$[?", "!(", "@", ")", "]", 63, "deeper than 64"),
            ("$[?1 == ", "length(", "@", ")", "]", 63, "deeper than 64"),
            ("$", "..*", "", "", "", 128, "more than 128 steps"),
            ("$[?@", ".a", "", "", "]", 127, "more than 128 steps"),
            ("$[?@", " || @", "", "", "]", 127, "more than 128 tests"),
            ("$[0", ", 0", "", "", "]", 1023, "more than 1024 selectors"),
        ];
        for (start, open, inner, close, end, most, limit) in cases {
            let nested = |times| message(&[start, &open.repeat(times), inner, &close.repeat(times), end].concat());
            assert_eq!(nested(most), None, "{open}");
            assert!([most + 1, 10_000].iter().all(|&times| nested(times).unwrap().contains(limit)), "{open}");
        }
    };
    // Half of the stack that the compiler gives a macro.
    std::thread::Builder::new().stack_size(4 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn an_expansion_grows_linearly() {
    let size = |times: usize| {
        let source = "$".to_owned() + &"['a', 0, *, ?@.b == $.c]".repeat(times);
        expression(quote!(#source, spec = "rfc9535")).unwrap().to_string().len()
    };
    assert!(size(100) < 11 * size(10));
}

#[test]
#[cfg(not(feature = "regex"))]
fn a_pattern_names_its_feature() {
    assert!(message("$[?search(@, $.a)]").unwrap().contains("the cargo feature `regex`"));
}

#[test]
#[cfg(feature = "regex")]
fn a_literal_pattern_is_checked() {
    let expected = r"`\d` is not I-Regexp, so this pattern matches nothing
  |
1 | $[?@[?match(@, '\u00e9\\.\\d+')]]
  |                          ^^^
help: write `[0-9]` for a digit, and `[^0-9]` for anything else";
    assert_eq!(message(r"$[?@[?match(@, '\u00e9\\.\\d+')]]").unwrap(), expected);
    assert!(message("$[?match(@, 1)]").unwrap().contains("write `'1'`"));
    assert!(message("$[?match(@, '(a{9999}){9999}')]").unwrap().contains("too large"));
    assert_eq!(message(r"$[?match(@, '\\p{L}{1,255}')]"), None);
}
