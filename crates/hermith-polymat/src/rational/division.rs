//! Whether a division by a Popov form is exact, decided in Z\[x\]. A Hermite form is one.

use std::borrow::Cow;
use std::ops::Range;

use hermith_forms::Error;
use hermith_matrix::Monitor;
use hermith_ring::{BezoutDomain, BigInt, Integers};
use num_traits::{One, Zero};
use rayon::prelude::*;

use super::integral::{Lists, add_shifted};
use super::restriction::SlicedMatrix;

/// The pivot of a row.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pivot {
    pub(super) column: usize,
    pub(super) degree: usize,
}

impl Pivot {
    /// The same pivot in another column.
    pub(super) fn at(self, column: usize) -> Self {
        Self { column, ..self }
    }

    /// The pivots of the multiples of its row by 1, θ, θ², …, with k slices an entry.
    pub(super) fn of_multiples(self, k: usize) -> impl Iterator<Item = Self> {
        (0..k).map(move |t| self.at(self.column * k + t))
    }
}

/// Rows over Z\[x\] whose pivots have the greatest degree in their columns.
pub(super) struct Divisor<'a> {
    rows: Cow<'a, Lists>,
    pivots: Vec<Pivot>,
    /// Runs of rows, whose pivots have only zeros below the run. Dividing by one after the other
    /// puts off the long quotients, which in a Hermite form are those of the last rows.
    stages: Vec<Range<usize>>,
}

impl<'a> Divisor<'a> {
    /// For a form over the ring of `a`, in slices. Its pivots lead with integers.
    pub(super) fn new(a: &SlicedMatrix, form: &'a Lists, pivots: &[Pivot]) -> Self {
        let rows = a.multiples(form);
        let of_multiples = |pivot: &Pivot| pivot.of_multiples(a.degree());
        let pivots = Vec::from_iter(pivots.iter().flat_map(of_multiples));
        let stages = stages(&rows, &pivots);
        Self {
            rows,
            pivots,
            stages,
        }
    }

    /// Whether its span over Q\[x\] holds every row of a matrix with these `entries`.
    pub(super) fn divides_all(
        &self,
        entries: &[Vec<BigInt>],
        monitor: &Monitor,
    ) -> Result<bool, Error> {
        let rows = entries.par_chunks(self.rows.cols().max(1));
        let failure = rows
            .map(|row| self.divides(row, monitor))
            .find_any(|outcome| !matches!(outcome, Ok(true)));
        failure.unwrap_or(Ok(true))
    }

    /// Long division: each round finds the terms of one degree in the quotient.
    fn divides(&self, row: &[Vec<BigInt>], monitor: &Monitor) -> Result<bool, Error> {
        let mut rest = row.to_vec();
        for stage in &self.stages {
            let terms = |pivot: &Pivot| rest[pivot.column].len().saturating_sub(pivot.degree);
            let quotient_terms = self.pivots[stage.clone()].iter().map(terms).max();
            for shift in (0..quotient_terms.unwrap_or(0)).rev() {
                monitor.check()?;
                for i in stage.clone() {
                    cancel(&mut rest, shift, self.rows.row(i), self.pivots[i]);
                }
            }
        }
        Ok(rest.iter().flatten().all(Zero::is_zero))
    }
}

/// The shortest runs that can be [`Divisor::stages`].
fn stages(rows: &Lists, pivots: &[Pivot]) -> Vec<Range<usize>> {
    let mut stages: Vec<Range<usize>> = Vec::new();
    for (i, pivot) in pivots.iter().enumerate() {
        let lowest = (i..rows.rows()).rfind(|&below| !rows[(below, pivot.column)].is_empty());
        let end = lowest.unwrap_or(i) + 1;
        match stages.last_mut() {
            Some(stage) if stage.contains(&i) => stage.end = stage.end.max(end),
            _ => stages.push(i..end),
        }
    }
    stages
}

/// Cancels the term of `rest` at the pivot of x^`shift`·`divisor`, scaling `rest` if the quotient
/// needs it.
fn cancel(rest: &mut [Vec<BigInt>], shift: usize, divisor: &[Vec<BigInt>], pivot: Pivot) {
    let top = rest[pivot.column].get(shift + pivot.degree);
    let Some(top) = top.filter(|top| !top.is_zero()) else {
        return;
    };
    let lead = &divisor[pivot.column][pivot.degree];
    let common = Integers.gcd(top, lead);
    let factor = -(top / &common);
    let scale = lead / common;
    if !scale.is_one() {
        for c in rest.iter_mut().flatten() {
            *c *= &scale;
        }
    }
    for (sum, terms) in rest.iter_mut().zip(divisor) {
        if !terms.is_empty() {
            add_shifted(sum, &factor, shift, terms);
        }
    }
}
