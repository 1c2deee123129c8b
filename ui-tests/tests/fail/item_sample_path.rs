use json_selection::{Select, selection};

selection! {
    #[derive(Debug)]
    pub struct Book = "title year: publicaton.year authors { name }", sample = "book.json"
}

fn main() {
    let book = Book::from_json("{}").unwrap();
    let _: (i64, &BookAuthors) = (book.year, &book.authors[0]);
}
