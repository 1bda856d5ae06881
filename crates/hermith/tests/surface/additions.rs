//! Stacks, products, printing, serde, and the jobs on pseudo-matrices. Only ever add to this file.

use std::fmt::{Debug, Display};

use hermith::forms::PrimePowers;
use hermith::many::{self, HermiteForms, SmithForms, Stack};
use hermith::polymat::Popov;
use hermith::prufer::{Algebraic, Elem, Ideal, PruferDomain, PseudoBasis};
use hermith::pseudo::{self, PseudoCokernel, PseudoHermite, PseudoMatrix, PseudoSmith, SparseMap};
use hermith::ring::{Field, Gaussian, Polynomial, PrincipalRing, Rational};
use hermith::verify::{self, Failure};
use hermith::{
    Algorithm, BigInt, Cokernel, Computed, Convention, Error, Frobenius, Hermite, Input, Lattice,
    Matrix, Options, Smith, Solutions, SparseMatrix, Witness, runtime,
};

fn stacks() {
    let _: fn(usize, usize) -> Stack = Stack::new;
    let _: fn(usize, usize, usize, Vec<i64>) -> Result<Stack, Error> = Stack::from_words;
    let _: fn(&mut Stack, &Matrix<BigInt>) -> Result<(), Error> = Stack::push;
    let _: fn(&Stack) -> usize = Stack::len;
    let _: fn(&Stack) -> bool = Stack::is_empty;
    let _: fn(&Stack) -> (usize, usize) = Stack::shape;
    let _: fn(&Stack, usize) -> Option<Matrix<BigInt>> = Stack::get;
    let _: fn(&Stack) -> Option<&[i64]> = Stack::words;
    let _: fn(&Stack, &Options) -> Result<HermiteForms, Error> = many::hermite;
    let _: fn(&Stack, &Options) -> Result<SmithForms, Error> = many::smith;
}

fn forms_of_stacks(h: HermiteForms, s: SmithForms) -> ([Stack; 2], [Option<Stack>; 6]) {
    let transforms = [h.u, h.u_inverse, s.u, s.v, s.u_inverse, s.v_inverse];
    ([h.h, s.invariants], transforms)
}

fn stack_traits(x: (Stack, HermiteForms, SmithForms)) -> impl Send + Sync + Clone + Debug + Eq {
    x
}

fn literals() -> Matrix<BigInt> {
    hermith::matrix![[1, 2], [3, 4]]
}

fn over_principal_rings<'a, R: PrincipalRing, K: Field, Given: Into<Input<'a, R::Elem>>>() {
    type M<R> = Matrix<<R as hermith::ring::Ring>::Elem>;
    let _: fn(&R, Given, Given, &Options) -> Result<M<R>, Error> = hermith::mul::<R>;
    let _: fn(&R, Given, &Options) -> Result<Lattice<R>, Error> = hermith::lattice::<R>;
    let _: fn(&R, &M<R>, &M<R>) -> Result<(), Failure> = verify::inverse;
    let _: fn(&R, &M<R>, &M<R>, &M<R>, Convention) -> Result<(), Failure> = verify::hermite_inverse;
    let _: fn(&Lattice<R>, &M<R>) -> Result<bool, Error> = Lattice::contains_rows;
    let _: fn(&PrimePowers) -> Vec<BigInt> = PrimePowers::orders;
    let _: fn(&Frobenius<K::Elem>, &K) -> usize = Frobenius::rank;
}

fn over_prufer_domains<'a, D: PruferDomain + 'a>() {
    type Of<D, T> = fn(&D, &PseudoMatrix<Elem<D>>, &Options) -> Result<T, Error>;
    type Basis<D> = PseudoBasis<Elem<D>>;
    type OfTwo<D, T> = fn(&D, &Basis<D>, &Basis<D>, &Options) -> Result<T, Error>;
    type OfSparse<'a, D, T> = fn(&SparseMap<'a, D>) -> Result<Computed<T>, Error>;
    let _: Of<D, Computed<Elem<D>>> = pseudo::det;
    let _: Of<D, Computed<usize>> = pseudo::rank;
    let _: Of<D, Ideal<Elem<D>>> = pseudo::steinitz_ideal;
    let _: Of<D, Computed<Vec<Ideal<Elem<D>>>>> = pseudo::determinantal_ideals;
    let _: OfTwo<D, Computed<Basis<D>>> = pseudo::sum;
    let _: OfTwo<D, bool> = pseudo::modules_equal;
    let _: OfSparse<'a, D, PseudoMatrix<Elem<D>>> = SparseMap::torsion;
    let _: OfSparse<'a, D, Vec<Ideal<Elem<D>>>> = SparseMap::determinantal_ideals;
    let _: fn(&D, &Matrix<Elem<D>>, &Matrix<Elem<D>>) -> Result<(), Failure> =
        pseudo::verify::inverse;
}

fn inverses<E>(
    h: PseudoHermite<E>,
    s: PseudoSmith<E>,
) -> (Option<Matrix<E>>, [Option<PseudoMatrix<E>>; 2]) {
    (h.u_inverse, [s.left_inverse, s.right_inverse])
}

fn the_runtime(x: runtime::Error, y: runtime::Context) -> impl Sized {
    let _: (hermith::matrix::Error, hermith::modular::Context) = (x, y);
    let _: fn(runtime::Budget) -> hermith::Budget = |x| x;
    let _: fn(runtime::Monitor) -> hermith::Monitor = |x| x;
    let _: fn(runtime::Checkpoint) -> hermith::tasks::Checkpoint = |x| x;
}

/// Each type prints, is saved, and is read back.
macro_rules! shown_and_saved {
    ($($type:ty,)*) => {
        fn printing_and_serde() {
            fn prints<T: Display>() {}
            $(
                prints::<$type>();
                let _: fn(&$type) -> _ = serde_json::to_string::<$type>;
                let _: fn(&'static str) -> _ = serde_json::from_str::<$type>;
            )*
        }
    };
}

shown_and_saved! {
    Algorithm, Convention, Gaussian, Rational, Polynomial<u64>, Polynomial<Rational>,
    Algebraic<BigInt>, Algebraic<Polynomial<u64>>, Matrix<BigInt>, SparseMatrix<BigInt>,
    Hermite<BigInt>, Smith<BigInt>, Computed<Cokernel<BigInt>>, Solutions<BigInt>, Witness<BigInt>,
    Frobenius<u64>, Popov<u64>, Ideal<Rational>, PseudoBasis<Rational>, PseudoMatrix<Rational>,
    pseudo::Equivalence<Rational>, PseudoHermite<Rational>, PseudoSmith<Rational>,
    PseudoCokernel<Rational>,
}
