//! The texts that cost the most memory for their size: as many values as fit, and every one of them selected.

use std::collections::BTreeMap;

use json_selection::{Select, Selection, selection};
use serde::de::IgnoredAny;

const TEXT_BYTES: usize = 900_000;

static EVERYTHING: Selection = selection!("$");

macro_rules! optional_keys {
    ($($key:ident)*) => {
        /// It has no size, so the growing of a `Vec` of it does not count as the reader's.
        #[derive(Select)]
        #[allow(dead_code, non_snake_case)]
        struct Wide {
            $(#[select(default)] $key: IgnoredAny,)*
        }
    };
}
optional_keys!(a b c d e f g h i j k l m n o p q r s t u v w x y z A B C D E F G H I J K L M N O P Q R S T U V W X);

pub fn run() {
    println!("\n| worst case | read as | text | peak bytes, less the result's | multiple of the text |");
    println!("| --- | --- | ---: | ---: | ---: |");
    for element in ["{}", r#"{"a":0}"#, r#"{"X":0}"#, r#"{"a":0,"X":0}"#, "[{}]"] {
        match element.starts_with('[') {
            true => row(element, "`Vec`s of 50 optional keys", |text| Vec::<Vec<Wide>>::from_json(text).unwrap()),
            false => row(element, "50 optional keys", |text| Vec::<Wide>::from_json(text).unwrap()),
        }
    }
    row("0", "`u8`", |text| Vec::<u8>::from_json(text).unwrap());
    row("[0]", "`Vec<u8>`", |text| Vec::<Vec<u8>>::from_json(text).unwrap());
    row(r#""\n""#, "`String`", |text| Vec::<String>::from_json(text).unwrap());
    row(r#"{"":0}"#, "a map", |text| Vec::<BTreeMap<String, u8>>::from_json(text).unwrap());
    for element in ["0", "[[[[[[[[0]]]]]]]]", r#"{"":{"":{"":{"":0}}}}"#] {
        row(element, "text, by `$`", |text| {
            let mut out = Vec::with_capacity(text.len());
            EVERYTHING.write_json(text, &mut out).unwrap().into_result().unwrap();
            out
        });
    }
}

/// Reads an array of nothing but `element`.
fn row<T>(element: &str, read_as: &str, read: impl FnOnce(&str) -> T) {
    let text = format!("[{}]", vec![element; TEXT_BYTES / (element.len() + 1)].join(","));
    // The result is dropped after the measurement, so what is still allocated at its end is the result's.
    let mut result = None;
    let used = allocation_counter::measure(|| result = Some(read(&text)));
    let peak = used.bytes_max - used.bytes_current as u64;
    println!("| `[{element},…]` | {read_as} | {} | {peak} | {:.1} |", text.len(), peak as f64 / text.len() as f64);
}
