use json_selection::selection;

fn main() {
    let _ = selection!("first: authors.0");
}
