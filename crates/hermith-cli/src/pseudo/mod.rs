//! Each command over a Prüfer domain.

mod present;
mod smith;
mod sparse;
mod verify;

use std::time::Instant;

use hermith::forms::internal::Work;
use hermith::io::{Parsed, Syntax};
use hermith::prufer::{DimensionOne, Elem, Ideal, PruferDomain, PseudoBasis};
use hermith::pseudo::{self, PseudoMatrix};
use hermith::ring::Ring;
use hermith::{Algorithm, Convention, Matrix, Options};

use crate::Failure;
use crate::args::{Command, LatticeCommand};
use crate::failure::blame;
use crate::jobs::{Job, ROW_AS_COLUMN, dense_with_room, record, timed};
use crate::report::{Report, Role};
use crate::source::Source;
use crate::value::Value;
use present::{Present, Triangular};
use sparse::SparseTask;

type Id<D> = Ideal<Elem<D>>;

/// The input is copied into a map, whose entries are tested, and is then reduced.
const PSEUDO_MATRIX: Work = Work::new("a form", [5, 0, 0]);

/// A job, once its first matrix has been read.
pub enum Prepared<'a, D: PruferDomain> {
    Dense(Box<Task<'a, D>>),
    Sparse(Box<SparseTask<'a, D>>),
}

impl<'a, D: PruferDomain<Fractions: Syntax>> Prepared<'a, D> {
    pub fn new(domain: &'a D, mut job: Job<'a>) -> Result<Self, Failure> {
        if job.sources.is_empty()
            || matches!(
                job.cli.command,
                Command::Frobenius(_) | Command::Popov { .. }
            )
        {
            return Err(job.cli.command.wrong_ring());
        }
        let file = job.sources.remove(0);
        let options = job.options();
        if file.has_ideals() {
            let a = Input::read(domain, file, job.transposes(), &options)?;
            return Ok(Self::Dense(Box::new(Task::new(domain, job, a)?)));
        }
        let path = file.path.clone();
        let stored = match sparse::storage(
            domain.fractions(),
            file.matrix(domain.fractions(), job.transposes())?,
            &job,
        ) {
            Parsed::Sparse(a) if sparse::serves(&job, &a) => {
                return Ok(Self::Sparse(Box::new(SparseTask {
                    domain,
                    job,
                    path,
                    a,
                })));
            }
            stored => stored,
        };
        let matrix = dense_with_room(domain.fractions(), stored, PSEUDO_MATRIX, &options)?;
        let a = Input {
            path,
            matrix,
            source: None,
            target: None,
        };
        Ok(Self::Dense(Box::new(Task::new(domain, job, a)?)))
    }

    pub fn run(self) -> Result<Report, Failure> {
        match self {
            Self::Dense(task) => task.run(),
            Self::Sparse(task) => task.run(),
        }
    }

    pub fn run_in_dimension_one(self) -> Result<Report, Failure>
    where
        D: DimensionOne,
    {
        match self {
            Self::Dense(task) => task.run_in_dimension_one(),
            Self::Sparse(task) => task.run_in_dimension_one(),
        }
    }
}

fn no_smith_form(job: &Job<'_>) -> Failure {
    let limit = "Smith forms are computed in dimension at most 1; `hermite` and `cokernel` work";
    format!("{} has dimension 2, and {limit}", job.name).into()
}

/// A matrix and the ideals that its file gave.
struct Input<D: PruferDomain> {
    path: std::path::PathBuf,
    matrix: Matrix<Elem<D>>,
    source: Option<Vec<Id<D>>>,
    target: Option<Vec<Id<D>>>,
}

impl<D: PruferDomain<Fractions: Syntax>> Input<D> {
    fn read(domain: &D, file: Source, transpose: bool, options: &Options) -> Result<Self, Failure> {
        let (k, path) = (domain.fractions(), file.path.clone());
        let ideals = |key| {
            file.ideals(k, key)
                .map(|lists| Some(lists?.into_iter().map(|list| Ideal::new(k, list)).collect()))
        };
        let (source, target) = (ideals("source_ideals")?, ideals("target_ideals")?);
        let matrix = dense_with_room(k, file.matrix(k, transpose)?, PSEUDO_MATRIX, options)?;
        Ok(Self {
            matrix,
            source,
            target,
            path,
        })
    }

    fn source(&self, domain: &D, count: usize) -> Vec<Id<D>> {
        self.source
            .clone()
            .unwrap_or_else(|| vec![domain.unit_ideal(); count])
    }

    /// The map that `matrix` gives between the ideals.
    fn map_of(
        &self,
        domain: &D,
        matrix: Matrix<Elem<D>>,
    ) -> Result<PseudoMatrix<Elem<D>>, Failure> {
        let (source, target) = (
            self.source(domain, matrix.cols()),
            self.target
                .clone()
                .unwrap_or_else(|| vec![domain.unit_ideal(); matrix.rows()]),
        );
        PseudoMatrix::new(domain, matrix, source, target).map_err(blame(&self.path))
    }

    fn map(&self, domain: &D) -> Result<PseudoMatrix<Elem<D>>, Failure> {
        self.map_of(domain, self.matrix.clone())
    }

    /// The rows, or the columns, with the source ideals. Target ideals are checked if there are any.
    fn generators(&self, domain: &D, by_rows: bool) -> Result<PseudoBasis<Elem<D>>, Failure> {
        let vectors = if by_rows {
            self.matrix.clone()
        } else {
            self.matrix.transpose()
        };
        self.target
            .as_ref()
            .map(|_| self.map_of(domain, vectors.transpose()))
            .transpose()?;
        match self.source(domain, vectors.rows()) {
            ideals if ideals.len() == vectors.rows() => Ok(PseudoBasis { vectors, ideals }),
            ideals => {
                let line = if by_rows {
                    "row (use --convention column for the columns)"
                } else {
                    "column"
                };
                Err(blame(&self.path)(format!(
                    "there are {} source ideals, but one is needed for each {line}",
                    ideals.len()
                )))
            }
        }
    }
}

pub struct Task<'a, D: PruferDomain> {
    domain: &'a D,
    job: Job<'a>,
    a: Input<D>,
    b: Option<Input<D>>,
    options: Options,
}

