//! What a name stands for: what the text assigned to it, or else what every system means by it.

use hermith_ring::Variable;

use super::value::{Binding, Kind, Scalar, Value};
use super::{Evaluator, Stated};
use crate::digits::leading_digits;
use crate::error::quote;
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};
use crate::read::pasted::syntax::tree::Target;
use crate::read::pasted::vocabulary::{is_function, is_machine_type};
use crate::ring_name::radicals::{Number, order_of_zeta};
use crate::{RingName, greek};

const OTHER_RINGS: &[&str] = &[
    "RR",
    "CC",
    "RDF",
    "CDF",
    "SR",
    "AA",
    "QQbar",
    "RealField",
    "ComplexField",
];
/// What a ring is usually called, in a line that was pasted without its definition.
const RING_LETTERS: &[&str] = &["R", "S", "K", "k", "F", "P"];

pub(super) fn unknown<T>(name: &str, at: usize) -> Outcome<T> {
    let is_greek = greek::letter_of(name.trim_start_matches('\\')).is_some();
    let advice = if OTHER_RINGS.contains(&name) {
        "is not among the exact rings of Hermith; use ZZ or QQ"
    } else if is_function(name) {
        "needs its arguments"
    } else if let Some(number) = order_of_zeta(name).and_then(Number::root_of_unity) {
        let f = number.polynomial(name.parse().unwrap_or_default());
        &format!(
            "is no root of the ring; to name it so, give `--ring 'O({f})'`, or `Q[{name}]/(…)` for the field"
        )
    } else if name.chars().filter(|c| c.is_alphabetic()).count() == 1 || is_greek {
        &format!(
            "has no value here; write its value, or if it is a variable give a ring such as `--ring 'Q[{name}]'`"
        )
    } else {
        "is not known; paste only the matrix"
    };
    refuse(at, format!("{} {advice}", quote(name)))
}

impl<'a> Evaluator<'a> {
    pub(super) fn look_up(&mut self, name: &str, at: usize) -> Outcome<Kind> {
        if let Some(&index) = self.names.get(name) {
            self.spend(self.stated[index].value.weight(), at)?;
            self.stated[index].used = true;
            return Ok(self.stated[index].value.kind.clone());
        }
        if let Some(variable) = greek::find(&self.variables, name) {
            return Ok(Scalar::atom(at, variable.as_str()).into());
        }
        Ok(match name {
            "x" | "X" | "y" => Scalar::atom(at, name.to_lowercase()).into(),
            "i" | "I" | "im" => Scalar::atom(at, "i").into(),
            "Z" | "ZZ" | "Integers" => Claim::Exactly(RingName::Integers).into(),
            "Q" | "QQ" | "Rationals" => Claim::Exactly(RingName::Rationals).into(),
            "GaussianIntegers" | "ZZ_I" => Claim::Exactly(RingName::Gaussian).into(),
            "True" | "true" => Kind::Flag(true),
            "False" | "false" => Kind::Flag(false),
            // How Maple stores a matrix.
            "rectangular" | "Fortran_order" | "C_order" => Kind::Flag(true),
            // How GAP does.
            _ if name.starts_with("Is") && name.ends_with("MatrixRep") => Kind::Flag(true),
            "None" => Kind::Nothing,
            _ if name.starts_with("\\sqrt{") => {
                Scalar::atom(at, name[1..].replace('{', "(").replace('}', ")")).into()
            }
            _ if is_machine_type(name) => Claim::Unstated.into(),
            _ if RING_LETTERS.contains(&name) => Claim::Undefined(name.into()).into(),
            // In GP a letter is a variable, and a modulus tells which ring it lies in.
            _ if name.len() == 1 && self.text.contains("Mod(") => {
                self.variables.push(self.variable_named(name, at)?);
                Scalar::atom(at, name).into()
            }
            _ => {
                return self
                    .monomial(name, at)
                    .map_or_else(|| unknown(name, at), |term| Ok(term.into()));
            }
        })
    }

    /// Python's `2j`. Elsewhere it is twice j.
    pub(super) fn imaginary(&self, digits: &str, at: usize) -> Outcome<Kind> {
        if self.names.contains_key("j") {
            return refuse(
                at,
                "this may be imaginary or a multiple of `j`; write `*i` or `*j`",
            );
        }
        Ok(Scalar::plain(at, digits)
            .combine('*', Scalar::atom(at, "i"))?
            .into())
    }

    /// Whether the text gave `name` a value other than the variable of that name.
    pub(super) fn has_own_value(&self, name: &str) -> bool {
        let is_variable = |kind: &Kind| matches!(kind, Kind::Scalar(scalar) if scalar.text.eq_ignore_ascii_case(name));
        self.names
            .get(name)
            .is_some_and(|&index| !is_variable(&self.stated[index].value.kind))
    }

    /// Whether `name` can only be a variable over the `field`, and no entry of a matrix.
    pub(super) fn is_new_variable(&self, name: &str, field: &RingName) -> bool {
        !self.has_own_value(name) && greek::find(&field.variables(), name).is_none()
    }

