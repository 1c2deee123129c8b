use json_selection::selection;

fn main() {
    let _ = selection!("title year:");
    let _ = selection!("year: publication.");
    let _ = selection!("n: count ??");
}
