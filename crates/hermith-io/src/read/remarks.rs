//! What comments say of the matrix: `ring: R` and `shape: m n` before the first number, other
//! mentions of a ring, and the type in a file of Octave.

use super::cells::Text;
use super::claim::Claim;
use crate::error::quote;
use crate::{Error, RingName};

/// The comment lines before the first number, without their marks.
fn leading_comments(text: &str) -> impl Iterator<Item = &str> {
    fn comment(line: &str) -> Option<&str> {
        let mark = ["#", "%", "\\\\", "//", "--"]
            .into_iter()
            .find(|mark| line.starts_with(mark))?;
        Some(line.trim_start_matches(mark).trim())
    }
    let is_heading =
        |line: &&str| comment(line).is_some() || !line.contains(|c: char| c.is_ascii_digit());
    text.split('\n')
        .map(str::trim_start)
        .take_while(is_heading)
        .filter_map(comment)
}

/// What follows `key:` in a comment line.
fn field<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    leading_comments(text).find_map(|comment| {
        let (name, value) = comment.split_once(':')?;
        name.trim_end()
            .eq_ignore_ascii_case(key)
            .then(|| value.trim())
    })
}

/// Refuses the files of Octave's `save` whose lines are not the rows of the matrix.
pub(super) fn check_octave_type(text: &str) -> Result<(), Error> {
    const PACKED: [&str; 3] = ["diagonal", "sparse", "permutation"];
    let (Some(_), Some(kind)) = (field(text, "name"), field(text, "type")) else {
        return Ok(());
    };
    let has_size = field(text, "rows")
        .or_else(|| field(text, "size"))
        .is_some();
    let is_packed = has_size && PACKED.iter().any(|word| kind.contains(word));
    let is_by_columns = field(text, "ndims").is_some();
    let is_range = matches!(kind, "range" | "double_range");
    if !(is_packed || is_by_columns || is_range) {
        return Ok(());
    }
    let cause = format!(
        "Octave does not save the type {} by rows; save `full(double(A))`",
        quote(kind)
    );
    Err(Text(text).error(kind, cause))
}

/// A comment that speaks of a ring, but not in the form or the place that would make it the ring.
pub(super) struct Aside {
    /// The ring or the modulus, as it is spelled.
    ring: String,
    note: String,
}

impl Aside {
    pub(super) fn find(text: &str) -> Option<Self> {
        let after = |mark: char| {
            text.split(mark)
                .skip(1)
                .filter_map(|rest| rest.split('\n').next())
        };
        let stated = field(text, "ring");
        let is_stated =
            |comment: &str| stated.is_some_and(|name| comment.trim_end().ends_with(name));
        let comments = leading_comments(text).chain(after('#')).chain(after('%'));
        let (comment, ring) = comments
            .filter(|comment| !is_stated(comment))
            .find_map(|comment| Some((comment.trim(), mentioned_ring(comment)?)))?;
        let advice =
            "to name the ring, put a comment such as `# ring: Z/n` before the first number";
        let line = Text(text).line_of(comment);
        let note = format!(
            "the comment {} on line {line} was passed over; {advice}",
            quote(comment)
        );
        Some(Self {
            ring: ring.into(),
            note,
        })
    }

    /// The note, unless the comment only repeats the ring that the text has.
    pub(super) fn note(self, claim: &Claim) -> Option<String> {
        let spelled = self
            .ring
            .parse()
            .or_else(|_| format!("Z/{}", self.ring).parse::<RingName>());
        let repeats = claim.name().is_some() && spelled.is_ok_and(|ring| claim.fits(&ring));
        (!repeats).then_some(self.note)
    }
}

/// The `GF(7)` of `over GF(7)` or standing alone, or the 7 of `modulus = 7`. Z is left out, since
/// it is the default.
fn mentioned_ring(comment: &str) -> Option<&str> {
    const BEFORE_RING: [&str; 5] = ["ring", "field", "over", "domain", "coefficients"];
    const BEFORE_NUMBER: [&str; 6] = [
        "modulus",
        "modulo",
        "mod",
        "characteristic",
        "prime",
        "field",
    ];
    const RING_STARTS: [&str; 10] = [
        "GF(", "F_", "Z/", "ZZ/", "Z_", "Zmod", "Z[", "Q[", "QQ", "O(",
    ];
    let is_among =
        |word: &str, words: &[&str]| words.iter().any(|known| known.eq_ignore_ascii_case(word));
    let is_ring =
        |word: &str| word == "Q" || RING_STARTS.iter().any(|start| word.starts_with(start));
    let is_modulus = |word: &str| word.starts_with(|c: char| matches!(c, '1'..='9'));
    let words = comment
        .split([' ', '\t', ':', '=', ',', '.'])
        .filter(|word| !word.is_empty());
    let is_mention = |&(key, value): &(&str, &str)| {
        is_among(key, &BEFORE_RING) && is_ring(value)
            || is_among(key, &BEFORE_NUMBER) && is_modulus(value)
    };
    let after_key = words
        .clone()
        .zip(words.clone().skip(1))
        .find(is_mention)
        .map(|(_, value)| value);
    // `Z/2` in a sentence is likelier a group, and `Q` alone the name of the matrix.
    let is_alone = words.clone().nth(1).is_none();
    after_key.or_else(|| {
        words
            .clone()
            .find(|word| word.starts_with("GF(") || is_alone && *word != "Q" && is_ring(word))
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
    let count = |digits: &str| {
        digits
            .trim()
            .parse::<u32>()
            .ok()
            .map(|count| count as usize)
    };
    Some((count(rows)?, count(cols)?))
}

/// The comment is the precise name, and the spelling in the text must fit it. Where the ring
/// `is_given` from outside, nothing is taken for granted.
pub(super) fn refine(
    spelled: Claim,
    comment: Option<RingName>,
    is_given: bool,
    notes: &mut Vec<String>,
) -> Result<Claim, Error> {
    match (comment, spelled.name()) {
        (Some(ring), _) if spelled.fits(&ring) => Ok(Claim::Exactly(ring)),
        (Some(ring), _) => Err(Error::Invalid(format!(
            "the ring is {ring} by the comment, but {spelled} by the text"
        ))),
        (None, Some(ring)) if !is_given && ring.equation().is_some() && !ring.is_field() => {
            notes.push(match ring.field_below() {
                Some(_) => {
                    format!("the entries were taken to lie in the ring of the curve, {ring}")
                }
                None => format!(
                    "the field in the text was taken to stand for its ring of integers, {ring}"
                ),
            });
            Ok(spelled)
        }
        (None, _) => Ok(spelled),
    }
}
