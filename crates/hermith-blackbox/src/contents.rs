//! FindContents: the contents of integer polynomials that can only be evaluated (Giesbrecht, 1996).
//!
//! Every value is a multiple of the content, so the gcd of values can only have factors too many.
//! Let ν bound the degrees, and λ ≥ 1024·ν.
//!
//! - At a point with coordinates in [0, λ), a prime p ≥ λ survives with probability at most ν/λ.
//! - Smaller primes can survive every integer point, as y² − y shows for 2. For them the point lies in
//!   Z\[z\]/Φₗ, with 0 or 1 for each coefficient, and the gcd is of all the coefficients of the value.
//!   If p has order e modulo l, that ring maps onto GF(pᵉ), and p survives with probability at most ν/2ᵉ.
//!
//! Points are drawn until these products, for each prime still present, are below ε over the number
//! of pairs of a polynomial and a prime. A point may be refused and redrawn, four times at most,
//! which multiplies each probability by 4. Values come from residues modulo random primes q ≡ 1 mod l,
//! where the ring splits, until several in a row change nothing.

use hermith_forms::{Algorithm, Computed, Error, Options};
use hermith_modular::Context;
use hermith_ring::internal::{is_prime, pow_mod};
use hermith_ring::{BezoutDomain, BigInt, Integers, PrimeField, Ring};
use num_traits::Zero;
use rayon::prelude::*;

use crate::random::{Primes, Risk, monte_carlo, trials};
use crate::wiedemann::dot;

/// How often a point is drawn, or a prime for one point, before giving up.
const ATTEMPTS: usize = 4;

/// A tuple of polynomials with integer coefficients in several variables, known by their values modulo primes.
pub trait PolynomialBox: Sync {
    /// How many polynomials there are.
    fn count(&self) -> usize;
    /// How many variables they have.
    fn variables(&self) -> usize;
    /// A bound on their total degrees.
    fn degree(&self) -> usize;
    /// A b for which the magnitudes of the coefficients of each add up to at most 2ᵇ.
    fn coefficient_bits(&self) -> u64;
    /// Their values, which must be right, or `None` if this point or this choice from `seed` does not serve.
    fn evaluate(&self, field: &PrimeField, point: &[u64], seed: u64) -> Option<Vec<u64>>;

    /// Independent evaluations.
    #[doc(hidden)]
    fn evaluate_all(
        &self,
        requests: Vec<Request>,
        context: &Context,
    ) -> Result<Vec<Option<Vec<u64>>>, Error> {
        let one = |(field, point, seed): Request| {
            Ok(context
                .monitor()
                .check()
                .map(|()| self.evaluate(&field, &point, seed))?)
        };
        requests.into_par_iter().map(one).collect()
    }
}

/// The arguments of one evaluation.
pub(crate) type Request = (PrimeField, Vec<u64>, u64);

/// Coordinates in Z\[z\]/Φₗ, as `l − 1` coefficients each. l = 2 gives Z.
struct Point {
    l: u64,
    coordinates: Vec<Vec<u64>>,
}

impl Point {
    /// The powers of a primitive l-th root of 1.
    fn roots(&self, field: &PrimeField) -> Vec<u64> {
        let q = field.prime();
        let root = (2..)
            .map(|g| pow_mod(g, (q - 1) / self.l, q))
            .find(|&root| root != 1)
            .expect("q is 1 modulo l");
        std::iter::successors(Some(1), |x| Some(field.mul(x, &root)))
            .take(self.l as usize)
            .collect()
    }

    /// The coefficients of the values, polynomial after polynomial, from the values at the primitive roots.
    fn interpolate(&self, field: &PrimeField, powers: &[u64], values: &[&Vec<u64>]) -> Vec<u64> {
        // The inverse Fourier transform, with 0 as the value at z = 1, and then z^(l−1) reduced.
        let (l, scale, mut coefficients) = (self.l as usize, field.normalizer(&self.l), Vec::new());
        let weight = |i: usize, j: usize| {
            field.mul(&scale, &field.sub(&powers[(l - i) * j % l], &powers[j]))
        };
        let weights: Vec<Vec<u64>> = (0..l - 1)
            .map(|i| (1..l).map(|j| weight(i, j)).collect())
            .collect();
        for k in 0..values[0].len() {
            let own: Vec<u64> = values.iter().map(|values| values[k]).collect();
            coefficients.extend(weights.iter().map(|weights| dot(field, weights, &own)));
        }
        coefficients
    }

