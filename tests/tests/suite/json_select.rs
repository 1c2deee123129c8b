use json_selection::json_select;
use serde_json::{Value, json};

use crate::support::parse;

const DATA: &str = r#"{
    "a b": "spaced", "e": [], "l": [1, 2, 3, 4, 5],
    "langs": [{"level": "native", "name": "English"}, {"level": "basic", "name": "Welsh", "x": {"deep": true}}],
    "p": {"a": {"a": null}, "b": 7.0}
}"#;

macro_rules! table {
    ($($source:literal $(($($option:tt)*))? => $expected:literal;)*) => {$(
        let selector = json_select!($source $(, $($option)*)?);
        assert_eq!(json!(selector.select(&parse(DATA))), parse($expected), "{}", $source);
        assert_eq!(Value::Array(selector.select_json(DATA).unwrap()), parse($expected), "{}", $source);
    )*};
}

#[test]
fn types_keys_and_combinators() {
    table! {
        "boolean, null" => "[true, null]";
        ".a" => r#"[null, {"a": null}]"#;
        r#"."a b", .a\ b, #"a b""# => r#"["spaced"]"#;
        ":root > string" => r#"["spaced"]"#;
        ":root > .langs object boolean" => "[true]";
        ".x ~ string.name" => r#"["Welsh"]"#;
        ".a ~ .a" => "[]";
        ".name ~ .x ~ .level" => r#"["basic"]"#;
    }
}

#[test]
fn positions() {
    table! {
        ".l > :first-child, .l > :last-child" => "[1, 5]";
        ".l > :nth-child(odd)" => "[1, 3, 5]";
        ".l > :nth-child( 3n - 1 )" => "[2, 5]";
        ".l > :nth-child(-n+2)" => "[1, 2]";
        ".l > :nth-last-child(2)" => "[4]";
        ":empty" => "[[]]";
        ":only-child" => "[]";
        ":only-child" (spec = "draft1") => "[true, null]";
    }
}

#[test]
fn has() {
    table! {
        r#".langs object:has(.name:val("English")) > .level"# => r#"["native"]"#;
        ":has(:root > .deep)" => r#"[{"deep": true}]"#;
        "object:has(object:has(.deep)) > .name" => r#"["Welsh"]"#;
        ":has(.x ~ .level) > .name" => r#"["Welsh"]"#;
        ".a:has(.a) > *" => "[null]";
        ":has(.p > .b, .nothing) > string" => r#"["spaced"]"#;
        ".p:has(.p .b)" => "[]";
    }
}

#[test]
fn has_is_answered_beside_and_below_the_child_that_settles_it() {
    let text = r#"[{"a": 0, "b": 1}, {"b": 2}, {"b": 3, "c": {"a": 0}, "d": {"b": 4}, "e": {"a": 0, "b": 5}}]"#;
    let selectors = [
        json_select!(":has(.a) > .b"),
        json_select!(":has(.a) ~ :has(.a) > .b"),
        json_select!(":has(.a):has(.b) > .b"),
    ];
    for selector in selectors {
        assert_eq!(json!(selector.select(&parse(text))), json!([1, 3, 5]));
        assert_eq!(selector.select_json(text).unwrap(), [1, 3, 5]);
    }
}

#[test]
fn values_and_expressions() {
    table! {
        ":val(7)" => "[7.0]";
        r#":contains("els")"# => r#"["Welsh"]"#;
        ".l :expr(x - 2 - 1 = 0 || x * 2 + 1 = 11)" => "[3, 5]";
        ".l :expr((x + 1) % 2 = 0 && x / 2 > 1)" => "[3, 5]";
        ".l :expr(x-1 <= 0 = true)" => "[1]";
        r#":expr(x ^= "na" || x $= "sic" || x *= "ngl")"# => r#"["native", "English", "basic"]"#;
        r#".p > :expr(x != 7)"# => r#"[{"a": null}]"#;
        r#":expr(x > "a")"# => "[]";
    }
}

#[test]
fn first_and_locate() {
    let data = parse(DATA);
    assert_eq!(json_select!(".a").first(&data), Some(&Value::Null));
    assert_eq!(json_select!(".nothing").first(&data), None);
    assert_eq!(json_select!("boolean").locate(&data), [("/langs/1/x/deep".to_owned(), &json!(true))]);
}
