//! From the inputs to a report, with the checkpoint.

use std::sync::Arc;

use hermith::internal::{RingVisitor, visit_ring};
use hermith::io::RingName;
use hermith::prufer::FromBezout;
use hermith::tasks::{Checkpoint, Executor, Threads};
use hermith::{Integers, Monitor, Options};

use crate::args::Cli;
use crate::failure::advise;
use crate::jobs::Job;
use crate::report::Report;
use crate::source::{Lists, Source};
use crate::value::Value;
use crate::verify::Saved;
use crate::{Failure, advice, rings};

/// What a command works on.
#[derive(Default)]
pub struct Inputs {
    pub sources: Vec<Source>,
    pub lists: Option<Lists>,
    pub saved: Option<Saved>,
}

impl Inputs {
    /// What ties a checkpoint to these inputs. Saved checkpoints depend on every byte of it.
    fn identity(&self, cli: &Cli, ring: &RingName) -> Vec<u8> {
        let mut bytes = format!("{ring}\n{}\n", cli.common.transpose).into_bytes();
        self.sources
            .iter()
            .for_each(|source| source.identify(&mut bytes));
        for list in self.lists.iter().flat_map(|lists| &lists.lists) {
            bytes.extend(
                [list.len() as i64]
                    .iter()
                    .chain(list)
                    .flat_map(|x| x.to_le_bytes()),
            );
        }
        bytes
    }
}

/// The report, and the ring that it is over.
pub fn compute(
    cli: &Cli,
    inputs: Inputs,
    monitor: Monitor,
    executor: Option<Arc<dyn Executor>>,
) -> Result<(Report, RingName), Failure> {
    let ring = rings::choose(cli, &inputs)?;
    let open = |path| Checkpoint::open(path, &inputs.identity(cli, &ring));
    let checkpoint = cli.common.checkpoint.as_ref().map(open).transpose()?;
    let checkpoint = checkpoint
        .map(|file| Arc::new(file.with_executor(executor.clone().unwrap_or(Arc::new(Threads)))));

    let mut common = Options::default()
        .with_monitor(monitor)
        .with_memory(cli.budget());
    common.executor = checkpoint
        .clone()
        .map_or(executor, |checkpoint| Some(checkpoint));
    if let Some(seed) = cli.common.seed {
        common = common.with_seed(seed);
    }
    let Inputs {
        sources,
        lists,
        saved,
    } = inputs;
    let job = Job {
        cli,
        sources,
        lists,
        saved,
        name: &ring,
        common: &common,
    };
    let epsilon = job.options().epsilon;
    let mut report =
        run(job).map_err(|failure| advise(failure, advice::for_job(&cli.command, &ring)))?;

    if report.error_bound().is_some() {
        report = with_seed(report, cli, common.monte_carlo_seed(), epsilon);
    }
    if let Some(checkpoint) = checkpoint {
        report = close(&checkpoint, report);
    }
    Ok((report, ring))
}

fn run(job: Job<'_>) -> Result<Report, Failure> {
    match job.name {
        RingName::Integers if job.sources.iter().any(Source::has_ideals) => {
            job.dimension_one(&FromBezout::new(Integers))
        }
        name => visit_ring(name, job)?,
    }
}

/// Adds the seed that repeats a Monte Carlo result, and what limits the bound for an input built against a seed.
fn with_seed(report: Report, cli: &Cli, seed: u64, epsilon: f64) -> Report {
    let report = Report {
        seed: Some(seed),
        ..report.detail("seed", Value::literal(seed))
    };
    match cli.common.seed {
        // Only a checkpoint gives that seed, and every one of format 1 does.
        None if seed == 0 => report.note(
            "the checkpoint goes on with the seed 0, so the bound is false for an input built against that; \
             a new checkpoint draws a new seed",
        ),
        None if epsilon < f64::EPSILON / 2.0 => report.note(
            "a drawn seed has 53 bits, so an input built against one seed fails with probability 2^-53; \
             an epsilon of 0 demands a proof",
        ),
        _ => report,
    }
}

/// Saves the checkpoint, and says what it gave.
fn close(checkpoint: &Checkpoint, mut report: Report) -> Report {
    // The answer is worth more than the file.
    report
        .notes
        .extend(checkpoint.save().err().map(|error| error.to_string()));
    report.resumed = Some(checkpoint.reused());
    if checkpoint.reused() + checkpoint.computed() == 0 {
        return report
            .note("this computation had no independent tasks, so the checkpoint gained nothing");
    }
    report
}
