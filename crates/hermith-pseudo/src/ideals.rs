//! The nonzero ideals on the lines of a pseudo-matrix, singly and in lists.

use hermith_forms::Error;
use hermith_matrix::internal::check_same;
use hermith_prufer::{Elem, Ideal, PruferDomain};

/// A fractional ideal of D.
pub(crate) type Id<D> = Ideal<Elem<D>>;

/// The inverse of an ideal that is known not to be zero.
pub(crate) fn inverse<D: PruferDomain>(domain: &D, ideal: &Id<D>) -> Id<D> {
    domain
        .ideal_inverse(ideal)
        .expect("the ideals of a pseudo-matrix are not zero")
}

pub(crate) fn inverses<D: PruferDomain>(domain: &D, ideals: &[Id<D>]) -> Vec<Id<D>> {
    ideals.iter().map(|ideal| inverse(domain, ideal)).collect()
}

/// a/b, for an ideal b that is known not to be zero.
pub(crate) fn ratio<D: PruferDomain>(domain: &D, a: &Id<D>, b: &Id<D>) -> Id<D> {
    if a.generators() == b.generators() {
        domain.unit_ideal()
    } else {
        domain.ideal_product(a, &inverse(domain, b))
    }
}

/// Whether the ideal is the domain.
pub(crate) fn is_trivial<D: PruferDomain>(domain: &D, ideal: &Id<D>) -> bool {
    domain.ideals_equal(&domain.unit_ideal(), ideal)
}

/// Whether b ⊆ a.
pub(crate) fn includes<D: PruferDomain>(domain: &D, a: &Id<D>, b: &Id<D>) -> bool {
    domain.ideal_contains(a, b.generators())
}

/// Whether x·`source` ⊆ `target`.
pub(crate) fn takes_into<D: PruferDomain>(
    domain: &D,
    x: &Elem<D>,
    source: &Id<D>,
    target: &Id<D>,
) -> bool {
    includes(domain, target, &source.scaled(domain.fractions(), x))
}

/// Whether the lists are equally long, and hold equal ideals at each place.
pub fn all_equal<D: PruferDomain>(domain: &D, a: &[Id<D>], b: &[Id<D>]) -> bool {
    a.len() == b.len() && first_difference(domain, a, b).is_none()
}

fn first_difference<D: PruferDomain>(domain: &D, a: &[Id<D>], b: &[Id<D>]) -> Option<usize> {
    (0..a.len()).find(|&place| !domain.ideals_equal(&a[place], &b[place]))
}

/// Refuses lists that are not [`all_equal`].
pub(crate) fn check_equal<D: PruferDomain>(
    domain: &D,
    what: &str,
    a: &[Id<D>],
    b: &[Id<D>],
) -> Result<(), Error> {
    fn differ(what: &str, place: usize) -> Error {
        Error::Invalid(format!("the {what} differ at place {}", place + 1))
    }
    check_count(what, a.len(), b.len())?;
    match first_difference(domain, a, b) {
        Some(place) => Err(differ(what, place)),
        None => Ok(()),
    }
}

/// Refuses a list of the wrong length, or with a zero ideal.
pub(crate) fn check_ideals<E>(
    side: &str,
    ideals: &[Ideal<E>],
    expected: usize,
) -> Result<(), Error> {
    fn check(side: &str, expected: usize, found: usize, zero: Option<usize>) -> Result<(), Error> {
        check_count(&format!("{side} ideals"), expected, found)?;
        match zero {
            Some(k) => Err(Error::Invalid(format!("{side} ideal {} is zero", k + 1))),
            None => Ok(()),
        }
    }
    let zero = ideals.iter().position(Ideal::is_zero);
    check(side, expected, ideals.len(), zero)
}

fn check_count(what: &str, expected: usize, found: usize) -> Result<(), Error> {
    Ok(check_same(&format!("number of {what}"), expected, found)?)
}

/// The places of the ideals, grouped by equal lists of generators, so that work on one serves its
/// group.
pub(crate) fn groups<E: Eq>(
    ideals: &[Ideal<E>],
    places: impl IntoIterator<Item = usize>,
) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for place in places {
        let own = ideals[place].generators();
        let is_alike = |group: &Vec<usize>| ideals[group[0]].generators() == own;
        match groups.iter().position(is_alike) {
            Some(k) => groups[k].push(place),
            None => groups.push(vec![place]),
        }
    }
    groups
}

/// The items at these places.
pub(crate) fn pick<T: Clone>(all: &[T], places: &[usize]) -> Vec<T> {
    places.iter().map(|&k| all[k].clone()).collect()
}
