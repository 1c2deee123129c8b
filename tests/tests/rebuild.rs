//! Editing a file that a macro read rebuilds its user.

use std::fs;
use std::path::Path;
use std::process::Command;

const MAIN: &str = r##"
use json_selection::{Select, selection};

selection!(struct Sampled = "a", sample = "sample.json");

fn main() {
    let text = r#"{"a": 1, "b": 2}"#;
    let selected = selection!(file = "queries/pick.selection").apply_json(text).unwrap().value.unwrap();
    print!("{selected} {:?}", Sampled::from_json(text).unwrap().a);
}
"##;

#[test]
fn inside_a_workspace_member() {
    let project = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("rebuild");
    let write = |path: &str, content: &str| {
        fs::create_dir_all(root.join(path).parent().unwrap()).unwrap();
        fs::write(root.join(path), content).unwrap();
    };
    let run = || {
        let mut cargo = Command::new(env!("CARGO"));
        let output = cargo.args(["run", "--offline", "--target-dir", "target"]).current_dir(&root).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    write("Cargo.toml", "[workspace]\nresolver = \"3\"\nmembers = [\"crates/app\"]\n");
    write("Cargo.lock", &fs::read_to_string(project.join("Cargo.lock")).unwrap());
    let dependency = format!("json-selection = {{ path = {:?} }}", project.join("runtime"));
    write(
        "crates/app/Cargo.toml",
        &format!("[package]\nname = \"app\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n"),
    );
    write("crates/app/src/main.rs", MAIN);
    write("crates/app/queries/pick.selection", "a");
    write("crates/app/sample.json", r#"{"a": 5}"#);
    assert_eq!(run(), r#"{"a":1} 1"#);

    write("crates/app/queries/pick.selection", "\u{feff}b\r\n");
    assert_eq!(run(), r#"{"b":2} 1"#);

    write("crates/app/sample.json", r#"{"a": 0.5}"#);
    assert_eq!(run(), r#"{"b":2} 1.0"#);
}
