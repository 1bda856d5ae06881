//! What can be asked for.

use std::fmt;
use std::str::FromStr;

use crate::error::Error;

/// What a job reads one of its sources as.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operand {
    Matrix,
    /// Edges.
    Lists,
    /// Facets, or any number of boundary matrices.
    Complex,
    /// A result that was saved as JSON.
    Saved,
}

/// An option that changes what a job computes, and that only some jobs take.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Choice {
    Algorithm,
    Convention,
    Transform,
    Inverse,
    Lll,
    Generators,
    Elements,
    /// All of a [`Topology`](crate::Topology) but its products.
    Topology,
    Products,
    Shift,
    Order,
}

/// Declares each job with its name, its operands and the choices that it takes.
macro_rules! jobs {
    ($($(#[$doc:meta])* $job:ident = $name:literal of [$($operand:ident),+] with [$($choice:ident),*];)*) => {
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

            pub(crate) fn choices(self) -> &'static [Choice] {
                match self { $(Self::$job => &[$(Choice::$choice),*],)* }
            }
        }
    };
}

jobs! {
    /// The Hermite form; over Z/n, the Howell form.
    Hermite = "hermite" of [Matrix] with [Algorithm, Convention, Transform, Inverse, Lll];
    /// The Smith form.
    Smith = "smith" of [Matrix] with [Algorithm, Transform, Inverse, Lll];
    /// For A and B, a solution of A·X = B and the kernel, or a proof that there is none.
    Solve = "solve" of [Matrix, Matrix] with [Algorithm, Lll];
    /// A saturated basis of the kernel of x ↦ A·x.
    Kernel = "kernel" of [Matrix] with [Algorithm, Lll, Shift];
    /// A basis of the image of x ↦ A·x.
    Image = "image" of [Matrix] with [Algorithm, Lll, Shift];
    /// The cokernel of x ↦ A·x.
    Cokernel = "cokernel" of [Matrix] with [Algorithm, Generators, Elements];
    /// The cokernel over Z or Z/n, with its torsion split into prime powers.
    PrimePowers = "prime-powers" of [Matrix] with [Algorithm];
    /// The determinant.
    Det = "det" of [Matrix] with [Algorithm];
    /// The rank; over Z/n, the number of nonzero invariants.
    Rank = "rank" of [Matrix] with [Algorithm];
    /// The determinantal divisors.
    Divisors = "divisors" of [Matrix] with [Algorithm];
    /// For a list of facets, or for boundary matrices, the homology of their complex.
    Homology = "homology" of [Complex] with [Algorithm, Generators, Topology];
    /// For a list of edges, the sandpile group of their graph.
    Sandpile = "sandpile" of [Lists] with [Algorithm, Generators, Elements];
    /// The similarity invariants and the Frobenius form, over a field.
    Frobenius = "frobenius" of [Matrix] with [Algorithm];
    /// The Popov form, over K\[x\].
    Popov = "popov" of [Matrix] with [Algorithm, Transform, Shift];
    /// A weak Popov form, over K\[x\].
    WeakPopov = "weak-popov" of [Matrix] with [Algorithm, Transform, Shift];
    /// The saturation of the lattice that the rows span.
    Saturation = "saturation" of [Matrix] with [];
    /// For A and B, the sum of the lattices that their rows span.
    LatticeSum = "lattice-sum" of [Matrix, Matrix] with [];
    /// For A and B, the intersection of those lattices.
    LatticeIntersection = "lattice-intersection" of [Matrix, Matrix] with [];
    /// For A and B, whether the first of those lattices contains the second.
    LatticeContains = "lattice-contains" of [Matrix, Matrix] with [];
    /// For A and B, whether those lattices are equal.
    LatticeEqual = "lattice-equal" of [Matrix, Matrix] with [];
    /// For A and a saved Hermite or Smith form with its transforms, whether that is right. Over
    /// K\[x\] it may also be a Popov form or a basis.
    Verify = "verify" of [Matrix, Saved] with [];
    /// A itself, as it was read.
    Convert = "convert" of [Matrix] with [];
    /// For A and B, the matrix A·B. Over a Prüfer domain the entries may be fractions.
    #[doc(hidden)]
    Product = "product" of [Matrix, Matrix] with [];
    /// For a complex as in [`Homology`](Self::Homology), its cohomology.
    Cohomology = "cohomology" of [Complex] with [Algorithm, Generators, Topology, Products];
    /// Over K\[x\], the Popov basis of the v with A·v ≡ 0 modulo a power of x.
    Approximant = "approximant" of [Matrix] with [Algorithm, Order, Shift];
    /// The Fitting ideals of the cokernel.
    Fitting = "fitting" of [Matrix] with [Algorithm];
    /// For A and B, whether their cokernels have isomorphic torsion.
    TorsionIsomorphic = "torsion-isomorphic" of [Matrix, Matrix] with [Algorithm];
    /// The double Hermite form: a nonsingular triangular block, and zeros.
    DoubleHermite = "double-hermite" of [Matrix] with [Algorithm, Transform];
    /// An invertible matrix whose first rows are the surjective A, and its inverse.
    Complete = "complete" of [Matrix] with [];
    /// A basis of the module that the rows span, in which all ideals but the last are the ring.
    Steinitz = "steinitz" of [Matrix] with [];
    /// The ideal that the entries of A generate, with its simplest generators.
    IdealSimplify = "ideal-simplify" of [Matrix] with [];
    /// The inverse of that ideal.
    IdealInverse = "ideal-inverse" of [Matrix] with [];
    /// For A and B, the sum of the ideals that their entries generate.
    IdealSum = "ideal-sum" of [Matrix, Matrix] with [];
    /// For A and B, the product of those ideals.
    IdealProduct = "ideal-product" of [Matrix, Matrix] with [];
    /// For A and B, the intersection of those ideals.
    IdealIntersection = "ideal-intersection" of [Matrix, Matrix] with [];
    /// For A and B, the fractions that take the second of those ideals into the first.
    IdealQuotient = "ideal-quotient" of [Matrix, Matrix] with [];
    /// For A and B, whether the first of those ideals contains the second.
    IdealContains = "ideal-contains" of [Matrix, Matrix] with [];
    /// For A and B, whether those ideals are equal.
    IdealEqual = "ideal-equal" of [Matrix, Matrix] with [];
}

