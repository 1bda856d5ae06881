//! Matrices of fractions over a Euclidean domain, as matrices over it and one denominator d.
//!
//! Transforms, kernels, solutions and ranks are those of the numerators. A form or a basis is
//! divided by d, and a minor of order k by dᵏ.

use std::time::Instant;

use hermith::forms::fractions::{clear, over};
use hermith::forms::internal::Work;
use hermith::io::{Parsed, Syntax};
use hermith::ring::{BezoutDomain, Domain, EuclideanDomain, Fraction, Fractions, Ring};
use hermith::{Input, Lattice, Matrix, Smith, SparseMatrix, verify};

use super::answers::{
    Basis, Determinant, Found, LatticeAnswer, LatticeOperation, Module, Provenance, SmithForm,
    Solutions, matrices, running_products, take_transforms, timed,
};
use super::checks::{Checked, with_inverses};
use super::plain_checks::{VERIFICATION, dense_hermite};
use super::plain_operands::Plain;
use super::traits::{Algebra, Invariants, SmithJobs};
use crate::error::Result;
use crate::input::matrix::RawMatrix;
use crate::input::saved::{Saved, SavedHermite};
use crate::problem::Problem;
use crate::response::Part;
use crate::value::{Element, Factor, Grid};

/// The matrices A and B of a job.
pub(crate) struct Cleared<'a, R: EuclideanDomain> {
    /// d·A and d·B.
    whole: Plain<'a, R>,
    field: Fractions<R>,
    denominator: R::Elem,
}

/// d·A, if that has no denominators.
fn multiple<R: EuclideanDomain>(
    field: &Fractions<R>,
    a: &Parsed<Fraction<R::Elem>>,
    d: &R::Elem,
) -> Option<Parsed<R::Elem>> {
    let times = |x: &Fraction<R::Elem>| {
        let cofactor = field.base().divide(d, x.denominator())?;
        Some(field.base().mul(x.numerator(), &cofactor))
    };
    Some(match a {
        Parsed::Dense(a) => {
            let entries = a.entries().iter().map(times).collect::<Option<_>>()?;
            Parsed::Dense(Matrix::from_vec(a.rows(), a.cols(), entries).ok()?)
        }
        Parsed::Sparse(a) => {
            let entries = a.iter().map(|(i, j, x)| Some((i, j, times(x)?)));
            let entries: Vec<_> = entries.collect::<Option<_>>()?;
            Parsed::Sparse(
                SparseMatrix::from_entries(field.base(), a.rows(), a.cols(), entries).ok()?,
            )
        }
    })
}

impl<'a, R: EuclideanDomain + Syntax> Cleared<'a, R> {
    pub fn read(ring: &'a R, problem: &'a Problem<'a>, matrices: Vec<RawMatrix>) -> Result<Self> {
        let field = Fractions::new(ring.clone());
        let transposes = [problem.transpose, problem.transposes_second()];
        let mut given = Vec::new();
        let mut denominator = ring.one();
        for (matrix, transpose) in matrices.into_iter().zip(transposes) {
            let a = matrix.over(&field, transpose)?;
            for (_, _, x) in Input::from(&a).into_sparse(&field).iter() {
                if !ring.is_zero(&ring.rem(&denominator, x.denominator())) {
                    denominator = ring.lcm(&denominator, x.denominator());
                }
            }
            let (rows, cols) = a.shape();
            let entries = match &a {
                Parsed::Dense(_) => rows * cols,
                Parsed::Sparse(a) => a.nonzeros(),
            };
            let bytes = (entries as u64).saturating_mul(ring.heap_bytes(&denominator) as u64);
            let budget = problem.options.monitor.budget();
            budget.check(bytes, || "clearing the denominators".into())?;
            given.push(a);
        }
        let times = |a| multiple(&field, &a, &denominator).expect("it is a common denominator");
        let mut cleared = given.into_iter().map(times);
        let whole = Plain {
            ring,
            problem,
            a: cleared.next().expect("a job on matrices has A"),
            b: cleared.next(),
        };
        Ok(Self {
            whole,
            field,
            denominator,
        })
    }

    /// x/dᵏ.
    fn fraction(&self, x: &R::Elem, k: usize) -> Fraction<R::Elem> {
        let power = self.whole.ring.pow(&self.denominator, k as u64);
        Fractions::fraction(&self.field, x, &power).expect("a denominator is not zero")
    }

