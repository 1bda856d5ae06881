//! The Smith form by the valence method (Dumas, Saunders and Villard, 2001).
//!
//! Let v be the lowest nonzero coefficient of a polynomial that annihilates the symmetric matrix
//! B = A·Aᵀ. As B is diagonalisable, v times the saturation of the image of A lies in that image, so
//! every invariant factor divides v. That needs A·Aᵀ even for a square A, which may be nilpotent. The
//! rank is that modulo a prime not dividing v; each prime of v is settled by elimination modulo its
//! power, and whatever part of v has no small factors by elimination modulo that part as it is.
//!
//! It takes O(d²·b) products for a minimal polynomial of degree d and entries of b bits, so it suits
//! matrices with few singular values, such as the boundaries of very symmetric complexes.

use hermith_forms::internal::coprime_part;
use hermith_forms::{Algorithm, Computed, Error, Options, Smith};
use hermith_matrix::SparseMatrix;
use hermith_modular::internal::{
    LocalBasis, Modulus, PRIME_LIMIT, descending_primes, small_primes,
};
use hermith_modular::{Context, chinese_remainder};
use hermith_ring::{BigInt, Integers, PrimeField, Residues, Ring};
use num_traits::{One, Signed, Zero};

use crate::BlackBox;
use crate::berlekamp_massey::Recurrence;
use crate::boxes::wide;
use crate::random::{Primes, Risk, monte_carlo, trials, vector};
use crate::sparse::schur::Schur;
use crate::sparse::{compression, generic, without_zero_lines};
use crate::tasks::{Job, Operator, Task};
use crate::wiedemann::dot;

/// Very likely the minimal polynomial of A·Aᵀ modulo p. Each product gives a term, as the form is symmetric.
pub(crate) fn likely_polynomial(
    a: &dyn BlackBox,
    field: &PrimeField,
    context: &mut Context,
) -> Result<Vec<u64>, hermith_matrix::Error> {
    let (mut v, mut recurrence) = (vector(field, a.rows(), context), Recurrence::new(field));
    for k in 0.. {
        if recurrence.surplus() >= 3 {
            break;
        }
        context.monitor().step("valence", k, 2 * a.rows())?;
        recurrence.push(dot(field, &v, &v));
        v = if k % 2 == 0 {
            a.apply_transpose(field, &v)
        } else {
            a.apply(field, &v)
        };
    }
    Ok(recurrence.generator())
}

/// The valence, from a polynomial f that passes the test f(A·Aᵀ)·x = 0 at random vectors modulo random primes.
fn find_valence(a: &dyn BlackBox, risk: &mut Risk, context: &mut Context) -> Result<BigInt, Error> {
    let (mut images, mut previous, norm) =
        (Vec::<(u64, Vec<u64>)>::new(), Vec::new(), 2 * a.norm_bits());
    loop {
        let image = |_| Task::new(Job::Valence, &Primes::LARGE.draw(context), context);
        let tasks: Vec<Task> = (0..2 + images.len() / 8 * 2).map(image).collect();
        for (task, found) in
            tasks
                .iter()
                .zip(context.spread("valence", &Operator::Given(a), &tasks)?)
        {
            let fresh = images.iter().all(|image| image.0 != task.prime);
            images.extend(found.filter(|_| fresh).map(|f| (task.prime, f)));
        }
        let len = images.iter().map(|image| image.1.len()).max().unwrap_or(1);
        images.retain(|image| image.1.len() == len);
        let lift = |k: usize| {
            chinese_remainder(
                &images
                    .iter()
                    .map(|(p, f)| (f[k].into(), (*p).into()))
                    .collect::<Vec<_>>(),
            )
            .expect("distinct primes")
            .0
        };
        let f: Vec<BigInt> = (0..len).map(lift).collect();
        if f == previous {
            let bits = f.iter().map(Signed::abs).sum::<BigInt>().bits() + len as u64 * norm;
            let fooled = Primes::LARGE.chance_of_dividing(bits as f64) + 0.5f64.powi(61);
            let count = trials(fooled, risk.share())?;
            risk.spent += fooled.powi(count as i32);
            let annihilates = |_| {
                let field = Primes::LARGE.draw(context);
                let x = vector(&field, a.rows(), context);
                let horner = |sum: Vec<u64>, c| {
                    let mut next = a.apply(&field, &a.apply_transpose(&field, &sum));
                    field.add_scaled_row(&mut next, &field.integer(c), &x);
                    next
                };
                f.iter()
                    .rev()
                    .fold(vec![0; a.rows()], horner)
                    .iter()
                    .all(|&y| y == 0)
            };
            if (0..count).all(annihilates) {
                return Ok(f
                    .into_iter()
                    .find(|c| !c.is_zero())
                    .expect("it is monic")
                    .abs());
            }
        }
        previous = f;
    }
}

