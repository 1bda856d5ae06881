//! Replacing a file whole or not at all: the new one is written beside it, and then takes its name.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use tempfile::NamedTempFile;

/// The folder that holds `path`.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A new file in the folder of `path`, with the permissions of the old one if there is one.
pub fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let create = |name: &Path| File::create_new(name);
    let made = tempfile::Builder::new().prefix(".hermith-").make_in(folder_of(path), create);
    // The whole error would name the temporary file, of which the user knows nothing.
    let file = made.map_err(|error| error.kind())?;
    if let Ok(old) = fs::metadata(path) {
        file.as_file().set_permissions(old.permissions())?;
    }
    Ok(file)
}

/// Gives `path` the content that `fill` writes. After a failure it holds what it did before.
pub fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut file = temporary_beside(path)?;
    fill(&mut file)?;
    file.as_file().sync_all()?;
    file.persist(path)?;
    Ok(())
}
