//! The coordinate formats: SMS and Matrix Market.

use super::cells::{Span, Text, entries};
use crate::Error;
use crate::error::quote;

/// How the entries given stand for others.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Symmetry {
    General,
    Symmetric,
    Skew,
}

/// A matrix as a list of entries, counted from 0.
#[derive(Debug)]
pub(super) struct Coordinates {
    pub(super) rows: usize,
    pub(super) cols: usize,
    pub(super) places: Vec<(usize, usize)>,
    /// Empty for a pattern, whose entries are all 1.
    pub(super) values: Vec<Span>,
    pub(super) symmetry: Symmetry,
}

/// The first two words of a line, and the rest.
fn fields(line: &str) -> [&str; 3] {
    let word = |text| {
        let text = str::trim_ascii_start(text);
        text.split_at(text.bytes().position(|b| b.is_ascii_whitespace()).unwrap_or(text.len()))
    };
    let (first, rest) = word(line);
    let (second, rest) = word(rest);
    [first, second, rest.trim_ascii()]
}

/// Whether this line is `rows cols M`.
pub(super) fn is_sms_header(line: &str) -> bool {
    let [m, n, kind] = fields(line);
    matches!(kind, "M" | "m") && [m, n].iter().all(|word| word.bytes().all(|b| b.is_ascii_digit()))
}

impl Coordinates {
    fn new(text: Text<'_>, [m, n, _]: [&str; 3], symmetry: Symmetry) -> Result<Self, Error> {
        let count = |word: &str, what: &str| {
            if word.is_empty() {
                Err(text.error(word, format!("expected {what}")))
            } else {
                text.count(word, what)
            }
        };
        let (rows, cols) = (count(m, "the number of rows")?, count(n, "the number of columns")?);
        if symmetry != Symmetry::General && rows != cols {
            return Err(
                text.error(m, format!("a symmetric or skew matrix must be square, not {rows}×{cols}"))
            );
        }
        Ok(Self { rows, cols, places: Vec::new(), values: Vec::new(), symmetry })
    }

    fn push(&mut self, text: Text<'_>, [i, j, value]: [&str; 3], pattern: bool) -> Result<(), Error> {
        if j.is_empty() || value.is_empty() != pattern {
            let expected = if pattern {
                "a row and a column only"
            } else {
                "a row, a column and a value; is the file truncated?"
            };
            return Err(text.error(i, format!("expected {expected}")));
        }
        let index = |word: &str, what: &str, limit: usize| match word.parse::<usize>() {
            Ok(k) if (1..=limit).contains(&k) => Ok(k - 1),
            _ => Err(text.error(word, format!("the {what} {} is not in 1 to {limit}", quote(word)))),
        };
        self.places.push((index(i, "row", self.rows)?, index(j, "column", self.cols)?));
        self.values.extend((!pattern).then(|| text.span(value)));
        Ok(())
    }

    /// Programs disagree on whether a repeated entry adds or replaces, so it is refused.
    fn check_repeats<'a>(
        self,
        text: Text<'a>,
        mut lines: impl Iterator<Item = &'a str>,
    ) -> Result<Self, Error> {
        let key = |&(i, j): &(usize, usize)| {
            if self.symmetry == Symmetry::General { (i, j) } else { (i.max(j), i.min(j)) }
        };
        let mut sorted: Vec<_> = self.places.iter().map(key).zip(0..).collect();
        sorted.sort_unstable();
        let repeat = sorted
            .windows(2)
            .find(|pair| pair[0].0 == pair[1].0)
            .map(|pair| (pair[1].1, "this entry was already given; give each place once"));
        let diagonal = || {
            self.places.iter().position(|(i, j)| i == j).map(|k| (k, "a skew matrix has no diagonal entries"))
        };
        match repeat.or_else(|| diagonal().filter(|_| self.symmetry == Symmetry::Skew)) {
            Some((k, cause)) => Err(text.error(lines.nth(k).unwrap_or(text.0), cause)),
            None => Ok(self),
        }
    }
}

