//! The images of a matrix over Z\[x\] modulo primes, as tasks.

use hermith_forms::Options;
use hermith_forms::internal::{Work, in_task};
use hermith_matrix::{Error, Matrix, Monitor};
use hermith_ring::{BigInt, Polynomials, PrimeField};
use hermith_runtime::internal::Workload;

use super::division::Pivot;
use super::integral::{Integral, Qx, polynomials_modulo};
use super::restriction::SlicedMatrix;
use crate::arithmetic::Arithmetic;
use crate::bases::module::{Module, popov_basis};
use crate::entries::PolynomialMatrix;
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

/// A matrix over GF(p)\[x\].
pub(super) type Image = PolynomialMatrix<PrimeField>;

/// Coefficient lists, row after row.
pub(super) type Entries = Vec<Vec<u64>>;

impl Job {
    /// Its outcome for one image.
    pub(super) fn on(
        &self,
        ring: &Polynomials<PrimeField>,
        a: &Image,
        monitor: &Monitor,
    ) -> Result<Image, Error> {
        let (routes, options) = image_routes(&Options::default().with_monitor(monitor.clone()));
        let outcome = match self {
            Self::Hermite => routes.hermite(ring, a, &options).map(|mut form| {
                form.h.resize_rows(form.pivots.len(), Default::default());
                form.h
            }),
            Self::Determinant => {
                let det = routes.det(ring, a, &options);
                det.map(|det| Matrix::filled(1, 1, det.value))
            }
            Self::Basis(module, shift) => Arithmetic::run(ring, a, &options, |arithmetic| {
                popov_basis(arithmetic, a, *module, shift)
            }),
        };
        outcome.map_err(in_task)
    }

    /// The pivots of such an outcome, which has k slices for each entry.
    pub(super) fn pivots(&self, form: &Image, k: usize) -> Vec<Pivot> {
        let pivot = |i| {
            let entries = form.row(i).chunks(k);
            let degrees = entries.map(|slices| slices.iter().filter_map(|x| x.degree()).max());
            let mut lengths = degrees.map(|degree| degree.map_or(0, |degree| degree + 1));
            let column = match self {
                Self::Basis(_, shift) => pivot_by_lengths(lengths, shift)?,
                _ => lengths.position(|len| len > 0)?,
            };
            // A pivot is monic, so its first slice has its degree.
            let degree = form[(i, column * k)].degree()?;
            Some(Pivot { column, degree })
        };
        (0..form.rows()).filter_map(pivot).collect()
    }

    /// A task for each prime.
    pub(super) fn at_each(&self, primes: &[u32]) -> Vec<(Self, u32)> {
        primes.iter().map(|&p| (self.clone(), p)).collect()
    }
}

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
        Ok(coefficient_lists(&job.on(&ring, &a, monitor)?))
    }
}

pub(super) fn coefficient_lists(a: &Image) -> Entries {
    let entries = a.entries().iter();
    entries.map(|x| x.coefficients().to_vec()).collect()
}

/// The slices of the form at each prime that is of use, if that has at most `rank` rows.
pub(super) fn images(
    a: &SlicedMatrix,
    job: &Job,
    rank: usize,
    primes: &[u32],
    options: &Options,
) -> Result<Vec<(u32, Image)>, hermith_forms::Error> {
    check_images(a, rank, primes.len(), primes.len(), options)?;
    let tasks = job.at_each(primes);
    let context = options.context();
    let outcomes = match a.degree() {
        1 => {
            let outcomes = context.spread("primes", &a.slices, &tasks)?;
            outcomes.into_iter().map(Some).collect()
        }
        _ => context.spread("primes", a, &tasks)?,
    };
    let cols = a.slices.0.cols();
    let mut images = Vec::new();
    for (outcome, &p) in outcomes.into_iter().zip(primes) {
        let Some(entries) = outcome else { continue };
        let ring = polynomials_modulo(p);
        let lists = Matrix::from_vec(entries.len() / cols.max(1), cols, entries)?;
        images.push((p, lists.into_map(|terms| ring.polynomial(terms))));
    }
    Ok(images)
}

/// Asks for the memory of so many `tasks`, of which so many outcomes are `kept`.
pub(super) fn check_images(
    a: &SlicedMatrix,
    rank: usize,
    tasks: usize,
    kept: usize,
    options: &Options,
) -> Result<(), hermith_forms::Error> {
    let cols = a.slices.0.cols();
    // Each thread asks for its own work, but cannot know what the others are about to take.
    let threads = rayon::current_num_threads().min(tasks) as u64;
    // An image and its weak Popov form come first.
    let each = 2 + popov_copies(rank * a.degree(), cols);
    // A prime that does not split the field takes k times the rows.
    let each = each * a.degree() as u64;
    let work = Work::holding(each * threads + kept as u64, "the images modulo primes");
    work.check_shape(&Qx::default(), [rank, cols], options)
}
