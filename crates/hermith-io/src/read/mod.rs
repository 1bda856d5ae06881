//! Telling the format of a file, and reading its matrix.

mod cells;
mod claim;
mod coordinates;
pub(crate) mod decode;
mod doubts;
pub mod facets;
pub mod json;
mod labels;
mod parsed;
mod pasted;
mod plain;
mod real;
mod remarks;
mod rounding;
mod rows;
mod titles;
mod values;

use std::path::PathBuf;
use std::str::FromStr;

use cells::{Span, Text};
use claim::Claim;
use coordinates::Coordinates;
use hermith_matrix::{Budget, Matrix};
use hermith_ring::Variable;
use json::JsonFile;
pub use parsed::Parsed;
use pasted::Description;
use plain::PlainRows;
use rows::Header;
use values::Cells;

use crate::error::quote;
use crate::expression::entry;
use crate::tuning::Tuning;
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
    /// The memory that reading may take.
    pub memory: Budget,
    /// The ring that the entries are meant for. The names of its variables are then neither taken
    /// for headings nor refused as unknown.
    pub ring: Option<RingName>,
}

#[derive(Debug)]
enum Layout {
    Grid(String, Matrix<Span>),
    Plain(String, PlainRows),
    Coordinates(String, Coordinates),
    Json(JsonFile),
    Pasted(Box<Description>),
}

/// A file whose entries have been found, but not yet given values in a ring.
#[derive(Debug)]
pub struct Document {
    layout: Layout,
    claim: Claim,
    memory: Budget,
    notes: Vec<String>,
}

/// The format, unless it is rows with or without a header.
fn detect(text: &str) -> Option<Format> {
    let opens_object = |rest: &str| rest.trim_start().starts_with('"');
    if text
        .trim_start()
        .strip_prefix('{')
        .is_some_and(opens_object)
    {
        Some(Format::Json)
    } else if coordinates::banner(text).is_some() {
        Some(Format::MatrixMarket)
    } else if coordinates::is_sms(Text(text)) {
        Some(Format::Sms)
    } else {
        pasted::recognises(text).then_some(Format::Brackets)
    }
}

impl Layout {
    fn find(
        text: String,
        options: &ReadOptions,
        variables: &[Variable],
        notes: &mut Vec<String>,
    ) -> Result<Self, Error> {
        let name = options
            .name
            .as_ref()
            .map(|name| name.to_string_lossy().to_lowercase())
            .unwrap_or_default();
        // Lists of vertices read tuples line by line, so `detect` leaves them alone.
        let tuples = || pasted::opens_tuples(&text).then_some(Format::Brackets);
        let header = match options.format.or_else(|| detect(&text)).or_else(tuples) {
            None if name.ends_with(".mat") || name.ends_with(".mat.gz") => Header::Likely,
            None => Header::Unknown,
            Some(Format::Rows) => Header::Absent,
            Some(Format::Header) => Header::Present,
            Some(Format::Brackets) => {
                return Ok(Self::Pasted(Box::new(pasted::read_matrix(
                    text,
                    variables,
                    &options.memory,
                    notes,
                )?)));
            }
            Some(Format::Sms) => {
                return coordinates::read_sms(Text(&text), &options.memory, notes)
                    .map(|list| Self::Coordinates(text, list));
            }
            Some(Format::MatrixMarket) => {
                return coordinates::read_matrix_market(Text(&text), &options.memory, notes)
                    .map(|list| Self::Coordinates(text, list));
            }
            Some(Format::Json) => {
                return JsonFile::read_input(text, options.memory, notes).map(Self::Json);
            }
        };
        if let Some(rows) = PlainRows::find(Text(&text), header, &Tuning::MEASURED) {
            return Ok(Self::Plain(text, rows));
        }
        rows::read(Text(&text), header, variables, &options.memory, notes)
            .map(|grid| Self::Grid(text, grid))
    }

