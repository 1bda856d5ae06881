//! Generators of homology, cup products and induced maps: known rings, Poincaré duality, and the
//! laws on random complexes.

use std::collections::BTreeSet;

use hermith::blackbox::homology_over;
use hermith::ring::{PrimeField, PrincipalRing, Rationals, Residues, Ring};
use hermith::runtime::internal::Thresholds;
use hermith::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Facets = Vec<Vec<usize>>;

fn options() -> Options {
    Options::default().with_thresholds(Thresholds::Shrunk)
}

fn complex<R: Ring>(ring: &R, facets: &Facets) -> SimplicialComplex<usize, R::Elem> {
    SimplicialComplex::new(ring, facets, &Budget::default()).unwrap()
}

/// The boundary of a simplex.
fn sphere(dimension: usize) -> Facets {
    let vertices = 0..dimension + 2;
    vertices
        .clone()
        .map(|k| vertices.clone().filter(|&v| v != k).collect())
        .collect()
}

fn projective_plane() -> Facets {
    let facets = [123, 134, 145, 156, 126, 235, 346, 245, 356, 246];
    facets
        .map(|digits| vec![digits / 100, digits / 10 % 10, digits % 10])
        .to_vec()
}

/// A square of this side whose opposite edges are glued, one pair perhaps with a twist.
fn surface(side: usize, is_twisted: bool) -> Facets {
    let vertex = |i: usize, j: usize| match is_twisted && i == side {
        true => (2 * side - j) % side,
        false => i % side * side + j % side,
    };
    let mut facets = Vec::new();
    for (i, j) in (0..side * side).map(|k| (k / side, k % side)) {
        facets.push(vec![vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1)]);
        facets.push(vec![vertex(i, j), vertex(i, j + 1), vertex(i + 1, j + 1)]);
    }
    facets
}

/// Kühnel's complex projective plane on nine vertices: the orbits of two simplices under three
/// permutations.
fn complex_projective_plane() -> Facets {
    let permutations = [
        [3, 4, 5, 6, 7, 8, 0, 1, 2],
        [1, 0, 2, 4, 3, 5, 7, 6, 8],
        [0, 1, 2, 4, 5, 3, 8, 6, 7],
    ];
    let mut facets = vec![
        BTreeSet::from([0, 1, 3, 4, 5]),
        BTreeSet::from([0, 1, 3, 4, 8]),
    ];
    for k in 0.. {
        let Some(facet) = facets.get(k).cloned() else {
            break;
        };
        for permutation in permutations {
            let image = facet.iter().map(|&v| permutation[v]).collect();
            if !facets.contains(&image) {
                facets.push(image);
            }
        }
    }
    facets.into_iter().map(Vec::from_iter).collect()
}

/// The product of two complexes: each pair of simplices is cut into its staircases.
fn product(left: &Facets, right: &Facets) -> Facets {
    let width = right.iter().flatten().max().unwrap() + 1;
    let sorted = |facet: &Vec<usize>| Vec::from_iter(BTreeSet::from_iter(facet.clone()));
    let mut facets = Vec::new();
    for s in left.iter().map(sorted) {
        for t in right.iter().map(sorted) {
            let steps = s.len() + t.len() - 2;
            let paths = (0..1u32 << steps).filter(|path| path.count_ones() as usize == s.len() - 1);
            facets.extend(paths.map(|path| {
                let across = |k: usize| (path & ((1 << k) - 1)).count_ones() as usize;
                (0..=steps)
                    .map(|k| s[across(k)] * width + t[k - across(k)])
                    .collect()
            }));
        }
    }
    facets
}

/// The groups of a cohomology, and its products.
struct CohomologyRing<E> {
    groups: Vec<Cokernel<E>>,
    products: Vec<CupProduct<E>>,
}

impl<E: Clone + Send + Sync> CohomologyRing<E> {
    fn new<R: PrincipalRing<Elem = E>>(ring: &R, facets: &Facets) -> Self {
        let space = complex(ring, facets);
        let cohomology = cohomology_generators(ring, space.chains(), &options()).unwrap();
        Self {
            groups: cohomology.groups(),
            products: space.cup_products(ring, &cohomology, &options()).unwrap(),
        }
    }

