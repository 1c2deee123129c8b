//! What reading allocates. This is its own program, since it replaces the allocator.

use std::io::{self, Read};

use allocation_counter::measure;
use json_selection::{Select, json_path, selection};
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
