//! Smith forms and homology of integer matrices too large to hold densely, or never held at all.
//!
//! A [`BlackBox`] is known only by its products with vectors; [`wiedemann`] and [`giesbrecht`] work
//! on any. For a stored sparse matrix, [`elimination`] is nearly always fastest, and [`valence`] suits
//! some with few singular values. Monte Carlo results carry the bound on their error that was
//! achieved, which is at most the `epsilon` of the options.
//!
//! ```
//! use hermith_blackbox::{ChainComplex, homology};
//! use hermith_forms::Options;
//!
//! // The real projective plane on six vertices.
//! let facets = [[1, 2, 3], [1, 3, 4], [1, 4, 5], [1, 5, 6], [1, 2, 6], [2, 3, 5], [3, 4, 6], [2, 4, 5], [3, 5, 6], [2, 4, 6]];
//! let groups = homology(&ChainComplex::from_facets(&facets)?, &Options::default())?.value;
//! assert_eq!((groups[1].free_rank, &groups[1].torsion[..]), (0, &[2.into()][..]));
//! # Ok::<(), hermith_forms::Error>(())
//! ```

mod berlekamp_massey;
mod boxes;
mod complex;
pub mod contents;
pub mod giesbrecht;
mod homology;
mod preconditioner;
mod random;
mod sandpile;
mod sparse;
mod tasks;
mod valence;
pub mod wiedemann;

pub use berlekamp_massey::berlekamp_massey;
pub use boxes::{BlackBox, Composed, Diagonal, Toeplitz, Transposed};
pub use complex::{ChainComplex, MAX_FACES};
pub use homology::{homology, homology_over};
pub use sandpile::sandpile_group;
pub use sparse::{elimination, rank, smith};
pub use valence::valence;

/// Shared with the other Hermith crates; not part of the public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::sparse::blocks::{blocks, strip_singletons};
    pub use crate::sparse::generic::eliminate_within;
    pub use crate::sparse::{is_small, over_integers, suits_dense, without_zero_lines};
}

/// The workload in `message`, if it is one of this crate's.
#[doc(hidden)]
pub fn load_workload(
    message: &[u8],
) -> Result<Option<hermith_runtime::internal::Loaded>, hermith_matrix::Error> {
    use hermith_runtime::internal::load;
    load::<tasks::Operator<'static>>(message)?.map_or_else(
        || load::<sparse::schur::Schur>(message),
        |found| Ok(Some(found)),
    )
}
