//! `hermith-pseudo`, as released. Only ever add to this file.

use std::fmt::Debug;

use hermith_forms::verify::Failure;
use hermith_forms::{Algorithm, Computed, Convention, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{DimensionOne, Elem, Ideal, PruferDomain, PseudoBasis};
use hermith_pseudo::{
    Equivalence, PseudoCokernel, PseudoHermite, PseudoMatrix, PseudoSmith, bezout_step, cokernel,
    complete, double_hermite, gauss_step, hermite, hermite_reduction, image, intersection,
    is_solvable, is_submodule, kernel, saturation, smith, solve, span, split_invertible_minor,
    steinitz, torsion_isomorphic, verify,
};
use hermith_ring::Ring;

fn pseudo_hermite_fields<E>(x: PseudoHermite<E>) {
    let _: Matrix<E> = x.h;
    let _: Vec<Ideal<E>> = x.ideals;
    let _: usize = x.rank;
    let _: Option<Matrix<E>> = x.u;
    let _: Algorithm = x.algorithm;
}

fn pseudo_hermite_traits<E: Send + Sync + Debug + Clone>(
    x: PseudoHermite<E>,
) -> impl Send + Sync + Debug + Clone {
    x
}

fn equivalence_fields<E>(x: Equivalence<E>) {
    let _: PseudoMatrix<E> = x.left;
    let _: PseudoMatrix<E> = x.reduced;
    let _: PseudoMatrix<E> = x.right;
}

fn equivalence_traits<E: Send + Sync + Debug + Clone>(
    x: Equivalence<E>,
) -> impl Send + Sync + Debug + Clone {
    x
}

fn pseudo_matrix_methods<
    E: Clone + Eq + Send + Sync,
    D: PruferDomain<Fractions: Ring<Elem = E>>,
>() {
    let _: fn(&PseudoMatrix<E>, &D) -> Result<E, hermith_forms::Error> =
        PseudoMatrix::<E>::det::<D>;
    let _: fn(&PseudoMatrix<E>, &D) -> Result<Ideal<E>, hermith_forms::Error> =
        PseudoMatrix::<E>::det_ideal::<D>;
    let _: fn(&PseudoMatrix<E>, &D, usize) -> Result<Ideal<E>, hermith_forms::Error> =
        PseudoMatrix::<E>::determinantal_ideal::<D>;
    let _: fn(&PseudoMatrix<E>, &D, usize) -> Result<Ideal<E>, hermith_forms::Error> =
        PseudoMatrix::<E>::fitting_ideal::<D>;
    let _: fn(
        &D,
        Matrix<E>,
        Vec<Ideal<E>>,
        Vec<Ideal<E>>,
    ) -> Result<PseudoMatrix<E>, hermith_forms::Error> = PseudoMatrix::<E>::new::<D>;
    let _: fn(&D, Matrix<E>) -> Result<PseudoMatrix<E>, hermith_forms::Error> =
        PseudoMatrix::<E>::from_matrix::<D>;
    let _: fn(&D, Vec<Ideal<E>>) -> Result<PseudoMatrix<E>, hermith_forms::Error> =
        PseudoMatrix::<E>::identity::<D>;
    let _: fn(
        &D,
        Matrix<E>,
        Vec<Ideal<E>>,
        Vec<Ideal<E>>,
    ) -> Result<PseudoMatrix<E>, hermith_forms::Error> = PseudoMatrix::<E>::change_of_basis::<D>;
    let _: fn(
        &PseudoMatrix<E>,
        &D,
        &PseudoMatrix<E>,
    ) -> Result<PseudoMatrix<E>, hermith_forms::Error> = PseudoMatrix::<E>::add::<D>;
    let _: fn(
        &PseudoMatrix<E>,
        &D,
        &PseudoMatrix<E>,
    ) -> Result<PseudoMatrix<E>, hermith_forms::Error> = PseudoMatrix::<E>::mul::<D>;
    let _: fn(
        &PseudoMatrix<E>,
        &D,
        &PseudoMatrix<E>,
    ) -> Result<PseudoMatrix<E>, hermith_forms::Error> = PseudoMatrix::<E>::beside::<D>;
    let _: fn(
        &PseudoMatrix<E>,
        &D,
        &PseudoMatrix<E>,
    ) -> Result<PseudoMatrix<E>, hermith_forms::Error> = PseudoMatrix::<E>::above::<D>;
    let _: fn(&PseudoMatrix<E>, &D) -> PseudoMatrix<E> = PseudoMatrix::<E>::transpose::<D>;
    let _: fn(&PseudoMatrix<E>, &D, &Options) -> Result<PseudoMatrix<E>, hermith_forms::Error> =
        PseudoMatrix::<E>::inverse::<D>;
}

fn pseudo_matrix_matrix<E: Clone + Eq + Send + Sync>() {
    let _: fn(&PseudoMatrix<E>) -> &Matrix<E> = PseudoMatrix::<E>::matrix;
    let _: fn(&PseudoMatrix<E>) -> &[Ideal<E>] = PseudoMatrix::<E>::source;
    let _: fn(&PseudoMatrix<E>) -> &[Ideal<E>] = PseudoMatrix::<E>::target;
    let _: fn(&PseudoMatrix<E>) -> PseudoBasis<E> = PseudoMatrix::<E>::columns;
}

fn pseudo_matrix_select<
    E: Clone + Eq + Send + Sync,
    Given: IntoIterator<Item = usize> + Clone,
    Second: IntoIterator<Item = usize> + Clone,
>() {
    let _: fn(&PseudoMatrix<E>, Given, Second) -> PseudoMatrix<E> = PseudoMatrix::<E>::select;
}

fn pseudo_matrix_traits<E: Send + Sync + Debug + Clone>(
    x: PseudoMatrix<E>,
) -> impl Send + Sync + Debug + Clone {
    x
}

fn pseudo_cokernel_fields<E>(x: PseudoCokernel<E>) {
    let _: PseudoMatrix<E> = x.torsion;
    let _: Vec<Ideal<E>> = x.projective;
}

fn pseudo_cokernel_traits<E: Send + Sync + Debug + Clone>(
    x: PseudoCokernel<E>,
) -> impl Send + Sync + Debug + Clone {
    x
}

fn pseudo_smith_fields<E>(x: PseudoSmith<E>) {
    let _: Vec<Ideal<E>> = x.invariants;
    let _: usize = x.rows;
    let _: Option<Equivalence<E>> = x.transforms;
    let _: Algorithm = x.algorithm;
}

fn pseudo_smith_methods<E: Clone, D: PruferDomain<Fractions: Ring<Elem = E>>>() {
    let _: for<'s> fn(&'s PseudoSmith<E>, &D) -> &'s [Ideal<E>] = PseudoSmith::<E>::torsion::<D>;
    let _: fn(&PseudoSmith<E>, &D) -> Vec<Ideal<E>> = PseudoSmith::<E>::determinantal_ideals::<D>;
    let _: fn(&PseudoSmith<E>, &D) -> Vec<Ideal<E>> = PseudoSmith::<E>::fitting_ideals::<D>;
}

