//! `hermith-prufer`, as released. Only ever add to this file.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use hermith_forms::Options;
use hermith_matrix::Matrix;
use hermith_prufer::{
    Algebraic, Bare, Base, CurveRing, DimensionOne, Elem, Error, Extension, FromBezout, Ideal,
    IntegerConstantTerm, IntegralClosure, Localization, NumberRing, PruferDomain, PseudoBasis,
    laws, local_generator, stabilizer,
};
use hermith_ring::{
    BezoutDomain, BigInt, Domain, EuclideanDomain, Field, Fraction, Fractions, Integers,
    Polynomial, Polynomials, Ring,
};

fn from_bezout_methods<R: BezoutDomain>() {
    let _: fn(R) -> FromBezout<R> = FromBezout::<R>::new;
}

fn from_bezout_traits<R: Send + Sync + Debug + Clone>(
    x: FromBezout<R>,
) -> impl Send + Sync + Debug + Clone {
    x
}

fn from_bezout_is_prufer_domain<R: BezoutDomain>(
    x: FromBezout<R>,
) -> impl PruferDomain<Fractions = Fractions<R>> {
    x
}

fn from_bezout_is_dimension_one<R: EuclideanDomain>(x: FromBezout<R>) -> impl DimensionOne {
    x
}

fn algebraic_methods<E>() {
    let _: fn(&Algebraic<E>) -> &[E] = Algebraic::<E>::numerators;
    let _: fn(&Algebraic<E>) -> &E = Algebraic::<E>::denominator;
}

