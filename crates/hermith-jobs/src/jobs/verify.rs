//! Every claim of a saved result is checked against the matrix.

use std::time::Instant;

use hermith::io::RingName;

use crate::algebra::answers::Provenance;
use crate::algebra::checks::Checked;
use crate::algebra::traits::Algebra;
use crate::error::Result;
use crate::input::saved::Saved;
use crate::problem::Problem;
use crate::response::Response;
use crate::value::Value;

pub(super) fn verify(
    problem: &Problem<'_>,
    a: &dyn Algebra,
    response: &mut Response,
) -> Result<()> {
    let saved = problem.saved.expect("this job has a saved result");
    let start = Instant::now();
    let is_smith = saved.has("invariants");
    let checked = if is_smith {
        a.check_smith(saved)?
    } else {
        a.check_hermite(saved)?
    };
    let is_howell = !is_smith && matches!(problem.ring, RingName::Residues(_));
    let rank = if is_howell {
        a.proved_rank()?
    } else {
        checked.pivots
    };
    let (rows, cols) = a.shape();
    conclude(saved, checked, [rows, cols, rank], start, response)
}

/// Checks the shape and the rank that are claimed too, and gives the verdict.
pub(crate) fn conclude(
    saved: &Saved,
    Checked {
        pivots,
        mut verdict,
    }: Checked,
    [rows, cols, rank]: [usize; 3],
    start: Instant,
    response: &mut Response,
) -> Result<()> {
    for (key, right) in [("rows", rows), ("cols", cols), ("rank", rank)] {
        // Saved Howell forms of format 1 may give their number of pivots as the rank.
        let is_right = |claimed| claimed == right || key == "rank" && claimed == pivots;
        if !saved.count(key)?.is_none_or(is_right) {
            verdict = verdict.and(Err(format!("`{key}` should be {right}")));
        }
    }

    let provenance = Provenance {
        algorithm: "verify",
        seconds: start.elapsed().as_secs_f64(),
        error_bound: 0.0,
    };
    provenance.found(rank, ()).record(response);
    response.verdict("verified", verdict.is_ok());
    match verdict {
        Ok(()) => response.summary = Some("verified".into()),
        Err(reason) => {
            response.summary = Some(format!("wrong: {reason}"));
            response.summarised("reason", Value::Word(reason.into()));
        }
    }
    Ok(())
}
