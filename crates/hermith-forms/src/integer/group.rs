//! The finite group G = Zʳ/L of a nonsingular A₁ with row lattice L, proved complete.
//!
//! For any b, the vector w/d = A₁⁻¹·b is a character of G: v·w ≡ 0 mod d for every v in L. A few
//! random characters separate the points of the large cyclic factors. Small primes, which can
//! divide many invariant factors, are cheaper by elimination modulo a word-size power. The order of
//! G is the proved |det A₁|, so comparing orders shows which primes are complete, and the search
//! goes on until all are.

use hermith_matrix::Matrix;
use hermith_modular::Context;
use hermith_modular::internal::mul_within;
use hermith_modular::internal::{LocalBasis, PRIME_LIMIT, Prepared, Side, Solver, small_primes};
use hermith_ring::{BezoutDomain, BigInt, Integers};
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::Error;
use crate::relations::{cancel, relations};
use crate::smith::diagonal::Diagonal;
use crate::steps::coprime_part;

/// Characters of a finite quotient of Zʳ: the rows of `vectors`, over `modulus`.
#[derive(Debug, Clone)]
pub(super) struct Characters {
    pub(super) vectors: Matrix<BigInt>,
    pub(super) modulus: BigInt,
}

impl Characters {
    /// Keeps the combinations that vanish on the rows of `a`.
    pub(super) fn annihilate(
        mut self,
        a: &Matrix<BigInt>,
        context: &Context,
    ) -> Result<Self, Error> {
        // The first few rows usually leave a tiny modulus for the rest.
        let split = a.rows().min(self.vectors.rows() + 3);
        for rows in [0..split, split..a.rows()] {
            if !rows.is_empty() && !self.modulus.is_one() {
                let values = mul_within(&a.select_rows(rows), &self.vectors.transpose(), &context)?;
                let basis = relations(&Integers, &values, &self.modulus, context.monitor())?;
                self.vectors = mul_within(
                    &basis.to_dense(&Integers, self.vectors.rows()),
                    &self.vectors,
                    &context,
                )?;
                cancel(&Integers, self.vectors.entries_mut(), &mut self.modulus);
            }
        }
        Ok(self)
    }

    /// The invariants other than 1, largest first, of the group that the rows of `points` generate.
    pub(super) fn orders(
        &self,
        points: &Matrix<BigInt>,
        context: &Context,
    ) -> Result<Vec<BigInt>, Error> {
        let values = mul_within(points, &self.vectors.transpose(), &context)?;
        let diagonal = Diagonal::new(
            &Integers,
            values,
            self.vectors.rows(),
            &self.modulus,
            context.monitor(),
        )?;
        Ok(diagonal
            .invariants
            .iter()
            .map(|g| &self.modulus / g)
            .filter(|order| !order.is_one())
            .collect())
    }
}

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

fn valuation(x: &BigInt, p: u32) -> u32 {
    let (mut x, mut count) = (x.clone(), 0);
    while (&x % p).is_zero() {
        (x, count) = (x / p, count + 1);
    }
    count
}

/// The primes below 2^23 that are cheap to find in `cofactor`, and what they leave of it.
///
/// Its large primes divide `order`, the smallest invariant seen, where they stand with low multiplicity.
fn word_primes(cofactor: &BigInt, order: &BigInt) -> (Vec<u32>, BigInt) {
    let (mut primes, mut rest) = (Vec::new(), cofactor.clone());
    let mut take = |p: u32, rest: &mut BigInt| {
        if (&*rest % p).is_zero() {
            *rest = coprime_part(&Integers, rest, &p.into());
            primes.push(p);
        }
    };
    for &p in small_primes().iter().take_while(|&&p| p < 1 << 10) {
        if !rest.is_one() {
            take(p, &mut rest);
        }
    }
    if let Some(mut common) = Integers
        .gcd(&rest, order)
        .to_u64()
        .filter(|&common| common > 1)
    {
        for &p in small_primes() {
            while common.is_multiple_of(p.into()) {
                take(p, &mut rest);
                common /= u64::from(p);
            }
        }
        if (2..PRIME_LIMIT.into()).contains(&common) {
            take(common as u32, &mut rest);
        }
    }
    (primes, rest)
}

impl Group {
    /// Adds characters until there are `count`, or takes all of them if that is no dearer.
    fn project(
        &mut self,
        solver: &Solver,
        count: usize,
        context: &mut Context,
    ) -> Result<(), Error> {
        let (known, r) = (
            self.characters.vectors.rows(),
            self.characters.vectors.cols(),
        );
        let all = 2 * count > r;
        let mut random =
            |rows| Matrix::from_fn(rows, r, |_, _| BigInt::from(context.draw(-127, 127)));
        let b = if all {
            Matrix::identity(&Integers, r)
        } else {
            random(count - known)
        };
        self.generators = if all { b.clone() } else { random(count + 4) };
        let Characters { vectors, modulus } = &mut self.characters;
        let found = solver.solve(Side::Right, &b, modulus, context)?;
        let factor = &found.denominator / &*modulus;
        *vectors = if all {
            found.numerators
        } else {
            vectors.map(|x| x * &factor).above(&found.numerators)?
        };
        *modulus = found.denominator;
        self.orders = self.characters.orders(&self.generators, context)?;
        Ok(())
    }

