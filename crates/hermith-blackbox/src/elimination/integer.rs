//! Sparse elimination over Z.
//!
//! 1. Unit pivots that cause no fill-in are taken. What is left is divided by its content, and
//!    split into its connected components. One without a unit gets pivots from Euclid's algorithm.
//! 2. Peeling finds a triangular block of unit pivots, whose Schur complement stays implicit.
//! 3. If that has low rank, it is compressed; if it is small, it is formed. Either way the dense
//!    routes finish.
//! 4. Otherwise costlier Markowitz pivots are taken, and the process repeats until the rest has
//!    filled.

use hermith_forms::internal::{Work, divisibility_chain, routes};
use hermith_forms::{Error, Options};
use hermith_matrix::internal::MatrixBudget;
use hermith_matrix::{Matrix, SparseMatrix};
use hermith_modular::internal::descending_primes;
use hermith_modular::{Context, Pluq};
use hermith_ring::{BezoutDomain, BigInt, EuclideanDomain, Integers, PrimeField, Ring};
use num_traits::One;

use super::blocks::{Block, is_connected, strip_singletons};
use super::compression::{estimate_rank, rank_modulo, stable};
use super::entries::{Over, Words};
use super::euclid::{self, Shortness};
use super::hadamard::integer_minor_bits;
use super::images::{Images, PRIME_BITS};
use super::markowitz::{Effort, Eliminated, NO_LIMIT, eliminate};
use super::projection;
use super::record::{Record, Sides};
use super::schur::Schur;
use crate::risk::Risk;
use crate::tuning::Tuning;

/// What is wanted of a matrix. A rank is returned as that many ones.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    Invariants,
    Rank,
    /// For a prime below 2^23.
    RankModulo(PrimeField),
}

/// The invariants found, and the rows that held unit pivots in one elimination of the matrix
/// itself.
pub(crate) struct Outcome {
    pub(crate) invariants: Vec<BigInt>,
    pub(crate) pivot_rows: Vec<usize>,
}

impl Outcome {
    fn without_pivots(invariants: Vec<BigInt>) -> Self {
        Self {
            invariants,
            pivot_rows: Vec::new(),
        }
    }
}

/// Eliminates any number of matrices, within one ε for them all.
pub(crate) struct Eliminator {
    goal: Goal,
    options: Options,
    tuning: &'static Tuning,
    context: Context,
    risk: Risk,
    /// A bound on log₂ of every minor of the matrix under way, and so of its Schur complements.
    minor_bits: f64,
}

impl Eliminator {
    pub(crate) fn new(goal: Goal, options: &Options) -> Result<Self, Error> {
        let (risk, options) = Risk::begin(options)?;
        Ok(Self {
            goal,
            tuning: Tuning::of(options.thresholds()),
            context: options.context(),
            options,
            risk,
            minor_bits: f64::INFINITY,
        })
    }

    /// A bound on the probability that any outcome so far is wrong.
    pub(crate) fn error_bound(&self) -> f64 {
        self.risk.spent
    }

    /// The invariants of a matrix whose dimensions are small enough to index.
    pub(crate) fn run(&mut self, a: &SparseMatrix<BigInt>) -> Result<Outcome, Error> {
        self.minor_bits = integer_minor_bits(a);
        self.first_round(a)
    }

    fn first_round(&mut self, a: &SparseMatrix<BigInt>) -> Result<Outcome, Error> {
        self.round(a, self.tuning.first_pivot_limit)
    }

    /// Takes the unit pivots that cost at most `limit`, and goes on with their rest.
    fn round(&mut self, a: &SparseMatrix<BigInt>, limit: u64) -> Result<Outcome, Error> {
        let Eliminated {
            mut pivot_rows,
            rest,
        } = self.markowitz(a, limit)?;
        let (singletons, rest) = match self.goal {
            Goal::Rank => strip_singletons(&Integers, &rest)?,
            _ => (0, rest),
        };
        let later = self.core(&rest.without_zero_lines(), limit)?;
        let invariants = after_ones(pivot_rows.len() + singletons, later.invariants);
        let rows_of_core = rest.used_rows();
        pivot_rows.extend(later.pivot_rows.iter().map(|&i| rows_of_core[i]));
        Ok(Outcome {
            invariants,
            pivot_rows,
        })
    }

