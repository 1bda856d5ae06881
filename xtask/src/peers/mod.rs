//! The other systems.
//!
//! Each reads its input, and then prints an empty line. It computes, and prints the seconds that
//! this took, and then its answer.

mod compiled;
mod flint;
mod pari;
mod question;

use std::fs;
use std::path::Path;

pub use self::flint::python;
pub use self::question::Question;
use self::question::{Invocation, succeeds};
use crate::workspace::Result;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Peer {
    Flint,
    Pari,
    LinBox,
    M4ri,
}

impl Peer {
    pub fn name(self) -> &'static str {
        match self {
            Self::Flint => "FLINT",
            Self::Pari => "PARI",
            Self::LinBox => "LinBox",
            Self::M4ri => "M4RI",
        }
    }

    /// Those that this machine has. The user is told how to get the others.
    pub fn installed() -> Vec<Self> {
        let mut peers = vec![Self::Flint, Self::Pari, Self::LinBox, Self::M4ri];
        peers.retain(|peer| {
            let (is_present, advice) = peer.probe();
            if !is_present {
                eprintln!("{} is missing: {advice}", peer.name());
            }
            is_present
        });
        peers
    }

    /// Whether it is installed, and how to do that.
    fn probe(self) -> (bool, &'static str) {
        match self {
            Self::Flint => (
                succeeds(&python(), &["-c", "import flint"]),
                "pip install python-flint (HERMITH_PYTHON names the interpreter)",
            ),
            Self::Pari => (succeeds("gp", &["--version"]), "apt-get install pari-gp"),
            Self::LinBox => (
                compiled::has_library("linbox"),
                "apt-get install g++ pkg-config liblinbox-dev libntl-dev libiml-dev libflint-dev \
                 libfplll-dev libopenblas-dev",
            ),
            Self::M4ri => (
                compiled::has_library("m4ri"),
                "apt-get install g++ pkg-config libm4ri-dev",
            ),
        }
    }

    /// Writes the peer's input into `folder`, and returns the command that runs it; `None` if it
    /// has no routine for the question.
    pub fn command(self, question: &Question<'_>, folder: &Path) -> Result<Option<Vec<String>>> {
        let invocation = match self {
            Self::Flint => flint::invocation(question)?,
            Self::Pari => pari::invocation(question)?,
            Self::LinBox => compiled::linbox(question)?,
            Self::M4ri => compiled::m4ri(question)?,
        };
        let Some(Invocation { mut words, input }) = invocation else {
            return Ok(None);
        };
        let file = folder.join("peer-input");
        fs::write(&file, input)?;
        words.push(file.display().to_string());
        Ok(Some(words))
    }
}

/// The seconds and the lines of the answer, without their blanks, from what a peer printed.
pub fn parse(output: &str) -> Result<(f64, Vec<String>)> {
    let mut lines = output.lines().skip(1).map(|line| line.replace(' ', ""));
    let seconds = lines.next().ok_or("the peer printed nothing")?.parse()?;
    Ok((seconds, lines.collect()))
}
