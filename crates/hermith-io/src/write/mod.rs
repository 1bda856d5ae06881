//! Printing matrices.

mod dialect;

use std::io::{self, Write};
use std::str::FromStr;

use hermith_matrix::internal::check_dense_size;
use hermith_matrix::{Matrix, SparseMatrix};
use rayon::prelude::*;

use crate::error::quote;
use crate::{Error, RingName, Syntax};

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
    /// `latex`: a `pmatrix`.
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
        let mut row = Self { index, text: String::new(), ends: Vec::new() };
        for (j, x) in entries.filter(|(_, x)| !ring.is_zero(x)) {
            ring.write(x, &mut row.text);
            row.ends.push((j, row.text.len()));
        }
        row
    }

    fn entries(&self) -> impl Iterator<Item = (usize, &str)> {
        self.ends.iter().scan(0, |start, &(j, end)| Some((j, &self.text[std::mem::replace(start, end)..end])))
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
        let (line, count) = (|i| Row::new(ring, i, a.row(i).iter().enumerate()), a.rows() * a.cols().min(1));
        let lines = if a.entries().len() < 1024 {
            (0..count).map(line).collect()
        } else {
            (0..count).into_par_iter().map(line).collect()
        };
        Self { rows: a.rows(), cols: a.cols(), lines }
    }

    /// The entries of a sparse matrix.
    pub fn sparse<R: Syntax>(ring: &R, a: &SparseMatrix<R::Elem>) -> Self {
        let entries: Vec<_> = a.iter().collect();
        let lines = entries
            .chunk_by(|x, y| x.0 == y.0)
            .map(|row| Row::new(ring, row[0].0, row.iter().map(|x| (x.1, x.2))));
        Self { rows: a.rows(), cols: a.cols(), lines: lines.collect() }
    }

    /// Each row with all its cells.
    fn full_rows(&self) -> impl Iterator<Item = Vec<&str>> {
        let mut lines = self.lines.iter().peekable();
        (0..self.rows).map(move |i| {
            let mut cells = vec!["0"; self.cols];
            lines
                .next_if(|line| line.index == i)
                .into_iter()
                .flat_map(Row::entries)
                .for_each(|(j, cell)| cells[j] = cell);
            cells
        })
    }

    /// Whether the matrix can be written in this format.
    ///
    /// # Errors
    /// If it is too large for a dense format, or Matrix Market cannot hold its entries.
    pub fn check(&self, output: Output) -> Result<(), Error> {
        let is_integer =
            |cell: &str| cell.strip_prefix('-').unwrap_or(cell).bytes().all(|b| b.is_ascii_digit());
        match output {
            Output::Sms => Ok(()),
            Output::MatrixMarket => {
                match self.lines.iter().flat_map(Row::entries).find(|entry| !is_integer(entry.1)) {
                    Some((_, cell)) => Err(Error::Invalid(format!(
                        "Matrix Market holds integers only, not {}; try SMS",
                        quote(cell)
                    ))),
                    None => Ok(()),
                }
            }
            _ => Ok(check_dense_size(self.rows, self.cols)?),
        }
    }

    /// Writes the matrix, without a final line end. As text, a matrix without entries is written as SMS, to keep its shape.
    ///
    /// # Errors
    /// If the writer fails, or [`check`](Self::check) does.
    pub fn write(&self, out: &mut dyn Write, output: Output, ring: &RingName) -> io::Result<()> {
        self.check(output).map_err(io::Error::other)?;
        match output {
            Output::Text if self.rows > 0 && self.cols > 0 => self.write_aligned(out),
            Output::Text | Output::Sms => {
                write!(out, "{} {} M", self.rows, self.cols)?;
                self.write_coordinates(out)?;
                write!(out, "\n0 0 0")
            }
            Output::MatrixMarket => {
                let count: usize = self.lines.iter().map(|line| line.ends.len()).sum();
                write!(
                    out,
                    "%%MatrixMarket matrix coordinate integer general\n{} {} {count}",
                    self.rows, self.cols
                )?;
                self.write_coordinates(out)
            }
            _ => dialect::write_matrix(self, out, output, ring),
        }
    }

    fn write_coordinates(&self, out: &mut dyn Write) -> io::Result<()> {
        self.lines.iter().try_for_each(|line| {
            line.entries().try_for_each(|(j, cell)| write!(out, "\n{} {} {cell}", line.index + 1, j + 1))
        })
    }

    fn write_aligned(&self, out: &mut dyn Write) -> io::Result<()> {
        // A few very long entries overflow their column, instead of padding all the others.
        const WIDEST: usize = 40;
        let mut widths = vec![1; self.cols];
        let entries = self.lines.iter().flat_map(Row::entries);
        entries
            .filter(|entry| entry.1.len() <= WIDEST)
            .for_each(|(j, cell)| widths[j] = widths[j].max(cell.len()));
        let mut line = Vec::new();
        for (i, cells) in self.full_rows().enumerate() {
            line.clear();
            line.extend((i > 0).then_some(b'\n'));
            for (j, cell) in cells.iter().enumerate() {
                line.resize(line.len() + widths[j].saturating_sub(cell.len()) + usize::from(j > 0), b' ');
                line.extend_from_slice(cell.as_bytes());
            }
            out.write_all(&line)?;
        }
        Ok(())
    }
}
