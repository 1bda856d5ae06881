//! Pseudo-matrices over a Prüfer domain, in dense storage.

use std::time::Instant;

use hermith::forms::internal::Work;
use hermith::io::{Parsed, Syntax};
use hermith::prufer::{Elem, PruferDomain, PseudoBasis};
use hermith::pseudo::internal::{all_equal, ideal_of_det, solutions};
use hermith::pseudo::{self, PseudoMatrix, PseudoSmith, verify};
use hermith::ring::Ring;
use hermith::{Computed, Convention, Matrix, Options};

use super::answers::{
    Basis, Determinant, Found, LatticeAnswer, LatticeOperation, Module, Provenance, SmithForm,
    Solutions, matrices, timed,
};
use super::checks::{Check, Checked, Verdict, with_inverses};
use super::ideals::{Given, Id, OverDomain};
use super::traits::{Algebra, Invariants, SmithJobs};
use crate::error::{Error, Result, blame};
use crate::input::saved::Saved;
use crate::response::Part;
use crate::value::{Element, Factor, Grid};

/// The input is copied into a map, whose entries are tested, and is then reduced.
const PSEUDO_MATRIX: Work = Work::holding(5, "a form");
/// Up to this order, the determinant is found only to be shown as the generator of an invariant.
const CHEAP_DET: usize = 16;

type Dense<D> = Given<D, Matrix<Elem<D>>>;
type Map<D> = PseudoMatrix<Elem<D>>;

impl<D: PruferDomain> Dense<D> {
    fn new(ring: &D, given: Given<D>, options: &Options) -> Result<Self> {
        let field = ring.fractions();
        let matrix = match given.matrix {
            Parsed::Dense(a) => PSEUDO_MATRIX.check(field, &a, options).map(|()| a)?,
            Parsed::Sparse(a) => PSEUDO_MATRIX.densify(field, &a, options)?,
        };
        Ok(Self {
            name: given.name,
            matrix,
            source: given.source,
            target: given.target,
        })
    }

    /// The map that `matrix` gives between the ideals. Those that were not given are the ring, or
    /// in the target the `hull`.
    fn map_of(&self, ring: &D, matrix: Matrix<Elem<D>>, hull: Option<&Id<D>>) -> Result<Map<D>> {
        let source = or_ring(ring, &self.source, matrix.cols());
        let target = match hull {
            Some(hull) => vec![hull.clone(); matrix.rows()],
            None => or_ring(ring, &self.target, matrix.rows()),
        };
        PseudoMatrix::new(ring, matrix, source, target).map_err(blame(&self.name))
    }

    /// The rows, or the columns, with the source ideals. Target ideals are checked if there are
    /// any.
    fn generators(&self, ring: &D, by_rows: bool) -> Result<PseudoBasis<Elem<D>>> {
        let vectors = if by_rows {
            self.matrix.clone()
        } else {
            self.matrix.transpose()
        };
        if self.target.is_some() {
            self.map_of(ring, vectors.transpose(), None)?;
        }
        let ideals = or_ring(ring, &self.source, vectors.rows());
        if ideals.len() != vectors.rows() {
            return Err(miscounted(ideals.len(), by_rows).at(&self.name));
        }
        Ok(PseudoBasis { vectors, ideals })
    }
}

/// The ideals, or else so many copies of the ring.
fn or_ring<D: PruferDomain>(ring: &D, ideals: &Option<Vec<Id<D>>>, count: usize) -> Vec<Id<D>> {
    ideals
        .clone()
        .unwrap_or_else(|| vec![ring.unit_ideal(); count])
}

fn miscounted(count: usize, by_rows: bool) -> Error {
    let line = if by_rows { "row" } else { "column" };
    Error::new(format!(
        "there are {count} source ideals, but one is needed for each {line}"
    ))
}

/// The pseudo-matrices A and B of a job.
pub(crate) struct Pseudo<'a, D: PruferDomain> {
    pub(super) domain: &'a OverDomain<'a, D>,
    ring: &'a D,
    options: &'a Options,
    a: Dense<D>,
    b: Option<Dense<D>>,
    /// With `--fractions`, the ideal that 1 and all entries generate. It is each target ideal.
    hull: Option<Id<D>>,
}

impl<'a, D: PruferDomain<Fractions: Syntax>> Pseudo<'a, D> {
    pub fn new(domain: &'a OverDomain<'a, D>, a: Given<D>, b: Option<Given<D>>) -> Result<Self> {
        let options = domain.problem.options;
        let dense = |given| Dense::new(domain.ring, given, options);
        let ring = domain.ring;
        let a = dense(a)?;
        let b = b.map(dense).transpose()?;
        let hull = domain.problem.fractions.then(|| {
            let entries = b.iter().chain([&a]).flat_map(|x| x.matrix.entries());
            let fractions = entries.filter(|x| !ring.contains(x)).cloned();
            ring.ideal(&Vec::from_iter(fractions.chain([ring.fractions().one()])))
        });
        Ok(Self {
            domain,
            ring,
            options,
            a,
            b,
            hull,
        })
    }

