//! What the compiler says of mistakes. The expected output has only our own messages, so a new compiler leaves it
//! as it is. `TRYBUILD=overwrite cargo test` accepts a change.

use std::fs;
use std::path::Path;

#[test]
fn messages() {
    copy_files();
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/fail/*.rs");
    cases.pass("tests/pass/*.rs");
}

/// The macros look for files beside the manifest, and trybuild writes a manifest of its own.
fn copy_files() {
    let project = Path::new(env!("CARGO_TARGET_TMPDIR")).join("../tests/trybuild").join(env!("CARGO_PKG_NAME"));
    fs::create_dir_all(&project).unwrap();
    for file in fs::read_dir("tests/files").unwrap().map(Result::unwrap) {
        fs::copy(file.path(), project.join(file.file_name())).unwrap();
    }
}
