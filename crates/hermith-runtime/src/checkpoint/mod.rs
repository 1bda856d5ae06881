//! The results of finished tasks, kept in a file.

mod content;

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use content::Content;

use crate::replace::{follow_links, replace};
use crate::tasks::wire::{Seal, seal_of};
use crate::{Batch, Error, Executor, Threads};

/// After a save, work goes on for this many times as long as it took, before the next.
const PATIENCE: u32 = 20;
/// A batch that took so long is saved at once, since a long step without tasks may follow.
const LONG_BATCH: Duration = Duration::from_millis(200);

struct State {
    content: Content,
    unsaved: bool,
    next_save: Instant,
    reused: usize,
    computed: usize,
}

/// An [`Executor`] that saves results as they come, and does not run a task whose result it holds.
///
/// The file is replaced atomically, as often as a twentieth of the running time allows. It keeps
/// the seed of its first Monte Carlo step. So a run with the same input and options has the same
/// tasks, and resumes where the last one stopped.
pub struct Checkpoint {
    path: PathBuf,
    inner: Arc<dyn Executor>,
    state: Mutex<State>,
}

impl Checkpoint {
    /// Opens the file, or starts it. `input` is any bytes that tell this input from others.
    ///
    /// # Errors
    /// If the file was made for another input or by a later release, is damaged, or cannot be read
    /// or written. It is then left as it was.
    pub fn open(path: impl AsRef<Path>, input: &[u8]) -> Result<Self, Error> {
        let path = path.as_ref();
        let input = seal_of(&Seal::default(), input);
        let refuse = |cause: String| Error::Tasks(format!("{}: {cause}", path.display()));
        let content = match std::fs::metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Content::new(input),
            Ok(found) if !found.is_file() => {
                return Err(refuse("a checkpoint must be a plain file".into()));
            }
            _ => {
                let bytes = std::fs::read(path).map_err(|error| refuse(error.to_string()))?;
                Content::parse(&bytes).map_err(refuse)?
            }
        };
        if content.input != input {
            return Err(refuse("the checkpoint was made for another input".into()));
        }
        let state = Mutex::new(State {
            content,
            unsaved: true,
            next_save: Instant::now(),
            reused: 0,
            computed: 0,
        });
        // The working directory may change before the next save.
        let target = follow_links(path, |_| false).and_then(std::path::absolute);
        let path = target.map_err(|error| refuse(error.to_string()))?;
        let this = Self {
            path,
            inner: Arc::new(Threads),
            state,
        };
        this.save().map(|()| this)
    }

    /// Runs the missing tasks on this executor, instead of on [`Threads`].
    #[must_use]
    pub fn with_executor(mut self, executor: Arc<dyn Executor>) -> Self {
        self.inner = executor;
        self
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// How many tasks have been answered from the results held.
    pub fn reused(&self) -> usize {
        self.state().reused
    }

    /// How many tasks have been run.
    pub fn computed(&self) -> usize {
        self.state().computed
    }

    /// Writes whatever is not yet in the file. Dropping the checkpoint does so too, but cannot
    /// report a failure.
    ///
    /// # Errors
    /// If the file cannot be written; it then holds what it did before.
    pub fn save(&self) -> Result<(), Error> {
        self.write(&mut self.state())
    }

    fn write(&self, state: &mut State) -> Result<(), Error> {
        if !state.unsaved {
            return Ok(());
        }
        let start = Instant::now();
        let bytes = state.content.to_bytes();
        replace(&self.path, |file| file.write_all(&bytes)).map_err(|error| {
            Error::Tasks(format!(
                "{}: cannot write the checkpoint: {error}",
                self.path.display()
            ))
        })?;
        state.unsaved = false;
        state.next_save = Instant::now() + start.elapsed() * PATIENCE;
        Ok(())
    }

    /// Gives the batch the results that are saved, and returns the numbers of its other tasks.
    fn reuse(&self, batch: &Batch<'_>) -> Result<Vec<usize>, Error> {
        let mut missing = Vec::new();
        for index in 0..batch.tasks().len() {
            let mut state = self.state();
            match state.content.results.get(&batch.seal(index)) {
                Some(result) => {
                    batch.combine(index, result)?;
                    state.reused += 1;
                }
                None => missing.push(index),
            }
        }
        Ok(missing)
    }

    /// Gives the batch a new result and keeps it, writing the file if that is due.
    fn keep(&self, batch: &Batch<'_>, index: usize, result: &[u8]) -> Result<(), Error> {
        let combined = batch.combine(index, result);
        // A run is cancelled only after the result was found sound, so it is worth keeping.
        if !matches!(combined, Ok(()) | Err(Error::Cancelled)) {
            return combined;
        }
        let mut state = self.state();
        let results = &mut state.content.results;
        let earlier = results.insert(batch.seal(index), result.to_vec());
        if earlier.is_none() {
            state.computed += 1;
        }
        state.unsaved = true;
        if Instant::now() >= state.next_save {
            self.write(&mut state)?;
        }
        combined
    }
}

impl Executor for Checkpoint {
    fn execute(&self, batch: &Batch<'_>) -> Result<(), Error> {
        let missing = self.reuse(batch)?;
        if missing.is_empty() {
            return Ok(());
        }
        let keep = |k: usize, result: &[u8]| self.keep(batch, missing[k], result);
        let start = Instant::now();
        self.inner.execute(&batch.part(&missing, &keep))?;
        if start.elapsed() >= LONG_BATCH {
            self.save()?;
        }
        Ok(())
    }

    fn keep_seed(&self, offered: u64) -> u64 {
        let mut state = self.state();
        state.unsaved |= state.content.seed().is_none();
        state.content.keep_seed(offered)
    }
}

impl Drop for Checkpoint {
    fn drop(&mut self) {
        let _ = self.save();
    }
}
