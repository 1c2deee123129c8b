//! What reading allocates. This is its own program, since it replaces the allocator.

use std::io::{self, Read};

use allocation_counter::measure;
use json_selection::{Select, Selected, json_path, selection};
use serde_json::json;

#[test]
fn a_small_record_into_a_borrowing_struct_allocates_nothing() {
    #[derive(Select)]
    struct Book<'a> {
        title: &'a str,
        #[select("publication.year")]
        year: u16,
        isbn: Option<&'a str>,
    }
    let text = include_str!("../samples/book.json");
    let used = measure(|| assert!(matches!(Book::from_json(text), Ok(Book { title: "Dune", year: 1965, isbn: None }))));
    assert_eq!(used.count_total, 0);
}

#[test]
fn what_is_not_selected_is_not_kept() {
    let peak = |width: usize| {
        let wide: serde_json::Value =
            (0..width).map(|key| (format!("k\n{key}"), json!([key, "a\nb", {"c": 1}]))).collect();
        let element = json!({"id": 1, "wide": wide});
        let text = json!({"list": vec![element; 20], "skipped": vec![0; width]}).to_string();
        let selections = [selection!("list->first.id"), selection!("n: list->size ids: list->filter(@.id->eq(1)).id")];
        let used = measure(|| {
            assert!(selections.iter().all(|selection| selection.apply_json(&text).unwrap().errors.is_empty()));
            assert_eq!(json_path!("$.list[@.id == 1].id").select_json(&text).unwrap().len(), 20);
        });
        used.bytes_max
    };
    assert!(peak(1000) < peak(1) + 100);
}

#[test]
fn descendants_that_are_not_sought_are_not_kept() {
    let peak = |len: usize| {
        let others = vec![json!({"name": "a\nb", "points": [[1, 2], [3, 4]]}); len];
        let text = json!({"a": {"others": others, "price": 1}, "b": vec![json!({"price": 2}); len]}).to_string();
        let prices = json_path!("$.a..price", spec = "rfc9535");
        measure(|| assert_eq!(prices.select_json(&text).unwrap(), [1])).bytes_max
    };
    assert!(peak(10_000) < peak(1) + 100);
}

#[test]
fn errors_under_one_long_key_share_it() {
    let text = json!({"k".repeat(100_000): vec![json!({}); 1000]}).to_string();
    let used = measure(|| assert_eq!(selection!("* { x }").apply_json(&text).unwrap().errors.len(), 1000));
    assert!(used.bytes_max < 5_000_000, "{used:?}");
}

#[test]
fn a_stream_holds_one_record() {
    struct Repeated(usize);
    impl Read for Repeated {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let record = format!("{{\"id\": 1, \"pad\": \"{:500}\"}},", "");
            self.0 = self.0.saturating_sub(1);
            if self.0 == 0 { Ok(0) } else { record.as_bytes().read(buffer) }
        }
    }
    let input = b"[".chain(Repeated(20_000)).chain(&b"{}]"[..]);
    let used = measure(|| assert_eq!(selection!("id?").apply_array(input).filter(Result::is_ok).count(), 20_000));
    assert!(used.bytes_max < 300_000, "{used:?}");
}

