use json_selection::json_path;

fn main() {
    let _ = json_path!("$..title");
    let _ = json_path!("$.books[*]");
    let _ = json_path!("$.books[?(@.price < 10)]");
    let _ = json_path!(r#"$["books"]"#);
    let _ = json_path!("$.books[0,1]");
}
