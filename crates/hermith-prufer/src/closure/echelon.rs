//! An echelon pseudo-basis by restriction of scalars.
//!
//! A module over an order of degree d is a lattice over the base ring, d times as large, and the
//! modular routes give its Hermite form without swell. The diagonal blocks are ideals. If such an
//! ideal has basis αₖ and is invertible, there are γₖ in its inverse with Σ γₖ·αₖ = 1, and the same
//! combination of the block's rows is a vector with pivot 1 that splits the block off. The cost is
//! that of one m·d × n·d Hermite form.

use hermith_forms::internal::{Work, exact, routes};
use hermith_forms::{Error, Options};
use hermith_matrix::{Matrix, Solution};
use hermith_ring::{EuclideanDomain, Ring};
use hermith_runtime::internal::parallel;

use super::extension::Algebraic;
use super::lattice::{Lattice, combination, hermite_modulo, stack};
use super::order::{OrLarger, Order};
use crate::{Ideal, PseudoBasis};

pub(super) type Module<B> = PseudoBasis<Algebraic<<B as Ring>::Elem>>;

/// A vector with pivot 1, and its ideal.
type Summand<E> = (Vec<Algebraic<E>>, Ideal<Algebraic<E>>);

/// The memory to allow: five matrices of the shape of the lattice.
const RESTRICTED_FORM: Work = Work::holding(5, "the Hermite form over the base ring");

/// An echelon pseudo-basis with pivots 1 of the sum of the generators.
///
/// The inner result is the computation's own; the outer asks for a larger order.
pub(super) fn basis<B: EuclideanDomain>(
    order: &Order<B>,
    module: &Module<B>,
    options: &Options,
) -> OrLarger<Result<Module<B>, Error>, B> {
    basis_by(order, module, options, &|lattice| {
        let form = routes::<B>(options).hermite(order.base(), &lattice.numerators, options)?;
        Ok((form.h, form.pivots))
    })
}

/// Gives the Hermite form of the numerators of a lattice, and its pivots.
type Hermite<'a, E> = &'a dyn Fn(&Solution<E>) -> Result<(Matrix<E>, Vec<usize>), Error>;

/// The same, by this method for the lattice.
pub(super) fn basis_by<B: EuclideanDomain>(
    order: &Order<B>,
    module: &Module<B>,
    options: &Options,
    hermite: Hermite<'_, B::Elem>,
) -> OrLarger<Result<Module<B>, Error>, B> {
    let base = order.base();
    let d = order.degree();
    let n = module.vectors.cols();
    let shape = [module.vectors.rows() * d, n * d];
    if let Err(error) = RESTRICTED_FORM.check_shape(base, shape, options) {
        return Ok(Err(error));
    }
    let lattice = restrict(order, module)?;
    let (h, pivots) = match hermite(&lattice) {
        Ok(form) => form,
        Err(error) => return Ok(Err(error)),
    };
    drop(lattice.numerators);
    let summands = parallel::map(pivots.len() / d, |i| {
        let rows = BlockRow {
            order,
            h: &h,
            row: i,
            pivot: pivots[i * d] / d,
        };
        rows.summand(&lattice.denominator)
    });
    let mut entries = Vec::with_capacity(summands.len() * n);
    let mut ideals = Vec::with_capacity(summands.len());
    // In order, so that the same input always enlarges the order in the same way.
    for summand in summands {
        let (mut vector, ideal) = summand?;
        entries.append(&mut vector);
        ideals.push(ideal);
    }
    Ok(match Matrix::from_vec(ideals.len(), n, entries) {
        Ok(vectors) => Ok(PseudoBasis { vectors, ideals }),
        Err(error) => Err(error.into()),
    })
}

