use json_selection::selection;

selection! {
    struct Book = "count: authors->size words: title->split(' ') authors { name } tags",
    types(count: String, words: Vec<u8>, authors: String, tags: Vec<_>),
}

fn main() {}
