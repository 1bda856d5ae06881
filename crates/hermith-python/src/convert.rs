//! Values to and from Python. Integers cross as bytes.

use std::path::PathBuf;

use hermith::matrix::internal::check_dense_size;
use hermith::{BigInt, Budget};
use hermith_cli::internal::{Cell, Cli, Element, Given, Source, Value};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBytes, PyDict, PyInt, PyList, PyString, PyTuple};

use crate::driver::Failure;
use crate::{exception, refuse};

pub fn integer(n: &Bound<'_, PyAny>) -> PyResult<BigInt> {
    if let Ok(small) = n.extract::<i64>() {
        return Ok(small.into());
    }
    let len = n.call_method0("bit_length")?.extract::<usize>()? / 8 + 1;
    let bytes = n.call_method(
        "to_bytes",
        (len, "little"),
        Some(&[("signed", true)].into_py_dict(n.py())?),
    )?;
    Ok(BigInt::from_signed_bytes_le(
        bytes.cast::<PyBytes>()?.as_bytes(),
    ))
}

/// An int, a string, or a pair of ints.
fn cell(x: &Bound<'_, PyAny>) -> PyResult<Cell> {
    Ok(if x.is_instance_of::<PyInt>() {
        Cell::Integer(integer(x)?)
    } else if x.is_instance_of::<PyString>() {
        Cell::Text(x.extract::<String>()?.into())
    } else {
        Cell::Fraction(Box::new([
            integer(&x.get_item(0)?)?,
            integer(&x.get_item(1)?)?,
        ]))
    })
}

/// A list of cells, or the bytes of 64-bit integers.
fn cells(values: &Bound<'_, PyAny>) -> PyResult<Vec<Cell>> {
    match values.cast::<PyBytes>() {
        Ok(bytes) => Ok(words(bytes.as_bytes())
            .map(|x| Cell::Integer(x.into()))
            .collect()),
        Err(_) => values.try_iter()?.map(|x| cell(&x?)).collect(),
    }
}

fn words(bytes: &[u8]) -> impl Iterator<Item = i64> {
    bytes
        .as_chunks()
        .0
        .iter()
        .map(|word| i64::from_le_bytes(*word))
}

/// Asks the budget for these values as cells.
fn check_memory(values: &Bound<'_, PyAny>, budget: &Budget) -> PyResult<()> {
    const BYTES: usize = size_of::<(Cell, usize, usize)>();
    let len = if values.is_none() { 0 } else { values.len()? };
    let count = if values.is_instance_of::<PyBytes>() {
        len / size_of::<i64>()
    } else {
        len
    };
    let fits = budget.check((count * BYTES) as u64, || {
        format!("taking in {count} entries")
    });
    fits.map_err(|shortage| exception(values.py(), &shortage.into()))
}

/// A `_inputs.Packed`, copied out of Python; a file is read later, without the interpreter's lock.
pub struct Pending {
    name: PathBuf,
    given: Option<Given>,
    ideals: Vec<(String, Vec<Vec<Cell>>)>,
}

impl Pending {
    pub fn new(packed: &Bound<'_, PyAny>, budget: &Budget) -> PyResult<Self> {
        let (values, places) = (packed.getattr("values")?, packed.getattr("places")?);
        check_memory(&values, budget)?;
        let places = places.extract::<Option<(Bound<'_, PyBytes>, Bound<'_, PyBytes>)>>()?;
        let places = places.map(|(i, j)| {
            words(i.as_bytes())
                .zip(words(j.as_bytes()))
                .map(|(i, j)| (i as usize, j as usize))
                .collect()
        });
        let given = if values.is_none() {
            None
        } else {
            Some(Given {
                shape: packed.getattr("shape")?.extract()?,
                cells: cells(&values)?,
                places,
            })
        };
        let ideals: Vec<(String, Vec<Bound<'_, PyAny>>)> = packed.getattr("ideals")?.extract()?;
        let ideals = ideals
            .into_iter()
            .map(|(key, lists)| Ok((key, lists.iter().map(cells).collect::<PyResult<_>>()?)));
        Ok(Self {
            name: packed.getattr("name")?.extract()?,
            given,
            ideals: ideals.collect::<PyResult<_>>()?,
        })
    }

    pub fn is_tiny(&self) -> bool {
        let short = |cell: &Cell| matches!(cell, Cell::Integer(n) if n.bits() <= 64);
        self.given.as_ref().is_some_and(|given| {
            given.cells.len() <= 1024 && given.places.is_none() && given.cells.iter().all(short)
        })
    }

    pub fn source(self, cli: &Cli) -> Result<Source, Failure> {
        let mut source = match self.given {
            Some(given) => Source::given(&self.name.to_string_lossy(), given, cli),
            None => Source::read(&self.name, cli)?,
        };
        source.ideals = self.ideals;
        Ok(source)
    }
}

/// Makes the values of `hermith._values`.
pub struct Builder<'py> {
    py: Python<'py>,
    fraction: Bound<'py, PyAny>,
    symbolic: Bound<'py, PyAny>,
    matrix: Bound<'py, PyAny>,
    signed: Bound<'py, PyDict>,
}