    /// Those coefficients modulo each prime; `None` where an evaluation was refused every time.
    fn residues(
        &self,
        polynomials: &dyn PolynomialBox,
        fields: &[PrimeField],
        context: &mut Context,
    ) -> Result<Vec<Option<Vec<u64>>>, Error> {
        let (l, powers): (_, Vec<_>) = (
            self.l as usize,
            fields.iter().map(|field| self.roots(field)).collect(),
        );
        let mut values = vec![None; fields.len() * (l - 1)];
        for _ in 0..ATTEMPTS {
            let open: Vec<usize> = (0..values.len())
                .filter(|&place| values[place].is_none())
                .collect();
            let request = |&place: &usize| {
                let (k, j) = (place / (l - 1), place % (l - 1) + 1);
                let basis: Vec<u64> = (0..l - 1).map(|i| powers[k][i * j % l]).collect();
                let point = self
                    .coordinates
                    .iter()
                    .map(|terms| dot(&fields[k], terms, &basis))
                    .collect();
                (fields[k], point, context.draw(0, i64::MAX) as u64)
            };
            let found = polynomials.evaluate_all(open.iter().map(request).collect(), context)?;
            open.into_iter()
                .zip(found)
                .for_each(|(place, found)| values[place] = found);
        }
        let finish = |((field, powers), values): ((_, &Vec<u64>), &[Option<Vec<u64>>])| {
            Some(
                self.interpolate(
                    field,
                    powers,
                    &values
                        .iter()
                        .map(Option::as_ref)
                        .collect::<Option<Vec<_>>>()?,
                ),
            )
        };
        Ok(fields
            .iter()
            .zip(&powers)
            .zip(values.chunks(l - 1))
            .map(finish)
            .collect())
    }
}

/// The running gcds, and the error spent on them.
pub(crate) struct Search<'a> {
    polynomials: &'a dyn PolynomialBox,
    context: Context,
    risk: Risk,
    pub(crate) gcds: Vec<BigInt>,
    /// λ.
    pub(crate) range: u64,
    /// The probability below which each pair of a polynomial and a prime must be brought.
    target: f64,
}

impl<'a> Search<'a> {
    pub(crate) fn new(polynomials: &'a dyn PolynomialBox, epsilon: f64, context: Context) -> Self {
        let (range, gcds) = (
            (1024 * polynomials.degree().max(1) as u64).next_power_of_two(),
            vec![BigInt::ZERO; polynomials.count()],
        );
        let mut this = Self {
            polynomials,
            context,
            risk: Risk::new(epsilon / 2.0),
            gcds,
            range,
            target: 0.0,
        };
        this.target = epsilon / 2.0 / (polynomials.count().max(1) as f64 * this.value_bits());
        this
    }

    /// A bound on the bits of any coefficient of a value, and so on the number of its primes.
    fn value_bits(&self) -> f64 {
        (self.polynomials.coefficient_bits()
            + 2
            + self.polynomials.degree() as u64 * u64::from(self.range.ilog2())) as f64
    }

    /// The exact values, or `None` if the point is refused.
    fn values(&mut self, point: &Point) -> Result<Option<Vec<BigInt>>, Error> {
        // Short primes are faster, but must be far above the square of the degree for the evaluations to succeed.
        let primes = Primes {
            bits: if self.polynomials.degree() < 3000 && self.value_bits() < 2e5 {
                31
            } else {
                62
            },
            order: point.l,
        };
        let steps = self.value_bits() / f64::from(primes.bits - 1) + 1.0;
        let (fooled, share) = (
            2.0 * ATTEMPTS as f64 * primes.chance_of_dividing(self.value_bits() + 1.0),
            self.risk.share(),
        );
        let needed = trials(fooled, share / steps)?;
        self.risk.spent += steps * fooled.powi(needed as i32);
        let (mut values, mut modulus) = (
            vec![BigInt::ZERO; self.gcds.len() * (point.l as usize - 1)],
            BigInt::ONE,
        );
        let (mut unchanged, mut refusals, mut ready) = (0, 0, Vec::new());
        while unchanged < needed {
            let Some((field, residues)) = ready.pop() else {
                // As many primes at once as are sure to be needed, or an eighth more than so far.
                let count = (needed - unchanged)
                    .max(modulus.bits() as usize / primes.bits as usize / 8)
                    .next_multiple_of(2);
                let fields: Vec<_> = (0..count.min(2 + 512 / point.l as usize))
                    .map(|_| primes.draw(&mut self.context))
                    .collect();
                ready = fields
                    .iter()
                    .copied()
                    .zip(point.residues(self.polynomials, &fields, &mut self.context)?)
                    .collect();
                continue;
            };
            let scale = field.integer(&modulus);
            let Some(residues) = residues.filter(|_| scale != 0) else {
                refusals += 1;
                if refusals == ATTEMPTS {
                    return Ok(None);
                }
                continue;
            };
            let (inverse, q) = (field.normalizer(&scale), field.prime());
            (unchanged, refusals) = (unchanged + 1, 0);
            for (value, residue) in values.iter_mut().zip(residues) {
                let digit = field.mul(&field.sub(&residue, &field.integer(value)), &inverse);
                if digit != 0 {
                    *value += &modulus * (digit as i64 - if digit > q / 2 { q as i64 } else { 0 });
                    unchanged = 0;
                }
            }
            modulus *= q;
        }
        Ok(Some(values))
    }

