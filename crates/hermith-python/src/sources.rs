//! Python's values as the sources of a request.

use std::path::PathBuf;

use hermith::Budget;
use hermith_jobs::{Entry, Source};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt, PyString, PyTuple};

use crate::integers;
use crate::plain::check_memory;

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