    /// Gives a matrix without entries the shape that a comment states. Any other must have that
    /// shape.
    fn shaped(self, (rows, cols): (usize, usize)) -> Result<Self, Error> {
        let found = match &self {
            Self::Grid(_, grid) => (grid.rows(), grid.cols()),
            Self::Plain(_, rows) => rows.shape(),
            Self::Pasted(description) => description.shape(),
            // These state their shapes themselves.
            Self::Coordinates(..) | Self::Json(_) => return Ok(self),
        };
        match self {
            Self::Pasted(description) if found == (0, 0) && (rows == 0 || cols == 0) => Ok(
                Self::Pasted(Box::new(description.with_empty_shape(rows, cols))),
            ),
            _ if found == (rows, cols) => Ok(self),
            _ => Err(Error::Invalid(format!(
                "the shape is {rows}×{cols} by the comment, but {}×{} by the entries",
                found.0, found.1
            ))),
        }
    }
}

impl Document {
    /// Decodes the file and finds its entries.
    ///
    /// # Errors
    /// If it is truncated, ragged, ambiguous, not understood, or past the [`limits`](crate::limits)
    /// or the memory.
    pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Self, Error> {
        let text = decode::decode(bytes, &options.memory)?;
        remarks::check_octave_type(&text)?;
        let mut notes = Vec::new();
        let stated_ring = remarks::ring(&text, &mut notes);
        let aside = remarks::Aside::find(&text);
        let stated_shape = remarks::shape(&text);
        let expected = options.ring.as_ref().or(stated_ring.as_ref());
        let variables = expected.map_or(Vec::new(), RingName::variables);
        let mut layout = Layout::find(text, options, &variables, &mut notes)?;
        if let Some(shape) = stated_shape {
            layout = layout.shaped(shape)?;
        }
        let spelled = if let Layout::Pasted(description) = &layout {
            description.claim().clone()
        } else {
            Claim::Unstated
        };
        let claim = remarks::refine(spelled, stated_ring, options.ring.is_some(), &mut notes)?;
        notes.extend(aside.and_then(|aside| aside.note(&claim)));
        Ok(Self {
            layout,
            claim,
            memory: options.memory,
            notes,
        })
    }

    /// What was skipped or chosen, for the user to see.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The whole object, if the file is JSON.
    pub fn json(&self) -> Option<&JsonFile> {
        if let Layout::Json(file) = &self.layout {
            Some(file)
        } else {
            None
        }
    }

    /// The ring that the file names, if any: in its code, in a comment `ring: R`, or under the key
    /// `ring`.
    ///
    /// # Errors
    /// If there is no such ring, or the text uses a ring that it does not define.
    pub fn ring(&self) -> Result<Option<RingName>, Error> {
        self.json()
            .map_or_else(|| self.claim.ring(), JsonFile::ring)
    }

    /// Whether the file may be over `ring`. Some spellings fit more rings than the one that
    /// [`ring`](Self::ring) gives.
    ///
    /// ```
    /// use hermith_io::{Document, ReadOptions};
    ///
    /// let document = Document::read(b"[1, 2; 3, 4] * Mod(1, 7)", &ReadOptions::default())?;
    /// assert_eq!(document.ring()?, Some("GF(7)".parse()?));
    /// assert!(document.fits(&"GF(7)[x]".parse()?) && !document.fits(&"Z".parse()?));
    /// # Ok::<(), hermith_io::Error>(())
    /// ```
    pub fn fits(&self, ring: &RingName) -> bool {
        match self.json() {
            Some(_) => self.ring().is_ok_and(|named| {
                named.is_none_or(|named| named == *ring || named == *ring.without_fractions())
            }),
            None => self.claim.fits(ring),
        }
    }

    /// The matrix over `ring`, whichever ring the file names: ask [`fits`](Self::fits) first.
    ///
    /// # Errors
    /// If an entry is not an element of the ring, or the entries would not fit the memory.
    pub fn matrix<R: Syntax>(&self, ring: &R) -> Result<Parsed<R::Elem>, Error> {
        let memory = &self.memory;
        Ok(match &self.layout {
            Layout::Grid(text, grid) => {
                let cells = Cells::new(Text(text), grid.entries(), entry);
                Parsed::Dense(cells.matrix(ring, (grid.rows(), grid.cols()), memory)?)
            }
            Layout::Plain(text, rows) => {
                Parsed::Dense(Cells::plain(Text(text), rows).matrix(ring, rows.shape(), memory)?)
            }
            Layout::Pasted(description) => description.matrix(ring, memory)?,
            Layout::Json(file) => file.input_matrix(ring)?,
            Layout::Coordinates(text, list) => {
                Parsed::Sparse(list.matrix(Text(text), ring, memory)?)
            }
        })
    }
}
