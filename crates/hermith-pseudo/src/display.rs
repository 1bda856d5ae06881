//! How pseudo-matrices and results print. No text ends in a line break.

use std::fmt::{Display, Formatter, Result};

use hermith_forms::internal::{write_factors, write_matrices};
use hermith_prufer::internal::listed;

use crate::{Equivalence, PseudoCokernel, PseudoHermite, PseudoMatrix, PseudoSmith};

/// Prints the entries, and below them the ideals.
impl<E: Display> Display for PseudoMatrix<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        writeln!(f, "{}", self.matrix)?;
        writeln!(f, "source ideals: {}", listed(&self.source))?;
        write!(f, "target ideals: {}", listed(&self.target))
    }
}

/// Prints the reduced matrix, and then the entries of the two transforms.
impl<E: Display> Display for Equivalence<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.reduced.fmt(f)?;
        let left = Some(&self.left.matrix);
        write_matrices(f, &[("L", left), ("C", Some(&self.right.matrix))])
    }
}

/// Prints H with its ideals, and then the transforms that it has.
impl<E: Display> Display for PseudoHermite<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{}\nideals: {}", self.h, listed(&self.ideals))?;
        let inverse = self.u_inverse.as_ref();
        write_matrices(f, &[("U", self.u.as_ref()), ("U_inverse", inverse)])
    }
}

/// Prints the invariant ideals, and then the form and the transforms that it has.
impl<E: Display> Display for PseudoSmith<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write_factors(f, &self.invariants)?;
        write_matrices(f, &[("S", self.transforms.as_ref())])?;
        let left = self.left_inverse.as_ref().map(|map| &map.matrix);
        let right = self.right_inverse.as_ref().map(|map| &map.matrix);
        write_matrices(f, &[("L_inverse", left), ("C_inverse", right)])
    }
}

/// Prints the ideals of the projective part, and the map whose cokernel is the torsion.
impl<E: Display> Display for PseudoCokernel<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match &self.projective[..] {
            [] => f.write_str("no projective part")?,
            ideals => write!(f, "projective ideals: {}", listed(ideals))?,
        }
        write_matrices(f, &[("T", Some(&self.torsion))])
    }
}
