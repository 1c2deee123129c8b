use json_selection::selection;

fn main() {
    let _ = selection!("title", spek = "0.4");
    let _ = selection!("title", spec = "0.5");
    let _ = selection!("title", spec = "0.4", spec = "0.4");
}
