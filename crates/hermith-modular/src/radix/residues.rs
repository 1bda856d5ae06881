//! The residues of many big integers modulo many words.

use hermith_runtime::internal::parallel;
use num_bigint::BigInt;

use super::limbs::longest;
use super::table::{LIMB_BASE, LIMB_BITS, expand};
use crate::tuning::Tuning;
use crate::word::gemm::Packed;
use crate::word::modulus::Modulus;

/// The batches that are expanded at a time: enough to share, and few enough to stay in the cache.
const BATCHES: usize = 4;

/// For each modulus, the residues of all the values.
pub(crate) fn residues(values: &[&BigInt], moduli: &[Modulus], tuning: &Tuning) -> Vec<Vec<f32>> {
    let limbs = longest(values.iter().copied()).div_ceil(LIMB_BITS.into()) as usize;
    if limbs > tuning.table_limit || moduli.is_empty() {
        let layer = |k: usize| values.iter().map(|x| moduli[k].residue(x) as f32).collect();
        return parallel::map(moduli.len(), layer);
    }
    let table = residues_of_limbs(limbs, moduli);
    let empty = |_| Vec::with_capacity(values.len());
    let mut layers: Vec<Vec<f32>> = moduli.iter().map(empty).collect();
    for values in values.chunks(BATCHES * tuning.table_batch) {
        let sums = expand(values, &table, tuning);
        for (k, (layer, m)) in layers.iter_mut().zip(moduli).enumerate() {
            let column = sums.entries()[k..].iter().step_by(moduli.len());
            layer.extend(column.map(|&x| m.reduce(x) as f32));
        }
    }
    layers
}

/// The table whose row l holds the residues of the weight of limb l.
fn residues_of_limbs(limbs: usize, moduli: &[Modulus]) -> Packed {
    let mut power = vec![1.0; moduli.len()];
    Packed::from_rows(limbs, moduli.len(), |_, row| {
        row.copy_from_slice(&power);
        for (x, m) in power.iter_mut().zip(moduli) {
            *x = m.reduce(*x * LIMB_BASE);
        }
    })
}
