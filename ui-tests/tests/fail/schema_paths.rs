use json_selection::{Select, selection};

selection!(pub struct Book = "title year: publicaton.year", schema = "library.json", operation = "getBook");

#[derive(Select)]
#[select(schema = "library.json#/components/schemas/Book")]
struct Derived {
    year: u16,
    #[select("title.text")]
    title: String,
}

fn main() {
    let _ = selection!("authors { nickname }", schema = "library.json", operation = "GET /books/{id}");
    let _ = selection!("a: title->add(1) b: authors.name->trim", schema = "library.json", operation = "getBook");
}
