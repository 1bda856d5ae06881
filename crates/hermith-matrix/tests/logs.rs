//! Sparse products and replayed logs, against the same on dense matrices.

use hermith_matrix::internal::{Log, Mix};
use hermith_matrix::*;
use hermith_ring::{BigInt, Domain, Integers, Rational, Rationals, Residues, Ring};
use hermith_runtime::Context;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// With zero divisors, a product of nonzero entries can vanish.
fn ring() -> Residues<Integers> {
    Residues::new(Integers, &360.into()).unwrap()
}

fn scattered(rows: usize, cols: usize, random: &mut Context) -> Matrix<BigInt> {
    let rarity = random.draw(1, 6);
    Matrix::from_fn(rows, cols, |_, _| {
        (random.draw(0, 359) * i64::from(random.draw(1, rarity) == 1)).into()
    })
}

fn sparse(a: &Matrix<BigInt>) -> SparseMatrix<BigInt> {
    SparseMatrix::from_dense(&ring(), a)
}

/// Random steps of every kind on n ≥ 2 lines, often on the lines of the step before; and their
/// product.
fn random_log(n: usize, random: &mut Context) -> (Log<BigInt>, Matrix<BigInt>) {
    let ring = &ring();
    let mut log = Log::new(n, true);
    let mut product = Matrix::identity(ring, n);
    let mut lines = [0, 1];
    for _ in 0..random.draw(0, 150) {
        lines.swap(0, random.draw(0, 1) as usize);
        if random.draw(0, 3) == 0 {
            lines[0] = (lines[1] + random.draw(1, n as i64 - 1) as usize) % n;
        }
        let [i, j] = lines;
        let factor = BigInt::from(random.draw(0, 359));
        match random.draw(0, 12) {
            0 => {
                product.scale_row(ring, i, &7.into());
                log.scale(i, || [7.into(), 103.into()]);
            }
            1 => {
                product.combine_rows(
                    ring,
                    i,
                    j,
                    &[[2, 3], [3, 5]].map(|row| row.map(BigInt::from)),
                );
                let step = Mix {
                    lines: lines.into(),
                    matrix: matrix![[2, 3], [3, 5]],
                    inverse: None,
                };
                log.mix(|| step.with_adjugate(ring));
            }
            _ => {
                product.add_row_multiple(ring, i, &factor, j);
                log.add(i, j, || factor);
            }
        }
    }
    (log, product)
}

/// A fraction that is not zero, with parts up to `most`.
fn fraction(most: i64, random: &mut Context) -> Rational {
    let [above, below] = [(); 2].map(|()| BigInt::from(random.draw(1, most)));
    Rationals::default().fraction(&above, &below).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(60) })]

    /// The larger shapes are shared among threads.
    #[test]
    fn sparse_products(m in prop_oneof![0..6usize, 400..500usize], k in 0..9usize, n in 0..9usize, seed: u64) {
        let random = &mut Context::new(seed, Monitor::default());
        let a = scattered(m, k, random);
        let b = scattered(k, n, random);
        prop_assert_eq!(sparse(&a).mul(&ring(), &sparse(&b))?, sparse(&a.mul(&ring(), &b)?));
        prop_assert_eq!(sparse(&a).transpose(), sparse(&a.transpose()));
    }

    #[test]
    fn a_log_is_the_product_of_its_steps(n in 2..9usize, vectors in prop_oneof![0..4usize, 300..400usize], seed: u64) {
        let ring = &ring();
        let monitor = &Monitor::default();
        let random = &mut Context::new(seed, Monitor::default());
        let (mut log, product) = random_log(n, random);
        let map = LinearMap::new(log.clone());
        prop_assert_eq!(map.to_sparse(ring, monitor)?, sparse(&product));
        prop_assert_eq!(map.transpose().to_sparse(ring, monitor)?, sparse(&product.transpose()));

        let x = scattered(vectors, n, random);
        let images = map.images(ring, &sparse(&x), monitor)?;
        prop_assert_eq!(&images, &sparse(&x.mul(ring, &product.transpose())?));
        prop_assert_eq!(map.inverse().unwrap().images(ring, &images, monitor)?, sparse(&x));
        let identity = SparseMatrix::identity(ring, n);
        prop_assert_eq!(map.inverse().unwrap().to_sparse(ring, monitor)?.mul(ring, &sparse(&product))?, identity.clone());

        log.fuse_runs(ring);
        prop_assert_eq!(LinearMap::new(log.clone()).to_sparse(ring, monitor)?, sparse(&product));
        log.undo_except(ring, &[]);
        prop_assert_eq!(LinearMap::new(log).to_sparse(ring, monitor)?, identity);
    }

    /// Small denominators have a short multiple in common, and large ones have none.
    #[test]
    fn fractions_are_replayed_exactly(n in 2..7usize, vectors in 1..40usize, bits in 1..50u32, seed: u64) {
        let ring = &Rationals::default();
        let random = &mut Context::new(seed, Monitor::default());
        let x = Matrix::from_fn(n, vectors, |i, _| match random.draw(0, 2 * i as i64) {
            0 => fraction(1 << bits, random),
            _ => ring.zero(),
        });
        let mut expected = x.clone();
        let mut log = Log::new(n, true);
        for _ in 0..random.draw(0, 20) {
            let i = random.draw(0, n as i64 - 1) as usize;
            let j = (i + random.draw(1, n as i64 - 1) as usize) % n;
            let c = fraction(6, random);
            match random.draw(0, 5) {
                0 => {
                    expected.scale_row(ring, i, &c);
                    log.scale(i, || [c.clone(), ring.inverse(&c).unwrap()]);
                }
                1 => {
                    let rows = [[c, ring.one()], [ring.neg(&ring.one()), ring.zero()]];
                    expected.combine_rows(ring, i, j, &rows);
                    let matrix = Matrix::from_vec(2, 2, rows.concat())?;
                    log.mix(|| Mix { lines: vec![i, j], matrix, inverse: None });
                }
                _ => {
                    expected.add_row_multiple(ring, i, &c, j);
                    log.add(i, j, || c);
                }
            }
        }
        let [x, expected] = [x, expected].map(|a| SparseMatrix::from_dense(ring, &a.transpose()));
        prop_assert_eq!(LinearMap::new(log).images(ring, &x, &Monitor::default())?, expected);
    }
}

#[test]
fn a_product_takes_no_memory_for_zero_lines() {
    let vast = 1 << 31;
    let a =
        SparseMatrix::from_entries(&Integers, vast, vast, [(5, vast - 1, Integers.one())]).unwrap();
    let square = a.mul(&Integers, &a.transpose()).unwrap();
    assert_eq!(Vec::from_iter(square.iter()), [(5, 5, &BigInt::ONE)]);
    assert!(a.mul(&Integers, &SparseMatrix::zero(3, 3)).is_err());
}

#[test]
fn an_inverse_that_is_not_known_is_not_given() {
    let mut log = Log::new(2, true);
    let part = LinearMap::new(log.clone()).select_rows(&[1]);
    assert!(part.inverse().is_none());
    log.mix(|| Mix::<BigInt> {
        lines: vec![0, 1],
        matrix: matrix![[2, 3], [3, 5]],
        inverse: None,
    });
    assert!(LinearMap::new(log).inverse().is_none());
}