fn pseudo_smith_traits<E: Send + Sync + Debug + Clone>(
    x: PseudoSmith<E>,
) -> impl Send + Sync + Debug + Clone {
    x
}

fn verify_like_hermite<D: PruferDomain>() {
    let _: fn(
        &D,
        [&Matrix<Elem<D>>; 3],
        &[Ideal<Elem<D>>],
        &[Ideal<Elem<D>>],
        Convention,
    ) -> Result<(), Failure> = verify::hermite::<D>;
    let _: fn(
        &D,
        &PseudoMatrix<Elem<D>>,
        &[Ideal<Elem<D>>],
        [&Matrix<Elem<D>>; 3],
        &[Ideal<Elem<D>>],
        &[Ideal<Elem<D>>],
    ) -> Result<(), Failure> = verify::smith::<D>;
}

fn like_double_hermite<D: PruferDomain>() {
    let _: fn(
        &D,
        &PseudoMatrix<Elem<D>>,
        &Options,
    ) -> Result<(Equivalence<Elem<D>>, usize), hermith_forms::Error> = double_hermite::<D>;
    let _: fn(
        &D,
        &Matrix<Elem<D>>,
        &[Ideal<Elem<D>>],
        &Options,
    ) -> Result<PseudoHermite<Elem<D>>, hermith_forms::Error> = hermite::<D>;
    let _: fn(
        &D,
        &PseudoMatrix<Elem<D>>,
        &Options,
    ) -> Result<Equivalence<Elem<D>>, hermith_forms::Error> = hermite_reduction::<D>;
    let _: fn(
        &D,
        &PseudoMatrix<Elem<D>>,
        &Options,
    ) -> Result<PseudoCokernel<Elem<D>>, hermith_forms::Error> = cokernel::<D>;
    let _: fn(
        &D,
        &PseudoMatrix<Elem<D>>,
        &Options,
    ) -> Result<[PseudoMatrix<Elem<D>>; 2], hermith_forms::Error> = complete::<D>;
    let _: fn(
        &D,
        &PseudoMatrix<Elem<D>>,
        &Options,
    ) -> Result<Computed<PseudoBasis<Elem<D>>>, hermith_forms::Error> = image::<D>;
    let _: fn(
        &D,
        &PseudoBasis<Elem<D>>,
        &PseudoBasis<Elem<D>>,
        &Options,
    ) -> Result<Computed<PseudoBasis<Elem<D>>>, hermith_forms::Error> = intersection::<D>;
    let _: fn(
        &D,
        &PseudoBasis<Elem<D>>,
        &PseudoBasis<Elem<D>>,
        &Options,
    ) -> Result<bool, hermith_forms::Error> = is_submodule::<D>;
    let _: fn(
        &D,
        &PseudoMatrix<Elem<D>>,
        &Options,
    ) -> Result<Computed<PseudoBasis<Elem<D>>>, hermith_forms::Error> = kernel::<D>;
    let _: fn(
        &D,
        &PseudoMatrix<Elem<D>>,
        &Options,
    ) -> Result<Computed<PseudoBasis<Elem<D>>>, hermith_forms::Error> = saturation::<D>;
    let _: fn(
        &D,
        &PseudoBasis<Elem<D>>,
        &Options,
    ) -> Result<Computed<PseudoBasis<Elem<D>>>, hermith_forms::Error> = span::<D>;
    let _: fn(
        &D,
        &PseudoMatrix<Elem<D>>,
        usize,
        usize,
        usize,
    ) -> Result<PseudoMatrix<Elem<D>>, hermith_forms::Error> = bezout_step::<D>;
    let _: fn(
        &D,
        &PseudoMatrix<Elem<D>>,
        usize,
        usize,
        usize,
    ) -> Result<Option<PseudoMatrix<Elem<D>>>, hermith_forms::Error> = gauss_step::<D>;
    let _: fn(
        &D,
        &PseudoMatrix<Elem<D>>,
        usize,
        &Options,
    ) -> Result<Equivalence<Elem<D>>, hermith_forms::Error> = split_invertible_minor::<D>;
    let _: fn(
        &D,
        &PseudoMatrix<Elem<D>>,
        &PseudoMatrix<Elem<D>>,
        &Options,
    ) -> Result<bool, hermith_forms::Error> = is_solvable::<D>;
    let _: fn(
        &D,
        &PseudoMatrix<Elem<D>>,
        &PseudoMatrix<Elem<D>>,
        &Options,
    ) -> Result<Computed<Option<PseudoMatrix<Elem<D>>>>, hermith_forms::Error> = solve::<D>;
}

fn like_smith<D: DimensionOne>() {
    let _: fn(
        &D,
        &PseudoMatrix<Elem<D>>,
        &Options,
    ) -> Result<PseudoSmith<Elem<D>>, hermith_forms::Error> = smith::<D>;
    let _: fn(
        &D,
        &PseudoMatrix<Elem<D>>,
        &PseudoMatrix<Elem<D>>,
        &Options,
    ) -> Result<bool, hermith_forms::Error> = torsion_isomorphic::<D>;
    let _: fn(&D, &PseudoBasis<Elem<D>>) -> Result<PseudoBasis<Elem<D>>, hermith_forms::Error> =
        steinitz::<D>;
}
