//! Reading the input files, and writing notes and the result.

mod destination;

use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;

pub use destination::Destination;

use crate::Failure;
pub use crate::failure::blame;

/// Writes a line to standard error, which may be closed.
pub fn tell(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

fn read_standard_input() -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let bytes = if path == Path::new("-") { read_standard_input() } else { fs::read(path) };
    bytes.map_err(blame(path))
}
