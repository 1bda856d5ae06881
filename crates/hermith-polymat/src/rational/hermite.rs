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
use hermith_ring::{BezoutDomain, BigInt, Integers, Ring};
use num_traits::{One, Zero};
use rayon::prelude::*;

use super::images::{Integral, layer, trimmed};
use super::tasks::Job;

/// The pivot columns, and the degree of each pivot.
type Pattern = Vec<(usize, usize)>;
type Images = Vec<(u32, Matrix<Vec<u64>>)>;

/// Whether the row lies in the Q\[x\]-span of the echelon rows `h`. Long division, scaling the row when a quotient needs it.
pub(super) fn divides_out(row: &[Vec<BigInt>], h: &Matrix<Vec<BigInt>>, pattern: &Pattern) -> bool {
    let mut rest = row.to_vec();
    for (basis, &(j, degree)) in h.iter_rows().zip(pattern) {
        for shift in (0..rest[j].len().saturating_sub(degree)).rev() {
            let (top, lead) = (&rest[j][shift + degree], &basis[j][degree]);
            if top.is_zero() {
                continue;
            }
            let common = Integers.gcd(top, lead);
            let (q, scale) = (-(top / &common), lead / common);
            rest.iter_mut()
                .flatten()
                .filter(|_| !scale.is_one())
                .for_each(|c| *c *= &scale);
            for (to, from) in rest
                .iter_mut()
                .zip(basis)
                .filter(|(_, from)| !from.is_empty())
            {
                let len = to.len().max(shift + from.len());
                to.resize(len, BigInt::ZERO);
                Integers.add_scaled_row(&mut to[shift..], &q, from);
            }
        }
    }
    rest.iter().flatten().all(Zero::is_zero)
}

/// The form times a common denominator, if the images already determine it.
fn reconstruct(images: &Images, options: &Options) -> Option<Matrix<Vec<BigInt>>> {
    let shape = &images[0].1;
    let longest = |i, j| {
        images
            .iter()
            .map(|image| image.1[(i, j)].len())
            .max()
            .unwrap_or(0)
    };
    let lengths = Matrix::from_fn(shape.rows(), shape.cols(), longest);
    let flatten = |(p, h): &(u32, Matrix<Vec<u64>>)| {
        let entry = |(x, &len): (&Vec<u64>, &usize)| layer(x, len, *p).collect::<Vec<f32>>();
        h.entries()
            .iter()
            .zip(lengths.entries())
            .flat_map(entry)
            .collect()
    };
    let primes: Vec<Modulus> = images.iter().map(|image| Modulus::new(image.0)).collect();
    let mut terms = reconstruct_fractions(
        &primes,
        images.par_iter().map(flatten).collect(),
        &mut options.context(),
    )?
    .0
    .into_iter();
    Some(lengths.map(|&len| trimmed(terms.by_ref().take(len).collect())))
}

/// The nonzero rows of the Hermite form, each up to a constant, and their pivot columns; `None` if the primes run out.
pub(super) fn hermite(
    a: &Integral,
    options: &Options,
) -> Result<Option<(Integral, Vec<usize>)>, Error> {
    let Some((rank, degree, _)) = a.generic_shape(options)? else {
        return Ok(None);
    };
    let (mut primes, mut used, mut groups) =
        (descending_primes(), 0, BTreeMap::<Pattern, Images>::new());
    let mut image_bytes = 0;
    loop {
        options.monitor.step("primes", used, used + used / 4 + 1)?;
        let batch: Vec<u32> = primes.by_ref().take((used / 4).max(6)).collect();
        used += batch.len();
        if batch.is_empty() {
            return Ok(None);
        }
        // The new images, and the layers and integers that reconstruction makes of all of them.
        let bytes = image_bytes * (batch.len() + used) as u64;
        options
            .monitor
            .budget()
            .check(bytes, || format!("the images modulo {used} primes"))?;
        for (entries, p) in a
            .images(Job::Hermite, rank, &batch, options)?
            .into_iter()
            .zip(batch)
        {
            image_bytes = entries
                .iter()
                .map(|terms| (size_of_val(terms) + size_of_val(&terms[..])) as u64)
                .sum();
            let h = Matrix::from_vec(entries.len() / a.0.cols().max(1), a.0.cols(), entries)?;
            let pivot = |row: &[Vec<u64>]| {
                row.iter()
                    .position(|x| !x.is_empty())
                    .map(|j| (j, row[j].len() - 1))
            };
            let pattern = h.iter_rows().filter_map(pivot).collect();
            groups.entry(pattern).or_default().push((p, h));
        }
        let best = groups
            .iter()
            .filter(|group| group.0.len() == rank)
            .max_by_key(|group| group.1.len());
        let Some(((pattern, images), h)) =
            best.and_then(|best| Some((best, reconstruct(best.1, options)?)))
        else {
            continue;
        };
        // The pivots hold the common denominator, so at such a prime H is integral and equals its image.
        let vouches = |p: u32| {
            let kept = h
                .iter_rows()
                .zip(pattern)
                .all(|(row, &(j, d))| row[j].get(d).is_some_and(|lead| !(lead % p).is_zero()));
            kept && a.shape_modulo(p, options) == Ok((rank, degree))
        };
        if images.iter().any(|image| vouches(image.0))
            && (0..a.0.rows())
                .into_par_iter()
                .all(|i| divides_out(a.0.row(i), &h, pattern))
        {
            return Ok(Some((
                Integral(h),
                pattern.iter().map(|pivot| pivot.0).collect(),
            )));
        }
    }
}
