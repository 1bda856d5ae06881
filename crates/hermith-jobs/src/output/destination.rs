//! Where the result goes. A regular file is replaced whole or not at all; anything else is written
//! through.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use hermith::runtime::internal::{folder_of, follow_links, replace, temporary_beside};

use super::formats::render;
use super::writer::Writer;
use crate::error::{Error, Result, blame};
use crate::input::bytes::is_standard;
use crate::response::Response;

/// The capacity of a pipe on Linux.
const BUFFER_BYTES: usize = 1 << 16;

/// Where the result goes.
pub enum Destination {
    /// A stream that the shell opened for us.
    Inherited(Box<dyn Write + Send>),
    /// A device, a named pipe, or a stream of another process. Opening it may wait for a reader.
    Stream(PathBuf),
    /// A regular file, which need not exist yet.
    File(PathBuf),
}

/// The canonical folder of `path`, if its entries stand for open streams rather than for files.
fn descriptor_folder(path: &Path) -> Option<PathBuf> {
    let folder = fs::canonicalize(folder_of(path)).ok()?;
    let in_proc = folder.starts_with("/proc") && folder.ends_with("fd");
    (in_proc || folder == Path::new("/dev/fd")).then_some(folder)
}

fn is_descriptor(path: &Path) -> bool {
    descriptor_folder(path).is_some()
}

/// The number of the descriptor, if `path` is one of this process.
fn own_descriptor(path: &Path) -> Option<i32> {
    let folder = descriptor_folder(path)?;
    let is_ours =
        folder == Path::new("/dev/fd") || folder.starts_with(fs::canonicalize("/proc/self").ok()?);
    path.file_name()?.to_str()?.parse().ok().filter(|_| is_ours)
}

/// A copy of the descriptor shares its position, so the shell's next write lands after ours.
/// Opening its path again would not.
#[cfg(unix)]
fn duplicate(descriptor: i32) -> io::Result<Box<dyn Write + Send>> {
    let not_open = || io::Error::other("this descriptor is not open for writing");
    let mut copy = filedescriptor::FileDescriptor::dup(&descriptor).map_err(|_| not_open())?;
    match copy.write(&[]) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(not_open()),
        _ => Ok(Box::new(copy)),
    }
}

#[cfg(not(unix))]
fn duplicate(_: i32) -> io::Result<Box<dyn Write + Send>> {
    Err(ErrorKind::Unsupported.into())
}

/// If a file stands behind the stream, its text is kept.
fn open_stream(path: &Path) -> io::Result<File> {
    File::options()
        .write(true)
        .append(path.is_file())
        .open(path)
}

impl Destination {
    /// Fails at once if the result could not be saved, or would take the place of the checkpoint.
    pub fn open(path: Option<&Path>, checkpoint: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|path| !is_standard(path)) else {
            return Ok(Self::Inherited(Box::new(io::stdout())));
        };
        let destination = Self::named(path).map_err(blame(&path.to_string_lossy()))?;
        if checkpoint.is_some_and(|checkpoint| destination.replaces(checkpoint)) {
            return Err(Error::new(
                "`--output` and `--checkpoint` name the same file",
            ));
        }
        Ok(destination)
    }

    fn named(path: &Path) -> io::Result<Self> {
        // A descriptor is itself a link, to whatever it was redirected to.
        let target = follow_links(path, is_descriptor)?;
        if let Some(descriptor) = own_descriptor(&target) {
            return duplicate(descriptor).map(Self::Inherited);
        }
        match fs::metadata(&target) {
            Ok(found) if found.is_dir() => Err(io::Error::other("this is a directory")),
            Ok(found) if !found.is_file() || is_descriptor(&target) => Ok(Self::Stream(target)),
            Ok(found) if found.permissions().readonly() => {
                Err(io::Error::other("this file is read-only"))
            }
            _ => match temporary_beside(&target) {
                Ok(_) => Ok(Self::File(target)),
                Err(error) => Err(io::Error::other(format!("cannot write here: {error}"))),
            },
        }
    }

    /// Whether the result would take the place of the file `other`, which need not exist yet.
    fn replaces(&self, other: &Path) -> bool {
        let Self::File(target) = self else {
            return false;
        };
        let place = |path: &Path| {
            let folder = fs::canonicalize(folder_of(path)).ok()?;
            Some(folder.join(path.file_name()?))
        };
        follow_links(other, is_descriptor).is_ok_and(|other| place(&other) == place(target))
    }

    /// As [`Writer::write`], but a response that cannot be written does not touch the destination.
    pub fn save(self, writer: &Writer, response: &Response) -> Result<Option<String>> {
        let selection = writer.select(response)?;
        self.write(&|out| render(out, &selection))?;
        Ok(selection.note)
    }

    /// Writes the content. A reader that has gone away is no failure.
    pub fn write(self, content: &dyn Fn(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let fill = |sink: &mut dyn Write| {
            let mut out = BufWriter::with_capacity(BUFFER_BYTES, sink);
            content(&mut out)?;
            out.flush()
        };
        let written = match self {
            Self::Inherited(mut stream) => fill(&mut stream),
            Self::Stream(path) => open_stream(&path).and_then(|mut stream| fill(&mut stream)),
            Self::File(path) => replace(&path, fill),
        };
        match written {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Error::new(format!("cannot write the result: {error}")))
            }
            _ => Ok(()),
        }
    }
}
