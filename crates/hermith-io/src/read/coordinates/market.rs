//! Matrix Market: a banner, the size, and then coordinates or an array by columns.

use hermith_matrix::Budget;

use super::values::Field;
use super::words::{fields, split_word};
use super::{Coordinates, ENTRY_BYTES, Symmetry, count};
use crate::Error;
use crate::error::quote;
use crate::read::cells::{Text, entries};
use crate::read::real::Real;

/// The banner, if a comment before the data is one.
pub(in crate::read) fn banner(text: &str) -> Option<&str> {
    let is_comment = |line: &&str| line.is_empty() || line.contains(['%', '#']);
    let is_banner = |line: &&str| {
        line.to_ascii_lowercase()
            .replace([' ', '\t'], "")
            .contains("%matrixmarket")
    };
    text.split('\n')
        .map(str::trim)
        .take_while(is_comment)
        .find(is_banner)
}

/// What the banner says.
struct Kind {
    is_array: bool,
    field: Field,
    symmetry: Symmetry,
}

fn unknown(what: &str, word: &str, known: &str) -> String {
    format!("unknown {what} {}; expected {known}", quote(word))
}

fn parse_field(word: &str, is_array: bool) -> Result<Field, String> {
    Ok(match word {
        "integer" | "rational" => Field::Exact,
        "unsigned-integer" => Field::Unsigned,
        "real" | "double" => Field::Real,
        "complex" => Field::Complex,
        "pattern" if is_array => return Err("an array cannot be a pattern".into()),
        "pattern" => Field::Pattern,
        _ => {
            return Err(unknown(
                "field",
                word,
                "`integer`, `real`, `complex` or `pattern`",
            ));
        }
    })
}

fn parse_symmetry(word: &str, field: Field) -> Result<Symmetry, String> {
    Ok(match word {
        "general" => Symmetry::General,
        "symmetric" => Symmetry::Symmetric,
        "hermitian" => Symmetry::Hermitian,
        "skew-symmetric" if field == Field::Unsigned => {
            return Err("an unsigned matrix cannot be skew; say `integer`".into());
        }
        "skew-symmetric" => Symmetry::Skew,
        _ => {
            return Err(unknown(
                "symmetry",
                word,
                "`general`, `symmetric`, `skew-symmetric` or `hermitian`",
            ));
        }
    })
}

impl Kind {
    fn parse(banner: &str) -> Result<Self, String> {
        let lower = banner.to_ascii_lowercase();
        let words: Vec<&str> = lower
            .split_once("market")
            .unwrap_or_default()
            .1
            .split_whitespace()
            .collect();
        let ["matrix", layout, field, symmetry] = words[..] else {
            return Err(
                "expected `matrix`, then the layout, the field and the symmetry, as in \
                 `%%MatrixMarket matrix coordinate integer general`"
                    .into(),
            );
        };
        let is_array = match layout {
            "coordinate" => false,
            "array" => true,
            _ => return Err(unknown("layout", layout, "`coordinate` or `array`")),
        };
        let field = parse_field(field, is_array)?;
        let symmetry = parse_symmetry(symmetry, field)?;
        Ok(Self {
            is_array,
            field,
            symmetry,
        })
    }
}

fn check_count(text: Text<'_>, found: usize, expected: u64) -> Result<(), Error> {
    if found as u64 == expected {
        return Ok(());
    }
    let hint = if (found as u64) < expected {
        "; is the file truncated?"
    } else {
        ""
    };
    Err(text.error_at_end(format!(
        "the file has {}, but its header calls for {expected}{hint}",
        entries(found)
    )))
}

