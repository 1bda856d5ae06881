//! Proved rank and rank profile.
//!
//! Elimination modulo a random prime finds a submatrix A₁ = A\[I, J\] that is certainly nonsingular.
//! Solving A₁·Z = A\[I, N\] for the other columns N, and checking Z on the other rows, proves that
//! the rank is no greater. If each column of N depends only on earlier columns, J is the profile.
//! A failed check means an unlucky prime, and another is drawn.

use hermith_matrix::internal::complement;
use hermith_matrix::{Error, Matrix, RankProfile, Solution, bareiss_rank_profile};
use hermith_ring::Integers;
use num_bigint::BigInt;
use num_traits::Zero;

use crate::Context;
use crate::prepared::Prepared;
use crate::primes::lifting_prime;
use crate::product::mul_within;
use crate::solving::{Side, Solver};
use crate::word::elimination::Echelon;
use crate::word::modulus::Modulus;

/// An input can be built against any short run of primes that a seed gives. After this many, they depend on the input.
const SEEDED_ATTEMPTS: usize = 2;
/// So many unlucky primes in a row mean that most word primes divide a minor, which takes millions of bits.
const ATTEMPTS: usize = 64;

/// A nonsingular submatrix A₁ on the rank profile of A.
#[derive(Debug)]
pub struct Minor {
    /// Its rows and columns.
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
    /// Finds and proves the minor; `None` if no word prime serves.
    ///
    /// `all_relations` asks for relations even where the proof does not need them.
    pub fn find(
        a: &Matrix<BigInt>,
        all_relations: bool,
        context: &mut Context,
    ) -> Result<Option<Self>, Error> {
        let whole = Prepared::new(a);
        for attempt in 0..ATTEMPTS {
            if attempt == SEEDED_ATTEMPTS {
                context.stir(a);
            }
            context.monitor().step("rank profile", 0, 1)?;
            let prime = lifting_prime(a.rows().min(a.cols()), context);
            let echelon = Echelon::new(
                whole.reduce(Modulus::new(prime)),
                prime,
                Modulus::new(prime),
            );
            let (profile, r) = (echelon.profile(), echelon.rank());
            let RankProfile { rows, cols } = &profile;
            let is_all = r == a.rows() && r == a.cols() && rows.is_sorted();
            let minor = if is_all {
                whole.clone()
            } else {
                Prepared::from_fn(r, r, |i, j| &a[(rows[i], cols[j])])
            };
            let solver = Solver::new(minor, echelon);
            let mut dependent = complement(cols, a.cols());
            dependent.retain(|j| all_relations || r < a.rows() || Some(j) < cols.last());
            let others = if dependent.is_empty() {
                Vec::new()
            } else {
                complement(rows, a.rows())
            };
            // The dependent columns on the rows of the minor, their relations, and what those give on the other rows.
            let entries = (3 * r + others.len()) * dependent.len();
            let what = || {
                format!(
                    "the proof that a {}×{} matrix has rank {r}",
                    a.rows(),
                    a.cols()
                )
            };
            context
                .monitor()
                .budget()
                .check((entries * size_of::<BigInt>()) as u64, what)?;
            let columns = |rows: &[usize], cols: &[usize]| {
                Matrix::from_fn(cols.len(), rows.len(), |j, i| a[(rows[i], cols[j])].clone())
            };
            let relations = solver.solve(
                Side::Right,
                &columns(rows, &dependent),
                &BigInt::ONE,
                context,
            )?;
            let uses_earlier = |(z, j): (&[BigInt], &usize)| {
                z[cols.partition_point(|c| c < j)..]
                    .iter()
                    .all(Zero::is_zero)
            };
            let holds_on_others = |(values, &j): (&[BigInt], &usize)| {
                values
                    .iter()
                    .zip(&others)
                    .all(|(value, &i)| *value == &a[(i, j)] * &relations.denominator)
            };
            if relations
                .numerators
                .iter_rows()
                .zip(&dependent)
                .all(uses_earlier)
                && mul_within(&relations.numerators, &columns(&others, cols), context)?
                    .iter_rows()
                    .zip(&dependent)
                    .all(holds_on_others)
            {
                return Ok(Some(Self {
                    profile,
                    solver,
                    whole,
                    dependent,
                    relations,
                }));
            }
        }
        Ok(None)
    }
}

/// The rank profile of `a`, proved.
///
/// The columns do not depend on the seed; the choice of rows may.
///
/// # Errors
/// If the monitor cancels.
pub fn rank_profile(a: &Matrix<BigInt>, context: &mut Context) -> Result<RankProfile, Error> {
    match Minor::find(a, false, context)? {
        Some(minor) => Ok(minor.profile),
        None => bareiss_rank_profile(&Integers, a, context.monitor()),
    }
}

/// The rank of `a` by elimination modulo a prime, proved; `None` if no word prime serves.
pub fn rank_by_primes(a: &Matrix<BigInt>, context: &mut Context) -> Result<Option<usize>, Error> {
    // A tall matrix has fewer relations among its columns than among its rows.
    let minor = if a.rows() < a.cols() {
        Minor::find(&a.transpose(), false, context)?
    } else {
        Minor::find(a, false, context)?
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
    match rank_by_primes(a, context)? {
        Some(rank) => Ok(rank),
        None => Ok(bareiss_rank_profile(&Integers, a, context.monitor())?.rank()),
    }
}
