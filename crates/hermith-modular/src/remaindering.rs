//! Chinese remaindering of a few integers, over moduli that arrive in batches.
//!
//! A batch is combined by a product tree, and then joined to what is known by one step of Garner's
//! method, so no batch is combined twice. For many integers over primes that are known beforehand,
//! [`Combiner`](crate::crt::Combiner) is faster.

use std::collections::HashSet;

use hermith_ring::internal::long;
use hermith_ring::{BezoutDomain, Integers};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// (x, M) for a list of (residue, modulus): M is the product of the moduli, and x the solution in
/// (−M/2, M/2]. `None` unless the moduli are positive and pairwise coprime.
pub fn chinese_remainder(congruences: &[(BigInt, BigInt)]) -> Option<(BigInt, BigInt)> {
    let mut classes = Vec::with_capacity(congruences.len());
    for (residue, modulus) in congruences {
        if !modulus.is_positive() {
            return None;
        }
        classes.push(Class {
            values: vec![balanced_rem(residue, modulus)],
            modulus: modulus.clone(),
        });
    }
    let mut class = Class::intersect_all(classes, 1)?;
    Some((class.values.remove(0), class.modulus))
}

/// A list of integers that is being recovered from its images modulo more and more primes.
///
/// The caller chooses the primes, and [pushes](Self::push) each image. It then takes the
/// [lift](Self::lift), either once, when the primes pass a proved bound, or after each batch, until
/// the lift is [stable](Lift::stable).
///
/// ```
/// use hermith_modular::internal::Remaindering;
///
/// let mut remaindering = Remaindering::new(1);
/// for (prime, stable) in [(101, false), (103, false), (107, true)] {
///     remaindering.push(prime, &[1000 % prime]);
///     assert_eq!(remaindering.lift().stable, stable);
/// }
/// assert_eq!(remaindering.lift().values, [1000.into()]);
/// ```
#[derive(Debug)]
pub struct Remaindering {
    places: usize,
    primes: HashSet<u64>,
    /// The last lift.
    lifted: Option<Class>,
    /// The images pushed since.
    batch: Vec<Class>,
}

/// The least integers with all the images so far.
#[derive(Debug)]
pub struct Lift {
    /// One for each place, in (−M/2, M/2] for the product M of the primes.
    pub values: Vec<BigInt>,
    /// Whether the previous lift had the same values; never so for the first.
    ///
    /// It is evidence only as far as new primes were pushed in between: with none, it is true.
    pub stable: bool,
}

impl Remaindering {
    /// For this many integers, of which nothing is known yet.
    pub fn new(places: usize) -> Self {
        Self {
            places,
            primes: HashSet::new(),
            lifted: None,
            batch: Vec::new(),
        }
    }

    /// How many integers are being recovered.
    pub fn places(&self) -> usize {
        self.places
    }

    /// How many distinct primes have given an image.
    pub fn prime_count(&self) -> usize {
        self.primes.len()
    }

    /// Adds the image modulo `prime`, unless that prime has given one already.
    ///
    /// # Panics
    /// Unless there is one residue for each place.
    pub fn push(&mut self, prime: u64, residues: &[u64]) {
        assert_eq!(residues.len(), self.places, "one residue for each place");
        if self.primes.insert(prime) {
            let modulus = BigInt::from(prime);
            let balanced = |&x: &u64| balanced_rem(&x.into(), &modulus);
            let values = residues.iter().map(balanced).collect();
            self.batch.push(Class { values, modulus });
        }
    }

    /// Joins the images pushed since the last lift to it.
    pub fn lift(&mut self) -> Lift {
        let batch = Class::intersect_all(std::mem::take(&mut self.batch), self.places);
        let mut class = batch.expect("`push` admits each prime once");
        let mut stable = false;
        if let Some(previous) = &self.lifted {
            let joined = previous.intersect(&class);
            class = joined.expect("`push` admits each prime once");
            stable = class.values == previous.values;
        }
        let values = class.values.clone();
        self.lifted = Some(class);
        Lift { values, stable }
    }
}

/// The class of a list of integers modulo m, by its member in (−m/2, m/2].
#[derive(Debug)]
struct Class {
    values: Vec<BigInt>,
    modulus: BigInt,
}

impl Class {
    /// The class that lies in both; `None` unless their moduli are coprime.
    fn intersect(&self, other: &Self) -> Option<Self> {
        let garner = Garner::new(&self.modulus, &other.modulus)?;
        let pairs = self.values.iter().zip(&other.values);
        Some(Self {
            values: pairs.map(|(x, y)| garner.join(x, y)).collect(),
            modulus: garner.product,
        })
    }

    /// The same for any number of classes of lists with this many places, by a balanced tree.
    fn intersect_all(mut classes: Vec<Self>, places: usize) -> Option<Self> {
        if classes.len() <= 1 {
            return Some(classes.pop().unwrap_or_else(|| Self {
                values: vec![BigInt::ZERO; places],
                modulus: BigInt::ONE,
            }));
        }
        let right = classes.split_off(classes.len() / 2);
        let left = Self::intersect_all(classes, places)?;
        left.intersect(&Self::intersect_all(right, places)?)
    }
}

/// Garner's step, from residues modulo coprime m and n to one modulo m·n.
#[derive(Debug)]
pub(crate) struct Garner {
    m: BigInt,
    n: BigInt,
    /// 1/m modulo n.
    inverse: BigInt,
    /// m·n.
    pub(crate) product: BigInt,
}

impl Garner {
    /// `None` unless m and n are coprime.
    pub(crate) fn new(m: &BigInt, n: &BigInt) -> Option<Self> {
        let bezout = Integers.bezout(n, m);
        bezout.gcd.is_one().then(|| Self {
            m: m.clone(),
            n: n.clone(),
            inverse: bezout.t,
            product: long::mul(m, n),
        })
    }

    /// The integer in (−m·n/2, m·n/2] that is x modulo m and y modulo n.
    pub(crate) fn join(&self, x: &BigInt, y: &BigInt) -> BigInt {
        let digit = long::rem(&long::mul(&(y - x), &self.inverse), &self.n);
        balanced_rem(&(long::mul(&digit, &self.m) + x), &self.product)
    }
}

/// x modulo m, in (−m/2, m/2].
pub(crate) fn balanced_rem(x: &BigInt, m: &BigInt) -> BigInt {
    let r = long::rem(x, m);
    // The bit lengths spare a short remainder the doubling.
    if !r.is_zero() && r.bits() + 1 >= m.bits() && &r << 1u8 > *m {
        r - m
    } else {
        r
    }
}
