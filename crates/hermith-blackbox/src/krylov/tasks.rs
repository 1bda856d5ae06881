//! The Wiedemann sequences of one black box, at many primes and points, as tasks.

use hermith_matrix::{Error, Monitor, SparseMatrix};
use hermith_modular::Context;
use hermith_ring::{BigInt, Integers, PrimeField};
use hermith_runtime::internal::Workload;
use serde::{Deserialize, Serialize};

use super::boxes::BlackBox;
use super::preconditioner::{coefficients, det_modulo, rank_modulo};
use super::random::{Primes, seed};
use super::sequence::gram_polynomial;

/// A black box here, or the entries of one that has travelled.
pub(crate) enum Operator<'a> {
    /// As the caller gave it.
    Given(&'a dyn BlackBox),
    /// As a worker holds it.
    Stored(SparseMatrix<BigInt>),
}

/// What to find modulo a prime.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Job {
    /// A lower bound on the rank, as one number.
    Rank,
    /// The determinant, as one number.
    Determinant,
    /// Very likely the minimal polynomial of A·Aᵀ.
    Valence,
    /// Giesbrecht's coefficients at a point.
    Coefficients { rank: usize, point: Vec<u64> },
}

/// A job, with the prime and the seed for its random choices.
#[derive(Serialize, Deserialize)]
pub(crate) struct Task {
    pub(super) job: Job,
    pub(super) prime: u64,
    pub(super) seed: u64,
}

impl Task {
    pub(super) fn new(job: Job, field: &PrimeField, context: &mut Context) -> Self {
        Self {
            job,
            prime: field.prime(),
            seed: seed(context),
        }
    }

    /// The same job modulo so many large primes.
    pub(super) fn at_random_primes(job: Job, count: usize, context: &mut Context) -> Vec<Self> {
        let task = |_| {
            let field = Primes::LARGE.draw(context);
            Self::new(job.clone(), &field, context)
        };
        (0..count).map(task).collect()
    }
}

impl Operator<'_> {
    fn get(&self) -> &dyn BlackBox {
        match self {
            Self::Given(a) => *a,
            Self::Stored(a) => a,
        }
    }
}

impl Workload for Operator<'_> {
    const KIND: u8 = 2;
    type Data = (usize, usize, Vec<(usize, usize, BigInt)>);
    type Task = Task;
    /// `None` if the random choices failed.
    type Outcome = Option<Vec<u64>>;

    fn data(&self) -> Result<Self::Data, Error> {
        let refusal =
            || Error::Tasks("an executor needs a black box whose entries are stored".into());
        let a = self.get().stored().ok_or_else(refusal)?;
        let entries = a.iter().map(|(i, j, x)| (i, j, x.clone())).collect();
        Ok((a.rows(), a.cols(), entries))
    }

    fn from_data((rows, cols, entries): Self::Data) -> Result<Self, Error> {
        SparseMatrix::from_entries(&Integers, rows, cols, entries).map(Self::Stored)
    }

    fn run(&self, task: &Task, monitor: &Monitor) -> Result<Self::Outcome, Error> {
        let field =
            &PrimeField::new(task.prime).map_err(|error| Error::Tasks(error.to_string()))?;
        let a = self.get();
        let context = &mut Context::new(task.seed, monitor.clone());
        Ok(match &task.job {
            Job::Rank => Some(vec![rank_modulo(a, field, context)? as u64]),
            Job::Determinant => det_modulo(a, field, context)?.map(|det| vec![det]),
            Job::Valence => Some(gram_polynomial(a, field, context)?),
            Job::Coefficients { rank, point } => coefficients(a, *rank, field, point, context)?,
        })
    }
}