#[test]
fn what_lies_beside_a_streamed_array_is_not_held() {
    let run = |byte| io::repeat(byte).take(2 << 20);
    let key = b"{\"".chain(run(b'k')).chain(&b"\":"[..]).chain(run(b' '));
    let siblings =
        key.chain(run(b'1')).chain(&b",\"s\":[\""[..]).chain(run(b's')).chain(&b"\"],"[..]).chain(run(b'\n'));
    let input = siblings.chain(&br#""items": [1,"#[..]).chain(run(b' ')).chain(&b"2]}"[..]);
    let used = measure(|| {
        let outputs = selection!("$.items").apply_array(input).max_record_bytes(10);
        assert!(outputs.map(|output| output.unwrap().value).eq([Some(json!(1)), Some(json!(2))]));
    });
    assert!(used.bytes_max < 300_000, "{used:?}");
}

#[test]
fn what_the_reader_keeps_is_within_32_times_the_text() {
    // These use what is read without copying it, so the peak is the reader's.
    let selections = [
        selection!(
            "$(1) ?? $ { '' a b c d e f g h i j k l m n o p q r s t u v w x y z A B C D E F G H I J K L M N O P Q R S T U V W X }"
        ),
        selection!("$(1) ?? $ { '' { '' { '' { '' a b } a b } a b } a b }"),
        selection!("$(1) ?? $"),
    ];
    let nested = |open: &str, close: &str| open.repeat(100) + "0" + &close.repeat(100);
    let wide = format!("{{{}\"\":0}}", ('a'..='z').map(|key| format!("\"{key}\":0,")).collect::<String>());
    let elements =
        ["0", "[]", "[0]", "{}", "\"\\n\"", r#"{"a":1}"#, r#"{"":0}"#, r#"{"":{"":{"":{"":0}}}}"#, "[0,0,0,0,0]"];
    let others = [nested("[", "]"), nested("{\"\":", "}"), format!("[{}0]", "0,".repeat(350)), wide];
    let lists = elements.into_iter().map(String::from).chain(others).map(|element| ("[", element, "]"));
    for (open, part, close) in lists.chain([("{", "\"\":0".to_owned(), "}")]) {
        // Sizes that differ by a sixth meet each step of growth just after it is taken.
        for len in std::iter::successors(Some(2000), |len| Some(len + len / 6)).take_while(|&len| len < 200_000) {
            let text = format!("{open}{}{part}{close}", format!("{part},").repeat(len / part.len()));
            for selection in selections {
                let peak = measure(|| drop(selection.apply_json(&text).unwrap())).bytes_max as usize;
                assert!(open == "{" || peak > len / 100, "{selection:?} kept nothing of {part}");
                assert!(peak <= 32 * text.len() + (64 << 10), "{peak} for {} of {part}: {selection:?}", text.len());
            }
        }
    }
}

#[test]
fn a_large_vec_does_not_hold_the_nodes_of_all_its_elements() {
    selection!(struct Item = "$.items { a b }", types(a: u8, b: bool));
    let text = format!(r#"{{"items": [{}{{"a":2,"b":true}}]}}"#, r#"{"a":1,"b":true},"#.repeat(99_999));
    let used = measure(|| {
        assert_eq!(Vec::<Item>::from_json(&text).unwrap().iter().filter(|item| item.b && item.a == 1).count(), 99_999)
    });
    assert!(used.bytes_max < 500_000, "{used:?}");
}

#[test]
fn the_text_after_a_malformed_string_is_not_copied() {
    let text = format!(r#"{{"a": "\q", "b": "{}"}}"#, "x".repeat(1 << 20));
    let used = measure(|| assert!(selection!("$.a").read_json::<String>(&text).is_err()));
    assert!(used.bytes_max < 10_000, "{used:?}");
}

#[test]
fn a_vec_reserves_no_more_than_its_elements_have_earned() {
    #[derive(Select, Debug)]
    struct Large {
        #[select(default)]
        _cells: [[u64; 32]; 4],
        #[select(default)]
        _inner: Vec<Large>,
    }
    let zeros = "0,".repeat(400_000);
    let nested = (0..60).fold("0".to_owned(), |inner, _| format!(r#"{{"_inner": [{inner}, {}0]}}"#, &zeros[..6000]));
    for text in [format!("[{zeros}0]"), format!("[{{}},{zeros}0]"), format!("[{nested}]")] {
        let used = measure(|| assert!(Vec::<Large>::from_json(&text).is_err()));
        assert!(used.bytes_max as usize <= 32 * text.len(), "{used:?}");
    }

    #[derive(Select)]
    #[select("$.items")]
    struct Wide(#[select("cells")] Option<[[u64; 32]; 2]>);
    let text = format!(r#"{{"items": [{}{{}}], "pad": "{}"}}"#, "{},".repeat(19_999), "x".repeat(4 << 20));
    let used = measure(|| {
        assert_eq!(Vec::<Wide>::from_json(&text).unwrap().iter().filter(|wide| wide.0.is_none()).count(), 20_000)
    });
    assert!(used.bytes_max as usize <= 3 * 20_000 * size_of::<Wide>(), "{used:?}");
}

#[test]
fn what_fitted_in_one_untagged_enum_is_freed_before_the_next() {
    #[derive(Select)]
    #[select(untagged)]
    enum Tree {
        Leaf(#[allow(dead_code)] u8),
        Kids(Vec<Tree>),
    }
    const PROBE: usize = 64 << 20;
    /// Makes this moment the peak.
    fn probe<'de, D: serde::Deserializer<'de>>(_: D) -> Result<usize, D::Error> {
        Ok(std::hint::black_box(Vec::<u8>::with_capacity(PROBE)).capacity())
    }
    #[derive(Select)]
    struct Forest {
        trees: Vec<Tree>,
        #[select("trees", deserialize_with = probe)]
        probe: usize,
    }
    let forest = json!({"trees": [vec![json!([]); 20_000], [[1]], [[2]]]});
    let used = measure(|| {
        let Forest { trees, probe } = Forest::from_value(&forest).unwrap();
        assert!(probe == PROBE && matches!(&trees[0], Tree::Kids(kids) if kids.len() == 20_000));
    });
    assert!(used.bytes_max as usize <= PROBE + 20_000 * size_of::<Tree>() + 4096, "{used:?}");
}

#[test]
fn merged_plans_are_bounded_and_the_answers_stay() {
    /// Each link reads `a` and `b` as the next, so the set of types at a value is the last 20 keys on the way to it.
    macro_rules! chain {
        ($last:ident) => {
            #[derive(Select, Debug, PartialEq)]
            struct $last { n: u8 }
        };
        ($link:ident $next:ident $($rest:ident)*) => {
            #[derive(Select, Debug, PartialEq)]
            struct $link { a: Option<Box<$next>>, b: Option<Box<$next>>, n: u8 }
            chain!($next $($rest)*);
        };
    }
    chain!(A B C D E F G H I J K L M N O P Q R S T);
    #[derive(Select, Debug, PartialEq)]
    struct Root {
        a: Option<Box<Root>>,
        b: Option<Box<Root>>,
        #[select("a")]
        chain: Option<Box<A>>,
        n: u8,
    }
    let rng = &mut fastrand::Rng::with_seed(1);
    let mut read = |count| {
        for _ in 0..count {
            let last = if rng.u8(..4) == 0 { r#"{"n": -1}"# } else { r#"{"n": 1}"# };
            let link =
                |inner, n| format!(r#"{{"n": {n}, "x": [{{}}], "{}": {inner}}}"#, if rng.bool() { 'a' } else { 'b' });
            let text = (0..40).fold(last.to_owned(), link);
            let expected = Root::from_value(&serde_json::from_str(&text).unwrap());
            assert_eq!(expected.is_ok(), !last.contains('-'));
            assert_eq!(Root::from_json(&text), expected);
            // Nothing reads this key, so it does no harm.
            assert_eq!(Root::from_json(&text.replace(r#""x""#, r#""\ud800""#)), expected);
        }
    };
    let (first, later) = (measure(|| read(300)), measure(|| read(100)));
    assert!((1 << 20..3 << 20).contains(&first.bytes_current), "{first:?}");
    assert!(later.bytes_current < 100_000, "{later:?}");
}

#[test]
fn another_format_gets_no_slots_for_keys_that_its_maps_lack() {
    #[derive(Select)]
    struct Rows(#[select("$(1) ?? $ { a b c d e f g h i j k l m n o p q r s t u v w x y z }")] u8);
    let text = format!("[{}{{}}]", "{},".repeat(50_000));
    let used = measure(|| assert_eq!(serde_json::from_str::<Selected<Rows>>(&text).unwrap().0.0, 1));
    assert!(used.bytes_max as usize <= 32 * text.len(), "{used:?}");
}

#[test]
fn a_vec_of_small_elements_reserves_no_more_than_their_nodes_take() {
    let zeros = "0,".repeat(100_000);
    for text in
        [format!("[{zeros}0]"), format!("[[[{zeros}0]]]"), format!("[{}[]]", format!("[[{zeros}0]],").repeat(3))]
    {
        let used = measure(|| assert!(Vec::<Vec<Vec<String>>>::from_json(&text).is_err()));
        assert!(used.bytes_max as usize <= 32 * text.len(), "{used:?}");
    }
}

#[test]
fn a_value_gets_no_slots_for_keys_that_its_maps_lack() {
    #[derive(Select)]
    struct Rows(
        #[select("$(1) ?? $ { a { a b c d e f g h i } b c d e f g h i j k l m n o p q r s t u v w x y z }")] u8,
    );
    for element in [json!({}), json!({"a": {"a": 1}}), json!([[{}]])] {
        let value = json!(vec![element; 50_000]);
        let used = measure(|| assert_eq!(Rows::from_value(&value).unwrap().0, 1));
        assert!(used.bytes_max as usize <= 50_000 * 200, "{used:?}");
    }
}
