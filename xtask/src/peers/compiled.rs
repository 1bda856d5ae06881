//! LinBox and M4RI, through the drivers in `xtask/peers`.

use std::fs;
use std::path::Path;
use std::process::Command;

use hermith::io::{Parsed, RingName};
use hermith::{Integers, SparseMatrix};

use super::question::{Invocation, Question, succeeds};
use crate::families::Sample;
use crate::job::Job;
use crate::workspace::{Result, root};

pub(super) fn has_library(library: &str) -> bool {
    succeeds("pkg-config", &["--exists", library]) && succeeds("g++", &["--version"])
}

/// The path of the library's driver, which is compiled if its source is newer.
fn driver(library: &str) -> Result<String> {
    let source = root().join(format!("xtask/peers/{library}_peer.cpp"));
    let program = std::env::current_exe()?.with_file_name(format!("{library}_peer"));
    let modified = |path: &Path| fs::metadata(path).and_then(|found| found.modified()).ok();
    if modified(&program) < modified(&source) {
        let flags = Command::new("pkg-config")
            .args(["--cflags", "--libs", library])
            .output()?;
        let status = Command::new("g++")
            .args(["-O2", "-march=native", "-fopenmp", "-w", "-o"])
            .args([&program, &source])
            .args(String::from_utf8(flags.stdout)?.split_whitespace())
            .status()?;
        if !status.success() {
            return Err(format!("the driver of {library} did not compile").into());
        }
    }
    Ok(program.display().to_string())
}

/// Both drivers read only SMS.
fn invocation(library: &str, method: &str, sample: &Sample) -> Result<Option<Invocation>> {
    let input = match sample {
        Sample::Integers(Parsed::Dense(a)) => {
            Sample::Integers(Parsed::Sparse(SparseMatrix::from_dense(&Integers, a))).text()
        }
        _ => sample.text(),
    };
    let words = vec![driver(library)?, method.into()];
    Ok(Some(Invocation { words, input }))
}

pub(super) fn linbox(question: &Question<'_>) -> Result<Option<Invocation>> {
    let method = match (&question.ring, question.job) {
        (RingName::Integers, Job::Smith) if question.valence => "valence",
        (RingName::Integers, Job::Smith) => "adaptive",
        _ => return Ok(None),
    };
    invocation("linbox", method, question.sample)
}

pub(super) fn m4ri(question: &Question<'_>) -> Result<Option<Invocation>> {
    let method = match question.job {
        _ if question.ring != RingName::PrimeField(2.into()) => return Ok(None),
        Job::Rank | Job::Det | Job::Smith => "echelon",
        Job::Hermite | Job::Kernel => "reduced",
        _ => return Ok(None),
    };
    invocation("m4ri", method, question.sample)
}
