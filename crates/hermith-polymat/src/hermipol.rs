//! HERMIPOL: the progressive triangulation of Labhalla, Lombardi and Marlin (1996).
//!
//! Step d + 1 multiplies the vectors triangulated so far by x, and appends the rows Vᵢ that are
//! still alive. A row that reduces to zero *dies*. In each zone, the first vector of least degree
//! is the *candidate*. Once as many rows are alive as there are candidates, each further step could
//! only add x times what is known, so the candidates are a Hermite reduction.
//!
//! The transform rides along without pivots. The relations that kill rows then form a kernel basis
//! of least degree, so the algorithm stops at the least degree d that any transform can have, for
//! every shape and rank. By their Theorem 7 it triangulates at most m·(1 + d) vectors of length
//! n·(1 + δ + d), for an m×n matrix of degree δ; and d ≤ min(n, m − 1)·δ.

use hermith_forms::internal::{Reduction, reduce_above};
use hermith_forms::{Algorithm, Error, Hermite, Options};
use hermith_matrix::{Matrix, Monitor};
use hermith_ring::{Field, Polynomial, Polynomials};

use crate::entries::{Poly, PolynomialMatrix, degree};
use crate::triangulation::{Candidates, Triangulation};

/// U·A = H with H in echelon form but not normalised, and U of the least possible degree.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct MinimalReduction<E> {
    /// H, of the shape of A.
    pub h: Matrix<Polynomial<E>>,
    /// Its pivot columns.
    pub pivots: Vec<usize>,
    /// U, which is invertible, if it was asked for.
    pub u: Option<Matrix<Polynomial<E>>>,
    /// The degree of U: one less than the number of steps.
    pub degree: usize,
    /// How many vectors over K were triangulated.
    pub vectors: usize,
    /// Their length, not counting the transform.
    pub length: usize,
}

/// HERMIPOL's own reduction, for every shape and rank. It reads `transform` and `monitor` from the
/// options.
///
/// # Errors
/// If the matrix is too large, or the monitor cancels.
pub fn hermipol<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<MinimalReduction<K::Elem>, Error> {
    let m = a.rows();
    let n = a.cols();
    let work = if options.transform {
        a.beside(&Matrix::identity(ring, m))?
    } else {
        a.clone()
    };
    let mut progress = Progress {
        triangulation: Triangulation::new(ring.field(), &work, n, options)?,
        candidates: Candidates::new(n),
        alive: (0..m).collect(),
        relations: Vec::new(),
        steps: 0,
        vectors: 0,
    };
    let most_steps = n.min(m) * degree(a);
    while !progress.is_finished() {
        progress.step(ring, most_steps, &options.monitor)?;
    }
    let pivots = progress.candidates.zones();
    let mut entries = progress.candidates.into_entries();
    entries.append(&mut progress.relations);
    let rows = Matrix::from_vec(m, work.cols(), entries)?;
    Ok(MinimalReduction {
        h: rows.select_cols(0..n),
        pivots,
        u: options.transform.then(|| rows.select_cols(n..n + m)),
        degree: progress.steps - 1,
        vectors: progress.vectors,
        length: n * (degree(a) + progress.steps),
    })
}

/// U·A = H by HERMIPOL, normalised.
///
/// # Errors
/// As for [`hermipol`].
pub fn hermite_hermipol<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Hermite<Polynomial<K::Elem>>, Error> {
    let MinimalReduction { h, pivots, u, .. } = hermipol(ring, a, options)?;
    let mut rows = match u {
        Some(u) => h.beside(&u)?,
        None => h,
    };
    reduce_above(ring, &mut rows, &pivots);
    let u = options
        .transform
        .then(|| rows.select_cols(a.cols()..rows.cols()));
    Reduction::new(ring, rows.select_cols(0..a.cols()), u, Algorithm::Hermipol).finish()
}

/// The progressive triangulation, between two steps.
struct Progress<K: Field> {
    triangulation: Triangulation<K>,
    candidates: Candidates<K>,
    alive: Vec<usize>,
    /// The vectors that killed rows, one after another.
    relations: Vec<Poly<K>>,
    steps: usize,
    vectors: usize,
}

impl<K: Field> Progress<K> {
    /// Whether the candidates are a Hermite reduction: no more rows are alive than there are of
    /// them.
    fn is_finished(&self) -> bool {
        self.steps > 0 && self.alive.len() <= self.candidates.zones().len()
    }

    /// Appends the rows that are alive, and multiplies all the vectors by x.
    fn step(
        &mut self,
        ring: &Polynomials<K>,
        most_steps: usize,
        monitor: &Monitor,
    ) -> Result<(), Error> {
        for i in std::mem::take(&mut self.alive) {
            monitor.step("HERMIPOL", self.steps, most_steps)?;
            self.vectors += 1;
            match self.triangulation.append(i) {
                Some(pivot) => {
                    self.candidates.offer(ring, &self.triangulation, pivot);
                    self.alive.push(i);
                }
                None => self.relations.extend(self.triangulation.last(ring)),
            }
        }
        self.triangulation.shift();
        self.steps += 1;
        Ok(())
    }
}
