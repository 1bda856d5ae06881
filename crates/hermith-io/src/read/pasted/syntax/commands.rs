//! LaTeX's commands, as tokens and as spacing.

use super::token::{Class, Lexeme, group_len, symbol};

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

/// The name of the command that `text` begins with: letters, or one other character.
fn command_name(text: &str) -> &str {
    let name = &text[1..];
    let letters = name.bytes().take_while(u8::is_ascii_alphabetic).count();
    &name[..letters.max(name.chars().next().map_or(0, char::len_utf8))]
}

/// The inside of the `{…}` that `text` begins with, and the length of the whole.
pub(super) fn group(text: &str) -> (&str, usize) {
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
        "sqrt" => (Class::Name, &text[..len + argument_len], len + argument_len),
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
