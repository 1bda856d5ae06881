//! A normal form from its images modulo primes.
//!
//! Primes are grouped by the pattern of pivots and degrees that they give. All but finitely many
//! give the true one, so the largest group is reconstructed, and more primes are added until the
//! candidate passes the proof of its job.

use std::collections::BTreeMap;

use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_modular::internal::{Modulus, reconstruct_fractions};
use hermith_ring::{BigInt, Polynomial, Polynomials};
use hermith_runtime::internal::parallel;
use num_traits::Zero;

use super::conjugates;
use super::division::Pivot;
use super::field::NumberField;
use super::integral::{Lists, layer, trimmed};
use super::restriction::{SlicedMatrix, extend};
use super::tasks::{Job, images};
use crate::entries::PolynomialMatrix;
use crate::tuning::Tuning;

/// The nonzero rows of a form with monic pivots, times a common denominator.
pub(super) struct Candidate {
    /// The slices of each entry, side by side.
    pub(super) h: Lists,
    /// How many slices an entry has.
    degree: usize,
    pub(super) pivots: Vec<Pivot>,
    /// Modulo each of these, it is the image times that denominator.
    pub(super) primes: Vec<u32>,
}

impl Candidate {
    /// The slices of the pivot of row i.
    pub(super) fn pivot(&self, i: usize) -> &[Vec<BigInt>] {
        &self.h.row(i)[self.pivots[i].column * self.degree..][..self.degree]
    }

    /// The leading coefficient of that pivot, which is the denominator.
    pub(super) fn lead(&self, i: usize) -> &BigInt {
        const ZERO: &BigInt = &BigInt::ZERO;
        self.pivot(i)[0].get(self.pivots[i].degree).unwrap_or(ZERO)
    }

    /// Those of its primes that do not divide the denominator. There the form equals its image.
    pub(super) fn faithful_primes(&self) -> impl Iterator<Item = u32> {
        let keeps_degree = |p: u32, i: usize| !(self.lead(i) % p).is_zero();
        let primes = self.primes.iter().copied();
        primes.filter(move |&p| (0..self.pivots.len()).all(|i| keeps_degree(p, i)))
    }

    /// The form.
    pub(super) fn over<K: NumberField>(&self, ring: &Polynomials<K>) -> PolynomialMatrix<K> {
        extend(ring, &self.h, |i| self.lead(i))
    }
}

/// The first candidate for the job that `is_proved`; `None` if the primes run out.
///
/// The form has at most so many `rows`.
pub(super) fn reconstruct_form(
    a: &SlicedMatrix,
    job: &Job,
    rows: usize,
    options: &Options,
    is_proved: impl Fn(&Candidate) -> Result<bool, Error>,
) -> Result<Option<Candidate>, Error> {
    let tuning = Tuning::of(options.thresholds());
    let mut primes = conjugates::primes(a);
    let mut groups = Groups::default();
    loop {
        let growth = groups.primes / tuning.batch_divisor;
        let monitor = &options.monitor;
        monitor.step("primes", groups.primes, groups.primes + growth + 1)?;
        let batch = Vec::from_iter(primes.by_ref().take(growth.max(tuning.batch_primes)));
        if batch.is_empty() {
            return Ok(None);
        }
        groups.add(a, job, rows, &batch, options)?;
        if let Some(candidate) = groups.candidate(a.degree(), options)
            && is_proved(&candidate)?
        {
            return Ok(Some(candidate));
        }
    }
}

/// The nonzero rows of the form modulo p.
struct FormModulo {
    p: u32,
    h: Matrix<Polynomial<u64>>,
}

impl FormModulo {
    fn bytes(&self) -> u64 {
        let bytes = |x: &Polynomial<u64>| (size_of_val(x) + size_of_val(x.coefficients())) as u64;
        self.h.entries().iter().map(bytes).sum()
    }

    /// All the coefficients, with each entry padded to its given length.
    fn layer(&self, lengths: &Matrix<usize>) -> Vec<f32> {
        let p = Modulus::new(self.p);
        let mut residues = Vec::new();
        for (x, &len) in self.h.entries().iter().zip(lengths.entries()) {
            residues.extend(layer(x.coefficients(), len, p));
        }
        residues
    }
}

/// The images so far, by their pivots.
#[derive(Default)]
struct Groups {
    by_pivots: BTreeMap<Vec<Pivot>, Vec<FormModulo>>,
    /// How many there are.
    primes: usize,
    /// What the last of them takes.
    image_bytes: u64,
}

impl Groups {
    /// Adds the images modulo a batch of primes, which have at most so many `rows`.
    fn add(
        &mut self,
        a: &SlicedMatrix,
        job: &Job,
        rows: usize,
        batch: &[u32],
        options: &Options,
    ) -> Result<(), Error> {
        self.primes += batch.len();
        // The new images, and the layers and integers that reconstruction makes of all of them.
        let bytes = self.image_bytes * (batch.len() + self.primes) as u64;
        let what = || format!("the images modulo {} primes", self.primes);
        options.monitor.budget().check(bytes, what)?;
        for (p, h) in images(a, job, rows, batch, options)? {
            let pivots = job.pivots(&h, a.degree());
            let image = FormModulo { p, h };
            self.image_bytes = image.bytes();
            self.by_pivots.entry(pivots).or_default().push(image);
        }
        Ok(())
    }

    /// What the largest group gives, if its images already determine a form.
    fn candidate(&self, degree: usize, options: &Options) -> Option<Candidate> {
        let (pivots, group) = self.by_pivots.iter().max_by_key(|(_, group)| group.len())?;
        Some(Candidate {
            h: reconstruct(group, options)?,
            degree,
            pivots: pivots.clone(),
            primes: group.iter().map(|image| image.p).collect(),
        })
    }
}

/// The form times a common denominator, if the images of a group already determine it.
fn reconstruct(group: &[FormModulo], options: &Options) -> Option<Lists> {
    let mut lengths = group[0].h.map(|_| 0);
    for image in group {
        for (len, x) in lengths.entries_mut().iter_mut().zip(image.h.entries()) {
            *len = x.coefficients().len().max(*len);
        }
    }
    let primes: Vec<Modulus> = group.iter().map(|image| Modulus::new(image.p)).collect();
    let layers = parallel::map(group.len(), |k| group[k].layer(&lengths));
    let (numerators, _) = reconstruct_fractions(&primes, layers, &mut options.context())?;
    let mut numerators = numerators.into_iter();
    Some(lengths.map(|&len| trimmed(numerators.by_ref().take(len).collect())))
}
