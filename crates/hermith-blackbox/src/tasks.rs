//! The Wiedemann sequences of one black box, at many primes and points, as tasks.

use hermith_matrix::{Error, Monitor, SparseMatrix};
use hermith_modular::Context;
use hermith_ring::{BigInt, Integers, PrimeField};
use hermith_runtime::internal::Workload;
use serde::{Deserialize, Serialize};

use crate::{BlackBox, giesbrecht, valence, wiedemann};

/// A black box here, or the entries of one that has travelled.
pub enum Operator<'a> {
    /// As the caller gave it.
    Given(&'a dyn BlackBox),
    /// As a worker holds it.
    Stored(SparseMatrix<BigInt>),
}

/// What to find modulo a prime.
#[derive(Serialize, Deserialize)]
pub enum Job {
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
pub struct Task {
    pub(crate) job: Job,
    pub(crate) prime: u64,
    pub(crate) seed: u64,
}

impl Task {
    pub(crate) fn new(job: Job, field: &PrimeField, context: &mut Context) -> Self {
        Self {
            job,
            prime: field.prime(),
            seed: context.draw(0, i64::MAX) as u64,
        }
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
        Ok((
            a.rows(),
            a.cols(),
            a.iter().map(|(i, j, x)| (i, j, x.clone())).collect(),
        ))
    }

    fn from_data((rows, cols, entries): Self::Data) -> Result<Self, Error> {
        SparseMatrix::from_entries(&Integers, rows, cols, entries).map(Self::Stored)
    }

    fn run(&self, task: &Task, monitor: &Monitor) -> Result<Self::Outcome, Error> {
        let field =
            &PrimeField::new(task.prime).map_err(|error| Error::Tasks(error.to_string()))?;
        let (a, context) = (self.get(), &mut Context::new(task.seed, monitor.clone()));
        Ok(match &task.job {
            Job::Rank => Some(vec![wiedemann::rank_modulo(a, field, context)? as u64]),
            Job::Determinant => wiedemann::det_modulo(a, field, context)?.map(|det| vec![det]),
            Job::Valence => Some(valence::likely_polynomial(a, field, context)?),
            Job::Coefficients { rank, point } => {
                giesbrecht::coefficients(a, *rank, field, point, context)?
            }
        })
    }
}
