//! Modules given by generators, and the modules of a map (3.4 to 3.9).
//!
//! Each function reads the Hermite algorithm, the seed and the monitor from its options.

mod cokernel;
mod generators;
mod maps;

pub use cokernel::{
    PseudoCokernel, cokernel, determinantal_ideals, split_cokernel, steinitz_ideal,
};
pub(crate) use generators::coordinates;
pub use generators::{intersection, is_submodule, modules_equal, span, sum};
pub(crate) use maps::image_and_core;
pub use maps::{Gather, complete, completion, image, kernel, rank, saturation};
