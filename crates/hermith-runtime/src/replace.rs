//! Replacing a file whole or not at all: the new one is written beside it, and then takes its name.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// The folder that holds `path`.
pub fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Where the links from `path` end, be there a file or not; or the first link that `is_end` stops
/// at.
pub fn follow_links(path: &Path, is_end: impl Fn(&Path) -> bool) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        if !path.is_symlink() || is_end(&path) {
            return Ok(path);
        }
        path = folder_of(&path).join(fs::read_link(&path)?);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// The error without the name of the temporary file, of which the user knows nothing.
fn without_name(error: io::Error) -> io::Error {
    match error.kind() {
        ErrorKind::NotFound => io::Error::other("the folder does not exist"),
        kind => kind.into(),
    }
}

/// A new file in the folder of `path`, with the owner and the permissions of the old one if there
/// is one.
pub fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    if path.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(io::Error::other("this names a folder"));
    }
    let create = |name: &Path| File::create_new(name);
    let made = tempfile::Builder::new()
        .prefix(".hermith-")
        .make_in(folder_of(path), create);
    let file = made.map_err(without_name)?;
    if let Ok(old) = fs::metadata(path) {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away, and only a member to a group. For others it stays
            // their own.
            let _ = fchown(file.as_file(), None, Some(old.gid()));
            let _ = fchown(file.as_file(), Some(old.uid()), None);
        }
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
