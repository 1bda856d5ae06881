//! The checker of Hermite forms.

use hermith_forms::Convention;
use hermith_forms::internal::exact;
use hermith_forms::verify::{Failure, require};
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, PruferDomain};
use hermith_ring::Ring;

use super::transforms::{balances, determinant, maps, maximal_minor};
use crate::ideals::{Id, groups, ratio};

/// Checks that U changes the pseudo-basis with the ideals `old` to one with the ideals `new`, and
/// takes A to its Hermite form H.
///
/// # Errors
/// The first claim that is false.
pub fn hermite<D: PruferDomain>(
    domain: &D,
    [a, h, u]: [&Matrix<Elem<D>>; 3],
    old: &[Id<D>],
    new: &[Id<D>],
    convention: Convention,
) -> Result<(), Failure> {
    let claim = Claim::by_rows(domain, [a, h, u], new, convention)?;
    maps(domain, "U", claim.u.transpose(), &claim.new, old)?;
    claim.check_product()?;
    let pivots = claim.pivots()?;
    claim.check_reduced(&pivots)?;
    claim.check_invertible(&pivots, old)
}

/// U·A = H by rows, where H has the ideals `new`.
struct Claim<'a, D: PruferDomain> {
    domain: &'a D,
    a: Matrix<Elem<D>>,
    h: Matrix<Elem<D>>,
    u: Matrix<Elem<D>>,
    new: Vec<Id<D>>,
}

impl<'a, D: PruferDomain> Claim<'a, D> {
    /// The claim in the row convention.
    fn by_rows(
        domain: &'a D,
        given: [&Matrix<Elem<D>>; 3],
        new: &[Id<D>],
        convention: Convention,
    ) -> Result<Self, Failure> {
        let mut new = new.to_vec();
        let [a, h, u] = match convention {
            Convention::Row => given.map(Matrix::clone),
            Convention::Column => given.map(Matrix::transpose),
            _ => {
                new.reverse();
                from_pari(domain.fractions(), given)?
            }
        };
        Ok(Self {
            domain,
            a,
            h,
            u,
            new,
        })
    }

    fn check_product(&self) -> Result<(), Failure> {
        let Self { a, h, u, .. } = self;
        require(
            u.rows() == u.cols() && u.mul(self.domain.fractions(), a).as_ref() == Ok(h),
            "the transform does not take A to H",
        )
    }

    /// The columns of the pivots, if H is in echelon form.
    fn pivots(&self) -> Result<Vec<usize>, Failure> {
        let k = self.domain.fractions();
        let lead = |row: &[Elem<D>]| row.iter().position(|x| !k.is_zero(x));
        staircase(self.h.iter_rows().map(lead).collect())
    }

    /// Checks that each pivot is normal, and that the entries above it are their own
    /// representatives.
    fn check_reduced(&self, pivots: &[usize]) -> Result<(), Failure> {
        let Self { domain, h, .. } = self;
        let k = domain.fractions();
        let pivot = |i: usize| &h[(i, pivots[i])];
        // The ideals that the rows would have if their pivots were 1.
        let scaled = |i: usize| self.new[i].scaled(k, pivot(i));
        let ideals: Vec<_> = (0..pivots.len()).map(scaled).collect();
        for (l, &j) in pivots.iter().enumerate() {
            let generator = domain.principal_generator(&ideals[l]);
            let normal = generator.unwrap_or_else(|| k.one());
            require(normal == *pivot(l), "a pivot of H is not normalised")?;
            for rows in groups(&ideals, (0..l).filter(|&i| !k.is_zero(&h[(i, j)]))) {
                let entry = |&i: &usize| exact(k, &h[(i, j)], pivot(i));
                let entries: Vec<_> = rows.iter().map(entry).collect();
                let mut reduced = entries.clone();
                domain.reduce(&ratio(*domain, &ideals[l], &ideals[rows[0]]), &mut reduced);
                // Without representatives, all that can be asked is that a member has become 0.
                let is_reduced = match domain.keeps_representatives() {
                    true => reduced == entries,
                    false => !reduced.iter().any(|x| k.is_zero(x)),
                };
                require(is_reduced, "an entry of H is not reduced")?;
            }
        }
        Ok(())
    }

    /// Checks that det U·∏`new` = ∏`old`.
    ///
    /// Complete the pivot columns of A by unit columns to a square matrix. Its determinant is a
    /// maximal minor. U makes it block triangular, with the pivots of H and a block of the last
    /// rows of U.
    fn check_invertible(&self, pivots: &[usize], old: &[Id<D>]) -> Result<(), Failure> {
        let Self { a, h, u, .. } = self;
        let k = self.domain.fractions();
        let rank = pivots.len();
        let minor = maximal_minor(k, &a.select_cols(pivots.to_vec()));
        let mut factors: Vec<_> = (0..rank).map(|i| h[(i, pivots[i])].clone()).collect();
        factors.push(determinant(k, &u.select(rank..u.rows(), minor.other_rows)));
        require(
            balances(self.domain, &factors, &self.new, &minor.value, old),
            "the transform is not invertible",
        )
    }
}

/// A, H and U by rows, from PARI's convention: its pivots run from the last row up, and H lacks its
/// zero columns.
fn from_pari<K: Ring>(
    k: &K,
    [a, h, u]: [&Matrix<K::Elem>; 3],
) -> Result<[Matrix<K::Elem>; 3], Failure> {
    let upside_down = |x: &Matrix<K::Elem>| x.select_rows((0..x.rows()).rev());
    let mut h = upside_down(&upside_down(h).transpose());
    let is_nonzero = |row: &[K::Elem]| row.iter().any(|x| !k.is_zero(x));
    require(h.iter_rows().all(is_nonzero), "H has a zero column")?;
    h.resize_rows(h.rows().max(a.cols()), k.zero());
    Ok([upside_down(a).transpose(), h, upside_down(&u.transpose())])
}

/// The columns in which the nonzero rows begin, if they ascend and the zero rows come last.
fn staircase(leads: Vec<Option<usize>>) -> Result<Vec<usize>, Failure> {
    let is_step = |pair: &[Option<usize>]| match *pair {
        [Some(upper), Some(lower)] => upper < lower,
        [None, Some(_)] => false,
        _ => true,
    };
    require(leads.windows(2).all(is_step), "H is not in echelon form")?;
    Ok(leads.into_iter().flatten().collect())
}
