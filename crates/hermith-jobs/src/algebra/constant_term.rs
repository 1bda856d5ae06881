//! The Smith form over Z + x·Q\[x\], and what is read off it.
//!
//! The ring has dimension 2, so the Smith form of pseudo-matrices does not apply. But it is a
//! Bézout domain: each ideal has one generator, and the invariants are elements.

use std::borrow::Cow;
use std::time::Instant;

use hermith::prufer::{Elem, FromBezout, IntegerConstantTerm, PruferDomain};
use hermith::pseudo::internal::split_cokernel;
use hermith::pseudo::{self, PseudoMatrix, SparseMap, verify};
use hermith::ring::{Domain, Ring};
use hermith::{Algorithm, Input, Matrix, Options, Smith};

use super::answers::{
    Found, Module, Provenance, SmithForm, Torsion, running_products, take_transforms,
};
use super::checks::{Checked, with_inverses};
use super::ideals::{Given, Id, OverDomain};
use super::pseudo::Pseudo;
use super::pseudo_sparse;
use super::traits::SmithJobs;
use crate::error::{Error, Result, blame};
use crate::input::saved::Saved;
use crate::job::Job;
use crate::jobs::{table, verify::conclude};
use crate::problem::Problem;
use crate::response::Response;
use crate::value::{Factor, Grid, runs};

type Bezout = FromBezout<IntegerConstantTerm>;
type Fraction = Elem<Bezout>;
type Map = PseudoMatrix<Fraction>;

/// Whether the problem needs a Smith form.
pub(crate) fn serves(problem: &Problem<'_>) -> bool {
    use Job::{Cokernel, Divisors, Fitting, Smith, TorsionIsomorphic};
    let is_check = problem.saved.is_some_and(|saved| saved.has("invariants"));
    let is_job = matches!(
        problem.job,
        Smith | Cokernel | Divisors | Fitting | TorsionIsomorphic
    );
    is_check || is_job && !problem.generators
}

pub(crate) fn run(
    domain: &OverDomain<'_, Bezout>,
    a: Given<Bezout>,
    b: Option<Given<Bezout>>,
) -> Result<Response> {
    let problem = domain.problem;
    let start = Instant::now();
    let a = Operand::new(domain, a)?;
    let mut response = problem.response(a.shape);
    if let Some(saved) = problem.saved {
        let checked = a.check(saved)?;
        let claims = [a.shape.0, a.shape.1, checked.pivots];
        conclude(saved, checked, claims, start, &mut response)?;
    } else if problem.job == Job::TorsionIsomorphic {
        let b = b.expect("a job on two matrices has B");
        let [first, second] = [a.form()?, Operand::new(domain, b)?.form()?];
        let provenance = Provenance::since(start, first.algorithm);
        provenance.found(None, ()).record(&mut response);
        response.answer("isomorphic", a.torsion(&first) == a.torsion(&second));
    } else {
        table::add_from_smith(problem, &a, &mut response)?;
    }
    Ok(response)
}

/// A matrix that is equivalent to an identity of the order `units`, beside `rest`.
struct Operand<'a> {
    ring: &'a Bezout,
    options: Cow<'a, Options>,
    has_fractions: bool,
    shape: (usize, usize),
    units: usize,
    rest: Map,
    origin: Origin,
    start: Instant,
}

/// What the `rest` of an [`Operand`] is.
#[derive(Clone, Copy)]
enum Origin {
    /// The whole matrix.
    Given,
    /// The block of the torsion, which this sparse algorithm has left.
    Torsion(Algorithm),
}

impl<'a> Operand<'a> {
    fn new(domain: &'a OverDomain<'a, Bezout>, given: Given<Bezout>) -> Result<Self> {
        let OverDomain { ring, problem, .. } = *domain;
        let options = problem.options;
        let has_transforms = options.wants_transform() || problem.saved.is_some();
        if has_transforms && given.has_ideals() {
            let advice =
                "the ideals are principal here, so multiply their generators into the matrix";
            return Err(Error::new(format!("transforms take no ideals; {advice}")).at(&given.name));
        }
        let start = Instant::now();
        let shape = given.matrix.shape();
        let operand = |units, rest, origin, options| Self {
            ring,
            options,
            has_fractions: problem.fractions,
            shape,
            units,
            rest,
            origin,
            start,
        };
        if !pseudo_sparse::serves(problem, &given) {
            let map = Pseudo::new(domain, given, None)?.map()?;
            return Ok(operand(0, map, Origin::Given, Cow::Borrowed(options)));
        }
        let a = Input::from(&given.matrix).into_sparse(ring.fractions());
        let map = SparseMap::new(ring, &a, options).map_err(blame(&given.name))?;
        let t = map.torsion()?;
        Ok(operand(
            map.units(),
            t.value,
            Origin::Torsion(t.algorithm),
            Cow::Owned(options.inner(false)),
        ))
    }

    fn generator(&self, ideal: &Id<Bezout>) -> Fraction {
        let generator = self.ring.principal_generator(ideal);
        generator.expect("the ideal of a line is not zero")
    }

