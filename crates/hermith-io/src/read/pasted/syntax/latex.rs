//! LaTeX: its commands as tokens, and its matrix environments.

use super::lexer::{Class, Lexeme, group_len, symbol};
use super::tree::{Action, Bracket, Brackets, Form, Item, Node, Operator};
use super::{Parser, Spacing};
use crate::error::quote;
use crate::read::pasted::{Outcome, refuse};

/// Commands that only make room, draw a rule or size a bracket.
const SPACING: &[&str] = &[
    ",",
    ";",
    ":",
    "!",
    " ",
    "\n",
    "quad",
    "qquad",
    "left",
    "right",
    "big",
    "bigl",
    "bigr",
    "Big",
    "Bigl",
    "Bigr",
    "bigg",
    "biggl",
    "biggr",
    "displaystyle",
    "textstyle",
    "hline",
    "nonumber",
    "notag",
];
/// The same, with an argument.
const SPACING_WITH_GROUP: &[&str] = &["phantom", "hphantom", "hspace", "noalign", "label"];
const FONTS: &[&str] = &[
    "mathrm",
    "mathbf",
    "mathit",
    "mathsf",
    "mathtt",
    "mathcal",
    "boldsymbol",
    "bm",
    "text",
    "textrm",
    "operatorname",
];
const FORMULAS: &[&str] = &[
    "equation",
    "displaymath",
    "math",
    "align",
    "aligned",
    "gather",
];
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

/// The name of the command that `text` begins with: letters, or one other character.
fn command_name(text: &str) -> &str {
    let name = &text[1..];
    let letters = name.bytes().take_while(u8::is_ascii_alphabetic).count();
    &name[..letters.max(name.chars().next().map_or(0, char::len_utf8))]
}

/// The inside of the `{…}` that `text` begins with, and the length of the whole.
fn group(text: &str) -> (&str, usize) {
    let len = group_len(text);
    (
        if len == 0 {
            ""
        } else {
            text[1..len - 1].trim()
        },
        len,
    )
}

/// The length of the spacing that `text` begins with, or 0.
pub(super) fn spacing_len(text: &str) -> usize {
    if text.starts_with('~') {
        return 1;
    }
    let name = command_name(text);
    let len = 1 + name.len();
    if SPACING_WITH_GROUP.contains(&name) {
        len + group_len(&text[len..])
    } else if SPACING.contains(&name) || FONTS.contains(&name) && text[len..].starts_with(' ') {
        len
    } else {
        0
    }
}

/// The token that starts at a backslash. What opens or closes a formula becomes `$`.
pub(super) fn command(text: &str) -> Lexeme<'_> {
    let name = command_name(text);
    let len = 1 + name.len();
    let (argument, argument_len) = group(&text[len..]);
    match name {
        "\\" | "cr" => (Class::Symbol, "\\\\", len + row_spacing_len(&text[len..])),
        "[" | "]" | "(" | ")" => (Class::Symbol, "$", len),
        "begin" | "end" if FORMULAS.contains(&argument.trim_end_matches('*')) => {
            (Class::Symbol, "$", len + argument_len)
        }
        "cdot" | "times" | "*" => (Class::Symbol, "*", len),
        "frac" | "dfrac" | "tfrac" => (Class::Symbol, "\\frac", len),
        "lbrack" => (Class::Symbol, "[", len),
        "rbrack" => (Class::Symbol, "]", len),
        "coloneqq" | "equiv" => (Class::Symbol, "=", len),
        "dots" | "cdots" | "ldots" | "vdots" | "ddots" => (Class::Symbol, "...", len),
        "top" | "intercal" => (Class::Name, "T", len),
        "pmod" | "bmod" | "mod" => (Class::Name, "mod", len),
        _ if FONTS.contains(&name) && !argument.is_empty() => {
            (Class::Name, argument, len + argument_len)
        }
        "" => symbol(text),
        "begin" | "end" | "pmatrix" => (Class::Symbol, &text[..len], len),
        _ => (Class::Name, &text[..len], len),
    }
}

/// The length of the `[2pt]` that may follow `\\`.
fn row_spacing_len(text: &str) -> usize {
    let Some(inner) = text.strip_prefix('[') else {
        return 0;
    };
    let unit = inner.trim_start_matches(|c: char| c.is_ascii_digit() || "-.".contains(c));
    let rest = ["pt]", "mm]", "cm]", "em]", "ex]"]
        .iter()
        .find_map(|end| unit.strip_prefix(end));
    rest.map_or(0, |rest| text.len() - rest.len())
}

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
