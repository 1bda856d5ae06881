//! The spelling of rings and their elements in other systems.

use std::borrow::Cow;

use super::latex;
use super::output::Output;
use crate::RingName;

impl Output {
    /// The lines that go before elements of `ring`: a comment that names it unless it is Z, and
    /// the definitions that this system needs.
    pub fn preamble(self, ring: &RingName) -> String {
        match self {
            Self::Pari => ring_comment("\\\\", ring) + pari_definitions(ring),
            Self::Gap => ring_comment("#", ring) + &gap_definitions(ring),
            Self::Sage => ring_comment("#", ring) + &sage_definitions(ring),
            Self::Latex => ring_comment("%", ring),
            _ => String::new(),
        }
    }

    /// A printed element of `ring`, as this system spells it inside a matrix.
    pub fn element<'a>(self, element: &'a str, ring: &RingName) -> Cow<'a, str> {
        match (self, ring) {
            (Self::Latex, _) => latex::element(element).into(),
            (Self::Pari | Self::Sage, RingName::Gaussian) => element.replace('i', "I").into(),
            (Self::Gap, RingName::Gaussian) => element.replace('i', "E(4)").into(),
            _ => element.into(),
        }
    }

    /// A printed element that stands alone, spelled so that this system puts it in `ring`.
    ///
    /// ```
    /// use hermith_io::Output;
    ///
    /// let ring = "GF(7)[x]".parse()?;
    /// assert_eq!(Output::Pari.scalar("x+3", &ring), "(x+3) * Mod(1, 7)");
    /// # Ok::<(), hermith_io::Error>(())
    /// ```
    pub fn scalar(self, element: &str, ring: &RingName) -> String {
        let spelled = self.element(element, ring);
        let factor = self.factor_into(ring);
        if self == Self::Sage && *ring != RingName::Integers {
            format!("{}({spelled})", sage_ring(ring))
        } else if factor.is_empty() || spelled.bytes().all(|b| b.is_ascii_digit()) {
            format!("{spelled}{factor}")
        } else {
            format!("({spelled}){factor}")
        }
    }

    /// What representatives are multiplied by to lie in the ring.
    pub(super) fn factor_into(self, ring: &RingName) -> String {
        use RingName::{Curve, NumberRing, PrimeField, PrimePolynomials, Residues};
        match (self, ring) {
            (Self::Pari, PrimeField(n) | PrimePolynomials(n) | Residues(n)) => {
                format!(" * Mod(1, {n})")
            }
            (Self::Pari, NumberRing(_)) => format!(" * Mod(1, {})", ring.equation()),
            (Self::Pari, Curve(p, _)) => format!(" * Mod(1, {p}) * Mod(1, {})", ring.equation()),
            (Self::Gap, PrimeField(n) | Residues(n)) => format!(" * One(ZmodnZ({n}))"),
            (Self::Gap, _) if !gap_definitions(ring).is_empty() => " * One(x)".into(),
            _ => String::new(),
        }
    }
}

/// The line by which a written file reads back over its ring.
pub(super) fn ring_comment(marker: &str, ring: &RingName) -> String {
    match ring {
        RingName::Integers => String::new(),
        _ => format!("{marker} ring: {ring}\n"),
    }
}

fn pari_definitions(ring: &RingName) -> &'static str {
    match ring {
        // PARI reduces by the variable of the highest priority, which at first is x. Naming x
        // gives every file the same y.
        RingName::Curve(..) => "y = varhigher(\"y\", x);\n",
        _ => "",
    }
}

fn gap_definitions(ring: &RingName) -> String {
    let variable =
        |name: char, field: &str| format!("{name} := Indeterminate({field}, \"{name}\");;\n");
    match ring {
        RingName::RationalPolynomials | RingName::IntegerConstantTerm => variable('x', "Rationals"),
        RingName::PrimePolynomials(p) => variable('x', &format!("GF({p})")),
        // A linear f gives Q itself, which GAP does not take for an extension.
        RingName::NumberRing(f) if matches!(f[..], [_, _]) => String::new(),
        RingName::NumberRing(_) => {
            let field = format!("AlgebraicExtension(Rationals, {})", ring.equation());
            variable('x', "Rationals") + &format!("x := RootOfDefiningPolynomial({field});;\n")
        }
        // GAP has no function fields of curves, so it gets representatives in GF(p)(x, y).
        RingName::Curve(p, _) => {
            let field = format!("GF({p})");
            variable('x', &field) + &variable('y', &field)
        }
        _ => String::new(),
    }
}

fn sage_definitions(ring: &RingName) -> String {
    let f = ring.equation();
    match ring {
        RingName::RationalPolynomials | RingName::IntegerConstantTerm => "x = polygen(QQ)\n".into(),
        RingName::PrimePolynomials(p) => format!("x = polygen(GF({p}))\n"),
        RingName::NumberRing(_) => format!("x = polygen(QQ)\nK.<x> = NumberField({f})\n"),
        RingName::Curve(p, _) => {
            format!(
                "F.<x> = FunctionField(GF({p}))\ny = polygen(F, 'y')\nK.<y> = F.extension({f})\n"
            )
        }
        _ => String::new(),
    }
}

/// The parent of the entries. Those of a pseudo-matrix are fractions.
pub(super) fn sage_ring(ring: &RingName) -> String {
    match ring {
        RingName::Integers => "ZZ".into(),
        RingName::Rationals => "QQ".into(),
        RingName::PrimeField(p) => format!("GF({p})"),
        RingName::Residues(n) => format!("Zmod({n})"),
        RingName::Gaussian => "GaussianIntegers()".into(),
        RingName::RationalPolynomials => "QQ['x']".into(),
        RingName::IntegerConstantTerm => "Frac(QQ['x'])".into(),
        RingName::NumberRing(_) | RingName::Curve(..) => "K".into(),
        RingName::PrimePolynomials(p) => format!("GF({p})['x']"),
    }
}
