use json_selection::Select;

#[derive(Select)]
#[select(sample = "book.json")]
struct Book {
    titel: String,
    #[select("year: publication.year")]
    year: u16,
    #[select("authors->size")]
    authors: String,
    #[select(rename = "x")]
    price: f64,
}

fn main() {}
