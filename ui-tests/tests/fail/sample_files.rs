use json_selection::selection;

fn main() {
    let _ = selection!("title", sample = "nowhere.json");
    let _ = selection!("title", sample = "comment.json");
}
