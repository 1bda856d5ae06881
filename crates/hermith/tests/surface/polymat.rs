//! `hermith-polymat`, as released. Only ever add to this file.

use std::fmt::Debug;

use hermith_forms::{Computed, Hermite, Options, Smith};
use hermith_matrix::Matrix;
use hermith_polymat::{
    Frobenius, MinimalReduction, PolynomialMatrix, Popov, frobenius, hermipol, hermite,
    hermite_hermipol, hermite_kks, hermite_sylvester, popov, smith, weak_popov,
    with_polynomial_routes,
};
use hermith_ring::{Field, Polynomial, Polynomials, Ring};

fn frobenius_fields<E>(x: Frobenius<E>) {
    let _: Vec<Polynomial<E>> = x.invariants;
}

fn frobenius_methods<E: Clone + Send + Sync, K: Field<Elem = E>>() {
    let _: fn(&Frobenius<E>, &K) -> Matrix<E> = Frobenius::<E>::matrix::<K>;
}

fn frobenius_traits<E: Send + Sync + Debug + Clone + PartialEq + Eq>(
    x: Frobenius<E>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq {
    x
}

fn minimal_reduction_fields<E>(x: MinimalReduction<E>) {
    let _: Matrix<Polynomial<E>> = x.h;
    let _: Vec<usize> = x.pivots;
    let _: Option<Matrix<Polynomial<E>>> = x.u;
    let _: usize = x.degree;
    let _: usize = x.vectors;
    let _: usize = x.length;
}

fn minimal_reduction_traits<E: Send + Sync + Debug + Clone + PartialEq + Eq>(
    x: MinimalReduction<E>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq {
    x
}

fn popov_fields<E>(x: Popov<E>) {
    let _: Matrix<Polynomial<E>> = x.p;
    let _: Vec<usize> = x.pivots;
    let _: Option<Matrix<Polynomial<E>>> = x.u;
}

fn popov_traits<E: Send + Sync + Debug + Clone + PartialEq + Eq>(
    x: Popov<E>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq {
    x
}

fn polynomial_matrix_alias<K: Field>(
    x: PolynomialMatrix<K>,
) -> Matrix<Polynomial<<K as Ring>::Elem>> {
    x
}

fn like_frobenius<K: Field>() {
    let _: fn(
        &K,
        &Matrix<K::Elem>,
        &Options,
    ) -> Result<Computed<Frobenius<K::Elem>>, hermith_forms::Error> = frobenius::<K>;
    let _: fn(
        &Polynomials<K>,
        &PolynomialMatrix<K>,
        &Options,
    ) -> Result<MinimalReduction<K::Elem>, hermith_forms::Error> = hermipol::<K>;
    let _: fn(
        &Polynomials<K>,
        &PolynomialMatrix<K>,
        &Options,
    ) -> Result<Hermite<Polynomial<K::Elem>>, hermith_forms::Error> = hermite_hermipol::<K>;
    let _: fn(
        &Polynomials<K>,
        &PolynomialMatrix<K>,
        &Options,
    ) -> Result<Hermite<Polynomial<K::Elem>>, hermith_forms::Error> = hermite_kks::<K>;
    let _: fn(
        &Polynomials<K>,
        &PolynomialMatrix<K>,
        &Options,
    ) -> Result<Popov<K::Elem>, hermith_forms::Error> = popov::<K>;
    let _: fn(
        &Polynomials<K>,
        &PolynomialMatrix<K>,
        &Options,
    ) -> Result<Popov<K::Elem>, hermith_forms::Error> = weak_popov::<K>;
    let _: fn(
        &Polynomials<K>,
        &PolynomialMatrix<K>,
        &Options,
    ) -> Result<Hermite<Polynomial<K::Elem>>, hermith_forms::Error> = hermite::<K>;
    let _: fn(
        &Polynomials<K>,
        &PolynomialMatrix<K>,
        &Options,
    ) -> Result<Smith<Polynomial<K::Elem>>, hermith_forms::Error> = smith::<K>;
    let _: fn(&Options) -> Options = with_polynomial_routes::<K>;
    let _: fn(
        &Polynomials<K>,
        &PolynomialMatrix<K>,
        &Options,
    ) -> Result<Hermite<Polynomial<K::Elem>>, hermith_forms::Error> = hermite_sylvester::<K>;
}
