//! The second stage: from text to a [`tree`], by recursive descent.

mod brackets;
mod commands;
mod expressions;
mod latex;
mod lexer;
mod statements;
mod token;
pub(super) mod tree;

use hermith_ring::Variable;
use lexer::Lexer;
use token::{Class, Gap, Token};
use tree::{Bracket, Brackets, Form, Node, Statement};

use super::outcome::{Outcome, refuse};
use crate::digits::THIN_SPACES;
use crate::error::quote;
use crate::limits::NESTING;
use crate::read::cells::Span;

/// What a blank or a line end means where the parser stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Spacing {
    /// Nothing, as in parentheses.
    Free,
    /// A line end separates: between statements, and in `[1, 2 ⏎ 3, 4]`.
    Lines,
    /// Both separate, as in `[1 -2]`.
    Blanks,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    /// The first token that has not been used.
    token: Token<'a>,
    spacing: Spacing,
    /// Whether the innermost brackets are those of a list.
    in_list: bool,
    depth: usize,
}

pub(super) fn statements<'a>(
    text: &'a str,
    latex: bool,
    variables: &'a [Variable],
) -> Outcome<Vec<Statement<'a>>> {
    Parser::new(
        Lexer {
            text,
            latex,
            variables,
        },
        0,
    )
    .statements()
}

/// The inside of a string, as the inside of square brackets: `'1 2; 3 4'`.
pub(super) fn quoted_rows(text: &str, inside: Span) -> Outcome<Node<'_>> {
    let mut parser = Parser::in_string(text, inside.clone());
    let mut brackets = Brackets::new(Bracket::Square);
    parser.within(Spacing::Lines, |parser| parser.items(&mut brackets, ""))?;
    Ok(Node {
        at: inside.start,
        form: Form::Brackets(brackets),
    })
}

/// The inside of a string, as one expression: `"1/2"` or `"[1, 2, 3, 4]"`.
pub(super) fn quoted_expression(text: &str, inside: Span) -> Outcome<Node<'_>> {
    let mut parser = Parser::in_string(text, inside);
    let node = parser.within(Spacing::Free, Parser::expression)?;
    if parser.token.class == Class::End {
        Ok(node)
    } else {
        parser.unexpected("the end of the string")
    }
}

impl<'a> Parser<'a> {
    fn new(lexer: Lexer<'a>, start: usize) -> Self {
        Self {
            lexer,
            token: lexer.token(start, false),
            spacing: Spacing::Lines,
            in_list: false,
            depth: 0,
        }
    }

    /// A parser that sees only the inside of a string, at its place in `text`.
    fn in_string(text: &'a str, inside: Span) -> Self {
        let lexer = Lexer {
            text: &text[..inside.end],
            latex: false,
            variables: &[],
        };
        Self::new(lexer, inside.start)
    }

    fn seek(&mut self, offset: usize, after_operand: bool) {
        self.token = self.lexer.token(offset, after_operand);
    }

    /// The token after the current one.
    fn peek(&self) -> Token<'a> {
        self.lexer.after(self.token)
    }

    fn advance(&mut self) -> Token<'a> {
        let next = self.peek();
        std::mem::replace(&mut self.token, next)
    }

    fn eat(&mut self, symbol: &str) -> bool {
        let found = self.token.is(symbol);
        if found {
            self.advance();
        }
        found
    }

    fn expect(&mut self, symbol: &str) -> Outcome<()> {
        if self.eat(symbol) {
            Ok(())
        } else {
            self.unexpected(&format!("`{symbol}`"))
        }
    }

    /// Parses one level deeper.
    fn within<T>(
        &mut self,
        spacing: Spacing,
        parse: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        if self.depth == NESTING {
            return refuse(
                self.token.start,
                format!("brackets are nested more than {NESTING} deep"),
            );
        }
        let outer_spacing = std::mem::replace(&mut self.spacing, spacing);
        let outer_in_list = std::mem::take(&mut self.in_list);
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        self.spacing = outer_spacing;
        self.in_list = outer_in_list;
        parsed
    }

    /// Whether the gap before the current token separates here.
    fn is_apart(&self) -> bool {
        match self.spacing {
            Spacing::Free => false,
            Spacing::Lines => self.token.gap == Gap::Line,
            Spacing::Blanks => self.token.gap != Gap::None,
        }
    }

    /// Whether the current token begins the next item or statement. `1 -2` is two items, and
    /// `1 - 2` is one.
    fn starts_next(&self) -> bool {
        let is_prefix =
            || self.token.is_sign() && (self.depth == 0 || self.peek().gap == Gap::None);
        self.is_apart() && (self.token.starts_operand() || is_prefix())
    }

    /// Refuses the current token, with advice where its purpose can be told.
    fn unexpected<T>(&self, expected: &str) -> Outcome<T> {
        let Token {
            class,
            text,
            start,
            end,
            ..
        } = self.token;
        if class == Class::End {
            let at = self.lexer.text.trim_end().len();
            return refuse(at, format!("{expected} is missing; is the file truncated?"));
        }
        let advice = match (class, text) {
            (Class::Symbol, "...") => "entries were left out; print the matrix in full".into(),
            (Class::Symbol, "%") => "to work modulo n, leave it out and give `--ring Z/n`".into(),
            (Class::Symbol, _) if text.starts_with(THIN_SPACES) => {
                "write numbers without thousands separators".into()
            }
            (Class::Symbol, "@") => {
                "products of matrices are not computed; paste the result".into()
            }
            _ => format!("expected {expected}"),
        };
        refuse(
            start,
            format!(
                "unexpected {}: {advice}",
                quote(&self.lexer.text[start..end])
            ),
        )
    }
}
