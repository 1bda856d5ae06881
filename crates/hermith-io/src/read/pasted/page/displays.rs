//! Matrices as they are drawn on a screen, rewritten as code.

use super::lines::{BREAK, Line, MARGIN, fault_in, overwrite};
use super::prompts::match_len;
use super::tall_rows::is_one_tall_row;
use crate::Error;
use crate::expression::LONE_DOT;
use crate::read::pasted::vocabulary::is_machine_type;
use crate::read::titles;

const LEFT_EDGES: [char; 9] = ['|', '│', '⎡', '⎢', '⎣', '⎛', '⎜', '⎝', '['];
const RIGHT_EDGES: [char; 9] = ['|', '│', '⎤', '⎥', '⎦', '⎞', '⎟', '⎠', ']'];
/// What a rule or a spacer inside a box becomes. The lexer takes it for GAP's continuation of a
/// line, so it is no row; and the line is not empty, so it does not part the rows into blocks.
const JOINT: &str = "\\";

pub(super) fn is_display(line: &str) -> bool {
    julia_header(line).is_some()
        || drawn_row(line).is_some_and(|(left, _)| !line[left..].starts_with('['))
}

/// Turns Macaulay2's `o1 : Matrix ZZ <--- ZZ`, with the lines above and below it, into `** ZZ`.
pub(super) fn rewrite_macaulay_types(lines: &mut [Line<'_>]) {
    let is_raised = |line: &str| line.chars().all(|c| c.is_ascii_digit() || " Z".contains(c));
    for index in 0..lines.len() {
        // homalg describes a matrix in words too.
        if lines[index].starts_with("<A") && lines[index].contains(" matrix over ") {
            lines[index] = "".into();
        }
        let Some(len) = match_len(&lines[index], "o# : ") else {
            continue;
        };
        let ring = lines[index][len..]
            .strip_prefix("Matrix ")
            .and_then(|rest| rest.split_whitespace().next());
        let mut code = ring.map(|ring| format!("** {ring}")).unwrap_or_default();
        // ZZ/7 is drawn as a fraction.
        if code.contains("--") && index + 1 < lines.len() {
            let below = std::mem::take(&mut lines[index + 1]);
            let modulus = below.split_whitespace().next().unwrap_or_default();
            code = code
                .replacen('-', &format!("ZZ/{modulus}"), 1)
                .replace('-', "");
        }
        if index > 0 && is_raised(&lines[index - 1]) {
            lines[index - 1] = "".into();
        }
        lines[index] = code.into();
    }
}

/// The dimensions in `2×3 Matrix{Int64}:` or `3-element Vector{BigInt}:`, as arguments.
fn julia_header(line: &str) -> Option<String> {
    const OTHER_WORDS: &[&str] = &[
        "Matrix",
        "Array",
        "Vector",
        "BitMatrix",
        "Diagonal",
        "Bidiagonal",
        "Tridiagonal",
        "SymTridiagonal",
        "Symmetric",
        "Hermitian",
        "UnitUpperTriangular",
        "UnitLowerTriangular",
        "UpperTriangular",
        "LowerTriangular",
        "Adjoint",
        "adjoint",
        "Transpose",
        "transpose",
        "SparseMatrixCSC",
        "LinearAlgebra",
        "with",
        "eltype",
        "stored",
        "entries",
        "entry",
    ];
    let (size, kind) = line.trim().trim_start_matches(MARGIN).split_once(' ')?;
    if !kind.ends_with(':') && !heads_no_entries(size, kind) {
        return None;
    }
    let is_count = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    let mut words = kind
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty());
    if !words.all(|word| is_count(word) || is_machine_type(word) || OTHER_WORDS.contains(&word)) {
        return None;
    }
    let counts: Vec<&str> = size
        .trim_end_matches("-element")
        .split(['×', 'x'])
        .collect();
    let is_size = size.contains(['×', 'x', '-']) && counts.iter().all(|count| is_count(count));
    is_size.then(|| counts.join(", "))
}

/// Whether this is a header such as `0×3 Matrix{Int64}`, which has no colon since no rows follow.
fn heads_no_entries(size: &str, kind: &str) -> bool {
    size.split_once('×')
        .is_some_and(|(rows, cols)| rows == "0" || cols == "0")
        && kind.contains("Matrix")
}

/// Whether this is MATLAB's `ans =`.
fn is_bare_assignment(line: &str) -> bool {
    let name = line
        .trim_end()
        .strip_suffix('=')
        .map(|name| name.trim_start_matches(BREAK).trim());
    name.is_some_and(|name| {
        !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    })
}

