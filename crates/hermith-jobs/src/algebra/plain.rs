//! Matrices over a principal ring.

use std::borrow::Cow;
use std::time::Instant;

use hermith::forms::internal::Work;
use hermith::io::{Parsed, Syntax};
use hermith::ring::PrincipalRing;
use hermith::{Convention, Input, Lattice, Matrix, SparseMatrix, verify};

use super::answers::{
    Basis, Determinant, Found, LatticeAnswer, LatticeOperation, Module, Provenance, SmithForm,
    Solutions, Torsion, Witness, check_listing, matrices, timed,
};
use super::checks::{Checked, with_inverses};
use super::traits::{Algebra, Invariants};
use crate::error::{Error, Result};
use crate::input::matrix::RawMatrix;
use crate::input::saved::Saved;
use crate::problem::Problem;
use crate::response::{Part, Role};
use crate::value::{Element, Factor, Grid, Value, runs};

/// The products and the eliminations of a check, beside the saved matrices.
const VERIFICATION: Work = Work::holding(4, "the verification");

/// The matrices A and B of a job.
pub(crate) struct Plain<'a, R: PrincipalRing> {
    pub ring: &'a R,
    pub problem: &'a Problem<'a>,
    pub a: Parsed<R::Elem>,
    b: Option<Parsed<R::Elem>>,
}

fn refuse_ideals(matrices: &[RawMatrix]) -> Result<()> {
    match matrices.iter().find(|matrix| matrix.has_ideals()) {
        Some(matrix) => Err(
            Error::new("ideals are read over Z, O(f), curves and Z+xQ[x] only").at(&matrix.name),
        ),
        None => Ok(()),
    }
}

impl<'a, R: PrincipalRing + Syntax> Plain<'a, R> {
    pub fn read(ring: &'a R, problem: &'a Problem<'a>, matrices: Vec<RawMatrix>) -> Result<Self> {
        refuse_ideals(&matrices)?;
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

    fn b(&self) -> &Parsed<R::Elem> {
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
    fn rank_from(&self, a: Input<'_, R::Elem>, pivots: usize) -> Result<Option<usize>> {
        match self.ring.modulus() {
            None => Ok(Some(pivots)),
            Some(_) if self.problem.always_rank => self.proved_rank_of(a).map(Some),
            Some(_) => Ok(None),
        }
    }

    fn input(&self) -> Input<'_, R::Elem> {
        Input::from(&self.a)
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
    fn diagonal(&self, invariants: Vec<R::Elem>) -> Result<SparseMatrix<R::Elem>> {
        let (rows, cols) = self.shape();
        let entries = invariants.into_iter().enumerate().map(|(k, s)| (k, k, s));
        Ok(SparseMatrix::from_entries(self.ring, rows, cols, entries)?)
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
        let ring = self.ring;
        let (form, provenance) = self.smith_form()?;
        let rank = form.rank();
        let invariants = runs(ring, &form.invariants);
        let s = self.diagonal(form.invariants)?;
        let s = Value::Matrix(Grid::stored(ring, Parsed::Sparse(s)));
        let mut parts = vec![Part::new("S", Role::Spare, s)];
        parts.extend(matrices(
            ring,
            &["U", "V", "U_inverse", "V_inverse"],
            &mut [form.u, form.v, form.u_inverse, form.v_inverse],
        ));
        let form = SmithForm {
            invariants,
            zeros: form.rows.min(form.cols) - rank,
            parts,
        };
        Ok(provenance.found(rank, form))
    }

    fn cokernel(&self) -> Result<Found<Module>> {
        let (group, provenance) =
            timed(|| hermith::cokernel(self.ring, self.input(), self.problem.options))?;
        let module = Module {
            free_rank: group.free_rank,
            torsion: Torsion::Orders(runs(self.ring, &group.torsion)),
        };
        Ok(provenance.found(self.shape().0 - group.free_rank, module))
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

    fn hermite(&self) -> Result<Found<Vec<Part>>> {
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
        let found = self.solutions(Input::from(self.b()))?;
        let solutions = match found.value.x {
            Ok(x) => Solutions::Some {
                x: Grid::dense(self.ring, x),
                kernel: self.basis(found.value.kernel),
            },
            Err(witness) => Solutions::None(Some(Witness {
                column: witness.column,
                vector: Element::list(self.ring, &witness.vector),
                modulus: Element::new(self.ring, &witness.modulus),
            })),
        };
        Ok(found.provenance.found(found.rank, solutions))
    }

    fn kernel(&self) -> Result<Found<Basis>> {
        // Unlike `hermith::kernel`, a system gives the rank too.
        let no_columns = Matrix::zero(self.ring, self.shape().0, 0);
        let found = self.solutions(Input::from(&no_columns))?;
        Ok(found
            .provenance
            .found(found.rank, self.basis(found.value.kernel)))
    }

    fn image(&self) -> Result<Found<Basis>> {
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
        let product = hermith::mul(self.ring, self.input(), b, self.problem.options)?;
        Ok(Grid::dense(self.ring, product))
    }

    fn check_hermite(&self, saved: &Saved) -> Result<Checked> {
        let ring = self.ring;
        let a = &*self.dense(&self.a, VERIFICATION)?;
        let form = saved.hermite(ring, a)?;
        let mut verdict = verify::hermite(ring, a, &form.h, &form.u, form.convention);
        if verdict.is_ok() && saved.has("U_inverse") {
            let width = match form.convention {
                Convention::Row => form.u.rows(),
                _ => a.cols(),
            };
            let inverse = saved.matrix(ring, "U_inverse", width)?;
            verdict = verify::hermite_inverse(ring, a, &form.u, &inverse, form.convention);
        }
        Ok(Checked {
            pivots: form.pivots,
            verdict: verdict.map_err(|failure| failure.to_string()),
        })
    }

    fn check_smith(&self, saved: &Saved) -> Result<Checked> {
        let ring = self.ring;
        let a = &*self.dense(&self.a, VERIFICATION)?;
        let invariants = saved.invariants(ring, a.rows())?;
        let u = saved.matrix(ring, "U", 0)?;
        let v = saved.matrix(ring, "V", 0)?;
        let form = verify::smith(ring, a, &invariants, &u, &v);
        let is_inverse = |u: &_, v: &_| verify::inverse(ring, u, v).is_ok();
        let mut verdict = with_inverses(ring, saved, form, &[&u, &v], &is_inverse)?;
        if verdict.is_ok() && saved.has("S") {
            let s = saved.matrix(ring, "S", a.cols())?;
            if SparseMatrix::from_dense(ring, &s) != self.diagonal(invariants.clone())? {
                verdict = Err("S is not the diagonal matrix of the invariants".into());
            }
        }
        Ok(Checked {
            pivots: invariants.len(),
            verdict,
        })
    }
}
