//! The image modulo p of a form over the polynomials of a number field Q\[θ\]/(m) of degree k.
//!
//! If m has k distinct roots modulo p, each turns A into a *conjugate* over GF(p)\[x\], and the
//! slices of the form are interpolated from the forms of those. That costs k jobs of the size of A.
//! Any other prime takes the [restriction](super::restriction), at k times the order. A prime is of
//! no use if the pivots show that its image is no form over GF(p)\[θ\]/(m).

use hermith_matrix::{Error, Matrix, Monitor};
use hermith_modular::internal::descending_primes;
use hermith_ring::internal::factoring::{finite_factors, splits};
use hermith_ring::{
    BezoutDomain, BigInt, EuclideanDomain, Polynomial, Polynomials, PrimeField, Ring,
};
use hermith_runtime::internal::Workload;

use super::integral::{Integral, polynomials_modulo};
use super::restriction::SlicedMatrix;
use super::tasks::{Entries, Image, Job, coefficient_lists};
use crate::bases::module::Module;
use crate::shift::steep;

type Gx = Polynomials<PrimeField>;

/// Fewer tests for each prime that splits m would miss the fields of degree 4, where it is one in 24.
const LEAST_PATIENCE: usize = 32;
/// More would take over a second in a high degree, where such primes may be far too rare.
const MOST_PATIENCE: usize = 512;

/// Every word prime. Those that split m come first, for as long as the search for them costs less
/// than it saves.
pub(super) fn primes(a: &SlicedMatrix) -> impl Iterator<Item = u32> {
    // A test takes some k² operations, as each slice of A does in an image of the restriction.
    let slices = a.slices.0.entries().len();
    let patience = slices.clamp(LEAST_PATIENCE, MOST_PATIENCE);
    let mut tests_left = if a.degree() > 1 { patience } else { 0 };
    let mut fresh = descending_primes();
    let mut passed = Vec::new();
    std::iter::from_fn(move || {
        while tests_left > 0
            && let Some(p) = fresh.next()
        {
            tests_left -= 1;
            let ring = polynomials_modulo(p);
            if splits(&ring, &ring.image(&a.modulus)) {
                tests_left += patience;
                return Some(p);
            }
            passed.push(p);
        }
        passed.pop().or_else(|| fresh.next())
    })
}

impl Workload for SlicedMatrix {
    const KIND: u8 = 4;
    type Data = (Vec<BigInt>, <Integral as Workload>::Data);
    type Task = (Job, u32);
    type Outcome = Option<Entries>;

    fn data(&self) -> Result<Self::Data, Error> {
        Ok((self.modulus.clone(), self.slices.data()?))
    }

    fn from_data((modulus, slices): Self::Data) -> Result<Self, Error> {
        let slices = Integral::from_data(slices)?;
        let degree = modulus.len().saturating_sub(1);
        if degree == 0 || !slices.0.cols().is_multiple_of(degree) {
            return Err(Error::Tasks("the workload is damaged".into()));
        }
        Ok(Self { modulus, slices })
    }

    fn run(&self, (job, p): &(Job, u32), monitor: &Monitor) -> Result<Option<Entries>, Error> {
        let ring = polynomials_modulo(*p);
        let m = ring.image(&self.modulus);
        let form = match splits(&ring, &m) {
            true => by_conjugates(self, job, *p, &m, monitor)?,
            false => by_restriction(self, job, *p, monitor)?,
        };
        Ok(form.as_ref().map(coefficient_lists))
    }
}

