mod patterns;
mod standard;

use json_selection::json_path;
use serde_json::{Value, json};

use crate::support::parse;

const SHOP: &str = r#"{
    "books": [{"t": "a", "price": 8, "isbn": "1", "n": [1, 5]}, {"t": "b", "price": 12.0, "n": []}, {"t": "c", "price": 20, "n": [2]}],
    "flags": {"x": true, "y": 1}, "größe": 3, "it's~": 4
}"#;

/// Rows of `path => matches` or `path => the error's pointer`.
macro_rules! table {
    ($($source:literal => $expected:literal;)*) => {$(
        let (path, shop) = (json_path!($source), parse(SHOP));
        let found = path.select(&shop).map(|found| json!(found));
        assert_eq!(found, path.select_json(SHOP).map(Value::Array), "{}", $source);
        match found {
            Ok(found) => assert_eq!(found, parse($expected), "{}", $source),
            Err(error) => assert_eq!(error.pointer(), $expected, "{}: {error}", $source),
        }
    )*};
}

#[test]
fn keys_and_indices() {
    table! {
        "$.books[0].t" => r#"["a"]"#;
        "@['books'][-1]['t']" => r#"["c"]"#;
        "$.größe" => "[3]";
        "$['it~'s~~']" => "[4]";
        "$.gone" => "/gone";
        "$.gone?.deeper" => "[]";
        "$.books[3]" => "/books/3";
        "$.books[99999999999999999999]?" => "[]";
        "$.books.t" => "/books/t";
        "$.books[:].isbn" => "/books/1/isbn";
        "$.books[:].isbn?" => r#"["1"]"#;
    }
}

#[test]
fn slices() {
    table! {
        "$.books[1:].t" => r#"["b", "c"]"#;
        "$.books[:1].t" => r#"["a"]"#;
        "$.books[-2:2].t" => r#"["b"]"#;
        "$.books[::2].t" => r#"["a", "c"]"#;
        "$.books[::-1].t" => r#"["c", "b", "a"]"#;
        "$.books[2:0:-1].t" => r#"["c", "b"]"#;
        "$.books[-99:99:99999999999999999999].t" => r#"["a"]"#;
        "$.books[2:1]" => "[]";
        "$.flags[:]" => "/flags";
    }
}

#[test]
fn filters() {
    table! {
        "$.books[@.price < 10].t" => r#"["a"]"#;
        "$.books[@.price==12&&@.t >= 'b'].t" => r#"["b"]"#;
        "$.books[@.price > -Infinity && @.price <= 1.2e1 && @.t != 'a'].t" => r#"["b"]"#;
        "$.books[@.isbn].t" => r#"["a"]"#;
        "$.books[!@.isbn].t" => r#"["b", "c"]"#;
        "$.books[@.isbn != '2'].t" => r#"["a"]"#;
        "$.books[@.n[:] > 4].t" => r#"["a"]"#;
        "$.books[:].isbn{@ == '1'}" => r#"["1"]"#;
        "$.flags[@ == true]" => "[true]";
        "$.flags[@ == 1]" => "[1]";
        "$.books[@.t < 1]" => "/books/0/t";
    }
}

#[test]
fn first_stops_early_and_locate_gives_pointers() {
    let shop = parse(SHOP);
    assert_eq!(json_path!("$.books[:].isbn").first(&shop).unwrap(), Some(&json!("1")));
    assert_eq!(json_path!("$.gone?").first(&shop).unwrap(), None);
    let located = json_path!("$.books[::-2].t").locate(&shop).unwrap();
    assert_eq!(located, [("/books/2/t".to_owned(), &json!("c")), ("/books/0/t".to_owned(), &json!("a"))]);
}
