//! Sparse results, generators and homology classes. Only ever add to this file.

use std::fmt::Debug;

use hermith::ring::{PrincipalRing, Ring};
use hermith::sparse::{self, SparseHermite, SparseLattice, SparseSmith, SparseSolutions};
use hermith::verify::Failure;
use hermith::{
    BigInt, Budget, ChainComplex, Cokernel, Computed, CupProduct, Error, Generators, Homology,
    Input, LinearMap, Monitor, Options, SimplicialComplex, SparseMatrix, Witness, matrix,
};

type S<R> = SparseMatrix<<R as Ring>::Elem>;
type Job<R, T> = fn(&R, &S<R>, &Options) -> Result<T, Error>;
type Verdict = Result<Result<(), Failure>, Error>;

fn matrices_and_maps<R: Ring>() {
    type Map<R> = LinearMap<<R as Ring>::Elem>;
    let _: fn(usize, usize) -> S<R> = SparseMatrix::zero;
    let _: fn(&R, usize) -> S<R> = SparseMatrix::identity;
    let _: fn(&S<R>, &R, &S<R>) -> Result<S<R>, matrix::Error> = SparseMatrix::mul;
    let _: [fn(&Map<R>) -> usize; 2] = [LinearMap::rows, LinearMap::cols];
    let _: fn(&Map<R>) -> Map<R> = LinearMap::transpose;
    let _: fn(&Map<R>) -> Option<Map<R>> = LinearMap::inverse;
    let _: fn(&Map<R>, &R, &[R::Elem]) -> Result<Vec<R::Elem>, matrix::Error> = LinearMap::apply;
    let _: fn(&Map<R>, &R, &S<R>, &Monitor) -> Result<S<R>, matrix::Error> = LinearMap::images;
    let _: fn(&Map<R>, &R, &Monitor) -> Result<S<R>, matrix::Error> = LinearMap::to_sparse;
}

fn jobs<R: PrincipalRing>() {
    let _: Job<R, SparseHermite<R::Elem>> = sparse::hermite;
    let _: Job<R, SparseSmith<R::Elem>> = sparse::smith;
    let _: [Job<R, S<R>>; 2] = [sparse::kernel, sparse::image];
    let _: fn(&R, &S<R>, &S<R>, &Options) -> Result<SparseSolutions<R::Elem>, Error> =
        sparse::solve;
    let _: fn(&R, &S<R>, &S<R>, &S<R>, &Options) -> Verdict = sparse::verify_hermite;
    let _: fn(&R, &S<R>, &[R::Elem], &S<R>, &S<R>, &Options) -> Verdict = sparse::verify_smith;
}

fn results<E: Clone>(h: SparseHermite<E>, s: SparseSmith<E>, x: SparseSolutions<E>) {
    let _: [usize; 2] = [h.rank(), s.rank()];
    let _: [SparseMatrix<E>; 3] = [s.matrix(), h.h, x.kernel];
    let _: (Vec<usize>, Vec<E>, [LinearMap<E>; 2]) = (h.pivots, s.invariants, [s.u, s.v]);
    let _: [Option<LinearMap<E>>; 4] = [h.u, h.u_inverse, s.u_inverse, s.v_inverse];
    let _: Result<SparseMatrix<E>, Witness<E>> = x.x;
}

fn lattices<R: PrincipalRing>() {
    type L<R> = SparseLattice<R>;
    let _: Job<R, L<R>> = L::new;
    let _: fn(&L<R>) -> &S<R> = L::basis;
    let _: fn(&L<R>, &S<R>, &Options) -> Result<bool, Error> = L::contains_rows;
    let _: [fn(&L<R>, &L<R>, &Options) -> Result<L<R>, Error>; 2] = [L::sum, L::intersection];
    let _: fn(&L<R>, &Options) -> Result<L<R>, Error> = L::saturation;
}

