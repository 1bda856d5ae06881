//! One suite of ideal and pseudo-matrix laws, on every domain and through the bare trait.

use hermith_forms::{Algorithm, Convention, Options};
use hermith_matrix::{Matrix, Monitor};
use hermith_modular::Context;
use hermith_prufer::*;
use hermith_pseudo::*;
use hermith_ring::{
    BigInt, Domain, Gaussian, GaussianIntegers, Integers, Polynomials, PrimeField, Rationals, Ring,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Id<D> = Ideal<Elem<D>>;

/// Random input over a domain, from a few of its elements.
struct Source<'a, D: PruferDomain> {
    d: &'a D,
    atoms: Vec<Elem<D>>,
    random: Context,
    largest: i64,
}

impl<D: PruferDomain> Source<'_, D> {
    fn atom(&mut self) -> Elem<D> {
        self.atoms[self.random.draw(0, self.atoms.len() as i64 - 1) as usize].clone()
    }

    fn element(&mut self) -> Elem<D> {
        let (k, [a, b]) = (
            self.d.fractions(),
            [(); 2].map(|()| self.d.fractions().integer(&self.random.draw(-2, 2).into())),
        );
        k.add(&k.mul(&a, &self.atom()), &b)
    }

    fn ideal(&mut self) -> Id<D> {
        let k = self.d.fractions();
        match self.random.draw(0, 3) {
            0 | 1 => self.d.unit_ideal(),
            2 => Ideal::new(k, [self.atom(), self.atom()]),
            _ => Ideal::new(k, [self.atom(), self.atom()])
                .scaled(k, &k.inverse(&self.atom()).unwrap()),
        }
    }

    /// Entries that fit the ideals.
    fn between(&mut self, source: Vec<Id<D>>, target: Vec<Id<D>>) -> PseudoMatrix<Elem<D>> {
        let matrix = Matrix::from_fn(target.len(), source.len(), |i, j| {
            let allowed = self.d.ideal_quotient(&target[i], &source[j]).unwrap();
            let generator = &allowed.generators()
                [self.random.draw(0, allowed.generators().len() as i64 - 1) as usize];
            self.d.fractions().mul(generator, &self.element())
        });
        PseudoMatrix::new(self.d, matrix, source, target).unwrap()
    }

    fn ideals(&mut self) -> Vec<Id<D>> {
        (0..self.random.draw(0, 2 * self.largest).min(self.largest))
            .map(|_| self.ideal())
            .collect()
    }

    /// A composite through a third module, so of any rank, with factors planted in the middle.
    fn map(&mut self) -> PseudoMatrix<Elem<D>> {
        let (source, middle, target) = (self.ideals(), self.ideals(), self.ideals());
        let diagonal: Vec<_> = middle.iter().map(|_| self.atom()).collect();
        let scaling = Matrix::diagonal(self.d.fractions(), middle.len(), middle.len(), &diagonal);
        let scaling = PseudoMatrix::new(self.d, scaling, middle.clone(), middle.clone()).unwrap();
        self.between(middle.clone(), target)
            .mul(self.d, &scaling)
            .unwrap()
            .mul(self.d, &self.between(source, middle))
            .unwrap()
    }
}

fn same_module<D: PruferDomain>(d: &D, a: &PseudoBasis<Elem<D>>, b: &PseudoBasis<Elem<D>>) -> bool {
    is_submodule(d, a, b, &Options::default()).unwrap()
        && is_submodule(d, b, a, &Options::default()).unwrap()
}

fn check_equivalence<D: PruferDomain>(
    d: &D,
    a: &PseudoMatrix<Elem<D>>,
    found: &Equivalence<Elem<D>>,
) {
    assert_eq!(
        found
            .left
            .mul(d, a)
            .unwrap()
            .mul(d, &found.right)
            .unwrap()
            .matrix(),
        found.reduced.matrix()
    );
    for side in [&found.left, &found.right] {
        PseudoMatrix::change_of_basis(
            d,
            side.matrix().clone(),
            side.target().to_vec(),
            side.source().to_vec(),
        )
        .unwrap();
    }
}

