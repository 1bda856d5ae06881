//! The names in an expression.

use hermith_ring::Variable;

/// Where the first name of `text` starts and ends. A digit before a letter is a coefficient.
fn first_word(text: &str) -> Option<(usize, usize)> {
    let start = text.find(char::is_alphabetic)?;
    let len = text[start..].find(|c: char| !c.is_alphanumeric() && c != '_');
    Some((start, len.map_or(text.len(), |len| start + len)))
}

/// Each name, in order.
pub(crate) fn words(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (start, end) = first_word(text)?;
        let word = &text[start..end];
        text = &text[end..];
        Some(word)
    })
}

/// The different names in `text` that are not `known`, in alphabetical order.
pub(crate) fn new_variables(text: &str, known: &[Variable]) -> Vec<Variable> {
    let mut names = Vec::from_iter(words(text));
    names.sort_unstable();
    names.dedup();
    let variables = names.into_iter().filter_map(|name| name.parse().ok());
    variables.filter(|name| !known.contains(name)).collect()
}

/// `text`, with each name replaced for which there is a `spelling`.
pub(crate) fn respell(mut text: &str, spelling: impl Fn(&str) -> Option<String>) -> String {
    let mut out = String::with_capacity(text.len());
    while let Some((start, end)) = first_word(text) {
        let word = &text[start..end];
        out.extend([&text[..start], spelling(word).as_deref().unwrap_or(word)]);
        text = &text[end..];
    }
    out + text
}
