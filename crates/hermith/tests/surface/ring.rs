//! `hermith-ring`, as released. Only ever add to this file.

use std::cmp::Ordering;
use std::fmt::{Debug, Display};
use std::hash::Hash;

use hermith_ring::{
    Bezout, BezoutDomain, BigInt, BigPrimeField, Domain, Error, EuclideanDomain, Field, Fraction,
    Fractions, Gaussian, GaussianIntegers, Integers, Polynomial, Polynomials, PrimeField,
    PrincipalRing, Rational, Rationals, Residues, Ring, laws,
};

fn error_variants() {
    let _: fn(BigInt) -> Error = Error::NotPrime;
    let _: fn(u64) -> Error = Error::ModulusTooLarge;
    let _: Error = Error::TrivialModulus;
}

fn error_traits(
    x: Error,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq + std::error::Error + Display {
    x
}

fn fraction_methods<E>() {
    let _: fn(&Fraction<E>) -> &E = Fraction::<E>::numerator;
    let _: fn(&Fraction<E>) -> &E = Fraction::<E>::denominator;
}

fn fraction_traits<E: Send + Sync + Debug + Clone + PartialEq + Eq + Hash>(
    x: Fraction<E>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq + Hash {
    x
}

fn fractions_methods<R: BezoutDomain>() {
    let _: fn(&Fractions<R>) -> &R = Fractions::<R>::base;
    let _: fn(&Fractions<R>, R::Elem) -> Fraction<R::Elem> = Fractions::<R>::embed;
    let _: fn(&Fractions<R>, &R::Elem, &R::Elem) -> Option<Fraction<R::Elem>> =
        Fractions::<R>::fraction;
    let _: fn(&Fractions<R>, &[Fraction<R::Elem>]) -> (R::Elem, Vec<R::Elem>) =
        Fractions::<R>::clear_denominators;
}

const fn fractions_new<R: BezoutDomain>(base: R) -> Fractions<R> {
    Fractions::<R>::new(base)
}

fn fractions_traits<R: Send + Sync + Debug + Clone + Copy + Default + PartialEq + Eq>(
    x: Fractions<R>,
) -> impl Send + Sync + Debug + Clone + Copy + Default + PartialEq + Eq {
    x
}

fn fractions_is_ring<R: BezoutDomain>(
    x: Fractions<R>,
) -> impl Ring<Elem = Fraction<<R as Ring>::Elem>> + EuclideanDomain {
    x
}

fn rational_alias(x: Rational) -> Fraction<BigInt> {
    x
}

fn rationals_alias(x: Rationals) -> Fractions<Integers> {
    x
}

fn gaussian_literal(re: BigInt, im: BigInt) -> Gaussian {
    Gaussian { re, im }
}

fn gaussian_methods<Given: Into<BigInt>, Second: Into<BigInt>>() {
    let _: fn(Given, Second) -> Gaussian = Gaussian::new;
}

fn gaussian_norm() {
    let _: fn(&Gaussian) -> BigInt = Gaussian::norm;
}

fn gaussian_traits(x: Gaussian) -> impl Send + Sync + Debug + Clone + PartialEq + Eq + Hash {
    x
}

const _: GaussianIntegers = GaussianIntegers;

fn gaussian_integers_traits(
    x: GaussianIntegers,
) -> impl Send
+ Sync
+ Debug
+ Clone
+ Copy
+ Default
+ PartialEq
+ Eq
+ Ring<Elem = Gaussian>
+ EuclideanDomain {
    x
}

const _: Integers = Integers;

fn integers_traits(
    x: Integers,
) -> impl Send
+ Sync
+ Debug
+ Clone
+ Copy
+ Default
+ PartialEq
+ Eq
+ Ring<Elem = BigInt>
+ EuclideanDomain {
    x
}

fn polynomial_methods<E>() {
    let _: fn(&Polynomial<E>) -> &[E] = Polynomial::<E>::coefficients;
    let _: fn(&Polynomial<E>) -> Option<usize> = Polynomial::<E>::degree;
    let _: fn(&Polynomial<E>) -> Option<&E> = Polynomial::<E>::leading;
}

fn polynomial_traits<E: Send + Sync + Debug + Clone + PartialEq + Eq + Hash>(
    x: Polynomial<E>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq + Hash {
    x
}

fn polynomials_methods<K: Field>() {
    let _: fn(&Polynomials<K>) -> &K = Polynomials::<K>::field;
    let _: fn(&Polynomials<K>, Vec<K::Elem>) -> Polynomial<K::Elem> = Polynomials::<K>::polynomial;
    let _: fn(&Polynomials<K>, K::Elem, usize) -> Polynomial<K::Elem> = Polynomials::<K>::monomial;
    let _: fn(&Polynomials<K>, &Polynomial<K::Elem>) -> Polynomial<K::Elem> =
        Polynomials::<K>::derivative;
}

const fn polynomials_new<K: Field>(field: K) -> Polynomials<K> {
    Polynomials::<K>::new(field)
}

fn polynomials_traits<K: Send + Sync + Debug + Clone + Copy + Default + PartialEq + Eq>(
    x: Polynomials<K>,
) -> impl Send + Sync + Debug + Clone + Copy + Default + PartialEq + Eq {
    x
}

fn polynomials_is_ring<K: Field>(
    x: Polynomials<K>,
) -> impl Ring<Elem = Polynomial<<K as Ring>::Elem>> + EuclideanDomain {
    x
}

fn big_prime_field_methods() {
    let _: fn(BigInt) -> Result<BigPrimeField, Error> = BigPrimeField::new;
}

fn big_prime_field_traits(
    x: BigPrimeField,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq + Ring<Elem = BigInt> + EuclideanDomain + Field
{
    x
}

fn prime_field_methods() {
    let _: fn(u64) -> Result<PrimeField, Error> = PrimeField::new;
    let _: fn(&PrimeField) -> u64 = PrimeField::prime;
}

fn prime_field_traits(
    x: PrimeField,
) -> impl Send + Sync + Debug + Clone + Copy + PartialEq + Eq + Ring<Elem = u64> + EuclideanDomain + Field
{
    x
}

fn residues_methods<R: EuclideanDomain>() {
    let _: fn(R, &R::Elem) -> Result<Residues<R>, Error> = Residues::<R>::new;
    let _: fn(&Residues<R>, &R::Elem) -> R::Elem = Residues::<R>::reduce;
    let _: fn(&Residues<R>, &R::Elem) -> Option<R::Elem> = Residues::<R>::inverse;
}

fn residues_traits<R: Debug + EuclideanDomain + Clone>(
    x: Residues<R>,
) -> impl Send + Sync + Debug + Clone
where
    R::Elem: Debug + Clone,
{
    x
}

fn residues_is_ring<R: EuclideanDomain>(
    x: Residues<R>,
) -> impl Ring<Elem = <R as Ring>::Elem> + PrincipalRing<Cover = R> {
    x
}

fn bezout_literal<E>(gcd: E, s: E, t: E) -> Bezout<E> {
    Bezout { gcd, s, t }
}

fn bezout_traits<E: Send + Sync + Debug + Clone + PartialEq + Eq>(
    x: Bezout<E>,
) -> impl Send + Sync + Debug + Clone + PartialEq + Eq {
    x
}

fn bezout_domain_methods<This: BezoutDomain>() {
    let _: fn(&This, &This::Elem, &This::Elem) -> Bezout<This::Elem> =
        <This as BezoutDomain>::bezout;
    let _: fn(&This, &This::Elem) -> This::Elem = <This as BezoutDomain>::normalizer;
    let _: fn(&This, &This::Elem, &This::Elem) -> This::Elem = <This as BezoutDomain>::quotient;
    let _: fn(&This, &This::Elem, &This::Elem) -> This::Elem = <This as BezoutDomain>::gcd;
    let _: fn(&This, &This::Elem) -> This::Elem = <This as BezoutDomain>::normal;
    let _: fn(&This, &This::Elem, &This::Elem) -> This::Elem = <This as BezoutDomain>::lcm;
}

fn bezout_domain_supertraits<This: BezoutDomain>(x: This) -> impl Domain {
    x
}

struct OwnBezoutDomain<T>(T);

impl<T> BezoutDomain for OwnBezoutDomain<T>
where
    Self: Domain,
{
    fn bezout(&self, _: &Self::Elem, _: &Self::Elem) -> Bezout<Self::Elem> {
        unimplemented!()
    }

    fn normalizer(&self, _: &Self::Elem) -> Self::Elem {
        unimplemented!()
    }

    fn quotient(&self, _: &Self::Elem, _: &Self::Elem) -> Self::Elem {
        unimplemented!()
    }
}

fn euclidean_domain_is_bezout_domain<R: EuclideanDomain>(x: R) -> impl BezoutDomain {
    x
}

fn domain_methods<This: Domain>() {
    let _: fn(&This, &This::Elem, &This::Elem) -> Option<This::Elem> = <This as Domain>::divide;
    let _: fn(&This, &This::Elem) -> Option<This::Elem> = <This as Domain>::inverse;
    let _: fn(&This, &This::Elem) -> bool = <This as Domain>::is_unit;
}

fn domain_supertraits<This: Domain>(x: This) -> impl Ring {
    x
}

struct OwnDomain<T>(T);

impl<T> Domain for OwnDomain<T>
where
    Self: Ring,
{
    fn divide(&self, _: &Self::Elem, _: &Self::Elem) -> Option<Self::Elem> {
        unimplemented!()
    }
}

fn euclidean_domain_is_domain<R: EuclideanDomain>(x: R) -> impl Domain {
    x
}

fn euclidean_domain_methods<This: EuclideanDomain>() {
    let _: fn(&This, &This::Elem, &This::Elem) -> (This::Elem, This::Elem) =
        <This as EuclideanDomain>::div_rem;
    let _: fn(&This, &This::Elem, &This::Elem) -> Ordering =
        <This as EuclideanDomain>::compare_size;
    let _: fn(&This, &This::Elem) -> This::Elem = <This as EuclideanDomain>::normalizing_unit;
    let _: fn(&This, &This::Elem, &This::Elem) -> This::Elem = <This as EuclideanDomain>::rem;
    let _: fn(&This, &This::Elem, &This::Elem) -> Bezout<This::Elem> =
        <This as EuclideanDomain>::extended_euclid;
    let _: fn(&This, &This::Elem, &This::Elem) -> This::Elem = <This as EuclideanDomain>::euclid;
}

fn euclidean_domain_supertraits<This: EuclideanDomain>(x: This) -> impl Ring {
    x
}

struct OwnEuclideanDomain<T>(T);

impl<T> EuclideanDomain for OwnEuclideanDomain<T>
where
    Self: Ring,
{
    fn div_rem(&self, _: &Self::Elem, _: &Self::Elem) -> (Self::Elem, Self::Elem) {
        unimplemented!()
    }

    fn compare_size(&self, _: &Self::Elem, _: &Self::Elem) -> Ordering {
        unimplemented!()
    }

    fn normalizing_unit(&self, _: &Self::Elem) -> Self::Elem {
        unimplemented!()
    }
}

fn field_methods<This: Field>() {
    let _: fn(&This) -> BigInt = <This as Field>::characteristic;
    let _: fn(&This, &[This::Elem], &[This::Elem]) -> Vec<This::Elem> = <This as Field>::convolve;
}

fn field_supertraits<This: Field>(x: This) -> impl EuclideanDomain {
    x
}

struct OwnField<T>(T);

impl<T> Field for OwnField<T>
where
    Self: EuclideanDomain,
{
    fn characteristic(&self) -> BigInt {
        unimplemented!()
    }
}

fn rationals_is_field(x: Rationals) -> impl Field {
    x
}

fn principal_ring_methods<This: PrincipalRing>() {
    let _: fn(&This) -> &This::Cover = <This as PrincipalRing>::cover;
    let _: fn(&This) -> Option<&This::Elem> = <This as PrincipalRing>::modulus;
}

fn principal_ring_supertraits<This: PrincipalRing>(x: This) -> impl Ring {
    x
}

fn principal_ring_cover_bounds<This: PrincipalRing>(
    x: This::Cover,
) -> impl EuclideanDomain<Elem = This::Elem> {
    x
}

struct OwnPrincipalRing<A>(A);

impl<A: EuclideanDomain<Elem = Self::Elem>> PrincipalRing for OwnPrincipalRing<A>
where
    Self: Ring,
{
    type Cover = A;

    fn cover(&self) -> &Self::Cover {
        unimplemented!()
    }

    fn modulus(&self) -> Option<&Self::Elem> {
        unimplemented!()
    }
}

fn euclidean_domain_is_principal_ring<R: EuclideanDomain>(x: R) -> impl PrincipalRing {
    x
}

fn euclidean_domain_is_its_own_cover<R: EuclideanDomain>(x: <R as PrincipalRing>::Cover) -> R {
    x
}

fn ring_methods<This: Ring>() {
    let _: fn(&This) -> This::Elem = <This as Ring>::zero;
    let _: fn(&This) -> This::Elem = <This as Ring>::one;
    let _: fn(&This, &This::Elem, &This::Elem) -> This::Elem = <This as Ring>::add;
    let _: fn(&This, &This::Elem) -> This::Elem = <This as Ring>::neg;
    let _: fn(&This, &This::Elem, &This::Elem) -> This::Elem = <This as Ring>::mul;
    let _: fn(&This, &BigInt) -> This::Elem = <This as Ring>::integer;
    let _: fn(&This, &This::Elem, &This::Elem) -> This::Elem = <This as Ring>::sub;
    let _: fn(&This, &This::Elem) -> bool = <This as Ring>::is_zero;
    let _: fn(&This, &This::Elem) -> bool = <This as Ring>::is_one;
    let _: fn(&This, &This::Elem, u64) -> This::Elem = <This as Ring>::pow;
    let _: fn(&This, &mut This::Elem, &This::Elem, &This::Elem) = <This as Ring>::add_product;
    let _: fn(&This, &mut [This::Elem], &This::Elem, &[This::Elem]) =
        <This as Ring>::add_scaled_row;
}

fn ring_supertraits<This: Ring>(x: This) -> impl Clone + Debug + Send + Sync + 'static {
    x
}

fn ring_elem_bounds<This: Ring>(x: This::Elem) -> impl Clone + Eq + Debug + Send + Sync + 'static {
    x
}

struct OwnRing<A>(A);

impl<A: Clone + Eq + Debug + Send + Sync + 'static> Ring for OwnRing<A>
where
    Self: Clone + Debug + Send + Sync + 'static,
{
    type Elem = A;

    fn zero(&self) -> Self::Elem {
        unimplemented!()
    }

    fn one(&self) -> Self::Elem {
        unimplemented!()
    }

    fn add(&self, _: &Self::Elem, _: &Self::Elem) -> Self::Elem {
        unimplemented!()
    }

    fn neg(&self, _: &Self::Elem) -> Self::Elem {
        unimplemented!()
    }

    fn mul(&self, _: &Self::Elem, _: &Self::Elem) -> Self::Elem {
        unimplemented!()
    }
}

fn laws_like_ring<R: Ring>() {
    let _: fn(&R, &R::Elem, &R::Elem, &R::Elem) = laws::ring::<R>;
}

fn laws_like_bezout_domain<R: BezoutDomain>() {
    let _: fn(&R, &R::Elem, &R::Elem, &R::Elem) = laws::bezout_domain::<R>;
}

fn laws_like_euclidean_domain<R: EuclideanDomain>() {
    let _: fn(&R, &R::Elem, &R::Elem, &R::Elem) = laws::euclidean_domain::<R>;
}
