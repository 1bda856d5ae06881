//! The cost of one call on a tiny matrix with one-digit entries, beside FLINT's.

use std::hint::black_box;
use std::path::Path;
use std::time::Instant;

use hermith::io::{Parsed, RingName};
use hermith::modular::Context;
use hermith::{BigInt, Integers, Matrix, Monitor, Options};

use crate::families::Sample;
use crate::job::Job;
use crate::measure;
use crate::peers::{self, Peer, Question};
use crate::table::{header, number, row};
use crate::workspace::Result;

const MATRICES: usize = 6;

fn ours(a: &Matrix<BigInt>, smith: bool, calls: usize) -> Result<f64> {
    let options = &Options::default();
    let start = Instant::now();
    for _ in 0..calls {
        if smith {
            black_box(hermith::smith(&Integers, black_box(a), options)?);
        } else {
            black_box(hermith::hermite(&Integers, black_box(a), options)?);
        }
    }
    Ok(start.elapsed().as_secs_f64() / calls as f64)
}

fn flint(a: &Matrix<BigInt>, smith: bool, calls: usize, folder: &Path) -> Result<f64> {
    let sample = &Sample::Integers(Parsed::Dense(a.clone()));
    let job = if smith { Job::Smith } else { Job::Hermite };
    let command = Peer::Flint.command(&Question::new(job, RingName::Integers, sample), folder)?;
    let mut command = command.ok_or("FLINT has no such routine")?;
    command.push(calls.to_string());
    let run = measure::run(&command, 60)?.ok_or("FLINT did not finish")?;
    Ok(peers::parse(&run.output)?.0)
}

pub fn run(seed: u64, folder: &Path, with_flint: bool) -> Result<()> {
    header(
        "tiny: microseconds a call",
        &["Command", "Order", "Hermith", "FLINT", "Ratio"],
    );
    let random = &mut Context::new(seed, Monitor::default());
    for (smith, n) in [false, true]
        .into_iter()
        .flat_map(|smith| [3, 5, 8, 16].map(|n| (smith, n)))
    {
        let calls = 100_000 / (n * n);
        let mut seconds = [0.0; 2];
        for _ in 0..MATRICES {
            let a = Matrix::from_fn(n, n, |_, _| BigInt::from(random.draw(-9, 9)));
            let mut best = [f64::INFINITY; 2];
            for _ in 0..3 {
                best[0] = best[0].min(ours(&a, smith, calls)?);
                best[1] = best[1].min(if with_flint {
                    flint(&a, smith, calls, folder)?
                } else {
                    0.0
                });
            }
            seconds = [0, 1].map(|k| seconds[k] + best[k]);
        }
        let [ours, theirs] = seconds.map(|total| 1e6 * total / MATRICES as f64);
        let mut cells = vec![
            if smith { "`smith`" } else { "`hermite`" }.into(),
            n.to_string(),
            number(ours),
        ];
        cells.extend(
            [number(theirs), number(theirs / ours) + "×"]
                .into_iter()
                .filter(|_| with_flint),
        );
        row(&cells);
    }
    Ok(())
}