fn generators<'a, R: PrincipalRing, Given: Into<Input<'a, R::Elem>>, T: Ord>(
    of: Generators<R::Elem>,
) {
    type G<R> = Generators<<R as Ring>::Elem>;
    let _: fn(&R, Given, &Options) -> Result<Computed<G<R>>, Error> =
        hermith::cokernel_generators::<R>;
    let _: for<'e> fn(
        &'e [[T; 2]],
        &Options,
    ) -> Result<(Computed<Generators<BigInt>>, Vec<&'e T>), Error> = hermith::sandpile_generators;
    let _: fn(&G<R>, &R, &S<R>, &Options) -> Result<S<R>, Error> = Generators::classes;
    let _: fn(&G<R>, &R, &S<R>, &Options) -> Result<Vec<R::Elem>, Error> = Generators::orders;
    let _: (Cokernel<R::Elem>, [S<R>; 2]) = (of.group, [of.generators, of.coordinates]);
}

fn homology<R: PrincipalRing>() {
    type C<R> = ChainComplex<<R as Ring>::Elem>;
    type H<R> = Homology<<R as Ring>::Elem>;
    let _: fn(&R, &[S<R>]) -> Result<C<R>, Error> = ChainComplex::over;
    let _: fn(&C<R>, usize) -> Option<S<R>> = ChainComplex::boundary;
    let _: fn(&C<R>, &[(usize, usize)]) -> Result<C<R>, Error> = ChainComplex::relative_to;
    let _: fn(&ChainComplex, &Options) -> Result<Computed<Vec<Cokernel<BigInt>>>, Error> =
        hermith::cohomology;
    let _: [fn(&R, &C<R>, &Options) -> Result<H<R>, Error>; 2] =
        [hermith::homology_generators, hermith::cohomology_generators];
    let _: fn(&H<R>) -> Vec<Cokernel<R::Elem>> = Homology::groups;
    let _: fn(&H<R>, usize) -> Option<&S<R>> = Homology::generators;
    let _: fn(&H<R>, &R, usize, &S<R>, &Options) -> Result<S<R>, Error> = Homology::classes;
    let _: fn(&H<R>, &R, &H<R>, &[S<R>], &Options) -> Result<Vec<S<R>>, Error> = Homology::induced;
}

fn simplices<R: PrincipalRing, T: Ord + Clone + Debug, Given: AsRef<[T]>>(
    product: CupProduct<R::Elem>,
) {
    type X<T, R> = SimplicialComplex<T, <R as Ring>::Elem>;
    let _: fn(&R, &[Given], &Budget) -> Result<X<T, R>, Error> = SimplicialComplex::new;
    let _: fn(&X<T, R>) -> &ChainComplex<R::Elem> = SimplicialComplex::chains;
    let _: fn(&X<T, R>, usize, usize) -> Option<Vec<&T>> = SimplicialComplex::simplex;
    let _: fn(&X<T, R>, &[T]) -> Option<usize> = SimplicialComplex::number;
    let _: fn(X<T, R>, &[Given]) -> Result<X<T, R>, Error> = SimplicialComplex::relative_to;
    let _: fn(&X<T, R>, &R, &X<u8, R>, fn(&T) -> Option<u8>) -> Result<Vec<S<R>>, Error> =
        SimplicialComplex::chain_map;
    let _: fn(
        &X<T, R>,
        &R,
        &Homology<R::Elem>,
        &Options,
    ) -> Result<Vec<CupProduct<R::Elem>>, Error> = SimplicialComplex::cup_products;
    let _: ([(usize, usize); 2], Vec<(usize, R::Elem)>) =
        ([product.left, product.right], product.result);
}

fn traits(
    x: (
        SparseHermite<BigInt>,
        SparseSmith<BigInt>,
        Homology<BigInt>,
        SimplicialComplex<u8>,
    ),
    y: (
        SparseSolutions<BigInt>,
        Generators<BigInt>,
        CupProduct<BigInt>,
        SparseLattice<hermith::Integers>,
    ),
) -> (
    impl Send + Sync + Clone + Debug,
    impl Send + Sync + Clone + Debug + Eq,
) {
    (x, y)
}
