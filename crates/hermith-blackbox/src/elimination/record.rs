//! What an elimination has done: its pivots, and its operations on rows and on columns.

use hermith_matrix::internal::Log;

/// The sides of a matrix whose operations are remembered.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sides {
    Neither,
    Rows,
    Columns,
    Both,
}

/// An entry that has been left alone in its row and its column.
#[derive(Debug, Clone)]
pub(crate) struct Pivot<T> {
    pub(crate) row: usize,
    pub(crate) col: usize,
    pub(crate) value: T,
}

/// U·A·V is the sum of the pivots and a rest on the other lines.
#[derive(Debug)]
pub(crate) struct Record<T> {
    /// The operations on rows, whose product is U.
    pub(crate) rows: Log<T>,
    /// Those on columns, whose product is Vᵀ.
    pub(crate) cols: Log<T>,
    pub(crate) pivots: Vec<Pivot<T>>,
    /// Without any, the rest is the Schur complement of the pivots, so that each of its minors
    /// divides one of A.
    pub(crate) has_bezout_steps: bool,
    /// Bounds on the entries in each row of U and each column of V, if pivots are to keep those
    /// few.
    weights: Option<[Vec<u32>; 2]>,
}

impl<T> Record<T> {
    /// Nothing is done yet to a matrix of this shape.
    pub(crate) fn new([rows, cols]: [usize; 2], kept: Sides) -> Self {
        Self {
            rows: Log::new(rows, matches!(kept, Sides::Rows | Sides::Both)),
            cols: Log::new(cols, matches!(kept, Sides::Columns | Sides::Both)),
            pivots: Vec::new(),
            has_bezout_steps: false,
            weights: None,
        }
    }

    /// From now on, what a pivot adds to U and V counts against it, like what it adds to the rest.
    ///
    /// Along a path, each next pivot is free of fill-in, but the transforms become full triangles.
    /// With weights, the path is halved again and again, and they get O(n·log n) entries.
    pub(super) fn weigh_transforms(&mut self) {
        self.weights = Some([&self.rows, &self.cols].map(|log| vec![1; log.lines()]));
    }

    /// What a pivot at (i, j) adds to U and V, if so many `others` are in its row and its column.
    #[inline]
    pub(super) fn transform_fill(&self, i: u32, j: u32, others: [u64; 2]) -> u64 {
        self.weights.as_ref().map_or(0, |[rows, cols]| {
            others[1] * u64::from(rows[i as usize]) + others[0] * u64::from(cols[j as usize])
        })
    }

    /// Row `target` gains a multiple of row `source`.
    #[inline]
    pub(super) fn add_row(&mut self, target: u32, source: u32, factor: impl FnOnce() -> T) {
        self.rows.add(target as usize, source as usize, factor);
        if let Some([rows, _]) = &mut self.weights {
            add_weight(rows, target, source);
        }
    }

    /// The same for columns.
    #[inline]
    pub(super) fn add_column(&mut self, target: u32, source: u32, factor: impl FnOnce() -> T) {
        self.cols.add(target as usize, source as usize, factor);
        if let Some([_, cols]) = &mut self.weights {
            add_weight(cols, target, source);
        }
    }

    /// The log of the rows, or else that of the columns.
    pub(super) fn log_of(&mut self, side: Sides) -> &mut Log<T> {
        match side {
            Sides::Rows => &mut self.rows,
            _ => &mut self.cols,
        }
    }
}

fn add_weight(weights: &mut [u32], target: u32, source: u32) {
    let sum = weights[target as usize].saturating_add(weights[source as usize]);
    weights[target as usize] = sum.min(weights.len() as u32);
}
