//! The commands that rest on the Smith form of a pseudo-matrix.

use hermith::io::Syntax;
use hermith::prufer::{DimensionOne, Elem};
use hermith::pseudo::internal::product;
use hermith::pseudo::{self, Equivalence, PseudoMatrix};

use super::{Id, Task};
use crate::Failure;
use crate::args::Command;
use crate::jobs::timed;
use crate::report::Report;

impl<D: DimensionOne<Fractions: Syntax>> Task<'_, D> {
    pub fn run_in_dimension_one(&self) -> Result<Report, Failure> {
        let (domain, command) = (self.domain, &self.job.cli.command);
        if !matches!(
            command,
            Command::Smith { .. }
                | Command::Divisors(_)
                | Command::Cokernel {
                    prime_powers: false,
                    ..
                }
        ) {
            return self.run();
        }
        let a = self.a.map(domain)?;
        let (form, seconds) = timed(|| pseudo::smith(domain, &a, &self.form_options()))?;
        let report = self
            .report()
            .rank(form.invariants.len())
            .proved(form.algorithm, seconds);
        let report = self
            .present()
            .invariants(report, command, &form, &self.options, || self.steinitz(&a))?;
        let Some(found) = form.transforms else {
            return Ok(report);
        };
        let inverses = self.inverses(&found)?;
        let Equivalence {
            left,
            reduced,
            right,
            ..
        } = found;
        let matrices = [
            ("S", reduced.matrix()),
            ("U", left.matrix()),
            ("V", right.matrix()),
        ]
        .into_iter();
        let all = matrices.chain(
            ["U_inverse", "V_inverse"]
                .into_iter()
                .zip(inverses.iter().map(PseudoMatrix::matrix)),
        );
        let report = report.matrices(
            domain.fractions(),
            all.map(|(key, matrix)| (key, Some(matrix.clone()))),
        );
        let report = self
            .present()
            .with_ideals(report, "source_ideals", reduced.source());
        Ok(self
            .present()
            .with_ideals(report, "target_ideals", reduced.target()))
    }

    fn inverses(
        &self,
        found: &Equivalence<Elem<D>>,
    ) -> Result<Vec<PseudoMatrix<Elem<D>>>, Failure> {
        let wanted = [&found.left, &found.right]
            .into_iter()
            .filter(|_| self.options.inverse);
        Ok(wanted
            .map(|side| side.inverse(self.domain, &self.options))
            .collect::<Result<_, _>>()?)
    }

    /// The product of the ideals of the projective part of the cokernel.
    fn steinitz(&self, a: &PseudoMatrix<Elem<D>>) -> Result<Id<D>, Failure> {
        let domain = self.domain;
        let ideals = pseudo::cokernel(domain, a, &self.options.inner(false))?.projective;
        Ok(domain.simplify(&product(domain, &ideals)))
    }
}
