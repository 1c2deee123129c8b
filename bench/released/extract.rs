//! The build script of both crates here: takes the released sources from the repository's history.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const COMMIT: &str = "6a7f611";

fn main() {
    println!("cargo::rerun-if-changed=../extract.rs");
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").expect("Cargo's variables"));
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo's variables"));
    // Each of the two is named as the folder of the repository that it stands for.
    let sources = format!("{COMMIT}:{}/src", package.file_name().expect("a folder").display());

    for file in git(&package, &["ls-tree", "-r", "--full-tree", "--name-only", &sources]).lines() {
        let mut text = git(&package, &["show", &format!("{sources}/{file}")]);
        if file == "lib.rs" {
            // `include!` takes no inner attributes, and these are only documentation and lints.
            let is_inner = |line: &&str| line.starts_with("//!") || line.starts_with("#![");
            text = text.split_inclusive('\n').filter(|line| !is_inner(line)).collect();
        }
        let path = out.join(file);
        fs::create_dir_all(path.parent().expect("a folder")).expect("a writable target folder");
        fs::write(path, text).expect("a writable target folder");
    }
}

fn git(folder: &Path, args: &[&str]) -> String {
    let advice = "the feature `released` needs git, and a clone that has this commit; \
                  without them, use `--no-default-features --features peers,apollo`";
    let output = Command::new("git").args(args).current_dir(folder).output();
    let output = output.unwrap_or_else(|error| panic!("cannot read {COMMIT}: {error}\n{advice}"));
    assert!(output.status.success(), "cannot read {COMMIT}: {}{advice}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).expect("UTF-8")
}