    /// Takes the gcds with the values at one more point, and says whether a polynomial was first seen not to vanish.
    fn sample(&mut self, l: u64, range: u64) -> Result<bool, Error> {
        for _ in 0..ATTEMPTS {
            let coordinate = |_| {
                (1..l)
                    .map(|_| self.context.draw(0, range as i64 - 1) as u64)
                    .collect()
            };
            let point = Point {
                l,
                coordinates: (0..self.polynomials.variables()).map(coordinate).collect(),
            };
            if let Some(values) = self.values(&point)? {
                let zeros = self.gcds.iter().filter(|gcd| gcd.is_zero()).count();
                let fold = |(gcd, own): (&mut BigInt, &[BigInt])| {
                    own.iter().for_each(|x| *gcd = Integers.gcd(gcd, x))
                };
                self.gcds
                    .par_iter_mut()
                    .zip(values.par_chunks(l as usize - 1))
                    .for_each(fold);
                return Ok(self.gcds.iter().filter(|gcd| gcd.is_zero()).count() < zeros);
            }
        }
        Err(Error::Unlucky("the choice of a point"))
    }

    /// A bound on the probability that a prime survives a point whose coordinates take at least 2^`bits` values modulo it.
    fn survival(&self, bits: u64) -> f64 {
        (ATTEMPTS as f64 * self.polynomials.degree() as f64 * 0.5f64.powi(bits as i32)).min(1.0)
    }

    pub(crate) fn integer_point(&mut self) -> Result<bool, Error> {
        self.sample(2, self.range)
    }

    /// Integer points, until the primes from λ on are settled.
    pub(crate) fn large_primes(&mut self) -> Result<(), Error> {
        let mut chance = 1.0;
        while chance > self.target {
            chance = if self.integer_point()? {
                1.0
            } else {
                chance * self.survival(self.range.ilog2().into())
            };
        }
        Ok(())
    }

    /// Points in extensions, until the primes below λ are settled.
    pub(crate) fn small_primes(&mut self) -> Result<(), Error> {
        'restart: loop {
            let all = self
                .gcds
                .iter()
                .filter(|gcd| !gcd.is_zero())
                .fold(BigInt::ONE, |all, gcd| Integers.lcm(&all, gcd));
            let mut open: Vec<(u64, f64)> = (2..self.range)
                .filter(|&p| (&all % p).is_zero() && is_prime(p))
                .map(|p| (p, 1.0))
                .collect();
            while !open.is_empty() {
                let after = |l: u64, p: u64| {
                    self.survival((1..l).find(|&e| pow_mod(p, e, l) == 1).unwrap_or(0))
                };
                // The most certainty gained for the work, with a bonus for each prime that is settled outright.
                let gain = |&l: &u64| {
                    let own = |&(p, chance): &(u64, f64)| {
                        if chance * after(l, p) <= self.target {
                            20.0 + (chance / self.target).log2()
                        } else {
                            -after(l, p).log2()
                        }
                    };
                    (1e6 * open.iter().map(own).sum::<f64>() / l as f64) as u64
                };
                let l = (23..300)
                    .filter(|&l| is_prime(l))
                    .max_by_key(gain)
                    .expect("there are primes");
                open.iter_mut()
                    .for_each(|(p, chance)| *chance *= after(l, *p));
                if self.sample(l, 2)? {
                    self.large_primes()?;
                    continue 'restart;
                }
                open.retain(|&(p, chance)| {
                    chance > self.target
                        && self
                            .gcds
                            .iter()
                            .any(|gcd| !gcd.is_zero() && (gcd % p).is_zero())
                });
            }
            return Ok(());
        }
    }

    /// The bound on the error, given the ε that the search began with.
    pub(crate) fn error_bound(&self, epsilon: f64) -> f64 {
        epsilon / 2.0 + self.risk.spent
    }
}

/// The gcd of the coefficients of each polynomial; 0 for a zero polynomial.
///
/// # Errors
/// If ε is 0, the box refuses four points in a row, or the monitor cancels.
pub fn find_contents(
    polynomials: &dyn PolynomialBox,
    options: &Options,
) -> Result<Computed<Vec<BigInt>>, Error> {
    let options = monte_carlo(options, "FindContents")?;
    let epsilon = options.epsilon;
    let mut search = Search::new(polynomials, epsilon, options.context());
    search.large_primes()?;
    search.small_primes()?;
    let error = search.error_bound(epsilon);
    Ok(Computed::new(search.gcds, Algorithm::Giesbrecht).with_error(error))
}