impl Job {
    /// Whether its two matrices play the same part, so that both are transposed if one is.
    pub(crate) fn is_symmetric(self) -> bool {
        matches!(
            self,
            Self::LatticeSum
                | Self::LatticeIntersection
                | Self::LatticeContains
                | Self::LatticeEqual
                | Self::TorsionIsomorphic
        )
    }

    /// Whether its matrices only list the generators of ideals.
    pub(crate) fn is_on_ideals(self) -> bool {
        use Job::*;
        let gives_ideal = matches!(
            self,
            IdealSimplify
                | IdealInverse
                | IdealSum
                | IdealProduct
                | IdealIntersection
                | IdealQuotient
        );
        gives_ideal || matches!(self, IdealContains | IdealEqual)
    }

    /// Whether it is done with pseudo-matrices, even over a principal domain.
    pub(crate) fn needs_ideals(self) -> bool {
        self.is_on_ideals() || matches!(self, Self::DoubleHermite | Self::Complete | Self::Steinitz)
    }

    /// Whether it means something for a matrix of fractions, which is no map of free modules.
    pub(crate) fn takes_fractions(self) -> bool {
        use Job::*;
        let is_of_span = matches!(self, Hermite | Image | Saturation | Steinitz);
        let is_of_pair = matches!(
            self,
            LatticeSum | LatticeIntersection | LatticeContains | LatticeEqual
        );
        let is_linear = matches!(self, Solve | Kernel | Det | Rank | Convert | Product);
        is_of_span || is_of_pair || is_linear || matches!(self, Smith | Divisors | Verify)
    }

    /// Whether it works on a complex.
    pub(crate) fn takes_complex(self) -> bool {
        self.operands() == [Operand::Complex]
    }

    /// What a job that takes only some rings says to the others.
    fn restriction(self) -> Option<&'static str> {
        match self {
            Self::Frobenius => Some("frobenius is for fields, such as Q and GF(p)"),
            Self::Homology | Self::Cohomology => Some("homology is for principal rings"),
            Self::Sandpile => Some("sandpile is for the ring Z"),
            Self::PrimePowers => {
                Some("`--prime-powers` is for the rings Z and Z/n, without ideals")
            }
            _ => None,
        }
    }

    /// Whether it is done over every ring, Prüfer domains included.
    pub(crate) fn takes_every_ring(self) -> bool {
        self.restriction().is_none()
    }

    /// The refusal of a ring.
    pub(crate) fn wrong_ring(self) -> Error {
        match self.restriction() {
            Some(message) => Error::new(message),
            None => Error::new(format!("{self} has no route over this ring")),
        }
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
