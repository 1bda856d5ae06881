//! Lists of facets or edges: integer labels, in brackets or one list a line.

use hermith_ring::Integers;

use super::brackets::{blank_comments, cells, check_suffix, innermost};
use super::cells::Text;
use super::decode::decode;
use super::{Format, ReadOptions, detect};
use crate::Error;

fn labels(text: Text<'_>, cells: &[&str]) -> Result<Vec<i64>, Error> {
    let label = |cell: &&str| {
        let spelt = || {
            i64::try_from(text.value(&Integers, &text.span(cell))?)
                .map_err(|_| text.error(cell, "a label must fit in 64 bits"))
        };
        cell.parse().or_else(|_| spelt())
    };
    cells.iter().map(label).collect()
}

/// The lists in a file: the facets of a complex, or the edges of a graph. They may differ in length.
///
/// # Errors
/// If the file is truncated or empty, a label is not a 64-bit integer, or the format is neither rows nor brackets.
pub fn read_lists(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Vec<i64>>, Error> {
    let text = decode(bytes)?;
    let lists: Vec<Vec<i64>> = match options.format.or_else(|| detect(&text)) {
        None | Some(Format::Rows) => {
            let split = |line: &str| {
                let cells: Vec<&str> = line
                    .split([' ', '\t', ',', ';', '(', ')'])
                    .map(super::cells::unquote)
                    .filter(|cell| !cell.is_empty())
                    .collect();
                labels(Text(&text), &cells)
            };
            Text(&text)
                .lines()
                .map(split)
                .filter(|list| list.as_ref().map_or(true, |list| !list.is_empty()))
                .collect::<Result<_, _>>()?
        }
        Some(Format::Brackets) => {
            let text = blank_comments(&text);
            let (text, (groups, nested, prefix, suffix)) = (Text(&text), innermost(Text(&text))?);
            check_suffix(text, prefix, suffix)?;
            // `[1,2,3; 1,2,4]` and `[(1,2,3), (1,2,4)]` hold several lists in one pair of brackets.
            let parts = groups
                .iter()
                .flat_map(|group| group.split(if nested { &[][..] } else { &[';', '(', ')'][..] }));
            parts
                .filter(|part| part.contains(|c: char| !c.is_whitespace() && c != ','))
                .map(|part| labels(text, &cells(text, part)?.1))
                .collect::<Result<_, _>>()?
        }
        Some(_) => {
            return Err(Error::Invalid(
                "expected lists of vertices, one a line or in brackets, but this is a matrix format".into(),
            ));
        }
    };
    if lists.is_empty() { Err(Error::at("", 0, "there are no vertices here")) } else { Ok(lists) }
}
