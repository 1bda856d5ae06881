//! Matrices with structure, on which elimination keeps its work and its answers small, or leaves
//! them to the dense routes. The thresholds are the measured ones.

use hermith::ring::{Rationals, Ring};
use hermith::runtime::Context;
use hermith::*;

/// Far more than the sparse jobs below take, since the other tests count against it too.
fn too_little_for_dense() -> Options {
    Options::default().with_memory(Budget::of(400_000_000))
}

/// `values` along each row from the diagonal on.
pub(super) fn band(rows: usize, cols: usize, values: &[i64]) -> SparseMatrix<BigInt> {
    let row = |i: usize| (i..cols).zip(values).map(move |(j, &x)| (i, j, x.into()));
    SparseMatrix::from_entries(&Integers, rows, cols, (0..rows).flat_map(row)).unwrap()
}

#[test]
fn a_band_without_units_is_never_made_dense() {
    let n = 4000;
    let options = &too_little_for_dense();
    let a = band(n, n, &[2, 3]);
    let power = BigInt::ONE << n;
    assert_eq!(det(&Integers, &a, options).unwrap().value, power);
    let found = cokernel_generators(&Integers, &a, options).unwrap().value;
    assert_eq!(
        found.orders(&Integers, &found.generators, options).unwrap(),
        [power]
    );
    assert_eq!(cokernel(&Integers, &a, options).unwrap().value, found.group);

    let wide = band(n, n + 2, &[2, 5, 3]);
    let kernel = sparse::kernel(&Integers, &wide, options).unwrap();
    assert_eq!(
        wide.mul(&Integers, &kernel.transpose()).unwrap().nonzeros(),
        0
    );
    assert_eq!(
        smith(&Integers, &kernel, options).unwrap().invariants,
        [1, 1].map(BigInt::from)
    );
}

#[test]
fn a_hermite_transform_full_of_long_entries_is_left_to_the_dense_routes() {
    let options = Options::default().with_transform(true);
    let route = |a: &SparseMatrix<BigInt>, options: &Options| {
        let form = hermite(&Integers, a, options).unwrap();
        let u = SparseMatrix::from_dense(&Integers, &form.u.unwrap());
        assert_eq!(
            u.mul(&Integers, a).unwrap().to_dense(&Integers).unwrap(),
            form.h
        );
        form.algorithm
    };
    let heavy = band(80, 80, &[1 << 20, 3, 7]).transpose();
    assert_ne!(route(&heavy, &options), Algorithm::Elimination);
    assert_eq!(
        route(&band(80, 80, &[1, 1]), &options),
        Algorithm::Elimination
    );
    let named = options.with_algorithm(Algorithm::Elimination);
    assert_eq!(route(&heavy, &named), Algorithm::Elimination);
}

#[test]
fn a_modest_dense_matrix_keeps_the_dense_routes_for_its_transforms() {
    let a = band(110, 110, &[2, 1]).to_dense(&Integers).unwrap();
    let route = |options: &Options| smith(&Integers, &a, options).unwrap().algorithm;
    assert_eq!(route(&Options::default()), Algorithm::Elimination);
    let options = &Options::default().with_transform(true);
    assert_ne!(route(options), Algorithm::Elimination);
    let form = hermite(&Integers, &a, options).unwrap();
    assert_ne!(form.algorithm, Algorithm::Elimination);
}

#[test]
fn a_generator_of_a_diagonal_has_one_term_at_most_for_each_prime() {
    let n = 600;
    let random = &mut Context::new(1, Monitor::default());
    let entries: Vec<_> = (0..n).map(|i| (i, i, random.draw(2, 30).into())).collect();
    let a = SparseMatrix::from_entries(&Integers, n, n, entries).unwrap();
    let options = &Options::default();
    let found = cokernel_generators(&Integers, &a, options).unwrap().value;
    assert_eq!(found.group, cokernel(&Integers, &a, options).unwrap().value);
    let orders = found.orders(&Integers, &found.generators, options);
    assert_eq!(orders.unwrap(), found.group.torsion);
    assert!(found.generators.nonzeros() <= 3 * n);
    assert!(found.generators.iter().all(|(_, _, x)| x.bits() < 6));
}

#[test]
fn a_common_factor_makes_nothing_dense() {
    let n = 6000;
    let options = &too_little_for_dense();
    let arrow = (1..n)
        .flat_map(|i| [(i, i, 2), (0, i, 2), (i, 0, 4)])
        .chain([(0, 0, 2)]);
    let a = SparseMatrix::from_entries(&Integers, n, n, arrow.map(|(i, j, x)| (i, j, x.into())));
    let h = sparse::hermite(&Integers, &a.unwrap(), options).unwrap().h;
    let corner = BigInt::from(2 * (2 * (n - 1) - 1));
    assert_eq!(h.iter().last(), Some((n - 1, n - 1, &corner)));
}

#[test]
fn a_weighted_network_stays_sparse_over_the_rationals() {
    let n = 6000;
    let ring = &Rationals::default();
    let options = &too_little_for_dense();
    let random = &mut Context::new(1, Monitor::default());
    for weights in [2, 9] {
        let mut entries = Vec::new();
        for edge in 0..2 * n {
            let from = edge % n;
            let to = (from + random.draw(1, n as i64 - 1) as usize) % n;
            let weight = ring.integer(&random.draw(2, weights).into());
            entries.extend([(to, edge, ring.neg(&weight)), (from, edge, weight)]);
        }
        let a = SparseMatrix::from_entries(ring, n, 2 * n, entries).unwrap();
        let kernel = sparse::kernel(ring, &a, options).unwrap();
        assert_eq!(kernel.rows(), n + 1);
        assert_eq!(a.mul(ring, &kernel.transpose()).unwrap().nonzeros(), 0);
    }
}

#[test]
fn the_transforms_of_a_path_stay_sparse() {
    let n = 4000;
    let form = sparse::smith(&Integers, &band(n, n + 1, &[1, -1]), &Options::default()).unwrap();
    for map in [form.u, form.v] {
        assert!(
            map.to_sparse(&Integers, &Monitor::default())
                .unwrap()
                .nonzeros()
                < 12 * n
        );
    }
}

#[test]
fn a_transform_is_applied_and_undone_without_being_written() {
    let a = band(50, 60, &[2, 1, 3]);
    let form = sparse::smith(&Integers, &a, &Options::default().with_inverse(true)).unwrap();
    let x: Vec<BigInt> = (0..60).map(BigInt::from).collect();
    let image = form.v.apply(&Integers, &x).unwrap();
    assert_ne!(image, x);
    assert_eq!(form.v_inverse.unwrap().apply(&Integers, &image).unwrap(), x);
    assert_eq!(
        form.v.inverse().unwrap().apply(&Integers, &image).unwrap(),
        x
    );
    assert!(form.u.apply(&Integers, &x).is_err());
}
