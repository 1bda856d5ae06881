//! Pseudo-matrices over a Prüfer domain, in dense storage.

use std::time::Instant;

use hermith::forms::internal::Work;
use hermith::io::{Parsed, Syntax};
use hermith::prufer::{Elem, PruferDomain, PseudoBasis};
use hermith::pseudo::{self, PseudoMatrix, PseudoSmith, verify};
use hermith::{Algorithm, Computed, Convention, Matrix, Options};

use super::answers::{
    Basis, Checked, Determinant, Found, LatticeAnswer, LatticeOperation, Method, Module, SmithForm,
    Solutions, Verdict, inverse_verdict, matrices, timed,
};
use super::ideals::{Domain, Given, Id};
use super::traits::{Algebra, Invariants};
use crate::error::{Error, Result, blame};
use crate::input::saved::Saved;
use crate::response::Part;
use crate::value::{Element, Factor, Grid};

/// The input is copied into a map, whose entries are tested, and is then reduced.
const PSEUDO_MATRIX: Work = Work::holding(5, "a form");

type Dense<D> = Given<D, Matrix<Elem<D>>>;
type Map<D> = PseudoMatrix<Elem<D>>;

impl<D: PruferDomain> Dense<D> {
    fn new(ring: &D, given: Given<D>, options: &Options) -> Result<Self> {
        let field = ring.fractions();
        let matrix = match given.matrix {
            Parsed::Dense(a) => PSEUDO_MATRIX.check(field, &a, options).map(|()| a)?,
            Parsed::Sparse(a) => PSEUDO_MATRIX.densify(field, &a, options)?,
        };
        Ok(Self {
            name: given.name,
            matrix,
            source: given.source,
            target: given.target,
        })
    }

    /// The map that `matrix` gives between the ideals. Those that were not given are the ring.
    fn map_of(&self, ring: &D, matrix: Matrix<Elem<D>>) -> Result<Map<D>> {
        let source = or_ring(ring, &self.source, matrix.cols());
        let target = or_ring(ring, &self.target, matrix.rows());
        PseudoMatrix::new(ring, matrix, source, target).map_err(blame(&self.name))
    }

    /// The rows, or the columns, with the source ideals. Target ideals are checked if there are any.
    fn generators(&self, ring: &D, by_rows: bool) -> Result<PseudoBasis<Elem<D>>> {
        let vectors = if by_rows {
            self.matrix.clone()
        } else {
            self.matrix.transpose()
        };
        if self.target.is_some() {
            self.map_of(ring, vectors.transpose())?;
        }
        let ideals = or_ring(ring, &self.source, vectors.rows());
        if ideals.len() != vectors.rows() {
            return Err(miscounted(ideals.len(), by_rows).at(&self.name));
        }
        Ok(PseudoBasis { vectors, ideals })
    }
}

/// The ideals, or else so many copies of the ring.
fn or_ring<D: PruferDomain>(ring: &D, ideals: &Option<Vec<Id<D>>>, count: usize) -> Vec<Id<D>> {
    ideals
        .clone()
        .unwrap_or_else(|| vec![ring.unit_ideal(); count])
}

fn miscounted(count: usize, by_rows: bool) -> Error {
    let line = if by_rows {
        "row (use --convention column for the columns)"
    } else {
        "column"
    };
    Error::new(format!(
        "there are {count} source ideals, but one is needed for each {line}"
    ))
}

/// The pseudo-matrices A and B of a job.
pub(crate) struct Pseudo<'a, D: PruferDomain> {
    domain: &'a Domain<'a, D>,
    ring: &'a D,
    options: &'a Options,
    a: Dense<D>,
    b: Option<Dense<D>>,
}

impl<'a, D: PruferDomain<Fractions: Syntax>> Pseudo<'a, D> {
    pub fn new(domain: &'a Domain<'a, D>, a: Given<D>, b: Option<Given<D>>) -> Result<Self> {
        let options = domain.task.options;
        let dense = |given| Dense::new(domain.ring, given, options);
        Ok(Self {
            domain,
            ring: domain.ring,
            options,
            a: dense(a)?,
            b: b.map(dense).transpose()?,
        })
    }

    fn b(&self) -> &Dense<D> {
        self.b.as_ref().expect("a job on two matrices has B")
    }

    /// A as a map.
    fn map(&self) -> Result<Map<D>> {
        self.a.map_of(self.ring, self.a.matrix.clone())
    }

    /// B as a map into the target of `a`, unless it names its own.
    fn right_hand_side(&self, a: &Map<D>) -> Result<Map<D>> {
        let b = self.b();
        let source = or_ring(self.ring, &b.source, b.matrix.cols());
        let target = b.target.clone().unwrap_or_else(|| a.target().to_vec());
        PseudoMatrix::new(self.ring, b.matrix.clone(), source, target).map_err(blame(&b.name))
    }

