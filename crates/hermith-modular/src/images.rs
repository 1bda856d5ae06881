//! The eliminations of one integer matrix modulo many words, as tasks.

use hermith_matrix::{Error, Matrix, Monitor};
use num_bigint::BigInt;

use crate::Context;
use crate::prepared::Prepared;
use crate::word::elimination::Echelon;
use crate::word::howell::LocalBasis;
use crate::word::modulus::Modulus;
use hermith_runtime::internal::Workload;

#[derive(serde::Serialize, serde::Deserialize)]
pub enum Task {
    /// The determinant modulo a prime.
    Determinant(u32),
    /// The triangular basis modulo a power of a prime.
    Local { prime: u32, power: u32 },
}

#[derive(Default, serde::Serialize, serde::Deserialize)]
pub struct Outcome {
    determinant: i32,
    columns: Vec<usize>,
    diagonal: Vec<u32>,
    entries: Vec<u32>,
}

impl Workload for Prepared {
    const KIND: u8 = 0;
    type Data = (usize, usize, Vec<i64>, Vec<(usize, usize, BigInt)>);
    type Task = Task;
    type Outcome = Outcome;

    fn data(&self) -> Result<Self::Data, Error> {
        let small = self.small.entries().iter().map(|&x| x as i64).collect();
        Ok((
            self.small.rows(),
            self.small.cols(),
            small,
            self.large.clone(),
        ))
    }

    fn from_data((rows, cols, small, large): Self::Data) -> Result<Self, Error> {
        Ok(Self {
            small: Matrix::from_vec(rows, cols, small)?
                .map(|&x| x as f64)
                .into(),
            large,
        })
    }

    fn run(&self, task: &Task, _: &Monitor) -> Result<Outcome, Error> {
        Ok(match *task {
            Task::Determinant(p) => {
                let modulus = Modulus::new(p);
                let determinant =
                    modulus.canonical(Echelon::new(self.reduce(modulus), p, modulus).det()) as i32;
                Outcome {
                    determinant,
                    ..Outcome::default()
                }
            }
            Task::Local { prime, power } => {
                let LocalBasis {
                    columns,
                    diagonal,
                    entries,
                    ..
                } = LocalBasis::new(self.reduce(Modulus::new(power)), prime, Modulus::new(power));
                Outcome {
                    determinant: 0,
                    columns,
                    diagonal,
                    entries: entries.into_entries(),
                }
            }
        })
    }
}

impl Prepared {
    /// The outcomes of the tasks. Each thread holds the residues, and an echelon form of up to twice their size.
    fn eliminate(
        &self,
        stage: &str,
        tasks: &[Task],
        context: &Context,
    ) -> Result<Vec<Outcome>, Error> {
        let threads = rayon::current_num_threads().min(tasks.len());
        let bytes = 3 * threads * size_of_val(self.small.entries());
        context
            .monitor()
            .budget()
            .check(bytes as u64, || format!("elimination on {threads} threads"))?;
        context.spread(stage, self, tasks)
    }

    /// The determinant modulo each prime.
    pub(crate) fn determinants(
        &self,
        primes: &[Modulus],
        context: &Context,
    ) -> Result<Vec<f64>, Error> {
        let tasks: Vec<_> = primes.iter().map(|p| Task::Determinant(p.get())).collect();
        let outcomes = self.eliminate("determinant", &tasks, context)?;
        Ok(outcomes
            .iter()
            .zip(primes)
            .map(|(outcome, p)| p.reduce(outcome.determinant.into()))
            .collect())
    }

    /// The basis of the rows for each (prime, power of it).
    pub fn local_bases(
        &self,
        powers: &[(u32, u32)],
        context: &Context,
    ) -> Result<Vec<LocalBasis>, Error> {
        let tasks: Vec<_> = powers
            .iter()
            .map(|&(prime, power)| Task::Local { prime, power })
            .collect();
        let basis = |(
            Outcome {
                columns,
                diagonal,
                entries,
                ..
            },
            &(prime, modulus),
        ): (Outcome, &(u32, u32))| {
            let entries = Matrix::from_vec(columns.len(), self.small.cols(), entries)?;
            Ok(LocalBasis {
                prime,
                modulus,
                columns,
                diagonal,
                entries,
            })
        };
        self.eliminate("small primes", &tasks, context)?
            .into_iter()
            .zip(powers)
            .map(basis)
            .collect()
    }
}
