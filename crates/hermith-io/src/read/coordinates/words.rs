//! The words of a line.

/// The first word of `text`, and the rest.
pub(super) fn split_word(text: &str) -> (&str, &str) {
    let text = text.trim_ascii();
    let end = text
        .bytes()
        .position(|b| b.is_ascii_whitespace())
        .unwrap_or(text.len());
    (&text[..end], text[end..].trim_ascii_start())
}

/// The first two words of a line, and the rest.
pub(super) fn fields(line: &str) -> [&str; 3] {
    let (first, rest) = split_word(line);
    let (second, rest) = split_word(rest);
    [first, second, rest]
}
