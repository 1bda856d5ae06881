//! Operators. Scalars have all their arithmetic; a matrix may be scaled, transposed or put in a
//! ring.

use hermith_ring::{BigInt, Variable};
use num_traits::Signed;

use super::value::{Formal, Kind, List, Rule, Scalar, Value};
use super::{Evaluator, Purpose};
use crate::RingName;
use crate::read::cells::Span;
use crate::read::claim::Claim;
use crate::read::pasted::outcome::{Outcome, refuse};
use crate::read::pasted::page::Language;
use crate::read::pasted::syntax::tree::{Bracket, Form, Node, Operator};
use crate::words::words;

fn is_table(value: &Value) -> bool {
    matches!(value.kind, Kind::List(_) | Kind::Matrix(_))
}

fn is_integers(value: &Value) -> bool {
    matches!(&value.kind, Kind::Ring(ring) if **ring == Claim::Exactly(RingName::Integers))
}

impl<'a> Evaluator<'a> {
    pub(super) fn operate(
        &mut self,
        left: Value,
        operator: Operator,
        operand: &Node<'a>,
        at: usize,
    ) -> Outcome<Kind> {
        // In Macaulay2's `ZZ/7[x]` the brackets follow the number.
        if let (Kind::Ring(_), Operator::Multiply, Form::Brackets(brackets)) =
            (&left.kind, operator, &operand.form)
        {
            return self.index(left, brackets, operand.at);
        }
        let right = self.evaluate(operand)?;
        self.apply(left, operator, right, at)
    }

    fn apply(&mut self, left: Value, operator: Operator, right: Value, at: usize) -> Outcome<Kind> {
        use Operator::*;
        match (operator, &left.kind, &right.kind) {
            (Add, Kind::Scalar(_), Kind::Scalar(_)) => self.arithmetic(left, '+', right),
            (Subtract, Kind::Scalar(_), Kind::Scalar(_)) => self.arithmetic(left, '-', right),
            (Multiply, Kind::Scalar(_), Kind::Scalar(_)) => self.arithmetic(left, '*', right),
            (Divide, Kind::Scalar(_), Kind::Scalar(_)) => self.arithmetic(left, '/', right),
            (DoubleSlash, Kind::Scalar(_), Kind::Scalar(_)) => self.double_slash(left, right, at),
            (Power, ..) => self.raise(left, right, at),
            (Multiply, Kind::Scalar(_), _) if is_table(&right) => self.multiple(right, left),
            (Multiply, _, Kind::Scalar(_)) if is_table(&left) => self.multiple(left, right),
            (Divide, _, Kind::Scalar(_)) if is_table(&left) => self.quotient(left, right),
            (Modulo, _, _) if is_table(&left) => {
                self.note("`mod` was taken to name the ring, and not only to reduce the entries");
                let ring = self.residues(right)?;
                self.put_in(left, ring)
            }
            (Divide | Modulo, ..) if is_integers(&left) => Ok(self.quotient_ring(right)?.into()),
            // homalg's `QQ * "x"`.
            (Multiply, Kind::Ring(_), Kind::Quoted(_)) => {
                let variable = self.variable(right)?;
                Ok(self.polynomials(left, Some(variable))?.into())
            }
            // Macaulay2's `QQ[a]/(a^2-2)` and `QQ[x,y]/(y^2-x^3-x)`.
            (Divide, Kind::Ring(_) | Kind::Plane(_), Kind::Scalar(_) | Kind::List(_)) => {
                let quotient = self.modulo_polynomial(left, right)?;
                self.move_variable_into(&quotient);
                Ok(quotient)
            }
            (Coerce, ..) => self.convert_to(left, right),
            (Tensor, _, Kind::Ring(_)) => self.put_in(left, right.into_ring()?),
            (Range, ..) => {
                let first = self.integer(left)?;
                let end = self.integer(right)? + 1;
                self.range(first, end, at)
            }
            (Edge, ..) => self.edge(left, right),
            (MapsTo { origin }, ..) => self.rule(left, right, origin),
            _ => refuse(at, not_computed(&left, operator, &right)),
        }
    }

