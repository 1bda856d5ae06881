//! The functions that name rings of polynomials, their fractions and their variables.

use hermith_ring::Variable;

use super::Evaluator;
use super::arguments::Call;
use super::names::generator;
use super::value::{Kind, Scalar, Value};
use crate::RingName;
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};

impl<'a> Evaluator<'a> {
    /// The variable that is given as a string or a name.
    pub(super) fn variable(&mut self, given: Value) -> Outcome<Variable> {
        let name = match &given.kind {
            Kind::Quoted(inside) => &self.text[inside.clone()],
            Kind::Scalar(scalar) => &scalar.text,
            Kind::List(list) if list.cells.len() == 1 => self.spelling(&list.cells[0]),
            _ => return given.is_not("the name of one variable"),
        };
        self.variable_named(name, given.at)
    }

    pub(super) fn optional_variable(&mut self, call: &mut Call<'a>) -> Outcome<Option<Variable>> {
        let given = call.optional().or_else(|| call.keyword(&["name", "names"]));
        given.map(|given| self.variable(given)).transpose()
    }

    /// A ring that the text has made, whose variables are known from here on.
    pub(super) fn made(
        &mut self,
        name: Result<RingName, crate::Error>,
        at: usize,
    ) -> Outcome<Claim> {
        let name = name.map_err(|error| (at, error.cause()))?;
        for variable in name.variables() {
            if !self.variables.contains(&variable) && variable != Variable::X {
                self.variables.push(variable);
            }
        }
        let ring = Claim::Exactly(name);
        self.spend(ring.weight(), at)?;
        Ok(ring)
    }

    /// The polynomials over a field. Without a name the variable is x, or y if that is taken.
    pub(super) fn polynomials(
        &mut self,
        field: Value,
        variable: Option<Variable>,
    ) -> Outcome<Claim> {
        let at = field.at;
        let field = field.into_ring()?;
        match &field {
            Claim::Undefined(_) => Ok(field),
            Claim::Exactly(name) if self.has_orders && !name.is_field() => {
                refuse(at, name.not_a_field().cause())
            }
            Claim::Exactly(name) | Claim::Containing(name) => {
                let is_taken = name.variables().contains(&Variable::X);
                let default = if is_taken { Variable::Y } else { Variable::X };
                self.made(name.polynomials(variable.unwrap_or(default)), at)
            }
            _ => refuse(
                at,
                format!(
                    "polynomials over {field} are not supported; use QQ or GF(p) for the coefficients"
                ),
            ),
        }
    }