    /// The form of a map, between bases that have the generators of its ideals in them. With
    /// `--fractions` the target has the common denominator, which the invariants get back.
    fn form_of(&self, map: &Map, options: &Options) -> Result<Smith<Fraction>> {
        let field = self.ring.fractions();
        let [sources, targets] = [map.source(), map.target()]
            .map(|ideals| Vec::from_iter(ideals.iter().map(|x| self.generator(x))));
        let a = Matrix::from_fn(targets.len(), sources.len(), |i, j| {
            let image = field.mul(&map.matrix()[(i, j)], &sources[j]);
            let entry = field
                .divide(&image, &targets[i])
                .expect("a generator is not zero");
            entry.numerator().clone()
        });
        let mut form = pseudo::smith_over_constant_term(&a, options)?.convert(|x| field.embed(x));
        if let Some(hull) = targets.first().filter(|_| self.has_fractions) {
            form.invariants = form.invariants.iter().map(|s| field.mul(s, hull)).collect();
        }
        form.invariants.splice(..0, vec![field.one(); self.units]);
        Ok(form)
    }

    fn form(&self) -> Result<Smith<Fraction>> {
        self.form_of(&self.rest, &self.options)
    }

    fn torsion<'f>(&self, form: &'f Smith<Fraction>) -> &'f [Fraction] {
        let ones = form
            .invariants
            .partition_point(|s| self.ring.fractions().is_one(s));
        &form.invariants[ones..]
    }

    fn found<T>(&self, form: &Smith<Fraction>, value: T) -> Found<T> {
        let algorithm = match self.origin {
            Origin::Given => form.algorithm,
            Origin::Torsion(algorithm) => algorithm,
        };
        Provenance::since(self.start, algorithm).found(form.rank(), value)
    }

    /// As a form of pseudo-matrices, S has ones, and its target has the inverses of the invariants.
    fn check(&self, saved: &Saved) -> Result<Checked> {
        let ring = self.ring;
        let field = ring.fractions();
        let (rows, cols) = self.shape;
        let invariants = saved.invariants(field, rows)?;
        let pivots = invariants.len();
        let [u, v] = [saved.matrix(field, "U", 0)?, saved.matrix(field, "V", 0)?];
        let ideal = |x: &Fraction| ring.ideal(std::slice::from_ref(x));
        let is_normal = |s: &Fraction| ring.principal_generator(&ideal(s)).as_ref() == Some(s);
        let diagonal = |entries: &[Fraction]| Matrix::diagonal(field, rows, cols, entries);
        let has_shape =
            pivots <= rows.min(cols) && u.rows() == rows && invariants.iter().all(is_normal);
        if !has_shape || saved.has("S") && saved.matrix(field, "S", cols)? != diagonal(&invariants)
        {
            let verdict = Err("the invariants are not normal, or do not fit U and S".into());
            return Ok(Checked { pivots, verdict });
        }

        let mut left = u.clone();
        let mut target = self.rest.target().to_vec();
        let mut ideals = Vec::new();
        for (i, s) in invariants.iter().enumerate() {
            let inverse = field.inverse(s).expect("a normal invariant is not zero");
            left.scale_row(field, i, &inverse);
            target[i] = ring.ideal_product(&target[i], &ideal(&inverse));
            ideals.push(ring.ideal_inverse(&target[i]).expect("it is not zero"));
        }
        let ones = diagonal(&vec![field.one(); pivots]);
        let form = verify::smith(
            ring,
            &self.rest,
            &ideals,
            [&left, &ones, &v],
            self.rest.source(),
            &target,
        );
        let is_inverse = |u: &_, v: &_| verify::inverse(ring, u, v).is_ok();
        let verdict = with_inverses(field, saved, form, &[&u, &v], &is_inverse)?;
        Ok(Checked { pivots, verdict })
    }
}

impl SmithJobs for Operand<'_> {
    fn shape(&self) -> (usize, usize) {
        self.shape
    }

    fn smith(&self) -> Result<Found<SmithForm>> {
        let field = self.ring.fractions();
        let mut form = self.form()?;
        let transforms = take_transforms(field, &mut form);
        let answer = SmithForm::new(field, self.shape, form.invariants.clone(), transforms)?;
        Ok(self.found(&form, answer))
    }

    fn cokernel(&self) -> Result<Found<Module>> {
        let field = self.ring.fractions();
        let t = match self.origin {
            Origin::Torsion(_) => self.rest.clone(),
            Origin::Given => {
                split_cokernel(self.ring, &self.rest, &self.options)?
                    .value
                    .torsion
            }
        };
        let form = self.form_of(&t, &self.options)?;
        let module = Module {
            free_rank: self.shape.0 - form.rank(),
            torsion: Torsion::Presented {
                orders: runs(field, self.torsion(&form)),
                t: Grid::dense(field, t.matrix().clone()),
            },
        };
        Ok(self.found(&form, module))
    }

    fn divisors(&self) -> Result<Found<Vec<Factor>>> {
        let form = self.form()?;
        let divisors = running_products(self.ring.fractions(), &form.invariants, &self.options)?;
        Ok(self.found(&form, divisors))
    }
}
