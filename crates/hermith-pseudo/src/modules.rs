//! Images, kernels, saturations and cokernels (3.4 to 3.9), and operations on modules given by generators.
//!
//! Each function reads the Hermite algorithm, the seed and the monitor from its options.

use hermith_forms::internal::leading;
use hermith_forms::{Computed, Error, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::check_same;
use hermith_prufer::{Elem, Ideal, PruferDomain, PseudoBasis};
use hermith_ring::Ring;

use crate::determinants::{ideals_of_each_order, product};
use crate::echelon::{self, presented};
use crate::hermite::reduce_both_sides;
use crate::matrix::{check_equal, check_ideals, inverses};
use crate::{Id, PseudoMatrix};

/// The options for one Hermite form of a larger job.
pub(crate) fn stage(options: &Options, transform: bool) -> Options {
    options
        .inner(transform)
        .with_algorithm(options.algorithm)
        .with_lll(options.lll)
}

/// The pseudo-basis in Hermite form of the sum of the `generators`, which need not be independent (3.5).
///
/// # Errors
/// As for [`hermite`](crate::hermite).
pub fn span<D: PruferDomain>(
    domain: &D,
    generators: &PseudoBasis<Elem<D>>,
    options: &Options,
) -> Result<Computed<PseudoBasis<Elem<D>>>, Error> {
    presented(domain, generators, &stage(options, false))
        .map(|form| Computed::new(form.basis(), form.algorithm))
}

/// A pseudo-basis of the image, in Hermite form (3.4).
///
/// # Errors
/// As for [`hermite`](crate::hermite).
pub fn image<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<PseudoBasis<Elem<D>>>, Error> {
    span(domain, &a.columns(), options)
}

/// The rank, proved.
///
/// # Errors
/// As for [`hermite`](crate::hermite).
pub fn rank<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<usize>, Error> {
    let form = echelon::reduce(domain, &a.columns(), &stage(options, false))?;
    Ok(Computed::new(form.pivots.len(), form.algorithm))
}

/// The relations among the generators.
fn relations<D: PruferDomain>(
    domain: &D,
    generators: &PseudoBasis<Elem<D>>,
    options: &Options,
) -> Result<Computed<PseudoBasis<Elem<D>>>, Error> {
    let form = presented(domain, generators, &stage(options, true))?;
    let (rank, count) = (form.pivots.len(), form.ideals.len());
    Ok(Computed::new(
        PseudoBasis {
            vectors: form.u.select_rows(rank..count),
            ideals: form.ideals[rank..].to_vec(),
        },
        form.algorithm,
    ))
}

/// A pseudo-basis of the kernel, which is a direct summand of the source (3.6).
///
/// # Errors
/// As for [`hermite`](crate::hermite).
pub fn kernel<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<PseudoBasis<Elem<D>>>, Error> {
    relations(domain, &a.columns(), options)
}

/// A pseudo-basis in Hermite form of the vectors of the target that have a nonzero multiple in the image (3.9).
///
/// # Errors
/// As for [`hermite`](crate::hermite).
pub fn saturation<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<PseudoBasis<Elem<D>>>, Error> {
    let forms = kernel(domain, &a.transpose(domain), options)?.value.vectors;
    span(
        domain,
        &relations(
            domain,
            &PseudoBasis {
                vectors: forms.transpose(),
                ideals: a.target.clone(),
            },
            options,
        )?
        .value,
        options,
    )
}

/// The cokernel as the direct sum of its torsion and a projective module (3.9).
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct PseudoCokernel<E> {
    /// A square, triangular, injective pseudo-matrix whose cokernel is the torsion.
    pub torsion: PseudoMatrix<E>,
    /// The projective part is the direct sum of these ideals.
    pub projective: Vec<Ideal<E>>,
}

/// The cokernel, over any Prüfer domain. In dimension 1, [`smith`](crate::smith) splits the torsion into cyclic modules.
///
/// # Errors
/// As for [`hermite`](crate::hermite).
pub fn cokernel<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<PseudoCokernel<Elem<D>>, Error> {
    Ok(split_cokernel(domain, a, options)?.value)
}

/// [`cokernel`], with the algorithm that ran.
pub(crate) fn split_cokernel<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<PseudoCokernel<Elem<D>>>, Error> {
    let found = reduce_both_sides(domain, a, options)?;
    Ok(found.map(|(form, rank)| PseudoCokernel {
        torsion: form.reduced.select(0..rank, 0..rank),
        projective: form.reduced.target[rank..].to_vec(),
    }))
}

/// The product of the ideals of the projective part of the cokernel (3.9), simplified.
///
/// In dimension 1 that part is free but for a last summand, which is this ideal. Only its class is
/// unique. The default algorithm runs, whichever the options name.
///
/// # Errors
/// As for [`hermite`](crate::hermite).
pub fn steinitz_ideal<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Ideal<Elem<D>>, Error> {
    let projective = cokernel(domain, a, &options.inner(false))?.projective;
    Ok(domain.simplify(&product(domain, &projective)))
}

/// The nonzero determinantal ideals D₁, D₂, … (2.4), over any Prüfer domain.
///
/// They are those of the triangular part of the double Hermite form, whose minors are listed. In
/// dimension 1, [`PseudoSmith::determinantal_ideals`](crate::PseudoSmith::determinantal_ideals) is much faster.
///
/// # Errors
/// As for [`hermite`](crate::hermite) and [`PseudoMatrix::determinantal_ideal`].
pub fn determinantal_ideals<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<Vec<Ideal<Elem<D>>>>, Error> {
    let parts = split_cokernel(domain, a, options)?;
    let ideals = ideals_of_each_order(domain, &parts.value.torsion)?;
    Ok(Computed::new(ideals, parts.algorithm))
}

/// An invertible pseudo-matrix whose first rows are the surjective `a` (3.7), and its inverse.
///
/// The first columns of the inverse are a right inverse of `a`.
///
/// # Errors
/// If `a` is not surjective, or as for [`hermite`](crate::hermite).
pub fn complete<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<[PseudoMatrix<Elem<D>>; 2], Error> {
    let (form, m) = (
        echelon::reduce(domain, &a.columns(), &stage(options, true))?,
        a.target.len(),
    );
    if form.pivots.len() < m || check_equal(domain, "ideals", &form.ideals[..m], &a.target).is_err()
    {
        return Err(Error::Invalid("the pseudo-matrix is not surjective".into()));
    }
    let inverse = PseudoMatrix {
        matrix: form.u.transpose(),
        source: [&a.target[..], &form.ideals[m..]].concat(),
        target: a.source.clone(),
    };
    Ok([inverse.inverse(domain, options)?, inverse])
}

/// The y with y·`basis` = `vector` and yₖ·`ideal` ⊆ ideal k, for an echelon basis with pivots 1.
pub(crate) fn coordinates<D: PruferDomain>(
    domain: &D,
    basis: &PseudoBasis<Elem<D>>,
    vector: &[Elem<D>],
    ideal: &Id<D>,
) -> Option<Vec<Elem<D>>> {
    let (k, mut rest) = (domain.fractions(), vector.to_vec());
    let step = |(row, own): (&[Elem<D>], &Id<D>)| {
        let y = rest[leading(k, row)?].clone();
        k.add_scaled_row(&mut rest, &k.neg(&y), row);
        domain
            .ideal_contains(own, ideal.scaled(k, &y).generators())
            .then_some(y)
    };
    let y: Option<Vec<_>> = basis
        .vectors
        .iter_rows()
        .zip(&basis.ideals)
        .map(step)
        .collect();
    y.filter(|_| leading(k, &rest).is_none())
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
    Ok(inner
        .vectors
        .iter_rows()
        .zip(&inner.ideals)
        .all(|(vector, ideal)| coordinates(domain, &basis, vector, ideal).is_some()))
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
    // The count of the whole is right also when one has an ideal too many and the other one too few.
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
    let both = joined(a, b)?;
    let PseudoBasis { vectors, ideals } = relations(domain, &both, options)?.value;
    let vectors: Matrix<_> = vectors
        .select_cols(0..a.vectors.rows())
        .mul(domain.fractions(), &a.vectors)?;
    span(domain, &PseudoBasis { vectors, ideals }, options)
}

/// The ideals of the image, and those of the rows of its echelon basis. The latter multiply to the inverse of the saturation's.
pub(crate) fn image_and_core<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<[Vec<Id<D>>; 2], Error> {
    let image = echelon::reduce(domain, &a.columns(), &stage(options, false))?.basis();
    let rows = PseudoBasis {
        vectors: image.vectors.transpose(),
        ideals: inverses(domain, &a.target),
    };
    let core = echelon::reduce(domain, &rows, &stage(options, false))?.basis();
    Ok([image.ideals, core.ideals])
}

/// The rank, and the determinantal ideal of that order.
pub(crate) fn top_ideal<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<(usize, Id<D>), Error> {
    let ideals = image_and_core(domain, a, options)?;
    Ok((ideals[0].len(), product(domain, &ideals.concat())))
}
