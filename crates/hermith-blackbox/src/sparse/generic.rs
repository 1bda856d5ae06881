//! Sparse elimination over any principal ring: unit pivots until the rest has filled, then a dense form.

use hermith_forms::{Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_ring::{BezoutDomain, Domain, PrincipalRing, Ring};

use super::markowitz::{Entries, Markowitz, Row};

pub(super) struct Over<'a, R>(pub(super) &'a R);

impl<R: PrincipalRing> Entries for Over<'_, R> {
    type Entry = R::Elem;

    fn is_unit(&self, x: &R::Elem) -> bool {
        let cover = self.0.cover();
        self.0.modulus().map_or_else(|| cover.is_one(&cover.normal(x)), |n| cover.is_one(&cover.gcd(x, n)))
    }

    fn is_zero(&self, x: &R::Elem) -> bool {
        self.0.is_zero(x)
    }

    fn negative_inverse(&self, x: &R::Elem) -> R::Elem {
        let cover = self.0.cover();
        self.0.neg(
            &self.0.modulus().map_or_else(|| cover.inverse(x).expect("a unit"), |n| cover.bezout(n, x).t),
        )
    }

    fn mul_add(&self, x: Option<&R::Elem>, c: &R::Elem, y: &R::Elem) -> R::Elem {
        let mut sum = x.cloned().unwrap_or_else(|| self.0.zero());
        self.0.add_product(&mut sum, c, y);
        sum
    }
}

/// Eliminates while `proceed(cost, nonzeros, live rows and columns)`, and returns the pivot rows and the rest.
pub(super) fn eliminate<R: Ring, A: Entries>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    arithmetic: &A,
    (narrow, widen): (impl Fn(&R::Elem) -> A::Entry, impl Fn(A::Entry) -> R::Elem),
    options: &Options,
    proceed: impl Fn(u64, usize, [usize; 2]) -> bool,
) -> Result<(Vec<usize>, SparseMatrix<R::Elem>), Error> {
    let mut rows: Vec<Row<A::Entry>> = vec![Vec::new(); a.rows()];
    a.iter().for_each(|(i, j, x)| rows[i].push((j as u32, narrow(x))));
    let mut state = Markowitz::new(arithmetic, rows, a.cols());
    state.run(&options.monitor, |state, cost| proceed(cost, state.nonzeros, state.live))?;
    let entries = state
        .rows
        .into_iter()
        .enumerate()
        .flat_map(|(i, row)| row.into_iter().map(move |(j, x)| (i, j as usize, x)));
    let rest =
        SparseMatrix::from_entries(ring, a.rows(), a.cols(), entries.map(|(i, j, x)| (i, j, widen(x))))?;
    Ok((state.pivots.into_iter().map(|i| i as usize).collect(), rest))
}

/// Whether sparse steps still pay: a fifth full, the dense routes are faster.
pub(super) fn is_sparse(cost: u64, nonzeros: usize, [rows, cols]: [usize; 2]) -> bool {
    cost <= 64 || 5 * nonzeros < rows * cols && nonzeros < 1 << 26
}

/// The nonzero invariant factors of a matrix without zero lines, proved.
pub(crate) fn invariants<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    let (pivots, rest) = eliminate(ring, a, &Over(ring), (R::Elem::clone, |x| x), options, is_sparse)?;
    let dense =
        hermith_forms::smith(ring, &rest.without_zero_lines().to_dense(ring)?, &options.inner(false))?;
    Ok(std::iter::repeat_n(ring.one(), pivots.len()).chain(dense.invariants).collect())
}
