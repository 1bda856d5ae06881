//! A response as Python's values.

use hermith::matrix::internal::check_dense_size;
use hermith::{BigInt, Budget};
use hermith_jobs::internal::{FOR_RESULT, Role};
use hermith_jobs::{Chains, Coordinates, Element, Error, Grid, Part, Response, Value};
use pyo3::exceptions::PyNotImplementedError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyList, PyString, PyTuple};
use pyo3::{IntoPyObjectExt, intern};

use crate::errors::exception;
use crate::integers;
use crate::messages::in_keywords;

/// So many entries become objects between two looks for Ctrl-C, in about a millisecond if they are
/// short.
const BETWEEN_SIGNALS: usize = 1 << 12;

/// A Smith form's S, which is dense in Python, comes only with the transforms.
fn is_returned(part: &Part, response: &Response) -> bool {
    match part.role {
        Role::Spare => response.get("U").is_some(),
        _ => part.key != "format_version",
    }
}

/// An estimate of the memory of a list of lists of objects.
fn listed_bytes(grid: &Grid) -> u64 {
    let (rows, cols) = grid.shape();
    let (count, heap) = grid.census();
    // A cell is a pointer, and a list costs as much as eight.
    let cells = (rows as u64).saturating_mul(cols as u64 + 8);
    // An object has a header, its digits, and perhaps its text.
    let objects = 32 * count + 4 * heap;
    cells.saturating_mul(8).saturating_add(objects)
}

/// The same for three lists with an item for each nonzero entry.
fn sparse_bytes(grid: &Grid) -> u64 {
    let (count, heap) = grid.census();
    // Each of the three is a pointer and an object.
    3 * (8 + 32) * count + 4 * heap
}

/// Asks the budget for the objects that [`of`] will make.
pub fn check_memory(response: &Response, budget: &Budget, is_sparse: bool) -> Result<(), Error> {
    let bytes = if is_sparse {
        sparse_bytes
    } else {
        listed_bytes
    };
    // Each is a pointer in a list.
    budget.check(8 * response.coordinates(), || "giving the products".into())?;
    response.check_memory(budget, &|part| is_returned(part, response), bytes)
}

/// The parts under their keys; and `summary` and `notes`, if there are any.
pub fn of<'py>(
    py: Python<'py>,
    response: &Response,
    symbol: Option<Bound<'py, PyAny>>,
    is_sparse: bool,
) -> PyResult<Bound<'py, PyDict>> {
    let parts = PyDict::new(py);
    for part in &response.parts {
        if is_returned(part, response) {
            let builder = Builder {
                py,
                response,
                key: part.key,
                symbol: symbol.as_ref(),
                is_sparse,
            };
            parts.set_item(name(py, part.key), builder.value(&part.value)?)?;
        }
    }
    if let Some(summary) = &response.summary {
        parts.set_item(intern!(py, "summary"), summary)?;
    }
    if !response.notes.is_empty() {
        let notes = response.notes.iter().map(|note| in_keywords(note));
        parts.set_item("notes", PyList::new(py, notes)?)?;
    }
    Ok(parts)
}

/// The string. Making and hashing those that most results hold would take a fifth of a small call.
pub fn name<'py>(py: Python<'py>, text: &str) -> Bound<'py, PyString> {
    macro_rules! kept {
        ($($name:literal)*) => {
            match text {
                $($name => intern!(py, $name).clone(),)*
                _ => PyString::new(py, text),
            }
        };
    }
    kept!(
        "ring" "rows" "cols" "rank" "algorithm" "seconds" "error_bound" "convention"
        "H" "S" "U" "V" "invariants" "det" "basis" "Z" "row" "column" "bezout" "incremental"
    )
}

/// The class `Matrix`.
pub fn matrix_class(py: Python<'_>) -> PyResult<&Bound<'_, PyAny>> {
    static MATRIX: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    MATRIX.import(py, "hermith._values", "Matrix")
}

/// A `Matrix` over this ring. It is filled here, as its `__init__` would take a fifth of a small
/// call.
pub fn matrix_of_rows<'py>(
    rows: impl Iterator<Item = PyResult<Bound<'py, PyList>>>,
    cols: usize,
    ring: &Bound<'py, PyString>,
) -> Object<'py> {
    let py = ring.py();
    let class = matrix_class(py)?;
    let matrix = class.call_method1(intern!(py, "__new__"), (class,))?;
    let list = matrix.cast::<PyList>()?;
    for row in rows {
        list.append(row?)?;
    }
    // The defaults of the class spare the usual matrix a dictionary of its own.
    if list.is_empty() {
        matrix.setattr(intern!(py, "_cols"), cols)?;
    }
    if !ring.is(intern!(py, "Z")) {
        matrix.setattr(intern!(py, "_ring"), ring)?;
    }
    Ok(matrix)
}

/// Makes the value of one part, from the types of `hermith._values`.
struct Builder<'a, 'py> {
    py: Python<'py>,
    response: &'a Response,
    key: &'a str,
    symbol: Option<&'a Bound<'py, PyAny>>,
    is_sparse: bool,
}

type Object<'py> = PyResult<Bound<'py, PyAny>>;

