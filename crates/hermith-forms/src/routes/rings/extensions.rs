//! The routes over the fields K\[a\]/(f).

use hermith_matrix::Matrix;
use hermith_matrix::internal::check_same;
use hermith_ring::internal::{Simple, Sliced};
use hermith_ring::{
    ExtensionElement, ExtensionField, Field, GaloisField, Polynomials, PrimeField, Rationals, Ring,
};

use super::prime_field;
use crate::dispatch::route::{Attempt, Condition, Dense, Run};
use crate::dispatch::row::{Modelling, Routes};
use crate::extension::halves::{Basis, Halves};
use crate::extension::images::Images;
use crate::extension::packed::Packed;
use crate::extension::products::Finite;
use crate::extension::regular;
use crate::extension::restriction::{extend, restrict};
use crate::footprint::Work;
use crate::results::reduction::Reduction;
use crate::steps::augment;
use crate::{Algorithm, Computed, Error, Options};

/// A copy of the matrix, its halves and a product.
const COPIES: u64 = 3;

pub(crate) const SPARSE: Modelling<GaloisField> = Modelling {
    text: "as over GF(p), if it is that; else in the ring",
    model: |field, a, options| prime_field::balanced_lift(if_prime(field)?, a, options),
};

pub(crate) const IS_PRIME: Condition<GaloisField> = Condition {
    text: "over GF(p)",
    holds: |field, _, _| !field.is_sliced(),
};

pub(crate) const IS_FINITE: Condition<ExtensionField> = Condition {
    text: "over a finite field",
    holds: |field, _, _| number_field(field).is_none(),
};

pub(crate) const IS_INFINITE: Condition<Polynomials<ExtensionField>> = Condition {
    text: "over a number field",
    holds: |ring, _, _| number_field(ring.field()).is_some(),
};

pub(crate) const IS_TINY: Condition<ExtensionField> = Condition {
    text: "up to order 4, or 12 in a high degree or with long entries",
    holds: is_tiny,
};

/// Berkowitz's method takes n⁴ products and no inverse. In degree k each image takes k³ operations
/// of its own, and entries of b bits need many. By measurement they meet near n² = 2k + b/4k.
fn is_tiny(field: &ExtensionField, a: &Dense<ExtensionField>, options: &Options) -> bool {
    let tuning = options.tuning();
    let n = a.rows();
    if n <= tuning.berkowitz_order {
        return true;
    }
    if n > tuning.high_berkowitz_order {
        return false;
    }
    let k = field.degree();
    let digits = field.spread(&Rationals::default(), a.entries(), k);
    let bits = digits
        .iter()
        .map(|c| c.numerator().bits())
        .max()
        .unwrap_or(0) as usize;
    n * n <= 2 * k + bits / (4 * k)
}

/// Arithmetic in the field is cheaper while the minors have only low powers of θ.
pub(crate) const FILLS_THE_FIELD: Condition<ExtensionField> = Condition {
    text: "unless a few rows have only low powers of the root",
    holds: fills_the_field,
};

/// With two lines, Bareiss's method divides by nothing.
pub(crate) const NEEDS_INVERSES: Condition<ExtensionField> = Condition {
    text: "unless there are two lines, or a few with only low powers of the root",
    holds: |field, a, options| a.rows().min(a.cols()) > 2 && fills_the_field(field, a, options),
};

fn fills_the_field(field: &ExtensionField, a: &Dense<ExtensionField>, options: &Options) -> bool {
    let powers = a.entries().iter().map(|x| field.highest_power(x));
    let of_minors = a.rows().min(a.cols()) * powers.max().unwrap_or(0).max(1);
    of_minors * options.tuning().filled_degree_ratio > field.degree()
}

fn number_field(field: &ExtensionField) -> Option<&Simple<Rationals>> {
    field.simple()
}

/// A finite field whose type has other fields too.
pub(crate) trait MayBeSliced: Finite {
    /// Whether this one takes the routes by slices.
    fn is_sliced(&self) -> bool;

