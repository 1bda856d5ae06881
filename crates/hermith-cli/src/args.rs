//! The command line.

// The doc comments here are help text, in which brackets are not links.
#![allow(rustdoc::broken_intra_doc_links)]

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use hermith::io::{Format, Output, RingName};
use hermith::{Algorithm, Budget, Convention};
use hermith_jobs::internal::{parse_epsilon, parse_order, parse_seed, parse_shift, parse_threads};

/// Hermite and Smith normal forms, and what follows from them.
///
/// The format of a file is told from its content, and `-` is standard input.
/// Exit status: 0 done; 1 no solution, or a check failed; 2 bad input or usage.
#[derive(Debug, Parser)]
#[command(name = "hermith", version)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Common options")]
pub struct Common {
    /// Z, Q, GF(q), Z/n, Z[i], Z[1/n], Z_(p), O(f) or Z+xQ[x]; for a field K also K[t], K[t,1/t],
    /// the field K[a]/(f) or the curve K[x,y]/(f) [default: Z]
    #[arg(long, global = true, value_name = "R")]
    pub ring: Option<RingName>,
    /// Let the entries be fractions, while the transforms stay over the ring: rational lattices
    /// over Z, and the Smith–McMillan form over K[s]
    #[arg(long, global = true)]
    pub fractions: bool,
    /// Input format: rows, header, brackets, sms, matrix-market or json [default: told from the
    /// content]
    #[arg(long, global = true, value_name = "F")]
    pub format: Option<Format>,
    /// Transpose the matrix after reading it
    #[arg(long, global = true)]
    pub transpose: bool,
    /// The same as `--to json`
    #[arg(long, global = true, conflicts_with = "to")]
    pub json: bool,
    /// Output format: text, json, pari, gap, sage, latex, sms or matrix-market [default: text]
    #[arg(long, global = true, value_name = "F")]
    pub to: Option<Output>,
    /// Write only the nonzero entries of matrices: in JSON as {"rows", "cols", "entries"}, in text
    /// as SMS
    #[arg(long, global = true)]
    pub sparse: bool,
    /// Write just this part of the result, named by its JSON key
    #[arg(long, global = true, value_name = "KEY")]
    pub only: Option<String>,
    /// Write to this file, which is replaced only once the result is complete
    #[arg(long, short, global = true, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// Save finished tasks in this file, and resume from it
    #[arg(long, global = true, value_name = "PATH")]
    pub checkpoint: Option<PathBuf>,
    /// Seed for all random choices [default: Monte Carlo steps draw a new one, and report it]
    #[arg(long, global = true, value_name = "N", value_parser = parse_seed)]
    pub seed: Option<u64>,
    /// Number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = parse_threads)]
    pub threads: Option<usize>,
    /// The memory that the job may take, as 500MB or 8GiB [default: what the machine and its limits
    /// leave]
    #[arg(long, global = true, value_name = "SIZE")]
    pub memory: Option<Budget>,
}

/// A matrix, and a Hermite algorithm to run on it.
#[derive(Debug, Args)]
pub struct ByHermite {
    /// The matrix A
    pub file: PathBuf,
    /// projection, incremental, bezout, kannan-bachem, chou-collins, modular, iliopoulos,
    /// elimination; over K[x] also approximant, popov, multimodular, kks, sylvester, hermipol; over
    /// O(f) and curves restriction or bezout
    #[arg(long, value_name = "NAME", default_value = "auto")]
    pub algorithm: Algorithm,
    /// Over Z, LLL-reduce the basis or the kernel, and shorten the rest by it
    #[arg(long)]
    pub lll: bool,
}

/// A matrix, and a Smith algorithm to run on it.
#[derive(Debug, Args)]
pub struct BySmith {
    /// The input
    pub file: PathBuf,
    /// projection, incremental, euclid, modular, elimination; over K[x] also approximant, popov,
    /// multimodular; over O(f) and curves restriction, bezout or modular; without transforms also
    /// valence, giesbrecht
    #[arg(long, value_name = "NAME", default_value = "auto")]
    pub algorithm: Algorithm,
    #[command(flatten)]
    pub risk: Risk,
}

/// The weights of the places of a vector.
#[derive(Debug, Args)]
pub struct Shifted {
    /// Over K[x], give the Popov basis for these weights, one for each place of a vector, which are
    /// added to the degrees there
    // With its whole path, the type is one value to clap, and not a list of them.
    #[arg(long, value_name = "S1,S2,…", allow_hyphen_values = true, value_parser = parse_shift)]
    pub shift: Option<std::vec::Vec<i64>>,
}

/// What is asked of a group besides its invariants.
#[derive(Debug, Args)]
pub struct OfGroup {
    /// Also give a generator for each summand, and the coordinates that take a vector to its class
    #[arg(long)]
    pub generators: bool,
    /// Also give the class and the order of each row of this matrix; implies --generators
    #[arg(long, value_name = "FILE")]
    pub elements: Option<PathBuf>,
}

