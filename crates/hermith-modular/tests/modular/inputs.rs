//! Random matrices, and the contexts that draw them.

use hermith_matrix::{Matrix, Monitor};
use hermith_modular::Context;
use hermith_ring::BigInt;
use hermith_runtime::internal::Thresholds;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The same cases on every run.
pub fn config() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        ..ProptestConfig::with_cases(120)
    }
}

pub fn seeded(seed: u64) -> Context {
    Context::new(seed, Monitor::default())
}

/// A context with this seed for each set of thresholds.
pub fn both_tunings(seed: u64) -> [Context; 2] {
    let context = |thresholds| seeded(seed).with_thresholds(thresholds);
    [Thresholds::Measured, Thresholds::Shrunk].map(context)
}

/// Entries of `bits` bits, of which one in `rarity` is nonzero and one in twenty has `long` bits.
#[derive(Debug, Clone, Copy)]
pub struct Entries {
    bits: u32,
    long: u32,
    rarity: i64,
}

impl Entries {
    pub fn of_bits(bits: u32) -> Self {
        Self {
            bits,
            long: bits,
            rarity: 1,
        }
    }

    pub fn one_in(self, rarity: i64) -> Self {
        Self { rarity, ..self }
    }

    pub fn matrix(self, rows: usize, cols: usize, context: &mut Context) -> Matrix<BigInt> {
        Matrix::from_fn(rows, cols, |_, _| self.draw(context))
    }

    fn draw(self, context: &mut Context) -> BigInt {
        let is_long = context.draw(0, 19) == 0;
        let bits = if is_long { self.long } else { self.bits };
        let append = |x: BigInt, _| (x << 32) + context.draw(-1 << 31, 1 << 31);
        let words = (0..bits.div_ceil(32)).fold(BigInt::ZERO, append);
        let x = words >> (bits.next_multiple_of(32) - bits);
        x * i32::from(context.draw(1, self.rarity) == 1)
    }
}

/// One kind for each way to store a matrix: bytes, shorts, planes, and entries listed apart.
pub fn entries() -> impl Strategy<Value = Entries> {
    prop::sample::select(vec![
        Entries::of_bits(2),
        Entries::of_bits(8),
        Entries::of_bits(13),
        Entries::of_bits(3).one_in(4),
        Entries::of_bits(23),
        Entries::of_bits(51),
        Entries {
            long: 400,
            ..Entries::of_bits(4)
        },
        Entries::of_bits(130).one_in(2),
    ])
}
