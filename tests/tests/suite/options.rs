use json_selection::{ErrorKind, JsonPath, JsonSelect, Select, Selection, json_path, json_select, selection};
use serde_json::{Value, json};

use crate::support::{apply, assert_has};

mod renamed {
    pub use json_selection as inner;
}

fn slug(value: &Value, args: &[Value]) -> Result<Value, &'static str> {
    let separator = args.first().and_then(Value::as_str).unwrap_or("-");
    Ok(value.as_str().ok_or("not a string")?.to_lowercase().replace(' ', separator).into())
}

fn book() -> Value {
    json!({"title": "Dune Messiah", "publication": {"year": 1969}})
}

#[test]
fn every_source_form_means_the_same() {
    macro_rules! pass {
        ($literal:literal, $expr:expr, $($tokens:tt)*) => {
            [selection!($literal), selection!($expr), selection!($($tokens)*), selection!(concat!($literal, " "))]
        };
    }
    let direct = [
        selection!(r#"title year: publication."year""#,),
        selection!(concat!("title", ' ', concat!("year: ", "publication.year"),)),
        selection!(file = "samples/book.selection"),
        selection!("title year: publication.year", crate = renamed::inner),
    ];
    let passed = pass!(
        "title year: publication.year",
        concat!("title ", "year: publication.year"),
        file = "samples/book.selection"
    );
    for selection in direct.into_iter().chain(passed) {
        assert_eq!(apply(selection, &book()).value, Some(json!({"title": "Dune Messiah", "year": 1969})));
    }
}

#[test]
fn the_other_macros_take_the_same_forms() {
    #[derive(Select)]
    #[select(file = "samples/book.selection", crate = renamed::inner)]
    struct Derived {
        title: String,
        year: u16,
    }
    selection!(struct Generated = file = "samples/book.selection", crate = renamed::inner, types(year: u16););

    let book = book();
    let (derived, generated) = (Derived::from_value(&book).unwrap(), Generated::from_value(&book).unwrap());
    assert_eq!((derived.title.into(), derived.year), (generated.title, generated.year));
    assert_eq!(json_path!(concat!("$.", "title"), crate = renamed::inner).select(&book).unwrap(), ["Dune Messiah"]);
    assert_eq!(json_select!(concat!(".", "year"), crate = renamed::inner).select(&book), [1969]);
}

#[test]
fn users_add_methods() {
    let selection = selection!(
        "a: title->slug b: title->dashed('_')->size c: publication->slug",
        methods(slug, dashed = self::slug)
    );
    let output = apply(selection, &book());
    assert_eq!(output.value, Some(json!({"a": "dune-messiah", "b": 12})));
    assert_eq!(output.errors[0].kind(), ErrorKind::Method);
    assert_has(&output.errors, "`->slug` failed: not a string at publication");
}

#[test]
fn a_users_method_hides_a_built_in_one_and_may_have_any_name() {
    use slug as input;
    let output = apply(selection!("title->first", methods(first = input)), &book());
    assert_eq!(output.value, Some(json!("dune-messiah")));
}

#[test]
fn compiled_values_are_plain_constants() {
    fn plain<T: Copy + Send + Sync + std::fmt::Debug + 'static>(value: T) -> String {
        format!("{value:?}")
    }
    const SELECTION: Selection = selection!("a");
    const PATH: JsonPath = json_path!("$.a");
    const SELECTOR: JsonSelect = json_select!(".a");
    assert_eq!(
        [plain(SELECTION), plain(PATH), plain(SELECTOR)],
        [r#"Selection("a")"#, r#"JsonPath("$.a")"#, r#"JsonSelect(".a")"#]
    );
}
