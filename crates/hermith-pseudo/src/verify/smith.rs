//! The checker of Smith forms.

use hermith_forms::verify::{Failure, require};
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, PruferDomain};
use hermith_ring::Ring;

use super::transforms::{balances, determinant, maps, maximal_minor};
use crate::PseudoMatrix;
use crate::ideals::{Id, includes};

/// Checks that U·A·V = S is a Smith form with these invariants, where S has the ideals `source` and
/// `target`, and that U and V are changes of pseudo-basis.
///
/// # Errors
/// The first claim that is false.
pub fn smith<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    invariants: &[Id<D>],
    [u, s, v]: [&Matrix<Elem<D>>; 3],
    source: &[Id<D>],
    target: &[Id<D>],
) -> Result<(), Failure> {
    let k = domain.fractions();
    let m = a.target.len();
    let n = a.source.len();
    maps(domain, "U", u.clone(), &a.target, target)?;
    maps(domain, "V", v.clone(), source, &a.source)?;
    require(
        target.len() == m && source.len() == n && invariants.len() <= m.min(n),
        "the shapes do not fit",
    )?;
    let product = u.mul(k, &a.matrix).and_then(|x| x.mul(k, v));
    require(product.as_ref() == Ok(s), "U·A·V is not S")?;
    let form = Diagonal {
        entries: diagonal_of_rank(k, s, invariants.len())?,
        source,
        target,
    };
    form.check_invariants(domain, invariants)?;
    require(
        form.has_invertible_transforms(domain, u, a, v),
        "a transform is not invertible",
    )
}

/// The nonzero entries of S, if they are the first `rank` of its diagonal.
fn diagonal_of_rank<K: Ring>(
    k: &K,
    s: &Matrix<K::Elem>,
    rank: usize,
) -> Result<Vec<K::Elem>, Failure> {
    let entries: Vec<_> = (0..rank).map(|i| s[(i, i)].clone()).collect();
    require(
        *s == Matrix::diagonal(k, s.rows(), s.cols(), &entries) && !entries.contains(&k.zero()),
        "S is not diagonal of that rank",
    )?;
    Ok(entries)
}

/// S, by its nonzero entries and its ideals.
struct Diagonal<'a, D: PruferDomain> {
    entries: Vec<Elem<D>>,
    source: &'a [Id<D>],
    target: &'a [Id<D>],
}

impl<D: PruferDomain> Diagonal<'_, D> {
    /// Checks that the invariants are the minor ideals of the entries, and that each contains the
    /// next (4.1).
    fn check_invariants(&self, domain: &D, invariants: &[Id<D>]) -> Result<(), Failure> {
        for (i, invariant) in invariants.iter().enumerate() {
            let image = self.source[i].scaled(domain.fractions(), &self.entries[i]);
            let claimed = domain.ideal_product(invariant, &self.target[i]);
            require(
                domain.ideals_equal(&image, &claimed),
                "an invariant is not the one that S shows",
            )?;
        }
        let mut pairs = invariants.windows(2);
        require(
            pairs.all(|pair| includes(domain, &pair[0], &pair[1])),
            "an invariant does not contain the next",
        )
    }

    /// Whether the determinant ideals of U and V multiply to the domain. Both are integral, so then
    /// each is the domain.
    ///
    /// det U·det V times a maximal minor of A is the product of the entries of S and of the two
    /// minors of U and V on the lines that S and that minor leave out.
    fn has_invertible_transforms(
        self,
        domain: &D,
        u: &Matrix<Elem<D>>,
        a: &PseudoMatrix<Elem<D>>,
        v: &Matrix<Elem<D>>,
    ) -> bool {
        let k = domain.fractions();
        let m = a.target.len();
        let n = a.source.len();
        let rank = self.entries.len();
        let minor = maximal_minor(k, &a.matrix);
        if minor.other_rows.len() != m - rank {
            return false;
        }
        let mut factors = self.entries;
        factors.push(determinant(k, &u.select(rank..m, minor.other_rows)));
        factors.push(determinant(k, &v.select(minor.other_columns, rank..n)));
        let above = [self.source, &a.target].concat();
        let below = [self.target, &a.source].concat();
        balances(domain, &factors, &above, &minor.value, &below)
    }
}
