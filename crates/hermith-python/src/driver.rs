//! A job runs on threads of its own, while the calling thread watches for Ctrl-C and talks to the executor.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use hermith::matrix::Error;
use hermith::tasks::{Batch, Executor};
use hermith::{Monitor, Observer};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

pub type Failure = Box<dyn std::error::Error + Send + Sync>;

/// Each call has its own pool, as one that was inherited through `fork` would have no threads. 0 means every core.
pub fn pool(threads: usize) -> PyResult<rayon::ThreadPool> {
    let builder = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .stack_size(8 << 20);
    builder
        .build()
        .map_err(|error| PyRuntimeError::new_err(error.to_string()))
}

#[derive(Default)]
struct Stop(AtomicBool);

impl Observer for Stop {
    fn cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

struct Request {
    id: u128,
    workload: Vec<u8>,
    tasks: Vec<Vec<u8>>,
    results: Sender<(usize, Vec<u8>)>,
}

enum Message<T> {
    Spread(Request),
    /// `None` after a panic.
    Done(Option<Result<T, Failure>>),
}

struct Relay<T>(Sender<Message<T>>);

impl<T: Send> Executor for Relay<T> {
    fn execute(&self, batch: &Batch<'_>) -> Result<(), Error> {
        let ((results, arrivals), tasks) = (
            channel(),
            batch.tasks().iter().map(|task| task.to_vec()).collect(),
        );
        let request = Request {
            id: batch.workload_id(),
            workload: batch.workload().into(),
            tasks,
            results,
        };
        self.0
            .send(Message::Spread(request))
            .map_err(|_| Error::Cancelled)?;
        arrivals
            .iter()
            .try_for_each(|(index, result)| batch.combine(index, &result))
    }
}

impl Request {
    /// Passes on what `spread` yields.
    fn serve(self, spread: &Bound<'_, PyAny>) -> PyResult<()> {
        let py = spread.py();
        let tasks: Vec<_> = self
            .tasks
            .iter()
            .map(|task| PyBytes::new(py, task))
            .collect();
        let arrivals = spread.call1((
            format!("{:032x}", self.id),
            PyBytes::new(py, &self.workload),
            tasks,
        ))?;
        for arrival in arrivals.try_iter()? {
            let (index, result): (usize, Bound<'_, PyBytes>) = arrival?.extract()?;
            // If the job no longer listens, it has an error to report.
            if self
                .results
                .send((index, result.as_bytes().into()))
                .is_err()
            {
                break;
            }
        }
        Ok(())
    }
}

/// The result of `job`. `spread(key, workload, tasks)` yields `(index, result)` for each task of a batch.
pub fn drive<T: Send + 'static>(
    py: Python<'_>,
    threads: usize,
    spread: Option<&Bound<'_, PyAny>>,
    job: impl FnOnce(Monitor, Option<Arc<dyn Executor>>) -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    let ((sender, messages), stop, pool) = (channel(), Arc::new(Stop::default()), pool(threads)?);
    let (monitor, relay) = (
        Monitor::new(stop.clone()),
        spread.map(|_| Arc::new(Relay(sender.clone())) as Arc<dyn Executor>),
    );
    pool.spawn(move || {
        let outcome =
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| job(monitor, relay)));
        let _ = sender.send(Message::Done(outcome.ok()));
    });
    let messages = Mutex::new(messages);
    let wait = |limit| {
        py.detach(|| {
            messages
                .lock()
                .map_or(Err(RecvTimeoutError::Disconnected), |next| {
                    next.recv_timeout(limit)
                })
        })
    };
    let interruption = loop {
        let step = match wait(Duration::from_millis(50)) {
            Ok(Message::Done(Some(outcome))) => {
                return outcome.map_err(|failure| crate::exception(py, &failure));
            }
            Ok(Message::Spread(request)) => spread.map_or(Ok(()), |spread| request.serve(spread)),
            Err(RecvTimeoutError::Timeout) => Ok(()),
            _ => {
                return Err(PyRuntimeError::new_err(
                    "Hermith failed on an internal error",
                ));
            }
        };
        if let Err(error) = step.and_then(|()| py.check_signals()) {
            break error;
        }
    };
    // The job gets a moment to stop and to save its checkpoint; otherwise it stops by itself at its next report.
    stop.0.store(true, Ordering::Relaxed);
    while let Ok(Message::Spread(_)) = wait(Duration::from_secs(1)) {}
    Err(interruption)
}
