//! The encoding and the length of the transform for a [product](super::fourier).

use std::iter::successors;
use std::ops::Range;

use hermith_modular::internal::Encoding;
use hermith_ring::Field;
use hermith_ring::internal::Packing;
use hermith_ring::internal::fourier::PER_VECTOR;

use super::factors::Factors;
use crate::arithmetic::Arithmetic;
use crate::times::{CALL, ENTRY, EXCESS, PLACE, PLACE_PRODUCT, Times};

/// The share of the greatest norms that the first plan allows for. Random digits have a third.
pub(super) const LIKELY_NORMS: f64 = 0.36;

/// No piece of A has more than so many times the terms of B, since longer ones save little.
const PIECE_RATIO: usize = 8;

/// The transform for a product.
#[derive(Debug, Clone, Copy)]
pub(super) struct Plan {
    pub(super) len: usize,
    pub(super) encoding: Encoding,
    /// The share of the greatest norms with which it is exact.
    pub(super) norms: f64,
    /// Whether the terms that wrap around are put right. Otherwise A is cut into pieces.
    pub(super) corrects: bool,
}

/// The best plan for each encoding, with an estimate in nanoseconds. There are none unless K is a
/// prime field. Digits may have this share of their greatest `norms`.
pub(super) fn plans<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    factors: &Factors<'_, K::Elem>,
    norms: f64,
) -> impl Iterator<Item = (Plan, f64)> {
    let encodings = encodings(arithmetic, factors, norms);
    encodings
        .into_iter()
        .flatten()
        .filter_map(move |encoding| best_plan(arithmetic, factors, encoding, norms))
}

/// The most terms in a piece of A.
fn longest_piece<E>(factors: &Factors<'_, E>) -> usize {
    factors.a_terms.min(PIECE_RATIO * factors.b_terms)
}

/// The length of a transform that holds the whole product of such a piece.
fn full_len<E>(factors: &Factors<'_, E>, stride: usize) -> usize {
    let places = (longest_piece(factors) + factors.b_terms) * stride;
    places.next_power_of_two().max(PER_VECTOR)
}

/// That by digits, and that by primes.
fn encodings<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    factors: &Factors<'_, K::Elem>,
    norms: f64,
) -> [Option<Encoding>; 2] {
    let Some(convolving) = arithmetic.convolving else {
        return [None; 2];
    };
    let [_, k, _] = factors.sides();
    let terms = (longest_piece(factors) as f64 * factors.b_terms as f64).sqrt();
    let likely_len = full_len(factors, arithmetic.times.stride as usize);
    let packing = Packing::new(convolving.bits(), likely_len, k, norms * k as f64 * terms);
    let by_primes = convolving.by_primes(k * factors.b_terms, full_len(factors, 1));
    [Some(Encoding::Digits(packing)), by_primes]
}

/// Among the lengths that hold B, the one with the least price in time and memory. Only its time is
/// returned, since a product that still holds too much is cut, and not done in another way.
fn best_plan<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    factors: &Factors<'_, K::Elem>,
    encoding: Encoding,
    norms: f64,
) -> Option<(Plan, f64)> {
    let least_len = PER_VECTOR.max(factors.b_terms * encoding.stride());
    let lengths = successors(Some(full_len(factors, encoding.stride())), |len| {
        Some(len / 2)
    });
    let lengths = lengths.take_while(|&len| len >= least_len);
    let plan = |len, corrects| Plan {
        len,
        encoding,
        norms,
        corrects,
    };
    let plans = lengths.flat_map(|len| [plan(len, false), plan(len, true)]);
    let timed = plans.filter_map(|plan| Some((plan, plan.time(&arithmetic.times, factors)?)));
    let price = |(plan, time): &(Plan, f64)| {
        let held: f64 = plan.held_values(factors).iter().sum();
        let excess = held - arithmetic.held_values - factors.result_terms();
        time + excess.max(0.0) * EXCESS
    };
    timed.min_by(|x, y| price(x).total_cmp(&price(y)))
}

impl Plan {
    /// c.
    pub(super) fn capacity(&self) -> usize {
        self.len / self.encoding.stride()
    }

    /// How many values of A and of B it holds at once.
    pub(super) fn held_values<E>(&self, factors: &Factors<'_, E>) -> [f64; 2] {
        let [_, k, n] = factors.sides();
        // A thread has some rows of A and a square block of the product, and this counts two.
        let side = self.encoding.lanes().max(2);
        let entries = [2 * side * (k + side), k * n];
        entries.map(|entries| (entries * self.encoding.transforms()) as f64 * self.len as f64)
    }

    /// An estimate in nanoseconds, if the plan can work.
    fn time<E>(&self, times: &Times, factors: &Factors<'_, E>) -> Option<f64> {
        let [m, k, n] = factors.sides();
        let stride = self.encoding.stride();
        let lanes = self.encoding.lanes();
        let time = |m: usize, len: usize| {
            let [m, k, n] =
                [m.next_multiple_of(lanes), k, n.next_multiple_of(lanes)].map(|x| x as f64);
            let places = (self.encoding.transforms() * len) as f64;
            // A pass over a residue is a fraction of its conversion for the tuned core.
            let residues = (len / stride) as f64 * times.conversion / 4.0;
            let entry = ENTRY + places * PLACE + residues;
            CALL + (m * k + k * n + m * n) * entry + m * k * n * places * PLACE_PRODUCT
        };
        if !self.corrects {
            return Some(time(m * piece_count(factors, self.capacity()), self.len));
        }
        let wrapped = self.wrapped_terms(factors).len();
        let fits =
            self.len.is_multiple_of(stride) && factors.a_terms <= self.capacity() && wrapped > 0;
        let top_len = (2 * wrapped * stride).next_power_of_two();
        (fits && top_len < self.len).then(|| time(m, self.len) + time(m, top_len))
    }

    /// The terms of the product that wrap around into the window, or are wanted themselves.
    pub(super) fn wrapped_terms<E>(&self, factors: &Factors<'_, E>) -> Range<usize> {
        let capacity = self.capacity();
        if factors.window.end > capacity {
            capacity..factors.points()
        } else {
            capacity + factors.window.start..factors.points()
        }
    }
}

/// How many pieces the longest row of A has.
fn piece_count<E>(factors: &Factors<'_, E>, capacity: usize) -> usize {
    let window = &factors.window;
    let first = piece_from(
        window.start,
        [factors.a_terms, factors.b_terms],
        window.end,
        capacity,
    );
    1 + (window.end - first.end).div_ceil(capacity + 1 - factors.b_terms)
}

/// The terms of the product that one transform gives from `start` on, for a row and a B of these
/// lengths. The window has this `end`.
pub(super) fn piece_from(
    start: usize,
    [own, short]: [usize; 2],
    end: usize,
    capacity: usize,
) -> Range<usize> {
    // The terms from start + capacity on would wrap around into the piece.
    let is_last =
        own + short - 1 <= start + capacity && end <= first_needed(start, short) + capacity;
    if is_last {
        start..end
    } else {
        start..end.min(start + capacity + 1 - short)
    }
}

/// The lowest term of A that reaches this term of the product.
pub(super) fn first_needed(term: usize, short: usize) -> usize {
    term.saturating_sub(short - 1)
}