/// Sections 1 to 3. `unique` says whether the domain has canonical representatives.
fn prufer_laws<D: PruferDomain>(source: &mut Source<'_, D>, unique: bool) -> PseudoMatrix<Elem<D>> {
    let (d, k, options, a) = (
        source.d,
        source.d.fractions(),
        &Options::default(),
        source.map(),
    );
    let (m, n) = (a.target().len(), a.source().len());
    laws::ideals(d, &source.ideal(), &source.ideal(), &source.ideal());

    for convention in [Convention::Column, Convention::Pari] {
        let run = |algorithm, transform| {
            hermite(
                d,
                a.matrix(),
                a.source(),
                &options
                    .clone()
                    .with_convention(convention)
                    .with_algorithm(algorithm)
                    .with_transform(transform),
            )
            .unwrap()
        };
        let (full, plain) = (run(Algorithm::Auto, true), run(Algorithm::Bezout, false));
        verify::hermite(
            d,
            [a.matrix(), &full.h, full.u.as_ref().unwrap()],
            a.source(),
            &full.ideals,
            convention,
        )
        .unwrap();
        assert!(!unique || full.h == plain.h);
    }
    let (double, rank) = double_hermite(d, &a, options).unwrap();
    check_equivalence(d, &a, &double);
    check_equivalence(d, &a, &hermite_reduction(d, &a, options).unwrap());
    let parts = cokernel(d, &a, options).unwrap();
    assert!(d.ideals_equal(
        &parts.torsion.det_ideal(d).unwrap(),
        &a.determinantal_ideal(d, rank).unwrap()
    ));
    assert!(
        a.determinantal_ideal(d, rank + 1).unwrap().is_zero() && parts.projective.len() == m - rank
    );

    let (relations, span, saturated) = (
        kernel(d, &a, options).unwrap().value,
        image(d, &a, options).unwrap().value,
        saturation(d, &a, options).unwrap().value,
    );
    assert!(
        a.matrix()
            .mul(k, &relations.vectors.transpose())
            .unwrap()
            .is_zero(k)
            && relations.ideals.len() == n - rank
    );
    assert!(
        same_module(d, &span, &a.columns())
            && same_module(
                d,
                &intersection(d, &span, &saturated, options).unwrap().value,
                &span
            )
    );
    // A direct summand has a surjective dual, which can be completed.
    for (summand, ambient) in [(relations, a.source()), (saturated, a.target())] {
        let dual = PseudoMatrix::new(
            d,
            summand.vectors.transpose(),
            summand.ideals,
            ambient.to_vec(),
        )
        .unwrap()
        .transpose(d);
        let [whole, inverse] = complete(d, &dual, options).unwrap();
        assert_eq!(
            &whole.matrix().select_rows(0..dual.target().len()),
            dual.matrix()
        );
        assert_eq!(
            whole.mul(d, &inverse).unwrap().matrix(),
            &Matrix::identity(k, ambient.len())
        );
    }

    let column = vec![source.ideal()];
    let reachable = a
        .mul(d, &source.between(column.clone(), a.source().to_vec()))
        .unwrap();
    for (b, certain) in [
        (
            reachable
                .add(d, &source.between(column, a.target().to_vec()))
                .unwrap(),
            false,
        ),
        (reachable, true),
    ] {
        let x = solve(d, &a, &b, options).unwrap().value;
        assert!(
            x.is_some() == is_solvable(d, &a, &b, options).unwrap() && (x.is_some() || !certain)
        );
        let x = x.map(|x| {
            PseudoMatrix::new(
                d,
                x.matrix().clone(),
                x.source().to_vec(),
                x.target().to_vec(),
            )
            .unwrap()
        });
        assert!(x.is_none_or(|x| a.mul(d, &x).unwrap().matrix() == b.matrix()));
    }

    if m > 0 && n > 1 && !k.is_zero(&a.matrix()[(0, 0)]) {
        let step = bezout_step(d, &a, 0, 0, 1).unwrap();
        PseudoMatrix::change_of_basis(
            d,
            step.matrix().clone(),
            a.source().to_vec(),
            step.source().to_vec(),
        )
        .unwrap();
        assert!(k.is_zero(&a.mul(d, &step).unwrap().matrix()[(0, 1)]));
    }
    let bordered = double
        .left
        .beside(d, &double.left.mul(d, &a).unwrap())
        .unwrap();
    let bordered = bordered
        .above(
            d,
            &source.between(bordered.source().to_vec(), vec![d.unit_ideal()]),
        )
        .unwrap();
    let split = split_invertible_minor(d, &bordered, m, options).unwrap();
    check_equivalence(d, &bordered, &split);
    assert_eq!(
        split.reduced.matrix().select_rows(0..m),
        Matrix::identity(k, m + n).select_rows(0..m)
    );
    a
}

