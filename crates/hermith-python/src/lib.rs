//! `hermith._native`: requests from Python's values, and responses as such. The package in
//! `python/` is the interface.

#![cfg(feature = "extension")]

#[cfg(panic = "abort")]
compile_error!(
    "a panic would end the interpreter; build with maturin, or with `panic = \"unwind\"`"
);

mod calls;
mod driver;
mod errors;
mod integers;
mod many;
mod messages;
mod parts;
mod plain;
mod settings;
mod small;
mod sources;
mod worker;

use hermith::io::RingName;
use pyo3::prelude::*;

/// What people are told of a result that is not proved.
#[pyfunction]
fn caveat(error_bound: f64, seed: u64) -> String {
    hermith_jobs::internal::caveat(error_bound, seed)
}

/// The names of the roots and the variables of a ring, from the innermost; the i of Z\[i\] is a number.
/// Also whether another letter may stand for the last of them, as it may not in a field or on a curve.
#[pyfunction]
fn variables(ring: &str) -> (Vec<String>, bool) {
    // A job refuses a wrong name, with the reason.
    let name = ring.parse().unwrap_or(RingName::Integers);
    let ring = name.without_fractions().general();
    if ring == RingName::Gaussian {
        return (Vec::new(), false);
    }
    let names = Vec::from_iter(ring.variables().iter().map(ToString::to_string));
    let is_fixed =
        names.is_empty() || ring.is_field() || matches!(ring, RingName::CurveOver { .. });
    (names, !is_fixed)
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("FORMAT_VERSION", hermith::io::JsonFile::VERSION)?;
    module.add_function(wrap_pyfunction!(calls::run, module)?)?;
    module.add_function(wrap_pyfunction!(calls::run_plain, module)?)?;
    module.add_function(wrap_pyfunction!(small::small_hermite, module)?)?;
    module.add_function(wrap_pyfunction!(small::small_smith, module)?)?;
    module.add_function(wrap_pyfunction!(small::small_kernel, module)?)?;
    module.add_function(wrap_pyfunction!(small::small_cokernel, module)?)?;
    module.add_function(wrap_pyfunction!(small::small_det, module)?)?;
    module.add_function(wrap_pyfunction!(small::small_rank, module)?)?;
    module.add_function(wrap_pyfunction!(many::run_many, module)?)?;
    module.add_function(wrap_pyfunction!(integers::decimal, module)?)?;
    module.add_function(wrap_pyfunction!(caveat, module)?)?;
    module.add_function(wrap_pyfunction!(variables, module)?)?;
    module.add_class::<worker::Worker>()
}
