use json_selection::json_select;

fn main() {
    let _ = json_select!("title");
    let _ = json_select!(".id:frist-child");
    let _ = json_select!(":expr(y = 1)");
}
