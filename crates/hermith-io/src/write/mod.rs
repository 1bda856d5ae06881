//! Printing matrices.

mod brackets;
mod definitions;
mod dialect;
mod latex;
mod output;
mod plain;
mod printed;

use std::io::{self, BufWriter, Write};

use hermith_matrix::internal::check_dense_size;
pub use output::Output;
pub use printed::Printed;

use crate::error::quote;
use crate::{Error, RingName};

impl Printed {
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

    /// Writes the matrix as a JSON object with `rows`, `cols` and its nonzero `entries`, each as
    /// `[row, column, "value"]`, counted from 1.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn write_sparse_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        write!(
            out,
            r#"{{"rows": {}, "cols": {}, "entries": ["#,
            self.rows, self.cols
        )?;
        let mut last_row = None;
        for (i, j, cell) in self.nonzeros() {
            // Each row of the matrix has a line of its own.
            let separator = match last_row.replace(i) {
                None => "",
                Some(last) if last == i => ",",
                Some(_) => ",\n  ",
            };
            write!(out, r#"{separator}[{},{},"{cell}"]"#, i + 1, j + 1)?;
        }
        write!(out, "]}}")?;
        out.into_inner()?;
        Ok(())
    }
}
