//! An integral closure, and the part of it that is known so far.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hermith_matrix::Budget;
use hermith_matrix::internal::zero_bytes;
use hermith_ring::internal::LARGEST_DEGREE;
use hermith_ring::{EuclideanDomain, Integers, Polynomials};

use super::extension::Extension;
use super::order::{OrLarger, Order};
use crate::Error;

/// The d×d matrices that an operation on ideals of degree d holds at once.
pub const IDEAL_COPIES: u64 = 5;

/// All the algebraic integers of Q\[x\]/(f).
pub type NumberRing = IntegralClosure<Integers>;

/// The ring K\[x, y\]/(f) of a smooth affine curve over a field K.
pub type CurveRing<K> = IntegralClosure<Polynomials<K>>;

/// The integral closure of B in Frac(B)\[θ\]/(f): a Dedekind domain. Clones share what has been
/// learnt of it.
#[derive(Debug, Clone)]
pub struct IntegralClosure<B: EuclideanDomain> {
    pub(super) field: Extension<B>,
    known: Arc<Mutex<Known<B>>>,
}

/// What has been learnt of a closure.
#[derive(Debug)]
pub(super) struct Known<B: EuclideanDomain> {
    /// The largest order that has been needed.
    order: Arc<Order<B>>,
    /// The order is maximal at the primes that divide this.
    pub(super) settled: B::Elem,
    /// The order is maximal at the primes that divide this, unless it hides a square that could not
    /// be found.
    pub(super) presumed: B::Elem,
    /// That of f, once it has been needed.
    pub(super) discriminant: Option<B::Elem>,
    /// Likewise.
    pub(super) suspects: Option<Suspects<B::Elem>>,
}

/// Primes at which B\[θ\] may not be maximal. They depend on f alone.
#[derive(Debug, Clone)]
pub(super) struct Suspects<E> {
    pub(super) product: E,
    /// Whether it is maximal at every other.
    pub(super) are_all: bool,
}

impl<B: EuclideanDomain> IntegralClosure<B> {
    /// The closure, of which only B\[θ\] is known, for a monic f. The caller checks that f is
    /// irreducible, and says whether that order `is_maximal` for sure.
    pub(super) fn monogenic(base: B, f: &[B::Elem], is_maximal: bool) -> Result<Self, Error> {
        if f.len() < 2 {
            return Err(Error::NotMonic);
        }
        check_degree(f.len() - 1, zero_bytes(&base))?;
        let field = Extension::new(base.clone(), f);
        let known = Known {
            order: Arc::new(Order::monogenic(field.clone(), is_maximal)),
            settled: base.one(),
            presumed: base.one(),
            discriminant: None,
            suspects: None,
        };
        let known = Arc::new(Mutex::new(known));
        Ok(Self { field, known })
    }

    pub(super) fn known(&self) -> MutexGuard<'_, Known<B>> {
        // Each change is one assignment, so a panic cannot leave half of one.
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The present order.
    pub(super) fn order(&self) -> Arc<Order<B>> {
        Arc::clone(&self.known().order)
    }

    /// Repeats `work` until it needs no larger order.
    ///
    /// This ends, as each order properly contains the last, and the closure is a Noetherian module.
    pub(super) fn retry<T>(&self, mut work: impl FnMut(&Order<B>) -> OrLarger<T, B>) -> T {
        loop {
            let order = self.order();
            match work(&order) {
                Ok(value) => return value,
                Err(larger) => self.enlarge(&order, larger),
            }
        }
    }

    /// Replaces the order `old`. If another thread has done so meanwhile, that thread's order
    /// stays.
    fn enlarge(&self, old: &Arc<Order<B>>, larger: Arc<Order<B>>) {
        let mut known = self.known();
        if Arc::ptr_eq(&known.order, old) {
            known.order = larger;
        }
    }
}

/// Refuses a degree whose ideals are too large. Their arithmetic cannot report a shortage later.
fn check_degree(degree: usize, entry_bytes: u64) -> Result<(), Error> {
    if degree > LARGEST_DEGREE {
        return Err(Error::DegreeTooLarge(LARGEST_DEGREE));
    }
    let bytes = IDEAL_COPIES * degree.pow(2) as u64 * entry_bytes;
    Budget::default()
        .check(bytes, || format!("a ring of degree {degree}"))
        .map_err(Error::Memory)
}
