//! Where a job runs. A brief one stays on the calling thread. Any other gets threads of its own,
//! while the calling thread watches for Ctrl-C and talks to the executor.
//!
//! No job uses rayon's global pool, as one that was inherited through `fork` would have no threads.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::Duration;

use hermith::matrix::Error;
use hermith::tasks::{Batch, Executor};
use hermith::{Monitor, Observer, Options};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// With at most so many entries, a job ends sooner than another thread would give the interpreter's
/// lock back.
pub const FLEETING: usize = 64;
/// As much as the main thread of a program has.
const STACK_BYTES: usize = 8 << 20;
/// Between two looks for Ctrl-C.
const PAUSE: Duration = Duration::from_millis(50);
/// How long an interrupted job may take to stop and to save its checkpoint. Later it stops by
/// itself, at its next report.
const GRACE: Duration = Duration::from_secs(1);

fn build(builder: ThreadPoolBuilder) -> PyResult<ThreadPool> {
    let pool = builder.build();
    pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))
}

/// A new pool; by default, with a thread for each core.
pub fn pool(threads: Option<usize>) -> PyResult<ThreadPool> {
    let builder = ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0));
    build(builder.stack_size(STACK_BYTES))
}

/// Makes this thread a pool of one from now on, which starts no other; `false` if too many have
/// become one.
fn adopt_this_thread() -> PyResult<bool> {
    // Rayon never frees such a pool, of 8 KB, and a server may start a thread for each request.
    const MOST_ADOPTED: usize = 1024;
    static ASKED: AtomicUsize = AtomicUsize::new(0);
    if ASKED.fetch_add(1, Ordering::Relaxed) >= MOST_ADOPTED {
        return Ok(false);
    }
    let alone = ThreadPoolBuilder::new().num_threads(1);
    std::mem::forget(build(alone.use_current_thread())?);
    Ok(true)
}

/// Does brief work, parallel steps and all, on one thread: this one, if it can be adopted.
pub fn on_one_thread<T: Send>(work: impl FnOnce() -> T + Send) -> PyResult<T> {
    if rayon::current_thread_index().is_some() || adopt_this_thread()? {
        return Ok(work());
    }
    Ok(pool(Some(1))?.install(work))
}

#[derive(Default)]
struct Stop(AtomicBool);

impl Observer for Stop {
    fn cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// A batch on its way to the user's executor.
struct Order {
    id: u128,
    workload: Vec<u8>,
    tasks: Vec<Vec<u8>>,
    results: Sender<(usize, Vec<u8>)>,
}

impl Order {
    /// Passes on what `spread` yields.
    fn serve(self, spread: &Bound<'_, PyAny>) -> PyResult<()> {
        let bytes = |data: &Vec<u8>| PyBytes::new(spread.py(), data);
        let key = format!("{:032x}", self.id);
        let tasks: Vec<_> = self.tasks.iter().map(bytes).collect();
        let arrivals = spread.call1((key, bytes(&self.workload), tasks))?;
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

enum Message<T> {
    Spread(Order),
    /// `None` after a panic.
    Done(Option<T>),
}

/// The executor that hands each batch to the calling thread.
struct Relay<T>(Sender<Message<T>>);

impl<T: Send> Executor for Relay<T> {
    fn execute(&self, batch: &Batch<'_>) -> Result<(), Error> {
        let (results, arrivals) = channel();
        let order = Order {
            id: batch.workload_id(),
            workload: batch.workload().into(),
            tasks: batch.tasks().iter().map(|task| task.to_vec()).collect(),
            results,
        };
        let sent = self.0.send(Message::Spread(order));
        sent.map_err(|_| Error::Cancelled)?;
        let combine = |(index, result): (usize, Vec<u8>)| batch.combine(index, &result);
        let outcome = arrivals.iter().try_for_each(combine);
        // After a stop, the results that have already arrived still go to a checkpoint.
        arrivals.try_iter().map(combine).for_each(drop);
        outcome
    }
}

/// The lines from a job to the calling thread.
pub struct Attach {
    stop: Arc<Stop>,
    executor: Option<Arc<dyn Executor>>,
}

impl Attach {
    pub fn to(self, options: &mut Options) {
        options.monitor = Monitor::new(self.stop).with_budget(*options.monitor.budget());
        options.executor = self.executor;
    }
}

/// The next message, without the interpreter's lock. A receiver can go to another thread, but
/// cannot be shared.
fn wait<T: Send>(
    py: Python<'_>,
    messages: &mut Receiver<T>,
    limit: Duration,
) -> Result<T, RecvTimeoutError> {
    py.detach(move || messages.recv_timeout(limit))
}

/// The result of `job`. `spread(key, workload, tasks)` yields `(index, result)` for each task of a
/// batch.
pub fn drive<T: Send + 'static>(
    py: Python<'_>,
    threads: Option<usize>,
    spread: Option<&Bound<'_, PyAny>>,
    job: impl FnOnce(Attach) -> T + Send + 'static,
) -> PyResult<T> {
    let (sender, mut messages) = channel();
    let stop = Arc::new(Stop::default());
    let attach = Attach {
        stop: stop.clone(),
        executor: spread.map(|_| Arc::new(Relay(sender.clone())) as Arc<dyn Executor>),
    };
    let pool = pool(threads)?;
    pool.spawn(move || {
        let outcome = catch_unwind(AssertUnwindSafe(|| job(attach)));
        let _ = sender.send(Message::Done(outcome.ok()));
    });
    let interruption = loop {
        let served = match wait(py, &mut messages, PAUSE) {
            Ok(Message::Done(Some(outcome))) => return Ok(outcome),
            Ok(Message::Spread(order)) => spread.map_or(Ok(()), |spread| order.serve(spread)),
            Err(RecvTimeoutError::Timeout) => Ok(()),
            _ => {
                return Err(PyRuntimeError::new_err(
                    "Hermith failed on an internal error",
                ));
            }
        };
        if let Err(error) = served.and_then(|()| py.check_signals()) {
            break error;
        }
    };
    stop.0.store(true, Ordering::Relaxed);
    while let Ok(Message::Spread(_)) = wait(py, &mut messages, GRACE) {}
    Err(interruption)
}
