//! The images of a matrix over Z\[x\] modulo primes, as tasks.

use hermith_forms::Options;
use hermith_forms::internal::{Routes, in_task};
use hermith_matrix::{Error, Matrix, Monitor};
use hermith_modular::internal::Workload;
use hermith_ring::BigInt;

use super::images::Integral;
use crate::routes::FieldRoutes;

/// What to find modulo a prime.
#[derive(Clone, Copy, serde::Serialize, serde::Deserialize)]
pub enum Job {
    /// The nonzero rows of the Hermite form.
    Hermite,
    /// The determinant, as the only entry.
    Determinant,
}

/// Coefficient lists, row after row.
pub(super) type Entries = Vec<Vec<u64>>;

impl Workload for Integral {
    const KIND: u8 = 1;
    type Data = (usize, usize, Vec<Vec<BigInt>>);
    type Task = (Job, u32);
    type Outcome = Entries;

    fn data(&self) -> Result<Self::Data, Error> {
        Ok((self.0.rows(), self.0.cols(), self.0.entries().to_vec()))
    }

    fn from_data((rows, cols, entries): Self::Data) -> Result<Self, Error> {
        Matrix::from_vec(rows, cols, entries).map(Self)
    }

    fn run(&self, &(job, p): &(Job, u32), monitor: &Monitor) -> Result<Entries, Error> {
        let ((ring, a), options) = (self.image(p), Options::default().with_monitor(monitor.clone()));
        Ok(match job {
            Job::Hermite => {
                let form = FieldRoutes.hermite(&ring, &a, &options).map_err(in_task)?;
                form.h.entries()[..form.pivots.len() * a.cols()]
                    .iter()
                    .map(|x| x.coefficients().to_vec())
                    .collect()
            }
            Job::Determinant => {
                vec![FieldRoutes.det(&ring, &a, &options).map_err(in_task)?.value.coefficients().to_vec()]
            }
        })
    }
}

impl Integral {
    /// The outcome of the job at each prime.
    pub(super) fn images(&self, job: Job, primes: &[u32], options: &Options) -> Result<Vec<Entries>, Error> {
        options.context().spread("primes", self, &primes.iter().map(|&p| (job, p)).collect::<Vec<_>>())
    }
}
