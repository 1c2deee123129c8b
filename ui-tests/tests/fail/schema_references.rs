use json_selection::selection;

fn main() {
    let _ = selection!("fine", schema = "references.json");
    let _ = selection!("remote.id", schema = "references.json");
    let _ = selection!("broken { city street }", schema = "references.json");
    let _ = selection!("missing", schema = "references.json");
    let _ = selection!("circular", schema = "references.json");
}
