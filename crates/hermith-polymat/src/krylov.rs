//! The Hermite form over K\[x\] by linear algebra in the quotient module: deterministic, for any field.
//!
//! A nonsingular r×r Popov form P of determinant degree D presents K\[x\]ʳ/P as a space of dimension
//! D, on which x acts by a shift and r dense rows. Row j of the Hermite form is the first relation
//! of eⱼ, x·eⱼ, x²·eⱼ, … with the vectors of the later columns, so one echelon form of a Krylov
//! matrix gives them all. The lengths of the sequences are found by doubling (Keller-Gehrig, 1985),
//! and the first guess is right for most matrices. The cost is O(D³) operations in K for each of
//! at most log D rounds, whatever the number of invariant factors and the size of K.
//!
//! Columns without a pivot, a transform among them, follow by dividing the Hermite rows by P.

use hermith_forms::internal::routes;
use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::MatrixBudget;
use hermith_matrix::internal::complement;
use hermith_ring::{Field, Polynomials, Ring};

use crate::popov::{Reduced, span};
use crate::{ECHELON_COPIES, Poly, PolynomialMatrix, degree, product};

/// K\[x\]ʳ/P, on the basis x^t·eⱼ for t below the degree of pivot j.
struct Quotient<'a, K: Field> {
    ring: &'a Polynomials<K>,
    /// The vectors of column j have the places from `starts[j]` to `starts[j + 1]`.
    starts: Vec<usize>,
    /// Row j is what the pivot's power of x times eⱼ equals.
    overflow: Matrix<K::Elem>,
}

impl<'a, K: Field> Quotient<'a, K> {
    fn new(ring: &'a Polynomials<K>, popov: &Reduced<'_, K>) -> Self {
        let (field, degrees) = (ring.field(), popov.degrees());
        let (r, mut starts) = (degrees.len(), vec![0]);
        degrees
            .iter()
            .for_each(|d| starts.push(starts[starts.len() - 1] + d));
        let mut overflow = Matrix::zero(field, r, starts[r]);
        for (i, row) in popov.rows().enumerate() {
            for j in 0..r {
                let terms = row.own.0.iter().skip(j).step_by(r);
                overflow.row_mut(i)[starts[j]..starts[j + 1]]
                    .iter_mut()
                    .zip(terms)
                    .for_each(|(to, c)| *to = field.neg(c));
            }
        }
        Self {
            ring,
            starts,
            overflow,
        }
    }

    /// Multiplies by x and adds the constant vector `terms`, leaving there the multiples of the rows of P still to be subtracted.
    fn shift(&self, state: &mut [K::Elem], terms: &mut [K::Elem]) {
        for (range, term) in self
            .starts
            .windows(2)
            .zip(terms)
            .filter(|(range, _)| range[0] < range[1])
        {
            state[range[0]..range[1]].rotate_right(1);
            std::mem::swap(&mut state[range[0]], term);
        }
    }

    /// Extends eⱼ, x·eⱼ, … to `len` vectors.
    fn extend(&self, sequence: &mut Vec<Vec<K::Elem>>, j: usize, len: usize) {
        let field = self.ring.field();
        while sequence.len() < len {
            let mut state = sequence
                .last()
                .cloned()
                .unwrap_or_else(|| vec![field.zero(); self.overflow.cols()]);
            let mut terms = vec![field.zero(); self.overflow.rows()];
            if sequence.is_empty() {
                terms[j] = field.one();
            }
            self.shift(&mut state, &mut terms);
            for (c, row) in terms
                .iter()
                .zip(self.overflow.iter_rows())
                .filter(|(c, _)| !field.is_zero(c))
            {
                field.add_scaled_row(&mut state, c, row);
            }
            sequence.push(state);
        }
    }

    /// The r×r Hermite form.
    fn hermite(&self, options: &Options) -> Result<PolynomialMatrix<K>, Error> {
        let (ring, field, r, dimension) = (
            self.ring,
            self.ring.field(),
            self.overflow.rows(),
            self.overflow.cols(),
        );
        let mut lengths: Vec<usize> = (0..r)
            .map(|j| if j + 1 == r { dimension + 1 } else { 1 })
            .collect();
        let mut sequences = vec![Vec::new(); r];
        loop {
            // (column, power) of each vector, from the last column back.
            let labels: Vec<(usize, usize)> = (0..r)
                .rev()
                .flat_map(|j| (0..lengths[j]).map(move |t| (j, t)))
                .collect();
            // The sequences are held too.
            options.monitor.budget().check_dense(
                field,
                dimension,
                labels.len(),
                ECHELON_COPIES + 1,
            )?;
            for j in 0..r {
                options.monitor.step("Krylov sequences", j, r)?;
                self.extend(&mut sequences[j], j, lengths[j]);
            }
            let mut krylov = Matrix::zero(field, dimension, labels.len());
            // In tiles, as this is a transposition.
            for (first, tile) in (0..).step_by(16).zip(labels.chunks(16)) {
                for i in 0..dimension {
                    krylov.row_mut(i)[first..]
                        .iter_mut()
                        .zip(tile)
                        .for_each(|(to, &(j, t))| *to = sequences[j][t][i].clone());
                }
            }
            let echelon = routes::<K>(options).hermite(field, &krylov, &options.inner(false))?;
            let mut found = vec![0; r];
            echelon.pivots.iter().for_each(|&k| found[labels[k].0] += 1);
            let open: Vec<usize> = (0..r).filter(|&j| found[j] == lengths[j]).collect();
            if open.is_empty() {
                let (mut h, mut end) = (Matrix::zero(ring, r, r), 0);
                for i in (0..r).rev() {
                    let mut rows = 0..;
                    for j in (i..r).rev() {
                        let terms = rows
                            .by_ref()
                            .take(found[j])
                            .map(|row| field.neg(&echelon.h[(row, end + found[i])]));
                        h[(i, j)] =
                            ring.polynomial(terms.chain((i == j).then(|| field.one())).collect());
                    }
                    end += lengths[i];
                }
                return Ok(h);
            }
            // A relation stays one when the sequences before it grow, so only the open ones need more.
            let room = dimension - found[open[open.len() - 1] + 1..].iter().sum::<usize>();
            for j in 0..r {
                lengths[j] = if found[j] < lengths[j] {
                    found[j] + 1
                } else {
                    (2 * lengths[j])
                        .max(dimension / open.len() + 1)
                        .min(room + 1)
                };
                sequences[j].truncate(lengths[j]);
            }
        }
    }

