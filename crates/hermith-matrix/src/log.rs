//! A log of elementary operations on the lines of a matrix.

use hermith_ring::Ring;

use crate::Matrix;
use crate::sparse_parts::{NO_PLACE, places};

/// An invertible dense matrix that acts on some lines.
#[derive(Debug, Clone)]
pub struct Mix<E> {
    /// Line `lines[i]` becomes the sum of `matrix[(i, j)]` times line `lines[j]`.
    pub lines: Vec<usize>,
    /// The matrix.
    pub matrix: Matrix<E>,
    /// Its inverse. Without that, the log cannot be read inverted.
    pub inverse: Option<Matrix<E>>,
}

/// One invertible operation.
#[derive(Debug, Clone)]
pub(crate) enum Step<E> {
    /// A line gains a multiple of another.
    Add {
        target: u32,
        source: u32,
        factor: E,
    },
    /// A line is multiplied by the first of two units, whose product is 1.
    Scale {
        line: u32,
        units: Box<[E; 2]>,
    },
    Mix(Box<Mix<E>>),
}

impl<E> Step<E> {
    /// The two lines of an addition, ascending.
    fn pair(&self) -> Option<[usize; 2]> {
        let Self::Add { target, source, .. } = *self else {
            return None;
        };
        Some([target.min(source) as usize, target.max(source) as usize])
    }
}

/// The product of some additions between the same two lines.
fn product_of_run<R: Ring>(ring: &R, run: Vec<Step<R::Elem>>) -> Mix<R::Elem> {
    let mut mix = Mix {
        lines: run[0].pair().into_iter().flatten().collect(),
        matrix: Matrix::identity(ring, 2),
        inverse: None,
    };
    for step in run {
        if let Step::Add {
            target,
            source,
            factor,
        } = step
        {
            let place = usize::from(target > source);
            mix.matrix.add_row_multiple(ring, place, &factor, 1 - place);
        }
    }
    mix.with_adjugate(ring)
}

impl<E: Clone> Mix<E> {
    /// The same step with its inverse, for a 2×2 matrix of determinant 1.
    #[must_use]
    pub fn with_adjugate<R: Ring<Elem = E>>(self, ring: &R) -> Self {
        let entry = |i: usize, j: usize| match i == j {
            true => self.matrix[(1 - i, 1 - j)].clone(),
            false => ring.neg(&self.matrix[(i, j)]),
        };
        Self {
            inverse: Some(Matrix::from_fn(2, 2, entry)),
            ..self
        }
    }
}

/// Operations in the order in which they were made. Their product is an invertible matrix.
///
/// A log that is not kept takes every operation, and forgets it.
#[derive(Debug, Clone)]
pub struct Log<E> {
    pub(crate) lines: usize,
    pub(crate) steps: Vec<Step<E>>,
    is_kept: bool,
}

impl<E> Log<E> {
    /// The most lines that a log can name.
    pub const MOST_LINES: usize = u32::MAX as usize - 1;

    /// No operations yet, on so many lines.
    pub fn new(lines: usize, is_kept: bool) -> Self {
        Self {
            lines,
            steps: Vec::new(),
            is_kept,
        }
    }

    /// Whether it remembers operations.
    #[inline]
    pub fn is_kept(&self) -> bool {
        self.is_kept
    }

    /// How many lines there are.
    pub fn lines(&self) -> usize {
        self.lines
    }

    /// Whether each dense step has its inverse.
    pub(crate) fn is_invertible(&self) -> bool {
        let lacks_inverse =
            |step: &Step<E>| matches!(step, Step::Mix(mix) if mix.inverse.is_none());
        !self.steps.iter().any(lacks_inverse)
    }

    /// Appends a line of zeros, and gives its number.
    pub fn push_line(&mut self) -> usize {
        self.lines += 1;
        self.lines - 1
    }

