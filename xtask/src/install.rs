//! `cargo xtask install`: every way to install, tried on the last commit from a folder outside the
//! checkout.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use clap::ValueEnum;

use crate::peers;
use crate::workspace::{Result, root};

/// A way to install.
#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Way {
    /// `cargo install` from a git URL
    Command,
    /// `cargo package` for every crate, and the command built from those packages
    Packages,
    /// A new project that depends on hermith-forms alone
    Forms,
    /// A wheel, installed in a new environment
    Wheel,
    /// `pip install` from a git URL
    Pip,
}

const MATRIX: &str = "[[2, 4, 4], [-6, 6, 12], [10, -4, -16]]";
const INVARIANTS: &str = "2, 6, 12";
/// The crates that hermith-forms may bring with it.
const LOWER: [&str; 5] = [
    "hermith-runtime",
    "hermith-ring",
    "hermith-matrix",
    "hermith-modular",
    "hermith-forms",
];

/// What the program printed.
fn output(folder: &Path, program: impl AsRef<Path>, arguments: &[&str]) -> Result<String> {
    let mut command = Command::new(program.as_ref());
    let done = command
        .args(arguments)
        .current_dir(folder)
        .env_remove("CARGO_TARGET_DIR")
        .stderr(Stdio::inherit())
        .output()?;
    if done.status.success() {
        Ok(String::from_utf8(done.stdout)?)
    } else {
        Err(format!("{command:?} failed").into())
    }
}

fn expect(found: &str, wanted: &str) -> Result<()> {
    if found.contains(wanted) {
        Ok(())
    } else {
        Err(format!("expected `{wanted}`, found `{found}`").into())
    }
}

fn try_command(folder: &Path, program: &Path) -> Result<()> {
    fs::write(folder.join("a.txt"), MATRIX)?;
    expect(&output(folder, program, &["smith", "a.txt"])?, INVARIANTS)?;
    expect(
        &output(folder, program, &["completions", "bash"])?,
        "--transform",
    )
}

fn packages(folder: &Path, url: &str) -> Result<()> {
    output(folder, "git", &["clone", "--quiet", url, "clone"])?;
    let clone = folder.join("clone");
    let unpublished = ["--exclude", "xtask", "--exclude", "hermith-benches"];
    output(
        &clone,
        "cargo",
        &[
            &["package", "--quiet", "--locked", "--workspace"][..],
            &unpublished,
        ]
        .concat(),
    )?;
    for entry in fs::read_dir(clone.join("crates"))? {
        let name = format!(
            "{}-{}",
            entry?.file_name().to_string_lossy(),
            env!("CARGO_PKG_VERSION")
        );
        let package = clone.join("target/package").join(name);
        let manifest = fs::read_to_string(package.join("Cargo.toml"))?;
        for key in [
            "description",
            "license",
            "readme",
            "keywords",
            "categories",
            "rust-version",
            "documentation",
        ] {
            expect(&manifest, &format!("\n{key} = "))?;
        }
        expect(
            &fs::read_to_string(package.join("LICENSE-MIT"))?,
            "Permission is hereby granted",
        )?;
    }
    // Packaging builds each crate from the packages of the others.
    try_command(folder, &clone.join("target/debug/hermith"))
}

fn forms(folder: &Path, url: &str) -> Result<()> {
    output(
        folder,
        "cargo",
        &["init", "--quiet", "--name", "user", "--vcs", "none"],
    )?;
    output(
        folder,
        "cargo",
        &["add", "--quiet", "--git", url, "hermith-forms"],
    )?;
    let program = format!(
        "use hermith_forms::{{BigInt, Integers, Matrix, Options, smith}};
         fn main() {{
             let a: Matrix<BigInt> = Matrix::from_rows({MATRIX}).unwrap();
             println!(\"{{:?}}\", smith(&Integers, &a, &Options::default()).unwrap().invariants);
         }}"
    );
    fs::write(folder.join("src/main.rs"), program)?;
    expect(&output(folder, "cargo", &["run", "--quiet"])?, INVARIANTS)?;
    let tree = output(folder, "cargo", &["tree", "--prefix", "none"])?;
    let mut names = tree.lines().filter_map(|line| line.split(' ').next());
    match names
        .find(|name| name.contains("flint") || name.starts_with("hermith") && !LOWER.contains(name))
    {
        Some(name) => Err(format!("hermith-forms pulls in {name}").into()),
        None => Ok(()),
    }
}

fn python(folder: &Path, url: &str, by_wheel: bool) -> Result<()> {
    output(folder, peers::python(), &["-m", "venv", "env"])?;
    let python = folder.join("env/bin/python");
    let pip = |arguments: &[&str]| {
        output(
            folder,
            &python,
            &[
                &["-m", "pip", "--quiet", "--disable-pip-version-check"],
                arguments,
            ]
            .concat(),
        )
    };
    if by_wheel {
        pip(&[
            "wheel",
            "--wheel-dir",
            "wheels",
            &root().join("crates/hermith-python").to_string_lossy(),
        ])?;
        pip(&["install", "--no-index", "--find-links", "wheels", "hermith"])?;
    } else {
        pip(&[
            "install",
            &format!("git+{url}#subdirectory=crates/hermith-python"),
        ])?;
    }
    expect(
        &output(
            folder,
            &python,
            &[
                "-c",
                &format!("import hermith; print(hermith.smith({MATRIX}))"),
            ],
        )?,
        INVARIANTS,
    )
}

pub fn run(ways: &[Way]) -> Result<()> {
    let url = &format!("file://{}", root().display());
    for way in if ways.is_empty() {
        Way::value_variants()
    } else {
        ways
    } {
        let temporary = tempfile::tempdir()?;
        let folder = temporary.path();
        match way {
            Way::Command => {
                output(
                    folder,
                    "cargo",
                    &[
                        "install",
                        "--quiet",
                        "--locked",
                        "--root",
                        ".",
                        "--git",
                        url,
                        "hermith-cli",
                    ],
                )?;
                try_command(folder, &folder.join("bin/hermith"))
            }
            Way::Packages => packages(folder, url),
            Way::Forms => forms(folder, url),
            Way::Wheel => python(folder, url, true),
            Way::Pip => python(folder, url, false),
        }?;
        println!("{way:?}: installed, and computed a Smith form");
    }
    Ok(())
}
