//! Ranks, invariants and cokernels of a sparse matrix over a Prüfer domain, which is never made
//! dense as a whole.
//!
//! A pivot that is a unit of the domain is an invertible minor of order 1, and splits off (2.8).
//! What is left falls into connected blocks, and only those are made dense. So A is equivalent to I
//! ⊕ B₁ ⊕ … ⊕ Bₖ ⊕ 0, and the cost is that of the fill-in and of the dense forms of the blocks.

use hermith_blackbox::internal::{Split, refuse_transforms, takes_elimination, without_zero_lines};
use hermith_forms::internal::{Work, chain_by};
use hermith_forms::{Algorithm, Computed, Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_prufer::{DimensionOne, Elem, Ideal, PruferDomain};

use crate::determinants::{ideals_of_each_order, product};
use crate::modules::{image_and_core, split_cokernel};
use crate::{Id, PseudoMatrix, PseudoSmith, echelon, smith};

/// The map of a sparse matrix whose entries lie in the domain, with its unit pivots split off.
///
/// ```
/// use hermith_forms::Options;
/// use hermith_matrix::SparseMatrix;
/// use hermith_prufer::{NumberRing, PruferDomain};
/// use hermith_pseudo::SparseMap;
/// use hermith_ring::Ring;
///
/// let ring = NumberRing::new(&[5, 0, 1].map(Into::into))?;
/// let k = ring.fractions();
/// let entries = [(0, 0, k.integer(&2.into())), (7, 9, k.generator())];
/// let a = SparseMatrix::from_entries(k, 1_000_000, 1_000_000, entries)?;
/// assert_eq!(SparseMap::new(&ring, &a, &Options::default())?.rank()?.value, 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct SparseMap<'a, D: PruferDomain> {
    domain: &'a D,
    rows: usize,
    /// Its rest has no zero lines.
    split: Split<Elem<D>>,
    eliminated: bool,
    /// For the dense forms.
    options: Options,
}

impl<'a, D: PruferDomain> SparseMap<'a, D> {
    /// Takes the unit pivots if `options.algorithm` is `Elimination`, or is the default and the
    /// matrix is large. Any other algorithm is that of a dense form, and runs on the matrix without
    /// its zero lines.
    ///
    /// # Errors
    /// If an entry is not in the domain, a transform is asked for, or the monitor stops the work.
    pub fn new(domain: &'a D, a: &SparseMatrix<Elem<D>>, options: &Options) -> Result<Self, Error> {
        refuse_transforms(options)?;
        for (i, j, x) in a.iter() {
            if !domain.contains(x) {
                return Err(outside_the_ring(i, j));
            }
        }
        let field = domain.fractions();
        let rest = without_zero_lines(field, a, options)?;
        let eliminated = takes_elimination(&rest, options);
        let mut split = Split { units: 0, rest };
        let mut options = options.clone();
        if eliminated {
            split = Split::within(field, &split.rest, |x| domain.contains(x), &options)?;
            split.rest = split.rest.without_zero_lines();
            options.algorithm = Algorithm::Auto;
        }
        Ok(Self {
            domain,
            rows: a.rows(),
            split,
            eliminated,
            options,
        })
    }

    /// The number of unit pivots. Each is an invariant (1).
    pub fn units(&self) -> usize {
        self.split.units
    }

    /// Whether elimination ran. If not, a dense algorithm does all the work.
    pub fn is_eliminated(&self) -> bool {
        self.eliminated
    }

    /// What the unit pivots leave, dense and without zero lines. Its cokernel differs from the
    /// map's by a free summand.
    ///
    /// # Errors
    /// If it is too large.
    pub fn rest(&self) -> Result<PseudoMatrix<Elem<D>>, Error> {
        self.dense(&self.split.rest)
    }

    fn dense(&self, block: &SparseMatrix<Elem<D>>) -> Result<PseudoMatrix<Elem<D>>, Error> {
        let matrix = Work::IMAGE.densify(self.domain.fractions(), block, &self.options)?;
        PseudoMatrix::from_matrix(self.domain, matrix)
    }

    /// The lists that `work` gives for the blocks of the rest, one after another, and the name of
    /// all that ran.
    ///
    /// Without elimination, the rest is one block.
    fn in_blocks<T>(
        &self,
        work: impl Fn(&PseudoMatrix<Elem<D>>) -> Result<Computed<Vec<T>>, Error>,
    ) -> Result<Computed<Vec<T>>, Error> {
        if !self.eliminated {
            return work(&self.rest()?);
        }
        let of_block = |block: &_| Ok(work(&self.dense(block)?)?.value);
        let found = self.split.gather(of_block)?;
        Ok(Computed::new(found, Algorithm::Elimination))
    }

    /// The rank, proved.
    ///
    /// # Errors
    /// As for [`hermite`](crate::hermite) on a block.
    pub fn rank(&self) -> Result<Computed<usize>, Error> {
        if !self.eliminated {
            return self.dense_rank(&self.split.rest);
        }
        let of_block = |block: &_| Ok(self.dense_rank(block)?.value);
        let rank = self.split.rank(self.domain.fractions(), of_block)?;
        Ok(Computed::new(rank, Algorithm::Elimination))
    }

