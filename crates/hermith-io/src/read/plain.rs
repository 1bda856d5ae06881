//! A large table of nothing but integers, of which only the lines are kept.
//!
//! [`rows`](super::rows) holds tables of all the cells, many times the size of the text, to weigh
//! every other reading. This takes the texts that have no other reading, and leaves it the rest.

use hermith_runtime::internal::parallel;

use super::cells::{Span, Text};
use super::doubts::{are_blocks, counts_from};
use super::rows::Header;
use crate::tuning::Tuning;

/// Shorter rows may be headers, coordinates or code words.
const FEWEST_COLUMNS: usize = 4;

/// The bytes that are looked at together, without a branch for each: the bits of a word.
const BLOCK: usize = u64::BITS as usize;

/// Equally long rows of integers, one a line.
#[derive(Debug)]
pub(super) struct PlainRows {
    lines: Vec<Span>,
    cols: usize,
}

impl PlainRows {
    /// `None` if the text is short, or if anything in it may need a note or a refusal.
    pub(super) fn find(text: Text<'_>, header: Header, tuning: &Tuning) -> Option<Self> {
        if text.0.len() < tuning.parallel_bytes {
            return None;
        }
        let last = text.0.trim_end().rsplit('\n').next()?;
        let separator = [b'\t', b',']
            .into_iter()
            .find(|b| last.as_bytes().contains(b));
        let count = |line: &str| count_integers(line, separator.unwrap_or(b' '));
        let cols = count(last).filter(|&cols| cols >= FEWEST_COLUMNS)?;

        let mut all = text.lines().peekable();
        let stated = all.next_if(|line| header != Header::Absent && count(line) == Some(2));
        // So the spans take at most twice the room of the text.
        let is_long = |line: &str| line.len() + 1 >= 2 * cols;
        let lines = all.map(|line| is_long(line).then(|| text.span(line)));
        let rows = Self {
            lines: lines.collect::<Option<_>>()?,
            cols,
        };

        let has_its_shape = match stated {
            Some(line) => words(line).eq([rows.lines.len(), cols].map(|n| n.to_string())),
            None => header != Header::Present,
        };
        if !has_its_shape || rows.lines.len() < 2 || rows.is_doubtful(text) {
            return None;
        }
        let fits = |i: usize| count(&text.0[rows.lines[i].clone()]) == Some(cols);
        let verdicts = parallel::map(rows.lines.len(), fits);
        (!verdicts.contains(&false)).then_some(rows)
    }

    /// Whether the first row or column may number the others, or the rows stand in blocks.
    fn is_doubtful(&self, text: Text<'_>) -> bool {
        let lines = || self.lines.iter().map(|span| &text.0[span.clone()]);
        counts_from(0, lines().take(1).flat_map(words))
            || counts_from(0, lines().filter_map(|line| words(line).next()))
            || are_blocks(text.0, self.lines.iter().map(|span| span.start))
    }

    pub(super) fn shape(&self) -> (usize, usize) {
        (self.lines.len(), self.cols)
    }

    /// The cells of row i.
    pub(super) fn cells(&self, text: Text<'_>, i: usize, cells: &mut Vec<Span>) {
        let line = self.lines[i].clone();
        cells.clear();
        // Where the entry that is under way began.
        let mut open = None;
        let mut follows_entry = false;
        let blocks = text.0.as_bytes()[line.clone()].chunks(BLOCK);
        for (block, first) in blocks.zip(line.clone().step_by(BLOCK)) {
            let inside = entry_mask(block);
            let mut edges = inside ^ (inside << 1 | u64::from(follows_entry));
            follows_entry = inside >> (BLOCK - 1) == 1;
            while edges != 0 {
                let place = first + edges.trailing_zeros() as usize;
                edges &= edges - 1;
                match open.take() {
                    Some(start) => cells.push(start..place),
                    None => open = Some(place),
                }
            }
        }
        cells.extend(open.map(|start| start..line.end));
    }
}

/// Bit k tells whether byte k of a block of a plain row belongs to an entry.
fn entry_mask(block: &[u8]) -> u64 {
    // Times this, the lowest bits of eight bytes meet in the highest byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut flags = [0; BLOCK];
    for (flag, &byte) in flags.iter_mut().zip(block) {
        *flag = u8::from(!is_gap(byte));
    }
    let gather = |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(GATHER) >> 56;
    let groups = flags.as_chunks().0.iter().rev();
    groups.fold(0, |mask, eight| mask << 8 | gather(eight))
}

/// Whether a byte of a plain row lies between two entries. All such come before `-` in ASCII.
fn is_gap(byte: u8) -> bool {
    byte < b'-'
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', '\t', ',']).filter(|word| !word.is_empty())
}

