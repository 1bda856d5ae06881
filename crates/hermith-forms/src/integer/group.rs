//! The finite group G = Zʳ/L of a nonsingular A₁ with row lattice L, proved complete.
//!
//! For any b, the vector w/d = A₁⁻¹·b is a character of G: v·w ≡ 0 mod d for every v in L. A few
//! random characters separate the points of the large cyclic factors. Small primes, which can
//! divide many invariant factors, are cheaper by elimination modulo a word-size power. The order of
//! G is the proved |det A₁|, so comparing orders shows which primes are complete, and the search
//! goes on until all are.

use hermith_matrix::Matrix;
use hermith_modular::Context;
use hermith_modular::internal::{LocalBasis, Prepared, Side, Solver};
use hermith_ring::{BezoutDomain, BigInt, Integers};
use num_traits::{One, Signed, Zero};

use super::characters::Characters;
use super::primes::{WordPrimes, trial_primes, valuation, word_exponent};
use crate::Error;
use crate::steps::{coprime_part, indicator};
use crate::tuning::Tuning;

/// The bound on random entries. They fit a byte, so that they add next to nothing to the lifting.
const RANDOM_BOUND: i64 = 127;
/// So many more random points than characters fail to generate at a prime p with probability about
/// p⁻⁵.
const SPARE_POINTS: usize = 4;
/// So many more random characters than invariants are likely to show them all.
const SPARE_CHARACTERS: usize = 2;

/// G, as its parts at a few small primes and the rest.
#[derive(Debug)]
pub(super) struct Group {
    /// Each modulus is a multiple of the exponent of G at its prime.
    pub(super) locals: Vec<LocalBasis>,
    /// They separate the points of the rest; their modulus is coprime to those primes.
    pub(super) characters: Characters,
    /// Rows that generate the rest.
    pub(super) generators: Matrix<BigInt>,
    /// The invariants of the rest, largest first.
    pub(super) orders: Vec<BigInt>,
    /// A bound on the probability that the order of G was mistaken; 0 without a tolerance.
    pub(super) error_bound: f64,
}

/// What will be asked of the characters.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// Their kernel, as they are.
    Kernel,
    /// Their orders, or a kernel once other rows have changed them.
    Other,
}

impl Group {
    /// The group of the r×r matrix of `solver`; `None` if its determinant is too long for word
    /// primes. That determinant may be wrong with probability `tolerance`.
    pub(super) fn new(
        solver: &Solver,
        r: usize,
        purpose: Purpose,
        tolerance: f64,
        context: &mut Context,
    ) -> Result<Option<Self>, Error> {
        let mut group = Self::first_characters(solver, r, purpose, context)?;
        let early = group.frequent_primes(solver, context)?;
        let divisor = group.known_divisor(&early);
        let Some((cofactor, error_bound)) = solver.cofactor(&divisor, tolerance, context)? else {
            return Ok(None);
        };
        group.error_bound = error_bound;
        let order = divisor * cofactor.abs();
        group.complete(solver, early, &order, context)?;
        group.drop_local_primes();
        Ok(Some(group))
    }

    /// What one random character shows of G, or a few if that is little.
    fn first_characters(
        solver: &Solver,
        r: usize,
        purpose: Purpose,
        context: &mut Context,
    ) -> Result<Self, Error> {
        let tuning = Tuning::of(context.thresholds());
        let mut group = Self {
            locals: Vec::new(),
            characters: Characters {
                vectors: Matrix::zero(&Integers, 0, r),
                modulus: BigInt::ONE,
            },
            generators: Matrix::zero(&Integers, 0, r),
            orders: Vec::new(),
            error_bound: 0.0,
        };
        solver.while_bounding(|| {
            group.add_characters(solver, 1, context)?;
            if purpose == Purpose::Kernel && r <= tuning.shortened_character_order {
                group.shorten_character()?;
            }
            group.find_orders(context)
        })?;
        // A large cofactor means many invariants, and more characters cost less than the primes
        // they save.
        let missing_bits = solver.missing_bits(&group.index());
        if missing_bits > tuning.missing_bits && group.characters.count() < r {
            group.project(solver, tuning.least_characters, context)?;
        }
        Ok(group)
    }

    /// Finds what at least `count` characters show of G.
    fn project(
        &mut self,
        solver: &Solver,
        count: usize,
        context: &mut Context,
    ) -> Result<(), Error> {
        self.add_characters(solver, count, context)?;
        self.find_orders(context)
    }

    /// Adds characters until there are `count`, or takes all of them if that is no dearer.
    fn add_characters(
        &mut self,
        solver: &Solver,
        count: usize,
        context: &mut Context,
    ) -> Result<(), Error> {
        let Characters { vectors, modulus } = &mut self.characters;
        let r = vectors.cols();
        if 2 * count > r {
            self.generators = Matrix::identity(&Integers, r);
            let found = solver.solve(Side::Right, &self.generators, modulus, context)?;
            *vectors = found.numerators;
            *modulus = found.denominator;
        } else {
            let b = random_rows(count - vectors.rows(), r, context);
            self.generators = random_rows(count + SPARE_POINTS, r, context);
            let found = solver.solve(Side::Right, &b, modulus, context)?;
            let factor = &found.denominator / &*modulus;
            *vectors = vectors.map(|x| x * &factor).above(&found.numerators)?;
            *modulus = found.denominator;
        }
        Ok(())
    }

    /// Makes the last entry of the one character short. The gcd for its order then starts from that
    /// entry, since the last unit vector becomes the first generator.
    fn shorten_character(&mut self) -> Result<(), Error> {
        self.characters.shorten_last();
        let r = self.generators.cols();
        let last = Matrix::from_fn(1, r, |_, j| indicator(&Integers, j + 1 == r));
        self.generators = last.above(&self.generators)?;
        Ok(())
    }