    /// Line `target` gains a multiple of line `source`. The factor is asked for only if it is kept.
    #[inline]
    pub fn add(&mut self, target: usize, source: usize, factor: impl FnOnce() -> E) {
        if self.is_kept {
            self.steps.push(Step::Add {
                target: target as u32,
                source: source as u32,
                factor: factor(),
            });
        }
    }

    /// The line is multiplied by the first of two `units`, whose product is 1.
    pub fn scale(&mut self, line: usize, units: impl FnOnce() -> [E; 2]) {
        if self.is_kept {
            self.steps.push(Step::Scale {
                line: line as u32,
                units: Box::new(units()),
            });
        }
    }

    /// Some lines are multiplied by a dense matrix.
    pub fn mix(&mut self, mix: impl FnOnce() -> Mix<E>) {
        if self.is_kept {
            self.steps.push(Step::Mix(Box::new(mix())));
        }
    }

    /// Those of these lines that have never been added to another, or been part of any other step.
    pub fn never_read(&self, mut lines: Vec<usize>) -> Vec<usize> {
        let mut is_read = vec![false; self.lines];
        for step in &self.steps {
            match step {
                Step::Add { source: line, .. } | Step::Scale { line, .. } => {
                    is_read[*line as usize] = true;
                }
                Step::Mix(mix) => mix.lines.iter().for_each(|&line| is_read[line] = true),
            }
        }
        lines.retain(|&line| !is_read[line]);
        lines
    }

    /// Undoes the log on all lines but these, which it has [never read](Self::never_read). Each
    /// dense step must have its inverse.
    pub fn undo_except<R: Ring<Elem = E>>(&mut self, ring: &R, lines: &[usize])
    where
        E: Clone,
    {
        let places = places(lines, self.lines);
        for k in (0..self.steps.len()).rev() {
            let mut step = self.steps[k].clone();
            match &mut step {
                Step::Add { target, .. } if places[*target as usize] != NO_PLACE => continue,
                Step::Add { factor, .. } => *factor = ring.neg(factor),
                Step::Scale { units, .. } => units.reverse(),
                Step::Mix(mix) => {
                    let inverse = mix.inverse.as_mut().expect("the step has its inverse");
                    std::mem::swap(&mut mix.matrix, inverse);
                }
            }
            self.steps.push(step);
        }
    }

    /// Multiplies each long run of additions between two lines out into one step.
    ///
    /// Euclid's algorithm on long entries leaves such runs, with a step for every few bits.
    pub fn fuse_runs<R: Ring<Elem = E>>(&mut self, ring: &R)
    where
        E: Clone + Send + Sync,
    {
        /// The one step costs as much as four additions.
        const LONG_RUN: usize = 5;
        let on_same_lines = |x: &Step<E>, y: &Step<E>| x.pair().is_some() && x.pair() == y.pair();
        let lengths: Vec<usize> = self.steps.chunk_by(on_same_lines).map(<[_]>::len).collect();
        if lengths.iter().all(|&len| len < LONG_RUN) {
            return;
        }
        let mut steps = std::mem::take(&mut self.steps).into_iter();
        for len in lengths {
            let run = steps.by_ref().take(len);
            if len < LONG_RUN {
                self.steps.extend(run);
            } else {
                self.mix(|| product_of_run(ring, run.collect()));
            }
        }
    }

    /// Appends the operations of a `later` log, whose line k is line `lines[k]` here.
    pub fn append(&mut self, later: Self, lines: &[usize]) {
        if !self.is_kept {
            return;
        }
        let renumber = |line: &mut u32| *line = lines[*line as usize] as u32;
        let mut steps = later.steps;
        for step in &mut steps {
            match step {
                Step::Add { target, source, .. } => [target, source].into_iter().for_each(renumber),
                Step::Scale { line, .. } => renumber(line),
                Step::Mix(mix) => mix.lines.iter_mut().for_each(|line| *line = lines[*line]),
            }
        }
        if self.steps.is_empty() {
            self.steps = steps;
        } else {
            self.steps.append(&mut steps);
        }
    }
}
