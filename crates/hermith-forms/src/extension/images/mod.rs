//! A determinant over a number field Q\[θ\]/(m), or over its polynomials, from its images in finite
//! fields.
//!
//! Without denominators, the determinant D lies in Z\[θ\]\[x\]. Modulo a prime that keeps m
//! squarefree, that ring is a product of rings GF(q)\[x\], and Chinese remaindering joins them all.
//! That is the modular method of von zur Gathen and Gerhard, *Modern Computer Algebra*, 5.5. In
//! degree k, each prime costs determinants over fields whose degrees add up to k, and O(k³)
//! operations to factor m and to join them. The number of primes follows from a [`bound`].

mod bound;
mod lift;

use std::ops::Range;

use hermith_matrix::{Matrix, Monitor};
use hermith_modular::internal::{PRIME_LIMIT, modulo_word};
use hermith_ring::internal::factoring::{cyclotomic, finite_factors, splits};
use hermith_ring::internal::{Simple, Sliced, is_prime};
use hermith_ring::{
    BezoutDomain, BigInt, EuclideanDomain, ExtensionElement, ExtensionField, Polynomial,
    Polynomials, PrimeField, Rationals, Ring,
};
use hermith_runtime::internal::parallel;

use self::bound::log_bound;
use self::lift::Lift;
use super::ground::Ground;
use crate::{Error, Options};

/// Up to this degree, one prime in 24 at least splits m into linear factors, and only such are
/// taken.
const SPLIT_DEGREE: usize = 4;
/// Otherwise factoring m is dear, so the primes are few and long: those below this.
const LONG_PRIMES: u64 = 1 << 62;
/// The most primes that the threads share at a time.
const BATCH: usize = 32;
/// The bytes for each digit of the matrix: as a fraction, as an integer, and in two images.
const BYTES_FOR_EACH_DIGIT: u64 = 128;
/// The copies of the digits of D that the lift, its proof and the result hold at once.
const COPIES_OF_DET: u64 = 4;

/// The determinant over one finite field, for entries that list their coefficients in x.
pub type Det<'a, K> = &'a (dyn Fn(&K, Matrix<Vec<<K as Ring>::Elem>>) -> Terms<K> + Sync);
type Terms<K> = Result<Vec<<K as Ring>::Elem>, Error>;

/// The methods over the two kinds of finite field.
pub struct Images<'a> {
    /// Over GF(p).
    pub prime: Det<'a, PrimeField>,
    /// Over a proper extension of it.
    pub extension: Det<'a, ExtensionField>,
}

impl Images<'_> {
    /// The coefficients in x of the determinant of a square matrix, whose entries list theirs.
    pub fn det(
        &self,
        field: &ExtensionField,
        a: &Matrix<&[ExtensionElement]>,
        options: &Options,
    ) -> Result<Vec<ExtensionElement>, Error> {
        let simple: &Simple<Rationals> = field.simple().expect("it is a number field");
        let budget = options.monitor.budget();
        let terms: usize = a.entries().iter().map(|terms| terms.len()).sum();
        let bytes = (terms * simple.degree()) as u64 * BYTES_FOR_EACH_DIGIT;
        budget.check(bytes, || "the digits of the matrix".into())?;
        let integral = Integral::new(field, simple, a);

        let bound = log_bound(&integral.modulus, &integral.digits, &integral.terms);
        let places = integral.terms_of_det() * simple.degree();
        let each = size_of::<BigInt>() as u64 + bound as u64 / u64::from(u8::BITS);
        budget.check(COPIES_OF_DET * places as u64 * each, || {
            "the determinant".into()
        })?;
        let mut lift = Lift {
            digits: vec![BigInt::ZERO; places],
            modulus: BigInt::ONE,
        };
        let mut primes = integral.primes().peekable();
        while !lift.is_proved(field, simple, bound) {
            let done = (lift.modulus.bits() as usize).min(bound as usize);
            options.monitor.step("primes", done, bound as usize + 1)?;
            let bits = primes.peek().expect("the primes are far too many").ilog2() as usize;
            let missing = (bound as usize - done) / bits + 1;
            let batch = Vec::from_iter(primes.by_ref().take(missing.min(BATCH)));
            let images = parallel::map(batch.len(), |k| {
                let (ring, factors) = integral.factorisation(batch[k])?;
                let image = self.image(&integral, &ring, &factors, &options.monitor);
                Some((*ring.field(), image))
            });
            for (prime, image) in images.into_iter().flatten() {
                lift.join(&prime, &image?);
            }
        }
        let q = Rationals::default();
        let digits = Vec::from_iter(q.over(lift.digits.iter(), &integral.scale));
        Ok(Sliced::<Rationals>::gather(field, &digits, simple.degree()))
    }

    /// The digits of D modulo a prime, where m has these factors.
    fn image(
        &self,
        integral: &Integral,
        ring: &Polynomials<PrimeField>,
        factors: &[Polynomial<u64>],
        monitor: &Monitor,
    ) -> Result<Vec<u64>, Error> {
        let prime = ring.field();
        let core = modulo_word(prime.prime());
        let degree = integral.digits.cols();
        let splitting = residues_of_powers(ring, factors, degree);
        let residues = core.mul(&integral.digits.map(|c| prime.integer(c)), &splitting);
        let mut dets = Matrix::zero(prime, integral.terms_of_det(), degree);
        let mut first = 0;
        for factor in factors {
            let places = first..first + factor.coefficients().len() - 1;
            first = places.end;
            let residue = |term: usize| &residues.row(term)[places.clone()];
            if places.len() == 1 {
                let det = (self.prime)(prime, integral.entries(|term| residue(term)[0]))?;
                (0..)
                    .zip(det)
                    .for_each(|(t, c)| dets[(t, places.start)] = c);
                continue;
            }
            let field = ExtensionField::of_irreducible(*prime, factor.coefficients().to_vec());
            let entries =
                integral.entries(|term| Sliced::<PrimeField>::with_digits(&field, residue(term)));
            for (t, c) in (self.extension)(&field, entries)?.iter().enumerate() {
                Sliced::<PrimeField>::write_digits(&field, c, &mut dets.row_mut(t)[places.clone()]);
            }
        }
        let joining = prime.inverse_of(&splitting, monitor)?;
        Ok(core.mul(&dets, &joining).into_entries())
    }
}

