//! B = D·U·A·L, for an m×n matrix A with m ≤ n (Kaltofen and Saunders, 1991; Giesbrecht, 1996).
//!
//! D is diagonal, U unit upper triangular Toeplitz, and L the first m columns of a unit lower
//! triangular Toeplitz matrix. With their entries as variables, the coefficient fₖ of x^(m−k) in
//! the characteristic polynomial of B has degree at most 3k, and its content is the k-th
//! determinantal divisor of A. For rank r, the nonzero eigenvalues are r and distinct, unless fᵣ or
//! a discriminant vanishes; together those have degree at most 3r².

use hermith_matrix::Error;
use hermith_modular::Context;
use hermith_ring::{BezoutDomain, Field, PrimeField, Ring};

use super::boxes::BlackBox;
use super::random::vector;
use super::sequence::projected_polynomial;

/// The number of variables: m of D, m − 1 of U and n − 1 of L.
pub(super) fn variables(a: &dyn BlackBox) -> usize {
    (2 * a.rows() + a.cols()).saturating_sub(2)
}

/// B at a point.
struct Preconditioned<'a> {
    a: &'a dyn BlackBox,
    field: &'a PrimeField,
    diagonal: &'a [u64],
    /// The last column of U.
    upper: Vec<u64>,
    /// The first column of L.
    lower: Vec<u64>,
}

/// What one projection shows of the eigenvalues of B.
struct Spectrum {
    /// A monic divisor of the characteristic polynomial that is prime to x.
    ///
    /// If its degree is the rank of A, it is all of that polynomial but the power of x.
    nonzero: Vec<u64>,
    /// Whether B showed itself singular.
    has_zero: bool,
}

impl Spectrum {
    /// How many nonzero eigenvalues it shows.
    fn degree(&self) -> usize {
        self.nonzero.len() - 1
    }
}

impl<'a> Preconditioned<'a> {
    fn new(a: &'a dyn BlackBox, field: &'a PrimeField, point: &'a [u64]) -> Self {
        let (diagonal, toeplitz) = point.split_at(a.rows());
        let (above, below) = toeplitz.split_at(a.rows() - 1);
        Self {
            a,
            field,
            diagonal,
            upper: [above, &[1]].concat(),
            lower: [&[1], below].concat(),
        }
    }

    /// B·x.
    fn apply(&self, x: &[u64]) -> Vec<u64> {
        let field = self.field;
        let lx = field.convolve(&self.lower, x);
        let alx = self.a.apply(field, &lx[..self.lower.len()]);
        let ualx = &field.convolve(&self.upper, &alx)[self.upper.len() - 1..];
        let scaled = ualx.iter().zip(self.diagonal);
        scaled.map(|(y, d)| field.mul(y, d)).collect()
    }

    /// For a rank of at most `rank`.
    fn spectrum(&self, rank: usize, context: &mut Context) -> Result<Spectrum, Error> {
        let m = self.diagonal.len();
        // The eigenvalue 0 adds one to the degree.
        let degree = m.min(rank + 1);
        let mut f = projected_polynomial(self.field, m, degree, |x| self.apply(x), context)?;
        let zeros = f.iter().take_while(|&&c| c == 0).count();
        Ok(Spectrum {
            nonzero: f.split_off(zeros),
            has_zero: zeros > 0,
        })
    }
}

/// A lower bound on the rank modulo a prime, from one random point. It is likely the rank.
pub(super) fn rank_modulo(
    a: &dyn BlackBox,
    field: &PrimeField,
    context: &mut Context,
) -> Result<usize, Error> {
    let point = vector(field, variables(a), context);
    let b = Preconditioned::new(a, field, &point);
    Ok(b.spectrum(a.rows(), context)?.degree())
}

/// The determinant modulo a large prime, as det B / det D, unless the preconditioning keeps
/// failing.
pub(super) fn det_modulo(
    a: &dyn BlackBox,
    field: &PrimeField,
    context: &mut Context,
) -> Result<Option<u64>, Error> {
    /// Each fails with probability below 3n²/p.
    const POINTS: usize = 8;
    let n = a.rows();
    for _ in 0..POINTS {
        let point = vector(field, variables(a), context);
        let b = Preconditioned::new(a, field, &point);
        let spectrum = b.spectrum(n, context)?;
        let scale = b.diagonal.iter().fold(1, |all, d| field.mul(&all, d));
        if scale == 0 {
            continue;
        }
        if spectrum.has_zero {
            return Ok(Some(0));
        }
        if spectrum.degree() == n {
            // The constant coefficient is (−1)ⁿ·det B.
            let value = field.quotient(&spectrum.nonzero[0], &scale);
            return Ok(Some(if n % 2 == 1 { field.neg(&value) } else { value }));
        }
    }
    Ok(None)
}

/// f₁, …, fᵣ at a point, if the sequence shows r nonzero eigenvalues.
pub(super) fn coefficients(
    a: &dyn BlackBox,
    rank: usize,
    field: &PrimeField,
    point: &[u64],
    context: &mut Context,
) -> Result<Option<Vec<u64>>, Error> {
    let spectrum = Preconditioned::new(a, field, point).spectrum(rank, context)?;
    if spectrum.degree() != rank {
        return Ok(None);
    }
    let below_leading = &spectrum.nonzero[..rank];
    Ok(Some(below_leading.iter().rev().copied().collect()))
}