    fn b(&self) -> &Dense<D> {
        self.b.as_ref().expect("a job on two matrices has B")
    }

    /// A as a map.
    pub(super) fn map(&self) -> Result<Map<D>> {
        (self.a).map_of(self.ring, self.a.matrix.clone(), self.hull.as_ref())
    }

    /// B as a map of its own.
    pub(super) fn second_map(&self) -> Result<Map<D>> {
        self.b().map_of(self.ring, self.b().matrix.clone(), None)
    }

    /// The rows of A, with their ideals.
    pub(super) fn rows(&self) -> Result<PseudoBasis<Elem<D>>> {
        self.a.generators(self.ring, true)
    }

    /// B as a map into the target of `a`, unless it names its own.
    fn right_hand_side(&self, a: &Map<D>) -> Result<Map<D>> {
        let b = self.b();
        let source = or_ring(self.ring, &b.source, b.matrix.cols());
        let target = b.target.clone().unwrap_or_else(|| a.target().to_vec());
        PseudoMatrix::new(self.ring, b.matrix.clone(), source, target).map_err(blame(&b.name))
    }

    fn grid(&self, matrix: Matrix<Elem<D>>) -> Grid {
        Grid::dense(self.ring.fractions(), matrix)
    }

    pub(super) fn basis(&self, basis: PseudoBasis<Elem<D>>) -> Basis {
        Basis {
            ideals: Some(self.domain.ideals("ideals", &basis.ideals)),
            vectors: self.grid(basis.vectors),
        }
    }

    fn smith_form(&self, a: &Map<D>) -> Result<(PseudoSmith<Elem<D>>, Provenance)> {
        let start = Instant::now();
        let mut form = (self.domain.smith_forms()?.dense)(self.ring, a, self.options)?;
        if let Some(hull) = &self.hull {
            for ideal in &mut form.invariants {
                *ideal = self.ring.simplify(&self.ring.ideal_product(ideal, hull));
            }
        }
        let provenance = Provenance::since(start, form.algorithm);
        Ok((form, provenance))
    }

    /// For an injective A, the Steinitz class of its cokernel: that of the target, times the
    /// invariants, over that of the source. It is often the ring itself, with no search.
    fn class_from_invariants(&self, a: &Map<D>, form: &PseudoSmith<Elem<D>>) -> Option<Id<D>> {
        let ring = self.ring;
        if form.invariants.len() < a.source().len() {
            return None;
        }
        let times = |product, ideal| ring.ideal_product(&product, ideal);
        let top = a
            .target()
            .iter()
            .chain(&form.invariants)
            .fold(ring.unit_ideal(), times);
        let bottom = a.source().iter().fold(ring.unit_ideal(), times);
        Some(ring.simplify(&ring.ideal_quotient(&top, &bottom)?))
    }

    fn saved_ideals(&self, saved: &Saved, key: &str) -> Result<Vec<Id<D>>> {
        let lists = saved.ideals(self.ring.fractions(), key)?;
        Ok(self.domain.generated_by(lists))
    }

    /// Says which convention is meant, if the source ideals fit the columns but not the rows.
    fn refuse_ideals_of_columns(&self) -> Result<()> {
        let (rows, cols) = self.shape();
        if rows == cols || self.a.source.as_ref().map(Vec::len) != Some(cols) {
            return Ok(());
        }
        let cause = miscounted(cols, true);
        let message = format!("{cause}; for the columns, use `--convention column`");
        Err(Error::new(message).at(&self.a.name))
    }

    /// The `verdict` on a form, unless that is good but a saved inverse is wrong.
    fn with_inverses(
        &self,
        saved: &Saved,
        verdict: Check,
        read: &[&Matrix<Elem<D>>],
    ) -> Result<Verdict> {
        let is_inverse = |u: &_, v: &_| verify::inverse(self.ring, u, v).is_ok();
        with_inverses(self.ring.fractions(), saved, verdict, read, &is_inverse)
    }
}

