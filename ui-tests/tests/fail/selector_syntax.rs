use json_selection::json_select;

fn main() {
    let _ = json_select!(".a >");
    let _ = json_select!("object:has(.a");
    let _ = json_select!(":nth-child(first)");
    let _ = json_select!(":val('a')");
    let _ = json_select!(":expr(x == 1)");
}
