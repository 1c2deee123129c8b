use json_selection::selection;

fn main() {
    let _ = selection!("title", schema = "nowhere.json");
    let _ = selection!("title", schema = "https://schemas.test/library.json");
    let _ = selection!("title", schema = "book.json");
    let _ = selection!("title", schema = "library.json");
    let _ = selection!("title", schema = "library.json#/components/schemas/Boook");
    let _ = selection!("title", schema = "library.json", operation = "get_books");
    let _ = selection!("title", schema = "library.json#/components/schemas/Book", operation = "getBook");
    let _ = selection!("title", schema = "references.json", operation = "getBook");
    let _ = selection!("title", operation = "getBook");
}
