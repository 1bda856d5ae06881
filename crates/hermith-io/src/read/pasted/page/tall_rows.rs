//! A single row that SymPy or Maple draws over several lines of ASCII. No spacer shows it, so the
//! layout must.
//!
//! ```text
//! [ 2     3]    [x  x + 1]
//! [x   2*x ]    [-  -----]
//!               [2    3  ]
//! ```

use std::iter::repeat_n;

/// The most lines that one row takes: a fraction with exponents above and below its bar.
const TALLEST: usize = 5;

/// Whether these insides of the lines of a box are one row.
pub(super) fn is_one_tall_row(lines: &[&str]) -> bool {
    lines.len() <= TALLEST
        && (lines.windows(2).any(|pair| are_exponents(pair[0], pair[1]))
            || lines
                .windows(3)
                .any(|three| are_fractions(three[0], three[1], three[2])))
}

/// The columns that are not blank, of which there is at least one.
fn marks(line: &str) -> Option<impl Iterator<Item = (usize, u8)>> {
    (!line.trim().is_empty()).then(|| line.bytes().enumerate().filter(|mark| mark.1 != b' '))
}

/// Whether `above` has only numbers, each of which stands over a blank, just after a base in
/// `below`.
fn are_exponents(above: &str, below: &str) -> bool {
    let is_raised = |(column, mark): (usize, u8)| {
        let Some(left) = column.checked_sub(1) else {
            return false;
        };
        let follows_base = below
            .as_bytes()
            .get(left)
            .is_some_and(|base| b"xy)".contains(base));
        let follows_digit = above.as_bytes()[left] != b' ';
        mark.is_ascii_digit()
            && below.as_bytes().get(column) == Some(&b' ')
            && (follows_base || follows_digit)
    };
    marks(above).is_some_and(|mut marks| marks.all(is_raised))
}

/// Whether all that `below` has stands under fraction bars in the `middle` line.
fn are_fractions(above: &str, middle: &str, below: &str) -> bool {
    // Sage rules a subdivision from edge to edge, between entries that are aligned to the right. A
    // lone `x` over such a rule is SymPy's fraction x/n.
    let is_subdivision =
        !middle.contains(' ') && !above.ends_with(' ') && !below.ends_with(' ') && above != "x";
    // Unlike a minus sign, a bar touches nothing.
    let is_bar = |word: &str| !word.is_empty() && word.bytes().all(|b| b == b'-');
    let bars: Vec<bool> = middle
        .split(' ')
        .flat_map(|word| repeat_n(is_bar(word), word.len()).chain([false]))
        .collect();
    let is_under_bar =
        |(column, mark): (usize, u8)| mark != b'-' && bars.get(column) == Some(&true);
    !is_subdivision && marks(below).is_some_and(|mut marks| marks.all(is_under_bar))
}
