//! Elements in LaTeX.

use crate::digits::split_digits;
use crate::greek;
use crate::words::words;

/// Appends the integer or the fraction that `text` starts with, and returns the rest.
fn push_number<'a>(out: &mut String, text: &'a str) -> &'a str {
    let (numerator, after) = split_digits(text);
    match after.strip_prefix('/').map(split_digits) {
        Some((denominator, rest)) if !denominator.is_empty() => {
            out.extend(["\\frac{", numerator, "}{", denominator, "}"]);
            rest
        }
        _ => {
            out.push_str(numerator);
            after
        }
    }
}

/// Appends the exponent that `text` starts with, and returns the rest.
fn push_exponent<'a>(out: &mut String, text: &'a str) -> &'a str {
    let unsigned = text.trim_start_matches('-');
    let (_, rest) = split_digits(unsigned);
    out.extend(["^{", &text[..text.len() - rest.len()], "}"]);
    rest
}

/// Appends the name that `text` starts with, and returns the rest.
fn push_name<'a>(out: &mut String, text: &'a str) -> &'a str {
    let name = words(text).next().unwrap_or(text);
    // A blank keeps two names apart, but `xy` is read as a product.
    if out.ends_with(char::is_alphanumeric) && !is_plain_product(out, name) {
        out.push(' ');
    }
    match greek::name_of(name).or(greek::letter_of(name).and(Some(name))) {
        Some(command) => out.extend(["\\", command]),
        None if name.chars().count() > 1 => out.extend(["\\mathit{", name, "}"]),
        None => out.push_str(name),
    }
    &text[name.len()..]
}

/// Whether the name may touch what stands `before` it: a coefficient, or the x of `xy`.
fn is_plain_product(before: &str, name: &str) -> bool {
    before.ends_with(|c: char| c.is_ascii_digit()) || before.ends_with('x') && name == "y"
}

/// `3*x^12-1/2` as `3x^{12}-\frac{1}{2}`.
pub(super) fn element(printed: &str) -> String {
    let mut out = String::new();
    let mut rest = printed;
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        rest = match first {
            '0'..='9' => push_number(&mut out, rest),
            '^' => push_exponent(&mut out, after),
            '*' => after,
            _ if first.is_alphabetic() => push_name(&mut out, rest),
            _ => {
                out.push(first);
                after
            }
        };
    }
    out
}
