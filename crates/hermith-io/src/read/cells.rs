//! Finding entries in text. A cell is a slice of the file's text, so it knows its own place.

use hermith_matrix::{Budget, Matrix};

use crate::Error;
use crate::calculator::Calculator;
use crate::error::quote;
use crate::expression::Notation;
use crate::limits::DIMENSION;

/// The byte range of a cell.
pub(crate) type Span = std::ops::Range<usize>;

/// The text of a file.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a>(pub(crate) &'a str);

impl<'a> Text<'a> {
    /// `part` is a slice of the text.
    pub(crate) fn span(self, part: &str) -> Span {
        let start = part.as_ptr() as usize - self.0.as_ptr() as usize;
        start..start + part.len()
    }

    /// A fault at the start of `part`.
    pub(crate) fn error(self, part: &str, cause: impl Into<String>) -> Error {
        Error::at(self.0, self.span(part).start, cause)
    }

    pub(crate) fn error_at_end(self, cause: impl Into<String>) -> Error {
        Error::at(self.0, self.0.trim_end().len(), cause)
    }

    pub(crate) fn line_of(self, part: &str) -> usize {
        1 + self.0[..self.span(part).start].matches('\n').count()
    }

    /// The lines that are not blank, without their comments.
    pub(crate) fn lines(self) -> impl Iterator<Item = &'a str> + Clone {
        self.0
            .split('\n')
            .map(without_comment)
            .filter(|line| !line.trim().is_empty())
    }

    /// Asks for the memory of the tables in which the entries will be found: so many `bytes` for
    /// each run of the `separator`.
    pub(crate) fn check_room(
        self,
        budget: &Budget,
        separator: u8,
        bytes: u64,
    ) -> Result<(), Error> {
        let text = self.0.as_bytes();
        let ends_run = |(&a, &b): (&u8, &u8)| u64::from((a == separator) & (b != separator));
        let count: u64 = text.iter().zip(text.iter().skip(1)).map(ends_run).sum();
        Ok(budget.check(count * bytes, || "finding the entries".into())?)
    }

    /// A count or an index.
    pub(crate) fn count(self, cell: &str, what: &str) -> Result<usize, Error> {
        match cell.parse() {
            Ok(count) if count <= DIMENSION => Ok(count),
            _ if cell.bytes().all(|b| b.is_ascii_digit()) => {
                Err(self.error(cell, format!("{what} exceeds the limit of {DIMENSION}")))
            }
            _ => Err(self.error(cell, format!("expected {what}, found {}", quote(cell)))),
        }
    }

    /// Pushes the value of a cell. A fault is placed in the whole text.
    pub(crate) fn push(
        self,
        calculator: &mut dyn Calculator,
        notation: Notation,
        span: &Span,
    ) -> Result<(), Error> {
        notation(calculator, &self.0[span.clone()])
            .map_err(|(at, cause)| Error::at(self.0, span.start + at, cause))
    }

    /// The rows, which must be equally long. Each comes with the text that it starts at.
    pub(crate) fn grid(self, rows: &[(&str, Vec<&str>)]) -> Result<Matrix<Span>, Error> {
        let cols = rows.first().map_or(0, |row| row.1.len());
        if let Some((start, row)) = rows.iter().find(|row| row.1.len() != cols) {
            return Err(self.error(row.get(cols).unwrap_or(start), ragged(row.len(), cols)));
        }
        Ok(Matrix::from_fn(rows.len(), cols, |i, j| {
            self.span(rows[i].1[j])
        }))
    }
}

/// Why a row of `len` entries is refused under one of `cols`.
pub(crate) fn ragged(len: usize, cols: usize) -> String {
    format!("this row has {}, but the first has {cols}", entries(len))
}

pub(crate) fn entries(count: usize) -> String {
    if count == 1 {
        "1 entry".into()
    } else {
        format!("{count} entries")
    }
}

/// `#` and `%` start a comment, except where they touch an entry, as in `50%` or a spreadsheet's
/// `,#N/A`.
pub(crate) fn without_comment(line: &str) -> &str {
    const SPREADSHEET_FAULTS: [&str; 8] = [
        "#N/A", "#DIV/0", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!",
    ];
    let first = [line.find('#'), line.find('%')].into_iter().flatten().min();
    let Some((before, rest)) = first.map(|k| line.split_at(k)) else {
        // A Markdown fence counts as a comment too.
        return if line.starts_with("```") {
            &line[..0]
        } else {
            line
        };
    };
    // A number too wide for its cell is saved as a run of `#`.
    let overflow =
        rest.starts_with("###") && rest.trim_start_matches('#').starts_with([',', ';', '\t']);
    if overflow
        || SPREADSHEET_FAULTS
            .iter()
            .any(|fault| rest.starts_with(fault))
    {
        line
    } else if before.trim_matches([' ', '\t', '"']).is_empty() {
        &line[..0]
    } else if before.ends_with([' ', '\t', ']', '}']) || rest.starts_with("# ") {
        before
    } else {
        line
    }
}

pub(crate) fn unquote(cell: &str) -> &str {
    let cell = cell.trim();
    ['"', '\'']
        .iter()
        .find_map(|&q| cell.strip_prefix(q)?.strip_suffix(q))
        .map_or(cell, str::trim)
}

/// Splits at each `separator` that is outside quotes. Cells may be empty.
pub(crate) fn split_at(line: &str, separator: u8) -> Vec<&str> {
    let mut cells = Vec::new();
    let mut start = 0;
    let mut quoted = false;
    for (k, b) in line.bytes().enumerate() {
        quoted ^= b == b'"';
        if b == separator && !quoted {
            cells.push(unquote(&line[start..k]));
            start = k + 1;
        }
    }
    cells.push(unquote(&line[start..]));
    cells
}

/// The end of the word that starts at `start`. Blanks in quotes or parentheses, or after a
/// backslash, belong to it.
fn word_end(bytes: &[u8], start: usize) -> usize {
    let mut quoted = false;
    let mut depth = 0_isize;
    for k in start..bytes.len() {
        match bytes[k] {
            b'0'..=b'9' => {}
            b'"' => quoted ^= true,
            b'(' => depth += 1,
            b')' => depth -= 1,
            b if b.is_ascii_whitespace() && !quoted && depth <= 0 && bytes[k - 1] != b'\\' => {
                return k;
            }
            _ => {}
        }
    }
    bytes.len()
}

/// Splits at blanks, except in quotes or parentheses and round an operator that stands alone:
/// `x + 1  -x` is two cells.
pub(crate) fn split_blanks(line: &str) -> Vec<&str> {
    let bytes = line.as_bytes();
    let mut cells = Vec::new();
    let mut start = 0;
    let mut end = 0;
    let mut follows_operator = false;
    while let Some(blanks) = bytes[end..].iter().position(|b| !b.is_ascii_whitespace()) {
        let word = end + blanks;
        end = word_end(bytes, word);
        let is_operator = matches!(&bytes[word..end], [b'+' | b'-' | b'*' | b'/' | b'^']);
        if !(follows_operator || is_operator) || cells.pop().is_none() {
            start = word;
        }
        let cell = &line[start..end];
        cells.push(if cell.starts_with(['"', '\'']) {
            unquote(cell)
        } else {
            cell
        });
        follows_operator = is_operator;
    }
    cells
}