fn algebraic_traits<E: Send + Sync + Debug + Clone + PartialEq + Eq + Hash>(
    x: Algebraic<E>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq + Hash {
    x
}

fn extension_methods<B: EuclideanDomain>() {
    let _: fn(&Extension<B>) -> &B = Extension::<B>::base;
    let _: fn(&Extension<B>) -> usize = Extension::<B>::degree;
    let _: fn(&Extension<B>) -> Algebraic<B::Elem> = Extension::<B>::generator;
    let _: fn(&Extension<B>, Vec<B::Elem>) -> Algebraic<B::Elem> = Extension::<B>::element;
}

fn extension_traits<B: Debug + EuclideanDomain + Clone>(
    x: Extension<B>,
) -> impl Send + Sync + Debug + Clone
where
    B::Elem: Debug + Clone,
{
    x
}

fn extension_is_ring<B: EuclideanDomain>(
    x: Extension<B>,
) -> impl Ring<Elem = Algebraic<<B as Ring>::Elem>> + Domain {
    x
}

fn curve_ring_alias<K: Field>(x: CurveRing<K>) -> IntegralClosure<Polynomials<K>> {
    x
}

fn integral_closure_methods<K: Field>() {
    let _: fn(K, &[Polynomial<K::Elem>]) -> Result<IntegralClosure<Polynomials<K>>, Error> =
        IntegralClosure::<Polynomials<K>>::new;
}

fn integral_closure_new() {
    let _: fn(&[BigInt]) -> Result<IntegralClosure<Integers>, Error> =
        IntegralClosure::<Integers>::new;
}

fn integral_closure_known_index<B: Base>() {
    let _: fn(&IntegralClosure<B>) -> B::Elem = IntegralClosure::<B>::known_index;
}

fn integral_closure_traits<B: Debug + EuclideanDomain + Clone>(
    x: IntegralClosure<B>,
) -> impl Send + Sync + Debug + Clone {
    x
}

fn integral_closure_is_prufer_domain<B: Base>(
    x: IntegralClosure<B>,
) -> impl PruferDomain<Fractions = Extension<B>> + DimensionOne {
    x
}

fn number_ring_alias(x: NumberRing) -> IntegralClosure<Integers> {
    x
}

const _: IntegerConstantTerm = IntegerConstantTerm;

fn integer_constant_term_traits(
    x: IntegerConstantTerm,
) -> impl Send
+ Sync
+ Debug
+ Clone
+ Copy
+ Default
+ PartialEq
+ Eq
+ Ring<Elem = Polynomial<Fraction<BigInt>>>
+ Domain
+ BezoutDomain {
    x
}

fn bare_literal<D>() {
    let _: fn(D) -> Bare<D> = Bare;
}

fn bare_traits<D: Send + Sync + Debug + Clone>(x: Bare<D>) -> impl Send + Sync + Debug + Clone {
    x
}

fn bare_is_dimension_one<D: DimensionOne>(x: Bare<D>) -> impl DimensionOne {
    x
}

fn bare_is_prufer_domain<D: PruferDomain>(
    x: Bare<D>,
) -> impl PruferDomain<Fractions = <D as PruferDomain>::Fractions> {
    x
}

fn elem_alias<D: PruferDomain>(x: Elem<D>) -> <<D as PruferDomain>::Fractions as Ring>::Elem {
    x
}

fn ideal_methods<E, K: Ring<Elem = E>, Given: IntoIterator<Item = E>>() {
    let _: fn(&K, Given) -> Ideal<E> = Ideal::<E>::new::<K>;
}

fn ideal_generators<E>() {
    let _: fn(&Ideal<E>) -> &[E] = Ideal::<E>::generators;
    let _: fn(&Ideal<E>) -> bool = Ideal::<E>::is_zero;
}

fn ideal_scaled<E, K: Ring<Elem = E>>() {
    let _: fn(&Ideal<E>, &K, &E) -> Ideal<E> = Ideal::<E>::scaled::<K>;
}

fn ideal_traits<E: Send + Sync + Debug + Clone>(x: Ideal<E>) -> impl Send + Sync + Debug + Clone {
    x
}

fn localization_literal<E>(s: E, t: E, v: E, w: E) -> Localization<E> {
    Localization { s, t, v, w }
}

fn localization_methods<E, K: Domain<Elem = E>>() {
    let _: fn(&K, &E, &E, E) -> Localization<E> = Localization::<E>::from_t::<K>;
}

fn localization_traits<E: Send + Sync + Debug + Clone + PartialEq + Eq>(
    x: Localization<E>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq {
    x
}

fn pseudo_basis_literal<E>(vectors: Matrix<E>, ideals: Vec<Ideal<E>>) -> PseudoBasis<E> {
    PseudoBasis { vectors, ideals }
}

fn pseudo_basis_traits<E: Send + Sync + Debug + Clone>(
    x: PseudoBasis<E>,
) -> impl Send + Sync + Debug + Clone {
    x
}

fn error_variants() {
    let _: Error = Error::NotMonic;
    let _: Error = Error::Reducible;
    let _: Error = Error::Singular;
    let _: Error = Error::InfiniteField;
    let _: Error = Error::TooLarge;
}

fn error_traits(
    x: Error,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq + std::error::Error + Display {
    x
}

fn base_supertraits<This: Base>(x: This) -> impl EuclideanDomain {
    x
}

fn integers_is_base(x: Integers) -> impl Base {
    x
}

fn polynomials_is_base<K: Field>(x: Polynomials<K>) -> impl Base {
    x
}

fn dimension_one_supertraits<This: DimensionOne>(x: This) -> impl PruferDomain {
    x
}

struct OwnDimensionOne<T>(T);

impl<T> DimensionOne for OwnDimensionOne<T> where Self: PruferDomain {}

fn prufer_domain_methods<This: PruferDomain>() {
    let _: fn(&This) -> &This::Fractions = <This as PruferDomain>::fractions;
    let _: fn(&This, &Elem<This>) -> bool = <This as PruferDomain>::contains;
    let _: fn(&This, &Elem<This>, &Elem<This>) -> Localization<Elem<This>> =
        <This as PruferDomain>::localize;
    let _: fn(&This, &[Elem<This>]) -> Vec<Elem<This>> = <This as PruferDomain>::partition;
    let _: fn(&This, &[Elem<This>]) -> Matrix<Elem<This>> =
        <This as PruferDomain>::localization_matrix;
    let _: fn(&This, &[Elem<This>]) -> Ideal<Elem<This>> = <This as PruferDomain>::ideal;
    let _: fn(&This) -> Ideal<Elem<This>> = <This as PruferDomain>::unit_ideal;
    let _: fn(&This, &Ideal<Elem<This>>, &[Elem<This>]) -> bool =
        <This as PruferDomain>::ideal_contains;
    let _: fn(&This, &Ideal<Elem<This>>, &Ideal<Elem<This>>) -> bool =
        <This as PruferDomain>::ideals_equal;
    let _: fn(&This, &Ideal<Elem<This>>, &Ideal<Elem<This>>) -> Ideal<Elem<This>> =
        <This as PruferDomain>::ideal_sum;
    let _: fn(&This, &Ideal<Elem<This>>, &Ideal<Elem<This>>) -> Ideal<Elem<This>> =
        <This as PruferDomain>::ideal_product;
    let _: fn(&This, &Ideal<Elem<This>>) -> Option<Ideal<Elem<This>>> =
        <This as PruferDomain>::ideal_inverse;
    let _: fn(&This, &Ideal<Elem<This>>, &Ideal<Elem<This>>) -> Option<Ideal<Elem<This>>> =
        <This as PruferDomain>::ideal_quotient;
    let _: fn(&This, &Ideal<Elem<This>>, &Ideal<Elem<This>>) -> Elem<This> =
        <This as PruferDomain>::separate;
    let _: fn(&This, &Ideal<Elem<This>>, &Ideal<Elem<This>>) -> Ideal<Elem<This>> =
        <This as PruferDomain>::ideal_intersection;
    let _: fn(&This, &Ideal<Elem<This>>, &mut [Elem<This>]) = <This as PruferDomain>::reduce;
    let _: fn(&This, &Ideal<Elem<This>>) -> Ideal<Elem<This>> = <This as PruferDomain>::simplify;
    let _: fn(&This, &Ideal<Elem<This>>) -> Option<Elem<This>> =
        <This as PruferDomain>::principal_generator;
    let _: fn(
        &This,
        &PseudoBasis<Elem<This>>,
        &Options,
    ) -> Result<Option<PseudoBasis<Elem<This>>>, hermith_forms::Error> =
        <This as PruferDomain>::echelon_basis;
}

fn prufer_domain_supertraits<This: PruferDomain>(
    x: This,
) -> impl Clone + Debug + Send + Sync + 'static {
    x
}

fn prufer_domain_fractions_bounds<This: PruferDomain>(x: This::Fractions) -> impl Domain {
    x
}

struct OwnPruferDomain<A>(A);

impl<A: Domain> PruferDomain for OwnPruferDomain<A>
where
    Self: Clone + Debug + Send + Sync + 'static,
{
    type Fractions = A;

    fn fractions(&self) -> &Self::Fractions {
        unimplemented!()
    }

    fn contains(&self, _: &Elem<Self>) -> bool {
        unimplemented!()
    }

    fn localize(&self, _: &Elem<Self>, _: &Elem<Self>) -> Localization<Elem<Self>> {
        unimplemented!()
    }
}

fn laws_like_ideals<D: PruferDomain>() {
    let _: fn(&D, &Ideal<Elem<D>>, &Ideal<Elem<D>>, &Ideal<Elem<D>>) = laws::ideals::<D>;
}

fn like_local_generator<D: DimensionOne>() {
    let _: fn(&D, &Ideal<Elem<D>>, &Ideal<Elem<D>>) -> Elem<D> = local_generator::<D>;
    let _: fn(&D, &Ideal<Elem<D>>, &Ideal<Elem<D>>, &Ideal<Elem<D>>) -> Elem<D> = stabilizer::<D>;
}