/// A complex, and what is asked of its homology or cohomology.
#[derive(Debug, Args)]
pub struct OfComplex {
    /// The facets
    #[arg(required_unless_present = "boundaries", conflicts_with = "boundaries")]
    pub file: Option<PathBuf>,
    /// Instead, the matrices D1 D2 … of any chain complex; Dk has a column for each k-cell
    #[arg(long, value_name = "D", num_args = 1..)]
    pub boundaries: Vec<PathBuf>,
    /// Also give a cycle, or a cocycle, for each summand
    #[arg(long)]
    pub generators: bool,
    /// Divide out this subcomplex: its facets, or with --boundaries a line `dimension number` for
    /// each cell
    #[arg(long, value_name = "FILE")]
    pub relative: Option<PathBuf>,
    /// Also give the induced maps, for a map into this complex, given as the first is; implies
    /// --generators
    #[arg(long, value_name = "FILE", num_args = 1..)]
    pub into: Vec<PathBuf>,
    /// Divide this subcomplex out of that target
    #[arg(long, value_name = "FILE")]
    pub into_relative: Option<PathBuf>,
    /// The map: a line `vertex image` for each vertex, or with --boundaries a matrix for each
    /// dimension from 0 [default: the inclusion]
    #[arg(long, value_name = "FILE", num_args = 1..)]
    pub map: Vec<PathBuf>,
    /// elimination; without generators also any other algorithm of `smith`
    #[arg(long, value_name = "NAME", default_value = "auto")]
    pub algorithm: Algorithm,
    #[command(flatten)]
    pub risk: Risk,
}

/// A square matrix, and the Smith algorithm to run on x·I − A.
#[derive(Debug, Args)]
pub struct BySimilarity {
    /// The matrix A
    pub file: PathBuf,
    /// approximant, popov, multimodular, incremental, euclid or modular
    #[arg(long, value_name = "NAME", default_value = "auto")]
    pub algorithm: Algorithm,
    /// Every route is proved. Scripts that pass it go on working, with a note
    #[arg(long, hide = true, value_name = "E", value_parser = parse_epsilon)]
    pub epsilon: Option<f64>,
}

#[derive(Debug, Args)]
pub struct Risk {
    /// The probability of error allowed to Monte Carlo routes, as 1e-9 or 2^-40; 0 demands a proof
    #[arg(long, value_name = "E", default_value = "2^-40", value_parser = parse_epsilon)]
    pub epsilon: f64,
}

