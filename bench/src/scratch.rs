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

/// What a build took.
#[derive(Clone, Copy)]
pub struct Cost {
    /// From start to end.
    pub seconds: f64,
    /// The peak of its largest process.
    pub megabytes: f64,
}

/// The manifest line for the crate under test, with its feature `yaml`.
pub fn json_selection_with_yaml() -> String {
    json_selection().replace(" }", r#", features = ["yaml"] }"#)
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
        let mut cargo = Command::new("cargo");
        cargo.arg("build").args((profile == Profile::Release).then_some("--release"));
        self.compile(main, cargo)
    }

    /// Like a debug `build`, which also measures memory. It needs GNU time.
    pub fn cost(&self, main: &str) -> Cost {
        let mut time = Command::new("time");
        time.args(["--format=%M", "--output=peak", "cargo", "build"]);
        let seconds = self.compile(main, time);
        let peak = fs::read_to_string(self.folder.join("peak")).expect("the output of GNU time");
        Cost { seconds, megabytes: peak.trim().parse::<f64>().expect("kibibytes") * 1024.0 / 1e6 }
    }

    /// Checks that `main` compiles, and returns the seconds that took.
    pub fn check(&self, main: &str) -> f64 {
        let mut cargo = Command::new("cargo");
        cargo.arg("check");
        self.compile(main, cargo)
    }

    fn compile(&self, main: &str, mut cargo: Command) -> f64 {
        fs::write(self.folder.join("src/main.rs"), main).expect("a writable source file");
        cargo.arg("--quiet").current_dir(&self.folder).env("CARGO_INCREMENTAL", "0").env("CARGO_TARGET_DIR", "target");
        let start = Instant::now();
        let status = cargo.status().unwrap_or_else(|error| panic!("cannot run {:?}: {error}", cargo.get_program()));
        assert!(status.success(), "{} does not build", self.folder.display());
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
