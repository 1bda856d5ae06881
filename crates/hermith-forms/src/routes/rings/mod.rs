//! The routes of each ring, in the shape that the [table](crate::routes::table) lists them in.

pub(crate) mod any;
pub(super) mod extensions;
pub(crate) mod full_rank;
pub(crate) mod gaussian;
pub(crate) mod integers;
pub(crate) mod prime_field;
pub(crate) mod rationals;
pub(crate) mod scaled;
pub(crate) mod structured;
