//! Sparse elimination over Z.
//!
//! 1. Unit pivots that cause no fill-in are taken. What is left is divided by its content, and split
//!    into its connected components.
//! 2. Peeling finds a triangular block of unit pivots, whose Schur complement stays implicit.
//! 3. If that has low rank, it is compressed; if it is small, it is formed. Either way the dense routes finish.
//! 4. Otherwise costlier Markowitz pivots are taken, and the process repeats until the rest has filled.

use hermith_forms::internal::{Work, divisibility_chain, routes};
use hermith_forms::{Error, Options};
use hermith_matrix::internal::MatrixBudget;
use hermith_matrix::{Matrix, SparseMatrix};
use hermith_modular::internal::descending_primes;
use hermith_modular::{Context, Pluq};
use hermith_ring::{BezoutDomain, BigInt, Integers, PrimeField, Ring};
use num_traits::{One, ToPrimitive};

use super::blocks::{components, strip_singletons};
use super::compression::{estimate_rank, rank_modulo, stable};
use super::generic::{Over, eliminate, is_sparse};
use super::markowitz::Words;
use super::schur::Schur;
use crate::random::Risk;

/// Up to this many entries, a block is simply made dense.
const SMALL: usize = if cfg!(test) { 4 } else { 1 << 14 };
/// The greatest rank that is handed to the dense routes before more Markowitz pivots are tried.
const DENSE_RANK: usize = if cfg!(test) { 20 } else { 2500 };

/// What is wanted of a matrix. A rank is returned as that many ones.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    Invariants,
    Rank,
    /// For a prime below 2^23.
    RankModulo(PrimeField),
}

pub(crate) struct Eliminator {
    goal: Goal,
    options: Options,
    context: Context,
    pub(crate) risk: Risk,
}

/// The invariants found, and the rows that held unit pivots in one elimination of the matrix itself.
pub(crate) struct Outcome {
    pub(crate) invariants: Vec<BigInt>,
    pub(crate) pivot_rows: Vec<usize>,
}

fn dense(
    goal: Goal,
    a: &Matrix<BigInt>,
    options: &Options,
    risk: &mut Risk,
) -> Result<Vec<BigInt>, Error> {
    let rank = match goal {
        Goal::Rank => hermith_forms::rank(&Integers, a, &options.inner(false))?.value,
        Goal::RankModulo(field) => Pluq::new(&field, &a.map(|x| field.integer(x)))
            .expect("the prime is small")
            .profile()
            .rank(),
        Goal::Invariants => {
            // The determinant of a large Schur complement is far below any bound that its entries give.
            let tolerance = if a.rows().min(a.cols()) > 600 {
                risk.share()
            } else {
                0.0
            };
            let found = routes(options).smith(
                &Integers,
                a,
                &options.inner(false).with_dense_tolerance(tolerance),
            )?;
            risk.spent += found.error_bound;
            return Ok(found.invariants);
        }
    };
    Ok(vec![BigInt::ONE; rank])
}

impl Eliminator {
    pub(crate) fn new(goal: Goal, options: &Options) -> Result<Self, Error> {
        let risk = Risk::new(options.checked_epsilon()?);
        let options = if risk.allows_error() {
            options.for_monte_carlo()
        } else {
            options.clone()
        };
        Ok(Self {
            goal,
            context: options.context(),
            options,
            risk,
        })
    }

    /// Takes the unit pivots that cost at most `limit`.
    fn markowitz(
        &self,
        a: &SparseMatrix<BigInt>,
        limit: u64,
    ) -> Result<(Vec<usize>, SparseMatrix<BigInt>), Error> {
        let proceed = |cost, nonzeros, live| cost <= limit && is_sparse(cost, nonzeros, live);
        if a.iter().all(|entry| entry.2.bits() < 32) {
            eliminate(
                &Integers,
                a,
                &Words,
                (|x| x.to_i64().expect("31 bits"), BigInt::from),
                &self.options,
                proceed,
            )
        } else {
            eliminate(
                &Integers,
                a,
                &Over(&Integers),
                (BigInt::clone, |x| x),
                &self.options,
                proceed,
            )
        }
    }

    /// The invariants of a matrix whose dimensions are small enough to index.
    pub(crate) fn run(&mut self, a: &SparseMatrix<BigInt>) -> Result<Outcome, Error> {
        self.continue_from(a, 4)
    }

    fn continue_from(&mut self, a: &SparseMatrix<BigInt>, limit: u64) -> Result<Outcome, Error> {
        let (mut pivot_rows, rest) = self.markowitz(a, limit)?;
        let (singletons, rest) = if self.goal == Goal::Rank {
            strip_singletons(&Integers, &rest)?
        } else {
            (0, rest)
        };
        let mut rows: Vec<usize> = rest.iter().map(|entry| entry.0).collect();
        rows.dedup();
        let Outcome {
            invariants,
            pivot_rows: later,
        } = self.core(&rest.without_zero_lines(), limit)?;
        let invariants = std::iter::repeat_n(BigInt::ONE, pivot_rows.len() + singletons)
            .chain(invariants)
            .collect();
        pivot_rows.extend(later.into_iter().map(|i| rows[i]));
        Ok(Outcome {
            invariants,
            pivot_rows,
        })
    }

    /// Hands the whole of `a` to the dense routes.
    fn by_dense_routes(&mut self, a: &SparseMatrix<BigInt>) -> Result<Outcome, Error> {
        let a = Work::ELIMINATION.densify(&Integers, a, &self.options)?;
        let invariants = dense(self.goal, &a, &self.options, &mut self.risk)?;
        Ok(Outcome {
            invariants,
            pivot_rows: Vec::new(),
        })
    }

