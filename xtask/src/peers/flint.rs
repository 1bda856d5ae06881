//! FLINT, through python-flint and `xtask/peers/flint_peer.py`.

use hermith::io::RingName;

use super::question::{Invocation, Question};
use crate::families::Sample;
use crate::job::Job;
use crate::workspace::{Result, root};

/// The interpreter that has python-flint.
pub fn python() -> String {
    std::env::var("HERMITH_PYTHON").unwrap_or("python3".into())
}

/// The script's name for the routine over Z.
fn over_integers(job: Job) -> Option<&'static str> {
    match job {
        Job::Rank => Some("rank"),
        Job::Det => Some("det"),
        Job::Smith => Some("snf"),
        Job::Hermite => Some("hnf"),
        Job::HermiteTransform => Some("hnf_transform"),
        Job::ReducedKernel => Some("lll_kernel"),
        Job::Kernel | Job::Solve | Job::SmithTransform => None,
    }
}

/// That over a field. A kernel and a solution are read off a reduced echelon form.
fn over_field(job: Job) -> Option<&'static str> {
    match job {
        Job::Rank | Job::Smith => Some("rank"),
        Job::Det => Some("det"),
        Job::Hermite | Job::Kernel => Some("rref"),
        Job::Solve => Some("rref_beside_column"),
        Job::HermiteTransform => Some("rref_beside_identity"),
        Job::ReducedKernel | Job::SmithTransform => None,
    }
}

/// That over GF(pᵏ), which has a script of its own. FLINT has no determinant there.
fn over_extension(job: Job) -> Option<&'static str> {
    match job {
        Job::Rank => Some("rank"),
        Job::Kernel => Some("nullity"),
        _ => None,
    }
}

pub(super) fn invocation(question: &Question<'_>) -> Result<Option<Invocation>> {
    let mut script = "xtask/peers/flint_peer.py";
    let (routine, ring) = match &question.ring {
        RingName::Integers => (over_integers(question.job), "Z".into()),
        RingName::Rationals => (over_field(question.job), "Q".into()),
        RingName::PrimeField(p) => (over_field(question.job), p.to_string()),
        RingName::Quotient { field, modulus, .. } => {
            let Some(p) = field.modulus() else {
                return Ok(None);
            };
            script = "xtask/peers/flint_fq_peer.py";
            (over_extension(question.job), format!("{p}:{modulus}"))
        }
        _ => return Ok(None),
    };
    let Some(routine) = routine else {
        return Ok(None);
    };
    let script = root().join(script);
    Ok(Some(Invocation {
        words: vec![python(), script.display().to_string(), routine.into(), ring],
        input: Sample::Words(question.sample.cells()?).text(),
    }))
}
