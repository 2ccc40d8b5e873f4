//! Reads bytes in an encoding that the user has named.

use std::io::{self, Cursor, Read};

use encoding_rs::{Decoder, DecoderResult};
use oem_cp::code_table::DECODING_TABLE_CP_MAP;

use crate::encoding::BYTE_ORDER_MARK;

/// An encoding of the web, or a code page of DOS.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum CodePage {
    /// One of those that browsers know.
    Web(&'static encoding_rs::Encoding),
    /// By its number.
    Dos(u16),
}

impl CodePage {
    /// By a name such as `windows-1251`, `cp1251`, `1251`, `latin2`, `KOI8-R` or `cp437`.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_lowercase();
        let number = name.trim_start_matches(|letter: char| letter.is_ascii_alphabetic() || letter == '-');
        let is_numbered = matches!(
            &name[..name.len() - number.len()],
            "" | "cp" | "cp-" | "ibm" | "dos" | "windows" | "windows-"
        );
        let number = number.parse::<u16>().ok().filter(|_| is_numbered);
        let labels = [
            name.replace('_', "-"),
            name.replace(['-', '_'], ""),
            name.replace("macroman", "mac"),
            name.clone(),
        ];
        let mut labels = labels.into_iter().chain(number.map(|number| format!("windows-{number}")));
        let web = labels.find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()));
        web.map(Self::Web)
            .or(number.filter(|number| DECODING_TABLE_CP_MAP.contains_key(number)).map(Self::Dos))
    }

    /// The same text in UTF-8. Bytes that the encoding does not have end it, with an error that names the line.
    pub fn transcode<R: Read>(self, input: R) -> impl Read + use<R> {
        let decoder = if let Self::Web(encoding) = self { Some(encoding.new_decoder()) } else { None };
        let ready = Cursor::new(BYTE_ORDER_MARK.to_string());
        Transcoder { page: self, input, decoder, ready, line: 1, state: State::Reading }
    }
}

/// A word that was read as Windows-1252, as each other code page that it may have been saved in would read it.
#[doc(hidden)]
pub fn misreadings(word: &str) -> Vec<(&'static str, String)> {
    use encoding_rs::*;
    let (bytes, _, has_other_letters) = WINDOWS_1252.encode(word);
    let pages = [
        WINDOWS_1250,
        WINDOWS_1251,
        WINDOWS_1253,
        WINDOWS_1254,
        WINDOWS_1257,
        ISO_8859_2,
        ISO_8859_4,
        ISO_8859_5,
        ISO_8859_7,
        KOI8_R,
        MACINTOSH,
    ];
    let reading = |page: &'static Encoding| {
        Some((page.name(), page.decode_without_bom_handling_and_without_replacement(&bytes)?.into_owned()))
    };
    pages.into_iter().filter(|_| !has_other_letters && !word.is_ascii()).filter_map(reading).collect()
}

struct Transcoder<R> {
    page: CodePage,
    input: R,
    decoder: Option<Decoder>,
    ready: Cursor<String>,
    line: usize,
    state: State,
}

#[derive(PartialEq)]
enum State {
    Reading,
    Faulty,
    Ended,
}

impl<R: Read> Transcoder<R> {
    fn refill(&mut self) -> io::Result<()> {
        let mut bytes = [0; 4096];
        let length = self.input.read(&mut bytes)?;
        let (bytes, mut text) = (&bytes[..length], String::with_capacity(4 * length + 32));
        let is_sound = match (&mut self.decoder, self.page) {
            (Some(decoder), _) => {
                decoder.decode_to_string_without_replacement(bytes, &mut text, length == 0).0
                    == DecoderResult::InputEmpty
            }
            (None, page) => {
                let table =
                    if let CodePage::Dos(number) = page { DECODING_TABLE_CP_MAP.get(&number) } else { None };
                text.extend(bytes.iter().map_while(|&byte| table?.decode_char_checked(byte)));
                text.chars().count() == length
            }
        };
        self.line += text.matches('\n').count();
        self.ready = Cursor::new(text);
        self.state = if !is_sound {
            State::Faulty
        } else if length == 0 {
            State::Ended
        } else {
            State::Reading
        };
        Ok(())
    }
}

impl<R: Read> Read for Transcoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.ready.read(buffer)? {
                0 if !buffer.is_empty() && self.state == State::Reading => self.refill()?,
                0 if self.state == State::Faulty => {
                    return Err(io::Error::other(format!(
                        "line {} is not in the encoding that was named",
                        self.line
                    )));
                }
                length => return Ok(length),
            }
        }
    }
}