    /// The variable that the text calls so. `X` is x, unless it is expected itself.
    pub(super) fn variable_named(&self, name: &str, at: usize) -> Outcome<Variable> {
        match greek::find(&self.variables, name) {
            Some(known) => Ok(known),
            None if name == "X" => Ok(Variable::X),
            None => name.parse().map_err(|error| (at, format!("{error}"))),
        }
    }

    pub(super) fn starts_with_variable(&self, text: &str) -> bool {
        let is_first = |variable| greek::spelled_len(variable, text).is_some();
        text.starts_with(['x', 'y', 'I']) || self.variables.iter().any(is_first)
    }

    /// Macaulay2's `x2y` for x²·y.
    fn monomial(&self, name: &str, at: usize) -> Option<Scalar> {
        let is_variable = |letter: char| {
            let text = letter.to_string();
            matches!(letter, 'x' | 'y') || greek::find(&self.variables, &text).is_some()
        };
        let mut factors = Vec::new();
        let mut rest = Some(name).filter(|_| self.style.bars)?;
        while let Some(letter) = rest.chars().next() {
            let after = rest.strip_prefix(is_variable)?;
            let (exponent, later) = after.split_at(leading_digits(after));
            factors.push(match exponent {
                "" => letter.to_string(),
                _ => format!("{letter}^{exponent}"),
            });
            rest = later;
        }
        let binding = if factors.len() == 1 {
            Binding::Power
        } else {
            Binding::Product
        };
        Some(Scalar {
            binding,
            ..Scalar::atom(at, factors.join("*"))
        })
    }

    pub(super) fn assign(&mut self, target: &Target<'a>, mut value: Value) -> Outcome<()> {
        match &mut value.kind {
            // `x, y = symbols("x y")` leaves the names their usual meanings.
            Kind::Nothing => {
                self.names.remove(target.name);
                return Ok(());
            }
            Kind::Ring(ring) => {
                match (&target.generators[..], ring.name().map(RingName::general)) {
                    // Sage's `R.<x,y> = QQ[]`.
                    (&[x, y], Some(RingName::Polynomials { field, .. })) if y != "_" => {
                        value.kind = self.plane(&field, [x, y], value.at)?;
                    }
                    (&[u, v], Some(curve @ RingName::CurveOver { .. })) if v != "_" => {
                        **ring = self.bind_axes([u, v], &curve, value.at)?;
                    }
                    (names, _) => {
                        for name in names {
                            self.bind_generator(name, ring, value.at)?;
                        }
                    }
                }
            }
            Kind::Plane(plane) if target.generators.len() == 2 => {
                let names = [target.generators[0], target.generators[1]];
                value.kind = self.plane(&plane.0, names, value.at)?;
            }
            _ if target.generators.is_empty() => {}
            _ => return value.is_not("a ring, for several names"),
        }
        self.bind(target.name, value);
        Ok(())
    }

    /// In Macaulay2 a variable belongs to the last ring that was made from it.
    pub(super) fn move_variable_into(&mut self, ring: &Kind) {
        let Kind::Ring(ring) = ring else { return };
        for name in ring.name().map_or(Vec::new(), RingName::variables) {
            if let Some(&index) = self.names.get(name.as_str())
                && let Kind::Scalar(variable) = &mut self.stated[index].value.kind
            {
                variable.ring = ring.of_elements();
            }
        }
    }

    pub(super) fn bind(&mut self, name: &'a str, value: Value) {
        self.names.insert(name, self.stated.len());
        self.stated.push(Stated {
            name: Some(name),
            value,
            used: false,
        });
    }

    /// Calls the two variables of a curve by these names, as `S.<u,v> = R.quotient(f)` does.
    fn bind_axes(&mut self, names: [&'a str; 2], curve: &RingName, at: usize) -> Outcome<Claim> {
        let new = [
            self.variable_named(names[0], at)?,
            self.variable_named(names[1], at)?,
        ];
        let renamed = curve.with_axes(self.axes, new);
        let ring = self.made(renamed, at)?;
        for (name, variable) in names.into_iter().zip(new) {
            let kind = Scalar::atom(at, variable.as_str())
                .in_ring(ring.of_elements())?
                .into();
            self.bind(name, Value { at, kind });
        }
        Ok(ring)
    }

    /// Calls the generator of the ring by this name. Nemo gives a map, and no generator, as the second result for a ring of residues.
    pub(super) fn bind_generator(
        &mut self,
        name: &'a str,
        ring: &mut Claim,
        at: usize,
    ) -> Outcome<()> {
        let (Claim::Exactly(named) | Claim::FractionsOf(named)) = ring else {
            return Ok(());
        };
        if name == "_" || named.variables().is_empty() {
            return Ok(());
        }
        if *named != RingName::Gaussian || name != "I" {
            let variable = self.variable_named(name, at)?;
            *named = named
                .renamed(variable)
                .map_err(|error| (at, error.cause()))?;
        }
        let generator = generator(ring, at).expect("the ring has a variable");
        self.bind(
            name,
            Value {
                at,
                kind: generator.into(),
            },
        );
        Ok(())
    }
}

/// The element that generates the ring over its coefficients.
pub(super) fn generator(ring: &Claim, at: usize) -> Option<Scalar> {
    let variable = ring.name()?.variables().pop()?;
    Some(Scalar {
        ring: ring.of_elements(),
        ..Scalar::atom(at, variable.as_str())
    })
}