    /// As [`Halves::basis`].
    fn basis(&self, a: Dense<Self>, is_reduced: bool, options: &Options) -> Eliminated<Self> {
        by_halves(self, a, is_reduced, options)
    }
}

type Eliminated<K> = Result<Basis<<K as Ring>::Elem>, Error>;

fn by_halves<K: Finite>(
    field: &K,
    a: Dense<K>,
    is_reduced: bool,
    options: &Options,
) -> Eliminated<K> {
    let depth = a.rows();
    Halves::basis(field, &*field.products(depth), a, is_reduced, options)
}

impl MayBeSliced for GaloisField {
    fn is_sliced(&self) -> bool {
        self.simple().is_some()
    }
}

impl MayBeSliced for ExtensionField {
    fn is_sliced(&self) -> bool {
        number_field(self).is_none()
    }

    fn basis(&self, a: Dense<Self>, is_reduced: bool, options: &Options) -> Eliminated<Self> {
        match Packed::of(self) {
            Some(packed) => packed.basis(self, a, is_reduced, options),
            None => by_halves(self, a, is_reduced, options),
        }
    }
}

fn refusal(options: &Options) -> Error {
    options.refuse("this job over this field")
}

/// The field, if it is GF(p).
pub(crate) fn if_prime(field: &GaloisField) -> Option<&PrimeField> {
    (!field.is_sliced()).then(|| field.prime_field())
}

/// A route over GF(p), for a field on words that is one.
pub(crate) fn as_prime<T>(
    run: fn(&PrimeField, &Matrix<u64>, &Options) -> Attempt<T>,
    field: &GaloisField,
    a: &Matrix<u64>,
    options: &Options,
) -> Attempt<T> {
    run(if_prime(field).ok_or_else(|| refusal(options))?, a, options)
}

/// The memory of the slices, beside that of the elements.
fn check_slices<K: Field>(field: &K, entries: usize, options: &Options) -> Result<(), Error> {
    let digits = match field.characteristic() == 2.into() {
        true => 1,
        false => field.absolute_degree(),
    };
    let bytes = COPIES * (entries * digits * size_of::<u64>()) as u64;
    Ok(options
        .monitor
        .budget()
        .check(bytes, || "the slices".into())?)
}

fn basis<K: MayBeSliced>(
    field: &K,
    a: &Dense<K>,
    is_reduced: bool,
    options: &Options,
) -> Eliminated<K> {
    if !field.is_sliced() {
        return Err(refusal(options));
    }
    Work::check_augmented(field, a, COPIES, options)?;
    let whole = augment(field, a, is_reduced && options.transform);
    check_slices(field, whole.entries().len(), options)?;
    field.basis(whole, is_reduced, options)
}

pub(crate) fn echelon_form<K: MayBeSliced>(
    field: &K,
    a: &Dense<K>,
    options: &Options,
) -> Attempt<Reduction<K::Elem>> {
    let form = basis(field, a, true, options)?.into_form(field, a.rows());
    let name = Algorithm::Slices;
    let reduction = Reduction::from_augmented(field, form, a.cols(), options.transform, name);
    Ok(Some(reduction))
}

pub(crate) fn det<K: MayBeSliced>(
    field: &K,
    a: &Dense<K>,
    options: &Options,
) -> Attempt<Computed<K::Elem>> {
    let det = basis(field, a, false, options)?.det(field);
    Ok(Some(Computed::new(det, Algorithm::Slices)))
}

pub(crate) fn rank<K: MayBeSliced>(
    field: &K,
    a: &Dense<K>,
    options: &Options,
) -> Attempt<Computed<usize>> {
    let rank = basis(field, a, false, options)?.pivots.len();
    Ok(Some(Computed::new(rank, Algorithm::Slices)))
}

fn finite_product<K: Finite>(
    field: &K,
    [a, b]: [&Dense<K>; 2],
    options: &Options,
) -> Result<Dense<K>, Error> {
    check_same("rows of the right factor", a.cols(), b.rows())?;
    check_slices(field, a.entries().len() + b.entries().len(), options)?;
    Ok(field.products(a.cols()).mul(a, b))
}

