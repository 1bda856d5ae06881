//! From a request to its response: reading, the choice of ring, the checkpoint and the seed.

use std::path::Path;
use std::sync::Arc;

use hermith::Options;
use hermith::io::{ReadOptions, RingName};
use hermith::tasks::Checkpoint;

use crate::advice::{self, FOR_READING};
use crate::error::{Error, Result};
use crate::input::operands::{Operands, Reader};
use crate::input::saved::Saved;
use crate::problem::Problem;
use crate::request::Request;
use crate::response::Response;
use crate::value::Value;
use crate::{dispatch, ring_choice};

/// A request whose sources have been read.
pub struct Loaded {
    request: Request,
    operands: Operands,
}

impl Request {
    /// Does the job.
    ///
    /// # Errors
    /// If a source cannot be read, an option does not apply, the job does not fit, or the monitor
    /// cancels.
    pub fn run(self) -> std::result::Result<Response, Error> {
        self.load()?.run()
    }

    /// Only reads the sources, so that the notes on them can be told before a long job starts.
    ///
    /// # Errors
    /// If a source cannot be read, or a source or an option is not what the job takes.
    pub fn load(mut self) -> std::result::Result<Loaded, Error> {
        self.check_choices()?;
        // The sources that imply it are about to be taken.
        self.generators = self.wants_generators();
        let mut options = ReadOptions::default();
        options.format = self.format;
        options.ring.clone_from(&self.ring);
        options.memory = *self.options.monitor.budget();
        let reader = Reader {
            options,
            seals: self.checkpoint.is_some(),
            notes: Vec::new(),
        };
        let operands = reader.read(&mut self);
        Ok(Loaded {
            request: self,
            operands: operands.map_err(|error| error.advise(FOR_READING))?,
        })
    }
}

impl Loaded {
    /// What was skipped or chosen in reading. Unless they are taken, these notes go into the
    /// response.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.operands.notes)
    }

    /// Does the job.
    ///
    /// # Errors
    /// If an entry is not in the ring, an option does not apply, the job does not fit, or the
    /// monitor cancels.
    pub fn run(mut self) -> std::result::Result<Response, Error> {
        let job = self.request.job;
        let ring = ring_choice::choose(&self.request, &self.operands)?;
        let checkpoint = match self.request.checkpoint.take() {
            Some(path) => Some(self.resume(&path, &ring)?),
            None => None,
        };
        let Self { request, operands } = self;
        let saved = operands.saved.as_ref();
        let problem = Problem {
            job,
            ring: ring.without_fractions(),
            fractions: matches!(ring, RingName::Fractions(_)),
            options: &request.options,
            transpose: request.transpose || saved.is_some_and(Saved::transposed),
            always_rank: request.always_rank,
            generators: request.generators,
            products: request.topology.products,
            shift: request.shift.as_deref(),
            order: request.order,
            saved,
        };
        let outcome = dispatch::run(
            &problem,
            operands.matrices,
            operands.lists,
            operands.complexes,
        );
        let mut response = outcome.map_err(|error| error.advise(advice::for_problem(&problem)))?;
        response.notes.splice(..0, operands.notes);
        if response.error_bound > 0.0 {
            add_seed(&mut response, &request.options);
        }
        if let Some(checkpoint) = checkpoint {
            close(&checkpoint, &mut response);
        }
        Ok(response)
    }

    /// Opens the checkpoint, and puts it in front of the executor.
    fn resume(&mut self, path: &Path, ring: &RingName) -> Result<Arc<Checkpoint>> {
        // Saved checkpoints depend on every byte of this.
        let mut identity = format!("{ring}\n{}\n", self.request.transpose).into_bytes();
        self.operands.append_identity(&mut identity);
        let mut checkpoint = Checkpoint::open(path, &identity)?;
        if let Some(executor) = self.request.options.executor.take() {
            checkpoint = checkpoint.with_executor(executor);
        }
        let checkpoint = Arc::new(checkpoint);
        self.request.options.executor = Some(checkpoint.clone());
        Ok(checkpoint)
    }
}

/// Adds the seed that repeats a Monte Carlo result, and what limits the bound for an input built
/// against a seed.
fn add_seed(response: &mut Response, options: &Options) {
    let seed = options.monte_carlo_seed();
    response.seed = Some(seed);
    response.detail("seed", Value::Count(seed));
    if options.chosen_seed().is_some() {
        return;
    }
    if seed == 0 {
        // Only a checkpoint gives that seed, and every one of format 1 does.
        response.note(
            "the checkpoint goes on with the seed 0, so the bound is false for an input built against that; \
             a new checkpoint draws a new seed",
        );
    } else if options.epsilon < f64::EPSILON / 2.0 {
        response.note(
            "a drawn seed has 53 bits, so an input built against one seed fails with probability 2^-53; \
             an epsilon of 0 demands a proof",
        );
    }
}

/// Saves the checkpoint, and says what it gave.
fn close(checkpoint: &Checkpoint, response: &mut Response) {
    // The answer is worth more than the file.
    if let Err(error) = checkpoint.save() {
        response.note(error.to_string());
    }
    response.resumed = checkpoint.reused();
    if checkpoint.reused() + checkpoint.computed() == 0 {
        response
            .note("this computation had no independent tasks, so the checkpoint gained nothing");
    }
}
