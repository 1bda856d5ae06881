//! LaTeX's `12\,345\,678`, as Macaulay2 writes any long number.

use super::lines::Line;
use crate::digits::{GROUP, leading_digits};

const THIN_SPACE: &str = "\\,";

/// Closes the gaps in each number. Blanks before it keep the columns of what follows.
pub(super) fn join(lines: &mut [Line<'_>]) {
    for line in lines.iter_mut().filter(|line| line.contains(THIN_SPACE)) {
        *line = joined(line).into();
    }
}

fn joined(line: &str) -> String {
    let mut result = String::with_capacity(line.len());
    let mut rest = line;
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        // In `x^2\,100` the thin space follows an exponent.
        let is_attached = rest[..start].ends_with(['^', '_', '.']);
        let (before, number) = rest.split_at(start);
        let lead = leading_digits(number);
        let mut digits = number[..lead].to_owned();
        rest = &number[lead..];
        while lead <= GROUP
            && !is_attached
            && let Some(group) = rest
                .strip_prefix(THIN_SPACE)
                .filter(|group| leading_digits(group) == GROUP)
        {
            digits.push_str(&group[..GROUP]);
            rest = &group[GROUP..];
        }
        let blanks = " ".repeat(number.len() - rest.len() - digits.len());
        result.extend([before, &blanks, &digits]);
    }
    result + rest
}
