//! A job, its sources and its options.

use std::path::PathBuf;

use hermith::io::{Format, RingName};
use hermith::{Algorithm, Convention, Options};

use crate::error::Error;
use crate::input::source::Source;
use crate::job::{Choice, Job};

/// A job, its sources and its options. Start from [`Request::new`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Request {
    /// What to compute.
    pub job: Job,
    /// What the [`Job`] works on, in its order.
    pub sources: Vec<Source>,
    /// The ring. By default it is the one that the sources name, or else Z.
    pub ring: Option<RingName>,
    /// The format of files and texts. By default it is told from their content.
    pub format: Option<Format>,
    /// Whether to transpose A after reading it. A job on two lattices transposes B too.
    pub transpose: bool,
    /// Whether to give the part `rank` even where it costs more work: over Z/n, and with a zero
    /// determinant.
    #[doc(hidden)]
    pub always_rank: bool,
    /// A file in which finished tasks are saved, and from which a run resumes.
    pub checkpoint: Option<PathBuf>,
    /// The algorithm, the transforms, the seed, the monitor and the rest.
    ///
    /// A job refuses an algorithm, a convention, a transform, an inverse or LLL that its command
    /// has no flag for.
    pub options: Options,
}

impl Request {
    /// The request with the default options.
    pub fn new(job: Job, sources: Vec<Source>) -> Self {
        Self {
            job,
            sources,
            ring: None,
            format: None,
            transpose: false,
            always_rank: true,
            checkpoint: None,
            options: Options::default(),
        }
    }

    /// Refuses an option that the job would ignore.
    pub(crate) fn check_choices(&self) -> Result<(), Error> {
        let options = &self.options;
        let names_algorithm = options.algorithm != Algorithm::Auto;
        let names_convention = options.convention != Convention::Row;
        let choices = [
            (Choice::Algorithm, "algorithm", names_algorithm),
            (Choice::Convention, "convention", names_convention),
            (Choice::Transform, "transform", options.transform),
            (Choice::Inverse, "inverse", options.inverse),
            (Choice::Lll, "lll", options.lll),
        ];
        for (choice, name, is_made) in choices {
            if is_made && !self.job.choices().contains(&choice) {
                return Err(Error::new(format!("{} has no option `{name}`", self.job)));
            }
        }
        Ok(())
    }

    /// The number of entries, if the job is sure to be over so soon that it needs no threads and no
    /// way to cancel.
    ///
    /// Then the sources are small and hold words only, and no step can take long on such: no named
    /// algorithm, lattice reduction or factoring, and no ring that is costly to build.
    #[doc(hidden)]
    pub fn size_if_brief(&self) -> Option<usize> {
        let is_plain_ring = match &self.ring {
            None | Some(RingName::Integers | RingName::Rationals | RingName::Gaussian) => true,
            Some(RingName::PrimeField(n) | RingName::Residues(n)) => n.bits() <= u64::BITS.into(),
            Some(_) => false,
        };
        let is_plain_job = self.job != Job::PrimePowers
            && self.options.algorithm == Algorithm::Auto
            && !self.options.lll;
        let runs_alone = self.checkpoint.is_none() && self.options.executor.is_none();
        if !(is_plain_ring && is_plain_job && runs_alone) {
            return None;
        }
        self.sources.iter().map(Source::size_if_small).sum()
    }
}

/// Reads a seed.
pub fn parse_seed(text: &str) -> Result<u64, &'static str> {
    text.parse()
        .map_err(|_| "expected a whole number from 0 to below 2^64")
}

/// Reads a number of threads.
pub fn parse_threads(text: &str) -> Result<usize, &'static str> {
    // More than any machine has cores, so a larger number is a slip.
    const MOST: usize = 4096;
    let threads = text.parse().ok();
    threads
        .filter(|threads| (1..=MOST).contains(threads))
        .ok_or("expected a whole number from 1 to 4096")
}

/// Reads a probability of error, such as `1e-9` or `2^-40`.
pub fn parse_epsilon(text: &str) -> Result<f64, &'static str> {
    let as_power = || {
        let (base, exponent) = text.split_once('^')?;
        Some(base.parse::<f64>().ok()?.powf(exponent.parse().ok()?))
    };
    let epsilon = text.parse().ok().or_else(as_power);
    epsilon
        .filter(|epsilon| (0.0..1.0).contains(epsilon))
        .ok_or("expected a number from 0 to below 1")
}
