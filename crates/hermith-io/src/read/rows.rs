//! Rows of entries, one a line, as editors and spreadsheets save them, with or without a `rows cols` header.

use hermith_matrix::Matrix;

use super::cells::{Span, Text, entries, split_at, split_blanks};
use crate::Error;
use crate::error::quote;

type Row<'a> = (&'a str, Vec<&'a str>);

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

/// Whether a cell has a letter that no entry can have.
fn is_label(cell: &str) -> bool {
    let numeric = cell.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c));
    let foreign = |c: char| c.is_alphabetic() && !"xXyiI".contains(c) && !(numeric && "eE".contains(c));
    let numbered =
        cell.as_bytes().windows(2).any(|pair| b"xyi".contains(&pair[0]) && pair[1].is_ascii_digit());
    cell.chars().any(foreign) || numbered
}

fn is_number(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|b| b.is_ascii_digit() || b"+-.".contains(&b))
}

fn split(line: &str, separator: Option<u8>) -> Vec<&str> {
    let mut cells = match separator {
        Some(separator) if line.as_bytes().contains(&separator) => split_at(line, separator),
        _ => return split_blanks(line),
    };
    // Numbers aligned with both tabs and blanks; not if a blank may group thousands.
    let spaced = |cell: &&str| cell.contains(' ');
    let grouped = |cell: &str| {
        cell.split(' ').skip(1).any(|part| part.len() == 3 && part.bytes().all(|b| b.is_ascii_digit()))
    };
    if separator == Some(b'\t')
        && cells.iter().any(spaced)
        && line.split_whitespace().all(is_number)
        && !cells.iter().any(|cell| grouped(cell))
    {
        return split_blanks(line);
    }
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |k| k + 1));
    cells
}

/// The separator of the last line, which is surely data.
fn separator(line: &str) -> Option<u8> {
    let splits = |separator: u8| split_at(line.trim(), separator).len() > 1;
    let padded_commas = line.contains(",\t") || line.contains("\t,");
    [b';', b'\t', b','].into_iter().find(|&b| splits(b) && !(b == b'\t' && padded_commas))
}

/// Drops the titles and column headings before the data, and row labels under an empty heading.
fn drop_labels(text: Text<'_>, rows: &mut Vec<Row<'_>>, notes: &mut Vec<String>) -> Result<(), Error> {
    let width = rows.last().map_or(0, |row| row.1.len());
    let is_title = |(_, cells): &Row<'_>| {
        let numbered = cells.len() > 1
            && cells[0].is_empty()
            && cells[1..].iter().enumerate().all(|(k, cell)| *cell == k.to_string());
        let starts_with_word = cells.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| is_label(cell));
        let headings = cells.iter().any(|cell| is_label(cell))
            && !cells.iter().any(|cell| is_number(cell) || cell.contains(['^', '*', '+']));
        numbered && rows.last().is_some_and(|row| !row.1[0].is_empty())
            || headings
            || starts_with_word && cells.len() != width
    };
    let count = rows.iter().take(rows.len().saturating_sub(1)).take_while(|row| is_title(row)).count();
    let Some((line, headings)) = rows.drain(..count).next_back() else { return Ok(()) };
    notes.push(format!(
        "line {} and any before it were taken as titles: {}",
        text.line_of(line),
        quote(line.trim())
    ));
    let corner = rows[0].1.iter().position(|cell| !cell.is_empty()).unwrap_or(0);
    if headings.len() > width
        && width > 1
        && line.contains([',', ';', '\t'])
        && rows[0].0.trim_end_matches(' ').ends_with([',', ';', '\t'])
    {
        return Err(
            text.error(headings[width], "this heading has no entries under it; write 0 if that is meant")
        );
    } else if headings.len() == width && headings[corner].is_empty() {
        notes.push("the first column has no heading, and was taken as row labels".into());
        rows.iter_mut().filter(|row| corner < row.1.len()).for_each(|row| _ = row.1.remove(corner));
    } else if headings.len() + 1 == width
        && headings.len() > 1
        && line.matches('"').count() == 2 * headings.len()
    {
        return Err(text.error(line, "there is one heading too few, so the first column may be row labels; remove the labels or the headings"));
    }
    Ok(())
}

/// Drops the columns that are empty in every row, and refuses any other empty cell.
fn drop_empty_columns(text: Text<'_>, rows: &mut [Row<'_>], notes: &mut Vec<String>) -> Result<(), Error> {
    if !rows.iter().any(|row| row.1.iter().any(|cell| cell.is_empty())) {
        return Ok(());
    }
    let mut used = vec![false; rows.iter().map(|row| row.1.len()).max().unwrap_or(0)];
    rows.iter()
        .for_each(|row| row.1.iter().zip(&mut used).for_each(|(cell, used)| *used |= !cell.is_empty()));
    if let Some(gap) = used.windows(2).position(|pair| pair == [true, false]) {
        notes.push(format!("column {} is empty in every row, and was left out", gap + 2));
    }
    for (_, cells) in rows {
        *cells = cells.iter().zip(&used).filter(|(_, used)| **used).map(|(cell, _)| *cell).collect();
        if let Some(cell) = cells.iter().find(|cell| cell.is_empty()) {
            return Err(text.error(cell, "this cell is empty; write 0 if that is meant"));
        }
    }
    Ok(())
}

