//! Matrices over a principal ring.

use std::borrow::Cow;
use std::time::Instant;

use hermith::forms::internal::Work;
use hermith::internal::hermite_lines;
use hermith::io::{Parsed, Syntax};
use hermith::ring::PrincipalRing;
use hermith::{Cokernel, Input, Lattice, Matrix, SparseMatrix};

use super::answers::{
    Basis, Determinant, Found, LatticeAnswer, LatticeOperation, Module, Provenance, SmithForm,
    Solutions, Torsion, check_listing, matrices, timed,
};
use super::checks::Checked;
use super::plain_sparse::Eliminated;
use super::traits::{Algebra, Invariants};
use super::{generators, plain_checks};
use crate::error::Result;
use crate::input::matrix::RawMatrix;
use crate::input::saved::Saved;
use crate::problem::Problem;
use crate::response::{Part, Role};
use crate::value::{Element, Factor, Grid, Value, runs};

/// The matrices A and B of a job.
pub(crate) struct Plain<'a, R: PrincipalRing> {
    pub ring: &'a R,
    pub problem: &'a Problem<'a>,
    pub a: Parsed<R::Elem>,
    b: Option<Parsed<R::Elem>>,
}

impl<'a, R: PrincipalRing + Syntax> Plain<'a, R> {
    pub fn read(ring: &'a R, problem: &'a Problem<'a>, matrices: Vec<RawMatrix>) -> Result<Self> {
        matrices.iter().try_for_each(RawMatrix::refuse_ideals)?;
        let mut matrices = matrices.into_iter();
        let a = matrices.next().expect("a job on matrices has A");
        let a = a.over(ring, problem.transpose)?;
        let b = matrices
            .next()
            .map(|b| b.over(ring, problem.transposes_second()));
        Ok(Self {
            ring,
            problem,
            a,
            b: b.transpose()?,
        })
    }

    pub(super) fn b(&self) -> &Parsed<R::Elem> {
        self.b.as_ref().expect("a job on two matrices has B")
    }

    /// The matrix in dense storage, if the `work` on it fits the budget, however it was stored.
    pub fn dense<'m>(
        &self,
        a: &'m Parsed<R::Elem>,
        work: Work,
    ) -> Result<Cow<'m, Matrix<R::Elem>>> {
        if let Parsed::Dense(a) = a {
            work.check(self.ring, a, self.problem.options)?;
        }
        Ok(Input::from(a).dense(self.ring, work, self.problem.options)?)
    }

    fn proved_rank_of(&self, a: Input<'_, R::Elem>) -> Result<usize> {
        let options = self.problem.options.inner(false).with_epsilon(0.0);
        Ok(hermith::rank(self.ring, a, &options)?.value)
    }

    /// The rank of `a`, whose echelon form has so many `pivots`. Over Z/n those can outnumber its
    /// nonzero invariants.
    pub(super) fn rank_from(&self, a: Input<'_, R::Elem>, pivots: usize) -> Result<Option<usize>> {
        match self.ring.modulus() {
            None => Ok(Some(pivots)),
            Some(_) if self.problem.always_rank => self.proved_rank_of(a).map(Some),
            Some(_) => Ok(None),
        }
    }

    fn input(&self) -> Input<'_, R::Elem> {
        Input::from(&self.a)
    }

    /// A in sparse storage, if a job whose dense transform has so many `lines` is done by
    /// elimination.
    pub(super) fn for_logs(&self, lines: usize) -> Option<Cow<'_, SparseMatrix<R::Elem>>> {
        let options = self.problem.options;
        self.input().for_logs(self.ring, lines, options)
    }

    fn basis(&self, vectors: Matrix<R::Elem>) -> Basis {
        Basis {
            vectors: Grid::dense(self.ring, vectors),
            ideals: None,
        }
    }

    fn smith_form(&self) -> Result<(hermith::Smith<R::Elem>, Provenance)> {
        let start = Instant::now();
        let form = hermith::smith(self.ring, self.input(), self.problem.options)?;
        let provenance = Provenance::since(start, form.algorithm).with_error(form.error_bound);
        Ok((form, provenance))
    }

    /// S, from the invariants of A.
    pub(super) fn diagonal(&self, invariants: Vec<R::Elem>) -> Result<SparseMatrix<R::Elem>> {
        let (rows, cols) = self.shape();
        let entries = invariants.into_iter().enumerate().map(|(k, s)| (k, k, s));
        Ok(SparseMatrix::from_entries(self.ring, rows, cols, entries)?)
    }

    /// The Smith form with these invariants and transforms.
    pub(super) fn smith_answer(
        &self,
        invariants: Vec<R::Elem>,
        mut parts: Vec<Part>,
        provenance: Provenance,
    ) -> Result<Found<SmithForm>> {
        let (rows, cols) = self.shape();
        let rank = invariants.len();
        let counted = runs(self.ring, &invariants);
        let s = Value::Matrix(Grid::sparse(self.ring, self.diagonal(invariants)?));
        parts.insert(0, Part::new("S", Role::Spare, s));
        let form = SmithForm {
            invariants: counted,
            zeros: rows.min(cols) - rank,
            parts,
        };
        Ok(provenance.found(rank, form))
    }

    /// The cokernel that is this group.
    fn module(&self, group: &Cokernel<R::Elem>, provenance: Provenance) -> Found<Module> {
        let module = Module {
            free_rank: group.free_rank,
            torsion: Torsion::Orders(runs(self.ring, &group.torsion)),
        };
        provenance.found(self.shape().0 - group.free_rank, module)
    }

    fn solutions(&self, b: Input<'_, R::Elem>) -> Result<Found<hermith::Solutions<R::Elem>>> {
        let (found, provenance) =
            timed(|| hermith::solve(self.ring, self.input(), b, self.problem.options))?;
        Ok(provenance.found(self.rank_from(self.input(), found.rank)?, found))
    }
}

