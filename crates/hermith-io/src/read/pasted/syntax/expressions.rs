//! Expressions, from the loosest operator to the tightest.

use super::token::{Class, Gap, Token};
use super::tree::{Action, Argument, Form, Node, Operator};
use super::{Parser, Spacing};
use crate::read::pasted::outcome::{Outcome, refuse};
use crate::read::pasted::vocabulary::is_function;

type Rule<'a> = fn(&mut Parser<'a>) -> Outcome<Node<'a>>;

impl<'a> Parser<'a> {
    /// `left`, then the operator that is the current token, then an `operand`.
    fn operate(
        &mut self,
        left: Node<'a>,
        operator: Operator,
        operand: Rule<'a>,
    ) -> Outcome<Node<'a>> {
        let at = self.advance().start;
        Ok(left.then(at, Action::Operate(operator, operand(self)?)))
    }

    /// An item of a list: an expression, or two that are paired.
    pub(super) fn pair(&mut self) -> Outcome<Node<'a>> {
        let left = self.expression()?;
        let operator = match self.token.text {
            _ if self.token.class != Class::Symbol => return Ok(left),
            ".." => Operator::Range,
            "<->" => Operator::Edge,
            ":" | "=>" => Operator::MapsTo { origin: 0 },
            ":-" => {
                self.token.end -= 1;
                Operator::MapsTo { origin: 0 }
            }
            "->" | "=" => Operator::MapsTo { origin: 1 },
            _ => return Ok(left),
        };
        self.operate(left, operator, Self::expression)
    }

    pub(super) fn expression(&mut self) -> Outcome<Node<'a>> {
        let mut node = self.sum()?;
        loop {
            let longer = if self.token.is_name("mod") {
                self.operate(node, Operator::Modulo, Self::sum)
            } else if self.is_bracketed_modulus() {
                self.bracketed_modulus(node)
            } else if self.is_tensor() {
                self.operate(node, Operator::Tensor, Self::sum)
            } else if self.is_postfix_function() {
                Ok(self.postfix_function(node))
            } else {
                return Ok(node);
            };
            node = longer?;
        }
    }

    fn bracketed_modulus(&mut self, left: Node<'a>) -> Outcome<Node<'a>> {
        self.advance();
        let reduced = self.operate(left, Operator::Modulo, Self::sum)?;
        self.expect(")")?;
        Ok(reduced)
    }

    fn postfix_function(&mut self, left: Node<'a>) -> Node<'a> {
        self.advance();
        let name = self.advance();
        left.then(name.start, Action::Member(name.text, None))
    }

    /// `(mod 7)`.
    fn is_bracketed_modulus(&self) -> bool {
        self.token.is("(") && self.peek().is_name("mod")
    }

    /// `** R`, where the capital tells Macaulay2's ring from Python's exponent.
    fn is_tensor(&self) -> bool {
        let operand = || self.lexer.text[self.token.end..].trim_start_matches([' ', '(']);
        self.token.is("**") && operand().starts_with(char::is_uppercase)
    }

    /// `// MatrixForm`.
    fn is_postfix_function(&self) -> bool {
        self.token.is("//")
            && self.peek().class == Class::Name
            && !self.lexer.is_variable(self.peek().text)
    }

    fn sum(&mut self) -> Outcome<Node<'a>> {
        let mut node = self.product()?;
        while self.token.is_sign() && !self.starts_next() {
            let sign = self.advance();
            let leans_right = sign.gap != Gap::None && self.token.gap == Gap::None;
            let term = self.product()?;
            if self.in_list && leans_right && node.is_number() && term.is_number() {
                return refuse(
                    sign.start,
                    "this may be one entry or two; add a comma, or a blank after the sign",
                );
            }
            let operator = if sign.is("+") {
                Operator::Add
            } else {
                Operator::Subtract
            };
            node = node.then(sign.start, Action::Operate(operator, term));
        }
        Ok(node)
    }

    fn product(&mut self) -> Outcome<Node<'a>> {
        let mut node = self.signed()?;
        loop {
            let longer = match self.product_operator() {
                Some(operator) => self.operate(node, operator, Self::signed),
                None if self.is_juxtaposed(&node) => self.juxtapose(node),
                None => return Ok(node),
            };
            node = longer?;
        }
    }

    /// The current token, if it binds as a product does.
    fn product_operator(&self) -> Option<Operator> {
        match self.token.text {
            _ if self.token.class != Class::Symbol => None,
            "*" => Some(Operator::Multiply),
            "/" => Some(Operator::Divide),
            "//" if !self.is_postfix_function() => Some(Operator::DoubleSlash),
            "!" => Some(Operator::Coerce),
            _ => None,
        }
    }

    /// `left` times the factor that follows it without a sign.
    fn juxtapose(&mut self, left: Node<'a>) -> Outcome<Node<'a>> {
        let at = self.token.start;
        let may_be_mixed = left.is_number() && self.token.is("\\frac");
        let factor = self.power()?;
        if may_be_mixed && factor.is_plain_fraction() {
            return refuse(
                at,
                "this may be a mixed number or a product; write one fraction",
            );
        }
        Ok(left.then(at, Action::Operate(Operator::Multiply, factor)))
    }

    /// Whether this token begins Python's `2j`.
    pub(super) fn is_imaginary(&self, token: Token<'a>) -> bool {
        let touches_j = self.lexer.text[token.end..].starts_with('j');
        token.class == Class::Number && touches_j && self.lexer.after(token).is_name("j")
    }

    fn imaginary(&mut self) -> Form<'a> {
        let number = self.advance();
        self.advance();
        Form::Imaginary(number.text)
    }

    /// Whether a factor follows with no sign between, as in `2 x`. A number never does, nor a list
    /// after a list.
    fn is_juxtaposed(&self, left: &Node<'_>) -> bool {
        let is_next_row =
            matches!(left.form, Form::Brackets(_)) && (self.token.is("[") || self.token.is("{"));
        self.token.starts_operand()
            && !matches!(self.token.class, Class::Number | Class::Quoted)
            && !self.is_apart()
            && !self.is_bracketed_modulus()
            && !is_next_row
    }

    fn signed(&mut self) -> Outcome<Node<'a>> {
        self.after_signs(Self::power)
    }

    fn after_signs(&mut self, operand: Rule<'a>) -> Outcome<Node<'a>> {
        let at = self.token.start;
        let mut negative = false;
        while self.token.is_sign() {
            negative ^= self.advance().is("-");
        }
        let node = operand(self)?;
        Ok(if negative {
            Node {
                at,
                form: Form::Negated(Box::new(node)),
            }
        } else {
            node
        })
    }

    fn power(&mut self) -> Outcome<Node<'a>> {
        let base = self.postfix()?;
        if !self.token.is("^") && !self.token.is("**") || self.is_tensor() {
            return Ok(base);
        }
        self.raise(base)
    }

    /// Systems disagree on `2^3^2`, so a power takes one exponent.
    fn raise(&mut self, base: Node<'a>) -> Outcome<Node<'a>> {
        let at = self.advance().start;
        // Maple writes `^%T` or `^+`.
        let is_plus = self.token.is("+") && !self.peek().starts_operand();
        if is_plus || self.eat("%") && self.token.is_name("T") {
            self.advance();
            return Ok(base.then(at, Action::Transpose));
        }
        let exponent = self.after_signs(Self::primary)?;
        Ok(match exponent.form {
            Form::Name("T" | "t" | "tr") => base.then(at, Action::Transpose),
            _ => base.then(at, Action::Operate(Operator::Power, exponent)),
        })
    }

    fn postfix(&mut self) -> Outcome<Node<'a>> {
        let is_group = self.token.is("(");
        let mut node = self.primary()?;
        // In `x(x+1)` and `(x+1)(x-1)` nothing is called.
        let mut is_callable =
            !is_group && matches!(node.form, Form::Name(name) if !self.lexer.is_variable(name));
        while !self.is_apart() {
            let at = self.token.start;
            let action = if is_callable && self.token.is("(") && !self.is_bracketed_modulus() {
                self.arguments().map(Action::Call)
            } else if (is_callable || is_group) && self.token.is("[") && self.token.gap == Gap::None
            {
                self.brackets().map(Action::Index)
            } else if self.is_member() {
                is_callable = true;
                self.member()
            } else if self.eat("~") || self.eat(".'") {
                Ok(Action::Transpose)
            } else if self.eat("'") {
                Ok(Action::Adjoint)
            } else if self.is_application(&node) {
                self.application()
            } else {
                break;
            };
            node = node.then(at, action?);
        }
        Ok(node)
    }

    fn is_member(&self) -> bool {
        let touches_name = || self.peek().class == Class::Name && self.peek().gap == Gap::None;
        (self.token.is(".") || self.token.is(":-")) && touches_name()
    }

    fn member(&mut self) -> Outcome<Action<'a>> {
        self.advance();
        let name = self.advance().text;
        let is_called = self.token.is("(") && !self.is_apart();
        Ok(Action::Member(
            name,
            is_called.then(|| self.arguments()).transpose()?,
        ))
    }

    /// Macaulay2's `transpose matrix {{1, 2}}`, and Mathematica's `Transpose @ A`.
    fn is_application(&self, node: &Node<'_>) -> bool {
        let has_operand =
            self.token.starts_operand() && self.token.class != Class::Number || self.token.is("@");
        has_operand && matches!(node.form, Form::Name(name) if name.len() > 1 && is_function(name))
    }

    fn application(&mut self) -> Outcome<Action<'a>> {
        self.eat("@");
        let value = self.within(self.spacing, Self::postfix)?;
        Ok(Action::Call(vec![Argument {
            keyword: None,
            value,
        }]))
    }

    fn arguments(&mut self) -> Outcome<Vec<Argument<'a>>> {
        self.within(Spacing::Free, |parser| {
            parser.advance();
            let mut arguments = Vec::new();
            while !parser.token.is(")") {
                arguments.push(parser.argument()?);
                if !parser.eat(",") {
                    break;
                }
            }
            parser.expect(")").map(|()| arguments)
        })
    }

    fn argument(&mut self) -> Outcome<Argument<'a>> {
        let has_keyword =
            self.token.class == Class::Name && (self.peek().is("=") || self.peek().is(":="));
        let keyword = has_keyword.then(|| self.advance().text);
        if has_keyword {
            self.advance();
        }
        // Julia's `:x` is a name in quotes.
        if self.token.is(":") && self.peek().class == Class::Name {
            let at = self.advance().start;
            let name = self.advance();
            return Ok(Argument {
                keyword,
                value: Node {
                    at,
                    form: Form::Quoted(name.start..name.end),
                },
            });
        }
        Ok(Argument {
            keyword,
            value: self.pair()?,
        })
    }

    pub(super) fn primary(&mut self) -> Outcome<Node<'a>> {
        let token = self.token;
        let form = match (token.class, token.text) {
            (Class::Number, _) if self.is_imaginary(token) => self.imaginary(),
            (Class::Number, _) => Form::Number(self.advance().text),
            (Class::Name, _) => Form::Name(self.advance().text),
            (Class::Quoted, _) => Form::Quoted(token.start + 1..self.advance().end - 1),
            (Class::Symbol, "(") => return self.group(")"),
            (Class::Symbol, "{") if self.lexer.latex => return self.group("}"),
            (Class::Symbol, "[" | "{") if self.depth == 0 => Form::Brackets(self.stack()?),
            (Class::Symbol, "[" | "{" | "<") => Form::Brackets(self.brackets()?),
            (Class::Symbol, "\\begin") => self.environment()?,
            (Class::Symbol, "\\pmatrix") => self.plain_matrix()?,
            (Class::Symbol, "\\frac") => return self.fraction(),
            _ => return self.unexpected("an entry"),
        };
        Ok(Node {
            at: token.start,
            form,
        })
    }
}
