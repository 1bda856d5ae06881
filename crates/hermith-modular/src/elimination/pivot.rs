//! The choice of a pivot modulo n, which is never factored.
//!
//! Any two residues a and b have a sum a + c·b whose gcd with n is that of both (Storjohann and
//! Mulders, 1998). So after a few additions of rows, one entry of a column divides all the others.
//! Each addition removes a prime from that gcd, so a column needs at most log₂ n.

use hermith_ring::internal::coprime_part;
use hermith_ring::{BezoutDomain, Integers};
use num_bigint::BigInt;
use num_traits::One;

use crate::formats::Format;

/// What an elimination does with a column that has no unit. Modulo a prime, all are the same.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rule {
    /// It passes over the column. The pivots then lie on a submatrix that is invertible.
    Units,
    /// It makes a pivot g that divides the column, which keeps the determinant.
    Divisors,
    /// It also adds the pivot row times n/g to the matrix, for a Howell form.
    Howell,
}

/// The first nonzero entry of a row of an echelon form, which was `unit`·`divisor` before the row
/// was scaled.
#[derive(Debug)]
pub(crate) struct Pivot<E> {
    pub(crate) column: usize,
    /// A proper divisor of n.
    pub(crate) divisor: BigInt,
    pub(crate) unit: E,
    /// That of the unit.
    pub(crate) inverse: E,
}

/// The rows in play, as the search for a pivot sees them.
pub(super) trait Candidates<E> {
    /// Their entries in the current column.
    fn entries(&self) -> &[E];
    /// Subtracts c times row `source` from row `target`.
    fn subtract_row(&mut self, target: usize, c: &E, source: usize);
}

/// The pivot of this `column`, and its place among the `rows`.
pub(super) fn choose<F: Format>(
    format: &F,
    rule: Rule,
    column: usize,
    rows: &mut dyn Candidates<F::Elem>,
) -> Option<(usize, Pivot<F::Elem>)> {
    let zero = F::Elem::default();
    let first = rows.entries().iter().position(|x| *x != zero)?;
    let pivot = |divisor, unit: F::Elem| {
        Some(Pivot {
            column,
            divisor,
            inverse: format.invert(&unit)?,
            unit,
        })
    };
    if let Some(pivot) = pivot(BigInt::ONE, rows.entries()[first].clone()) {
        return Some((first, pivot));
    }
    let (place, divisor) = match rule {
        Rule::Units => (find_unit(format, rows.entries(), first)?, BigInt::ONE),
        Rule::Divisors | Rule::Howell => make_divisor(format, rows, first),
    };
    let entry = format.integer(&rows.entries()[place]);
    let unit = format.element(&unit_part(&entry, &divisor, &format.modulus()));
    Some((place, pivot(divisor, unit).expect("it is a unit")))
}

/// The place of the first unit. The entry at `first` is neither zero nor a unit.
fn find_unit<F: Format>(format: &F, entries: &[F::Elem], first: usize) -> Option<usize> {
    let n = format.modulus();
    let gcd_at = |place: usize| Integers.gcd(&format.integer(&entries[place]), &n);
    let mut place = first;
    // The least gcd with n so far. It usually divides the next entries too, which saves their gcds.
    let mut obstacle = gcd_at(first);
    while !obstacle.is_one() {
        place = next_indivisible(format, entries, place, &obstacle)?;
        obstacle = obstacle.min(gcd_at(place));
    }
    Some(place)
}

/// Adds rows until one entry has the gcd of n and all of them. Returns its place, and that gcd.
fn make_divisor<F: Format>(
    format: &F,
    rows: &mut dyn Candidates<F::Elem>,
    first: usize,
) -> (usize, BigInt) {
    let n = format.modulus();
    let mut best = first;
    let mut gcd = Integers.gcd(&format.integer(&rows.entries()[first]), &n);
    let mut place = first;
    while let Some(next) = next_indivisible(format, rows.entries(), place, &gcd) {
        place = next;
        let own = Integers.gcd(&format.integer(&rows.entries()[place]), &n);
        gcd = Integers.gcd(&gcd, &own);
        if own == gcd {
            best = place;
        } else {
            // c vanishes at just those primes where the best entry is already least.
            let entry = format.integer(&rows.entries()[best]);
            let c = coprime_part(&Integers, &(&n / &gcd), &(entry / &gcd));
            rows.subtract_row(best, &format.element(&c), place);
        }
        if gcd.is_one() {
            break;
        }
    }
    (best, gcd)
}

/// The place of the first entry after `place` that is no multiple of `divisor`.
fn next_indivisible<F: Format>(
    format: &F,
    entries: &[F::Elem],
    place: usize,
    divisor: &BigInt,
) -> Option<usize> {
    let skipped = format.first_indivisible(&entries[place + 1..], divisor)?;
    Some(place + 1 + skipped)
}

/// A unit u modulo n with x ≡ u·`gcd`, where that is the gcd of x and n.
fn unit_part(x: &BigInt, gcd: &BigInt, n: &BigInt) -> BigInt {
    // It is a unit modulo n/gcd, and a multiple of that makes it one at the other primes too.
    let quotient = x / gcd;
    coprime_part(&Integers, n, &quotient) * (n / gcd) + quotient
}
