use json_selection::json_path;

fn main() {
    let _ = json_path!("$[@.a = 1]");
    let _ = json_path!("$[@.a || @.b]");
    let _ = json_path!("$[!@.a == 1]");
    let _ = json_path!("$[@.kind == dog]");
    let _ = json_path!("$[ 0 ]");
}
