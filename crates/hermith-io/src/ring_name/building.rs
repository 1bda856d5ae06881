//! One name from another, and the field that a name stands for.

use hermith_ring::internal::{has_conway_polynomial, is_prime, is_probable_prime, power};
use hermith_ring::*;
use num_traits::Signed;

use super::RingName;
use crate::error::quote;
use crate::limits::PRIME_BITS;
use crate::syntax::plane::Plane;
use crate::words::respell;
use crate::{Error, Syntax, parse_element};

/// Up to this length, a number is tested for being a prime or a power in passing. That takes about
/// a second.
const TESTED_BITS: u64 = 4096;

/// The search for an irreducible polynomial takes about a second for a field of so many bits.
const SEARCHED_BITS: u64 = 512;

/// f, for the text `f`; and l − r for `l = r`.
fn difference(equation: &str) -> String {
    match equation.split_once('=') {
        Some((left, right)) => format!("{left}-({})", right.trim_start_matches('=')),
        None => equation.into(),
    }
}

/// The value of a part of a name.
fn evaluate<R: Syntax>(ring: &R, text: &str) -> Result<R::Elem, Error> {
    parse_element(ring, &difference(text)).map_err(|error| Error::Invalid(error.cause()))
}

/// The b and k with n = bᵏ, for the largest k.
pub(crate) fn as_power(n: &BigInt) -> (BigInt, usize) {
    if u64::try_from(n).is_ok_and(is_prime) {
        return (n.clone(), 1);
    }
    let exponents = (2..=n.bits() as u32)
        .rev()
        .filter(|_| n.bits() <= TESTED_BITS);
    let mut roots = exponents.map(|k| (n.nth_root(k), k));
    let exact = roots.find(|(root, k)| root.pow(*k) == *n);
    exact.map_or((n.clone(), 1), |(root, k)| (root, k as usize))
}

impl RingName {
    /// The field that it names.
    ///
    /// # Errors
    /// If it names another ring, or a modulus is not prime or not irreducible.
    pub fn field(&self) -> Result<ExtensionField, Error> {
        let built = match self {
            Self::Rationals => Ok(ExtensionField::rationals()),
            Self::PrimeField(p) => ExtensionField::prime(p),
            Self::Quotient {
                field,
                root,
                modulus,
            } => {
                let ring = Polynomials::new(field.field()?).with_variable(*root);
                let f = evaluate(&ring, modulus)?;
                ring.field().adjoin(*root, f.coefficients())
            }
            _ => return Err(Error::Invalid(format!("{self} is not a field"))),
        };
        built.map_err(|error| self.absent(&error))
    }

    /// Its refusal, if it names no ring.
    #[doc(hidden)]
    pub fn absent(&self, cause: &dyn std::fmt::Display) -> Error {
        let advice = match self {
            Self::PrimeField(n) => format!(", nor a power of a prime; for the residues give Z/{n}"),
            _ => String::new(),
        };
        Error::Invalid(format!("there is no ring {self}: {cause}{advice}"))
    }

    /// The coefficients in y of the equation of a curve, among these polynomials in x.
    #[doc(hidden)]
    pub fn curve_equation<K: Field + Syntax>(
        &self,
        ring: &Polynomials<K>,
    ) -> Result<Vec<Polynomial<K::Elem>>, Error> {
        let plane = Plane {
            base: ring.clone(),
            y: self.variables().pop().unwrap_or(Variable::Y),
        };
        evaluate(&plane, &self.equation().unwrap_or_default())
    }

    pub(crate) fn check_prime_size(p: &BigInt) -> Result<(), Error> {
        if p.bits() > PRIME_BITS {
            return Err(Error::Invalid(format!(
                "the prime exceeds the limit of {PRIME_BITS} bits; try Z/n"
            )));
        }
        Ok(())
    }

    /// GF(p) in place of Z/p, if p is prime and short enough to be tested in passing.
    pub(crate) fn or_field(self) -> Self {
        match self {
            Self::Residues(p) if p.bits() <= TESTED_BITS && is_probable_prime(&p) => {
                Self::PrimeField(p)
            }
            other => other,
        }
    }

