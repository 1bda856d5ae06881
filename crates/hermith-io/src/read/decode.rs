//! From bytes to text: gzip, encodings, line ends and look-alike characters.
//!
//! A file is unpacked and decoded a chunk at a time, so only its text is ever held, and that within
//! the budget.

use std::borrow::Cow;
use std::io::Read;

use hermith_matrix::Budget;

use crate::Error;
use crate::digits::{GROUP, THIN_SPACES, leading_digits};
use crate::limits::UNPACKED_BYTES;

/// Small enough to stay in the cache while it is decoded.
const CHUNK: usize = 1 << 16;
/// The mark that DOS left at the end of a file.
const END_OF_FILE: char = '\x1a';

#[derive(Clone, Copy)]
enum Encoding {
    /// With bytes that are not UTF-8 taken as Latin-1. Outside comments they are refused later.
    Narrow,
    /// UTF-16 or UTF-32, by the bytes in a unit.
    Wide { width: usize, big_endian: bool },
}

impl Encoding {
    /// By the byte-order mark, or else by where the first characters have zero bytes.
    fn detect(start: &[u8]) -> Result<Self, Error> {
        let wide = |width, big_endian| Ok(Self::Wide { width, big_endian });
        match start {
            [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => Err(Error::Invalid(
                "this is a spreadsheet or an archive; save the matrix as CSV".into(),
            )),
            [0xFF, 0xFE, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => wide(4, false),
            [0, 0, ..] => wide(4, true),
            [0xFF, 0xFE, ..] | [1..=255, 0, ..] => wide(2, false),
            [0xFE, 0xFF, ..] | [0, 1..=255, ..] => wide(2, true),
            _ => Ok(Self::Narrow),
        }
    }

    /// How much of a full chunk can be decoded without cutting a character in two.
    fn boundary(self, chunk: &[u8]) -> usize {
        let len = chunk.len();
        match self {
            // A character has at most four bytes, and all but its first start with the bits 10.
            Self::Narrow => (len - 4..len)
                .rfind(|&k| chunk[k] & 0xC0 != 0x80)
                .unwrap_or(len),
            Self::Wide {
                width: 2,
                big_endian,
            } => {
                let opens_pair = chunk[len - 1 - usize::from(big_endian)] & 0xFC == 0xD8;
                if opens_pair { len - 2 } else { len }
            }
            Self::Wide { .. } => len,
        }
    }

    fn decode(self, bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
        match self {
            Self::Narrow => Ok(narrow(bytes)),
            Self::Wide { width, big_endian } => wide(bytes, width, big_endian).map(Cow::Owned),
        }
    }
}

fn narrow(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    // 0x85 and 0x96 are Windows's ellipsis and dash; as Latin-1 the first would end a line.
    let latin = |&b: &u8| match b {
        0x85 => '…',
        0x96 => '-',
        _ => char::from(b),
    };
    bytes
        .utf8_chunks()
        .flat_map(|part| part.valid().chars().chain(part.invalid().iter().map(latin)))
        .collect()
}

fn wide(bytes: &[u8], width: usize, big_endian: bool) -> Result<String, Error> {
    let unit = |chunk: &[u8]| {
        (0..width).fold(0, |x, k| {
            x << 8 | u32::from(chunk[if big_endian { k } else { width - 1 - k }])
        })
    };
    let units = bytes.chunks_exact(width).map(unit);
    let text: Option<String> = match width {
        2 => char::decode_utf16(units.map(|unit| unit as u16))
            .map(Result::ok)
            .collect(),
        _ => units.map(char::from_u32).collect(),
    };
    let damaged = || {
        Error::Invalid(format!(
            "the UTF-{} text is truncated or damaged",
            8 * width
        ))
    };
    text.filter(|_| bytes.len().is_multiple_of(width))
        .ok_or_else(damaged)
}

/// Replaces characters one for one, so that lines and columns keep their numbers.
fn fold(text: &str) -> Cow<'_, str> {
    if text.is_ascii() && !text.contains('\r') && !text.contains('\x0c') {
        return text.into();
    }
    let plain = |c| match c {
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\u{2212}' | '\u{2010}'..='\u{2013}' | '\u{FE63}' => Some('-'),
        '\x0c' | '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{3000}' => Some(' '),
        '\u{201C}' | '\u{201D}' => Some('"'),
        '\u{FF01}'..='\u{FF5E}' => char::from_u32(c as u32 - 0xFEE0),
        '\u{FEFF}' | '\u{200B}' | '\u{200E}' | '\u{200F}' => None,
        _ => Some(c),
    };
    let text = text.replace("\r\n", "\n");
    let folded = |(at, c): (usize, char)| {
        if groups_thousands(&text, at, c) {
            Some(c)
        } else {
            plain(c)
        }
    };
    text.char_indices().filter_map(folded).collect()
}

/// Whether `c`, at this offset, is a thin space inside a number. As a blank it would make two
/// entries of it.
fn groups_thousands(text: &str, at: usize, c: char) -> bool {
    THIN_SPACES.contains(&c)
        && text[..at].ends_with(|before: char| before.is_ascii_digit())
        && leading_digits(&text[at + c.len_utf8()..]) == GROUP
}

/// The text with plain line ends, blanks, signs and quotes.
pub(crate) fn normalize(text: String) -> String {
    fold(text.trim_end_matches(END_OF_FILE)).into_owned()
}

/// Hands the text of `source` to `take`, in normalised pieces.
fn stream(
    mut source: impl Read,
    mut take: impl FnMut(&str) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut chunk = Vec::new();
    let mut known = None;
    let mut after_return = false;
    loop {
        let missing = (CHUNK - chunk.len()) as u64;
        let filled = source.by_ref().take(missing).read_to_end(&mut chunk);
        filled.map_err(|error| {
            Error::Invalid(format!("the gzip data is truncated or damaged: {error}"))
        })?;
        let encoding = known.map_or_else(|| Encoding::detect(&chunk), Ok)?;
        known = Some(encoding);

        let is_last = chunk.len() < CHUNK;
        let end = if is_last {
            chunk.len()
        } else {
            encoding.boundary(&chunk)
        };
        let piece = encoding.decode(&chunk[..end])?;
        // A Windows line end may straddle two chunks.
        take(&fold(
            piece
                .strip_prefix('\n')
                .filter(|_| after_return)
                .unwrap_or(&piece),
        ))?;
        if is_last {
            return Ok(());
        }
        after_return = piece.ends_with('\r');
        chunk.drain(..end);
    }
}

/// Appends `piece`, asking the budget whenever the text must grow.
fn append(text: &mut String, piece: &str, memory: &Budget) -> Result<(), Error> {
    if text.capacity() - text.len() < piece.len() {
        // Growing by a quarter, and not by doubling, lets a text fill most of the budget.
        let more = piece.len() + text.len() / 4;
        memory.check(more as u64, || {
            format!("the text after its first {} bytes", text.len())
        })?;
        text.reserve_exact(more);
    }
    text.push_str(piece);
    Ok(())
}

/// Leaves out blanks and comments past the first megabyte in a row, but for their line ends.
///
/// They are what gzip packs best, so a small file may hold gigabytes of them.
#[derive(Default)]
struct Padding {
    /// The bytes in the pieces since the last entry.
    run: usize,
    /// Whether the unfinished line is a comment, if there is one.
    in_comment: Option<bool>,
}

fn opens_comment(line: &str) -> bool {
    line.starts_with(['#', '%'])
}

impl Padding {
    const KEPT: usize = 1 << 20;
    /// Enough of a line to show what kind it is.
    const LINE_START: usize = 64;

