//! Determinants and determinantal ideals, straight from their definitions (2.3 and 2.4).

use hermith_forms::{Algorithm, Computed, Error, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::check_square;
use hermith_prufer::{Elem, Ideal, PruferDomain};
use hermith_ring::{Domain, Ring};
use rayon::prelude::*;

use crate::{Id, PseudoMatrix, ratio};

/// The most minors that are listed for one ideal.
const MOST_MINORS: usize = 1 << 20;

/// The determinant of the entries, in the field of fractions. The one algorithm is `Bareiss`.
///
/// # Errors
/// If the options name another algorithm, or the matrix is not square.
pub fn det<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<Elem<D>>, Error> {
    if !matches!(options.algorithm, Algorithm::Auto | Algorithm::Bareiss) {
        return Err(options.refuse("determinants over this ring"));
    }
    Ok(Computed::new(a.det(domain)?, Algorithm::Bareiss))
}

/// The determinantal ideals of a square matrix, from order 1 up to its own.
pub(crate) fn ideals_of_each_order<D: PruferDomain>(
    domain: &D,
    square: &PseudoMatrix<Elem<D>>,
) -> Result<Vec<Id<D>>, Error> {
    let orders = 1..=square.source.len();
    orders
        .map(|order| square.determinantal_ideal(domain, order))
        .collect()
}

/// Fraction-free elimination, with each pivot inverted once: in a field, that is the costly step.
fn bareiss<K: Domain>(field: &K, mut a: Matrix<K::Elem>) -> K::Elem {
    let (n, mut previous, mut negative) = (a.rows(), field.one(), false);
    for j in 0..n {
        let Some(i) = (j..n).find(|&i| !field.is_zero(&a[(i, j)])) else {
            return field.zero();
        };
        a.swap_rows(i, j);
        let (inverse, (top, bottom)) = (
            field.inverse(&previous).expect("a pivot is not zero"),
            a.entries_mut().split_at_mut((j + 1) * n),
        );
        let pivot = &top[j * n..];
        bottom.par_chunks_mut(n).for_each(|row| {
            for k in j + 1..n {
                row[k] = field.mul(
                    &field.sub(
                        &field.mul(&row[k], &pivot[j]),
                        &field.mul(&row[j], &pivot[k]),
                    ),
                    &inverse,
                );
            }
        });
        (previous, negative) = (pivot[j].clone(), negative ^ (i != j));
    }
    if negative {
        field.neg(&previous)
    } else {
        previous
    }
}

/// The product of the ideals.
pub fn product<'a, D: PruferDomain>(
    domain: &D,
    ideals: impl IntoIterator<Item = &'a Id<D>>,
) -> Id<D> {
    ideals.into_iter().fold(domain.unit_ideal(), |all, ideal| {
        domain.ideal_product(&all, ideal)
    })
}

fn subsets(n: usize, k: usize) -> Vec<Vec<usize>> {
    let extend = |subset: Vec<usize>| {
        (subset.last().map_or(0, |last| last + 1)..=n - k + subset.len())
            .map(move |x| [&subset[..], &[x]].concat())
    };
    (0..k).fold(vec![Vec::new()], |all, _| {
        all.into_iter().flat_map(extend).collect()
    })
}

impl<E: Clone + Eq + Send + Sync> PseudoMatrix<E> {
    /// The determinant of the entries, in the field of fractions.
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn det<D: PruferDomain<Fractions: Ring<Elem = E>>>(&self, domain: &D) -> Result<E, Error> {
        check_square(&self.matrix)?;
        Ok(bareiss(domain.fractions(), self.matrix.clone()))
    }

    /// The determinant times the source ideals over the target ideals. It is the domain exactly for an invertible map.
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn det_ideal<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &self,
        domain: &D,
    ) -> Result<Ideal<E>, Error> {
        Ok(ratio(
            domain,
            &product(domain, &self.source),
            &product(domain, &self.target),
        )
        .scaled(domain.fractions(), &self.det(domain)?))
    }

    /// The sum of the determinant ideals of all k×k blocks. In dimension 1, the Smith form gives it much faster.
    ///
    /// # Errors
    /// If there are more than 2^20 such blocks.
    pub fn determinantal_ideal<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &self,
        domain: &D,
        k: usize,
    ) -> Result<Ideal<E>, Error> {
        let (m, n, mut sum) = (
            self.target.len(),
            self.source.len(),
            Ideal::new(domain.fractions(), []),
        );
        let count = |n: usize| {
            (0..k)
                .map(|i| (n - i) as f64 / (i + 1) as f64)
                .product::<f64>()
        };
        if k > m.min(n) {
            return Ok(sum);
        } else if count(m) * count(n) > MOST_MINORS as f64 {
            return Err(Error::Unsupported(format!(
                "a {m}×{n} matrix has too many minors of order {k} to list"
            )));
        }
        let columns = subsets(n, k);
        for (rows, cols) in subsets(m, k)
            .iter()
            .flat_map(|rows| columns.iter().map(move |cols| (rows, cols)))
        {
            sum = domain.ideal_sum(
                &sum,
                &self.select(rows.clone(), cols.clone()).det_ideal(domain)?,
            );
            if domain.ideal_contains(&sum, &[domain.fractions().one()]) {
                break;
            }
        }
        Ok(sum)
    }

    /// The Fitting ideal Fₖ of the cokernel: the determinantal ideal of order rows − k.
    ///
    /// # Errors
    /// As for [`determinantal_ideal`](Self::determinantal_ideal).
    pub fn fitting_ideal<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &self,
        domain: &D,
        k: usize,
    ) -> Result<Ideal<E>, Error> {
        self.determinantal_ideal(domain, self.target.len().saturating_sub(k))
    }
}