    /// K\[x,y\], whose variables get these names.
    pub(super) fn plane(
        &mut self,
        field: &RingName,
        names: [&'a str; 2],
        at: usize,
    ) -> Outcome<Kind> {
        let mut variables = [Variable::X; 2];
        for (variable, name) in variables.iter_mut().zip(names) {
            *variable = self.variable_named(name, at)?;
            let axis = self.made(field.polynomials(*variable), at)?;
            let kind = generator(&axis, at).expect("it has a variable").into();
            self.bind(name, Value { at, kind });
        }
        Ok(Kind::Plane(Box::new((field.clone(), variables))))
    }

    /// K\[a\]/(f) from K\[a\] and f, or a curve from K\[x,y\] and f.
    pub(super) fn modulo_polynomial(&mut self, ring: Value, f: Value) -> Outcome<Kind> {
        if let Kind::Plane(plane) = ring.kind {
            let (field, variables) = *plane;
            self.axes = variables;
            let f = self.only_generator(f)?;
            return Ok(self.made(field.curve(variables, &f.text), f.at)?.into());
        }
        let at = ring.at;
        let name = ring.into_ring()?.name().map(RingName::general);
        let Some(RingName::Polynomials { field, variable }) = name else {
            return refuse(at, "only ZZ and polynomials may be taken modulo an element");
        };
        let f = self.only_generator(f)?;
        Ok(self.made(field.quotient(variable, &f.text), f.at)?.into())
    }

    /// The f of an ideal that is given as `f` or `[f]`.
    fn only_generator(&mut self, ideal: Value) -> Outcome<Scalar> {
        match &ideal.kind {
            Kind::List(list) if list.cells.len() == 1 => {
                Ok(Scalar::atom(ideal.at, self.spelling(&list.cells[0])))
            }
            Kind::List(_) => refuse(ideal.at, "a ring may have only one equation"),
            _ => self.scalar(ideal),
        }
    }

    /// The polynomials of a call such as `PolynomialRing(QQ, 't')`.
    fn polynomials_of(&mut self, call: &mut Call<'a>) -> Outcome<Claim> {
        let field = call.required()?;
        let variable = self.optional_variable(call)?;
        self.polynomials(field, variable)
    }
}

pub(super) fn ring<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let field = call.required()?;
    let is_two = |kind: &Kind| matches!(kind, Kind::Scalar(count) if count.text == "2");
    let has_two = call.next_if(is_two).is_some();
    let given = call.optional().or_else(|| call.keyword(&["name", "names"]));
    let text = evaluator.text;
    let names = match given.as_ref().map(|given| &given.kind) {
        Some(Kind::Quoted(inside)) => two_names(&text[inside.clone()]),
        None if has_two => Some(["x", "y"]),
        _ => None,
    };
    if let Some(names) = names {
        let at = field.at;
        let field = field.into_ring()?;
        return match field.name() {
            Some(field) => evaluator.plane(field, names, at),
            None => Ok(field.into()),
        };
    }
    if has_two {
        return refuse(
            call.at,
            "name the two variables in one string, as in `'x,y'`",
        );
    }
    let variable = given.map(|given| evaluator.variable(given)).transpose()?;
    evaluator.polynomials(field, variable).map(Kind::from)
}

/// Those of Sage's `'x,y'`.
pub(super) fn two_names(text: &str) -> Option<[&str; 2]> {
    let (x, y) = text.split_once(',')?;
    Some([x.trim(), y.trim()])
}

pub(super) fn laurent_ring<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    let ring = evaluator.polynomials_of(call)?;
    let Some(RingName::Polynomials { field, variable }) = ring.name().map(RingName::general) else {
        return Ok(ring.into());
    };
    Ok(evaluator.made(field.laurent(variable), call.at)?.into())
}

/// Sage's `R.quotient(f)` or `R.quotient(f, 'a')`.
pub(super) fn quotient<'a>(evaluator: &mut Evaluator<'a>, call: &mut Call<'a>) -> Outcome<Kind> {
    let kind = evaluator.modulo_polynomial(call.required()?, call.required()?)?;
    let (Kind::Ring(ring), Some(root)) = (&kind, evaluator.optional_variable(call)?) else {
        return Ok(kind);
    };
    let renamed = ring.name().expect("a quotient has a name").renamed(root);
    Ok(evaluator.made(renamed, call.at)?.into())
}

fn fractions_of(ring: Claim, at: usize) -> Outcome<Kind> {
    use RingName::{Gaussian, Integers, Laurent, Polynomials, Rationals};
    match ring.name().map(|name| (name, name.general())) {
        Some((_, Integers)) => Ok(Claim::Exactly(Rationals).into()),
        Some((name, Polynomials { .. } | Laurent { .. } | Gaussian)) => {
            Ok(Claim::FractionsOf(name.clone()).into())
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
    fractions_of(evaluator.polynomials_of(call)?, call.at)
}

/// `polygen(QQ)` or `Indeterminate(GF(7), "t")`. A curve has a second one.
pub(super) fn indeterminate<'a>(
    evaluator: &mut Evaluator<'a>,
    call: &mut Call<'a>,
) -> Outcome<Kind> {
    let coefficients = call.required()?;
    let variable = evaluator.optional_variable(call)?.unwrap_or(Variable::X);
    let ring = match &coefficients.kind {
        Kind::Ring(ring) if matches!(**ring, Claim::FractionsOf(_)) => ring.of_elements(),
        _ => evaluator
            .polynomials(coefficients, Some(variable))?
            .of_elements(),
    };
    Ok(Scalar::atom(call.at, variable.as_str())
        .in_ring(ring)?
        .into())
}
