//! Homology and cohomology with generators, the classes of cycles, and induced maps.
//!
//! The complex is replaced by its Morse complex, which is about as small as the homology. There the
//! cycles are a kernel, and the homology is the cokernel of the boundaries, written in the vectors
//! of that kernel. Its generators come back through the inclusion of the Morse complex, and the
//! class of a cycle is found through the projection. Everything is proved. The cost is that of
//! the Morse complex, of those small systems, and of a replay for each generator.

use std::borrow::Cow;

use hermith_forms::{Algorithm, Cokernel, Error, Options};
use hermith_matrix::internal::check_same;
use hermith_matrix::{LinearMap, SparseMatrix};
use hermith_ring::PrincipalRing;

use crate::bases::generators::{generators, modulo_orders};
use crate::bases::systems::{Solved, kernel_generators};
use crate::topology::chain_map::checked_chain_map;
use crate::topology::complex::ChainComplex;
use crate::topology::morse::{Level, morse_complex};
use crate::topology::shortening::shorten;

/// The homology of a complex, or its cohomology, with a cycle or a cocycle for each cyclic summand.
///
/// In each dimension the summands are those of the torsion, in its order, and then the free ones.
#[derive(Debug, Clone)]
pub struct Homology<E> {
    pub(crate) complex: ChainComplex<E>,
    pub(crate) is_cohomology: bool,
    dimensions: Vec<Dimension<E>>,
}

/// One group.
#[derive(Debug, Clone)]
struct Dimension<E> {
    group: Cokernel<E>,
    /// One cycle a row.
    generators: SparseMatrix<E>,
    /// To the Morse complex.
    projection: LinearMap<E>,
    /// Its columns span the cycles of that.
    cycles: SparseMatrix<E>,
    /// From combinations of those columns to the summands.
    coordinates: SparseMatrix<E>,
}

impl<E: Clone + Send + Sync> Dimension<E> {
    fn new<R: PrincipalRing<Elem = E>>(
        ring: &R,
        level: Level<E>,
        options: &Options,
    ) -> Result<Self, Error> {
        let monitor = &options.monitor;
        let spanning = kernel_generators(ring, &level.outgoing.transpose(), options)?;
        let cycles = spanning.transpose();
        let mut relations = in_cycles(ring, &cycles, &level.incoming, options)?.transpose();
        if ring.modulus().is_some() {
            // With zero divisors, the spanning cycles need not be independent.
            relations = relations.above(kernel_generators(ring, &cycles, options)?)?;
        }
        let quotient = generators(ring, &relations.transpose(), options)?;
        let critical = quotient.generators.mul_within(ring, &spanning, monitor)?;
        Ok(Self {
            group: quotient.group,
            generators: level.inclusion.images(ring, &critical, monitor)?,
            projection: level.projection,
            cycles,
            coordinates: quotient.coordinates,
        })
    }

    /// The coordinates of some cycles, which are rows, as columns.
    fn classes<R: PrincipalRing<Elem = E>>(
        &self,
        ring: &R,
        cycles: &SparseMatrix<E>,
        options: &Options,
    ) -> Result<SparseMatrix<E>, Error> {
        let monitor = &options.monitor;
        let critical = self.projection.images(ring, cycles, monitor)?;
        let combinations = in_cycles(ring, &self.cycles, &critical, options)?;
        let classes = self.coordinates.mul_within(ring, &combinations, monitor)?;
        Ok(modulo_orders(ring, classes, &self.group.torsion))
    }
}

