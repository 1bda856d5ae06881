//! Matrices in brackets, as pasted from GAP, PARI, Python, Julia, NTL, Mathematica or Sage.

use hermith_matrix::Matrix;
use hermith_matrix::internal::check_dense_size;

use super::cells::{Span, Text, split_at, split_blanks, without_comment};
use crate::Error;
use crate::error::quote;

type Row<'a> = (&'a str, Vec<&'a str>);

/// The text with blanks in place of its comments.
pub(super) fn blank_comments(text: &str) -> String {
    let blanked =
        |line: &str| without_comment(line).to_owned() + &" ".repeat(line.len() - without_comment(line).len());
    text.split('\n').map(blanked).collect::<Vec<_>>().join("\n")
}

/// The cells of one row; a comma may follow the last.
pub(super) fn cells<'a>(text: Text<'_>, row: &'a str) -> Result<Row<'a>, Error> {
    let mut cells = if row.contains(',') { split_at(row, b',') } else { split_blanks(row) };
    if row.contains(',') {
        cells
            .iter_mut()
            .for_each(|cell| *cell = cell.trim_start_matches("\\\n").trim_end_matches('\\').trim());
        cells.pop_if(|cell| cell.is_empty());
    }
    match cells.iter().find(|cell| cell.is_empty()) {
        Some(cell) => Err(text.error(cell, "an entry is missing")),
        None => Ok((row, cells)),
    }
}

/// The rows inside a single pair of brackets: split at semicolons, or else at line ends between two entries.
fn flat_rows<'a>(text: Text<'_>, inside: &'a str) -> Result<Vec<Row<'a>>, Error> {
    let mut parts: Vec<&str> = inside.split(';').collect();
    if parts.len() == 1 {
        let ends_row = |k: usize| {
            let continues = inside[..k].trim_end().ends_with([',', '\\', '+', '-', '*']);
            !continues && !inside[k..].trim_start().starts_with(',')
        };
        let ends = inside.match_indices('\n').map(|(k, _)| k).filter(|&k| ends_row(k)).chain([inside.len()]);
        parts = ends.scan(0, |start, end| Some(&inside[std::mem::replace(start, end)..end])).collect();
    }
    parts.into_iter().filter(|part| !part.trim().is_empty()).map(|part| cells(text, part)).collect()
}

/// The insides of the innermost brackets, whether they were nested, and the text before and after them all.
pub(super) fn innermost(text: Text<'_>) -> Result<(Vec<&str>, bool, &str, &str), Error> {
    let all = text.0;
    // In `matrix(GF(7)['x'], [[…]])` or `Matrix{Int}([…])`, a bracket that touches a name belongs to it.
    let opens = |&(k, _): &(usize, &str)| {
        !all[..k].ends_with(|c: char| c.is_alphanumeric() || c == ')')
            || all[k + 1..].starts_with(|c: char| !c.is_alphabetic() && c != '\'')
    };
    let start =
        all.match_indices(['[', '{']).find(opens).ok_or_else(|| Error::at(all, 0, "expected `[` or `{`"))?.0;
    let (mut open, mut groups, mut nested, mut last) = (Vec::new(), Vec::new(), false, start);
    for (k, bracket) in
        all[start..].match_indices(['[', '{', ']', '}']).map(|(k, bracket)| (k + start, bracket))
    {
        let (between, opening) = (&all[last..k], matches!(bracket, "[" | "{"));
        let holds_entries = !opening && all[..last].ends_with(['[', '{']) && last > start;
        let stray = between.trim_start_matches(|c: char| c.is_whitespace() || ",;\\".contains(c));
        if open.is_empty() && k > start && (nested || !stray.is_empty()) {
            break;
        }
        if holds_entries {
            groups.push(between);
        } else if !stray.is_empty() {
            return Err(text.error(stray, format!("unexpected {} between rows", quote(stray.trim()))));
        }
        if opening && (open.len() == 2 || open.len() == 1 && !nested && !groups.is_empty()) {
            return Err(text.error(bracket, "brackets are nested more deeply than in a matrix"));
        } else if opening {
            nested |= !open.is_empty();
            open.push(if bracket == "[" { "]" } else { "}" });
        } else if open.pop() != Some(bracket) {
            return Err(text.error(bracket, format!("this `{bracket}` closes nothing")));
        }
        last = k + 1;
    }
    if let Some(missing) = open.last() {
        return Err(text.error_at_end(format!("a `{missing}` is missing; is the file truncated?")));
    }
    Ok((groups, nested, &all[..start], &all[last..]))
}

