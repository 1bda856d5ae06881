//! A progress bar on a terminal, for work that lasts more than a second.

use std::io::{IsTerminal, stderr};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::Duration;

use hermith::{Monitor, Observer};
use indicatif::{ProgressBar, ProgressStyle};

/// The last report: stage, done, total.
#[derive(Default)]
struct Latest(Mutex<(String, u64, u64)>);

impl Observer for Latest {
    fn progress(&self, stage: &str, done: u64, total: u64) {
        if let Ok(mut latest) = self.0.try_lock() {
            stage.clone_into(&mut latest.0);
            (latest.1, latest.2) = (done, total);
        }
    }
}

/// Draws until it is dropped, and then clears its line.
pub struct Progress(Option<(Arc<Latest>, Sender<()>, JoinHandle<()>)>);

impl Progress {
    pub fn start() -> Self {
        Self(stderr().is_terminal().then(|| {
            let (latest, (stop, stopped)) = (Arc::new(Latest::default()), channel());
            let shared = Arc::clone(&latest);
            let painter = std::thread::spawn(move || {
                let style =
                    ProgressStyle::with_template("{elapsed:>4} {wide_bar} {percent:>3}% {msg:28}");
                let bar = ProgressBar::no_length().with_style(style.expect("a valid template"));
                let mut pause = Duration::from_secs(1);
                while stopped.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                    let (stage, done, total) = shared
                        .0
                        .lock()
                        .map(|latest| latest.clone())
                        .unwrap_or_default();
                    bar.set_length(total.max(done).max(1));
                    bar.set_position(done);
                    bar.set_message(stage);
                    pause = Duration::from_millis(100);
                }
                bar.finish_and_clear();
            });
            (latest, stop, painter)
        }))
    }

    pub fn monitor(&self) -> Monitor {
        self.0
            .as_ref()
            .map_or_else(Monitor::default, |(latest, ..)| {
                Monitor::new(latest.clone())
            })
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((_, stop, painter)) = self.0.take() {
            drop(stop);
            let _ = painter.join();
        }
    }
}
