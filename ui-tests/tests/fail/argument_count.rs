use json_selection::selection;

fn main() {
    let _ = selection!("a: n->eq b: list->first(1) c: list->slice(1, 2, 3) d: n->add");
}
