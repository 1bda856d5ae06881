//! Integers to and from Python. Long ones cross as bytes.

use hermith::BigInt;
use hermith::io::Syntax;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBytes, PyDict, PyInt};

fn signed(py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
    [("signed", true)].into_py_dict(py)
}

pub fn from_python(n: &Bound<'_, PyAny>) -> PyResult<BigInt> {
    if let Ok(word) = n.extract::<i64>() {
        return Ok(word.into());
    }
    let bits: usize = n.call_method0("bit_length")?.extract()?;
    // One more bit holds the sign.
    let len = bits / 8 + 1;
    let bytes = n.call_method("to_bytes", (len, "little"), Some(&signed(n.py())?))?;
    Ok(BigInt::from_signed_bytes_le(
        bytes.cast::<PyBytes>()?.as_bytes(),
    ))
}

pub fn to_python<'py>(py: Python<'py>, n: &BigInt) -> PyResult<Bound<'py, PyAny>> {
    if let Ok(word) = i64::try_from(n) {
        return word.into_bound_py_any(py);
    }
    let bytes = PyBytes::new(py, &n.to_signed_bytes_le());
    let int = py.get_type::<PyInt>();
    int.call_method("from_bytes", (bytes, "little"), Some(&signed(py)?))
}

/// The 64-bit integers in these bytes, least byte first.
pub fn words(bytes: &[u8]) -> impl ExactSizeIterator<Item = i64> {
    let (chunks, _) = bytes.as_chunks();
    chunks.iter().map(|word| i64::from_le_bytes(*word))
}

/// An integer of any length in decimal, which `str` refuses past a limit.
#[pyfunction]
pub fn decimal(n: &Bound<'_, PyAny>) -> PyResult<String> {
    Ok(hermith::Integers.print(&from_python(n)?))
}
