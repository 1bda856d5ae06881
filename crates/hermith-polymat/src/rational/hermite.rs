//! The Hermite form over Q\[x\] from its images modulo primes: Las Vegas, for every shape and rank.
//!
//! Primes are grouped by the pattern of pivots and degrees that they give. All but finitely many
//! give the true one, so the largest group is reconstructed, and more primes are added until the
//! candidate H passes a proof in two parts.
//!
//! 1. Every row of A divides out exactly by the rows of H, so A = W·H.
//! 2. The gcd g of the maximal minors of W is constant. It divides every maximal minor of A, so it
//!    keeps its degree modulo a prime at which one of those does. H was built from such a prime,
//!    where it is the Hermite form of A, and so g is constant there.

use std::collections::BTreeMap;

use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_modular::internal::{Modulus, descending_primes, reconstruct_fractions};
use hermith_ring::BigInt;
use hermith_runtime::internal::parallel;
use num_traits::Zero;
use rayon::prelude::*;

use super::division::{Pivot, divides_out};
use super::integral::{Integral, layer, trimmed};
use super::shape::{Shape, generic_shape, shape_modulo};
use super::tasks::{Job, images};
use crate::tuning::Tuning;

/// The nonzero rows of a Hermite form over Q\[x\], times a common denominator.
pub(super) struct Echelon {
    pub(super) h: Matrix<Vec<BigInt>>,
    pivots: Vec<Pivot>,
}

impl Echelon {
    /// The column of the pivot of row i.
    pub(super) fn column(&self, i: usize) -> usize {
        self.pivots[i].column
    }

    /// The pivot of row i.
    pub(super) fn pivot(&self, i: usize) -> &[BigInt] {
        &self.h[(i, self.column(i))]
    }
}

/// The Hermite form; `None` if the primes run out.
pub(super) fn hermite(a: &Integral, options: &Options) -> Result<Option<Echelon>, Error> {
    let Some((shape, _)) = generic_shape(a, options)? else {
        return Ok(None);
    };
    let tuning = Tuning::of(options.thresholds());
    let mut primes = descending_primes();
    let mut groups = Groups::default();
    loop {
        let growth = groups.primes / tuning.batch_divisor;
        options
            .monitor
            .step("primes", groups.primes, groups.primes + growth + 1)?;
        let batch: Vec<u32> = primes
            .by_ref()
            .take(growth.max(tuning.batch_primes))
            .collect();
        if batch.is_empty() {
            return Ok(None);
        }
        groups.add(a, shape.rank, &batch, options)?;
        let Some((pivots, group)) = groups.largest(shape.rank) else {
            continue;
        };
        let Some(h) = reconstruct(group, options) else {
            continue;
        };
        let candidate = Echelon {
            h,
            pivots: pivots.clone(),
        };
        let vouches = |image: &Image| is_witness(image.p, &candidate, a, shape, options);
        if group.iter().any(vouches) && spans_rows(&candidate, a) {
            return Ok(Some(candidate));
        }
    }
}

/// The nonzero rows of the Hermite form modulo p.
struct Image {
    p: u32,
    h: Matrix<Vec<u64>>,
}

impl Image {
    fn pivots(&self) -> Vec<Pivot> {
        let pivot = |row: &[Vec<u64>]| {
            let column = row.iter().position(|terms| !terms.is_empty())?;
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
    /// Adds the images of `a`, which has this rank, modulo a batch of primes.
    fn add(
        &mut self,
        a: &Integral,
        rank: usize,
        batch: &[u32],
        options: &Options,
    ) -> Result<(), Error> {
        self.primes += batch.len();
        // The new images, and the layers and integers that reconstruction makes of all of them.
        let bytes = self.image_bytes * (batch.len() + self.primes) as u64;
        let what = || format!("the images modulo {} primes", self.primes);
        options.monitor.budget().check(bytes, what)?;
        let cols = a.0.cols();
        let outcomes = images(a, Job::Hermite, rank, batch, options)?;
        for (entries, &p) in outcomes.into_iter().zip(batch) {
            let h = Matrix::from_vec(entries.len() / cols.max(1), cols, entries)?;
            let image = Image { p, h };
            self.image_bytes = image.bytes();
            self.by_pivots
                .entry(image.pivots())
                .or_default()
                .push(image);
        }
        Ok(())
    }

    /// The largest group of this rank.
    fn largest(&self, rank: usize) -> Option<(&Vec<Pivot>, &Vec<Image>)> {
        let of_rank = self
            .by_pivots
            .iter()
            .filter(|(pivots, _)| pivots.len() == rank);
        of_rank.max_by_key(|(_, group)| group.len())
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

/// Part 1 of the proof: whether every row of A divides out by the candidate.
fn spans_rows(candidate: &Echelon, a: &Integral) -> bool {
    let rows = (0..a.0.rows()).into_par_iter();
    rows.all(|i| divides_out(a.0.row(i), &candidate.h, &candidate.pivots))
}

/// Part 2: whether p, a prime that the candidate was built from, keeps both its pivots and the
/// shape of A.
///
/// The pivots hold the common denominator, so at such a prime H is integral and equals its image.
fn is_witness(p: u32, candidate: &Echelon, a: &Integral, shape: Shape, options: &Options) -> bool {
    let keeps_degree = |(i, pivot): (usize, &Pivot)| {
        let lead = candidate.pivot(i).get(pivot.degree);
        lead.is_some_and(|lead| !(lead % p).is_zero())
    };
    candidate.pivots.iter().enumerate().all(keeps_degree)
        && shape_modulo(a, p, options) == Ok(shape)
}
