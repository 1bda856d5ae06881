//! What a spreadsheet or a data frame puts round its numbers: titles, headings, row labels and
//! empty columns.

use hermith_ring::Variable;

use super::cells::Text;
use super::{doubts, titles};
use crate::words::respell;
use crate::{Error, greek};

/// A line, and its cells.
pub(super) type Row<'a> = (&'a str, Vec<&'a str>);

pub(super) const ROW_LABELS: &str = "the first column has no heading, and was taken as row labels";
const SEPARATORS: [char; 3] = [',', ';', '\t'];

/// Whether a cell has a letter that no entry can have.
fn is_label(cell: &str, variables: &[Variable]) -> bool {
    let is_known = |word: &str| word == "sqrt" || greek::find(variables, word).is_some();
    let cell = respell(cell, |word| is_known(word).then(|| "x".into()));
    let numeric = cell.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c));
    let foreign =
        |c: char| c.is_alphabetic() && !"xXyiI".contains(c) && !(numeric && "eE".contains(c));
    let is_numbered = |pair: &[u8]| b"xyi".contains(&pair[0]) && pair[1].is_ascii_digit();
    cell.chars().any(foreign) || cell.as_bytes().windows(2).any(is_numbered)
}

pub(super) fn is_number(cell: &str) -> bool {
    !cell.is_empty()
        && cell
            .bytes()
            .all(|b| b.is_ascii_digit() || b"+-.".contains(&b))
}

/// Whether these cells are pandas' headings `,0,1`. `last` is surely data.
pub(super) fn is_numbering(cells: &[&str], last: &[&str]) -> bool {
    let ["", numbers @ ..] = cells else {
        return false;
    };
    let has_index = last.first().is_some_and(|cell| !cell.is_empty());
    has_index && !numbers.is_empty() && doubts::counts_from(0, numbers.iter().copied())
}

/// Whether these cells are a title or headings. `last` is surely data.
fn is_title(cells: &[&str], last: &[&str], variables: &[Variable]) -> bool {
    let starts_with_word = cells
        .iter()
        .find(|cell| !cell.is_empty())
        .is_some_and(|cell| is_label(cell, variables));
    let are_headings = cells.iter().any(|cell| is_label(cell, variables))
        && !cells
            .iter()
            .any(|cell| is_number(cell) || cell.contains(['^', '*', '+']));
    is_numbering(cells, last) || are_headings || starts_with_word && cells.len() != last.len()
}

/// Drops the titles and column headings before the data, and row labels under an empty heading.
pub(super) fn drop_titles(
    text: Text<'_>,
    rows: &mut Vec<Row<'_>>,
    variables: &[Variable],
    notes: &mut Vec<String>,
) -> Result<(), Error> {
    let Some(((_, last), others)) = rows.split_last() else {
        return Ok(());
    };
    let width = last.len();
    let count = others
        .iter()
        .take_while(|row| is_title(&row.1, last, variables))
        .count();
    for (line, cells) in &rows[..count] {
        let are_headings = width > 1 && cells.len() == width && line.contains(SEPARATORS);
        if let Some(cause) = titles::objection(line).filter(|_| !are_headings) {
            return Err(text.error(line, cause));
        }
    }
    let Some(headings) = rows.drain(..count).next_back() else {
        return Ok(());
    };
    notes.push(titles::note(text.line_of(headings.0), headings.0));
    if let Some(column) = label_column(text, &headings, rows, notes)? {
        notes.push(ROW_LABELS.into());
        for (_, cells) in rows.iter_mut().filter(|row| column < row.1.len()) {
            cells.remove(column);
        }
    }
    Ok(())
}

/// The column that the headings show to hold row labels, if there is one.
fn label_column(
    text: Text<'_>,
    (line, headings): &Row<'_>,
    rows: &[Row<'_>],
    notes: &mut Vec<String>,
) -> Result<Option<usize>, Error> {
    let (first_line, first) = &rows[0];
    let width = rows[rows.len() - 1].1.len();
    let corner = first.iter().position(|cell| !cell.is_empty()).unwrap_or(0);
    let ends_empty = first_line.trim_end_matches(' ').ends_with(SEPARATORS);
    if headings.len() > width && width > 1 && line.contains(SEPARATORS) && ends_empty {
        return Err(text.error(
            headings[width],
            "this heading has no entries under it; write 0 if that is meant",
        ));
    }
    if headings.len() == width {
        return Ok(headings
            .get(corner)
            .is_some_and(|heading| heading.is_empty())
            .then_some(corner));
    }
    if headings.len() + 1 != width || headings.len() == 1 {
        return Ok(None);
    }
    if line.matches('"').count() == 2 * headings.len() {
        let advice = "remove the labels or the headings";
        return Err(text.error(
            line,
            format!(
                "there is one heading too few, so the first column may be row labels; {advice}"
            ),
        ));
    }
    // pandas and R print the numbers of the rows, and indent the headings over the other columns.
    let is_numbered = [0, 1]
        .into_iter()
        .any(|from| doubts::counts_from(from, rows.iter().map(|row| row.1[0])));
    let is_indented = line.starts_with(' ') && !first_line.starts_with("  ");
    if is_numbered && !is_indented {
        notes.push(doubts::ROW_NUMBERS.into());
    }
    Ok((is_numbered && is_indented).then_some(0))
}

/// Drops the columns that are empty in every row, and refuses any other empty cell.
pub(super) fn drop_empty_columns(
    text: Text<'_>,
    rows: &mut [Row<'_>],
    notes: &mut Vec<String>,
) -> Result<(), Error> {
    if !rows
        .iter()
        .any(|row| row.1.iter().any(|cell| cell.is_empty()))
    {
        return Ok(());
    }
    let mut used = vec![false; rows.iter().map(|row| row.1.len()).max().unwrap_or(0)];
    for (_, cells) in rows.iter() {
        cells
            .iter()
            .zip(&mut used)
            .for_each(|(cell, used)| *used |= !cell.is_empty());
    }
    if let Some(gap) = used.windows(2).position(|pair| pair == [true, false]) {
        notes.push(format!(
            "column {} is empty in every row, and was left out",
            gap + 2
        ));
    }
    for (i, (_, cells)) in rows.iter_mut().enumerate() {
        *cells = cells
            .iter()
            .zip(&used)
            .filter(|(_, used)| **used)
            .map(|(cell, _)| *cell)
            .collect();
        if let Some(j) = cells.iter().position(|cell| cell.is_empty()) {
            let advice = match (i, j) {
                (0, 0) => "remove any labels of rows and columns, or write 0 if that is meant",
                _ => "write 0 if that is meant",
            };
            return Err(text.error(cells[j], format!("this cell is empty; {advice}")));
        }
    }
    Ok(())
}
