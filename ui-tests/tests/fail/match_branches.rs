use json_selection::selection;

fn main() {
    let _ = selection!(r#"kind->match("dog", "Dog")"#);
    let _ = selection!(r#"kind->match(["other"], ["dog", "Dog"])"#);
}