impl<'a, D: PruferDomain<Fractions: Syntax>> Task<'a, D> {
    fn new(domain: &'a D, mut job: Job<'a>, a: Input<D>) -> Result<Self, Failure> {
        let options = job.options();
        let transpose = job.transposes() && matches!(job.cli.command, Command::Lattice(_));
        let b = job
            .sources
            .pop()
            .map(|file| Input::read(domain, file, transpose, &options))
            .transpose()?;
        Ok(Self {
            domain,
            options,
            job,
            a,
            b,
        })
    }

    fn present(&self) -> Present<'a, D> {
        Present(self.domain)
    }

    fn report(&self) -> Report {
        self.job
            .report((self.a.matrix.rows(), self.a.matrix.cols()))
    }

    fn with_basis(&self, report: Report, basis: &PseudoBasis<Elem<D>>) -> Report {
        self.present().with_ideals(
            report.matrices(
                self.domain.fractions(),
                [("basis", Some(basis.vectors.clone()))],
            ),
            "ideals",
            &basis.ideals,
        )
    }

    /// The inverse of a transform from `source` to `target`.
    fn invert(
        &self,
        matrix: Matrix<Elem<D>>,
        source: &[Id<D>],
        target: &[Id<D>],
    ) -> Result<Matrix<Elem<D>>, Failure> {
        Ok(
            PseudoMatrix::new(self.domain, matrix, source.to_vec(), target.to_vec())?
                .inverse(self.domain, &self.options)?
                .matrix()
                .clone(),
        )
    }

    /// The library's options for a form; inverses are computed here.
    fn form_options(&self) -> Options {
        self.options
            .clone()
            .with_inverse(false)
            .with_transform(self.options.transform || self.options.inverse)
    }

    pub fn run(&self) -> Result<Report, Failure> {
        let (domain, options) = (self.domain, &self.options);
        match &self.job.cli.command {
            Command::Hermite { .. } => self.hermite(),
            Command::Solve { .. } => self.solve(),
            Command::Det { .. } => self.det(),
            Command::Cokernel {
                prime_powers: true, ..
            } => Err("--prime-powers is for matrices over Z and Z/n".into()),
            Command::Cokernel { .. } | Command::Divisors(_) => self.by_double_hermite(),
            Command::Lattice(operation) => self.lattice(operation),
            Command::Verify { .. } => self.verify(),
            Command::Smith { .. } => Err(no_smith_form(&self.job)),
            command @ (Command::Kernel(_) | Command::Image(_) | Command::Rank { .. }) => {
                let (a, of_kernel) = (self.a.map(domain)?, matches!(command, Command::Kernel(_)));
                let (report, basis) = record(self.report(), || {
                    if of_kernel {
                        pseudo::kernel(domain, &a, options)
                    } else {
                        pseudo::image(domain, &a, options)
                    }
                })?;
                let rank = if of_kernel {
                    a.source().len() - basis.ideals.len()
                } else {
                    basis.ideals.len()
                };
                Ok(if let Command::Rank { .. } = command {
                    report.summarised("rank", Value::literal(rank))
                } else {
                    self.with_basis(report.rank(rank), &basis)
                })
            }
            Command::Convert { .. } => {
                let report = self.report().matrices(
                    domain.fractions(),
                    [("matrix", Some(self.a.matrix.clone()))],
                );
                let given = [
                    ("source_ideals", &self.a.source),
                    ("target_ideals", &self.a.target),
                ];
                Ok(given
                    .into_iter()
                    .filter_map(|(key, ideals)| Some((key, ideals.as_ref()?)))
                    .fold(report, |report, (key, ideals)| {
                        self.present().with_ideals(report, key, ideals)
                    }))
            }
            command => Err(command.wrong_ring()),
        }
    }

    fn hermite(&self) -> Result<Report, Failure> {
        let by_rows = self.options.convention == Convention::Row;
        let old = self.a.generators(self.domain, by_rows)?.ideals;
        let (form, seconds) =
            timed(|| pseudo::hermite(self.domain, &self.a.matrix, &old, &self.form_options()))?;
        let by_columns = |x: &Matrix<Elem<D>>| if by_rows { x.transpose() } else { x.clone() };
        let inverse = form
            .u
            .as_ref()
            .filter(|_| self.options.inverse)
            .map(|u| self.invert(by_columns(u), &form.ideals, &old))
            .transpose()?;
        let inverse = inverse.as_ref().map(by_columns);
        let report = self
            .report()
            .rank(form.rank)
            .proved(form.algorithm, seconds)
            .detail(
                "convention",
                Value::Word(self.options.convention.to_string()),
            );
        let report = report.matrices(
            self.domain.fractions(),
            [("H", Some(form.h)), ("U", form.u), ("U_inverse", inverse)],
        );
        Ok(self
            .present()
            .with_ideals(report, "source_ideals", &form.ideals))
    }

    fn solve(&self) -> Result<Report, Failure> {
        let (domain, a, given) = (
            self.domain,
            self.a.map(self.domain)?,
            self.b.as_ref().expect("solve reads two matrices"),
        );
        let (mut matrix, mut report) = (given.matrix.clone(), self.report());
        if a.target().len() != 1 && (matrix.rows(), matrix.cols()) == (1, a.target().len()) {
            report = report.note(ROW_AS_COLUMN);
            matrix = matrix.transpose();
        }
        let (source, target) = (
            given.source(domain, matrix.cols()),
            given.target.clone().unwrap_or_else(|| a.target().to_vec()),
        );
        let (b, start) = (
            PseudoMatrix::new(domain, matrix, source, target).map_err(blame(&given.path))?,
            Instant::now(),
        );
        let (x, kernel) = (
            pseudo::solve(domain, &a, &b, &self.options)?,
            pseudo::kernel(domain, &a, &self.options)?.value,
        );
        let report = report
            .rank(a.source().len() - kernel.ideals.len())
            .proved(x.algorithm, start.elapsed().as_secs_f64());
        let Some(x) = x.value else {
            return Ok(report.verdict("solvable", false).summary("no solution"));
        };
        let report = report
            .verdict("solvable", true)
            .summary("X is a solution, and the rows of `basis` span the kernel");
        Ok(self.with_basis(
            report.matrices(domain.fractions(), [("X", Some(x.matrix().clone()))]),
            &kernel,
        ))
    }

    fn det(&self) -> Result<Report, Failure> {
        let (domain, k, a) = (
            self.domain,
            self.domain.fractions(),
            self.a.map(self.domain)?,
        );
        if !matches!(self.options.algorithm, Algorithm::Auto | Algorithm::Bareiss) {
            return Err(self.options.refuse("determinants over this ring").into());
        }
        let (det, seconds) = timed(|| a.det(domain))?;
        let rank = if k.is_zero(&det) {
            pseudo::image(domain, &a, &self.options.inner(false))?
                .value
                .ideals
                .len()
        } else {
            a.source().len()
        };
        let report = self
            .report()
            .rank(rank)
            .proved(Algorithm::Bareiss, seconds)
            .summary(k.print(&det))
            .summarised("det", Value::element(k, &det));
        if self.a.source.is_none() && self.a.target.is_none() {
            return Ok(report);
        }
        Ok(report.with(
            "det_ideal",
            Role::Shown,
            Value::Ideal(
                self.present()
                    .generators(&domain.simplify(&a.det_ideal(domain)?)),
            ),
        ))
    }

    /// The cokernel or the divisors, where there is no Smith form.
    fn by_double_hermite(&self) -> Result<Report, Failure> {
        let a = self.a.map(self.domain)?;
        let start = Instant::now();
        let torsion = pseudo::cokernel(self.domain, &a, &self.options)?.torsion;
        let shape = Triangular {
            rows: a.target().len(),
            units: 0,
            torsion,
        };
        self.present().triangular(
            self.report(),
            &self.job.cli.command,
            &shape,
            Algorithm::Bezout,
            start,
        )
    }

    fn lattice(&self, operation: &LatticeCommand) -> Result<Report, Failure> {
        let (domain, options, start) = (self.domain, &self.options, Instant::now());
        let first = pseudo::span(domain, &self.a.generators(domain, true)?, options)?;
        let (a, second) = (&first.value, || {
            self.b
                .as_ref()
                .expect("it reads two matrices")
                .generators(domain, true)
        });
        let report = || {
            self.report()
                .rank(a.ideals.len())
                .proved(first.algorithm, start.elapsed().as_secs_f64())
        };
        let answer = |key, yes| {
            Ok(report()
                .verdict(key, yes)
                .summary(if yes { "yes" } else { "no" }))
        };
        let result = match operation {
            LatticeCommand::Saturate { .. } => pseudo::saturation(
                domain,
                &self.a.map_of(domain, self.a.matrix.transpose())?,
                options,
            )?,
            LatticeCommand::Intersect(_) => pseudo::intersection(domain, a, &second()?, options)?,
            LatticeCommand::Sum(_) => {
                let b = second()?;
                pseudo::span(
                    domain,
                    &PseudoBasis {
                        vectors: a.vectors.above(&b.vectors)?,
                        ideals: [&a.ideals[..], &b.ideals].concat(),
                    },
                    options,
                )?
            }
            LatticeCommand::Contains(_) => {
                return answer(
                    "contains",
                    pseudo::is_submodule(domain, &second()?, a, options)?,
                );
            }
            LatticeCommand::Equal(_) => {
                return answer(
                    "equal",
                    pseudo::is_submodule(domain, &second()?, a, options)?
                        && pseudo::is_submodule(domain, a, &second()?, options)?,
                );
            }
        };
        Ok(self.with_basis(report(), &result.value))
    }
}
