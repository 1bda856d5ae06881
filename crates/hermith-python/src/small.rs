//! The commonest calls on the smallest inputs: a few words over Z, with the default algorithm.
//!
//! A request and its response would cost such a call more than its mathematics and its objects do.
//! So these functions go to the library, and give what [`calls`](crate::calls) would. Each gives
//! `None` for any other input.

use std::time::Instant;

use hermith::{Algorithm, BigInt, Budget, Convention, Error, Integers, Matrix, Options};
use hermith_jobs::internal::{integer_diagonal, integer_module};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString};
use pyo3::{IntoPyObjectExt, intern};

use crate::driver::{self, FLEETING};
use crate::errors::exception;
use crate::parts::{matrix_of_rows, name};
use crate::{integers, plain};

type Object<'py> = Bound<'py, PyAny>;

/// What the library found, with the shape of the matrix and the time that it took.
struct Timed<T> {
    value: T,
    shape: (usize, usize),
    seconds: f64,
}

fn compute<T: Send>(
    a: &Object<'_>,
    job: impl FnOnce(&Matrix<BigInt>) -> Result<T, Error> + Send,
) -> PyResult<Option<Timed<T>>> {
    let Some((shape, entries)) = plain::read(a, FLEETING, &Budget::UNLIMITED, |n| n)? else {
        return Ok(None);
    };
    if entries.iter().any(|n| n.bits() > u64::BITS.into()) {
        return Ok(None);
    }
    let a = Matrix::from_vec(shape.0, shape.1, entries).map_err(exception)?;
    let start = Instant::now();
    let value = driver::on_one_thread(|| job(&a))?.map_err(exception)?;
    Ok(Some(Timed {
        value,
        shape,
        seconds: start.elapsed().as_secs_f64(),
    }))
}

fn list<'py>(py: Python<'py>, entries: &[BigInt]) -> PyResult<Bound<'py, PyList>> {
    let list = PyList::empty(py);
    for n in entries {
        list.append(integers::to_python(py, n)?)?;
    }
    Ok(list)
}

fn matrix<'py>(py: Python<'py>, a: &Matrix<BigInt>) -> PyResult<Object<'py>> {
    let rows = a.iter_rows().map(|row| list(py, row));
    matrix_of_rows(rows, a.cols(), intern!(py, "Z"))
}

impl<T> Timed<T> {
    /// The parts that every form has.
    fn parts<'py>(
        &self,
        py: Python<'py>,
        rank: usize,
        algorithm: Algorithm,
    ) -> PyResult<Bound<'py, PyDict>> {
        let parts = PyDict::new(py);
        parts.set_item(intern!(py, "ring"), intern!(py, "Z"))?;
        parts.set_item(intern!(py, "rows"), self.shape.0)?;
        parts.set_item(intern!(py, "cols"), self.shape.1)?;
        parts.set_item(intern!(py, "rank"), rank)?;
        parts.set_item(intern!(py, "algorithm"), name(py, algorithm.name()))?;
        parts.set_item(intern!(py, "seconds"), self.seconds)?;
        parts.set_item(intern!(py, "error_bound"), 0)?;
        Ok(parts)
    }
}

/// The result of this class with these parts, as `_call.build` makes it.
fn result<'py>(class: &Object<'py>, parts: &Bound<'py, PyDict>) -> PyResult<Option<Object<'py>>> {
    let py = class.py();
    let result = class.call_method1(intern!(py, "__new__"), (class,))?;
    let attributes = result.getattr(intern!(py, "__dict__"))?;
    attributes.cast::<PyDict>()?.update(parts.as_mapping())?;
    Ok(Some(result))
}

/// The convention that is named, if any.
fn convention_of(name: &Object<'_>) -> Option<Convention> {
    name.cast::<PyString>().ok()?.to_str().ok()?.parse().ok()
}