impl<D: PruferDomain<Fractions: Syntax>> SmithJobs for Pseudo<'_, D> {
    fn shape(&self) -> (usize, usize) {
        (self.a.matrix.rows(), self.a.matrix.cols())
    }

    fn smith(&self) -> Result<Found<SmithForm>> {
        let (form, provenance) = self.smith_form(&self.map()?)?;
        Ok(self.domain.smith(form, provenance))
    }

    fn known_generator(&self) -> Result<Option<Element>> {
        let (rows, cols) = self.shape();
        let is_plain = !self.a.has_ideals() && self.hull.is_none();
        if !is_plain || rows != cols || rows > CHEAP_DET || self.ring.decides_principal() {
            return Ok(None);
        }
        let field = self.ring.fractions();
        let det = pseudo::det(self.ring, &self.map()?, &self.options.inner(false))?.value;
        Ok((!field.is_zero(&det)).then(|| Element::new(field, &det)))
    }

    fn cokernel(&self) -> Result<Found<Module>> {
        let a = self.map()?;
        let (form, provenance) = self.smith_form(&a)?;
        let steinitz = || match self.class_from_invariants(&a, &form) {
            Some(ideal) if ideal.generators().len() == 1 => Ok(ideal),
            _ => pseudo::steinitz_ideal(self.ring, &a, self.options),
        };
        self.domain.cokernel(&form, provenance, &steinitz)
    }

    fn divisors(&self) -> Result<Found<Vec<Factor>>> {
        let a = self.map()?;
        let (form, provenance) = self.smith_form(&a)?;
        self.domain.divisors(&form, provenance)
    }
}

impl<D: PruferDomain<Fractions: Syntax>> Invariants for Pseudo<'_, D> {
    fn rank(&self) -> Result<Found<usize>> {
        let a = self.map()?;
        let (rank, provenance) = timed(|| pseudo::rank(self.ring, &a, self.options))?;
        Ok(provenance.found(None, rank))
    }

    fn into_parts(self: Box<Self>) -> Vec<Part> {
        let Self { domain, a, .. } = *self;
        let matrix = Grid::dense(domain.ring.fractions(), a.matrix);
        let mut parts = vec![Part::matrix("matrix", matrix)];
        for (key, ideals) in [("source_ideals", a.source), ("target_ideals", a.target)] {
            parts.extend(ideals.map(|ideals| domain.ideals(key, &ideals)));
        }
        parts
    }
}

