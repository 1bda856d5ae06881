//! Pseudo-matrices and their algebra: section 2 of the paper.

use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::check_square;
use hermith_prufer::{Elem, Ideal, PruferDomain, PseudoBasis};
use hermith_ring::Ring;

use crate::echelon;
use crate::ideals::{
    Id, all_equal, check_equal, check_ideals, groups, inverses, is_trivial, pick, ratio,
};

/// The map x ↦ A·x from ⊕ `source[j]` to ⊕ `target[i]` (2.2). Always aᵢⱼ·`source[j]` ⊆ `target[i]`.
#[derive(Debug, Clone)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "Unchecked<E>"))]
pub struct PseudoMatrix<E> {
    pub(crate) matrix: Matrix<E>,
    pub(crate) source: Vec<Ideal<E>>,
    pub(crate) target: Vec<Ideal<E>>,
}

/// A pseudo-matrix as it was saved.
#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
struct Unchecked<E> {
    matrix: Matrix<E>,
    source: Vec<Ideal<E>>,
    target: Vec<Ideal<E>>,
}

/// Without the domain, only the numbers of ideals can be checked, and that none is zero.
#[cfg(feature = "serde")]
impl<E> TryFrom<Unchecked<E>> for PseudoMatrix<E> {
    type Error = Error;

    fn try_from(saved: Unchecked<E>) -> Result<Self, Error> {
        check_ideals("source", &saved.source, saved.matrix.cols())?;
        check_ideals("target", &saved.target, saved.matrix.rows())?;
        Ok(Self {
            matrix: saved.matrix,
            source: saved.source,
            target: saved.target,
        })
    }
}

impl<E: Clone + Eq + Send + Sync> PseudoMatrix<E> {
    /// The pseudo-matrix with these entries and ideals.
    ///
    /// # Errors
    /// If the numbers of ideals are wrong, one is zero, or an entry does not take its source into
    /// its target.
    pub fn new<D>(
        domain: &D,
        matrix: Matrix<E>,
        source: Vec<Ideal<E>>,
        target: Vec<Ideal<E>>,
    ) -> Result<Self, Error>
    where
        D: PruferDomain<Fractions: Ring<Elem = E>>,
    {
        check_ideals("source", &source, matrix.cols())?;
        check_ideals("target", &target, matrix.rows())?;
        let column_groups = groups(&source, 0..source.len());
        for rows in groups(&target, 0..target.len()) {
            for cols in &column_groups {
                check_block(
                    domain,
                    &matrix,
                    &rows,
                    cols,
                    &source[cols[0]],
                    &target[rows[0]],
                )?;
            }
        }
        Ok(Self {
            matrix,
            source,
            target,
        })
    }

