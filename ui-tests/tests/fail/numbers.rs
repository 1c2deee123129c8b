use json_selection::selection;

fn main() {
    let _ = selection!("n->add(007)");
    let _ = selection!("n->add(1e3)");
}
