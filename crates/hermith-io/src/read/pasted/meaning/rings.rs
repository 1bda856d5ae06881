//! The functions that name rings, and moving a value into one.

use hermith_ring::BigInt;

use super::Evaluator;
use super::arguments::Call;
use super::names::unknown;
use super::polynomials::two_names;
use super::shapes::Shape;
use super::value::{Kind, Value};
use crate::RingName;
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};
use crate::read::pasted::syntax::tree::{Brackets, Form, Item};

impl<'a> Evaluator<'a> {
    pub(super) fn modulus(&mut self, value: Value) -> Outcome<BigInt> {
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
                    let names = two_names(&self.text[inside.clone()]);
                    if let (Some(field), Some(names)) = (ring.name(), names) {
                        return self.plane(field, names, at);
                    }
                    return self.adjoin(base, &self.text[inside.clone()], true, at);
                }
                _ => {}
            }
        }
        if let [Item::Node(x), Item::Node(y)] = &brackets.items[..]
            && let (Form::Name(x), Form::Name(y)) = (&x.form, &y.form)
            && let Some(field) = ring.name().filter(|name| name.is_field())
            && [x, y].iter().all(|name| self.is_new_variable(name, field))
        {
            return self.plane(field, [x, y], at);
        }
        // After a machine type, as in Julia's `Int64[]`, the brackets are an empty list.
        if brackets.items.is_empty() && **ring != Claim::Unstated {
            return Ok(self.polynomials(base, None)?.into());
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
        let variable = self.variable_named(name, at)?;
        let mut ring = self.polynomials(base, Some(variable))?;
        // Sage's `QQ['x']` assigns nothing, so an earlier `x = 3` still holds.
        let keeps_value = is_quoted && self.has_own_value(name);
        if !keeps_value {
            self.bind_generator(name, &mut ring, at)?;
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

/// Sage's `ZZ.localization(6)` or `Localization(ZZ, (2, 3))`.
pub(super) fn localization<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    if call.ring()? != Claim::Exactly(RingName::Integers) {
        return refuse(call.at, "only ZZ may be localised");
    }
    let units = evaluator.flat(call.required()?)?;
    let factors = evaluator.integers(&units.cells)?;
    let n: BigInt = factors.into_iter().map(BigInt::from).product();
    let name = RingName::inverted(&n).map_err(|error| (call.at, error.cause()))?;
    Ok(Claim::Exactly(name).into())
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