    /// `^`, which makes a power of an entry and a free module of a ring.
    fn raise(&mut self, left: Value, right: Value, at: usize) -> Outcome<Kind> {
        match (&left.kind, &right.kind) {
            (Kind::Scalar(base), Kind::Scalar(_)) => {
                self.note_exclusive_or(base, at);
                self.power(left, right)
            }
            _ if is_table(&left) => refuse(
                at,
                "inverses and powers of a matrix are not computed; paste the result",
            ),
            // A free module is a space of columns.
            (Kind::Ring(ring), Kind::Scalar(_)) => {
                Ok(Kind::Space(ring.clone(), self.dimensions(right)?[0], 1))
            }
            // Macaulay2 lists a degree for each generator, which changes no entry.
            (Kind::Ring(ring), Kind::List(degrees)) if degrees.bracket == Bracket::Curly => {
                let rank = if degrees.is_flat() {
                    degrees.cells.len()
                } else {
                    degrees.rows.len()
                };
                Ok(Kind::Space(ring.clone(), rank, 1))
            }
            _ => refuse(at, not_computed(&left, Operator::Power, &right)),
        }
    }

    fn arithmetic(&mut self, left: Value, operator: char, right: Value) -> Outcome<Kind> {
        Ok(self
            .scalar(left)?
            .combine(operator, self.scalar(right)?)?
            .into())
    }

    /// `//` makes a fraction in Julia, and rounds down in Python and Sage.
    fn double_slash(&mut self, left: Value, right: Value, at: usize) -> Outcome<Kind> {
        let quotient = self.arithmetic(left, '/', right)?;
        let rounds_down = matches!(self.style.language, Language::Python | Language::Sage);
        if rounds_down
            && self
                .integer(Value {
                    at,
                    kind: quotient.clone(),
                })
                .is_err()
        {
            let cause = "`//` rounds down in Python and Sage, and makes a fraction in Julia";
            return refuse(at, format!("{cause}; write the result, or `/`"));
        }
        Ok(quotient)
    }

    /// Python has no exclusive or of symbols, so there `x^2` can only be meant as a power.
    fn note_exclusive_or(&mut self, base: &Scalar, at: usize) {
        let is_caret = self.text[at..].starts_with('^');
        if self.style.language == Language::Python
            && is_caret
            && !base.text.contains(char::is_alphabetic)
        {
            self.note(
                "`^` was taken as a power; in Python it is the exclusive or, and a power is `**`",
            );
        }
    }

    fn power(&mut self, base: Value, exponent: Value) -> Outcome<Kind> {
        let at = exponent.at;
        let exponent = self.integer(exponent)?;
        let Ok(magnitude) = u64::try_from(exponent.abs()) else {
            return refuse(at, "the exponent is too large");
        };
        let power = self
            .scalar(base)?
            .combine('^', Scalar::atom(at, magnitude.to_string()))?;
        Ok(if exponent.is_negative() {
            Scalar::atom(power.at, "1").combine('/', power)?
        } else {
            power
        }
        .into())
    }

    pub(super) fn negate(&mut self, operand: Value) -> Outcome<Kind> {
        if !is_table(&operand) {
            return Ok(self.scalar(operand)?.negated().into());
        }
        let minus_one = Scalar::atom(operand.at, "1").negated();
        Ok(scaled(self.matrix(operand)?, minus_one)?.into())
    }

    fn multiple(&mut self, table: Value, factor: Value) -> Outcome<Kind> {
        let factor = self.scalar(factor)?;
        let is_count = factor.ring == Claim::Unstated
            && !factor.text.starts_with('-')
            && factor
                .text
                .bytes()
                .all(|b| b.is_ascii_digit() || b"+-*^()".contains(&b));
        let may_be_repetition =
            is_count && matches!(&table.kind, Kind::List(list) if list.is_python);
        let mut matrix = scaled(self.matrix(table)?, factor)?;
        matrix.may_be_repetition |= may_be_repetition;
        Ok(matrix.into())
    }

    fn quotient(&mut self, table: Value, divisor: Value) -> Outcome<Kind> {
        let divisor = self.scalar(divisor)?;
        let mut matrix = self.matrix(table)?;
        if matrix.ring == Claim::Exactly(RingName::Integers) {
            matrix.ring = Claim::Exactly(RingName::Rationals);
        }
        matrix.ring = widened(matrix.ring, &divisor)?;
        matrix.over = Some(product(matrix.over, divisor)?);
        Ok(matrix.into())
    }

