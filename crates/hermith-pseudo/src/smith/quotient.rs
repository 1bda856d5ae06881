//! Matrices over the quotient by a nonzero ideal, which has dimension 0 (1.3, 4.3, 4.4 and 4.7).
//!
//! Elements are given by representatives in the domain, and equalities hold modulo the ideal.

use hermith_forms::internal::exact;
use hermith_forms::{Algorithm, Error, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{DimensionOne, Elem, Ideal, local_generator, stabilizer};
use hermith_ring::Ring;

use super::elimination::{Elementary, Elimination, Lines};
use crate::echelon::refuse_lll;
use crate::ideals::{Id, ratio};

/// A Smith form modulo an ideal, and the way to it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ElementarySmith<E> {
    /// The aᵢ, as many as the shorter side. Each divides the next, and the last may be zero.
    pub diagonal: Vec<E>,
    /// Each aᵢ together with the modulus. If that lies in the ideal of the maximal minors, these are
    /// the invariants over the domain itself.
    pub invariants: Vec<Ideal<E>>,
    /// The operations that take the matrix there, in order.
    pub operations: Vec<Elementary<E>>,
}

/// The Smith form of `a` modulo an ideal, by elementary operations alone (1.3, 4.7).
///
/// # Errors
/// If the modulus is zero, it or an entry is not integral, the options name an algorithm other than
/// `Modular` or ask for LLL reduction, or the monitor cancels.
pub fn smith_modulo<D: DimensionOne>(
    domain: &D,
    a: &Matrix<Elem<D>>,
    modulus: &Id<D>,
    options: &Options,
) -> Result<ElementarySmith<Elem<D>>, Error> {
    if !matches!(options.algorithm, Algorithm::Auto | Algorithm::Modular) {
        return Err(options.refuse("a Smith form modulo an ideal"));
    }
    refuse_lll(options)?;
    check(domain, modulus, a.entries())?;
    let order = a.rows().min(a.cols());
    let mut elimination = Elimination::new(domain, modulus, a.clone());
    let mut invariants = Vec::with_capacity(order);
    for j in 0..order {
        options.monitor.step("Smith form modulo δ", j, order)?;
        invariants.push(domain.simplify(&elimination.step(j)));
    }
    Ok(ElementarySmith {
        diagonal: (0..order)
            .map(|j| elimination.work[(j, j)].clone())
            .collect(),
        invariants,
        operations: elimination.operations,
    })
}

/// A unit w with a = w·b modulo the ideal, if a and b generate the same ideal there (4.3).
///
/// # Errors
/// If the modulus is zero, or it or an element is not integral.
pub fn associating_unit<D: DimensionOne>(
    domain: &D,
    a: &Elem<D>,
    b: &Elem<D>,
    modulus: &Id<D>,
) -> Result<Option<Elem<D>>, Error> {
    let k = domain.fractions();
    check(domain, modulus, &[a.clone(), b.clone()])?;
    let (Some(u), Some(_)) = (divide(domain, a, b, modulus), divide(domain, b, a, modulus)) else {
        return Ok(None);
    };
    // u is a unit modulo the annihilator of b, and may change by that where it is none.
    let annihilator = ratio(domain, modulus, &with_modulus(domain, b, modulus));
    let y = local_generator(domain, &annihilator, modulus);
    let [own, other] = [&u, &y].map(|x| Ideal::new(k, [x.clone()]));
    let c = stabilizer(domain, &own, &other, modulus);
    let mut w = [k.add(&u, &k.mul(&c, &y))];
    domain.reduce(modulus, &mut w);
    Ok(w.into_iter().next())
}

/// Elementary operations that take a Smith form modulo the ideal to the same with each entry times
/// its unit (4.4).
///
/// # Errors
/// Unless there is a unit for each entry, their product is 1, and each entry divides the next; or as
/// for [`associating_unit`].
pub fn rescaling_operations<D: DimensionOne>(
    domain: &D,
    diagonal: &[Elem<D>],
    units: &[Elem<D>],
    modulus: &Id<D>,
) -> Result<Vec<Elementary<Elem<D>>>, Error> {
    let k = domain.fractions();
    let refusal = |complaint: &str| Error::Invalid(complaint.into());
    check(domain, modulus, &[diagonal, units].concat())?;
    let product = units.iter().fold(k.one(), |all, u| k.mul(&all, u));
    if units.len() != diagonal.len()
        || !domain.ideal_contains(modulus, &[k.sub(&product, &k.one())])
    {
        return Err(refusal(
            "there must be a unit for each entry, and their product must be 1",
        ));
    }
    let mut operations = Vec::new();
    let mut u = k.one();
    for (i, pair) in diagonal.windows(2).enumerate() {
        // Entry i has been divided by the earlier units, and now takes them back with its own.
        let quotient = divide(domain, &pair[1], &pair[0], modulus);
        let quotient = quotient.ok_or_else(|| refusal("each entry must divide the next"))?;
        let c = k.mul(&quotient, &u);
        u = k.mul(&u, &units[i]);
        let v = divide(domain, &k.one(), &u, modulus).expect("a factor of 1 is a unit");
        let steps = [
            (Lines::Columns, i + 1, k.sub(&u, &k.one()), i),
            (Lines::Columns, i, k.one(), i + 1),
            (Lines::Rows, i + 1, k.neg(&k.mul(&c, &v)), i),
            (Lines::Columns, i + 1, k.sub(&v, &k.one()), i),
        ];
        operations.extend(steps.map(|(lines, target, factor, source)| Elementary {
            lines,
            target,
            factor,
            source,
        }));
    }
    Ok(operations)
}

fn check<D: DimensionOne>(domain: &D, modulus: &Id<D>, elements: &[Elem<D>]) -> Result<(), Error> {
    let mut all = modulus.generators().iter().chain(elements);
    if modulus.is_zero() || !all.all(|x| domain.contains(x)) {
        let complaint = "the modulus must not be zero, and it and the elements must be integral";
        return Err(Error::Invalid(complaint.into()));
    }
    Ok(())
}

fn with_modulus<D: DimensionOne>(domain: &D, x: &Elem<D>, modulus: &Id<D>) -> Id<D> {
    domain.ideal_sum(modulus, &Ideal::new(domain.fractions(), [x.clone()]))
}

/// A q with a = q·b modulo the ideal, if there is one.
fn divide<D: DimensionOne>(
    domain: &D,
    a: &Elem<D>,
    b: &Elem<D>,
    modulus: &Id<D>,
) -> Option<Elem<D>> {
    let k = domain.fractions();
    if !domain.ideal_contains(&with_modulus(domain, b, modulus), std::slice::from_ref(a)) {
        return None;
    }
    // t·a is a multiple of b, and (1 − t)·a lies in the modulus.
    let t = domain.separate(&Ideal::new(k, [b.clone()]), modulus);
    let mut q = [exact(k, &k.mul(&t, a), b)];
    domain.reduce(modulus, &mut q);
    q.into_iter().next()
}
