use json_selection::{Select, selection};

selection! {
    #[derive(Debug)]
    pub struct Book = "title year: publicaton.year authors { name }", sample = "book.json"
}

impl Book {
    fn summary(&self) -> &str {
        &self.title
    }
}

impl std::fmt::Display for Book {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.title)
    }
}

#[derive(Debug, Select)]
struct Shelf {
    books: Vec<Book>,
}

fn main() {
    let book = Book::from_json("{}").unwrap();
    let _: (i64, &BookAuthors) = (book.year, &book.authors[0]);
    let Book { title, .. } = Vec::<Book>::from_json("[]").unwrap().remove(0);
    println!("{title} {book:?} {}", book.summary());
}