impl<D: PruferDomain<Fractions: Syntax>> Algebra for Pseudo<'_, D> {
    fn second_shape(&self) -> Option<(usize, usize)> {
        self.b.as_ref().map(|b| (b.matrix.rows(), b.matrix.cols()))
    }

    fn transpose_second(&mut self) {
        if let Some(b) = &mut self.b {
            b.matrix = b.matrix.transpose();
        }
    }

    fn proved_rank(&self) -> Result<usize> {
        Ok(pseudo::rank(self.ring, &self.map()?, &self.options.inner(false))?.value)
    }

    fn hermite(&self) -> Result<Found<Vec<Part>>> {
        let by_rows = self.options.convention == Convention::Row;
        if by_rows {
            self.refuse_ideals_of_columns()?;
        }
        let ideals = self.a.generators(self.ring, by_rows)?.ideals;
        let start = Instant::now();
        let form = pseudo::hermite(self.ring, &self.a.matrix, &ideals, self.options)?;
        let provenance = Provenance::since(start, form.algorithm);
        let mut parts = matrices(
            self.ring.fractions(),
            &["H", "U", "U_inverse"],
            &mut [Some(form.h), form.u, form.u_inverse],
        );
        parts.push(self.domain.ideals("source_ideals", &form.ideals));
        Ok(provenance.found(form.rank, parts))
    }

    fn torsion_isomorphic(&self) -> Result<Found<bool>> {
        let start = Instant::now();
        let (first, _) = self.smith_form(&self.map()?)?;
        let (second, _) = self.smith_form(&self.second_map()?)?;
        let [of_first, of_second] = [&first, &second].map(|form| form.torsion(self.ring));
        let yes = all_equal(self.ring, of_first, of_second);
        Ok(Provenance::since(start, first.algorithm).found(None, yes))
    }

    fn solve(&self) -> Result<Found<Solutions>> {
        let a = self.map()?;
        let b = self.right_hand_side(&a)?;
        let (found, provenance) = timed(|| solutions(self.ring, &a, &b, self.options))?;
        let kernel = found.kernel;
        let rank = self.shape().1 - kernel.ideals.len();
        let solutions = match found.x {
            Some(x) => Solutions::Some {
                x: self.grid(x.matrix().clone()),
                kernel: self.basis(kernel),
            },
            None => Solutions::None(None),
        };
        Ok(provenance.found(rank, solutions))
    }

    fn kernel(&self) -> Result<Found<Basis>> {
        let a = self.map()?;
        let (kernel, provenance) = timed(|| pseudo::kernel(self.ring, &a, self.options))?;
        let rank = self.shape().1 - kernel.ideals.len();
        Ok(provenance.found(rank, self.basis(kernel)))
    }

    fn image(&self) -> Result<Found<Basis>> {
        let a = self.map()?;
        let (image, provenance) = timed(|| pseudo::image(self.ring, &a, self.options))?;
        Ok(provenance.found(image.ideals.len(), self.basis(image)))
    }

    fn det(&self) -> Result<Found<Determinant>> {
        let a = self.map()?;
        let (det, provenance) = timed(|| pseudo::det(self.ring, &a, self.options))?;
        let mut ideal = None;
        if self.a.has_ideals() {
            let simplified = self.ring.simplify(&ideal_of_det(self.ring, &a, &det));
            ideal = Some(self.domain.generators(&simplified));
        }
        let value = Element::new(self.ring.fractions(), &det);
        Ok(provenance.found(None, Determinant { value, ideal }))
    }

    fn lattice(&self, operation: LatticeOperation) -> Result<Found<LatticeAnswer>> {
        let Self { ring, options, .. } = *self;
        let second = || self.b().generators(ring, true);
        // The saturation lies in the free module, whatever the denominators.
        let columns = || match self.hull.as_ref().and_then(|hull| ring.ideal_inverse(hull)) {
            Some(ideal) => {
                let columns = self.a.matrix.transpose();
                let source = vec![ideal; columns.cols()];
                let target = vec![ring.unit_ideal(); columns.rows()];
                Ok(PseudoMatrix::new(ring, columns, source, target)?)
            }
            None => self.a.map_of(ring, self.a.matrix.transpose(), None),
        };

        let start = Instant::now();
        let span = pseudo::span(ring, &self.rows()?, options)?;
        let first = &span.value;
        let truth = LatticeAnswer::Truth;
        let basis = |found: Computed<_>| LatticeAnswer::Basis(self.basis(found.value));
        let answer = match operation {
            LatticeOperation::Saturation => basis(pseudo::saturation(ring, &columns()?, options)?),
            LatticeOperation::Sum => basis(pseudo::sum(ring, first, &second()?, options)?),
            LatticeOperation::Intersection => {
                basis(pseudo::intersection(ring, first, &second()?, options)?)
            }
            LatticeOperation::Contains => {
                truth(pseudo::is_submodule(ring, &second()?, first, options)?)
            }
            LatticeOperation::Equal => {
                truth(pseudo::modules_equal(ring, first, &second()?, options)?)
            }
        };
        Ok(Provenance::since(start, span.algorithm).found(first.ideals.len(), answer))
    }

    fn product(&self) -> Result<Grid> {
        if let Some(factor) = [&self.a, self.b()].iter().find(|x| x.has_ideals()) {
            return Err(Error::new("a factor of a product takes no ideals").at(&factor.name));
        }
        let field = self.ring.fractions();
        let b = &self.b().matrix;
        hermith::internal::check_product(field, &self.a.matrix, b, self.options)?;
        Ok(self.grid(self.a.matrix.mul(field, b)?))
    }

    fn check_hermite(&self, saved: &Saved) -> Result<Checked> {
        let a = &self.a.matrix;
        let field = self.ring.fractions();
        let form = saved.hermite(field, (a.rows(), a.cols()))?;
        let h = form.h.into_dense(field)?;
        let u = form.u.into_dense(field)?;
        let by_rows = form.convention == Convention::Row;
        let old = self.a.generators(self.ring, by_rows)?.ideals;
        let new = self.saved_ideals(saved, "source_ideals")?;
        let verdict = verify::hermite(self.ring, [a, &h, &u], &old, &new, form.convention);
        Ok(Checked {
            pivots: form.pivots,
            verdict: self.with_inverses(saved, verdict, &[&u])?,
        })
    }

    fn check_smith(&self, saved: &Saved) -> Result<Checked> {
        let field = self.ring.fractions();
        let (rows, cols) = self.shape();
        let mut invariants = self
            .domain
            .generated_by(saved.invariant_ideals(field, rows)?);
        if let Some(inverse) = self.hull.as_ref().and_then(|x| self.ring.ideal_inverse(x)) {
            for ideal in &mut invariants {
                *ideal = self.ring.ideal_product(ideal, &inverse);
            }
        }
        let u = saved.matrix(field, "U", 0)?;
        let s = saved.matrix(field, "S", cols)?;
        let v = saved.matrix(field, "V", 0)?;
        let source = self.saved_ideals(saved, "source_ideals")?;
        let target = self.saved_ideals(saved, "target_ideals")?;
        let a = self.map()?;
        let verdict = verify::smith(self.ring, &a, &invariants, [&u, &s, &v], &source, &target);
        Ok(Checked {
            pivots: invariants.len(),
            verdict: self.with_inverses(saved, verdict, &[&u, &v])?,
        })
    }
}
