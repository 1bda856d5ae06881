//! A matrix over Z\[x\], and what a bounded number of its images modulo primes prove.

use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_modular::internal::{Combiner, Modulus, descending_primes};
use hermith_ring::{BigInt, Polynomials, PrimeField, Rationals, Ring};
use num_traits::{Signed, Zero};
use rayon::prelude::*;

use super::tasks::Job;
use crate::routes::image_routes;
use crate::{PolynomialMatrix, krylov};

/// Each entry is a list of coefficients, without zeros at its end.
#[derive(Debug, Clone)]
pub(super) struct Integral(pub(super) Matrix<Vec<BigInt>>);

pub(super) fn trimmed(mut terms: Vec<BigInt>) -> Vec<BigInt> {
    terms.truncate(
        terms
            .iter()
            .rposition(|c| !c.is_zero())
            .map_or(0, |k| k + 1),
    );
    terms
}

/// Residues as the reconstruction takes them, padded to `len`.
pub(super) fn layer(terms: &[u64], len: usize, p: u32) -> impl Iterator<Item = f32> {
    (0..len).map(move |k| {
        terms
            .get(k)
            .map_or(0.0, |&c| Modulus::new(p).reduce(c as f64) as f32)
    })
}

impl Integral {
    /// Each row times its least common denominator, and the product of those.
    pub(super) fn new(a: &PolynomialMatrix<Rationals>) -> (Self, BigInt) {
        let (mut entries, mut scale) = (Vec::new(), BigInt::ONE);
        for row in a.iter_rows() {
            let terms: Vec<_> = row.iter().flat_map(|x| x.coefficients()).cloned().collect();
            let (denominator, cleared) = Rationals::default().clear_denominators(&terms);
            let mut cleared = cleared.into_iter();
            entries.extend(
                row.iter()
                    .map(|x| cleared.by_ref().take(x.coefficients().len()).collect()),
            );
            scale *= denominator;
        }
        (
            Self(Matrix::from_vec(a.rows(), a.cols(), entries).expect("the shape of a")),
            scale,
        )
    }

    pub(super) fn image(&self, p: u32) -> (Polynomials<PrimeField>, PolynomialMatrix<PrimeField>) {
        let ring = Polynomials::new(PrimeField::new(p.into()).expect("a prime"));
        (
            ring,
            self.0.map(|terms| {
                ring.polynomial(terms.iter().map(|c| ring.field().integer(c)).collect())
            }),
        )
    }

    /// Primes whose product exceeds four times any coefficient of any minor; `None` if there are too few.
    ///
    /// On the unit circle an entry is at most the sum of its coefficients' magnitudes, and Hadamard's bound applies.
    pub(super) fn enough_primes(&self) -> Option<Vec<u32>> {
        let square = |terms: &Vec<BigInt>| terms.iter().map(Signed::abs).sum::<BigInt>().pow(2);
        let mut lengths: Vec<u64> = self
            .0
            .iter_rows()
            .map(|row| row.iter().map(square).sum::<BigInt>().bits())
            .collect();
        lengths.sort_unstable_by(|x, y| y.cmp(x));
        let count = (lengths.iter().take(self.0.cols()).sum::<u64>() / 2 + 3).div_ceil(22) as usize;
        let primes: Vec<u32> = descending_primes()
            .take_while(|p| p >> 22 == 1)
            .take(count)
            .collect();
        (primes.len() == count).then_some(primes)
    }

    /// The rank, and the greatest degree of a minor of that order, modulo p.
    pub(super) fn shape_modulo(&self, p: u32, options: &Options) -> Result<(usize, usize), Error> {
        let (ring, a) = self.image(p);
        let basis = krylov::row_basis(&ring, &a, options)?;
        let (r, mut degree) = (basis.rank(), basis.degrees().iter().sum());
        if r < a.rows() {
            // A = W·B for the row basis B, so each minor of A is one of W times one of B.
            // W times a column basis of B, the core, is a column basis of A.
            let columns = krylov::row_basis(&ring, &a.transpose(), options)?;
            let core = krylov::row_basis(
                &ring,
                &basis.matrices()[0].select_rows(0..r).transpose(),
                options,
            )?;
            degree = degree + columns.degrees().iter().sum::<usize>()
                - core.degrees().iter().sum::<usize>();
        }
        Ok((r, degree))
    }

    /// The same over Q, and a prime at which it holds: a leading coefficient cannot vanish at all of enough primes.
    ///
    /// `None` if there are not enough, and the first does not show the greatest shape possible.
    pub(super) fn generic_shape(
        &self,
        options: &Options,
    ) -> Result<Option<(usize, usize, u32)>, Error> {
        let first = descending_primes().next().expect("there is a prime");
        let degrees = |a: &Matrix<Vec<BigInt>>| {
            let mut all: Vec<usize> = a
                .iter_rows()
                .map(|row| {
                    row.iter()
                        .map(Vec::len)
                        .max()
                        .unwrap_or(0)
                        .saturating_sub(1)
                })
                .collect();
            all.sort_unstable_by(|x, y| y.cmp(x));
            all.iter().take(a.cols()).sum::<usize>()
        };
        let (rank, degree) = self.shape_modulo(first, options)?;
        if (rank, degree)
            == (
                self.0.rows().min(self.0.cols()),
                degrees(&self.0).min(degrees(&self.0.transpose())),
            )
        {
            return Ok(Some((rank, degree, first)));
        }
        let Some(primes) = self.enough_primes() else {
            return Ok(None);
        };
        let shape = |&p: &u32| {
            self.shape_modulo(p, options)
                .map(|(rank, degree)| (rank, degree, p))
        };
        Ok(primes
            .par_iter()
            .map(shape)
            .collect::<Result<Vec<_>, _>>()?
            .into_iter()
            .max())
    }

    /// The rank; `None` if there are too few primes to prove it.
    pub(super) fn rank(&self, options: &Options) -> Result<Option<usize>, Error> {
        let (ring, image) = self.image(descending_primes().next().expect("there is a prime"));
        let (routes, inner) = image_routes(options);
        let rank = routes.rank(&ring, &image, &inner)?.value;
        if rank == self.0.rows().min(self.0.cols()) {
            return Ok(Some(rank));
        }
        Ok(self.generic_shape(options)?.map(|(rank, ..)| rank))
    }

    /// The determinant; `None` if there are too few primes.
    pub(super) fn det(&self, options: &Options) -> Result<Option<Vec<BigInt>>, Error> {
        let Some(primes) = self.enough_primes() else {
            return Ok(None);
        };
        let images = self
            .images(Job::Determinant, self.0.rows(), &primes, options)?
            .concat();
        let len = images.iter().map(Vec::len).max().unwrap_or(0);
        let layers: Vec<Vec<f32>> = images
            .iter()
            .zip(&primes)
            .map(|(x, &p)| layer(x, len, p).collect())
            .collect();
        let moduli: Vec<_> = primes.iter().map(|&p| Modulus::new(p)).collect();
        Ok(Some(Combiner::new(&moduli).apply(&layers, len)))
    }
}
