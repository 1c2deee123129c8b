use json_selection::{Select, selection};

selection! {
    pub struct Book = "id title authors { name }",
    schema = "library.json", operation = "getBook",
    types(id: String, #[select(parse)] title: u32, authors: _),
}

#[derive(Select)]
#[select(tag = "titel", schema = "library.json", operation = "getBook")]
enum Work {
    Dune {
        #[select("authors.born")]
        born: Vec<bool>,
    },
}

fn main() {}
