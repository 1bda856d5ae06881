//! Errors as exceptions.

use hermith_jobs::{Error, ErrorKind};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::messages::in_keywords;

pyo3::import_exception!(hermith._errors, TooLargeError);

pub fn refuse(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// The exception for a failed job.
pub fn exception(error: impl Into<Error>) -> PyErr {
    let error = error.into();
    let message = in_keywords(&error.to_string());
    match error.kind() {
        ErrorKind::TooLarge => TooLargeError::new_err(message),
        _ => refuse(message),
    }
}