    fn divided(&self, a: &Matrix<R::Elem>) -> Grid {
        Grid::dense(&self.field, over(&self.field, a, &self.denominator))
    }

    fn basis(&self, vectors: &Matrix<R::Elem>) -> Basis {
        Basis {
            vectors: self.divided(vectors),
            ideals: None,
        }
    }

    fn invariants(&self, form: &Smith<R::Elem>) -> Vec<Fraction<R::Elem>> {
        let numerators = form.invariants.iter();
        self.field.over(numerators, &self.denominator).collect()
    }

    /// The verdict on a saved form that has other denominators than A.
    fn foreign(pivots: usize) -> Checked {
        let verdict = Err(
            "a denominator of the result does not divide that of A, or a transform has one".into(),
        );
        Checked { pivots, verdict }
    }
}

impl<R: EuclideanDomain + Syntax> SmithJobs for Cleared<'_, R> {
    fn shape(&self) -> (usize, usize) {
        self.whole.shape()
    }

    fn smith(&self) -> Result<Found<SmithForm>> {
        let (mut form, provenance) = self.whole.smith_form()?;
        let transforms = take_transforms(self.whole.ring, &mut form);
        let answer = SmithForm::new(
            &self.field,
            self.shape(),
            self.invariants(&form),
            transforms,
        )?;
        Ok(provenance.found(form.rank(), answer))
    }

    fn cokernel(&self) -> Result<Found<Module>> {
        Err(self.whole.problem.job.wrong_ring())
    }

    fn divisors(&self) -> Result<Found<Vec<Factor>>> {
        let (form, provenance) = self.whole.smith_form()?;
        let options = self.whole.problem.options;
        let divisors = running_products(&self.field, &self.invariants(&form), options)?;
        Ok(provenance.found(form.rank(), divisors))
    }
}

impl<R: EuclideanDomain + Syntax> Invariants for Cleared<'_, R> {
    fn rank(&self) -> Result<Found<usize>> {
        self.whole.rank()
    }

    fn into_parts(self: Box<Self>) -> Vec<Part> {
        let grid = match &self.whole.a {
            Parsed::Dense(a) => self.divided(a),
            Parsed::Sparse(a) => {
                let entries = a.iter().map(|(i, j, x)| (i, j, self.fraction(x, 1)));
                let divided = SparseMatrix::from_entries(&self.field, a.rows(), a.cols(), entries);
                Grid::sparse(&self.field, divided.expect("the places are those of A"))
            }
        };
        vec![Part::matrix("matrix", grid)]
    }
}

