//! The generator of a projected Krylov sequence uᵀ·Bᵏ·v modulo a prime, for random u and v.
//!
//! It divides the minimal polynomial of B, and likely equals it (Wiedemann, 1986). For degree d it
//! takes 2d products.

use hermith_matrix::Error;
use hermith_modular::Context;
use hermith_ring::{PrimeField, Ring};

use super::berlekamp_massey::Recurrence;
use super::boxes::BlackBox;
use super::random::vector;

/// uᵀ·v, with a reduction only where 128 bits could overflow.
pub(super) fn dot(field: &PrimeField, u: &[u64], v: &[u64]) -> u64 {
    /// Runs of 2²⁰ terms make the reductions negligible, and their length fits any `usize`.
    const LONGEST_RUN_BITS: u32 = 20;
    let product_bits = 2 * (field.prime().ilog2() + 1);
    let run = 1 << (u128::BITS - product_bits).min(LONGEST_RUN_BITS);
    let mut total = 0;
    for (u, v) in u.chunks(run).zip(v.chunks(run)) {
        let products = u
            .iter()
            .zip(v)
            .map(|(&x, &y)| u128::from(x) * u128::from(y));
        let sum = products.sum::<u128>() % u128::from(field.prime());
        total = field.add(&total, &(sum as u64));
    }
    total
}

/// The generator of one random projection of an operator whose minimal polynomial has at most this
/// degree.
pub(super) fn projected_polynomial(
    field: &PrimeField,
    n: usize,
    degree: usize,
    apply: impl Fn(&[u64]) -> Vec<u64>,
    context: &mut Context,
) -> Result<Vec<u64>, Error> {
    /// A product can take less time than a report.
    const TERMS_PER_REPORT: usize = 64;
    let u = vector(field, n, context);
    let mut v = vector(field, n, context);
    let mut recurrence = Recurrence::new(field);
    let terms = 2 * degree;
    for k in 0..terms {
        if (k + 1) % TERMS_PER_REPORT == 0 {
            context.monitor().step("Wiedemann sequence", k, terms)?;
        }
        recurrence.push(dot(field, &u, &v));
        v = apply(&v);
    }
    Ok(recurrence.generator())
}

/// Very likely the minimal polynomial of A·Aᵀ modulo p. Each product gives a term, as the form is
/// symmetric.
pub(super) fn gram_polynomial(
    a: &dyn BlackBox,
    field: &PrimeField,
    context: &mut Context,
) -> Result<Vec<u64>, Error> {
    /// The sequence ends once so many terms were predicted. A wrong end costs only time: the lift
    /// is checked.
    const PREDICTED_TERMS: usize = 3;
    let mut v = vector(field, a.rows(), context);
    let mut recurrence = Recurrence::new(field);
    let mut k = 0;
    while recurrence.surplus() < PREDICTED_TERMS {
        context.monitor().step("valence", k, 2 * a.rows())?;
        recurrence.push(dot(field, &v, &v));
        v = if k % 2 == 0 {
            a.apply_transpose(field, &v)
        } else {
            a.apply(field, &v)
        };
        k += 1;
    }
    Ok(recurrence.generator())
}
