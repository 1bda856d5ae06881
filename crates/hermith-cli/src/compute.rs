//! From the inputs to a report, with the checkpoint.

use std::sync::Arc;

use hermith::internal::{RingVisitor, visit_ring};
use hermith::io::RingName;
use hermith::prufer::FromBezout;
use hermith::tasks::{Checkpoint, Executor, Threads};
use hermith::{Integers, Monitor};

use crate::args::Cli;
use crate::jobs::Job;
use crate::report::Report;
use crate::source::{Lists, Source};
use crate::verify::Saved;
use crate::{Failure, rings};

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
        self.sources.iter().for_each(|source| source.identify(&mut bytes));
        for list in self.lists.iter().flat_map(|lists| &lists.lists) {
            bytes.extend([list.len() as i64].iter().chain(list).flat_map(|x| x.to_le_bytes()));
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
    let monitor = monitor.with_budget(cli.budget());
    let open = |path| Checkpoint::open(path, &inputs.identity(cli, &ring));
    let checkpoint = cli.common.checkpoint.as_ref().map(open).transpose()?;
    let checkpoint =
        checkpoint.map(|file| Arc::new(file.with_executor(executor.clone().unwrap_or(Arc::new(Threads)))));
    let executor = checkpoint.clone().map_or(executor, |checkpoint| Some(checkpoint));
    let Inputs { sources, lists, saved } = inputs;
    let job = Job { cli, sources, lists, saved, name: &ring, monitor, executor };
    let mut report = match (job.sources.iter().any(Source::has_ideals), &ring) {
        (true, RingName::Integers) => job.dimension_one(&FromBezout::new(Integers))?,
        _ => visit_ring(&ring, job)??,
    };
    if let Some(checkpoint) = checkpoint {
        // The answer is worth more than the file.
        report.notes.extend(checkpoint.save().err().map(|error| error.to_string()));
        report.resumed = Some(checkpoint.reused());
        if checkpoint.reused() + checkpoint.computed() == 0 {
            report =
                report.note("this computation had no independent tasks, so the checkpoint gained nothing");
        }
    }
    Ok((report, ring))
}
