//! From the name of a ring, known at run time, to code that is generic over the ring.

use hermith::io::{RingName, Syntax};
use hermith::prufer::{DimensionOne, FromBezout, IDEAL_COPIES, IntegerConstantTerm, PruferDomain};
use hermith::pseudo::internal::Gather;
use hermith::ring::{
    EuclideanDomain, ExtensionField, Field, Polynomials, PrincipalRing, Rationals, Variable,
};
use hermith::{BigInt, Integers, pseudo};

use crate::algebra::cleared::Cleared;
use crate::algebra::ideals::{Given, OverDomain, SmithForms};
use crate::algebra::plain_operands::Plain;
use crate::algebra::pseudo::Pseudo;
use crate::algebra::pseudo_sparse::{self, SparsePseudo};
use crate::algebra::{constant_term, ideal_arithmetic, structure};
use crate::error::{Error, Result};
use crate::input::complexes::{Complexes, Lists};
use crate::input::matrix::RawMatrix;
use crate::job::Job;
use crate::jobs::{self, frobenius, homology, module_checks, modules, sandpile};
use crate::problem::Problem;
use crate::response::Response;
use crate::rings::{self, AnyField};

/// Builds the ring of the problem, and does the job over it.
pub(crate) fn run(
    problem: &Problem<'_>,
    matrices: Vec<RawMatrix>,
    lists: Option<Lists>,
    complexes: Option<Box<Complexes>>,
) -> Result<Response> {
    let has_ideals = matrices.iter().any(RawMatrix::has_ideals);
    if problem.fractions {
        check_fractions(problem, has_ideals)?;
    }
    let over = Over {
        problem,
        matrices,
        lists,
        complexes,
    };
    if modules::serves(problem) {
        return over.polynomial_modules();
    }
    let name = problem.ring;
    let is_pseudo = problem.job.needs_ideals() || has_ideals && problem.job.takes_every_ring();
    match name.general() {
        RingName::IntegerConstantTerm => over.constant_term(),
        RingName::NumberRingIn { variable, f, .. } => over.number_ring(variable, &f),
        RingName::CurveOver {
            field, variables, ..
        } => match rings::field(&field)? {
            AnyField::Words(field) => over.dimension_one(&rings::curve(name, field, variables)?),
            AnyField::Other(field) => over.dimension_one(&rings::curve(name, field, variables)?),
            AnyField::Rationals => {
                over.dimension_one(&rings::curve(name, ExtensionField::rationals(), variables)?)
            }
        },
        RingName::Residues(_) if problem.job.needs_ideals() => Err(Error::new(
            "this job is for domains; for a prime n, give GF(n)",
        )),
        RingName::Residues(n) => over.principal(&rings::residues(&n)?),
        _ if is_pseudo => over.dimension_one(&FromBezout::new(rings::euclidean(name)?)),
        RingName::Integers => over.euclidean(&Integers),
        _ if name.is_field() => over.field(),
        RingName::Polynomials { .. } if !problem.fractions => {
            let mut response = over.principal(&rings::euclidean(name)?)?;
            modules::describe(problem, &mut response);
            Ok(response)
        }
        _ => over.euclidean(&rings::euclidean(name)?),
    }
}

fn check_fractions(problem: &Problem<'_>, has_ideals: bool) -> Result<()> {
    let Problem { job, ring, .. } = problem;
    let cause = if job.is_on_ideals() {
        "the generators of an ideal may always be fractions".into()
    } else if !job.takes_fractions() {
        format!("{job} takes only entries that lie in {ring}")
    } else if modules::serves(problem) {
        "a shift or a Popov form is for polynomials".into()
    } else if has_ideals {
        "the ideals of a pseudo-matrix already say which fractions it may have".into()
    } else if ring.is_field() {
        format!("{ring} is a field; for a rational lattice give `--ring Z`")
    } else if matches!(ring, RingName::Residues(_)) {
        format!("{ring} has no field of fractions")
    } else {
        return Ok(());
    };
    Err(Error::new(format!(
        "`--fractions`, which a ring such as Q(s) implies, does not apply: {cause}"
    )))
}

/// The arithmetic of ideals takes no options, so its memory is asked for here.
fn check_ideal_memory(problem: &Problem<'_>, degree: usize) -> Result<()> {
    let bytes = IDEAL_COPIES * (degree.pow(2) * size_of::<BigInt>()) as u64;
    let budget = problem.options.monitor.budget();
    Ok(budget.check(bytes, || format!("an ideal of degree {degree}"))?)
}

/// A job that waits for its ring. There is a method for each kind of ring.
struct Over<'a> {
    problem: &'a Problem<'a>,
    matrices: Vec<RawMatrix>,
    lists: Option<Lists>,
    complexes: Option<Box<Complexes>>,
}

