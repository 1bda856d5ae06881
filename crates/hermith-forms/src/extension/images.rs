//! A determinant over a number field Q\[θ\]/(m), or over its polynomials, from its images in finite
//! fields.
//!
//! Without denominators, the determinant D lies in Z\[θ\]\[x\]. Modulo a prime that keeps m
//! squarefree, that ring is a product of rings GF(q)\[x\], and Chinese remaindering joins them all.
//!
//! The digits of D·m′(θ) are the traces of D·bₜ, where the bₜ are the coefficients of m(y)/(y − θ).
//! No conjugate of a bₜ exceeds ‖m‖₁, so Hadamard's bound on each conjugate of D bounds them. A
//! candidate is right once its own product by m′(θ) and that bound are both below half the modulus.

use hermith_matrix::Matrix;
use hermith_modular::internal::{PRIME_LIMIT, modulo_word};
use hermith_ring::internal::factoring::{cyclotomic, finite_factors, splits};
use hermith_ring::internal::{Simple, Sliced, is_prime};
use hermith_ring::{
    BezoutDomain, BigInt, EuclideanDomain, ExtensionElement, ExtensionField, Integers, Polynomial,
    Polynomials, PrimeField, Rational, Rationals, Ring,
};

use crate::steps::augment;
use crate::{Error, Options};

