use json_selection::selection;

fn main() {
    let _ = selection!("name: authors.nmae isbn year letters: title.length", sample = "book.json");
}
