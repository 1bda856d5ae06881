//! The routes over K\[x\] for a number field K of degree k, by those over Q\[x\].
//!
//! A module over K\[x\] is one over Q\[x\], with k places for each of its own. Let those have its
//! weight. If P is a shifted Popov basis over K\[x\], its multiples by 1, θ, θ², … are then the one
//! over Q\[x\], so every k-th row of that gives P. A Hermite form is the Popov form for a steep
//! shift. The cost is that over Q\[x\] at k times the order.

use hermith_forms::internal::{
    Condition, Images, Method, MultimodularMethods, NumberFieldMethods, PolynomialMethods,
    Reduction, Routes, SystemRoute, Work, augment, invariants_by_alternation, refute, routes,
};
use hermith_forms::{Algorithm, Computed, Error, Options, Smith, Solutions};
use hermith_matrix::Matrix;
use hermith_ring::internal::{Simple, Sliced};
use hermith_ring::{BezoutDomain, ExtensionField, Field, Polynomials, Rationals, Ring};

use crate::bases::module::Module;
use crate::entries::{Poly, PolynomialMatrix, borrow, coefficient};
use crate::rational::{self, ByImages};
use crate::routes::OverField;
use crate::shift::WIDEST_GAP;

type Kx = Polynomials<ExtensionField>;
type KxMatrix = PolynomialMatrix<ExtensionField>;
type QxMatrix = PolynomialMatrix<Rationals>;

const QX: Polynomials<Rationals> = Polynomials::new(Rationals::new(hermith_ring::Integers));

/// The algorithms by restriction of scalars.
pub(crate) struct ByRestriction;

// The methods are inlined, so that they are compiled only in a program that has this ring.
impl NumberFieldMethods for ByRestriction {
    const METHOD: Method<Kx> = Method {
        hermite,
        smith,
        det,
        rank,
    };
    const APPLIES: Condition<Kx> = Condition {
        text: "over a number field",
        holds: |ring, _, _| ring.has_denominators(),
    };
    const SOLVE: SystemRoute<Kx> = solve;
}

/// K\[x\] over Q\[x\].
struct Restriction<'a> {
    ring: &'a Kx,
    simple: &'a Simple<Rationals>,
    /// Those for the work over Q\[x\].
    options: Options,
}

impl<'a> Restriction<'a> {
    /// For a job on `a`. It refuses a finite field.
    fn new(ring: &'a Kx, a: &KxMatrix, options: &Options) -> Result<Self, Error> {
        let simple: Option<&Simple<Rationals>> = ring.field().simple();
        let simple = simple.ok_or_else(|| options.refuse("this job over a finite field"))?;
        // The matrix over Q[x], its copy over Z[x], and an image.
        let copies = 3 * simple.degree().pow(2) as u64;
        Work::holding(copies, "the matrix over Q[x]").check(ring, a, options)?;
        let options = options.inner(false).with_algorithm(Algorithm::Multimodular);
        Ok(Self {
            ring,
            simple,
            options,
        })
    }

    /// The rows of `a`, each followed by so many multiples by powers of θ in all.
    fn rows(&self, a: &KxMatrix, multiples: usize) -> QxMatrix {
        let degree = self.simple.degree();
        let mut rows = Matrix::zero(&QX, a.rows() * multiples, a.cols() * degree);
        for (i, row) in a.iter_rows().enumerate() {
            for (j, entry) in row.iter().enumerate() {
                let mut digits =
                    (self.ring.field()).spread(QX.field(), entry.coefficients(), degree);
                for power in 0..multiples {
                    for t in 0..degree {
                        let slice = digits.iter().skip(t).step_by(degree).cloned();
                        rows[(i * multiples + power, j * degree + t)] =
                            QX.polynomial(slice.collect());
                    }
                    digits.chunks_mut(degree).for_each(|c| self.simple.shift(c));
                }
            }
        }
        rows
    }

    /// The map v ↦ A·v.
    fn map(&self, a: &KxMatrix) -> QxMatrix {
        self.rows(&a.transpose(), self.simple.degree()).transpose()
    }

    /// Every `step`-th row, over K\[x\].
    fn extend(&self, rows: &QxMatrix, step: usize) -> KxMatrix {
        let degree = self.simple.degree();
        Matrix::from_fn(rows.rows() / step, rows.cols() / degree, |i, j| {
            let slices = &rows.row(i * step)[j * degree..][..degree];
            let terms = slices.iter().map(|x| x.coefficients().len()).max();
            let term = |t| {
                let digits = slices
                    .iter()
                    .map(|x| coefficient(QX.field(), x.coefficients(), t));
                Sliced::<Rationals>::with_digits(self.ring.field(), &digits.collect::<Vec<_>>())
            };
            self.ring
                .polynomial((0..terms.unwrap_or(0)).map(term).collect())
        })
    }

    fn popov_basis(&self, a: &KxMatrix, module: Module, shift: &[i64]) -> Result<KxMatrix, Error> {
        let degree = self.simple.degree();
        let restricted = match module {
            Module::Rows => self.rows(a, degree),
            _ => self.map(a),
        };
        let weights = Vec::from_iter((0..restricted.cols()).map(|j| shift[j / degree]));
        let basis = rational::popov_basis(&QX, &restricted, module, &weights, &self.options)?;
        let basis = basis.ok_or_else(|| self.options.outgrown_primes())?;
        Ok(self.extend(&basis, degree))
    }
}

/// The Popov basis of the module, one vector a row.
pub(crate) fn popov_basis(
    ring: &Kx,
    a: &KxMatrix,
    module: Module,
    shift: &[i64],
    options: &Options,
) -> Result<Option<KxMatrix>, Error> {
    let restriction = Restriction::new(ring, a, options)?;
    restriction.popov_basis(a, module, shift).map(Some)
}

