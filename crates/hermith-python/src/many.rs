//! The forms of a stack of matrices, without an object for each entry.

use hermith::many::{self, Stack};
use hermith::{Budget, Error, Matrix, Options};
use hermith_jobs::Job;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use crate::errors::{exception, refuse};
use crate::settings::Settings;
use crate::{driver, integers, plain};

/// The 64-bit entries of a stack, which NumPy takes over without a copy.
///
/// An array keeps this object alive, and nothing here touches the words again.
#[pyclass(frozen)]
pub struct Words {
    _words: Vec<i64>,
    address: usize,
    shape: (usize, usize, usize),
}

#[pymethods]
impl Words {
    #[getter]
    fn __array_interface__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        const IS_READ_ONLY: bool = false;
        let interface = PyDict::new(py);
        interface.set_item("version", 3)?;
        interface.set_item("shape", self.shape)?;
        interface.set_item("typestr", "=i8")?;
        interface.set_item("data", (self.address, IS_READ_ONLY))?;
        Ok(interface)
    }
}

/// The words of a stack, and its longer entries with their places.
type Packed<'py> = (Words, Vec<(usize, Bound<'py, PyAny>)>);

/// From the bytes of 64-bit integers, which come in pieces.
fn from_words(shape: [usize; 3], pieces: &Bound<'_, PyAny>, budget: &Budget) -> PyResult<Stack> {
    let [len, rows, cols] = shape;
    let count = len.saturating_mul(rows).saturating_mul(cols);
    let bytes = count.saturating_mul(size_of::<i64>()) as u64;
    let fits = budget.check(bytes, || format!("taking in {len} matrices"));
    fits.map_err(exception)?;
    let mut words = Vec::with_capacity(count);
    for piece in pieces.try_iter()? {
        words.extend(integers::words(piece?.cast::<PyBytes>()?.as_bytes()));
    }
    Stack::from_words(len, rows, cols, words).map_err(exception)
}

/// From [plain](plain::read) matrices; `convert(k)` gives any other as a shape and a list of
/// ints.
fn from_list(
    matrices: &Bound<'_, PyAny>,
    convert: &Bound<'_, PyAny>,
    budget: &Budget,
) -> PyResult<Stack> {
    let mut stack = Stack::new(0, 0);
    for (k, a) in matrices.try_iter()?.enumerate() {
        matrices.py().check_signals()?;
        let ((rows, cols), entries) = match plain::read(&a?, usize::MAX, budget, |n| n)? {
            Some(plain) => plain,
            None => {
                let (shape, entries): (_, Vec<Bound<'_, PyAny>>) =
                    convert.call1((k,))?.extract()?;
                let entries = entries.iter().map(integers::from_python);
                (shape, entries.collect::<PyResult<_>>()?)
            }
        };
        if k == 0 {
            stack = Stack::new(rows, cols);
        }
        let a = Matrix::from_vec(rows, cols, entries).map_err(exception)?;
        let pushed = stack.push(&a);
        pushed.map_err(|cause| refuse(format!("stack[{k}]: {cause}")))?;
    }
    Ok(stack)
}

fn pack(py: Python<'_>, stack: Stack) -> PyResult<Packed<'_>> {
    let (rows, cols) = stack.shape();
    let shape = (stack.len(), rows, cols);
    let (mut words, long) = stack.into_parts();
    let mut objects = Vec::with_capacity(long.len());
    for (place, n) in long {
        objects.push((place, integers::to_python(py, &n)?));
    }
    let words = Words {
        address: words.as_mut_ptr().expose_provenance(),
        _words: words,
        shape,
    };
    Ok((words, objects))
}

/// The form, and then the transforms that are asked for.
fn forms(job: Job, stack: Stack, options: &Options) -> Result<Vec<Stack>, Error> {
    let all = if job == Job::Hermite {
        let forms = many::hermite_in_place(stack, options)?;
        vec![Some(forms.h), forms.u, forms.u_inverse]
    } else {
        let forms = many::smith(&stack, options)?;
        let transforms = [forms.u, forms.v, forms.u_inverse, forms.v_inverse];
        [Some(forms.invariants)]
            .into_iter()
            .chain(transforms)
            .collect()
    };
    Ok(all.into_iter().flatten().collect())
}

/// The Hermite or Smith forms of a stack. That is pieces of bytes with their `layout` (k, m, n), or
/// a list with a converter.
#[pyfunction]
pub fn run_many<'py>(
    job: &str,
    matrices: &Bound<'py, PyAny>,
    layout: &Bound<'py, PyAny>,
    keywords: &Bound<'py, PyDict>,
) -> PyResult<Vec<Packed<'py>>> {
    let py = keywords.py();
    let job = job.parse().map_err(exception)?;
    let mut settings = Settings::new(job);
    settings.apply(keywords)?;
    let budget = settings.budget();
    let stack = if layout.is_callable() {
        from_list(matrices, layout, &budget)?
    } else {
        from_words(layout.extract()?, matrices, &budget)?
    };
    let mut options = settings.request.options;
    let results = driver::drive(py, settings.threads, None, move |attach| {
        attach.to(&mut options);
        forms(job, stack, &options)
    })?;
    let results = results.map_err(exception)?;
    results.into_iter().map(|stack| pack(py, stack)).collect()
}