/// The Hermite form, as a `class`.
#[pyfunction]
pub fn small_hermite<'py>(
    class: &Object<'py>,
    a: &Object<'py>,
    convention: &Object<'py>,
    transform: &Object<'py>,
) -> PyResult<Option<Object<'py>>> {
    let py = a.py();
    let Some(convention) = convention_of(convention) else {
        return Ok(None);
    };
    let mut options = Options::default();
    options.convention = convention;
    options.transform = transform.is_truthy()?;
    let Some(found) = compute(a, |a| hermith::hermite(&Integers, a, &options))? else {
        return Ok(None);
    };
    let form = &found.value;
    let parts = found.parts(py, form.rank(), form.algorithm)?;
    parts.set_item(intern!(py, "convention"), name(py, convention.name()))?;
    parts.set_item(intern!(py, "H"), matrix(py, &form.h)?)?;
    if let Some(u) = &form.u {
        parts.set_item(intern!(py, "U"), matrix(py, u)?)?;
    }
    result(class, &parts)
}

/// The Smith form, as a `class`. No route for so small a matrix can be wrong.
#[pyfunction]
pub fn small_smith<'py>(
    class: &Object<'py>,
    a: &Object<'py>,
    transform: &Object<'py>,
) -> PyResult<Option<Object<'py>>> {
    let py = a.py();
    let options = Options::default().with_transform(transform.is_truthy()?);
    let Some(found) = compute(a, |a| hermith::smith(&Integers, a, &options))? else {
        return Ok(None);
    };
    let form = &found.value;
    let parts = found.parts(py, form.rank(), form.algorithm)?;
    parts.set_item(intern!(py, "invariants"), list(py, &form.invariants)?)?;
    parts.set_item(intern!(py, "summary"), integer_diagonal(form))?;
    if let (Some(u), Some(v)) = (&form.u, &form.v) {
        parts.set_item(intern!(py, "S"), matrix(py, &form.matrix(&Integers))?)?;
        parts.set_item(intern!(py, "U"), matrix(py, u)?)?;
        parts.set_item(intern!(py, "V"), matrix(py, v)?)?;
    }
    result(class, &parts)
}

/// A basis of the kernel, as a `class`.
#[pyfunction]
pub fn small_kernel<'py>(class: &Object<'py>, a: &Object<'py>) -> PyResult<Option<Object<'py>>> {
    let py = a.py();
    let Some(found) = compute(a, |a| hermith::kernel(&Integers, a, &Options::default()))? else {
        return Ok(None);
    };
    let basis = &found.value.value;
    let parts = found.parts(py, basis.cols() - basis.rows(), found.value.algorithm)?;
    parts.set_item(intern!(py, "basis"), matrix(py, basis)?)?;
    result(class, &parts)
}

/// The cokernel, as a `class`.
#[pyfunction]
pub fn small_cokernel<'py>(class: &Object<'py>, a: &Object<'py>) -> PyResult<Option<Object<'py>>> {
    let py = a.py();
    let Some(found) = compute(a, |a| hermith::cokernel(&Integers, a, &Options::default()))? else {
        return Ok(None);
    };
    let group = &found.value.value;
    let (rows, _) = found.shape;
    let parts = found.parts(py, rows - group.free_rank, found.value.algorithm)?;
    parts.set_item(intern!(py, "free_rank"), group.free_rank)?;
    parts.set_item(intern!(py, "torsion"), list(py, &group.torsion)?)?;
    parts.set_item(intern!(py, "summary"), integer_module(group))?;
    result(class, &parts)
}

/// The determinant.
#[pyfunction]
pub fn small_det<'py>(a: &Object<'py>) -> PyResult<Option<Object<'py>>> {
    let found = compute(a, |a| hermith::det(&Integers, a, &Options::default()))?;
    let det = found.map(|found| integers::to_python(a.py(), &found.value.value));
    det.transpose()
}

/// The rank.
#[pyfunction]
pub fn small_rank<'py>(a: &Object<'py>) -> PyResult<Option<Object<'py>>> {
    let found = compute(a, |a| hermith::rank(&Integers, a, &Options::default()))?;
    let rank = found.map(|found| found.value.value.into_bound_py_any(a.py()));
    rank.transpose()
}