    fn index(&self) -> BigInt {
        self.orders.iter().product()
    }

    /// The bases at the small primes that divide many invariants, and the divisor of the order that they and the characters show.
    ///
    /// Those bases will be needed anyway, and each saves the determinant the many primes that its factor would take.
    fn frequent_primes(
        &self,
        solver: &Solver,
        context: &Context,
    ) -> Result<(Vec<LocalBasis>, BigInt), Error> {
        let Some(sixth) = self.orders.get(5) else {
            return Ok((Vec::new(), self.index()));
        };
        let fits = |&&p: &&u32| {
            (sixth % p).is_zero() && valuation(&self.characters.modulus, p) <= PRIME_LIMIT.ilog(p)
        };
        let primes = small_primes()
            .iter()
            .take_while(|&&p| p < 1 << 10)
            .filter(fits);
        let bases = solver.matrix().local_bases(
            &primes
                .map(|&p| (p, p.pow(PRIME_LIMIT.ilog(p))))
                .collect::<Vec<_>>(),
            context,
        )?;
        let local: BigInt = bases
            .iter()
            .map(|basis| BigInt::from(basis.prime).pow(basis.exponent() as u32))
            .product();
        Ok((bases, Integers.lcm(&self.index(), &local)))
    }

    /// Keeps the bases that account for their prime's whole share of the order, and returns the product of the other primes.
    fn keep_complete(&mut self, bases: Vec<LocalBasis>, order: &BigInt) -> BigInt {
        let (complete, others): (Vec<_>, Vec<_>) = bases
            .into_iter()
            .partition(|basis| basis.exponent() == valuation(order, basis.prime) as usize);
        self.locals.extend(complete);
        others
            .iter()
            .map(|basis| BigInt::from(basis.prime))
            .product()
    }

    /// The group of the r×r matrix of `solver`; `None` if its determinant is too long for word primes.
    pub(super) fn new(
        solver: &Solver,
        r: usize,
        tolerance: f64,
        context: &mut Context,
    ) -> Result<Option<Self>, Error> {
        let empty = Matrix::zero(&Integers, 0, r);
        let characters = Characters {
            vectors: empty.clone(),
            modulus: BigInt::ONE,
        };
        let mut group = Self {
            locals: Vec::new(),
            characters,
            generators: empty,
            orders: Vec::new(),
            error_bound: 0.0,
        };
        solver.while_bounding(|| group.project(solver, 1, context))?;
        // A large cofactor means many invariants, and more characters cost less than the primes they save.
        if solver.missing_bits(&group.index()) > 250.0 && group.characters.vectors.rows() < r {
            group.project(solver, 8, context)?;
        }
        let (early, divisor) = group.frequent_primes(solver, context)?;
        let Some((cofactor, error_bound)) = solver.cofactor(&divisor, tolerance, context)? else {
            return Ok(None);
        };
        group.error_bound = error_bound;
        let order = divisor * cofactor.abs();
        // The product of the primes whose exponent has proved too large for a word.
        let mut too_deep = group.keep_complete(early, &order);
        loop {
            let (done, count) = (group.local_primes(), group.characters.vectors.rows());
            let cofactor = coprime_part(&Integers, &(&order / group.index()), &done);
            let smallest = group
                .orders
                .get(count.saturating_sub(2))
                .cloned()
                .unwrap_or(BigInt::ONE);
            let (primes, rest) = word_primes(&cofactor, &smallest);
            let exponent = &group.characters.modulus;
            let fits = |&p: &u32| {
                !(&too_deep % p).is_zero() && valuation(exponent, p) <= PRIME_LIMIT.ilog(p)
            };
            if !rest.is_one() || !primes.iter().all(fits) {
                // Each invariant not yet seen holds at most this much of the rest.
                let share = Integers.gcd(&rest, &smallest).bits().max(10);
                group.project(
                    solver,
                    (count + (rest.bits() / share) as usize + 2)
                        .max(2 * count)
                        .max(8),
                    context,
                )?;
                continue;
            }
            if primes.is_empty() {
                break;
            }
            let powers: Vec<_> = primes
                .iter()
                .map(|&p| (p, p.pow(valuation(&order, p).min(PRIME_LIMIT.ilog(p)))))
                .collect();
            too_deep *= group.keep_complete(solver.matrix().local_bases(&powers, context)?, &order);
        }
        let done = group.local_primes();
        group.characters.modulus = coprime_part(&Integers, &group.characters.modulus, &done);
        group
            .orders
            .iter_mut()
            .for_each(|order| *order = coprime_part(&Integers, order, &done));
        Ok(Some(group))
    }

    fn local_primes(&self) -> BigInt {
        self.locals
            .iter()
            .map(|basis| BigInt::from(basis.prime))
            .product()
    }

    /// The bases of another lattice at the same prime powers.
    pub(super) fn locals_of(
        &self,
        a: &Prepared,
        context: &Context,
    ) -> Result<Vec<LocalBasis>, Error> {
        Ok(a.local_bases(
            &self
                .locals
                .iter()
                .map(|basis| (basis.prime, basis.modulus))
                .collect::<Vec<_>>(),
            context,
        )?)
    }
}
