//! Ideals and modules over a Prüfer domain, as parts of a report.

use std::time::Instant;

use hermith::io::Syntax;
use hermith::prufer::{Elem, Ideal, PruferDomain};
use hermith::pseudo::{PseudoMatrix, PseudoSmith};
use hermith::{Algorithm, BigInt, Options};

use super::Id;
use crate::Failure;
use crate::args::Command;
use crate::report::{Report, Role};
use crate::value::{Element, Value, check_listing};

type Runs = Vec<(Vec<Element>, usize)>;

fn counted(runs: Runs) -> Value {
    Value::Counted(
        runs.into_iter()
            .map(|(generators, count)| (Value::Ideal(generators), count))
            .collect(),
    )
}

fn listed(generators: &[Element]) -> String {
    generators
        .iter()
        .map(Element::to_string)
        .collect::<Vec<_>>()
        .join(", ")
}

fn repeated(name: String, count: usize) -> String {
    if count == 1 {
        name
    } else {
        format!("{name}^{count}")
    }
}

/// `(1)^3, (2, x+1)`. Equal ideals have equal generators.
fn fold(runs: &Runs) -> String {
    runs.iter()
        .map(|(generators, count)| repeated(format!("({})", listed(generators)), *count))
        .collect::<Vec<_>>()
        .join(", ")
}

/// A matrix with so many `rows` that is equivalent to I ⊕ T ⊕ 0, for an identity of order `units`.
pub struct Triangular<E> {
    pub rows: usize,
    pub units: usize,
    /// T, which is nonsingular.
    pub torsion: PseudoMatrix<E>,
}

pub struct Present<'a, D>(pub &'a D);

impl<D: PruferDomain<Fractions: Syntax>> Present<'_, D> {
    pub fn generators(&self, ideal: &Id<D>) -> Vec<Element> {
        let all: Vec<_> = ideal
            .generators()
            .iter()
            .map(|x| Element::new(self.0.fractions(), x))
            .collect();
        if all.is_empty() {
            vec![BigInt::ZERO.into()]
        } else {
            all
        }
    }

    fn ideal_list(&self, ideals: &[Id<D>]) -> Value {
        Value::List(
            ideals
                .iter()
                .map(|ideal| Value::Ideal(self.generators(ideal)))
                .collect(),
        )
    }

    /// Adds a list of ideals. As text it is left out when all of them are the ring.
    pub fn with_ideals(&self, report: Report, key: &'static str, ideals: &[Id<D>]) -> Report {
        let trivial = ideals
            .iter()
            .all(|ideal| self.generators(ideal) == [BigInt::ONE.into()]);
        report.with(
            key,
            if trivial { Role::Detail } else { Role::Shown },
            self.ideal_list(ideals),
        )
    }

    fn runs(&self, ideals: &[Id<D>]) -> Runs {
        ideals
            .chunk_by(|x, y| x.generators() == y.generators())
            .map(|run| (self.generators(&run[0]), run.len()))
            .collect()
    }

    /// Adds what `smith`, `divisors` or `cokernel` makes of the invariants.
    pub fn invariants(
        &self,
        report: Report,
        command: &Command,
        form: &PseudoSmith<Elem<D>>,
        options: &Options,
        steinitz: impl FnOnce() -> Result<Id<D>, Failure>,
    ) -> Result<Report, Failure> {
        Ok(match command {
            Command::Divisors(_) => {
                let divisors = form.monitored_ideals(self.0, options)?;
                check_listing(
                    self.0.fractions(),
                    divisors.iter().flat_map(Ideal::generators),
                    options,
                )?;
                report
                    .summary(fold(&self.runs(&divisors)))
                    .summarised("divisors", self.ideal_list(&divisors))
            }
            Command::Cokernel { .. } => {
                let free_rank = form.rows - form.invariants.len();
                let steinitz = if free_rank > 0 {
                    steinitz()?
                } else {
                    self.0.unit_ideal()
                };
                cokernel(
                    report,
                    free_rank,
                    self.generators(&steinitz),
                    self.runs(form.torsion(self.0)),
                )
            }
            _ => {
                let runs = self.runs(&form.invariants);
                report
                    .summary(fold(&runs))
                    .summarised("invariants", counted(runs))
            }
        })
    }

    /// Adds the divisors or the cokernel, where there is no Smith form.
    pub fn triangular(
        &self,
        report: Report,
        command: &Command,
        Triangular {
            rows,
            units,
            torsion,
        }: &Triangular<Elem<D>>,
        algorithm: Algorithm,
        start: Instant,
    ) -> Result<Report, Failure> {
        let rank = units + torsion.source().len();
        let finish = || {
            report
                .rank(rank)
                .proved(algorithm, start.elapsed().as_secs_f64())
        };
        if let Command::Divisors(_) = command {
            let divisors = self.divisors(*units, torsion)?;
            return Ok(finish().summarised("divisors", divisors));
        }
        let free_rank = rows - rank;
        Ok(finish()
            .summary(format!(
                "a free module of rank {free_rank}, plus the cokernel of T"
            ))
            .summarised("free_rank", Value::literal(free_rank))
            .matrices(self.0.fractions(), [("T", Some(torsion.matrix().clone()))]))
    }

    /// The determinantal ideals of I ⊕ T; as elements, if all are principal.
    fn divisors(&self, units: usize, torsion: &PseudoMatrix<Elem<D>>) -> Result<Value, Failure> {
        let mut divisors = vec![self.0.unit_ideal(); units];
        for order in 1..=torsion.source().len() {
            divisors.push(torsion.determinantal_ideal(self.0, order)?);
        }
        let generators: Option<Vec<_>> = divisors
            .iter()
            .map(|ideal| self.0.principal_generator(ideal))
            .collect();
        Ok(generators.map_or_else(
            || self.ideal_list(&divisors),
            |all| Value::list(self.0.fractions(), &all),
        ))
    }
}

/// The projective part is free but for its last summand, the Steinitz ideal.
fn cokernel(report: Report, free_rank: usize, steinitz: Vec<Element>, torsion: Runs) -> Report {
    let copies = free_rank - usize::from(steinitz.len() > 1);
    let mut summands: Vec<String> = (copies > 0)
        .then(|| repeated("R".into(), copies))
        .into_iter()
        .collect();
    summands.extend((copies < free_rank).then(|| format!("({})", listed(&steinitz))));
    let cyclic =
        |(generators, count): &(Vec<Element>, usize)| match format!("R/({})", listed(generators)) {
            name if *count == 1 => name,
            name => format!("({name})^{count}"),
        };
    summands.extend(torsion.iter().map(cyclic));
    report
        .summary(if summands.is_empty() {
            "0".into()
        } else {
            summands.join(" ⊕ ")
        })
        .summarised("free_rank", Value::literal(free_rank))
        .summarised("steinitz", Value::Ideal(steinitz))
        .summarised("torsion", counted(torsion))
}
