use json_selection::Select;

#[derive(Select)]
#[select("title year: publication.year isbn")]
struct Book {
    titel: String,
    year: u16,
    pages: u32,
}

fn main() {
    let _ = Book::from_json("{}").map(|book| (book.titel, book.year, book.pages));
}