pub(super) fn read_sms(text: Text<'_>) -> Result<Coordinates, Error> {
    let mut lines = text.lines();
    let header = lines.next().filter(|line| is_sms_header(line));
    let header = header.ok_or_else(|| {
        text.error(text.lines().next().unwrap_or(text.0), "expected the SMS header `rows cols M`")
    })?;
    let (mut matrix, body) = (Coordinates::new(text, fields(header), Symmetry::General)?, lines.clone());
    while let Some(line) = lines.next() {
        if fields(line) == ["0"; 3] {
            return lines.next().map_or_else(
                || matrix.check_repeats(text, body),
                |line| Err(text.error(line, "there is text after the closing `0 0 0`")),
            );
        }
        matrix.push(text, fields(line), false)?;
    }
    Err(text.error_at_end("the closing line `0 0 0` is missing; is the file truncated?"))
}

/// The Matrix Market banner, if a comment before the data is one.
pub(super) fn banner(text: &str) -> Option<&str> {
    let mut comments =
        text.split('\n').map(str::trim).take_while(|line| line.is_empty() || line.contains(['%', '#']));
    comments.find(|line| line.to_ascii_lowercase().replace(' ', "").contains("%matrixmarket"))
}

pub(super) fn read_matrix_market(text: Text<'_>) -> Result<Coordinates, Error> {
    let banner =
        banner(text.0).ok_or_else(|| Error::at("", 0, "expected the banner `%%MatrixMarket matrix …`"))?;
    let lower = banner.to_ascii_lowercase();
    let words: Vec<&str> = lower.split_whitespace().skip_while(|&word| word != "matrix").collect();
    let (array, pattern, symmetry) = match words[..] {
        [_, layout @ ("coordinate" | "array"), field @ ("integer" | "real" | "double" | "pattern"), symmetry] if (layout, field) != ("array", "pattern") => {
            (layout == "array", field == "pattern", symmetry)
        }
        _ => return Err(text.error(banner, "expected `matrix`, then `coordinate` or `array`, then `integer`, `real` or `pattern`, then the symmetry")),
    };
    let symmetry = match symmetry {
        "general" => Symmetry::General,
        "symmetric" | "hermitian" => Symmetry::Symmetric,
        "skew-symmetric" => Symmetry::Skew,
        _ => return Err(text.error(banner, format!("unknown symmetry {}", quote(symmetry)))),
    };
    let mut lines = text.lines();
    let size = fields(
        lines
            .next()
            .ok_or_else(|| text.error_at_end("the line with the size is missing; is the file truncated?"))?,
    );
    let mut matrix = Coordinates::new(text, size, symmetry)?;
    let (m, n) = (matrix.rows, matrix.cols);
    let expected = match (array, symmetry) {
        (false, _) if size[2].is_empty() => return Err(text.error(size[2], "expected the number of entries")),
        (false, _) => text.count(size[2], "the number of entries")? as u64,
        (true, _) if !size[2].is_empty() => {
            return Err(text.error(size[2], "an array has only rows and columns on this line"));
        }
        (true, Symmetry::General) => m as u64 * n as u64,
        (true, Symmetry::Symmetric) => m as u64 * (m as u64 + 1) / 2,
        (true, Symmetry::Skew) => m as u64 * (m as u64).saturating_sub(1) / 2,
    };
    if array {
        matrix.values = lines.clone().flat_map(str::split_whitespace).map(|word| text.span(word)).collect();
    } else {
        lines.clone().try_for_each(|line| matrix.push(text, fields(line), pattern))?;
    }
    let found = matrix.values.len().max(matrix.places.len());
    if found as u64 != expected {
        let hint = if (found as u64) < expected { "; is the file truncated?" } else { "" };
        return Err(text.error_at_end(format!(
            "the file has {}, but its header calls for {expected}{hint}",
            entries(found)
        )));
    }
    if array {
        let top =
            |j| if symmetry == Symmetry::General { 0 } else { j + usize::from(symmetry == Symmetry::Skew) };
        matrix.places = (0..n).flat_map(|j| (top(j)..m).map(move |i| (i, j))).take(found).collect();
    }
    matrix.check_repeats(text, lines)
}
