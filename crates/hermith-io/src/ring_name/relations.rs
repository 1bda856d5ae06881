//! Which rings lie in which.

use super::RingName;

impl RingName {
    /// Whether a text that names `other` may mean this ring. Z/p and GF(p) are one ring, and a
    /// number field may stand for its integers.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        use RingName::{NumberRingIn, PrimeField, Quotient, Residues};
        if self == other {
            return true;
        }
        match (self.general(), other.general()) {
            (PrimeField(p), Residues(n)) | (Residues(n), PrimeField(p)) => p == n,
            (field @ Quotient { .. }, ring @ NumberRingIn { .. })
            | (ring @ NumberRingIn { .. }, field @ Quotient { .. }) => ring.as_field() == Ok(field),
            _ => false,
        }
    }

    /// Whether the elements of `part` are entries over this ring.
    pub(crate) fn is_built_on(&self, part: &Self) -> bool {
        use RingName::*;
        if self.is_same(part) {
            return true;
        }
        let is_directly = match (self.general(), part.general()) {
            (Fractions(ring), Rationals) => ring.modulus().is_none(),
            (Fractions(ring), _) => ring.is_built_on(part),
            (NumberRingIn { .. } | IntegerConstantTerm | Inverted(_) | Local(_), Rationals) => true,
            (IntegerConstantTerm, _) => *part == RationalPolynomials,
            (_, Polynomials { field, variable }) => {
                let has_variable = self.variables().contains(&variable);
                let is_over = |below: Self| below.is_built_on(&field);
                has_variable && self.field_below().is_some_and(is_over)
            }
            // A modulus with integer coefficients may have been read before its field.
            (_, NumberRingIn { .. } | Quotient { .. } | CurveOver { .. }) => {
                let is_alike = part.modulus().is_none_or(|p| self.modulus() == Some(p));
                is_alike && self.has_relation(&part.equation().unwrap_or_default())
            }
            _ => false,
        };
        is_directly || (self.field_below()).is_some_and(|field| field.is_built_on(part))
    }

    /// Whether f is the equation of this ring, or of a field that it is built on.
    pub(crate) fn has_relation(&self, f: &str) -> bool {
        let rebuilt = match self.general() {
            Self::Quotient { field, root, .. } => field.quotient(root, f).ok(),
            Self::CurveOver {
                field, variables, ..
            } => field.curve(variables, f).ok(),
            Self::NumberRingIn { variable, .. } => Self::number_ring(variable, f).ok(),
            Self::Fractions(ring) => return ring.has_relation(f),
            _ => None,
        };
        let is_below = |field: Self| field.has_relation(f);
        rebuilt.as_ref() == Some(self) || self.field_below().is_some_and(is_below)
    }
}
