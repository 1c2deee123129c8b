use json_selection::selection;

fn main() {
    let _ = selection!("first: authors[0]");
    let _ = selection!("names: authors[*].name");
    let _ = selection!("type: headers['content-type']");
    let _ = selection!("cheap: books[?(@.price < 10)]");
}
