//! What all the tasks share.

use std::path::{Path, PathBuf};
use std::process::Command;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The top of the workspace.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .expect("xtask lies in the workspace")
}

/// Builds the command, with the feature `flint` in a folder of its own, and returns its path.
pub fn build(flint: bool) -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    let mut program = std::env::current_exe()?.with_file_name("hermith");
    cargo
        .args(["build", "--quiet", "--release", "--package", "hermith-cli"])
        .current_dir(root());
    if flint {
        cargo
            .args(["--features", "flint", "--target-dir", "target/flint"])
            .env("CC", "gcc -O2");
        program = root().join("target/flint/release/hermith");
    }
    if cargo.status()?.success() {
        Ok(program)
    } else {
        Err("the command did not build".into())
    }
}
