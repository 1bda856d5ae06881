//! Statements, and the names that they assign.

use super::Parser;
use super::token::{Class, Gap, Token};
use super::tree::{Statement, Target};
use crate::read::pasted::outcome::Outcome;

/// More words than this before `=` are a sentence, not a name with its qualifiers or generators.
const LONGEST_TARGET: usize = 8;

impl<'a> Parser<'a> {
    pub(super) fn statements(&mut self) -> Outcome<Vec<Statement<'a>>> {
        let mut statements = Vec::new();
        loop {
            while self.ends_statement() {
                // A prompt leaves a colon, which may touch a sign.
                self.seek(self.token.start + self.terminator_len(), false);
            }
            if self.token.class == Class::End {
                return Ok(statements);
            }
            let target = self.target();
            statements.push(Statement {
                target,
                value: self.expression()?,
            });
            if self.token.class != Class::End
                && self.token.gap != Gap::Line
                && !self.ends_statement()
            {
                return self.unexpected("nothing more after the matrix");
            }
        }
    }

    /// The ends of formulas count, and so does the punctuation of a sentence.
    fn ends_statement(&self) -> bool {
        [";", ":", ":-", ",", ".", "$"]
            .iter()
            .any(|symbol| self.token.is(symbol))
    }

    fn terminator_len(&self) -> usize {
        if self.token.is(":-") {
            1
        } else {
            self.token.end - self.token.start
        }
    }

    /// `A =`, `const A :=`, `A(x) =`, `R.<x> =` or `R, x =`, if the statement begins so.
    fn target(&mut self) -> Option<Target<'a>> {
        let first = self.token;
        let target = self.try_target();
        if target.is_none() {
            self.token = first;
        }
        target.or_else(|| self.label())
    }

    /// A name that no system would take, as in `RP^2#RP^2 = …`.
    fn label(&mut self) -> Option<Target<'a>> {
        let rest = &self.lexer.text[self.token.start..];
        let is_inner = |c: char| c.is_alphanumeric() || "_^-#".contains(c);
        let (name, after) = rest.split_at(rest.find(|c| !is_inner(c))?);
        let value = after.trim_start_matches(' ').strip_prefix('=')?;
        if self.token.class != Class::Name || !name.ends_with(char::is_alphanumeric) {
            return None;
        }
        self.seek(self.lexer.text.len() - value.len(), false);
        Some(Target {
            name,
            generators: Vec::new(),
        })
    }

    fn try_target(&mut self) -> Option<Target<'a>> {
        let mut name = self.name()?;
        for _ in 0..LONGEST_TARGET {
            let is_qualified = self.eat(".") || self.token.gap == Gap::Blank;
            if !is_qualified || self.token.class != Class::Name {
                break;
            }
            name = self.advance().text;
        }
        let generators = self.generators()?;
        self.eat("&");
        self.assignment().then_some(Target { name, generators })
    }

    fn name(&mut self) -> Option<&'a str> {
        (self.token.class == Class::Name).then(|| self.advance().text)
    }

    fn generators(&mut self) -> Option<Vec<&'a str>> {
        if self.eat("(") {
            let argument = self.name()?;
            return (self.lexer.is_variable(argument) && self.eat(")")).then(Vec::new);
        }
        let angled = !self.is_arrow() && self.eat("<");
        if !angled && !self.eat(",") {
            return Some(Vec::new());
        }
        let mut names = Vec::new();
        while let Some(name) = self.name().filter(|_| names.len() < LONGEST_TARGET) {
            names.push(name);
            self.eat(",");
        }
        (!angled || self.eat(">")).then_some(names)
    }

    /// R's `<-`, which is no token since Maple writes `<-1, 2>`.
    fn is_arrow(&self) -> bool {
        self.lexer.text[self.token.start..].starts_with("<-")
    }

    fn assignment(&mut self) -> bool {
        if self.is_arrow() {
            self.seek(self.token.start + "<-".len(), false);
            return true;
        }
        // Maxima assigns with a colon, and Maple ends a line with one.
        let is_on_line = |token: Token<'_>| token.gap != Gap::Line && token.class != Class::End;
        let is_maxima = self.token.is(":") && is_on_line(self.token) && is_on_line(self.peek());
        self.eat("=") || self.eat(":=") || is_maxima && self.eat(":")
    }
}
