//! Elimination on a stored sparse matrix.
//!
//! Over any ring, [`markowitz`] takes unit pivots from a [`tableau`] until the rest has filled, and
//! [`euclid`] goes on without them. For invariants, [`split`] hands the [`blocks`] of that rest to
//! a dense form. Over Z, [`integer`] goes further: [`peeling`] finds pivots without arithmetic,
//! their [`schur`] complement stays implicit, and [`compression`] reads its invariants off small
//! [`images`] of it. For everything else, [`logged`] keeps a [`record`] of the operations.

pub(crate) mod blocks;
pub(crate) mod compression;
pub(crate) mod content;
mod entries;
pub(crate) mod euclid;
pub(crate) mod graph;
mod hadamard;
pub(crate) mod images;
pub(crate) mod integer;
pub(crate) mod irreducible;
mod ledger;
pub(crate) mod lines;
pub(crate) mod logged;
mod markowitz;
mod peeling;
pub(crate) mod principal;
mod projection;
pub(crate) mod record;
pub(crate) mod sample;
pub(crate) mod schur;
pub(crate) mod split;
mod strip;
pub(crate) mod tableau;
pub(crate) mod units;