    fn betti_numbers(&self) -> Vec<usize> {
        self.groups.iter().map(|group| group.free_rank).collect()
    }

    /// The products of the free generators of dimension p and of the complementary one.
    fn pairing<R: Ring<Elem = E>>(&self, ring: &R, p: usize) -> Matrix<E> {
        let q = self.groups.len() - 1 - p;
        let [left, right] = [p, q].map(|k| &self.groups[k]);
        Matrix::from_fn(left.free_rank, right.free_rank, |i, j| {
            let factors = ((p, left.torsion.len() + i), (q, right.torsion.len() + j));
            let found = self
                .products
                .iter()
                .find(|own| (own.left, own.right) == factors);
            found.map_or(ring.zero(), |own| own.result[0].1.clone())
        })
    }
}

#[test]
fn the_torus_has_an_exterior_algebra() {
    let torus = CohomologyRing::new(&Integers, &surface(4, false));
    assert_eq!(torus.betti_numbers(), [1, 2, 1]);
    let form = torus.pairing(&Integers, 1);
    assert!(form == matrix![[0, 1], [-1, 0]] || form == matrix![[0, -1], [1, 0]]);
}

#[test]
fn squares_tell_the_klein_bottle_from_the_torus_modulo_two() {
    let field = PrimeField::new(2).unwrap();
    let has_squares = |facets: &Facets| {
        let form = CohomologyRing::new(&field, facets).pairing(&field, 1);
        (form.rows(), (0..form.rows()).any(|i| form[(i, i)] == 1))
    };
    assert_eq!(has_squares(&surface(4, false)), (2, false));
    assert_eq!(has_squares(&surface(4, true)), (2, true));
    assert_eq!(has_squares(&projective_plane()), (1, true));

    let integral = CohomologyRing::new(&Integers, &surface(4, true));
    assert_eq!(integral.betti_numbers(), [1, 1, 0]);
    assert_eq!(integral.groups[2].torsion, [2.into()]);
    assert!(
        integral
            .products
            .iter()
            .all(|own| own.left.0 == 0 || own.right.0 == 0)
    );
}

#[test]
fn the_complex_projective_plane_has_a_square() {
    let facets = complex_projective_plane();
    assert_eq!(facets.len(), 36);
    let plane = CohomologyRing::new(&Integers, &facets);
    assert_eq!(plane.betti_numbers(), [1, 0, 1, 0, 1]);
    assert_eq!(
        plane.pairing(&Integers, 2)[(0, 0)].magnitude(),
        &1u32.into()
    );
}

fn check_duality<R: PrincipalRing>(ring: &R, facets: &Facets) {
    let found = CohomologyRing::new(ring, facets);
    for p in 0..found.groups.len() {
        let form = found.pairing(ring, p);
        assert_eq!(form.rows(), form.cols());
        assert_eq!(
            smith(ring, &form, &options()).unwrap().invariants,
            vec![ring.one(); form.rows()]
        );
    }
}

#[test]
fn closed_manifolds_have_poincare_duality() {
    let circle = sphere(1);
    for orientable in [
        product(&surface(3, false), &circle),
        product(&sphere(2), &sphere(2)),
        product(&product(&circle, &circle), &sphere(2)),
    ] {
        check_duality(&Integers, &orientable);
        check_duality(&PrimeField::new(3).unwrap(), &orientable);
    }
    for any in [
        product(&surface(3, true), &circle),
        product(&projective_plane(), &projective_plane()),
    ] {
        check_duality(&PrimeField::new(2).unwrap(), &any);
    }
}

#[test]
fn the_loops_of_a_torus_are_as_short_as_can_be() {
    let torus = complex(&Integers, &surface(20, false));
    let homology = homology_generators(&Integers, torus.chains(), &options()).unwrap();
    assert_eq!(homology.generators(1).unwrap().nonzeros(), 2 * 20);
}

fn polygon(sides: usize) -> Facets {
    (0..sides).map(|v| vec![v, (v + 1) % sides]).collect()
}

