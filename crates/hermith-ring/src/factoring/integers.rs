//! A factor of a monic polynomial over Z, or the proof that it has none.
//!
//! The degrees of its factors modulo a few primes usually leave no room for a factor. Otherwise the
//! factors modulo one of them are lifted past twice Mignotte's bound, and their products are tried
//! as divisors, the shortest first (Zassenhaus, 1969). For r factors there are 2ʳ⁻¹ products.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::finite::{Part, by_degree, irreducible_factors};
use super::{cyclotomic, hensel};
use crate::primality::is_prime;
use crate::{
    BezoutDomain, BigPrimeField, Domain, Error, Integers, Polynomial, Polynomials, PrimeField,
    Rational, Rationals, Ring,
};

/// The most products that are tried: all those of 24 factors.
const MOST_PRODUCTS: usize = 1 << 24;
/// The primes that are compared, times the degree. One costs about the cube of the degree, and no
/// number of them is enough for x⁴ + 36, which splits modulo every prime.
const SIEVE_WORK: usize = 2048;
/// However high the degree, so many are compared.
const FEWEST_PRIMES: usize = 6;
/// However low it is, no more are.
const MOST_PRIMES: usize = 40;

const QX: Polynomials<Rationals> = Polynomials::new(Rationals::new(Integers));

/// A monic factor other than 1 and f, if there is one. The coefficients run from the constant term.
///
/// # Errors
/// If f has so many factors modulo each prime that their products cannot all be tried.
pub fn proper_factor(f: &[BigInt]) -> Result<Option<Vec<BigInt>>, Error> {
    let degree = f.len() - 1;
    if degree < 2 || is_eisenstein(f) || cyclotomic::order(f).is_some() {
        return Ok(None);
    }
    if f[0].is_zero() {
        return Ok(Some(vec![BigInt::ZERO, BigInt::ONE]));
    }
    if let Some(factor) = repeated_factor(f) {
        return Ok(Some(factor));
    }
    let mut degrees = Degrees::all(degree);
    let mut images = Vec::new();
    let primes = (SIEVE_WORK / degree).clamp(FEWEST_PRIMES, MOST_PRIMES);
    for image in squarefree_images(f).take(primes) {
        degrees.keep_sums(&image.parts);
        if !degrees.allow_a_proper_factor() {
            return Ok(None);
        }
        images.push(image);
    }
    let best = images.into_iter().min_by_key(Image::count);
    Search::new(f, best.expect("some primes were compared"), degrees).run()
}

/// The gcd of f and its derivative, unless that is 1. One prime nearly always shows that it is.
fn repeated_factor(f: &[BigInt]) -> Option<Vec<BigInt>> {
    const MERSENNE_PRIME: u64 = (1 << 31) - 1;
    let ring = Polynomials::new(PrimeField { p: MERSENNE_PRIME });
    if is_squarefree(&ring, &ring.image(f)) {
        return None;
    }
    let exact = QX.image(f);
    let gcd = QX.gcd(&exact, &QX.derivative(&exact));
    let integers = gcd.coefficients().iter().map(|c| c.numerator().clone());
    (!QX.is_one(&gcd)).then(|| integers.collect())
}

fn is_squarefree(ring: &Polynomials<PrimeField>, f: &Polynomial<u64>) -> bool {
    ring.is_one(&ring.gcd(f, &ring.derivative(f)))
}

/// Whether a small prime divides all the lower coefficients, and the constant term only once.
fn is_eisenstein(f: &[BigInt]) -> bool {
    /// Larger primes are left to the sieve.
    const LARGEST_PRIME: u64 = 100;
    let common = f[..f.len() - 1].iter().fold(BigInt::ZERO, |g, c| g.gcd(c));
    let mut primes = (2..LARGEST_PRIME).filter(|&p| is_prime(p));
    primes.any(|p| (&common % p).is_zero() && !(&f[0] % (p * p)).is_zero())
}

