//! The homology of complexes over a principal ring, and the maps between them.

use std::collections::BTreeMap;
use std::time::Instant;

use hermith::blackbox::internal::{cohomology_of, homology_in};
use hermith::internal::routed;
use hermith::io::Syntax;
use hermith::ring::PrincipalRing;
use hermith::{Algorithm, ChainComplex, Cokernel, Homology, SimplicialComplex, SparseMatrix};

use super::answers::{Provenance, timed};
use crate::error::{Error, Result, blame};
use crate::input::complexes::{Complex, Complexes, Given, Lists};
use crate::input::matrix::RawMatrix;
use crate::job::Job;
use crate::problem::Problem;
use crate::value::{Chains, Coordinates, Grid, Runs, runs};

/// One group of a homology.
pub(crate) struct Group {
    pub free_rank: usize,
    pub torsion: Runs,
    pub generators: Option<Chains>,
}

impl Group {
    pub fn new<R: Syntax>(ring: &R, group: &Cokernel<R::Elem>) -> Self {
        Self {
            free_rank: group.free_rank,
            torsion: runs(ring, &group.torsion),
            generators: None,
        }
    }
}

/// A cup product: the dimension and the number, from 0, of each factor, and its coordinates.
pub(crate) struct Product {
    pub factors: [(usize, usize); 2],
    pub result: Coordinates,
}

/// What was found.
pub(crate) struct Answer {
    pub groups: Vec<Group>,
    pub products: Option<Vec<Product>>,
    /// The groups of the target, and the induced maps.
    pub induced: Option<(Vec<Group>, Vec<Grid>)>,
    pub provenance: Provenance,
}

impl Answer {
    /// Nothing but the groups.
    pub fn of_groups<R: Syntax>(
        ring: &R,
        groups: &[Cokernel<R::Elem>],
        provenance: Provenance,
    ) -> Self {
        Self {
            groups: groups.iter().map(|group| Group::new(ring, group)).collect(),
            products: None,
            induced: None,
            provenance,
        }
    }
}

/// A complex in its ring.
pub(crate) enum Built<E> {
    Simplicial(SimplicialComplex<i64, E>),
    Cellular(ChainComplex<E>),
}

impl<E: Clone + Send + Sync> Built<E> {
    pub fn new<R: Syntax<Elem = E>>(
        ring: &R,
        problem: &Problem<'_>,
        given: Complex,
    ) -> Result<Self> {
        let Complex { cells, relative } = given;
        let whole = match cells.lists {
            Some(facets) => {
                let budget = problem.options.monitor.budget();
                let complex = SimplicialComplex::new(ring, &facets.lists, budget);
                Self::Simplicial(complex.map_err(blame(&facets.name))?)
            }
            None => {
                let boundaries = in_ring(ring, problem, cells.matrices)?;
                Self::Cellular(ChainComplex::over(ring, &boundaries)?)
            }
        };
        match relative {
            Some(part) => whole.relative_to(&part),
            None => Ok(whole),
        }
    }

    /// The pair with the subcomplex that has these facets, or these cells.
    fn relative_to(self, part: &Lists) -> Result<Self> {
        let pair = match self {
            Self::Simplicial(complex) => complex.relative_to(&part.lists).map(Self::Simplicial),
            Self::Cellular(complex) => {
                let cells = numbered_cells(part)?;
                complex.relative_to(&cells).map(Self::Cellular)
            }
        };
        pair.map_err(blame(&part.name))
    }

    pub fn chains(&self) -> &ChainComplex<E> {
        match self {
            Self::Simplicial(complex) => complex.chains(),
            Self::Cellular(complex) => complex,
        }
    }

    /// The vertices of the k-cells that some chains use, if they have any.
    fn names(&self, k: usize, chains: &SparseMatrix<E>) -> Option<BTreeMap<usize, Vec<i64>>> {
        let Self::Simplicial(complex) = self else {
            return None;
        };
        let named = |cell: usize| {
            let vertices = complex.simplex(k, cell)?;
            Some((cell, vertices.into_iter().copied().collect()))
        };
        chains.used_cols().into_iter().map(named).collect()
    }
}

fn in_ring<R: Syntax>(
    ring: &R,
    problem: &Problem<'_>,
    matrices: Vec<RawMatrix>,
) -> Result<Vec<SparseMatrix<R::Elem>>> {
    let sparse = |matrix: RawMatrix| matrix.sparse_over(ring, problem.transpose);
    matrices.into_iter().map(sparse).collect()
}

/// The dimension of each cell, and its number from 0.
fn numbered_cells(given: &Lists) -> Result<Vec<(usize, usize)>> {
    let mut cells = Vec::new();
    for (k, [dimension, number]) in (1..).zip(given.pairs("cell", "numbers")?) {
        let (Ok(dimension), Ok(number @ 1..)) = (dimension.try_into(), usize::try_from(number))
        else {
            let cause = format!("cell {k} needs a dimension from 0 and a number from 1");
            return Err(Error::new(cause).at(&given.name));
        };
        cells.push((dimension, number - 1));
    }
    Ok(cells)
}

