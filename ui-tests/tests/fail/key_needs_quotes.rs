use json_selection::selection;

fn main() {
    let _ = selection!("type: headers.content-type");
    let _ = selection!("id: @id");
    let _ = selection!("größe");
    let _ = selection!("code: 2fa");
}
