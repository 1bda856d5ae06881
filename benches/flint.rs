//! Pure Rust beside FLINT with its conversions, to place the thresholds of the feature `flint`:
//! `CC="gcc -O2" cargo bench -p hermith-benches --features flint --bench flint`.

use std::hint::black_box;
use std::time::Instant;

use hermith::modular::Context;
use hermith::ring::internal::long;
use hermith::ring::{BezoutDomain, Field, PrimeField};
use hermith::{BigInt, Integers};

/// The least of five timings, in microseconds.
fn time<T>(work: impl Fn() -> T) -> f64 {
    let once = |_| {
        let start = Instant::now();
        let mut calls = 0.0;
        while start.elapsed().as_millis() < 5 {
            black_box(work());
            calls += 1.0;
        }
        1e6 * start.elapsed().as_secs_f64() / calls
    };
    (0..5).map(once).fold(f64::INFINITY, f64::min)
}

fn row<T, U>(name: &str, size: usize, rust: impl Fn() -> T, flint: impl Fn() -> U) {
    let rust = time(rust);
    let flint = time(flint);
    println!(
        "| {name} | {size} | {rust:.2} | {flint:.2} | {:.1}× |",
        rust / flint
    );
}

fn integer(bits: usize, random: &mut Context) -> BigInt {
    let append_word = |x: BigInt, _| (x << 32) + random.draw(0, u32::MAX.into());
    (0..bits / 32).fold(BigInt::ZERO, append_word)
}

fn integer_rows(bits: usize, random: &mut Context) {
    let a = integer(bits, random);
    let b = integer(bits, random);
    let product = &a * &b + 1;
    let text = a.to_string();
    row(
        "product",
        bits,
        || long::mul(&a, &b),
        || hermith_flint::mul(&a, &b),
    );
    row(
        "division",
        bits,
        || long::div_rem(&product, &b),
        || hermith_flint::div_rem(&product, &b),
    );
    row(
        "gcd",
        bits,
        || Integers.gcd(&a, &b),
        || hermith_flint::gcd(&a, &b),
    );
    row(
        "Bézout",
        bits,
        || Integers.bezout(&a, &b),
        || hermith_flint::bezout(&a, &b),
    );
    row(
        "printing",
        bits,
        || long::write_decimal(&a, &mut String::new()),
        || hermith_flint::to_decimal(&a),
    );
    row(
        "reading",
        bits,
        || long::read_decimal(text.as_bytes()),
        || hermith_flint::from_decimal(text.as_bytes()),
    );
}

fn polynomial_row(p: u64, terms: usize, random: &mut Context) {
    let field = PrimeField::new(p).expect("a prime");
    let mut coefficient = |_| random.draw(0, p as i64 - 1) as u64;
    let a: Vec<u64> = (0..terms).map(&mut coefficient).collect();
    let b: Vec<u64> = (0..terms).map(&mut coefficient).collect();
    row(
        &format!("product over GF({p})"),
        terms,
        || field.convolve(&a, &b),
        || hermith_flint::polynomial_mul(&a, &b, p),
    );
}

fn main() {
    let mut random = Context::default();
    println!("| Operation | Bits, or terms | Rust, µs | FLINT, µs | Gain |\n|---|---|---|---|---|");
    for bits in [256, 1024, 2048, 4096, 8192, 32_768, 262_144, 1 << 21] {
        integer_rows(bits, &mut random);
    }
    for p in [2, 65521, (1 << 61) - 1] {
        for terms in [16, 64, 256, 2048, 32_768] {
            polynomial_row(p, terms, &mut random);
        }
    }
}
