//! Matrices of ints, read straight from the caller's objects.

use hermith::{BigInt, Budget};
use hermith_jobs::Entry;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyInt, PyList, PyTuple, PyType};

use crate::errors::exception;
use crate::integers;
use crate::parts::matrix_class;

/// The entries of a small array. With more, its bytes are a quicker way in than its lists.
const SMALL_ARRAY: usize = 256;

/// Asks the budget for so many entries with their places.
pub fn check_memory(count: usize, budget: &Budget) -> PyResult<()> {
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

/// Whether it is exactly a NumPy array. NumPy is not imported here, so its class is learnt by name.
fn is_array(a: &Bound<'_, PyAny>) -> bool {
    static ARRAY: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let class = a.get_type();
    if let Some(known) = ARRAY.get(a.py()) {
        return class.is(known);
    }
    let name = class.fully_qualified_name();
    let is_array = name.is_ok_and(|name| name == "numpy.ndarray");
    if is_array {
        ARRAY.get_or_init(a.py(), || class.unbind());
    }
    is_array
}

/// Reads a plain matrix: one or more lists or tuples of ints, of one length, in another; or a
/// `Matrix` over Z, or a small NumPy array of integers.
///
/// Anything else, or a matrix with more than the `most` entries or rows, gives `None`. It is left
/// to the package, which also words the refusals.
pub fn read<T>(
    a: &Bound<'_, PyAny>,
    most: usize,
    budget: &Budget,
    entry: impl Fn(BigInt) -> T,
) -> PyResult<Option<Plain<T>>> {
    let py = a.py();
    if let Some(rows) = Sequence::of_rows(a)? {
        return read_rows(&rows, most, budget, entry);
    }
    if !is_array(a) {
        return Ok(None);
    }
    // An array without entries can still have any number of rows, and each would become a list.
    let size: usize = a.getattr(intern!(py, "size"))?.extract()?;
    if !(1..=most.min(SMALL_ARRAY)).contains(&size) || !holds_integers(a)? {
        return Ok(None);
    }
    match Sequence::new(&a.call_method0(intern!(py, "tolist"))?) {
        Some(rows) => read_rows(&rows, most, budget, entry),
        None => Ok(None),
    }
}

/// As lists, an array of times or records would pass for one of integers too.
fn holds_integers(array: &Bound<'_, PyAny>) -> PyResult<bool> {
    let py = array.py();
    let dtype = array.getattr(intern!(py, "dtype"))?;
    let kind: char = dtype.getattr(intern!(py, "kind"))?.extract()?;
    Ok(matches!(kind, 'i' | 'u'))
}

fn read_rows<T>(
    rows: &Sequence<'_, '_>,
    most: usize,
    budget: &Budget,
    entry: impl Fn(BigInt) -> T,
) -> PyResult<Option<Plain<T>>> {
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
