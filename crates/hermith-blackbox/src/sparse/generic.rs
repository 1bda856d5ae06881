//! Sparse elimination over any principal ring: unit pivots until the rest has filled, then a dense form of each block.

use std::cell::OnceCell;

use hermith_forms::internal::{Work, divisibility_chain};
use hermith_forms::{Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_ring::{BezoutDomain, Domain, PrincipalRing, Ring};

use super::blocks::{blocks, strip_singletons};
use super::markowitz::{Entries, Markowitz, Row};

/// What elimination holds for each row or column: a vector, a count and a place in the queue.
const LINE_BYTES: usize = 64;

pub(super) struct Over<'a, R>(pub(super) &'a R);

impl<R: PrincipalRing> Entries for Over<'_, R> {
    type Entry = R::Elem;

    fn is_unit(&self, x: &R::Elem) -> bool {
        let cover = self.0.cover();
        self.0.modulus().map_or_else(
            || cover.is_one(&cover.normal(x)),
            |n| cover.is_one(&cover.gcd(x, n)),
        )
    }

    fn is_zero(&self, x: &R::Elem) -> bool {
        self.0.is_zero(x)
    }

    fn negative_inverse(&self, x: &R::Elem) -> R::Elem {
        let cover = self.0.cover();
        self.0.neg(&self.0.modulus().map_or_else(
            || cover.inverse(x).expect("a unit"),
            |n| cover.bezout(n, x).t,
        ))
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
    // Growing vectors are half empty at worst.
    let bytes =
        2 * a.nonzeros() * size_of::<(u32, A::Entry)>() + (a.rows() + a.cols()) * LINE_BYTES;
    options.monitor.budget().check(bytes as u64, || {
        format!("elimination on {} entries", a.nonzeros())
    })?;
    let mut rows: Vec<Row<A::Entry>> = vec![Vec::new(); a.rows()];
    a.iter()
        .for_each(|(i, j, x)| rows[i].push((j as u32, narrow(x))));
    let mut state = Markowitz::new(arithmetic, rows, a.cols());
    state.run(&options.monitor, |state, cost| {
        proceed(cost, state.nonzeros, state.live)
    })?;
    // The rest is collected, sorted, and renumbered into a copy.
    let bytes = 3 * state.nonzeros * size_of::<(usize, usize, R::Elem)>();
    options.monitor.budget().check(bytes as u64, || {
        format!("a rest of {} entries", state.nonzeros)
    })?;
    let entries = state
        .rows
        .into_iter()
        .enumerate()
        .flat_map(|(i, row)| row.into_iter().map(move |(j, x)| (i, j as usize, x)));
    let rest = SparseMatrix::from_entries(
        ring,
        a.rows(),
        a.cols(),
        entries.map(|(i, j, x)| (i, j, widen(x))),
    )?;
    Ok((state.pivots.into_iter().map(|i| i as usize).collect(), rest))
}

/// Whether sparse steps still pay: a fifth full, the dense routes are faster.
pub(super) fn is_sparse(cost: u64, nonzeros: usize, [rows, cols]: [usize; 2]) -> bool {
    cost <= 64 || 5 * nonzeros < rows * cols && nonzeros < 1 << 26
}

/// The arithmetic of a domain inside its field of fractions, where the test for a unit is costly and is made once.
struct Within<'a, K, F> {
    field: &'a K,
    contains: F,
}

impl<K: Domain, F: Fn(&K::Elem) -> bool> Entries for Within<'_, K, F> {
    type Entry = (K::Elem, OnceCell<bool>);

    fn is_unit(&self, (x, known): &Self::Entry) -> bool {
        *known.get_or_init(|| {
            self.field
                .inverse(x)
                .is_some_and(|inverse| (self.contains)(&inverse))
        })
    }

    fn is_zero(&self, x: &Self::Entry) -> bool {
        self.field.is_zero(&x.0)
    }

    fn negative_inverse(&self, x: &Self::Entry) -> Self::Entry {
        (
            self.field.neg(&self.field.inverse(&x.0).expect("a unit")),
            OnceCell::new(),
        )
    }

    fn mul_add(&self, x: Option<&Self::Entry>, c: &Self::Entry, y: &Self::Entry) -> Self::Entry {
        let mut sum = x.map_or_else(|| self.field.zero(), |x| x.0.clone());
        self.field.add_product(&mut sum, &c.0, &y.0);
        (sum, OnceCell::new())
    }
}

/// The number of unit pivots taken, and the rest, for a matrix without zero lines over the domain that `contains` its entries.
pub fn eliminate_within<K: Domain>(
    field: &K,
    a: &SparseMatrix<K::Elem>,
    contains: impl Fn(&K::Elem) -> bool,
    options: &Options,
) -> Result<(usize, SparseMatrix<K::Elem>), Error> {
    let conversions = (|x: &K::Elem| (x.clone(), OnceCell::new()), |(x, _)| x);
    let (pivots, rest) = eliminate(
        field,
        a,
        &Within { field, contains },
        conversions,
        options,
        is_sparse,
    )?;
    Ok((pivots.len(), rest))
}

/// The nonzero invariant factors of a matrix without zero lines, proved.
pub(crate) fn invariants<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    let (pivots, rest) = eliminate(
        ring,
        a,
        &Over(ring),
        (R::Elem::clone, |x| x),
        options,
        is_sparse,
    )?;
    let options = &options.inner(false);
    let mut diagonal = Vec::new();
    for block in blocks(ring, &rest)? {
        let block = Work::smith(options).densify(ring, &block, options)?;
        diagonal.extend(hermith_forms::smith(ring, &block, options)?.invariants);
    }
    // Over R/(n) the entries divide n, and so does each lcm. One that equals n is zero.
    let chain = divisibility_chain(ring.cover(), diagonal)
        .into_iter()
        .filter(|s| Some(s) != ring.modulus());
    Ok(std::iter::repeat_n(ring.one(), pivots.len())
        .chain(chain)
        .collect())
}

/// The rank of a matrix without zero lines over a domain, proved.
pub(super) fn rank<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<usize, Error> {
    let (pivots, rest) = eliminate(
        ring,
        a,
        &Over(ring),
        (R::Elem::clone, |x| x),
        options,
        is_sparse,
    )?;
    let (singletons, rest) = strip_singletons(ring, &rest)?;
    let options = &options.inner(false);
    let mut rank = pivots.len() + singletons;
    for block in blocks(ring, &rest)? {
        rank +=
            hermith_forms::rank(ring, &Work::RANK.densify(ring, &block, options)?, options)?.value;
    }
    Ok(rank)
}