/// Row t holds θᵗ modulo each factor.
fn residues_of_powers(
    ring: &Polynomials<PrimeField>,
    factors: &[Polynomial<u64>],
    degree: usize,
) -> Matrix<u64> {
    let mut rows = Matrix::filled(degree, degree, 0);
    let mut first = 0;
    for factor in factors {
        let mut power = ring.one();
        for t in 0..degree {
            let digits = power.coefficients();
            rows.row_mut(t)[first..][..digits.len()].copy_from_slice(digits);
            power = ring.rem(&ring.polynomial([&[0], digits].concat()), factor);
        }
        first += factor.coefficients().len() - 1;
    }
    rows
}

/// A square matrix over Z\[θ\]\[x\].
struct Integral {
    modulus: Vec<BigInt>,
    /// That of θ, if it is a root of unity.
    order: Option<usize>,
    /// A row for each term of each entry.
    digits: Matrix<BigInt>,
    /// The rows of `digits` that belong to each entry.
    terms: Matrix<Range<usize>>,
    /// The product of what its rows were multiplied by.
    scale: BigInt,
}

impl Integral {
    fn new(
        field: &ExtensionField,
        simple: &Simple<Rationals>,
        a: &Matrix<&[ExtensionElement]>,
    ) -> Self {
        let q = Rationals::default();
        let degree = simple.degree();
        let mut digits = Vec::new();
        let mut scale = BigInt::ONE;
        for row in a.iter_rows() {
            let fractions = row.iter().flat_map(|terms| field.spread(&q, terms, degree));
            let (denominator, mut cleared) = q.clear_denominators(&fractions.collect::<Vec<_>>());
            digits.append(&mut cleared);
            scale *= denominator;
        }
        let mut count = 0;
        let terms = a.map(|terms| {
            count += terms.len();
            count - terms.len()..count
        });
        let modulus = simple.integer_modulus();
        Self {
            order: cyclotomic::order(&modulus),
            modulus,
            digits: Matrix::from_vec(count, degree, digits).expect("so many for each term"),
            terms,
            scale,
        }
    }

    fn entries<E>(&self, image: impl Fn(usize) -> E) -> Matrix<Vec<E>> {
        self.terms.map(|terms| terms.clone().map(&image).collect())
    }

    /// One more than a bound on the degree of D in x.
    fn terms_of_det(&self) -> usize {
        let longest = |row: &[Range<usize>]| row.iter().map(|x| x.len()).max();
        let degrees = self.terms.iter_rows().filter_map(longest);
        1 + degrees.map(|len| len.saturating_sub(1)).sum::<usize>()
    }

    /// The primes to try. Those on floats come first if they are to split m.
    fn primes(&self) -> impl Iterator<Item = u64> {
        let step = self.order.unwrap_or(1) as u64;
        let descending = move |limit: u64| (1..limit / step).rev().map(move |n| n * step + 1);
        let on_floats = descending(if self.must_split() {
            PRIME_LIMIT.into()
        } else {
            0
        });
        on_floats
            .chain(descending(LONG_PRIMES))
            .filter(|&p| is_prime(p))
    }

    fn must_split(&self) -> bool {
        self.order.is_some() || self.modulus.len() <= SPLIT_DEGREE + 1
    }

    /// The factors of m modulo p, if they are distinct, and linear where they must be.
    fn factorisation(&self, p: u64) -> Option<(Polynomials<PrimeField>, Vec<Polynomial<u64>>)> {
        let ring = Polynomials::new(PrimeField::new(p).ok()?);
        let m = ring.image(&self.modulus);
        let serves = match self.must_split() {
            true => splits(&ring, &m),
            false => ring.is_one(&ring.gcd(&m, &ring.derivative(&m))),
        };
        serves.then(|| (ring, finite_factors(&ring, &m)))
    }
}
