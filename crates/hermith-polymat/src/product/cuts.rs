//! Where to cut a product into two.
//!
//! The dense ways pad every entry to the longest. So the long lines are set apart, whenever that
//! saves a good share of the padded size. This does the work of the unbalanced product of Zhou,
//! Labahn and Storjohann (2012), for any pattern of degrees by rows and columns.

use super::factors::Factors;
use crate::entries::{Borrowed, longest};
use crate::tuning::Tuning;

/// An entry costs as much as so many more terms, however short it is.
const OVERHEAD: usize = 8;

/// What is divided between the sides of a cut.
#[derive(Debug, Clone, Copy)]
pub(super) enum Axis {
    /// The rows of A.
    Rows,
    /// The columns of B.
    Columns,
    /// The columns of A with the rows of B, so that the products are added.
    Inner,
}

impl Axis {
    /// The factors, with only these lines.
    pub(super) fn select<'a, E>(self, factors: &Factors<'a, E>, lines: &[usize]) -> Factors<'a, E> {
        let Factors { rows, cols, .. } = factors;
        let lines = || lines.iter().copied();
        let (rows, cols) = match self {
            Self::Rows => (rows.select_rows(lines()), cols.clone()),
            Self::Columns => (rows.clone(), cols.select_rows(lines())),
            Self::Inner => (rows.select_cols(lines()), cols.select_cols(lines())),
        };
        Factors::new(rows, cols, factors.window.clone())
    }

    /// What each line costs, in terms.
    fn weights<E>(self, factors: &Factors<'_, E>) -> Vec<usize> {
        let weight = |own: usize, other: usize| match own.min(other) {
            0 => 0,
            _ => own + other + OVERHEAD,
        };
        let of_lines = |a: &Borrowed<'_, E>, other| {
            let lengths = a.iter_rows().map(longest);
            lengths.map(|own| weight(own, other)).collect()
        };
        match self {
            Self::Rows => of_lines(&factors.rows, factors.b_terms),
            Self::Columns => of_lines(&factors.cols, factors.a_terms),
            Self::Inner => {
                let pairs = column_lengths(&factors.rows).zip(column_lengths(&factors.cols));
                pairs.map(|(left, right)| weight(left, right)).collect()
            }
        }
    }
}

fn column_lengths<E>(a: &Borrowed<'_, E>) -> impl Iterator<Item = usize> {
    let mut lengths = vec![0; a.cols()];
    for row in a.iter_rows() {
        for (len, terms) in lengths.iter_mut().zip(row) {
            *len = terms.len().max(*len);
        }
    }
    lengths.into_iter()
}

/// Two sets of lines, neither of them empty.
#[derive(Debug)]
pub(super) struct Cut {
    pub(super) axis: Axis,
    pub(super) sides: [Vec<usize>; 2],
}

/// A cut between short and long lines, if one saves enough.
pub(super) fn between_uneven_lines<E>(factors: &Factors<'_, E>, tuning: &Tuning) -> Option<Cut> {
    let axes = [Axis::Inner, Axis::Rows, Axis::Columns];
    axes.into_iter().find_map(|axis| {
        let weights = axis.weights(factors);
        let limit = best_limit(weights.clone(), tuning)?;
        let (short, long) = (0..weights.len()).partition(|&line| weights[line] <= limit);
        let sides = [short, long];
        Some(Cut { axis, sides })
    })
}

/// The greatest weight on the short side of the cut that saves most, if that is enough.
fn best_limit(mut weights: Vec<usize>, tuning: &Tuning) -> Option<usize> {
    weights.sort_unstable();
    let heaviest = *weights.last()?;
    let saving = |k: usize| (k + 1) * (heaviest - weights[k]);
    let best = (0..weights.len()).max_by_key(|&k| saving(k))?;
    let padded = weights.len() * heaviest;
    (saving(best) as f64 > tuning.uneven_share * padded as f64).then_some(weights[best])
}

/// A cut through the middle of the factor of which more is `held`, or else of both. Each half has
/// the `least` lines.
pub(super) fn in_halves<E>(factors: &Factors<'_, E>, held: [f64; 2], least: usize) -> Option<Cut> {
    let [m, k, n] = factors.sides();
    let outer = if held[0] >= held[1] {
        (Axis::Rows, m)
    } else {
        (Axis::Columns, n)
    };
    let (axis, lines) = match outer {
        (_, lines) if lines >= 2 * least => outer,
        // Here each half has a whole result to transform back, so it needs more lines to repay it.
        _ if k >= 4 * least => (Axis::Inner, k),
        _ => return None,
    };
    let sides = [0..lines / 2, lines / 2..lines].map(Vec::from_iter);
    Some(Cut { axis, sides })
}
