//! The commands that are special to fields and to K\[x\].

use hermith::io::Syntax;
use hermith::polymat::{self, PolynomialMatrix};
use hermith::ring::{Field, Polynomials};
use hermith::{Algorithm, Matrix, Options};

use crate::Failure;
use crate::jobs::{record, timed};
use crate::report::{Report, fold, runs};
use crate::value::Value;

pub fn frobenius<K: Field + Syntax>(
    field: &K,
    a: &Matrix<K::Elem>,
    options: &Options,
    report: Report,
) -> Result<Report, Failure> {
    let (ring, (report, form)) = (
        Polynomials::new(field.clone()),
        record(report, || hermith::frobenius(field, a, options))?,
    );
    let nullity = form
        .invariants
        .iter()
        .filter(|f| field.is_zero(&f.coefficients()[0]))
        .count();
    Ok(report
        .rank(a.rows() - nullity)
        .summary(fold(&runs(&ring, &form.invariants)))
        .summarised("invariants", Value::counted(&ring, &form.invariants))
        .matrices(field, [("F", Some(form.matrix(field)))]))
}

pub fn popov<K: Field + Syntax>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    weak: bool,
    options: &Options,
    report: Report,
) -> Result<Report, Failure> {
    let (form, seconds) = timed(|| {
        if weak {
            polymat::weak_popov(ring, a, options)
        } else {
            polymat::popov(ring, a, options)
        }
    })?;
    Ok(report
        .rank(form.pivots.len())
        .proved(Algorithm::Popov, seconds)
        .matrices(ring, [("P", Some(form.p)), ("U", form.u)]))
}
