//! A progress bar on a terminal, for work that lasts more than a second.

use std::io::{IsTerminal, stderr};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use hermith::{Monitor, Observer};
use indicatif::{ProgressBar, ProgressStyle};

/// Shorter work shows no bar.
const FIRST_PAUSE: Duration = Duration::from_secs(1);
/// Between two drawings.
const PAUSE: Duration = Duration::from_millis(100);

#[derive(Default, Clone)]
struct Report {
    stage: String,
    done: u64,
    total: u64,
}

/// The last report.
#[derive(Default)]
struct Latest(Mutex<Report>);

impl Observer for Latest {
    fn progress(&self, stage: &str, done: u64, total: u64) {
        if let Ok(mut report) = self.0.try_lock() {
            stage.clone_into(&mut report.stage);
            report.done = done;
            report.total = total;
        }
    }
}

impl Latest {
    /// Draws until the sender is dropped, and then clears its line.
    fn draw(&self, stopped: &Receiver<()>) {
        let style = ProgressStyle::with_template("{elapsed:>4} {wide_bar} {percent:>3}% {msg:28}");
        let bar = ProgressBar::no_length().with_style(style.expect("a valid template"));
        let mut pause = FIRST_PAUSE;
        while stopped.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
            let report = self
                .0
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .clone();
            bar.set_length(report.total.max(report.done).max(1));
            bar.set_position(report.done);
            bar.set_message(report.stage);
            pause = PAUSE;
        }
        bar.finish_and_clear();
    }
}

/// Listens to the reports of a job, if standard error is a terminal.
pub struct Progress(Option<Arc<Latest>>);

impl Progress {
    pub fn new() -> Self {
        Self(stderr().is_terminal().then(Arc::default))
    }

    pub fn monitor(&self) -> Monitor {
        match &self.0 {
            Some(latest) => Monitor::new(latest.clone()),
            None => Monitor::default(),
        }
    }

    /// Does the work, with the bar beside it.
    pub fn show_while<T>(&self, work: impl FnOnce() -> T) -> T {
        let Some(latest) = &self.0 else {
            return work();
        };
        std::thread::scope(|scope| {
            let (_running, stopped) = channel();
            scope.spawn(move || latest.draw(&stopped));
            work()
        })
    }
}