/// The module as a lattice over the base ring.
///
/// Block (i, j) holds the coordinates of entry (i, j) times each element of a basis of ideal i.
fn restrict<B: EuclideanDomain>(
    order: &Order<B>,
    module: &Module<B>,
) -> OrLarger<Solution<B::Elem>, B> {
    let field = &order.field;
    let d = order.degree();
    let m = module.vectors.rows();
    let n = module.vectors.cols();
    let mut entries = Vec::with_capacity(m * n);
    let mut bases = Vec::with_capacity(m);
    for (row, ideal) in module.vectors.iter_rows().zip(&module.ideals) {
        let ScaledIdeal { scale, basis } = ScaledIdeal::new(order, ideal)?;
        if field.is_one(&scale) {
            entries.extend_from_slice(row);
        } else {
            entries.extend(row.iter().map(|x| field.mul(x, &scale)));
        }
        bases.push(basis);
    }
    let coordinates = order.common_coordinates(&entries);
    let mut lattice = Matrix::zero(order.base(), m * d, n * d);
    // Without columns there are no chunks, but their length must still be positive.
    let block_rows = lattice.entries_mut().chunks_mut((n * d * d).max(1));
    parallel::for_each(block_rows.enumerate(), |(i, rows)| {
        for j in 0..n {
            let vector = coordinates.numerators.row(i * n + j);
            let mut block = match &bases[i] {
                Some(basis) => order.multiples(basis, vector),
                None => order.regular(vector),
            };
            for k in 0..d {
                rows[(k * n + j) * d..][..d].swap_with_slice(block.row_mut(k));
            }
        }
    });
    Ok(Solution {
        numerators: lattice,
        denominator: coordinates.denominator,
    })
}

/// A fractional ideal, as an element times an invertible integral ideal.
struct ScaledIdeal<E> {
    scale: Algebraic<E>,
    /// A basis of the integral ideal; `None` stands for the order.
    basis: Option<Matrix<E>>,
}

impl<E: Clone + Eq + Send + Sync> ScaledIdeal<E> {
    fn new<B: EuclideanDomain<Elem = E>>(
        order: &Order<B>,
        ideal: &Ideal<Algebraic<E>>,
    ) -> OrLarger<Self, B> {
        if let [x] = &ideal.generators[..] {
            return Ok(Self {
                scale: x.clone(),
                basis: None,
            });
        }
        let lattice = order.span(&ideal.generators);
        order.require_invertible(|| lattice.clone())?;
        let one = vec![order.base().one()];
        Ok(Self {
            scale: order.field.quotient_of(one, lattice.denominator),
            basis: Some(lattice.rows),
        })
    }
}

/// The d rows of the lattice's Hermite form that share a pivot over the order.
struct BlockRow<'a, B: EuclideanDomain> {
    order: &'a Order<B>,
    h: &'a Matrix<B::Elem>,
    /// The place of the diagonal block, counted in blocks.
    row: usize,
    pivot: usize,
}

impl<B: EuclideanDomain> BlockRow<'_, B> {
    /// The summand that these rows span modulo the later ones, if the lattice has this denominator.
    fn summand(&self, denominator: &B::Elem) -> OrLarger<Summand<B::Elem>, B> {
        let order = self.order;
        let base = order.base();
        let field = &order.field;
        let d = order.degree();
        let n = self.h.cols() / d;
        let block = self.diagonal_block();
        let lattice = Lattice::from_hermite(base, block.clone(), denominator.clone());
        let ideal = order.listed(&lattice);
        let mut vector = vec![field.zero(); n];
        vector[self.pivot] = field.one();
        let later = self.pivot + 1..n;
        if ideal.generators.len() == 1 {
            // The scalar of the last row generates the ideal, so that row alone will do.
            for l in later {
                vector[l] = self.entry(d - 1, l, &block[(d - 1, d - 1)]);
            }
        } else if !self.ends_at_the_pivot() {
            for (k, gamma) in unit_combination(order, block)?.iter().enumerate() {
                if field.is_zero(gamma) {
                    continue;
                }
                for l in later.clone() {
                    field.add_product(&mut vector[l], gamma, &self.entry(k, l, &base.one()));
                }
            }
        }
        Ok((vector, ideal))
    }

    /// Row k of the d.
    fn line(&self, k: usize) -> &[B::Elem] {
        self.h.row(self.row * self.order.degree() + k)
    }

    /// The element in row k and block column l, over `denominator`.
    fn entry(&self, k: usize, l: usize, denominator: &B::Elem) -> Algebraic<B::Elem> {
        let d = self.order.degree();
        self.order.element(&self.line(k)[l * d..][..d], denominator)
    }

    fn diagonal_block(&self) -> Matrix<B::Elem> {
        let d = self.order.degree();
        Matrix::from_fn(d, d, |k, j| self.line(k)[self.pivot * d + j].clone())
    }

    /// Whether all is zero to the right of the diagonal block.
    fn ends_at_the_pivot(&self) -> bool {
        let d = self.order.degree();
        let mut rest = (0..d).flat_map(|k| &self.line(k)[(self.pivot + 1) * d..]);
        rest.all(|x| self.order.base().is_zero(x))
    }
}