/// `12.000` among plain integers may be twelve thousand.
fn check_thousands(text: Text<'_>, rows: &[Row<'_>]) -> Result<(), Error> {
    let cells =
        || rows.iter().flat_map(|row| &row.1).map(|cell| (*cell, cell.trim_start_matches(['+', '-'])));
    let doubtful =
        |digits: &str| digits.len() <= 7 && digits.ends_with(".000") && !digits.starts_with(['0', '.']);
    match cells().find(|cell| doubtful(cell.1)) {
        Some((cell, _)) if cells().any(|cell| !cell.1.contains('.')) => Err(text.error(
            cell,
            format!(
                "the point in {} may be a decimal point or a thousands separator; remove it",
                quote(cell)
            ),
        )),
        _ => Ok(()),
    }
}

/// The matrix after a `rows cols` header. Its rows may wrap, or all share a line.
fn after_header(text: Text<'_>, rows: &[Row<'_>]) -> Result<Matrix<Span>, Error> {
    let (line, first) = &rows[0];
    let [m, n, ..] = first[..] else {
        return Err(text.error(line, "expected a header with the numbers of rows and columns"));
    };
    let (m, n) = (text.count(m, "the number of rows")?, text.count(n, "the number of columns")?);
    let body: Vec<&[&str]> = std::iter::once(&first[2..])
        .chain(rows[1..].iter().map(|row| &row.1[..]))
        .filter(|cells| !cells.is_empty())
        .collect();
    let (found, mut filled) = (body.iter().map(|cells| cells.len()).sum::<usize>(), 0);
    for cells in body.iter().filter(|_| body.len() > 1) {
        if filled + cells.len() > n || body.len() == m && cells.len() != n {
            return Err(text.error(
                cells[0],
                format!("this row has {}, but the header gives {n} columns", entries(filled + cells.len())),
            ));
        }
        filled = (filled + cells.len()) % n;
    }
    if found as u64 != m as u64 * n as u64 {
        let hint = if (found as u64) < m as u64 * n as u64 { "; is the file truncated?" } else { "" };
        return Err(text.error_at_end(format!(
            "the header gives {m}×{n}, but it is followed by {}{hint}",
            entries(found)
        )));
    }
    hermith_matrix::internal::check_dense_size(m, n)?;
    Ok(Matrix::from_vec(m, n, body.into_iter().flatten().map(|cell| text.span(cell)).collect())?)
}

pub(super) fn read(text: Text<'_>, header: Header, notes: &mut Vec<String>) -> Result<Matrix<Span>, Error> {
    let lines: Vec<&str> = text.lines().filter(|line| line.contains(|c| !" \t,;\"".contains(c))).collect();
    let separator = separator(lines.last().ok_or_else(|| Error::at("", 0, "there is no matrix here"))?);
    let mut rows: Vec<Row<'_>> = lines
        .into_iter()
        .map(|line| (line, split(line, separator)))
        .filter(|row| !row.1.is_empty())
        .collect();
    drop_labels(text, &mut rows, notes)?;
    drop_empty_columns(text, &mut rows, notes)?;
    let Some((line, first)) = rows.first().filter(|row| !row.1.is_empty()) else {
        return Err(text.error_at_end("there is no matrix here"));
    };
    let counts = first.len() >= 2 && first[..2].iter().all(|cell| cell.bytes().all(|b| b.is_ascii_digit()));
    let even = rows.iter().all(|row| row.1.len() == first.len());
    let uneven_body = || rows[1..].iter().any(|row| row.1.len() != rows[1].1.len());
    let fits = || counts && (first.len() == 2 || rows.len() == 1) && after_header(text, &rows).is_ok();
    let present = match header {
        Header::Absent => false,
        Header::Present => true,
        Header::Likely => counts && first.len() == 2 || fits(),
        Header::Unknown => {
            !even && counts && first.len() == 2 && (rows[1].1.len() != 2 || !uneven_body() || fits())
        }
    };
    if matches!(header, Header::Likely | Header::Unknown) && even && fits() {
        let (taken, other) = if present { ("a `rows cols` header", "rows") } else { ("a row", "header") };
        notes.push(format!(
            "line {} was taken as {taken}; the format `{other}` gives the other reading",
            text.line_of(line)
        ));
    }
    check_thousands(text, &rows[usize::from(present)..])?;
    if present { after_header(text, &rows) } else { text.grid(&rows) }
}
