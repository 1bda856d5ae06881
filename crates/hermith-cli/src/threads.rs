//! The threads of the command. A job starts at once, and they join in as they come up.

use std::thread;

use hermith_jobs::Error;
use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};

/// Makes this thread the first of a pool of so many; by default, of one for each core.
pub fn start(threads: Option<usize>) -> Result<ThreadPool, Error> {
    let mut others = Vec::new();
    let pool = ThreadPoolBuilder::new()
        .num_threads(threads.unwrap_or(0))
        .use_current_thread()
        .spawn_handler(|worker| {
            others.push(worker);
            Ok(())
        })
        .build();
    spawn(others);
    pool.map_err(Error::new)
}

/// Starts one of the `workers`, which starts the others. If the system refuses a thread, the job
/// does without it.
fn spawn(mut workers: Vec<ThreadBuilder>) {
    let Some(first) = workers.pop() else {
        return;
    };
    let _ = thread::Builder::new().spawn(move || {
        for worker in workers {
            let _ = thread::Builder::new().spawn(|| worker.run());
        }
        first.run();
    });
}
