//! What a peer is asked, and how it is run.

use std::process::Command;

use hermith::io::RingName;

use crate::families::Sample;
use crate::job::Job;

/// What is asked of a peer.
pub struct Question<'a> {
    pub job: Job,
    pub ring: RingName,
    pub sample: &'a Sample,
    /// Whether LinBox should take the valence method.
    pub valence: bool,
    /// Over a number ring, our ideals, whose product PARI compares with its own and prints 1.
    pub ideals: String,
}

impl<'a> Question<'a> {
    pub fn new(job: Job, ring: RingName, sample: &'a Sample) -> Self {
        Self {
            job,
            ring,
            sample,
            valence: false,
            ideals: "[]".into(),
        }
    }
}

/// How a peer is run: the words that come before the name of a file, and the text of that file.
pub(super) struct Invocation {
    pub(super) words: Vec<String>,
    pub(super) input: String,
}

pub(super) fn succeeds(program: &str, arguments: &[&str]) -> bool {
    let done = Command::new(program).args(arguments).output();
    done.is_ok_and(|done| done.status.success())
}