impl Coordinates {
    fn read_entries<'a>(
        &mut self,
        text: Text<'a>,
        claimed: &str,
        lines: impl Iterator<Item = &'a str> + Clone,
    ) -> Result<(), Error> {
        let expected = count(text, claimed, "the number of entries")?;
        lines
            .clone()
            .try_for_each(|line| self.push(text, fields(line)))?;
        check_count(text, self.places.len(), expected as u64)?;
        self.check_repeats(text, lines)
    }

    fn read_array<'a>(
        &mut self,
        text: Text<'a>,
        lines: impl Iterator<Item = &'a str>,
        notes: &mut Vec<String>,
    ) -> Result<(), Error> {
        let mut line_count = 0;
        for line in lines {
            line_count += 1;
            if self.field == Field::Complex {
                self.values.push(text.span(line.trim_ascii()));
            } else {
                self.values
                    .extend(line.split_ascii_whitespace().map(|word| text.span(word)));
            }
        }
        if self.values.len() > line_count && self.rows > 1 && self.cols > 1 {
            notes.push(
                "a line has several values; an array is read down its columns, not along its rows"
                    .into(),
            );
        }
        self.place_array(text)
    }

    /// An array lists its columns, or their parts in the lower triangle.
    fn place_array(&mut self, text: Text<'_>) -> Result<(), Error> {
        let found = self.values.len();
        let m = self.rows;
        let n = self.cols;
        let triangle = m as u64 * (m as u64 + 1) / 2;
        // A skew array leaves out its zero diagonal, but not every writer knows that.
        let skips_diagonal = self.symmetry == Symmetry::Skew && found as u64 != triangle;
        let expected = match self.symmetry {
            Symmetry::General => m as u64 * n as u64,
            _ if skips_diagonal => triangle - m as u64,
            _ => triangle,
        };
        check_count(text, found, expected)?;
        let is_general = self.symmetry == Symmetry::General;
        let top = |j| {
            if is_general {
                0
            } else {
                j + usize::from(skips_diagonal)
            }
        };
        self.places = (0..n)
            .flat_map(|j| (top(j)..m).map(move |i| (i, j)))
            .take(found)
            .collect();
        Ok(())
    }

    /// An entry on the diagonal must be its own mirror image.
    fn check_diagonal(&self, text: Text<'_>, banner: &str) -> Result<(), Error> {
        let (fits, cause): (fn(&str) -> bool, _) = match (self.symmetry, self.field) {
            (Symmetry::Skew, _) => (
                |cell| cell.split_ascii_whitespace().all(Real::spells_zero),
                "a skew matrix has only zeros on its diagonal",
            ),
            (Symmetry::Hermitian, Field::Complex) => (
                |cell| Real::spells_zero(split_word(cell).1),
                "a hermitian matrix has only real numbers on its diagonal",
            ),
            _ => return Ok(()),
        };
        let diagonal = self.places.iter().enumerate().filter(|(_, (i, j))| i == j);
        // A pattern has no values, so there the banner takes the blame.
        let mut cells = diagonal.map(|(k, _)| {
            self.values
                .get(k)
                .map_or(banner, |span| &text.0[span.clone()])
        });
        cells
            .find(|cell| !fits(cell))
            .map_or(Ok(()), |cell| Err(text.error(cell, cause)))
    }
}

pub(in crate::read) fn read_matrix_market(
    text: Text<'_>,
    budget: &Budget,
    notes: &mut Vec<String>,
) -> Result<Coordinates, Error> {
    let banner = banner(text.0)
        .ok_or_else(|| Error::at("", 0, "expected the banner `%%MatrixMarket matrix …`"))?;
    let kind = Kind::parse(banner).map_err(|cause| text.error(banner, cause))?;
    let mut lines = text.lines();
    let size = lines.next().ok_or_else(|| {
        text.error_at_end("the line with the size is missing; is the file truncated?")
    })?;
    let mut matrix = Coordinates::new(text, size, kind.field, kind.symmetry)?;
    let [_, _, rest] = fields(size);
    text.check_room(budget, b'\n', ENTRY_BYTES)?;
    if kind.is_array {
        text.check_room(budget, b' ', ENTRY_BYTES)?;
    }
    match (kind.is_array, rest) {
        (false, _) => matrix.read_entries(text, rest, lines)?,
        (true, "") => matrix.read_array(text, lines, notes)?,
        (true, _) => {
            return Err(text.error(rest, "an array has only rows and columns on this line"));
        }
    }
    matrix.check_diagonal(text, banner)?;
    notes.extend(matrix.rounding_note(text));
    Ok(matrix)
}
