//! SMS: `rows cols M`, then `i j value` a line, then `0 0 0`.

use hermith_matrix::Budget;

use super::values::Field;
use super::words::fields;
use super::{Coordinates, ENTRY_BYTES, Symmetry, index};
use crate::Error;
use crate::read::cells::Text;
use crate::read::real::Real;

/// The type letter, if this line is a header. LinBox knows modular, integer, rational and
/// polynomial.
fn type_letter(line: &str) -> Option<&str> {
    let [m, n, letter] = fields(line);
    let has_size = [m, n]
        .iter()
        .all(|word| word.bytes().all(|b| b.is_ascii_digit()));
    let is_known = matches!(letter, "M" | "I" | "R" | "P" | "m" | "i" | "r" | "p");
    (has_size && is_known).then_some(letter)
}

fn closes(fields: [&str; 3]) -> bool {
    matches!(fields, ["0", "0", zero] if Real::spells_zero(zero)) || fields == ["-1"; 3]
}

/// Whether the lines open with an entry that is within the size, or none, and close as SMS does.
fn is_framed(text: Text<'_>, header: &str) -> bool {
    let [m, n, _] = fields(header);
    let is_within = |word: &str, size: &str| {
        size.parse()
            .is_ok_and(|size| index(text, word, "", size).is_ok())
    };
    let opens = |line: [&str; 3]| closes(line) || is_within(line[0], m) && is_within(line[1], n);
    let body = text.lines().skip(1).map(fields);
    body.clone().next().is_some_and(opens) && body.last().is_some_and(closes)
}

/// Whether the text is SMS, though `2 2 I` may also be a row over Z\[i\].
pub(in crate::read) fn is_sms(text: Text<'_>) -> bool {
    let Some(header) = text.lines().next() else {
        return false;
    };
    match type_letter(header) {
        // That is how our own rows spell the imaginary unit, and they must read back.
        None | Some("i") => false,
        Some("I") => is_framed(text, header),
        Some(_) => true,
    }
}

pub(in crate::read) fn read_sms(
    text: Text<'_>,
    budget: &Budget,
    notes: &mut Vec<String>,
) -> Result<Coordinates, Error> {
    let mut lines = text.lines();
    let header = lines.next().unwrap_or(&text.0[..0]);
    let letter = type_letter(header)
        .ok_or_else(|| text.error(header, "expected the SMS header `rows cols M`"))?;
    if letter == "I" {
        notes.push(
            "`I` was taken as the type of an SMS file; for rows over Z[i], use `--format rows`"
                .into(),
        );
    }
    let mut matrix = Coordinates::new(text, header, Field::Exact, Symmetry::General)?;
    text.check_room(budget, b'\n', ENTRY_BYTES)?;
    let body = lines.clone();
    loop {
        match lines.next().map(fields) {
            Some(line) if closes(line) => break,
            Some(line) => matrix.push(text, line)?,
            None => {
                return Err(text
                    .error_at_end("the closing line `0 0 0` is missing; is the file truncated?"));
            }
        }
    }
    if let Some(line) = lines.next() {
        let cause = "there is text after the closing `0 0 0`; rows and columns count from 1";
        return Err(text.error(line, cause));
    }
    matrix.check_repeats(text, body)?;
    notes.extend(matrix.rounding_note(text));
    Ok(matrix)
}