/// The form, for a p at which m splits; `None` unless all conjugates have the same pivots.
fn by_conjugates(
    a: &SlicedMatrix,
    job: &Job,
    p: u32,
    m: &Polynomial<u64>,
    monitor: &Monitor,
) -> Result<Option<Image>, Error> {
    let (ring, slices) = a.slices.image(p);
    let factors = finite_factors(&ring, m);
    let mut forms = Vec::new();
    for factor in &factors {
        let root = ring.field().neg(&factor.coefficients()[0]);
        forms.push(job.on(&ring, &conjugate(&ring, &slices, a.degree(), root), monitor)?);
    }
    let pivots = job.pivots(&forms[0], 1);
    if forms.iter().any(|form| job.pivots(form, 1) != pivots) {
        return Ok(None);
    }
    let weights = Vec::from_iter(factors.iter().map(|factor| lagrange(&ring, m, factor)));
    Ok(Some(interpolate(&ring, &forms, &weights)))
}

/// The matrix with k `slices` an entry, at θ = `root`.
fn conjugate(ring: &Gx, slices: &Image, k: usize, root: u64) -> Image {
    let field = ring.field();
    let powers = std::iter::successors(Some(field.one()), |c| Some(field.mul(c, &root)));
    let powers = Vec::from_iter(powers.take(k));
    Matrix::from_fn(slices.rows(), slices.cols() / k, |i, j| {
        combination(ring, powers.iter().copied().zip(&slices.row(i)[j * k..]))
    })
}

/// The polynomial of degree k − 1 that is 1 at the root of a linear `factor` of m, and 0 at the
/// other roots.
fn lagrange(ring: &Gx, m: &Polynomial<u64>, factor: &Polynomial<u64>) -> Polynomial<u64> {
    let others = ring.quotient(m, factor);
    let value = ring.rem(&others, factor);
    ring.mul(&others, &ring.normalizing_unit(&value))
}

/// The slices of the sum of the `forms`, each times its weight, a polynomial in θ.
fn interpolate(ring: &Gx, forms: &[Image], weights: &[Polynomial<u64>]) -> Image {
    let k = forms.len();
    Matrix::from_fn(forms[0].rows(), forms[0].cols() * k, |i, place| {
        let digits = weights.iter().map(|w| w.coefficients()[place % k]);
        let entries = forms.iter().map(|form| &form[(i, place / k)]);
        combination(ring, digits.zip(entries))
    })
}

/// The sum of the polynomials, each times its constant.
fn combination<'a>(
    ring: &Gx,
    terms: impl Iterator<Item = (u64, &'a Polynomial<u64>)>,
) -> Polynomial<u64> {
    let mut sum = Vec::new();
    for (c, x) in terms {
        let x = x.coefficients();
        sum.resize(sum.len().max(x.len()), 0);
        ring.field().add_scaled_row(&mut sum[..x.len()], &c, x);
    }
    ring.polynomial(sum)
}

/// The form, as every k-th row of that of the restriction.
///
/// If those rows have their pivots in slice 0, and the rows after each have the same degree in the
/// other slices, then their multiples by 1, θ, θ², … have the pivots of the whole form, and so span
/// the same module. Otherwise it is `None`.
fn by_restriction(
    a: &SlicedMatrix,
    job: &Job,
    p: u32,
    monitor: &Monitor,
) -> Result<Option<Image>, Error> {
    let k = a.degree();
    let (module, shift) = match job {
        Job::Basis(module, shift) => (*module, shift.clone()),
        Job::Hermite => (Module::Rows, steep(a.cols())),
        Job::Determinant => return Err(Error::Tasks("a determinant has no form".into())),
    };
    let restricted = match module {
        Module::Rows => a.restricted_rows(),
        _ => a.restricted_map(),
    };
    let weights = Vec::from_iter((0..a.cols() * k).map(|place| shift[place / k]));
    let job = Job::Basis(module, weights);
    let (ring, image) = restricted.image(p);
    let form = job.on(&ring, &image, monitor)?;
    let firsts = form.select_rows((0..form.rows()).step_by(k));
    let expected = job.pivots(&firsts, 1).into_iter().flat_map(|pivot| {
        let column = pivot.column / k;
        pivot.at(column).of_multiples(k)
    });
    Ok(expected.eq(job.pivots(&form, 1)).then_some(firsts))
}
