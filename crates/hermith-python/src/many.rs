//! The forms of a stack of matrices, which crosses as bytes.

use hermith::many::{self, Stack};
use hermith::{Budget, Error, Matrix, Options};
use hermith_jobs::Job;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyDict};

use crate::errors::{exception, refuse};
use crate::settings::Settings;
use crate::{driver, integers, sources};

/// The shape of each matrix, their 64-bit entries, and the longer entries with their places.
type Packed<'py> = (
    (usize, usize),
    Bound<'py, PyByteArray>,
    Vec<(usize, Bound<'py, PyAny>)>,
);

fn from_words(shape: [usize; 3], bytes: &[u8], budget: &Budget) -> Result<Stack, Error> {
    let [len, rows, cols] = shape;
    budget.check(bytes.len() as u64, || format!("taking in {len} matrices"))?;
    Stack::from_words(len, rows, cols, integers::words(bytes).collect())
}

/// From [plain](sources::plain) matrices; `convert(k)` gives any other as a shape and a list of ints.
fn from_list(
    matrices: &Bound<'_, PyAny>,
    convert: &Bound<'_, PyAny>,
    budget: &Budget,
) -> PyResult<Stack> {
    let mut stack = Stack::new(0, 0);
    for (k, a) in matrices.try_iter()?.enumerate() {
        matrices.py().check_signals()?;
        let ((rows, cols), entries) = match sources::plain(&a?, usize::MAX, budget, |n| n)? {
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

fn pack<'py>(py: Python<'py>, stack: &Stack) -> PyResult<Packed<'py>> {
    let (words, long) = stack.parts();
    let bytes = PyByteArray::new_with(py, size_of_val(words), |bytes| {
        let (chunks, _) = bytes.as_chunks_mut();
        for (chunk, word) in chunks.iter_mut().zip(words) {
            *chunk = word.to_le_bytes();
        }
        Ok(())
    })?;
    let mut objects = Vec::with_capacity(long.len());
    for (place, n) in long {
        objects.push((*place, integers::to_python(py, n)?));
    }
    Ok((stack.shape(), bytes, objects))
}

/// The form, and then the transforms that are asked for.
fn forms(job: Job, stack: &Stack, options: &Options) -> Result<Vec<Stack>, Error> {
    let all = if job == Job::Hermite {
        let forms = many::hermite(stack, options)?;
        vec![Some(forms.h), forms.u, forms.u_inverse]
    } else {
        let forms = many::smith(stack, options)?;
        let transforms = [forms.u, forms.v, forms.u_inverse, forms.v_inverse];
        [Some(forms.invariants)]
            .into_iter()
            .chain(transforms)
            .collect()
    };
    Ok(all.into_iter().flatten().collect())
}

/// The Hermite or Smith forms of a stack. That is bytes with their `layout` (k, m, n), or a list with a converter.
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
    let stack = match matrices.cast::<PyBytes>() {
        Ok(bytes) => from_words(layout.extract()?, bytes.as_bytes(), &budget).map_err(exception)?,
        Err(_) => from_list(matrices, layout, &budget)?,
    };
    let mut options = settings.request.options;
    let results = driver::drive(py, settings.threads, None, move |attach| {
        attach.to(&mut options);
        forms(job, &stack, &options)
    })?;
    let results = results.map_err(exception)?;
    results.iter().map(|stack| pack(py, stack)).collect()
}
