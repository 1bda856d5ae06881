//! `hermith-blackbox`, as released. Only ever add to this file.

use std::fmt::Debug;

use hermith_blackbox::{
    BlackBox, ChainComplex, Composed, Diagonal, MAX_FACES, Toeplitz, Transposed, berlekamp_massey,
    contents, elimination, giesbrecht, homology, homology_over, rank, sandpile_group, smith,
    valence, wiedemann,
};
use hermith_forms::{Cokernel, Computed, Options, Smith};
use hermith_matrix::SparseMatrix;
use hermith_ring::{BigInt, Field, Polynomial, PrimeField, PrincipalRing};

fn divisor_multiples_fields(x: giesbrecht::DivisorMultiples) {
    let _: Vec<BigInt> = x.multiples;
    let _: u64 = x.exact_from;
    let _: bool = x.consistent;
}

fn divisor_multiples_traits(
    x: giesbrecht::DivisorMultiples,
) -> impl Send + Sync + Debug + Clone + Default + PartialEq + Eq {
    x
}

fn composed_methods<A: BlackBox, B: BlackBox>() {
    let _: fn(A, B) -> Result<Composed<A, B>, hermith_forms::Error> = Composed::<A, B>::new;
}

fn composed_traits<A: Send + Sync + Debug + Clone, B: Send + Sync + Debug + Clone>(
    x: Composed<A, B>,
) -> impl Send + Sync + Debug + Clone {
    x
}

fn composed_is_black_box<A: BlackBox, B: BlackBox>(x: Composed<A, B>) -> impl BlackBox {
    x
}

fn diagonal_literal() {
    let _: fn(Vec<BigInt>) -> Diagonal = Diagonal;
}

fn diagonal_traits(x: Diagonal) -> impl Send + Sync + Debug + Clone + BlackBox {
    x
}

fn toeplitz_methods() {
    let _: fn(usize, usize, Vec<BigInt>) -> Result<Toeplitz, hermith_forms::Error> = Toeplitz::new;
}

fn toeplitz_traits(x: Toeplitz) -> impl Send + Sync + Debug + Clone + BlackBox {
    x
}

fn transposed_literal<B>() {
    let _: fn(B) -> Transposed<B> = Transposed;
}

fn transposed_traits<B: Send + Sync + Debug + Clone>(
    x: Transposed<B>,
) -> impl Send + Sync + Debug + Clone {
    x
}

fn transposed_is_black_box<B: BlackBox>(x: Transposed<B>) -> impl BlackBox {
    x
}

fn chain_complex_methods() {
    let _: fn(&[SparseMatrix<BigInt>]) -> Result<ChainComplex, hermith_forms::Error> =
        ChainComplex::new;
    let _: fn(&ChainComplex) -> &[usize] = ChainComplex::ranks;
}

fn chain_complex_from_facets<T: Ord, Given: AsRef<[T]>>() {
    let _: fn(&[Given]) -> Result<ChainComplex, hermith_forms::Error> =
        ChainComplex::from_facets::<T>;
}

fn chain_complex_traits(x: ChainComplex) -> impl Send + Sync + Debug + Clone {
    x
}

const _: usize = MAX_FACES;

fn polynomial_box_methods<This: contents::PolynomialBox>() {
    let _: fn(&This) -> usize = <This as contents::PolynomialBox>::count;
    let _: fn(&This) -> usize = <This as contents::PolynomialBox>::variables;
    let _: fn(&This) -> usize = <This as contents::PolynomialBox>::degree;
    let _: fn(&This) -> u64 = <This as contents::PolynomialBox>::coefficient_bits;
    let _: fn(&This, &PrimeField, &[u64], u64) -> Option<Vec<u64>> =
        <This as contents::PolynomialBox>::evaluate;
}

fn polynomial_box_supertraits<This: contents::PolynomialBox>(x: This) -> impl Sync {
    x
}

fn polynomial_box_is_an_object(_: &dyn contents::PolynomialBox) {}

struct OwnPolynomialBox<T>(T);

impl<T> contents::PolynomialBox for OwnPolynomialBox<T>
where
    Self: Sync,
{
    fn count(&self) -> usize {
        unimplemented!()
    }

    fn variables(&self) -> usize {
        unimplemented!()
    }

    fn degree(&self) -> usize {
        unimplemented!()
    }

    fn coefficient_bits(&self) -> u64 {
        unimplemented!()
    }

    fn evaluate(&self, _: &PrimeField, _: &[u64], _: u64) -> Option<Vec<u64>> {
        unimplemented!()
    }
}