/// f modulo a prime, by the degrees of its factors.
struct Image {
    ring: Polynomials<PrimeField>,
    parts: Vec<Part<u64>>,
}

impl Image {
    fn count(&self) -> usize {
        self.parts.iter().map(Part::count).sum()
    }
}

/// Those modulo the primes that keep f squarefree. Only the primes of the discriminant do not.
fn squarefree_images(f: &[BigInt]) -> impl Iterator<Item = Image> {
    (2..).filter_map(|p| {
        let ring = Polynomials::new(PrimeField::new(p).ok()?);
        let image = ring.image(f);
        let parts = is_squarefree(&ring, &image).then(|| by_degree(&ring, image).collect())?;
        Some(Image { ring, parts })
    })
}

/// For each k up to the degree of f, whether a factor over Z may have degree k.
struct Degrees(Vec<bool>);

impl Degrees {
    fn all(d: usize) -> Self {
        Self(vec![true; d + 1])
    }

    /// Keeps the degrees of the products of these factors, as a factor over Z reduces to one.
    fn keep_sums<E>(&mut self, parts: &[Part<E>]) {
        let len = self.0.len();
        let mut is_sum = vec![false; len];
        is_sum[0] = true;
        for part in parts {
            for _ in 0..part.count() {
                for k in (part.degree..len).rev() {
                    is_sum[k] |= is_sum[k - part.degree];
                }
            }
        }
        for k in 0..len {
            self.0[k] &= is_sum[k];
        }
    }

    fn allow_a_proper_factor(&self) -> bool {
        self.0[1..self.0.len() - 1].contains(&true)
    }
}

/// The search among the factors of f modulo a power so large that its factors over Z are their own
/// balanced residues.
struct Search {
    f: Polynomial<Rational>,
    degrees: Degrees,
    ring: Polynomials<BigPrimeField>,
    factors: Vec<Polynomial<BigInt>>,
    /// The places of the factors in the present product.
    chosen: Vec<usize>,
    products_left: usize,
}

impl Search {
    fn new(f: &[BigInt], image: Image, degrees: Degrees) -> Self {
        // No coefficient of a factor exceeds 2ᵈ·‖f‖₁, and residues must tell the sign too.
        let bits = f.iter().map(Signed::abs).sum::<BigInt>().bits() + f.len() as u64;
        let p = image.ring.field().prime();
        let exponent = bits.div_ceil(p.ilog2().into()) as u32;
        let factors = irreducible_factors(&image.ring, image.parts);
        Self {
            f: QX.image(f),
            degrees,
            ring: hensel::modulo(&BigInt::from(p).pow(exponent)),
            factors: hensel::lift(&image.ring, f, &factors, exponent),
            chosen: Vec::new(),
            products_left: MOST_PRODUCTS,
        }
    }

    /// Of two complementary divisors, one has at most half of the factors.
    fn run(mut self) -> Result<Option<Vec<BigInt>>, Error> {
        for count in 1..=self.factors.len() / 2 {
            if let Some(factor) = self.extend(count, &BigInt::ONE)? {
                return Ok(Some(factor));
            }
        }
        Ok(None)
    }

    /// Tries each way to add so many later factors to the present product, which has this constant
    /// term.
    fn extend(&mut self, count: usize, constant: &BigInt) -> Result<Option<Vec<BigInt>>, Error> {
        if count == 0 {
            self.products_left = self.products_left.checked_sub(1).ok_or(Error::Undecided)?;
            return Ok(self.divisor(constant));
        }
        let first = self.chosen.last().map_or(0, |last| last + 1);
        for place in first..=self.factors.len() - count {
            let own = &self.factors[place].coefficients()[0];
            let product = self.ring.field().mul(constant, own);
            self.chosen.push(place);
            if let Some(factor) = self.extend(count - 1, &product)? {
                return Ok(Some(factor));
            }
            self.chosen.pop();
        }
        Ok(None)
    }

