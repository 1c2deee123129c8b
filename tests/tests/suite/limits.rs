use json_selection::{ErrorKind, Select, Selected, json_path, json_select, selection};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::support::{assert_has, on_large_stack};

fn nested_text(depth: usize) -> String {
    "[".repeat(depth) + &"]".repeat(depth)
}

#[derive(Debug, Select)]
struct Chain {
    #[allow(dead_code)]
    a: Option<Box<Chain>>,
}

#[test]
fn text_may_nest_128_deep() {
    for selection in [selection!("$"), selection!("a?"), selection!("$(1)")] {
        assert!(selection.apply_json(nested_text(128)).unwrap().errors.is_empty());
        for text in [nested_text(129), "[".repeat(1_000_000), "{\"a\":".repeat(1_000_000)] {
            assert_eq!(selection.apply_json(&text).unwrap_err().kind(), ErrorKind::TooDeep);
            assert_eq!(selection.apply_lines(text.as_bytes()).next().unwrap().unwrap_err().kind(), ErrorKind::TooDeep);
        }
    }
    assert_has(
        selection!("$").apply_array("[".repeat(1_000_000).as_bytes()).next().unwrap().unwrap_err(),
        "deeper than 128",
    );
    assert!(Chain::from_json(&("{\"a\":".repeat(128) + "null" + &"}".repeat(128))).is_ok());
}

#[test]
fn the_deepest_text_fits_a_small_stack() {
    let check = || {
        let objects = "{\"a\":".repeat(128) + "null" + &"}".repeat(128);
        for text in [nested_text(128), objects.clone()] {
            for selection in [selection!("$"), selection!("a?"), selection!("$(1)"), selection!("$->jsonStringify")] {
                assert!(selection.apply_json(&text).unwrap().errors.is_empty());
            }
            assert!(json_select!(":has(*)").select(&Value::from_json(&text).unwrap()).len() >= 127);
        }
        assert!(Chain::from_json(&objects).is_ok());
    };
    // As the main thread has on Windows.
    std::thread::Builder::new().stack_size(1 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_deep_value_is_an_error_only_where_it_is_walked() {
    on_large_stack(|| {
        let arrays = (0..50_000).fold(json!(1), |inner, _| Value::Array(vec![inner]));
        let objects = (0..50_000).fold(json!(1), |inner, _| [("a", inner)].into_iter().collect::<Value>());
        let input: Value = [("ok", json!(1)), ("arrays", arrays), ("a", objects)].into_iter().collect();
        let check = || {
            assert!(selection!("ok").apply(&input).errors.is_empty());
            let walkers = [
                selection!("arrays"),
                selection!("arrays.x"),
                selection!("arrays { x }"),
                selection!("a->eq($.a)"),
                selection!("a->jsonStringify"),
                selection!("a->keysToCamelCaseDeep"),
                selection!("a a"),
            ];
            for selection in walkers {
                assert_eq!(selection.apply(&input).errors[0].kind(), ErrorKind::TooDeep, "{selection:?}");
            }
            assert_eq!(Chain::from_value(&input).unwrap_err().kind(), ErrorKind::TooDeep);
            assert_has(Selected::<Chain>::deserialize(&input).unwrap_err(), "deeper than 128");
            assert_eq!(json_select!("number").select(&input).len(), 3);
            assert_eq!(json_select!("object:has(number) > .a:val(1)").select(&input).len(), 1);
            assert_eq!(json_path!("$.a.a").select(&input).unwrap().len(), 1);
        };
        std::thread::scope(|scope| scope.spawn(check).join().unwrap());
    });
}

#[test]
fn json_parse_has_the_same_limit() {
    let output = selection!("s->jsonParse").apply(&json!({"s": nested_text(100_000)}));
    assert_eq!((output.value, output.errors[0].kind()), (None, ErrorKind::TooDeep));
}

#[test]
fn a_thousand_errors_are_kept_and_the_rest_counted() {
    let text = format!("[{}{{}}]", "{},".repeat(999_999));
    let errors = selection!("$.id").write_json(&text, &mut Vec::new()).unwrap();
    assert_eq!((errors.len(), errors.omitted()), (1000, 999_000));
    assert_eq!(errors[999].pointer(), "/999/id");
}

#[test]
fn warnings_never_crowd_out_an_error() {
    let output = selection!("w: list->map(@->withWarning('hm')) gone").apply(&json!({"list": vec![0; 1500]}));
    assert_eq!((output.errors.len(), output.errors.omitted()), (1000, 501));
    assert_eq!(output.into_result().unwrap_err().pointer(), "/gone");
}

#[test]
fn a_type_that_selects_itself_for_ever_is_stopped() {
    #[derive(Debug, Select)]
    struct Loop {
        #[select("$")]
        _again: Box<Loop>,
    }
    assert_eq!(Loop::from_json("{}").unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn so_is_a_large_one_before_it_overflows_the_stack() {
    macro_rules! large {
        ($($field:ident)*) => {
            #[derive(Debug, Select)]
            #[allow(dead_code)]
            struct Loop { $($field: Option<[[String; 2]; 2]>,)* #[select("$")] again: Box<Loop> }
        };
    }
    large!(a b c d e f g h i j k l m n o p q r s t u v w x y z);
    let check = || assert_eq!(Loop::from_json("{}").unwrap_err().kind(), ErrorKind::TooDeep);
    std::thread::Builder::new().stack_size(1 << 20).spawn(check).unwrap().join().unwrap();
}