    pub(super) fn transpose(&mut self, mut value: Value) -> Outcome<Kind> {
        if let Kind::List(list) = &mut value.kind
            && list.is_flat()
        {
            list.upright ^= true;
            list.is_python = false;
            return Ok(value.kind);
        }
        self.spend(value.weight(), value.at)?;
        Ok(self.matrix(value)?.transposed().into())
    }

    pub(super) fn adjoint(&mut self, value: Value, at: usize) -> Outcome<Kind> {
        self.spend(value.weight(), at)?;
        let is_complex = match &value.kind {
            Kind::List(list) => list
                .cells
                .iter()
                .any(|cell| words(self.spelling(cell)).any(|name| name == "i")),
            Kind::Matrix(matrix) => self.mentions(matrix, Variable::I),
            _ => false,
        };
        if is_complex {
            return refuse(
                at,
                "`'` would also conjugate the entries; write `.'` or `transpose`",
            );
        }
        self.transpose(value)
    }

    /// The integers from `first` up to `end`, which is left out.
    pub(super) fn range(&mut self, first: BigInt, end: BigInt, at: usize) -> Outcome<Kind> {
        let (Ok(first), Ok(end)) = (i64::try_from(first), i64::try_from(end)) else {
            return refuse(at, "the ends of a range must fit in 64 bits");
        };
        // Each number is spelled, and remembers where it came from.
        const WORK: usize = 4;
        let count = usize::try_from(end.max(first).abs_diff(first)).unwrap_or(usize::MAX);
        self.spend(count.saturating_mul(WORK), at)?;
        let cells = (first..end)
            .map(|k| self.respelled.add(&k.to_string(), at))
            .collect();
        Ok(List {
            is_python: true,
            ..List::flat(cells, Claim::Unstated, Bracket::Range)
        }
        .into())
    }

    fn rule(&mut self, key: Value, value: Value, origin: usize) -> Outcome<Kind> {
        let at = key.at;
        let is_matrix = self.purpose == Purpose::Matrix;
        if is_matrix && matches!(key.kind, Kind::Quoted(_)) {
            let advice =
                "write its keys in double quotes, and remove any comment or fence round it";
            return refuse(
                at,
                format!("an object is read only as a whole file of JSON; {advice}"),
            );
        }
        if matches!(key.kind, Kind::Quoted(_)) {
            return refuse(
                at,
                "attributes such as weights are not read; remove them, and list a multiple edge as often as it counts",
            );
        }
        let key = self.flat(key)?.cells;
        // SymPy keeps a table of columns under the number of each row.
        if let ([row], Kind::Rules(columns), true) = (&key[..], &value.kind, is_matrix) {
            self.spend(value.weight(), at)?;
            return Ok(Kind::Rules(
                columns.iter().map(|rule| in_row(row, rule)).collect(),
            ));
        }
        let List {
            cells: values,
            ring,
            ..
        } = self.flat(value)?;
        Ok(Kind::Rules(vec![Rule {
            at,
            key,
            values,
            ring,
            origin,
        }]))
    }
}

fn in_row(row: &Span, rule: &Rule) -> Rule {
    let mut rule = rule.clone();
    rule.key.insert(0, row.clone());
    rule
}

fn not_computed(left: &Value, operator: Operator, right: &Value) -> String {
    let results = match operator {
        Operator::Add | Operator::Subtract => "sums",
        Operator::Multiply => "products",
        Operator::Power | Operator::Tensor => "powers",
        Operator::Modulo => "remainders",
        _ => "quotients",
    };
    format!(
        "{results} of {} and {} are not computed; paste the result",
        left.noun(),
        right.noun()
    )
}

fn product(before: Option<Scalar>, factor: Scalar) -> Outcome<Scalar> {
    // The ring belongs to the matrix.
    let factor = Scalar {
        ring: Claim::Unstated,
        ..factor
    };
    before
        .into_iter()
        .try_fold(factor, |factor, before| before.combine('*', factor))
}

/// The ring of a matrix times `factor`.
fn widened(ring: Claim, factor: &Scalar) -> Outcome<Claim> {
    let merged = ring.clone().merge(factor.ring.clone());
    merged
        .or_else(|_| ring.convert(factor.ring.clone()))
        .map_err(|cause| (factor.at, cause))
}

pub(super) fn scaled(mut matrix: Formal, factor: Scalar) -> Outcome<Formal> {
    matrix.ring = widened(matrix.ring, &factor)?;
    if factor.text != "1" {
        matrix.times = Some(product(matrix.times, factor)?);
    }
    Ok(matrix)
}