    /// The present product over Z, if it divides f. Two cheap tests spare nearly all the divisions.
    fn divisor(&self, constant: &BigInt) -> Option<Vec<BigInt>> {
        let chosen = || self.chosen.iter().map(|&place| &self.factors[place]);
        let degree: usize = chosen().filter_map(Polynomial::degree).sum();
        if !self.degrees.0[degree] {
            return None;
        }
        let constant_of_f = self.f.coefficients()[0].numerator();
        Integers.divide(constant_of_f, &self.balanced(constant))?;
        let product = chosen().fold(self.ring.one(), |x, y| self.ring.mul(&x, y));
        let lifted = Vec::from_iter(product.coefficients().iter().map(|c| self.balanced(c)));
        let value_at_one: BigInt = lifted.iter().sum();
        let of_f = self.f.coefficients().iter().map(Rational::numerator).sum();
        Integers.divide(&of_f, &value_at_one)?;
        QX.divide(&self.f, &QX.image(&lifted)).map(|_| lifted)
    }

    /// The residue of least absolute value.
    fn balanced(&self, c: &BigInt) -> BigInt {
        let modulus = &self.ring.field().p;
        if c * 2 > *modulus {
            c - modulus
        } else {
            c.clone()
        }
    }
}

/// The least c > 0, as far as gcds show, for which cᵈ·f(x/c) has integer coefficients; and those.
pub(crate) fn integral(f: &[Rational]) -> (BigInt, Vec<BigInt>) {
    let mut scale = BigInt::ONE;
    for (power, c) in f.iter().rev().enumerate() {
        let cleared = c.denominator().gcd(&scale.pow(power as u32));
        scale *= c.denominator() / cleared;
    }
    let term =
        |(power, c): (usize, &Rational)| c.numerator() * scale.pow(power as u32) / c.denominator();
    let mut coefficients = Vec::from_iter(f.iter().rev().enumerate().map(term));
    coefficients.reverse();
    (scale, coefficients)
}

/// [`proper_factor`] for a monic f over Q.
pub(crate) fn rational_factor(f: &[Rational]) -> Result<Option<Vec<Rational>>, Error> {
    let q = Rationals::default();
    let (scale, scaled) = integral(f);
    let unscaled = |factor: Vec<BigInt>| {
        let degree = factor.len() - 1;
        let term = |(k, c): (usize, &BigInt)| q.fraction(c, &scale.pow((degree - k) as u32));
        factor.iter().enumerate().filter_map(term).collect()
    };
    Ok(proper_factor(&scaled)?.map(unscaled))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A monic quartic with small coefficients has only such factors.
    fn has_small_factor(f: &Polynomial<Rational>) -> bool {
        let range = || (-9..10).map(BigInt::from);
        let linear = range().map(|c| vec![c, 1.into()]);
        let quadratic = range().flat_map(|c| range().map(move |b| vec![c.clone(), b, 1.into()]));
        let mut candidates = linear.chain(quadratic);
        candidates.any(|g| QX.divide(f, &QX.image(&g)).is_some())
    }

    #[test]
    fn quartics_have_the_factors_that_trial_finds() {
        for n in 0..125 {
            let f = QX.image(&[n % 5 - 2, n / 5 % 5 - 2, n / 25 - 2, 0, 1].map(BigInt::from));
            let factor = super::super::proper_factor(&QX, &f).unwrap();
            assert_eq!(factor.is_some(), has_small_factor(&f), "{f}");
            assert!(factor.is_none_or(|g| g != f && QX.divide(&f, &g).is_some()));
        }
    }

    #[test]
    fn a_polynomial_that_splits_modulo_every_prime_is_irreducible() {
        // The least polynomial of √2 + √3 + √5.
        let f = [576, 0, -960, 0, 352, 0, -40, 0, 1].map(BigInt::from);
        assert_eq!(proper_factor(&f), Ok(None));
    }
}