    /// GF(pᵏ), with a root of this name.
    pub(crate) fn finite_field(p: BigInt, degree: usize, root: Variable) -> Result<Self, Error> {
        Self::check_prime_size(&p)?;
        if degree == 1 {
            return Ok(Self::PrimeField(p));
        }
        if (p.bits() - 1).saturating_mul(degree as u64) > SEARCHED_BITS {
            return Err(Error::Invalid(format!(
                "no polynomial is sought for a field above 2^{SEARCHED_BITS} elements; give one, as in `GF(p)[a]/(f)`"
            )));
        }
        let field = ExtensionField::finite(&p, degree, root).map_err(|error| {
            Error::Invalid(format!("there is no ring GF({p}^{degree}): {error}"))
        })?;
        let rest = field.neg(&field.pow(&field.generator(), degree as u64));
        let modulus = format!("{}+{}", power(root.as_str(), degree), field.text(&rest));
        Ok(Self::Quotient {
            field: Self::PrimeField(p).into(),
            root,
            modulus,
        })
    }

    /// The same, if its root is the one that Sage, GAP and Magma take.
    pub(crate) fn conway_field(p: BigInt, degree: usize, root: Variable) -> Result<Self, Error> {
        if degree > 1 && !has_conway_polynomial(&p, degree) {
            return Err(Error::Invalid(format!(
                "the generator of GF({p}^{degree}) is not known above 2^20 elements; give its polynomial"
            )));
        }
        Self::finite_field(p, degree, root)
    }

    /// The field that it is, or else the one that other systems mean by it.
    pub(crate) fn as_field(&self) -> Result<Self, Error> {
        match self.general().or_field() {
            Self::NumberRingIn { variable, .. } => {
                Self::Rationals.quotient(variable, &self.equation().unwrap_or_default())
            }
            field if field.is_field() => Ok(field),
            _ => Err(self.not_a_field()),
        }
    }

    /// Its refusal as the coefficients of polynomials.
    pub(crate) fn not_a_field(&self) -> Error {
        Error::Invalid(format!(
            "polynomials over {self} are not supported; the coefficients must lie in a field, such as Q or GF(p)"
        ))
    }

    /// The field, if it can take these new variables.
    fn field_without(&self, names: &[Variable]) -> Result<Box<Self>, Error> {
        let mut taken = self.variables();
        for name in names {
            if taken.contains(name) {
                return Err(Error::Invalid(format!("the name `{name}` is used twice")));
            }
            taken.push(*name);
        }
        self.as_field().map(Box::new)
    }

    /// The polynomials over this field.
    #[doc(hidden)]
    pub fn polynomials(&self, variable: Variable) -> Result<Self, Error> {
        let field = self.field_without(&[variable])?;
        Ok(match (*field, variable) {
            (Self::Rationals, Variable::X) => Self::RationalPolynomials,
            (Self::PrimeField(p), Variable::X) => Self::PrimePolynomials(p),
            (field, _) => Self::Polynomials {
                field: field.into(),
                variable,
            },
        })
    }

    pub(crate) fn laurent(&self, variable: Variable) -> Result<Self, Error> {
        let field = self.field_without(&[variable])?;
        Ok(Self::Laurent { field, variable })
    }

    /// This field with a root of f.
    pub(crate) fn quotient(&self, root: Variable, f: &str) -> Result<Self, Error> {
        let field = self.field_without(&[root])?;
        let ring = Polynomials::new(field.field()?).with_variable(root);
        let modulus = ring.print(&ring.normal(&evaluate(&ring, f)?));
        Ok(Self::Quotient {
            field,
            root,
            modulus,
        })
    }

    /// Whether f has integer coefficients, of which the leading one is 1 or −1.
    pub(crate) fn is_monic_over_integers(variable: Variable, f: &str) -> Result<bool, Error> {
        let ring = Polynomials::new(Rationals::default()).with_variable(variable);
        let (denominator, f) = ring
            .field()
            .clear_denominators(evaluate(&ring, f)?.coefficients());
        Ok(denominator == BigInt::ONE && f.last().is_some_and(|c| c.abs() == BigInt::ONE))
    }

