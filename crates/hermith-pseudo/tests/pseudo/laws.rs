//! One suite of ideal and pseudo-matrix laws, on every domain and through the bare trait.

use hermith_forms::{Algorithm, Convention, Options};
use hermith_matrix::Matrix;
use hermith_prufer::*;
use hermith_pseudo::*;
use hermith_ring::{
    Gaussian, GaussianIntegers, Integers, Polynomials, PrimeField, Rationals, Ring,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::domains::{elliptic_curve, number_ring};
use crate::source::Source;

type Map<D> = PseudoMatrix<Elem<D>>;

fn same_module<D: PruferDomain>(d: &D, a: &PseudoBasis<Elem<D>>, b: &PseudoBasis<Elem<D>>) -> bool {
    modules_equal(d, a, b, &Options::default()).unwrap()
}

fn check_change_of_basis<D: PruferDomain>(d: &D, change: &Map<D>) {
    let old = change.target().to_vec();
    let new = change.source().to_vec();
    PseudoMatrix::change_of_basis(d, change.matrix().clone(), old, new).unwrap();
}

fn check_equivalence<D: PruferDomain>(d: &D, a: &Map<D>, found: &Equivalence<Elem<D>>) {
    let product = found.left.mul(d, a).unwrap().mul(d, &found.right).unwrap();
    assert_eq!(product.matrix(), found.reduced.matrix());
    check_change_of_basis(d, &found.left);
    check_change_of_basis(d, &found.right);
}

/// Sections 1 to 3. `unique` says whether the domain has canonical representatives.
fn prufer_laws<D: PruferDomain>(source: &mut Source<'_, D>, unique: bool) -> Map<D> {
    let d = source.d;
    let options = &Options::default();
    let a = source.map();
    laws::ideals(d, &source.ideal(), &source.ideal(), &source.ideal());
    hermite_laws(d, &a, unique);
    let (double, rank) = double_hermite(d, &a, options).unwrap();
    check_equivalence(d, &a, &double);
    check_equivalence(d, &a, &hermite_reduction(d, &a, options).unwrap());
    cokernel_laws(d, &a, rank);
    module_laws(d, &a, rank);
    system_laws(source, &a);
    bezout_step_laws(d, &a);
    invertible_minor_laws(source, &a, &double.left);
    a
}

fn hermite_laws<D: PruferDomain>(d: &D, a: &Map<D>, unique: bool) {
    for convention in [Convention::Column, Convention::Pari] {
        let options = Options::default().with_convention(convention);
        let run = |options| hermite(d, a.matrix(), a.source(), &options).unwrap();
        let full = run(options.clone().with_transform(true));
        let plain = run(options.with_algorithm(Algorithm::Bezout));
        let matrices = [a.matrix(), &full.h, full.u.as_ref().unwrap()];
        verify::hermite(d, matrices, a.source(), &full.ideals, convention).unwrap();
        assert!(!unique || full.h == plain.h);
    }
}

fn cokernel_laws<D: PruferDomain>(d: &D, a: &Map<D>, rank: usize) {
    let parts = cokernel(d, a, &Options::default()).unwrap();
    let order = parts.torsion.det_ideal(d).unwrap();
    assert!(d.ideals_equal(&order, &a.determinantal_ideal(d, rank).unwrap()));
    assert!(a.determinantal_ideal(d, rank + 1).unwrap().is_zero());
    assert_eq!(parts.projective.len(), a.target().len() - rank);
}

fn module_laws<D: PruferDomain>(d: &D, a: &Map<D>, rank: usize) {
    let k = d.fractions();
    let options = &Options::default();
    let relations = kernel(d, a, options).unwrap().value;
    let span = image(d, a, options).unwrap().value;
    let saturated = saturation(d, a, options).unwrap().value;
    let values = a.matrix().mul(k, &relations.vectors.transpose()).unwrap();
    assert!(values.is_zero(k));
    assert_eq!(relations.ideals.len(), a.source().len() - rank);
    assert!(same_module(d, &span, &a.columns()));
    let common = intersection(d, &span, &saturated, options).unwrap().value;
    assert!(same_module(d, &common, &span));
    check_summand(d, relations, a.source());
    check_summand(d, saturated, a.target());
}

/// A direct summand has a surjective dual, which can be completed.
fn check_summand<D: PruferDomain>(
    d: &D,
    summand: PseudoBasis<Elem<D>>,
    ambient: &[Ideal<Elem<D>>],
) {
    let columns = summand.vectors.transpose();
    let inclusion = PseudoMatrix::new(d, columns, summand.ideals, ambient.to_vec()).unwrap();
    let dual = inclusion.transpose(d);
    let [whole, inverse] = complete(d, &dual, &Options::default()).unwrap();
    let top = whole.matrix().select_rows(0..dual.target().len());
    assert_eq!(&top, dual.matrix());
    let identity = Matrix::identity(d.fractions(), ambient.len());
    assert_eq!(whole.mul(d, &inverse).unwrap().matrix(), &identity);
}

fn system_laws<D: PruferDomain>(source: &mut Source<'_, D>, a: &Map<D>) {
    let d = source.d;
    let options = &Options::default();
    let column = vec![source.ideal()];
    let planted = source.between(column.clone(), a.source().to_vec());
    let reachable = a.mul(d, &planted).unwrap();
    let noise = source.between(column, a.target().to_vec());
    let disturbed = reachable.add(d, &noise).unwrap();
    for (b, certain) in [(disturbed, false), (reachable, true)] {
        let x = solve(d, a, &b, options).unwrap().value;
        assert_eq!(x.is_some(), is_solvable(d, a, &b, options).unwrap());
        assert!(x.is_some() || !certain);
        if let Some(x) = x {
            let entries = x.matrix().clone();
            PseudoMatrix::new(d, entries, x.source().to_vec(), x.target().to_vec()).unwrap();
            assert_eq!(a.mul(d, &x).unwrap().matrix(), b.matrix());
        }
    }
}

fn bezout_step_laws<D: PruferDomain>(d: &D, a: &Map<D>) {
    let k = d.fractions();
    if !a.target().is_empty() && a.source().len() > 1 && !k.is_zero(&a.matrix()[(0, 0)]) {
        let step = bezout_step(d, a, 0, 0, 1).unwrap();
        check_change_of_basis(d, &step);
        assert!(k.is_zero(&a.mul(d, &step).unwrap().matrix()[(0, 1)]));
    }
}

/// \[L | L·A\] with one more row has the invertible L as its leading block.
fn invertible_minor_laws<D: PruferDomain>(source: &mut Source<'_, D>, a: &Map<D>, left: &Map<D>) {
    let d = source.d;
    let m = a.target().len();
    let top = left.beside(d, &left.mul(d, a).unwrap()).unwrap();
    let row = source.between(top.source().to_vec(), vec![d.unit_ideal()]);
    let bordered = top.above(d, &row).unwrap();
    let split = split_invertible_minor(d, &bordered, m, &Options::default()).unwrap();
    check_equivalence(d, &bordered, &split);
    assert_eq!(
        split.reduced.matrix().select_rows(0..m),
        Matrix::identity(d.fractions(), top.source().len()).select_rows(0..m)
    );
}

/// Sections 1 to 4.
fn smith_laws<D: DimensionOne>(d: &D, atoms: Vec<Elem<D>>, seed: u64, largest: i64, unique: bool) {
    let a = prufer_laws(&mut Source::new(d, atoms, seed, largest), unique);
    for algorithm in [Algorithm::Auto, Algorithm::Bezout, Algorithm::Modular] {
        check_smith(d, &a, Options::default().with_algorithm(algorithm));
    }
    assert!(torsion_isomorphic(d, &a, &a.transpose(d), &Options::default()).unwrap());
    let basis = image(d, &a, &Options::default()).unwrap().value;
    let form = steinitz(d, &basis).unwrap();
    assert!(same_module(d, &form, &basis));
    for ideal in form.ideals.iter().rev().skip(1) {
        assert!(d.ideals_equal(ideal, &d.unit_ideal()));
    }
}

fn check_smith<D: DimensionOne>(d: &D, a: &Map<D>, options: Options) {
    let plain = smith(d, a, &options).unwrap();
    let full = smith(d, a, &options.with_transform(true)).unwrap();
    let found = full.transforms.unwrap();
    let s = &found.reduced;
    let matrices = [found.left.matrix(), s.matrix(), found.right.matrix()];
    verify::smith(d, a, &plain.invariants, matrices, s.source(), s.target()).unwrap();
    for (k, ideal) in plain.fitting_ideals(d).iter().enumerate() {
        assert!(d.ideals_equal(ideal, &a.fitting_ideal(d, k).unwrap()));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), max_shrink_iters: 0, ..ProptestConfig::with_cases(24) })]

    #[test]
    fn number_rings(seed: u64) {
        // Z[x] is not maximal in the last three.
        for f in [&[5, 0, 1][..], &[23, 0, 1], &[-180, 0, 1], &[-8, -2, -1, 1]] {
            let (ring, atoms) = number_ring(f, &[&[2], &[3], &[1, 1], &[0, 1], &[1 << 40]]);
            smith_laws(&ring, atoms, seed, 3, true);
        }
    }

    #[test]
    fn curves(seed: u64, p in prop::sample::select(vec![2, 5, 65521])) {
        let (ring, atoms) = elliptic_curve(p);
        smith_laws(&ring, atoms, seed, 3, true);
    }

    #[test]
    fn bezout_domains(seed: u64) {
        let ring = FromBezout::new(Integers);
        smith_laws(&ring, [2, 3, 12, 1i64 << 62].map(|n| ring.fractions().embed(n.into())).into(), seed, 4, true);
        let ring = FromBezout::new(GaussianIntegers);
        smith_laws(&ring, [(1, 1), (2, 1), (3, 0)].map(|(a, b)| ring.fractions().embed(Gaussian::new(a, b))).into(), seed, 3, true);
        let ring = FromBezout::new(Polynomials::new(PrimeField::new(3)?));
        smith_laws(&ring, [vec![0, 1], vec![1, 1], vec![0, 0, 1]].map(|c| ring.fractions().embed(ring.fractions().base().polynomial(c))).into(), seed, 3, true);
    }

    #[test]
    fn a_domain_of_dimension_two(seed: u64) {
        let d = &FromBezout::new(IntegerConstantTerm);
        let q = Rationals::default();
        let polynomials = Polynomials::new(Rationals::default());
        let atoms = [(2, 0), (3, 0), (0, 1), (2, 3)].map(|(a, b)| polynomials.polynomial(vec![q.embed(a.into()), q.fraction(&b.into(), &2.into()).unwrap()]));
        let atoms = atoms.map(|x| d.fractions().embed(x));
        prufer_laws(&mut Source::new(d, atoms.into(), seed, 2), true);
    }

    #[test]
    fn the_bare_trait(seed: u64) {
        let (ring, atoms) = number_ring(&[5, 0, 1], &[&[2], &[3], &[1, 1]]);
        smith_laws(&Bare(ring), atoms, seed, 1, false);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), max_shrink_iters: 0, ..ProptestConfig::with_cases(1) })]

    #[test]
    fn the_bare_trait_on_random_square_matrices(entries in prop::collection::vec([-9..10i64, -9..10], 36)) {
        let d = &Bare(number_ring(&[5, 0, 1], &[]).0);
        let square = |n: usize| {
            let entry = |i: usize, j: usize| d.fractions().element(entries[i * n + j].map(Into::into).into());
            PseudoMatrix::from_matrix(d, Matrix::from_fn(n, n, entry)).unwrap()
        };
        hermite_laws(d, &square(6), false);
        check_smith(d, &square(4), Options::default());
    }

    /// From a degree of 6, 12 and 16 on, ideals, norms and primes go other ways.
    #[test]
    fn number_rings_of_higher_degree(seed: u64) {
        let cyclotomic = |degree: usize| [&[1][..], &vec![0; degree - 1], &[1]].concat();
        for f in [cyclotomic(8), cyclotomic(16), vec![-12, 0, 0, 0, 0, 0, 1], vec![3, 0, 2]] {
            let (ring, atoms) = number_ring(&f, &[&[2], &[17], &[1, 1], &[3, 0, 1]]);
            smith_laws(&ring, atoms, seed, 2, true);
        }
    }
}

/// The whole suite through the bare trait, on Z[√−5] with so many rows at most.
fn bare_quadratic_laws(seed: u64, largest: i64) {
    let (ring, atoms) = number_ring(&[5, 0, 1], &[&[2], &[3], &[1, 1]]);
    smith_laws(&Bare(ring), atoms, seed, largest, false);
}

/// This seed gives a 4×3 pseudo-matrix.
#[test]
fn the_bare_trait_with_ideals() {
    bare_quadratic_laws(8, 4);
}

#[test]
#[ignore = "takes minutes, and ten times as long without `--release`"]
fn the_bare_trait_on_many_large_cases() {
    for seed in 1..=8 {
        bare_quadratic_laws(seed, 4);
        let (ring, atoms) = number_ring(&[-8, -2, -1, 1], &[&[2], &[3], &[1, 1]]);
        smith_laws(&Bare(ring), atoms, seed, 2, false);
        let (ring, atoms) = elliptic_curve(5);
        smith_laws(&Bare(ring), atoms, seed, 2, false);
    }
}
