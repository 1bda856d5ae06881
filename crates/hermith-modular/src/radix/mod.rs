//! Changes of representation between big integers and vectors of words.
//!
//! Both directions are linear maps, so for many integers at once each is one matrix product with a
//! table. A few very long integers are halved recursively instead.
//!
//! - [`limbs`] cuts an integer into pieces of some bits, and joins them.
//! - [`table`] has the two products: from words to integers, and from integers to words.
//! - [`digits`] uses them for the digits in a base p, and [`residues`] for residues.

pub(crate) mod digits;
pub(crate) mod limbs;
pub(crate) mod residues;
pub(crate) mod table;

#[cfg(test)]
mod tests;