    /// `O(f)`.
    pub(crate) fn number_ring(variable: Variable, f: &str) -> Result<Self, Error> {
        let ring = Polynomials::new(Rationals::default()).with_variable(variable);
        let monic = ring.normal(&evaluate(&ring, f)?);
        let (_, f) = ring.field().clear_denominators(monic.coefficients());
        Ok(match variable {
            Variable::X => Self::NumberRing(f),
            _ => Self::NumberRingIn { variable, f },
        })
    }

    /// The curve f = 0 over this field. If only x is integral over K\[y\], the two change places.
    pub(crate) fn curve(&self, [x, y]: [Variable; 2], f: &str) -> Result<Self, Error> {
        let name = self.field_without(&[x, y])?;
        let field = name.field()?;
        let mut found = None;
        for variables in [[x, y], [y, x]] {
            let plane = plane(&field, variables);
            let f = evaluate(&plane, f)?;
            let scale = f.last().and_then(|leading| plane.base.inverse(leading));
            if let Some(scale) = scale.filter(|_| f.len() > 1) {
                found = Some((plane.mul(&f, &vec![scale]), plane));
                break;
            }
        }
        let Some((f, plane)) = found else {
            return Err(Error::Invalid(format!(
                "{} must have a constant coefficient on its highest power of {y}, or of {x}; \
                 to get one, put {x}+{y}^k for {x}",
                quote(f)
            )));
        };
        let variables = [plane.base.variable(), plane.y];
        Ok(match (*name, variables) {
            (Self::PrimeField(p), [Variable::X, Variable::Y]) => {
                let residues = |c| plane.base.coefficients(c).into_iter().flatten();
                let by_y = f.iter().map(|c| residues(c).map(|(top, _)| top).collect());
                Self::Curve(p, by_y.collect())
            }
            (field, _) => Self::CurveOver {
                field: field.into(),
                variables,
                equation: plane.print(&f),
            },
        })
    }

    /// Z\[1/n\].
    pub(crate) fn inverted(n: &BigInt) -> Result<Self, Error> {
        match n.abs() {
            n if n == BigInt::ZERO => Err(Error::Invalid("0 cannot be made a unit".into())),
            n if n == BigInt::ONE => Ok(Self::Integers),
            n => Ok(Self::Inverted(n)),
        }
    }

    /// The ring with entries among its fractions.
    #[must_use]
    pub fn with_fractions(self) -> Self {
        match self {
            Self::Fractions(_) => self,
            ring => Self::Fractions(ring.into()),
        }
    }

    /// The ring that the transforms lie in.
    pub fn without_fractions(&self) -> &Self {
        match self {
            Self::Fractions(ring) => ring,
            ring => ring,
        }
    }

    /// The same curve, whose `old` variables have the `new` names.
    pub(crate) fn with_axes(&self, old: [Variable; 2], new: [Variable; 2]) -> Result<Self, Error> {
        let f = respell(&self.equation().unwrap_or_default(), |word| {
            let place = old.iter().position(|name| name.as_str() == word)?;
            Some(new[place].to_string())
        });
        self.field_below().unwrap_or(Self::Rationals).curve(new, &f)
    }

    /// The same ring, with another name for its last variable.
    pub(crate) fn renamed(&self, new: Variable) -> Result<Self, Error> {
        let Some(old) = self.variables().pop().filter(|old| *old != new) else {
            return Ok(self.clone());
        };
        let f = respell(&self.equation().unwrap_or_default(), |word| {
            (word == old.as_str()).then(|| new.to_string())
        });
        match self.general() {
            Self::Quotient { field, .. } => field.quotient(new, &f),
            Self::Polynomials { field, .. } => field.polynomials(new),
            Self::Laurent { field, .. } => field.laurent(new),
            Self::NumberRingIn { .. } => Self::number_ring(new, &f),
            Self::CurveOver {
                field, variables, ..
            } => field.curve([variables[0], new], &f),
            _ => Err(Error::Invalid(format!(
                "the generator of {self} is called `{old}`"
            ))),
        }
    }
}

fn plane(field: &ExtensionField, [x, y]: [Variable; 2]) -> Plane<ExtensionField> {
    let base = Polynomials::new(field.clone()).with_variable(x);
    Plane { base, y }
}
