//! Reading the input files, and writing the result whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::Failure;
pub use crate::failure::blame;

/// Writes a line to standard error, which may be closed.
pub fn tell(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    if path == "-" { io::stdin().read_to_end(&mut bytes).map(|_| bytes) } else { fs::read(path) }
        .map_err(blame(path))
}

/// Where the result goes.
pub enum Destination {
    Standard,
    /// A device or a pipe, which cannot be replaced.
    Stream(PathBuf),
    File(PathBuf),
}

fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    let file = tempfile::Builder::new().prefix(".hermith-").make_in(folder, |name| File::create_new(name))?;
    if let Ok(old) = fs::metadata(path) {
        file.as_file().set_permissions(old.permissions())?;
    }
    Ok(file)
}

impl Destination {
    /// Fails at once if the result could not be saved.
    pub fn open(path: Option<&Path>) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| *path != "-") else { return Ok(Self::Standard) };
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => Err(blame(path)("this is a directory")),
            Ok(found) if !found.is_file() => Ok(Self::Stream(path.into())),
            _ => {
                let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
                temporary_beside(&target)
                    .map_err(|error| blame(path)(format!("cannot write here: {}", error.kind())))?;
                Ok(Self::File(target))
            }
        }
    }

    /// A reader that has gone away is no failure.
    pub fn write(self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
        let fill = |sink: &mut dyn Write| {
            let mut out = BufWriter::with_capacity(1 << 16, sink);
            content(&mut out).and_then(|()| out.flush())
        };
        let written = match &self {
            Self::Standard => fill(&mut io::stdout().lock()),
            Self::Stream(path) => File::options().write(true).open(path).and_then(|mut file| fill(&mut file)),
            Self::File(path) => temporary_beside(path).and_then(|mut file| {
                fill(&mut file)?;
                file.as_file().sync_all()?;
                file.persist(path).map(drop).map_err(|error| error.error)
            }),
        };
        match written {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(format!("cannot write the result: {error}").into())
            }
            _ => Ok(()),
        }
    }
}
