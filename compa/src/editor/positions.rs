//! Between the compiler's places and the editor's.
//!
//! The compiler counts bytes in text whose accents may have been composed and whose line ends are `\n`. The
//! editor counts UTF-16 units in the text as it was typed. Only the line numbers are the same.

use std::borrow::Cow;
use std::ops::Range;
use std::path::PathBuf;

use compa_syntax::SourceFile;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{canonical_combining_class, compose};

/// A place in a text as it was typed. A line ends with LF, CRLF or CR.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line, counted from 0.
    pub line: u32,
    /// The UTF-16 units before it on its line, which is how JavaScript and most editors count.
    pub column: u32,
}

/// A stretch of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The file. An open one has the path that it was opened by.
    pub path: PathBuf,
    /// The stretch.
    pub range: Range<Position>,
}

/// `text` with an LF for each CR that ends a line alone, so that its bytes keep their places.
pub(super) fn without_lone_returns(text: &str) -> String {
    text.split("\r\n").map(|part| part.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n")
}

/// A text as the editor has it.
pub(super) struct Lines<'a> {
    text: Cow<'a, str>,
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub(super) fn new(text: impl Into<Cow<'a, str>>) -> Self {
        let text = text.into();
        let bytes = text.as_bytes();
        let ends_line =
            |&at: &usize| bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n');
        let starts =
            std::iter::once(0).chain((0..bytes.len()).filter(ends_line).map(|end| end + 1)).collect();
        Self { text, starts }
    }

    fn start(&self, line: usize) -> usize {
        self.starts.get(line).copied().unwrap_or(self.text.len())
    }

    fn line(&self, line: usize) -> &str {
        self.text[self.start(line)..self.start(line + 1)].trim_end_matches(['\n', '\r'])
    }

    /// The byte at `position`, or the nearest that there is.
    pub(super) fn offset(&self, position: Position) -> usize {
        let line = self.line(position.line as usize);
        let mut units = 0;
        let column = line.find(|character: char| {
            units += character.len_utf16();
            units > position.column as usize
        });
        self.start(position.line as usize) + column.unwrap_or(line.len())
    }

    pub(super) fn position(&self, offset: usize) -> Position {
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        Position {
            line: line as u32,
            column: self.text[self.start(line)..offset].encode_utf16().count() as u32,
        }
    }

    /// Where the editor shows the byte at `offset` of the compiler's `file`.
    pub(super) fn position_of(&self, file: &SourceFile, offset: u32) -> Position {
        let line = file.position(offset).line;
        let compiled = file.line_range(line);
        let (typed, column) = (self.line(line - 1), offset as usize - compiled.start);
        let places = common_places(typed, &file.text()[compiled]);
        let column = places.take_while(|place| place.1 <= column).last().map_or(0, |place| place.0);
        Position { line: line as u32 - 1, column: typed[..column].encode_utf16().count() as u32 }
    }

    /// The byte of the compiler's `file` that the editor shows at `position`.
    pub(super) fn offset_in(&self, file: &SourceFile, position: Position) -> usize {
        let line = position.line as usize;
        let (compiled, column) = (file.line_range(line + 1), self.offset(position) - self.start(line));
        let places = common_places(self.line(line), &file.text()[compiled.clone()]);
        compiled.start
            + places
                .take_while(|place| place.0 <= column)
                .last()
                .map_or(0, |place| place.1)
                .min(compiled.len())
    }
}

/// The places between letters, as offsets into a `typed` line and into the same line as it was `compiled`.
fn common_places(typed: &str, compiled: &str) -> impl Iterator<Item = (usize, usize)> {
    let is_unchanged = typed == compiled;
    let mark = if typed.starts_with('\u{feff}') && !compiled.starts_with('\u{feff}') {
        '\u{feff}'.len_utf8()
    } else {
        0
    };
    let is_composed = !is_unchanged && typed[mark..] != *compiled;
    std::iter::successors(Some((mark, 0)), move |&(in_typed, in_compiled)| {
        let rest = &typed[in_typed..];
        let first = rest.chars().next()?;
        if !is_composed {
            return Some((in_typed + first.len_utf8(), in_compiled + first.len_utf8()));
        }
        let mut letter = first;
        let joins = |next: char| {
            compose(letter, next).map(|joined| letter = joined).is_some()
                || canonical_combining_class(next) != 0
        };
        let length = rest.len() - rest[first.len_utf8()..].trim_start_matches(joins).len();
        Some((in_typed + length, in_compiled + rest[..length].nfc().map(char::len_utf8).sum::<usize>()))
    })
}
