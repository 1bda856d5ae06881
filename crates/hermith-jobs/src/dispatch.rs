//! From the name of a ring, known at run time, to code that is generic over the ring.

use hermith::io::{RingName, Syntax};
use hermith::prufer::{
    self, CurveRing, DimensionOne, FromBezout, IntegerConstantTerm, NumberRing, PruferDomain,
};
use hermith::ring::{
    self, BigPrimeField, Field, GaussianIntegers, Polynomials, PrimeField, PrincipalRing,
    Rationals, Residues,
};
use hermith::{BigInt, Integers};

use crate::algebra::ideals::{OverDomain, SmithForms};
use crate::algebra::plain_operands::Plain;
use crate::algebra::pseudo::Pseudo;
use crate::algebra::pseudo_sparse::{self, SparsePseudo};
use crate::error::{Error, Result};
use crate::input::complexes::{Complexes, Lists};
use crate::input::matrix::RawMatrix;
use crate::job::Job;
use crate::jobs::{self, frobenius, homology, module_checks, modules, sandpile};
use crate::problem::Problem;
use crate::response::Response;

/// Builds the ring of the problem, and does the job over it.
pub(crate) fn run(
    problem: &Problem<'_>,
    matrices: Vec<RawMatrix>,
    lists: Option<Lists>,
    complexes: Option<Box<Complexes>>,
) -> Result<Response> {
    let name = problem.ring;
    let is_polynomial = matches!(
        name,
        RingName::RationalPolynomials | RingName::PrimePolynomials(_)
    );
    if modules::serves(problem) && !is_polynomial {
        return Err(modules::wrong_ring(problem));
    }
    let has_ideals = matrices.iter().any(RawMatrix::has_ideals);
    let over = Over {
        problem,
        matrices,
        lists,
        complexes,
    };
    let invalid = |error: ring::Error| Error::new(format!("there is no ring {name}: {error}"));
    let unfit = |error| match error {
        prufer::Error::Memory(shortage) => shortage.into(),
        _ => Error::new(format!("{name} is refused: {error}")),
    };
    match name {
        RingName::Integers if has_ideals => over.dimension_one(&FromBezout::new(Integers)),
        RingName::Integers => over.principal(&Integers),
        RingName::Rationals => over.field(&Rationals::default()),
        RingName::Gaussian => over.principal(&GaussianIntegers),
        RingName::Residues(n) => over.principal(&Residues::new(Integers, n).map_err(invalid)?),
        RingName::PrimeField(p) => match prime_field(p).map_err(invalid)? {
            Prime::Word(field) => over.field(&field),
            Prime::Long(field) => over.field(&field),
        },
        RingName::RationalPolynomials => over.polynomials(Rationals::default()),
        RingName::PrimePolynomials(p) => match prime_field(p).map_err(invalid)? {
            Prime::Word(field) => over.polynomials(field),
            Prime::Long(field) => over.polynomials(field),
        },
        RingName::IntegerConstantTerm => over.prufer(&FromBezout::new(IntegerConstantTerm), None),
        RingName::NumberRing(f) => over.dimension_one(&NumberRing::new(f).map_err(unfit)?),
        RingName::Curve(p, f) => match prime_field(p).map_err(invalid)? {
            Prime::Word(field) => over.dimension_one(&curve(field, f).map_err(unfit)?),
            Prime::Long(field) => over.dimension_one(&curve(field, f).map_err(unfit)?),
        },
        _ => Err(Error::new(format!("this build has no ring {name}"))),
    }
}

/// GF(p), in the type that suits p.
enum Prime {
    Word(PrimeField),
    Long(BigPrimeField),
}

fn prime_field(p: &BigInt) -> std::result::Result<Prime, ring::Error> {
    match i64::try_from(p) {
        Ok(p) => PrimeField::new(p as u64).map(Prime::Word),
        Err(_) => BigPrimeField::new(p.clone()).map(Prime::Long),
    }
}

/// The ring of the curve f = 0, whose coefficients go by powers of y and then of x.
fn curve<K: Field>(
    field: K,
    f: &[Vec<BigInt>],
) -> std::result::Result<CurveRing<K>, prufer::Error> {
    let ring = Polynomials::new(field.clone());
    let in_x =
        |terms: &Vec<BigInt>| ring.polynomial(terms.iter().map(|c| field.integer(c)).collect());
    let by_y: Vec<_> = f.iter().map(in_x).collect();
    CurveRing::new(field, &by_y)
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

    fn field<K: Field + Syntax>(self, field: &K) -> Result<Response> {
        if self.problem.job != Job::Frobenius {
            return self.principal(field);
        }
        frobenius::run(&Plain::read(field, self.problem, self.matrices)?)
    }

    fn polynomials<K: Field + Syntax>(self, field: K) -> Result<Response> {
        let ring = Polynomials::new(field);
        let problem = self.problem;
        if modules::serves(problem) {
            let operands = Plain::read(&ring, problem, self.matrices)?;
            return match problem.saved {
                Some(saved) => module_checks::run(&operands, saved),
                None => modules::run(&operands),
            };
        }
        let mut response = self.principal(&ring)?;
        modules::describe(problem, &mut response);
        Ok(response)
    }

    fn dimension_one<D: DimensionOne<Fractions: Syntax>>(self, domain: &D) -> Result<Response> {
        self.prufer(domain, Some(SmithForms::new()))
    }

    fn prufer<D: PruferDomain<Fractions: Syntax>>(
        self,
        ring: &D,
        smith_forms: Option<SmithForms<D>>,
    ) -> Result<Response> {
        let problem = self.problem;
        if !problem.job.takes_every_ring() {
            return Err(problem.job.wrong_ring());
        }
        let domain = OverDomain {
            ring,
            problem,
            smith_forms,
        };
        let mut matrices = self.matrices.into_iter();
        let a = matrices.next().expect("a job on matrices has A");
        let a = domain.read(a, problem.transpose)?;
        if pseudo_sparse::serves(problem, &a) {
            let sparse = SparsePseudo::new(&domain, a);
            return jobs::table::run_on_invariants(problem, Box::new(sparse));
        }
        let b = matrices
            .next()
            .map(|b| domain.read(b, problem.transposes_second()));
        let dense = Pseudo::new(&domain, a, b.transpose()?)?;
        jobs::table::run(problem, Box::new(dense))
    }
}