pub(super) fn is_bare_row(line: &str) -> bool {
    line.trim_start()
        .starts_with(|c: char| c.is_ascii_digit() || c == '-')
        && !line.contains(['[', '{', '(', '\\'])
}

/// Refuses the rows of GAP's `Display` over a finite field.
pub(super) fn check_no_dots(lines: &[Line<'_>]) -> Result<(), Error> {
    let is_dotted = |line: &Line<'_>| {
        line.bytes()
            .all(|b| b.is_ascii_digit() || b" .".contains(&b))
            && line.split(' ').any(|word| word == ".")
    };
    lines
        .iter()
        .position(is_dotted)
        .map_or(Ok(()), |index| Err(fault_in(lines, index, LONE_DOT)))
}

/// Refuses a text that begins as a print-out of MATLAB or Octave that is not the whole matrix.
pub(super) fn check_first_line(lines: &[Line<'_>]) -> Result<(), Error> {
    let Some(first) = lines.iter().position(|line| !line.trim().is_empty()) else {
        return Ok(());
    };
    titles::display_objection(&lines[first])
        .map_or(Ok(()), |cause| Err(fault_in(lines, first, cause)))
}

/// Turns Octave's `[](0x3)` into `zeros(0,3)`.
pub(super) fn rewrite_octave_empties(lines: &mut [Line<'_>]) {
    for line in lines
        .iter_mut()
        .filter(|line| line.trim_end().ends_with(')'))
    {
        if let Some((before, shape)) = line.split_once("[](")
            && match_len(shape, "#x#)") == Some(shape.trim_end().len())
        {
            *line = format!("{before}zeros({}", shape.replace('x', ",")).into();
        }
    }
}

/// Puts brackets round the rows that follow a header of Julia or MATLAB.
pub(super) fn enclose_bare_rows(
    lines: &mut [Line<'_>],
    notes: &mut Vec<String>,
) -> Result<(), Error> {
    let mut index = 0;
    while index < lines.len() {
        let dimensions = julia_header(&lines[index]);
        if dimensions.is_none() && !is_bare_assignment(&lines[index]) {
            index += 1;
            continue;
        }
        let is_heading = |line: &str| matches!(line.trim(), "" | "Diagonal Matrix");
        let first = index
            + 1
            + lines[index + 1..]
                .iter()
                .take_while(|line| is_heading(line))
                .count();
        if let Some(cause) = lines
            .get(first)
            .and_then(|line| titles::display_objection(line))
        {
            return Err(fault_in(lines, first, cause));
        }
        let is_row = |line: &str| match dimensions {
            Some(_) => {
                !line.trim().is_empty() && !line.starts_with(BREAK) && julia_header(line).is_none()
            }
            None => is_bare_row(line),
        };
        let end = first
            + lines[first..]
                .iter()
                .take_while(|line| is_row(line))
                .count();
        if lines[index].contains("Float") && lines[first..end].iter().any(|row| row.contains('e')) {
            notes.push(
                "Julia prints six digits of a float; if the entries have more, paste what `repr` gives"
                    .into(),
            );
        }
        if end > first {
            enclose(&mut lines[index..end], first - index, dimensions);
        } else if let Some(dimensions) = dimensions {
            lines[index] = format!("{BREAK}matrix({dimensions}, []){BREAK}").into();
        }
        index = end;
    }
    Ok(())
}

/// `block` is a header, and from its line `first` on the rows.
fn enclose(block: &mut [Line<'_>], first: usize, dimensions: Option<String>) {
    block[1..first].fill("".into());
    let last = block.len() - 1;
    if let Some(dimensions) = dimensions {
        // Julia draws a structural zero as a dot.
        for row in block[first..].iter_mut().filter(|row| row.contains('⋅')) {
            *row = row.replace('⋅', "0").into();
        }
        block[0] = format!("{BREAK}matrix({dimensions}, [").into();
        block[last] += "])";
    } else {
        block[0] += "[";
        block[last] += "]";
    }
    block[last] += BREAK;
}

/// The offsets of the edges of a drawn row. A name, or Macaulay2's degree `{1}`, may stand before
/// it.
fn drawn_row(line: &str) -> Option<(usize, usize)> {
    let (right, edge) = line.trim_end().char_indices().next_back()?;
    let side = RIGHT_EDGES.iter().position(|&c| c == edge)?;
    let left = line[..right].find(LEFT_EDGES[side])?;
    let margin = line[..left].trim_matches(MARGIN);
    let is_degree = margin.starts_with('{') && margin.ends_with('}') && edge == '|';
    let is_flat = edge != ']' || !line[left + 1..right].contains('[');
    ((margin.is_empty() || margin.ends_with('=') || is_degree) && is_flat).then_some((left, right))
}

/// Gives drawn rows plain brackets, and tells whether any stood between bars.
pub(super) fn rewrite_boxes(lines: &mut [Line<'_>]) -> Result<bool, Error> {
    let mut bars = false;
    let mut start = 0;
    while start < lines.len() {
        let rows: Vec<_> = lines[start..]
            .iter()
            .map_while(|line| drawn_row(line))
            .collect();
        check_one_line_each(lines, start, &rows)?;
        let is_spaced = has_spacer(&lines[start..], &rows);
        for (k, &(left, right)) in rows.iter().enumerate() {
            if is_spaced && lines[start + k][left..].starts_with('[') {
                spell_products(&mut lines[start + k], left);
            }
            let column = lines[start + k][..left].chars().count();
            // Maple names a matrix at half its height.
            let is_inner = k > 0 && lines[start + k - 1].find(|c| c != ' ') == Some(column);
            bars |= lines[start + k][left..].starts_with('|');
            rewrite_row(
                &mut lines[start + k],
                left,
                right,
                is_inner,
                0 < k && k + 1 < rows.len(),
            );
        }
        start += rows.len() + 1;
    }
    Ok(bars)
}

fn inside(line: &str, (left, right): (usize, usize)) -> &str {
    let mut rest = line[left..right].chars();
    rest.next();
    rest.as_str()
}

/// Whether the box that the lines begin with has an empty row between others.
fn has_spacer(lines: &[Line<'_>], rows: &[(usize, usize)]) -> bool {
    (1..rows.len().saturating_sub(1)).any(|k| inside(&lines[k], rows[k]).trim().is_empty())
}

/// In a box with spacers, several blanks part the columns and a single one multiplies: `2 x`
/// becomes `2*x`.
fn spell_products(line: &mut Line<'_>, left: usize) {
    let is_product = |blank: usize| {
        let ends_factor = line[..blank].ends_with(|c: char| c.is_alphanumeric() || c == ')');
        let starts_factor = line[blank + 1..].starts_with(|c: char| c.is_alphabetic() || c == '(');
        blank > left && ends_factor && starts_factor
    };
    let spelled = line
        .char_indices()
        .map(|(k, c)| if c == ' ' && is_product(k) { '*' } else { c });
    *line = spelled.collect::<String>().into();
}

/// Refuses a box in which an entry is drawn over several lines.
fn check_one_line_each(
    lines: &[Line<'_>],
    start: usize,
    rows: &[(usize, usize)],
) -> Result<(), Error> {
    let contents: Vec<&str> = rows
        .iter()
        .enumerate()
        .map(|(k, &row)| inside(&lines[start + k], row))
        .collect();
    let is_pretty = |k: usize| {
        lines[start + k].contains(['⎡', '⎢', '⎣']) && contents[k].contains(['x', 'y', '─'])
    };
    // SymPy and Maple leave a line empty between rows, so lines that touch belong to one row.
    let is_drawn = has_spacer(&lines[start..], rows)
        || (0..rows.len()).any(is_pretty)
        || is_one_tall_row(&contents);
    if !is_drawn {
        return Ok(());
    }
    match contents
        .windows(2)
        .position(|pair| pair.iter().all(|content| !content.trim().is_empty()))
    {
        Some(k) => Err(fault_in(
            lines,
            start + k,
            "an exponent or a fraction is drawn over several lines; paste the plain form, from `print` or `lprint`",
        )),
        None => Ok(()),
    }
}

/// An inner row is aligned under one that has no name, and an enclosed one has rows above and below
/// it.
fn rewrite_row(line: &mut Line<'_>, left: usize, right: usize, is_inner: bool, is_enclosed: bool) {
    let content = inside(line, (left, right));
    let is_rule = content.contains('-') && content.chars().all(|c| "-+|: ".contains(c));
    let is_spacer = content.len() > 2 && content.trim().is_empty() && is_enclosed;
    let keeps_margin = !is_inner && !line[..left].contains('{');
    if is_rule || is_spacer {
        *line = (" ".repeat(line[..left].chars().count()) + JOINT).into();
        return;
    }
    if !line[left..].starts_with('[') {
        *line = format!("{}[{content}]", &line[..left]).into();
    }
    if !keeps_margin && !line[..left].trim_matches(MARGIN).is_empty() {
        let mark = if line.starts_with(BREAK) { BREAK } else { "" };
        overwrite(line, left, mark);
    }
}
