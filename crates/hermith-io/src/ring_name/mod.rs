//! The names of rings.

pub(crate) mod building;
mod parsing;
pub(crate) mod radicals;
mod relations;

use std::fmt;

use hermith_ring::{BigInt, Integers, Polynomials, Rationals, Variable};

use crate::syntax::plane::print_in_two;
use crate::syntax::polynomials::print_in;

/// A ring by name, as `--ring` and JSON files give it. Whether a modulus is prime or
/// irreducible is checked when the ring is built.
///
/// The spellings of one presentation share a name; those of isomorphic rings need not. The variants
/// with named fields come only from parsing, and only where no other variant serves.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum RingName {
    /// `Z`.
    Integers,
    /// `Q`.
    Rationals,
    /// `GF(p)`.
    PrimeField(BigInt),
    /// `Z/n`.
    Residues(BigInt),
    /// `Z[i]`.
    Gaussian,
    /// `Q[x]`.
    RationalPolynomials,
    /// `GF(p)[x]`.
    PrimePolynomials(BigInt),
    /// `O(f)`: the coefficients of f, from the constant term up.
    NumberRing(Vec<BigInt>),
    /// `GF(p)[x,y]/(f)`: p, and the coefficients of f by powers of y and then of x.
    Curve(BigInt, Vec<Vec<BigInt>>),
    /// `Z+xQ[x]`.
    IntegerConstantTerm,
    /// `K[a]/(f)`, which `GF(4)` is too.
    #[non_exhaustive]
    Quotient {
        /// K.
        field: Box<RingName>,
        /// a.
        root: Variable,
        /// f, monic and as it prints.
        modulus: String,
    },
    /// `K[t]`.
    #[non_exhaustive]
    Polynomials {
        /// K.
        field: Box<RingName>,
        /// t.
        variable: Variable,
    },
    /// `K[t,1/t]`.
    #[non_exhaustive]
    Laurent {
        /// K.
        field: Box<RingName>,
        /// t.
        variable: Variable,
    },
    /// `Z[1/n]`.
    Inverted(BigInt),
    /// `Z_(p)`.
    Local(BigInt),
    /// `O(f)`, for f in another variable.
    #[non_exhaustive]
    NumberRingIn {
        /// That of f.
        variable: Variable,
        /// Its coefficients, from the constant term up.
        f: Vec<BigInt>,
    },
    /// `K[s,t]/(f)`.
    #[non_exhaustive]
    CurveOver {
        /// K.
        field: Box<RingName>,
        /// s, and t, which is integral over K\[s\].
        variables: [Variable; 2],
        /// f, as it prints.
        equation: String,
    },
    /// `R --fractions`: the entries are fractions of R, and the transforms lie in R.
    Fractions(Box<RingName>),
}

impl RingName {
    /// The same ring by the variant that has named fields, if there is one.
    #[doc(hidden)]
    #[must_use]
    pub fn general(&self) -> Self {
        let variable = Variable::X;
        let polynomials = |field: Self| Self::Polynomials {
            field: field.into(),
            variable,
        };
        match self.clone() {
            Self::RationalPolynomials => polynomials(Self::Rationals),
            Self::PrimePolynomials(p) => polynomials(Self::PrimeField(p)),
            Self::NumberRing(f) => Self::NumberRingIn { variable, f },
            Self::Curve(p, f) => {
                let ring = Polynomials::new(Rationals::default());
                let by_y = Vec::from_iter(f.iter().map(|c| ring.image(c)));
                Self::CurveOver {
                    field: Self::PrimeField(p).into(),
                    variables: [Variable::X, Variable::Y],
                    equation: print_in_two(&ring, Variable::Y, &by_y),
                }
            }
            other => other,
        }
    }