    /// Whether the piece has only blanks and comments.
    fn fills(&self, piece: &str) -> bool {
        let is_padding = |(k, line): (usize, &str)| {
            let in_comment = self
                .in_comment
                .filter(|_| k == 0)
                .unwrap_or_else(|| opens_comment(line));
            // `%1 = [1, 2]`, `#N/A,3` and `# ring: Q` only look like comments.
            let may_matter = || {
                line.bytes()
                    .fold(false, |found, b| found | b"=,;\t:".contains(&b))
            };
            if in_comment {
                !may_matter()
            } else {
                line.trim_ascii().is_empty()
            }
        };
        piece.trim_ascii().is_empty() || piece.split('\n').enumerate().all(is_padding)
    }

    /// What is kept of the next piece.
    fn sift<'a>(&mut self, piece: &'a str) -> Cow<'a, str> {
        self.run = if self.fills(piece) {
            self.run + piece.len()
        } else {
            0
        };
        let new_line = piece
            .rsplit_once('\n')
            .map(|(_, last)| last)
            .or(self.in_comment.is_none().then_some(piece));
        if let Some(line) = new_line {
            self.in_comment = (!line.is_empty()).then(|| opens_comment(line));
        }
        if self.run <= Self::KEPT {
            return piece.into();
        }
        let line_ends = "\n".repeat(piece.bytes().filter(|&b| b == b'\n').count());
        let start = new_line.map_or("", |line| line.get(..Self::LINE_START).unwrap_or(line));
        (line_ends + start).into()
    }
}

