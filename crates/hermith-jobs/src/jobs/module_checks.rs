//! The checks of saved Popov forms and bases over K\[x\].

use std::time::Instant;

use hermith::forms::internal::Work;
use hermith::io::Syntax;
use hermith::polymat::{self, PolynomialMatrix, verify};
use hermith::ring::{Field, Polynomials};
use hermith::verify::require;

use super::modules::{rank_of, shift_or_zeros};
use super::verify::conclude;
use crate::algebra::checks::{Check, Checked};
use crate::algebra::plain_operands::Plain;
use crate::error::Result;
use crate::input::saved::Saved;
use crate::job::Job;
use crate::response::Response;

pub(crate) fn run<K: Field + Syntax>(
    operands: &Plain<'_, Polynomials<K>>,
    saved: &Saved,
) -> Result<Response> {
    let start = Instant::now();
    let job = saved.job()?;
    let claim = Claim {
        operands,
        a: &*operands.dense(&operands.a, Work::KERNEL)?,
        saved,
        job,
        shift: shift_or_zeros(job, saved.shift()?.as_deref(), operands.a.shape()),
    };
    let (rank, check) = match job {
        Job::Popov | Job::WeakPopov => claim.check_form()?,
        _ => claim.check_basis()?,
    };
    let checked = Checked {
        pivots: rank,
        verdict: check.map_err(|failure| failure.to_string()),
    };
    let (rows, cols) = operands.a.shape();
    let mut response = operands.problem.response((rows, cols));
    conclude(saved, checked, [rows, cols, rank], start, &mut response)?;
    Ok(response)
}

/// That a saved result is what its job gives for A. Each check comes with the rank of A.
struct Claim<'a, K: Field + Syntax> {
    operands: &'a Plain<'a, Polynomials<K>>,
    a: &'a PolynomialMatrix<K>,
    saved: &'a Saved,
    job: Job,
    shift: Vec<i64>,
}

impl<K: Field + Syntax> Claim<'_, K> {
    fn check_form(&self) -> Result<(usize, Check)> {
        let Self {
            a, saved, shift, ..
        } = self;
        let ring = self.operands.ring;
        let p = saved.matrix(ring, "P", a.cols())?;
        let u = saved
            .has("U")
            .then(|| saved.matrix(ring, "U", 0))
            .transpose()?;
        let check = match self.job {
            Job::Popov => verify::popov(ring, a, shift, &p, u.as_ref()),
            _ => verify::weak_popov(ring, a, shift, &p, u.as_ref()),
        };
        let is_nonzero = |row: &&[_]| row.iter().any(|x| *x != Default::default());
        Ok((p.iter_rows().filter(is_nonzero).count(), check))
    }

    fn check_basis(&self) -> Result<(usize, Check)> {
        let Self {
            a, saved, shift, ..
        } = self;
        let ring = self.operands.ring;
        let basis = saved.matrix(ring, "basis", shift.len())?;
        let check = if self.job == Job::Approximant {
            verify::approximant_basis(ring, a, saved.order()?, shift, &basis)
        } else if saved.has("shift") {
            self.check_popov_basis(&basis)
        } else {
            self.check_any_basis(&basis)?
        };
        Ok((rank_of(self.operands, self.job, &basis)?, check))
    }

    /// For a kernel or an image.
    fn check_popov_basis(&self, basis: &PolynomialMatrix<K>) -> Check {
        let ring = self.operands.ring;
        match self.job {
            Job::Kernel => verify::kernel_basis(ring, self.a, &self.shift, basis),
            _ => verify::column_basis(ring, self.a, &self.shift, basis),
        }
    }

    /// Without a shift, a basis need not be in any form. So its Popov form stands in for it.
    fn check_any_basis(&self, basis: &PolynomialMatrix<K>) -> Result<Check> {
        let ring = self.operands.ring;
        let form = polymat::popov(ring, basis, self.operands.problem.options)?;
        let is_independent = form.pivots.len() == basis.rows();
        Ok(require(is_independent, "the vectors are not independent")
            .and_then(|()| self.check_popov_basis(&form.p))
            .and_then(|()| verify::popov(ring, basis, &self.shift, &form.p, None)))
    }
}
