//! Tells which encoding a file is in, and decodes its lines.

use crate::decode_error::DecodeError;

/// How much of a file's beginning is looked at to tell its encoding.
pub(crate) const SAMPLE_BYTES: usize = 1024;

pub(crate) const BYTE_ORDER_MARK: char = '\u{feff}';
/// Old DOS programs end a file with this.
pub(crate) const END_OF_FILE_MARK: char = '\u{1a}';

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    /// UTF-8, or Windows-1252 in the lines that cannot be UTF-8.
    Unmarked,
    Utf8,
    Utf16 {
        is_big_endian: bool,
    },
}

impl Encoding {
    pub(crate) fn detect(start: &[u8]) -> Result<Self, DecodeError> {
        let other = |format| Err(DecodeError::OtherFormat(format));
        match start {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [1..=255, 0, 0, 0, 1..=255, 0, 0, 0, ..] => {
                other("UTF-32")
            }
            [0xef, 0xbb, 0xbf, ..] => Ok(Self::Utf8),
            [0xff, 0xfe, ..] => Ok(Self::Utf16 { is_big_endian: false }),
            [0xfe, 0xff, ..] => Ok(Self::Utf16 { is_big_endian: true }),
            [0x1f, 0x8b, ..] | [0xfd, b'7', b'z', b'X', b'Z', ..] => other("a compressed file"),
            [b'P', b'K', 3, 4, ..] => other("a zip archive or a word processor's document"),
            [b'%', b'P', b'D', b'F', b'-', ..] => other("a PDF document"),
            [b'{', b'\\', b'r', b't', b'f', ..] => other("a rich text document"),
            [0x89, b'C', b'P', b'G', ..] => other("a compiled grammar"),
            _ if looks_like_utf16(&start[start.len().min(1)..]) => Ok(Self::Utf16 { is_big_endian: false }),
            _ if looks_like_utf16(start) => Ok(Self::Utf16 { is_big_endian: true }),
            _ => Ok(Self::Unmarked),
        }
    }

    pub(crate) fn unit_bytes(self) -> usize {
        if matches!(self, Self::Utf16 { .. }) { 2 } else { 1 }
    }

    pub(crate) fn unit(self, bytes: &[u8]) -> u16 {
        match (self, bytes) {
            (Self::Utf16 { is_big_endian: true }, &[high, low]) | (_, &[low, high]) => {
                u16::from_be_bytes([high, low])
            }
            _ => bytes[0].into(),
        }
    }

    pub(crate) fn decode_line(self, bytes: &[u8], line: usize) -> Result<String, DecodeError> {
        let invalid = |encoding| DecodeError::Invalid { line, encoding };
        let text = match (self, std::str::from_utf8(bytes)) {
            (Self::Utf16 { .. }, _) => {
                let units = char::decode_utf16(bytes.chunks(2).map(|unit| self.unit(unit)));
                let text = units.collect::<Result<String, _>>().ok();
                text.filter(|_| bytes.len().is_multiple_of(2)).ok_or(invalid("UTF-16"))?
            }
            (_, Ok(text)) => text.to_owned(),
            _ if bytes.contains(&0) => return Err(DecodeError::Binary(line)),
            (Self::Unmarked, _) if !is_mostly_utf8(bytes) => {
                let (text, _) = encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes);
                // The bytes that this code page leaves undefined come out as these controls.
                if text.contains(|letter| ('\u{80}'..='\u{9f}').contains(&letter)) || is_another_script(bytes)
                {
                    return Err(DecodeError::OtherCodePage(line));
                }
                text.into_owned()
            }
            _ => return Err(invalid("UTF-8")),
        };
        if text.contains('\0') {
            return Err(DecodeError::Binary(line));
        }
        let trimmed = text.trim_start_matches(BYTE_ORDER_MARK).trim_end_matches(END_OF_FILE_MARK);
        Ok(if trimmed.len() == text.len() { text } else { trimmed.to_owned() })
    }
}

/// Whether every other byte, from the first, could be the high half of a UTF-16 unit. That is zero
/// for spaces and line ends, and small for all alphabets.
fn looks_like_utf16(start: &[u8]) -> bool {
    let high = || start.iter().take(SAMPLE_BYTES).step_by(2);
    high().any(|&byte| byte == 0) && 4 * high().filter(|&&byte| byte <= b' ').count() > 3 * high().count()
}

/// Western languages have no long runs of different accented letters, and no lines of little else. Other scripts, when
/// they are saved in their own code pages, look like nothing else.
fn is_another_script(bytes: &[u8]) -> bool {
    let is_space_or_quote =
        |byte: &u8| matches!(byte, 0x84 | 0x85 | 0x91..=0x94 | 0x96 | 0x97 | 0xa0 | 0xab | 0xbb);
    let mut runs = bytes.split(|byte| byte.is_ascii() || is_space_or_quote(byte));
    let (plain, other) = (
        bytes.iter().filter(|it| it.is_ascii_alphabetic()).count(),
        bytes.iter().filter(|&&it| it >= 0xc0).count(),
    );
    runs.any(|run| run.chunk_by(u8::eq).count() >= 4) || (other >= 3 && other > 3 * plain)
}

/// Whether a line has as many well-formed multi-byte letters as faults, which is no accident.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let sound =
        bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|letter| !letter.is_ascii());
    sound.count() >= bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}
