//! A workload is the data, such as a matrix, that the tasks of a batch share.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::executor::{Batch, Executor};
use super::wire::{Seal, VERSION, open, own_seal, seal};
use crate::{Error, Monitor};

const DAMAGED_TASK: &str = "a task is damaged, or belongs to another workload";
const DAMAGED_RESULT: &str = "a result is damaged, or belongs to another task";

/// What a kind of task shares, and how one is run.
pub trait Workload: Sync + Sized {
    /// Tells the kinds apart in a message.
    const KIND: u8;
    /// The form that travels.
    type Data: Serialize + DeserializeOwned;
    /// One step.
    type Task: Serialize + DeserializeOwned + Sync;
    /// Its result, which depends on nothing but the workload and the task.
    type Outcome: Serialize + DeserializeOwned + Send + Sync;

    /// The data; an error if it cannot travel.
    fn data(&self) -> Result<Self::Data, Error>;
    /// The inverse of `data`.
    fn from_data(data: Self::Data) -> Result<Self, Error>;
    /// Runs a task.
    fn run(&self, task: &Self::Task, monitor: &Monitor) -> Result<Self::Outcome, Error>;
}

/// The result of a task of the workload whose seal is `id`.
fn answer<W: Workload>(
    workload: &W,
    id: &Seal,
    task: &[u8],
    monitor: &Monitor,
) -> Result<Vec<u8>, Error> {
    let outcome = workload.run(&open(id, task, DAMAGED_TASK)?, monitor)?;
    // A step that was cut short must not be kept.
    monitor.check()?;
    Ok(seal(&own_seal(task), &outcome))
}

/// A workload that has arrived: a function from tasks to results.
pub type Loaded = Box<dyn Fn(&[u8]) -> Result<Vec<u8>, Error> + Send + Sync>;

/// The workload in `message`, if it is of this kind.
pub fn load<W: Workload + Send + 'static>(message: &[u8]) -> Result<Option<Loaded>, Error> {
    if !message.starts_with(&[VERSION, W::KIND]) {
        return Ok(None);
    }
    let (_, _, data): (u8, u8, W::Data) =
        open(&Seal::default(), message, "the workload is damaged")?;
    let workload = W::from_data(data)?;
    let id = own_seal(message);
    Ok(Some(Box::new(move |task| {
        answer(&workload, &id, task, &Monitor::default())
    })))
}

/// A workload that is ready for any number of batches. Its bytes are made once, if an executor
/// needs them.
pub struct Shared<'a, W> {
    workload: &'a W,
    monitor: Monitor,
    executor: Option<Arc<dyn Executor>>,
    message: OnceLock<Result<Vec<u8>, Error>>,
}

impl<'a, W: Workload> Shared<'a, W> {
    pub(crate) fn new(
        workload: &'a W,
        monitor: Monitor,
        executor: Option<Arc<dyn Executor>>,
    ) -> Self {
        Self {
            workload,
            monitor,
            executor,
            message: OnceLock::new(),
        }
    }

    /// The workload.
    pub fn workload(&self) -> &'a W {
        self.workload
    }

    /// The outcomes of the tasks, in their order, from the executor or from rayon.
    pub fn spread(&self, stage: &str, tasks: &[W::Task]) -> Result<Vec<W::Outcome>, Error> {
        let finished = AtomicUsize::new(0);
        let report = || {
            let done = finished.fetch_add(1, Ordering::Relaxed) + 1;
            self.monitor.step(stage, done, tasks.len())
        };
        match &self.executor {
            Some(executor) if !tasks.is_empty() => self.on_executor(&**executor, tasks, &report),
            _ => self.on_threads(tasks, &report),
        }
    }

    fn on_threads(&self, tasks: &[W::Task], report: &Report<'_>) -> Result<Vec<W::Outcome>, Error> {
        let run = |task| {
            let outcome = self.workload.run(task, &self.monitor)?;
            report()?;
            Ok(outcome)
        };
        tasks.par_iter().with_max_len(1).map(run).collect()
    }

    fn on_executor(
        &self,
        executor: &dyn Executor,
        tasks: &[W::Task],
        report: &Report<'_>,
    ) -> Result<Vec<W::Outcome>, Error> {
        let message = self.message()?;
        let id = own_seal(message);
        let tasks: Vec<Vec<u8>> = tasks.iter().map(|task| seal(&id, task)).collect();
        let slots: Vec<OnceLock<W::Outcome>> = tasks.iter().map(|_| OnceLock::new()).collect();
        let sink = |index: usize, result: &[u8]| {
            let outcome = open(&own_seal(&tasks[index]), result, DAMAGED_RESULT)?;
            let is_new = slots[index].set(outcome).is_ok();
            if is_new { report() } else { Ok(()) }
        };
        executor.execute(&Batch {
            workload: message,
            tasks: tasks.iter().map(Vec::as_slice).collect(),
            local: &|task| answer(self.workload, &id, task, &self.monitor),
            sink: &sink,
        })?;
        let outcomes: Option<Vec<_>> = slots.into_iter().map(OnceLock::into_inner).collect();
        outcomes.ok_or_else(|| Error::Tasks("the executor left a task without a result".into()))
    }

    fn message(&self) -> Result<&[u8], Error> {
        let made = self.message.get_or_init(|| {
            let content = (VERSION, W::KIND, self.workload.data()?);
            Ok(seal(&Seal::default(), &content))
        });
        made.as_deref().map_err(Error::clone)
    }
}

/// Tells the monitor that one more task is done.
type Report<'a> = dyn Fn() -> Result<(), Error> + Sync + 'a;
