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
use hermith_ring::{Domain, Ring};
use rayon::prelude::*;

use super::extension::Algebraic;
use super::order::{Lattice, OrLarger, Order, hermite_modulo, stack};
use super::{Base, listed};
use crate::PseudoBasis;

type Module<B> = PseudoBasis<Algebraic<<B as Ring>::Elem>>;

/// The γₖ, for the integral ideal whose basis is the rows of `block`.
fn unit_combination<B: Base>(
    order: &Order<B>,
    block: &Matrix<B::Elem>,
) -> OrLarger<Vec<Algebraic<B::Elem>>, B> {
    let (base, field, d) = (order.base(), &order.field, block.rows());
    let ideal = Lattice {
        rows: block.clone(),
        denominator: base.one(),
    };
    let inverse = order.invert(&ideal)?;
    // Modulo the last row, a scalar, one or two of the others nearly always suffice.
    let mut used = 1;
    loop {
        let chosen = (0..d).rev().take(used + 1).collect::<Vec<_>>();
        let products = stack(
            d,
            chosen
                .iter()
                .map(|&k| order.multiples(&inverse.rows, block.row(k))),
        );
        let rows = products.map(|x| exact(base, x, &inverse.denominator));
        let form = hermite_modulo(
            base,
            &rows
                .beside(&Matrix::identity(base, rows.rows()))
                .expect("equal heights"),
            d,
            ideal.least(),
        );
        if base.is_one(&form[(d - 1, d - 1)]) {
            let (mut gammas, mut rest) = (vec![field.zero(); d], field.one());
            for (&k, coefficients) in chosen.iter().zip(form.row(d - 1)[d..].chunks(d)).skip(1) {
                gammas[k] = order.element(
                    &order.times(coefficients, &inverse.rows),
                    &inverse.denominator,
                );
                rest = field.sub(
                    &rest,
                    &field.mul(&gammas[k], &order.element(block.row(k), &base.one())),
                );
            }
            gammas[d - 1] = field
                .divide(&rest, &field.element(vec![ideal.least().clone()]))
                .expect("it is not zero");
            return Ok(gammas);
        }
        used *= 2;
    }
}

/// The lattice of the module, and its denominator.
fn restrict<B: Base>(order: &Order<B>, module: &Module<B>) -> OrLarger<Solution<B::Elem>, B> {
    let (field, d, m, n) = (
        &order.field,
        order.field.degree(),
        module.vectors.rows(),
        module.vectors.cols(),
    );
    // Row i is scaled so that its ideal becomes integral; `None` stands for the order.
    let (mut entries, mut bases) = (Vec::with_capacity(m * n), Vec::with_capacity(m));
    for (row, ideal) in module.vectors.iter_rows().zip(&module.ideals) {
        let (scale, basis) = match &ideal.generators[..] {
            [x] => (x.clone(), None),
            all => {
                let lattice = super::inverted(order, all)?.0;
                (
                    field.quotient_of(vec![order.base().one()], lattice.denominator),
                    Some(lattice.rows),
                )
            }
        };
        entries.extend(row.iter().map(|x| {
            if field.is_one(&scale) {
                x.clone()
            } else {
                field.mul(x, &scale)
            }
        }));
        bases.push(basis);
    }
    let (vectors, denominator) = order.common_coordinates(&entries);
    let mut lattice = Matrix::zero(order.base(), m * d, n * d);
    lattice
        .entries_mut()
        .par_chunks_mut((n * d * d).max(1))
        .zip(&bases)
        .enumerate()
        .for_each(|(i, (rows, basis))| {
            for j in 0..n {
                let vector = vectors.row(i * n + j);
                let mut block = basis.as_ref().map_or_else(
                    || order.regular(vector),
                    |basis| order.multiples(basis, vector),
                );
                (0..d).for_each(|k| rows[(k * n + j) * d..][..d].swap_with_slice(block.row_mut(k)));
            }
        });
    Ok(Solution {
        numerators: lattice,
        denominator,
    })
}

/// The inner result is the computation's own; the outer asks for a larger order.
pub(super) fn basis<B: Base>(
    order: &Order<B>,
    module: &Module<B>,
    options: &Options,
) -> OrLarger<Result<Module<B>, Error>, B> {
    let (base, field, d, n) = (
        order.base(),
        &order.field,
        order.field.degree(),
        module.vectors.cols(),
    );
    let work = Work::new("the Hermite form over the base ring", [5, 0, 0]);
    if let Err(error) = work.check_shape(base, [module.vectors.rows() * d, n * d], options) {
        return Ok(Err(error));
    }
    let Solution {
        numerators: lattice,
        denominator,
    } = restrict(order, module)?;
    let form = match routes::<B>(options).hermite(base, &lattice, options) {
        Ok(form) => form,
        Err(error) => return Ok(Err(error)),
    };
    let split = |i: usize| {
        let (j, rows) = (form.pivots[i * d] / d, i * d..(i + 1) * d);
        let block = form.h.select(rows.clone(), j * d..(j + 1) * d);
        let ideal = listed(
            order,
            &Lattice::from_hermite(base, block.clone(), denominator.clone()),
        );
        let mut vector = vec![field.zero(); n];
        vector[j] = field.one();
        let entry = |k: usize, l: usize, below: &B::Elem| {
            order.element(&form.h.row(i * d + k)[l * d..][..d], below)
        };
        if ideal.generators.len() == 1 {
            (j + 1..n).for_each(|l| vector[l] = entry(d - 1, l, &block[(d - 1, d - 1)]));
        } else if rows.into_iter().any(|k| {
            form.h.row(k)[(j + 1) * d..]
                .iter()
                .any(|x| !base.is_zero(x))
        }) {
            for (k, gamma) in unit_combination(order, &block)?
                .iter()
                .enumerate()
                .filter(|(_, gamma)| !field.is_zero(gamma))
            {
                (j + 1..n).for_each(|l| {
                    field.add_product(&mut vector[l], gamma, &entry(k, l, &base.one()))
                });
            }
        }
        Ok((vector, ideal))
    };
    // In order, so that the same input always enlarges the order in the same way.
    let parts: Vec<OrLarger<_, B>> = (0..form.pivots.len() / d)
        .into_par_iter()
        .map(split)
        .collect();
    let (vectors, ideals): (Vec<_>, Vec<_>) = parts.into_iter().collect::<Result<_, _>>()?;
    Ok(Matrix::from_vec(ideals.len(), n, vectors.concat())
        .map(|vectors| PseudoBasis { vectors, ideals })
        .map_err(Error::from))
}
