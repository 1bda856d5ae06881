//! Checkers that share no elimination code with the forms, and test that transforms are changes of
//! pseudo-basis.
//!
//! As over principal rings, the determinant of a transform is read from a maximal minor of the
//! input.

mod hermite;
mod smith;
mod transforms;

pub use hermite::hermite;
pub use hermith_forms::verify::Failure;
pub use smith::smith;
pub use transforms::inverse;