/// Up to this degree, one prime in 24 at least splits m into linear factors, and only such are
/// taken.
const SPLIT_DEGREE: usize = 4;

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
        let integral = Integral::new(field, simple, a);
        let bound = integral.log_bound();
        let mut lift = Lift {
            digits: vec![BigInt::ZERO; integral.terms_of_det() * simple.degree()],
            modulus: BigInt::ONE,
        };
        for (ring, factors) in integral.factorisations() {
            let done = lift.modulus.bits() as usize;
            options
                .monitor
                .step("primes", done.min(bound as usize), bound as usize + 1)?;
            lift.join(ring.field(), &self.image(&integral, &ring, &factors)?);
            if lift.is_proved(field, simple, bound) {
                break;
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
        let monitor = &hermith_matrix::Monitor::idle();
        let form = core.howell(&augment(prime, &splitting, true), degree, monitor)?;
        let reversed_inverse = form.block(0..degree, degree..2 * degree);
        let joining = reversed_inverse.select_cols((0..degree).rev());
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
    /// A row for each term of each entry.
    digits: Matrix<BigInt>,
    /// The rows of `digits` that belong to each entry.
    terms: Matrix<std::ops::Range<usize>>,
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
        Self {
            modulus: Vec::from_iter(simple.modulus().iter().map(|c| c.numerator().clone())),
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
        let longest = |row: &[std::ops::Range<usize>]| row.iter().map(|x| x.len()).max();
        let degrees = self.terms.iter_rows().filter_map(longest);
        1 + degrees.map(|len| len.saturating_sub(1)).sum::<usize>()
    }

    /// Primes that keep m squarefree, each with the factors. Those on floats come first if they
    /// split it.
    fn factorisations(
        &self,
    ) -> impl Iterator<Item = (Polynomials<PrimeField>, Vec<Polynomial<u64>>)> {
        let order = cyclotomic::order(&self.modulus);
        let must_split = order.is_some() || self.modulus.len() <= SPLIT_DEGREE + 1;
        let step = order.unwrap_or(1) as u64;
        let descending = move |limit: u64| (1..limit / step).rev().map(move |n| n * step + 1);
        let on_floats = descending(if must_split { PRIME_LIMIT.into() } else { 0 });
        let primes = on_floats
            .chain(descending(1 << 62))
            .filter(|&p| is_prime(p));
        primes.filter_map(move |p| {
            let ring = Polynomials::new(PrimeField::new(p).ok()?);
            let m = ring.image(&self.modulus);
            let serves = match must_split {
                true => splits(&ring, &m),
                false => ring.is_one(&ring.gcd(&m, &ring.derivative(&m))),
            };
            serves.then(|| (ring, finite_factors(&ring, &m)))
        })
    }

    /// A bound on log₂ of the digits of D·m′(θ).
    fn log_bound(&self) -> f64 {
        let log_root = log_root_bound(&self.modulus);
        let of_entry = |terms: &std::ops::Range<usize>| {
            let rows = terms.clone().map(|term| self.digits.row(term));
            log_sum(rows.flat_map(|digits| log_terms(digits, log_root)))
        };
        let of_row = |row: &[_]| log_sum(row.iter().map(|terms| 2.0 * of_entry(terms))) / 2.0;
        let hadamard: f64 = self.terms.iter_rows().map(|row| of_row(row).max(0.0)).sum();
        let traces = (self.modulus.len() as f64).log2() + log_sum(log_terms(&self.modulus, 0.0));
        // One bit, and a part in a million, are far more than the rounding of the floats.
        (hadamard + traces) * (1.0 + 1e-6) + 1.0
    }
}

/// Bounds on log₂ of each term cₜ·θᵗ that is not zero, for |θ| up to 2^`log_root`.
fn log_terms(digits: &[BigInt], log_root: f64) -> impl Iterator<Item = f64> {
    let log = |c: &BigInt| match i32::try_from(c) {
        Ok(small) => f64::from(small).abs().log2(),
        Err(_) => c.bits() as f64,
    };
    let terms = digits.iter().enumerate().filter(|(_, c)| c.bits() > 0);
    terms.map(move |(t, c)| log(c) + t as f64 * log_root)
}

/// log₂ of a sum, from those of its terms.
fn log_sum(logs: impl Iterator<Item = f64>) -> f64 {
    logs.fold(f64::NEG_INFINITY, |sum, log| match sum.max(log) {
        f64::NEG_INFINITY => sum,
        high => high + ((sum - high).exp2() + (log - high).exp2()).log2(),
    })
}

/// A bound on log₂ of every root of m: where its top term outweighs the others (Cauchy).
fn log_root_bound(modulus: &[BigInt]) -> f64 {
    /// Bisection then leaves a part in 2^40 of the first bound.
    const ROUNDS: usize = 40;
    if cyclotomic::order(modulus).is_some() {
        return 0.0;
    }
    let degree = modulus.len() - 1;
    let lower_terms = |log_root| log_sum(log_terms(&modulus[..degree], log_root));
    let mut range = [0.0, lower_terms(0.0).max(0.0) + 1.0];
    for _ in 0..ROUNDS {
        let middle = (range[0] + range[1]) / 2.0;
        range[usize::from(lower_terms(middle) < degree as f64 * middle)] = middle;
    }
    range[1]
}

/// The digits of D modulo the primes so far, balanced.
struct Lift {
    digits: Vec<BigInt>,
    modulus: BigInt,
}

impl Lift {
    /// Garner's step.
    fn join(&mut self, prime: &PrimeField, residues: &[u64]) {
        let inverse = prime.normalizing_unit(&prime.integer(&self.modulus));
        let product = &self.modulus * prime.prime();
        for (digit, residue) in self.digits.iter_mut().zip(residues) {
            let step = prime.mul(&prime.sub(residue, &prime.integer(digit)), &inverse);
            *digit += &self.modulus * step;
            if &*digit * 2 > product {
                *digit -= &product;
            }
        }
        self.modulus = product;
    }

    fn is_proved(&self, field: &ExtensionField, simple: &Simple<Rationals>, bound: f64) -> bool {
        // Then 2^room is at most half the modulus.
        let room = self.modulus.bits().saturating_sub(2);
        if (room as f64) < bound {
            return false;
        }
        let q = Rationals::default();
        let over_q = Polynomials::new(q);
        let derivative = over_q.derivative(&over_q.polynomial(simple.modulus().to_vec()));
        let derivative = Sliced::<Rationals>::with_digits(field, derivative.coefficients());
        let digits = Vec::from_iter(self.digits.iter().map(|c| q.embed(Integers.integer(c))));
        let terms = Sliced::<Rationals>::gather(field, &digits, simple.degree());
        let products = Vec::from_iter(terms.iter().map(|c| field.mul(c, &derivative)));
        let is_small = |c: &Rational| c.numerator().bits() <= room;
        field
            .spread(&q, &products, simple.degree())
            .iter()
            .all(is_small)
    }
}
