//! The Smith form over Z + x·Q\[x\], which has dimension 2.
//!
//! The classical method makes a pivot the gcd of its row and its column, and adds to those a line
//! that it does not divide, until there is none. Each round leaves a proper divisor of the pivot.
//! Here that need not end, since x has the divisors x/2, x/4 and so on. But an entry with the lowest
//! power of x is the gcd of all entries times a polynomial whose constant term is not zero, and that
//! has finitely many divisors. So such an entry is taken as the pivot.

use hermith_forms::internal::{Work, exact, lll_needs_integers};
use hermith_forms::{Algorithm, Computed, Error, Options, Smith};
use hermith_matrix::Matrix;
use hermith_prufer::{FromBezout, IntegerConstantTerm, PruferDomain};
use hermith_ring::{BezoutDomain, Domain, Polynomial, Rational, Ring};

use super::bezout::{add_inverses, whole};

type Poly = Polynomial<Rational>;

const R: IntegerConstantTerm = IntegerConstantTerm;

/// U·A·V = S over Z + x·Q\[x\], with the transforms and their inverses if the options ask for them.
/// The invariants have positive leading coefficients. The one algorithm is `Bezout`.
///
/// # Errors
/// If an entry is not in the ring, an option does not apply, a matrix would be too large, or the
/// monitor cancels.
pub fn smith_over_constant_term(a: &Matrix<Poly>, options: &Options) -> Result<Smith<Poly>, Error> {
    if !a.entries().iter().all(|x| R.divide(x, &R.one()).is_some()) {
        return Err(Error::Invalid("a constant term is not an integer".into()));
    }
    if !matches!(options.algorithm, Algorithm::Auto | Algorithm::Bezout) {
        return Err(options.refuse("Smith forms over this ring"));
    }
    if options.lll {
        return Err(lll_needs_integers());
    }
    let is_kept = options.wants_transform();
    Work::smith(options).check(&R, a, options)?;
    let side = |n: usize| match is_kept {
        true => Matrix::identity(&R, n),
        false => Matrix::zero(&R, n, 0),
    };
    let mut work = Diagonalizing {
        a: a.clone(),
        sides: [side(a.rows()), side(a.cols())],
        is_transposed: false,
        options: options.inner(is_kept),
    };
    let mut invariants = Vec::new();
    while let Some(invariant) = work.next_invariant(invariants.len())? {
        invariants.push(invariant);
    }
    if work.is_transposed {
        work.transpose();
    }
    let mut form = Smith::new(
        a.rows(),
        a.cols(),
        Computed::new(invariants, Algorithm::Bezout),
    );
    if is_kept {
        let [u, v] = work.sides;
        form.u = Some(u);
        form.v = Some(v.transpose());
    }
    add_inverses(&R, &mut form, options)?;
    Ok(form)
}

/// A matrix on its way, with the operations on its rows and on its columns.
struct Diagonalizing {
    a: Matrix<Poly>,
    sides: [Matrix<Poly>; 2],
    is_transposed: bool,
    options: Options,
}

impl Diagonalizing {
    fn transpose(&mut self) {
        self.a = self.a.transpose();
        self.sides.swap(0, 1);
        self.is_transposed ^= true;
    }

    /// Makes the entry (k, k) the gcd of the block from there on, and clears its lines; `None` if
    /// that block is zero.
    fn next_invariant(&mut self, k: usize) -> Result<Option<Poly>, Error> {
        let lowest_power = |&(i, j): &(usize, usize)| {
            let terms = self.a[(i, j)].coefficients();
            (
                terms.iter().position(|c| c.numerator().bits() > 0),
                terms.len(),
            )
        };
        let Some((_, j)) = self.places(k).min_by_key(lowest_power) else {
            return Ok(None);
        };
        self.a.swap_cols(k, j);
        self.sides[1].swap_rows(k, j);
        loop {
            self.options
                .monitor
                .step("Smith form", k, self.a.rows().min(self.a.cols()))?;
            self.reduce_rows(k)?;
            let pivot = self.a[(k, k)].clone();
            let resists = |&place: &(usize, usize)| R.divide(&self.a[place], &pivot).is_none();
            // Its own row comes first.
            let resisting = self.places(k).find(resists);
            match resisting {
                None => break,
                Some((i, _)) if i == k => {}
                Some((i, _)) => {
                    self.clear_row(k);
                    self.a.add_row_multiple(&R, k, &R.one(), i);
                    self.sides[0].add_row_multiple(&R, k, &R.one(), i);
                }
            }
            self.transpose();
        }
        self.clear_row(k);
        Ok(Some(R.normal(&self.a[(k, k)])))
    }

    /// The places of the nonzero entries from (k, k) on, row by row.
    fn places(&self, k: usize) -> impl Iterator<Item = (usize, usize)> {
        let all = (k..self.a.rows()).flat_map(move |i| (k..self.a.cols()).map(move |j| (i, j)));
        all.filter(|&place| !R.is_zero(&self.a[place]))
    }

    /// Takes the rows from k on to their Hermite form, whose entries are short.
    fn reduce_rows(&mut self, k: usize) -> Result<(), Error> {
        let domain = FromBezout::new(R);
        let rows = k..self.a.rows();
        let block = self
            .a
            .select_rows(rows.clone())
            .map(|x| domain.fractions().embed(x.clone()));
        let ideals = vec![domain.unit_ideal(); rows.len()];
        let form = crate::hermite(&domain, &block, &ideals, &self.options)?;
        self.a = self.a.select_rows(0..k).above(&whole(&form.h))?;
        if let Some(u) = &form.u {
            let lower = whole(u).mul(&R, &self.sides[0].select_rows(rows))?;
            self.sides[0] = self.sides[0].select_rows(0..k).above(&lower)?;
        }
        Ok(())
    }

    /// Clears row k by its pivot, which divides it and stands alone in its column.
    fn clear_row(&mut self, k: usize) {
        for j in k + 1..self.a.cols() {
            let entry = std::mem::take(&mut self.a[(k, j)]);
            let factor = R.neg(&exact(&R, &entry, &self.a[(k, k)]));
            self.sides[1].add_row_multiple(&R, j, &factor, k);
        }
    }
}
