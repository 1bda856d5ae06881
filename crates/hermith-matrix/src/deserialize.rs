//! Deserialising matrices. Data that break their invariants are refused, not repaired.

use serde::de::Error;
use serde::{Deserialize, Deserializer};

use crate::sparse::Entry;
use crate::{Matrix, SparseMatrix};

#[derive(Deserialize)]
#[serde(rename = "Matrix")]
struct UncheckedDense<T> {
    rows: usize,
    cols: usize,
    entries: Vec<T>,
}

#[derive(Deserialize)]
#[serde(rename = "SparseMatrix")]
struct UncheckedSparse<T> {
    rows: usize,
    cols: usize,
    entries: Vec<Entry<T>>,
}

/// Fails unless there are `rows`·`cols` entries.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for Matrix<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let given = UncheckedDense::deserialize(deserializer)?;
        Self::from_vec(given.rows, given.cols, given.entries).map_err(Error::custom)
    }
}

/// Fails unless the entries lie in the matrix, ascend, and differ from `T::default()`, taken as
/// zero.
impl<'de, T: Deserialize<'de> + Default + PartialEq> Deserialize<'de> for SparseMatrix<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let given = UncheckedSparse::deserialize(deserializer)?;
        Self::from_stored(given.rows, given.cols, given.entries).map_err(Error::custom)
    }
}