    /// Markowitz elimination, on machine words if they hold the entries.
    fn markowitz(&self, a: &SparseMatrix<BigInt>, limit: u64) -> Result<Eliminated<BigInt>, Error> {
        if a.iter().all(|(_, _, x)| Words::holds(x)) {
            eliminate(a, &Words, limit, &self.options)
        } else {
            eliminate(a, &Over(&Integers), limit, &self.options)
        }
    }

    /// The outcome for a matrix without zero lines, from which the pivots up to `limit` are gone.
    fn core(&mut self, a: &SparseMatrix<BigInt>, limit: u64) -> Result<Outcome, Error> {
        if a.rows() * a.cols() <= self.tuning.small_entries {
            return self.by_dense_routes(a);
        }
        // Its quotient by the content, its blocks, or the patterns and the entries of its Schur
        // complement.
        let budget = self.options.monitor.budget();
        budget.check_sparse(&Integers, a, 2)?;
        if let Some(content) = self.removable_content(a) {
            return self.by_content(a, &content);
        }
        if !is_connected(a) {
            return self.by_blocks(Block::split(a.clone()), limit);
        }
        if !a.iter().any(|(_, _, x)| Integers.has_inverse(x))
            && let Some(outcome) = self.by_division(a)?
        {
            return Ok(outcome);
        }
        self.by_peeling(a, limit)
    }

    /// Takes pivots that are no units, and goes on with their rest; `None` if there is none.
    fn by_division(&mut self, a: &SparseMatrix<BigInt>) -> Result<Option<Outcome>, Error> {
        let mut record = Record::new([a.rows(), a.cols()], Sides::Neither);
        let effort = Effort::UpTo(NO_LIMIT);
        let short = Shortness::of(&Integers, a);
        let rest = euclid::eliminate(&Integers, a, effort, short, &mut record, &self.options)?;
        if record.pivots.is_empty() {
            return Ok(None);
        }
        if record.has_bezout_steps {
            self.minor_bits = f64::INFINITY;
        }
        let mut diagonal = self.first_round(&rest)?.invariants;
        let pivots = record.pivots.into_iter().map(|pivot| pivot.value);
        diagonal.extend(pivots.filter_map(|pivot| match self.goal {
            Goal::Invariants => Some(pivot),
            Goal::Rank => Some(BigInt::ONE),
            Goal::RankModulo(field) => (field.integer(&pivot) != 0).then_some(BigInt::ONE),
        }));
        let invariants = divisibility_chain(&Integers, diagonal);
        Ok(Some(Outcome::without_pivots(invariants)))
    }

    /// Hands the whole of `a` to the dense routes.
    fn by_dense_routes(&mut self, a: &SparseMatrix<BigInt>) -> Result<Outcome, Error> {
        let a = Work::ELIMINATION.densify(&Integers, a, &self.options)?;
        let invariants = dense(
            self.goal,
            &a,
            self.minor_bits,
            &self.options,
            &mut self.risk,
        )?;
        Ok(Outcome::without_pivots(invariants))
    }

    /// The gcd of the entries, unless it is 1, or the goal is a rank modulo a prime that might
    /// divide it.
    fn removable_content(&self, a: &SparseMatrix<BigInt>) -> Option<BigInt> {
        if let Goal::RankModulo(_) = self.goal {
            return None;
        }
        let mut content = BigInt::ZERO;
        for (_, _, x) in a.iter() {
            content = Integers.gcd(&content, x);
            if content.is_one() {
                return None;
            }
        }
        Some(content)
    }

    /// The invariants of c·B are c times those of B, which may have unit pivots again.
    fn by_content(&mut self, a: &SparseMatrix<BigInt>, c: &BigInt) -> Result<Outcome, Error> {
        let entries: Vec<_> = a.iter().map(|(i, j, x)| (i, j, x / c)).collect();
        let quotient = SparseMatrix::from_entries(&Integers, a.rows(), a.cols(), entries)?;
        let mut invariants = self.first_round(&quotient)?.invariants;
        if self.goal == Goal::Invariants {
            for s in &mut invariants {
                *s *= c;
            }
        }
        Ok(Outcome::without_pivots(invariants))
    }

