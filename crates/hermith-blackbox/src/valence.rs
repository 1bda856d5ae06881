//! The Smith form by the valence method (Dumas, Saunders and Villard, 2001).
//!
//! Let v be the lowest nonzero coefficient of a polynomial that annihilates the symmetric matrix B
//! = A·Aᵀ. As B is diagonalisable, v times the saturation of the image of A lies in that image, so
//! every invariant factor divides v. That needs A·Aᵀ even for a square A, which may be nilpotent.
//! The rank is that modulo a prime not dividing v; each prime of v is settled by elimination modulo
//! its power, and whatever part of v has no small factors by elimination modulo that part as it is.
//!
//! It takes O(d²·b) products for a minimal polynomial of degree d and entries of b bits, so it
//! suits matrices with few singular values, such as the boundaries of very symmetric complexes.

use hermith_forms::internal::coprime_part;
use hermith_forms::{Algorithm, Computed, Error, Options, Smith};
use hermith_matrix::SparseMatrix;
use hermith_modular::Context;
use hermith_modular::internal::{PRIME_LIMIT, descending_primes, small_primes};
use hermith_ring::{BigInt, Integers, Residues, Ring};
use num_traits::{One, Zero};

use crate::elimination::blocks::without_zero_lines;
use crate::elimination::compression::{local_ranks, rank_modulo};
use crate::elimination::images::Images;
use crate::elimination::principal;
use crate::elimination::schur::Schur;
use crate::krylov::annihilator::find_valence;
use crate::krylov::boxes::wide;
use crate::risk::{Risk, monte_carlo};

/// The Smith form of `a` by the valence method.
///
/// # Errors
/// If ε is 0, what remains after the unit pivots has too high a rank to hold densely, or the
/// monitor cancels.
pub fn valence(a: &SparseMatrix<BigInt>, options: &Options) -> Result<Smith<BigInt>, Error> {
    let options = &monte_carlo(options, "the valence method")?;
    let context = &mut options.context();
    let risk = &mut Risk::new(options.epsilon);
    let core = without_zero_lines(&Integers, a, options)?;
    let valence = wide(&core, |a| find_valence(a, risk, context))?;

    let schur = Schur::new(&core);
    let images = Images::new(&schur, context);
    let coprime = descending_primes()
        .find(|&p| !(&valence % p).is_zero())
        .ok_or_else(|| options.outgrown_primes())?;
    let rank = rank_modulo(&images, coprime, risk, context)?;

    let mut invariants = vec![BigInt::ONE; schur.pivots() + rank];
    if rank > 0 {
        let of_complement = &mut invariants[schur.pivots()..];
        let rest = settle_small_primes(&images, valence, of_complement, risk, context)?;
        settle_rest(&core, &rest, &mut invariants, options)?;
    }
    let found = Computed::new(invariants, Algorithm::Valence).with_error(risk.spent);
    Ok(Smith::new(a.rows(), a.cols(), found))
}

/// Gives the `invariants` of a Schur complement their powers of the small primes of the valence.
///
/// It returns the part of the valence that is not settled.
fn settle_small_primes(
    images: &Images<'_>,
    valence: BigInt,
    invariants: &mut [BigInt],
    risk: &mut Risk,
    context: &mut Context,
) -> Result<BigInt, Error> {
    let rank = invariants.len();
    let mut rest = valence;
    for &p in small_primes() {
        if !(&rest % p).is_zero() {
            continue;
        }
        let others = coprime_part(&Integers, &rest, &p.into());
        let word_power = u32::try_from(&rest / &others)
            .ok()
            .filter(|&q| q <= PRIME_LIMIT);
        let exponent = word_power.unwrap_or(PRIME_LIMIT).ilog(p);
        let ranks = local_ranks(images, p, exponent, rank, risk, context)?;
        // A power beyond a word is left in the rest, unless no invariant reaches that far.
        if word_power.is_some() || ranks.last() == Some(&rank) {
            for local_rank in ranks {
                for s in invariants.iter_mut().skip(local_rank) {
                    *s *= p;
                }
            }
            rest = others;
        }
    }
    Ok(rest)
}

/// Multiplies each of the `invariants` by the gcd of `rest` with that invariant of `a`, by
/// elimination modulo `rest`.
fn settle_rest(
    a: &SparseMatrix<BigInt>,
    rest: &BigInt,
    invariants: &mut [BigInt],
    options: &Options,
) -> Result<(), Error> {
    if rest.is_one() {
        return Ok(());
    }
    let ring = Residues::new(Integers, rest).expect("it is neither 0 nor a unit");
    let entries: Vec<_> = a.iter().map(|(i, j, x)| (i, j, ring.integer(x))).collect();
    let reduced = SparseMatrix::from_entries(&ring, a.rows(), a.cols(), entries)?;
    let gcds = principal::invariants(&ring, &reduced, options)?;
    for (k, s) in invariants.iter_mut().enumerate() {
        // The multiples of `rest` have vanished.
        *s *= gcds.get(k).unwrap_or(rest);
    }
    Ok(())
}
