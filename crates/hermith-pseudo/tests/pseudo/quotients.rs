//! Gluing, and matrices modulo an ideal: 3.1, 4.3, 4.4 and 4.7.

use hermith_forms::Options;
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, Ideal, NumberRing, PruferDomain};
use hermith_pseudo::*;
use hermith_ring::Ring;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::domains::number_ring;
use crate::source::Source;

type Number = Elem<NumberRing>;

/// Z[√−5], with some elements.
fn ring() -> (NumberRing, Vec<Number>) {
    number_ring(&[5, 0, 1], &[&[2], &[3], &[1, 1], &[0, 1], &[7]])
}

/// (12, 6 + 6·√−5), which is not principal.
fn modulus(d: &NumberRing) -> Ideal<Number> {
    let k = d.fractions();
    d.ideal(&[k.integer(&12.into()), k.element(vec![6.into(), 6.into()])])
}

/// Whether the operations take A to B modulo the ideal.
fn leads_to(
    d: &NumberRing,
    mut a: Matrix<Number>,
    steps: &[Elementary<Number>],
    b: &Matrix<Number>,
) -> bool {
    let k = d.fractions();
    for step in steps {
        assert!(d.contains(&step.factor) && step.source != step.target);
        step.apply(k, &mut a);
    }
    let differences = a
        .entries()
        .iter()
        .zip(b.entries())
        .map(|(x, y)| k.sub(x, y));
    d.ideal_contains(&modulus(d), &Vec::from_iter(differences))
}

fn with_modulus(d: &NumberRing, x: &Number) -> Ideal<Number> {
    d.ideal_sum(&modulus(d), &d.ideal(std::slice::from_ref(x)))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), max_shrink_iters: 0, ..ProptestConfig::with_cases(40) })]

    #[test]
    fn local_solutions_glue(seed: u64) {
        let (d, atoms) = &ring();
        let k = d.fractions();
        let source = &mut Source::new(d, atoms.clone(), seed, 3);
        let a = source.map();
        let x = source.between(vec![d.unit_ideal()], a.source().to_vec());
        // Each local solution is s·X, plus something from the kernel.
        let relations = kernel(d, &a, &Options::default())?.value;
        let inclusion = PseudoMatrix::new(d, relations.vectors.transpose(), relations.ideals, a.source().to_vec())?;
        let local = [&atoms[0], &atoms[1], &atoms[2]].map(|s| {
            let noise = source.between(vec![d.unit_ideal()], inclusion.source().to_vec());
            let scaled = PseudoMatrix::new(d, x.matrix().map(|y| k.mul(s, y)), x.source().to_vec(), x.target().to_vec());
            (s.clone(), scaled.unwrap().add(d, &inclusion.mul(d, &noise).unwrap()).unwrap())
        });
        let glued = glue(d, &local)?;
        prop_assert_eq!(a.mul(d, &glued)?.matrix().clone(), a.mul(d, &x)?.matrix().clone());
        // 2 and 1 + √−5 lie in one prime ideal.
        prop_assert!(glue(d, &[local[0].clone(), local[2].clone()]).is_err());
    }

    #[test]
    fn elements_with_one_ideal_are_associates(seed: u64) {
        let (d, atoms) = &ring();
        let k = d.fractions();
        let source = &mut Source::new(d, atoms.clone(), seed, 3);
        let b = source.element();
        let a = k.mul(&b, &source.element());
        let unit = associating_unit(d, &a, &b, &modulus(d))?;
        prop_assert_eq!(unit.is_some(), d.ideals_equal(&with_modulus(d, &a), &with_modulus(d, &b)));
        if let Some(w) = unit {
            prop_assert!(d.ideals_equal(&with_modulus(d, &w), &d.unit_ideal()));
            prop_assert!(d.ideal_contains(&modulus(d), &[k.sub(&a, &k.mul(&w, &b))]));
        }
    }

    #[test]
    fn elementary_operations_give_the_smith_form(seed: u64, rows in 0..4usize, cols in 0..4usize) {
        let (d, atoms) = &ring();
        let source = &mut Source::new(d, atoms.clone(), seed, 3);
        let a = Matrix::from_fn(rows, cols, |_, _| source.element());
        let form = smith_modulo(d, &a, &modulus(d), &Options::default())?;
        let diagonal = Matrix::diagonal(d.fractions(), rows, cols, &form.diagonal);
        prop_assert!(leads_to(d, a, &form.operations, &diagonal));
        for (x, ideal) in form.diagonal.iter().zip(&form.invariants) {
            prop_assert!(d.ideals_equal(&with_modulus(d, x), ideal));
        }
        for pair in form.invariants.windows(2) {
            prop_assert!(d.ideal_contains(&pair[0], pair[1].generators()));
        }
    }
}

#[test]
fn units_whose_product_is_one_are_elementary() {
    let (d, _) = &ring();
    let k = d.fractions();
    let integers = |all: [i64; 3]| all.map(|n| k.integer(&n.into()));
    let square = |entries: &[Number]| Matrix::diagonal(k, 3, 3, entries);
    let diagonal = integers([1, 2, 6]);
    // 5·7·11 is 1 modulo 12.
    let steps = rescaling_operations(d, &diagonal, &integers([5, 7, 11]), &modulus(d)).unwrap();
    assert!(leads_to(
        d,
        square(&diagonal),
        &steps,
        &square(&integers([5, 14, 66]))
    ));
    assert!(rescaling_operations(d, &diagonal, &integers([5, 1, 1]), &modulus(d)).is_err());
}