    fn find_orders(&mut self, context: &Context) -> Result<(), Error> {
        self.orders = self.characters.orders(&self.generators, context)?;
        Ok(())
    }

    /// The order of the quotient of G that the characters show.
    fn index(&self) -> BigInt {
        self.orders.iter().product()
    }

    /// Whether the power of p that the characters show is small enough for elimination on words.
    fn fits_a_word(&self, p: u32) -> bool {
        valuation(&self.characters.modulus, p) <= word_exponent(p)
    }

    /// The bases at the small primes that divide many invariants.
    ///
    /// They will be needed anyway, and each saves the determinant the many primes that its factor
    /// would take.
    fn frequent_primes(
        &self,
        solver: &Solver,
        context: &Context,
    ) -> Result<Vec<LocalBasis>, Error> {
        let tuning = Tuning::of(context.thresholds());
        let Some(invariant) = self.orders.get(tuning.frequent_invariants - 1) else {
            return Ok(Vec::new());
        };
        let mut powers = Vec::new();
        for &p in trial_primes(tuning) {
            if (invariant % p).is_zero() && self.fits_a_word(p) {
                powers.push((p, p.pow(word_exponent(p))));
            }
        }
        Ok(solver.matrix().local_bases(&powers, context)?)
    }

    /// The divisor of the order of G that the characters and these bases show.
    fn known_divisor(&self, bases: &[LocalBasis]) -> BigInt {
        if bases.is_empty() {
            return self.index();
        }
        let index = |basis: &LocalBasis| BigInt::from(basis.prime).pow(basis.exponent() as u32);
        let local: BigInt = bases.iter().map(index).product();
        Integers.lcm(&self.index(), &local)
    }

    /// Adds local bases and characters until they account for the whole `order` of G.
    ///
    /// Each round settles some primes or adds characters, and all r characters leave nothing
    /// unseen.
    fn complete(
        &mut self,
        solver: &Solver,
        early: Vec<LocalBasis>,
        order: &BigInt,
        context: &mut Context,
    ) -> Result<(), Error> {
        let tuning = Tuning::of(context.thresholds());
        // The product of the primes whose exponent has proved too large for a word.
        let mut too_deep = self.keep_complete(early, order);
        loop {
            let unseen = coprime_part(
                &Integers,
                &(order / self.index()),
                &product_of_primes(&self.locals),
            );
            let smallest = self.smallest_invariant();
            let WordPrimes { primes, rest } = WordPrimes::of(unseen, &smallest, tuning);
            let suits_words = |&p: &u32| !(&too_deep % p).is_zero() && self.fits_a_word(p);
            if !rest.is_one() || !primes.iter().all(suits_words) {
                let count = self.characters_for(&rest, &smallest, tuning);
                self.project(solver, count, context)?;
            } else if primes.is_empty() {
                return Ok(());
            } else {
                let power = |&p: &u32| (p, p.pow(valuation(order, p).min(word_exponent(p))));
                let powers: Vec<_> = primes.iter().map(power).collect();
                let bases = solver.matrix().local_bases(&powers, context)?;
                too_deep *= self.keep_complete(bases, order);
            }
        }
    }

    /// The smallest invariant that the characters are likely to show in full: the last but one.
    fn smallest_invariant(&self) -> BigInt {
        let place = self.characters.count().saturating_sub(SPARE_CHARACTERS);
        self.orders.get(place).cloned().unwrap_or(BigInt::ONE)
    }

    /// How many characters are likely to show the `rest` of the order; at least twice as many as
    /// there are.
    fn characters_for(&self, rest: &BigInt, smallest: &BigInt, tuning: &Tuning) -> usize {
        let count = self.characters.count();
        // Each invariant not yet seen holds at most this much of the rest, which has no trial
        // prime.
        let share = Integers
            .gcd(rest, smallest)
            .bits()
            .max(tuning.trial_bits.into());
        let unseen = (rest.bits() / share) as usize;
        let likely = count + unseen + SPARE_CHARACTERS;
        likely.max(2 * count).max(tuning.least_characters)
    }

    /// Keeps the bases that account for their prime's whole share of the order, and returns the
    /// product of the other primes.
    fn keep_complete(&mut self, bases: Vec<LocalBasis>, order: &BigInt) -> BigInt {
        let mut incomplete = BigInt::ONE;
        for basis in bases {
            if basis.exponent() == valuation(order, basis.prime) as usize {
                self.locals.push(basis);
            } else {
                incomplete *= basis.prime;
            }
        }
        incomplete
    }

    /// Restricts the characters and their orders to the primes that have no local basis.
    fn drop_local_primes(&mut self) {
        let local = product_of_primes(&self.locals);
        self.characters.modulus = coprime_part(&Integers, &self.characters.modulus, &local);
        for order in &mut self.orders {
            *order = coprime_part(&Integers, order, &local);
        }
    }
}

fn random_rows(rows: usize, cols: usize, context: &mut Context) -> Matrix<BigInt> {
    Matrix::from_fn(rows, cols, |_, _| {
        context.draw(-RANDOM_BOUND, RANDOM_BOUND).into()
    })
}

fn product_of_primes(bases: &[LocalBasis]) -> BigInt {
    bases
        .iter()
        .map(|basis| BigInt::from(basis.prime))
        .product()
}

/// The bases of the lattice of `a`, at the prime powers of these.
pub(super) fn at_same_powers(
    bases: &[LocalBasis],
    a: &Prepared,
    context: &Context,
) -> Result<Vec<LocalBasis>, Error> {
    let powers: Vec<_> = bases
        .iter()
        .map(|basis| (basis.prime, basis.modulus))
        .collect();
    Ok(a.local_bases(&powers, context)?)
}