    fn grid(&self, matrix: Matrix<Elem<D>>) -> Grid {
        Grid::dense(self.ring.fractions(), matrix)
    }

    fn basis(&self, basis: PseudoBasis<Elem<D>>) -> Basis {
        Basis {
            ideals: Some(self.domain.ideals("ideals", &basis.ideals)),
            vectors: self.grid(basis.vectors),
        }
    }

    fn smith_form(&self, a: &Map<D>) -> Result<(PseudoSmith<Elem<D>>, Method)> {
        let start = Instant::now();
        let form = (self.domain.smith_forms()?.dense)(self.ring, a, self.options)?;
        let method = Method::since(start, form.algorithm);
        Ok((form, method))
    }

    fn saved_ideals(&self, saved: &Saved, key: &str) -> Result<Vec<Id<D>>> {
        let lists = saved.ideals(self.ring.fractions(), key)?;
        Ok(self.domain.generated_by(lists))
    }

    /// The `verdict` on a form, unless that is good but an inverse among the saved matrices is wrong.
    fn with_inverses(
        &self,
        saved: &Saved,
        verdict: std::result::Result<(), hermith::verify::Failure>,
    ) -> Result<Verdict> {
        let field = self.ring.fractions();
        let mut verdict = verdict.map_err(|failure| failure.to_string());
        for (key, inverse_key) in [("U", "U_inverse"), ("V", "V_inverse")] {
            if verdict.is_ok() && saved.has(inverse_key) {
                let transform = saved.matrix(field, key, 0)?;
                let inverse = saved.matrix(field, inverse_key, 0)?;
                let is_inverse = verify::inverse(self.ring, &transform, &inverse).is_ok();
                verdict = inverse_verdict(inverse_key, is_inverse);
            }
        }
        Ok(verdict)
    }
}

impl<D: PruferDomain<Fractions: Syntax>> Invariants for Pseudo<'_, D> {
    fn shape(&self) -> (usize, usize) {
        (self.a.matrix.rows(), self.a.matrix.cols())
    }

    fn smith(&self) -> Result<Found<SmithForm>> {
        let (form, method) = self.smith_form(&self.map()?)?;
        Ok(self.domain.smith(form, method))
    }

    fn cokernel(&self) -> Result<Found<Module>> {
        let a = self.map()?;
        if self.domain.smith_forms.is_none() {
            let start = Instant::now();
            let t = pseudo::cokernel(self.ring, &a, self.options)?.torsion;
            let method = Method::since(start, Algorithm::Bezout);
            return Ok(self
                .domain
                .presented_cokernel(self.shape().0, 0, &t, method));
        }
        let (form, method) = self.smith_form(&a)?;
        let steinitz = || pseudo::steinitz_ideal(self.ring, &a, self.options);
        self.domain.cokernel(&form, method, &steinitz)
    }

    fn divisors(&self) -> Result<Found<Vec<Factor>>> {
        let a = self.map()?;
        if self.domain.smith_forms.is_none() {
            let (ideals, method) =
                timed(|| pseudo::determinantal_ideals(self.ring, &a, self.options))?;
            return Ok(self.domain.listed_divisors(&ideals, method));
        }
        let (form, method) = self.smith_form(&a)?;
        self.domain.divisors(&form, method)
    }

    fn rank(&self) -> Result<Found<usize>> {
        let a = self.map()?;
        let (rank, method) = timed(|| pseudo::rank(self.ring, &a, self.options))?;
        Ok(method.found(None, rank))
    }

    fn into_parts(self: Box<Self>) -> Vec<Part> {
        let Self { domain, a, .. } = *self;
        let matrix = Grid::dense(domain.ring.fractions(), a.matrix);
        let mut parts = vec![Part::matrix("matrix", matrix)];
        for (key, ideals) in [("source_ideals", a.source), ("target_ideals", a.target)] {
            parts.extend(ideals.map(|ideals| domain.ideals(key, &ideals)));
        }
        parts
    }
}

