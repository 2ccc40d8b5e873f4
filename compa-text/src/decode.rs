//! Turns bytes into text, whichever way an editor saved them.

use std::io::{self, BufRead, BufReader, Read};

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// The longest line that [`Lines`] reads.
pub const MAX_LINE_BYTES: usize = 1 << 20;

/// How much of a file's beginning is looked at to tell its encoding.
const SAMPLE_BYTES: usize = 1024;

const BYTE_ORDER_MARK: char = '\u{feff}';
/// Old DOS programs end a file with this.
const END_OF_FILE_MARK: char = '\u{1a}';

/// Why bytes could not be read as text. Lines count from 1.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// Reading failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The file is of a kind that is not plain text.
    #[error("this is {0}; save it as plain text in UTF-8")]
    OtherFormat(&'static str),
    /// A line holds bytes that no text does.
    #[error("line {0} holds binary data, not text")]
    Binary(usize),
    /// A line breaks the rules of its encoding.
    #[error("line {line} is not valid {encoding}; the file is damaged, or mixes encodings")]
    Invalid {
        /// The line.
        line: usize,
        /// The encoding that it seems to be in.
        encoding: &'static str,
    },
    /// A line is longer than [`MAX_LINE_BYTES`].
    #[error("line {0} is longer than the limit of {MAX_LINE_BYTES} bytes")]
    LineTooLong(usize),
}

impl DecodeError {
    /// The line at fault, if it is one line. [`Lines`] can go on after such an error.
    pub fn line(&self) -> Option<usize> {
        match *self {
            Self::Binary(line) | Self::Invalid { line, .. } | Self::LineTooLong(line) => Some(line),
            Self::Io(_) | Self::OtherFormat(_) => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    /// UTF-8, or Windows-1252 in the lines that cannot be UTF-8.
    Unmarked,
    Utf8,
    Utf16 {
        is_big_endian: bool,
    },
}

impl Encoding {
    fn detect(start: &[u8]) -> Result<Self, DecodeError> {
        let other = |format| Err(DecodeError::OtherFormat(format));
        let zeros =
            |first| start.iter().take(SAMPLE_BYTES).skip(first).step_by(2).filter(|&&byte| byte == 0).count();
        let (even, odd) = (zeros(0), zeros(1));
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
            // In any alphabet, UTF-16 has a zero byte in each space and line end, always on one side.
            _ if even.max(odd) > 8 * even.min(odd)
                && even.max(odd) * 32 >= start.len().min(SAMPLE_BYTES)
                && has_wide_look(start, even > odd) =>
            {
                Ok(Self::Utf16 { is_big_endian: even > odd })
            }
            _ => Ok(Self::Unmarked),
        }
    }

    fn unit_bytes(self) -> usize {
        if matches!(self, Self::Utf16 { .. }) { 2 } else { 1 }
    }

    fn unit(self, bytes: &[u8]) -> u16 {
        match (self, bytes) {
            (Self::Utf16 { is_big_endian: true }, &[high, low]) | (_, &[low, high]) => {
                u16::from_be_bytes([high, low])
            }
            _ => bytes[0].into(),
        }
    }

    fn decode_line(self, bytes: &[u8], line: usize) -> Result<String, DecodeError> {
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
                if text.contains(|letter| ('\u{80}'..='\u{9f}').contains(&letter)) {
                    return Err(invalid("UTF-8 or Windows-1252"));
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

/// Whether most would-be UTF-16 units are of a few alphabets, unlike 8-bit text with a stray zero.
fn has_wide_look(start: &[u8], is_big_endian: bool) -> bool {
    let high = start.iter().take(SAMPLE_BYTES).skip(usize::from(!is_big_endian)).step_by(2);
    2 * high.clone().filter(|&&byte| byte < b' ').count() > high.count()
}

/// Whether a line has as many well-formed multi-byte letters as faults, which is no accident.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let sound =
        bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|letter| !letter.is_ascii());
    sound.count() >= bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}

fn compose(text: String) -> String {
    if text.is_ascii() || is_nfc_quick(text.chars()) == IsNormalized::Yes {
        text
    } else {
        text.nfc().collect()
    }
}

/// The text of a file in UTF-8, UTF-16 or Windows-1252: with composed accents (NFC), with `\n` for
/// every kind of line end, and without a byte-order mark.
///
/// # Errors
/// If the bytes are no such text.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    decode_exactly(bytes).map(compose)
}

/// As [`decode`], but accents stay composed or decomposed as they are.
///
/// # Errors
/// If the bytes are no text.
pub fn decode_exactly(bytes: &[u8]) -> Result<String, DecodeError> {
    if Encoding::detect(bytes)? == Encoding::Unmarked
        && let Ok(text) = std::str::from_utf8(bytes)
        && ['\r', '\0', BYTE_ORDER_MARK, END_OF_FILE_MARK].iter().all(|&special| !text.contains(special))
    {
        return Ok(text.to_owned());
    }
    let mut lines = Lines { longest: usize::MAX, ..Lines::new(bytes) };
    let mut text = String::with_capacity(bytes.len());
    while let Some((line, is_ended)) = lines.read_line()? {
        text.push_str(&line);
        text.extend(is_ended.then_some('\n'));
    }
    Ok(text)
}

/// The lines of a stream, blank ones included, decoded as by [`decode`] and without their ends.
///
/// A line is given as soon as it has arrived, and memory does not grow with the stream.
pub struct Lines<R> {
    input: BufReader<R>,
    /// Read from `input`, but not yet given out.
    pending: Vec<u8>,
    consumed: usize,
    encoding: Option<Encoding>,
    longest: usize,
    count: usize,
    follows_carriage_return: bool,
    has_failed: bool,
}

impl<R: Read> Lines<R> {
    /// Reads from `input`, which need not be buffered.
    pub fn new(input: R) -> Self {
        Self {
            input: BufReader::new(input),
            pending: Vec::new(),
            consumed: 0,
            encoding: None,
            longest: MAX_LINE_BYTES,
            count: 0,
            follows_carriage_return: false,
            has_failed: false,
        }
    }

