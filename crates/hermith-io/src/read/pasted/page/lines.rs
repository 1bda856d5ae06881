//! The lines that the passes rewrite.

use std::borrow::Cow;

use crate::Error;

pub(super) type Line<'a> = Cow<'a, str>;

/// Ends a statement, as in Maple. Later passes find it at the start of a line, and look past it.
pub(super) const BREAK: &str = ":";
/// What may stand before the code on a line: blanks, and a [`BREAK`].
pub(super) const MARGIN: [char; 3] = [' ', '\t', ':'];

/// A fault in the line with this index.
pub(super) fn fault_in(lines: &[Line<'_>], index: usize, cause: impl Into<String>) -> Error {
    let indent = lines[index]
        .chars()
        .take_while(|c| c.is_whitespace())
        .count();
    Error::At {
        line: index + 1,
        column: indent + 1,
        cause: cause.into(),
    }
}

/// Puts `mark` and blanks in place of the first `len` bytes.
pub(super) fn overwrite(line: &mut Line<'_>, len: usize, mark: &str) {
    let blanks = " ".repeat(line[..len].chars().count().saturating_sub(mark.len()));
    *line = [mark, &blanks, &line[len..]].concat().into();
}