impl<'py> Builder<'py> {
    pub fn new(py: Python<'py>) -> PyResult<Self> {
        let values = py.import("hermith._values")?;
        let [fraction, symbolic, matrix] =
            ["Fraction", "Symbolic", "Matrix"].map(|name| values.getattr(name));
        Ok(Self {
            py,
            fraction: fraction?,
            symbolic: symbolic?,
            matrix: matrix?,
            signed: [("signed", true)].into_py_dict(py)?,
        })
    }

    fn integer(&self, n: &BigInt) -> PyResult<Bound<'py, PyAny>> {
        match i64::try_from(n) {
            Ok(small) => small.into_bound_py_any(self.py),
            Err(_) => {
                let bytes = PyBytes::new(self.py, &n.to_signed_bytes_le());
                self.py.get_type::<PyInt>().call_method(
                    "from_bytes",
                    (bytes, "little"),
                    Some(&self.signed),
                )
            }
        }
    }

    fn number(&self, n: &BigInt, d: &BigInt) -> PyResult<Bound<'py, PyAny>> {
        if *d == BigInt::ONE {
            self.integer(n)
        } else {
            self.fraction.call1((self.integer(n)?, self.integer(d)?))
        }
    }

    fn tuple<T>(
        &self,
        items: &[T],
        make: impl Fn(&T) -> PyResult<Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        Ok(PyTuple::new(
            self.py,
            items.iter().map(make).collect::<PyResult<Vec<_>>>()?,
        )?
        .into_any())
    }

    fn element(&self, x: &Element) -> PyResult<Bound<'py, PyAny>> {
        match x {
            Element::Number(n, d) => self.number(n, d),
            Element::Symbolic(text, terms) => {
                let terms = terms
                    .as_ref()
                    .map(|terms| self.tuple(terms, |(n, d)| self.number(n, d)))
                    .transpose()?;
                self.symbolic.call1((text, terms))
            }
        }
    }

    pub fn value(&self, value: &Value) -> PyResult<Bound<'py, PyAny>> {
        let py = self.py;
        match value {
            Value::Literal(text) => match (text.parse::<bool>(), text.parse::<u64>()) {
                (Ok(truth), _) => truth.into_bound_py_any(py),
                (_, Ok(count)) => count.into_bound_py_any(py),
                _ => text.parse::<f64>().map_err(refuse)?.into_bound_py_any(py),
            },
            Value::Word(text) => text.into_bound_py_any(py),
            Value::Element(x) => self.element(x),
            Value::Ideal(generators) => self.tuple(generators, |x| self.element(x)),
            Value::List(items) => items
                .iter()
                .map(|x| self.value(x))
                .collect::<PyResult<Vec<_>>>()?
                .into_bound_py_any(py),
            Value::Counted(runs) => {
                let mut all = Vec::new();
                for (x, count) in runs {
                    all.extend(std::iter::repeat_n(self.value(x)?, *count));
                }
                all.into_bound_py_any(py)
            }
            Value::Object(pairs) => {
                let object = PyDict::new(py);
                pairs
                    .iter()
                    .try_for_each(|(key, x)| object.set_item(key, self.value(x)?))?;
                Ok(object.into_any())
            }
            Value::Matrix(grid) => {
                let (rows, cols) = grid.shape;
                check_dense_size(rows, cols).map_err(|error| exception(py, &error.into()))?;
                let lines: Vec<_> = (0..rows)
                    .map(|_| PyList::new(py, std::iter::repeat_n(0, cols)))
                    .collect::<PyResult<_>>()?;
                for (i, j, x) in grid.nonzeros() {
                    py.check_signals()?;
                    lines[i].set_item(j, self.element(&x)?)?;
                }
                self.matrix.call1((lines, cols))
            }
        }
    }
}
