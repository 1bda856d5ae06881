//! Pseudo-matrices and their algebra: section 2 of the paper.

use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::{check_same, check_square};
use hermith_prufer::{Elem, Ideal, PruferDomain, PseudoBasis};
use hermith_ring::Ring;

use crate::{Id, echelon, groups, inverse, pick, ratio};

/// The map x ↦ A·x from ⊕ `source[j]` to ⊕ `target[i]` (2.2). Always aᵢⱼ·`source[j]` ⊆ `target[i]`.
#[derive(Debug, Clone)]
pub struct PseudoMatrix<E> {
    pub(crate) matrix: Matrix<E>,
    pub(crate) source: Vec<Ideal<E>>,
    pub(crate) target: Vec<Ideal<E>>,
}

/// `left`·A·`right` = `reduced`, where `left` and `right` are changes of pseudo-basis.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Equivalence<E> {
    /// From the target of A to that of `reduced`.
    pub left: PseudoMatrix<E>,
    /// A in the new pseudo-bases.
    pub reduced: PseudoMatrix<E>,
    /// From the source of `reduced` to that of A.
    pub right: PseudoMatrix<E>,
}

impl<E: Clone> Equivalence<E> {
    /// From the three matrices and the new ideals.
    pub(crate) fn new(
        a: &PseudoMatrix<E>,
        [left, reduced, right]: [Matrix<E>; 3],
        source: Vec<Ideal<E>>,
        target: Vec<Ideal<E>>,
    ) -> Self {
        Self {
            left: PseudoMatrix {
                matrix: left,
                source: a.target.clone(),
                target: target.clone(),
            },
            right: PseudoMatrix {
                matrix: right,
                source: source.clone(),
                target: a.source.clone(),
            },
            reduced: PseudoMatrix {
                matrix: reduced,
                source,
                target,
            },
        }
    }
}

/// Refuses a list of the wrong length, or with a zero ideal.
pub(crate) fn check_ideals<E>(
    side: &str,
    ideals: &[Ideal<E>],
    expected: usize,
) -> Result<(), Error> {
    check_same(&format!("number of {side} ideals"), expected, ideals.len())?;
    ideals.iter().position(Ideal::is_zero).map_or(Ok(()), |k| {
        Err(Error::Invalid(format!("{side} ideal {} is zero", k + 1)))
    })
}

pub(crate) fn check_equal<D: PruferDomain>(
    domain: &D,
    what: &str,
    a: &[Id<D>],
    b: &[Id<D>],
) -> Result<(), Error> {
    check_same(&format!("number of {what}"), a.len(), b.len())?;
    let differing = a
        .iter()
        .zip(b)
        .position(|(x, y)| !domain.ideals_equal(x, y));
    differing.map_or(Ok(()), |k| {
        Err(Error::Invalid(format!(
            "the {what} differ at place {}",
            k + 1
        )))
    })
}

impl<E: Clone + Eq + Send + Sync> PseudoMatrix<E> {
    /// The pseudo-matrix with these entries and ideals.
    ///
    /// # Errors
    /// If the numbers of ideals are wrong, one is zero, or an entry does not take its source into its target.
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
        let columns = groups(&source, 0..source.len());
        for (rows, cols) in groups(&target, 0..target.len())
            .iter()
            .flat_map(|rows| columns.iter().map(move |cols| (rows, cols)))
        {
            let block = matrix.select(rows.clone(), cols.clone());
            if block.is_zero(domain.fractions()) {
                continue;
            }
            let allowed = ratio(domain, &target[rows[0]], &source[cols[0]]);
            if !domain.ideal_contains(&allowed, block.entries()) {
                let k = block
                    .entries()
                    .chunks(1)
                    .position(|x| !domain.ideal_contains(&allowed, x))
                    .unwrap_or(0);
                let (i, j) = (rows[k / cols.len()] + 1, cols[k % cols.len()] + 1);
                let fault = if crate::is_trivial(domain, &allowed) {
                    "is not in the ring"
                } else {
                    "does not take its source ideal into its target ideal"
                };
                return Err(Error::Invalid(format!(
                    "the entry in row {i}, column {j} {fault}"
                )));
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
        let (source, target) = (
            vec![domain.unit_ideal(); matrix.cols()],
            vec![domain.unit_ideal(); matrix.rows()],
        );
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

    /// The change from the pseudo-basis of ⊕ `old` to the one whose vectors are the columns of `matrix`, with the ideals `new`.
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
        if crate::is_trivial(domain, &change.det_ideal(domain)?) {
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
        let (mut sum, k) = (self.clone(), domain.fractions());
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
        Self {
            matrix: self.matrix.select(rows.clone(), cols.clone()),
            source: pick(&self.source, cols),
            target: pick(&self.target, rows),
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
        // The image is the whole target exactly when its reduced basis is the identity on the target's ideals.
        let form = echelon::reduce(domain, &self.columns(), &options.inner(true))?;
        if form.pivots.len() < n
            || check_equal(domain, "ideals", &form.ideals, &self.target).is_err()
        {
            return Err(not_invertible());
        }
        Ok(Self {
            matrix: form.u.transpose(),
            source: self.target.clone(),
            target: self.source.clone(),
        })
    }
}

pub(crate) fn inverses<D: PruferDomain>(domain: &D, ideals: &[Id<D>]) -> Vec<Ideal<Elem<D>>> {
    ideals.iter().map(|ideal| inverse(domain, ideal)).collect()
}

fn not_invertible() -> Error {
    Error::Invalid("the pseudo-matrix is not invertible".into())
}
