//! Modules given as sums of generators eᵢ·vᵢ: their bases, relations, sums and intersections (3.5).

use hermith_forms::internal::leading;
use hermith_forms::{Computed, Error, Options};
use hermith_matrix::internal::check_same;
use hermith_prufer::{Elem, PruferDomain, PseudoBasis};
use hermith_ring::Ring;

use crate::echelon::{self, presented, stage};
use crate::ideals::{Id, check_ideals, takes_into};

/// The pseudo-basis in Hermite form of the sum of the `generators`, which need not be independent
/// (3.5).
///
/// # Errors
/// As for [`hermite`](crate::hermite).
pub fn span<D: PruferDomain>(
    domain: &D,
    generators: &PseudoBasis<Elem<D>>,
    options: &Options,
) -> Result<Computed<PseudoBasis<Elem<D>>>, Error> {
    let form = presented(domain, generators, &stage(options, false))?;
    Ok(Computed::new(form.basis(), form.algorithm))
}

/// A pseudo-basis of the relations among the generators.
pub(super) fn relations<D: PruferDomain>(
    domain: &D,
    generators: &PseudoBasis<Elem<D>>,
    options: &Options,
) -> Result<Computed<PseudoBasis<Elem<D>>>, Error> {
    let form = presented(domain, generators, &stage(options, true))?;
    Ok(Computed::new(form.relations(), form.algorithm))
}

/// The y with y·`basis` = `vector` and yₖ·`ideal` ⊆ ideal k, for an echelon basis with pivots 1.
pub(crate) fn coordinates<D: PruferDomain>(
    domain: &D,
    basis: &PseudoBasis<Elem<D>>,
    vector: &[Elem<D>],
    ideal: &Id<D>,
) -> Option<Vec<Elem<D>>> {
    let k = domain.fractions();
    let mut rest = vector.to_vec();
    let mut y = Vec::with_capacity(basis.ideals.len());
    for (row, own) in basis.vectors.iter_rows().zip(&basis.ideals) {
        let c = rest[leading(k, row)?].clone();
        if !takes_into(domain, &c, ideal, own) {
            return None;
        }
        k.add_scaled_row(&mut rest, &k.neg(&c), row);
        y.push(c);
    }
    leading(k, &rest).is_none().then_some(y)
}

/// Whether the sum of the generators `inner` lies in that of `outer`.
///
/// # Errors
/// If their vectors differ in length, or as for [`hermite`](crate::hermite).
pub fn is_submodule<D: PruferDomain>(
    domain: &D,
    inner: &PseudoBasis<Elem<D>>,
    outer: &PseudoBasis<Elem<D>>,
    options: &Options,
) -> Result<bool, Error> {
    check_same(
        "length of the vectors",
        outer.vectors.cols(),
        inner.vectors.cols(),
    )?;
    check_ideals("source", &inner.ideals, inner.vectors.rows())?;
    let basis = echelon::reduce(domain, outer, &stage(options, false))?.basis();
    let mut generators = inner.vectors.iter_rows().zip(&inner.ideals);
    Ok(generators.all(|(vector, ideal)| coordinates(domain, &basis, vector, ideal).is_some()))
}

/// Whether two sums of generators are the same module.
///
/// # Errors
/// As for [`is_submodule`].
pub fn modules_equal<D: PruferDomain>(
    domain: &D,
    a: &PseudoBasis<Elem<D>>,
    b: &PseudoBasis<Elem<D>>,
    options: &Options,
) -> Result<bool, Error> {
    Ok(is_submodule(domain, b, a, options)? && is_submodule(domain, a, b, options)?)
}

/// The pseudo-basis in Hermite form of the sum of two sums of generators (3.5).
///
/// # Errors
/// As for [`is_submodule`].
pub fn sum<D: PruferDomain>(
    domain: &D,
    a: &PseudoBasis<Elem<D>>,
    b: &PseudoBasis<Elem<D>>,
    options: &Options,
) -> Result<Computed<PseudoBasis<Elem<D>>>, Error> {
    span(domain, &joined(a, b)?, options)
}

/// The generators of `a`, then those of `b`.
fn joined<E: Clone>(a: &PseudoBasis<E>, b: &PseudoBasis<E>) -> Result<PseudoBasis<E>, Error> {
    let vectors = a.vectors.above(&b.vectors)?;
    let ideals = [&a.ideals[..], &b.ideals].concat();
    check_ideals("source", &ideals, vectors.rows())?;
    // The count of the whole is right also when one has an ideal too many and the other one too
    // few.
    check_ideals("source", &a.ideals, a.vectors.rows())?;
    Ok(PseudoBasis { vectors, ideals })
}

/// The pseudo-basis in Hermite form of the intersection of two sums of generators.
///
/// # Errors
/// As for [`is_submodule`].
pub fn intersection<D: PruferDomain>(
    domain: &D,
    a: &PseudoBasis<Elem<D>>,
    b: &PseudoBasis<Elem<D>>,
    options: &Options,
) -> Result<Computed<PseudoBasis<Elem<D>>>, Error> {
    // A relation x·a + y·b = 0 gives the common vector x·a, and every common vector arises so.
    let PseudoBasis { vectors, ideals } = relations(domain, &joined(a, b)?, options)?.value;
    let x = vectors.select_cols(0..a.vectors.rows());
    let vectors = x.mul(domain.fractions(), &a.vectors)?;
    span(domain, &PseudoBasis { vectors, ideals }, options)
}
