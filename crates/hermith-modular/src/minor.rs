//! Proved rank and rank profile.
//!
//! Elimination modulo a random prime finds a submatrix A₁ = A\[I, J\] that is certainly
//! nonsingular. Solving A₁·Z = A\[I, N\] for the other columns N, and checking Z on the other rows,
//! proves that the rank is no greater. If each column of N depends only on earlier columns, J is
//! the profile. A failed check means an unlucky prime, and another is drawn.

use hermith_matrix::internal::complement;
use hermith_matrix::{Error, Matrix, RankProfile, Solution, bareiss_rank_profile};
use hermith_ring::Integers;
use hermith_ring::internal::long;
use hermith_runtime::Context;
use num_bigint::BigInt;
use num_traits::Zero;

use crate::elimination::echelon::Echelon;
use crate::lifting::solver::{Solver, Solving};
use crate::lifting::system::Side;
use crate::prepared::Prepared;
use crate::primes::lifting_prime;
use crate::product::mul_within;
use crate::word::modulus::Modulus;

/// An input can be built against any short run of primes that a seed gives. After this many, they
/// depend on the input.
const SEEDED_ATTEMPTS: usize = 2;
/// So many unlucky primes in a row mean that most word primes divide a minor, which takes millions
/// of bits.
const ATTEMPTS: usize = 64;

/// What is wanted of a minor.
#[derive(Debug, Clone, Copy)]
pub enum Goal {
    /// Only whether it has all the columns. One relation refutes that, and leaves the rank open.
    Independence,
    /// That it lies on the rank profile.
    Profile,
    /// That, and a relation for each other column, even where the proof needs none.
    Relations,
}

/// A nonsingular submatrix A₁, which lies on the rank profile of A as far as its [`Goal`] asks.
#[derive(Debug)]
pub struct Minor {
    /// Its rows and columns. After [`Goal::Independence`], A may have a greater rank.
    pub profile: RankProfile,
    /// A₁.
    pub solver: Solver,
    /// The whole of A.
    pub whole: Prepared,
    /// The columns outside the profile that `relations` covers, ascending.
    pub dependent: Vec<usize>,
    /// Row k expresses column `dependent[k]` by the columns of the profile.
    pub relations: Solution<BigInt>,
}

impl Minor {
    /// Finds the minor, and proves as much as the `goal` asks; `None` if no word prime serves.
    pub fn find(
        a: &Matrix<BigInt>,
        goal: Goal,
        context: &mut Context,
    ) -> Result<Option<Self>, Error> {
        Self::find_by(None, a, goal, context)
    }

    /// The same, with a solver that has this `method`, or else the faster one.
    pub fn find_by(
        method: Option<Solving>,
        a: &Matrix<BigInt>,
        goal: Goal,
        context: &mut Context,
    ) -> Result<Option<Self>, Error> {
        let whole = Prepared::new(a);
        for attempt in 0..ATTEMPTS {
            if attempt == SEEDED_ATTEMPTS {
                context.stir(a);
            }
            context.monitor().step("rank profile", 0, 1)?;
            let solver = nonsingular_submatrix(a, &whole, method, context);
            let claim = Claim::new(a, solver.echelon.profile(), goal);
            if let Some(relations) = claim.prove(&solver, context)? {
                return Ok(Some(Self {
                    profile: claim.profile,
                    solver,
                    whole,
                    dependent: claim.dependent,
                    relations,
                }));
            }
        }
        Ok(None)
    }
}

/// The submatrix A₁ on the rank profile modulo a random prime. `whole` is `a`, prepared.
fn nonsingular_submatrix(
    a: &Matrix<BigInt>,
    whole: &Prepared,
    method: Option<Solving>,
    context: &mut Context,
) -> Solver {
    let prime = lifting_prime(a.rows().min(a.cols()), context);
    let modulus = Modulus::new(prime);
    let echelon = Echelon::new(whole.reduce(modulus), modulus);
    let profile = echelon.profile();
    let method = method.unwrap_or_else(|| Solving::for_minor(a, &profile, context.thresholds()));
    let RankProfile { rows, cols } = profile;
    let r = echelon.rank();
    let submatrix = if r == a.rows() && r == a.cols() && rows.is_sorted() {
        whole.clone()
    } else {
        Prepared::from_fn(r, r, |i, j| &a[(rows[i], cols[j])])
    };
    Solver::new(submatrix, echelon, method, context)
}

/// The claim that A has the rank profile (I, J) that it has modulo a prime.
struct Claim<'a> {
    a: &'a Matrix<BigInt>,
    profile: RankProfile,
    /// The columns N outside J, whose relations are wanted.
    dependent: Vec<usize>,
    /// The rows outside I, on which those relations must hold too.
    other_rows: Vec<usize>,
}

