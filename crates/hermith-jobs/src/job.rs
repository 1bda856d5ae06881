//! What can be asked for.

use std::fmt;
use std::str::FromStr;

use crate::error::Error;

/// What a job reads one of its sources as.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operand {
    Matrix,
    /// Facets or edges.
    Lists,
    /// A result that was saved as JSON.
    Saved,
}

/// Declares each job with its name and its operands.
macro_rules! jobs {
    ($($(#[$doc:meta])* $job:ident = $name:literal of $($operand:ident),+;)*) => {
        /// What to compute. The sources of a job are one matrix A, unless it says otherwise.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Job { $($(#[$doc])* $job,)* }

        impl Job {
            /// Every job.
            pub const ALL: &[Self] = &[$(Self::$job),*];

            /// The name, as [`FromStr`] reads it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$job => $name,)* }
            }

            pub(crate) fn operands(self) -> &'static [Operand] {
                match self { $(Self::$job => &[$(Operand::$operand),+],)* }
            }
        }
    };
}

jobs! {
    /// The Hermite form; over Z/n, the Howell form.
    Hermite = "hermite" of Matrix;
    /// The Smith form.
    Smith = "smith" of Matrix;
    /// For A and B, a solution of A·X = B and the kernel, or a proof that there is none.
    Solve = "solve" of Matrix, Matrix;
    /// A saturated basis of the kernel of x ↦ A·x.
    Kernel = "kernel" of Matrix;
    /// A basis of the image of x ↦ A·x.
    Image = "image" of Matrix;
    /// The cokernel of x ↦ A·x.
    Cokernel = "cokernel" of Matrix;
    /// The cokernel over Z or Z/n, with its torsion split into prime powers.
    PrimePowers = "prime-powers" of Matrix;
    /// The determinant.
    Det = "det" of Matrix;
    /// The rank; over Z/n, the number of nonzero invariants.
    Rank = "rank" of Matrix;
    /// The determinantal divisors.
    Divisors = "divisors" of Matrix;
    /// For a list of facets, the homology of their complex.
    Homology = "homology" of Lists;
    /// For a list of edges, the sandpile group of their graph.
    Sandpile = "sandpile" of Lists;
    /// The similarity invariants and the Frobenius form, over a field.
    Frobenius = "frobenius" of Matrix;
    /// The Popov form, over K\[x\].
    Popov = "popov" of Matrix;
    /// A weak Popov form, over K\[x\].
    WeakPopov = "weak-popov" of Matrix;
    /// The saturation of the lattice that the rows span.
    Saturation = "saturation" of Matrix;
    /// For A and B, the sum of the lattices that their rows span.
    LatticeSum = "lattice-sum" of Matrix, Matrix;
    /// For A and B, the intersection of those lattices.
    LatticeIntersection = "lattice-intersection" of Matrix, Matrix;
    /// For A and B, whether the first of those lattices contains the second.
    LatticeContains = "lattice-contains" of Matrix, Matrix;
    /// For A and B, whether those lattices are equal.
    LatticeEqual = "lattice-equal" of Matrix, Matrix;
    /// For A and a saved Hermite or Smith form with its transforms, whether that is right.
    Verify = "verify" of Matrix, Saved;
    /// A itself, as it was read.
    Convert = "convert" of Matrix;
    /// For A and B, the matrix A·B. Over a Prüfer domain the entries may be fractions.
    Product = "product" of Matrix, Matrix;
}

impl Job {
    /// Whether its two matrices play the same part, so that both are transposed if one is.
    pub(crate) fn compares_lattices(self) -> bool {
        matches!(
            self,
            Self::LatticeSum
                | Self::LatticeIntersection
                | Self::LatticeContains
                | Self::LatticeEqual
        )
    }

    /// Whether it is done over Prüfer domains too.
    pub(crate) fn takes_pseudo_matrices(self) -> bool {
        let is_special = matches!(
            self,
            Self::PrimePowers | Self::Frobenius | Self::Popov | Self::WeakPopov
        );
        self.operands()[0] == Operand::Matrix && !is_special
    }

    /// The refusal of a ring by a job that takes only some.
    pub(crate) fn wrong_ring(self) -> Error {
        Error::new(match self {
            Self::Frobenius => "frobenius is for the fields Q and GF(p)",
            Self::Homology => "homology is for the rings Z, Q, GF(p) and Z/n",
            Self::Sandpile => "sandpile is for the ring Z",
            Self::PrimePowers => "--prime-powers is for the rings Z and Z/n, without ideals",
            _ => "popov is for the rings GF(p)[x] and Q[x]; give one with --ring",
        })
    }
}

impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Job {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|job| job.name() == text);
        found
            .copied()
            .ok_or_else(|| Error::new(format!("unknown job `{text}`")))
    }
}
