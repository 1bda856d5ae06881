//! The rings that are built on others, and the rest of the Prüfer paper. Only ever add to this file.

use hermith::io::{self, ReadOptions, RingName};
use hermith::prufer::*;
use hermith::pseudo::{self, Elementary, ElementarySmith, Lines, PseudoMatrix};
use hermith::ring::{self, *};
use hermith::{Algorithm, Error, Hermite, Matrix, Options, Smith, fractions};

type Built<T> = Result<T, ring::Error>;

fn fields(
    words: GaloisField,
    any: ExtensionField,
) -> (impl Field + io::Syntax, impl Field + io::Syntax) {
    let _: fn(u64, usize) -> Built<GaloisField> = GaloisField::new;
    let _: (GaloisField, Built<GaloisField>) = ((*words.prime_field()).into(), (&any).try_into());
    let _: (u64, usize, Vec<Variable>) = (words.order(), words.degree(), words.variables());
    let _: (Option<u64>, String) = (words.root(Variable::A), words.text(&0));
    let _: fn() -> ExtensionField = ExtensionField::rationals;
    let _: fn(&BigInt) -> Built<ExtensionField> = ExtensionField::prime;
    let _: fn(&BigInt, usize, Variable) -> Built<ExtensionField> = ExtensionField::finite;
    let _: Built<ExtensionField> = any.adjoin(Variable::I, &[any.generator()]);
    let _: (usize, Vec<Variable>, String) = (any.degree(), any.variables(), any.text(&any.one()));
    let _: Option<ExtensionElement> = any.root(Variable::Y);
    let _ = Algorithm::Slices;
    (words, any)
}

fn localisations<K: Field>(
    base: Polynomials<K>,
    x: &Polynomial<K::Elem>,
) -> impl EuclideanDomain + use<K> {
    let base = base.with_variable(Variable::X);
    let _: (&str, Built<Variable>) = (base.variable().as_str(), "t".parse());
    let _: Built<ring::Localization<_>> = ring::Localization::inverting(base.clone(), x);
    let _: Built<ring::Localization<_>> = ring::Localization::at(base.clone(), x);
    let laurent = ring::Localization::laurent(base);
    let _: (&Polynomials<K>, bool) = (laurent.base(), laurent.contains(&laurent.fractions().one()));
    laurent
}

fn of_fractions<R: EuclideanDomain>(
    field: &Fractions<R>,
    a: &Matrix<Fraction<R::Elem>>,
    options: &Options,
) {
    let _: (R::Elem, Matrix<R::Elem>) = fractions::clear(field, a);
    let _: Result<Hermite<Fraction<R::Elem>>, Error> = fractions::hermite(field, a, options);
    let _: Result<Smith<Fraction<R::Elem>>, Error> = fractions::smith(field, a, options);
}

fn names(name: RingName, options: ReadOptions, file: io::JsonFile) -> [RingName; 3] {
    let _: (Vec<Variable>, Result<ExtensionField, io::Error>) = (name.variables(), name.field());
    let _: (Option<RingName>, Result<Option<RingName>, io::Error>) = (options.ring, file.ring());
    let _: RingName = name.without_fractions().clone().with_fractions();
    [
        RingName::Inverted(6.into()),
        RingName::Local(3.into()),
        RingName::Fractions(name.into()),
    ]
}

fn closures(numbers: NumberRing, curve: CurveRing<PrimeField>) {
    let _: fn(&[BigInt]) -> Option<Vec<BigInt>> = NumberRing::factor;
    let _: fn(PrimeField, &[Polynomial<u64>]) -> Option<Vec<Polynomial<u64>>> = CurveRing::factor;
    let _: (bool, Option<bool>) = (numbers.has_unique_forms(), numbers.is_generated_by_root());
    let _: NumberRing = numbers.with_variable(Variable::Y);
    let _: CurveRing<PrimeField> = curve.with_variables(Variable::Y, Variable::X);
}

fn the_paper<D: DimensionOne>(
    d: &D,
    x: &Elem<D>,
    a: &PseudoMatrix<Elem<D>>,
    modulus: &Ideal<Elem<D>>,
    options: &Options,
) {
    let _: (Option<Elem<D>>, bool) = (d.integral_part(x), d.decides_principal());
    let _: Result<PseudoMatrix<Elem<D>>, Error> = pseudo::glue(d, &[(x.clone(), a.clone())]);
    let _: Result<Option<Elem<D>>, Error> = pseudo::associating_unit(d, x, x, modulus);
    let _: Result<Vec<Elementary<Elem<D>>>, Error> =
        pseudo::rescaling_operations(d, &[], &[], modulus);
    let form: ElementarySmith<Elem<D>> =
        pseudo::smith_modulo(d, a.matrix(), modulus, options).unwrap();
    let _: (Vec<Elem<D>>, Vec<Ideal<Elem<D>>>) = (form.diagonal, form.invariants);
    for step in form.operations {
        step.apply(d.fractions(), &mut a.matrix().clone());
        let (Lines::Rows | Lines::Columns) = step.lines;
        let _: (usize, Elem<D>, usize) = (step.target, step.factor, step.source);
    }
}

fn bezout_domains<R: BezoutDimensionOne>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<Polynomial<Rational>>,
    options: &Options,
) {
    let _: Result<Smith<R::Elem>, Error> = pseudo::smith_over_bezout(ring, a, options);
    let _: Result<Smith<Polynomial<Rational>>, Error> =
        pseudo::smith_over_constant_term(b, options);
}