impl<'a> Claim<'a> {
    fn new(a: &'a Matrix<BigInt>, profile: RankProfile, goal: Goal) -> Self {
        let mut dependent = complement(&profile.cols, a.cols());
        match goal {
            Goal::Independence => dependent.truncate(1),
            // At full row rank, a column after the last pivot is sure to depend on earlier ones.
            Goal::Profile if profile.rank() == a.rows() => {
                dependent.retain(|j| Some(j) < profile.cols.last());
            }
            Goal::Profile | Goal::Relations => {}
        }
        let other_rows = if dependent.is_empty() {
            Vec::new()
        } else {
            complement(&profile.rows, a.rows())
        };
        Self {
            a,
            profile,
            dependent,
            other_rows,
        }
    }

    /// The transpose of the Z with A₁·Z = A\[I, N\], if it proves the claim. The `solver` holds A₁.
    fn prove(
        &self,
        solver: &Solver,
        context: &mut Context,
    ) -> Result<Option<Solution<BigInt>>, Error> {
        self.check_memory(context)?;
        let relations = solver.solve(
            Side::Right,
            &self.transposed(&self.profile.rows, &self.dependent),
            &BigInt::ONE,
            context,
        )?;
        let is_proved = self.uses_earlier_columns(&relations)
            && self.holds_on_other_rows(&relations, context)?;
        Ok(is_proved.then_some(relations))
    }

    /// Asks the budget for the proof.
    fn check_memory(&self, context: &Context) -> Result<(), Error> {
        let m = self.a.rows();
        let n = self.a.cols();
        let r = self.profile.rank();
        // The dependent columns on the rows of the minor, their relations, and what those give on
        // the other rows.
        let entries = (3 * r + self.other_rows.len()) * self.dependent.len();
        let bytes = (entries * size_of::<BigInt>()) as u64;
        let what = || format!("the proof that a {m}×{n} matrix has rank {r}");
        context.monitor().budget().check(bytes, what)
    }

    /// Whether each relation expresses its column by columns to the left of it.
    fn uses_earlier_columns(&self, relations: &Solution<BigInt>) -> bool {
        let mut pairs = relations.numerators.iter_rows().zip(&self.dependent);
        pairs.all(|(coefficients, j)| {
            let earlier = self.profile.cols.partition_point(|pivot| pivot < j);
            coefficients[earlier..].iter().all(Zero::is_zero)
        })
    }

    /// Whether the relations hold on the rows outside I.
    fn holds_on_other_rows(
        &self,
        relations: &Solution<BigInt>,
        context: &Context,
    ) -> Result<bool, Error> {
        let pivot_columns = self.transposed(&self.other_rows, &self.profile.cols);
        let combined = mul_within(&relations.numerators, &pivot_columns, context)?;
        for (column, &j) in combined.iter_rows().zip(&self.dependent) {
            for (value, &i) in column.iter().zip(&self.other_rows) {
                if *value != long::mul(&self.a[(i, j)], &relations.denominator) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The transpose of A\[`rows`, `cols`\].
    fn transposed(&self, rows: &[usize], cols: &[usize]) -> Matrix<BigInt> {
        let entry = |j: usize, i: usize| self.a[(rows[i], cols[j])].clone();
        Matrix::from_fn(cols.len(), rows.len(), entry)
    }
}

/// The rank profile of `a`, proved.
///
/// The columns do not depend on the seed; the choice of rows may.
///
/// # Errors
/// If the monitor cancels.
pub fn rank_profile(a: &Matrix<BigInt>, context: &mut Context) -> Result<RankProfile, Error> {
    match Minor::find(a, Goal::Profile, context)? {
        Some(minor) => Ok(minor.profile),
        None => bareiss_rank_profile(&Integers, a, context.monitor()),
    }
}

/// The rank of `a` by elimination modulo a prime, with a proof by this `method` if it is not full;
/// `None` if no word prime serves.
pub fn rank_by_primes(
    a: &Matrix<BigInt>,
    method: Option<Solving>,
    context: &mut Context,
) -> Result<Option<usize>, Error> {
    // A tall matrix has fewer relations among its columns than among its rows.
    let minor = if a.rows() < a.cols() {
        Minor::find_by(method, &a.transpose(), Goal::Profile, context)?
    } else {
        Minor::find_by(method, a, Goal::Profile, context)?
    };
    Ok(minor.map(|minor| minor.profile.rank()))
}

/// The rank of `a`, proved. Full rank costs one elimination modulo a prime.
///
/// If no word prime serves, it comes from fraction-free elimination.
///
/// # Errors
/// If the monitor cancels.
pub fn rank(a: &Matrix<BigInt>, context: &mut Context) -> Result<usize, Error> {
    match rank_by_primes(a, None, context)? {
        Some(rank) => Ok(rank),
        None => Ok(bareiss_rank_profile(&Integers, a, context.monitor())?.rank()),
    }
}