#[test]
fn a_double_cover_of_a_circle_doubles_its_generator() {
    let [hexagon, triangle] = [6, 3].map(|sides| complex(&Integers, &polygon(sides)));
    let map = hexagon
        .chain_map(&Integers, &triangle, |v| Some(v % 3))
        .unwrap();
    for find in [homology_generators::<Integers>, cohomology_generators] {
        let [from, to] =
            [&hexagon, &triangle].map(|own| find(&Integers, own.chains(), &options()).unwrap());
        let induced = from.induced(&Integers, &to, &map, &options()).unwrap();
        let degrees = induced
            .iter()
            .map(|own| own.iter().next().unwrap().2.magnitude().clone());
        assert_eq!(Vec::from_iter(degrees), [1u32.into(), 2u32.into()]);
    }
    let error = triangle
        .chain_map(&Integers, &hexagon, |&v| Some(v))
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "the image of [0, 2] is no simplex of the target"
    );
}

#[test]
fn a_disc_modulo_its_boundary_is_a_sphere() {
    let disc = complex(
        &Integers,
        &vec![vec![0, 1, 3], vec![1, 2, 3], vec![0, 2, 3]],
    );
    let pair = disc.clone().relative_to(&polygon(3)).unwrap();
    let groups = homology(pair.chains(), &options()).unwrap().value;
    assert_eq!(
        Vec::from_iter(groups.iter().map(|group| group.free_rank)),
        [0, 0, 1]
    );
    assert!(disc.relative_to(&[[0, 1, 2]]).is_err());
}

#[test]
fn what_is_no_cycle_or_no_chain_map_is_refused() {
    let circle = complex(&Integers, &polygon(3));
    let found = homology_generators(&Integers, circle.chains(), &options()).unwrap();
    let identity = SparseMatrix::identity(&Integers, 3);
    let error = found
        .classes(&Integers, 1, &identity, &options())
        .unwrap_err();
    assert_eq!(error.to_string(), "row 1 is no cycle");
    let map = [identity, SparseMatrix::zero(3, 3)];
    let error = found
        .induced(&Integers, &found, &map, &options())
        .unwrap_err();
    assert!(error.to_string().contains("does not commute"), "{error}");
    assert!(
        found
            .induced(&Integers, &found, &map[..1], &options())
            .is_err()
    );
    assert!(circle.cup_products(&Integers, &found, &options()).is_err());
}

/// A projective plane, for torsion, with more facets on ten vertices.
fn any_facets() -> impl Strategy<Value = Facets> {
    let facet = prop::collection::btree_set(0..10usize, 1..5).prop_map(Vec::from_iter);
    (prop::collection::vec(facet, 1..14), any::<bool>()).prop_map(|(mut facets, has_plane)| {
        facets.extend(projective_plane().into_iter().filter(|_| has_plane));
        facets
    })
}

