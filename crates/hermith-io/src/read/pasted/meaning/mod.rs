//! The third stage: what the tree stands for.

mod arguments;
mod calls;
mod casts;
mod constructor;
mod convert;
mod diagonal;
mod elements;
mod fields;
mod functions;
mod graphs;
mod lists;
mod matrices;
mod names;
mod operators;
mod polynomials;
mod result;
mod rings;
mod shapes;
mod triplets;
mod value;

use std::collections::HashMap;

use hermith_ring::Variable;
pub(super) use value::{Entries, Formal, Respelled, Scalar};
use value::{Kind, Value};

use super::outcome::{Outcome, refuse};
use super::page::{Page, Style};
use super::syntax::tree::{Action, Form, Node, Statement, Step};
use crate::RingName;

/// Names and ranges can make a short text stand for a vast one. So many cells or bytes may be
/// copied for each byte of text, which allows a large matrix to be named, converted and transposed
/// several times.
const WORK_PER_BYTE: usize = 8;
/// What even the shortest text may spend.
const FREE_WORK: usize = 1 << 20;

/// What the text is read for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Matrix,
    Lists,
}

/// The value of a statement.
struct Stated<'a> {
    name: Option<&'a str>,
    value: Value,
    /// Whether a later statement was made from it.
    used: bool,
}

pub(super) struct Evaluator<'a> {
    text: &'a str,
    style: Style,
    purpose: Purpose,
    respelled: Respelled,
    stated: Vec<Stated<'a>>,
    /// Indices into `stated`.
    names: HashMap<&'a str, usize>,
    /// Those of the ring that is expected, and of the rings that the text has made so far.
    variables: Vec<Variable>,
    /// The first name of the ring that is expected.
    expected_root: Option<Variable>,
    /// The two variables of the last curve, in the order in which they were given.
    axes: [Variable; 2],
    /// The smallest field that holds every `Z(q)` of the text, once one has been met.
    finite_field: Option<(RingName, usize)>,
    /// Whether the text has taken the integers of a number field, which has the same name here.
    has_orders: bool,
    /// The least primitive root of each prime that has been met.
    roots: HashMap<u64, u64>,
    work_left: usize,
    notes: Vec<&'static str>,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(page: &'a Page, purpose: Purpose, variables: &[Variable]) -> Self {
        Self {
            text: &page.text,
            style: page.style,
            purpose,
            respelled: Respelled::after(&page.text),
            stated: Vec::new(),
            names: HashMap::new(),
            variables: variables.into(),
            expected_root: variables.first().copied(),
            axes: [Variable::X, Variable::Y],
            finite_field: None,
            has_orders: false,
            roots: HashMap::new(),
            work_left: FREE_WORK + page.text.len().saturating_mul(WORK_PER_BYTE),
            notes: Vec::new(),
        }
    }

    fn spend(&mut self, work: usize, at: usize) -> Outcome<()> {
        let Some(left) = self.work_left.checked_sub(work) else {
            return refuse(
                at,
                "this stands for far more than is written; write the entries out, or use SMS",
            );
        };
        self.work_left = left;
        Ok(())
    }

    /// Names the reading that was taken of a matrix, once.
    fn note(&mut self, note: &'static str) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub(super) fn run(&mut self, statement: &Statement<'a>) -> Outcome<()> {
        let value = self.evaluate(&statement.value)?;
        match (&statement.target, &value.kind) {
            (Some(target), _) => self.assign(target, value),
            (None, Kind::List(_) | Kind::Matrix(_) | Kind::Rules(_) | Kind::Ring(_)) => {
                self.stated.push(Stated {
                    name: None,
                    value,
                    used: false,
                });
                Ok(())
            }
            // A session echoes what is assigned.
            (None, Kind::Scalar(_) | Kind::Flag(_)) if self.style.transcript => Ok(()),
            (None, Kind::Nothing) => Ok(()),
            (None, _) => refuse(
                value.at,
                format!("{} stands outside the brackets of a matrix", value.noun()),
            ),
        }
    }

    fn evaluate(&mut self, node: &Node<'a>) -> Outcome<Value> {
        let at = node.at;
        let kind = match &node.form {
            Form::Number(digits) => Scalar::atom(at, digits.replace("\\\n", "")).into(),
            Form::Name(name) => self.look_up(name, at)?,
            Form::Imaginary(digits) => self.imaginary(digits, at)?,
            Form::Quoted(inside) => Kind::Quoted(inside.clone()),
            Form::Brackets(brackets) => self.brackets(brackets, at)?,
            Form::Negated(operand) => self
                .evaluate(operand)
                .and_then(|operand| self.negate(operand))?,
            Form::Chain(head, steps) => return self.chain(head, steps),
        };
        Ok(Value { at, kind })
    }

    fn chain(&mut self, head: &Node<'a>, steps: &[Step<'a>]) -> Outcome<Value> {
        let at = head.at;
        let (mut value, rest) = match self.named_call(head, steps)? {
            Some((kind, rest)) => (Value { at, kind }, rest),
            None => (self.evaluate(head)?, steps),
        };
        for step in rest {
            value = Value {
                at,
                kind: self.step(value, step)?,
            };
        }
        Ok(value)
    }

    fn step(&mut self, value: Value, step: &Step<'a>) -> Outcome<Kind> {
        match &step.action {
            Action::Operate(operator, operand) => self.operate(value, *operator, operand, step.at),
            Action::Call(arguments) => self.call_value(value, arguments, step.at),
            Action::Index(brackets) => self.index(value, brackets, step.at),
            Action::Member(name, arguments) => {
                self.call_method(value, name, arguments.as_deref(), step.at)
            }
            Action::Transpose => self.transpose(value),
            Action::Adjoint => self.adjoint(value, step.at),
        }
    }
}
