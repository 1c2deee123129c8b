use json_selection::selection;

selection!(struct Book = "title authors { name }", types(titel: String, authors.born: u16));

fn main() {}
