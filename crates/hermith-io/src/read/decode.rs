//! From bytes to text: gzip, encodings, line ends and look-alike characters.

use std::io::Read;

use crate::Error;
use crate::limits::UNPACKED_BYTES;

fn unpack(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let mut unpacked = Vec::new();
    let result = flate2::read::MultiGzDecoder::new(bytes).take(UNPACKED_BYTES + 1).read_to_end(&mut unpacked);
    match result {
        Ok(len) if len as u64 > UNPACKED_BYTES => {
            Err(Error::Invalid(format!("the file unpacks to more than {UNPACKED_BYTES} bytes")))
        }
        Ok(_) => Ok(unpacked),
        Err(error) => Err(Error::Invalid(format!("the gzip data is truncated or damaged: {error}"))),
    }
}

/// UTF-16 or UTF-32, by the width of a unit.
fn wide(bytes: &[u8], width: usize, big_endian: bool) -> Result<String, Error> {
    let unit = |chunk: &[u8]| {
        (0..width).fold(0, |x, k| x << 8 | u32::from(chunk[if big_endian { k } else { width - 1 - k }]))
    };
    let units = bytes.chunks_exact(width).map(unit);
    let text: Option<String> = match width {
        2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
        _ => units.map(char::from_u32).collect(),
    };
    let damaged = || Error::Invalid(format!("the UTF-{} text is truncated or damaged", 8 * width));
    text.filter(|_| bytes.len().is_multiple_of(width)).ok_or_else(damaged)
}

/// Replaces characters one for one, so that lines and columns keep their numbers.
pub(crate) fn normalize(text: String) -> String {
    if text.is_ascii() && !text.contains(['\r', '\x1a', '\x0c']) {
        return text;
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
    text.trim_end_matches('\x1a').replace("\r\n", "\n").chars().filter_map(plain).collect()
}

/// The text of a file. Bytes that are not UTF-8 are taken as Latin-1; outside comments they are refused later.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, Error> {
    let unpacked = bytes.starts_with(&[0x1F, 0x8B]).then(|| unpack(bytes)).transpose()?;
    let bytes = unpacked.as_deref().unwrap_or(bytes);
    let text = match bytes {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            return Err(Error::Invalid("this is a spreadsheet or an archive; save the matrix as CSV".into()));
        }
        [0xFF, 0xFE, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => wide(bytes, 4, false)?,
        [0, 0, ..] => wide(bytes, 4, true)?,
        [0xFF, 0xFE, ..] | [1..=255, 0, ..] => wide(bytes, 2, false)?,
        [0xFE, 0xFF, ..] | [0, 1..=255, ..] => wide(bytes, 2, true)?,
        _ => {
            // 0x85 and 0x96 are Windows's ellipsis and dash; as Latin-1 the first would end a line.
            let latin = |&b: &u8| match b {
                0x85 => '…',
                0x96 => '-',
                _ => char::from(b),
            };
            let mut text = String::with_capacity(bytes.len());
            for chunk in bytes.utf8_chunks() {
                text.push_str(chunk.valid());
                text.extend(chunk.invalid().iter().map(latin));
            }
            text
        }
    };
    Ok(normalize(text))
}
