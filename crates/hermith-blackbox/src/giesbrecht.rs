//! Giesbrecht's Monte Carlo determinantal divisors (1996), for a matrix known only by its products.
//!
//! The k-th determinantal divisor of A is the content of a coefficient of the characteristic
//! polynomial of the preconditioned B = D·U·A·L. Wiedemann's method evaluates those coefficients, and
//! [`contents`](crate::contents) takes their gcds. The rank comes first, from
//! [`wiedemann::rank`], with half of ε. An evaluation is accepted only if it
//! shows that many nonzero eigenvalues, and is then certainly right.
//!
//! For m ≤ n and entries of b bits it takes O(m²·(b + log n)·log(1/ε)) products by A and by Toeplitz
//! matrices, and memory for O(n) words and O(m·log(1/ε)) integers of O(m·(b + log n)) bits.

use hermith_forms::{Algorithm, Computed, Error, Options, Smith};
use hermith_matrix::Monitor;
use hermith_modular::Context;
use hermith_ring::{BigInt, Domain, Integers, PrimeField};

use crate::boxes::wide;
use crate::contents::{PolynomialBox, Request, Search, find_contents};
use crate::preconditioner::{nonzero_spectrum, variables};
use crate::random::monte_carlo;
use crate::tasks::{Job, Operator, Task};
use crate::{BlackBox, wiedemann};

/// The coefficients f₁, …, fᵣ.
struct Coefficients<'a> {
    a: &'a dyn BlackBox,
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

    fn degree(&self) -> usize {
        3 * self.rank
    }

    /// With every variable 1 and every sign positive, a row of B adds up to at most m·n·2ᵇ.
    fn coefficient_bits(&self) -> u64 {
        let (m, n) = (self.a.rows() as u64, self.a.cols() as u64);
        m + self.rank as u64 * (self.norm_bits + u64::from((m * n).ilog2()) + 1)
    }

    fn evaluate(&self, field: &PrimeField, point: &[u64], seed: u64) -> Option<Vec<u64>> {
        coefficients(
            self.a,
            self.rank,
            field,
            point,
            &mut Context::new(seed, Monitor::idle()),
        )
        .ok()?
    }

    fn evaluate_all(
        &self,
        requests: Vec<Request>,
        context: &Context,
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
        Ok(context.spread("evaluations", &Operator::Given(self.a), &tasks)?)
    }
}

/// f₁, …, fᵣ at a point, if the sequence shows r nonzero eigenvalues.
pub(crate) fn coefficients(
    a: &dyn BlackBox,
    rank: usize,
    field: &PrimeField,
    point: &[u64],
    context: &mut Context,
) -> Result<Option<Vec<u64>>, hermith_matrix::Error> {
    let (spectrum, _) = nonzero_spectrum(a, field, point, rank, context)?;
    Ok((spectrum.len() == rank + 1).then(|| spectrum[..rank].iter().rev().copied().collect()))
}

/// The invariant factors, if these can be determinantal divisors.
fn quotients(divisors: &[BigInt]) -> Option<Vec<BigInt>> {
    let previous = std::iter::once(&BigInt::ONE).chain(divisors);
    let invariants: Vec<BigInt> = divisors
        .iter()
        .zip(previous)
        .map(|(d, before)| Integers.divide(d, before))
        .collect::<Option<_>>()?;
    invariants
        .windows(2)
        .all(|pair| Integers.divide(&pair[1], &pair[0]).is_some())
        .then_some(invariants)
}

/// Finds the rank with half of ε, and runs `work` on the coefficients with the other half.
fn with_rank<T: Default>(
    a: &dyn BlackBox,
    options: &Options,
    work: impl FnOnce(&Coefficients<'_>, &Options) -> Result<(T, f64), Error>,
) -> Result<Computed<T>, Error> {
    let half = monte_carlo(options, "Giesbrecht's")?.with_epsilon(options.epsilon / 2.0);
    let rank = wiedemann::rank(a, &half)?;
    // The contents must not depend on the choices that gave the rank.
    let other_seed = half.seed ^ 1 << 63;
    let half = half.with_seed(other_seed);
    let run = |a: &dyn BlackBox| {
        work(
            &Coefficients {
                a,
                rank: rank.value,
                norm_bits: a.norm_bits(),
            },
            &half,
        )
    };
    let (value, error) = if rank.value == 0 {
        (T::default(), 0.0)
    } else {
        wide(a, run)?
    };
    Ok(Computed::new(value, Algorithm::Giesbrecht).with_error(rank.error_bound + error))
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
    let found = with_rank(a, options, |coefficients, options| {
        let mut search = Search::new(coefficients, options.epsilon, options.context());
        search.large_primes()?;
        for _ in 0..16 {
            if quotients(&search.gcds).is_none() {
                search.integer_point()?;
            }
        }
        let error = search.error_bound(options.epsilon);
        Ok(((search.gcds, search.range), error))
    })?;
    Ok(found.map(|(multiples, exact_from)| DivisorMultiples {
        consistent: quotients(&multiples).is_some(),
        multiples,
        exact_from,
    }))
}

/// DeterminantalDivisors2, the second algorithm: the nonzero determinantal divisors, right at small primes too.
///
/// # Errors
/// As for [`determinantal_divisors`].
pub fn determinantal_divisors2(
    a: &dyn BlackBox,
    options: &Options,
) -> Result<Computed<Vec<BigInt>>, Error> {
    with_rank(a, options, |coefficients, options| {
        find_contents(coefficients, options).map(|found| (found.value, found.error_bound))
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
