use json_selection::selection;

fn main() {
    let _ = selection!("n: authors->length");
    let _ = selection!("n: authors.size()");
    let _ = selection!("slug: title->slugify");
}
