//! Reading a file or a pipe within the budget of memory.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use hermith::Budget;

use crate::error::{Error, Result};

/// The path that stands for standard input or output.
pub(crate) fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// All of a source of unknown length, such as a pipe, asking the budget before each part.
fn read_stream(source: &mut dyn Read, expected: u64, budget: &Budget) -> Result<Vec<u8>> {
    // What a pipe holds.
    const LEAST_PART: u64 = 1 << 16;
    let mut bytes = Vec::new();
    loop {
        // The first part ends past a regular file. Later ones grow by a quarter, and so can fill
        // most of the budget.
        let part = match bytes.len() {
            0 => LEAST_PART + expected,
            len => LEAST_PART + len as u64 / 4,
        };
        budget.check(part, || match bytes.len() {
            0 => "the file".into(),
            len => format!("what follows the first {len} bytes"),
        })?;
        let room = usize::try_from(part).map_err(Error::new)?;
        bytes.try_reserve_exact(room).map_err(Error::new)?;
        if source.take(part).read_to_end(&mut bytes)? < room {
            return Ok(bytes);
        }
    }
}

pub(crate) fn read_bytes(path: &Path, budget: &Budget) -> Result<Vec<u8>> {
    if is_standard(path) {
        return read_stream(&mut io::stdin(), 0, budget);
    }
    let mut file = File::open(path)?;
    let len = file.metadata()?.len();
    read_stream(&mut file, len, budget)
}
