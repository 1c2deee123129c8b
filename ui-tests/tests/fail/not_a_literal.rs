use json_selection::selection;

fn main() {
    let _ = selection!(TEXT);
    let _ = selection!(include_str!("book.selection"));
}
