use hermith_ring::{BigInt, BigPrimeField, PrimeField, Rationals};
use hermith_runtime::Context;
use hermith_runtime::internal::Thresholds;

use super::*;
use crate::entries::part;

/// Checks the default, and each way by itself, against the schoolbook.
fn check<K: Field>(ring: &Polynomials<K>, [a, b]: [&PolynomialMatrix<K>; 2], window: Range<usize>) {
    let options = Options::default().with_thresholds(Thresholds::Shrunk);
    let arithmetic = Arithmetic::new(ring, &options);
    let whole = a.mul(ring, b).unwrap();
    let expected = whole.map(|x| ring.polynomial(part(x.coefficients(), &window).to_vec()));
    let found = middle_product(&arithmetic, &borrow(a), &borrow(b), window.clone());
    assert!(found.unwrap() == expected, "{ring:?} {window:?}");

    let factors = Factors::new(borrow(a), borrow(b).transpose(), window.clone());
    if !factors.window.is_empty() && factors.a_terms >= factors.b_terms {
        for (way, _) in ways(&arithmetic, &factors) {
            let found = by_way(&arithmetic, &factors, way).unwrap();
            assert!(found == expected, "{ring:?} {window:?} {way:?}");
        }
    }
}

/// Factors of any shape, with some long lines and some zeros, and any window.
fn check_at_random<K: Field>(field: K, cases: usize, most_terms: i64) {
    let ring = Polynomials::new(field);
    let mut context = Context::default();
    for _ in 0..cases {
        let [m, k, n] = [(); 3].map(|()| context.draw(0, 5) as usize);
        let [a, b] = [(m, k), (k, n)].map(|(rows, cols)| {
            let usual = 1 + context.draw(0, most_terms) / context.draw(1, 8);
            let long = [(); 2].map(|()| context.draw(0, 20) as usize);
            Matrix::from_fn(rows, cols, |i, j| {
                let terms = match context.draw(0, 9) {
                    0 => 0,
                    _ if i == long[0] || j == long[1] => 2 * most_terms,
                    _ => usual,
                };
                let term = |_| {
                    ring.field()
                        .integer(&BigInt::from(context.draw(-999, 999)).pow(15))
                };
                ring.polynomial((0..terms).map(term).collect())
            })
        });
        let start = context.draw(0, most_terms) as usize;
        let end = start + context.draw(0, 2 * most_terms) as usize;
        for window in [0..usize::MAX, 0..end, start..end] {
            check(&ring, [&a, &b], window);
        }
    }
}

#[test]
fn every_way_gives_every_window() {
    for p in [2, 3, 257, 65521, 1_048_573, (1 << 31) - 1, (1 << 63) - 25] {
        check_at_random(PrimeField::new(p).unwrap(), 25, 40);
    }
    check_at_random(
        BigPrimeField::new((BigInt::ONE << 64) - 59).unwrap(),
        15,
        12,
    );
    check_at_random(Rationals::default(), 5, 4);
}

#[test]
fn terms_that_wrap_around_are_put_right() {
    let ring = Polynomials::new(PrimeField::new(65521).unwrap());
    let mut context = Context::default();
    let arithmetic = Arithmetic::new(&ring, &Options::default());
    for (terms, window) in [(129, 0..257), (135, 0..260), (135, 3..200), (140, 9..270)] {
        let mut entry =
            |_, _| ring.polynomial((0..terms).map(|_| context.draw(1, 65520) as u64).collect());
        let a = Matrix::from_fn(3, 3, &mut entry);
        let b = Matrix::from_fn(3, 3, &mut entry);
        let factors = Factors::new(borrow(&a), borrow(&b), window.clone());
        let plan = plan::plans(&arithmetic, &factors, plan::LIKELY_NORMS).next();
        assert!(format!("{plan:?}").contains("corrects: true"), "{plan:?}");
        check(&ring, [&a, &b], window);
    }
}

/// The first plan allows for the norms of random digits, and these have three times as much.
#[test]
fn the_largest_residues_get_a_roomier_packing() {
    let p = 524_287;
    let ring = Polynomials::new(PrimeField::new(p).unwrap());
    let arithmetic = Arithmetic::new(&ring, &Options::default());
    for terms in [100, 200, 400] {
        let a = Matrix::filled(3, 3, ring.polynomial(vec![p / 2; terms]));
        let factors = Factors::new(borrow(&a), borrow(&a), 0..usize::MAX);
        let (plan, _) = plan::plans(&arithmetic, &factors, plan::LIKELY_NORMS)
            .next()
            .unwrap();
        let found = by_way(&arithmetic, &factors, Way::Fourier(plan)).unwrap();
        assert!(found == a.mul(&ring, &a).unwrap());
    }
}
