//! Whether a monic integer polynomial is irreducible.
//!
//! The degrees of its factors modulo a few primes usually leave no room for a factor. Otherwise it
//! is factored modulo one prime above twice Mignotte's bound, and products of those factors are
//! tried as divisors (Zassenhaus, 1969). For r factors there are 2ʳ⁻¹ products.

use hermith_modular::internal::small_primes;
use hermith_ring::{
    BigInt, BigPrimeField, Domain, Field, Integers, Polynomial, Polynomials, PrimeField, Rational,
    Rationals, Ring,
};
use num_traits::{Signed, Zero};

use super::factors::{Part, by_degree, image, irreducible_factors, is_squarefree};
use crate::Error;
use crate::tuning::Tuning;

/// The most factors whose products are all tried.
const MOST_FACTORS: usize = 24;

const QX: Polynomials<Rationals> = Polynomials::new(Rationals::new(Integers));

/// Proves that f, which is monic and not constant, is irreducible.
pub(super) fn check(f: &[BigInt], tuning: &Tuning) -> Result<(), Error> {
    let mut degrees = Degrees::all(f.len() - 1);
    for &p in &small_primes()[..tuning.sieve_primes] {
        let field = PrimeField::new(p.into()).expect("the small primes are prime");
        let ring = Polynomials::new(field);
        if let Some(parts) = by_degree(&ring, image(&ring, f)) {
            degrees.keep_sums(&parts);
            if !degrees.allow_a_proper_factor() {
                return Ok(());
            }
        }
    }
    let exact = image(&QX, f);
    if f[0].is_zero() || !is_squarefree(&QX, &exact) {
        return Err(Error::Reducible);
    }
    let modular = Factorization::modulo_a_large_prime(f, tuning)?;
    if modular.shows_a_divisor(&exact, &degrees) {
        return Err(Error::Reducible);
    }
    Ok(())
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

/// The factors of f modulo a prime so large that its factors over Z are their own balanced
/// residues.
struct Factorization {
    ring: Polynomials<BigPrimeField>,
    prime: BigInt,
    factors: Vec<Polynomial<BigInt>>,
}

impl Factorization {
    /// For a squarefree f. Of the first few primes that keep it so, the one with the fewest factors
    /// is taken.
    fn modulo_a_large_prime(f: &[BigInt], tuning: &Tuning) -> Result<Self, Error> {
        let d = f.len() - 1;
        // No coefficient of a factor exceeds 2ᵈ·‖f‖₁, and residues must tell the sign too.
        let bound = f.iter().map(Signed::abs).sum::<BigInt>() << (d + 1);
        let mut odd = bound + 1;
        let (mut ring, mut parts) = next_squarefree_image(f, &mut odd);
        if d > tuning.one_prime_degree {
            for _ in 1..tuning.compared_primes {
                let (other_ring, other_parts) = next_squarefree_image(f, &mut odd);
                if count(&other_parts) < count(&parts) {
                    ring = other_ring;
                    parts = other_parts;
                }
            }
        }
        if count(&parts) > MOST_FACTORS {
            return Err(Error::TooLarge);
        }
        Ok(Self {
            factors: irreducible_factors(&ring, parts),
            prime: ring.field().characteristic(),
            ring,
        })
    }

    /// Whether the product of some of the factors, but not all, divides f over Z.
    fn shows_a_divisor(&self, f: &Polynomial<Rational>, degrees: &Degrees) -> bool {
        let constant_term = f.coefficients()[0].numerator();
        // One of two complementary divisors leaves out the last factor.
        let mut subsets = 1..1 << (self.factors.len() - 1);
        // The two cheap tests spare nearly all the divisions of polynomials.
        subsets.any(|subset| {
            degrees.0[self.degree(subset)]
                && Integers
                    .divide(constant_term, &self.constant_term(subset))
                    .is_some()
                && QX.divide(f, &self.product(subset)).is_some()
        })
    }

    /// The factors whose bits are set.
    fn chosen(&self, subset: usize) -> impl Iterator<Item = &Polynomial<BigInt>> {
        let places = (0..self.factors.len()).filter(move |k| subset >> k & 1 == 1);
        places.map(|k| &self.factors[k])
    }

    /// The degree of the [`product`](Self::product).
    fn degree(&self, subset: usize) -> usize {
        self.chosen(subset).filter_map(Polynomial::degree).sum()
    }

    /// The constant term of the [`product`](Self::product).
    fn constant_term(&self, subset: usize) -> BigInt {
        let mut product = BigInt::ONE;
        for factor in self.chosen(subset) {
            product = product * &factor.coefficients()[0] % &self.prime;
        }
        self.balanced(&product)
    }

    /// The product of the chosen factors, lifted to Z.
    fn product(&self, subset: usize) -> Polynomial<Rational> {
        let mut product = self.ring.one();
        for factor in self.chosen(subset) {
            product = self.ring.mul(&product, factor);
        }
        let lifted = product.coefficients().iter().map(|c| self.balanced(c));
        image(&QX, &lifted.collect::<Vec<_>>())
    }

    /// The residue of least absolute value.
    fn balanced(&self, c: &BigInt) -> BigInt {
        if c * 2 > self.prime {
            c - &self.prime
        } else {
            c.clone()
        }
    }
}

/// The parts of f modulo the first prime from `odd` on that keeps it squarefree. Moves `odd` past
/// that prime.
///
/// This ends, as only the primes of the discriminant fail.
fn next_squarefree_image(
    f: &[BigInt],
    odd: &mut BigInt,
) -> (Polynomials<BigPrimeField>, Vec<Part<BigInt>>) {
    loop {
        let field = BigPrimeField::new(odd.clone());
        *odd += 2;
        let Ok(field) = field else {
            continue;
        };
        let ring = Polynomials::new(field);
        if let Some(parts) = by_degree(&ring, image(&ring, f)) {
            return (ring, parts);
        }
    }
}

/// The number of irreducible factors.
fn count(parts: &[Part<BigInt>]) -> usize {
    parts.iter().map(Part::count).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn recombination_agrees_with_the_sieve() {
        // Every x⁴ + a·x² + b·x + c with a, b and c from −2 to 2.
        let mut verdicts = Vec::new();
        for n in 0..125 {
            let f = [n % 5 - 2, n / 5 % 5 - 2, n / 25 - 2, 0, 1].map(BigInt::from);
            let verdict = check(&f, &Tuning::MEASURED);
            assert_eq!(check(&f, &Tuning::SHRUNK), verdict, "{f:?}");
            verdicts.push(verdict);
        }
        assert!(verdicts.contains(&Ok(())) && verdicts.contains(&Err(Error::Reducible)));
    }
}
