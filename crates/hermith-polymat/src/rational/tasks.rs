//! The images of a matrix over Z\[x\] modulo primes, as tasks.

use hermith_forms::Options;
use hermith_forms::internal::{Work, in_task};
use hermith_matrix::{Error, Matrix, Monitor};
use hermith_ring::{BigInt, Polynomial};
use hermith_runtime::internal::Workload;

use super::integral::{Integral, Qx};
use crate::arithmetic::Arithmetic;
use crate::bases::module::{Module, popov_basis};
use crate::footprint::popov_copies;
use crate::routes::image_routes;
use crate::shift::pivot_by_lengths;

/// What to find modulo a prime.
#[derive(Clone, serde::Serialize, serde::Deserialize)]
pub enum Job {
    /// The nonzero rows of the Hermite form.
    Hermite,
    /// The determinant, as the only entry.
    Determinant,
    /// The Popov basis of a module, for this shift.
    Basis(Module, Vec<i64>),
}

impl Job {
    /// The pivot of a row of the outcome.
    pub(super) fn pivot(&self, row: &[Vec<u64>]) -> Option<usize> {
        match self {
            Self::Basis(_, shift) => pivot_by_lengths(row.iter().map(Vec::len), shift),
            _ => row.iter().position(|terms| !terms.is_empty()),
        }
    }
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

    fn run(&self, (job, p): &(Job, u32), monitor: &Monitor) -> Result<Entries, Error> {
        let (ring, a) = self.image(*p);
        let (routes, options) = image_routes(&Options::default().with_monitor(monitor.clone()));
        Ok(match job {
            Job::Hermite => {
                let form = routes.hermite(&ring, &a, &options).map_err(in_task)?;
                coefficient_lists(&form.h.entries()[..form.pivots.len() * a.cols()])
            }
            Job::Determinant => {
                let det = routes.det(&ring, &a, &options).map_err(in_task)?;
                coefficient_lists(&[det.value])
            }
            Job::Basis(module, shift) => {
                let basis = Arithmetic::run(&ring, &a, &options, |arithmetic| {
                    popov_basis(arithmetic, &a, *module, shift)
                });
                coefficient_lists(basis.map_err(in_task)?.entries())
            }
        })
    }
}

fn coefficient_lists(entries: &[Polynomial<u64>]) -> Entries {
    entries.iter().map(|x| x.coefficients().to_vec()).collect()
}

/// The outcome of the job at each prime, if that has at most `rank` rows.
pub(super) fn images(
    a: &Integral,
    job: &Job,
    rank: usize,
    primes: &[u32],
    options: &Options,
) -> Result<Vec<Entries>, hermith_forms::Error> {
    // Each thread asks for its own work, but cannot know what the others are about to take.
    let threads = rayon::current_num_threads().min(primes.len()) as u64;
    // An image and its weak Popov form come first.
    let each = 2 + popov_copies(rank, a.0.cols());
    let kept = match job {
        Job::Hermite | Job::Basis(..) => primes.len() as u64,
        Job::Determinant => 0,
    };
    let work = Work::holding(each * threads + kept, "the images modulo primes");
    work.check_shape(&Qx::default(), [rank, a.0.cols()], options)?;
    let tasks: Vec<_> = primes.iter().map(|&p| (job.clone(), p)).collect();
    Ok(options.context().spread("primes", a, &tasks)?)
}
