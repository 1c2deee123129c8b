use json_selection::selection;

fn main() {
    let _ = selection!(r#"id: kind->match(["never", data.first->id], [0])"#);
}
