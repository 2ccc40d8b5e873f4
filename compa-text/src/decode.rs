//! Turns bytes into text, whichever way an editor saved them.

use std::io::{self, BufRead, BufReader, Read};

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use crate::decode_error::{DecodeError, MAX_LINE_BYTES};
use crate::encoding::{BYTE_ORDER_MARK, END_OF_FILE_MARK, Encoding, SAMPLE_BYTES};

pub(crate) fn compose(text: String) -> String {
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
    /// A line that gets longer than this is given in pieces.
    piece: usize,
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
            piece: usize::MAX,
            count: 0,
            follows_carriage_return: false,
            has_failed: false,
        }
    }

    /// Lets a line be of any length, if it has spaces: [`next_piece`](Self::next_piece) cuts it after some of them.
    #[doc(hidden)]
    #[must_use]
    pub fn in_pieces(self) -> Self {
        Self { piece: MAX_LINE_BYTES / 16, ..self }
    }

    /// The next line or piece of one, and whether a line end follows it.
    #[doc(hidden)]
    pub fn next_piece(&mut self) -> Option<Result<(String, bool), DecodeError>> {
        if self.has_failed {
            return None;
        }
        let line = self.read_line().inspect_err(|error| self.has_failed = error.line().is_none());
        line.transpose().map(|line| line.map(|(text, is_ended)| (compose(text), is_ended)))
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
            let end = units.clone().position(|unit| matches!(unit, 0x0a | 0x0d)).map(|end| end * width);
            if (self.piece..=self.longest).contains(&line.len())
                && end.is_none()
                && let Some(space) = units.position(|unit| unit == 0x20)
            {
                line.extend_from_slice(&self.pending[self.consumed..][..(space + 1) * width]);
                self.consumed += (space + 1) * width;
                return Ok(Some((encoding.decode_line(&line, self.count + 1)?, false)));
            }
            let (taken, rest) = self.pending[self.consumed..].split_at(end.unwrap_or(whole));
            if line.len() <= self.longest {
                line.extend_from_slice(taken);
            } else if taken.chunks(width).any(|unit| encoding.unit(unit) == 0) {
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
        self.count += 1;
        if line.len() > self.longest {
            return Err(DecodeError::LineTooLong(self.count));
        }
        let text = encoding.decode_line(&line, self.count)?;
        Ok((is_ended || !text.is_empty()).then_some((text, is_ended)))
    }
}

impl<R: Read> Iterator for Lines<R> {
    type Item = Result<String, DecodeError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_piece().map(|line| line.map(|(text, _)| text))
    }
}
