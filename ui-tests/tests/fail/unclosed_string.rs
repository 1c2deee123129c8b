use json_selection::selection;

fn main() {
    let _ = selection!("id: 'user id title");
}
