//! Calls of functions, methods and rings.

use super::Evaluator;
use super::arguments::Call;
use super::functions::{Body, body};
use super::value::{Kind, Scalar, Value};
use crate::RingName;
use crate::error::quote;
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};
use crate::read::pasted::syntax::tree::{Action, Argument, Brackets, Form, Item, Node, Step};
use crate::read::pasted::vocabulary::{find, is_machine_type};

/// Names that only say where a function lives, as in `np.array` or `matrix.diagonal`.
const MODULES: &[&str] = &[
    "np",
    "numpy",
    "sp",
    "sym",
    "sy",
    "sympy",
    "flint",
    "nx",
    "networkx",
    "galois",
    "torch",
    "fractions",
    "LinearAlgebra",
    "linalg",
    "Nemo",
    "Oscar",
    "matrix",
    "Matrix",
];

fn function(name: &str, at: usize) -> Outcome<Body> {
    find(name).map(body).ok_or_else(|| {
        (
            at,
            format!(
                "the function {} is not known; paste the matrix that it gives",
                quote(name)
            ),
        )
    })
}

/// A result, and the steps that are still to be taken.
type Partial<'s, 'a> = (Kind, &'s [Step<'a>]);

impl<'a> Evaluator<'a> {
    /// Calls the function that `head` names, if the steps begin so.
    pub(super) fn named_call<'s>(
        &mut self,
        head: &Node<'a>,
        steps: &'s [Step<'a>],
    ) -> Outcome<Option<Partial<'s, 'a>>> {
        let (Form::Name(name), [first, rest @ ..]) = (&head.form, steps) else {
            return Ok(None);
        };
        let assigned = self
            .names
            .get(name)
            .map(|&index| &self.stated[index].value.kind);
        let mut call = Box::new(Call::new(name, head.at));
        let arguments = match &first.action {
            _ if matches!(assigned, Some(Kind::Ring(_) | Kind::Space(..))) => return Ok(None),
            Action::Member(member, arguments) if assigned.is_none() && MODULES.contains(name) => {
                call.module = Some(name);
                call.name = member;
                match arguments {
                    Some(arguments) => arguments,
                    None => return Ok(Some((self.look_up(member, first.at)?, rest))),
                }
            }
            Action::Call(arguments) if assigned.is_none() || find(name).is_some() => arguments,
            Action::Index(brackets) if assigned.is_none() && is_mathematica(name) => {
                self.bracketed_arguments(&mut call, brackets)?;
                &Vec::new()
            }
            _ => return Ok(None),
        };
        Ok(Some((self.call_named(call, arguments)?, rest)))
    }

    fn call_named(&mut self, mut call: Box<Call<'a>>, arguments: &[Argument<'a>]) -> Outcome<Kind> {
        // `ZZ(3)` and `np.int64(3)` convert.
        if find(call.name).is_none()
            && let Ok(Kind::Ring(ring)) = self.look_up(call.name, call.at)
            && !matches!(*ring, Claim::Undefined(_))
        {
            return self.call_value(
                Value {
                    at: call.at,
                    kind: Kind::Ring(ring),
                },
                arguments,
                call.at,
            );
        }
        let function = function(call.name, call.at)?;
        self.add_arguments(&mut call, arguments)?;
        let machine_type = call.machine_type();
        let result = function(self, &mut call)?;
        machine_type.map_or(Ok(()), |at| self.check_cast(&result, at))?;
        call.finish().map(|()| result)
    }

    pub(super) fn call_method(
        &mut self,
        receiver: Value,
        name: &'a str,
        arguments: Option<&[Argument<'a>]>,
        at: usize,
    ) -> Outcome<Kind> {
        let name = if name == "T" { "transpose" } else { name };
        function(name, at)?;
        let mut call = Box::new(Call {
            is_method: true,
            ..Call::new(name, at)
        });
        call.positional.push_back(receiver);
        self.call_named(call, arguments.unwrap_or_default())
    }

    /// `R(3)`, `QQ(1, 2)` or `MatrixSpace(R, 2, 2)([1, 2, 3, 4])`.
    pub(super) fn call_value(
        &mut self,
        callee: Value,
        arguments: &[Argument<'a>],
        at: usize,
    ) -> Outcome<Kind> {
        if !matches!(callee.kind, Kind::Ring(_) | Kind::Space(..)) {
            return refuse(
                at,
                format!(
                    "{} cannot be called; for a product write `*`",
                    callee.noun()
                ),
            );
        }
        let mut call = Box::new(Call::new("the conversion", at));
        self.add_arguments(&mut call, arguments)?;
        let is_rational =
            matches!(&callee.kind, Kind::Ring(ring) if ring.name() == Some(&RingName::Rationals));
        let argument = match call.remaining() {
            2 if is_rational => Value {
                at,
                kind: super::elements::fraction(self, &mut call)?,
            },
            _ => call.required()?,
        };
        call.finish()?;
        self.convert_to(callee, argument)
    }

    fn add_arguments(&mut self, call: &mut Call<'a>, arguments: &[Argument<'a>]) -> Outcome<()> {
        for argument in arguments {
            let value = self.evaluate(&argument.value)?;
            match argument.keyword {
                Some("dtype") => call.keywords.push(("dtype", self.unquoted(value)?)),
                Some(keyword) => call.keywords.push((keyword, value)),
                None => call.positional.push_back(value),
            }
        }
        Ok(())
    }

    fn bracketed_arguments(&mut self, call: &mut Call<'a>, brackets: &Brackets<'a>) -> Outcome<()> {
        function(call.name, call.at)?;
        call.is_bracketed = true;
        let malformed = (
            call.at,
            format!(
                "the arguments of {} need commas between them",
                quote(call.name)
            ),
        );
        for item in &brackets.items {
            match item {
                Item::Node(node) if !brackets.blanks => {
                    call.positional.push_back(self.evaluate(node)?)
                }
                Item::Numbers(numbers) if !brackets.blanks => {
                    call.positional
                        .extend(numbers.cells(self.text).map(|number| {
                            let scalar = Scalar::plain(number.start, &self.text[number.clone()]);
                            Value {
                                at: number.start,
                                kind: scalar.into(),
                            }
                        }))
                }
                _ => return Err(malformed),
            }
        }
        Ok(())
    }
}

/// Whether `name[…]` is a call. It is not for a ring or a type, as in `ZZ[1 2; 3 4]`.
fn is_mathematica(name: &str) -> bool {
    let is_word = name.len() > 2 && name.contains(char::is_lowercase);
    let is_parent = is_machine_type(name) || matches!(name, "Integers" | "Rationals");
    is_word && !is_parent || matches!(name, "Rational" | "Complex")
}
