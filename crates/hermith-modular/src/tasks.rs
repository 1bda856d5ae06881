//! Independent steps of a computation as bytes, so that they can run elsewhere or be saved.
//!
//! A workload is the matrix that the tasks of a batch share. Every message ends in a seal: 16 bytes
//! of the SHA-256 of its content and of the seal of what it answers. So a task names its workload,
//! a result names its task, and damage is noticed. Seals guard against accidents, not against forgery.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use hermith_matrix::{Error, Monitor};
use rayon::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};

use crate::Context;

/// The first byte of a workload. Checkpoints hold results by the seals of their tasks, so a change of
/// any encoding needs a new version, and a migration for them.
const VERSION: u8 = 1;

/// The last bytes of a message, which identify it.
pub type Seal = [u8; 16];

/// The seal of `content`, in answer to the message sealed with `parent`.
pub fn seal_of(parent: &Seal, content: &[u8]) -> Seal {
    let digest = Sha256::new()
        .chain_update(parent)
        .chain_update(content)
        .finalize();
    std::array::from_fn(|k| digest[k])
}

fn seal(parent: &Seal, value: &impl Serialize) -> Vec<u8> {
    let mut bytes = postcard::to_allocvec(value).expect("lists of known lengths");
    bytes.extend(seal_of(parent, &bytes));
    bytes
}

fn own_seal(message: &[u8]) -> Seal {
    message.last_chunk().copied().unwrap_or_default()
}

fn open<T: DeserializeOwned>(parent: &Seal, message: &[u8], fault: &str) -> Result<T, Error> {
    let content = message
        .split_last_chunk()
        .filter(|(content, seal)| seal_of(parent, content) == **seal);
    content
        .and_then(|(content, _)| postcard::from_bytes(content).ok())
        .ok_or_else(|| Error::Tasks(fault.into()))
}

/// Runs the tasks of the multi-modular and black-box routes. Without one, they run on rayon.
pub trait Executor: Send + Sync {
    /// Hands a result for every task to [`Batch::combine`], in any order.
    ///
    /// # Errors
    /// [`Error::Tasks`], with the reason, if that cannot be done.
    fn execute(&self, batch: &Batch<'_>) -> Result<(), Error>;

    /// The seed with which Monte Carlo steps should go on, unless the caller has chosen one.
    ///
    /// An executor that saves results keeps the first seed that it is offered, so that a later run has
    /// the same tasks. One that wraps another should pass the question on.
    fn keep_seed(&self, offered: u64) -> u64 {
        offered
    }
}

/// The executor that runs every task in this process, on rayon.
#[derive(Debug, Clone, Copy, Default)]
pub struct Threads;

impl Executor for Threads {
    fn execute(&self, batch: &Batch<'_>) -> Result<(), Error> {
        let all = (0..batch.tasks.len()).into_par_iter().with_max_len(1);
        all.try_for_each(|index| batch.combine(index, &(batch.local)(batch.tasks[index])?))
    }
}

type Sink<'a> = dyn Fn(usize, &[u8]) -> Result<(), Error> + Sync + 'a;
type Local<'a> = dyn Fn(&[u8]) -> Result<Vec<u8>, Error> + Sync + 'a;

/// Tasks that are independent of each other, and the workload that they share.
pub struct Batch<'a> {
    workload: &'a [u8],
    tasks: Vec<&'a [u8]>,
    local: &'a Local<'a>,
    sink: &'a Sink<'a>,
}

impl<'a> Batch<'a> {
    /// What a worker must be given once, before any of the tasks.
    pub fn workload(&self) -> &[u8] {
        self.workload
    }

    /// Identifies the workload. Later batches often have the same one, so workers should keep it.
    pub fn workload_id(&self) -> u128 {
        u128::from_be_bytes(own_seal(self.workload))
    }

    /// The tasks; there is at least one.
    pub fn tasks(&self) -> &[&'a [u8]] {
        &self.tasks
    }

    /// Takes the result of the task at `index` into the computation. Giving it again changes nothing.
    ///
    /// # Errors
    /// If it is damaged, or is the result of another task; or if the monitor cancels.
    pub fn combine(&self, index: usize, result: &[u8]) -> Result<(), Error> {
        if index >= self.tasks.len() {
            return Err(Error::Tasks(format!(
                "there is no task {index} in a batch of {}",
                self.tasks.len()
            )));
        }
        (self.sink)(index, result)
    }

    /// What identifies the task at `index`, and its workload.
    #[doc(hidden)]
    pub fn seal(&self, index: usize) -> Seal {
        own_seal(self.tasks[index])
    }

    /// The tasks at `indices`, with their results going to `sink`.
    #[doc(hidden)]
    pub fn part<'b>(&'b self, indices: &[usize], sink: &'b Sink<'b>) -> Batch<'b> {
        let tasks = indices.iter().map(|&index| self.tasks[index]).collect();
        Batch {
            workload: self.workload,
            tasks,
            local: self.local,
            sink,
        }
    }
}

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

fn answer<W: Workload>(
    workload: &W,
    id: &Seal,
    task: &[u8],
    monitor: &Monitor,
) -> Result<Vec<u8>, Error> {
    let outcome = workload.run(
        &open(
            id,
            task,
            "a task is damaged, or belongs to another workload",
        )?,
        monitor,
    )?;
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
    let (workload, id) = (W::from_data(data)?, own_seal(message));
    Ok(Some(Box::new(move |task| {
        answer(&workload, &id, task, &Monitor::default())
    })))
}

impl Context {
    /// The outcomes of the tasks, in their order, from the executor or from rayon.
    #[doc(hidden)]
    pub fn spread<W: Workload>(
        &self,
        stage: &str,
        workload: &W,
        tasks: &[W::Task],
    ) -> Result<Vec<W::Outcome>, Error> {
        let (monitor, done) = (self.monitor(), AtomicUsize::new(0));
        let count = || monitor.step(stage, done.fetch_add(1, Ordering::Relaxed) + 1, tasks.len());
        let Some(executor) = self.executor().filter(|_| !tasks.is_empty()) else {
            let one = |task| {
                workload
                    .run(task, monitor)
                    .and_then(|outcome| count().map(|()| outcome))
            };
            return tasks.par_iter().with_max_len(1).map(one).collect();
        };
        let message = seal(&Seal::default(), &(VERSION, W::KIND, workload.data()?));
        let id = own_seal(&message);
        let tasks: Vec<Vec<u8>> = tasks.iter().map(|task| seal(&id, task)).collect();
        let slots: Vec<OnceLock<W::Outcome>> = tasks.iter().map(|_| OnceLock::new()).collect();
        let sink = |index: usize, result: &[u8]| {
            let outcome = open(
                &own_seal(&tasks[index]),
                result,
                "a result is damaged, or belongs to another task",
            )?;
            slots[index].set(outcome).map_or(Ok(()), |()| count())
        };
        executor.execute(&Batch {
            workload: &message,
            tasks: tasks.iter().map(Vec::as_slice).collect(),
            local: &|task| answer(workload, &id, task, monitor),
            sink: &sink,
        })?;
        let outcomes: Option<Vec<_>> = slots.into_iter().map(OnceLock::into_inner).collect();
        outcomes.ok_or_else(|| Error::Tasks("the executor left a task without a result".into()))
    }
}
