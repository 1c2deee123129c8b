//! Nicolas Seriot's JSONTestSuite, from the folder that `JSON_TEST_SUITE` names. This program is run only on request:
//! `JSON_TEST_SUITE=path cargo test --test json_test_suite`.

use std::fs;
use std::path::{Path, PathBuf};

use json_selection::{Select, json_select, selection};
use serde_json::Value;

fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

/// Whether `text` is accepted: at the top level, as a selected value, and as a skipped one.
fn verdicts(text: &[u8]) -> [bool; 6] {
    let member = [b"{\"a\":", text, b",\"b\":1}"].concat();
    [
        selection!("$").apply_json(text).is_ok_and(|output| output.errors.is_empty()),
        Value::from_json(text).is_ok(),
        json_select!("*").select_json(text).is_ok(),
        selection!("$(1)").apply_json(text).is_ok(),
        selection!("a").write_json(&member, &mut Vec::new()).is_ok_and(|errors| errors.is_empty()),
        selection!("b").apply_json(&member).is_ok(),
    ]
}

#[test]
fn every_file_gets_its_verdict() {
    let folder = std::env::var_os("JSON_TEST_SUITE").expect("JSON_TEST_SUITE must name the suite's folder");
    let mut counts = [0; 3];
    for path in files(Path::new(&folder)) {
        let name = path.file_name().unwrap().to_string_lossy();
        let Some(kind) = ["y_", "n_", "i_"].iter().position(|prefix| name.starts_with(prefix)) else { continue };
        let verdicts = verdicts(&fs::read(&path).unwrap());
        assert!(kind == 2 || verdicts == [kind == 0; 6], "{name}: {verdicts:?}");
        counts[kind] += 1;
    }
    println!("{counts:?} files to accept, to refuse, and to survive");
    assert!(counts.iter().all(|&count| count > 0));
}
