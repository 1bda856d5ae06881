//! How elements, ideals and pseudo-bases print. No text ends in a line break.

use std::fmt::{Display, Formatter, Result};

use hermith_ring::internal::write_in_powers;
use hermith_ring::{BigInt, Polynomial};

use crate::{Algebraic, Ideal, PseudoBasis};

/// Prints an element of a number field in x, as in `(x+1)/2`.
impl Display for Algebraic<BigInt> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write_in_powers(f, self.numerators(), 'x', self.denominator())
    }
}

/// Prints a function on a curve in y and x.
impl<E: Display> Display for Algebraic<Polynomial<E>> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write_in_powers(f, self.numerators(), 'y', self.denominator())
    }
}

/// The items, with commas between them.
pub fn listed<T: Display>(items: &[T]) -> String {
    let texts: Vec<String> = items.iter().map(T::to_string).collect();
    texts.join(", ")
}

/// Prints the generators, as in `(2, x+1)`.
impl<E: Display> Display for Ideal<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self.generators() {
            [] => f.write_str("(0)"),
            all => write!(f, "({})", listed(all)),
        }
    }
}

/// Prints the vectors, and below them their ideals.
impl<E: Display> Display for PseudoBasis<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{}\nideals: {}", self.vectors, listed(&self.ideals))
    }
}