/// The γₖ, for the integral ideal whose basis αₖ is the rows of `block`.
fn unit_combination<B: EuclideanDomain>(
    order: &Order<B>,
    block: Matrix<B::Elem>,
) -> OrLarger<Vec<Algebraic<B::Elem>>, B> {
    let ideal = Lattice {
        rows: block,
        denominator: order.base().one(),
    };
    let inverse = order.invert(&ideal)?;
    if order.has_staircases() {
        return Ok(combination_of_steps(order, &ideal, &inverse));
    }
    // Beside the last row, a scalar, one or two of the others nearly always suffice. All of them
    // do, as the ideal times its inverse is the order.
    let mut others = 1;
    loop {
        let chosen: Vec<_> = (0..order.degree()).rev().take(others + 1).collect();
        if let Some(gammas) = combination_of_chosen(order, &ideal, &inverse, &chosen) {
            return Ok(gammas);
        }
        others *= 2;
    }
}

/// The γₖ, zero but at the steps of the ideal's staircase.
fn combination_of_steps<B: EuclideanDomain>(
    order: &Order<B>,
    ideal: &Lattice<B::Elem>,
    inverse: &Lattice<B::Elem>,
) -> Vec<Algebraic<B::Elem>> {
    let field = &order.field;
    let cofactors = order.cofactors_of_one(&order.products(ideal, inverse), ideal.least());
    let cofactors = cofactors.expect("the ideal times its inverse is the order");
    let of_inverse = order.listed(inverse).generators;
    let steps = order.generating_rows(ideal).into_iter();
    let mut gammas = vec![field.zero(); order.degree()];
    for (k, own) in steps.zip(cofactors.chunks(of_inverse.len())).skip(1) {
        for (c, y) in own.iter().zip(&of_inverse) {
            field.add_product(&mut gammas[k], c, y);
        }
    }
    with_gamma_of_scalar(order, ideal, gammas)
}

/// The γₖ, from those of all rows but the last. They are right modulo its scalar, whose own makes up
/// the difference.
fn with_gamma_of_scalar<B: EuclideanDomain>(
    order: &Order<B>,
    ideal: &Lattice<B::Elem>,
    mut gammas: Vec<Algebraic<B::Elem>>,
) -> Vec<Algebraic<B::Elem>> {
    let field = &order.field;
    let mut rest = field.one();
    for (gamma, row) in gammas.iter().zip(ideal.rows.iter_rows()) {
        if !field.is_zero(gamma) {
            let alpha = order.element(row, &order.base().one());
            rest = field.sub(&rest, &field.mul(gamma, &alpha));
        }
    }
    gammas[order.degree() - 1] = exact(field, &rest, &field.element(vec![ideal.least().clone()]));
    gammas
}

/// The γₖ, zero but at the `chosen` k, if those αₖ generate the ideal. The first chosen is the
/// scalar.
fn combination_of_chosen<B: EuclideanDomain>(
    order: &Order<B>,
    ideal: &Lattice<B::Elem>,
    inverse: &Lattice<B::Elem>,
    chosen: &[usize],
) -> Option<Vec<Algebraic<B::Elem>>> {
    let base = order.base();
    let field = &order.field;
    let d = order.degree();
    // These rows span Σ αₖ·inverse. The identity beside them records what each gives to the form.
    let multiples = |&k: &usize| order.multiples(&inverse.rows, ideal.rows.row(k));
    let products = stack(d, chosen.iter().map(multiples));
    let products = products.map(|x| exact(base, x, &inverse.denominator));
    let tracked = products
        .beside(&Matrix::identity(base, products.rows()))
        .expect("the identity has as many rows");
    let form = hermite_modulo(base, &tracked, d, ideal.least());
    if !base.is_one(&form[(d - 1, d - 1)]) {
        return None;
    }
    let mut gammas = vec![field.zero(); d];
    let record = form.row(d - 1)[d..].chunks(d);
    for (&k, coefficients) in chosen.iter().zip(record).skip(1) {
        let vector = combination(base, coefficients, &inverse.rows);
        gammas[k] = order.element(&vector, &inverse.denominator);
    }
    Some(with_gamma_of_scalar(order, ideal, gammas))
}
