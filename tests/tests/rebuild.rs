//! What a build makes of the files that macros read: it follows their edits, and keeps nothing of them.

use std::fs;
use std::path::Path;
use std::process::Command;

const LIBRARY: &str = r##"
//! The documentation of these structs must raise no lint.
#![deny(warnings, missing_docs)]

use json_selection::selection;

selection!(#[doc = "From a sample."] pub struct Sampled = "a", sample = "sample.json");
selection!(#[doc = "From a schema."] pub struct Typed = "a", schema = "api/schema.json");

/// From a file.
pub static PICK: json_selection::Selection = selection!(file = "queries/pick.selection");
"##;

const MAIN: &str = r##"
use json_selection::Select;

fn main() {
    let text = r#"{"a": 1, "b": 2}"#;
    let selected = app::PICK.apply_json(text).unwrap().value.unwrap();
    print!("{selected} {:?} {:?}", app::Sampled::from_json(text).unwrap().a, app::Typed::from_json(text).unwrap().a);
}
"##;

const DESCRIPTION: &str =
    "SELECTED [link] [`Item`] [a](b) <b> https://a.test `tick\n\n    not Rust\n\n```\npanic!()\n```\n\u{202e}";

#[test]
fn inside_a_workspace_member() {
    let project = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("rebuild");
    let write = |path: &str, content: &str| {
        fs::create_dir_all(root.join(path).parent().unwrap()).unwrap();
        fs::write(root.join(path), content).unwrap();
    };
    let cargo = |arguments: &[&str]| {
        let mut cargo = Command::new(env!("CARGO"));
        let output =
            cargo.args(arguments).args(["--offline", "--target-dir", "target"]).current_dir(&root).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let schema = |required: &[&str]| {
        let properties =
            serde_json::json!({"a": {"$ref": "a.json", "description": DESCRIPTION}, "b": {"description": "UNUSED"}});
        write(
            "crates/app/api/schema.json",
            &serde_json::json!({"properties": properties, "required": required}).to_string(),
        );
    };
    write("Cargo.toml", "[workspace]\nresolver = \"3\"\nmembers = [\"crates/app\"]\n");
    write("Cargo.lock", &fs::read_to_string(project.join("Cargo.lock")).unwrap());
    let dependency = format!("json-selection = {{ path = {:?} }}", project.join("runtime"));
    write(
        "crates/app/Cargo.toml",
        &format!("[package]\nname = \"app\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n"),
    );
    write("crates/app/src/lib.rs", LIBRARY);
    write("crates/app/src/main.rs", MAIN);
    write("crates/app/queries/pick.selection", "a");
    write("crates/app/sample.json", r#"{"a": 5}"#);
    write("crates/app/api/a.json", r#"{"type": "integer"}"#);
    schema(&["a"]);
    assert_eq!(cargo(&["run"]), r#"{"a":1} 1 1"#);

    write("crates/app/queries/pick.selection", "\u{feff}b\r\n");
    assert_eq!(cargo(&["run"]), r#"{"b":2} 1 1"#);

    write("crates/app/sample.json", r#"{"a": 0.5, "b": "UNUSED"}"#);
    assert_eq!(cargo(&["run"]), r#"{"b":2} 1.0 1"#);

    write("crates/app/api/a.json", r#"{"type": "number", "title": "UNUSED"}"#);
    assert_eq!(cargo(&["run"]), r#"{"b":2} 1.0 1.0"#);

    schema(&[]);
    assert_eq!(cargo(&["run"]), r#"{"b":2} 1.0 Some(1.0)"#);

    cargo(&["build", "--lib"]);
    let has =
        |path: &str, word: &str| fs::read(root.join(path)).unwrap().windows(word.len()).any(|it| it == word.as_bytes());
    assert!(has("target/debug/libapp.rlib", "SELECTED") && !has("target/debug/libapp.rlib", "UNUSED"));

    assert!(cargo(&["test", "--doc"]).contains("running 0 tests"));
    cargo(&["doc", "--lib", "--no-deps"]);
    assert!(has("target/doc/app/struct.Typed.html", "SELECTED [link] [`Item`] [a](b) &lt;b&gt; https://a.test `tick"));
}
