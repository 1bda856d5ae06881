//! Giesbrecht's Monte Carlo determinantal divisors (1996), for a matrix known only by its products.
//!
//! The k-th determinantal divisor of A is the content of a coefficient of the characteristic
//! polynomial of the preconditioned B = D·U·A·L. Wiedemann's method evaluates those coefficients,
//! and [`contents`](crate::contents) takes their gcds. The rank comes first, from
//! [`wiedemann::rank`], with half of ε. An evaluation is accepted only if it shows that many
//! nonzero eigenvalues, and is then certainly right.
//!
//! For m ≤ n and entries of b bits it takes O(m²·(b + log n)·log(1/ε)) products by A and by
//! Toeplitz matrices, and memory for O(n) words and O(m·log(1/ε)) integers of O(m·(b + log n))
//! bits.

use hermith_forms::{Algorithm, Computed, Error, Options, Smith};
use hermith_matrix::Monitor;
use hermith_modular::Context;
use hermith_ring::{BigInt, Domain, Integers, PrimeField};
use hermith_runtime::internal::Shared;

use super::boxes::{BlackBox, wide};
use super::contents::find_contents;
use super::polynomial_box::{PolynomialBox, Request};
use super::preconditioner::{coefficients, variables};
use super::search::Search;
use super::tasks::{Job, Operator, Task};
use super::wiedemann;
use crate::risk::monte_carlo;

/// The coefficients f₁, …, fᵣ.
struct Coefficients<'a> {
    a: &'a dyn BlackBox,
    /// The same box, ready for batches of evaluations.
    shared: Shared<'a, Operator<'a>>,
    rank: usize,
    norm_bits: u64,
}

impl PolynomialBox for Coefficients<'_> {
    fn count(&self) -> usize {
        self.rank
    }

    fn variables(&self) -> usize {
        variables(self.a)
    }

    /// fₖ has degree k in the variables of each of D, U and L.
    fn degree(&self) -> usize {
        3 * self.rank
    }

    /// With every variable 1 and every sign positive, a row of B adds up to at most m·n·2ᵇ.
    fn coefficient_bits(&self) -> u64 {
        let m = self.a.rows() as u64;
        let n = self.a.cols() as u64;
        let row_bits = self.norm_bits + u64::from((m * n).ilog2()) + 1;
        // A coefficient is a sum of at most 2ᵐ minors.
        m + self.rank as u64 * row_bits
    }

    fn evaluate(&self, field: &PrimeField, point: &[u64], seed: u64) -> Option<Vec<u64>> {
        // An idle monitor stops nothing, so there is no error.
        let context = &mut Context::new(seed, Monitor::idle());
        coefficients(self.a, self.rank, field, point, context).ok()?
    }

    fn evaluate_all(
        &self,
        requests: Vec<Request>,
        _: &Context,
    ) -> Result<Vec<Option<Vec<u64>>>, Error> {
        let task = |(field, point, seed): Request| Task {
            job: Job::Coefficients {
                rank: self.rank,
                point,
            },
            prime: field.prime(),
            seed,
        };
        let tasks: Vec<Task> = requests.into_iter().map(task).collect();
        Ok(self.shared.spread("evaluations", &tasks)?)
    }
}

/// The invariant factors, if these can be determinantal divisors: each divides the next, and so do
/// their quotients.
fn quotients(divisors: &[BigInt]) -> Option<Vec<BigInt>> {
    let mut invariants: Vec<BigInt> = Vec::with_capacity(divisors.len());
    let mut previous = &BigInt::ONE;
    for divisor in divisors {
        let invariant = Integers.divide(divisor, previous)?;
        if let Some(last) = invariants.last() {
            Integers.divide(&invariant, last)?;
        }
        invariants.push(invariant);
        previous = divisor;
    }
    Some(invariants)
}

/// Finds the rank with half of ε, and runs `work` on the coefficients with the other half.
fn with_rank<T: Default>(
    a: &dyn BlackBox,
    options: &Options,
    work: impl FnOnce(&Coefficients<'_>, &Options) -> Result<Computed<T>, Error>,
) -> Result<Computed<T>, Error> {
    let half = monte_carlo(options, "Giesbrecht's")?.with_epsilon(options.epsilon / 2.0);
    let rank = wiedemann::rank(a, &half)?;
    if rank.value == 0 {
        return Ok(Computed::new(T::default(), Algorithm::Giesbrecht).with_error(rank.error_bound));
    }
    // The contents must not depend on the choices that gave the rank, so the top bit of the seed
    // flips.
    let other_seed = half.seed ^ (1 << 63);
    let other_half = half.with_seed(other_seed);
    let found = wide(a, |a| {
        let operator = Operator::Given(a);
        let coefficients = Coefficients {
            a,
            shared: other_half.context().share(&operator),
            rank: rank.value,
            norm_bits: a.norm_bits(),
        };
        work(&coefficients, &other_half)
    })?;
    let error = rank.error_bound + found.error_bound;
    Ok(found.with_error(error))
}

/// What the first algorithm can promise.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DivisorMultiples {
    /// Multiples of the nonzero determinantal divisors.
    pub multiples: Vec<BigInt>,
    /// Within the error bound, they are exact at every prime from this one on.
    pub exact_from: u64,
    /// Whether their quotients form a divisibility chain, as those of the true divisors do.
    pub consistent: bool,
}

/// DeterminantalDivisors, the first algorithm: integer points only.
///
/// Small primes can stay in excess, however many points are taken. While the divisibility test
/// fails, up to 16 more are.
///
/// # Errors
/// If ε is 0, four points in a row are refused, or the monitor cancels.
pub fn determinantal_divisors(
    a: &dyn BlackBox,
    options: &Options,
) -> Result<Computed<DivisorMultiples>, Error> {
    let found = with_rank(a, options, at_integer_points)?;
    Ok(found.map(|(multiples, exact_from)| DivisorMultiples {
        consistent: quotients(&multiples).is_some(),
        multiples,
        exact_from,
    }))
}

/// The gcds of the values at integer points, and the prime from which they are exact.
fn at_integer_points(
    coefficients: &Coefficients<'_>,
    options: &Options,
) -> Result<Computed<(Vec<BigInt>, u64)>, Error> {
    /// No number of them is sure to be enough, so the search must end somewhere.
    const FURTHER_POINTS: usize = 16;
    let mut search = Search::new(coefficients, options);
    search.large_primes()?;
    for _ in 0..FURTHER_POINTS {
        if quotients(&search.gcds).is_some() {
            break;
        }
        search.integer_point()?;
    }
    let error = search.error_bound();
    Ok(Computed::new((search.gcds, search.range), Algorithm::Giesbrecht).with_error(error))
}

/// DeterminantalDivisors2, the second algorithm: the nonzero determinantal divisors, right at small
/// primes too.
///
/// # Errors
/// As for [`determinantal_divisors`].
pub fn determinantal_divisors2(
    a: &dyn BlackBox,
    options: &Options,
) -> Result<Computed<Vec<BigInt>>, Error> {
    with_rank(a, options, |coefficients, options| {
        find_contents(coefficients, options)
    })
}

/// The Smith form, from [`determinantal_divisors2`].
///
/// # Errors
/// As for that; and, with probability below ε, if the divisors prove wrong.
pub fn smith(a: &dyn BlackBox, options: &Options) -> Result<Smith<BigInt>, Error> {
    let divisors = determinantal_divisors2(a, options)?;
    let invariants =
        quotients(&divisors.value).ok_or(Error::Unlucky("the search for the contents"))?;
    Ok(Smith::new(a.rows(), a.cols(), divisors.map(|_| invariants)))
}
