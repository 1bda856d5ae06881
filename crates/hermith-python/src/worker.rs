//! The worker's side of an executor.

use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::driver;
use crate::errors::refuse;

/// A workload that has arrived.
#[pyclass(frozen)]
pub struct Worker(hermith::tasks::Worker);

#[pymethods]
impl Worker {
    #[new]
    fn new(py: Python<'_>, workload: &[u8]) -> PyResult<Self> {
        let worker =
            py.detach(|| driver::on_one_thread(|| hermith::tasks::Worker::new(workload)))?;
        worker.map(Self).map_err(refuse)
    }

    /// Runs on one thread: the executor decides how many tasks share a machine.
    fn run<'py>(&self, py: Python<'py>, task: &[u8]) -> PyResult<Bound<'py, PyBytes>> {
        let pool = driver::pool(Some(1))?;
        let result = py.detach(|| pool.install(|| self.0.run(task)));
        Ok(PyBytes::new(py, &result.map_err(refuse)?))
    }
}
