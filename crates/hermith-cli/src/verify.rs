//! `hermith verify`: every claim of a saved result is checked against the matrix.

use std::path::{Path, PathBuf};
use std::time::Instant;

use hermith::forms::internal::Work;
use hermith::io::{JsonFile, RingName, Syntax};
use hermith::ring::PrincipalRing;
use hermith::{Budget, Convention, Matrix, Options, verify};

use crate::Failure;
use crate::failure::blame;
use crate::jobs::proved_rank;
use crate::report::Report;
use crate::value::Value;

/// The products and the eliminations of a check, beside the saved matrices.
pub const VERIFICATION: Work = Work::new("the verification", [4, 0, 0]);

/// A saved result.
pub struct Saved {
    pub path: PathBuf,
    pub file: JsonFile,
}

/// The first false claim, if there is one.
pub type Verdict = Result<(), String>;

pub fn require(holds: bool, otherwise: &str) -> Verdict {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}

impl Saved {
    pub fn new(path: &Path, bytes: &[u8], budget: Budget) -> Result<Self, Failure> {
        let file = JsonFile::read_within(bytes, budget).map_err(blame(path))?;
        if !file.has("U") {
            return Err(blame(path)(
                "there is no transform to check; save a hermite or smith result with --transform --json",
            ));
        }
        Ok(Self {
            path: path.into(),
            file,
        })
    }

    pub fn ring(&self) -> Result<Option<RingName>, Failure> {
        self.file
            .string("ring")
            .map(|name| name.parse())
            .transpose()
            .map_err(blame(&self.path))
    }

    pub fn transposed(&self) -> bool {
        self.file
            .string("transposed")
            .is_some_and(|value| value == "true")
    }

    pub fn matrix<R: Syntax>(
        &self,
        ring: &R,
        key: &str,
        cols_if_empty: usize,
    ) -> Result<Matrix<R::Elem>, Failure> {
        self.file
            .matrix(ring, key, cols_if_empty)
            .map_err(blame(&self.path))
    }

    pub fn convention(&self) -> Result<Convention, Failure> {
        self.file
            .string("convention")
            .map_or(Ok(Convention::Row), |name| name.parse())
            .map_err(blame(&self.path))
    }

    /// The rank that the form shows, and the verdict.
    fn hermite<R: PrincipalRing + Syntax>(
        &self,
        ring: &R,
        a: &Matrix<R::Elem>,
    ) -> Result<(usize, Verdict), Failure> {
        let (convention, by_rows) = (self.convention()?, self.convention()? == Convention::Row);
        let u = self.matrix(ring, "U", if by_rows { a.rows() } else { 0 })?;
        let width = match convention {
            Convention::Row => a.cols(),
            Convention::Column => u.cols(),
            _ => 0,
        };
        let h = self.matrix(ring, "H", width)?;
        let mut verdict =
            verify::hermite(ring, a, &h, &u, convention).map_err(|failure| failure.to_string());
        if verdict.is_ok() && self.file.has("U_inverse") {
            let w = self.matrix(ring, "U_inverse", if by_rows { u.rows() } else { a.cols() })?;
            let undone = if by_rows {
                u.mul(ring, a).map(|h| verify::solution(ring, &w, &h, a))
            } else {
                a.mul(ring, &u).map(|h| verify::solution(ring, &h, &w, a))
            };
            let inverse = ring.modulus().is_some() || is_inverse(ring, &u, &w);
            verdict = require(inverse && undone?.is_ok(), "U_inverse does not undo U");
        }
        let lines = if by_rows { h } else { h.transpose() };
        Ok((
            lines
                .iter_rows()
                .filter(|row| row.iter().any(|x| !ring.is_zero(x)))
                .count(),
            verdict,
        ))
    }

    fn smith<R: PrincipalRing + Syntax>(
        &self,
        ring: &R,
        a: &Matrix<R::Elem>,
    ) -> Result<(usize, Verdict), Failure> {
        let counted = self
            .file
            .counted(ring, "invariants")
            .map_err(blame(&self.path))?;
        let expanded = counted
            .into_iter()
            .flat_map(|(s, count)| std::iter::repeat_n(s, count));
        let invariants: Vec<_> = expanded.take(a.rows() + 1).collect();
        let (u, v) = (self.matrix(ring, "U", 0)?, self.matrix(ring, "V", 0)?);
        let mut verdict =
            verify::smith(ring, a, &invariants, &u, &v).map_err(|failure| failure.to_string());
        for (key, transform) in [("U_inverse", &u), ("V_inverse", &v)] {
            if verdict.is_ok() && self.file.has(key) {
                verdict = require(
                    is_inverse(ring, transform, &self.matrix(ring, key, 0)?),
                    &format!("{key} is not the inverse"),
                );
            }
        }
        Ok((invariants.len(), verdict))
    }

    /// The report, once the shape and the rank that the file claims are checked too.
    pub fn conclude(
        &self,
        report: Report,
        (rows, cols, rank): (usize, usize, usize),
        mut verdict: Verdict,
        start: Instant,
    ) -> Result<Report, Failure> {
        for (key, value) in [("rows", rows), ("cols", cols), ("rank", rank)] {
            let claimed = self.file.count(key).map_err(blame(&self.path))?;
            verdict = verdict.and(require(
                claimed.is_none_or(|claimed| claimed == value),
                &format!("`{key}` should be {value}"),
            ));
        }
        let report = report
            .rank(rank)
            .method("verify", start.elapsed().as_secs_f64(), 0.0)
            .verdict("verified", verdict.is_ok());
        Ok(match verdict {
            Ok(()) => report.summary("verified"),
            Err(reason) => report
                .summary(format!("wrong: {reason}"))
                .summarised("reason", Value::Word(reason)),
        })
    }

    pub fn check<R: PrincipalRing + Syntax>(
        &self,
        ring: &R,
        a: &Matrix<R::Elem>,
        report: Report,
        options: &Options,
    ) -> Result<Report, Failure> {
        let start = Instant::now();
        let is_smith = self.file.has("invariants");
        let (pivots, verdict) = if is_smith {
            self.smith(ring, a)?
        } else {
            self.hermite(ring, a)?
        };
        if is_smith || ring.modulus().is_none() {
            return self.conclude(report, (a.rows(), a.cols(), pivots), verdict, start);
        }
        // Saved Howell forms of format 1 may give their number of rows as the rank.
        let rank = proved_rank(ring, a, options)?;
        let claimed = self.file.count("rank").map_err(blame(&self.path))?;
        let accepted = if claimed == Some(pivots) {
            pivots
        } else {
            rank
        };
        Ok(self
            .conclude(report, (a.rows(), a.cols(), accepted), verdict, start)?
            .rank(rank))
    }
}

fn is_inverse<R: PrincipalRing>(ring: &R, u: &Matrix<R::Elem>, inverse: &Matrix<R::Elem>) -> bool {
    verify::solution(ring, u, inverse, &Matrix::identity(ring, u.rows())).is_ok()
}
