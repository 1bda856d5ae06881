//! How results print. No text ends in a line break.

use std::fmt::{Display, Formatter, Result};

use hermith_forms::internal::{write_factors, write_matrices};
use hermith_ring::Polynomial;

use crate::{Frobenius, Popov};

/// Prints the invariants.
impl<E> Display for Frobenius<E>
where
    Polynomial<E>: Display,
{
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write_factors(f, &self.invariants)
    }
}

/// Prints P, and then U if it has that.
impl<E> Display for Popov<E>
where
    Polynomial<E>: Display,
{
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        if self.u.is_some() {
            writeln!(f, "P =")?;
        }
        self.p.fmt(f)?;
        write_matrices(f, &[("U", self.u.as_ref())])
    }
}
