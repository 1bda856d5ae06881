//! Runs of decimal digits, and how they are grouped in thousands.

/// The digits between two thousands separators.
pub(crate) const GROUP: usize = 3;
/// The spaces that typesetters and spreadsheets put between groups.
pub(crate) const THIN_SPACES: [char; 2] = ['\u{2009}', '\u{202F}'];

/// The number of digits that the text begins with.
pub(crate) fn leading_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// The digits that the text begins with, and the rest.
pub(crate) fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(leading_digits(text))
}
