//! Rows of entries, one a line, as editors and spreadsheets save them, with or without a
//! `rows cols` header.

use hermith_matrix::{Budget, Matrix};
use hermith_ring::Variable;

use super::cells::{Span, Text, entries, split_at, split_blanks};
use super::labels::{Row, drop_empty_columns, drop_titles, is_number};
use super::{doubts, rounding, titles};
use crate::Error;
use crate::digits::GROUP;
use crate::error::quote;

/// Whether the first line gives the shape.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Header {
    Absent,
    Present,
    /// Present if the lines differ in length.
    Unknown,
    /// Present if it can be.
    Likely,
}

/// `1 200` may be one number.
fn may_group_thousands(cell: &str) -> bool {
    let is_group = |part: &str| part.len() == GROUP && part.bytes().all(|b| b.is_ascii_digit());
    cell.split(' ').skip(1).any(is_group)
}

fn split(line: &str, separator: Option<u8>) -> Vec<&str> {
    let mut cells = match separator {
        Some(separator) if line.as_bytes().contains(&separator) => split_at(line, separator),
        _ => return split_blanks(line),
    };
    // Numbers aligned with both tabs and blanks; not if a blank may group thousands.
    let spaced = |cell: &&str| cell.contains(' ');
    if separator == Some(b'\t')
        && cells.iter().any(spaced)
        && line.split_whitespace().all(is_number)
        && !cells.iter().any(|cell| may_group_thousands(cell))
    {
        return split_blanks(line);
    }
    cells.truncate(
        cells
            .iter()
            .rposition(|cell| !cell.is_empty())
            .map_or(0, |k| k + 1),
    );
    cells
}

/// The separator of the last line, which is surely data.
fn separator(line: &str) -> Option<u8> {
    let splits = |separator: u8| split_at(line.trim(), separator).len() > 1;
    let padded_commas = line.contains(",\t") || line.contains("\t,");
    [b';', b'\t', b',']
        .into_iter()
        .find(|&b| splits(b) && !(b == b'\t' && padded_commas))
}

/// The rows of `1 2; 3 4`, or of lines that end in `;`: MATLAB's matrix without its brackets.
fn ended_by_semicolons<'a>(lines: &[&'a str]) -> Option<Vec<Row<'a>>> {
    let without_end = |line: &&'a str| line.trim_end().trim_end_matches(';');
    let has_blank = |part: &str| part.trim().contains([' ', '\t']);
    let parts: Vec<&str> = match lines {
        [first, ..] if !first.contains(';') => return None,
        [only] if without_end(only).split(';').all(has_blank) => {
            without_end(only).split(';').collect()
        }
        [first, ..] if without_end(first).contains(';') => return None,
        _ => lines.iter().map(without_end).collect(),
    };
    let row_of_numbers = |part: &'a str| {
        let cells = split_blanks(part);
        (!cells.is_empty() && cells.iter().all(|cell| is_number(cell)))
            .then_some((part.trim(), cells))
    };
    let rows: Vec<Row<'a>> = parts
        .into_iter()
        .map(row_of_numbers)
        .collect::<Option<_>>()?;
    rows.iter()
        .any(|(part, cells)| cells.len() > 1 && !may_group_thousands(part))
        .then_some(rows)
}

/// The separator of the cells, unless it is a blank, and the rows.
fn split_lines(lines: Vec<&str>) -> Result<(Option<u8>, Vec<Row<'_>>), Error> {
    if let Some(rows) = ended_by_semicolons(&lines) {
        return Ok((None, rows));
    }
    let separator = separator(
        lines
            .last()
            .ok_or_else(|| Error::at("", 0, "there is no matrix here"))?,
    );
    let rows = lines.into_iter().map(|line| (line, split(line, separator)));
    Ok((separator, rows.filter(|row| !row.1.is_empty()).collect()))
}

/// `12.000` may be twelve thousand. Among plain integers it is refused. Between semicolons, as
/// spreadsheets with a decimal comma save their cells, it gets a note.
fn check_thousands(text: Text<'_>, rows: &[Row<'_>], notes: &mut Vec<String>) -> Result<(), Error> {
    let cells = || rows.iter().flat_map(|row| &row.1);
    let is_doubtful = |cell: &&&str| {
        let digits = cell.trim_start_matches(['+', '-']);
        digits.len() <= "999.000".len()
            && digits.ends_with(".000")
            && !digits.starts_with(['0', '.'])
    };
    let Some(cell) = cells().find(is_doubtful) else {
        return Ok(());
    };
    if cells().any(|cell| !cell.contains('.')) {
        let cause = "may be a decimal point or a thousands separator; remove it";
        return Err(text.error(cell, format!("the point in {} {cause}", quote(cell))));
    }
    if rows[0].0.contains(';') {
        notes.push(format!(
            "the point in {} was taken as a decimal point, not to group thousands",
            quote(cell)
        ));
    }
    Ok(())
}