impl<R: PrincipalRing + Syntax> Invariants for Plain<'_, R> {
    fn shape(&self) -> (usize, usize) {
        self.a.shape()
    }

    fn smith(&self) -> Result<Found<SmithForm>> {
        let (rows, cols) = self.shape();
        if self.problem.wants_transforms()
            && let Some(a) = self.for_logs(rows.max(cols))
        {
            return Eliminated::new(self, &a).smith();
        }
        let (form, provenance) = self.smith_form()?;
        let transforms = matrices(
            self.ring,
            &["U", "V", "U_inverse", "V_inverse"],
            &mut [form.u, form.v, form.u_inverse, form.v_inverse],
        );
        self.smith_answer(form.invariants, transforms, provenance)
    }

    fn cokernel(&self) -> Result<Found<Module>> {
        let (group, provenance) =
            timed(|| hermith::cokernel(self.ring, self.input(), self.problem.options))?;
        Ok(self.module(&group, provenance))
    }

    fn divisors(&self) -> Result<Found<Vec<Factor>>> {
        let (form, provenance) = self.smith_form()?;
        let divisors = form
            .monitored_divisors(self.ring, self.problem.options)?
            .value;
        check_listing(self.ring, &divisors, self.problem.options)?;
        let divisors = Element::list(self.ring, &divisors).into_iter();
        Ok(provenance.found(form.rank(), divisors.map(Factor::Element).collect()))
    }

    fn rank(&self) -> Result<Found<usize>> {
        let (rank, provenance) =
            timed(|| hermith::rank(self.ring, self.input(), self.problem.options))?;
        Ok(provenance.found(None, rank))
    }

    fn into_parts(self: Box<Self>) -> Vec<Part> {
        vec![Part::matrix("matrix", Grid::stored(self.ring, self.a))]
    }
}

