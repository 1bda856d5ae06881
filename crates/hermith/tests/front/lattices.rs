//! A lattice from the front door keeps the routes of its ring.

use hermith::ring::{Polynomials, PrimeField};
use hermith::{Algorithm, Matrix, Options};

#[test]
fn a_lattice_of_polynomials_takes_their_routes_in_every_operation() {
    let ring = Polynomials::new(PrimeField::new(7).unwrap());
    let entry = |i: usize, j: usize| ring.polynomial(vec![(i * j % 7) as u64, u64::from(i == j)]);
    let a = Matrix::from_fn(6, 6, entry);
    let options = &Options::default();
    let first = hermith::lattice(&ring, &a, options).unwrap();
    let sum = first.sum(&first, options).unwrap();
    let intersection = sum.intersection(&first, options).unwrap();
    let saturation = first.saturation(options).unwrap();

    assert_eq!([&sum, &intersection], [&first; 2]);
    assert_eq!(*saturation.basis(), Matrix::identity(&ring, 6));
    for lattice in [first, sum, intersection, saturation] {
        assert_eq!(lattice.algorithm(), Algorithm::Popov);
    }
}
