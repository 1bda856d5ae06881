//! Determinants and determinantal ideals, straight from their definitions (2.3 and 2.4).

use hermith_forms::{Algorithm, Computed, Error, Options};
use hermith_matrix::internal::check_square;
use hermith_matrix::{Matrix, Monitor};
use hermith_prufer::{Elem, Ideal, PruferDomain};
use hermith_ring::{Domain, Ring};
use hermith_runtime::internal::parallel;

use crate::PseudoMatrix;
use crate::ideals::{Id, ratio};

/// The most minors that are listed for one ideal.
const MOST_MINORS: usize = 1 << 20;

/// The determinant of the entries, in the field of fractions. A number ring takes the routes of its
/// field. Otherwise, and by name, the algorithm is `Bareiss`.
///
/// # Errors
/// If the options name another algorithm, the matrix is not square, or the monitor stops the work.
pub fn det<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<Elem<D>>, Error> {
    if options.algorithm != Algorithm::Bareiss
        && let Some(det) = domain.own_det(&a.matrix, options)?
    {
        return Ok(det);
    }
    if !matches!(options.algorithm, Algorithm::Auto | Algorithm::Bareiss) {
        return Err(options.refuse("determinants over this ring"));
    }
    let det = bareiss(domain.fractions(), &a.matrix, &options.monitor)?;
    Ok(Computed::new(det, Algorithm::Bareiss))
}

/// [`PseudoMatrix::det_ideal`], given the determinant of the entries.
pub fn ideal_of_det<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    det: &Elem<D>,
) -> Id<D> {
    let source = product(domain, &a.source);
    let target = product(domain, &a.target);
    ratio(domain, &source, &target).scaled(domain.fractions(), det)
}

/// The determinantal ideals of a square matrix, from order 1 up to its own.
pub(crate) fn ideals_of_each_order<D: PruferDomain>(
    domain: &D,
    square: &PseudoMatrix<Elem<D>>,
    monitor: &Monitor,
) -> Result<Vec<Id<D>>, Error> {
    let orders = 1..=square.source.len();
    orders
        .map(|order| sum_of_minors(domain, square, order, monitor))
        .collect()
}

/// The sum of the determinant ideals of all k×k blocks.
fn sum_of_minors<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    k: usize,
    monitor: &Monitor,
) -> Result<Id<D>, Error> {
    let m = a.target.len();
    let n = a.source.len();
    let mut sum = Ideal::new(domain.fractions(), []);
    if k > m.min(n) {
        return Ok(sum);
    }
    check_minors(m, n, k)?;
    let row_sets = subsets(m, k);
    let column_sets = subsets(n, k);
    for (done, rows) in row_sets.iter().enumerate() {
        for cols in &column_sets {
            monitor.step("minors", done, row_sets.len())?;
            let block = a.select(rows.iter().copied(), cols.iter().copied());
            sum = domain.ideal_sum(&sum, &block.det_ideal(domain)?);
            // Every minor ideal is integral, so the sum can grow no further.
            if domain.ideal_contains(&sum, &[domain.fractions().one()]) {
                return Ok(sum);
            }
        }
    }
    Ok(sum)
}

/// Fraction-free elimination, with each pivot inverted once: in a field, that is the costly step.
fn bareiss<K: Domain>(field: &K, a: &Matrix<K::Elem>, monitor: &Monitor) -> Result<K::Elem, Error> {
    let n = check_square(a)?;
    let mut a = a.clone();
    let mut previous = field.one();
    let mut is_odd = false;
    for j in 0..n {
        monitor.step("elimination", j, n)?;
        let Some(i) = (j..n).find(|&i| !field.is_zero(&a[(i, j)])) else {
            return Ok(field.zero());
        };
        a.swap_rows(i, j);
        is_odd ^= i != j;
        let inverse = field.inverse(&previous).expect("a pivot is not zero");
        let (top, bottom) = a.entries_mut().split_at_mut((j + 1) * n);
        let pivot = &top[j * n..];
        parallel::for_each(bottom.chunks_mut(n), |row| {
            for k in j + 1..n {
                let diagonal = field.mul(&row[k], &pivot[j]);
                let minor = field.sub(&diagonal, &field.mul(&row[j], &pivot[k]));
                row[k] = field.mul(&minor, &inverse);
            }
        });
        previous = pivot[j].clone();
    }
    Ok(if is_odd {
        field.neg(&previous)
    } else {
        previous
    })
}

/// The product of the ideals.
pub(crate) fn product<'a, D: PruferDomain>(
    domain: &D,
    ideals: impl IntoIterator<Item = &'a Id<D>>,
) -> Id<D> {
    ideals.into_iter().fold(domain.unit_ideal(), |all, ideal| {
        domain.ideal_product(&all, ideal)
    })
}

/// The subsets of k ≤ n elements of 0..n, in lexicographic order.
fn subsets(n: usize, k: usize) -> Vec<Vec<usize>> {
    let mut all = Vec::new();
    let mut subset: Vec<usize> = (0..k).collect();
    loop {
        all.push(subset.clone());
        // The last element that has room to grow does so, and the later ones follow it closely.
        let Some(place) = (0..k).rfind(|&place| subset[place] < n - k + place) else {
            return all;
        };
        subset[place] += 1;
        for later in place + 1..k {
            subset[later] = subset[later - 1] + 1;
        }
    }
}

/// Refuses an m×n matrix with more than [`MOST_MINORS`] of order k ≤ min(m, n).
fn check_minors(m: usize, n: usize, k: usize) -> Result<(), Error> {
    let binomial = |n: usize| -> f64 { (0..k).map(|i| (n - i) as f64 / (i + 1) as f64).product() };
    if binomial(m) * binomial(n) > MOST_MINORS as f64 {
        return Err(Error::Unsupported(format!(
            "a {m}×{n} matrix has too many minors of order {k} to list"
        )));
    }
    Ok(())
}

impl<E: Clone + Eq + Send + Sync> PseudoMatrix<E> {
    /// The determinant of the entries, in the field of fractions.
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn det<D: PruferDomain<Fractions: Ring<Elem = E>>>(&self, domain: &D) -> Result<E, Error> {
        bareiss(domain.fractions(), &self.matrix, &Monitor::idle())
    }

    /// The determinant times the source ideals over the target ideals. It is the domain exactly for
    /// an invertible map.
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn det_ideal<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &self,
        domain: &D,
    ) -> Result<Ideal<E>, Error> {
        Ok(ideal_of_det(domain, self, &self.det(domain)?))
    }

    /// The sum of the determinant ideals of all k×k blocks. In dimension 1, the Smith form gives it
    /// much faster.
    ///
    /// # Errors
    /// If there are more than 2^20 such blocks.
    pub fn determinantal_ideal<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &self,
        domain: &D,
        k: usize,
    ) -> Result<Ideal<E>, Error> {
        sum_of_minors(domain, self, k, &Monitor::idle())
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
