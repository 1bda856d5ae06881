//! Lists of facets or edges: integer labels, in brackets or one list a line.

use hermith_matrix::Budget;

use super::cells::{Text, split_at, split_blanks, unquote};
use super::decode::decode;
use super::{Format, ReadOptions, detect, doubts, labels, pasted, titles};
use crate::Error;
use crate::error::quote;
use crate::expression::{entry, integer};

/// The facets of a complex, or the edges of a graph.
///
/// ```
/// use hermith_io::{ReadOptions, VertexLists};
///
/// let edges = VertexLists::read(b"source,target\n0,1\n1,2\n", &ReadOptions::default())?;
/// assert_eq!(edges.lists, [[0, 1], [1, 2]]);
/// assert!(edges.notes[0].contains("title"));
/// # Ok::<(), hermith_io::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct VertexLists {
    /// The labels in each. They may differ in length.
    pub lists: Vec<Vec<i64>>,
    /// What was skipped or chosen, for the user to see.
    pub notes: Vec<String>,
}

impl VertexLists {
    /// Decodes the file and finds its lists.
    ///
    /// # Errors
    /// If the file is truncated or empty, a label is not a 64-bit integer, an edge has a weight, or
    /// the format is neither rows nor brackets.
    pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Self, Error> {
        let text = decode(bytes, &options.memory)?;
        let mut notes = Vec::new();
        let detected = || {
            if has_attributes(&text) {
                None
            } else {
                detect(&text)
            }
        };
        let lists = match options.format.or_else(detected) {
            None | Some(Format::Rows) => by_lines(Text(&text), &options.memory, &mut notes)?,
            Some(Format::Brackets) => pasted::read_lists(text, &options.memory, &mut notes)?,
            Some(_) => {
                let cause = "expected lists of vertices, one a line or in brackets, but this is a matrix format";
                return Err(Error::Invalid(cause.into()));
            }
        };
        if lists.is_empty() {
            return Err(Error::at("", 0, "there are no vertices here"));
        }
        Ok(Self { lists, notes })
    }
}

