//! The Hermite form of a nonsingular matrix, by linear algebra in its quotient module.
//!
//! A nonsingular r×r Popov form P of determinant degree D presents K\[x\]ʳ/P as a space of
//! dimension D, on which x acts by a shift and r dense rows. Row j of the Hermite form is the first
//! relation of eⱼ, x·eⱼ, x²·eⱼ, … with the vectors of the later columns, so one echelon form of a
//! Krylov matrix gives them all. The lengths of the sequences are found by doubling (Keller-Gehrig,
//! 1985), and the first guess is right for most matrices. The cost is O(D³) operations in K for
//! each of at most log D rounds, whatever the number of invariant factors and the size of K.

use hermith_forms::internal::routes;
use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::MatrixBudget;
use hermith_ring::{Field, Polynomials};

use crate::entries::{PolynomialMatrix, coefficient, degree};
use crate::footprint::ECHELON_COPIES;
use crate::reduced::Reduced;
use crate::tuning::Tuning;

/// eⱼ, x·eⱼ, x²·eⱼ, … as vectors over K.
type Sequence<E> = Vec<Vec<E>>;

/// (j, t) stands for xᵗ·eⱼ.
type Label = (usize, usize);

/// K\[x\]ʳ/P, on the basis xᵗ·eⱼ for t below the degree of pivot j.
pub(crate) struct Quotient<'a, K: Field> {
    ring: &'a Polynomials<K>,
    /// The vectors of column j have the places from `starts[j]` to `starts[j + 1]`.
    starts: Vec<usize>,
    /// Row j is what the pivot's power of x times eⱼ equals.
    overflow: Matrix<K::Elem>,
}

impl<'a, K: Field> Quotient<'a, K> {
    /// The quotient by a nonsingular Popov form.
    pub(crate) fn new(ring: &'a Polynomials<K>, popov: &Reduced<'_, K>) -> Self {
        let field = ring.field();
        let r = popov.rank();
        let starts = partial_sums(&popov.degrees());
        let mut overflow = Matrix::zero(field, r, starts[r]);
        for (i, row) in popov.rows().enumerate() {
            for j in 0..r {
                let places = &mut overflow.row_mut(i)[starts[j]..starts[j + 1]];
                for (to, c) in places.iter_mut().zip(row.own.column(r, j)) {
                    *to = field.neg(c);
                }
            }
        }
        Self {
            ring,
            starts,
            overflow,
        }
    }

    /// r.
    fn order(&self) -> usize {
        self.overflow.rows()
    }

    /// D.
    fn dimension(&self) -> usize {
        self.overflow.cols()
    }

    /// The r×r Hermite form.
    pub(crate) fn hermite(&self, options: &Options) -> Result<PolynomialMatrix<K>, Error> {
        let field = self.ring.field();
        let mut lengths = first_lengths(self.order(), self.dimension());
        let mut sequences = vec![Vec::new(); self.order()];
        loop {
            let labels = labels(&lengths);
            // The sequences are held too.
            let budget = options.monitor.budget();
            budget.check_dense(field, self.dimension(), labels.len(), ECHELON_COPIES + 1)?;
            for (j, sequence) in sequences.iter_mut().enumerate() {
                options.monitor.step("Krylov sequences", j, self.order())?;
                self.extend(sequence, j, lengths[j]);
            }
            let krylov = self.krylov_matrix(&sequences, &labels, Tuning::of(options.thresholds()));
            let echelon = routes::<K>(options).hermite(field, &krylov, &options.inner(false))?;
            let independent = count_independent(self.order(), &labels, &echelon.pivots);
            match next_lengths(&lengths, &independent, self.dimension()) {
                Some(next) => lengths = next,
                None => return Ok(self.first_relations(&echelon.h, &lengths, &independent)),
            }
            for (sequence, &len) in sequences.iter_mut().zip(&lengths) {
                sequence.truncate(len);
            }
        }
    }

    /// Multiplies by x and adds the constant vector `terms`, leaving there the multiples of the
    /// rows of P still to be subtracted.
    fn shift(&self, state: &mut [K::Elem], terms: &mut [K::Elem]) {
        for (range, term) in self.starts.windows(2).zip(terms) {
            if range[0] < range[1] {
                state[range[0]..range[1]].rotate_right(1);
                std::mem::swap(&mut state[range[0]], term);
            }
        }
    }

    /// Extends eⱼ, x·eⱼ, … to `len` vectors.
    fn extend(&self, sequence: &mut Sequence<K::Elem>, j: usize, len: usize) {
        let field = self.ring.field();
        while sequence.len() < len {
            let mut terms = vec![field.zero(); self.order()];
            let mut state = if let Some(last) = sequence.last() {
                last.clone()
            } else {
                // eⱼ is x·0 + eⱼ.
                terms[j] = field.one();
                vec![field.zero(); self.dimension()]
            };
            self.shift(&mut state, &mut terms);
            for (c, row) in terms.iter().zip(self.overflow.iter_rows()) {
                if !field.is_zero(c) {
                    field.add_scaled_row(&mut state, c, row);
                }
            }
            sequence.push(state);
        }
    }