/// Refuses anything after the matrix but the end of a call or a statement.
pub(super) fn check_suffix(text: Text<'_>, prefix: &str, suffix: &str) -> Result<(), Error> {
    let open = prefix.matches('(').count().saturating_sub(prefix.matches(')').count());
    let mut rest = suffix.trim_start();
    if open > 0 && rest.starts_with(',') && rest.contains('=') {
        rest = rest.trim_start_matches(|c| !"[{)".contains(c));
    }
    for _ in 0..open {
        rest = rest
            .trim_start()
            .strip_prefix(')')
            .ok_or_else(|| text.error(rest, "a `)` is missing; is the file truncated?"))?;
    }
    let rest = rest.trim_start_matches(|c: char| c.is_whitespace() || ";:,".contains(c));
    if rest.is_empty() {
        Ok(())
    } else {
        Err(text.error(rest, format!("unexpected {} after the matrix", quote(rest.trim()))))
    }
}

/// The numbers among the arguments that open a call such as `matrix(ZZ, 2, 3, […])`.
fn shape_arguments(text: Text<'_>, prefix: &str) -> Result<Vec<usize>, Error> {
    let arguments = prefix.split_once('(').map_or("", |parts| parts.1).split(',').map(str::trim);
    arguments
        .filter(|x| !x.is_empty() && x.bytes().all(|b| b.is_ascii_digit()))
        .map(|x| text.count(x, "a dimension"))
        .collect()
}

/// The shape in `matrix(0, 3)` or `NullMat(0, 3)`, which is how PARI and GAP write a matrix without entries.
pub(super) fn empty_shape(text: &str) -> Option<(usize, usize)> {
    let call = text.trim().trim_end_matches(';').strip_suffix(')')?;
    let call = call
        .split_once('=')
        .filter(|(name, _)| !name.contains('\n'))
        .map_or(call, |parts| parts.1.trim_start());
    let (m, n) = ["matrix(", "NullMat("].iter().find_map(|name| call.strip_prefix(name))?.split_once(',')?;
    Some((m.trim().parse().ok()?, n.trim().parse().ok()?)).filter(|&(m, n)| m == 0 || n == 0)
}

pub(super) fn read(text: Text<'_>) -> Result<Matrix<Span>, Error> {
    let reshape = |m, n, spans| check_dense_size(m, n).and_then(|()| Matrix::from_vec(m, n, spans));
    if let Some((m, n)) = empty_shape(text.0) {
        return Ok(reshape(m, n, Vec::new())?);
    }
    let (groups, nested, prefix, suffix) = innermost(text)?;
    if let Some(line) = prefix.lines().find(|line| {
        line.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '-')
            && !line.contains(char::is_alphabetic)
    }) {
        return Err(text.error(line, "there are entries before the first bracket"));
    }
    check_suffix(text, prefix, suffix)?;
    let rows = match groups[..] {
        [inside] if !nested => flat_rows(text, inside)?,
        _ => groups.iter().map(|row| cells(text, row)).collect::<Result<_, _>>()?,
    };
    let grid = text.grid(&rows)?;
    let (len, flat) = (grid.entries().len(), !nested && grid.rows() <= 1);
    match shape_arguments(text, prefix)?[..] {
        [] => Ok(grid),
        [m, n] if (m, n) == (grid.rows(), grid.cols()) => Ok(grid),
        [m, n] if flat && m.checked_mul(n) == Some(len) => Ok(reshape(m, n, grid.into_entries())?),
        [m] if m == grid.rows() => Ok(grid),
        [m] if flat && m > 0 && len % m == 0 => Ok(reshape(m, len / m, grid.into_entries())?),
        _ => Err(text.error(prefix, "the dimensions given here do not fit the entries")),
    }
}
