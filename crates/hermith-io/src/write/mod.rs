//! Printing matrices.

mod brackets;
mod dialect;
mod latex;
mod plain;

use std::io::{self, BufWriter, Write};
use std::str::FromStr;

use hermith_matrix::internal::check_dense_size;
use hermith_matrix::{Matrix, SparseMatrix};
use rayon::prelude::*;

use crate::error::quote;
use crate::{Error, RingName, Syntax};

/// Fewer entries are printed sooner than threads wake.
const PARALLEL_ENTRIES: usize = 1024;

/// An output format.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// `text`: aligned rows.
    #[default]
    Text,
    /// `json`: a list of rows of strings.
    Json,
    /// `pari`.
    Pari,
    /// `gap`.
    Gap,
    /// `sage`.
    Sage,
    /// `latex`: a `pmatrix`, or an `array` in parentheses if it has more than 10 columns.
    Latex,
    /// `sms`.
    Sms,
    /// `matrix-market`: coordinates, for integer entries only.
    MatrixMarket,
}

impl FromStr for Output {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Ok(match name {
            "text" | "rows" => Self::Text,
            "json" => Self::Json,
            "pari" | "gp" => Self::Pari,
            "gap" => Self::Gap,
            "sage" => Self::Sage,
            "latex" => Self::Latex,
            "sms" => Self::Sms,
            "matrix-market" | "mtx" => Self::MatrixMarket,
            _ => {
                let names = "text, json, pari, gap, sage, latex, sms and matrix-market";
                return Err(Error::Invalid(format!(
                    "unknown output format {}; the formats are {names}",
                    quote(name)
                )));
            }
        })
    }
}

/// The nonzero entries of one row: their text run together, and each one's column and end.
#[derive(Debug, Clone)]
struct Row {
    index: usize,
    text: String,
    ends: Vec<(usize, usize)>,
}

impl Row {
    fn new<'a, R: Syntax>(
        ring: &R,
        index: usize,
        entries: impl Iterator<Item = (usize, &'a R::Elem)>,
    ) -> Self {
        let mut row = Self {
            index,
            text: String::new(),
            ends: Vec::new(),
        };
        for (j, x) in entries.filter(|(_, x)| !ring.is_zero(x)) {
            ring.write(x, &mut row.text);
            row.ends.push((j, row.text.len()));
        }
        row
    }

    fn entries(&self) -> impl Iterator<Item = (usize, &str)> {
        self.ends.iter().scan(0, |start, &(j, end)| {
            Some((j, &self.text[std::mem::replace(start, end)..end]))
        })
    }
}

/// A matrix whose entries have been turned into text, ready for any [`Output`].
#[derive(Debug, Clone)]
pub struct Printed {
    rows: usize,
    cols: usize,
    /// Ascending; zero rows may be missing.
    lines: Vec<Row>,
}

impl Printed {
    /// The entries of a dense matrix.
    pub fn dense<R: Syntax>(ring: &R, a: &Matrix<R::Elem>) -> Self {
        let line = |i| Row::new(ring, i, a.row(i).iter().enumerate());
        let count = if a.cols() == 0 { 0 } else { a.rows() };
        let lines = if a.entries().len() < PARALLEL_ENTRIES {
            (0..count).map(line).collect()
        } else {
            (0..count).into_par_iter().map(line).collect()
        };
        Self {
            rows: a.rows(),
            cols: a.cols(),
            lines,
        }
    }

    /// The entries of a sparse matrix.
    pub fn sparse<R: Syntax>(ring: &R, a: &SparseMatrix<R::Elem>) -> Self {
        let entries: Vec<_> = a.iter().collect();
        let lines = entries
            .chunk_by(|x, y| x.0 == y.0)
            .map(|row| Row::new(ring, row[0].0, row.iter().map(|x| (x.1, x.2))));
        Self {
            rows: a.rows(),
            cols: a.cols(),
            lines: lines.collect(),
        }
    }

    fn is_empty(&self) -> bool {
        self.rows == 0 || self.cols == 0
    }

    /// (row, column, text), row after row.
    fn nonzeros(&self) -> impl Iterator<Item = (usize, usize, &str)> {
        self.lines
            .iter()
            .flat_map(|line| line.entries().map(|(j, cell)| (line.index, j, cell)))
    }

    /// Each row with all its cells. The zeros are never stored.
    fn full_rows(&self) -> impl Iterator<Item = impl Iterator<Item = &str>> {
        let mut lines = self.lines.iter().peekable();
        (0..self.rows).map(move |i| {
            let line = lines.next_if(|line| line.index == i);
            let mut entries = line.into_iter().flat_map(Row::entries).peekable();
            (0..self.cols).map(move |j| {
                entries
                    .next_if(|entry| entry.0 == j)
                    .map_or("0", |entry| entry.1)
            })
        })
    }

    fn check_integers(&self) -> Result<(), Error> {
        let is_integer = |cell: &str| {
            cell.trim_start_matches('-')
                .bytes()
                .all(|b| b.is_ascii_digit())
        };
        match self.nonzeros().find(|(_, _, cell)| !is_integer(cell)) {
            Some((_, _, cell)) => Err(Error::Invalid(format!(
                "Matrix Market is written for integers only, not {}; try SMS",
                quote(cell)
            ))),
            None => Ok(()),
        }
    }

    /// Whether the matrix can be written in this format.
    ///
    /// # Errors
    /// If it is too large for a dense format, or Matrix Market cannot hold its entries.
    pub fn check(&self, output: Output) -> Result<(), Error> {
        match output {
            Output::Sms => Ok(()),
            Output::MatrixMarket => self.check_integers(),
            _ => Ok(check_dense_size(self.rows, self.cols)?),
        }
    }

    /// Writes the matrix, without the [preamble](Output::preamble) or a final line end. As text, a
    /// matrix without entries is written as SMS, to keep its shape.
    ///
    /// # Errors
    /// If the writer fails, or [`check`](Self::check) does.
    pub fn write(&self, out: &mut dyn Write, output: Output, ring: &RingName) -> io::Result<()> {
        self.check(output).map_err(io::Error::other)?;
        let mut out = BufWriter::new(out);
        match output {
            Output::Text if !self.is_empty() => plain::write_aligned(self, &mut out)?,
            Output::Text | Output::Sms => plain::write_sms(self, &mut out)?,
            Output::MatrixMarket => plain::write_matrix_market(self, &mut out, ring)?,
            _ => brackets::write(self, &mut out, output, ring)?,
        }
        out.into_inner()?;
        Ok(())
    }
}
