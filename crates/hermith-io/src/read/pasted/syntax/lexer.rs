//! Tokens, made one at a time. The lexer refuses nothing: a strange character is a symbol that no rule expects.

use super::latex;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Number,
    Name,
    Quoted,
    Symbol,
    End,
}

/// What stands between a token and the one before.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Blank,
    Line,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) class: Class,
    /// In one spelling: `\cdot` is `*`, and `\mathrm{A}` is `A`.
    pub(super) text: &'a str,
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) gap: Gap,
}

/// A token without its place: its class, its spelling, and the bytes that it takes.
pub(super) type Lexeme<'a> = (Class, &'a str, usize);

/// Symbols of several bytes, longest first, each with its usual spelling.
const SYMBOLS: &[(&str, &str)] = &[
    ("\\[UndirectedEdge]", "<->"),
    // Magma marks a list of plain integers so.
    ("\\[", "["),
    ("<->", "<->"),
    ("...", "..."),
    ("…", "..."),
    ("⋮", "..."),
    ("⋯", "..."),
    ("..", ".."),
    (".'", ".'"),
    (".*", "*"),
    ("./", "/"),
    (".^", "^"),
    (":=", ":="),
    (":-", ":-"),
    ("==", "=="),
    ("=>", "=>"),
    ("->", "->"),
    ("**", "**"),
    ("//", "//"),
    ("⋅", "*"),
    ("·", "*"),
    ("×", "*"),
    ("ᵀ", ".'"),
    ("’", "'"),
];

#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    pub(super) text: &'a str,
    pub(super) latex: bool,
}

impl Token<'_> {
    pub(super) fn is(&self, symbol: &str) -> bool {
        self.class == Class::Symbol && self.text == symbol
    }

    pub(super) fn is_name(&self, name: &str) -> bool {
        self.class == Class::Name && self.text == name
    }

    pub(super) fn is_sign(&self) -> bool {
        self.is("+") || self.is("-")
    }

    pub(super) fn starts_operand(&self) -> bool {
        match self.class {
            Class::Symbol => matches!(
                self.text,
                "(" | "[" | "{" | "<" | "\\begin" | "\\pmatrix" | "\\frac"
            ),
            Class::Name => self.text != "mod",
            Class::Number | Class::Quoted => true,
            Class::End => false,
        }
    }
}

impl<'a> Lexer<'a> {
    /// The first token from `from` on. A quote that touches an operand is a transpose, and opens no string.
    pub(super) fn token(self, from: usize, after_operand: bool) -> Token<'a> {
        let (start, gap) = self.skip(from);
        let rest = &self.text[start..];
        let (class, text, len) = match rest.chars().next() {
            None => (Class::End, "", 0),
            Some('\'') if after_operand && gap == Gap::None => symbol(rest),
            Some(mark @ ('"' | '\'')) => quoted(rest, mark),
            Some('\\') if self.latex => latex::command(rest),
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
                [b'\\' | b'~', ..] if self.latex => (latex::spacing_len(rest), Gap::Blank),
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
        if &rest[..len] == "xy" {
            // A product on a curve.
            return (Class::Name, "x", 1);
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

/// The length of the `{…}` that `text` begins with, or 0.
pub(super) fn group_len(text: &str) -> usize {
    if !text.starts_with('{') {
        return 0;
    }
    let mut depth = 0_isize;
    let closes = |b: u8| {
        depth += isize::from(b == b'{') - isize::from(b == b'}');
        depth == 0
    };
    text.bytes().position(closes).map_or(0, |k| k + 1)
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

pub(super) fn symbol(rest: &str) -> Lexeme<'_> {
    let len = rest.chars().next().map_or(0, char::len_utf8);
    let is_alone = rest.starts_with([',', '[', ']', '(', ')', '{', '}', ';']);
    let long = if is_alone {
        None
    } else {
        SYMBOLS
            .iter()
            .find(|(spelling, _)| rest.starts_with(spelling))
    };
    long.map_or((Class::Symbol, &rest[..len], len), |(spelling, usual)| {
        (Class::Symbol, usual, spelling.len())
    })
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
