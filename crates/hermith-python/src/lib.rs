//! `hermith._native`: the jobs of the command, on Python's values. The package in `python/` is the interface.

#![cfg(feature = "extension")]

mod convert;
mod driver;

use clap::Parser;
use hermith::io::Syntax;
use hermith_cli::internal::{
    Cli, FOR_RESULT, Field, Grid, Inputs, Lists, Role, Saved, Source, advise, compute, is_too_large,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use convert::{Builder, Pending};
use driver::Failure;

fn refuse(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// The exception for a failed job.
fn exception(py: Python<'_>, failure: &Failure) -> PyErr {
    if !is_too_large(&**failure) {
        return refuse(failure);
    }
    let class = py
        .import("hermith._errors")
        .and_then(|errors| errors.getattr("TooLargeError"));
    class
        .and_then(|class| class.call1((failure.to_string(),)))
        .map_or_else(|error| error, PyErr::from_value)
}

/// The first line of the parser's message, in the terms of keyword arguments.
fn usage(error: &clap::Error) -> PyErr {
    let message = error.to_string();
    let line = message
        .lines()
        .next()
        .unwrap_or_default()
        .trim_start_matches("error: ");
    let tidy = line
        .split_once(" for '--")
        .and_then(|(_, rest)| Some((rest.split(' ').next()?, rest.split_once(">': ")?.1)));
    refuse(tidy.map_or(line.into(), |(name, cause)| format!("{name}: {cause}")))
}

fn is_returned(field: &Field) -> bool {
    field.role != Role::Spare
}

/// Runs a command line on these inputs, and returns the parts of the result.
#[pyfunction]
fn run<'py>(
    py: Python<'py>,
    arguments: Vec<std::ffi::OsString>,
    matrices: Vec<Bound<'py, PyAny>>,
    lists: Option<Bound<'py, PyAny>>,
    saved: Option<String>,
    spread: Option<Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyDict>> {
    let cli = Cli::try_parse_from(arguments).map_err(|error| usage(&error))?;
    let matrices: Vec<Pending> = matrices
        .iter()
        .map(|packed| Pending::new(packed, &cli.budget()))
        .collect::<PyResult<_>>()?;
    let lists = match lists {
        Some(path) if path.is_instance_of::<pyo3::types::PyString>() => {
            Some(Err(path.extract::<std::path::PathBuf>()?))
        }
        Some(lists) => Some(Ok(lists.extract::<Vec<Vec<i64>>>()?)),
        None => None,
    };
    // Starting threads would cost a tiny job more than they could gain.
    let tiny = lists.is_none() && matrices.iter().all(Pending::is_tiny);
    let threads = cli.common.threads.map_or(usize::from(tiny), usize::from);
    let (report, notes) = driver::drive(py, threads, spread.as_ref(), move |monitor, executor| {
        let sources: Vec<Source> = matrices
            .into_iter()
            .map(|pending| pending.source(&cli))
            .collect::<Result<_, _>>()?;
        let mut notes: Vec<String> = sources.iter().flat_map(Source::notes).cloned().collect();
        let lists = lists.map(|given| {
            given.map_or_else(
                |path| Lists::read(&path, &cli),
                |lists| {
                    Ok(Lists {
                        path: "edges".into(),
                        lists,
                        notes: Vec::new(),
                    })
                },
            )
        });
        let lists = lists.transpose()?;
        notes.extend(lists.iter().flat_map(|lists| &lists.notes).cloned());
        let saved = saved
            .map(|text| Saved::new("result".as_ref(), text.as_bytes(), cli.budget()))
            .transpose()?;
        let (report, _) = compute(
            &cli,
            Inputs {
                sources,
                lists,
                saved,
            },
            monitor,
            executor,
        )?;
        let fits = report.check_memory(&cli.budget(), is_returned, Grid::listed_bytes);
        fits.map_err(|shortage| advise(shortage.into(), FOR_RESULT))?;
        Ok((report, notes))
    })?;
    let (parts, builder) = (PyDict::new(py), Builder::new(py)?);
    for field in report.fields.iter().filter(|field| is_returned(field)) {
        parts.set_item(field.key, builder.value(&field.value)?)?;
    }
    parts.set_item("caveat", report.caveat())?;
    parts.set_item("summary", report.summary)?;
    parts.set_item("notes", [notes, report.notes].concat())?;
    Ok(parts)
}

/// An integer of any length in decimal, which `str` refuses past a limit.
#[pyfunction]
fn decimal(n: &Bound<'_, PyAny>) -> PyResult<String> {
    Ok(hermith::Integers.print(&convert::integer(n)?))
}

/// A workload that has arrived.
#[pyclass(frozen)]
struct Worker(hermith::tasks::Worker);

#[pymethods]
impl Worker {
    #[new]
    fn new(py: Python<'_>, workload: &[u8]) -> PyResult<Self> {
        py.detach(|| hermith::tasks::Worker::new(workload))
            .map(Self)
            .map_err(refuse)
    }

    /// Runs on one thread: the executor decides how many tasks share a machine.
    fn run<'py>(&self, py: Python<'py>, task: &[u8]) -> PyResult<Bound<'py, PyBytes>> {
        let pool = driver::pool(1)?;
        Ok(PyBytes::new(
            py,
            &py.detach(|| pool.install(|| self.0.run(task)))
                .map_err(refuse)?,
        ))
    }
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("FORMAT_VERSION", hermith::io::JsonFile::VERSION)?;
    module.add_function(wrap_pyfunction!(run, module)?)?;
    module.add_function(wrap_pyfunction!(decimal, module)?)?;
    module.add_class::<Worker>()
}
