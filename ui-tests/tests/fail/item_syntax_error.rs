use json_selection::{Select, selection};

selection!(struct Book<'a> = "title authors { name", types(title: &'a str, authors: Vec<_> as Author));

fn main() {
    let book: Book<'_> = Book::from_json("{}").unwrap();
    let _: (&str, Vec<Author>) = (book.title, book.authors.clone());
}