    /// Reads more, and says whether there was any.
    fn refill(&mut self) -> io::Result<bool> {
        self.pending.drain(..std::mem::take(&mut self.consumed));
        let length = loop {
            match self.input.fill_buf() {
                Ok(bytes) => {
                    self.pending.extend_from_slice(bytes);
                    break bytes.len();
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        };
        self.input.consume(length);
        Ok(length > 0)
    }

    fn encoding(&mut self) -> Result<Encoding, DecodeError> {
        if let Some(encoding) = self.encoding {
            return Ok(encoding);
        }
        // Someone may be typing, so wait for no more than the first line.
        while self.pending.len() < SAMPLE_BYTES && !self.pending.contains(&b'\n') && self.refill()? {}
        Ok(*self.encoding.insert(Encoding::detect(&self.pending)?))
    }

    /// The next line, and whether it has a line end.
    fn read_line(&mut self) -> Result<Option<(String, bool)>, DecodeError> {
        let encoding = self.encoding()?;
        let width = encoding.unit_bytes();
        let mut line = Vec::new();
        let is_ended = loop {
            let mut units = self.pending[self.consumed..].chunks_exact(width).map(|unit| encoding.unit(unit));
            let whole = units.len() * width;
            if whole > 0
                && std::mem::take(&mut self.follows_carriage_return)
                && units.clone().next() == Some(0x0a)
            {
                self.consumed += width;
                continue;
            }
            let end = units.position(|unit| matches!(unit, 0x0a | 0x0d)).map(|end| end * width);
            let (taken, rest) = self.pending[self.consumed..].split_at(end.unwrap_or(whole));
            if line.len() <= self.longest {
                line.extend_from_slice(taken);
            } else if width == 1 && taken.contains(&0) {
                // A device may give binary data for ever, with no line end to go on from.
                return Err(DecodeError::OtherFormat("binary data"));
            }
            self.consumed += taken.len();
            if end.is_some() {
                self.follows_carriage_return = encoding.unit(&rest[..width]) == 0x0d;
                self.consumed += width;
                break true;
            }
            if !self.refill()? {
                line.append(&mut self.pending);
                break false;
            }
        };
        if line.is_empty() && !is_ended {
            return Ok(None);
        }
        self.count += 1;
        if line.len() > self.longest {
            return Err(DecodeError::LineTooLong(self.count));
        }
        Ok(Some((encoding.decode_line(&line, self.count)?, is_ended)))
    }
}

impl<R: Read> Iterator for Lines<R> {
    type Item = Result<String, DecodeError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_failed {
            return None;
        }
        let line = self.read_line().inspect_err(|error| self.has_failed = error.line().is_none());
        line.transpose().map(|line| line.map(|(text, _)| compose(text)))
    }
}