    /// The labelled vectors as columns. That is a transposition, so it goes by tiles.
    fn krylov_matrix(
        &self,
        sequences: &[Sequence<K::Elem>],
        labels: &[Label],
        tuning: &Tuning,
    ) -> Matrix<K::Elem> {
        let mut krylov = Matrix::zero(self.ring.field(), self.dimension(), labels.len());
        for (k, tile) in labels.chunks(tuning.krylov_tile).enumerate() {
            for i in 0..self.dimension() {
                let places = &mut krylov.row_mut(i)[k * tuning.krylov_tile..];
                for (to, &(j, t)) in places.iter_mut().zip(tile) {
                    *to = sequences[j][t][i].clone();
                }
            }
        }
        krylov
    }

    /// The Hermite form, from the reduced echelon form of a Krylov matrix in which every sequence
    /// has a relation.
    ///
    /// The column of the first dependent vector of sequence i holds its coordinates on the
    /// independent ones.
    fn first_relations(
        &self,
        echelon: &Matrix<K::Elem>,
        lengths: &[usize],
        independent: &[usize],
    ) -> PolynomialMatrix<K> {
        let field = self.ring.field();
        let r = self.order();
        let mut h = Matrix::zero(self.ring, r, r);
        let mut first_column = 0;
        for i in (0..r).rev() {
            let dependent = first_column + independent[i];
            let mut first_row = 0;
            for j in (i..r).rev() {
                let rows = first_row..first_row + independent[j];
                let terms = rows.map(|row| field.neg(&echelon[(row, dependent)]));
                let leading = (i == j).then(|| field.one());
                h[(i, j)] = self.ring.polynomial(terms.chain(leading).collect());
                first_row += independent[j];
            }
            first_column += lengths[i];
        }
        h
    }

    /// H·P⁻¹, by Horner's rule on all the rows at once.
    pub(crate) fn divide(
        &self,
        h: &PolynomialMatrix<K>,
        options: &Options,
    ) -> Result<PolynomialMatrix<K>, Error> {
        let field = self.ring.field();
        let r = self.order();
        let top = degree(h);
        let mut states = Matrix::zero(field, r, self.dimension());
        // The coefficients of the result, from the highest power down.
        let mut layers = Vec::new();
        for t in (0..=top).rev() {
            options
                .monitor
                .step("division by the Popov form", top - t, top)?;
            let mut terms = h.map(|x| coefficient(field, x.coefficients(), t));
            for i in 0..r {
                self.shift(states.row_mut(i), terms.row_mut(i));
            }
            let change = routes::<K>(options).mul(field, &terms, &self.overflow, options)?;
            for (x, y) in states.entries_mut().iter_mut().zip(change.entries()) {
                *x = field.add(x, y);
            }
            layers.push(terms);
        }
        Ok(Matrix::from_fn(r, r, |i, j| {
            let terms = layers.iter().rev().map(|layer| layer[(i, j)].clone());
            self.ring.polynomial(terms.collect())
        }))
    }
}

/// 0, and then the sum of each prefix.
fn partial_sums(degrees: &[usize]) -> Vec<usize> {
    let mut sums = vec![0];
    for (k, degree) in degrees.iter().enumerate() {
        sums.push(sums[k] + degree);
    }
    sums
}

/// Enough for a generic matrix, where the last of the r sequences spans the whole space.
fn first_lengths(r: usize, dimension: usize) -> Vec<usize> {
    let mut lengths = vec![1; r];
    if let Some(last) = lengths.last_mut() {
        *last = dimension + 1;
    }
    lengths
}

/// The columns of the Krylov matrix: the sequences from the last one back, each by rising powers.
fn labels(lengths: &[usize]) -> Vec<Label> {
    let mut labels = Vec::new();
    for (j, &len) in lengths.iter().enumerate().rev() {
        labels.extend((0..len).map(|t| (j, t)));
    }
    labels
}

/// How many vectors of each of the r sequences are independent of the columns before them.
fn count_independent(r: usize, labels: &[Label], pivots: &[usize]) -> Vec<usize> {
    let mut counts = vec![0; r];
    for &column in pivots {
        let (j, _) = labels[column];
        counts[j] += 1;
    }
    counts
}

/// The lengths for another round; `None` if no sequence is *open*, that is, without a relation.
///
/// A relation stays one when the sequences before it grow, so only the open ones need more.
fn next_lengths(lengths: &[usize], independent: &[usize], dimension: usize) -> Option<Vec<usize>> {
    let is_open = |j: &usize| independent[*j] == lengths[*j];
    let last_open = (0..lengths.len()).rfind(is_open)?;
    let fair_share = dimension / (0..lengths.len()).filter(is_open).count();
    let room = dimension - independent[last_open + 1..].iter().sum::<usize>();
    let next = |j: usize| {
        if is_open(&j) {
            (2 * lengths[j]).max(fair_share + 1).min(room + 1)
        } else {
            independent[j] + 1
        }
    };
    Some((0..lengths.len()).map(next).collect())
}
