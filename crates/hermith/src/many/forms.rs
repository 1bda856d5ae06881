//! The Hermite and Smith forms of a stack.

use hermith_forms::internal::{tiny_hermite, tiny_smith};
use hermith_forms::{Convention, Error, Options};
use hermith_matrix::Matrix;
use hermith_ring::{BigInt, Integers};

use super::spread::{Form, spread, spread_in_place};
use super::stack::{Run, Stack};

/// The Hermite form of each matrix of a stack.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct HermiteForms {
    /// The forms. Each has the shape of its matrix, so in PARI's convention it is \[0 | H\].
    pub h: Stack,
    /// The transforms, if they were asked for.
    pub u: Option<Stack>,
    /// Their inverses, if they were asked for.
    pub u_inverse: Option<Stack>,
}

/// The Smith form of each matrix of a stack.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct SmithForms {
    /// For each matrix one row: the diagonal of its form, with the zeros.
    pub invariants: Stack,
    /// The left transforms, if they were asked for.
    pub u: Option<Stack>,
    /// The right transforms, if they were asked for.
    pub v: Option<Stack>,
    /// The inverses of `u`, if they were asked for.
    pub u_inverse: Option<Stack>,
    /// The inverses of `v`, if they were asked for.
    pub v_inverse: Option<Stack>,
}

/// The Hermite form of each matrix.
///
/// # Errors
/// If an option does not apply, the forms would not fit the memory, or the monitor cancels.
pub fn hermite(stack: &Stack, options: &Options) -> Result<HermiteForms, Error> {
    let form = Hermite::of(stack, options);
    spread(&form, stack, options).map(HermiteForms::new)
}

/// The same, with the forms written over the matrices. That spares their memory, whose first use
/// can cost as much as they do.
#[doc(hidden)]
pub fn hermite_in_place(stack: Stack, options: &Options) -> Result<HermiteForms, Error> {
    let form = Hermite::of(&stack, options);
    spread_in_place(&form, stack, options).map(HermiteForms::new)
}

impl HermiteForms {
    fn new(results: Vec<Stack>) -> Self {
        let mut results = results.into_iter();
        Self {
            h: results.next().expect("the form is always asked for"),
            u: results.next(),
            u_inverse: results.next(),
        }
    }
}

/// The Smith form of each matrix.
///
/// # Errors
/// As for [`hermite`].
pub fn smith(stack: &Stack, options: &Options) -> Result<SmithForms, Error> {
    let (rows, cols) = stack.shape();
    let form = Smith {
        rows,
        cols,
        options,
    };
    let mut results = spread(&form, stack, options)?.into_iter();
    Ok(SmithForms {
        invariants: results.next().expect("the form is always asked for"),
        u: results.next(),
        v: results.next(),
        u_inverse: results.next(),
        v_inverse: results.next(),
    })
}

/// How often the transforms stand in a result: not at all, once, or again as their inverses.
fn rounds_of_transforms(options: &Options) -> usize {
    if options.inverse {
        2
    } else {
        options.transform.into()
    }
}

struct Hermite<'a> {
    rows: usize,
    cols: usize,
    options: &'a Options,
}

impl<'a> Hermite<'a> {
    fn of(stack: &Stack, options: &'a Options) -> Self {
        let (rows, cols) = stack.shape();
        Self {
            rows,
            cols,
            options,
        }
    }

    /// Makes \[0 | H\] of the words of H, which has only so many columns.
    fn widen(&self, words: &mut [i64], width: usize) {
        let zeros = self.cols - width;
        for i in (0..self.rows).rev() {
            let start = i * self.cols;
            words.copy_within(i * width..(i + 1) * width, start + zeros);
            words[start..start + zeros].fill(0);
        }
    }
}

impl Form for Hermite<'_> {
    fn shapes(&self) -> Vec<(usize, usize)> {
        let order = match self.options.convention {
            Convention::Row => self.rows,
            _ => self.cols,
        };
        let transforms = [(order, order)].repeat(rounds_of_transforms(self.options));
        [vec![(self.rows, self.cols)], transforms].concat()
    }

    fn on_words(&self, a: &[i64], results: &mut [Run<'_>], k: usize) -> Option<()> {
        let (h, transforms) = results.split_first_mut()?;
        let h = h.words_mut(k);
        let u = transforms.first_mut().map(|u| u.words_mut(k));
        let shape = (self.rows, self.cols);
        let found = tiny_hermite(a, shape, self.options.convention, h, u)?;
        if found.cols < self.cols {
            self.widen(h, found.cols);
        }
        Some(())
    }

    fn on_integers(&self, a: &Matrix<BigInt>) -> Result<Vec<Matrix<BigInt>>, Error> {
        let form = hermith_forms::hermite(&Integers, a, self.options)?;
        let mut h = form.h;
        if h.cols() < self.cols {
            h = Matrix::zero(&Integers, self.rows, self.cols - h.cols()).beside(&h)?;
        }
        let all = [Some(h), form.u, form.u_inverse];
        Ok(all.into_iter().flatten().collect())
    }
}

struct Smith<'a> {
    rows: usize,
    cols: usize,
    options: &'a Options,
}

impl Form for Smith<'_> {
    fn shapes(&self) -> Vec<(usize, usize)> {
        let sides = [(self.rows, self.rows), (self.cols, self.cols)];
        let transforms = sides.repeat(rounds_of_transforms(self.options));
        [vec![(1, self.rows.min(self.cols))], transforms].concat()
    }

    fn on_words(&self, a: &[i64], results: &mut [Run<'_>], k: usize) -> Option<()> {
        let (diagonal, transforms) = results.split_first_mut()?;
        let transforms = match transforms {
            [u, v] => Some((u.words_mut(k), v.words_mut(k))),
            _ => None,
        };
        let found = tiny_smith(a, self.rows, self.cols, transforms)?;
        let invariants = found.invariants();
        diagonal.words_mut(k)[..invariants.len()].copy_from_slice(invariants);
        Some(())
    }

    fn on_integers(&self, a: &Matrix<BigInt>) -> Result<Vec<Matrix<BigInt>>, Error> {
        let form = hermith_forms::smith(&Integers, a, self.options)?;
        let invariants = Matrix::from_vec(1, form.invariants.len(), form.invariants)?;
        let transforms = [form.u, form.v, form.u_inverse, form.v_inverse];
        let transforms = transforms.into_iter().flatten();
        Ok(std::iter::once(invariants).chain(transforms).collect())
    }
}
