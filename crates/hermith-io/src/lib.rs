//! Reading and printing matrices.
//!
//! A [`Document`] recognises the encoding and the format of a file and finds its entries; a ring
//! that implements [`Syntax`] then gives them values. Input is never guessed at in silence: it is
//! read, read with a note, or refused with its line, column and cause.
//!
//! ```
//! use hermith_io::{Document, Output, Printed, ReadOptions, RingName};
//! use hermith_ring::Integers;
//!
//! let document = Document::read(b"[[1, -2], [30, 4]]", &ReadOptions::default())?;
//! let a = document.matrix(&Integers)?.into_dense(&Integers)?;
//! let mut text = Vec::new();
//! Printed::dense(&Integers, &a).write(&mut text, Output::Pari, &RingName::Integers)?;
//! assert_eq!(text, b"[1, -2; 30, 4]");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod calculator;
mod digits;
mod error;
mod expression;
mod greek;
pub mod limits;
mod radicals;
mod read;
mod ring_name;
mod scientific;
mod syntax;
mod tuning;
mod words;
mod write;

pub use error::Error;
pub use expression::parse_element;
pub use read::facets::{VertexLists, read_lists};
pub use read::json::JsonFile;
pub use read::{Document, Format, Parsed, ReadOptions};
pub use ring_name::RingName;
pub use syntax::{Size, Syntax};
pub use write::{Output, Printed};

/// Shared with the other crates of Hermith; not part of the public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::syntax::plane::print_in_two;
}
