//! A stack gives what its matrices give one by one, by the dense routes.

use hermith::many::{self, Stack};
use hermith::runtime::internal::Thresholds;
use hermith::{Algorithm, BigInt, Budget, Convention, Error, Integers, Matrix, Options};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Mostly short, so that ranks drop; sometimes a word that overflows, or more than a word.
fn entry() -> impl Strategy<Value = BigInt> + Clone {
    prop_oneof![
        20 => Just(BigInt::ZERO),
        60 => (-9..10i64).prop_map(BigInt::from),
        2 => any::<i64>().prop_map(BigInt::from),
        1 => Just(BigInt::from(i64::MIN)),
        1 => any::<i128>().prop_map(BigInt::from),
    ]
}

fn stacks() -> impl Strategy<Value = Stack> {
    (0..6usize, 0..6usize).prop_flat_map(|(rows, cols)| {
        let entries = prop::collection::vec(entry(), rows * cols);
        let len = prop_oneof![8 => 0..6usize, 1 => 130..140usize];
        let matrices = len.prop_flat_map(move |len| prop::collection::vec(entries.clone(), len));
        matrices.prop_map(move |matrices| {
            let mut stack = Stack::new(rows, cols);
            for entries in matrices {
                let a = Matrix::from_vec(rows, cols, entries).unwrap();
                stack.push(&a).unwrap();
                assert_eq!(stack.get(stack.len() - 1), Some(a));
            }
            stack
        })
    })
}

fn options() -> impl Strategy<Value = Options> {
    let switches = (any::<bool>(), prop::bool::weighted(0.2));
    switches.prop_map(|(transform, inverse)| {
        let options = Options::default().with_thresholds(Thresholds::Shrunk);
        options.with_transform(transform).with_inverse(inverse)
    })
}

fn at(stack: &Option<Stack>, k: usize) -> Option<Matrix<BigInt>> {
    stack.as_ref().map(|stack| stack.get(k).unwrap())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn hermite_forms(
        stack in stacks(),
        options in options(),
        convention in prop::sample::select(&[Convention::Row, Convention::Column, Convention::Pari][..]),
    ) {
        let options = options.with_convention(convention);
        let forms = many::hermite(&stack, &options)?;
        prop_assert_eq!(forms.h.len(), stack.len());
        prop_assert_eq!(&many::hermite_in_place(stack.clone(), &options)?, &forms);
        for k in 0..stack.len() {
            let a = stack.get(k).unwrap();
            let one = hermith::forms::hermite(&Integers, &a, &options)?;
            let zeros = Matrix::zero(&Integers, a.rows(), a.cols() - one.h.cols());
            prop_assert_eq!(forms.h.get(k).unwrap(), zeros.beside(&one.h)?);
            prop_assert_eq!(at(&forms.u, k), one.u);
            prop_assert_eq!(at(&forms.u_inverse, k), one.u_inverse);
        }
    }

    #[test]
    fn smith_forms(stack in stacks(), options in options()) {
        let forms = many::smith(&stack, &options)?;
        prop_assert_eq!(forms.invariants.len(), stack.len());
        for k in 0..stack.len() {
            let a = stack.get(k).unwrap();
            let mut one = hermith::forms::smith(&Integers, &a, &options)?;
            one.invariants.resize(a.rows().min(a.cols()), BigInt::ZERO);
            let diagonal = forms.invariants.get(k).unwrap();
            prop_assert_eq!(diagonal.entries(), one.invariants);
            prop_assert_eq!([at(&forms.u, k), at(&forms.v, k)], [one.u, one.v]);
            prop_assert_eq!([at(&forms.u_inverse, k), at(&forms.v_inverse, k)], [one.u_inverse, one.v_inverse]);
        }
    }
}

#[test]
fn what_does_not_fit_is_refused() {
    assert!(Stack::from_words(2, 2, 2, vec![1; 7]).is_err());
    let mut stack = Stack::from_words(1, 1, 2, vec![1, 2]).unwrap();
    assert!(stack.push(&Matrix::zero(&Integers, 2, 1)).is_err());
    assert_eq!((stack.len(), stack.get(1)), (1, None));

    let for_polynomials = Options::default().with_algorithm(Algorithm::Hermipol);
    let refusal = many::hermite(&stack, &for_polynomials);
    assert!(matches!(refusal, Err(Error::Unsupported(_))));

    let tall = Stack::from_words(1000, 1000, 1, vec![1; 1_000_000]).unwrap();
    let options = Options::default().with_memory(Budget::of(1 << 30));
    let refusal = many::hermite(&tall, &options.with_transform(true));
    assert!(matches!(refusal, Err(Error::Matrix(stop)) if stop.is_too_large()));
}

#[test]
fn countless_matrices_without_entries_are_refused() {
    let stack = Stack::from_words(1 << 40, 0, 3, Vec::new()).unwrap();
    let options = Options::default().with_memory(Budget::of(1 << 30));
    let error = many::hermite(&stack, &options).unwrap_err();
    assert!(error.to_string().contains("not enough memory"), "{error}");
}
