//! LaTeX's matrices and fractions.

use super::commands::group;
use super::token::{Class, group_len};
use super::tree::{Action, Bracket, Brackets, Form, Item, Node, Operator};
use super::{Parser, Spacing};
use crate::error::quote;
use crate::read::pasted::outcome::{Outcome, refuse};

const MATRICES: &[&str] = &[
    "matrix",
    "pmatrix",
    "bmatrix",
    "Bmatrix",
    "smallmatrix",
    "psmallmatrix",
    "bsmallmatrix",
    "array",
];

impl<'a> Parser<'a> {
    /// The text of the group after the current token, which both are then passed.
    fn raw_group(&mut self) -> &'a str {
        let (inside, len) = group(&self.lexer.text[self.token.end..]);
        self.seek(self.token.end + len, true);
        inside
    }

    /// `\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}`.
    pub(super) fn environment(&mut self) -> Outcome<Form<'a>> {
        let at = self.token.start;
        let name = self.raw_group();
        let kind = match name.trim_end_matches('*') {
            "vmatrix" | "Vmatrix" => Bracket::Determinant,
            known if MATRICES.contains(&known) => Bracket::Environment,
            _ => {
                return refuse(
                    at,
                    format!(
                        "the environment {} is no matrix; use `pmatrix`",
                        quote(name)
                    ),
                );
            }
        };
        self.skip_alignment(name);
        let mut brackets = Brackets::new(kind);
        while !self.token.is("\\end") {
            self.environment_row(&mut brackets.items, "\\end")?;
        }
        let end = self.token.start;
        if self.raw_group() != name {
            return refuse(end, format!("expected the end of {}", quote(name)));
        }
        Ok(Form::Brackets(brackets))
    }

    /// Plain TeX's `\pmatrix{1 & 2 \cr 3 & 4 \cr}`, which GP prints.
    pub(super) fn plain_matrix(&mut self) -> Outcome<Form<'a>> {
        self.advance();
        self.expect("{")?;
        let mut brackets = Brackets::new(Bracket::Environment);
        while !self.eat("}") {
            self.environment_row(&mut brackets.items, "}")?;
        }
        Ok(Form::Brackets(brackets))
    }

    /// The `{rr|r}` of an array, or the `[r]` of a starred environment.
    fn skip_alignment(&mut self, name: &str) {
        let rest = &self.lexer.text[self.token.start..];
        let len = match rest.as_bytes() {
            [b'{', ..] if name == "array" => group_len(rest),
            [b'[', b'l' | b'c' | b'r', b']', ..] => "[r]".len(),
            _ => return,
        };
        self.seek(self.token.start + len, false);
    }

    /// One row of a matrix that the symbol `end` closes.
    fn environment_row(&mut self, items: &mut Vec<Item<'a>>, end: &'static str) -> Outcome<()> {
        if self.eat("\\\\") {
            return Ok(());
        }
        loop {
            if ["&", "\\\\", end]
                .iter()
                .any(|symbol| self.token.is(symbol))
            {
                return refuse(
                    self.token.start,
                    "this cell is empty; write 0 if that is meant",
                );
            }
            items.push(Item::Node(self.within(Spacing::Free, Self::expression)?));
            if !self.eat("&") {
                break;
            }
        }
        items.push(Item::RowEnd);
        if self.token.is(end) {
            Ok(())
        } else {
            self.expect("\\\\").or_else(|_| self.expect(end))
        }
    }

    /// `\frac{a}{b}`, or `\frac12`.
    pub(super) fn fraction(&mut self) -> Outcome<Node<'a>> {
        let at = self.advance().start;
        let numerator = self.fraction_part()?;
        let denominator = self.fraction_part()?;
        Ok(numerator.then(at, Action::Operate(Operator::Divide, denominator)))
    }

    fn fraction_part(&mut self) -> Outcome<Node<'a>> {
        let at = self.token.start;
        if self.token.class != Class::Number {
            return self.within(Spacing::Free, Self::primary);
        }
        let digit = &self.token.text[..1];
        self.seek(at + 1, true);
        Ok(Node {
            at,
            form: Form::Number(digit),
        })
    }
}
