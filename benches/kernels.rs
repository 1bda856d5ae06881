//! The kernels that the normal forms spend their time in: `cargo bench -p hermith-benches`.

use criterion::{Criterion, Throughput};
use hermith::modular::internal::{Echelon, Modulus, product};
use hermith::modular::{Context, mul, solve};
use hermith::ring::BezoutDomain;
use hermith::{BigInt, Integers, Matrix, Options};

const PRIME: u32 = 8_388_593;

fn residues(random: &mut Context, n: usize) -> Matrix<f64> {
    Matrix::from_fn(n, n, |_, _| random.draw(-4_000_000, 4_000_000) as f64)
}

fn integers(random: &mut Context, rows: usize, cols: usize, bytes: usize) -> Matrix<BigInt> {
    Matrix::from_fn(rows, cols, |_, _| {
        (0..bytes).fold(BigInt::ZERO, |x, _| x * 256 + random.draw(-128, 127))
    })
}

/// The floating-point product of the `gemm` crate, as a yardstick for the modular one.
#[allow(unsafe_code)]
fn float_product(a: &Matrix<f64>, b: &Matrix<f64>) -> Vec<f64> {
    let n = a.rows();
    let stride = a.rows() as isize;
    let mut c = vec![0.0; n * n];
    let a = a.entries().as_ptr();
    let b = b.entries().as_ptr();
    // SAFETY: this is a foreign SIMD kernel on raw pointers. All three hold n×n entries, row after
    // row.
    unsafe {
        gemm::gemm(
            n,
            n,
            n,
            c.as_mut_ptr(),
            1,
            stride,
            false,
            a,
            1,
            stride,
            b,
            1,
            stride,
            0.0,
            1.0,
            false,
            false,
            false,
            gemm::Parallelism::Rayon(0),
        );
    }
    c
}

fn words(criterion: &mut Criterion, random: &mut Context) {
    for n in [200, 1000] {
        let a = residues(random, n);
        let b = residues(random, n);
        let modulus = Modulus::new(PRIME);
        let mut group = criterion.benchmark_group(format!("words/{n}"));
        group.throughput(Throughput::Elements(n.pow(3) as u64));
        group.bench_function("float product", |timer| {
            timer.iter(|| float_product(&a, &b))
        });
        group.bench_function("modular product", |timer| {
            timer.iter(|| product(&a, &b, modulus))
        });
        group.bench_function("pluq", |timer| {
            timer.iter(|| Echelon::new(a.clone(), modulus))
        });
    }
}

fn big_integers(criterion: &mut Criterion, random: &mut Context) {
    let a = integers(random, 200, 200, 1);
    let b = integers(random, 200, 1, 1);
    let long = integers(random, 60, 60, 128);
    let pair = integers(random, 1, 2, 2500).into_entries();
    criterion.bench_function("solve/200", |timer| {
        timer.iter(|| solve(&a, &b, &mut Context::default()))
    });
    criterion.bench_function("product/60x1024 bits", |timer| {
        timer.iter(|| mul(&long, &long))
    });
    criterion.bench_function("bezout/20000 bits", |timer| {
        timer.iter(|| Integers.bezout(&pair[0], &pair[1]))
    });
}

fn tiny(criterion: &mut Criterion, random: &mut Context) {
    for n in [3, 8, 16] {
        let a = Matrix::from_fn(n, n, |_, _| BigInt::from(random.draw(-9, 9)));
        let options = Options::default();
        criterion.bench_function(&format!("hermite/{n}"), |timer| {
            timer.iter(|| hermith::hermite(&Integers, &a, &options))
        });
        criterion.bench_function(&format!("smith/{n}"), |timer| {
            timer.iter(|| hermith::smith(&Integers, &a, &options))
        });
    }
}

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    let mut random = Context::default();
    for group in [words, big_integers, tiny] {
        group(&mut criterion, &mut random);
    }
    criterion.final_summary();
}
