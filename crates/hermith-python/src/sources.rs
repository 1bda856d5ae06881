//! Python's values as the sources of a request.

use std::path::PathBuf;

use hermith::{BigInt, Budget};
use hermith_jobs::{Entry, Source};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt, PyList, PyString, PyTuple};

use crate::errors::exception;
use crate::integers;
use crate::parts::matrix_class;

/// Asks the budget for so many entries with their places.
fn check_memory(count: usize, budget: &Budget) -> PyResult<()> {
    let bytes = count.saturating_mul(size_of::<(Entry, usize, usize)>());
    let fits = budget.check(bytes as u64, || format!("taking in {count} entries"));
    fits.map_err(exception)
}

/// Python's own list or tuple. A subclass may mean something else by its items.
enum Sequence<'a, 'py> {
    List(&'a Bound<'py, PyList>),
    Tuple(&'a Bound<'py, PyTuple>),
}

impl<'a, 'py> Sequence<'a, 'py> {
    fn new(x: &'a Bound<'py, PyAny>) -> Option<Self> {
        match x.cast_exact() {
            Ok(list) => Some(Self::List(list)),
            Err(_) => x.cast_exact().ok().map(Self::Tuple),
        }
    }

    /// The rows of a matrix. A `Matrix` over Z is as good as a list, so a result goes straight back
    /// in.
    fn of_rows(a: &'a Bound<'py, PyAny>) -> PyResult<Option<Self>> {
        let py = a.py();
        if let Some(rows) = Self::new(a) {
            return Ok(Some(rows));
        }
        let is_over_integers = a.is_exact_instance(matrix_class(py)?)
            && a.getattr(intern!(py, "_ring"))?.is_none()
            && a.getattr(intern!(py, "_named_ring"))?.is_none();
        Ok(a.cast().ok().filter(|_| is_over_integers).map(Self::List))
    }

    fn len(&self) -> usize {
        match self {
            Self::List(list) => list.len(),
            Self::Tuple(tuple) => tuple.len(),
        }
    }

    fn get(&self, k: usize) -> PyResult<Bound<'py, PyAny>> {
        match self {
            Self::List(list) => list.get_item(k),
            Self::Tuple(tuple) => tuple.get_item(k),
        }
    }
}

/// A shape, and the entries row after row.
type Plain<T> = ((usize, usize), Vec<T>);

/// Reads a plain matrix: one or more lists or tuples of ints, of one length, in another.
///
/// Anything else, or a matrix with more than the `most` entries or rows, gives `None`. It is left
/// to the package, which also words the refusals.
pub fn plain<T>(
    a: &Bound<'_, PyAny>,
    most: usize,
    budget: &Budget,
    entry: impl Fn(BigInt) -> T,
) -> PyResult<Option<Plain<T>>> {
    let Some(rows) = Sequence::of_rows(a)? else {
        return Ok(None);
    };
    let mut shape = None;
    let mut entries = Vec::new();
    for i in 0..rows.len() {
        let row = rows.get(i)?;
        let Some(row) = Sequence::new(&row) else {
            return Ok(None);
        };
        if i == 0 {
            let count = rows.len().saturating_mul(row.len());
            if count.max(rows.len()) > most {
                return Ok(None);
            }
            check_memory(count, budget)?;
            entries.reserve_exact(count);
            shape = Some((rows.len(), row.len()));
        } else if shape != Some((rows.len(), row.len())) {
            return Ok(None);
        }
        for j in 0..row.len() {
            let x = row.get(j)?;
            if !x.is_exact_instance_of::<PyInt>() {
                return Ok(None);
            }
            entries.push(entry(integers::from_python(&x)?));
        }
    }
    Ok(shape.map(|shape| (shape, entries)))
}

/// An int, a string, or a pair of ints.
fn entry(x: &Bound<'_, PyAny>) -> PyResult<Entry> {
    if x.is_instance_of::<PyInt>() {
        return Ok(Entry::integer(integers::from_python(x)?));
    }
    if let Ok(text) = x.cast::<PyString>() {
        return Ok(Entry::text(text.to_str()?));
    }
    let numerator = integers::from_python(&x.get_item(0)?)?;
    let denominator = integers::from_python(&x.get_item(1)?)?;
    Ok(Entry::fraction(numerator, denominator))
}

/// From a list of what [`entry`] takes, or from the bytes of 64-bit integers.
fn entries(values: &Bound<'_, PyAny>, budget: &Budget) -> PyResult<Vec<Entry>> {
    let Ok(bytes) = values.cast::<PyBytes>() else {
        check_memory(values.len()?, budget)?;
        return values.try_iter()?.map(|x| entry(&x?)).collect();
    };
    let words = integers::words(bytes.as_bytes());
    check_memory(words.len(), budget)?;
    Ok(words.map(Entry::integer).collect())
}

/// The matrix of an `_inputs.Packed`.
fn matrix(packed: &Bound<'_, PyAny>, budget: &Budget) -> PyResult<Source> {
    let name = packed.getattr("name")?;
    let values = packed.getattr("values")?;
    if values.is_none() {
        return Ok(Source::file(name.extract::<PathBuf>()?));
    }
    let name: String = name.extract()?;
    let shape = packed.getattr("shape")?.extract()?;
    let values = entries(&values, budget)?;
    let places: Option<[Bound<'_, PyBytes>; 2]> = packed.getattr("places")?.extract()?;
    let Some([rows, cols]) = places else {
        return Ok(Source::dense(name, shape, values));
    };
    let places = integers::words(rows.as_bytes()).zip(integers::words(cols.as_bytes()));
    let places = places.map(|(i, j)| (i as usize, j as usize)).collect();
    Ok(Source::sparse(name, shape, places, values))
}

/// The ideals of an `_inputs.Packed` under this key, if it has any.
fn ideals(
    packed: &Bound<'_, PyAny>,
    key: &str,
    budget: &Budget,
) -> PyResult<Option<Vec<Vec<Entry>>>> {
    let lists: Option<Vec<Bound<'_, PyAny>>> = packed.getattr(key)?.extract()?;
    let ideals = lists.map(|lists| lists.iter().map(|list| entries(list, budget)).collect());
    ideals.transpose()
}

/// From an `_inputs.Packed`, or from a name with a text or with lists of vertices.
pub fn source(operand: &Bound<'_, PyAny>, budget: &Budget) -> PyResult<Source> {
    if operand.is_instance_of::<PyTuple>() {
        let (name, content): (String, Bound<'_, PyAny>) = operand.extract()?;
        return Ok(match content.cast::<PyString>() {
            Ok(text) => Source::text(name, text.to_str()?),
            Err(_) => Source::lists(name, content.extract()?),
        });
    }
    let mut source = matrix(operand, budget)?;
    if let Some(ideals) = ideals(operand, "source_ideals", budget)? {
        source = source.with_source_ideals(ideals);
    }
    if let Some(ideals) = ideals(operand, "target_ideals", budget)? {
        source = source.with_target_ideals(ideals);
    }
    Ok(source)
}