impl<R: PrincipalRing + Syntax> Algebra for Plain<'_, R> {
    fn second_shape(&self) -> Option<(usize, usize)> {
        self.b.as_ref().map(Parsed::shape)
    }

    fn transpose_second(&mut self) {
        self.b = self.b.take().map(|b| b.transpose());
    }

    fn proved_rank(&self) -> Result<usize> {
        self.proved_rank_of(self.input())
    }

    fn generators(&self) -> Result<Found<(Module, Vec<Part>)>> {
        let options = self.problem.options;
        let (found, provenance) =
            timed(|| hermith::cokernel_generators(self.ring, self.input(), options))?;
        let module = self.module(&found.group, provenance);
        let sparse = |b| Input::from(b).into_sparse(self.ring);
        let elements = self.b.as_ref().map(sparse);
        let parts = generators::parts(self.ring, found, elements.as_deref(), options)?;
        Ok(provenance.found(module.rank, (module.value, parts)))
    }

    fn hermite(&self) -> Result<Found<Vec<Part>>> {
        if let Some(a) = self.for_logs(hermite_lines(self.shape(), self.problem.options)) {
            return Eliminated::new(self, &a).hermite();
        }
        let start = Instant::now();
        let form = hermith::hermite(self.ring, self.input(), self.problem.options)?;
        let provenance = Provenance::since(start, form.algorithm);
        let rank = self.rank_from(Input::from(&form.h), form.rank())?;
        let parts = matrices(
            self.ring,
            &["H", "U", "U_inverse"],
            &mut [Some(form.h), form.u, form.u_inverse],
        );
        Ok(provenance.found(rank, parts))
    }

    fn solve(&self) -> Result<Found<Solutions>> {
        let b = Input::from(self.b());
        if let Some(a) = self.for_logs(self.shape().1) {
            return Eliminated::new(self, &a).solve(&b.into_sparse(self.ring));
        }
        let found = self.solutions(b)?;
        let solutions = match found.value.x {
            Ok(x) => Solutions::Some {
                x: Grid::dense(self.ring, x),
                kernel: self.basis(found.value.kernel),
            },
            Err(witness) => Solutions::none(self.ring, &witness),
        };
        Ok(found.provenance.found(found.rank, solutions))
    }

    fn kernel(&self) -> Result<Found<Basis>> {
        if let Some(a) = self.for_logs(self.shape().1) {
            return Eliminated::new(self, &a).kernel();
        }
        // Unlike `hermith::kernel`, a system gives the rank too.
        let no_columns = Matrix::zero(self.ring, self.shape().0, 0);
        let found = self.solutions(Input::from(&no_columns))?;
        Ok(found
            .provenance
            .found(found.rank, self.basis(found.value.kernel)))
    }

    fn image(&self) -> Result<Found<Basis>> {
        if let Some(a) = self.for_logs(0) {
            return Eliminated::new(self, &a).image();
        }
        let (vectors, provenance) =
            timed(|| hermith::image(self.ring, self.input(), self.problem.options))?;
        let rank = self.rank_from(Input::from(&vectors), vectors.rows())?;
        Ok(provenance.found(rank, self.basis(vectors)))
    }

    fn det(&self) -> Result<Found<Determinant>> {
        let (det, provenance) =
            timed(|| hermith::det(self.ring, self.input(), self.problem.options))?;
        let det = Determinant {
            value: Element::new(self.ring, &det),
            ideal: None,
        };
        Ok(provenance.found(None, det))
    }

    fn lattice(&self, operation: LatticeOperation) -> Result<Found<LatticeAnswer>> {
        let options = self.problem.options;
        let is_sparse = |a| Input::from(a).for_logs(self.ring, 0, options).is_some();
        if std::iter::once(&self.a).chain(&self.b).any(is_sparse) {
            return Eliminated::new(self, &self.input().into_sparse(self.ring)).lattice(operation);
        }
        let rows_of_b = || self.dense(self.b(), Work::IMAGE);
        let second = || -> Result<_> { Ok(hermith::lattice(self.ring, &*rows_of_b()?, options)?) };
        let a = self.input().dense(self.ring, Work::IMAGE, options)?;

        let start = Instant::now();
        let first = hermith::lattice(self.ring, &*a, options)?;
        let truth = |yes| (LatticeAnswer::Truth(yes), first.algorithm());
        let basis = |lattice: Lattice<R>| {
            let basis = self.basis(lattice.basis().clone());
            (LatticeAnswer::Basis(basis), lattice.algorithm())
        };
        let (answer, algorithm) = match operation {
            LatticeOperation::Saturation => basis(first.saturation(options)?),
            LatticeOperation::Sum => basis(first.sum(&second()?, options)?),
            LatticeOperation::Intersection => basis(first.intersection(&second()?, options)?),
            LatticeOperation::Contains => truth(first.contains_rows(&*rows_of_b()?)?),
            LatticeOperation::Equal => truth(first == second()?),
        };
        let provenance = Provenance::since(start, algorithm);
        let rank = self.rank_from(Input::from(first.basis()), first.basis().rows())?;
        Ok(provenance.found(rank, answer))
    }

    fn product(&self) -> Result<Grid> {
        let b = Input::from(self.b());
        let is_sparse = |factor: &Parsed<_>| matches!(factor, Parsed::Sparse(_));
        if is_sparse(&self.a) || is_sparse(self.b()) {
            let [a, b] = [self.input(), b].map(|factor| factor.into_sparse(self.ring));
            let product = a.mul_within(self.ring, &b, &self.problem.options.monitor)?;
            return Ok(Grid::sparse(self.ring, product));
        }
        let product = hermith::mul(self.ring, self.input(), b, self.problem.options)?;
        Ok(Grid::dense(self.ring, product))
    }

    fn check_hermite(&self, saved: &Saved) -> Result<Checked> {
        plain_checks::hermite(self, saved)
    }

    fn check_smith(&self, saved: &Saved) -> Result<Checked> {
        plain_checks::smith(self, saved)
    }
}
