use json_selection::selection;

fn main() {
    let _ = selection!("n->as(v)");
}
