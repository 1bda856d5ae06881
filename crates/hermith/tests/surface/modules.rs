//! Shifted bases over K[x], and their checkers. Only ever add to this file.

use hermith::polymat::{self, PolynomialMatrix, Popov, verify};
use hermith::ring::{Field, Polynomials};
use hermith::verify::Failure;
use hermith::{Algorithm, Computed, Error, Options};

fn algorithms<E>(form: Popov<E>) -> [Algorithm; 2] {
    [form.algorithm, Algorithm::Approximant]
}

fn jobs<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    shift: &[i64],
    order: usize,
    options: &Options,
) {
    let _: [Result<Popov<K::Elem>, Error>; 2] = [
        polymat::shifted_popov(ring, a, shift, options),
        polymat::shifted_weak_popov(ring, a, shift, options),
    ];
    let _: [Result<Computed<PolynomialMatrix<K>>, Error>; 3] = [
        polymat::kernel_basis(ring, a, shift, options),
        polymat::column_basis(ring, a, shift, options),
        polymat::approximant_basis(ring, a, order, shift, options),
    ];
}

fn checks<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    shift: &[i64],
    order: usize,
) -> [Result<(), Failure>; 5] {
    [
        verify::popov(ring, a, shift, a, Some(a)),
        verify::weak_popov(ring, a, shift, a, None),
        verify::kernel_basis(ring, a, shift, a),
        verify::column_basis(ring, a, shift, a),
        verify::approximant_basis(ring, a, order, shift, a),
    ]
}
