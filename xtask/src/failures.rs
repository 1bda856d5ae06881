//! How often the Monte Carlo routes are wrong at a loose ε, against the bound that they report.

use hermith::modular::{Context, mul};
use hermith::{Algorithm, BigInt, Integers, Matrix, Monitor, Options, blackbox};

use crate::families::unimodular;
use crate::table::{header, number, row};
use crate::workspace::Result;

const RUNS: u64 = 400;

const ORDER: usize = 8;
/// The nonzero invariants of every matrix.
const INVARIANTS: [u32; 7] = [1, 1, 1, 2, 2, 6, 12];

/// What came of the runs of one method.
#[derive(Default)]
struct Outcomes {
    sum_of_bounds: f64,
    wrong: u32,
    refused: u32,
}

/// A random matrix with the [`INVARIANTS`].
fn planted(seed: u64) -> Result<Matrix<BigInt>> {
    let random = &mut Context::new(seed, Monitor::default());
    let diagonal = Matrix::diagonal(&Integers, ORDER, ORDER, &INVARIANTS.map(BigInt::from));
    let left = unimodular(random, ORDER)?;
    let right = unimodular(random, ORDER)?;
    Ok(mul(&mul(&left, &diagonal)?, &right)?)
}

/// Runs `algorithm`, or else Giesbrecht's method at integer points only.
fn outcomes(algorithm: Option<Algorithm>, epsilon: f64, first_seed: u64) -> Result<Outcomes> {
    let divisors: Vec<BigInt> = (1..=INVARIANTS.len())
        .map(|k| INVARIANTS[..k].iter().product())
        .collect();
    let mut outcomes = Outcomes::default();
    for seed in first_seed..first_seed + RUNS {
        let a = planted(seed)?;
        let options = Options::default().with_epsilon(epsilon).with_seed(seed);
        let outcome = match algorithm {
            Some(algorithm) => hermith::divisors(&Integers, &a, &options.with_algorithm(algorithm)),
            None => {
                let sparse = hermith::SparseMatrix::from_dense(&Integers, &a);
                blackbox::giesbrecht::determinantal_divisors(&sparse, &options)
                    .map(|found| found.map(|found| found.multiples))
            }
        };
        match outcome {
            Ok(found) => {
                outcomes.sum_of_bounds += found.error_bound;
                outcomes.wrong += u32::from(found.value != divisors);
            }
            Err(_) => outcomes.refused += 1,
        }
    }
    Ok(outcomes)
}

pub fn run(seed: u64) -> Result<()> {
    header(
        &format!("failures: {RUNS} runs on 8×8 matrices with invariants 1, 1, 1, 2, 2, 6, 12, 0"),
        &["Method", "ε", "Mean bound", "Wrong", "Gave up"],
    );
    for (algorithm, epsilon) in [
        (Some(Algorithm::Giesbrecht), 0.5),
        (Some(Algorithm::Giesbrecht), 0.05),
        (Some(Algorithm::Valence), 0.5),
        (None, 0.05),
    ] {
        let outcomes = outcomes(algorithm, epsilon, seed)?;
        let mean_bound = outcomes.sum_of_bounds / RUNS as f64;
        let (name, bound) = match algorithm {
            Some(name) => (format!("`{name}`"), number(mean_bound)),
            None => ("integer points only".into(), "none at small primes".into()),
        };
        row(&[
            name,
            epsilon.to_string(),
            bound,
            outcomes.wrong.to_string(),
            outcomes.refused.to_string(),
        ]);
    }
    Ok(())
}
