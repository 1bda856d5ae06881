//! Elimination on the unit pivots of a stored sparse matrix.
//!
//! Over any ring, [`markowitz`] takes pivots until the rest has filled, and [`split`] hands the
//! [`blocks`] of that rest to a dense form. Over Z, [`integer`] goes further: [`peeling`] finds
//! pivots without arithmetic, their [`schur`] complement stays implicit, and [`compression`] reads
//! its invariants off small [`images`] of it.

pub(crate) mod blocks;
pub(crate) mod compression;
mod entries;
pub(crate) mod graph;
pub(crate) mod images;
pub(crate) mod integer;
mod ledger;
mod markowitz;
mod peeling;
pub(crate) mod principal;
mod projection;
pub(crate) mod schur;
pub(crate) mod split;
mod strip;
