//! Crates that the benchmarks write and build.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

/// How a crate is built.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Profile {
    /// `cargo build`
    Debug,
    /// `cargo build --release`, stripped.
    Release,
}

/// A binary crate under this workspace's `target`.
pub struct Scratch {
    folder: PathBuf,
}

/// The manifest line for the crate under test.
pub fn json_selection() -> String {
    format!("json-selection = {{ path = {:?} }}", Path::new(env!("CARGO_MANIFEST_DIR")).join("../runtime"))
}

impl Scratch {
    /// Makes a crate with these lines of dependencies.
    pub fn new(name: &str, dependencies: &[&str]) -> Self {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/scratch").join(name);
        fs::create_dir_all(folder.join("src")).expect("a writable target folder");
        let package = "[package]\nname = \"scratch\"\nedition = \"2024\"\n[profile.release]\nstrip = true\n[workspace]";
        let manifest = format!("{package}\n[dependencies]\n{}\n", dependencies.join("\n"));
        fs::write(folder.join("Cargo.toml"), manifest).expect("a writable manifest");
        Scratch { folder }
    }

    /// Builds `main` with nothing of its last build reused, and returns the seconds that took.
    pub fn build(&self, main: &str, profile: Profile) -> f64 {
        fs::write(self.folder.join("src/main.rs"), main).expect("a writable source file");
        let mut cargo = Command::new("cargo");
        cargo.args(["build", "--quiet"]).args((profile == Profile::Release).then_some("--release"));
        cargo.current_dir(&self.folder).env("CARGO_INCREMENTAL", "0").env("CARGO_TARGET_DIR", "target");
        let start = Instant::now();
        assert!(cargo.status().expect("cargo").success(), "{} does not build", self.folder.display());
        start.elapsed().as_secs_f64()
    }

    /// Forgets every build, those of the dependencies too.
    pub fn clean(&self) {
        let target = self.folder.join("target");
        if target.exists() {
            fs::remove_dir_all(target).expect("a removable target folder");
        }
    }

    /// The program that `build` made.
    pub fn program(&self, profile: Profile) -> PathBuf {
        let folder = if profile == Profile::Release { "target/release" } else { "target/debug" };
        self.folder.join(folder).join(format!("scratch{}", std::env::consts::EXE_SUFFIX))
    }
}