    /// The number of pivots in an echelon form.
    fn dense_rank(&self, block: &SparseMatrix<Elem<D>>) -> Result<Computed<usize>, Error> {
        let block = self.dense(block)?;
        let form = echelon::reduce(self.domain, &block.columns(), &self.options)?;
        Ok(Computed::new(form.pivots.len(), form.algorithm))
    }

    /// A square, triangular, injective T whose cokernel is the torsion of the map's (3.9).
    ///
    /// The map is equivalent to I ⊕ T ⊕ 0, so its rank is [`units`](Self::units) plus the order of
    /// T.
    ///
    /// # Errors
    /// As for [`rest`](Self::rest), and for [`hermite`](crate::hermite) on that.
    pub fn torsion(&self) -> Result<Computed<PseudoMatrix<Elem<D>>>, Error> {
        let parts = split_cokernel(self.domain, &self.rest()?, &self.options)?;
        let algorithm = if self.eliminated {
            Algorithm::Elimination
        } else {
            parts.algorithm
        };
        Ok(Computed::new(parts.value.torsion, algorithm))
    }

    /// The nonzero determinantal ideals D₁, D₂, … (2.4), from the minors of
    /// [`torsion`](Self::torsion).
    ///
    /// In dimension 1, those of [`smith`](Self::smith) come much faster.
    ///
    /// # Errors
    /// As for [`torsion`](Self::torsion) and [`PseudoMatrix::determinantal_ideal`].
    pub fn determinantal_ideals(&self) -> Result<Computed<Vec<Id<D>>>, Error> {
        let torsion = self.torsion()?;
        let mut ideals = vec![self.domain.unit_ideal(); self.units()];
        let monitor = &self.options.monitor;
        ideals.extend(ideals_of_each_order(self.domain, &torsion.value, monitor)?);
        Ok(Computed::new(ideals, torsion.algorithm))
    }
}

impl<D: DimensionOne> SparseMap<'_, D> {
    /// The invariant ideals, proved.
    ///
    /// # Errors
    /// As for [`smith`] on a block.
    pub fn smith(&self) -> Result<PseudoSmith<Elem<D>>, Error> {
        let found = self.in_blocks(|block| {
            let form = smith(self.domain, block, &self.options)?;
            Ok(Computed::new(form.invariants, form.algorithm))
        })?;
        let mut invariants = vec![self.domain.unit_ideal(); self.units()];
        invariants.extend(in_order(self.domain, &found.value));
        Ok(PseudoSmith {
            invariants,
            rows: self.rows,
            transforms: None,
            left_inverse: None,
            right_inverse: None,
            algorithm: found.algorithm,
        })
    }

    /// An ideal in the Steinitz class of the cokernel: its projective part is free but for that
    /// last summand.
    ///
    /// For a dense matrix, see [`steinitz_ideal`](crate::steinitz_ideal).
    ///
    /// # Errors
    /// As for [`hermite`](crate::hermite) on a block.
    pub fn steinitz(&self) -> Result<Ideal<Elem<D>>, Error> {
        let domain = self.domain;
        let options = self.options.inner(false);
        let found = self.in_blocks(|block| {
            let [_, core] = image_and_core(domain, block, &options)?;
            Ok(Computed::new(core, Algorithm::Auto))
        })?;
        // A principal factor does not change the class.
        let factors = found
            .value
            .iter()
            .filter(|&ideal| has_several_generators(ideal));
        let class = domain.simplify(&product(domain, factors));
        Ok(if has_several_generators(&class) {
            class
        } else {
            domain.unit_ideal()
        })
    }
}

/// The refusal of entry (i, j), counted from 0.
fn outside_the_ring(i: usize, j: usize) -> Error {
    Error::Invalid(format!(
        "the entry in row {}, column {} is not in the ring",
        i + 1,
        j + 1
    ))
}

/// If not, the ideal is plainly principal.
fn has_several_generators<E>(ideal: &Ideal<E>) -> bool {
    ideal.generators().len() > 1
}

/// The invariants of the diagonal matrix of these simplified ideals.
///
/// Sums and intersections take the parts of gcds and lcms. The chain holds lists of generators,
/// which can be compared.
fn in_order<D: DimensionOne>(domain: &D, diagonal: &[Id<D>]) -> Vec<Id<D>> {
    let ideal =
        |generators: &Vec<Elem<D>>| Ideal::new(domain.fractions(), generators.iter().cloned());
    let listed = |ideal: Id<D>| domain.simplify(&ideal).generators().to_vec();
    let divides = |a: &Vec<_>, b: &Vec<_>| a == b || domain.ideal_contains(&ideal(a), b);
    let sum_and_intersection = |a: &Vec<_>, b: &Vec<_>| {
        let a = ideal(a);
        let b = ideal(b);
        let sum = listed(domain.ideal_sum(&a, &b));
        let intersection = listed(domain.ideal_intersection(&a, &b));
        (sum, intersection)
    };
    let lists = diagonal.iter().map(|ideal| ideal.generators().to_vec());
    let chain = chain_by(lists, divides, sum_and_intersection);
    chain.iter().map(ideal).collect()
}
