//! The functions that name rings, and moving a value into one.

use hermith_ring::BigInt;
use hermith_ring::internal::is_prime;

use super::Evaluator;
use super::arguments::Call;
use super::names::{other_variable, unknown};
use super::shapes::Shape;
use super::value::{Kind, Value};
use crate::RingName;
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};
use crate::read::pasted::syntax::tree::{Brackets, Form, Item};

/// R[x], for the ring R.
pub(super) fn polynomials(ring: Value) -> Outcome<Claim> {
    let at = ring.at;
    let ring = ring.into_ring()?;
    match ring.name().and_then(RingName::polynomials) {
        _ if matches!(ring, Claim::Undefined(_)) => Ok(ring),
        Some(name) => Ok(Claim::Exactly(name)),
        None => refuse(
            at,
            format!(
                "polynomials over {ring} are not supported; use QQ or GF(p) for the coefficients"
            ),
        ),
    }
}

impl<'a> Evaluator<'a> {
    fn modulus(&mut self, value: Value) -> Outcome<BigInt> {
        let at = value.at;
        let modulus = self.integer(value)?;
        if modulus > BigInt::ONE {
            Ok(modulus)
        } else {
            refuse(at, "a modulus must be at least 2")
        }
    }

    /// What `Mod(a, n)` tells: the ring is Z/n, or is built on it.
    pub(super) fn residues(&mut self, modulus: Value) -> Outcome<Claim> {
        Ok(Claim::Containing(RingName::Residues(
            self.modulus(modulus)?,
        )))
    }

    /// Z/n itself. Of a prime, Macaulay2 and GAP make a field.
    pub(super) fn quotient_ring(&mut self, modulus: Value) -> Outcome<Claim> {
        Ok(Claim::Exactly(
            RingName::Residues(self.modulus(modulus)?).or_field(),
        ))
    }

    /// Refuses a variable, given as a string or a name, unless it is `expected`.
    pub(super) fn check_variable(&mut self, variable: Value, expected: &str) -> Outcome<()> {
        let name = match &variable.kind {
            Kind::Quoted(inside) => &self.text[inside.clone()],
            Kind::Scalar(scalar) => &scalar.text,
            Kind::List(list) if list.cells.len() == 1 => self.spelling(&list.cells[0]),
            _ => return variable.is_not("the name of one variable"),
        };
        if name.eq_ignore_ascii_case(expected) {
            Ok(())
        } else {
            other_variable(name, variable.at)
        }
    }

    pub(super) fn optional_variable(&mut self, call: &mut Call<'a>, expected: &str) -> Outcome<()> {
        let variable = call.optional().or_else(|| call.keyword(&["name", "names"]));
        variable.map_or(Ok(()), |variable| self.check_variable(variable, expected))
    }

    /// `QQ[x]`, `QQ['x']`, `QQ[]` and `ZZ[i]` are rings; `ZZ[1 2; 3 4]` and `BigInt[1 2; 3 4]` are
    /// matrices.
    pub(super) fn index(
        &mut self,
        base: Value,
        brackets: &Brackets<'a>,
        at: usize,
    ) -> Outcome<Kind> {
        let Kind::Ring(ring) = &base.kind else {
            return refuse(
                at,
                format!("a part of {} is not taken; paste the result", base.noun()),
            );
        };
        if let [Item::Node(node)] = &brackets.items[..] {
            match &node.form {
                Form::Name(name) => return self.adjoin(base, name, false, at),
                Form::Quoted(inside) => {
                    return self.adjoin(base, &self.text[inside.clone()], true, at);
                }
                _ => {}
            }
        }
        // After a machine type, as in Julia's `Int64[]`, the brackets are an empty list.
        if brackets.items.is_empty() && **ring != Claim::Unstated {
            return Ok(polynomials(base)?.into());
        }
        let kind = self.brackets(brackets, at)?;
        if let Claim::Undefined(name) = &**ring
            && !matches!(&kind, Kind::List(list) if list.has_row_ends)
        {
            return unknown(name, base.at);
        }
        self.check_cast(&kind, base.at)?;
        self.put_in(Value { at, kind }, base.into_ring()?)
    }

    /// The ring `base[name]`: the Gaussian integers, or polynomials.
    fn adjoin(&mut self, base: Value, name: &'a str, is_quoted: bool, at: usize) -> Outcome<Kind> {
        let is_integers =
            matches!(&base.kind, Kind::Ring(ring) if ring.name() == Some(&RingName::Integers));
        if is_integers && matches!(name, "i" | "I") {
            return Ok(Claim::Exactly(RingName::Gaussian).into());
        }
        let ring = polynomials(base)?;
        // Sage's `QQ['x']` assigns nothing, so an earlier `x = 3` still holds.
        let keeps_value = is_quoted && matches!(name, "x" | "X") && self.has_own_value(name);
        if !keeps_value {
            self.bind_generator(name, &ring, at)?;
        }
        Ok(ring.into())
    }

    /// `R(a)` or `R ! a`, where R is a ring or a space of matrices.
    pub(super) fn convert_to(&mut self, parent: Value, value: Value) -> Outcome<Kind> {
        let type_at = parent.at;
        let Kind::Space(ring, rows, cols) = parent.kind else {
            let ring = parent.into_ring()?;
            if ring != Claim::Unstated && matches!(&value.kind, Kind::List(list) if list.is_flat())
            {
                return refuse(
                    value.at,
                    "a ring takes a list for coefficients; write the polynomial, or the rows",
                );
            }
            let kind = self.put_in(value, ring)?;
            self.check_cast(&kind, type_at)?;
            return Ok(kind);
        };
        let matrix = self.filled(
            Shape {
                rows: Some(rows),
                cols: Some(cols),
            },
            value,
            parent.at,
        )?;
        self.put_in(
            Value {
                at: parent.at,
                kind: matrix.into(),
            },
            *ring,
        )
    }

