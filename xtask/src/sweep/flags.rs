//! What puts a cell out of line.

use hermith::io::RingName;

use super::grid::exponents;
use crate::job::Job;
use crate::table::number;

/// A new process spends up to so long on page faults, which a peer's running session does not.
pub const LEAST_SECONDS: f64 = 1e-3;
/// "Several times": more than a shared machine's noise.
const SEVERAL: f64 = 3.0;

/// A job on the matrix of one order and length, within a series of one ring and shape.
#[derive(Debug, Clone, Copy)]
pub struct Cell {
    pub job: Job,
    pub order: usize,
    pub length: usize,
    /// Infinite if it was stopped.
    pub seconds: f64,
}

/// What is wrong with a cell that took at least so many `seconds`, beside the `others` of its
/// series.
pub fn of(ring: &RingName, cell: &Cell, seconds: f64, others: &[Cell]) -> Vec<String> {
    let flags = [
        beside_harder_job(ring, cell, seconds, others),
        beside_larger_input(cell, seconds, others),
        beside_smaller_input(ring, cell, seconds, others),
    ];
    flags.into_iter().flatten().collect()
}

/// The quickest of the cells, if these `seconds` are several times its own, and how many times.
fn far_behind<'a>(seconds: f64, cells: impl Iterator<Item = &'a Cell>) -> Option<(&'a Cell, f64)> {
    let quickest = cells.min_by(|x, y| x.seconds.total_cmp(&y.seconds))?;
    let is_behind = seconds > SEVERAL * quickest.seconds.max(LEAST_SECONDS);
    is_behind.then(|| (quickest, seconds / quickest.seconds))
}

fn beside_harder_job(
    ring: &RingName,
    cell: &Cell,
    seconds: f64,
    others: &[Cell],
) -> Option<String> {
    // The normal forms over Q say nothing of a determinant, whose digits are the work.
    if (ring, cell.job) == (&RingName::Rationals, Job::Det) {
        return None;
    }
    let is_harder = |other: &&Cell| {
        (other.order, other.length) == (cell.order, cell.length)
            && cell.job.harder().contains(&other.job)
    };
    let (other, times) = far_behind(seconds, others.iter().filter(is_harder))?;
    Some(format!("{}× `{}`", number(times), other.job.command()))
}

fn beside_larger_input(cell: &Cell, seconds: f64, others: &[Cell]) -> Option<String> {
    let is_larger = |other: &&Cell| {
        other.job == cell.job && other.order >= cell.order && other.length >= cell.length
    };
    let (other, times) = far_behind(seconds, others.iter().filter(is_larger))?;
    let times = number(times);
    Some(format!("{times}× ({}, {})", other.order, other.length))
}

fn beside_smaller_input(
    ring: &RingName,
    cell: &Cell,
    seconds: f64,
    others: &[Cell],
) -> Option<String> {
    let (by_order, by_length) = exponents(ring, cell.job);
    let is_smaller = |other: &&Cell| {
        other.job == cell.job && other.order <= cell.order && other.length <= cell.length
    };
    let scaled_up = |other: &Cell| {
        let growth = (cell.order as f64 / other.order as f64).powi(by_order)
            * (cell.length as f64 / other.length as f64).powi(by_length);
        Cell {
            seconds: growth * other.seconds.max(LEAST_SECONDS),
            ..*other
        }
    };
    let forecasts = Vec::from_iter(others.iter().filter(is_smaller).map(scaled_up));
    let (other, times) = far_behind(seconds, forecasts.iter())?;
    let times = number(times);
    Some(format!(
        "{times}× the growth from ({}, {})",
        other.order, other.length
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cell(job: Job, order: usize, seconds: f64) -> Cell {
        Cell {
            job,
            order,
            length: 8,
            seconds,
        }
    }

    #[test]
    fn each_kind_of_cliff_is_flagged_and_steady_growth_is_not() {
        let series = [
            cell(Job::Rank, 100, 0.01),
            cell(Job::Rank, 200, 0.08),
            cell(Job::Det, 100, 0.5),
            cell(Job::Det, 200, 0.1),
            cell(Job::Hermite, 100, 0.05),
            cell(Job::Hermite, 200, 2.0),
        ];
        let field = RingName::PrimeField(7.into());
        let flags = series.map(|cell| of(&field, &cell, cell.seconds, &series).join("; "));
        let expected = [
            "",
            "",
            "10.0× `hermite`; 5.00× (200, 8)",
            "",
            "",
            "5.00× the growth from (100, 8)",
        ];
        assert_eq!(flags, expected);
    }
}