impl<D: PruferDomain<Fractions: Syntax>> Algebra for Pseudo<'_, D> {
    fn second_shape(&self) -> Option<(usize, usize)> {
        self.b.as_ref().map(|b| (b.matrix.rows(), b.matrix.cols()))
    }

    fn transpose_second(&mut self) {
        if let Some(b) = &mut self.b {
            b.matrix = b.matrix.transpose();
        }
    }

    fn proved_rank(&self) -> Result<usize> {
        Ok(pseudo::rank(self.ring, &self.map()?, &self.options.inner(false))?.value)
    }

    fn hermite(&self) -> Result<Found<Vec<Part>>> {
        let by_rows = self.options.convention == Convention::Row;
        let ideals = self.a.generators(self.ring, by_rows)?.ideals;
        let start = Instant::now();
        let form = pseudo::hermite(self.ring, &self.a.matrix, &ideals, self.options)?;
        let method = Method::since(start, form.algorithm);
        let mut parts = matrices(
            self.ring.fractions(),
            &["H", "U", "U_inverse"],
            &mut [Some(form.h), form.u, form.u_inverse],
        );
        parts.push(self.domain.ideals("source_ideals", &form.ideals));
        Ok(method.found(form.rank, parts))
    }

    fn solve(&self) -> Result<Found<Solutions>> {
        let a = self.map()?;
        let b = self.right_hand_side(&a)?;
        let start = Instant::now();
        let x = pseudo::solve(self.ring, &a, &b, self.options)?;
        let kernel = pseudo::kernel(self.ring, &a, self.options)?.value;
        let method = Method::since(start, x.algorithm);
        let rank = self.shape().1 - kernel.ideals.len();
        let solutions = match x.value {
            Some(x) => Solutions::Some {
                x: self.grid(x.matrix().clone()),
                kernel: self.basis(kernel),
            },
            None => Solutions::None(None),
        };
        Ok(method.found(rank, solutions))
    }

    fn kernel(&self) -> Result<Found<Basis>> {
        let a = self.map()?;
        let (kernel, method) = timed(|| pseudo::kernel(self.ring, &a, self.options))?;
        let rank = self.shape().1 - kernel.ideals.len();
        Ok(method.found(rank, self.basis(kernel)))
    }

    fn image(&self) -> Result<Found<Basis>> {
        let a = self.map()?;
        let (image, method) = timed(|| pseudo::image(self.ring, &a, self.options))?;
        Ok(method.found(image.ideals.len(), self.basis(image)))
    }

    fn det(&self) -> Result<Found<Determinant>> {
        let a = self.map()?;
        let (det, method) = timed(|| pseudo::det(self.ring, &a, self.options))?;
        let mut ideal = None;
        if self.a.has_ideals() {
            let simplified = self.ring.simplify(&a.det_ideal(self.ring)?);
            ideal = Some(self.domain.generators(&simplified));
        }
        let value = Element::new(self.ring.fractions(), &det);
        Ok(method.found(None, Determinant { value, ideal }))
    }

    fn lattice(&self, operation: LatticeOperation) -> Result<Found<LatticeAnswer>> {
        let Self { ring, options, .. } = *self;
        let second = || self.b().generators(ring, true);
        let columns = || self.a.map_of(ring, self.a.matrix.transpose());

        let start = Instant::now();
        let span = pseudo::span(ring, &self.a.generators(ring, true)?, options)?;
        let first = &span.value;
        let truth = LatticeAnswer::Truth;
        let basis = |found: Computed<_>| LatticeAnswer::Basis(self.basis(found.value));
        let answer = match operation {
            LatticeOperation::Saturation => basis(pseudo::saturation(ring, &columns()?, options)?),
            LatticeOperation::Sum => basis(pseudo::sum(ring, first, &second()?, options)?),
            LatticeOperation::Intersection => {
                basis(pseudo::intersection(ring, first, &second()?, options)?)
            }
            LatticeOperation::Contains => {
                truth(pseudo::is_submodule(ring, &second()?, first, options)?)
            }
            LatticeOperation::Equal => {
                truth(pseudo::modules_equal(ring, first, &second()?, options)?)
            }
        };
        Ok(Method::since(start, span.algorithm).found(first.ideals.len(), answer))
    }

    fn product(&self) -> Result<Grid> {
        let field = self.ring.fractions();
        let b = &self.b().matrix;
        hermith::internal::check_product(field, &self.a.matrix, b, self.options)?;
        Ok(self.grid(self.a.matrix.mul(field, b)?))
    }

    fn check_hermite(&self, saved: &Saved) -> Result<Checked> {
        let a = &self.a.matrix;
        let form = saved.hermite(self.ring.fractions(), a)?;
        let by_rows = form.convention == Convention::Row;
        let old = self.a.generators(self.ring, by_rows)?.ideals;
        let new = self.saved_ideals(saved, "source_ideals")?;
        let verdict = verify::hermite(
            self.ring,
            [a, &form.h, &form.u],
            &old,
            &new,
            form.convention,
        );
        Ok(Checked {
            pivots: form.pivots,
            verdict: self.with_inverses(saved, verdict)?,
        })
    }

    fn check_smith(&self, saved: &Saved) -> Result<Checked> {
        let field = self.ring.fractions();
        let (rows, cols) = self.shape();
        let invariants = self
            .domain
            .generated_by(saved.invariant_ideals(field, rows)?);
        let u = saved.matrix(field, "U", 0)?;
        let s = saved.matrix(field, "S", cols)?;
        let v = saved.matrix(field, "V", 0)?;
        let source = self.saved_ideals(saved, "source_ideals")?;
        let target = self.saved_ideals(saved, "target_ideals")?;
        let a = self.map()?;
        let verdict = verify::smith(self.ring, &a, &invariants, [&u, &s, &v], &source, &target);
        Ok(Checked {
            pivots: invariants.len(),
            verdict: self.with_inverses(saved, verdict)?,
        })
    }
}