    /// The image of an entry, a list or a matrix in `ring`.
    pub(super) fn put_in(&mut self, value: Value, ring: Claim) -> Outcome<Kind> {
        let mut value = self.unquoted(value)?;
        let (before, ring) = match &mut value.kind {
            Kind::Scalar(scalar) => (&mut scalar.ring, ring.of_elements()),
            Kind::Matrix(matrix) => (&mut matrix.ring, ring),
            Kind::List(list) => {
                list.is_python = false;
                (&mut list.ring, ring)
            }
            _ => return value.is_not("an entry or a matrix"),
        };
        *before = std::mem::take(before)
            .convert(ring)
            .map_err(|cause| (value.at, cause))?;
        Ok(value.kind)
    }
}

/// `ZZ()` is Z, and `ZZ(8)` an element of it.
pub(super) fn integers_or_element<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    let integers = Claim::Exactly(RingName::Integers);
    match call.optional() {
        None => Ok(integers.into()),
        Some(element) => evaluator.put_in(element, integers),
    }
}

/// `Integers()` is Z, and `Integers(7)` is Z/7.
pub(super) fn integers_or_residues<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    let modulus = call
        .optional()
        .map(|modulus| evaluator.modulus(modulus))
        .transpose()?;
    Ok(Claim::Exactly(modulus.map_or(RingName::Integers, RingName::Residues)).into())
}

/// The same in GAP, where `ZmodnZ(7)` is GF(7).
pub(super) fn integers_or_quotient<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    match call.optional() {
        None => Ok(Claim::Exactly(RingName::Integers).into()),
        Some(modulus) => evaluator.quotient_ring(modulus).map(Kind::from),
    }
}

/// Nemo's `residue_ring(ZZ, 8)`.
pub(super) fn residue_ring<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    if call.ring()? != Claim::Exactly(RingName::Integers) {
        return refuse(call.at, "only ZZ may be taken modulo an element");
    }
    Ok(Claim::Exactly(RingName::Residues(evaluator.modulus(call.required()?)?)).into())
}

/// python-flint's `fmpz_mod_ctx(8)`.
pub(super) fn modulus_context<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    evaluator.residues(call.required()?).map(Kind::from)
}

pub(super) fn rationals<'a>(_: &mut Evaluator<'a>, _: &mut Call<'a>) -> Outcome<Kind> {
    Ok(Claim::Exactly(RingName::Rationals).into())
}

pub(super) fn gaussian<'a>(_: &mut Evaluator<'a>, _: &mut Call<'a>) -> Outcome<Kind> {
    Ok(Claim::Exactly(RingName::Gaussian).into())
}

/// A long prime is tested later, when its field is built.
pub(super) fn prime_field<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let order = evaluator.modulus(call.required()?)?;
    if u64::try_from(&order).is_ok_and(|order| !is_prime(order)) {
        return refuse(
            call.at,
            format!("GF({order}) is not supported: the order of a field must be prime"),
        );
    }
    RingName::check_prime_size(&order).map_err(|error| (call.at, error.to_string()))?;
    Ok(Claim::Exactly(RingName::PrimeField(order)).into())
}

pub(super) fn polynomial_ring<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    let ring = polynomials(call.required()?)?;
    evaluator.optional_variable(call, "x")?;
    Ok(ring.into())
}

fn fractions_of(ring: Claim, at: usize) -> Outcome<Kind> {
    match ring {
        Claim::Exactly(RingName::Integers) => Ok(Claim::Exactly(RingName::Rationals).into()),
        Claim::Exactly(name @ (RingName::RationalPolynomials | RingName::PrimePolynomials(_))) => {
            Ok(Claim::FractionsOf(name).into())
        }
        _ => refuse(at, format!("the fractions of {ring} are not supported")),
    }
}

pub(super) fn fractions<'a>(_: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    fractions_of(call.required()?.into_ring()?, call.at)
}

pub(super) fn function_field<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    let ring = polynomials(call.required()?)?;
    evaluator.optional_variable(call, "x")?;
    fractions_of(ring, call.at)
}

/// `NumberField(f)`, `AlgebraicExtension(Rationals, f)` or `F.extension(f)`.
pub(super) fn extension<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let base = call.ring()?;
    let f = evaluator.scalar(call.required()?)?;
    let (name, variable) = match base {
        Claim::FractionsOf(RingName::PrimePolynomials(p)) => (RingName::curve(p, &f.text), "y"),
        Claim::Unstated | Claim::Exactly(RingName::Rationals) if !f.ring.is_modular() => {
            (RingName::number_ring(&f.text), "x")
        }
        _ => {
            return refuse(
                call.at,
                "only number fields, and curves over GF(p), are supported",
            );
        }
    };
    evaluator.optional_variable(call, variable)?;
    let ring = Claim::Exactly(name.map_err(|error| (f.at, error.cause()))?);
    evaluator.spend(ring.weight(), call.at)?;
    Ok(ring.into())
}

/// `A.change_ring(R)`, `ChangeRing(A, R)` or `sub(A, R)`.
pub(super) fn change<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let value = call.required()?;
    evaluator.put_in(value, call.required()?.into_ring()?)
}

/// Nemo's `change_base_ring(R, A)`.
pub(super) fn change_base<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let ring = call.required()?.into_ring()?;
    evaluator.put_in(call.required()?, ring)
}