/// The classes undo the generators and vanish on boundaries, and the groups are the `expected`
/// ones.
fn check_generators<R: PrincipalRing>(
    ring: &R,
    facets: &Facets,
    part: &Facets,
    expected: [Vec<Cokernel<BigInt>>; 2],
) {
    let pair = complex(ring, facets).relative_to(part).unwrap();
    let chains = pair.chains();
    for (is_dual, expected) in [false, true].into_iter().zip(expected) {
        let find = if is_dual {
            cohomology_generators
        } else {
            homology_generators
        };
        let found = find(ring, chains, &options()).unwrap();
        for (k, (group, expected)) in found.groups().into_iter().zip(expected).enumerate() {
            let torsion: Vec<_> = expected.torsion.iter().map(|t| ring.integer(t)).collect();
            assert_eq!(
                (group.free_rank, group.torsion),
                (expected.free_rank, torsion)
            );
            let cycles = found.generators(k).unwrap();
            let classes = found.classes(ring, k, cycles, &options()).unwrap();
            assert_eq!(classes, SparseMatrix::identity(ring, cycles.rows()));
            let boundaries = match is_dual {
                true => chains.boundary(k),
                false => chains.boundary(k + 1).map(|own| own.transpose()),
            };
            if let Some(boundaries) = boundaries {
                assert_eq!(
                    found
                        .classes(ring, k, &boundaries, &options())
                        .unwrap()
                        .nonzeros(),
                    0
                );
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(100) })]

    #[test]
    fn generators_give_the_groups_of_the_dense_route(facets in any_facets(), divided in 0..3usize) {
        let part: Facets = facets.iter().take(divided).map(|facet| facet[1..].to_vec()).collect();
        let pair = complex(&Integers, &facets).relative_to(&part)?;
        let dense = Options::default().with_algorithm(Algorithm::Incremental);
        let groups = homology(pair.chains(), &dense)?.value;
        prop_assert_eq!(&homology(pair.chains(), &options())?.value, &groups);
        let over = |n: i32| [(); 2].map(|()| homology_over(&groups, &n.into()));
        check_generators(&Rationals::default(), &facets, &part, over(0));
        check_generators(&PrimeField::new(2)?, &facets, &part, over(2));
        check_generators(&Residues::new(Integers, &12.into())?, &facets, &part, over(12));
        check_generators(&Integers, &facets, &part, [groups, cohomology(pair.chains(), &dense)?.value]);
    }

    /// Each complex is the image of the one before, and some further facets.
    #[test]
    fn induced_maps_compose(facets in [any_facets(), any_facets(), any_facets()], maps in prop::array::uniform2(prop::array::uniform10(0..16usize)), is_dual: bool) {
        // A value past the vertices leaves a vertex in place, so that some homology survives.
        let image = |k: usize, v: usize| if maps[k][v] < 4 { maps[k][v] } else { v };
        let mut all = facets;
        for k in 0..2 {
            let moved = |facet: &Vec<usize>| Vec::from_iter(BTreeSet::from_iter(facet.iter().map(|&v| image(k, v))));
            let images: Facets = all[k].iter().map(moved).collect();
            all[k + 1].extend(images);
        }
        let spaces = all.map(|facets| complex(&Integers, &facets));
        let find = if is_dual { cohomology_generators } else { homology_generators };
        let found = spaces.each_ref().map(|space| find(&Integers, space.chains(), &options()).unwrap());
        let induced = |from: usize, to: usize| {
            let map = spaces[from].chain_map(&Integers, &spaces[to], |&v| Some((from..to).fold(v, |v, k| image(k, v))));
            found[from].induced(&Integers, &found[to], &map.unwrap(), &options()).unwrap()
        };
        let orders = found[if is_dual { 0 } else { 2 }].groups();
        for (k, ((f, g), both)) in induced(0, 1).iter().zip(induced(1, 2)).zip(induced(0, 2)).enumerate() {
            let composite = if is_dual { f.mul(&Integers, &g) } else { g.mul(&Integers, f) };
            // With no group in between, the composite must vanish.
            let Ok(composite) = composite else { prop_assert_eq!(both.nonzeros(), 0); continue };
            let entries = composite.iter().map(|(i, j, x)| match orders[k].torsion.get(i) {
                Some(order) => (i, j, (x % order + order) % order),
                None => (i, j, x.clone()),
            });
            prop_assert_eq!(&SparseMatrix::from_entries(&Integers, both.rows(), both.cols(), entries)?, &both);
        }
    }

    #[test]
    fn sandpile_generators_are_divisors_of_degree_zero(edges in prop::collection::vec([0..9i32, 0..9i32], 0..25)) {
        let (found, vertices) = sandpile_generators(&edges, &options())?;
        let found = found.value;
        prop_assert_eq!(&found.group.torsion, &sandpile_group(&edges, &options())?.value);
        prop_assert_eq!(found.orders(&Integers, &found.generators, &options())?, found.group.torsion.clone());
        let number = |v: &i32| vertices.binary_search(&v).unwrap();
        let entries = edges.iter().flat_map(|[v, w]| [(v, v, 1), (w, w, 1), (v, w, -1), (w, v, -1)]);
        let entries = entries.map(|(v, w, x)| (number(v), number(w), BigInt::from(x)));
        let laplacian = SparseMatrix::from_entries(&Integers, vertices.len(), vertices.len(), entries)?;
        prop_assert_eq!(found.classes(&Integers, &laplacian, &options())?.nonzeros(), 0);
        let components = sparse::kernel(&Integers, &laplacian, &options())?;
        prop_assert_eq!(found.generators.mul(&Integers, &components.transpose())?.nonzeros(), 0);
    }
}
