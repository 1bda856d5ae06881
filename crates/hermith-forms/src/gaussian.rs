//! Matrices over Z\[i\] as lattices over Z, of twice as many rows and columns.
//!
//! A row v gives the rows v and i·v, with the real and the imaginary part of each entry side by
//! side. The Hermite form of those has its pivots in pairs, and each pair of rows spans an ideal in
//! its pair of columns. A combination that generates that ideal is a row of an echelon form over
//! Z\[i\]. The cost is that of the form over Z.

use hermith_matrix::Matrix;
use hermith_modular::internal::{descending_primes, modulo_word};
use hermith_modular::rational_reconstruction;
use hermith_ring::internal::{long, pow_mod};
use hermith_ring::{BigInt, Gaussian, GaussianIntegers, Integers, PrimeField, Ring};
use hermith_runtime::internal::parallel;

use crate::results::reduction::Reduction;
use crate::steps::reduce_above;
use crate::{Error, Options};

/// The matrix over Z whose rows span the same module.
pub(crate) fn restrict(a: &Matrix<Gaussian>) -> Matrix<BigInt> {
    Matrix::from_fn(2 * a.rows(), 2 * a.cols(), |i, j| {
        let x = &a[(i / 2, j / 2)];
        match (i % 2, j % 2) {
            (0, 1) => x.im.clone(),
            (1, 0) => -&x.im,
            _ => x.re.clone(),
        }
    })
}

/// The Hermite form over Z\[i\] of a matrix, from that of its restriction.
pub(crate) fn hermite_from(form: &Reduction<BigInt>) -> Matrix<Gaussian> {
    let Reduction { h, pivots, .. } = form;
    let mut echelon = Matrix::zero(&GaussianIntegers, h.rows() / 2, h.cols() / 2);
    let pivots: Vec<usize> = pivots.iter().step_by(2).map(|j| j / 2).collect();
    let rows = echelon.entries_mut().chunks_mut((h.cols() / 2).max(1));
    parallel::for_each(rows.zip(&pivots).enumerate(), |(k, (row, &pivot))| {
        let upper = &h.row(2 * k)[2 * pivot..];
        let lower = &h.row(2 * k + 1)[2 * pivot..];
        let [s, t] = generator(&upper[0], &upper[1], &lower[1]);
        let part = |j: usize| long::mul(&s, &upper[j]) + long::mul(&t, &lower[j]);
        for (j, x) in row[pivot..].iter_mut().enumerate() {
            *x = Gaussian::new(part(2 * j), part(2 * j + 1));
        }
    });
    reduce_above(&GaussianIntegers, &mut echelon, &pivots);
    echelon
}

/// The s and t for which s·(a + b·i) + t·d·i generates the ideal that has that basis over Z.
///
/// The ideal is a times one with the basis 1 + r·i and N·i, whose norm is N. Its generator x + y·i
/// has y ≡ r·x modulo N, and x² + y² = N (Cornacchia, 1908).
fn generator(a: &BigInt, b: &BigInt, d: &BigInt) -> [BigInt; 2] {
    let root = long::div(b, a);
    let norm = long::div(d, a);
    let bound = norm.sqrt();
    let found = rational_reconstruction(&root, &norm, &bound, &bound);
    let (y, x) = found.expect("the first remainder up to √N is a part of the generator");
    let t = long::div(&(y - long::mul(&x, &root)), &norm);
    [x, t]
}

/// The determinant of A, from an associate of it that is not zero.
///
/// Their images in GF(p) tell the unit, for a prime p ≡ 1 mod 4 at which they do not vanish. It is
/// `None` if no word prime serves.
pub(crate) fn det_from(
    a: &Matrix<Gaussian>,
    associate: Gaussian,
    options: &Options,
) -> Result<Option<Gaussian>, Error> {
    let ring = &GaussianIntegers;
    for p in descending_primes().filter(|p| p % 4 == 1).map(u64::from) {
        let field = PrimeField::new(p).expect("it is a word prime");
        let mut fourth_roots = (2..p).map(|x| pow_mod(x, p / 4, p));
        let i = fourth_roots.find(|x| field.mul(x, x) == p - 1);
        let i = i.expect("half the residues are not squares");
        let image =
            |x: &Gaussian| field.add(&field.integer(&x.re), &field.mul(&i, &field.integer(&x.im)));
        if image(&associate) != 0 {
            let det = modulo_word(p).det(&a.map(image), &options.monitor)?;
            let turn = |x: &Gaussian| Some(ring.mul(x, &Gaussian::new(0, 1)));
            let mut associates = std::iter::successors(Some(associate), turn).take(4);
            return Ok(associates.find(|x| image(x) == det));
        }
    }
    Ok(None)
}

/// A·B, from the product over Z of the rows of A by the restriction of B.
pub(crate) fn product(
    a: &Matrix<Gaussian>,
    b: &Matrix<Gaussian>,
    mul: impl FnOnce(&Matrix<BigInt>, &Matrix<BigInt>) -> Result<Matrix<BigInt>, Error>,
) -> Result<Matrix<Gaussian>, Error> {
    let part = |x: &Gaussian, k: usize| [&x.re, &x.im][k].clone();
    let rows = Matrix::from_fn(a.rows(), 2 * a.cols(), |i, j| part(&a[(i, j / 2)], j % 2));
    let mut parts = mul(&rows, &restrict(b))?;
    let mut take = |i, j| std::mem::replace(&mut parts[(i, j)], Integers.zero());
    let entry = |i, j: usize| Gaussian::new(take(i, 2 * j), take(i, 2 * j + 1));
    Ok(Matrix::from_fn(a.rows(), b.cols(), entry))
}
