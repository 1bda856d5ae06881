//! Numbers that may have lost digits when they were printed. They are read as written, with a note.

use super::cells::Text;
use super::real::Real;
use crate::digits::leading_digits;
use crate::error::quote;

/// The note on the first such entry in the `parts`, which are slices of the text. Those that have
/// surely lost digits are passed over, since they will be refused.
pub(super) fn note<'a>(text: Text<'_>, parts: impl Iterator<Item = &'a str>) -> Option<String> {
    if !text.0.contains('.') && !text.0.contains('e') && !text.0.contains('E') {
        return None;
    }
    let is_doubtful = |real: Real<'_>| real.looks_rounded() && !real.is_surely_rounded();
    let mut decimals = parts.flat_map(numbers).filter(|number| !is_integer(number));
    decimals
        .find(|number| Real::parse(number).is_some_and(is_doubtful))
        .map(|number| message(text, number))
}

/// The same for the values of SMS and Matrix Market, of which none is refused. In a file of floats,
/// an integer may have been rounded too.
pub(super) fn note_on_values<'a>(
    text: Text<'_>,
    values: impl Iterator<Item = &'a str>,
    are_floats: bool,
) -> Option<String> {
    let is_doubtful = |real: Real<'_>| real.looks_rounded() || real.exceeds_a_double();
    let mut floats = values
        .flat_map(numbers)
        .filter(|number| are_floats || !is_integer(number));
    floats
        .find(|number| Real::parse(number).is_some_and(is_doubtful))
        .map(|number| message(text, number))
}

fn message(text: Text<'_>, number: &str) -> String {
    let advice = "if it was rounded for printing, write it in full or as a fraction";
    format!(
        "{} on line {} was read as written; {advice}",
        quote(number),
        text.line_of(number)
    )
}

/// Whether this is `12` or `12.00`. Most files hold nothing else, and this is quicker than parsing.
fn is_integer(number: &str) -> bool {
    let mut rest = number.bytes().skip_while(u8::is_ascii_digit);
    rest.next().is_none_or(|mark| mark == b'.') && rest.all(|b| b == b'0')
}

/// The numbers in the text, without their signs.
fn numbers(text: &str) -> impl Iterator<Item = &str> {
    let bytes = text.as_bytes();
    let mut end = 0;
    std::iter::from_fn(move || {
        let digit = end + bytes[end..].iter().position(u8::is_ascii_digit)?;
        // Two points make a range, as in `1..125`.
        let follows_point = bytes[end..digit].ends_with(b".") && !bytes[..digit].ends_with(b"..");
        let start = digit - usize::from(follows_point);
        end = number_end(text, start);
        Some(&text[start..end])
    })
}

fn number_end(text: &str, start: usize) -> usize {
    let bytes = text.as_bytes();
    let digits_end = |from: usize| from + leading_digits(&text[from..]);
    let mut end = digits_end(start);
    if bytes.get(end) == Some(&b'.') {
        end = digits_end(end + 1);
    }
    match bytes[end..] {
        [b'e' | b'E' | b'd' | b'D', b'0'..=b'9', ..] => digits_end(end + "e".len()),
        [b'e' | b'E' | b'd' | b'D', b'+' | b'-', b'0'..=b'9', ..] => digits_end(end + "e+".len()),
        _ => end,
    }
}