    /// The names of its roots and variables, from the innermost.
    pub fn variables(&self) -> Vec<Variable> {
        let (below, own) = match self.general() {
            Self::Gaussian => (None, vec![Variable::I]),
            Self::IntegerConstantTerm => (None, vec![Variable::X]),
            Self::NumberRingIn { variable, .. } => (None, vec![variable]),
            Self::Quotient { field, root, .. } => (Some(field), vec![root]),
            Self::Polynomials { field, variable } | Self::Laurent { field, variable } => {
                (Some(field), vec![variable])
            }
            Self::CurveOver {
                field, variables, ..
            } => (Some(field), variables.into()),
            Self::Fractions(ring) => (Some(ring), Vec::new()),
            _ => (None, Vec::new()),
        };
        [below.map_or(Vec::new(), |ring| ring.variables()), own].concat()
    }

    /// Whether it names a field. Z/p does not.
    #[doc(hidden)]
    pub fn is_field(&self) -> bool {
        matches!(
            self,
            Self::Rationals | Self::PrimeField(_) | Self::Quotient { .. }
        )
    }

    /// The field K of K\[a\]/(f), of polynomials or of a curve.
    pub(crate) fn field_below(&self) -> Option<Self> {
        match self.general() {
            Self::Quotient { field, .. }
            | Self::Polynomials { field, .. }
            | Self::Laurent { field, .. }
            | Self::CurveOver { field, .. } => Some(*field),
            _ => None,
        }
    }

    /// The n of GF(n) or Z/n, if the ring is built on one.
    #[doc(hidden)]
    pub fn modulus(&self) -> Option<&BigInt> {
        match self {
            Self::PrimeField(n) | Self::Residues(n) => Some(n),
            Self::PrimePolynomials(n) | Self::Curve(n, _) => Some(n),
            Self::Quotient { field, .. }
            | Self::Polynomials { field, .. }
            | Self::Laurent { field, .. }
            | Self::CurveOver { field, .. }
            | Self::Fractions(field) => field.modulus(),
            _ => None,
        }
    }

    /// The f of K\[a\]/(f), a number ring or a curve.
    pub(crate) fn equation(&self) -> Option<String> {
        match self.general() {
            Self::NumberRingIn { variable, f } => Some(print_in(&Integers, &f, variable, 0)),
            Self::Quotient { modulus, .. } => Some(modulus),
            Self::CurveOver { equation, .. } => Some(equation),
            _ => None,
        }
    }

    /// The field as the start of a longer name.
    fn enclosed(&self) -> String {
        match self {
            Self::Quotient { .. } => format!("({self})"),
            _ => self.to_string(),
        }
    }
}

impl fmt::Display for RingName {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let f = || self.equation().unwrap_or_default();
        match self {
            Self::Integers => write!(out, "Z"),
            Self::Rationals => write!(out, "Q"),
            Self::PrimeField(p) => write!(out, "GF({p})"),
            Self::Residues(n) => write!(out, "Z/{n}"),
            Self::Gaussian => write!(out, "Z[i]"),
            Self::RationalPolynomials => write!(out, "Q[x]"),
            Self::PrimePolynomials(p) => write!(out, "GF({p})[x]"),
            Self::NumberRing(_) | Self::NumberRingIn { .. } => write!(out, "O({})", f()),
            Self::Curve(p, _) => write!(out, "GF({p})[x,y]/({})", f()),
            Self::IntegerConstantTerm => write!(out, "Z+xQ[x]"),
            Self::Quotient { field, root, .. } => {
                write!(out, "{}[{root}]/({})", field.enclosed(), f())
            }
            Self::Polynomials { field, variable } => {
                write!(out, "{}[{variable}]", field.enclosed())
            }
            Self::Laurent { field, variable } => {
                write!(out, "{}[{variable},1/{variable}]", field.enclosed())
            }
            Self::Inverted(n) => write!(out, "Z[1/{n}]"),
            Self::Local(p) => write!(out, "Z_({p})"),
            Self::CurveOver {
                field,
                variables: [x, y],
                ..
            } => write!(out, "{}[{x},{y}]/({})", field.enclosed(), f()),
            Self::Fractions(ring) => write!(out, "{ring} --fractions"),
        }
    }
}
