//! The commands that rest on the Smith form of a pseudo-matrix.

use hermith::io::Syntax;
use hermith::prufer::{DimensionOne, Elem};
use hermith::pseudo::{self, Equivalence, PseudoMatrix};

use super::{Id, Task};
use crate::Failure;
use crate::args::Command;
use crate::jobs::timed;
use crate::report::Report;
use crate::value::{Element, Value};

type Runs = Vec<(Vec<Element>, usize)>;

fn counted(runs: Runs) -> Value {
    Value::Counted(runs.into_iter().map(|(generators, count)| (Value::Ideal(generators), count)).collect())
}

fn listed(generators: &[Element]) -> String {
    generators.iter().map(Element::to_string).collect::<Vec<_>>().join(", ")
}

fn repeated(name: String, count: usize) -> String {
    if count == 1 { name } else { format!("{name}^{count}") }
}

/// `(1)^3, (2, x+1)`. Equal ideals have equal generators.
fn fold(runs: &Runs) -> String {
    runs.iter()
        .map(|(generators, count)| repeated(format!("({})", listed(generators)), *count))
        .collect::<Vec<_>>()
        .join(", ")
}

impl<D: DimensionOne<Fractions: Syntax>> Task<'_, D> {
    fn runs(&self, ideals: &[Id<D>]) -> Runs {
        ideals
            .chunk_by(|x, y| x.generators() == y.generators())
            .map(|run| (self.generators(&run[0]), run.len()))
            .collect()
    }

    pub fn run_in_dimension_one(&self) -> Result<Report, Failure> {
        let (domain, command) = (self.domain, &self.job.cli.command);
        if !matches!(
            command,
            Command::Smith { .. } | Command::Divisors(_) | Command::Cokernel { prime_powers: false, .. }
        ) {
            return self.run();
        }
        let a = self.a.map(domain)?;
        let (form, seconds) = timed(|| pseudo::smith(domain, &a, &self.form_options()))?;
        let (rank, report) = (
            form.invariants.len(),
            self.report().rank(form.invariants.len()).proved(form.algorithm, seconds),
        );
        match command {
            Command::Divisors(_) => {
                let divisors = form.determinantal_ideals(domain);
                Ok(report
                    .summary(fold(&self.runs(&divisors)))
                    .summarised("divisors", self.ideal_list(&divisors)))
            }
            Command::Cokernel { .. } => {
                self.cokernel(report, &a, a.target().len() - rank, self.runs(form.torsion(domain)))
            }
            _ => {
                let runs = self.runs(&form.invariants);
                let report = report.summary(fold(&runs)).summarised("invariants", counted(runs));
                let Some(found) = form.transforms else { return Ok(report) };
                let (inverses, Equivalence { left, reduced, right, .. }) = (self.inverses(&found)?, found);
                let matrices =
                    [("S", reduced.matrix()), ("U", left.matrix()), ("V", right.matrix())].into_iter();
                let all = matrices.chain(
                    ["U_inverse", "V_inverse"].into_iter().zip(inverses.iter().map(PseudoMatrix::matrix)),
                );
                let report =
                    report.matrices(domain.fractions(), all.map(|(key, matrix)| (key, Some(matrix.clone()))));
                Ok(self.with_ideals(
                    self.with_ideals(report, "source_ideals", reduced.source()),
                    "target_ideals",
                    reduced.target(),
                ))
            }
        }
    }

    fn inverses(&self, found: &Equivalence<Elem<D>>) -> Result<Vec<PseudoMatrix<Elem<D>>>, Failure> {
        let wanted = [&found.left, &found.right].into_iter().filter(|_| self.options.inverse);
        Ok(wanted.map(|side| side.inverse(self.domain, &self.options)).collect::<Result<_, _>>()?)
    }

    /// The projective part is free but for its last summand, the Steinitz ideal.
    fn cokernel(
        &self,
        report: Report,
        a: &PseudoMatrix<Elem<D>>,
        free_rank: usize,
        torsion: Runs,
    ) -> Result<Report, Failure> {
        let domain = self.domain;
        let ideals = if free_rank > 0 {
            pseudo::cokernel(domain, a, &self.options.inner(false))?.projective
        } else {
            Vec::new()
        };
        let steinitz = self.generators(&domain.simplify(
            &ideals.iter().fold(domain.unit_ideal(), |all, ideal| domain.ideal_product(&all, ideal)),
        ));
        let copies = free_rank - usize::from(steinitz.len() > 1);
        let mut summands: Vec<String> =
            (copies > 0).then(|| repeated("R".into(), copies)).into_iter().collect();
        summands.extend((copies < free_rank).then(|| format!("({})", listed(&steinitz))));
        let cyclic = |(generators, count): &(Vec<Element>, usize)| match format!("R/({})", listed(generators))
        {
            name if *count == 1 => name,
            name => format!("({name})^{count}"),
        };
        summands.extend(torsion.iter().map(cyclic));
        Ok(report
            .summary(if summands.is_empty() { "0".into() } else { summands.join(" ⊕ ") })
            .summarised("free_rank", Value::literal(free_rank))
            .summarised("steinitz", Value::Ideal(steinitz))
            .summarised("torsion", counted(torsion)))
    }
}
