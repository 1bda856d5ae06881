//! The results of finished tasks, kept in a file.
//!
//! The file is the line `hermith checkpoint 1`; the seal of the input; for each result the seal of its
//! task, its length as 8 bytes, least first, and the result; and the seal of all that.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use hermith_matrix::Error;
use hermith_modular::internal::{Seal, seal_of};
use hermith_modular::{Batch, Executor, Threads};

const TITLE: &str = "hermith checkpoint ";
const VERSION: u32 = 1;
/// After a save, work goes on for this many times as long as it took, before the next.
const PATIENCE: u32 = 20;

type Results = BTreeMap<Seal, Vec<u8>>;

struct State {
    results: Results,
    unsaved: bool,
    next_save: Instant,
    reused: usize,
    computed: usize,
}

/// An [`Executor`] that saves results as they come, and does not run a task whose result it holds.
///
/// The file is replaced atomically, as often as a twentieth of the running time allows. A run with
/// the same input, options and seed has the same tasks, and so resumes where the last one stopped.
pub struct Checkpoint {
    path: PathBuf,
    input: Seal,
    inner: Arc<dyn Executor>,
    state: Mutex<State>,
}

/// The seal of the input and the results, or what is wrong with the file.
fn parse(bytes: &[u8]) -> Result<(Seal, Results), String> {
    const DAMAGED: &str = "the checkpoint is damaged: its checksum does not match";
    let rest =
        bytes.strip_prefix(TITLE.as_bytes()).ok_or("this is not a checkpoint, or its start is damaged")?;
    let end = rest.iter().position(|&b| b == b'\n').ok_or(DAMAGED)?;
    let version: u32 = String::from_utf8_lossy(&rest[..end]).parse().map_err(|_| DAMAGED)?;
    if version > VERSION {
        return Err(format!(
            "the checkpoint has format version {version}, but this release reads up to {VERSION}"
        ));
    }
    let read = || {
        let (content, seal) = bytes.split_last_chunk()?;
        (seal_of(&Seal::default(), content) == *seal).then_some(())?;
        let ((input, mut rest), mut results) =
            (content.get(TITLE.len() + end + 1..)?.split_first_chunk()?, Results::new());
        while let Some((task, after)) = rest.split_first_chunk() {
            let (len, after) = after.split_first_chunk()?;
            let (result, after) = after.split_at_checked(u64::from_le_bytes(*len).try_into().ok()?)?;
            results.insert(*task, result.to_vec());
            rest = after;
        }
        Some((*input, results))
    };
    read().ok_or_else(|| DAMAGED.into())
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    let mut file =
        tempfile::Builder::new().prefix(".hermith-").tempfile_in(folder).map_err(|error| error.kind())?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|error| error.error)
}

impl Checkpoint {
    /// Opens the file, or starts it. `input` is any bytes that tell this input from others.
    ///
    /// # Errors
    /// If the file was made for another input or by a later release, is damaged, or cannot be read or
    /// written. It is then left as it was.
    pub fn open(path: impl AsRef<Path>, input: &[u8]) -> Result<Self, Error> {
        let (path, input) = (path.as_ref(), seal_of(&Seal::default(), input));
        let refuse = |cause: String| Error::Tasks(format!("{}: {cause}", path.display()));
        let results = match std::fs::metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Results::new(),
            Ok(found) if !found.is_file() => return Err(refuse("a checkpoint must be a plain file".into())),
            _ => match parse(&std::fs::read(path).map_err(|error| refuse(error.to_string()))?)
                .map_err(refuse)?
            {
                (own, results) if own == input => results,
                _ => return Err(refuse("the checkpoint was made for another input".into())),
            },
        };
        let state =
            Mutex::new(State { results, unsaved: true, next_save: Instant::now(), reused: 0, computed: 0 });
        let path = std::fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let this = Self { path, input, inner: Arc::new(Threads), state };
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

    /// Writes whatever is not yet in the file. Dropping the checkpoint does so too, but cannot report a failure.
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
        let (start, mut bytes) = (Instant::now(), format!("{TITLE}{VERSION}\n").into_bytes());
        bytes.extend(self.input);
        for (task, result) in &state.results {
            [task, &(result.len() as u64).to_le_bytes()[..], result]
                .iter()
                .for_each(|part| bytes.extend_from_slice(part));
        }
        bytes.extend(seal_of(&Seal::default(), &bytes));
        replace(&self.path, &bytes).map_err(|error| {
            Error::Tasks(format!("{}: cannot write the checkpoint: {error}", self.path.display()))
        })?;
        (state.unsaved, state.next_save) = (false, Instant::now() + start.elapsed() * PATIENCE);
        Ok(())
    }
}

impl Executor for Checkpoint {
    fn execute(&self, batch: &Batch<'_>) -> Result<(), Error> {
        let mut missing = Vec::new();
        for index in 0..batch.tasks().len() {
            let mut state = self.state();
            match state.results.get(&batch.seal(index)) {
                Some(result) => batch.combine(index, result).map(|()| state.reused += 1)?,
                None => missing.push(index),
            }
        }
        let keep = |k: usize, result: &[u8]| {
            batch.combine(missing[k], result)?;
            let mut state = self.state();
            state.computed +=
                usize::from(state.results.insert(batch.seal(missing[k]), result.to_vec()).is_none());
            state.unsaved = true;
            if Instant::now() < state.next_save { Ok(()) } else { self.write(&mut state) }
        };
        if missing.is_empty() {
            return Ok(());
        }
        let start = Instant::now();
        self.inner.execute(&batch.part(&missing, &keep))?;
        // A long step without tasks may follow.
        if start.elapsed().as_millis() >= 200 { self.save() } else { Ok(()) }
    }
}

impl Drop for Checkpoint {
    fn drop(&mut self) {
        let _ = self.save();
    }
}