fn black_box_methods<This: BlackBox>() {
    let _: fn(&This) -> usize = <This as BlackBox>::rows;
    let _: fn(&This) -> usize = <This as BlackBox>::cols;
    let _: fn(&This, &PrimeField, &[u64]) -> Vec<u64> = <This as BlackBox>::apply;
    let _: fn(&This, &PrimeField, &[u64]) -> Vec<u64> = <This as BlackBox>::apply_transpose;
    let _: fn(&This) -> u64 = <This as BlackBox>::norm_bits;
    let _: fn(&This) -> Option<SparseMatrix<BigInt>> = <This as BlackBox>::stored;
}

fn black_box_supertraits<This: BlackBox>(x: This) -> impl Sync {
    x
}

fn black_box_is_an_object(_: &dyn BlackBox) {}

struct OwnBlackBox<T>(T);

impl<T> BlackBox for OwnBlackBox<T>
where
    Self: Sync,
{
    fn rows(&self) -> usize {
        unimplemented!()
    }

    fn cols(&self) -> usize {
        unimplemented!()
    }

    fn apply(&self, _: &PrimeField, _: &[u64]) -> Vec<u64> {
        unimplemented!()
    }

    fn apply_transpose(&self, _: &PrimeField, _: &[u64]) -> Vec<u64> {
        unimplemented!()
    }

    fn norm_bits(&self) -> u64 {
        unimplemented!()
    }
}

fn reference_is_black_box<B: BlackBox + ?Sized>(x: &B) -> impl BlackBox {
    x
}

fn sparse_matrix_big_int_is_black_box(x: SparseMatrix<BigInt>) -> impl BlackBox {
    x
}

fn contents_like_find_contents() {
    let _: fn(
        &dyn contents::PolynomialBox,
        &Options,
    ) -> Result<Computed<Vec<BigInt>>, hermith_forms::Error> = contents::find_contents;
}

fn giesbrecht_like_determinantal_divisors() {
    let _: fn(
        &dyn BlackBox,
        &Options,
    ) -> Result<Computed<giesbrecht::DivisorMultiples>, hermith_forms::Error> =
        giesbrecht::determinantal_divisors;
    let _: fn(&dyn BlackBox, &Options) -> Result<Computed<Vec<BigInt>>, hermith_forms::Error> =
        giesbrecht::determinantal_divisors2;
    let _: fn(&dyn BlackBox, &Options) -> Result<Smith<BigInt>, hermith_forms::Error> =
        giesbrecht::smith;
}

fn wiedemann_like_minimal_polynomial() {
    let _: fn(
        &dyn BlackBox,
        &PrimeField,
        &Options,
    ) -> Result<Computed<Polynomial<u64>>, hermith_forms::Error> = wiedemann::minimal_polynomial;
    let _: fn(&dyn BlackBox, &Options) -> Result<Computed<usize>, hermith_forms::Error> =
        wiedemann::rank;
    let _: fn(&dyn BlackBox, &Options) -> Result<Computed<BigInt>, hermith_forms::Error> =
        wiedemann::det;
}

fn like_berlekamp_massey<K: Field>() {
    let _: fn(&K, &[K::Elem]) -> Polynomial<K::Elem> = berlekamp_massey::<K>;
}

fn like_homology() {
    let _: fn(
        &ChainComplex,
        &Options,
    ) -> Result<Computed<Vec<Cokernel<BigInt>>>, hermith_forms::Error> = homology;
    let _: fn(&[Cokernel<BigInt>], &BigInt) -> Vec<Cokernel<BigInt>> = homology_over;
    let _: fn(&SparseMatrix<BigInt>, &Options) -> Result<Smith<BigInt>, hermith_forms::Error> =
        valence;
}

fn like_sandpile_group<T: Ord>() {
    let _: fn(&[[T; 2]], &Options) -> Result<Computed<Vec<BigInt>>, hermith_forms::Error> =
        sandpile_group::<T>;
}

fn like_elimination<R: PrincipalRing>() {
    let _: fn(
        &R,
        &SparseMatrix<R::Elem>,
        &Options,
    ) -> Result<Smith<R::Elem>, hermith_forms::Error> = elimination::<R>;
    let _: fn(
        &R,
        &SparseMatrix<R::Elem>,
        &Options,
    ) -> Result<Computed<usize>, hermith_forms::Error> = rank::<R>;
    let _: fn(
        &R,
        &SparseMatrix<R::Elem>,
        &Options,
    ) -> Result<Smith<R::Elem>, hermith_forms::Error> = smith::<R>;
}
