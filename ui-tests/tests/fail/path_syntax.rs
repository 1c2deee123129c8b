use json_selection::json_path;

fn main() {
    let _ = json_path!("books.title");
    let _ = json_path!("$.books[::0]");
    let _ = json_path!("$.books[0");
    let _ = json_path!("$.content-type");
}
