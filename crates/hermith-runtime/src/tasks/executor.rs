//! Whoever runs the tasks, and the batches in which they come.

use rayon::prelude::*;

use super::wire::{Seal, own_seal};
use crate::Error;

/// Runs the tasks of the multi-modular and black-box routes. Without one, they run on rayon.
pub trait Executor: Send + Sync {
    /// Hands a result for every task to [`Batch::combine`], in any order.
    ///
    /// # Errors
    /// [`Error::Tasks`], with the reason, if that cannot be done.
    fn execute(&self, batch: &Batch<'_>) -> Result<(), Error>;

    /// The seed with which Monte Carlo steps should go on, unless the caller has chosen one.
    ///
    /// An executor that saves results keeps the first seed that it is offered, so that a later run
    /// has the same tasks. One that wraps another should pass the question on.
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
    pub(super) workload: &'a [u8],
    pub(super) tasks: Vec<&'a [u8]>,
    /// Runs a task in this process.
    pub(super) local: &'a Local<'a>,
    /// Takes the result of the task at an index.
    pub(super) sink: &'a Sink<'a>,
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

    /// Takes the result of the task at `index` into the computation. Giving it again changes
    /// nothing.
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
    pub(crate) fn seal(&self, index: usize) -> Seal {
        own_seal(self.tasks[index])
    }

    /// The tasks at `indices`, with their results going to `sink`.
    pub(crate) fn part<'b>(&'b self, indices: &[usize], sink: &'b Sink<'b>) -> Batch<'b> {
        let tasks = indices.iter().map(|&index| self.tasks[index]).collect();
        Batch {
            workload: self.workload,
            tasks,
            local: self.local,
            sink,
        }
    }
}
