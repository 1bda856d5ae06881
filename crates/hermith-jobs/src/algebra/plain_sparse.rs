//! The jobs whose answers are matrices, on a matrix over a principal ring that stays sparse.

use std::time::Instant;

use hermith::io::Syntax;
use hermith::ring::PrincipalRing;
use hermith::sparse::{self, SparseHermite, SparseLattice};
use hermith::{Algorithm, Input, LinearMap, SparseMatrix};

use super::answers::{
    Basis, Found, LatticeAnswer, LatticeOperation, Provenance, SmithForm, Solutions,
};
use super::plain_operands::Plain;
use crate::error::Result;
use crate::response::Part;
use crate::value::Grid;

/// A job's operands, with A in sparse storage.
pub(super) struct Eliminated<'a, R: PrincipalRing> {
    plain: &'a Plain<'a, R>,
    a: &'a SparseMatrix<R::Elem>,
    start: Instant,
}

impl<'a, R: PrincipalRing + Syntax> Eliminated<'a, R> {
    pub fn new(plain: &'a Plain<'a, R>, a: &'a SparseMatrix<R::Elem>) -> Self {
        Self {
            plain,
            a,
            start: Instant::now(),
        }
    }

    fn finish(&self) -> Provenance {
        Provenance::since(self.start, Algorithm::Elimination)
    }

    fn basis(&self, vectors: SparseMatrix<R::Elem>) -> Basis {
        Basis {
            vectors: Grid::sparse(self.plain.ring, vectors),
            ideals: None,
        }
    }

    /// The rank of A, whose form has so many pivots.
    fn rank(&self, pivots: usize) -> Result<Option<usize>> {
        self.plain.rank_from(Input::from(self.a), pivots)
    }

    /// The rank of A, which has this kernel.
    fn rank_beside(&self, kernel: &SparseMatrix<R::Elem>) -> Result<Option<usize>> {
        self.rank(self.a.cols().saturating_sub(kernel.rows()))
    }

    pub fn smith(&self) -> Result<Found<SmithForm>> {
        let form = sparse::smith(self.plain.ring, self.a, self.plain.problem.options)?;
        let maps = [Some(form.u), Some(form.v), form.u_inverse, form.v_inverse];
        let parts = transforms(self.plain, &["U", "V", "U_inverse", "V_inverse"], &maps)?;
        let provenance = self.finish();
        self.plain.smith_answer(form.invariants, parts, provenance)
    }

    pub fn solve(&self, b: &SparseMatrix<R::Elem>) -> Result<Found<Solutions>> {
        let ring = self.plain.ring;
        let found = sparse::solve(ring, self.a, b, self.plain.problem.options)?;
        let provenance = self.finish();
        let rank = self.rank_beside(&found.kernel)?;
        let solutions = match found.x {
            Ok(x) => Solutions::Some {
                x: Grid::sparse(ring, x),
                kernel: self.basis(found.kernel),
            },
            Err(witness) => Solutions::none(ring, &witness),
        };
        Ok(provenance.found(rank, solutions))
    }

    pub fn kernel(&self) -> Result<Found<Basis>> {
        let vectors = sparse::kernel(self.plain.ring, self.a, self.plain.problem.options)?;
        let provenance = self.finish();
        Ok(provenance.found(self.rank_beside(&vectors)?, self.basis(vectors)))
    }

    pub fn image(&self) -> Result<Found<Basis>> {
        let vectors = sparse::image(self.plain.ring, self.a, self.plain.problem.options)?;
        let provenance = self.finish();
        let rank = self.rank(vectors.rows())?;
        Ok(provenance.found(rank, self.basis(vectors)))
    }

    pub fn lattice(&self, operation: LatticeOperation) -> Result<Found<LatticeAnswer>> {
        let ring = self.plain.ring;
        let options = self.plain.problem.options;
        let rows_of_b = || Input::from(self.plain.b()).into_sparse(ring);
        let second = || SparseLattice::new(ring, &rows_of_b(), options);
        let first = SparseLattice::new(ring, self.a, options)?;
        let basis =
            |lattice: SparseLattice<R>| LatticeAnswer::Basis(self.basis(lattice.basis().clone()));
        let answer = match operation {
            LatticeOperation::Saturation => basis(first.saturation(options)?),
            LatticeOperation::Sum => basis(first.sum(&second()?, options)?),
            LatticeOperation::Intersection => basis(first.intersection(&second()?, options)?),
            LatticeOperation::Contains => {
                LatticeAnswer::Truth(first.contains_rows(&rows_of_b(), options)?)
            }
            LatticeOperation::Equal => LatticeAnswer::Truth(first == second()?),
        };
        let provenance = self.finish();
        let rank = self.rank(first.basis().rows())?;
        Ok(provenance.found(rank, answer))
    }
}

/// The parts of a Hermite form, whose computation began at `start`.
pub(super) fn hermite_answer<R: PrincipalRing + Syntax>(
    of: &Plain<'_, R>,
    form: SparseHermite<R::Elem>,
    start: Instant,
) -> Result<Found<Vec<Part>>> {
    let mut parts = transforms(of, &["U", "U_inverse"], &[form.u, form.u_inverse])?;
    let provenance = Provenance::since(start, Algorithm::Elimination);
    let rank = of.rank_from(of.input(), form.pivots.len())?;
    parts.insert(0, Part::matrix("H", Grid::sparse(of.ring, form.h)));
    Ok(provenance.found(rank, parts))
}

/// The transforms that are present, written out under their keys.
fn transforms<R: PrincipalRing + Syntax>(
    of: &Plain<'_, R>,
    keys: &[&'static str],
    maps: &[Option<LinearMap<R::Elem>>],
) -> Result<Vec<Part>> {
    let mut parts = Vec::new();
    for (key, map) in keys.iter().zip(maps) {
        if let Some(map) = map {
            let written = map.to_sparse(of.ring, &of.problem.options.monitor)?;
            parts.push(Part::matrix(key, Grid::sparse(of.ring, written)));
        }
    }
    Ok(parts)
}