#[derive(Debug, Args)]
pub struct Transforms {
    /// Also give the transforms
    #[arg(long)]
    pub transform: bool,
    /// Also give the transforms and their inverses
    #[arg(long)]
    pub inverse: bool,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The Hermite form H; over Z/n, the Howell form
    Hermite {
        #[command(flatten)]
        input: ByHermite,
        /// row: U·A = H; column: A·U = H; pari: A·U = [0 | H], as mathnf
        #[arg(long, value_name = "NAME", default_value = "row")]
        convention: Convention,
        #[command(flatten)]
        transforms: Transforms,
    },
    /// The Smith form U·A·V = S
    Smith {
        #[command(flatten)]
        input: BySmith,
        #[command(flatten)]
        transforms: Transforms,
        /// Over Z, shorten the transforms by LLL reduction of the kernels
        #[arg(long)]
        lll: bool,
    },
    /// A solution of A·X = B over the ring and the kernel, or a proof that there is none
    Solve {
        #[command(flatten)]
        input: ByHermite,
        /// The matrix B
        rhs: PathBuf,
    },
    /// A saturated basis of the kernel of x ↦ A·x, one vector a row
    Kernel {
        #[command(flatten)]
        input: ByHermite,
        #[command(flatten)]
        shifted: Shifted,
    },
    /// A basis of the image of x ↦ A·x, one vector a row
    Image {
        #[command(flatten)]
        input: ByHermite,
        #[command(flatten)]
        shifted: Shifted,
    },
    /// The cokernel of x ↦ A·x
    Cokernel {
        #[command(flatten)]
        input: BySmith,
        /// Over Z and Z/n, split the torsion into prime powers
        #[arg(long, conflicts_with_all = ["generators", "elements"])]
        prime_powers: bool,
        #[command(flatten)]
        group: OfGroup,
    },
    /// The determinant
    Det {
        /// The matrix A
        file: PathBuf,
        /// lifting, pluq, approximant, popov, multimodular, bareiss, berkowitz, elimination or
        /// wiedemann
        #[arg(long, value_name = "NAME", default_value = "auto")]
        algorithm: Algorithm,
    },
    /// The rank; over Z/n, the number of nonzero invariant factors
    Rank {
        /// The matrix A
        file: PathBuf,
        /// lifting, pluq, approximant, popov, multimodular, bareiss, elimination or wiedemann
        #[arg(long, value_name = "NAME", default_value = "auto")]
        algorithm: Algorithm,
        #[command(flatten)]
        risk: Risk,
    },
    /// The determinantal divisors: the gcds of the minors of each order
    Divisors(BySmith),
    /// The homology of the simplicial complex with these facets, or of any chain complex
    Homology(OfComplex),
    /// The cohomology of the same
    Cohomology {
        #[command(flatten)]
        complex: OfComplex,
        /// Also give the cup products of the generators; implies --generators
        #[arg(long)]
        products: bool,
    },
    /// The sandpile group of the graph with these edges
    Sandpile {
        #[command(flatten)]
        input: BySmith,
        #[command(flatten)]
        group: OfGroup,
    },
    /// The similarity invariants and the Frobenius form F of a square matrix over a field, by
    /// default Q
    Frobenius(BySimilarity),
    /// The Popov form U·A = P over K[x]
    Popov {
        /// The matrix A
        file: PathBuf,
        /// Stop at a weak Popov form
        #[arg(long)]
        weak: bool,
        /// Also give the transform
        #[arg(long)]
        transform: bool,
        #[command(flatten)]
        shifted: Shifted,
        /// approximant; over Q[x] also multimodular; without a shift also popov
        #[arg(long, value_name = "NAME", default_value = "auto")]
        algorithm: Algorithm,
    },
    /// The Popov basis of the vectors v with A·v ≡ 0 modulo x^N, over K[x]
    Approximant {
        /// The matrix A; for Hermite–Padé approximation, one row of power series
        file: PathBuf,
        /// The power of x
        #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = parse_order)]
        order: usize,
        #[command(flatten)]
        shifted: Shifted,
        /// approximant; over Q[x] also multimodular
        #[arg(long, value_name = "NAME", default_value = "auto")]
        algorithm: Algorithm,
    },
    /// Operations on the lattices that the rows of matrices span
    #[command(subcommand)]
    Lattice(LatticeCommand),
    /// Arithmetic of fractional ideals, each given by its generators, as in '2, x+1'
    #[command(subcommand)]
    Ideal(IdealCommand),
    /// The Fitting ideals of the cokernel
    Fitting(BySmith),
    /// Whether the cokernels of A and B have isomorphic torsion
    TorsionIsomorphic {
        #[command(flatten)]
        input: BySmith,
        /// The matrix B
        second: PathBuf,
    },
    /// The double Hermite form U·A·V = H: a nonsingular triangular block, and zeros
    DoubleHermite {
        /// The matrix A
        file: PathBuf,
        /// Also give the transforms
        #[arg(long)]
        transform: bool,
        /// bezout; over O(f) and curves also restriction
        #[arg(long, value_name = "NAME", default_value = "auto")]
        algorithm: Algorithm,
    },
    /// An invertible matrix whose first rows are A, and its inverse
    Complete {
        /// The matrix A, which must be surjective
        file: PathBuf,
    },
    /// A basis of the module that the rows span, in which all ideals but the last are the ring
    Steinitz {
        /// Rows that span the module
        file: PathBuf,
    },
    /// Check a hermite or smith result that was saved with --transform --json; over K[x] also a
    /// popov, kernel, image or approximant result
    Verify {
        /// The matrix A
        file: PathBuf,
        /// The saved result
        result: PathBuf,
    },
    /// Write the matrix in the format of --to
    Convert {
        /// The matrix A
        file: PathBuf,
    },
    /// Write the completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Args)]
pub struct Pair {
    /// Rows that span the first lattice
    pub first: PathBuf,
    /// Rows that span the second
    pub second: PathBuf,
}

#[derive(Debug, Subcommand)]
pub enum LatticeCommand {
    /// The vectors of which a nonzero multiple lies in the lattice
    Saturate {
        /// Rows that span the lattice
        file: PathBuf,
    },
    /// The sum
    Sum(Pair),
    /// The intersection
    Intersect(Pair),
    /// Whether every row of the second matrix lies in the first lattice
    Contains(Pair),
    /// Whether the lattices are equal
    Equal(Pair),
}

#[derive(Debug, Args)]
pub struct OneIdeal {
    /// Its generators, between commas
    #[arg(allow_hyphen_values = true)]
    pub ideal: String,
}

#[derive(Debug, Args)]
pub struct TwoIdeals {
    /// The generators of the first, between commas
    #[arg(allow_hyphen_values = true)]
    pub first: String,
    /// Those of the second
    #[arg(allow_hyphen_values = true)]
    pub second: String,
}

#[derive(Debug, Subcommand)]
pub enum IdealCommand {
    /// The same ideal with its simplest generators: one, if it is found to be principal
    Simplify(OneIdeal),
    /// The inverse
    Inverse(OneIdeal),
    /// The sum
    Sum(TwoIdeals),
    /// The product
    Product(TwoIdeals),
    /// The intersection
    Intersect(TwoIdeals),
    /// The fractions that take the second ideal into the first
    Quotient(TwoIdeals),
    /// Whether the first contains the second
    Contains(TwoIdeals),
    /// Whether the ideals are equal
    Equal(TwoIdeals),
}
