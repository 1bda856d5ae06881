//! Smith forms and homology of integer matrices too large to hold densely, or never held at all.
//!
//! A [`BlackBox`] is known only by its products with vectors; [`wiedemann`] and [`giesbrecht`] work
//! on any. For a stored sparse matrix, [`elimination()`] is nearly always fastest, and
//! [`valence()`] suits some with few singular values. Monte Carlo results carry the bound on their
//! error that was achieved, which is at most the `epsilon` of the options.
//!
//! Elimination can also keep a log, for kernels, transforms and generators. The types of those
//! results are here, and their functions in the crate `hermith`.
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

// The three families of methods. Only `topology` uses another, which is `elimination`.
mod elimination;
mod krylov;
mod topology;

// What they share.
mod risk;
mod tuning;

// The front functions above them.
mod bases;
mod classes;
mod cup;
mod homology;
mod route;
mod sandpile;
mod sparse;
mod valence;

use hermith_runtime::internal::{Loaded, load};

pub use bases::generators::Generators;
pub use bases::hermite::SparseHermite;
pub use bases::smith::SparseSmith;
pub use bases::systems::SparseSolutions;
pub use classes::Homology;
pub use cup::CupProduct;
pub use homology::homology;
pub use krylov::berlekamp_massey::berlekamp_massey;
pub use krylov::boxes::{BlackBox, Composed, Diagonal, Toeplitz, Transposed};
pub use krylov::{contents, giesbrecht, wiedemann};
pub use sandpile::{sandpile_generators, sandpile_group};
pub use sparse::{elimination, rank, smith};
pub use topology::complex::{ChainComplex, MAX_FACES};
pub use topology::groups::homology_over;
pub use topology::simplicial::SimplicialComplex;
pub use valence::valence;

/// Shared with the other Hermith crates; not part of the public interface.
#[doc(hidden)]
pub mod internal {
    /// What `hermith::sparse` calls.
    pub mod bases {
        pub use crate::bases::det::det;
        pub use crate::bases::generators::{dense_generators, generators};
        pub use crate::bases::hermite::{hermite, row_basis};
        pub use crate::bases::smith::smith;
        pub use crate::bases::spans::{saturation, spans};
        pub use crate::bases::systems::{kernel, kernel_generators, solve};
        pub use crate::bases::verify::{Verdict, check_hermite, check_smith};
    }
    pub use crate::elimination::blocks::without_zero_lines;
    pub use crate::elimination::split::Split;
    pub use crate::homology::homology_in;
    pub use crate::route::{
        dwarfs, is_small, is_too_heavy, keeps_logs, over_integers, refuse_transforms,
        refuse_without_logs, takes_elimination,
    };
    pub use crate::topology::groups::cohomology_of;
}

/// The workload in `message`, if it is one of this crate's.
#[doc(hidden)]
pub fn load_workload(message: &[u8]) -> Result<Option<Loaded>, hermith_matrix::Error> {
    match load::<krylov::tasks::Operator<'static>>(message)? {
        Some(found) => Ok(Some(found)),
        None => load::<elimination::schur::Schur>(message),
    }
}
