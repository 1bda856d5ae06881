//! Data that has a second reading. It is read as it stands, with a note that names the other.
//!
//! Each test is narrow enough that an ordinary matrix passes it in silence.

use hermith_matrix::Matrix;

use super::cells::{Span, Text};
use crate::error::quote;

pub(super) const BLOCKS: &str = "the rows stand in equal blocks, which were taken as one matrix";
pub(super) const ROW_NUMBERS: &str =
    "the first column was taken as entries; if it numbers the rows, remove it";
pub(super) const COEFFICIENTS: &str =
    "a number and the x after it were taken as two entries; for their product write `2*x`";

/// Whether the cells count up from `first`.
pub(super) fn counts_from<'a>(first: usize, cells: impl IntoIterator<Item = &'a str>) -> bool {
    cells
        .into_iter()
        .zip(first..)
        .all(|(cell, k)| cell.parse() == Ok(k))
}

/// `011` may be three entries, or the end of `1,011`.
pub(super) fn leading_zeros<'a>(
    text: Text<'_>,
    mut cells: impl Iterator<Item = &'a str>,
) -> Option<String> {
    let cell = cells.find(|cell| matches!(cell.as_bytes(), [b'0', b'0'..=b'9', ..]))?;
    let advice = "if its digits are entries, put blanks between them";
    Some(format!(
        "{} on line {} was taken as one decimal number; {advice}",
        quote(cell),
        text.line_of(cell)
    ))
}

/// Whether empty lines part the rows, which start at these offsets, into blocks of one height
/// above 1.
pub(super) fn are_blocks(text: &str, starts: impl ExactSizeIterator<Item = usize>) -> bool {
    let follows_gap = |start: usize| {
        let before = text[..start]
            .bytes()
            .rev()
            .take_while(u8::is_ascii_whitespace);
        before.filter(|&b| b == b'\n').count() > 1
    };
    let count = starts.len();
    let cuts: Vec<usize> = starts
        .enumerate()
        .skip(1)
        .filter(|row| follows_gap(row.1))
        .map(|row| row.0)
        .collect();
    cuts.first().is_some_and(|&height| {
        height > 1
            && cuts.iter().copied().eq((height..count).step_by(height))
            && count.is_multiple_of(height)
    })
}

/// The notes on a matrix of plain rows without a header. `separated` tells that more than blanks
/// part its cells.
pub(super) fn of_rows(text: Text<'_>, grid: &Matrix<Span>, separated: bool) -> Vec<String> {
    let table = Table { text: text.0, grid };
    let starts = (0..grid.rows()).map(|i| grid[(i, 0)].start);
    let tests = [
        (
            table.has_column_numbers(separated),
            "the first row was taken as entries; if it numbers the columns, as pandas does, remove it",
        ),
        (separated && table.has_row_numbers(), ROW_NUMBERS),
        (
            table.is_binary_words(),
            "each line was taken as one number; if its digits are entries, put blanks between them",
        ),
        (
            table.is_coordinates(),
            "the lines were taken as rows; if they are `row column value`, add a Matrix Market banner",
        ),
        (
            table.is_sms(),
            "the lines were taken as rows; if they are `row column value`, end the first with `M`, as in SMS",
        ),
        (!separated && table.has_coefficients(), COEFFICIENTS),
        (are_blocks(text.0, starts), BLOCKS),
    ];
    raised(&tests)
}

struct Table<'a> {
    text: &'a str,
    grid: &'a Matrix<Span>,
}