/// The lists of [`VertexLists::read`], without its notes.
///
/// # Errors
/// As there.
pub fn read_lists(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Vec<i64>>, Error> {
    VertexLists::read(bytes, options).map(|read| read.lists)
}

/// Whether this is networkx's edge list, with `0 1 {}` on each line.
fn has_attributes(text: &str) -> bool {
    let starts_with_label = |line: &&str| {
        line.trim_start_matches([' ', '-'])
            .starts_with(|c: char| c.is_ascii_digit())
    };
    Text(text)
        .lines()
        .find(starts_with_label)
        .is_some_and(|line| line.contains('{') && !line.contains(['[', '<']))
}

fn by_lines(
    text: Text<'_>,
    budget: &Budget,
    notes: &mut Vec<String>,
) -> Result<Vec<Vec<i64>>, Error> {
    // A label of two characters takes 8 bytes in a list that may be half empty. A list takes up to
    // 96 more.
    budget.check(8 * text.0.len() as u64, || "reading the labels".into())?;
    text.check_room(budget, b'\n', 96)?;
    let mut lines = text
        .lines()
        .filter(|line| line.contains(|c| !" \t,;\"".contains(c)))
        .peekable();
    let last_line = text
        .0
        .rsplit('\n')
        .find(|line| cells(line).next().is_some())
        .unwrap_or_default();
    let width = cells(last_line).count();
    let last = columns(last_line);
    let mut headings = lines.next_if(|line| labels::is_numbering(&columns(line), &last));
    while let Some(line) = lines.next_if(|line| is_heading(line, width, headings.is_some())) {
        titles::objection(line).map_or(Ok(()), |cause| Err(text.error(line, cause)))?;
        headings = Some(line);
    }
    if let (Some(line), None) = (headings, lines.peek()) {
        return Err(text.error(
            line,
            "there are only words here; vertices are labelled by integers",
        ));
    }
    let is_bare_csv = headings.is_none() && lines.peek().is_some_and(|line| line.contains(','));
    let skipped = headings.map_or(Ok(0), |line| index_columns(text, line, &last, notes))?;
    let mut lists = Vec::new();
    for line in lines {
        for part in parts(text, without_attributes(text, line)?)? {
            let labels = cells(part).skip(skipped).map(|cell| label(text, cell));
            lists.push(labels.collect::<Result<Vec<_>, _>>()?);
        }
    }
    lists.retain(|list| !list.is_empty());
    notes.extend(doubts::of_lists(&lists, is_bare_csv));
    Ok(lists)
}

fn cells(part: &str) -> impl Iterator<Item = &str> {
    part.split([' ', '\t', ',', ';'])
        .map(unquote)
        .filter(|cell| !cell.is_empty())
}

/// The cells of a line of a table, with the empty ones.
fn columns(line: &str) -> Vec<&str> {
    let separator = [b',', b';', b'\t']
        .into_iter()
        .find(|b| line.as_bytes().contains(b));
    separator.map_or_else(|| split_blanks(line), |separator| split_at(line, separator))
}

/// A line of words, or a first line such as `Torus 7`, unless it is as wide as the data and may be
/// a spoilt edge.
fn is_heading(line: &str, width: usize, follows_heading: bool) -> bool {
    let is_word = |cell: &str| {
        cell.trim_start_matches('"')
            .starts_with(char::is_alphabetic)
    };
    let has_number = cells(line).any(|cell| cell.parse::<i64>().is_ok());
    let may_be_data = has_number && (follows_heading || cells(line).count() == width);
    cells(line).next().is_some_and(is_word) && !may_be_data
}

/// The number of columns that only count the rows. Headings that show a weight are refused.
/// `last` is surely data.
fn index_columns(
    text: Text<'_>,
    line: &str,
    last: &[&str],
    notes: &mut Vec<String>,
) -> Result<usize, Error> {
    const ENDS: [&str; 7] = ["target", "to", "dst", "dest", "destination", "head", "tail"];
    const WEIGHTS: [&str; 7] = [
        "weight",
        "w",
        "value",
        "cost",
        "count",
        "length",
        "multiplicity",
    ];
    notes.push(titles::note(text.line_of(line), line));
    let headings = columns(line);
    let has_corner = match headings[..] {
        ["", "0"] => true,
        ["", first, _, ..] => !first.is_empty(),
        _ => false,
    };
    // Where the data is indented too, the empty heading has no column under it.
    let skipped = usize::from(has_corner && last.first().is_some_and(|cell| !cell.is_empty()));
    let is_among = |heading: &str, names: &[&str]| names.contains(&heading.to_lowercase().as_str());
    if let [_, second, extra, ..] = headings[skipped..]
        && !extra.is_empty()
        && (is_among(second, &ENDS) || is_among(extra, &WEIGHTS))
    {
        let advice = "remove it, and list a multiple edge as often as it counts";
        return Err(text.error(
            extra,
            format!("the column {} is not read; {advice}", quote(extra)),
        ));
    }
    if skipped > 0 {
        notes.push(labels::ROW_LABELS.into());
    }
    Ok(skipped)
}

fn without_attributes<'a>(text: Text<'_>, line: &'a str) -> Result<&'a str, Error> {
    let Some(start) = line.find('{') else {
        return Ok(line);
    };
    let (edge, attributes) = line.split_at(start);
    if attributes.trim_end() == "{}" {
        return Ok(edge);
    }
    let advice = "write the edges with `data=False`, and a multiple edge as often as it counts";
    Err(text.error(
        attributes,
        format!(
            "the attributes {} are not read; {advice}",
            quote(attributes)
        ),
    ))
}

/// The lists on one line: `(1, 2), (2, 3)` and `1 2; 2 3` have two, and `1;2;3` has one.
fn parts<'a>(text: Text<'_>, line: &'a str) -> Result<Vec<&'a str>, Error> {
    if !line.contains(['(', ')']) {
        let has_several =
            line.contains(';') && line.split(';').any(|part| cells(part).nth(1).is_some());
        return Ok(if has_several {
            line.split(';').collect()
        } else {
            vec![line]
        });
    }
    let mut parts = Vec::new();
    for group in line.split_inclusive(')') {
        let (before, inside) = group.rsplit_once('(').unwrap_or((group, ")"));
        if before.contains(|c| !" \t,;()".contains(c)) {
            return Err(text.error(
                before,
                format!("{} stands outside the parentheses", quote(before.trim())),
            ));
        }
        let truncated = || text.error(inside, "a `)` is missing; is the file truncated?");
        parts.push(inside.strip_suffix(')').ok_or_else(truncated)?);
    }
    Ok(parts)
}

fn label(text: Text<'_>, cell: &str) -> Result<i64, Error> {
    if let Ok(label) = cell.parse() {
        return Ok(label);
    }
    let unreadable = || {
        text.error(
            cell,
            format!(
                "the label {} is not an integer; number the vertices",
                quote(cell)
            ),
        )
    };
    let integer = integer(entry, cell).ok_or_else(unreadable)?;
    i64::try_from(integer).map_err(|_| text.error(cell, "a label must fit in 64 bits"))
}
