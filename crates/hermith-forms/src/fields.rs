//! Routes over Q and small prime fields, where the Hermite form is the reduced row echelon form.

use hermith_matrix::Matrix;
use hermith_modular::internal::Minor;
use hermith_modular::{Pluq, mul_mod};
use hermith_ring::{BigInt, PrimeField, Rational, Rationals, Ring};

use crate::footprint::Work;
use crate::hermite::reduction;
use crate::routes::{Generic, Reduction, Routes};
use crate::steps::augment;
use crate::{Algorithm, Computed, Error, Options, integer};

/// Whether the options leave `own` as the algorithm to run.
fn allows(options: &Options, own: Algorithm) -> bool {
    options.algorithm == Algorithm::Auto || options.algorithm == own
}

pub(crate) struct PrimeFieldRoutes;

impl PrimeFieldRoutes {
    fn decompose(
        field: &PrimeField,
        a: &Matrix<u64>,
        options: &Options,
    ) -> Result<Option<Pluq>, Error> {
        if !allows(options, Algorithm::Pluq) {
            return Ok(None);
        }
        Work::ELIMINATION.check(field, a, options)?;
        Ok(Pluq::new(field, a))
    }
}

impl Routes<PrimeField> for PrimeFieldRoutes {
    fn hermite(
        &self,
        field: &PrimeField,
        a: &Matrix<u64>,
        options: &Options,
    ) -> Result<Reduction<u64>, Error> {
        let Some(pluq) = Self::decompose(field, &augment(field, a, options.transform), options)?
        else {
            return Generic.hermite(field, a, options);
        };
        let mut form = pluq.reduced_echelon_form();
        form.resize_rows(a.rows(), 0);
        Ok(Reduction::from_augmented(
            field,
            form,
            a.cols(),
            options.transform,
            Algorithm::Pluq,
        ))
    }

    fn det(
        &self,
        field: &PrimeField,
        a: &Matrix<u64>,
        options: &Options,
    ) -> Result<Computed<u64>, Error> {
        match Self::decompose(field, a, options)?.and_then(|pluq| pluq.det()) {
            Some(det) => Ok(Computed::new(det, Algorithm::Pluq)),
            None => Generic.det(field, a, options),
        }
    }

    fn rank(
        &self,
        field: &PrimeField,
        a: &Matrix<u64>,
        options: &Options,
    ) -> Result<Computed<usize>, Error> {
        match Self::decompose(field, a, options)? {
            Some(pluq) => Ok(Computed::new(pluq.profile().rank(), Algorithm::Pluq)),
            None => reduction(field, a, options)
                .map(|form| Computed::new(form.pivots.len(), form.algorithm)),
        }
    }

    fn mul(
        &self,
        field: &PrimeField,
        a: &Matrix<u64>,
        b: &Matrix<u64>,
    ) -> Result<Matrix<u64>, Error> {
        Ok(mul_mod(field, a, b)?)
    }
}

pub(crate) struct RationalRoutes;

/// Each row times its least common denominator, and the product of those.
fn integer_rows(
    field: &Rationals,
    a: &Matrix<Rational>,
) -> Result<(Matrix<BigInt>, BigInt), Error> {
    let (scales, rows): (Vec<_>, Vec<_>) = a
        .iter_rows()
        .map(|row| field.clear_denominators(row))
        .unzip();
    Ok((
        Matrix::from_vec(a.rows(), a.cols(), rows.concat())?,
        scales.into_iter().product(),
    ))
}

impl Routes<Rationals> for RationalRoutes {
    fn hermite(
        &self,
        field: &Rationals,
        a: &Matrix<Rational>,
        options: &Options,
    ) -> Result<Reduction<Rational>, Error> {
        if !allows(options, Algorithm::Lifting) {
            return Generic.hermite(field, a, options);
        }
        Work::check_augmented(field, a, 4, options)?;
        let (cleared, _) = integer_rows(field, &augment(field, a, options.transform))?;
        let Some(minor) = Minor::find(&cleared, true, &mut options.context())? else {
            return options.or_fall_back(None, || Generic.hermite(field, a, options));
        };
        let (z, r) = (&minor.relations, minor.profile.rank());
        let form = Matrix::par_from_fn(a.rows(), cleared.cols(), |i, j| {
            match minor.dependent.binary_search(&j) {
                Ok(k) if i < r => field
                    .fraction(&z.numerators[(k, i)], &z.denominator)
                    .expect("a denominator"),
                Err(_) if minor.profile.cols.get(i) == Some(&j) => field.one(),
                _ => field.zero(),
            }
        });
        Ok(Reduction::from_augmented(
            field,
            form,
            a.cols(),
            options.transform,
            Algorithm::Lifting,
        ))
    }

    fn invariants(
        &self,
        field: &Rationals,
        a: &Matrix<Rational>,
        options: &Options,
    ) -> Result<Computed<Vec<Rational>>, Error> {
        Ok(self
            .rank(field, a, options)?
            .map(|rank| vec![field.one(); rank]))
    }

    fn det(
        &self,
        field: &Rationals,
        a: &Matrix<Rational>,
        options: &Options,
    ) -> Result<Computed<Rational>, Error> {
        let (cleared, scale) = integer_rows(field, a)?;
        Ok(integer::det(&cleared, options)?
            .map(|det| field.fraction(&det, &scale).expect("a denominator")))
    }

    fn rank(
        &self,
        field: &Rationals,
        a: &Matrix<Rational>,
        options: &Options,
    ) -> Result<Computed<usize>, Error> {
        integer::rank(&integer_rows(field, a)?.0, options)
    }
}