impl Table<'_> {
    fn row(&self, i: usize) -> impl Iterator<Item = &str> {
        self.grid.row(i).iter().map(|cell| &self.text[cell.clone()])
    }

    fn column(&self, j: usize) -> impl Iterator<Item = &str> {
        self.grid
            .iter_rows()
            .map(move |row| &self.text[row[j].clone()])
    }

    /// `0 1` starts many a matrix, so a short run or one between blanks counts only above a square.
    fn has_column_numbers(&self, separated: bool) -> bool {
        let above_square = self.grid.rows() == self.grid.cols() + 1;
        let is_likely = match self.grid.cols() {
            0 | 1 => false,
            2 => separated && self.grid.rows() > 2,
            _ => separated && self.grid.rows() > 1 || above_square,
        };
        is_likely && counts_from(0, self.row(0))
    }

    fn has_row_numbers(&self) -> bool {
        let beside_square = self.grid.cols() == self.grid.rows() + 1;
        let is_likely =
            self.grid.rows() > 3 && self.grid.cols() > 1 || self.grid.rows() == 3 && beside_square;
        is_likely && counts_from(0, self.column(0))
    }

    /// A generator matrix of a code, as in `1101` over `1011`.
    fn is_binary_words(&self) -> bool {
        let width = self.grid[(0, 0)].len();
        let is_word =
            |cell: &str| cell.len() == width && cell.bytes().all(|b| b == b'0' || b == b'1');
        self.grid.cols() == 1 && self.grid.rows() > 1 && width > 1 && self.column(0).all(is_word)
    }

    /// `rows cols count`, and then so many places.
    fn is_coordinates(&self) -> bool {
        let count = self.grid.rows() - 1;
        self.has_places(count) && counts_from(count, self.row(0).skip(2))
    }

    /// `rows cols` and any number, then places, and then `0 0 0`.
    fn is_sms(&self) -> bool {
        let last = self.grid.rows() - 1;
        self.row(last).all(|cell| cell == "0") && self.has_places(last.saturating_sub(1))
    }

    /// Whether so many rows after the first are `row column value`, inside the bounds that the
    /// first gives.
    fn has_places(&self, count: usize) -> bool {
        /// A row, a column and a value.
        const FIELDS: usize = 3;
        /// One place fits by chance in too many small matrices.
        const FEWEST: usize = 2;
        let is_bounded = |j: usize| {
            let mut indices = self
                .column(j)
                .map(|cell| cell.parse::<usize>().unwrap_or(0));
            let size = indices.next().unwrap_or(0);
            indices.take(count).all(|index| (1..=size).contains(&index))
        };
        let place = |i: usize| self.row(i).take(FIELDS - 1);
        let repeats = || (1..count).any(|i| place(i).eq(place(i + 1)));
        self.grid.cols() == FIELDS
            && count >= FEWEST
            && is_bounded(0)
            && is_bounded(1)
            && !repeats()
    }

    /// Whether a column of numbers above 1 stands before a column of terms in x.
    fn has_coefficients(&self) -> bool {
        let is_coefficient = |cell: &str| {
            cell.parse::<i64>()
                .is_ok_and(|number| number.unsigned_abs() > 1)
        };
        (1..self.grid.cols()).any(|j| {
            self.column(j).all(|cell| cell.starts_with('x'))
                && self.column(j - 1).all(is_coefficient)
        })
    }
}

/// The notes on lists of vertices that were given one a line. `is_bare_csv` tells of commas and no
/// headings.
pub(super) fn of_lists(lists: &[Vec<i64>], is_bare_csv: bool) -> Vec<String> {
    let [first, others @ ..] = lists else {
        return Vec::new();
    };
    let is_numbering = is_bare_csv && numbers_columns(first, others);
    let all = |test: fn(&[i64]) -> bool| lists.len() > 1 && lists.iter().all(|list| test(list));
    let tests = [
        (
            counts_graph(first, others),
            "the first line was taken as an edge; if it counts the vertices and the edges, remove it",
        ),
        (
            is_numbering,
            "the first line was taken as vertices; if it numbers the columns, as pandas does, remove it",
        ),
        (
            all(|list| list.len() > 2 && usize::try_from(list[0]) == Ok(list.len() - 1)),
            "the first number of each line was taken as a vertex; if it counts the others, remove it",
        ),
        (
            all(|list| matches!(list, [label] if *label > 9)),
            "each line was taken as one vertex; if its digits are vertices, put blanks between them",
        ),
    ];
    raised(&tests)
}

/// Whether `first` may be the numbers of vertices and of edges, for the edges in `others`.
fn counts_graph(first: &[i64], others: &[Vec<i64>]) -> bool {
    let &[vertices, edges] = first else {
        return false;
    };
    let is_vertex = |label: &i64| (0..=vertices).contains(label);
    usize::try_from(edges) == Ok(others.len())
        && others.len() > 1
        && others.iter().flatten().all(is_vertex)
}

/// Whether `first` may be the headings 0, 1, … above `others`. Many a graph begins with `0,1`, so
/// that counts only if it comes again, or meets nothing else.
fn numbers_columns(first: &[i64], others: &[Vec<i64>]) -> bool {
    let headings = 0..first.len() as i64;
    let is_repeated = || others.iter().any(|list| list == first);
    let is_apart = || !others.iter().flatten().any(|k| headings.contains(k));
    others.len() > 1 && first.iter().copied().eq(headings.clone()) && (is_repeated() || is_apart())
}

/// The notes whose tests came out true.
fn raised(tests: &[(bool, &str)]) -> Vec<String> {
    let raised = tests.iter().filter(|(holds, _)| *holds);
    raised.map(|&(_, note)| note.into()).collect()
}