fn unpack(bytes: &[u8], memory: &Budget) -> Result<String, Error> {
    let mut source = flate2::read::MultiGzDecoder::new(bytes).take(UNPACKED_BYTES + 1);
    let mut text = String::new();
    let mut padding = Padding::default();
    let streamed = stream(&mut source, |piece| {
        append(&mut text, &padding.sift(piece), memory)
    });
    if source.limit() == 0 {
        return Err(Error::Invalid(format!(
            "the file unpacks to more than {UNPACKED_BYTES} bytes"
        )));
    }
    streamed.map(|()| text)
}

/// The text of a file.
pub(crate) fn decode(bytes: &[u8], memory: &Budget) -> Result<String, Error> {
    let mut text = if bytes.starts_with(&[0x1F, 0x8B]) {
        unpack(bytes, memory)?
    } else {
        memory.check(bytes.len() as u64, || "the text of the file".into())?;
        let mut text = String::with_capacity(bytes.len());
        stream(bytes, |piece| append(&mut text, piece, memory))?;
        text
    };
    text.truncate(text.trim_end_matches(END_OF_FILE).len());
    Ok(text)
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    fn packed(bytes: &[u8]) -> Vec<u8> {
        let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        packer.write_all(bytes).unwrap();
        packer.finish().unwrap()
    }

    #[test]
    fn a_chunk_may_end_anywhere() {
        for width in [1, 2, 4] {
            for short in 0..16 {
                let start = "7".repeat(CHUNK / width - short);
                let text = start.clone() + "\r\n\u{2212}𝑥é\r\n1";
                let encodings: Vec<Vec<u8>> = match width {
                    1 => vec![text.into_bytes()],
                    2 => [u16::to_le_bytes, u16::to_be_bytes]
                        .map(|order| text.encode_utf16().flat_map(order).collect())
                        .into(),
                    _ => vec![
                        text.chars()
                            .flat_map(|c| u32::from(c).to_be_bytes())
                            .collect(),
                    ],
                };
                for bytes in encodings
                    .iter()
                    .flat_map(|bytes| [bytes.clone(), packed(bytes)])
                {
                    assert_eq!(
                        decode(&bytes, &Budget::UNLIMITED)
                            .unwrap()
                            .strip_prefix(&start),
                        Some("\n-𝑥é\n1")
                    );
                }
            }
        }
    }

    #[test]
    fn packed_padding_is_not_held_and_lines_keep_their_numbers() {
        let comments = format!("# {}\n", "x".repeat(998)).repeat(8000);
        let text = format!(
            "1{}2\n{comments}% {}\n# ring: Q\n3 4",
            " ".repeat(8 << 20),
            "y".repeat(8 << 20)
        );
        let kept = decode(&packed(text.as_bytes()), &Budget::UNLIMITED).unwrap();
        assert!(kept.len() < 4 << 20 && kept.ends_with("\n# ring: Q\n3 4"));
        assert_eq!(kept.lines().count(), text.lines().count());
        let entries = kept
            .lines()
            .filter(|line| !line.starts_with(['#', '%']))
            .flat_map(str::split_whitespace);
        assert_eq!(entries.collect::<Vec<_>>(), ["1", "2", "3", "4"]);
    }

    #[test]
    fn unpacking_stops_at_the_budget() {
        let bomb = packed(&b"1 2\n".repeat(1 << 20)).repeat(1000);
        let refusal = decode(&bomb, &Budget::of(20_000_000)).unwrap_err();
        assert!(
            matches!(refusal, Error::Matrix(hermith_matrix::Error::Memory { .. })),
            "{refusal}"
        );
    }
}