/// An X with `cycles`·X = `given`ᵀ, where the rows of `given` are cycles.
fn in_cycles<R: PrincipalRing>(
    ring: &R,
    cycles: &SparseMatrix<R::Elem>,
    given: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseMatrix<R::Elem>, Error> {
    let solved = Solved::new(ring, cycles, &given.transpose(), options)?;
    let refusal = |_| Error::Invalid("the complex is not over this ring".into());
    solved.x.map_err(refusal)
}

impl<E> Homology<E> {
    /// The cycles that generate the summands in dimension k, one a row, with a column for each
    /// k-cell; `None` above the complex.
    pub fn generators(&self, k: usize) -> Option<&SparseMatrix<E>> {
        Some(&self.dimensions.get(k)?.generators)
    }
}

impl<E: Clone + Send + Sync> Homology<E> {
    /// The homology, or else the cohomology.
    #[doc(hidden)]
    pub fn new<R: PrincipalRing<Elem = E>>(
        ring: &R,
        complex: &ChainComplex<E>,
        is_cohomology: bool,
        options: &Options,
    ) -> Result<Self, Error> {
        if !matches!(options.algorithm, Algorithm::Auto | Algorithm::Elimination) {
            let job = "cycles, which are needed for generators and for a complex only modulo n";
            return Err(options.refuse(job));
        }
        let mut this = Self {
            complex: complex.clone(),
            is_cohomology,
            dimensions: Vec::new(),
        };
        let levels = morse_complex(ring, complex, options)?;
        for (k, level) in levels.into_iter().enumerate() {
            let level = if is_cohomology { level.dual() } else { level };
            let mut dimension = Dimension::new(ring, level, options)?;
            if dimension.generators.rows() > 0
                && let Some(moves) = this.incoming(k)
            {
                dimension.generators = shorten(ring, &dimension.generators, &moves, options)?;
            }
            this.dimensions.push(dimension);
        }
        Ok(this)
    }

    /// The groups, in each dimension from 0.
    pub fn groups(&self) -> Vec<Cokernel<E>> {
        let groups = self.dimensions.iter().map(|own| own.group.clone());
        groups.collect()
    }

    /// The differential between dimensions k and k + 1, with a row for each cell that it leaves.
    fn differential(&self, k: usize) -> Option<Cow<'_, SparseMatrix<E>>> {
        let boundary = self.complex.boundaries.get(k)?;
        Some(match self.is_cohomology {
            true => Cow::Owned(boundary.transpose()),
            false => Cow::Borrowed(boundary),
        })
    }

    /// The one that arrives in dimension k.
    fn incoming(&self, k: usize) -> Option<Cow<'_, SparseMatrix<E>>> {
        self.differential(k.checked_sub(self.is_cohomology.into())?)
    }

    /// The one that leaves it.
    fn outgoing(&self, k: usize) -> Option<Cow<'_, SparseMatrix<E>>> {
        self.differential(k.checked_sub((!self.is_cohomology).into())?)
    }

    /// The class of each row of `cycles` in dimension k, as a row of its coordinates. Each is a
    /// remainder by the order of its summand. Entries on a subcomplex that is divided out are
    /// ignored.
    ///
    /// # Errors
    /// If the complex has no such dimension, or a row has the wrong length or is no cycle.
    pub fn classes<R: PrincipalRing<Elem = E>>(
        &self,
        ring: &R,
        k: usize,
        cycles: &SparseMatrix<E>,
        options: &Options,
    ) -> Result<SparseMatrix<E>, Error> {
        let Some(&cells) = self.complex.ranks().get(k) else {
            return Err(Error::Invalid(format!("the complex has no dimension {k}")));
        };
        check_same("length of the cycles", cells, cycles.cols())?;
        let monitor = &options.monitor;
        if let Some(differential) = self.outgoing(k)
            && let Some((i, _, _)) = cycles
                .mul_within(ring, &differential, monitor)?
                .iter()
                .next()
        {
            let kind = match self.is_cohomology {
                true => "cocycle",
                false => "cycle",
            };
            return Err(Error::Invalid(format!("row {} is no {kind}", i + 1)));
        }
        let columns = self.classes_as_columns(ring, k, cycles, options)?;
        Ok(columns.transpose())
    }

    /// The same as columns, for rows that are known to be cycles.
    pub(crate) fn classes_as_columns<R: PrincipalRing<Elem = E>>(
        &self,
        ring: &R,
        k: usize,
        cycles: &SparseMatrix<E>,
        options: &Options,
    ) -> Result<SparseMatrix<E>, Error> {
        self.dimensions[k].classes(ring, cycles, options)
    }

    /// The maps that a chain map induces, from the complex of `self` to that of `target`.
    ///
    /// `chain_map[k]` has a column for each k-cell of this complex. Each result has a column for
    /// each generator, which holds the coordinates of its image. There is one for each dimension of
    /// this complex. In cohomology they go the other way, from `target` to `self`.
    ///
    /// # Errors
    /// If the matrices are no chain map between the two, or only one of them is a cohomology.
    pub fn induced<R: PrincipalRing<Elem = E>>(
        &self,
        ring: &R,
        target: &Self,
        chain_map: &[SparseMatrix<E>],
        options: &Options,
    ) -> Result<Vec<SparseMatrix<E>>, Error> {
        if self.is_cohomology != target.is_cohomology {
            return Err(Error::Invalid(
                "no map is induced between homology and cohomology".into(),
            ));
        }
        let maps = checked_chain_map(ring, &self.complex, &target.complex, chain_map, options)?;
        let monitor = &options.monitor;
        let mut induced = Vec::new();
        for (k, own) in self.dimensions.iter().enumerate() {
            let summands = own.generators.rows();
            induced.push(match (maps.get(k), self.is_cohomology) {
                (None, false) => SparseMatrix::zero(0, summands),
                (None, true) => SparseMatrix::zero(summands, 0),
                (Some(map), false) => {
                    let images = own.generators.mul_within(ring, map, monitor)?;
                    target.dimensions[k].classes(ring, &images, options)?
                }
                (Some(map), true) => {
                    let cocycles = &target.dimensions[k].generators;
                    let pullbacks = cocycles.mul_within(ring, &map.transpose(), monitor)?;
                    own.classes(ring, &pullbacks, options)?
                }
            });
        }
        Ok(induced)
    }
}
