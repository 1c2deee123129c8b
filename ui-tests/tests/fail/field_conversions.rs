use json_selection::{Select, selection};

#[derive(Select)]
struct Row {
    #[select(parse, with = helper)]
    both: u8,
    #[select(skip, parse)]
    skipped: u8,
    #[select(with)]
    bare: u8,
    #[select(deserialize_with = 1)]
    number: u8,
    #[select(parse = "u8")]
    valued: u8,
    #[select(when = 1)]
    misplaced: u8,
    #[select("a->toString")]
    text: u8,
}

selection!(struct Selecting = "a", types(#[select("b")] a: u8));
selection!(struct Skipping = "a", types(#[select(skip)] a: u8));

fn main() {}