impl Over<'_> {
    fn principal<R: PrincipalRing + Syntax>(self, ring: &R) -> Result<Response> {
        if let Some(lists) = self.lists {
            return sandpile::run(self.problem, &lists, self.matrices);
        }
        if let Some(complexes) = self.complexes {
            return homology::run(ring, self.problem, *complexes);
        }
        let plain = Plain::read(ring, self.problem, self.matrices)?;
        jobs::table::run(self.problem, Box::new(plain))
    }

    fn euclidean<R: EuclideanDomain + Syntax>(self, ring: &R) -> Result<Response> {
        if !self.problem.fractions {
            return self.principal(ring);
        }
        let cleared = Cleared::read(ring, self.problem, self.matrices)?;
        jobs::table::run(self.problem, Box::new(cleared))
    }

    fn field(self) -> Result<Response> {
        let name = self.problem.ring;
        let is_similarity = self.problem.job == Job::Frobenius;
        match (rings::field(name)?, is_similarity) {
            (AnyField::Rationals, true) => self.similarity(&Rationals::default()),
            (AnyField::Rationals, false) => self.principal(&Rationals::default()),
            (AnyField::Words(field), true) => self.similarity(&field),
            (AnyField::Words(field), false) => self.principal(&field),
            (AnyField::Other(field), true) => self.similarity(&field),
            (AnyField::Other(field), false) => self.principal(&rings::other_field(field)),
        }
    }

    fn similarity<K: Field + Syntax>(self, field: &K) -> Result<Response> {
        frobenius::run(&Plain::read(field, self.problem, self.matrices)?)
    }

    fn polynomial_modules(self) -> Result<Response> {
        let RingName::Polynomials {
            field, variable, ..
        } = self.problem.ring.general()
        else {
            return Err(modules::wrong_ring(self.problem));
        };
        match rings::field(&field)? {
            AnyField::Rationals => self.modules(Rationals::default(), variable),
            AnyField::Words(field) => self.modules(field, variable),
            AnyField::Other(field) => self.modules(field, variable),
        }
    }

    fn modules<K: Field + Syntax>(self, field: K, variable: Variable) -> Result<Response> {
        let ring = Polynomials::new(field).with_variable(variable);
        let operands = Plain::read(&ring, self.problem, self.matrices)?;
        match self.problem.saved {
            Some(saved) => module_checks::run(&operands, saved),
            None => modules::run(&operands),
        }
    }

    fn number_ring(self, variable: Variable, f: &[BigInt]) -> Result<Response> {
        let ring = rings::number_ring(self.problem.ring, variable, f)?;
        if self.problem.job.is_on_ideals() {
            check_ideal_memory(self.problem, f.len() - 1)?;
        }
        let mut response = self.dimension_one(&ring)?;
        if !ring.has_unique_forms() {
            response.note(
                "a divisor of the discriminant resisted factoring; the result is right, but if that \
                 divisor hides a square, an equal module may be written otherwise",
            );
        }
        Ok(response)
    }

    fn constant_term(mut self) -> Result<Response> {
        let ring = FromBezout::new(IntegerConstantTerm);
        let domain = self.domain(&ring, None)?;
        let (a, b) = self.read(&domain)?;
        if constant_term::serves(self.problem) {
            return constant_term::run(&domain, a, b);
        }
        // Over a Bézout domain there are no ideals to gather.
        over_prufer(&domain, a, b, |_, basis| Ok(basis.clone()))
    }

    fn dimension_one<D: DimensionOne<Fractions: Syntax>>(mut self, ring: &D) -> Result<Response> {
        let domain = self.domain(ring, Some(SmithForms::new()))?;
        let (a, b) = self.read(&domain)?;
        over_prufer(&domain, a, b, pseudo::steinitz)
    }
}

impl<'a> Over<'a> {
    fn domain<D: PruferDomain>(
        &self,
        ring: &'a D,
        smith_forms: Option<SmithForms<D>>,
    ) -> Result<OverDomain<'a, D>> {
        let problem = self.problem;
        if !problem.job.takes_every_ring() {
            return Err(problem.job.wrong_ring());
        }
        Ok(OverDomain {
            ring,
            problem,
            smith_forms,
        })
    }

    /// A, and B if there is one.
    fn read<D: PruferDomain<Fractions: Syntax>>(
        &mut self,
        domain: &OverDomain<'_, D>,
    ) -> Result<(Given<D>, Option<Given<D>>)> {
        let mut matrices = self.matrices.drain(..);
        let a = matrices.next().expect("a job on matrices has A");
        let a = domain.read(a, self.problem.transpose)?;
        let b = matrices.next();
        let b = b.map(|b| domain.read(b, self.problem.transposes_second()));
        Ok((a, b.transpose()?))
    }
}

fn over_prufer<D: PruferDomain<Fractions: Syntax>>(
    domain: &OverDomain<'_, D>,
    a: Given<D>,
    b: Option<Given<D>>,
    gather: Gather<D>,
) -> Result<Response> {
    let problem = domain.problem;
    if problem.job.is_on_ideals() {
        return ideal_arithmetic::run(domain, &a, b.as_ref());
    }
    if pseudo_sparse::serves(problem, &a) {
        let sparse = SparsePseudo::new(domain, a);
        return jobs::table::run_on_invariants(problem, Box::new(sparse));
    }
    let dense = Pseudo::new(domain, a, b)?;
    match problem.job {
        Job::DoubleHermite => structure::double_hermite(&dense),
        Job::Complete => structure::complete(&dense, gather),
        Job::Steinitz => structure::steinitz(&dense, gather),
        _ => jobs::table::run(problem, Box::new(dense)),
    }
}
