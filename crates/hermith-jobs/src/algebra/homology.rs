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
use crate::value::{Chains, Element, Grid, Runs, runs};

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
    pub result: Vec<Element>,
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
        let Some(facets) = cells.lists else {
            let complex = ChainComplex::over(ring, &in_ring(ring, problem, cells.matrices)?)?;
            return Ok(Self::Cellular(match relative {
                Some(part) => complex
                    .relative_to(&numbered_cells(&part)?)
                    .map_err(blame(&part.name))?,
                None => complex,
            }));
        };
        let complex = SimplicialComplex::new(ring, &facets.lists, problem.options.monitor.budget());
        let complex = complex.map_err(blame(&facets.name))?;
        Ok(Self::Simplicial(match relative {
            Some(part) => complex
                .relative_to(&part.lists)
                .map_err(blame(&part.name))?,
            None => complex,
        }))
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
            Some((
                cell,
                complex.simplex(k, cell)?.into_iter().copied().collect(),
            ))
        };
        chains.used_cols().into_iter().map(named).collect()
    }
}

fn in_ring<R: Syntax>(
    ring: &R,
    problem: &Problem<'_>,
    matrices: Vec<RawMatrix>,
) -> Result<Vec<SparseMatrix<R::Elem>>> {
    matrices
        .into_iter()
        .map(|matrix| matrix.sparse_over(ring, problem.transpose))
        .collect()
}

/// The dimension of each cell, and its number from 0.
fn numbered_cells(given: &Lists) -> Result<Vec<(usize, usize)>> {
    let cell = |(k, &[dimension, number]): (usize, &[i64; 2])| {
        let cause = || {
            format!(
                "cell {} needs a dimension from 0 and a number from 1",
                k + 1
            )
        };
        let natural = |n: i64| usize::try_from(n).map_err(|_| Error::new(cause()).at(&given.name));
        Ok((natural(dimension)?, natural(number.saturating_sub(1))?))
    };
    given
        .pairs("cell", "numbers")?
        .iter()
        .enumerate()
        .map(cell)
        .collect()
}

/// The image of each vertex.
fn vertex_map(given: &Lists) -> Result<BTreeMap<i64, i64>> {
    let mut images = BTreeMap::new();
    for [vertex, image] in given.pairs("pair", "vertices")? {
        if images
            .insert(vertex, image)
            .is_some_and(|earlier| earlier != image)
        {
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
            Chains::new(
                Grid::sparse(self.ring, cycles.clone()),
                self.complex.names(k, cycles),
            )
        };
        let group = |(k, group): (usize, &Cokernel<R::Elem>)| Group {
            generators: self.homology.generators(k).map(|cycles| chains(k, cycles)),
            ..Group::new(self.ring, group)
        };
        self.homology
            .groups()
            .iter()
            .enumerate()
            .map(group)
            .collect()
    }

    fn products(&self, problem: &Problem<'_>) -> Result<Option<Vec<Product>>> {
        let (true, Built::Simplicial(complex)) = (problem.products, &self.complex) else {
            return Ok(None);
        };
        let products = complex.cup_products(self.ring, &self.homology, problem.options)?;
        let stripped = products.into_iter().map(|product| Product {
            factors: [product.left, product.right],
            result: Element::list(self.ring, &product.result),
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
        let maps = self
            .homology
            .induced(ring, &target.homology, &chain_map, problem.options)?;
        Ok(maps
            .into_iter()
            .map(|map| Grid::sparse(ring, map))
            .collect())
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
        induced = Some((
            target.groups(),
            source.induced(problem, &target, given.map)?,
        ));
    }
    Ok(Answer {
        groups: source.groups(),
        products: source.products(problem)?,
        induced,
        provenance: Provenance::since(start, Algorithm::Elimination),
    })
}
