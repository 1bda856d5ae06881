//! Systems and kernels from images modulo primes, by one [Popov basis](super::bases).

use hermith_forms::internal::{Routes, refute};
use hermith_forms::{Error, Options, Solutions};
use hermith_matrix::Matrix;
use hermith_ring::{Polynomials, Ring};

use super::bases::popov_basis;
use super::field::NumberField;
use super::restriction::{SlicedMatrix, sliced};
use super::shape::first_prime;
use crate::arithmetic::Arithmetic;
use crate::bases::module::Module;
use crate::bases::solve::solve_left;
use crate::entries::{Poly, PolynomialMatrix, all_zero};
use crate::shift::WIDEST_GAP;

/// One X with A·X = B, if there is any, and the Popov basis of the kernel.
struct Found<K: NumberField> {
    x: Option<PolynomialMatrix<K>>,
    kernel: PolynomialMatrix<K>,
}

/// Solves A·X = B; `None` if the primes run out.
///
/// Let the places of B have far the highest weights. Then the Popov basis of the kernel of
/// \[A | −B\] is \[\[N, 0\], \[Xᵀ, I\]\], exactly if there is a solution.
fn solutions<K: NumberField>(
    ring: &Polynomials<K>,
    [a, b]: [&PolynomialMatrix<K>; 2],
    options: &Options,
) -> Result<Option<Found<K>>, Error> {
    let n = a.cols();
    let k = b.cols();
    let system = a.beside(&b.map(|x| ring.neg(x)))?;
    let mut shift = vec![0; n];
    shift.resize(system.cols(), WIDEST_GAP);
    let Some(basis) = popov_basis(ring, &system, Module::Kernel, &shift, options)? else {
        return Ok(None);
    };
    let in_kernel = basis.iter_rows().take_while(|row| all_zero(&row[n..]));
    let nullity = in_kernel.count();
    let lower = nullity..basis.rows();
    let is_solvable = basis.select(lower.clone(), n..n + k) == Matrix::identity(ring, k);
    Ok(Some(Found {
        x: is_solvable.then(|| basis.select(lower, 0..n).transpose()),
        kernel: basis.select(0..nullity, 0..n),
    }))
}

/// Solves A·X = B, or finds a witness that there is no solution; `None` if the primes run out.
pub(super) fn solve<K: NumberField>(
    routes: &Routes<Polynomials<K>>,
    ring: &Polynomials<K>,
    [a, b]: [&PolynomialMatrix<K>; 2],
    options: &Options,
) -> Result<Option<Solutions<Poly<K>>>, Error> {
    // Without a solution the basis for [A | −B] is long, and of no use.
    let seems_solvable = b.cols() == 0
        || is_solvable_modulo_a_prime(&sliced(ring, &a.beside(b)?, options)?, a.cols(), options)?;
    let witness = match seems_solvable {
        true => None,
        false => refute(routes, ring, [a, b], options)?,
    };
    let no_columns = Matrix::zero(ring, a.rows(), 0);
    let wanted = if witness.is_some() { &no_columns } else { b };
    let Some(Found { x, kernel }) = solutions(ring, [a, wanted], options)? else {
        return Ok(None);
    };
    let x = match (witness, x) {
        (Some(witness), _) => Err(witness),
        (None, Some(x)) => Ok(x),
        (None, None) => Err(refute(routes, ring, [a, b], options)?
            .expect("a system without a solution has a witness")),
    };
    let rank = a.cols() - kernel.rows();
    Ok(Some(Solutions::new(x, kernel, rank)))
}

/// Whether the first `n` columns of an image of the `system` span the others.
fn is_solvable_modulo_a_prime(
    system: &SlicedMatrix,
    n: usize,
    options: &Options,
) -> Result<bool, Error> {
    let (ring, columns) = system.transpose().restricted_rows().image(first_prime());
    let n = n * system.degree();
    let [f, c] = [0..n, n..columns.rows()].map(|rows| columns.select_rows(rows));
    Ok(solve_left(&Arithmetic::new(&ring, options), &f, &c)?
        .solution
        .is_some())
}
