//! The Smith form over Z/n, without factoring n.
//!
//! Three steps make the problem smaller, and one of them always applies:
//!
//! - a factor common to n and all the entries is divided out of both;
//! - an invertible submatrix splits off as invariants 1, and leaves its Schur complement;
//! - an entry that is neither a unit nor nilpotent splits n into two coprime factors.
//!
//! Only the second costs more than a pass over the entries. It is one elimination, or two if a
//! complement is left, and comes up about once for each distinct invariant.

use std::borrow::Cow;

use hermith_matrix::internal::complement;
use hermith_matrix::{Matrix, RankProfile};
use hermith_modular::internal::{Modulo, modulo};
use hermith_ring::{BezoutDomain, BigInt, EuclideanDomain, Integers};
use num_traits::One;

use super::howell::with_transform;
use crate::footprint::Work;
use crate::steps::{beside_identity, content, coprime_part, exact};
use crate::{Algorithm, Error, Options, Smith};

/// U·A·V = S modulo n, with all that the options ask for.
pub(crate) fn smith(
    _: &Integers,
    n: &BigInt,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Result<Smith<BigInt>, Error> {
    options.check_for_residues()?;
    Work::ELIMINATION.check(&Integers, a, options)?;
    let found = decompose(Cow::Borrowed(a), n, Prefer::Units, options)?;
    let mut form = Smith::of(a, found.invariants, Algorithm::Modular);
    let Some([u, v]) = found.transforms else {
        return Ok(form);
    };
    if options.inverse {
        // The Howell form of an invertible matrix is the identity.
        let core = &*modulo(n);
        form.u_inverse = with_transform(core, &u, &options.inner(true))?.u;
        form.v_inverse = with_transform(core, &v, &options.inner(true))?.u;
    }
    form.u = Some(u);
    form.v = Some(v);
    Ok(form)
}

/// U·A·V = S modulo some n.
struct Decomposition {
    /// The diagonal of S as far as it is not zero: proper divisors of n.
    invariants: Vec<BigInt>,
    /// U and V, if they are wanted.
    transforms: Option<[Matrix<BigInt>; 2]>,
}

/// The step to try first on a matrix without a common factor.
#[derive(PartialEq)]
enum Prefer {
    Units,
    /// In a Schur complement, units are scarce until the primes of n are apart.
    Splitting,
}

/// There may be a level for each row, so each frees its matrix before it goes down.
fn decompose(
    a: Cow<'_, Matrix<BigInt>>,
    n: &BigInt,
    prefer: Prefer,
    options: &Options,
) -> Result<Decomposition, Error> {
    let common = content(&Integers, n, a.entries(), &BigInt::ONE);
    if common == *n {
        return Ok(of_zero(&a, options));
    }
    if !common.is_one() {
        return divide_out(a, n, &common, options);
    }
    if prefer == Prefer::Splitting
        && let Some(factor) = coprime_factor(&a, n)
    {
        return split_modulus(a, n, &factor, options);
    }
    let core = &*modulo(n);
    let profile = core.profile(&a, &options.monitor)?;
    if profile.rank() == 0 {
        let factor = coprime_factor(&a, n).expect("nilpotent entries have a common factor");
        return split_modulus(a, n, &factor, options);
    }
    Blocks::new(&a, profile).split_off_minor(a, core, n, options)
}

/// That of a zero matrix of the shape of `a`.
fn of_zero(a: &Matrix<BigInt>, options: &Options) -> Decomposition {
    let identities = || [a.rows(), a.cols()].map(|order| Matrix::identity(&Integers, order));
    Decomposition {
        invariants: Vec::new(),
        transforms: options.wants_transform().then(identities),
    }
}

/// From that of A/g modulo n/g.
fn divide_out(
    a: Cow<'_, Matrix<BigInt>>,
    n: &BigInt,
    g: &BigInt,
    options: &Options,
) -> Result<Decomposition, Error> {
    // Transforms modulo n/g are invertible modulo n only if both have the same primes.
    let rest = n / g;
    let lost = coprime_part(&Integers, n, &rest);
    if !lost.is_one() && options.wants_transform() {
        return split_modulus(a, n, &lost, options);
    }
    let divided = a.map(|x| exact(&Integers, x, g));
    drop(a);
    let mut found = decompose(Cow::Owned(divided), &rest, Prefer::Units, options)?;
    for invariant in &mut found.invariants {
        *invariant *= g;
    }
    Ok(found)
}

/// A proper divisor of n, other than 1 and coprime to its cofactor, if an entry shows one.
fn coprime_factor(a: &Matrix<BigInt>, n: &BigInt) -> Option<BigInt> {
    let entries = a.entries().iter().filter(|x| **x != BigInt::ZERO);
    let mut parts = entries.map(|x| coprime_part(&Integers, n, x));
    parts.find(|part| !part.is_one() && part != n)
}

/// From those modulo a `factor` of n and modulo its cofactor, by Chinese remaindering.
fn split_modulus(
    a: Cow<'_, Matrix<BigInt>>,
    n: &BigInt,
    factor: &BigInt,
    options: &Options,
) -> Result<Decomposition, Error> {
    let cofactor = n / factor;
    let reduced = |modulus| Cow::Owned(a.map(|x| Integers.rem(x, modulus)));
    let mut first = decompose(reduced(factor), factor, Prefer::Units, options)?;
    let residues = reduced(&cofactor);
    drop(a);
    let mut second = decompose(residues, &cofactor, Prefer::Units, options)?;
    let rank = first.invariants.len().max(second.invariants.len());
    first.invariants.resize(rank, factor.clone());
    second.invariants.resize(rank, cofactor.clone());
    // The invariants of each part are units in the other, which brings both to their products.
    first.scale_rows(&second.invariants);
    second.scale_rows(&first.invariants);

    let idempotent = Integers.bezout(factor, &cofactor).t * &cofactor;
    let join = |x: &Matrix<BigInt>, y: &Matrix<BigInt>| {
        Matrix::par_from_fn(x.rows(), x.cols(), |i, j| {
            let difference = &x[(i, j)] - &y[(i, j)];
            Integers.rem(&(difference * &idempotent + &y[(i, j)]), n)
        })
    };
    let pairs = first.invariants.iter().zip(&second.invariants);
    let both = first.transforms.as_ref().zip(second.transforms.as_ref());
    Ok(Decomposition {
        invariants: pairs.map(|(x, y)| x * y).collect(),
        transforms: both.map(|(x, y)| [join(&x[0], &y[0]), join(&x[1], &y[1])]),
    })
}

impl Decomposition {
    /// Multiplies the first rows of U by these factors.
    fn scale_rows(&mut self, factors: &[BigInt]) {
        if let Some([u, _]) = &mut self.transforms {
            for (i, factor) in factors.iter().enumerate() {
                u.scale_row(&Integers, i, factor);
            }
        }
    }
}

/// A as \[\[M, B\], \[C, D\]\] with M invertible, once its rows and columns are in order.
struct Blocks {
    /// The order of M.
    rank: usize,
    rows: Vec<usize>,
    cols: Vec<usize>,
}

impl Blocks {
    fn new(a: &Matrix<BigInt>, minor: RankProfile) -> Self {
        let completed = |lines: &[usize], all| [lines, &complement(lines, all)].concat();
        Self {
            rank: minor.rank(),
            rows: completed(&minor.rows, a.rows()),
            cols: completed(&minor.cols, a.cols()),
        }
    }

    /// From that of the Schur complement D − C·M⁻¹·B.
    fn split_off_minor(
        &self,
        a: Cow<'_, Matrix<BigInt>>,
        core: &dyn Modulo<BigInt>,
        n: &BigInt,
        options: &Options,
    ) -> Result<Decomposition, Error> {
        let rank = self.rank;
        let mut invariants = vec![BigInt::ONE; rank];
        if !options.wants_transform() && rank == a.rows().min(a.cols()) {
            return Ok(Decomposition {
                invariants,
                transforms: None,
            });
        }
        let (upper, lower) = self.rows.split_at(rank);
        let (left, right) = self.cols.split_at(rank);
        // M⁻¹·[B | I], or M⁻¹·B alone, and its product by C.
        let mut top = a.select(upper.to_vec(), self.cols.clone());
        if options.wants_transform() {
            top = beside_identity(&Integers, &top, true)?;
        }
        let form = core.howell(&top, rank, &options.monitor)?;
        let solved = form.block(0..rank, rank..top.cols());
        drop((top, form));
        let below = core.mul(&a.select(lower.to_vec(), left.to_vec()), &solved);
        let schur = Matrix::from_fn(lower.len(), right.len(), |i, j| {
            Integers.rem(&(&a[(lower[i], right[j])] - &below[(i, j)]), n)
        });
        let of_identity = right.len()..solved.cols();
        let multipliers = below.select_cols(of_identity.clone());
        drop((a, below));
        let inner = decompose(Cow::Owned(schur), n, Prefer::Splitting, options)?;
        invariants.extend(inner.invariants);
        let extend = |[u, v]: [Matrix<BigInt>; 2]| {
            let above = core.mul(&solved.select_cols(0..right.len()), &v);
            let beside = core.mul(&u, &multipliers);
            let inverse = solved.select_cols(of_identity);
            [
                self.left_transform(&inverse, &beside, &u, n),
                self.right_transform(&above, &v, n),
            ]
        };
        Ok(Decomposition {
            invariants,
            transforms: inner.transforms.map(extend),
        })
    }

    /// \[\[M⁻¹, 0\], \[−`beside`, `inner`\]\], with its columns in the order of the rows of A.
    fn left_transform(
        &self,
        inverse: &Matrix<BigInt>,
        beside: &Matrix<BigInt>,
        inner: &Matrix<BigInt>,
        n: &BigInt,
    ) -> Matrix<BigInt> {
        let places = places(&self.rows);
        Matrix::from_fn(places.len(), places.len(), |i, j| {
            let j = places[j];
            match (i.checked_sub(self.rank), j.checked_sub(self.rank)) {
                (None, None) => inverse[(i, j)].clone(),
                (None, Some(_)) => BigInt::ZERO,
                (Some(i), None) => Integers.rem(&-&beside[(i, j)], n),
                (Some(i), Some(j)) => inner[(i, j)].clone(),
            }
        })
    }

    /// \[\[I, −`above`\], \[0, `inner`\]\], with its rows in the order of the columns of A.
    fn right_transform(
        &self,
        above: &Matrix<BigInt>,
        inner: &Matrix<BigInt>,
        n: &BigInt,
    ) -> Matrix<BigInt> {
        let places = places(&self.cols);
        Matrix::from_fn(places.len(), places.len(), |i, j| {
            let i = places[i];
            match (i.checked_sub(self.rank), j.checked_sub(self.rank)) {
                (_, None) => u8::from(i == j).into(),
                (None, Some(j)) => Integers.rem(&-&above[(i, j)], n),
                (Some(i), Some(j)) => inner[(i, j)].clone(),
            }
        })
    }
}

/// The place of each line in this order of them.
fn places(order: &[usize]) -> Vec<usize> {
    let mut places = vec![0; order.len()];
    for (place, &line) in order.iter().enumerate() {
        places[line] = place;
    }
    places
}
