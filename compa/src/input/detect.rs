//! Tells CoNLL-U and TEI from plain sentences by the first line.

use std::io::{self, Cursor, Read};

use compa_text::{Lines, MAX_LINE_BYTES, is_blank};

use super::source::{InputFormat, Stream};

/// The format of a stream, and the stream from its start again.
pub(super) fn detect(stream: Stream) -> (InputFormat, Stream) {
    let mut recorder = Recorder { stream, bytes: Vec::new(), has_ended: false };
    let mut lines = Lines::new(recorder.by_ref().take(MAX_LINE_BYTES as u64)).map_while(Result::ok);
    let format = match lines.find(|line| !is_blank(line)) {
        Some(line) if compa_treebank::begins_conllu(&line) => InputFormat::Conllu,
        Some(line) if compa_text::begins_xml(&line) => InputFormat::Tei,
        _ => InputFormat::Lines,
    };
    // A terminal would wait for more after its end.
    let rest: Stream = if recorder.has_ended { Box::new(io::empty()) } else { recorder.stream };
    (format, Box::new(Cursor::new(recorder.bytes).chain(rest)))
}

struct Recorder {
    stream: Stream,
    bytes: Vec<u8>,
    has_ended: bool,
}

impl Read for Recorder {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.stream.read(buffer)?;
        self.bytes.extend(&buffer[..length]);
        self.has_ended |= length == 0;
        Ok(length)
    }
}