    /// An ordinary matrix: all its ideals are the domain.
    ///
    /// # Errors
    /// If an entry is not in the domain.
    pub fn from_matrix<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        domain: &D,
        matrix: Matrix<E>,
    ) -> Result<Self, Error> {
        let source = vec![domain.unit_ideal(); matrix.cols()];
        let target = vec![domain.unit_ideal(); matrix.rows()];
        Self::new(domain, matrix, source, target)
    }

    /// The identity of ⊕ `ideals`.
    ///
    /// # Errors
    /// If an ideal is zero.
    pub fn identity<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        domain: &D,
        ideals: Vec<Ideal<E>>,
    ) -> Result<Self, Error> {
        check_ideals("source", &ideals, ideals.len())?;
        Ok(Self {
            matrix: Matrix::identity(domain.fractions(), ideals.len()),
            source: ideals.clone(),
            target: ideals,
        })
    }

    /// The change from the pseudo-basis of ⊕ `old` to the one whose vectors are the columns of
    /// `matrix`, with the ideals `new`.
    ///
    /// # Errors
    /// As for [`new`](Self::new), or if those do not span the same module.
    pub fn change_of_basis<D>(
        domain: &D,
        matrix: Matrix<E>,
        old: Vec<Ideal<E>>,
        new: Vec<Ideal<E>>,
    ) -> Result<Self, Error>
    where
        D: PruferDomain<Fractions: Ring<Elem = E>>,
    {
        let change = Self::new(domain, matrix, new, old)?;
        if is_trivial(domain, &change.det_ideal(domain)?) {
            Ok(change)
        } else {
            Err(not_invertible())
        }
    }

    /// The entries, which lie in the field of fractions.
    pub fn matrix(&self) -> &Matrix<E> {
        &self.matrix
    }

    /// The ideals of the columns.
    pub fn source(&self) -> &[Ideal<E>] {
        &self.source
    }

    /// The ideals of the rows.
    pub fn target(&self) -> &[Ideal<E>] {
        &self.target
    }

    /// The columns with their ideals, which generate the image.
    pub fn columns(&self) -> PseudoBasis<E> {
        PseudoBasis {
            vectors: self.matrix.transpose(),
            ideals: self.source.clone(),
        }
    }

    /// The sum.
    ///
    /// # Errors
    /// If the ideals differ.
    pub fn add<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &self,
        domain: &D,
        other: &Self,
    ) -> Result<Self, Error> {
        check_equal(domain, "source ideals", &self.source, &other.source)?;
        check_equal(domain, "target ideals", &self.target, &other.target)?;
        let k = domain.fractions();
        let mut sum = self.clone();
        k.add_scaled_row(sum.matrix.entries_mut(), &k.one(), other.matrix.entries());
        Ok(sum)
    }

    /// The composite `self`·`right`.
    ///
    /// # Errors
    /// If the source of `self` is not the target of `right`.
    pub fn mul<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &self,
        domain: &D,
        right: &Self,
    ) -> Result<Self, Error> {
        check_equal(domain, "inner ideals", &self.source, &right.target)?;
        Ok(Self {
            matrix: self.matrix.mul(domain.fractions(), &right.matrix)?,
            source: right.source.clone(),
            target: self.target.clone(),
        })
    }

    /// The block on these rows and columns.
    #[must_use]
    pub fn select(
        &self,
        rows: impl IntoIterator<Item = usize> + Clone,
        cols: impl IntoIterator<Item = usize> + Clone,
    ) -> Self {
        let rows: Vec<_> = rows.into_iter().collect();
        let cols: Vec<_> = cols.into_iter().collect();
        Self {
            source: pick(&self.source, &cols),
            target: pick(&self.target, &rows),
            matrix: self.matrix.select(rows, cols),
        }
    }

    /// \[self | right\].
    ///
    /// # Errors
    /// If the targets differ.
    pub fn beside<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &self,
        domain: &D,
        right: &Self,
    ) -> Result<Self, Error> {
        check_equal(domain, "target ideals", &self.target, &right.target)?;
        Ok(Self {
            matrix: self.matrix.beside(&right.matrix)?,
            source: [&self.source[..], &right.source].concat(),
            target: self.target.clone(),
        })
    }

    /// The rows of `self`, then those of `below`.
    ///
    /// # Errors
    /// If the sources differ.
    pub fn above<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &self,
        domain: &D,
        below: &Self,
    ) -> Result<Self, Error> {
        check_equal(domain, "source ideals", &self.source, &below.source)?;
        Ok(Self {
            matrix: self.matrix.above(&below.matrix)?,
            source: self.source.clone(),
            target: [&self.target[..], &below.target].concat(),
        })
    }

    /// The dual map: the transpose, between the inverse ideals.
    #[must_use]
    pub fn transpose<D: PruferDomain<Fractions: Ring<Elem = E>>>(&self, domain: &D) -> Self {
        Self {
            matrix: self.matrix.transpose(),
            source: inverses(domain, &self.target),
            target: inverses(domain, &self.source),
        }
    }

    /// The inverse map (2.3).
    ///
    /// # Errors
    /// If it is not square, its determinant ideal is not the domain, or the monitor cancels.
    pub fn inverse<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &self,
        domain: &D,
        options: &Options,
    ) -> Result<Self, Error> {
        let n = check_square(&self.matrix)?;
        // The image is the whole target exactly when its reduced basis is the identity on the
        // target's ideals.
        let form = echelon::reduce(domain, &self.columns(), &options.inner(true))?;
        if form.rank() < n || !all_equal(domain, &form.ideals, &self.target) {
            return Err(not_invertible());
        }
        Ok(Self {
            matrix: form.u.transpose(),
            source: self.target.clone(),
            target: self.source.clone(),
        })
    }
}

/// Refuses a block with an entry that does not take `source` into `target`, the ideals of all its
/// lines.
fn check_block<D: PruferDomain>(
    domain: &D,
    matrix: &Matrix<Elem<D>>,
    rows: &[usize],
    cols: &[usize],
    source: &Id<D>,
    target: &Id<D>,
) -> Result<(), Error> {
    let block = matrix.select(rows.to_vec(), cols.to_vec());
    if block.is_zero(domain.fractions()) {
        return Ok(());
    }
    let allowed = ratio(domain, target, source);
    if domain.ideal_contains(&allowed, block.entries()) {
        return Ok(());
    }
    let is_outside = |entry| !domain.ideal_contains(&allowed, entry);
    // One of them is outside, in a domain whose test is consistent.
    let place = block.entries().chunks(1).position(is_outside).unwrap_or(0);
    let i = rows[place / cols.len()];
    let j = cols[place % cols.len()];
    Err(misplaced_entry(i, j, is_trivial(domain, &allowed)))
}

/// The error for entry (i, j), which should have lain in the ring or in some other ideal.
fn misplaced_entry(i: usize, j: usize, belongs_in_ring: bool) -> Error {
    let fault = if belongs_in_ring {
        "is not in the ring"
    } else {
        "does not take its source ideal into its target ideal"
    };
    let place = format!("row {}, column {}", i + 1, j + 1);
    Error::Invalid(format!("the entry in {place} {fault}"))
}

fn not_invertible() -> Error {
    Error::Invalid("the pseudo-matrix is not invertible".into())
}
