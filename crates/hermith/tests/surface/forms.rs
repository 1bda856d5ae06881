//! `hermith-forms`, as released. Only ever add to this file.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;
use std::sync::Arc;

use hermith_forms::{
    Algorithm, Cokernel, Computed, Convention, Error, Hermite, Lattice, Options, PrimePowers,
    Smith, Solutions, Witness, algorithms, cokernel, det, divisors, hermite, image, kernel, lll,
    prime_powers, rank, smith, solve, verify,
};
use hermith_matrix::{Matrix, Monitor};
use hermith_modular::Executor;
use hermith_ring::{BezoutDomain, BigInt, EuclideanDomain, PrincipalRing, Ring};

fn failure_traits(
    x: verify::Failure,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq + std::error::Error + Display {
    x
}

fn nonsingular_smith_literal<E>(
    invariants: Vec<E>,
    u: Matrix<E>,
    v: Matrix<E>,
) -> algorithms::NonsingularSmith<E> {
    algorithms::NonsingularSmith { invariants, u, v }
}

fn nonsingular_smith_traits<E: Send + Sync + Debug + Clone + PartialEq + Eq>(
    x: algorithms::NonsingularSmith<E>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq {
    x
}

fn error_variants() {
    let _: fn(hermith_matrix::Error) -> Error = Error::Matrix;
    let _: fn(String) -> Error = Error::Unsupported;
    let _: fn(String) -> Error = Error::Invalid;
    let _: fn(&'static str) -> Error = Error::Unlucky;
}

fn error_traits(
    x: Error,
) -> impl Send
+ Sync
+ Debug
+ Clone
+ PartialEq
+ Eq
+ std::error::Error
+ Display
+ From<hermith_matrix::Error> {
    x
}

fn hermite_fields<E>(x: Hermite<E>) {
    let _: Matrix<E> = x.h;
    let _: Vec<usize> = x.pivots;
    let _: Option<Matrix<E>> = x.u;
    let _: Option<Matrix<E>> = x.u_inverse;
    let _: Algorithm = x.algorithm;
}

fn hermite_methods<E>() {
    let _: fn(&Hermite<E>) -> usize = Hermite::<E>::rank;
}

fn hermite_traits<E: Send + Sync + Debug + Clone + PartialEq + Eq>(
    x: Hermite<E>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq {
    x
}

fn prime_powers_fields(x: PrimePowers) {
    let _: Vec<(BigInt, u32)> = x.powers;
    let _: Vec<BigInt> = x.unfactored;
}

fn prime_powers_traits(x: PrimePowers) -> impl Send + Sync + Debug + Clone + PartialEq + Eq {
    x
}

fn cokernel_fields<E>(x: Cokernel<E>) {
    let _: usize = x.free_rank;
    let _: Vec<E> = x.torsion;
}

fn cokernel_traits<E: Send + Sync + Debug + Clone + PartialEq + Eq>(
    x: Cokernel<E>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq {
    x
}

fn computed_fields<T>(x: Computed<T>) {
    let _: T = x.value;
    let _: Algorithm = x.algorithm;
    let _: f64 = x.error_bound;
}

fn computed_methods<T, S, Given: FnOnce(T) -> S>() {
    let _: fn(Computed<T>, Given) -> Computed<S> = Computed::<T>::map::<S>;
}

fn computed_traits<T: Send + Sync + Debug + Clone + PartialEq>(
    x: Computed<T>,
) -> impl Send + Sync + Debug + Clone + PartialEq {
    x
}

fn lattice_methods<R: PrincipalRing>() {
    let _: fn(&R, &Matrix<R::Elem>, &Options) -> Result<Lattice<R>, Error> = Lattice::<R>::new;
    let _: fn(&Lattice<R>) -> &Matrix<R::Elem> = Lattice::<R>::basis;
    let _: fn(&Lattice<R>) -> Algorithm = Lattice::<R>::algorithm;
    let _: fn(&Lattice<R>, &[R::Elem]) -> Result<Option<Vec<R::Elem>>, Error> =
        Lattice::<R>::coordinates;
    let _: fn(&Lattice<R>, &[R::Elem]) -> Result<bool, Error> = Lattice::<R>::contains;
    let _: fn(&Lattice<R>, &Lattice<R>, &Options) -> Result<Lattice<R>, Error> = Lattice::<R>::sum;
    let _: fn(&Lattice<R>, &Lattice<R>, &Options) -> Result<Lattice<R>, Error> =
        Lattice::<R>::intersection;
    let _: fn(&Lattice<R>, &Options) -> Result<Lattice<R>, Error> = Lattice::<R>::saturation;
}

fn lattice_traits<R: Debug + PrincipalRing + Clone>(
    x: Lattice<R>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq
where
    R::Elem: Debug + Clone,
{
    x
}

fn solutions_fields<E>(x: Solutions<E>) {
    let _: Result<Matrix<E>, Witness<E>> = x.x;
    let _: Matrix<E> = x.kernel;
    let _: usize = x.rank;
}

fn solutions_traits<E: Send + Sync + Debug + Clone + PartialEq + Eq>(
    x: Solutions<E>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq {
    x
}

fn witness_fields<E>(x: Witness<E>) {
    let _: usize = x.column;
    let _: Vec<E> = x.vector;
    let _: E = x.modulus;
}

fn witness_traits<E: Send + Sync + Debug + Clone + PartialEq + Eq>(
    x: Witness<E>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq {
    x
}

fn algorithm_variants() {
    let _: Algorithm = Algorithm::Auto;
    let _: Algorithm = Algorithm::Projection;
    let _: Algorithm = Algorithm::Incremental;
    let _: Algorithm = Algorithm::Bezout;
    let _: Algorithm = Algorithm::KannanBachem;
    let _: Algorithm = Algorithm::ChouCollins;
    let _: Algorithm = Algorithm::Modular;
    let _: Algorithm = Algorithm::Iliopoulos;
    let _: Algorithm = Algorithm::Euclid;
    let _: Algorithm = Algorithm::Popov;
    let _: Algorithm = Algorithm::Multimodular;
    let _: Algorithm = Algorithm::Kks;
    let _: Algorithm = Algorithm::Sylvester;
    let _: Algorithm = Algorithm::Hermipol;
    let _: Algorithm = Algorithm::Restriction;
    let _: Algorithm = Algorithm::Elimination;
    let _: Algorithm = Algorithm::Valence;
    let _: Algorithm = Algorithm::Giesbrecht;
    let _: Algorithm = Algorithm::Wiedemann;
    let _: Algorithm = Algorithm::Pluq;
    let _: Algorithm = Algorithm::Lifting;
    let _: Algorithm = Algorithm::Bareiss;
    let _: Algorithm = Algorithm::Berkowitz;
}

fn algorithm_methods() {
    let _: fn(Algorithm) -> &'static str = Algorithm::name;
}

fn algorithm_traits(
    x: Algorithm,
) -> impl Send
+ Sync
+ Debug
+ Clone
+ Copy
+ Default
+ PartialEq
+ Eq
+ Hash
+ Display
+ FromStr<Err = Error> {
    x
}

fn convention_variants() {
    let _: Convention = Convention::Row;
    let _: Convention = Convention::Column;
    let _: Convention = Convention::Pari;
}

fn convention_methods() {
    let _: fn(Convention) -> &'static str = Convention::name;
}

fn convention_traits(
    x: Convention,
) -> impl Send
+ Sync
+ Debug
+ Clone
+ Copy
+ Default
+ PartialEq
+ Eq
+ Hash
+ Display
+ FromStr<Err = Error> {
    x
}

fn options_fields(x: Options) {
    let _: Algorithm = x.algorithm;
    let _: Convention = x.convention;
    let _: bool = x.transform;
    let _: bool = x.inverse;
    let _: bool = x.lll;
    let _: f64 = x.epsilon;
    let _: u64 = x.seed;
    let _: Monitor = x.monitor;
    let _: Option<Arc<dyn Executor>> = x.executor;
}

fn options_methods() {
    let _: fn(Options, Algorithm) -> Options = Options::with_algorithm;
    let _: fn(Options, Convention) -> Options = Options::with_convention;
    let _: fn(Options, bool) -> Options = Options::with_transform;
    let _: fn(Options, bool) -> Options = Options::with_inverse;
    let _: fn(Options, bool) -> Options = Options::with_lll;
    let _: fn(Options, f64) -> Options = Options::with_epsilon;
    let _: fn(Options, u64) -> Options = Options::with_seed;
    let _: fn(Options, Monitor) -> Options = Options::with_monitor;
    let _: fn(Options, Arc<dyn Executor>) -> Options = Options::with_executor;
}

fn options_traits(x: Options) -> impl Send + Sync + Clone + Default + Debug {
    x
}

fn smith_fields<E>(x: Smith<E>) {
    let _: usize = x.rows;
    let _: usize = x.cols;
    let _: Vec<E> = x.invariants;
    let _: Option<Matrix<E>> = x.u;
    let _: Option<Matrix<E>> = x.v;
    let _: Option<Matrix<E>> = x.u_inverse;
    let _: Option<Matrix<E>> = x.v_inverse;
    let _: Algorithm = x.algorithm;
    let _: f64 = x.error_bound;
}

fn smith_methods<E: Clone + Send + Sync, R: PrincipalRing<Elem = E>>() {
    let _: fn(&Smith<E>, &R) -> Computed<Cokernel<E>> = Smith::<E>::cokernel::<R>;
    let _: fn(&Smith<E>, &R) -> Computed<Vec<E>> = Smith::<E>::divisors::<R>;
}

fn smith_rank<E: Clone + Send + Sync>() {
    let _: fn(&Smith<E>) -> usize = Smith::<E>::rank;
}

fn smith_matrix<E: Clone + Send + Sync, R: Ring<Elem = E>>() {
    let _: fn(&Smith<E>, &R) -> Matrix<E> = Smith::<E>::matrix::<R>;
}

fn smith_traits<E: Send + Sync + Debug + Clone + PartialEq>(
    x: Smith<E>,
) -> impl Send + Sync + Debug + Clone + PartialEq {
    x
}

fn verify_like_hermite<R: PrincipalRing>() {
    let _: fn(
        &R,
        &Matrix<R::Elem>,
        &Matrix<R::Elem>,
        &Matrix<R::Elem>,
        Convention,
    ) -> Result<(), verify::Failure> = verify::hermite::<R>;
    let _: fn(
        &R,
        &Matrix<R::Elem>,
        &[R::Elem],
        &Matrix<R::Elem>,
        &Matrix<R::Elem>,
    ) -> Result<(), verify::Failure> = verify::smith::<R>;
    let _: fn(
        &R,
        &Matrix<R::Elem>,
        &Matrix<R::Elem>,
        &Matrix<R::Elem>,
    ) -> Result<(), verify::Failure> = verify::solution::<R>;
    let _: fn(
        &R,
        &Matrix<R::Elem>,
        &Matrix<R::Elem>,
        &Witness<R::Elem>,
    ) -> Result<(), verify::Failure> = verify::no_solution::<R>;
}

fn verify_like_kernel<R: EuclideanDomain>() {
    let _: fn(&R, &Matrix<R::Elem>, &Matrix<R::Elem>) -> Result<(), verify::Failure> =
        verify::kernel::<R>;
}

fn algorithms_like_hermite_bezout<R: BezoutDomain>() {
    let _: fn(&R, &Matrix<R::Elem>, &Options) -> Result<Hermite<R::Elem>, Error> =
        algorithms::hermite_bezout::<R>;
    let _: fn(&R, &Matrix<R::Elem>, &Options) -> Result<Hermite<R::Elem>, Error> =
        algorithms::hermite_incremental::<R>;
    let _: fn(&R, &Matrix<R::Elem>, &Options) -> Result<Hermite<R::Elem>, Error> =
        algorithms::hermite_chou_collins::<R>;
    let _: fn(&R, &Matrix<R::Elem>, &Options) -> Result<Hermite<R::Elem>, Error> =
        algorithms::hermite_kannan_bachem::<R>;
}

fn algorithms_like_hermite_iliopoulos<R: EuclideanDomain>() {
    let _: fn(&R, &Matrix<R::Elem>, &Options) -> Result<Hermite<R::Elem>, Error> =
        algorithms::hermite_iliopoulos::<R>;
    let _: fn(&R, &Matrix<R::Elem>, &Options) -> Result<Hermite<R::Elem>, Error> =
        algorithms::hermite_modular::<R>;
    let _: fn(&R, &Matrix<R::Elem>, &Options) -> Result<Smith<R::Elem>, Error> =
        algorithms::smith_euclid::<R>;
    let _: fn(&R, &Matrix<R::Elem>, &Options) -> Result<Smith<R::Elem>, Error> =
        algorithms::smith_modular::<R>;
}

fn algorithms_like_hermite_from_nonsingular<
    R: BezoutDomain,
    Given: FnOnce(Matrix<R::Elem>) -> Result<Matrix<R::Elem>, Error>,
>() {
    let _: fn(&R, &Matrix<R::Elem>, &Options, Algorithm, Given) -> Result<Hermite<R::Elem>, Error> =
        algorithms::hermite_from_nonsingular::<R>;
}

fn algorithms_like_smith_from_nonsingular<
    R: BezoutDomain,
    Given: Fn(&R, &Matrix<R::Elem>, &Options) -> Result<Hermite<R::Elem>, Error>,
    Second: FnOnce(Matrix<R::Elem>) -> Result<algorithms::NonsingularSmith<R::Elem>, Error>,
>() {
    let _: fn(
        &R,
        &Matrix<R::Elem>,
        &Options,
        Algorithm,
        Given,
        Second,
    ) -> Result<Smith<R::Elem>, Error> = algorithms::smith_from_nonsingular::<R>;
}

fn like_hermite<R: PrincipalRing>() {
    let _: fn(&R, &Matrix<R::Elem>, &Options) -> Result<Hermite<R::Elem>, Error> = hermite::<R>;
    let _: fn(&R, &Matrix<R::Elem>, &Options) -> Result<Computed<Cokernel<R::Elem>>, Error> =
        cokernel::<R>;
    let _: fn(&R, &Matrix<R::Elem>, &Options) -> Result<Computed<R::Elem>, Error> = det::<R>;
    let _: fn(&R, &Matrix<R::Elem>, &Options) -> Result<Computed<Vec<R::Elem>>, Error> =
        divisors::<R>;
    let _: fn(&R, &Matrix<R::Elem>, &Options) -> Result<Computed<usize>, Error> = rank::<R>;
    let _: fn(&R, &Matrix<R::Elem>, &Options) -> Result<Computed<Matrix<R::Elem>>, Error> =
        image::<R>;
    let _: fn(&R, &Matrix<R::Elem>, &Options) -> Result<Computed<Matrix<R::Elem>>, Error> =
        kernel::<R>;
    let _: fn(
        &R,
        &Matrix<R::Elem>,
        &Matrix<R::Elem>,
        &Options,
    ) -> Result<Computed<Solutions<R::Elem>>, Error> = solve::<R>;
    let _: fn(&R, &Matrix<R::Elem>, &Options) -> Result<Smith<R::Elem>, Error> = smith::<R>;
}

fn like_prime_powers() {
    let _: fn(&[BigInt]) -> PrimePowers = prime_powers;
    let _: fn(&Matrix<BigInt>, &Options) -> Result<Matrix<BigInt>, Error> = lll;
}