impl<R: EuclideanDomain + Syntax> Algebra for Cleared<'_, R> {
    fn second_shape(&self) -> Option<(usize, usize)> {
        self.whole.second_shape()
    }

    fn transpose_second(&mut self) {
        self.whole.transpose_second();
    }

    fn proved_rank(&self) -> Result<usize> {
        self.whole.proved_rank()
    }

    fn hermite(&self) -> Result<Found<Vec<Part>>> {
        let Plain { ring, problem, .. } = self.whole;
        let start = Instant::now();
        let form = hermith::hermite(ring, self.whole.input(), problem.options)?;
        let provenance = Provenance::since(start, form.algorithm);
        let rank = form.rank();
        let mut parts = vec![Part::matrix("H", self.divided(&form.h))];
        parts.extend(matrices(
            ring,
            &["U", "U_inverse"],
            &mut [form.u, form.u_inverse],
        ));
        Ok(provenance.found(rank, parts))
    }

    fn torsion_isomorphic(&self) -> Result<Found<bool>> {
        Err(self.whole.problem.job.wrong_ring())
    }

    /// w·(d·A) ≡ 0 modulo m is w·A ≡ 0 modulo m/d.
    fn solve(&self) -> Result<Found<Solutions>> {
        let ring = self.whole.ring;
        let found = self.whole.solutions(Input::from(self.whole.b()))?;
        let solutions = match found.value.x {
            Ok(x) => Solutions::Some {
                x: Grid::dense(ring, x),
                kernel: self.whole.basis(found.value.kernel),
            },
            Err(witness) => {
                let vector = witness
                    .vector
                    .into_iter()
                    .map(|x| self.field.embed(x))
                    .collect();
                let modulus = self.fraction(&witness.modulus, 1);
                Solutions::none(
                    &self.field,
                    &hermith::Witness::new(witness.column, vector, modulus),
                )
            }
        };
        Ok(found.provenance.found(found.rank, solutions))
    }

    fn kernel(&self) -> Result<Found<Basis>> {
        self.whole.kernel()
    }

    fn image(&self) -> Result<Found<Basis>> {
        let Plain { ring, problem, .. } = self.whole;
        let (vectors, provenance) =
            timed(|| hermith::image(ring, self.whole.input(), problem.options))?;
        Ok(provenance.found(vectors.rows(), self.basis(&vectors)))
    }

    fn det(&self) -> Result<Found<Determinant>> {
        let Plain { ring, problem, .. } = self.whole;
        let (det, provenance) = timed(|| hermith::det(ring, self.whole.input(), problem.options))?;
        let value = Element::new(&self.field, &self.fraction(&det, self.shape().0));
        Ok(provenance.found(None, Determinant { value, ideal: None }))
    }

    fn lattice(&self, operation: LatticeOperation) -> Result<Found<LatticeAnswer>> {
        let Plain { ring, problem, .. } = self.whole;
        let combine = match operation {
            LatticeOperation::Sum => Lattice::sum,
            LatticeOperation::Intersection => Lattice::intersection,
            _ => return self.whole.lattice(operation),
        };
        let lattice = |a| -> Result<_> {
            Ok(hermith::lattice(
                ring,
                &*self.whole.dense(a, Work::IMAGE)?,
                problem.options,
            )?)
        };
        let start = Instant::now();
        let first = lattice(&self.whole.a)?;
        let both = combine(&first, &lattice(self.whole.b())?, problem.options)?;
        let answer = LatticeAnswer::Basis(self.basis(both.basis()));
        Ok(Provenance::since(start, both.algorithm()).found(first.basis().rows(), answer))
    }

    fn product(&self) -> Result<Grid> {
        let Plain { ring, problem, .. } = self.whole;
        let product = hermith::mul(
            ring,
            self.whole.input(),
            Input::from(self.whole.b()),
            problem.options,
        )?;
        let square = ring.mul(&self.denominator, &self.denominator);
        Ok(Grid::dense(
            &self.field,
            over(&self.field, &product, &square),
        ))
    }

    fn check_hermite(&self, saved: &Saved) -> Result<Checked> {
        let field = &self.field;
        let form = saved.hermite(field, self.shape())?;
        let SavedHermite {
            convention, pivots, ..
        } = form;
        let h = multiple(field, &form.h, &self.denominator);
        let (Some(h), Some(u)) = (h, multiple(field, &form.u, &self.whole.ring.one())) else {
            return Ok(Self::foreign(pivots));
        };
        let inverse = saved
            .has("U_inverse")
            .then(|| saved.stored(self.whole.ring, "U_inverse", 0));
        let form = SavedHermite {
            convention,
            h,
            u,
            pivots,
        };
        let verdict = dense_hermite(&self.whole, form, inverse.transpose()?)?;
        Ok(Checked { pivots, verdict })
    }

    fn check_smith(&self, saved: &Saved) -> Result<Checked> {
        let ring = self.whole.ring;
        let field = &self.field;
        let (rows, cols) = self.shape();
        let claimed = saved.invariants(field, rows)?;
        let pivots = claimed.len();
        let scale = field.embed(self.denominator.clone());
        let scaled = Matrix::from_vec(
            1,
            pivots,
            claimed.iter().map(|s| field.mul(s, &scale)).collect(),
        )?;
        let (excess, invariants) = clear(field, &scaled);
        if !ring.is_one(&excess) {
            return Ok(Self::foreign(pivots));
        }
        let [u, v] = [saved.matrix(ring, "U", 0)?, saved.matrix(ring, "V", 0)?];
        let a = self.whole.dense(&self.whole.a, VERIFICATION)?;
        let form = verify::smith(ring, &a, invariants.entries(), &u, &v);
        let is_inverse = |u: &_, v: &_| verify::inverse(ring, u, v).is_ok();
        let mut verdict = with_inverses(ring, saved, form, &[&u, &v], &is_inverse)?;
        if verdict.is_ok()
            && saved.has("S")
            && saved.matrix(field, "S", cols)? != Matrix::diagonal(field, rows, cols, &claimed)
        {
            verdict = Err("S is not the diagonal matrix of the invariants".into());
        }
        Ok(Checked { pivots, verdict })
    }
}
