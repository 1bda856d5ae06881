//! Keyword arguments as the options of a request.

use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;

use hermith::Budget;
use hermith::io::Output;
use hermith_jobs::internal::{parse_epsilon, parse_order, parse_seed, parse_shift, parse_threads};
use hermith_jobs::{Job, Request, Source, Writer};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyString};

use crate::errors::refuse;
use crate::sources;

/// What the keywords of a call say.
pub struct Settings {
    pub request: Request,
    pub threads: Option<usize>,
    /// Whether matrices come back, and are written, as their nonzero entries.
    pub sparse: bool,
    /// What to write of the response, if anything.
    pub writer: Option<Writer>,
    /// The file for that. Without one, the package gets the text.
    pub output: Option<PathBuf>,
}

/// The value of the keyword `key`.
struct Keyword<'a, 'py> {
    key: &'a str,
    value: &'a Bound<'py, PyAny>,
}

impl Keyword<'_, '_> {
    /// Reads the value as the command would read its text.
    fn read<T, E: Display>(&self, parse: fn(&str) -> Result<T, E>) -> PyResult<T> {
        let parsed = match self.value.cast_exact::<PyString>() {
            Ok(text) => parse(text.to_str()?),
            Err(_) => parse(self.value.str()?.to_str()?),
        };
        parsed.map_err(|cause| refuse(format!("{}: {cause}", self.key)))
    }

    fn parse<T: FromStr<Err: Display>>(&self) -> PyResult<T> {
        self.read(T::from_str)
    }

    fn epsilon(&self) -> PyResult<f64> {
        match self.value.extract::<f64>() {
            Ok(epsilon) if (0.0..1.0).contains(&epsilon) => Ok(epsilon),
            _ => self.read(parse_epsilon),
        }
    }

    /// Text as for the command, or anything that yields integers.
    fn shift(&self) -> PyResult<Vec<i64>> {
        if self.value.is_instance_of::<PyString>() {
            return self.read(parse_shift);
        }
        let weights = self.value.try_iter();
        let weights = weights.and_then(|all| all.map(|weight| weight?.extract()).collect());
        weights.map_err(|_| {
            refuse(format!(
                "{}: expected a list of integers of up to 64 bits",
                self.key
            ))
        })
    }

    /// An operand that the package has prepared.
    fn source(&self, budget: &Budget) -> PyResult<Source> {
        sources::source(self.value, budget)
    }

    /// A list of them.
    fn sources(&self, budget: &Budget) -> PyResult<Vec<Source>> {
        let operands = self.value.try_iter()?;
        operands
            .map(|operand| sources::source(&operand?, budget))
            .collect()
    }

    fn path(&self) -> PyResult<PathBuf> {
        let path = self.value.extract();
        path.map_err(|_: PyErr| refuse(format!("{}: expected a path", self.key)))
    }
}

impl Settings {
    pub fn new(job: Job) -> Self {
        Self {
            request: Request::new(job, Vec::new()),
            threads: None,
            sparse: false,
            writer: None,
            output: None,
        }
    }

    pub fn budget(&self) -> Budget {
        *self.request.options.monitor.budget()
    }

    /// Takes each keyword in. `None` and `False` leave the default.
    pub fn apply(&mut self, keywords: &Bound<'_, PyDict>) -> PyResult<()> {
        let no = PyBool::new(keywords.py(), false);
        for (key, value) in keywords {
            if !value.is_none() && !value.is(no) {
                let key = key.cast::<PyString>()?.to_str()?;
                self.set(&Keyword { key, value: &value })?;
            }
        }
        Ok(())
    }

    fn set(&mut self, keyword: &Keyword<'_, '_>) -> PyResult<()> {
        let budget = &self.budget();
        let request = &mut self.request;
        let options = &mut request.options;
        let is_on = || keyword.value.is_truthy();
        match keyword.key {
            "algorithm" => options.algorithm = keyword.parse()?,
            "convention" => options.convention = keyword.parse()?,
            "transform" => options.transform = is_on()?,
            "inverse" => options.inverse = is_on()?,
            "lll" => options.lll = is_on()?,
            "epsilon" => options.epsilon = keyword.epsilon()?,
            "seed" => *options = options.clone().with_seed(keyword.read(parse_seed)?),
            "memory" => *options = options.clone().with_memory(keyword.parse()?),
            "ring" => request.ring = Some(keyword.parse()?),
            "fractions" => request.fractions = is_on()?,
            "format" => request.format = Some(keyword.parse()?),
            "transpose" => request.transpose = is_on()?,
            "checkpoint" => request.checkpoint = Some(keyword.path()?),
            "generators" => request.generators = is_on()?,
            "elements" => request.elements = Some(keyword.source(budget)?),
            "boundaries" => request.topology.boundaries = is_on()?,
            "relative" => request.topology.relative = Some(keyword.source(budget)?),
            "into" => request.topology.into = keyword.sources(budget)?,
            "into_relative" => request.topology.into_relative = Some(keyword.source(budget)?),
            "map" => request.topology.map = keyword.sources(budget)?,
            "products" => request.topology.products = is_on()?,
            "shift" => request.shift = Some(keyword.shift()?),
            "order" => request.order = Some(keyword.read(parse_order)?),
            "sparse" => self.sparse = is_on()?,
            "threads" => self.threads = Some(keyword.read(parse_threads)?),
            "to" => self.writer().format = keyword.parse()?,
            "json" if is_on()? => self.writer().format = Output::Json,
            "json" => {}
            "only" => self.writer().only = Some(keyword.parse()?),
            "output" => {
                self.writer();
                self.output = Some(keyword.path()?);
            }
            key => {
                let message = format!("unexpected keyword argument '{key}'");
                return Err(PyTypeError::new_err(message));
            }
        }
        Ok(())
    }

    fn writer(&mut self) -> &mut Writer {
        self.writer.get_or_insert_default()
    }
}
