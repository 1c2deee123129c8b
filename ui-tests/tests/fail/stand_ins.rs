//! After a mistake, the uses of a struct add no errors, here or in an editor.

use json_selection::{Select, selection};

selection! {
    #[derive(Clone, Debug, Default, PartialEq)]
    pub struct Book<'a> = "title year: publication.year shelf { row } authors { name born",
    types(title: &'a str, authors: Vec<_> as Author, authors.name: &'a str)
}

selection!(#[derive(Clone, Copy, Debug)] struct Checked<'a> = "id size: name->sise tag { name }", types(tag.name: &'a str));
selection!(struct Options<'a> = "id name", smaple = "book.json", types(id: u8, name: &'a str));
selection!(struct Entries = "id name", types(id u8, name: String));
selection!(#[derive(Debug)] struct Empty<'a> = 7);
selection!(struct Generic<T> = "id", types(id: T));

#[derive(Debug, Select)]
struct Derived<'a, T> {
    #[select("a {")]
    name: &'a str,
    books: Vec<Book<'a>>,
    other: T,
}

#[derive(Select)]
#[select(tagg = "type")]
enum Event {
    Push { size: u8 },
}

fn describe(book: &Book<'_>, author: &Author<'_>, shelf: &BookShelf) -> String {
    let _: (i64, u8, u16) = (book.year, shelf.row, author.born);
    format!("{} {} {:?}", book.title.trim(), book.authors[0].name.trim(), book.clone())
}

fn main() {
    let book = Book::from_json("{}").unwrap();
    describe(&book, &book.authors[0], &book.shelf);
    let Checked { id, size, tag } = Checked::from_json("{}").unwrap();
    let _: (u8, usize, CheckedTag<'_>) = (id, size, tag);
    let _: u8 = Options::from_json("{}").unwrap().id;
    let _: String = Entries::from_json("{}").unwrap().name;
    let _ = (Empty::from_json("{}"), Generic::<u8>::from_json("{}"));
    let _: &str = Derived::<u8>::from_json("{}").unwrap().name;
    let Event::Push { size: _ } = Event::from_json("{}").unwrap();
}
