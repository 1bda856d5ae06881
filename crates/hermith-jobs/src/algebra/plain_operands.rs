//! The matrices of a job over a principal ring, and what its dense and its sparse routes share.

use std::borrow::Cow;

use hermith::forms::internal::Work;
use hermith::io::{Parsed, Syntax};
use hermith::ring::PrincipalRing;
use hermith::{Input, Matrix, SparseMatrix};

use super::answers::{Found, Provenance, SmithForm};
use crate::error::Result;
use crate::input::matrix::RawMatrix;
use crate::problem::Problem;
use crate::response::Part;

/// The matrices A and B of a job.
pub(crate) struct Plain<'a, R: PrincipalRing> {
    pub ring: &'a R,
    pub problem: &'a Problem<'a>,
    pub a: Parsed<R::Elem>,
    pub b: Option<Parsed<R::Elem>>,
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

    pub fn proved_rank_of(&self, a: Input<'_, R::Elem>) -> Result<usize> {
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

    pub fn input(&self) -> Input<'_, R::Elem> {
        Input::from(&self.a)
    }

    /// A in sparse storage, if a job whose dense transform has so many `lines` is done by
    /// elimination.
    pub(super) fn for_logs(&self, lines: usize) -> Option<Cow<'_, SparseMatrix<R::Elem>>> {
        let options = self.problem.options;
        self.input().for_logs(self.ring, lines, options)
    }

    /// S, from the invariants of A.
    pub(super) fn diagonal(&self, invariants: Vec<R::Elem>) -> Result<SparseMatrix<R::Elem>> {
        let (rows, cols) = self.a.shape();
        let entries = invariants.into_iter().enumerate().map(|(k, s)| (k, k, s));
        Ok(SparseMatrix::from_entries(self.ring, rows, cols, entries)?)
    }

    /// The Smith form with these invariants and transforms.
    pub(super) fn smith_answer(
        &self,
        invariants: Vec<R::Elem>,
        parts: Vec<Part>,
        provenance: Provenance,
    ) -> Result<Found<SmithForm>> {
        let rank = invariants.len();
        let form = SmithForm::new(self.ring, self.a.shape(), invariants, parts)?;
        Ok(provenance.found(rank, form))
    }
}