/// The matrix after a `rows cols` header. Its rows may wrap, or all share a line.
fn after_header(text: Text<'_>, rows: &[Row<'_>]) -> Result<Matrix<Span>, Error> {
    let (line, first) = &rows[0];
    let [m, n, ..] = first[..] else {
        return Err(text.error(
            line,
            "expected a header with the numbers of rows and columns",
        ));
    };
    let m = text.count(m, "the number of rows")?;
    let n = text.count(n, "the number of columns")?;
    let body: Vec<&[&str]> = std::iter::once(&first[2..])
        .chain(rows[1..].iter().map(|row| &row.1[..]))
        .filter(|cells| !cells.is_empty())
        .collect();
    let found: usize = body.iter().map(|cells| cells.len()).sum();
    let mut filled = 0;
    for cells in body.iter().filter(|_| body.len() > 1) {
        if filled + cells.len() > n || body.len() == m && cells.len() != n {
            let hint = if (m, n) == (0, 1) {
                "; if it is a data frame, paste its `to_numpy()`"
            } else {
                ""
            };
            let length = entries(filled + cells.len());
            let cause = format!("this row has {length}, but the header gives {n} columns{hint}");
            return Err(text.error(cells[0], cause));
        }
        filled = (filled + cells.len()) % n;
    }
    if found as u64 != m as u64 * n as u64 {
        let hint = if (found as u64) < m as u64 * n as u64 {
            "; is the file truncated?"
        } else {
            ""
        };
        return Err(text.error_at_end(format!(
            "the header gives {m}×{n}, but it is followed by {}{hint}",
            entries(found)
        )));
    }
    hermith_matrix::internal::check_dense_size(m, n)?;
    Ok(Matrix::from_vec(
        m,
        n,
        body.into_iter()
            .flatten()
            .map(|cell| text.span(cell))
            .collect(),
    )?)
}

/// Whether the first row is a header, with a note if it may be read both ways. There is a first
/// row.
fn has_header(text: Text<'_>, rows: &[Row<'_>], header: Header, notes: &mut Vec<String>) -> bool {
    let (line, first) = &rows[0];
    let counts = first.len() >= 2
        && first[..2]
            .iter()
            .all(|cell| cell.bytes().all(|b| b.is_ascii_digit()));
    let even = rows.iter().all(|row| row.1.len() == first.len());
    let uneven_body = || rows[1..].iter().any(|row| row.1.len() != rows[1].1.len());
    let fits =
        || counts && (first.len() == 2 || rows.len() == 1) && after_header(text, rows).is_ok();
    let present = match header {
        Header::Absent => return false,
        Header::Present => return true,
        Header::Likely => counts && first.len() == 2 || fits(),
        Header::Unknown => {
            !even
                && counts
                && first.len() == 2
                && (rows[1].1.len() != 2 || !uneven_body() || fits())
        }
    };
    if even && fits() {
        let (taken, other) = if present {
            ("a `rows cols` header", "rows")
        } else {
            ("a row", "header")
        };
        let number = text.line_of(line);
        notes.push(format!(
            "line {number} was taken as {taken}; the format `{other}` gives the other reading"
        ));
    }
    present
}

/// Asks for the memory of the tables of cells, which is many times that of the text.
fn check_room(text: Text<'_>, budget: &Budget) -> Result<(), Error> {
    /// A cell is a slice in its row, and then a span in the matrix.
    const FOR_CELL: u64 = 32;
    /// A line is a slice, a list, and the least block that a list takes.
    const FOR_LINE: u64 = 128;
    if budget
        .check(text.0.len() as u64 * FOR_LINE, String::new)
        .is_ok()
    {
        return Ok(());
    }
    let cost = |pair: &[u8]| match *pair {
        [b'\n', b'\n'] => 0,
        [_, b'\n'] => FOR_LINE,
        [b' ', b' '] | [b',' | b';' | b'\t', b' '] => 0,
        [_, b' ' | b',' | b';' | b'\t'] => FOR_CELL,
        _ => 0,
    };
    Ok(
        budget.check(text.0.as_bytes().windows(2).map(cost).sum(), || {
            "finding the entries".into()
        })?,
    )
}

pub(super) fn read(
    text: Text<'_>,
    header: Header,
    variables: &[Variable],
    budget: &Budget,
    notes: &mut Vec<String>,
) -> Result<Matrix<Span>, Error> {
    check_room(text, budget)?;
    let lines: Vec<&str> = text
        .lines()
        .filter(|line| line.contains(|c| !" \t,;\"".contains(c)))
        .collect();
    let (separator, mut rows) = split_lines(lines)?;
    drop_titles(text, &mut rows, variables, notes)?;
    drop_empty_columns(text, &mut rows, notes)?;
    let Some((first, _)) = rows.first().filter(|row| !row.1.is_empty()) else {
        return Err(text.error_at_end("there is no matrix here"));
    };
    if let Some(cause) = titles::display_objection(first) {
        return Err(text.error(first, cause));
    }
    let present = has_header(text, &rows, header, notes);
    let body = &rows[usize::from(present)..];
    check_thousands(text, body, notes)?;
    notes.extend(rounding::note(text, rows.iter().map(|row| row.0)));
    if present {
        return after_header(text, &rows);
    }
    let grid = text.grid(&rows)?;
    // A format that was asked for leaves no doubt.
    if header != Header::Absent {
        notes.extend(doubts::leading_zeros(
            text,
            body.iter().flat_map(|row| row.1.iter().copied()),
        ));
        let found = doubts::of_rows(text, &grid, separator.is_some());
        let new: Vec<String> = found
            .into_iter()
            .filter(|note| !notes.contains(note))
            .collect();
        notes.extend(new);
    }
    Ok(grid)
}
