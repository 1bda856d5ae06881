//! The jobs on a dense matrix that the peers are asked too.

/// What is computed. `solve` has the right-hand side (1, 2, 3, …).
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Job {
    Rank,
    Det,
    Smith,
    Hermite,
    Kernel,
    ReducedKernel,
    Solve,
    HermiteTransform,
    SmithTransform,
}

impl Job {
    pub const ALL: [Self; 9] = [
        Self::Rank,
        Self::Det,
        Self::Smith,
        Self::Hermite,
        Self::Kernel,
        Self::ReducedKernel,
        Self::Solve,
        Self::HermiteTransform,
        Self::SmithTransform,
    ];

    /// How the command is asked for it.
    pub fn command(self) -> &'static str {
        match self {
            Self::Rank => "rank",
            Self::Det => "det",
            Self::Smith => "smith",
            Self::Hermite => "hermite",
            Self::Kernel => "kernel",
            Self::ReducedKernel => "kernel --lll",
            Self::Solve => "solve",
            Self::HermiteTransform => "hermite --transform",
            Self::SmithTransform => "smith --transform",
        }
    }

    /// The job of a `command`, whose further options come last.
    pub fn of(command: &str) -> Option<Self> {
        let mut longest_first = Self::ALL.into_iter().rev();
        longest_first.find(|job| command.starts_with(job.command()))
    }

    /// The jobs whose results give this one's, with next to no more work.
    pub fn harder(self) -> &'static [Self] {
        match self {
            Self::Rank => &[Self::Det, Self::Smith, Self::Hermite, Self::Kernel],
            Self::Det => &[Self::Smith, Self::Hermite],
            Self::Smith | Self::Solve => &[Self::SmithTransform],
            Self::Hermite => &[Self::HermiteTransform],
            Self::Kernel => &[Self::ReducedKernel, Self::Solve, Self::SmithTransform],
            Self::ReducedKernel | Self::HermiteTransform | Self::SmithTransform => &[],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_names_its_job() {
        for job in Job::ALL {
            assert_eq!(Job::of(&format!("{} --ring Q", job.command())), Some(job));
        }
        assert_eq!(Job::of("homology"), None);
    }
}
