//! The eliminations of one integer matrix modulo many words, as tasks.
//!
//! Saved checkpoints hold the bytes of these types, so their fields keep their types and their
//! order.

use hermith_matrix::{Error, Matrix, Monitor};
use hermith_runtime::Context;
use hermith_runtime::internal::{Shared, Workload};
use serde::{Deserialize, Serialize};

use crate::elimination::echelon::Echelon;
use crate::elimination::local::LocalBasis;
use crate::prepared::{LargeEntry, Prepared};
use crate::word::modulus::Modulus;

/// One elimination.
#[derive(Serialize, Deserialize)]
pub enum Task {
    /// The determinant modulo a prime.
    Determinant(u32),
    /// The triangular basis modulo a power of a prime.
    Local { prime: u32, power: u32 },
}

/// The answer to a [`Task::Determinant`], in [0, p).
#[derive(Default, Serialize, Deserialize)]
struct Determinant(i32);

impl Determinant {
    fn of(a: &Prepared, prime: u32) -> Self {
        let modulus = Modulus::new(prime);
        let echelon = Echelon::new(a.reduce(modulus), modulus);
        Self(modulus.canonical(echelon.det()) as i32)
    }
}

/// The answer to a [`Task::Local`]: a [`LocalBasis`], less what the task and the matrix tell.
#[derive(Default, Serialize, Deserialize)]
struct Basis {
    columns: Vec<usize>,
    diagonal: Vec<u32>,
    entries: Vec<u32>,
}

impl Basis {
    fn of(a: &Prepared, prime: u32, power: u32) -> Self {
        let modulus = Modulus::new(power);
        let basis = LocalBasis::new(a.reduce(modulus), prime, modulus);
        Self {
            columns: basis.columns,
            diagonal: basis.diagonal,
            entries: basis.entries.into_entries(),
        }
    }

    /// The whole basis, for a matrix with n columns.
    fn complete(self, n: usize, prime: u32, power: u32) -> Result<LocalBasis, Error> {
        Ok(LocalBasis {
            prime,
            modulus: power,
            entries: Matrix::from_vec(self.columns.len(), n, self.entries)?,
            columns: self.columns,
            diagonal: self.diagonal,
        })
    }
}

/// The form in which either answer travels. It has no tag: the task tells which part is meant, and
/// the other is empty.
#[derive(Default, Serialize, Deserialize)]
pub struct Envelope {
    determinant: Determinant,
    basis: Basis,
}

impl Workload for Prepared {
    const KIND: u8 = 0;
    /// The rows, the columns, the small entries and the large ones.
    type Data = (usize, usize, Vec<i64>, Vec<LargeEntry>);
    type Task = Task;
    type Outcome = Envelope;

    fn data(&self) -> Result<Self::Data, Error> {
        let small = &self.small;
        let entries = small.entries().iter().map(|&x| x as i64).collect();
        Ok((small.rows(), small.cols(), entries, self.large.clone()))
    }

    fn from_data((rows, cols, entries, large): Self::Data) -> Result<Self, Error> {
        let small = Matrix::from_vec(rows, cols, entries)?.map(|&x| x as f64);
        Ok(Self {
            small: small.into(),
            large,
        })
    }

    fn run(&self, task: &Task, _: &Monitor) -> Result<Envelope, Error> {
        let mut envelope = Envelope::default();
        match *task {
            Task::Determinant(prime) => envelope.determinant = Determinant::of(self, prime),
            Task::Local { prime, power } => envelope.basis = Basis::of(self, prime, power),
        }
        Ok(envelope)
    }
}

impl Prepared {
    /// The basis of the rows for each (prime, power of it).
    pub fn local_bases(
        &self,
        powers: &[(u32, u32)],
        context: &Context,
    ) -> Result<Vec<LocalBasis>, Error> {
        Images::new(self, context).local_bases(powers)
    }
}

/// A matrix that is ready for any number of batches of eliminations. It is serialised at most once.
pub(crate) struct Images<'a> {
    matrix: Shared<'a, Prepared>,
    monitor: Monitor,
}

impl<'a> Images<'a> {
    /// The images of `a`, on the executor of the `context` if it has one.
    pub(crate) fn new(a: &'a Prepared, context: &Context) -> Self {
        Self {
            matrix: context.share(a),
            monitor: context.monitor().clone(),
        }
    }

    /// The determinant modulo each prime.
    pub(crate) fn determinants(&self, primes: &[Modulus]) -> Result<Vec<f64>, Error> {
        let tasks: Vec<Task> = primes.iter().map(|p| Task::Determinant(p.get())).collect();
        let envelopes = self.eliminate("determinant", &tasks)?;
        let open = |(envelope, p): (&Envelope, &Modulus)| p.reduce(envelope.determinant.0.into());
        Ok(envelopes.iter().zip(primes).map(open).collect())
    }

    /// The basis of the rows for each (prime, power of it).
    fn local_bases(&self, powers: &[(u32, u32)]) -> Result<Vec<LocalBasis>, Error> {
        let task = |&(prime, power): &(u32, u32)| Task::Local { prime, power };
        let tasks: Vec<Task> = powers.iter().map(task).collect();
        let envelopes = self.eliminate("small primes", &tasks)?;
        let n = self.matrix.workload().small.cols();
        let mut bases = Vec::with_capacity(powers.len());
        for (envelope, &(prime, power)) in envelopes.into_iter().zip(powers) {
            bases.push(envelope.basis.complete(n, prime, power)?);
        }
        Ok(bases)
    }

    /// The answers to the tasks, if the budget allows them.
    fn eliminate(&self, stage: &str, tasks: &[Task]) -> Result<Vec<Envelope>, Error> {
        let threads = rayon::current_num_threads().min(tasks.len());
        // Each thread holds the residues, and an echelon form of up to twice their size.
        let bytes = 3 * threads * size_of_val(self.matrix.workload().small.entries());
        let what = || format!("elimination on {threads} threads");
        self.monitor.budget().check(bytes as u64, what)?;
        self.matrix.spread(stage, tasks)
    }
}
