//! The algorithms that are special to Z.

pub(crate) mod bareiss;
mod characters;
pub(crate) mod factor;
mod group;
pub(crate) mod hermite;
pub(crate) mod lll;
pub(crate) mod machine;
mod merge;
mod primes;
mod rearrange;
pub(crate) mod residues;
pub(crate) mod scaling;
pub(crate) mod smith;
pub(crate) mod tiny;
