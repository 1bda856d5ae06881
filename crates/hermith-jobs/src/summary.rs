//! The one line that people read first: a list of factors, or a module as a direct sum.

use std::fmt::Write;

use hermith::io::RingName;
use hermith::{BigInt, Cokernel, Integers, Smith};

use crate::value::{Element, Factor, Runs, runs};

/// `2, x+1`.
pub(crate) fn listed(elements: &[Element]) -> String {
    let texts: Vec<String> = elements.iter().map(Element::to_string).collect();
    texts.join(", ")
}

/// The factor as one word: `2`, `(x+1)` or `(2, x+1)`.
fn enclosed(factor: &Factor) -> String {
    match factor {
        Factor::Ideal(generators) => format!("({})", listed(generators)),
        Factor::Element(x) => match x.to_string() {
            digits if digits.bytes().all(|b| b.is_ascii_digit()) => digits,
            text => format!("({text})"),
        },
    }
}

/// `1^199, 36`, or `(1)^3, (2, x+1)`.
pub(crate) fn factors<'a>(runs: impl IntoIterator<Item = (&'a Factor, usize)>) -> String {
    let mut text = String::new();
    for (factor, count) in runs {
        if count > 0 && !text.is_empty() {
            text.push_str(", ");
        }
        match (factor, count) {
            (_, 0) => {}
            (Factor::Element(x), 1) => write!(text, "{x}").expect("a string takes any text"),
            (_, 1) => text.push_str(&enclosed(factor)),
            _ => text.push_str(&format!("{}^{count}", enclosed(factor))),
        }
    }
    text
}

/// The diagonal of a Smith form: its invariants, and so many zeros.
pub(crate) fn diagonal(invariants: &Runs, zeros: usize) -> String {
    let zero = Factor::Element(BigInt::ZERO.into());
    factors(borrowed(invariants).chain([(&zero, zeros)]))
}

/// The summary of a cokernel over Z.
pub fn integer_module(group: &Cokernel<BigInt>) -> String {
    let torsion = runs(&Integers, &group.torsion);
    module(&RingName::Integers, group.free_rank, &torsion)
}

/// The summary of a Smith form over Z.
pub fn integer_diagonal(form: &Smith<BigInt>) -> String {
    let invariants = runs(&Integers, &form.invariants);
    diagonal(&invariants, form.rows.min(form.cols) - form.rank())
}

/// The runs as [`factors`] takes them.
pub(crate) fn borrowed(runs: &Runs) -> impl Iterator<Item = (&Factor, usize)> {
    runs.iter().map(|(factor, count)| (factor, *count))
}

/// The direct sum of so many copies of each module.
fn direct_sum(summands: impl Iterator<Item = (String, usize)>) -> String {
    let power = |(name, count): (String, usize)| match count {
        0 => None,
        1 => Some(name),
        _ if name.contains(['/', '+']) && !name.ends_with(']') => Some(format!("({name})^{count}")),
        _ => Some(format!("{name}^{count}")),
    };
    let powers: Vec<String> = summands.filter_map(power).collect();
    if powers.is_empty() {
        return "0".into();
    }
    powers.join(" ⊕ ")
}

/// The quotients of `base` by the factors.
fn quotients<'a>(base: &'a str, torsion: &'a Runs) -> impl Iterator<Item = (String, usize)> {
    borrowed(torsion).map(move |(factor, count)| (format!("{base}/{}", enclosed(factor)), count))
}

/// `Z^2 ⊕ (Z/2)^3 ⊕ Z/12`.
pub(crate) fn module(ring: &RingName, free_rank: usize, torsion: &Runs) -> String {
    let name = match ring {
        // A name that ends in a modulus would run into that of the quotient.
        RingName::Quotient { .. } | RingName::IntegerConstantTerm => "R".into(),
        _ => ring.to_string(),
    };
    let base = match ring {
        RingName::Residues(_) => "Z",
        _ => &name,
    };
    let free = [(name.clone(), free_rank)];
    direct_sum(free.into_iter().chain(quotients(base, torsion)))
}

/// `R ⊕ (2, x+1) ⊕ R/(3)`. The projective part is free but for its last summand, the Steinitz
/// ideal.
pub(crate) fn module_of_ideals(rank: usize, steinitz: &[Element], torsion: &Runs) -> String {
    let not_free = usize::from(steinitz.len() > 1);
    let projective = [
        ("R".into(), rank - not_free),
        (format!("({})", listed(steinitz)), not_free),
    ];
    direct_sum(projective.into_iter().chain(quotients("R", torsion)))
}
