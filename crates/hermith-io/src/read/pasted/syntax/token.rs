//! Tokens, and the spellings of symbols.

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
