//! What is written of a response, and in which format.

use std::io::Write;

use hermith::Budget;
use hermith::io::Output;

use super::formats::render;
use super::selection::{Selection, holds_one_matrix, select};
use crate::error::{Error, Result};
use crate::job::Job;
use crate::request::Request;
use crate::response::{FOR_RESULT, Part, Response};
use crate::value::Grid;

/// Writes responses as the command does. Start from `Writer::default()`, which writes text for
/// people.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Writer {
    /// The format.
    pub format: Output,
    /// The key of the one part to write.
    pub only: Option<String>,
    /// Whether matrices are written as their nonzero entries: in JSON as objects with `rows`,
    /// `cols` and `entries`, and in text as SMS.
    pub sparse: bool,
    /// The memory that the text may take.
    pub memory: Budget,
}

/// An estimate of the memory of a matrix as text.
fn printed_bytes(grid: &Grid) -> u64 {
    let (count, heap) = grid.census();
    // An entry has a place and up to 20 digits, a byte gives 2.4 more, and growing vectors leave
    // room.
    48 * count + 3 * heap
}

impl Writer {
    /// Whether it writes this one of the parts that text leaves out, such as `rank` or `seed`.
    #[doc(hidden)]
    pub fn shows_detail(&self, key: &str) -> bool {
        match &self.only {
            Some(only) => only == key,
            None => self.format == Output::Json,
        }
    }

    /// Refuses, before any work is done, a format that will not hold the response.
    #[doc(hidden)]
    pub fn check(&self, request: &Request) -> Result<()> {
        self.check_sparse()?;
        let options = &request.options;
        let has_several = options.transform
            || options.inverse
            || request.job == Job::Solve
            || (request.wants_generators() && !request.job.takes_complex());
        if has_several && self.only.is_none() && holds_one_matrix(self.format) {
            let key = match request.job {
                Job::Solve => "X",
                Job::Cokernel | Job::Sandpile => "generators",
                _ => "U",
            };
            return Err(Error::new(format!(
                "this format holds one matrix; choose it with `--only`, as in `--only {key}`"
            )));
        }
        Ok(())
    }

    /// Refuses sparse matrices in a format that has none.
    fn check_sparse(&self) -> Result<()> {
        let has_them =
            matches!(self.format, Output::Text | Output::Json) || holds_one_matrix(self.format);
        if self.sparse && !has_them {
            return Err(Error::new(
                "`--sparse` is for text, JSON, SMS and Matrix Market",
            ));
        }
        Ok(())
    }

    /// Chooses what to write, and makes sure that it can be written.
    pub(super) fn select<'a>(&self, response: &'a Response) -> Result<Selection<'a>> {
        self.check_sparse()?;
        let only = self.only.as_deref();
        let is_wanted = |part: &Part| only.is_none_or(|only| only == part.key);
        response.check_memory(&self.memory, &is_wanted, printed_bytes)?;
        select(response, self.format, self.sparse, only).map_err(|error| error.advise(FOR_RESULT))
    }

    /// Writes the response, and gives a note if what was left out changes the meaning of the rest.
    ///
    /// # Errors
    /// If `out` fails. Or, with nothing written, if there is no such part, or the format or the
    /// memory cannot hold it.
    pub fn write(
        &self,
        response: &Response,
        out: &mut dyn Write,
    ) -> std::result::Result<Option<String>, Error> {
        let selection = self.select(response)?;
        render(out, &selection)?;
        Ok(selection.note)
    }
}
