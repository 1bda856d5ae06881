//! The comments `ring: R` and `shape: m n`, which any format may have before its first number.

use super::claim::Claim;
use crate::error::quote;
use crate::{Error, RingName};

/// What follows `key:` in a comment line.
fn field<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let comment = |line: &'a str| {
        let mark = ["#", "%", "\\\\", "//", "--"].into_iter().find(|mark| line.starts_with(mark))?;
        Some(line.trim_start_matches(mark).trim())
    };
    let is_heading = |line: &&'a str| comment(line).is_some() || !line.contains(|c: char| c.is_ascii_digit());
    text.split('\n').map(str::trim_start).take_while(is_heading).filter_map(comment).find_map(|comment| {
        let (name, value) = comment.split_once(':')?;
        name.trim_end().eq_ignore_ascii_case(key).then(|| value.trim())
    })
}

/// A comment that names no known ring may be meant for people, so it only gets a note.
pub(super) fn ring(text: &str, notes: &mut Vec<String>) -> Option<RingName> {
    let name = field(text, "ring")?;
    let ring = name.parse().ok();
    if ring.is_none() {
        notes.push(format!(
            "the comment on the ring {} names none that is known, and was passed over",
            quote(name)
        ));
    }
    ring
}

pub(super) fn shape(text: &str) -> Option<(usize, usize)> {
    let (rows, cols) = field(text, "shape")?.split_once(' ')?;
    let count = |digits: &str| digits.trim().parse::<u32>().ok().map(|count| count as usize);
    Some((count(rows)?, count(cols)?))
}

/// The comment is the precise name, and the spelling in the text must fit it.
pub(super) fn refine(
    spelled: Claim,
    comment: Option<RingName>,
    notes: &mut Vec<String>,
) -> Result<Claim, Error> {
    match (comment, spelled.name()) {
        (Some(ring), _) if spelled.fits(&ring) => Ok(Claim::Exactly(ring)),
        (Some(ring), _) => {
            Err(Error::Invalid(format!("the ring is {ring} by the comment, but {spelled} by the text")))
        }
        (None, Some(ring @ (RingName::NumberRing(_) | RingName::Curve(..)))) => {
            notes.push(format!("the field in the text was taken to stand for its ring of integers, {ring}"));
            Ok(spelled)
        }
        (None, _) => Ok(spelled),
    }
}