/// Those, and section 4.
fn smith_laws<D: DimensionOne>(d: &D, atoms: Vec<Elem<D>>, seed: u64, largest: i64, unique: bool) {
    let a = prufer_laws(
        &mut Source {
            d,
            atoms,
            random: Context::new(seed, Monitor::default()),
            largest,
        },
        unique,
    );
    for algorithm in [Algorithm::Auto, Algorithm::Bezout, Algorithm::Modular] {
        let options = Options::default().with_algorithm(algorithm);
        let (plain, full) = (
            smith(d, &a, &options).unwrap(),
            smith(d, &a, &options.with_transform(true)).unwrap(),
        );
        let Equivalence {
            left,
            reduced,
            right,
            ..
        } = full.transforms.unwrap();
        verify::smith(
            d,
            &a,
            &plain.invariants,
            [left.matrix(), reduced.matrix(), right.matrix()],
            reduced.source(),
            reduced.target(),
        )
        .unwrap();
        assert!(
            plain
                .fitting_ideals(d)
                .iter()
                .enumerate()
                .all(|(k, ideal)| d.ideals_equal(ideal, &a.fitting_ideal(d, k).unwrap()))
        );
    }
    assert!(torsion_isomorphic(d, &a, &a.transpose(d), &Options::default()).unwrap());
    let basis = image(d, &a, &Options::default()).unwrap().value;
    let form = steinitz(d, &basis).unwrap();
    assert!(
        same_module(d, &form, &basis)
            && form
                .ideals
                .iter()
                .rev()
                .skip(1)
                .all(|ideal| d.ideals_equal(ideal, &d.unit_ideal()))
    );
}

fn number_ring(f: &[i64], atoms: &[&[i64]]) -> (NumberRing, Vec<Elem<NumberRing>>) {
    let integers = |terms: &[i64]| terms.iter().map(|&c| BigInt::from(c)).collect::<Vec<_>>();
    let ring = NumberRing::new(&integers(f)).unwrap();
    let atoms = atoms
        .iter()
        .map(|terms| ring.fractions().element(integers(terms)))
        .collect();
    (ring, atoms)
}

