//! The Smith form in dimension at most 1: section 4 of the paper.

mod alternation;
mod modular;

use hermith_forms::internal::Work;
use hermith_forms::{Algorithm, Error, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{DimensionOne, Elem, Ideal, PruferDomain, PseudoBasis};
use hermith_ring::Ring;

use crate::matrix::inverses;
use crate::{Equivalence, Id, PseudoMatrix, is_trivial};

/// A Smith form (4.1).
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct PseudoSmith<E> {
    /// The nonzero invariant ideals, each containing the next. They are unique.
    pub invariants: Vec<Ideal<E>>,
    /// The number of rows: the cokernel has a projective part of rank `rows` less the number of invariants.
    pub rows: usize,
    /// If asked for, L·A·C = S. S has ones on its diagonal up to the rank, and invariant i is its source ideal i over its target ideal i.
    pub transforms: Option<Equivalence<E>>,
    /// L⁻¹, if it was asked for.
    pub left_inverse: Option<PseudoMatrix<E>>,
    /// C⁻¹, if it was asked for.
    pub right_inverse: Option<PseudoMatrix<E>>,
    /// What ran.
    pub algorithm: Algorithm,
}

impl<E: Clone> PseudoSmith<E> {
    /// The invariants other than the domain. The torsion of the cokernel is the sum of the quotients by them (4.5).
    pub fn torsion<D: PruferDomain<Fractions: Ring<Elem = E>>>(&self, domain: &D) -> &[Ideal<E>] {
        &self.invariants[self
            .invariants
            .iter()
            .take_while(|ideal| is_trivial(domain, ideal))
            .count()..]
    }

    fn products<'a, D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &'a self,
        domain: &'a D,
    ) -> impl Iterator<Item = Ideal<E>> + 'a {
        let next = |product: &mut Ideal<E>, ideal| {
            *product = domain.simplify(&domain.ideal_product(product, ideal));
            Some(product.clone())
        };
        self.invariants.iter().scan(domain.unit_ideal(), next)
    }

    /// The nonzero determinantal ideals D₁, D₂, …: the products of the first invariants.
    pub fn determinantal_ideals<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &self,
        domain: &D,
    ) -> Vec<Ideal<E>> {
        self.products(domain).collect()
    }

    /// The same, under a monitor: together they can be as long as the square of the rank.
    #[doc(hidden)]
    pub fn monitored_ideals<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &self,
        domain: &D,
        options: &Options,
    ) -> Result<Vec<Ideal<E>>, Error> {
        Ok(options.monitor.collect_in_steps(
            "divisors",
            self.invariants.len(),
            self.products(domain),
        )?)
    }

    /// The Fitting ideals F₀ ⊆ F₁ ⊆ … of the cokernel, up to the one numbered `rows` (4.6).
    pub fn fitting_ideals<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &self,
        domain: &D,
    ) -> Vec<Ideal<E>> {
        let zeros = std::iter::repeat_n(
            Ideal::new(domain.fractions(), []),
            self.rows - self.invariants.len(),
        );
        zeros
            .chain(self.determinantal_ideals(domain).into_iter().rev())
            .chain([domain.unit_ideal()])
            .collect()
    }
}

/// A matrix with an ideal on each row and column, whose products with the entries lie in the domain.
///
/// The row ideals are the inverses of a pseudo-matrix's targets, which makes transposition free.
#[derive(Clone)]
struct Paired<E> {
    matrix: Matrix<E>,
    ideals: [Vec<Ideal<E>>; 2],
}

/// Row operations on each side that leave ones on the diagonal up to `rank`, and the new ideals there.
struct Diagonalized<E> {
    /// The left transform, and the transpose of the right one. Without transforms they have no columns.
    sides: [PseudoBasis<E>; 2],
    rank: usize,
    algorithm: Algorithm,
}

impl<E> Diagonalized<E> {
    fn invariant<D: PruferDomain<Fractions: Ring<Elem = E>>>(&self, domain: &D, i: usize) -> Id<D> {
        domain.ideal_product(&self.sides[0].ideals[i], &self.sides[1].ideals[i])
    }
}

/// The Smith form of `a`, with the transforms if `options.transform`, and their inverses too if `options.inverse`.
///
/// `Restriction` and `Bezout` alternate Hermite forms of that kind (4.2), which ends in a Dedekind
/// domain. `Modular` works modulo an element of the determinant ideal (4.5, 4.8, 4.9), and ends in
/// every domain of dimension 1. The default is `Restriction` where the domain has it, and otherwise `Modular`.
///
/// # Errors
/// If an option does not apply, a transform would be too large, or the monitor cancels.
pub fn smith<D: DimensionOne>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<PseudoSmith<Elem<D>>, Error> {
    let wants_inverses = options.inverse;
    let options = &options
        .clone()
        .with_transform(options.transform || wants_inverses)
        .with_inverse(false);
    let squares = if options.transform { 5 } else { 0 };
    Work::new("the Smith form", [6, squares, squares]).check(
        domain.fractions(),
        &a.matrix,
        options,
    )?;
    let (k, paired) = (
        domain.fractions(),
        Paired {
            matrix: a.matrix.clone(),
            ideals: [inverses(domain, &a.target), a.source.clone()],
        },
    );
    let nothing = PseudoBasis {
        vectors: Matrix::zero(k, 0, 0),
        ideals: Vec::new(),
    };
    let form = match options.algorithm {
        Algorithm::Modular => modular::diagonalize(domain, paired, options)?,
        Algorithm::Auto if domain.echelon_basis(&nothing, options)?.is_none() => {
            modular::diagonalize(domain, paired, options)?
        }
        _ => alternation::smith(domain, paired, options)?,
    };
    let invariants = (0..form.rank)
        .map(|i| domain.simplify(&form.invariant(domain, i)))
        .collect();
    let transforms = options.transform.then(|| {
        let [left, right] = form.sides;
        let simplified =
            |ideals: &[Id<D>]| ideals.iter().map(|ideal| domain.simplify(ideal)).collect();
        let s = Matrix::diagonal(k, a.target.len(), a.source.len(), &vec![k.one(); form.rank]);
        Equivalence::new(
            a,
            [left.vectors, s, right.vectors.transpose()],
            simplified(&right.ideals),
            simplified(&inverses(domain, &left.ideals)),
        )
    });
    let mut result = PseudoSmith {
        invariants,
        rows: a.target.len(),
        transforms,
        left_inverse: None,
        right_inverse: None,
        algorithm: form.algorithm,
    };
    if wants_inverses && let Some(found) = &result.transforms {
        result.left_inverse = Some(found.left.inverse(domain, options)?);
        result.right_inverse = Some(found.right.inverse(domain, options)?);
    }
    Ok(result)
}

/// Whether the cokernels of `a` and `b` have isomorphic torsion submodules (4.5, 4.6).
///
/// # Errors
/// As for [`smith`].
pub fn torsion_isomorphic<D: DimensionOne>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    b: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<bool, Error> {
    let options = options.inner(false).with_algorithm(options.algorithm);
    let (a, b) = (smith(domain, a, &options)?, smith(domain, b, &options)?);
    Ok(
        crate::matrix::check_equal(domain, "invariants", a.torsion(domain), b.torsion(domain))
            .is_ok(),
    )
}
