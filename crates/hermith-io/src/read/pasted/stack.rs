//! Room for deeply nested text.
//!
//! In an unoptimised build, a level of brackets takes up to 13 KB of stack to parse, and as much to
//! evaluate. The deepest text would not fit the 2 MB of the caller's thread.

use std::thread;

use super::outcome::{Outcome, refuse};
use crate::limits::NESTING;

/// Over twice that, for strings, which are parsed while the levels round them are evaluated.
const BYTES_PER_LEVEL: usize = 40 << 10;

/// What `read` gives, on a stack that holds every level.
pub(super) fn with_room<T: Send>(read: impl FnOnce() -> Outcome<T> + Send) -> Outcome<T> {
    let roomy = thread::Builder::new().stack_size(NESTING * BYTES_PER_LEVEL);
    thread::scope(|scope| match roomy.spawn_scoped(scope, read) {
        Ok(reader) => reader.join().expect("the reader does not panic"),
        Err(cause) => refuse(0, format!("no thread to read the text on: {cause}")),
    })
}
