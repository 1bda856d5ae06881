//! A build of the command in which a variable of the environment sets any one threshold.
//!
//! Thresholds are constants, so this is made from a copy of the source. There `Tuning::MEASURED`
//! becomes a pointer to the same values, but for the one that is named.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::workspace::{Result, root};

/// Holds `crate::field=value`. An empty value changes nothing.
pub const VARIABLE: &str = "HERMITH_TRIAL";

/// What the command prints before the value that the source gives that field.
const MARK: &str = "threshold:";

/// All that the command is built from.
const SOURCES: [&str; 6] = [
    "Cargo.lock",
    "Cargo.toml",
    "README.md",
    "benches",
    "crates",
    "xtask",
];

/// The file `tuning.rs` of a crate.
pub struct TuningFile {
    path: PathBuf,
    /// The crate's name, without `hermith-`.
    owner: String,
    text: String,
}

impl TuningFile {
    /// The fields that the default build has.
    fn fields(&self) -> impl Iterator<Item = &str> {
        let pairs = self.text.lines().zip(self.text.lines().skip(1));
        pairs.filter_map(|(above, line)| {
            let (name, _type) = line.strip_prefix("    pub(crate) ")?.split_once(':')?;
            let is_field = !name.contains(' ');
            (is_field && !above.contains("#[cfg(")).then_some(name)
        })
    }

    /// Their names in a trial.
    pub fn thresholds(&self) -> impl Iterator<Item = String> {
        self.fields().map(|name| format!("{}::{name}", self.owner))
    }

    /// The text with an adjustable `MEASURED`.
    fn adjustable(&self) -> String {
        let renamed = self
            .text
            .replace("const MEASURED", "const WRITTEN")
            .replace("..Self::MEASURED", "..Self::WRITTEN");
        let arm = |(field, threshold)| {
            format!(
                r#"Some(("{threshold}", value)) => {{
                    eprintln!("{MARK}{{}}", tuning.{field});
                    if !value.is_empty() {{
                        tuning.{field} = value.parse().unwrap();
                    }}
                }}"#
            )
        };
        let arms: String = self.fields().zip(self.thresholds()).map(arm).collect();
        format!(
            r#"{renamed}
            pub(crate) struct Adjusted;
            impl Tuning {{
                pub(crate) const MEASURED: Adjusted = Adjusted;
            }}
            static ADJUSTED: std::sync::LazyLock<Tuning> = std::sync::LazyLock::new(|| {{
                let mut tuning = Tuning::WRITTEN;
                match std::env::var("{VARIABLE}").unwrap_or_default().split_once('=') {{
                    {arms}
                    _ => {{}}
                }}
                tuning
            }});
            impl std::ops::Deref for Adjusted {{
                type Target = Tuning;
                #[inline]
                fn deref(&self) -> &Tuning {{
                    &ADJUSTED
                }}
            }}"#
        )
    }
}

/// Those of every crate in the workspace at `top`.
pub fn tunings(top: &Path) -> Result<Vec<TuningFile>> {
    let mut files = Vec::new();
    for folder in fs::read_dir(top.join("crates"))? {
        let folder = folder?;
        let path = folder.path().join("src/tuning.rs");
        if path.exists() {
            files.push(TuningFile {
                owner: folder.file_name().to_string_lossy().replace("hermith-", ""),
                text: fs::read_to_string(&path)?,
                path,
            });
        }
    }
    Ok(files)
}

/// Copies a file or a folder, and makes the `tunings` in it adjustable.
fn copy(from: &Path, to: &Path, tunings: &[TuningFile]) -> Result<()> {
    if from.is_dir() {
        fs::create_dir_all(to)?;
        for entry in fs::read_dir(from)? {
            let name = entry?.file_name();
            copy(&from.join(&name), &to.join(&name), tunings)?;
        }
        // A module that has become a folder must not be found twice.
        for entry in fs::read_dir(to)? {
            let entry = entry?;
            if entry.path().is_file() && !from.join(entry.file_name()).exists() {
                fs::remove_file(entry.path())?;
            }
        }
        return Ok(());
    }
    let bytes = match tunings.iter().find(|tuning| tuning.path == from) {
        Some(tuning) => tuning.adjustable().into_bytes(),
        None => fs::read(from)?,
    };
    // Cargo rebuilds what has been touched.
    if fs::read(to).ok().as_ref() != Some(&bytes) {
        fs::write(to, bytes)?;
    }
    Ok(())
}

/// Builds the command in a folder of its own, and returns its path.
pub fn build() -> Result<PathBuf> {
    let top = root().join("target/thresholds");
    fs::create_dir_all(&top)?;
    let tunings = tunings(root())?;
    for name in SOURCES {
        copy(&root().join(name), &top.join(name), &tunings)?;
    }
    let status = Command::new(env!("CARGO"))
        .args(["build", "--quiet", "--release", "--package", "hermith-cli"])
        .args(["--target-dir", "target"])
        .current_dir(&top)
        .status()?;
    if !status.success() {
        return Err("the adjustable command did not build".into());
    }
    Ok(top.join("target/release/hermith"))
}

/// The value that the source gives the named threshold, if the command read the thresholds of its
/// crate.
pub fn reported_value(errors: &str) -> Option<&str> {
    errors.lines().find_map(|line| line.strip_prefix(MARK))
}
