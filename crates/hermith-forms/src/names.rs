//! The choices that have names on the command line and in JSON.

use std::fmt;
use std::str::FromStr;

use crate::Error;

fn unknown(what: &str, text: &str, names: &[&str]) -> Error {
    let names = names.join(", ");
    Error::Unsupported(format!("unknown {what} `{text}`; the names are {names}"))
}

/// An enum whose variants have the names that the command line and JSON use.
macro_rules! named {
    ($(#[$meta:meta])* $name:ident $what:literal { $($(#[$doc:meta])* $variant:ident = $text:literal,)* }) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$doc])* #[cfg_attr(feature = "serde", serde(rename = $text))] $variant,)*
        }

        impl $name {
            /// Every one.
            #[doc(hidden)]
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name, as [`FromStr`] reads it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $text,)* }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.name())
            }
        }

        impl FromStr for $name {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self, Error> {
                match text {
                    $($text => Ok(Self::$variant),)*
                    _ => Err(unknown($what, text, &[$($text),*])),
                }
            }
        }
    };
}

named! {
    /// A method. Options name the one to run; results name the one that ran.
    Algorithm "algorithm" {
        /// Chooses by ring, size and structure. It never appears in a result.
        #[default]
        Auto = "auto",
        /// Hermite and Smith over Z: p-adic projections, with elimination modulo small prime
        /// powers.
        Projection = "projection",
        /// Hermite and Smith: rows are inserted one at a time into a reduced basis.
        Incremental = "incremental",
        /// Hermite: Bézout steps, column by column, with no control of growth.
        Bezout = "bezout",
        /// Hermite: Kannan and Bachem's reduction of the leading minors.
        KannanBachem = "kannan-bachem",
        /// Hermite: the same, with Chou and Collins's order of reduction.
        ChouCollins = "chou-collins",
        /// Hermite and Smith: elimination modulo a determinant, or modulo n over R/(n).
        Modular = "modular",
        /// Hermite: Iliopoulos's variant of the modular method.
        Iliopoulos = "iliopoulos",
        /// Smith: repeated division with remainder.
        Euclid = "euclid",
        /// Over K\[x\]: the Popov form, then Krylov sequences in the quotient module.
        Popov = "popov",
        /// Over Q\[x\], and for determinants over number fields: images modulo many primes, then
        /// a proof.
        Multimodular = "multimodular",
        /// Hermite over K\[x\]: one large linear system.
        Kks = "kks",
        /// Hermite over K\[x\]: one large triangulation.
        Sylvester = "sylvester",
        /// Hermite over K\[x\]: a progressive triangulation.
        Hermipol = "hermipol",
        /// Over Z\[i\], number rings and curves: the Hermite form over Z or K\[x\] of the module as
        /// a lattice. Over a number field and its polynomials, the same over Q and Q\[x\].
        Restriction = "restriction",
        /// Sparse Smith forms: unit pivots, then the dense routes.
        Elimination = "elimination",
        /// Sparse Smith forms over Z: elimination modulo the primes of the valence. Monte Carlo.
        Valence = "valence",
        /// Black-box Smith forms over Z: determinantal divisors as contents. Monte Carlo.
        Giesbrecht = "giesbrecht",
        /// Black-box rank and determinant over Z.
        Wiedemann = "wiedemann",
        /// Over GF(p), and modulo primes for ranks and determinants over Z: a PLUQ decomposition on
        /// SIMD.
        Pluq = "pluq",
        /// Over Q, and for determinants over Z: p-adic lifting.
        Lifting = "lifting",
        /// Determinant, rank, and the echelon form over Q: fraction-free elimination.
        Bareiss = "bareiss",
        /// Determinant: without division.
        Berkowitz = "berkowitz",
        /// Over K\[x\]: approximant bases by divide and conquer, quasi-linear in the degree.
        Approximant = "approximant",
        /// Over GF(pᵏ): elimination by halves, whose products are taken on slices over GF(p).
        Slices = "slices",
    }
}

named! {
    /// Which Hermite form is meant.
    Convention "convention" {
        /// U·A = H, upper echelon, zero rows last, entries above a pivot reduced.
        #[default]
        Row = "row",
        /// A·U = H: the transpose of `Row` on the transpose.
        Column = "column",
        /// A·U = \[0 | H\], with the H of PARI's `mathnf`: zero columns are dropped.
        Pari = "pari",
    }
}
