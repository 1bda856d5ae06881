//! Each command over a principal ring.

use std::time::Instant;

use hermith::forms::internal::Work;
use hermith::forms::prime_powers;
use hermith::internal::{RingVisitor, routed};
use hermith::io::{Parsed, RingName, Syntax};
use hermith::prufer::{DimensionOne, PruferDomain};
use hermith::ring::{Field, Polynomials, PrincipalRing, Ring};
use hermith::{BigInt, Computed, Input, Integers, Lattice, Matrix, Options, SparseMatrix};

use crate::args::{ByHermite, BySmith, Cli, Command, LatticeCommand, Transforms};
use crate::report::{Report, Role, fold, module, runs};
use crate::source::{Lists, Source};
use crate::value::{Value, check_listing};
use crate::verify::{Saved, VERIFICATION};
use crate::{Failure, polynomial, pseudo, topology};

pub const ROW_AS_COLUMN: &str = "the right-hand side is one row, and was taken as a column";

pub struct Job<'a> {
    pub cli: &'a Cli,
    pub sources: Vec<Source>,
    pub lists: Option<Lists>,
    pub saved: Option<Saved>,
    pub name: &'a RingName,
    /// The seed, the monitor and the executor.
    pub common: &'a Options,
}

/// The result of `work`, and the seconds that it took.
pub fn timed<T, E>(work: impl FnOnce() -> Result<T, E>) -> Result<(T, f64), E> {
    let start = Instant::now();
    work().map(|value| (value, start.elapsed().as_secs_f64()))
}

/// The matrix in dense storage, if the `work` on it fits the budget, however it was stored.
pub fn dense_with_room<R: Ring>(
    ring: &R,
    a: Parsed<R::Elem>,
    work: Work,
    options: &Options,
) -> Result<Matrix<R::Elem>, hermith::Error> {
    match a {
        Parsed::Dense(a) => work.check(ring, &a, options).map(|()| a),
        Parsed::Sparse(a) => work.densify(ring, &a, options),
    }
}

/// The rank of `a` by the default route, proved.
pub fn proved_rank<'a, R: PrincipalRing>(
    ring: &R,
    a: impl Into<Input<'a, R::Elem>>,
    options: &Options,
) -> Result<usize, hermith::Error> {
    Ok(hermith::rank(ring, a, &options.inner(false).with_epsilon(0.0))?.value)
}

impl Job<'_> {
    pub fn transposes(&self) -> bool {
        self.cli.common.transpose || self.saved.as_ref().is_some_and(Saved::transposed)
    }

    /// The start of the report on a matrix of this shape.
    pub fn report(&self, shape: (usize, usize)) -> Report {
        let report = Report::new(self.name).shape(shape);
        if self.transposes() {
            report.detail("transposed", Value::literal(true))
        } else {
            report
        }
    }

    fn first_matrix<R: Syntax>(&mut self, ring: &R) -> Result<(Parsed<R::Elem>, Report), Failure> {
        if let Some(source) = self.sources.iter().find(|source| source.has_ideals()) {
            return Err(format!(
                "{}: ideals are read over Z, O(f), curves and Z+xQ[x] only",
                source.path.display()
            )
            .into());
        }
        let a = self.sources.remove(0).matrix(ring, self.transposes())?;
        let report = self.report(a.shape());
        Ok((a, report))
    }

    /// The library's options for this command line.
    pub fn options(&self) -> Options {
        let options = self.common.clone();
        let by_hermite = |input: &ByHermite| {
            options
                .clone()
                .with_algorithm(input.algorithm)
                .with_lll(input.lll)
        };
        let by_smith = |input: &BySmith| {
            options
                .clone()
                .with_algorithm(input.algorithm)
                .with_epsilon(input.risk.epsilon)
        };
        let with = |options: Options, wanted: &Transforms| {
            options
                .with_transform(wanted.transform)
                .with_inverse(wanted.inverse)
        };
        match &self.cli.command {
            Command::Hermite {
                input,
                convention,
                transforms,
            } => with(by_hermite(input), transforms).with_convention(*convention),
            Command::Smith {
                input,
                transforms,
                lll,
            } => with(by_smith(input), transforms).with_lll(*lll),
            Command::Solve { input, .. } | Command::Kernel(input) | Command::Image(input) => {
                by_hermite(input)
            }
            Command::Cokernel { input, .. }
            | Command::Divisors(input)
            | Command::Homology(input)
            | Command::Sandpile(input) => by_smith(input),
            Command::Frobenius(input) => options.with_algorithm(input.algorithm),
            Command::Popov { transform, .. } => options.with_transform(*transform),
            Command::Rank {
                algorithm, risk, ..
            } => options
                .with_algorithm(*algorithm)
                .with_epsilon(risk.epsilon),
            Command::Det { algorithm, .. } => options.with_algorithm(*algorithm),
            _ => options,
        }
    }
}

