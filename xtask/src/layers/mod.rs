//! `cargo xtask layers`: the rules of docs/architecture.md that the compiler does not enforce.
//!
//! Each check returns its complaints, so that one run lists them all.

mod circles;
mod dependencies;
mod idioms;
mod modules;
mod packages;
mod source;

use std::fs;
use std::path::Path;

use crate::workspace::Result;
use modules::Modules;
use packages::{Package, Workspace};
use source::Source;

/// Checks the workspace that holds the current directory.
pub fn run() -> Result<()> {
    let workspace = Workspace::current()?;
    let mut complaints = check_dependencies(&workspace)?;
    for package in &workspace.packages {
        complaints.extend(check_modules(&workspace.root, package)?);
        complaints.extend(check_idioms(&workspace.root, package)?);
    }
    complaints.extend(check_type_tests(&workspace)?);
    for complaint in &complaints {
        eprintln!("{complaint}");
    }
    match complaints.len() {
        0 => Ok(()),
        count => Err(format!("the rules on layers are broken in {count} place(s)").into()),
    }
}

fn check_dependencies(workspace: &Workspace) -> Result<Vec<String>> {
    let page = fs::read_to_string(workspace.root.join(dependencies::PAGE))?;
    let table = dependencies::table(&page);
    let mut complaints = Vec::new();
    for package in workspace.crates() {
        complaints.extend(dependencies::against_table(package, &table));
        complaints.extend(dependencies::between_front_ends(package));
    }
    let tree = packages::tree(dependencies::PYTHON)?;
    complaints.extend(dependencies::python_on_clap(&tree));
    Ok(complaints)
}

fn check_modules(root: &Path, package: &Package) -> Result<Vec<String>> {
    let read = |path: &Path| fs::read_to_string(root.join(path)).ok();
    let mut complaints = Vec::new();
    for target in &package.targets {
        let modules = Modules::load(target, &read)?;
        complaints.extend(circles::find(&modules.uses()));
    }
    Ok(complaints)
}

fn check_idioms(root: &Path, package: &Package) -> Result<Vec<String>> {
    let mut complaints = Vec::new();
    for source in Source::all_under(root, &package.folder)? {
        complaints.extend(idioms::build_switches(&source));
        complaints.extend(idioms::joined_bindings(&source));
    }
    Ok(complaints)
}

fn check_type_tests(workspace: &Workspace) -> Result<Vec<String>> {
    let mut sources = Vec::new();
    for package in workspace.crates() {
        let folder = package.folder.join("src");
        sources.extend(Source::all_under(&workspace.root, &folder)?);
    }
    Ok(idioms::type_tests(&sources))
}
