//! The jobs on matrices over a principal ring.

use std::time::Instant;

use hermith::forms::internal::Work;
use hermith::internal::{hermite_to_write, routed};
use hermith::io::{Parsed, Syntax};
use hermith::ring::PrincipalRing;
use hermith::{Cokernel, Input, Lattice, Matrix};

use super::answers::{
    Basis, Determinant, Found, LatticeAnswer, LatticeOperation, Module, Provenance, SmithForm,
    Solutions, Torsion, check_listing, matrices, take_transforms, timed,
};
use super::checks::Checked;
use super::plain_operands::Plain;
use super::plain_sparse::{Eliminated, hermite_answer};
use super::traits::{Algebra, Invariants, SmithJobs};
use super::{generators, plain_checks};
use crate::error::Result;
use crate::input::saved::Saved;
use crate::response::Part;
use crate::value::{Element, Factor, Grid, runs};

impl<R: PrincipalRing + Syntax> Plain<'_, R> {
    pub(super) fn basis(&self, vectors: Matrix<R::Elem>) -> Basis {
        Basis {
            vectors: Grid::dense(self.ring, vectors),
            ideals: None,
        }
    }

    pub(super) fn smith_form(&self) -> Result<(hermith::Smith<R::Elem>, Provenance)> {
        let start = Instant::now();
        let form = hermith::smith(self.ring, self.input(), self.problem.options)?;
        let provenance = Provenance::since(start, form.algorithm).with_error(form.error_bound);
        Ok((form, provenance))
    }

    /// The cokernel that is this group.
    fn module(&self, group: &Cokernel<R::Elem>, provenance: Provenance) -> Found<Module> {
        let module = Module {
            free_rank: group.free_rank,
            torsion: Torsion::Orders(runs(self.ring, &group.torsion)),
        };
        provenance.found(self.shape().0 - group.free_rank, module)
    }

    pub(super) fn solutions(
        &self,
        b: Input<'_, R::Elem>,
    ) -> Result<Found<hermith::Solutions<R::Elem>>> {
        let (found, provenance) =
            timed(|| hermith::solve(self.ring, self.input(), b, self.problem.options))?;
        Ok(provenance.found(self.rank_from(self.input(), found.rank)?, found))
    }
}

impl<R: PrincipalRing + Syntax> SmithJobs for Plain<'_, R> {
    fn shape(&self) -> (usize, usize) {
        self.a.shape()
    }

    fn smith(&self) -> Result<Found<SmithForm>> {
        let (rows, cols) = self.shape();
        if self.problem.options.wants_transform()
            && let Some(a) = self.for_logs(rows.max(cols))
        {
            return Eliminated::new(self, &a).smith();
        }
        let (mut form, provenance) = self.smith_form()?;
        let transforms = take_transforms(self.ring, &mut form);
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
}

impl<R: PrincipalRing + Syntax> Invariants for Plain<'_, R> {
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
        let options = self.problem.options;
        let start = Instant::now();
        if let Some(form) = hermite_to_write(self.ring, &self.input(), options)? {
            return hermite_answer(self, form, start);
        }
        let a = self
            .input()
            .dense(self.ring, Work::hermite(options), options)?;
        let form = hermith::forms::hermite(self.ring, &a, &routed::<R>(options))?;
        let provenance = Provenance::since(start, form.algorithm);
        let rank = self.rank_from(Input::from(&form.h), form.rank())?;
        let parts = matrices(
            self.ring,
            &["H", "U", "U_inverse"],
            &mut [Some(form.h), form.u, form.u_inverse],
        );
        Ok(provenance.found(rank, parts))
    }

    fn torsion_isomorphic(&self) -> Result<Found<bool>> {
        // Each of the two may err.
        let options = self.problem.options.clone();
        let options = options.with_epsilon(self.problem.options.epsilon / 2.0);
        let start = Instant::now();
        let first = hermith::cokernel(self.ring, self.input(), &options)?;
        let second = hermith::cokernel(self.ring, Input::from(self.b()), &options)?;
        let error_bound = first.error_bound + second.error_bound;
        let provenance = Provenance::since(start, first.algorithm).with_error(error_bound);
        Ok(provenance.found(None, first.value.torsion == second.value.torsion))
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