fn hermite(
    ring: &Kx,
    a: &KxMatrix,
    options: &Options,
) -> Result<Option<Reduction<Poly<ExtensionField>>>, Error> {
    let whole = augment(ring, a, options.transform);
    let steep = Vec::from_iter((0..whole.cols() as i64).rev().map(|j| j * WIDEST_GAP));
    let restriction = Restriction::new(ring, &whole, options)?;
    let mut form = restriction.popov_basis(&whole, Module::Rows, &steep)?;
    form.resize_rows(a.rows(), ring.zero());
    let name = Algorithm::Restriction;
    let reduction = Reduction::from_augmented(ring, form, a.cols(), options.transform, name);
    Ok(Some(reduction))
}

/// The invariants, if the torsion is cyclic over Q\[x\], as it is for most matrices. Then it is cyclic
/// over K\[x\] too: trivial, or for a square matrix of the order of its determinant.
#[inline]
fn cyclic_invariants(
    ring: &Kx,
    a: &KxMatrix,
    options: &Options,
) -> Result<Option<Vec<Poly<ExtensionField>>>, Error> {
    let restriction = Restriction::new(ring, a, options)?;
    let degree = restriction.simple.degree();
    let rows = restriction.rows(a, degree);
    let Some(form) = (ByImages::MULTIMODULAR.smith)(&QX, &rows, &restriction.options)? else {
        return Ok(None);
    };
    let mut invariants = vec![ring.one(); form.rank() / degree];
    let is_nonsingular = invariants.len() == a.rows().max(a.cols());
    match form.invariants.iter().filter(|s| !QX.is_one(s)).count() {
        0 => {}
        1 if is_nonsingular => {
            let det = det(ring, a, options)?.expect("images always give a determinant");
            invariants[a.rows() - 1] = ring.normal(&det.value);
        }
        _ => return Ok(None),
    }
    Ok(Some(invariants))
}

/// Where those fail, by the Hermite form of the taller side, whose core is small.
#[inline]
fn smith(
    ring: &Kx,
    a: &KxMatrix,
    options: &Options,
) -> Result<Option<Smith<Poly<ExtensionField>>>, Error> {
    if let Some(invariants) = cyclic_invariants(ring, a, options)? {
        let found = Computed::new(invariants, Algorithm::Restriction);
        return Ok(Some(Smith::new(a.rows(), a.cols(), found)));
    }
    let form = match a.rows() < a.cols() {
        true => hermite(ring, &a.transpose(), options)?,
        false => hermite(ring, a, options)?,
    };
    let Some(form) = form else { return Ok(None) };
    let invariants = invariants_by_alternation(routes(options), ring, form, options)?;
    let found = Computed::new(invariants, Algorithm::Restriction);
    Ok(Some(Smith::new(a.rows(), a.cols(), found)))
}

#[inline]
fn det(
    ring: &Kx,
    a: &KxMatrix,
    options: &Options,
) -> Result<Option<Computed<Poly<ExtensionField>>>, Error> {
    let options = &Restriction::new(ring, a, options)?.options.inner(false);
    let images = Images {
        prime: &|field, a| det_of_image(field, a, options),
        extension: &|field, a| det_of_image(field, a, options),
    };
    let det = ring.polynomial(images.det(ring.field(), &borrow(a), options)?);
    Ok(Some(Computed::new(det, Algorithm::Multimodular)))
}

fn det_of_image<K: Field>(
    field: &K,
    a: Matrix<Vec<K::Elem>>,
    options: &Options,
) -> Result<Vec<K::Elem>, Error> {
    let ring = Polynomials::new(field.clone());
    let a = a.map(|terms| ring.polynomial(terms.clone()));
    let det = crate::by_approximants::det(&ring, &a, options)?.value;
    Ok(det.coefficients().to_vec())
}

fn rank(ring: &Kx, a: &KxMatrix, options: &Options) -> Result<Option<Computed<usize>>, Error> {
    let restriction = Restriction::new(ring, a, options)?;
    let degree = restriction.simple.degree();
    let rows = restriction.rows(a, degree);
    let rank = (ByImages::MULTIMODULAR.rank)(&QX, &rows, &restriction.options)?;
    Ok(rank.map(|rank| Computed::new(rank.value / degree, Algorithm::Restriction)))
}

/// A·X = B, with the Popov basis of the kernel.
#[inline]
fn solve(
    own: &Routes<Kx>,
    ring: &Kx,
    a: &KxMatrix,
    b: &KxMatrix,
    options: &Options,
) -> Result<Computed<Solutions<Poly<ExtensionField>>>, Error> {
    let is_led = matches!(options.algorithm, Algorithm::Auto | Algorithm::Restriction);
    if !ring.has_denominators() || !is_led || options.lll {
        return OverField::SOLVE(own, ring, a, b, options);
    }
    let restriction = Restriction::new(ring, a, options)?;
    let columns = restriction.rows(&b.transpose(), 1).transpose();
    let found = rational::solutions(&QX, [&restriction.map(a), &columns], &restriction.options)?;
    let found = found.ok_or_else(|| options.outgrown_primes())?;
    let x = match found.x {
        Some(x) => Ok(restriction.extend(&x.transpose(), 1).transpose()),
        None => Err(refute(own, ring, [a, b], options)?.expect("there is no solution")),
    };
    let kernel = restriction.extend(&found.kernel, restriction.simple.degree());
    let rank = a.cols() - kernel.rows();
    Ok(Computed::new(
        Solutions::new(x, kernel, rank),
        Algorithm::Restriction,
    ))
}