pub(crate) fn product_on_words(
    field: &GaloisField,
    a: &Matrix<u64>,
    b: &Matrix<u64>,
    options: &Options,
) -> Result<Matrix<u64>, Error> {
    match field.is_sliced() {
        true => finite_product(field, [a, b], options),
        false => prime_field::product(field.prime_field(), a, b, options),
    }
}

pub(crate) fn product(
    over_q: &Routes<Rationals>,
    field: &ExtensionField,
    [a, b]: [&Dense<ExtensionField>; 2],
    options: &Options,
) -> Result<Dense<ExtensionField>, Error> {
    let Some(simple) = number_field(field) else {
        return finite_product(field, [a, b], options);
    };
    if a.rows().min(a.cols()).min(b.cols()) <= simple.degree() {
        return Ok(a.mul(field, b)?);
    }
    check_same("rows of the right factor", a.cols(), b.rows())?;
    let q = simple.prime_field();
    let multiply = |x: &_, y: &_| over_q.mul(q, x, y, options);
    regular::product(field, simple, [a, b], &multiply)
}

/// The restriction to Q of a matrix over a number field.
fn restricted(
    field: &ExtensionField,
    a: &Dense<ExtensionField>,
    options: &Options,
) -> Result<Dense<Rationals>, Error> {
    let simple = number_field(field).ok_or_else(|| refusal(options))?;
    let shape = [a.rows(), a.cols()].map(|side| side * simple.degree());
    Work::holding(COPIES, "the matrix over Q").check_shape(simple.prime_field(), shape, options)?;
    Ok(restrict(field, simple, a))
}

pub(crate) fn echelon_form_over_q(
    over_q: &Routes<Rationals>,
    field: &ExtensionField,
    a: &Dense<ExtensionField>,
    options: &Options,
) -> Attempt<Reduction<ExtensionElement>> {
    let rows = restricted(field, &augment(field, a, options.transform), options)?;
    let form = over_q.hermite(&Rationals::default(), &rows, &options.inner(false))?;
    let form = extend(field, &form.h);
    let name = Algorithm::Restriction;
    let reduction = Reduction::from_augmented(field, form, a.cols(), options.transform, name);
    Ok(Some(reduction))
}

pub(crate) fn rank_over_q(
    over_q: &Routes<Rationals>,
    field: &ExtensionField,
    a: &Dense<ExtensionField>,
    options: &Options,
) -> Attempt<Computed<usize>> {
    let rows = restricted(field, a, options)?;
    let rank = over_q.rank(&Rationals::default(), &rows, &options.inner(false))?;
    let rank = rank.value / field.degree();
    Ok(Some(Computed::new(rank, Algorithm::Restriction)))
}

pub(crate) fn det_by_images(
    field: &ExtensionField,
    a: &Dense<ExtensionField>,
    options: &Options,
) -> Attempt<Computed<ExtensionElement>> {
    number_field(field).ok_or_else(|| refusal(options))?;
    let inner = &options.inner(false);
    let images = Images {
        prime: &|field, a| constant_det(prime_field::det, field, &a, inner),
        extension: &|field, a| constant_det(det, field, &a, inner),
    };
    let entries = Matrix::from_fn(a.rows(), a.cols(), |i, j| std::slice::from_ref(&a[(i, j)]));
    let det = images.det(field, &entries, options)?.swap_remove(0);
    Ok(Some(Computed::new(det, Algorithm::Multimodular)))
}

/// The determinant as a list of one term, of a matrix whose entries are such lists.
fn constant_det<K: Field>(
    det: Run<K, Computed<K::Elem>>,
    field: &K,
    a: &Matrix<Vec<K::Elem>>,
    options: &Options,
) -> Result<Vec<K::Elem>, Error> {
    let found = det(field, &a.map(|terms| terms[0].clone()), options)?;
    let det = found.expect("over a finite field no route gives up");
    Ok(vec![det.value])
}