/// The integers in a line, if it has nothing else, and none has a leading zero. They are parted by
/// runs of blanks, or else by one `separator` and at most one blank after it.
///
/// Each byte is judged by its two neighbours alone, so the loop runs on vectors.
fn count_integers(line: &str, separator: u8) -> Option<usize> {
    let line = line.trim_matches(' ');
    if !line.ends_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let padded = [b" ", line.as_bytes(), &[b' '; BLOCK + 1]].concat();
    let mut count = 0;
    for first in (0..line.len()).step_by(BLOCK) {
        let window: &[u8; BLOCK + 2] = padded[first..].first_chunk()?;
        let mut is_sound = [0; BLOCK];
        let mut ends_entry = [0; BLOCK];
        for k in 0..BLOCK {
            is_sound[k] = u8::from(may_stand(
                window[k],
                window[k + 1],
                window[k + 2],
                separator,
            ));
            ends_entry[k] = u8::from(is_digit(window[k + 1]) & is_gap(window[k + 2]));
        }
        // The padding is not judged.
        let judged = &is_sound[..BLOCK.min(line.len() - first)];
        if judged != &[1; BLOCK][..judged.len()] {
            return None;
        }
        count += usize::from(ends_entry.iter().sum::<u8>());
    }
    Some(count)
}

/// Whether a plain row can have this `byte` between those two.
#[inline(always)]
fn may_stand(before: u8, byte: u8, after: u8, separator: u8) -> bool {
    let has_leading_zero = !is_digit(before) & (byte == b'0') & is_digit(after);
    (is_digit(byte) & !has_leading_zero)
        | ((byte == b'-') & is_gap(before) & is_digit(after))
        | ((byte == separator) & is_digit(before))
        | ((byte == b' ') & ((separator == b' ') | (before == separator)))
}

#[inline(always)]
fn is_digit(byte: u8) -> bool {
    byte.wrapping_sub(b'0') < 10
}

#[cfg(test)]
mod tests {
    use hermith_matrix::Budget;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::super::rows;
    use super::*;

    const HEADERS: [Header; 4] = [
        Header::Absent,
        Header::Present,
        Header::Unknown,
        Header::Likely,
    ];

    /// Whether the text is taken. If so, the full reader finds the same cells, and has no note.
    fn is_taken(text: &str, header: Header) -> bool {
        let text = Text(text);
        let Some(plain) = PlainRows::find(text, header, &Tuning::SHRUNK) else {
            return false;
        };
        let mut notes = Vec::new();
        let grid = rows::read(text, header, &[], &Budget::default(), &mut notes).unwrap();
        assert_eq!(notes, [""; 0]);
        assert_eq!(plain.shape(), (grid.rows(), grid.cols()));
        let mut cells = Vec::new();
        for i in 0..grid.rows() {
            plain.cells(text, i, &mut cells);
            assert_eq!(cells, grid.row(i));
        }
        true
    }

    #[test]
    fn the_usual_tables_are_taken() {
        for text in [
            "1 0 0 1\n0 1 1 1\n",
            "# a comment\n  1  -20   3 4\n -5    6 700 0 ",
            "1,2,-3,4\n5, 6, 7, 8\n",
            "1\t2\t3\t400\n5\t6\t7\t-8\n\n",
            "2 4\n1 2 3 4\n5 6 7 8\n",
        ] {
            assert!(is_taken(text, Header::Unknown), "{text}");
        }
        // The entries end at each place in a block.
        for digits in 1..=2 * BLOCK {
            let row = format!("{0} -2 {0} 4\n", "7".repeat(digits));
            assert!(is_taken(&row.repeat(2), Header::Unknown), "{digits}");
        }
    }

    /// A table with a few bytes put in or replaced.
    fn damaged_tables() -> impl Strategy<Value = String> {
        let entry = prop_oneof![0..3i64, -1200..1200i64];
        let entries = prop::collection::vec(entry, 20);
        let separator = prop::sample::select(vec![" ", "  ", ",", ", ", "\t"]);
        let stray = prop::sample::select(Vec::from_iter(" \t\n,;-+0019.#x\"(".chars()));
        let damage = prop::collection::vec((any::<prop::sample::Index>(), stray, 0..2usize), 0..3);
        (entries, 4..=5usize, separator, any::<bool>(), damage).prop_map(
            |(entries, cols, separator, has_header, damage)| {
                let entries = Vec::from_iter(entries.iter().map(i64::to_string));
                let mut lines = Vec::from_iter(entries.chunks(cols).map(|row| row.join(separator)));
                if has_header {
                    lines.insert(0, format!("{}{separator}{cols}", lines.len()));
                }
                let mut text = lines.join("\n");
                for (place, stray, replaced) in damage {
                    let at = place.index(text.len());
                    text.replace_range(at..at + replaced, &stray.to_string());
                }
                text
            },
        )
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(5000) })]

        #[test]
        fn what_is_taken_has_no_other_reading(text in damaged_tables()) {
            for header in HEADERS {
                is_taken(&text, header);
            }
        }
    }
}
