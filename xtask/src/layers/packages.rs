//! What Cargo says of the workspace.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::workspace::Result;

pub struct Workspace {
    pub root: PathBuf,
    pub packages: Vec<Package>,
}

/// A member of the workspace. Paths are relative to the root.
#[derive(Default)]
pub struct Package {
    pub name: String,
    pub folder: PathBuf,
    /// The root files of its library and its programs.
    pub targets: Vec<PathBuf>,
    /// The members that are its normal dependencies, optional or not.
    pub dependencies: Vec<String>,
}

impl Workspace {
    /// The workspace that holds the current directory.
    pub fn current() -> Result<Self> {
        let metadata = cargo(&["metadata", "--no-deps", "--format-version=1"])?;
        let metadata: Value = serde_json::from_str(&metadata)?;
        let root = PathBuf::from(text(&metadata["workspace_root"])?);
        let mut packages = Vec::new();
        for package in list(&metadata["packages"])? {
            packages.push(Package::new(package, &root)?);
        }
        Ok(Workspace { root, packages })
    }

    /// The members under `crates/`, which are the product.
    pub fn crates(&self) -> impl Iterator<Item = &Package> {
        let packages = self.packages.iter();
        packages.filter(|package| package.folder.starts_with("crates"))
    }
}

impl Package {
    fn new(metadata: &Value, root: &Path) -> Result<Self> {
        let mut package = Package {
            name: text(&metadata["name"])?.to_owned(),
            folder: Path::new(text(&metadata["manifest_path"])?)
                .strip_prefix(root)?
                .with_file_name(""),
            ..Package::default()
        };
        for target in list(&metadata["targets"])? {
            let path = Path::new(text(&target["src_path"])?).strip_prefix(root)?;
            if path.starts_with(package.folder.join("src")) {
                package.targets.push(path.to_owned());
            }
        }
        for dependency in list(&metadata["dependencies"])? {
            let is_normal = dependency["kind"].is_null();
            let is_member = dependency["path"].is_string();
            if is_normal && is_member {
                let name = text(&dependency["name"])?;
                package.dependencies.push(name.to_owned());
            }
        }
        Ok(package)
    }
}

/// All that `package` depends on with every feature, a line a package: `clap v4.5.0`.
pub fn tree(package: &str) -> Result<String> {
    cargo(&[
        "tree",
        "--package",
        package,
        "--all-features",
        "--edges=normal",
        "--prefix=none",
    ])
}

/// What Cargo prints when run with `arguments`.
fn cargo(arguments: &[&str]) -> Result<String> {
    let output = Command::new(env!("CARGO")).args(arguments).output()?;
    if !output.status.success() {
        let reason = String::from_utf8_lossy(&output.stderr);
        return Err(format!("`cargo {}` failed:\n{reason}", arguments.join(" ")).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

fn text(value: &Value) -> Result<&str> {
    Ok(value.as_str().ok_or("`cargo metadata` lacks a string")?)
}

fn list(value: &Value) -> Result<&[Value]> {
    Ok(value.as_array().ok_or("`cargo metadata` lacks a list")?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_normal_dependencies_and_targets_under_src_count() {
        let metadata = serde_json::json!({
            "name": "a",
            "manifest_path": "/w/crates/a/Cargo.toml",
            "targets": [
                {"src_path": "/w/crates/a/src/lib.rs"},
                {"src_path": "/w/crates/a/tests/t.rs"},
            ],
            "dependencies": [
                {"name": "b", "kind": null, "path": "/w/crates/b"},
                {"name": "c", "kind": "dev", "path": "/w/crates/c"},
                {"name": "rayon", "kind": null},
            ],
        });
        let package = Package::new(&metadata, Path::new("/w")).unwrap();
        assert_eq!(package.folder, Path::new("crates/a"));
        assert_eq!(package.targets, [Path::new("crates/a/src/lib.rs")]);
        assert_eq!(package.dependencies, ["b"]);
    }
}