/// y² + y = x³ + x over GF(p), with x, y, x + 1 and y + 1: (x, y) is a point, so not principal.
fn elliptic_curve(p: u64) -> (CurveRing<PrimeField>, Vec<Elem<CurveRing<PrimeField>>>) {
    let base = Polynomials::new(PrimeField::new(p).unwrap());
    let ring = CurveRing::new(
        *base.field(),
        &[
            base.polynomial(vec![0, p - 1, 0, p - 1]),
            base.one(),
            base.one(),
        ],
    )
    .unwrap();
    let (k, x) = (
        ring.fractions(),
        ring.fractions().element(vec![base.monomial(1, 1)]),
    );
    let atoms = vec![
        k.add(&x, &k.one()),
        k.add(&k.generator(), &k.one()),
        x,
        k.generator(),
    ];
    (ring, atoms)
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
        let (d, q, polynomials) = (&FromBezout::new(IntegerConstantTerm), Rationals::default(), Polynomials::new(Rationals::default()));
        let atoms = [(2, 0), (3, 0), (0, 1), (2, 3)].map(|(a, b)| polynomials.polynomial(vec![q.embed(a.into()), q.fraction(&b.into(), &2.into()).unwrap()]));
        prufer_laws(&mut Source { d, atoms: atoms.map(|x| d.fractions().embed(x)).into(), random: Context::new(seed, Monitor::default()), largest: 2 }, true);
    }

    #[test]
    fn the_bare_trait(seed: u64) {
        let (ring, atoms) = number_ring(&[5, 0, 1], &[&[2], &[3], &[1, 1]]);
        smith_laws(&Bare(ring), atoms, seed, 1, false);
    }
}

/// Derived ideal arithmetic lets generators swell, so this is as large as the bare trait is tried.
#[test]
fn the_bare_trait_finds_the_same_ideals() {
    let (ring, atoms) = number_ring(&[5, 0, 1], &[&[2], &[1, 1], &[0], &[3]]);
    let (bare, matrix) = (Bare(ring.clone()), Matrix::from_vec(2, 2, atoms).unwrap());
    for matrix in [matrix.select_rows([0]), matrix] {
        let a = PseudoMatrix::from_matrix(&ring, matrix).unwrap();
        let found = smith(
            &bare,
            &a,
            &Options::default().with_algorithm(Algorithm::Bezout),
        )
        .unwrap()
        .invariants;
        let expected = smith(&ring, &a, &Options::default()).unwrap().invariants;
        assert!(
            found.len() == expected.len()
                && found
                    .iter()
                    .zip(&expected)
                    .all(|(x, y)| ring.ideals_equal(x, y))
        );
    }
}

#[test]
fn a_point_of_an_elliptic_curve_is_not_principal() {
    let (ring, atoms) = elliptic_curve(5);
    let a = PseudoMatrix::from_matrix(&ring, Matrix::from_rows([atoms[2..].to_vec()]).unwrap())
        .unwrap();
    // Every function has at least two zeros, but this ideal has index 5.
    assert_eq!(
        smith(&ring, &a, &Options::default()).unwrap().invariants[0].generators(),
        &atoms[2..]
    );
    assert!(!torsion_isomorphic(&ring, &a, &a.select(0..1, 0..1), &Options::default()).unwrap());
}

#[test]
fn false_claims_and_bad_input_are_refused() {
    let (ring, atoms) = number_ring(&[5, 0, 1], &[&[2], &[1, 1]]);
    let (k, units) = (ring.fractions(), vec![ring.unit_ideal(); 2]);
    let a = Matrix::from_rows([atoms.clone()]).unwrap();
    let mut form = hermite(
        &ring,
        &a,
        &units,
        &Options::default()
            .with_convention(Convention::Column)
            .with_transform(true),
    )
    .unwrap();
    form.ideals[1] = form.ideals[1].scaled(k, &atoms[0]);
    let failure = verify::hermite(
        &ring,
        [&a, &form.h, &form.u.unwrap()],
        &units,
        &form.ideals,
        Convention::Column,
    );
    assert_eq!(
        failure.unwrap_err().to_string(),
        "the transform is not invertible"
    );
    let half = Matrix::from_rows([[k.one(), k.divide(&atoms[1], &atoms[0]).unwrap()]]).unwrap();
    assert_eq!(
        PseudoMatrix::from_matrix(&ring, half)
            .unwrap_err()
            .to_string(),
        "the entry in row 1, column 2 is not in the ring"
    );
    assert!(
        complete(
            &ring,
            &PseudoMatrix::from_matrix(&ring, a).unwrap(),
            &Options::default()
        )
        .is_err()
    );
}
