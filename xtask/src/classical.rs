//! The named algorithms side by side, with the longest integer that each forms.

use std::cmp::Ordering;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use hermith::modular::Context;
use hermith::ring::{Bezout, EuclideanDomain, PrincipalRing, Ring};
use hermith::{Algorithm, BigInt, Integers, Matrix, Monitor, Options};

use crate::families::uniform;
use crate::table::{header, number, row};
use crate::workspace::Result;

static LONGEST: AtomicU64 = AtomicU64::new(0);

/// Z, recording the longest sum or product.
#[derive(Debug, Clone)]
struct Watched;

fn seen(x: BigInt) -> BigInt {
    LONGEST.fetch_max(x.bits(), Relaxed);
    x
}

impl Ring for Watched {
    type Elem = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn one(&self) -> BigInt {
        BigInt::ONE
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        seen(a + b)
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        -a
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        seen(a * b)
    }
}

impl EuclideanDomain for Watched {
    fn div_rem(&self, a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
        Integers.div_rem(a, b)
    }

    fn compare_size(&self, a: &BigInt, b: &BigInt) -> Ordering {
        Integers.compare_size(a, b)
    }

    fn normalizing_unit(&self, a: &BigInt) -> BigInt {
        Integers.normalizing_unit(a)
    }

    fn extended_euclid(&self, a: &BigInt, b: &BigInt) -> Bezout<BigInt> {
        Integers.extended_euclid(a, b)
    }
}

fn seconds<R: PrincipalRing<Elem = BigInt>>(
    ring: &R,
    smith: bool,
    a: &Matrix<BigInt>,
    algorithm: Algorithm,
) -> Result<f64> {
    let options = Options::default().with_algorithm(algorithm);
    let start = Instant::now();
    if smith {
        hermith::smith(ring, a, &options).map(drop)
    } else {
        hermith::hermite(ring, a, &options).map(drop)
    }?;
    Ok(start.elapsed().as_secs_f64())
}

pub fn run(seed: u64) -> Result<()> {
    use Algorithm::{
        ChouCollins, Euclid, Iliopoulos, Incremental, KannanBachem, Modular, Projection,
    };
    header(
        "classical: milliseconds (longest integer, in bits) on `uniform n n 8`",
        &["Form", "Algorithm", "n = 10", "n = 20", "n = 40", "n = 80"],
    );
    let hermite = [
        Algorithm::Bezout,
        KannanBachem,
        ChouCollins,
        Modular,
        Iliopoulos,
        Incremental,
        Projection,
    ]
    .map(|x| (false, x));
    for (smith, algorithm) in hermite
        .into_iter()
        .chain([Euclid, Modular, Incremental, Projection].map(|x| (true, x)))
    {
        let mut cells = vec![
            if smith { "Smith" } else { "Hermite" }.into(),
            format!("`{algorithm}`"),
        ];
        LONGEST.store(0, Relaxed);
        for n in [10, 20, 40, 80] {
            // Entries that have outgrown the determinant a hundredfold are growing exponentially.
            if LONGEST.swap(0, Relaxed) > 400 * n as u64 {
                cells.resize(6, "not run".into());
                break;
            }
            let a = uniform(&mut Context::new(seed, Monitor::default()), n, n, 8);
            let time = number(1000.0 * seconds(&Integers, smith, &a, algorithm)?);
            cells.push(match algorithm {
                Projection => time,
                _ => seconds(&Watched, smith, &a, algorithm)
                    .map(|_| format!("{time} ({})", LONGEST.load(Relaxed)))?,
            });
        }
        row(&cells);
    }
    Ok(())
}
