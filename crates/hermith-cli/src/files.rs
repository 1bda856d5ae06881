//! Reading the input files, and writing notes and the result.

mod destination;

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

pub use destination::Destination;
use hermith::Budget;

use crate::Failure;
use crate::failure::blame;

/// Writes a line to standard error, which may be closed.
pub fn tell(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// All of a source of unknown length, such as a pipe, asking the budget before each part.
fn read_stream(mut source: impl Read, expected: u64, budget: &Budget) -> Result<Vec<u8>, Failure> {
    // What a pipe holds.
    const LEAST_PART: u64 = 1 << 16;
    let mut bytes = Vec::new();
    loop {
        // The first part ends past a regular file. Later ones grow by a quarter, and so can fill most of the budget.
        let part = LEAST_PART
            + if bytes.is_empty() {
                expected
            } else {
                bytes.len() as u64 / 4
            };
        budget.check(part, || {
            if bytes.is_empty() {
                "the file".into()
            } else {
                format!("what follows the first {} bytes", bytes.len())
            }
        })?;
        bytes.try_reserve_exact(usize::try_from(part)?)?;
        if (source.by_ref().take(part).read_to_end(&mut bytes)? as u64) < part {
            return Ok(bytes);
        }
    }
}

fn read_file(path: &Path, budget: &Budget) -> Result<Vec<u8>, Failure> {
    let file = File::open(path)?;
    let len = file.metadata()?.len();
    read_stream(file, len, budget)
}

pub fn read_bytes(path: &Path, budget: &Budget) -> Result<Vec<u8>, Failure> {
    let bytes = if path == Path::new("-") {
        read_stream(io::stdin(), 0, budget)
    } else {
        read_file(path, budget)
    };
    bytes.map_err(blame(path))
}
