//! A request whose ring is settled.

use hermith::Options;
use hermith::io::RingName;

use crate::input::saved::Saved;
use crate::job::Job;
use crate::response::Response;
use crate::value::Value;

/// What a job needs to know besides its operands.
pub(crate) struct Problem<'a> {
    pub job: Job,
    pub ring: &'a RingName,
    /// Whether the entries may be fractions of the ring.
    pub fractions: bool,
    pub options: &'a Options,
    /// Whether A is transposed after reading.
    pub transpose: bool,
    /// If not, a rank that would cost more work is left out.
    pub always_rank: bool,
    /// Whether a group is to come with generators.
    pub generators: bool,
    /// Whether a cohomology is to come with its cup products.
    pub products: bool,
    pub shift: Option<&'a [i64]>,
    /// That of approximants.
    pub order: Option<usize>,
    /// The result that is to be verified.
    pub saved: Option<&'a Saved>,
}

impl Problem<'_> {
    /// Whether B is transposed after reading.
    pub fn transposes_second(&self) -> bool {
        self.transpose && self.job.is_symmetric()
    }

    /// The start of the response on a matrix of this shape.
    pub fn response(&self, (rows, cols): (usize, usize)) -> Response {
        let mut response = Response::new(self.job, self.ring);
        response.detail("rows", rows.into());
        response.detail("cols", cols.into());
        if self.fractions {
            response.detail("fractions", Value::Truth(true));
        }
        if self.transpose {
            response.detail("transposed", Value::Truth(true));
        }
        response
    }
}