impl RingVisitor for Job<'_> {
    type Output = Result<Report, Failure>;

    fn prufer<D: PruferDomain<Fractions: Syntax>>(self, domain: &D) -> Self::Output {
        pseudo::Prepared::new(domain, self)?.run()
    }

    fn dimension_one<D: DimensionOne<Fractions: Syntax>>(self, domain: &D) -> Self::Output {
        pseudo::Prepared::new(domain, self)?.run_in_dimension_one()
    }

    fn field<K: Field + Syntax>(mut self, field: &K) -> Self::Output {
        let Command::Frobenius(input) = &self.cli.command else {
            return self.principal(field);
        };
        let (a, mut report) = self.first_matrix(field)?;
        if input.epsilon.is_some() {
            report = report.note("frobenius is always proved, so --epsilon is not needed");
        }
        let options = self.options();
        polynomial::frobenius(
            field,
            &dense_with_room(field, a, Work::FROBENIUS, &options)?,
            &options,
            report,
        )
    }

    fn polynomials<K: Field + Syntax>(mut self, ring: &Polynomials<K>) -> Self::Output {
        let Command::Popov { weak, .. } = self.cli.command else {
            return self.principal(ring);
        };
        let (a, report) = self.first_matrix(ring)?;
        let options = self.options();
        polynomial::popov(
            ring,
            &dense_with_room(ring, a, Work::popov(&options), &options)?,
            weak,
            &options,
            report,
        )
    }

    fn principal<R: PrincipalRing + Syntax>(mut self, ring: &R) -> Self::Output {
        let (options, command) = (routed::<R>(&self.options()).into_owned(), &self.cli.command);
        if let Some(lists) = &self.lists {
            return topology::run(&self, lists);
        }
        let (a, report) = self.first_matrix(ring)?;
        let transpose = self.cli.common.transpose && matches!(command, Command::Lattice(_));
        let b = self
            .sources
            .pop()
            .map(|source| source.matrix(ring, transpose))
            .transpose()?;
        let task = Task {
            ring,
            name: self.name,
            a,
            options,
            shows_rank: self.cli.shows_detail("rank"),
        };
        match command {
            Command::Hermite { .. } => task.hermite(report),
            Command::Smith { .. } => task.smith(report),
            Command::Solve { .. } => task.solve(report, b.expect("solve reads two matrices")),
            Command::Kernel(_) => task.kernel(report),
            Command::Image(_) => task.image(report),
            Command::Cokernel { prime_powers, .. } => task.cokernel(report, *prime_powers),
            Command::Det { .. } => task.det(report),
            Command::Rank { .. } => task.rank(report),
            Command::Divisors(_) => task.divisors(report),
            Command::Frobenius(_)
            | Command::Popov { .. }
            | Command::Homology(_)
            | Command::Sandpile(_)
            | Command::Completions { .. } => Err(command.wrong_ring()),
            Command::Lattice(operation) => task.lattice(report, operation, b),
            Command::Verify { .. } => {
                let a = dense_with_room(ring, task.a, VERIFICATION, &task.options)?;
                self.saved
                    .expect("verify reads a result")
                    .check(ring, &a, report, &task.options)
            }
            Command::Convert { .. } => {
                Ok(report.with("matrix", Role::Shown, Value::stored(ring, task.a)))
            }
        }
    }
}

struct Task<'a, R: PrincipalRing> {
    ring: &'a R,
    name: &'a RingName,
    a: Parsed<R::Elem>,
    options: Options,
    /// If not, a rank that would cost more work is left out.
    shows_rank: bool,
}

/// Runs `work`, and records how its value was found.
pub fn record<T>(
    report: Report,
    work: impl FnOnce() -> Result<Computed<T>, hermith::Error>,
) -> Result<(Report, T), Failure> {
    let (found, seconds) = timed(work)?;
    Ok((
        report.method(found.algorithm, seconds, found.error_bound),
        found.value,
    ))
}

