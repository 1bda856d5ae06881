//! The valence of A·Aᵀ: the lowest nonzero coefficient of an integer polynomial that annihilates
//! it.
//!
//! The minimal polynomial is lifted from its images modulo random primes until it is stable, and is
//! then tested (Dumas, Saunders and Villard, 2001). Only the test can spend any of ε.

use hermith_forms::Error;
use hermith_modular::Context;
use hermith_modular::internal::Remaindering;
use hermith_ring::{BigInt, Ring};
use hermith_runtime::internal::Shared;
use num_traits::{Signed, Zero};

use super::boxes::BlackBox;
use super::random::{Primes, vector};
use super::tasks::{Job, Operator, Task};
use crate::risk::{Risk, trials};
use crate::tuning::Tuning;

/// The magnitude of the valence.
pub(crate) fn find_valence(
    a: &dyn BlackBox,
    risk: &mut Risk,
    context: &mut Context,
) -> Result<BigInt, Error> {
    let operator = Operator::Given(a);
    let shared = context.share(&operator);
    let norm_bits = 2 * a.norm_bits();
    // A monic polynomial has one coefficient at least.
    let mut images = Remaindering::new(1);
    loop {
        add_images(&mut images, &shared, context)?;
        let f = images.lift();
        if f.stable && annihilates(&f.values, a, norm_bits, risk, context)? {
            let lowest = f.values.iter().find(|c| !c.is_zero());
            return Ok(lowest.expect("the leading coefficient is 1").abs());
        }
    }
}

/// Adds the minimal polynomials modulo a batch of primes. Bad luck lowers the degree, so only the
/// highest is kept.
fn add_images(
    images: &mut Remaindering,
    operator: &Shared<'_, Operator<'_>>,
    context: &mut Context,
) -> Result<(), Error> {
    // In pairs, for two threads.
    let pairs = 1 + images.prime_count() / Tuning::of(context.thresholds()).batch_growth;
    let tasks = Task::at_random_primes(Job::Valence, 2 * pairs, context);
    let found = operator.spread("valence", &tasks)?;
    for (task, f) in tasks.iter().zip(found) {
        let Some(f) = f else { continue };
        if f.len() > images.places() {
            *images = Remaindering::new(f.len());
        }
        if f.len() == images.places() {
            images.push(task.prime, &f);
        }
    }
    Ok(())
}

/// Whether f(A·Aᵀ) = 0, where A·Aᵀ has these `norm_bits`. A yes may be wrong, within the next share
/// of the risk.
fn annihilates(
    f: &[BigInt],
    a: &dyn BlackBox,
    norm_bits: u64,
    risk: &mut Risk,
    context: &mut Context,
) -> Result<bool, Error> {
    let weight: BigInt = f.iter().map(Signed::abs).sum();
    let entry_bits = weight.bits() + f.len() as u64 * norm_bits;
    // The prime divides a given nonzero entry of f(A·Aᵀ), or the vector lies on a hyperplane.
    let fooled = Primes::LARGE.chance_of_dividing(entry_bits as f64) + 1.0 / Primes::LARGE.least();
    let count = trials(fooled, risk.share())?;
    risk.spent += fooled.powi(count as i32);
    Ok((0..count).all(|_| annihilates_a_vector(f, a, context)))
}

/// Whether f(A·Aᵀ)·x = 0 for a random x modulo a random prime, by Horner's rule.
fn annihilates_a_vector(f: &[BigInt], a: &dyn BlackBox, context: &mut Context) -> bool {
    let field = Primes::LARGE.draw(context);
    let x = vector(&field, a.rows(), context);
    let mut sum = vec![0; a.rows()];
    for c in f.iter().rev() {
        sum = a.apply(&field, &a.apply_transpose(&field, &sum));
        field.add_scaled_row(&mut sum, &field.integer(c), &x);
    }
    sum.iter().all(|&y| y == 0)
}