    /// Steps 1 to 4 on a matrix without zero lines, from which the pivots up to `limit` are gone.
    fn core(&mut self, a: &SparseMatrix<BigInt>, limit: u64) -> Result<Outcome, Error> {
        let goal = self.goal;
        let options = &self.options;
        let only = |invariants| {
            Ok(Outcome {
                invariants,
                pivot_rows: Vec::new(),
            })
        };
        if a.rows() * a.cols() <= SMALL {
            return self.by_dense_routes(a);
        }
        // Its quotient by the content, its blocks, or the patterns and the entries of its Schur complement.
        options.monitor.budget().check_sparse(&Integers, a, 2)?;
        let content = a.iter().fold(BigInt::ZERO, |gcd, entry| {
            if gcd.is_one() {
                gcd
            } else {
                Integers.gcd(&gcd, entry.2)
            }
        });
        if !content.is_one() && !matches!(goal, Goal::RankModulo(_)) {
            let divided = SparseMatrix::from_entries(
                &Integers,
                a.rows(),
                a.cols(),
                a.iter().map(|(i, j, x)| (i, j, x / &content)),
            )?;
            return only(
                self.run(&divided)?
                    .invariants
                    .into_iter()
                    .map(|s| if goal == Goal::Rank { s } else { s * &content })
                    .collect(),
            );
        }
        if let Some(parts) = components(&Integers, a)? {
            let all: Vec<_> = parts
                .iter()
                .map(|part| Ok(self.core(part, limit)?.invariants))
                .collect::<Result<_, Error>>()?;
            return only(divisibility_chain(&Integers, all.into_iter().flatten()));
        }
        let schur = Schur::new(a);
        let ([rows, cols], exhausted) = (schur.shape(), limit == u64::MAX);
        let mut rank =
            Some(rows.min(cols)).filter(|&rank| rank <= DENSE_RANK && rows * cols <= 64 * SMALL);
        if self.risk.allows_error() && rows * cols > 4 * SMALL {
            let p = if let Goal::RankModulo(field) = goal {
                field.prime() as u32
            } else {
                descending_primes().next().expect("a prime")
            };
            rank = estimate_rank(
                &schur,
                p,
                if exhausted { usize::MAX } else { DENSE_RANK },
                &mut self.context,
            )?
            .filter(|&rank| rank <= DENSE_RANK || exhausted);
        }
        if rank.is_none() && !exhausted {
            return self.continue_from(
                a,
                if limit < 1 << 12 {
                    limit * 32
                } else {
                    u64::MAX
                },
            );
        }
        // Lifting costs the square of the order times the words in an entry, and the complement's entries are longer.
        let (rank, longest) = (
            rank.unwrap_or(rows.min(cols)),
            a.iter().map(|entry| entry.2.bits()).max().unwrap_or(0),
        );
        let cost = |order: usize, bits: f64| (order as f64).powi(2) * (2.0 + bits / 22.0);
        if a.rows() * a.cols() <= 256 * SMALL
            && rank * 4 > schur.pivots()
            && cost(schur.pivots() + rank, longest as f64) < cost(rank, schur.bits())
        {
            return self.by_dense_routes(a);
        }
        let (risk, context) = (&mut self.risk, &mut self.context);
        let rest = match goal {
            Goal::RankModulo(field) => {
                vec![BigInt::ONE; rank_modulo(&schur, field.prime() as u32, risk, context)?]
            }
            _ => stable(
                &schur,
                rank,
                risk,
                context,
                |sides| Ok(schur.exact(sides, &options.context())?),
                |block, risk| {
                    Work::ELIMINATION.check(&Integers, &block, options)?;
                    dense(goal, &block, options, risk)
                },
            )?,
        };
        Ok(Outcome {
            invariants: std::iter::repeat_n(BigInt::ONE, schur.pivots())
                .chain(rest)
                .collect(),
            pivot_rows: schur.pivot_rows,
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), max_shrink_iters: 0, ..ProptestConfig::with_cases(200) })]

        /// A product of two sparse factors, so often of low rank, with the thresholds shrunk so that every step runs.
        #[test]
        fn every_step_agrees_with_the_dense_form(seed: u64, m in 0..130usize, r in 1..60usize, n in 0..130usize, loose: bool) {
            let random = &mut Context::new(seed, Default::default());
            let pools: [&[i64]; 4] = [&[1, -1], &[1, -1, 2, 3], &[2, 4, -6], &[1, 1, 1 << 40]];
            let mut factor = |m, n| {
                let (pool, rarity) = (pools[random.draw(0, 3) as usize], random.draw(2, 25));
                Matrix::from_fn(m, n, |_, _| BigInt::from(pool[random.draw(0, pool.len() as i64 - 1) as usize] * i64::from(random.draw(1, rarity) == 1)))
            };
            let a = factor(m, r).mul(&Integers, &factor(r, n))?;
            let (options, field) = (Options::default().with_seed(seed).with_epsilon(if loose { 1e-4 } else { 0.0 }), PrimeField::new(2)?);
            for goal in [Goal::Invariants, Goal::Rank, Goal::RankModulo(field)] {
                let mut eliminator = Eliminator::new(goal, &options)?;
                let found = eliminator.run(&SparseMatrix::from_dense(&Integers, &a))?;
                prop_assert_eq!(found.invariants, dense(goal, &a, &options, &mut Risk::new(0.0))?);
                prop_assert!(eliminator.risk.spent <= options.epsilon);
                let units = hermith_forms::smith(&Integers, &a.select_rows(found.pivot_rows.clone()), &options)?.invariants;
                prop_assert_eq!(units, vec![BigInt::ONE; found.pivot_rows.len()]);
            }
        }
    }
}