    /// The invariants of a direct sum are those of the diagonal matrix of its blocks' invariants.
    fn by_blocks(&mut self, blocks: Vec<Block<BigInt>>, limit: u64) -> Result<Outcome, Error> {
        let mut diagonal = Vec::new();
        for block in blocks {
            diagonal.append(&mut self.core(&block.matrix, limit)?.invariants);
        }
        let invariants = divisibility_chain(&Integers, diagonal);
        Ok(Outcome::without_pivots(invariants))
    }

    /// Steps 2 to 4, on a connected matrix.
    fn by_peeling(&mut self, a: &SparseMatrix<BigInt>, limit: u64) -> Result<Outcome, Error> {
        let schur = Schur::new(a);
        let images = Images::new(&schur, &self.context);
        let Some(rank) = self.workable_rank(&images, limit == NO_LIMIT)? else {
            return self.round(a, self.next_limit(limit));
        };
        if self.is_cheaper_whole(a, &schur, rank) {
            return self.by_dense_routes(a);
        }
        let rest = self.invariants_of_complement(&images, rank)?;
        Ok(Outcome {
            invariants: after_ones(schur.pivots(), rest),
            pivot_rows: schur.pivot_rows,
        })
    }

    /// A guess at the rank of the Schur complement, if the dense routes should take it on.
    ///
    /// In the last round they must.
    fn workable_rank(
        &mut self,
        images: &Images<'_>,
        is_last_round: bool,
    ) -> Result<Option<usize>, Error> {
        let tuning = self.tuning;
        let [rows, cols] = images.schur().shape();
        let most = if is_last_round {
            usize::MAX
        } else {
            tuning.dense_rank
        };
        let guess = if self.risk.allows_error() && rows * cols > tuning.probed_entries {
            estimate_rank(images, self.probing_prime(), most, &mut self.context)?
        } else if is_last_round || rows * cols <= tuning.formed_entries {
            Some(rows.min(cols))
        } else {
            None
        };
        Ok(guess.filter(|&rank| rank <= most))
    }

    /// A prime at which the rank is likely the one that is wanted.
    fn probing_prime(&self) -> u32 {
        match self.goal {
            Goal::RankModulo(field) => field.prime() as u32,
            _ => descending_primes().next().expect("there are word primes"),
        }
    }

    /// The greatest cost of a pivot in the round after one with this limit.
    fn next_limit(&self, limit: u64) -> u64 {
        if limit < self.tuning.last_pivot_limit {
            limit * self.tuning.pivot_limit_growth
        } else {
            NO_LIMIT
        }
    }

    /// Whether the dense routes are faster on `a` than on its Schur complement of this rank, whose
    /// entries are longer.
    fn is_cheaper_whole(&self, a: &SparseMatrix<BigInt>, schur: &Schur, rank: usize) -> bool {
        let is_rival = a.rows() * a.cols() <= self.tuning.rival_entries
            && schur.pivots() < rank * self.tuning.rival_pivots_per_rank;
        if !is_rival {
            return false;
        }
        let longest = a.iter().map(|(_, _, x)| x.bits()).max().unwrap_or(0);
        lifting_cost(schur.pivots() + rank, longest as f64) < lifting_cost(rank, schur.bits())
    }

    /// Step 3, given a guess at the rank.
    fn invariants_of_complement(
        &mut self,
        images: &Images<'_>,
        rank: usize,
    ) -> Result<Vec<BigInt>, Error> {
        let risk = &mut self.risk;
        let context = &mut self.context;
        if let Goal::RankModulo(field) = self.goal {
            let rank = rank_modulo(images, field.prime() as u32, risk, context)?;
            return Ok(vec![BigInt::ONE; rank]);
        }
        let image = |sides: &projection::Sides| images.exact(sides);
        let invariants = |block: Matrix<BigInt>, risk: &mut Risk| {
            Work::ELIMINATION.check(&Integers, &block, &self.options)?;
            // The minors of a projection are sums of many.
            let is_whole = [block.rows(), block.cols()] == images.schur().shape();
            let minor_bits = if is_whole {
                self.minor_bits
            } else {
                f64::INFINITY
            };
            dense(self.goal, &block, minor_bits, &self.options, risk)
        };
        stable(images, rank, risk, context, image, invariants)
    }
}

