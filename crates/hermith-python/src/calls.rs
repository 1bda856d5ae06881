//! One call: from its arguments to a request, and from the response to the parts of a result.

use hermith_jobs::internal::Destination;
use hermith_jobs::{Entry, Error, Job, Response, Source};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString, PyTuple};

use crate::driver::{self, FLEETING};
use crate::errors::exception;
use crate::settings::Settings;
use crate::{parts, plain, sources};

/// The keywords of every function that need nothing from the package.
const PLAIN_KEYWORDS: [&str; 5] = ["ring", "seed", "threads", "memory", "transpose"];

/// A response, and its text if that is asked for but no file is named.
type Outcome = (Response, Option<String>);

/// Does the job, and writes what the settings ask for.
fn execute(settings: Settings) -> Result<Outcome, Error> {
    let memory = settings.budget();
    let mut request = settings.request;
    let gives_plain_value = matches!(
        request.job,
        Job::Det | Job::LatticeContains | Job::LatticeEqual
    );
    request.always_rank = !gives_plain_value;
    let Some(mut writer) = settings.writer else {
        let response = request.run()?;
        parts::check_memory(&response, &memory, settings.sparse)?;
        return Ok((response, None));
    };

    writer.memory = memory;
    writer.sparse = settings.sparse;
    writer.check(&request)?;
    request.always_rank |= writer.shows_detail("rank");
    let open = |path| Destination::open(Some(path), request.checkpoint.as_deref());
    let destination = settings.output.as_deref().map(open).transpose()?;
    let mut response = request.run()?;
    let mut text = None;
    let note = match destination {
        Some(destination) => destination.save(&writer, &response)?,
        None => writer.write(&response, text.insert(Vec::new()))?,
    };
    response.notes.extend(note);
    parts::check_memory(&response, &memory, settings.sparse)?;
    let text = text
        .map(String::from_utf8)
        .transpose()
        .map_err(Error::new)?;
    Ok((response, text))
}

/// Runs a brief job here, and any other on threads of its own.
fn launch(
    py: Python<'_>,
    mut settings: Settings,
    spread: Option<&Bound<'_, PyAny>>,
) -> PyResult<Outcome> {
    let is_alone = spread.is_none() && settings.output.is_none();
    let outcome = match settings.request.size_if_brief().filter(|_| is_alone) {
        Some(..=FLEETING) => driver::on_one_thread(|| execute(settings))?,
        Some(_) => py.detach(|| driver::on_one_thread(|| execute(settings)))?,
        None => driver::drive(py, settings.threads, spread, move |attach| {
            attach.to(&mut settings.request.options);
            execute(settings)
        })?,
    };
    outcome.map_err(exception)
}

/// The parts of the result of a job on operands that the package has prepared.
///
/// `symbol` is the variable that polynomials come back in, and `spread` is as for
/// [`driver::drive`].
#[pyfunction]
pub fn run<'py>(
    job: &str,
    operands: Vec<Bound<'py, PyAny>>,
    keywords: &Bound<'py, PyDict>,
    symbol: Option<Bound<'py, PyAny>>,
    spread: Option<Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyDict>> {
    let py = keywords.py();
    let mut settings = Settings::new(job.parse().map_err(exception)?);
    settings.apply(keywords)?;
    for operand in &operands {
        let source = sources::source(operand, &settings.budget())?;
        settings.request.sources.push(source);
    }
    let is_sparse = settings.sparse;
    let (response, text) = launch(py, settings, spread.as_ref())?;
    let parts = parts::of(py, &response, symbol, is_sparse)?;
    if let Some(text) = text {
        parts.set_item("text", text)?;
    }
    Ok(parts)
}

/// The same for [plain](plain::read) matrices and keywords, straight from the caller; `None` for
/// any others.
///
/// The `options` are the function's own parameters, and the `keywords` those that it did not name.
#[pyfunction]
pub fn run_plain<'py>(
    job: &str,
    matrices: &Bound<'py, PyTuple>,
    options: &Bound<'py, PyDict>,
    keywords: &Bound<'py, PyDict>,
) -> PyResult<Option<Bound<'py, PyDict>>> {
    let py = keywords.py();
    for (key, _) in keywords {
        if !PLAIN_KEYWORDS.contains(&key.cast::<PyString>()?.to_str()?) {
            return Ok(None);
        }
    }
    let mut settings = Settings::new(job.parse().map_err(exception)?);
    settings.apply(options)?;
    settings.apply(keywords)?;
    for (a, name) in matrices.iter().zip(["a", "b"]) {
        let plain = plain::read(&a, usize::MAX, &settings.budget(), Entry::integer)?;
        let Some((shape, entries)) = plain else {
            return Ok(None);
        };
        let source = Source::dense(name, shape, entries);
        settings.request.sources.push(source);
    }
    let (response, _) = launch(py, settings, None)?;
    parts::of(py, &response, None, false).map(Some)
}