impl<'py> Builder<'_, 'py> {
    fn import(&self, kept: &'static PyOnceLock<Py<PyAny>>, name: &str) -> Object<'py> {
        kept.import(self.py, "hermith._values", name).cloned()
    }

    /// The name of the ring that the elements lie in.
    fn ring(&self) -> Bound<'py, PyString> {
        // A transform is multiplied by the fractions beside it.
        let key = Some(self.key).filter(|_| self.response.get("fractions").is_none());
        name(self.py, &self.response.ring_of(key).to_string())
    }

    fn number(&self, n: &BigInt, d: &BigInt) -> Object<'py> {
        static FRACTION: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let numerator = integers::to_python(self.py, n)?;
        if *d == BigInt::ONE {
            return Ok(numerator);
        }
        let denominator = integers::to_python(self.py, d)?;
        self.import(&FRACTION, "Fraction")?
            .call1((numerator, denominator))
    }

    fn tuple<T>(&self, items: &[T], make: impl Fn(&T) -> Object<'py>) -> Object<'py> {
        let objects = items.iter().map(make).collect::<PyResult<Vec<_>>>()?;
        Ok(PyTuple::new(self.py, objects)?.into_any())
    }

    fn element(&self, x: &Element) -> Object<'py> {
        static SYMBOLIC: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let coefficients = match x {
            Element::Number(n, d) => return self.number(n, d),
            Element::Symbolic(_, Some(terms)) => {
                Some(self.tuple(terms, |(n, d)| self.number(n, d))?)
            }
            _ => None,
        };
        let make = self.import(&SYMBOLIC, "symbolic")?;
        make.call1((x.to_string(), coefficients, self.ring(), self.symbol))
    }

    fn rows(&self, grid: &Grid) -> PyResult<Vec<Bound<'py, PyList>>> {
        let (rows, cols) = grid.shape();
        check_dense_size(rows, cols)
            .map_err(|error| exception(Error::from(error).advise(FOR_RESULT)))?;
        let zero_row = |_| PyList::new(self.py, std::iter::repeat_n(0, cols));
        let lines: Vec<_> = (0..rows).map(zero_row).collect::<PyResult<_>>()?;
        for (k, (i, j, x)) in grid.nonzeros().enumerate() {
            if (k + 1) % BETWEEN_SIGNALS == 0 {
                self.py.check_signals()?;
            }
            lines[i].set_item(j, self.element(&x)?)?;
        }
        Ok(lines)
    }

    fn matrix(&self, grid: &Grid) -> Object<'py> {
        let rows = self.rows(grid)?.into_iter().map(Ok);
        matrix_of_rows(rows, grid.shape().1, &self.ring())
    }

    fn sparse_matrix(&self, grid: &Grid) -> Object<'py> {
        static SPARSE_MATRIX: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let [row, col, data] = [(); 3].map(|()| PyList::empty(self.py));
        for (k, (i, j, x)) in grid.nonzeros().enumerate() {
            if (k + 1) % BETWEEN_SIGNALS == 0 {
                self.py.check_signals()?;
            }
            row.append(i)?;
            col.append(j)?;
            data.append(self.element(&x)?)?;
        }
        let class = SPARSE_MATRIX.import(self.py, "hermith._sparse", "SparseMatrix")?;
        let matrix = class.call1((grid.shape(), row, col, data))?;
        let ring = self.ring();
        if ring != "Z" {
            matrix.setattr(intern!(self.py, "_ring"), ring)?;
        }
        Ok(matrix)
    }

    /// A list of (coefficient, cell) for each chain. A cell is its vertices, or its number from 0.
    fn chains(&self, chains: &Chains) -> Object<'py> {
        let term = |(cell, x): (usize, Element)| {
            let name = match chains.vertices(cell) {
                Some(vertices) => vertices.into_bound_py_any(self.py)?,
                None => cell.into_bound_py_any(self.py)?,
            };
            Ok((self.element(&x)?, name))
        };
        let all = PyList::empty(self.py);
        for terms in chains.terms() {
            self.py.check_signals()?;
            all.append(terms.into_iter().map(term).collect::<PyResult<Vec<_>>>()?)?;
        }
        Ok(all.into_any())
    }

    /// A list, whose zeros are one object.
    fn coordinates(&self, coordinates: &Coordinates) -> Object<'py> {
        let mut all = vec![0.into_bound_py_any(self.py)?; coordinates.count()];
        for (k, x) in coordinates.nonzeros() {
            all[*k] = self.element(x)?;
        }
        all.into_bound_py_any(self.py)
    }

    fn value(&self, value: &Value) -> Object<'py> {
        let py = self.py;
        match value {
            Value::Truth(yes) => yes.into_bound_py_any(py),
            Value::Count(count) => count.into_bound_py_any(py),
            Value::Seconds(x) | Value::Probability(x) => x.into_bound_py_any(py),
            Value::Word(text) => Ok(name(py, text).into_any()),
            Value::Element(x) => self.element(x),
            Value::Ideal(generators) => self.tuple(generators, |x| self.element(x)),
            Value::List(items) => self.list(items.iter().map(|x| (x, 1))),
            Value::Counted(runs) => self.list(runs.iter().map(|(x, count)| (x, *count))),
            Value::Object(pairs) => {
                let object = PyDict::new(py);
                for (key, x) in pairs {
                    object.set_item(key, self.value(x)?)?;
                }
                Ok(object.into_any())
            }
            Value::Matrix(grid) if self.is_sparse => self.sparse_matrix(grid),
            Value::Matrix(grid) => self.matrix(grid),
            Value::Label(label) => label.into_bound_py_any(py),
            Value::Chains(chains) => self.chains(chains),
            Value::Coordinates(coordinates) => self.coordinates(coordinates),
            _ => Err(PyNotImplementedError::new_err(format!(
                "the part `{}` has no form in Python",
                self.key
            ))),
        }
    }

    /// The values, with their repeats written out.
    fn list<'v>(&self, runs: impl Iterator<Item = (&'v Value, usize)>) -> Object<'py> {
        let mut all = Vec::new();
        for (x, count) in runs {
            all.extend(std::iter::repeat_n(self.value(x)?, count));
        }
        all.into_bound_py_any(self.py)
    }
}
