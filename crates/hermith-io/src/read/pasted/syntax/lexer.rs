//! Tokens, made one at a time. The lexer refuses nothing: a strange character is a symbol that no
//! rule expects.

use hermith_ring::Variable;

use super::commands;
use super::token::{Class, Gap, Lexeme, Token, group_len, symbol};
use crate::greek;

#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    pub(super) text: &'a str,
    pub(super) latex: bool,
    /// Those of the ring that is expected.
    pub(super) variables: &'a [Variable],
}

impl<'a> Lexer<'a> {
    /// Whether the name is a variable, whatever the text defines.
    pub(super) fn is_variable(self, name: &str) -> bool {
        matches!(name, "x" | "y" | "i" | "I") || greek::find(self.variables, name).is_some()
    }

    /// The first token from `from` on. A quote that touches an operand is a transpose, and opens no
    /// string.
    pub(super) fn token(self, from: usize, after_operand: bool) -> Token<'a> {
        let (start, gap) = self.skip(from);
        let rest = &self.text[start..];
        let (class, text, len) = match rest.chars().next() {
            None => (Class::End, "", 0),
            Some('\'') if after_operand && gap == Gap::None => symbol(rest),
            Some(mark @ ('"' | '\'')) => quoted(rest, mark),
            Some('\\') if self.latex => commands::command(rest),
            Some('ⅈ') => (Class::Name, "i", 'ⅈ'.len_utf8()),
            Some('ᵀ') => symbol(rest),
            Some(first) if first.is_alphabetic() || first == '_' => self.name(rest),
            Some(_) => number(rest).unwrap_or_else(|| symbol(rest)),
        };
        Token {
            class,
            text,
            start,
            end: start + len,
            gap,
        }
    }

    pub(super) fn after(self, token: Token<'a>) -> Token<'a> {
        let closes =
            token.class != Class::Symbol || matches!(token.text, ")" | "]" | "}" | "'" | ".'");
        self.token(token.end, closes)
    }

    fn skip(self, mut at: usize) -> (usize, Gap) {
        let mut gap = Gap::None;
        loop {
            let rest = &self.text[at..];
            let (len, width) = match rest.as_bytes() {
                [b'\n', ..] if !self.latex => (1, Gap::Line),
                [b' ' | b'\t' | b'\n', ..] => (1, Gap::Blank),
                [b'\\' | b'~', ..] if self.latex => (commands::spacing_len(rest), Gap::Blank),
                // GAP continues a line with a backslash, and MATLAB with dots.
                [b'\\', b'\n', ..] => (2, Gap::None),
                [b'.', b'.', b'.', ..] if gap != Gap::Line => (continuation_len(rest), Gap::Blank),
                _ => (0, Gap::None),
            };
            if len == 0 {
                return (at, gap);
            }
            at += len;
            gap = gap.max(width);
        }
    }

    fn name(self, rest: &'a str) -> Lexeme<'a> {
        let is_inner = |c: char| c.is_alphanumeric() && c != 'ᵀ' || c == '_' || c == '#';
        let mut len = rest.find(|c| !is_inner(c)).unwrap_or(rest.len());
        // Two variables that touch are a product, as in `xy`.
        let word = &rest[..len];
        let first = &word[..word.chars().next().map_or(0, char::len_utf8)];
        let is_factor = |name| greek::find(self.variables, name).is_some();
        if word == "xy" || !is_factor(word) && is_factor(first) && is_factor(&word[first.len()..]) {
            return (Class::Name, first, first.len());
        }
        // LaTeX's `A_{12}`, and Julia's `Matrix{Int64}`.
        let is_type = matches!(
            &rest[..len],
            "Matrix" | "Array" | "Vector" | "Rational" | "Complex"
        ) && rest[len..]
            .strip_prefix('{')
            .is_some_and(|inner| inner.starts_with(char::is_uppercase));
        if is_type || self.latex && rest[..len].ends_with('_') {
            len += group_len(&rest[len..]);
        }
        (Class::Name, &rest[..len], len)
    }
}

/// The length of `...` and the end of its line, or 0 if more follows on the line.
fn continuation_len(text: &str) -> usize {
    let after = text["...".len()..].trim_start_matches([' ', '\t']);
    after
        .strip_prefix('\n')
        .map_or(0, |next| text.len() - next.len())
}

fn quoted(rest: &str, mark: char) -> Lexeme<'_> {
    match rest[1..].find(mark) {
        Some(len) => (Class::Quoted, &rest[1..=len], len + 2),
        None => symbol(rest),
    }
}

/// The end of the digits from `at` on, which GAP may break over lines.
fn digits_end(bytes: &[u8], mut at: usize) -> usize {
    loop {
        match bytes[at..] {
            [b'0'..=b'9', ..] => at += 1,
            [b'\\', b'\n', b'0'..=b'9', ..] => at += 3,
            _ => return at,
        }
    }
}

/// The end of the number without a sign that starts at `start`, if one does.
#[inline]
pub(super) fn number_end(bytes: &[u8], start: usize) -> Option<usize> {
    if !matches!(bytes[start..], [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..]) {
        return None;
    }
    let mut end = digits_end(bytes, start);
    if bytes.get(end) == Some(&b'.') && bytes.get(end + 1) != Some(&b'.') {
        end = digits_end(bytes, end + 1);
    }
    Some(match bytes[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => {
            digits_end(bytes, end + 2)
        }
        _ => end,
    })
}

fn number(rest: &str) -> Option<Lexeme<'_>> {
    number_end(rest.as_bytes(), 0).map(|len| (Class::Number, &rest[..len], len))
}
