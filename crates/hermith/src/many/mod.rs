//! The forms of many small integer matrices of one shape, on all threads.
//!
//! The results are those of the dense routes, [`hermite`](crate::forms::hermite()) and
//! [`smith`](crate::forms::smith()), on each matrix, and are proved. Up to 4×4, no big integer is
//! made and nothing is allocated for a matrix, unless it overflows.
//!
//! ```
//! use hermith::Options;
//! use hermith::many::{self, Stack};
//!
//! let stack = Stack::from_words(2, 2, 2, vec![2, 4, 6, 8, 0, 3, 0, 6])?;
//! let forms = many::smith(&stack, &Options::default())?;
//! assert_eq!(forms.invariants.words(), Some(&[2, 4, 3, 0][..]));
//! # Ok::<(), hermith::Error>(())
//! ```

mod forms;
mod spread;
mod stack;

#[doc(hidden)]
pub use forms::hermite_in_place;
pub use forms::{HermiteForms, SmithForms, hermite, smith};
pub use stack::Stack;
