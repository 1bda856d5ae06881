//! A normal form over Q\[x\] from its images modulo primes.
//!
//! Primes are grouped by the pattern of pivots and degrees that they give. All but finitely many
//! give the true one, so the largest group is reconstructed, and more primes are added until the
//! candidate passes the proof of its job.

use std::collections::BTreeMap;

use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_modular::internal::{Modulus, descending_primes, reconstruct_fractions};
use hermith_ring::{BigInt, Rationals};
use hermith_runtime::internal::parallel;
use num_traits::Zero;

use super::division::Pivot;
use super::integral::{Integral, Qx, layer, over, trimmed};
use super::tasks::{Job, images};
use crate::entries::PolynomialMatrix;
use crate::tuning::Tuning;

/// The nonzero rows of a form with monic pivots, times a common denominator.
pub(super) struct Candidate {
    pub(super) h: Matrix<Vec<BigInt>>,
    pub(super) pivots: Vec<Pivot>,
    /// Modulo each of these, it is the image times that denominator.
    pub(super) primes: Vec<u32>,
}

impl Candidate {
    /// The column of the pivot of row i.
    pub(super) fn column(&self, i: usize) -> usize {
        self.pivots[i].column
    }

    /// The pivot of row i.
    pub(super) fn pivot(&self, i: usize) -> &Vec<BigInt> {
        &self.h[(i, self.column(i))]
    }

    /// Those of its primes that do not divide the denominator. There the form equals its image.
    pub(super) fn faithful_primes(&self) -> impl Iterator<Item = u32> {
        let keeps_degree = |p: u32, i: usize| {
            let lead = self.pivot(i).get(self.pivots[i].degree);
            lead.is_some_and(|lead| !(lead % p).is_zero())
        };
        let primes = self.primes.iter().copied();
        primes.filter(move |&p| (0..self.pivots.len()).all(|i| keeps_degree(p, i)))
    }

    /// The form.
    pub(super) fn over_q(&self, ring: &Qx) -> PolynomialMatrix<Rationals> {
        let rows = parallel::map(self.h.rows(), |i| {
            let lead = self.pivot(i).last().expect("a pivot is not zero");
            over(ring, self.h.row(i), lead)
        });
        let entries = rows.into_iter().flatten().collect();
        Matrix::from_vec(self.h.rows(), self.h.cols(), entries).expect("the shape is the same")
    }
}

/// The first candidate for the job that `is_proved`; `None` if the primes run out.
///
/// The form has at most so many `rows`.
pub(super) fn reconstruct_form(
    a: &Integral,
    job: &Job,
    rows: usize,
    options: &Options,
    is_proved: impl Fn(&Candidate) -> Result<bool, Error>,
) -> Result<Option<Candidate>, Error> {
    let tuning = Tuning::of(options.thresholds());
    let mut primes = descending_primes();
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
        if let Some(candidate) = groups.candidate(options)
            && is_proved(&candidate)?
        {
            return Ok(Some(candidate));
        }
    }
}

/// The nonzero rows of the form modulo p.
struct Image {
    p: u32,
    h: Matrix<Vec<u64>>,
}

impl Image {
    fn pivots(&self, job: &Job) -> Vec<Pivot> {
        let pivot = |row: &[Vec<u64>]| {
            let column = job.pivot(row)?;
            let degree = row[column].len() - 1;
            Some(Pivot { column, degree })
        };
        self.h.iter_rows().filter_map(pivot).collect()
    }

    fn bytes(&self) -> u64 {
        let bytes = |terms: &Vec<u64>| (size_of_val(terms) + size_of_val(&terms[..])) as u64;
        self.h.entries().iter().map(bytes).sum()
    }

    /// All the coefficients, with each entry padded to its given length.
    fn layer(&self, lengths: &Matrix<usize>) -> Vec<f32> {
        let p = Modulus::new(self.p);
        let mut residues = Vec::new();
        for (terms, &len) in self.h.entries().iter().zip(lengths.entries()) {
            residues.extend(layer(terms, len, p));
        }
        residues
    }
}

/// The images so far, by their pivots.
#[derive(Default)]
struct Groups {
    by_pivots: BTreeMap<Vec<Pivot>, Vec<Image>>,
    /// How many there are.
    primes: usize,
    /// What the last of them takes.
    image_bytes: u64,
}

impl Groups {
    /// Adds the images modulo a batch of primes, which have at most so many `rows`.
    fn add(
        &mut self,
        a: &Integral,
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
        let cols = a.0.cols();
        let outcomes = images(a, job, rows, batch, options)?;
        for (entries, &p) in outcomes.into_iter().zip(batch) {
            let h = Matrix::from_vec(entries.len() / cols.max(1), cols, entries)?;
            let image = Image { p, h };
            self.image_bytes = image.bytes();
            self.by_pivots
                .entry(image.pivots(job))
                .or_default()
                .push(image);
        }
        Ok(())
    }

    /// What the largest group gives, if its images already determine a form.
    fn candidate(&self, options: &Options) -> Option<Candidate> {
        let (pivots, group) = self.by_pivots.iter().max_by_key(|(_, group)| group.len())?;
        Some(Candidate {
            h: reconstruct(group, options)?,
            pivots: pivots.clone(),
            primes: group.iter().map(|image| image.p).collect(),
        })
    }
}

/// The form times a common denominator, if the images of a group already determine it.
fn reconstruct(group: &[Image], options: &Options) -> Option<Matrix<Vec<BigInt>>> {
    let mut lengths = group[0].h.map(Vec::len);
    for image in &group[1..] {
        for (len, terms) in lengths.entries_mut().iter_mut().zip(image.h.entries()) {
            *len = terms.len().max(*len);
        }
    }
    let primes: Vec<Modulus> = group.iter().map(|image| Modulus::new(image.p)).collect();
    let layers = parallel::map(group.len(), |k| group[k].layer(&lengths));
    let (numerators, _) = reconstruct_fractions(&primes, layers, &mut options.context())?;
    let mut numerators = numerators.into_iter();
    Some(lengths.map(|&len| trimmed(numerators.by_ref().take(len).collect())))
}
