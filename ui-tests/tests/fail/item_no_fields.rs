use json_selection::selection;

selection!(struct Year = "publication.year");
selection!(struct Book = "title *");

fn main() {}
