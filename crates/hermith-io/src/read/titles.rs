//! Lines of words above the data. They are passed over with a note, unless they would change its
//! meaning.

use crate::error::quote;

pub(super) fn note(number: usize, line: &str) -> String {
    format!(
        "line {number} and any before it were taken as titles: {}",
        quote(line.trim())
    )
}

/// Why the rows under this line of MATLAB are not the matrix.
pub(super) fn display_objection(line: &str) -> Option<String> {
    let line = line.trim();
    let is_count = |rest: &str| rest.starts_with(|c: char| c.is_ascii_digit());
    let cause = if line.strip_prefix("Columns ").is_some_and(is_count) {
        "shows that the rows are printed in pieces"
    } else if line
        .strip_suffix('*')
        .is_some_and(|factor| factor.trim().parse::<f64>().is_ok())
    {
        "shows that the entries are rounded"
    } else if line.starts_with("Compressed Column Sparse") {
        return Some(
            "Octave's print-out of a sparse matrix is not read; paste what `mat2str(full(A))` gives".into(),
        );
    } else {
        return None;
    };
    Some(format!(
        "{} {cause}; paste what `mat2str` gives",
        quote(line)
    ))
}

pub(super) const NAMES_RING: &str =
    "this title names a ring; write it as a comment such as `# ring: GF(p)` or `# ring: Z/n`";

fn words(line: &str) -> Vec<&str> {
    line.split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
        .collect()
}

/// Whether the line has a modulus, or Sage's words for a ring other than Z.
pub(super) fn names_ring(line: &str) -> bool {
    const PHRASES: [&str; 7] = [
        "over z/",
        "over finite field",
        "over rational field",
        "over number field",
        "over univariate polynomial ring",
        "over gaussian integers",
        "over maximal order",
    ];
    let is_modulus = |pair: &[&str]| {
        matches!(pair[0], "mod" | "modulo" | "GF" | "Zmod")
            && pair[1].bytes().all(|b| b.is_ascii_digit())
    };
    let lowercase = line.to_lowercase();
    words(line).windows(2).any(is_modulus)
        || PHRASES.iter().any(|phrase| lowercase.contains(phrase))
}

/// Why this line is no mere title.
pub(super) fn objection(line: &str) -> Option<String> {
    const OPERATIONS: [&str; 11] = [
        "transpose",
        "transposed",
        "transposedmat",
        "mattranspose",
        "inverse",
        "inv",
        "adjoint",
        "diag",
        "diagm",
        "diagonalmatrix",
        "diagonal_matrix",
    ];
    let is_operation = |word: &&str| OPERATIONS.contains(&word.to_lowercase().as_str());
    if let Some(word) = words(line).pop().filter(is_operation) {
        Some(format!(
            "{} would be passed over as a title; apply it, or make the line a comment with `#`",
            quote(word)
        ))
    } else if names_ring(line) {
        Some(NAMES_RING.into())
    } else {
        display_objection(line)
    }
}