impl<R: PrincipalRing + Syntax> Task<'_, R> {
    /// Adds the rank of `a`, whose echelon form has so many `pivots`. Over Z/n it can have more pivots than nonzero invariants.
    fn with_rank<'a>(
        &self,
        report: Report,
        a: impl Into<Input<'a, R::Elem>>,
        pivots: usize,
    ) -> Result<Report, Failure> {
        Ok(match self.ring.modulus() {
            None => report.rank(pivots),
            Some(_) if self.shows_rank => report.rank(proved_rank(self.ring, a, &self.options)?),
            Some(_) => report,
        })
    }

    fn hermite(&self, report: Report) -> Result<Report, Failure> {
        let (form, seconds) = timed(|| hermith::hermite(self.ring, &self.a, &self.options))?;
        Ok(self
            .with_rank(report, &form.h, form.rank())?
            .proved(form.algorithm, seconds)
            .detail(
                "convention",
                Value::Word(self.options.convention.to_string()),
            )
            .matrices(
                self.ring,
                [
                    ("H", Some(form.h)),
                    ("U", form.u),
                    ("U_inverse", form.u_inverse),
                ],
            ))
    }

    fn smith(&self, report: Report) -> Result<Report, Failure> {
        let (form, seconds) = timed(|| hermith::smith(self.ring, &self.a, &self.options))?;
        let mut diagonal = runs(self.ring, &form.invariants);
        diagonal.push(("0".into(), form.rows.min(form.cols) - form.rank()));
        let entries = form
            .invariants
            .iter()
            .enumerate()
            .map(|(k, s)| (k, k, s.clone()));
        let s = SparseMatrix::from_entries(self.ring, form.rows, form.cols, entries)?;
        Ok(report
            .rank(form.rank())
            .method(form.algorithm, seconds, form.error_bound)
            .summary(fold(&diagonal))
            .summarised("invariants", Value::counted(self.ring, &form.invariants))
            .with(
                "S",
                Role::Spare,
                Value::stored(self.ring, Parsed::Sparse(s)),
            )
            .matrices(
                self.ring,
                [
                    ("U", form.u),
                    ("V", form.v),
                    ("U_inverse", form.u_inverse),
                    ("V_inverse", form.v_inverse),
                ],
            ))
    }

    fn solve(&self, mut report: Report, mut b: Parsed<R::Elem>) -> Result<Report, Failure> {
        let (ring, rows) = (self.ring, self.a.shape().0);
        if rows != 1 && b.shape() == (1, rows) {
            report = report.note(ROW_AS_COLUMN);
            b = b.transpose();
        }
        let (report, found) = record(report, || hermith::solve(ring, &self.a, &b, &self.options))?;
        let report = self
            .with_rank(report, &self.a, found.rank)?
            .verdict("solvable", found.x.is_ok());
        match found.x {
            Ok(x) => {
                let summary = if found.kernel.rows() == 0 {
                    "X is the only solution"
                } else {
                    "X is a solution, and the rows of `basis` span the kernel"
                };
                let role = if found.kernel.rows() == 0 {
                    Role::Summarised
                } else {
                    Role::Shown
                };
                Ok(report
                    .summary(summary)
                    .matrices(ring, [("X", Some(x))])
                    .with("basis", role, Value::matrix(ring, found.kernel)))
            }
            Err(witness) => {
                let w = witness
                    .vector
                    .iter()
                    .map(|x| ring.print(x))
                    .collect::<Vec<_>>()
                    .join(", ");
                let modulo = if ring.is_zero(&witness.modulus) {
                    String::new()
                } else {
                    format!(" modulo {}", ring.print(&witness.modulus))
                };
                let summary = format!(
                    "no solution: w·A is 0{modulo}, but w times column {} of B is not, for\nw = ({w})",
                    witness.column + 1
                );
                let parts = vec![
                    ("column", Value::literal(witness.column + 1)),
                    ("vector", Value::list(ring, &witness.vector)),
                    ("modulus", Value::element(ring, &witness.modulus)),
                ];
                Ok(report
                    .summary(summary)
                    .summarised("witness", Value::Object(parts)))
            }
        }
    }

    fn kernel(&self, report: Report) -> Result<Report, Failure> {
        let nothing = Matrix::zero(self.ring, self.a.shape().0, 0);
        let (report, found) = record(report, || {
            hermith::solve(self.ring, &self.a, &nothing, &self.options)
        })?;
        Ok(self
            .with_rank(report, &self.a, found.rank)?
            .matrices(self.ring, [("basis", Some(found.kernel))]))
    }

    fn image(&self, report: Report) -> Result<Report, Failure> {
        let (report, basis) = record(report, || hermith::image(self.ring, &self.a, &self.options))?;
        Ok(self
            .with_rank(report, &basis, basis.rows())?
            .matrices(self.ring, [("basis", Some(basis))]))
    }

    fn cokernel(&self, report: Report, split: bool) -> Result<Report, Failure> {
        if split && !matches!(self.name, RingName::Integers | RingName::Residues(_)) {
            return Err("--prime-powers is for the rings Z and Z/n".into());
        }
        let (report, group) = record(report, || {
            hermith::cokernel(self.ring, &self.a, &self.options)
        })?;
        let report = report
            .rank(self.a.shape().0 - group.free_rank)
            .summarised("free_rank", Value::literal(group.free_rank))
            .summarised("torsion", Value::counted(self.ring, &group.torsion));
        let torsion = runs(self.ring, &group.torsion);
        if !split {
            return Ok(report.summary(module(self.name, group.free_rank, &torsion)));
        }
        let orders = group
            .torsion
            .iter()
            .filter_map(|order| Some(self.ring.coefficients(order)?.pop()?.0));
        let split = prime_powers(&orders.collect::<Vec<_>>());
        let resisted = format!(
            "{} summands, listed last, resisted factoring and are not prime powers",
            split.unfactored.len()
        );
        let report = if split.unfactored.is_empty() {
            report
        } else {
            report.note(resisted)
        };
        let summands: Vec<BigInt> = split
            .powers
            .iter()
            .map(|(p, e)| p.pow(*e))
            .chain(split.unfactored)
            .collect();
        Ok(report
            .summary(module(
                self.name,
                group.free_rank,
                &runs(&Integers, &summands),
            ))
            .summarised("prime_powers", Value::counted(&Integers, &summands)))
    }

    fn det(&self, report: Report) -> Result<Report, Failure> {
        let (report, det) = record(report, || hermith::det(self.ring, &self.a, &self.options))?;
        let report = match self.ring.is_zero(&det) {
            false => report.rank(self.a.shape().0),
            true if self.shows_rank => report.rank(proved_rank(self.ring, &self.a, &self.options)?),
            true => report,
        };
        Ok(report.summarised("det", Value::element(self.ring, &det)))
    }

    fn rank(&self, report: Report) -> Result<Report, Failure> {
        let (report, rank) = record(report, || hermith::rank(self.ring, &self.a, &self.options))?;
        Ok(report.summarised("rank", Value::literal(rank)))
    }

    fn divisors(&self, report: Report) -> Result<Report, Failure> {
        let (form, seconds) = timed(|| hermith::smith(self.ring, &self.a, &self.options))?;
        let divisors = form.monitored_divisors(self.ring, &self.options)?.value;
        check_listing(self.ring, &divisors, &self.options)?;
        Ok(report
            .rank(form.rank())
            .method(form.algorithm, seconds, form.error_bound)
            .summary(fold(&runs(self.ring, &divisors)))
            .summarised("divisors", Value::list(self.ring, &divisors)))
    }

    fn lattice(
        &self,
        report: Report,
        operation: &LatticeCommand,
        other: Option<Parsed<R::Elem>>,
    ) -> Result<Report, Failure> {
        let (ring, options) = (self.ring, &self.options);
        let a = Input::from(&self.a).dense(ring, Work::IMAGE, options)?;
        let b = other.map_or_else(
            || Ok(Matrix::zero(ring, 0, a.cols())),
            |b| dense_with_room(ring, b, Work::IMAGE, options),
        )?;
        if a.cols() != b.cols() {
            return Err(format!(
                "the rows of the first matrix have {} entries, and those of the second {}",
                a.cols(),
                b.cols()
            )
            .into());
        }
        let start = Instant::now();
        let (first, second) = (Lattice::new(ring, &a, options)?, || {
            Lattice::new(ring, &b, options)
        });
        let report = self.with_rank(report, first.basis(), first.basis().rows())?;
        let answer = |report: Report, key, yes| {
            Ok(report
                .proved(first.algorithm(), start.elapsed().as_secs_f64())
                .verdict(key, yes)
                .summary(if yes { "yes" } else { "no" }))
        };
        let result = match operation {
            LatticeCommand::Saturate { .. } => first.saturation(options)?,
            LatticeCommand::Sum(_) => first.sum(&second()?, options)?,
            LatticeCommand::Intersect(_) => first.intersection(&second()?, options)?,
            LatticeCommand::Equal(_) => return answer(report, "equal", first == second()?),
            LatticeCommand::Contains(_) => {
                return answer(
                    report,
                    "contains",
                    b.iter_rows().all(|row| first.contains(row) == Ok(true)),
                );
            }
        };
        Ok(report
            .proved(result.algorithm(), start.elapsed().as_secs_f64())
            .matrices(ring, [("basis", Some(result.basis().clone()))]))
    }
}
