use json_selection::selection;

fn main() {
    let _ = selection!("
  name: authors->frist.name");
}