/// The Smith form of `a` by the valence method.
///
/// # Errors
/// If ε is 0, what remains after the unit pivots has too high a rank to hold densely, or the monitor cancels.
pub fn valence(a: &SparseMatrix<BigInt>, options: &Options) -> Result<Smith<BigInt>, Error> {
    let options = &monte_carlo(options, "the valence method")?;
    let context = &mut options.context();
    let risk = &mut Risk::new(options.epsilon);
    let core = without_zero_lines(&Integers, a, options)?;
    let (mut rest, schur) = (
        wide(&core, |a| find_valence(a, risk, context))?,
        Schur::new(&core),
    );
    let coprime = descending_primes()
        .find(|&p| !(&rest % p).is_zero())
        .ok_or_else(|| options.outgrown_primes())?;
    let rank = compression::rank_modulo(&schur, coprime, risk, context)?;
    let mut descending = vec![BigInt::ONE; schur.pivots() + rank];
    for &p in small_primes().iter().filter(|_| rank > 0) {
        if !(&rest % p).is_zero() {
            continue;
        }
        let others = coprime_part(&Integers, &rest, &p.into());
        let (exponent, whole) = u32::try_from(&rest / &others)
            .ok()
            .filter(|&q| q <= PRIME_LIMIT)
            .map_or((PRIME_LIMIT.ilog(p), false), |q| (q.ilog(p), true));
        let modulus = Modulus::new(p.pow(exponent));
        // For f = 1, 2, …: how many invariants pᶠ does not divide.
        let profile = |block: hermith_matrix::Matrix<f64>, _: &mut Risk| {
            let (cols, mut counts) = (
                block.cols(),
                LocalBasis::new(block, p, modulus).multiplicities(0),
            );
            counts.resize(exponent as usize, 0);
            Ok(counts
                .into_iter()
                .map(|count| cols - count)
                .collect::<Vec<_>>())
        };
        let shared = context.clone();
        let below = compression::stable(
            &schur,
            rank,
            risk,
            context,
            |sides| Ok(schur.residues(sides, modulus, &shared)?),
            profile,
        )?;
        // A power beyond a word is left in the rest, unless it is not needed.
        if whole || below.last() == Some(&rank) {
            below.iter().for_each(|&count| {
                descending[..rank.saturating_sub(count)]
                    .iter_mut()
                    .for_each(|s| *s *= p)
            });
            rest = others;
        }
    }
    if rank > 0 && !rest.is_one() {
        let ring = Residues::new(Integers, &rest).expect("it is above 1");
        let reduced = SparseMatrix::from_entries(
            &ring,
            core.rows(),
            core.cols(),
            core.iter().map(|(i, j, x)| (i, j, ring.integer(x))),
        )?;
        let found = generic::invariants(&ring, &reduced, options)?
            .into_iter()
            .chain(std::iter::repeat(rest.clone()));
        descending
            .iter_mut()
            .rev()
            .zip(found)
            .for_each(|(s, part)| *s *= part);
    }
    descending.reverse();
    Ok(Smith::new(
        a.rows(),
        a.cols(),
        Computed::new(descending, Algorithm::Valence).with_error(risk.spent),
    ))
}
