//! Products and decompositions over GF(p).

use hermith_matrix::{Monitor, bareiss_det, bareiss_rank_profile};
use hermith_modular::{Pluq, mul_mod};
use hermith_ring::{PrimeField, Ring};
use proptest::prelude::*;

use crate::inputs::{Entries, config, seeded};

proptest! {
    #![proptest_config(config())]

    #[test]
    fn decompositions(
        seed: u64,
        m in 0..70usize,
        r in 0..70usize,
        n in 0..130usize,
        p in prop::sample::select(vec![2, 3, 8_388_593]),
    ) {
        let random = &mut seeded(seed);
        let field = PrimeField::new(p)?;
        let entries = Entries::of_bits(30).one_in(1 + (seed % 3) as i64);
        let b = entries.matrix(m, r, random).map(|x| field.integer(x));
        let c = entries.matrix(r, n, random).map(|x| field.integer(x));
        let a = mul_mod(&field, &b, &c)?;
        prop_assert_eq!(&a, &b.mul(&field, &c)?);

        let pluq = Pluq::new(&field, &a).unwrap();
        let permuted = a.select_rows(pluq.row_order().to_vec());
        prop_assert_eq!(pluq.lower().mul(&field, &pluq.upper())?, permuted);
        let cols = bareiss_rank_profile(&field, &a, &Monitor::default())?.cols;
        prop_assert_eq!(&pluq.profile().cols, &cols);
        prop_assert_eq!(&a.select_cols(cols).mul(&field, &pluq.reduced_echelon_form())?, &a);

        let square = a.select(0..m.min(n), 0..m.min(n));
        let det = bareiss_det(&field, &square, &Monitor::default())?;
        prop_assert_eq!(Pluq::new(&field, &square).unwrap().det(), Some(det));
    }
}
