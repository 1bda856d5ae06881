//! The Smith form in dimension at most 1: section 4 of the paper.

mod alternation;
mod bezout;
mod constant_term;
mod elimination;
mod form;
mod modular;
mod ordering;
mod paired;
mod quotient;

use hermith_forms::internal::Work;
use hermith_forms::{Algorithm, Error, Options, Smith};
use hermith_matrix::Matrix;
use hermith_prufer::{
    BezoutDimensionOne, DimensionOne, Elem, FromBezout, PruferDomain, PseudoBasis,
};
use hermith_ring::Ring;

use crate::echelon::before_inverting;
use crate::ideals::{Id, all_equal, inverses};
use crate::{Equivalence, PseudoMatrix};
pub use constant_term::smith_over_constant_term;
pub use elimination::{Elementary, Lines};
pub use form::PseudoSmith;
use paired::{Diagonalized, Paired};
pub use quotient::{ElementarySmith, associating_unit, rescaling_operations, smith_modulo};

/// The memory to allow: six matrices of the shape of A.
const INVARIANTS: Work = Work::holding(6, "the Smith form");
/// The same, and five of the shape of each transform.
const WITH_TRANSFORMS: Work = Work::holding(6, "the Smith form")
    .with_left_squares(5)
    .with_right_squares(5);

/// The Smith form of `a`, with the transforms if `options.transform`, and their inverses too if
/// `options.inverse`.
///
/// `Restriction` and `Bezout` alternate Hermite forms of that kind (4.2), which ends in a Dedekind
/// domain. `Modular` works modulo an element of the determinant ideal (4.5, 4.8, 4.9), and ends in
/// every domain of dimension 1. The default is `Restriction` where the domain has it, and otherwise
/// `Modular`.
///
/// # Errors
/// If an option does not apply, a transform would be too large, or the monitor cancels.
pub fn smith<D: DimensionOne>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<PseudoSmith<Elem<D>>, Error> {
    let wants_inverses = options.inverse;
    let options = &before_inverting(options);
    let form = ordered_diagonal(domain, a, options)?;
    let invariant = |i| domain.simplify(&form.invariant(domain, i));
    let mut result = PseudoSmith {
        invariants: (0..form.rank).map(invariant).collect(),
        rows: a.target.len(),
        transforms: None,
        left_inverse: None,
        right_inverse: None,
        algorithm: form.algorithm,
    };
    if options.transform {
        let found = equivalence(domain, a, form);
        if wants_inverses {
            result.left_inverse = Some(found.left.inverse(domain, options)?);
            result.right_inverse = Some(found.right.inverse(domain, options)?);
        }
        result.transforms = Some(found);
    }
    Ok(result)
}

/// U·A·V = S over a Bézout domain of dimension at most 1, which need not be Euclidean (1.5).
///
/// It is the form of [`smith`], by default modulo the determinant, with a generator in place of each
/// ideal. The invariants are normal.
///
/// # Errors
/// As for [`smith`].
pub fn smith_over_bezout<R: BezoutDimensionOne>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    let domain = FromBezout::new(ring.clone());
    let entries = a.map(|x| domain.fractions().embed(x.clone()));
    let map = PseudoMatrix::from_matrix(&domain, entries)?;
    let found = smith(&domain, &map, &before_inverting(options))?;
    let mut form = bezout::with_elements(&domain, found, a.cols());
    bezout::add_inverses(ring, &mut form, options)?;
    Ok(form)
}

/// The diagonal form with its ideals in order, by the algorithm that the options lead to.
fn ordered_diagonal<D: DimensionOne>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Diagonalized<Elem<D>>, Error> {
    let work = if options.transform {
        WITH_TRANSFORMS
    } else {
        INVARIANTS
    };
    work.check(domain.fractions(), &a.matrix, options)?;
    let paired = Paired {
        matrix: a.matrix.clone(),
        row_ideals: inverses(domain, &a.target),
        column_ideals: a.source.clone(),
    };
    let is_modular = match options.algorithm {
        Algorithm::Auto => !has_restriction(domain, options)?,
        named => named == Algorithm::Modular,
    };
    if is_modular {
        return modular::smith(domain, paired, options);
    }
    let mut form = alternation::from_the_longer_side(domain, paired, options)?;
    ordering::put_in_order(domain, &mut form, options)?;
    Ok(form)
}

/// Whether the domain has a way of its own to echelon forms. It is tried on no generators.
fn has_restriction<D: DimensionOne>(domain: &D, options: &Options) -> Result<bool, Error> {
    let nothing = PseudoBasis {
        vectors: Matrix::zero(domain.fractions(), 0, 0),
        ideals: Vec::new(),
    };
    Ok(domain.echelon_basis(&nothing, options)?.is_some())
}

/// L·A·C = S as pseudo-matrices, with simple ideals.
fn equivalence<D: DimensionOne>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    form: Diagonalized<Elem<D>>,
) -> Equivalence<Elem<D>> {
    let k = domain.fractions();
    let simplified = |ideals: &[Id<D>]| ideals.iter().map(|x| domain.simplify(x)).collect();
    let ones = vec![k.one(); form.rank];
    let s = PseudoMatrix {
        matrix: Matrix::diagonal(k, a.target.len(), a.source.len(), &ones),
        source: simplified(&form.right.ideals),
        target: simplified(&inverses(domain, &form.left.ideals)),
    };
    Equivalence::new(form.left.vectors, a, form.right.vectors.transpose(), s)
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
    let a = smith(domain, a, &options)?;
    let b = smith(domain, b, &options)?;
    Ok(all_equal(domain, a.torsion(domain), b.torsion(domain)))
}