    /// H·P⁻¹, by Horner's rule on all the rows at once.
    fn divide(
        &self,
        h: &PolynomialMatrix<K>,
        options: &Options,
    ) -> Result<PolynomialMatrix<K>, Error> {
        let (field, r, top) = (self.ring.field(), h.rows(), degree(h));
        let (mut states, mut layers) = (Matrix::zero(field, r, self.overflow.cols()), Vec::new());
        for t in (0..=top).rev() {
            options
                .monitor
                .step("division by the Popov form", top - t, top)?;
            let mut terms = h.map(|x| {
                x.coefficients()
                    .get(t)
                    .cloned()
                    .unwrap_or_else(|| field.zero())
            });
            (0..r).for_each(|i| self.shift(states.row_mut(i), terms.row_mut(i)));
            let change = routes::<K>(options).mul(field, &terms, &self.overflow)?;
            states
                .entries_mut()
                .iter_mut()
                .zip(change.entries())
                .for_each(|(x, y)| *x = field.add(x, y));
            layers.push(terms);
        }
        Ok(Matrix::from_fn(r, r, |i, j| {
            self.ring.polynomial(
                layers
                    .iter()
                    .rev()
                    .map(|layer| layer[(i, j)].clone())
                    .collect(),
            )
        }))
    }
}

/// The column rank profile of a matrix whose rows are independent.
fn profile<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Vec<usize>, Error> {
    let (r, n) = (a.rows(), a.cols());
    let first = (0..n)
        .find(|&j| (0..r).any(|i| !ring.is_zero(&a[(i, j)])))
        .unwrap_or(0);
    if r <= 1 || first + r == n {
        return Ok(span(first..first + r));
    }
    let reduced = Reduced::new(
        ring,
        a,
        &span(first..first + r),
        &span(first + r..n),
        &options.monitor,
    )?;
    let (rank, [left, right]) = (reduced.rank(), reduced.matrices());
    if rank == r {
        return Ok(span(first..first + r));
    }
    let early = profile(ring, &left.select_rows(0..rank), options)?
        .into_iter()
        .map(|j| first + j);
    Ok(early
        .chain(
            profile(ring, &right.select_rows(rank..r), options)?
                .into_iter()
                .map(|j| first + r + j),
        )
        .collect())
}

/// A basis of the row module in weak Popov form.
pub(crate) fn row_basis<'a, K: Field>(
    ring: &'a Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Reduced<'a, K>, Error> {
    Reduced::new(ring, a, &span(0..a.cols()), &[], &options.monitor)
}

/// The nonzero rows of the Hermite form of the matrix that has this weak Popov form and `n` columns.
pub(crate) fn hermite<K: Field>(
    ring: &Polynomials<K>,
    mut basis: Reduced<'_, K>,
    n: usize,
    options: &Options,
) -> Result<PolynomialMatrix<K>, Error> {
    let r = basis.rank();
    if r == n {
        basis.normalize(&options.monitor)?;
        return Quotient::new(ring, &basis).hermite(options);
    }
    let rows = basis.matrices()[0].select_rows(0..r);
    let pivots = profile(ring, &rows, options)?;
    let others = complement(&pivots, n);
    let mut popov = Reduced::new(ring, &rows, &pivots, &others, &options.monitor)?;
    popov.normalize(&options.monitor)?;
    let quotient = Quotient::new(ring, &popov);
    let square = quotient.hermite(options)?;
    let rest = product::mul(
        ring,
        &quotient.divide(&square, options)?,
        &popov.matrices()[1],
        options,
    )?;
    let entry = |i, j| match pivots.binary_search(&j) {
        Ok(k) => square[(i, k)].clone(),
        Err(before) => rest[(i, j - before)].clone(),
    };
    Ok(Matrix::from_fn(r, n, entry))
}

/// The determinant of a square matrix: the product of its Hermite pivots, times the leading coefficient of its weak Popov form.
pub(crate) fn det<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Poly<K>, Error> {
    let (field, n, basis) = (ring.field(), a.rows(), row_basis(ring, a, options)?);
    if basis.rank() < n {
        return Ok(ring.zero());
    }
    let origins: Vec<usize> = basis.rows().map(|row| row.origin).collect();
    let inversions: usize = (0..n)
        .map(|i| origins[..i].iter().filter(|&&k| k > origins[i]).count())
        .sum();
    let sign = if inversions % 2 == 1 {
        field.neg(&field.one())
    } else {
        field.one()
    };
    let lead = basis
        .rows()
        .filter_map(|row| row.own.0.last())
        .fold(sign, |product, c| field.mul(&product, c));
    let h = hermite(ring, basis, n, options)?;
    Ok((0..n).fold(ring.monomial(lead, 0), |product, i| {
        ring.mul(&product, &h[(i, i)])
    }))
}