/// The cost of a step of p-adic lifting: the square of the order, times the words in an entry.
fn lifting_cost(order: usize, bits: f64) -> f64 {
    /// An estimate of what a step costs however short the entries are, in words.
    const OVERHEAD: f64 = 2.0;
    (order as f64).powi(2) * (OVERHEAD + bits / PRIME_BITS)
}

/// The invariants of Iₖ ⊕ B, from those of B.
fn after_ones(k: usize, invariants: Vec<BigInt>) -> Vec<BigInt> {
    let ones = std::iter::repeat_n(BigInt::ONE, k);
    ones.chain(invariants).collect()
}

/// What the goal wants of a dense matrix, whose minors have at most so many bits.
fn dense(
    goal: Goal,
    a: &Matrix<BigInt>,
    minor_bits: f64,
    options: &Options,
    risk: &mut Risk,
) -> Result<Vec<BigInt>, Error> {
    let rank = match goal {
        Goal::Invariants => return dense_invariants(a, minor_bits, options, risk),
        Goal::Rank => hermith_forms::rank(&Integers, a, &options.inner(false))?.value,
        Goal::RankModulo(field) => {
            let residues = a.map(|x| field.integer(x));
            let pluq = Pluq::new(&field, &residues).expect("the goal's prime is below 2^23");
            pluq.profile().rank()
        }
    };
    Ok(vec![BigInt::ONE; rank])
}

/// The invariants of a dense matrix, proved unless it is large.
fn dense_invariants(
    a: &Matrix<BigInt>,
    minor_bits: f64,
    options: &Options,
    risk: &mut Risk,
) -> Result<Vec<BigInt>, Error> {
    // The determinant of a large Schur complement is far below any bound that its entries give.
    let is_large = a.rows().min(a.cols()) > Tuning::of(options.thresholds()).proved_order;
    let tolerance = if is_large { risk.share() } else { 0.0 };
    let inner = options.inner(false).with_dense_tolerance(tolerance);
    let found = routes(options).smith(&Integers, a, &inner.with_minor_bits(minor_bits))?;
    risk.spent += found.error_bound;
    Ok(found.invariants)
}

#[cfg(test)]
mod tests {
    use hermith_runtime::internal::Thresholds;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    /// A sparse matrix whose entries are units, or some are not, or none is, or some exceed a word.
    fn factor(rows: usize, cols: usize, random: &mut Context) -> Matrix<BigInt> {
        let pools: [&[i64]; 4] = [&[1, -1], &[1, -1, 2, 3], &[2, 4, -6], &[1, 1, 1 << 40]];
        let pool = pools[random.draw(0, 3) as usize];
        let rarity = random.draw(2, 25);
        Matrix::from_fn(rows, cols, |_, _| {
            let entry = pool[random.draw(0, pool.len() as i64 - 1) as usize];
            let is_present = random.draw(1, rarity) == 1;
            BigInt::from(entry * i64::from(is_present))
        })
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), max_shrink_iters: 0, ..ProptestConfig::with_cases(200) })]

        /// A product of two sparse factors, so often of low rank, with the thresholds shrunk so
        /// that every step runs.
        #[test]
        fn every_step_agrees_with_the_dense_form(seed: u64, m in 0..130usize, r in 1..60usize, n in 0..130usize, loose: bool) {
            let random = &mut Context::new(seed, Default::default());
            let a = factor(m, r, random).mul(&Integers, &factor(r, n, random))?;
            let epsilon = if loose { 1e-4 } else { 0.0 };
            let options = Options::default().with_seed(seed).with_epsilon(epsilon);
            let shrunk = options.clone().with_thresholds(Thresholds::Shrunk);
            for goal in [Goal::Invariants, Goal::Rank, Goal::RankModulo(PrimeField::new(2)?)] {
                let mut eliminator = Eliminator::new(goal, &shrunk)?;
                let found = eliminator.run(&SparseMatrix::from_dense(&Integers, &a))?;
                prop_assert_eq!(found.invariants, dense(goal, &a, f64::INFINITY, &options, &mut Risk::new(0.0))?);
                prop_assert!(eliminator.error_bound() <= epsilon);
                let pivot_rows = a.select_rows(found.pivot_rows);
                let units = hermith_forms::smith(&Integers, &pivot_rows, &options)?.invariants;
                prop_assert_eq!(units, vec![BigInt::ONE; pivot_rows.rows()]);
            }
        }
    }
}