/// The image of each vertex.
fn vertex_map(given: &Lists) -> Result<BTreeMap<i64, i64>> {
    let mut images = BTreeMap::new();
    for [vertex, image] in given.pairs("pair", "vertices")? {
        let earlier = images.insert(vertex, image);
        if earlier.is_some_and(|earlier| earlier != image) {
            return Err(Error::new(format!("the vertex {vertex} has two images")).at(&given.name));
        }
    }
    Ok(images)
}

/// The groups alone, of boundary matrices.
pub(crate) fn groups<R: PrincipalRing + Syntax>(
    ring: &R,
    problem: &Problem<'_>,
    given: Complex,
) -> Result<Answer> {
    let complex = Built::new(ring, problem, given)?;
    let options = routed::<R>(problem.options);
    let (mut groups, provenance) = timed(|| homology_in(ring, complex.chains(), &options))?;
    if problem.job == Job::Cohomology {
        groups = cohomology_of(ring, groups);
    }
    Ok(Answer::of_groups(ring, &groups, provenance))
}

/// A complex with its homology, or its cohomology.
struct Space<'a, R: PrincipalRing> {
    ring: &'a R,
    complex: Built<R::Elem>,
    homology: Homology<R::Elem>,
}

impl<'a, R: PrincipalRing + Syntax> Space<'a, R> {
    fn new(ring: &'a R, problem: &Problem<'_>, given: Complex) -> Result<Self> {
        let complex = Built::new(ring, problem, given)?;
        let homology = match problem.job {
            Job::Cohomology => {
                hermith::cohomology_generators(ring, complex.chains(), problem.options)?
            }
            _ => hermith::homology_generators(ring, complex.chains(), problem.options)?,
        };
        Ok(Self {
            ring,
            complex,
            homology,
        })
    }

    fn groups(&self) -> Vec<Group> {
        let chains = |k: usize, cycles: &SparseMatrix<R::Elem>| {
            let names = self.complex.names(k, cycles);
            Chains::new(Grid::sparse(self.ring, cycles.clone()), names)
        };
        let group = |(k, group): (usize, &Cokernel<R::Elem>)| Group {
            generators: self.homology.generators(k).map(|cycles| chains(k, cycles)),
            ..Group::new(self.ring, group)
        };
        let groups = self.homology.groups();
        groups.iter().enumerate().map(group).collect()
    }

    fn products(&self, problem: &Problem<'_>) -> Result<Option<Vec<Product>>> {
        let (true, Built::Simplicial(complex)) = (problem.products, &self.complex) else {
            return Ok(None);
        };
        let products = complex.cup_products(self.ring, &self.homology, problem.options)?;
        let stripped = products.into_iter().map(|product| {
            let generators = self.homology.generators(product.left.0 + product.right.0);
            let summands = generators.map_or(0, SparseMatrix::rows);
            Product {
                factors: [product.left, product.right],
                result: Coordinates::new(self.ring, summands, &product.result),
            }
        });
        Ok(Some(stripped.collect()))
    }

    /// The matrices of the maps that `map` induces between this and the `target`.
    fn induced(&self, problem: &Problem<'_>, target: &Self, map: Given) -> Result<Vec<Grid>> {
        let ring = self.ring;
        let chain_map = match (&self.complex, &target.complex, &map.lists) {
            (Built::Simplicial(from), Built::Simplicial(to), None) => {
                from.chain_map(ring, to, |&v| Some(v))?
            }
            (Built::Simplicial(from), Built::Simplicial(to), Some(pairs)) => {
                let images = vertex_map(pairs)?;
                let chain_map = from.chain_map(ring, to, |v| images.get(v).copied());
                chain_map.map_err(blame(&pairs.name))?
            }
            _ => in_ring(ring, problem, map.matrices)?,
        };
        let homology = &self.homology;
        let maps = homology.induced(ring, &target.homology, &chain_map, problem.options)?;
        let grids = maps.into_iter().map(|map| Grid::sparse(ring, map));
        Ok(grids.collect())
    }
}

/// The groups with their generators, and what is written in those.
pub(crate) fn with_generators<R: PrincipalRing + Syntax>(
    ring: &R,
    problem: &Problem<'_>,
    given: Complexes,
) -> Result<Answer> {
    let start = Instant::now();
    let source = Space::new(ring, problem, given.source)?;
    let mut induced = None;
    if let Some(target) = given.target {
        let target = Space::new(ring, problem, target)?;
        let maps = source.induced(problem, &target, given.map)?;
        induced = Some((target.groups(), maps));
    }
    Ok(Answer {
        groups: source.groups(),
        products: source.products(problem)?,
        induced,
        provenance: Provenance::since(start, Algorithm::Elimination),
    })
}
