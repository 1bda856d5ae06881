//! How often the Monte Carlo routes are wrong at a loose ε, against the bound that they report.

use hermith::modular::{Context, mul};
use hermith::{Algorithm, BigInt, Integers, Matrix, Monitor, Options, blackbox};

use crate::families::unimodular;
use crate::table::{header, number, row};
use crate::workspace::Result;

const RUNS: u64 = 400;

pub fn run(seed: u64) -> Result<()> {
    header(
        &format!("failures: {RUNS} runs on 8×8 matrices with invariants 1, 1, 1, 2, 2, 6, 12, 0"),
        &["Method", "ε", "Mean bound", "Wrong", "Gave up"],
    );
    let right = [1, 1, 1, 2, 2, 6, 12].map(BigInt::from);
    let divisors: Vec<BigInt> = (1..=right.len())
        .map(|k| right[..k].iter().product())
        .collect();
    for (algorithm, epsilon) in [
        (Some(Algorithm::Giesbrecht), 0.5),
        (Some(Algorithm::Giesbrecht), 0.05),
        (Some(Algorithm::Valence), 0.5),
        (None, 0.05),
    ] {
        let (mut bounds, mut wrong, mut refused) = (0.0, 0, 0);
        for run in 0..RUNS {
            let (random, options) = (
                &mut Context::new(seed + run, Monitor::default()),
                Options::default()
                    .with_epsilon(epsilon)
                    .with_seed(seed + run),
            );
            let a = mul(
                &mul(
                    &unimodular(random, 8)?,
                    &Matrix::diagonal(&Integers, 8, 8, &right),
                )?,
                &unimodular(random, 8)?,
            )?;
            let outcome = match algorithm {
                Some(algorithm) => {
                    hermith::divisors(&Integers, &a, &options.with_algorithm(algorithm))
                }
                None => {
                    let sparse = hermith::SparseMatrix::from_dense(&Integers, &a);
                    blackbox::giesbrecht::determinantal_divisors(&sparse, &options)
                        .map(|found| found.map(|found| found.multiples))
                }
            };
            match outcome {
                Ok(found) => {
                    (bounds, wrong) = (
                        bounds + found.error_bound,
                        wrong + u32::from(found.value != divisors),
                    )
                }
                Err(_) => refused += 1,
            }
        }
        let (name, bound) = algorithm.map_or(
            ("integer points only".into(), "none at small primes".into()),
            |name| (format!("`{name}`"), number(bounds / RUNS as f64)),
        );
        row(&[
            name,
            epsilon.to_string(),
            bound,
            wrong.to_string(),
            refused.to_string(),
        ]);
    }
    Ok(())
}
