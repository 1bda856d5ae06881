//! The commands that keep a matrix over a Prüfer domain sparse.

use std::path::PathBuf;
use std::time::Instant;

use hermith::blackbox::internal::is_small;
use hermith::io::{Parsed, Syntax};
use hermith::prufer::{DimensionOne, Elem, PruferDomain};
use hermith::pseudo::{self, SparseMap};
use hermith::ring::Ring;
use hermith::{Algorithm, SparseMatrix};

use super::no_smith_form;
use super::present::{Present, Triangular};
use crate::Failure;
use crate::args::Command;
use crate::failure::blame;
use crate::jobs::Job;
use crate::report::{Report, Role};
use crate::value::Value;

/// The matrix, in sparse storage if the algorithm needs that.
pub fn storage<K: Ring>(field: &K, a: Parsed<K::Elem>, job: &Job<'_>) -> Parsed<K::Elem> {
    match a {
        Parsed::Dense(a) if job.options().algorithm == Algorithm::Elimination => {
            Parsed::Sparse(SparseMatrix::from_dense(field, &a))
        }
        stored => stored,
    }
}

/// Whether the job is one for [`SparseTask`].
pub fn serves<E>(job: &Job<'_>, a: &SparseMatrix<E>) -> bool {
    let keeps_sparse = match &job.cli.command {
        Command::Smith { transforms, .. } => !transforms.are_wanted(),
        Command::Cokernel { prime_powers, .. } => !prime_powers,
        command => matches!(
            command,
            Command::Rank { .. } | Command::Divisors(_) | Command::Convert { .. }
        ),
    };
    // A small matrix gives the very output that it would if it were stored densely.
    keeps_sparse && (!is_small(a) || job.options().algorithm == Algorithm::Elimination)
}

pub struct SparseTask<'a, D: PruferDomain> {
    pub domain: &'a D,
    pub job: Job<'a>,
    pub path: PathBuf,
    pub a: SparseMatrix<Elem<D>>,
}

impl<'a, D: PruferDomain<Fractions: Syntax>> SparseTask<'a, D> {
    fn report(&self) -> Report {
        self.job.report((self.a.rows(), self.a.cols()))
    }

    fn map(&self) -> Result<SparseMap<'a, D>, Failure> {
        SparseMap::new(self.domain, &self.a, &self.job.options()).map_err(blame(&self.path))
    }

    pub fn run(self) -> Result<Report, Failure> {
        let start = Instant::now();
        match &self.job.cli.command {
            Command::Convert { .. } => {
                let report = self.report();
                Ok(report.with(
                    "matrix",
                    Role::Shown,
                    Value::stored(self.domain.fractions(), Parsed::Sparse(self.a)),
                ))
            }
            Command::Rank { .. } => {
                let rank = self.map()?.rank()?;
                let report = self
                    .report()
                    .proved(rank.algorithm, start.elapsed().as_secs_f64());
                Ok(report.summarised("rank", Value::literal(rank.value)))
            }
            Command::Smith { .. } => Err(no_smith_form(&self.job)),
            command => {
                let map = self.map()?;
                let (algorithm, options) = if map.is_eliminated() {
                    (Algorithm::Elimination, self.job.common.clone())
                } else {
                    (Algorithm::Bezout, self.job.options())
                };
                let torsion = pseudo::cokernel(self.domain, &map.rest()?, &options)?.torsion;
                let shape = Triangular {
                    rows: self.a.rows(),
                    units: map.units(),
                    torsion,
                };
                Present(self.domain).triangular(self.report(), command, &shape, algorithm, start)
            }
        }
    }

    pub fn run_in_dimension_one(self) -> Result<Report, Failure>
    where
        D: DimensionOne,
    {
        let command = &self.job.cli.command;
        if matches!(command, Command::Rank { .. } | Command::Convert { .. }) {
            return self.run();
        }
        let start = Instant::now();
        let map = self.map()?;
        let form = map.smith()?;
        let report = self
            .report()
            .rank(form.invariants.len())
            .proved(form.algorithm, start.elapsed().as_secs_f64());
        Present(self.domain).invariants(report, command, &form, self.job.common, || {
            Ok(map.steinitz()?)
        })
    }
}
