//! Telling the format of a file, and reading its matrix.

mod brackets;
mod cells;
mod coordinates;
pub(crate) mod decode;
pub mod facets;
pub mod json;
mod rows;

use std::path::PathBuf;
use std::str::FromStr;

use cells::{Span, Text};
use coordinates::Coordinates;
use hermith_matrix::{Matrix, SparseMatrix};
use hermith_ring::Ring;
use json::JsonFile;
use rows::Header;

use crate::error::quote;
use crate::{Error, RingName, Syntax};

/// An input format.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `rows`: one row a line.
    Rows,
    /// `header`: the same after a line `rows cols`.
    Header,
    /// `brackets`: as pasted from another system.
    Brackets,
    /// `sms`: `rows cols M`, then `i j value` a line, then `0 0 0`.
    Sms,
    /// `matrix-market`.
    MatrixMarket,
    /// `json`: an object with the key `matrix`.
    Json,
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Ok(match name {
            "rows" | "csv" | "tsv" => Self::Rows,
            "header" => Self::Header,
            "brackets" => Self::Brackets,
            "sms" => Self::Sms,
            "matrix-market" | "mtx" => Self::MatrixMarket,
            "json" => Self::Json,
            _ => {
                let names = "rows, header, brackets, sms, matrix-market and json";
                return Err(Error::Invalid(format!(
                    "unknown input format {}; the formats are {names}",
                    quote(name)
                )));
            }
        })
    }
}

/// How to read a file. Start from `ReadOptions::default()`.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format; otherwise it is told from the content.
    pub format: Option<Format>,
    /// The name of the file. One that ends in `.mat` is expected to have a header.
    pub name: Option<PathBuf>,
}

/// A matrix, stored as its file had it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Parsed<E> {
    /// From rows, brackets or JSON.
    Dense(Matrix<E>),
    /// From SMS or Matrix Market.
    Sparse(SparseMatrix<E>),
}

impl<E: Clone + Send + Sync> Parsed<E> {
    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        match self {
            Self::Dense(a) => (a.rows(), a.cols()),
            Self::Sparse(a) => (a.rows(), a.cols()),
        }
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        match self {
            Self::Dense(a) => Self::Dense(a.transpose()),
            Self::Sparse(a) => Self::Sparse(a.transpose()),
        }
    }

    /// The matrix, dense.
    ///
    /// # Errors
    /// If it is too large for that.
    pub fn into_dense<R: Ring<Elem = E>>(self, ring: &R) -> Result<Matrix<E>, Error> {
        match self {
            Self::Dense(a) => Ok(a),
            Self::Sparse(a) => Ok(a.to_dense(ring)?),
        }
    }
}

#[derive(Debug)]
enum Layout {
    Grid(String, Matrix<Span>),
    Coordinates(String, Coordinates),
    Json(JsonFile),
}

/// A file whose entries have been found, but not yet given values in a ring.
#[derive(Debug)]
pub struct Document {
    layout: Layout,
    notes: Vec<String>,
}

/// The format, unless it is rows with or without a header.
fn detect(text: &str) -> Option<Format> {
    let mut lines = Text(text).lines();
    let opens_object = |rest: &str| rest.trim_start().starts_with('"');
    if text.trim_start().strip_prefix('{').is_some_and(opens_object) {
        Some(Format::Json)
    } else if coordinates::banner(text).is_some() {
        Some(Format::MatrixMarket)
    } else if coordinates::is_sms(Text(text)) {
        Some(Format::Sms)
    } else {
        // A title may have brackets too, but then there are words in them, or before them without `=` or `(`.
        let opens = |line: &str| {
            line.match_indices(['[', '{'])
                .any(|(k, _)| line[..k].trim().is_empty() || line[..k].trim_end().ends_with(['=', '(', ',']))
        };
        (lines.any(opens) || brackets::empty_shape(text).is_some()).then_some(Format::Brackets)
    }
}

impl Document {
    /// Decodes the file and finds its entries.
    ///
    /// # Errors
    /// If it is truncated, ragged, ambiguous, or past the [`limits`](crate::limits).
    pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Self, Error> {
        let (text, mut notes) = (decode::decode(bytes)?, Vec::new());
        let name =
            options.name.as_ref().map(|name| name.to_string_lossy().to_lowercase()).unwrap_or_default();
        let mut rows = |text: String, header| {
            rows::read(Text(&text), header, &mut notes).map(|grid| Layout::Grid(text, grid))
        };
        let layout = match options.format.or_else(|| detect(&text)) {
            None if name.ends_with(".mat") || name.ends_with(".mat.gz") => rows(text, Header::Likely)?,
            None => rows(text, Header::Unknown)?,
            Some(Format::Rows) => rows(text, Header::Absent)?,
            Some(Format::Header) => rows(text, Header::Present)?,
            Some(Format::Brackets) => {
                let text = brackets::blank_comments(&text);
                brackets::read(Text(&text)).map(|grid| Layout::Grid(text, grid))?
            }
            Some(Format::Sms) => {
                coordinates::read_sms(Text(&text), &mut notes).map(|list| Layout::Coordinates(text, list))?
            }
            Some(Format::MatrixMarket) => coordinates::read_matrix_market(Text(&text), &mut notes)
                .map(|list| Layout::Coordinates(text, list))?,
            Some(Format::Json) => Layout::Json(JsonFile::read_input(text, &mut notes)?),
        };
        Ok(Self { layout, notes })
    }

    /// What was skipped or chosen, for the user to see.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The whole object, if the file is JSON.
    pub fn json(&self) -> Option<&JsonFile> {
        if let Layout::Json(file) = &self.layout { Some(file) } else { None }
    }

    /// The ring that the file names, if any.
    ///
    /// # Errors
    /// If there is no such ring.
    pub fn ring(&self) -> Result<Option<RingName>, Error> {
        self.json().and_then(|file| file.string("ring")).map(|name| name.parse()).transpose()
    }

    /// The matrix over `ring`.
    ///
    /// # Errors
    /// If an entry is not an element of the ring.
    pub fn matrix<R: Syntax>(&self, ring: &R) -> Result<Parsed<R::Elem>, Error> {
        match &self.layout {
            Layout::Grid(text, grid) => Ok(Parsed::Dense(Matrix::from_vec(
                grid.rows(),
                grid.cols(),
                Text(text).values(ring, grid.entries())?,
            )?)),
            Layout::Json(file) => file.input_matrix(ring).map(Parsed::Dense),
            Layout::Coordinates(text, list) => list.matrix(Text(text), ring).map(Parsed::Sparse),
        }
    }
}
